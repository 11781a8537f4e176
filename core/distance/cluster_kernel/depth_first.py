"""The loop of the cluster search. It keeps its own stack, so that it can pause and go on."""

import numpy as np

from core.compiling import count_bits, folder_kernel, inlined
from core.distance.cluster_kernel import bans, moves, pruning
from core.distance.cluster_kernel.data import (
    BANS,
    DEPTH,
    END_OF_BRANCHES,
    NEXT_BRANCH,
    ORBIT,
    PAIRS,
    QUBIT,
    SLOTS,
    SUBTREES,
    VIOLATED,
    WORK,
    Split,
    Starts,
    Tables,
    Workspace,
)
from core.distance.cluster_kernel.pruning import DEAD_END, SOLVED

# What `advance` returns.
PAUSED = 0
EXHAUSTED = 1
FOUND = 2

NO_QUBIT = -1
OVERHEAD = 8  # a unit of work is about one entry of a row; this is what a small task costs


@folder_kernel
def advance(
    tables: Tables,
    starts: Starts,
    space: Workspace,
    weight: int,
    floor: int,
    split: Split,
    budget: int,
) -> int:
    """Look for a solution of at most `weight` qubits, for about `budget` work.

    `floor` is a lower bound on any operator that violates a constraint but no check. On FOUND, the
    solution is the qubits of frames 1 to `counters[DEPTH]`.
    """
    frames = space.frames
    depth = space.counters[DEPTH]
    orbit = space.counters[ORBIT]
    ban_count = space.counters[BANS]
    pair_count = space.counters[PAIRS]
    subtrees = space.counters[SUBTREES]
    work = space.counters[WORK]
    row_length = len(tables.column_checks) // max(tables.check_count, 1) + 1  # the mean
    work_limit = work + budget
    status = PAUSED

    while work < work_limit:
        # Pick the next qubit to try.
        if depth > 0:
            qubit = _next_branch(tables, space, depth)
        elif orbit < len(starts.orbit_start) - 1:
            qubit = starts.orbit_qubits[starts.orbit_start[orbit]]
        else:
            status = EXHAUSTED
            break

        # If there is none, this cluster is finished: go back to the one before.
        if qubit == NO_QUBIT:
            ban_count = moves.leave(tables, starts, space, depth, ban_count)
            depth -= 1
            if depth == 1 and len(starts.generators) > 0:
                pairs_before = pair_count
                pair_count = bans.finish_pair(starts, space, pair_count)
                ban_count = bans.ban_partners(space, frames[1, QUBIT], ban_count)
                work += OVERHEAD * (pair_count - pairs_before) * len(starts.generators)
            elif depth == 0:
                ban_count = bans.finish_orbit(starts, space, orbit, ban_count)
                bans.forget_pairs(space, pair_count)
                pair_count = 0
                orbit += 1
            continue

        # Add the qubit. The new cluster has no branches yet, so `continue` drops it.
        depth += 1
        qubit = np.uint32(qubit)  # type: ignore[assignment]
        ban_count = moves.join(tables, starts, space, depth, qubit, ban_count)
        frames[depth, NEXT_BRANCH] = 0
        frames[depth, END_OF_BRANCHES] = 0
        slots = frames[depth, SLOTS]
        spare = weight - depth
        degree = np.int64(tables.column_start[qubit + 1]) - tables.column_start[qubit]
        work += row_length * (2 * degree + count_bits(slots)) + OVERHEAD
        if depth == split.depth:
            subtrees += 1
            if subtrees % split.parts != split.part:
                continue

        # Judge the cluster, and choose the row from which its next qubit must come.
        if slots:
            if pruning.shares_exceed(tables, space, slots, spare):
                continue
            packing = pruning.pack(space, slots)
            if count_bits(packing) > spare:
                continue
            row = pruning.check_to_branch_on(space, slots, packing)
        else:
            packing = 0
            row = pruning.judge_closed_cluster(tables, space, depth, spare, floor)
            work += tables.label_count + OVERHEAD * depth
            if row == SOLVED:
                status = FOUND
                break
            if row == DEAD_END:
                continue
        ban_count = _open_branches(tables, space, depth, row, packing, spare, ban_count)
        branches = frames[depth, END_OF_BRANCHES] - frames[depth, NEXT_BRANCH]
        work += row_length * degree * branches // 2

    space.counters[DEPTH] = depth
    space.counters[ORBIT] = orbit
    space.counters[BANS] = ban_count
    space.counters[PAIRS] = pair_count
    space.counters[SUBTREES] = subtrees
    space.counters[WORK] = work
    return status


@inlined
def _next_branch(tables: Tables, space: Workspace, depth: int) -> int:
    """Return the next free qubit of the row that this cluster branches on, or NO_QUBIT."""
    first = np.uint32(space.frames[depth, NEXT_BRANCH])
    end = np.uint32(space.frames[depth, END_OF_BRANCHES])
    for i in range(first, end):
        if bans.is_free(space, tables.row_qubits[i]):
            space.frames[depth, NEXT_BRANCH] = i
            return np.int64(tables.row_qubits[i])  # type: ignore[return-value]
    return NO_QUBIT


@inlined
def _open_branches(
    tables: Tables, space: Workspace, depth: int, row: int, packing: int, spare: int, ban_count: int
) -> int:
    """Make a row's qubits this cluster's branches, and ban the hopeless. Return the ban count."""
    first = tables.row_start[row]
    end = tables.row_start[row + 1]
    space.frames[depth, NEXT_BRANCH] = first
    space.frames[depth, END_OF_BRANCHES] = end
    violated = space.frames[depth, VIOLATED]
    for i in range(first, end):
        qubit = tables.row_qubits[i]
        if not bans.is_free(space, qubit):
            continue
        if pruning.is_hopeless(tables, space, qubit, violated, packing, spare - 1):
            ban_count = bans.ban(space, qubit, ban_count)
    return ban_count
