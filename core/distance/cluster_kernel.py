"""The inner loop of the cluster search: a depth-first search that can be paused.

A cluster grows from one starting qubit. While it violates a check, one more qubit of that check
must join it, so the search branches over those. It is cut short by three facts:

- Once a qubit's branch is finished, its later siblings can do without that qubit.
- A lightest solution covers at most half of any stabilizer, or adding that would lighten it.
- If the best qubit on a violated check mends c violated checks, the check costs at least 1/c of a
  qubit, and these costs add up.

Every choice depends on the cluster and the bans alone, never on the order of earlier work. That
is what lets several threads number the same subtrees and share them out.
"""

from typing import NamedTuple

from core.compiling import Array, kernel

PAUSED, EXHAUSTED, FOUND = 0, 1, 2
BAN = 1 << 24
UNIT = 720_720  # costs are whole multiples of 1/UNIT, rounded down


class Tables(NamedTuple):
    """A problem as pairs of CSR pointers and indices."""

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
    cost: Array  # cost[c] = UNIT // c
    checks: int
    constraints: int


class Workspace(NamedTuple):
    """One thread's place in the search."""

    score: Array  # by qubit: its violated checks, less BAN for each reason that it is unavailable
    room: Array  # by stabilizer: how many more of its qubits may join
    violated: Array
    place: Array  # by check: its index in `violated`, or -1
    parity: Array
    bans: Array
    cluster: Array
    branch: Array  # by depth: the row being branched on, or -1
    ban_mark: Array
    counters: Array  # depth, start, violated checks, bans, subtrees seen, work done


@kernel
def _closed(tables: Tables, space: Workspace, depth: int) -> int:
    """For a cluster that violates no check: a violated constraint's row, -2 if solved, or -1."""
    for i in range(depth):
        qubit = space.cluster[i]
        for at in range(tables.label_start[qubit], tables.label_start[qubit + 1]):
            space.parity[tables.label_rows[at]] ^= 1
    first = len(space.parity)
    for i in range(depth):
        qubit = space.cluster[i]
        for at in range(tables.label_start[qubit], tables.label_start[qubit + 1]):
            row = tables.label_rows[at]
            if space.parity[row]:
                first = min(first, row)
            space.parity[row] = 0
    if first < tables.constraints:
        return tables.checks + first
    return -2 if first < len(space.parity) else -1


@kernel
def advance(
    tables: Tables,
    space: Workspace,
    orbit_start: Array,
    orbit_qubits: Array,
    weight: int,
    floor: int,
    share: tuple[int, int, int],
    budget: int,
) -> int:
    """Look for a solution of at most `weight` qubits, for about `budget` steps.

    Clusters start from the first qubit of each orbit. `floor` is a lower bound on any operator that
    violates a constraint but no check. With share = (part, parts, depth), this thread takes every
    parts-th subtree at that depth. On FOUND the solution is cluster[:counters[0]].
    """
    row_start, row_qubits, column_start, column_checks = tables[:4]
    stabilizer_start, stabilizer_qubits, cover_start, cover_stabilizers = tables[4:8]
    score, room, violated, place, _, bans, cluster, branch, ban_mark, counters = space
    cost = tables.cost
    depth, start, count, banned, subtrees, work = counters
    part, parts, split_depth = share
    heaviest = len(cost) - 1
    stop = work + budget
    status = PAUSED

    while work < stop:
        qubit, best = -1, -1
        if depth == 0:
            if start == len(orbit_start) - 1:
                status = EXHAUSTED
                break
            qubit = orbit_qubits[orbit_start[start]]
        elif branch[depth] >= 0:
            row = branch[depth]
            work += row_start[row + 1] - row_start[row]
            for at in range(row_start[row], row_start[row + 1]):
                if score[row_qubits[at]] > best:
                    qubit = row_qubits[at]
                    best = score[qubit]

        entering = qubit >= 0
        if entering:
            score[qubit] -= BAN
            if depth > 0:
                bans[banned] = qubit
                banned += 1
                degree = column_start[qubit + 1] - column_start[qubit]
                if count + degree - 2 * best > heaviest * (weight - depth - 1):
                    continue
            cluster[depth] = qubit
            depth += 1
            ban_mark[depth] = banned
        else:
            while banned > ban_mark[depth]:
                banned -= 1
                score[bans[banned]] += BAN
            depth -= 1
            qubit = cluster[depth]

        # Flip the qubit, whether it is joining or leaving.
        for at in range(column_start[qubit], column_start[qubit + 1]):
            check = column_checks[at]
            if place[check] < 0:
                change = 1
                place[check] = count
                violated[count] = check
            else:
                change = -1
                last = violated[count - 1]
                violated[place[check]] = last
                place[last] = place[check]
                place[check] = -1
            count += change
            work += row_start[check + 1] - row_start[check]
            for to in range(row_start[check], row_start[check + 1]):
                score[row_qubits[to]] += change
        for at in range(cover_start[qubit], cover_start[qubit + 1]):
            stabilizer = cover_stabilizers[at]
            before = room[stabilizer]
            room[stabilizer] += -1 if entering else 1
            if before + room[stabilizer] == 1:
                change = -BAN if entering else BAN
                work += stabilizer_start[stabilizer + 1] - stabilizer_start[stabilizer]
                for to in range(stabilizer_start[stabilizer], stabilizer_start[stabilizer + 1]):
                    score[stabilizer_qubits[to]] += change
        work += 8

        if not entering:
            if depth == 0:
                for at in range(orbit_start[start] + 1, orbit_start[start + 1]):
                    score[orbit_qubits[at]] -= BAN
                start += 1
            continue

        branch[depth] = -1
        if depth == split_depth:
            subtrees += 1
            if subtrees % parts != part:
                continue
        if count == 0:
            row = _closed(tables, space, depth)
            work += len(space.parity)
            if row == -2:
                status = FOUND
                break
            if weight - depth >= floor:
                branch[depth] = row
            continue

        # Branch on the check with the fewest qubits left, unless the costs already exceed the
        # qubits that may still join.
        allowance = (weight - depth) * UNIT
        least = 1 << 62
        for i in range(count):
            check = violated[i]
            options, best = 0, 0
            work += row_start[check + 1] - row_start[check]
            for at in range(row_start[check], row_start[check + 1]):
                value = score[row_qubits[at]]
                options += value > 0
                best = max(best, value)
            allowance -= cost[best]
            if allowance < 0:
                break
            least = min(least, options << 42 | best << 21 | check)
        if allowance >= 0:
            branch[depth] = least & ((1 << 21) - 1)

    for i, value in enumerate((depth, start, count, banned, subtrees, work)):
        counters[i] = value
    return status
