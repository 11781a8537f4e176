"""The rules that ban qubits on account of stabilizers and symmetries.

Functions that ban take the number of bans so far, and return the new number.
"""

import numpy as np

from core.compiling import inlined
from core.distance.cluster_kernel.data import BANNED, QUBIT, Starts, Tables, Workspace


@inlined
def is_free(space: Workspace, qubit: int) -> bool:
    """Return whether a qubit may join the cluster."""
    return bool(space.touches[qubit] >= 0)


@inlined
def ban(space: Workspace, qubit: int, ban_count: int) -> int:
    """Put a qubit on the list of bans, unless it is there."""
    was_free = is_free(space, qubit)
    # Writing in either case is quicker than a jump. An entry past the count is never read.
    space.touches[qubit] |= BANNED
    space.bans[np.uint32(ban_count)] = qubit
    return ban_count + 1 if was_free else ban_count


@inlined
def ban_past_half_a_stabilizer(
    tables: Tables, starts: Starts, space: Workspace, qubit: int, ban_count: int
) -> int:
    """Count a qubit that has joined against its stabilizers, and ban those that would overfill one.

    Rule (half a stabilizer): a least solution covers at most half of any stabilizer, by size.

    Why it is safe: sizes are so nearly equal that more than half of the size means at least half
    of the qubits. Adding that stabilizer would then give a solution that is no heavier, and is
    smaller in size.
    """
    for i in range(tables.cover_start[qubit], tables.cover_start[qubit + 1]):
        row = tables.cover_stabilizers[i]
        space.room[row] -= starts.size[qubit]
        room = space.room[row]
        if room < starts.largest_size:
            for j in range(tables.stabilizer_start[row], tables.stabilizer_start[row + 1]):
                other = tables.stabilizer_qubits[j]
                if starts.size[other] > room:
                    ban_count = ban(space, other, ban_count)
    return ban_count


@inlined
def finish_orbit(starts: Starts, space: Workspace, orbit: int, ban_count: int) -> int:
    """Ban a whole orbit, once the search from its first qubit has found nothing.

    Rule (finished orbits): if no least solution holds a qubit, none holds any of its images.

    Why it is safe: a symmetry would send a least solution that held an image to one that held the
    qubit itself.
    """
    for i in range(starts.orbit_start[orbit], starts.orbit_start[orbit + 1]):
        ban_count = ban(space, starts.orbit_qubits[i], ban_count)
    return ban_count


@inlined
def finish_pair(starts: Starts, space: Workspace, pair_count: int) -> int:
    """Record the pair just searched, and all its images. Return the new number of pairs.

    Rule (finished pairs): once the search from a starting qubit and a second has found nothing,
    then whenever one qubit of an image of that pair joins, the other is banned.

    Why it is safe: no least solution holds the pair, and a symmetry would send one that held an
    image of the pair to one that did.
    """
    done = pair_count
    pair_count = _add_pair(space, space.frames[1, QUBIT], space.frames[2, QUBIT], pair_count)
    while done < pair_count:
        first = np.int64(space.pairs[done, 0])
        second = np.int64(space.pairs[done, 1])
        pair_count = _add_pair(space, second, first, pair_count)  # type: ignore[arg-type]
        for image in starts.generators:
            pair_count = _add_pair(space, image[first], image[second], pair_count)
        done += 1
    return pair_count


@inlined
def _add_pair(space: Workspace, qubit: int, partner: int, pair_count: int) -> int:
    """Give a qubit a partner, and return the new number of pairs.

    Nothing is done if the qubit has no room for more, since a ban can always be done without.
    """
    count = space.partners[qubit, 0]
    for i in range(count):
        if space.partners[qubit, i + 1] == partner:
            return pair_count
    if count + 1 == space.partners.shape[1]:
        return pair_count
    space.partners[qubit, 0] = count + 1
    space.partners[qubit, count + 1] = partner
    space.pairs[pair_count, 0] = qubit
    space.pairs[pair_count, 1] = partner
    return pair_count + 1


@inlined
def ban_partners(space: Workspace, qubit: int, ban_count: int) -> int:
    """Ban each qubit that makes a finished pair with this one, which is in the cluster."""
    for i in range(space.partners[qubit, 0]):
        ban_count = ban(space, space.partners[qubit, i + 1], ban_count)
    return ban_count


@inlined
def forget_pairs(space: Workspace, pair_count: int) -> None:
    """Empty the record of pairs. Each holds a qubit of the orbit just banned, so adds nothing."""
    for i in range(pair_count):
        space.partners[space.pairs[i, 0], 0] = 0
