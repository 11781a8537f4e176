"""Upper bounds from a seeded random walk over information sets.

The rows of a generator matrix in systematic form tend to be light. Each step moves one row's
pivot to a random column, and weighs every row that this changes.
"""

import numpy as np

from core.algebra import gf2
from core.algebra.gf2 import Matrix, Support
from core.compiling import Array, kernel
from core.distance.problem import Problem

MAX_BITS = 200_000_000  # the packed matrix is dense, so large codes do without this method


def _packed(matrix: Matrix) -> Array:
    entries = matrix.tocoo()
    words = np.zeros((matrix.shape[0], -(-matrix.shape[1] // 64)), np.uint64)
    bits = np.uint64(1) << (entries.col % 64).astype(np.uint64)
    np.bitwise_or.at(words, (entries.row, entries.col // 64), bits)
    return words


class RandomWalk:
    def __init__(self, problem: Problem, seed: int = 0) -> None:
        rows = gf2.vstack(problem.stabilizers, problem.known)
        effects = gf2.vstack(
            gf2.zeros(problem.stabilizers.shape[0], problem.targets.shape[0]),
            gf2.mod2(problem.known @ problem.targets.T),
        )
        self._rows, self._effects = _packed(rows), _packed(effects)
        self._random = np.random.RandomState(seed)

    @staticmethod
    def suits(problem: Problem) -> bool:
        return bool((problem.stabilizers.shape[0] + problem.known.shape[0]) * problem.n <= MAX_BITS)

    def advance(self, budget: int, upper: int) -> Support | None:
        """Do about `budget` steps, and return a solution lighter than `upper` if one turns up."""
        draws = self._random.randint(1 << 30, size=(budget // (8 * len(self._rows)) + 1, 2))
        best = np.zeros(self._rows.shape[1], np.uint64)
        if _walk(self._rows, self._effects, draws.astype(np.int64), budget, upper, best) == upper:
            return None
        return tuple(np.flatnonzero(np.unpackbits(best.view(np.uint8), bitorder="little")).tolist())


@kernel
def _weight(words: Array, row: int) -> int:
    total = 0
    for i in range(words.shape[1]):
        # LLVM recognises this loop as a population count.
        word = words[row, i]
        while word:
            word &= word - np.uint64(1)
            total += 1
    return total


@kernel
def _walk(rows: Array, effects: Array, draws: Array, budget: int, upper: int, best: Array) -> int:
    height, width = rows.shape
    for draw in range(len(draws)):
        pivot = draws[draw, 0] % height
        ones = _weight(rows, pivot)
        if ones == 0:
            continue
        skip = draws[draw, 1] % ones
        at, word = 0, rows[pivot, 0]
        while skip or not word:
            if word:
                word &= word - np.uint64(1)
                skip -= 1
            else:
                at += 1
                word = rows[pivot, at]
        bit = word & ~(word - np.uint64(1))
        for row in range(height):
            if row == pivot or not rows[row, at] & bit:
                continue
            for i in range(width):
                rows[row, i] ^= rows[pivot, i]
            for i in range(effects.shape[1]):
                effects[row, i] ^= effects[pivot, i]
            budget -= 2 * width + 16
            if _weight(effects, row) and _weight(rows, row) < upper:
                upper = _weight(rows, row)
                for i in range(width):
                    best[i] = rows[row, i]
        budget -= 2 * height
        if budget < 0:
            break
    return upper
