"""Light operators from a seeded random walk over information sets.

The rows of a generator matrix in systematic form tend to be light. Each step moves one row's pivot
to a random column, and weighs every row that this changes. Now and then sums of up to four rows are
weighed too, if they vanish on a few random columns, as a light sum is likely to (Stern, 1989).

A row is packed 64 qubits to a word. One more word, its *tag*, comes last. Each target has a random
number, and the tag is the XOR of those of the targets with which the row is odd. So tags add as
rows do, and a row whose tag is not 0 is a solution.
"""

from typing import NamedTuple

import numpy as np

from core.algebra import gf2
from core.algebra.gf2 import Matrix, Support
from core.compiling import Array, count_bits, inlined, kernel, lowest_bit

WORD_BITS = 64
TAG = -1  # the place of the tag in a packed row
MAX_SUMMED_ROWS = 640  # the table of pairs grows as the square of this
MAX_MOVES_BETWEEN_SUMS = 100
MAX_WINDOW_TRIES = 200
NO_PAIR = 0


class SumTables(NamedTuple):
    """Working space in which to find sums of four rows that vanish on a window of columns."""

    half: int  # how many rows each half has; 0 if there are too many to sum
    order: Array  # the rows, shuffled
    keys: Array  # by row: its entries in the window, as one number
    latest_pair: Array  # by key: the latest pair of rows whose sum has it, or NO_PAIR
    pairs: Array  # from 1: two rows, and the pair before them with the same key


def _packed(matrix: Matrix) -> Array:
    """Return the rows as words, with room for a tag after each and an empty row at the bottom."""
    entries = matrix.tocoo()
    words_per_row = (matrix.shape[1] + WORD_BITS - 1) // WORD_BITS
    words = np.zeros((matrix.shape[0] + 1, words_per_row + 1), np.int64)
    bits = 1 << (entries.col.astype(np.int64) % WORD_BITS)
    np.bitwise_or.at(words, (entries.row, entries.col // WORD_BITS), bits)
    return words


class RandomWalk:
    """A walk among the sums of `rows`, which looks for those that are odd on some of `targets`.

    With `conditions`, it keeps to the sums that are even on all of those.
    """

    def __init__(
        self,
        rows: Matrix,
        targets: Matrix,
        random: np.random.Generator,
        conditions: Matrix | None = None,
    ) -> None:
        self._rows = _packed(rows)
        odd = gf2.mod2(rows @ targets.T).tocoo()
        target_tags = random.integers(1, 1 << 63, targets.shape[0])
        np.bitwise_xor.at(self._rows[:, TAG], odd.row, target_tags[odd.col])
        if conditions is not None:
            syndromes = _packed(gf2.mod2(rows @ conditions.T))
            _eliminate(self._rows, syndromes)
            self._rows = self._rows[~syndromes.any(axis=1)]
        self._seed = random.integers(1 << 63, size=1)
        self.height = len(self._rows) - 1
        self.has_solutions = bool(self._rows[:, TAG].any())

    def advance(self, budget: int, upper: int) -> Support | None:
        """Do about `budget` work, and return a solution lighter than `upper` if one turns up."""
        best = np.zeros(self._rows.shape[1], np.int64)
        weight = _walk(self._rows, self._seed, self._sum_tables(), budget, upper, best)
        if weight == upper:
            return None
        bits = np.unpackbits(best[:TAG].view(np.uint8), bitorder="little")
        return tuple(np.flatnonzero(bits).tolist())

    def _sum_tables(self) -> SumTables:
        """Return empty tables, with about as many keys as there are pairs of rows in a half."""
        half = self.height // 2 if self.height <= MAX_SUMMED_ROWS else 0
        pair_count = half * (half + 1) // 2
        return SumTables(
            half=half,
            order=np.arange(self.height),
            keys=np.zeros(self.height + 1, np.int64),
            latest_pair=np.zeros(1 << pair_count.bit_length(), np.int32),
            pairs=np.zeros((pair_count + 1, 3), np.int32),
        )


@kernel
def _eliminate(rows: Array, syndromes: Array) -> None:
    """Add rows to later ones, until those that still have a syndrome have independent ones."""
    height, width = syndromes.shape
    for pivot in range(height):
        word = 0
        while word < width - 1 and not syndromes[pivot, word]:
            word += 1
        bit = syndromes[pivot, word] & -syndromes[pivot, word]  # the lowest that is set, or 0
        for row in range(pivot + 1, height):
            if syndromes[row, word] & bit:
                for i in range(word, width):
                    syndromes[row, i] ^= syndromes[pivot, i]
                for i in range(rows.shape[1]):
                    rows[row, i] ^= rows[pivot, i]


@inlined
def _random_below(seed: Array, limit: int) -> int:
    """Return a random number below `limit`, from Knuth's linear congruential generator."""
    seed[0] = seed[0] * 6364136223846793005 + 1442695040888963407
    top_half = (seed[0] >> 32) & 0xFFFFFFFF
    return int((top_half * limit) >> 32)


@inlined
def _weight(row: Array) -> int:
    """Return how many qubits a packed row holds."""
    total = 0
    for i in range(len(row) - 1):
        total += count_bits(row[i])
    return total


@inlined
def _random_qubit(row: Array, seed: Array) -> tuple[int, int]:
    """Return one of a packed row's qubits at random, as the place of its word and its bit."""
    to_skip = _random_below(seed, _weight(row))
    word = 0
    while to_skip >= count_bits(row[word]):
        to_skip -= count_bits(row[word])
        word += 1
    bits = row[word]
    for _ in range(to_skip):
        bits &= bits - 1  # clears the lowest
    return word, 1 << lowest_bit(bits)


@inlined
def _move_pivot(rows: Array, seed: Array, upper: int, best: Array) -> tuple[int, int]:
    """Clear a random column of a random row from all the other rows, and weigh those.

    Return the least weight so far, and how many rows changed. A lighter solution goes in `best`.
    """
    index = _random_below(seed, len(rows) - 1)
    pivot = rows[index]
    changed = 0
    if _weight(pivot) == 0:
        return upper, changed
    word, bit = _random_qubit(pivot, seed)
    for other in range(len(rows)):
        row = rows[other]
        if row[word] & bit and other != index:
            changed += 1
            for i in range(len(row)):
                row[i] ^= pivot[i]
            if row[TAG] and _weight(row) < upper:
                upper = _weight(row)
                for i in range(len(row)):
                    best[i] = row[i]
    return upper, changed


@inlined
def _read_window(rows: Array, seed: Array, keys: Array, key_count: int) -> None:
    """Give each row a key below `key_count`: its entries in random columns that are not pivots."""
    keys[:] = 0
    key_bit = 1
    for _ in range(MAX_WINDOW_TRIES):
        word = _random_below(seed, rows.shape[1] - 1)
        shift = _random_below(seed, WORD_BITS)
        column_weight = 0
        for row in range(len(rows)):
            entry = (rows[row, word] >> shift) & 1
            keys[row] = (keys[row] & ~key_bit) | (entry * key_bit)
            column_weight += entry
        if column_weight > 1:  # otherwise it is a pivot or empty, and the next try overwrites it
            key_bit <<= 1
        if key_bit >= key_count:
            break


@inlined
def _file_pairs(tables: SumTables, empty_row: int) -> int:
    """File the rows of the first half, alone and in pairs, by key. Return how many were filed."""
    tables.latest_pair[:] = NO_PAIR
    count = 0
    for i in range(tables.half):
        for j in range(i + 1):
            first = tables.order[i]
            second = tables.order[j] if j < i else empty_row
            key = tables.keys[first] ^ tables.keys[second]
            count += 1
            tables.pairs[count, 0] = first
            tables.pairs[count, 1] = second
            tables.pairs[count, 2] = tables.latest_pair[key]
            tables.latest_pair[key] = count
    return count


@inlined
def _word_of_sum(rows: Array, four: tuple[int, int, int, int], word: int) -> int:
    """Return one word of the sum of four rows."""
    first, second, third, fourth = four
    return int(rows[first, word] ^ rows[second, word] ^ rows[third, word] ^ rows[fourth, word])


@inlined
def _weigh_sum(rows: Array, four: tuple[int, int, int, int], upper: int, best: Array) -> int:
    """Put the sum of four rows in `best` if it is a lighter solution. Return the least weight."""
    width = rows.shape[1]
    weight = 0
    for word in range(width - 1):
        weight += count_bits(_word_of_sum(rows, four, word))
    if weight >= upper or _word_of_sum(rows, four, TAG) == 0:
        return upper
    for word in range(width):
        best[word] = _word_of_sum(rows, four, word)
    return weight


@inlined
def _try_sums(rows: Array, seed: Array, tables: SumTables, upper: int, best: Array) -> int:
    """Weigh each sum of two rows from one random half and two from the other whose keys cancel.

    Return the least weight so far.
    """
    order = tables.order
    for i in range(len(order)):
        j = _random_below(seed, i + 1)
        order[i], order[j] = order[j], order[i]
    _read_window(rows, seed, tables.keys, len(tables.latest_pair))
    empty_row = len(rows) - 1
    tries_left = 2 * _file_pairs(tables, empty_row)  # where rows are sparse, nearly all keys cancel
    for i in range(tables.half, 2 * tables.half):
        for j in range(tables.half, i + 1):
            third = order[i]
            fourth = order[j] if j < i else empty_row
            pair = tables.latest_pair[tables.keys[third] ^ tables.keys[fourth]]
            while pair != NO_PAIR and tries_left > 0:
                tries_left -= 1
                four = (tables.pairs[pair, 0], tables.pairs[pair, 1], third, fourth)
                upper = _weigh_sum(rows, four, upper, best)
                pair = tables.pairs[pair, 2]
    return upper


@inlined
def _work_of_move(height: int, width: int, changed: int) -> int:
    """Return roughly what `_move_pivot` costs, in the units of a budget."""
    return height + changed * (width + 4) + 20


@inlined
def _work_of_sums(height: int, width: int, half: int) -> int:
    """Return roughly what `_try_sums` costs, in the units of a budget."""
    return half * half * (width + 10) // 2 + 20 * height


@kernel
def _walk(rows: Array, seed: Array, tables: SumTables, budget: int, upper: int, best: Array) -> int:
    """Walk for about `budget` work. Return the least weight; if it is new, `best` has that row."""
    height, width = rows.shape
    moves_between_sums = min(height // 4 + 1, MAX_MOVES_BETWEEN_SUMS)
    while budget > 0:
        for _ in range(moves_between_sums):
            upper, changed = _move_pivot(rows, seed, upper, best)
            budget -= _work_of_move(height, width, changed)
            if budget < 0:
                return upper
        if tables.half > 0:
            upper = _try_sums(rows, seed, tables, upper, best)
            budget -= _work_of_sums(height, width, tables.half)
    return upper
