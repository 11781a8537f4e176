"""Exact lower bounds by connected-cluster search, one weight at a time.

This file prepares the arrays and runs the threads. `cluster_kernel` has the search and its rules.
"""

from collections.abc import Sequence
from concurrent.futures import Executor

import numpy as np

from core.algebra import gf2
from core.algebra.gf2 import Indices, Matrix, Support
from core.compiling import Array
from core.distance.cluster_kernel import data, depth_first, pruning
from core.distance.cluster_kernel.data import Split, Starts, Tables, Workspace
from core.distance.problem import Problem
from core.distance.symmetry import starting_orbits

SPLIT_DEPTH = 6  # threads share out the clusters of this many qubits
MAX_PARTNERS = 15  # finished pairs that are remembered for each qubit
MAX_OVERLAP_WORK = 10_000_000  # past this no check is marked apart, which weakens the look-ahead
UNAFFORDABLE = 1 << 60  # the share of a check that no free qubit can mend
WORD_BITS = 64


def _csr(matrix: Matrix) -> tuple[Array, Array]:
    """Return where each row starts, and the columns of all the rows' ones."""
    matrix = matrix.tocsr()
    return matrix.indptr.astype(np.uint32), matrix.indices.astype(np.uint32)


def tables(problem: Problem) -> Tables:
    """Return a problem as the arrays that the kernel reads."""
    rows = _csr(gf2.vstack(problem.checks, problem.constraints))
    columns = _csr(problem.checks.T)
    degrees = gf2.column_weights(problem.checks)
    check_count = int(problem.checks.shape[0])
    apart = np.zeros(problem.checks.nnz, np.uint8)
    if degrees @ degrees <= MAX_OVERLAP_WORK:
        pruning.mark_apart(*rows, *columns, check_count, apart)
    shares = data.WHOLE_QUBIT // np.arange(1, data.SLOT_COUNT + 1)
    return Tables(
        *rows,
        *columns,
        *_csr(problem.stabilizers),
        *_csr(problem.stabilizers.T),
        *_csr(problem.labels.T),
        apart=apart,
        share=np.array([UNAFFORDABLE, *shares]),
        most_checks_on_a_qubit=int(degrees.max()),
        all_slots=(1 << data.SLOT_COUNT) - 1,
        check_count=check_count,
        constraint_count=int(problem.constraints.shape[0]),
        label_count=int(problem.labels.shape[0]),
    )


def starts(problem: Problem, generators: Sequence[Indices]) -> Starts:
    """Return the orbits to start from, with sizes that break ties between halves of a stabilizer.

    A qubit's size is a base plus an extra that depends on its orbit. Earlier orbits cost most to
    search, so their extra is larger, and ties then avoid them. The base is more than the extras of
    any whole stabilizer, so of two parts of a stabilizer the one with fewer qubits is smaller.
    """
    orbits = starting_orbits(problem, generators, problem.targets)
    extra_of_orbit = np.arange(orbits.shape[0], 0, -1)
    extra = np.zeros(problem.n, np.int64)
    extra[orbits.indices] = np.repeat(extra_of_orbit, gf2.row_weights(orbits))
    base = (problem.stabilizers @ extra).max(initial=0) + 1
    size = base + extra
    return Starts(
        *_csr(orbits),
        generators=np.array(generators, np.int64).reshape(len(generators), problem.n),
        size=size,
        half_size=(problem.stabilizers @ size) // 2,
        largest_size=int(size.max()),
    )


class Level:
    """The search for a solution of at most one weight, in `parts` that run on a thread each.

    It must not be advanced again once it has returned a solution or raised an exception.
    """

    def __init__(self, tables: Tables, starts: Starts, weight: int, floor: int, parts: int) -> None:
        self.weight = weight
        self.parts = parts
        self._tables = tables
        self._starts = starts
        self._floor = floor
        self._unfinished = {part: _workspace(tables, starts, weight) for part in range(parts)}
        self._work = [0] * parts

    @property
    def work(self) -> int:
        """The work done so far, by all the parts."""
        return sum(self._work)

    @property
    def exhausted(self) -> bool:
        """Whether every part has finished and found nothing, which rules out the weight."""
        return not self._unfinished

    def advance(self, budget: int, pool: Executor) -> Support | None:
        """Do about `budget` work in each part, and return a solution if one turns up."""
        parts = list(self._unfinished)
        futures = [pool.submit(self._advance_part, part, budget) for part in parts[1:]]
        statuses = [self._advance_part(parts[0], budget)]
        statuses += [future.result() for future in futures]
        for part, status in zip(parts, statuses, strict=True):
            space = self._unfinished[part]
            self._work[part] = int(space.counters[data.WORK])
            if status == depth_first.FOUND:
                depth = space.counters[data.DEPTH]
                return tuple(sorted(space.frames[1 : depth + 1, data.QUBIT].tolist()))
            if status == depth_first.EXHAUSTED:
                del self._unfinished[part]
        return None

    def _advance_part(self, part: int, budget: int) -> int:
        """Run the kernel on one part, and return its status."""
        space = self._unfinished[part]
        split = Split(part, self.parts, SPLIT_DEPTH)
        return depth_first.advance(
            self._tables, self._starts, space, self.weight, self._floor, split, budget
        )


def _workspace(tables: Tables, starts: Starts, weight: int) -> Workspace:
    """Return the state of a search that has not begun: an empty cluster, and no bans."""
    n = len(starts.size)
    partners = MAX_PARTNERS if len(starts.generators) else 0
    return Workspace(
        touches=np.zeros(n, np.int64),
        room=starts.half_size.copy(),
        is_violated=np.zeros(tables.check_count, np.uint8),
        slot_bit=np.zeros(tables.check_count, np.int64),
        check_in_slot=np.zeros(WORD_BITS + 1, np.uint32),
        neighbours=np.zeros(WORD_BITS, np.int64),
        free_count=np.zeros(WORD_BITS, np.int64),
        flipped=np.zeros((weight + 1, tables.most_checks_on_a_qubit), np.int64),
        bans=np.zeros(n + 1, np.uint32),
        partners=np.zeros((n, partners + 1), np.uint32),
        pairs=np.zeros((n * partners, 2), np.uint32),
        parity=np.zeros(tables.label_count, np.uint8),
        frames=np.zeros((weight + 1, data.FRAME_WIDTH), np.int64),
        counters=np.zeros(data.COUNTER_COUNT, np.int64),
    )
