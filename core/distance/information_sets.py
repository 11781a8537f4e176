"""Light operators from a seeded random walk over information sets.

The rows of a generator matrix in systematic form tend to be light. Each step moves one row's pivot
to a random column, and weighs every row that this changes. Now and then sums of up to four rows are
weighed too, if they vanish on a few random columns, as a light sum is likely to (Stern, 1989).
"""

import numpy as np

from core.algebra import gf2
from core.algebra.gf2 import Matrix, Support
from core.compiling import Array, kernel, lowest, ones, part

MAX_SUMMED_ROWS = 640


def _packed(matrix: Matrix) -> Array:
    """With a spare word at the end of each row, and an empty row at the bottom."""
    entries = matrix.tocoo()
    words = np.zeros((matrix.shape[0] + 1, -(-matrix.shape[1] // 64) + 1), np.int64)
    bits = 1 << entries.col.astype(np.int64) % 64
    np.bitwise_or.at(words, (entries.row, entries.col // 64), bits)
    return words


class RandomWalk:
    """A walk among the sums of `rows` that are even on all the `conditions`, if there are any. It
    looks for those that are odd on some of the `targets`."""

    def __init__(
        self,
        rows: Matrix,
        targets: Matrix,
        random: np.random.Generator,
        conditions: Matrix | None = None,
    ) -> None:
        # The spare word mixes a row's parities with the targets.
        self._rows, odd = _packed(rows), gf2.mod2(rows @ targets.T).tocoo()
        marks = random.integers(1, 1 << 63, targets.shape[0])
        np.bitwise_xor.at(self._rows[:, -1], odd.row, marks[odd.col])
        if conditions is not None:
            syndromes = _packed(gf2.mod2(rows @ conditions.T))
            _eliminate(self._rows, syndromes)
            self._rows = self._rows[~syndromes.any(axis=1)]
        self._seed = random.integers(1 << 63, size=1)
        self.height = len(self._rows) - 1
        self.useful = bool(self._rows[:, -1].any())

    def advance(self, budget: int, upper: int) -> Support | None:
        """Do about `budget` steps, and return a solution lighter than `upper` if one turns up."""
        best = np.zeros(self._rows.shape[1], np.int64)
        half = self.height // 2 if self.height <= MAX_SUMMED_ROWS else 0
        pairs = half * (half + 1) // 2
        scratch = (
            np.arange(self.height),
            np.zeros(self.height + 1, np.int64),
            np.zeros(1 << pairs.bit_length(), np.int32),
            np.zeros((pairs + 1, 3), np.int32),
        )
        if _walk(self._rows, self._seed, half, scratch, budget, upper, best) == upper:
            return None
        bits = np.unpackbits(best[:-1].view(np.uint8), bitorder="little")
        return tuple(np.flatnonzero(bits).tolist())


@kernel
def _eliminate(rows: Array, syndromes: Array) -> None:
    """Add rows to later ones, until those that still have a syndrome have independent ones."""
    height, width = syndromes.shape
    for pivot in range(height):
        at = 0
        while at < width - 1 and not syndromes[pivot, at]:
            at += 1
        bit = syndromes[pivot, at] & -syndromes[pivot, at]
        for row in range(pivot + 1, height):
            if syndromes[row, at] & bit:
                for i in range(at, width):
                    syndromes[row, i] ^= syndromes[pivot, i]
                for i in range(rows.shape[1]):
                    rows[row, i] ^= rows[pivot, i]


@part
def _below(seed: Array, limit: int) -> int:
    """A random number, from Knuth's linear congruential generator."""
    seed[0] = seed[0] * 6364136223846793005 + 1442695040888963407
    return int((seed[0] >> 32 & 0xFFFFFFFF) * limit >> 32)


@part
def _weight(row: Array) -> int:
    total = 0
    for i in range(len(row) - 1):
        total += ones(row[i])
    return total


@part
def _move_pivot(rows: Array, seed: Array, upper: int, best: Array) -> tuple[int, int]:
    """One step. Returns the least weight so far, and how many rows changed."""
    index = _below(seed, len(rows) - 1)
    pivot, changed = rows[index], 0
    if not _weight(pivot):
        return upper, changed
    at, skip = 0, _below(seed, _weight(pivot))
    while skip >= ones(pivot[at]):
        skip -= ones(pivot[at])
        at += 1
    word = pivot[at]
    for _ in range(skip):
        word &= word - 1
    bit = 1 << lowest(word)
    for other in range(len(rows)):
        row = rows[other]
        if row[at] & bit and other != index:
            changed += 1
            for i in range(len(row)):
                row[i] ^= pivot[i]
            if row[-1] and _weight(row) < upper:
                upper = _weight(row)
                for i in range(len(row)):
                    best[i] = row[i]
    return upper, changed


@part
def _read_window(rows: Array, seed: Array, keys: Array, values: int) -> None:
    """Give each row a key below `values`: its entries in random columns that are not pivots."""
    keys[:] = 0
    bit = 1
    for _ in range(200):
        at, shift = _below(seed, rows.shape[1] - 1), _below(seed, 64)
        filled = 0
        for row in range(len(rows)):
            entry = rows[row, at] >> shift & 1
            keys[row] = keys[row] & ~bit | entry * bit
            filled += entry
        bit <<= filled > 1
        if bit >= values:
            break


@part
def _sum_rows(
    rows: Array, seed: Array, half: int, scratch: tuple[Array, ...], upper: int, best: Array
) -> int:
    """Weigh each sum of two rows from one random half and two from the other whose keys cancel."""
    order, keys, latest, pairs = scratch
    for i in range(len(order)):
        j = _below(seed, i + 1)
        order[i], order[j] = order[j], order[i]
    _read_window(rows, seed, keys, len(latest))
    latest[:] = 0
    count, empty, width = 0, len(rows) - 1, rows.shape[1]
    for i in range(half):
        for j in range(i + 1):
            a, b = order[i], order[j] if j < i else empty
            count += 1
            pairs[count, 0], pairs[count, 1], pairs[count, 2] = a, b, latest[keys[a] ^ keys[b]]
            latest[keys[a] ^ keys[b]] = count
    allowed = 2 * count  # where the rows are sparse, nearly all keys cancel
    for i in range(half, 2 * half):
        for j in range(half, i + 1):
            c, d = order[i], order[j] if j < i else empty
            match = latest[keys[c] ^ keys[d]]
            while match and allowed:
                allowed -= 1
                a, b, match = pairs[match, 0], pairs[match, 1], pairs[match, 2]
                weight = 0
                for at in range(width - 1):
                    weight += ones(rows[a, at] ^ rows[b, at] ^ rows[c, at] ^ rows[d, at])
                if weight < upper and rows[a, -1] ^ rows[b, -1] ^ rows[c, -1] ^ rows[d, -1]:
                    upper = weight
                    for at in range(width):
                        best[at] = rows[a, at] ^ rows[b, at] ^ rows[c, at] ^ rows[d, at]
    return upper


@kernel
def _walk(
    rows: Array,
    seed: Array,
    half: int,
    scratch: tuple[Array, ...],
    budget: int,
    upper: int,
    best: Array,
) -> int:
    height, width = rows.shape
    while budget > 0:
        for _ in range(min(height // 4 + 1, 100)):
            upper, changed = _move_pivot(rows, seed, upper, best)
            budget -= height + changed * (width + 4) + 20
            if budget < 0:
                return upper
        if half:
            upper = _sum_rows(rows, seed, half, scratch, upper, best)
            budget -= half * half * (width + 10) // 2 + 20 * height
    return upper
