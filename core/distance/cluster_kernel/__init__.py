"""The compiled inner loop of the cluster search: a depth-first search that can be paused.

A *cluster* is a set of qubits that grows from one starting qubit. While it violates a check, one
more qubit of that check must join it, so the search branches over those. A qubit is *banned* while
it may not join, and otherwise *free*. The cluster's own qubits count as banned.

The search need only reach a *least solution*: one of the lightest within the weight allowed, and
among those one of least total `size`. Sizes are equal on each orbit, so a symmetry sends a least
solution to another. Every shortcut makes one of two claims:

- to drop a cluster: no least solution holds this cluster;
- to ban a qubit: no least solution holds both this cluster and that qubit.

A claim about a cluster is also true of any larger one, so a ban lasts until the cluster shrinks. If
every starting qubit is dropped, there is no least solution, and so no solution within the weight.

| Rule | Claim | Where it is stated and proved |
| --- | --- | --- |
| Siblings | ban | `moves.leave` |
| Finished orbits | ban | `bans.finish_orbit` |
| Finished pairs | ban | `bans.finish_pair` |
| Half a stabilizer | ban | `bans.ban_past_half_a_stabilizer` |
| Shares | drop | `pruning.shares_exceed` |
| Packing | drop | `pruning.pack` |
| Look-ahead | ban | `pruning.is_hopeless` |
| Closed cluster | drop | `pruning.judge_closed_cluster` |

`data` describes the arrays, and `depth_first` has the loop.

Threads share the work by numbering the clusters of one size and taking turns. All of them number
those alike, since each choice depends on the cluster and the bans alone, never on the order of
earlier work. A thread treats the others' clusters as dropped, so a weight is ruled out only when
every thread has finished.

Indices are cast to `np.uint32` in the hottest loops, which spares numba a test for negative ones.
"""
