"""List a group's elements from generators and relations, by Todd and Coxeter's method.

sympy's is ten to a hundred times slower, and limits the names made but not the work done, so it
cannot promise a quick refusal.
"""

from collections.abc import Sequence

import numpy as np

from core import limits
from core.algebra.groups import Group
from core.algebra.words import Word
from core.errors import InputError

UNKNOWN = -1


class _Table:
    """Where each move leads from each name. Move 2s is generator s, and 2s + 1 its inverse.
    Names that prove to be one element are merged into the earliest."""

    def __init__(self, moves: int) -> None:
        self.rows, self.same, self.work = [[UNKNOWN] * moves], [0], 0

    def find(self, name: int) -> int:
        same = self.same
        while same[name] != name:
            same[name] = same[same[name]]
            name = same[name]
        return name

    def join(self, start: int, move: int, end: int | None = None) -> int:
        if end is None:
            end = len(self.rows)
            self.rows.append([UNKNOWN] * len(self.rows[0]))
            self.same.append(end)
            self.work += 8
        self.rows[start][move], self.rows[end][move ^ 1] = end, start
        return end

    def merge(self, first: int, second: int) -> None:
        pairs = [(first, second)]
        while pairs:
            kept, gone = sorted(map(self.find, pairs.pop()))
            if kept == gone:
                continue
            self.same[gone] = kept
            self.work += 4 * len(self.rows[0])
            for move, end in enumerate(self.rows[gone]):
                if self.rows[kept][move] == UNKNOWN:
                    self.rows[kept][move] = end
                elif end != UNKNOWN:
                    pairs.append((self.rows[kept][move], end))

    def close(self, name: int, moves: Sequence[int]) -> None:
        """Make some moves lead from a name back to it, working in from both ends."""
        rows, front, back, i, j = self.rows, name, name, 0, len(moves)
        self.work += j + 4
        while True:
            while i < j and (end := rows[front][moves[i]]) != UNKNOWN:
                front, i = self.find(end), i + 1
            while i < j and (end := rows[back][moves[j - 1] ^ 1]) != UNKNOWN:
                back, j = self.find(end), j - 1
            if i == j:
                return self.merge(front, back)
            self.join(front, moves[i], back if j == i + 1 else None)


def presented(letters: str, relators: Sequence[Word]) -> Group:
    """The largest group in which each relator is the identity."""
    limits.require_short_word(sum(abs(exponent) for word in relators for _, exponent in word))
    loops = [
        [2 * letters.index(s) + (e < 0) for s, e in word for _ in range(abs(e))]
        for word in relators
    ]
    table, name = _Table(2 * len(letters)), 0
    while name < len(table.rows):
        if table.work > limits.MAX_PRESENTATION_STEPS:
            raise InputError(
                "This group is infinite, or too large to list from a presentation within "
                f"{limits.MAX_PRESENTATION_STEPS:,} steps. Check that no relation is missing, or "
                "give the group as permutations."
            )
        for loop in loops:
            if table.same[name] == name:
                table.close(name, loop)
        for move, end in enumerate(table.rows[name]):
            if end == UNKNOWN and table.same[name] == name:
                table.join(name, move)
        name += 1
    alive = [name for name, same in enumerate(table.same) if same == name]
    limits.require_product_group(len(alive))
    ends = [[table.find(end) for end in table.rows[name][::2]] for name in alive]
    return Group(letters, np.searchsorted(alive, ends).T)
