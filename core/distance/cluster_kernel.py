"""The inner loop of the cluster search: a depth-first search that can be paused.

A cluster grows from one starting qubit. While it violates a check, one more qubit of that check
must join it, so the search branches over those. It need only reach the *least* solutions: the
lightest, and among those the ones of least total `size`. A symmetry sends one of these to another.
Each shortcut shows that no least solution holds the cluster, or bans a qubit that none adds to it.

- *Siblings.* Once a qubit's branch is finished, the later branches can do without it.
- *Orbits and pairs.* Once a starting qubit is finished, so are its images. The same goes for a
  starting qubit with its second: whenever one of such a pair joins, the other is banned.
- *Half a stabilizer.* A least solution covers at most half of any stabilizer, by size, or adding
  that stabilizer would give a lesser one.
- *Shares.* If the best free qubit of a violated check mends c of them, the check costs at least
  1/c of a qubit, and these costs add up.
- *Packing.* Violated checks that share no free qubit need a qubit each.

Up to 63 violated checks hold a *slot*, one bit of a word, so that a set of them is one number.
Any others are left out of the shares and the packing, which only weakens those.

Every choice depends on the cluster and the bans alone, never on the order of earlier work. That
is what lets several threads number the same subtrees and share them out.
"""

from typing import NamedTuple

import numpy as np

from core.compiling import Array, kernel, lean_kernel, lowest, ones, part

PAUSED, EXHAUSTED, FOUND = 0, 1, 2
BANNED = -1 << 63  # the sign bit
UNIT = 720_720  # shares are whole multiples of 1/UNIT, rounded down
NOTHING, SOLVED = -1, -2  # in place of a row to branch on
# A frame holds the state at one depth. AT and END are the part of the row that is still to try.
QUBIT, VIOLATED, SLOTS, BANS, AT, END = range(6)


class Tables(NamedTuple):
    """A problem, mostly as pairs of CSR pointers and indices."""

    row_start: Array  # the checks, then the constraints
    row_qubits: Array
    column_start: Array  # the checks alone
    column_checks: Array
    stabilizer_start: Array
    stabilizer_qubits: Array
    cover_start: Array
    cover_stabilizers: Array
    label_start: Array  # by qubit: the constraints, then the targets
    label_rows: Array
    apart: Array  # like column_checks: the check shares no other qubit with those before it
    share: Array  # share[c] = UNIT // c
    heaviest: int  # the most checks on one qubit
    slots: int  # the bits that violated checks may hold
    checks: int
    constraints: int
    labels: int


class Starts(NamedTuple):
    """What the search knows of the symmetry."""

    orbit_start: Array
    orbit_qubits: Array
    generators: Array
    size: Array  # by qubit: nearly equal, and equal on each orbit
    half: Array  # by stabilizer: half of its size
    largest: int


class Workspace(NamedTuple):
    """One thread's place in the search."""

    touches: Array  # by qubit: the slots of its violated checks, and BANNED
    room: Array  # by stabilizer: the size that may still join
    odd: Array  # by check: whether it is violated
    slot: Array  # by check: its bit, or 0
    holder: Array  # by slot: its check
    near: Array  # by slot: the slots with which it shares a free qubit, itself included
    options: Array  # by slot: its free qubits
    flipped: Array  # by depth: the bits that its qubit flipped
    bans: Array
    foes: Array  # by qubit: how many it has finished pairs with, then those qubits
    pairs: Array  # the same pairs, in order
    parity: Array
    frames: Array
    counters: Array  # depth, orbit, bans, pairs, subtrees seen, work done


@kernel
def mark_apart(
    row_start: Array, row_qubits: Array, start: Array, checks: Array, rows: int, apart: Array
) -> None:
    """Fill in `Tables.apart`."""
    shared = np.zeros(rows, np.int64)
    for row in range(rows):
        qubits = row_qubits[row_start[row] : row_start[row + 1]]
        for qubit in qubits:
            for at in range(start[qubit], start[qubit + 1]):
                shared[checks[at]] += 1
        for qubit in qubits:
            alone = True
            for at in range(start[qubit], start[qubit + 1]):
                if checks[at] == row:
                    apart[at] = alone
                alone &= shared[checks[at]] == 1
        for qubit in qubits:
            for at in range(start[qubit], start[qubit + 1]):
                shared[checks[at]] = 0


@part
def _ban(space: Workspace, qubit: int, banned: int) -> int:
    """Put a qubit on the list of bans unless it is there, and return the list's length."""
    before = space.touches[qubit]
    space.touches[qubit] = before | BANNED
    space.bans[np.uint32(banned)] = qubit
    return banned + int(before >= 0)


@part
def _flip(tables: Tables, space: Workspace, check: int, bit: int) -> None:
    space.odd[check] ^= 1
    space.slot[check] ^= bit
    space.holder[lowest(bit)] = check
    for at in range(tables.row_start[check], tables.row_start[check + 1]):
        space.touches[tables.row_qubits[at]] ^= bit


@part
def _ban_foes(space: Workspace, qubit: int, banned: int) -> int:
    for i in range(space.foes[qubit, 0]):
        banned = _ban(space, space.foes[qubit, i + 1], banned)
    return banned


@part
def _join(
    tables: Tables, starts: Starts, space: Workspace, depth: int, qubit: int, banned: int
) -> int:
    """Make this the cluster's qubit at `depth`, and return the number of bans."""
    frames = space.frames
    banned = _ban(space, qubit, banned)
    violated, slots = frames[depth - 1, VIOLATED], frames[depth - 1, SLOTS]
    first = tables.column_start[qubit]
    for at in range(first, tables.column_start[qubit + 1]):
        check = tables.column_checks[at]
        spare = tables.slots & ~slots
        bit = space.slot[check] if space.odd[check] else spare & -spare
        violated += 1 - 2 * space.odd[check]
        slots ^= bit
        space.flipped[depth, at - first] = bit
        _flip(tables, space, check, bit)
    frames[depth, QUBIT], frames[depth, BANS] = qubit, banned
    frames[depth, VIOLATED], frames[depth, SLOTS] = violated, slots

    for at in range(tables.cover_start[qubit], tables.cover_start[qubit + 1]):
        row = tables.cover_stabilizers[at]
        space.room[row] -= starts.size[qubit]
        room = space.room[row]
        if room < starts.largest:
            for to in range(tables.stabilizer_start[row], tables.stabilizer_start[row + 1]):
                if starts.size[tables.stabilizer_qubits[to]] > room:
                    banned = _ban(space, tables.stabilizer_qubits[to], banned)
    return _ban_foes(space, qubit, banned)


@part
def _leave(tables: Tables, starts: Starts, space: Workspace, depth: int, banned: int) -> int:
    """Undo `_join`, but keep the qubit banned from its siblings' branches."""
    qubit, kept = np.uint32(space.frames[depth, QUBIT]), space.frames[depth, BANS]
    for i in range(np.uint32(kept), np.uint32(banned)):
        space.touches[space.bans[i]] &= ~BANNED
    for at in range(tables.cover_start[qubit], tables.cover_start[qubit + 1]):
        space.room[tables.cover_stabilizers[at]] += starts.size[qubit]
    first = tables.column_start[qubit]
    for i in range(np.int64(tables.column_start[qubit + 1]) - first - 1, -1, -1):
        _flip(tables, space, tables.column_checks[np.uint32(first + i)], space.flipped[depth, i])
    return int(kept)


@part
def _pack(space: Workspace, slots: int) -> int:
    """Some of these checks that share no free qubit. Those with fewest neighbours go first."""
    packed = 0
    while slots:
        best, left = 1 << 30, slots
        while left:
            slot = lowest(left)
            best = min(best, ones(space.near[slot] & slots) << 6 | slot)
            left &= left - 1
        packed |= 1 << (best & 63)
        slots &= ~space.near[best & 63]
    return packed


@part
def _choose(tables: Tables, space: Workspace, slots: int, rest: int) -> tuple[int, int]:
    """The check to branch on and a packing, or NOTHING if `rest` more qubits cannot mend all."""
    allowance, alone, left = rest * UNIT, 0, slots
    while left:
        slot = lowest(left)
        check = space.holder[slot]
        near, options, best = 0, 0, 0
        for at in range(tables.row_start[check], tables.row_start[check + 1]):
            touches = max(space.touches[tables.row_qubits[at]], 0)
            near |= touches
            options += touches > 0
            best = max(best, ones(touches))
        allowance -= tables.share[best]
        if allowance < 0:
            return NOTHING, 0
        space.near[slot], space.options[slot] = near, options
        alone |= near if near == 1 << slot else 0
        left &= left - 1
    packed = alone | _pack(space, slots & ~alone)
    if ones(packed) > rest:
        return NOTHING, 0

    # Few options make few branches. A qubit that mends little of the packing soon fails.
    least, left = 1 << 62, slots
    while left:
        slot = lowest(left)
        price = space.options[slot] + ones(space.near[slot]) + 2 * (packed >> slot & 1)
        least = min(least, price << 6 | slot)
        left &= left - 1
    return space.holder[least & 63], packed


@part
def _hopeless(
    tables: Tables, space: Workspace, qubit: int, violated: int, packed: int, rest: int
) -> bool:
    """Whether this qubit would leave more than `rest` others can mend, judged before it joins.

    The packed checks that it does not mend stay packed, and each check that it newly violates is
    added to them if it shares no free qubit with them or with another that was added.
    """
    packed &= ~space.touches[qubit]
    needed = ones(packed)
    for at in range(tables.column_start[qubit], tables.column_start[qubit + 1]):
        check = tables.column_checks[at]
        if space.odd[check]:
            violated -= 1
            continue
        violated += 1
        near = 0
        for to in range(tables.row_start[check], tables.row_start[check + 1]):
            near |= max(space.touches[tables.row_qubits[to]], 0)
        needed += tables.apart[at] & (near & packed == 0)
    return bool((needed > rest) | (violated > tables.heaviest * rest))


@part
def _without_slots(tables: Tables, space: Workspace, depth: int) -> int:
    """When no check holds a slot: a violated check or constraint, or else SOLVED or NOTHING."""
    cluster = space.frames[1 : depth + 1, QUBIT]
    for qubit in cluster:
        for at in range(tables.column_start[qubit], tables.column_start[qubit + 1]):
            if space.odd[tables.column_checks[at]]:
                return np.int64(tables.column_checks[at])  # type: ignore[return-value]
    for qubit in cluster:
        for at in range(tables.label_start[qubit], tables.label_start[qubit + 1]):
            space.parity[tables.label_rows[at]] ^= 1
    first = len(space.parity)
    for qubit in cluster:
        for at in range(tables.label_start[qubit], tables.label_start[qubit + 1]):
            row = tables.label_rows[at]
            if space.parity[row]:
                first = min(first, row)
            space.parity[row] = 0
    if first < tables.constraints:
        return tables.checks + first
    return SOLVED if first < len(space.parity) else NOTHING


@part
def _add_pair(space: Workspace, a: int, b: int, pairs: int) -> int:
    """Make b a foe of a, unless it is one or a has no room: a ban can always be done without."""
    count = space.foes[a, 0]
    for i in range(count):
        if space.foes[a, i + 1] == b:
            return pairs
    if count + 1 == space.foes.shape[1]:
        return pairs
    space.foes[a, 0], space.foes[a, count + 1] = count + 1, b
    space.pairs[pairs, 0], space.pairs[pairs, 1] = a, b
    return pairs + 1


@part
def _finish_pair(starts: Starts, space: Workspace, pairs: int) -> int:
    """Make foes of the cluster's first two qubits, and of all their images."""
    done = pairs
    pairs = _add_pair(space, space.frames[1, QUBIT], space.frames[2, QUBIT], pairs)
    while done < pairs:
        a, b = np.int64(space.pairs[done, 0]), np.int64(space.pairs[done, 1])
        pairs = _add_pair(space, b, a, pairs)  # type: ignore[arg-type]
        for image in starts.generators:
            pairs = _add_pair(space, image[a], image[b], pairs)
        done += 1
    return pairs


@lean_kernel
def advance(
    tables: Tables,
    starts: Starts,
    space: Workspace,
    weight: int,
    floor: int,
    share: tuple[int, int, int],
    budget: int,
) -> int:
    """Look for a solution of at most `weight` qubits, for about `budget` steps.

    `floor` is a lower bound on any operator that violates a constraint but no check. With
    share = (turn, turns, depth), this thread takes every turns-th subtree at that depth. On FOUND
    the solution is the qubits of frames 1 to counters[0].
    """
    frames, counters = space.frames, space.counters
    depth, orbit, banned, pairs, subtrees, work = counters
    turn, turns, split_depth = share
    row_length = len(tables.column_checks) // max(tables.checks, 1) + 1
    stop = work + budget
    status = PAUSED

    while work < stop:
        if depth == 0:
            if orbit == len(starts.orbit_start) - 1:
                status = EXHAUSTED
                break
            qubit = starts.orbit_qubits[starts.orbit_start[orbit]]
        else:
            at, end = np.uint32(frames[depth, AT]), np.uint32(frames[depth, END])
            while at < end and space.touches[tables.row_qubits[at]] < 0:
                at += np.uint32(1)
            if at == end:
                banned = _leave(tables, starts, space, depth, banned)
                depth -= 1
                if depth == 1 and len(starts.generators):
                    before, pairs = pairs, _finish_pair(starts, space, pairs)
                    banned = _ban_foes(space, frames[1, QUBIT], banned)
                    work += 8 * (pairs - before) * len(starts.generators)
                elif depth == 0:
                    for i in range(starts.orbit_start[orbit], starts.orbit_start[orbit + 1]):
                        banned = _ban(space, starts.orbit_qubits[i], banned)
                    # Each pair holds a qubit of this orbit, so none is needed again.
                    for pair in range(pairs):
                        space.foes[space.pairs[pair, 0], 0] = 0
                    orbit, pairs = orbit + 1, 0
                continue
            qubit = tables.row_qubits[at]
            frames[depth, AT] = at

        depth += 1
        banned = _join(tables, starts, space, depth, qubit, banned)
        violated, slots, rest = frames[depth, VIOLATED], frames[depth, SLOTS], weight - depth
        degree = np.int64(tables.column_start[qubit + 1]) - tables.column_start[qubit]
        work += row_length * (2 * degree + ones(slots)) + 8
        frames[depth, AT] = frames[depth, END] = 0
        if depth == split_depth:
            subtrees += 1
            if subtrees % turns != turn:
                continue

        if slots:
            row, packed = _choose(tables, space, slots, rest)
        else:
            row, packed = _without_slots(tables, space, depth), 0
            work += len(space.parity) + 8 * depth
            if row == SOLVED:
                status = FOUND
                break
            if row >= tables.checks and rest < floor:
                continue
        if row == NOTHING:
            continue
        first, end = tables.row_start[row], tables.row_start[row + 1]
        frames[depth, AT], frames[depth, END] = first, end
        work += row_length * degree * (np.int64(end) - first) // 2
        for to in range(first, end):
            child = tables.row_qubits[to]
            if space.touches[child] >= 0 and _hopeless(
                tables, space, child, violated, packed, rest - 1
            ):
                banned = _ban(space, child, banned)

    for place, value in enumerate((depth, orbit, banned, pairs, subtrees, work)):
        counters[place] = value
    return status
