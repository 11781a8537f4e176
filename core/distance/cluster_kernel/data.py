"""The arrays that the cluster search reads and writes.

A sparse matrix is two arrays, as in CSR: row i is `items[start[i] : start[i + 1]]`.

Up to 63 violated checks each hold a *slot*, one bit of a word, so that a set of them is one number.
Any others are left out of the shares and the packing, which only weakens those rules.
"""

from typing import NamedTuple

from core.compiling import Array

SLOT_COUNT = 63
BANNED = -1 << 63  # the sign bit, which no slot uses
WHOLE_QUBIT = 720_720  # shares are whole multiples of 1/WHOLE_QUBIT; 1 to 16 all divide it

# The columns of `Workspace.frames`, which has a row for each size of the cluster.
QUBIT = 0  # the qubit that joined last
VIOLATED = 1  # how many checks are violated
SLOTS = 2  # the slots in use
BAN_COUNT = 3  # how many bans there were once that qubit was banned
NEXT_BRANCH = 4  # the branches still to try are `row_qubits[NEXT_BRANCH:END_OF_BRANCHES]`
END_OF_BRANCHES = 5
FRAME_WIDTH = 6

# The entries of `Workspace.counters`, which say where a paused search goes on.
DEPTH = 0  # the size of the cluster
ORBIT = 1  # the orbit whose first qubit it started from
BANS = 2  # the length of `Workspace.bans`
PAIRS = 3  # the length of `Workspace.pairs`
SUBTREES = 4  # how many clusters have been numbered, to be shared among threads
WORK = 5
COUNTER_COUNT = 6


class Tables(NamedTuple):
    """A `Problem`, as plain arrays."""

    row_start: Array  # the qubits of each check, then of each constraint
    row_qubits: Array
    column_start: Array  # the checks on each qubit
    column_checks: Array
    stabilizer_start: Array  # the qubits of each stabilizer
    stabilizer_qubits: Array
    cover_start: Array  # the stabilizers on each qubit
    cover_stabilizers: Array
    label_start: Array  # the constraints, then the targets, on each qubit
    label_rows: Array
    apart: Array  # like column_checks: 1 if the check shares no other qubit with those before it
    share: Array  # share[c] is WHOLE_QUBIT // c, and share[0] is more than can ever be afforded
    most_checks_on_a_qubit: int
    all_slots: int
    check_count: int
    constraint_count: int
    label_count: int


class Starts(NamedTuple):
    """What the search knows of the symmetry."""

    orbit_start: Array  # the qubits of each orbit to start from
    orbit_qubits: Array
    generators: Array  # a row for each symmetry: the image of each qubit
    size: Array  # by qubit: nearly equal, and equal on each orbit
    half_size: Array  # by stabilizer: half of its qubits' total size, rounded down
    largest_size: int


class Split(NamedTuple):
    """One thread's part: of the clusters of `depth` qubits, those numbered `part` mod `parts`."""

    part: int
    parts: int
    depth: int


class Workspace(NamedTuple):
    """One thread's place in the search."""

    touches: Array  # by qubit: the slots of its violated checks, and BANNED
    room: Array  # by stabilizer: the size that may still join
    is_violated: Array  # by check
    slot_bit: Array  # by check: its slot as a bit, or 0
    check_in_slot: Array  # by slot, and a spare entry at 64 that checks with no slot write to
    neighbours: Array  # by slot: the slots with which it shares a free qubit, itself included
    free_count: Array  # by slot: how many of its qubits are free
    flipped: Array  # by depth: the slot bit of each check on the qubit that joined
    bans: Array  # the banned qubits, in order
    partners: Array  # by qubit: how many finished pairs it is in, then the other qubit of each
    pairs: Array  # the same pairs, in order
    parity: Array  # by label row: all 0, but for a moment in `first_odd_label`
    frames: Array
    counters: Array
