"""Exact distances when every qubit is in at most two checks, as on a torus.

Checks are then vertices, qubits are edges, and a solution is a set of cycles. The class of a cycle
is its parity with each label row. A breadth-first search over (vertex, class) finds the shortest
closed walk of every class; the lightest solution is the best sum of those.
"""

import numpy as np

from core.algebra import gf2
from core.algebra.gf2 import Matrix, Support
from core.compiling import Array, kernel
from core.distance.problem import Problem

MAX_LABELS = 4


class CycleSearch:
    def __init__(self, problem: Problem, orbits: Matrix, upper: int) -> None:
        # One more vertex, the boundary, takes the loose ends.
        columns = problem.checks.T.tocsr()
        boundary = problem.checks.shape[0]
        ends = np.full((problem.n, 2), boundary)
        for end in (0, 1):
            present = gf2.row_weights(columns) > end
            ends[present, end] = columns.indices[columns.indptr[:-1][present] + end]
        order = np.argsort(ends.ravel(), kind="stable")
        first = np.searchsorted(ends.ravel()[order], np.arange(boundary + 2))
        classes = problem.labels.T @ (1 << np.arange(problem.labels.shape[0]))
        self._graph = (first, order // 2, ends.sum(axis=1), classes.astype(np.int64))
        self._sheets = 1 << problem.labels.shape[0]
        self._roots = np.unique(ends[orbits.indices[orbits.indptr[:-1]], 0]).tolist()
        self._constraints = (1 << problem.constraints.shape[0]) - 1
        self._shortest = np.full(self._sheets, upper)
        self._walks = np.full((self._sheets, upper), -1)
        self._scratch = np.full((3, (boundary + 1) * self._sheets), -1)

    @staticmethod
    def suits(problem: Problem) -> bool:
        sparse = gf2.column_weights(problem.checks).max() <= 2
        return bool(sparse and problem.labels.shape[0] <= MAX_LABELS)

    @property
    def exhausted(self) -> bool:
        """True once `best` is known to be the lightest, or nothing is lighter than `upper`."""
        return not self._roots

    def advance(self, budget: int) -> Support | None:
        """Search from more roots, and return the lightest solution so far."""
        solving = [c for c in range(1, self._sheets) if not c & self._constraints]
        while self._roots and budget > 0:
            reach = int(self._shortest[solving].min())
            arguments = (self._scratch, self._shortest, self._walks)
            budget -= 3_000 + _search(*self._graph, self._roots.pop(), reach, *arguments)
        best = {c: _odd(walk) for c, walk in enumerate(self._walks) if walk[0] >= 0}
        for _ in range(MAX_LABELS):
            for a, b in [(a, b) for a in best for b in best if a < b]:
                both = gf2.add(best[a], best[b])
                if a ^ b not in best or len(both) < len(best[a ^ b]):
                    best[a ^ b] = both
        return min((best[c] for c in solving if c in best), key=len, default=None)


def _odd(walk: Array) -> Support:
    return tuple(np.flatnonzero(np.bincount(walk[walk >= 0]) % 2).tolist())


@kernel
def _search(
    first: Array,
    edges: Array,
    end_sum: Array,
    classes: Array,
    root: int,
    reach: int,
    scratch: Array,
    shortest: Array,
    walks: Array,
) -> int:
    """Improve `shortest` and `walks` with closed walks through `root` shorter than `reach`."""
    sheets = len(shortest)
    depth, arrival, queue = scratch[0], scratch[1], scratch[2]
    queue[0], depth[root * sheets] = root * sheets, 0
    head, tail = 0, 1
    while head < tail and 2 * depth[queue[head]] + 1 < reach:
        vertex, sheet = divmod(queue[head], sheets)
        for at in range(first[vertex], first[vertex + 1]):
            edge = edges[at]
            state = (end_sum[edge] - vertex) * sheets + (sheet ^ classes[edge])
            if depth[state] < 0:
                depth[state], arrival[state] = depth[queue[head]] + 1, edge
                queue[tail] = state
                tail += 1
        head += 1
    for i in range(tail):
        for kind in range(1, sheets):
            twin = queue[i] ^ kind
            if depth[twin] < 0 or depth[queue[i]] + depth[twin] >= shortest[kind]:
                continue
            shortest[kind] = depth[queue[i]] + depth[twin]
            walks[kind, :] = -1
            length = 0
            for state in (queue[i], twin):
                while depth[state] > 0:
                    edge = walks[kind, length] = arrival[state]
                    length += 1
                    vertex, sheet = divmod(state, sheets)
                    state = (end_sum[edge] - vertex) * sheets + (sheet ^ classes[edge])
    for i in range(tail):
        depth[queue[i]] = -1
    return tail * (16 + sheets)
