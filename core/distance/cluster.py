"""Exact lower bounds by connected-cluster search, one weight at a time."""

from concurrent.futures import Executor

import numpy as np

from core.algebra import gf2
from core.algebra.gf2 import Matrix, Support
from core.compiling import Array
from core.distance import cluster_kernel
from core.distance.cluster_kernel import BAN, EXHAUSTED, FOUND, UNIT, Tables, Workspace
from core.distance.problem import Problem

SPLIT_DEPTH = 4


def _csr(matrix: Matrix) -> tuple[Array, Array]:
    matrix = matrix.tocsr()
    return matrix.indptr.astype(np.uint32), matrix.indices.astype(np.uint32)


def tables(problem: Problem) -> Tables:
    # A stabilizer on one qubit would forbid that qubit outright; leaving it out costs only time.
    stabilizers = problem.stabilizers[gf2.row_weights(problem.stabilizers) > 1]
    heaviest = int(gf2.column_weights(problem.checks).max())
    return Tables(
        *_csr(gf2.vstack(problem.checks, problem.constraints)),
        *_csr(problem.checks.T),
        *_csr(stabilizers),
        *_csr(stabilizers.T),
        *_csr(problem.labels.T),
        np.array([1 << 60, *(UNIT // np.arange(1, heaviest + 1))]),
        int(problem.checks.shape[0]),
        int(problem.constraints.shape[0]),
    )


class Level:
    """The search for a solution of at most one weight."""

    def __init__(
        self, problem: Problem, tables: Tables, orbits: Matrix, weight: int, floor: int, parts: int
    ) -> None:
        self.weight = weight
        self.work = 0
        self._arguments = (*_csr(orbits), weight, floor)
        self._tables, self._parts = tables, parts
        self._running = {part: _workspace(problem, tables, weight) for part in range(parts)}

    @property
    def exhausted(self) -> bool:
        """True once the weight is ruled out."""
        return not self._running

    def advance(self, budget: int, pool: Executor) -> Support | None:
        """Do about `budget` steps in each part, and return a solution if one turns up."""

        def run(part: int) -> int:
            share = (part, self._parts, SPLIT_DEPTH)
            space = self._running[part]
            return cluster_kernel.advance(self._tables, space, *self._arguments, share, budget)

        first, *others = self._running
        futures = [pool.submit(run, part) for part in others]
        statuses = [run(first), *(future.result() for future in futures)]
        for part, status in zip((first, *others), statuses, strict=True):
            space = self._running[part]
            self.work = max(self.work, int(space.counters[-1]))
            if status == FOUND:
                return tuple(sorted(space.cluster[: space.counters[0]].tolist()))
            if status == EXHAUSTED:
                del self._running[part]
        return None


def _workspace(problem: Problem, tables: Tables, weight: int) -> Workspace:
    assert tables.checks < 1 << 21 <= BAN, "the kernel packs a check's index into 21 bits"
    return Workspace(
        score=np.zeros(problem.n, np.int64),
        room=np.diff(tables.stabilizer_start).astype(np.int64) // 2,
        violated=np.zeros(tables.checks, np.uint32),
        place=np.full(tables.checks, -1, np.int64),
        parity=np.zeros(problem.labels.shape[0], np.uint8),
        bans=np.zeros(problem.n, np.uint32),
        cluster=np.zeros(weight + 1, np.int64),
        branch=np.zeros(weight + 2, np.int64),
        ban_mark=np.zeros(weight + 2, np.int64),
        counters=np.zeros(6, np.int64),
    )
