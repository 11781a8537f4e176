"""Adding a qubit to the cluster, and taking it out again."""

import numpy as np

from core.compiling import inlined, lowest_bit
from core.distance.cluster_kernel.bans import ban, ban_partners, ban_past_half_a_stabilizer
from core.distance.cluster_kernel.data import (
    BAN_COUNT,
    BANNED,
    QUBIT,
    SLOTS,
    VIOLATED,
    Starts,
    Tables,
    Workspace,
)


@inlined
def join(
    tables: Tables, starts: Starts, space: Workspace, depth: int, qubit: int, ban_count: int
) -> int:
    """Make this the cluster's qubit at `depth`, and return the number of bans."""
    ban_count = ban(space, qubit, ban_count)
    violated = space.frames[depth - 1, VIOLATED]
    slots = space.frames[depth - 1, SLOTS]
    first = tables.column_start[qubit]
    for i in range(first, tables.column_start[qubit + 1]):
        check = tables.column_checks[i]
        spare_slots = tables.all_slots & ~slots
        lowest_spare = spare_slots & -spare_slots  # 0 if every slot is taken
        mended = space.is_violated[check]
        bit = space.slot_bit[check] if mended else lowest_spare
        violated += -1 if mended else 1
        slots ^= bit
        space.flipped[depth, i - first] = bit
        _flip(tables, space, check, bit)
    space.frames[depth, QUBIT] = qubit
    space.frames[depth, BAN_COUNT] = ban_count
    space.frames[depth, VIOLATED] = violated
    space.frames[depth, SLOTS] = slots
    ban_count = ban_past_half_a_stabilizer(tables, starts, space, qubit, ban_count)
    return ban_partners(space, qubit, ban_count)


@inlined
def leave(tables: Tables, starts: Starts, space: Workspace, depth: int, ban_count: int) -> int:
    """Undo `join`, except that the qubit stays banned. Return the number of bans.

    Rule (siblings): once a qubit's branch has found nothing, the later branches do without it.

    Why it is safe: that branch showed that no least solution holds the cluster and this qubit.
    """
    qubit = np.uint32(space.frames[depth, QUBIT])
    bans_kept = space.frames[depth, BAN_COUNT]
    for i in range(np.uint32(bans_kept), np.uint32(ban_count)):
        space.touches[space.bans[i]] &= ~BANNED
    for i in range(tables.cover_start[qubit], tables.cover_start[qubit + 1]):
        space.room[tables.cover_stabilizers[i]] += starts.size[qubit]
    first = tables.column_start[qubit]
    degree = np.int64(tables.column_start[qubit + 1]) - first
    for i in range(degree - 1, -1, -1):  # backwards, since one check may have taken another's slot
        _flip(tables, space, tables.column_checks[np.uint32(first + i)], space.flipped[depth, i])
    return int(bans_kept)


@inlined
def _flip(tables: Tables, space: Workspace, check: int, bit: int) -> None:
    """Make a check violated and give it a slot's bit; or make it satisfied and take that away."""
    space.is_violated[check] ^= 1
    space.slot_bit[check] ^= bit
    space.check_in_slot[lowest_bit(bit)] = check
    for i in range(tables.row_start[check], tables.row_start[check + 1]):
        space.touches[tables.row_qubits[i]] ^= bit
