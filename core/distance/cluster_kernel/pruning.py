"""The rules which show that a cluster cannot be completed, and the choice of where to branch.

`spare` is how many more qubits the weight allows. A qubit *mends* the violated checks that it is
in. A solution violates nothing, so each violated check must be mended by a free qubit.

A loop that runs `while remaining` visits the slots of a set, lowest first, and
`remaining &= remaining - 1` takes out the one just visited.
"""

import numpy as np

from core.compiling import Array, count_bits, inlined, kernel, lowest_bit
from core.distance.cluster_kernel.data import QUBIT, WHOLE_QUBIT, Tables, Workspace

# Given in place of a row to branch on.
DEAD_END = -1
SOLVED = -2

# A score and a slot are packed into one number, so that `min` picks the slot of least score.
SLOT_BITS = 6
SLOT_MASK = (1 << SLOT_BITS) - 1
WORST_SCORE = 1 << 62
PACKED_PENALTY = 2  # in the choice of a check to branch on


@inlined
def _mended_by(space: Workspace, qubit: int) -> int:
    """Return the slots that a qubit would mend, or none if it is banned."""
    return int(max(space.touches[qubit], 0))


@inlined
def shares_exceed(tables: Tables, space: Workspace, slots: int, spare: int) -> bool:
    """Return whether the violated checks cost more than `spare` qubits.

    Rule (shares): if no free qubit of a violated check mends more than c checks, that check costs
    at least 1/c of a qubit, and these costs add up. A check with no free qubit cannot be paid for.

    Why it is safe: split each qubit that completes the solution equally among the checks that it
    mends. Every violated check then gets at least its 1/c. Costs are rounded down.

    If they do not exceed it, `neighbours` and `free_count` have been filled in on the way.
    """
    allowance = spare * WHOLE_QUBIT
    remaining = slots
    while remaining:
        slot = lowest_bit(remaining)
        check = space.check_in_slot[slot]
        neighbours = 0
        free_count = 0
        most_mended = 0
        for i in range(tables.row_start[check], tables.row_start[check + 1]):
            mended = _mended_by(space, tables.row_qubits[i])
            neighbours |= mended
            free_count += 1 if mended else 0
            most_mended = max(most_mended, count_bits(mended))
        allowance -= tables.share[most_mended]
        if allowance < 0:
            return True
        space.neighbours[slot] = neighbours
        space.free_count[slot] = free_count
        remaining &= remaining - 1
    return False


@inlined
def pack(space: Workspace, slots: int) -> int:
    """Return a *packing*: some of the violated checks, no two of which share a free qubit.

    Rule (packing): a cluster needs at least as many more qubits as a packing has checks.

    Why it is safe: each of those checks must be mended, and no free qubit mends two of them.

    Any packing would do. This one is greedy, and takes checks with fewest neighbours first.
    """
    packing = 0
    remaining = slots
    while remaining:  # checks that are their own only neighbour need no choosing
        slot = lowest_bit(remaining)
        packing |= (1 << slot) if space.neighbours[slot] == 1 << slot else 0
        remaining &= remaining - 1
    candidates = slots & ~packing
    while candidates:
        best = WORST_SCORE
        remaining = candidates
        while remaining:
            slot = lowest_bit(remaining)
            score = count_bits(space.neighbours[slot] & candidates)
            best = min(best, (score << SLOT_BITS) | slot)
            remaining &= remaining - 1
        chosen = best & SLOT_MASK
        packing |= 1 << chosen
        candidates &= ~space.neighbours[chosen]
    return packing


@inlined
def check_to_branch_on(space: Workspace, slots: int, packing: int) -> int:
    """Return a violated check whose branches should be quick. Any would be correct.

    Few free qubits make few branches, and a qubit that mends little of the packing soon fails.
    """
    best = WORST_SCORE
    remaining = slots
    while remaining:
        slot = lowest_bit(remaining)
        score = space.free_count[slot] + count_bits(space.neighbours[slot])
        score += PACKED_PENALTY if (packing >> slot) & 1 else 0
        best = min(best, (score << SLOT_BITS) | slot)
        remaining &= remaining - 1
    return space.check_in_slot[best & SLOT_MASK]  # type: ignore[no-any-return]


@inlined
def is_hopeless(
    tables: Tables, space: Workspace, qubit: int, violated: int, packing: int, spare: int
) -> bool:
    """Return whether this qubit, if it joined, would leave more than `spare` others can mend.

    Rule (look-ahead): ban a qubit if, with it, a packing would have more than `spare` checks, or
    more checks would be violated than `spare` qubits are in.

    Why it is safe: the packed checks that it does not mend are still a packing. A check that it
    newly violates is added to them only if it shares no free qubit with them, and is `apart` from
    the others that are added. So this is the packing rule, applied without the cost of joining.
    """
    packing &= ~space.touches[qubit]
    needed = count_bits(packing)
    for i in range(tables.column_start[qubit], tables.column_start[qubit + 1]):
        check = tables.column_checks[i]
        if space.is_violated[check]:
            violated -= 1
            continue
        violated += 1
        neighbours = 0
        for j in range(tables.row_start[check], tables.row_start[check + 1]):
            neighbours |= _mended_by(space, tables.row_qubits[j])
        is_apart = tables.apart[i] != 0
        misses_packing = (neighbours & packing) == 0
        needed += 1 if is_apart & misses_packing else 0
    # `&` and `|` in place of `and` and `or`: a jump that cannot be predicted is slow.
    return bool((needed > spare) | (violated > tables.most_checks_on_a_qubit * spare))


@kernel
def mark_apart(
    row_start: Array,
    row_qubits: Array,
    column_start: Array,
    column_checks: Array,
    check_count: int,
    apart: Array,
) -> None:
    """Fill in `Tables.apart`, for the look-ahead rule."""
    overlap = np.zeros(check_count, np.int64)  # by check: the qubits that it shares with `row`
    for row in range(check_count):
        qubits = row_qubits[row_start[row] : row_start[row + 1]]
        for qubit in qubits:
            for i in range(column_start[qubit], column_start[qubit + 1]):
                overlap[column_checks[i]] += 1
        for qubit in qubits:
            apart_so_far = True
            for i in range(column_start[qubit], column_start[qubit + 1]):
                if column_checks[i] == row:
                    apart[i] = apart_so_far
                if overlap[column_checks[i]] > 1:
                    apart_so_far = False
        for qubit in qubits:
            for i in range(column_start[qubit], column_start[qubit + 1]):
                overlap[column_checks[i]] = 0


@inlined
def judge_closed_cluster(
    tables: Tables, space: Workspace, depth: int, spare: int, floor: int
) -> int:
    """Return a row to branch on, SOLVED or DEAD_END, when no violated check holds a slot.

    Rule (closed cluster): drop a cluster that violates no check if it is even on every constraint
    and target; or if it is odd on a constraint, and `spare` is less than `floor`.

    Why it is safe: in the first case, taking the cluster out of a solution would leave a lighter
    one. In the second, the rest of a solution would violate no check and be odd on that constraint
    too. That makes it a logical operator, and `floor` is a lower bound on the weight of those.
    """
    cluster = space.frames[1 : depth + 1, QUBIT]
    for qubit in cluster:  # a check that was violated while every slot was taken has none
        for i in range(tables.column_start[qubit], tables.column_start[qubit + 1]):
            if space.is_violated[tables.column_checks[i]]:
                return np.int64(tables.column_checks[i])  # type: ignore[return-value]
    label = first_odd_label(tables, space, cluster)
    if label == tables.label_count:
        return DEAD_END
    if label >= tables.constraint_count:  # even on every constraint, and odd on a target
        return SOLVED
    if spare < floor:
        return DEAD_END
    return tables.check_count + label


@inlined
def first_odd_label(tables: Tables, space: Workspace, cluster: Array) -> int:
    """Return the first label row on which the cluster is odd, or `label_count` if there is none."""
    for qubit in cluster:
        for i in range(tables.label_start[qubit], tables.label_start[qubit + 1]):
            space.parity[tables.label_rows[i]] ^= 1
    first = tables.label_count
    for qubit in cluster:
        for i in range(tables.label_start[qubit], tables.label_start[qubit + 1]):
            row = tables.label_rows[i]
            if space.parity[row]:
                first = min(first, row)
            space.parity[row] = 0
    return first
