"""Give a quotient graph's nodes to fixed seats, so that its links are short."""

import networkx as nx
import numpy as np

from core.algebra import permutations
from core.graphs.cayley import as_cayley
from core.graphs.skeleton import Skeleton
from explorer.analysis.study import Study
from explorer.scenes.scene import Array
from explorer.views.layouts.drawing import circle

MAX_TRIES = 2_500


def sectors(graph: Skeleton) -> Array:
    """found[sector, i] is an orbit. Passing to the next sector is a symmetry of the quotient."""
    cayley = as_cayley(graph.matrix)
    if cayley and not cayley.twist:
        return np.array(permutations.cycles(cayley.quotient_turn)).T
    return np.array([list(nx.dfs_preorder_nodes(graph.quotient()))])


def seated(table: Array, pairs: Array, seats: Array) -> Array:
    """The table of `sectors` rearranged, to sit on seats[sector, i] with the same symmetry.

    Seeded annealing: a move swaps two columns, and turns one of them by some sectors.
    """
    count, width = table.shape
    seat = np.zeros(table.max() + 1, dtype=complex)
    places = seats @ [1, 1j]

    def length(trial: Array) -> float:
        seat[trial] = places
        return round(float(np.abs(seat[pairs[:, 0]] - seat[pairs[:, 1]]).sum()), 6)

    random, tries = np.random.RandomState(0), min(MAX_TRIES, 8 * count * width**2)
    moves = random.randint((width, width, count), size=(tries, 3)).tolist()
    slack = (
        -np.log(random.random_sample(tries)) * np.linspace(0.5, 0, tries) * count / np.sqrt(width)
    )
    best = now = (length(table), table)
    for (a, b, turn), allowed in zip(moves, slack.tolist(), strict=True):
        trial = now[1].copy()
        trial[:, a] = now[1][:, b]
        trial[:, b] = now[1][(np.arange(count) + turn) % count, a]
        if (found := length(trial)) <= now[0] + allowed:
            now = (found, trial)
            best = now if found < best[0] else best
    return best[1]


def round_a_table(study: Study) -> Array:
    """The orbits of nodes in their order round a circle, from the first."""
    graph = study.skeleton
    assert graph
    table, quotient = sectors(graph), graph.quotient()
    if max(degree for _, degree in quotient.degree) <= 2 or not nx.is_connected(quotient):
        return np.array(list(nx.dfs_preorder_nodes(_in_order(quotient))))
    order = seated(
        table, graph.folded_links[0], circle(table.size).reshape(*table.shape, 2)
    ).ravel()
    return np.roll(order, -int(order.argmin()))


def _in_order(graph: nx.Graph) -> nx.Graph:
    """So that a search goes to the lower neighbour first."""
    ordered = nx.empty_graph(len(graph))
    ordered.add_edges_from(sorted(map(sorted, graph.edges())))
    return ordered
