"""Exact lower bounds by connected-cluster search, one weight at a time."""

from collections.abc import Sequence
from concurrent.futures import Executor

import numpy as np

from core.algebra import gf2
from core.algebra.gf2 import Indices, Matrix, Support
from core.compiling import Array
from core.distance import cluster_kernel
from core.distance.cluster_kernel import EXHAUSTED, FOUND, QUBIT, UNIT, Starts, Tables, Workspace
from core.distance.problem import Problem
from core.distance.symmetry import starting_orbits

SPLIT_DEPTH = 6
SLOTS = 63
MAX_FOES = 15
MAX_OVERLAP_WORK = 10_000_000


def _csr(matrix: Matrix) -> tuple[Array, Array]:
    matrix = matrix.tocsr()
    return matrix.indptr.astype(np.uint32), matrix.indices.astype(np.uint32)


def tables(problem: Problem) -> Tables:
    rows, columns = _csr(gf2.vstack(problem.checks, problem.constraints)), _csr(problem.checks.T)
    weights = gf2.column_weights(problem.checks)
    apart = np.zeros(problem.checks.nnz, np.uint8)
    if weights @ weights <= MAX_OVERLAP_WORK:
        cluster_kernel.mark_apart(*rows, *columns, problem.checks.shape[0], apart)
    return Tables(
        *rows,
        *columns,
        *_csr(problem.stabilizers),
        *_csr(problem.stabilizers.T),
        *_csr(problem.labels.T),
        apart=apart,
        share=np.array([1 << 60, *(UNIT // np.arange(1, SLOTS + 1))]),
        heaviest=int(weights.max()),
        slots=(1 << SLOTS) - 1,
        checks=int(problem.checks.shape[0]),
        constraints=int(problem.constraints.shape[0]),
        labels=int(problem.labels.shape[0]),
    )


def starts(problem: Problem, generators: Sequence[Indices]) -> Starts:
    """The orbits to start from, with sizes that break ties between halves of a stabilizer.

    Earlier orbits cost most to search, so they are made larger, which ties then avoid. The extra
    on a whole stabilizer is less than one qubit's size, so fewer qubits are always smaller.
    """
    orbits = starting_orbits(problem, generators, problem.targets)
    extra = np.zeros(problem.n, np.int64)
    extra[orbits.indices] = np.repeat(np.arange(orbits.shape[0])[::-1] + 1, np.diff(orbits.indptr))
    size = extra + (problem.stabilizers @ extra).max(initial=0) + 1
    images = np.array(generators, np.int64).reshape(len(generators), problem.n)
    return Starts(*_csr(orbits), images, size, problem.stabilizers @ size // 2, int(size.max()))


class Level:
    """The search for a solution of at most one weight."""

    def __init__(self, tables: Tables, starts: Starts, weight: int, floor: int, parts: int) -> None:
        self.weight, self.parts = weight, parts
        self._tables, self._starts, self._floor = tables, starts, floor
        self._running = {part: _workspace(tables, starts, weight) for part in range(parts)}
        self._work = [0] * parts

    @property
    def work(self) -> int:
        return sum(self._work)

    @property
    def exhausted(self) -> bool:
        """True once the weight is ruled out."""
        return not self._running

    def advance(self, budget: int, pool: Executor) -> Support | None:
        """Do about `budget` steps in each part, and return a solution if one turns up."""

        def run(part: int) -> int:
            space, share = self._running[part], (part, self.parts, SPLIT_DEPTH)
            return cluster_kernel.advance(
                self._tables, self._starts, space, self.weight, self._floor, share, budget
            )

        first, *others = self._running
        futures = [pool.submit(run, part) for part in others]
        statuses = [run(first), *(future.result() for future in futures)]
        for part, status in zip((first, *others), statuses, strict=True):
            space = self._running[part]
            self._work[part] = int(space.counters[-1])
            if status == FOUND:
                return tuple(sorted(space.frames[1 : space.counters[0] + 1, QUBIT].tolist()))
            if status == EXHAUSTED:
                del self._running[part]
        return None


def _workspace(tables: Tables, starts: Starts, weight: int) -> Workspace:
    n = len(starts.size)
    foes = MAX_FOES if len(starts.generators) else 0
    return Workspace(
        touches=np.zeros(n, np.int64),
        room=starts.half.copy(),
        odd=np.zeros(tables.checks, np.uint8),
        slot=np.zeros(tables.checks, np.int64),
        holder=np.zeros(65, np.uint32),
        near=np.zeros(64, np.int64),
        options=np.zeros(64, np.int64),
        flipped=np.zeros((weight + 1, tables.heaviest), np.int64),
        bans=np.zeros(n + 1, np.uint32),
        foes=np.zeros((n, foes + 1), np.uint32),
        pairs=np.zeros((n * foes, 2), np.uint32),
        parity=np.zeros(tables.labels, np.uint8),
        frames=np.zeros((weight + 1, 6), np.int64),
        counters=np.zeros(6, np.int64),
    )
