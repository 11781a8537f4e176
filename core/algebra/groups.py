"""A finite group, as the way in which its generators permute its elements."""

import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from core import limits
from core.algebra import gf2, permutations, words
from core.algebra.gf2 import Indices
from core.algebra.permutations import GroupListing
from core.algebra.words import Sum, Table, Word
from core.errors import InputError, quoted

GENERATOR_LETTERS = "xyzw"
IDENTITY = 0
EXPONENTS_SUGGESTED = 8


class Plane(NamedTuple):
    """Two commuting generators with yᵐ = 1 and xˡ·yᵗ = 1, where t is the twist."""

    l: int
    m: int
    twist: int
    exponents: Indices
    """For each element, the exponents of x (below l) and of y (below m)."""


class _LastStep(NamedTuple):
    """How an element is reached: it is `parent` times a generator to the power `sign`, ±1."""

    parent: int
    generator: int
    sign: int


@dataclass(frozen=True, eq=False)
class Group:
    """A group with numbered elements, of which 0 is the identity."""

    letters: str
    """The name of each generator."""
    steps: Indices
    """steps[s, h] is the element h times generator s."""
    radices: tuple[int, ...] = ()
    """If the elements are numbered as xⁱyʲ… in order, the bounds on i, j and so on."""

    def __len__(self) -> int:
        return int(self.steps.shape[1])

    def right(self, word: Word) -> Indices:
        """Return the permutation h → h·g, where g is the word's element."""
        return self._action(self.steps, word)

    def left(self, word: Word) -> Indices:
        """Return the permutation h → g·h, where g is the word's element."""
        steps = self.steps if self.is_abelian else self._left_steps
        return self._action(steps, word[::-1])

    def element(self, word: Word) -> int:
        """Return the number of the word's element."""
        return int(self.right(word)[IDENTITY])

    def support(self, terms: Sum) -> list[int]:
        """Return the elements of a sum that do not cancel in pairs."""
        elements: set[int] = set()
        for word in terms:
            elements ^= {self.element(word)}
        return sorted(elements)

    def word(self, element: int) -> Word:
        """Return a word for an element: xⁱyʲ… if they are numbered so, or else a shortest one."""
        if self.radices:
            exponents = map(int, np.unravel_index(element, self.radices))
            return tuple(zip(self.letters, exponents, strict=True))
        backwards = []
        while element != IDENTITY:
            step = self._last_steps[element]
            backwards.append((self.letters[step.generator], step.sign))
            element = step.parent
        return words.simplified(tuple(reversed(backwards)))

    def name(self, element: int) -> str:
        """Return an element as a paper prints it."""
        return words.printed(self.word(element))

    def expand(self, table: Table, *, on_right: bool) -> gf2.Matrix:
        """Return a table as a binary matrix, with each term replaced by its permutation matrix.

        A table that acts on the right is indexed by (element, place in the table), and one that
        acts on the left by (place in the table, element).
        """
        places = []
        terms: list[Word] = []
        for i, row in enumerate(table):
            for j, entry in enumerate(row):
                places += [(i, j)] * len(entry)
                terms += entry
        order = len(self)
        limits.require_ones(len(terms) * order)
        multiply = self.right if on_right else self.left
        actions = {word: multiply(word) for word in dict.fromkeys(terms)}

        # The arrays below have a row for each term, and a column for each element.
        table_rows, table_columns = np.array(places, dtype=np.int64).reshape(-1, 2).T
        images = np.array([actions[word] for word in terms], dtype=np.int64).reshape(-1, order)
        elements = np.arange(order)
        height, width = len(table), len(table[0])
        if on_right:
            rows = elements * height + table_rows[:, None]
            columns = images * width + table_columns[:, None]
        else:
            rows = table_rows[:, None] * order + elements
            columns = table_columns[:, None] * order + images
        return gf2.from_entries(rows, columns, (order * height, order * width))

    @property
    def elements_by_distance(self) -> list[int]:
        """The elements, in order of their distance from the identity."""
        return [IDENTITY, *self._last_steps]

    @cached_property
    def is_abelian(self) -> bool:
        """Whether every two generators commute."""
        return all(
            first[second[IDENTITY]] == second[first[IDENTITY]]
            for first, second in itertools.combinations(self.steps, 2)
        )

    @cached_property
    def centre(self) -> list[Word]:
        """Generators for the subgroup of elements that commute with every other."""
        if self.is_abelian:
            candidates: list[Word] = [((letter, 1),) for letter in self.letters]
        else:
            is_central = np.all(self.steps == self._left_steps, axis=0)
            candidates = [
                self.word(element) for element in self.elements_by_distance if is_central[element]
            ]
        generators: list[Word] = []
        coset = np.arange(len(self))  # of the subgroup that the generators so far generate
        for word in candidates:
            if coset[self.element(word)] != coset[IDENTITY]:
                generators.append(word)
                coset = permutations.orbit_numbers(list(map(self.right, generators)), len(self))
        return generators

    @cached_property
    def plane(self) -> Plane | None:
        """The group as a twisted torus, if it has just two generators and they commute."""
        if len(self.letters) != 2 or not self.is_abelian:
            return None
        times_x, times_y = self.steps
        row = np.array(_powers(times_y))
        m = len(row)
        l = len(self) // m
        exponents = np.empty((len(self), 2), dtype=np.int64)
        for i in range(l):
            exponents[row, 0] = i
            exponents[row, 1] = np.arange(m)
            row = times_x[row]
        # The row now starts at xˡ, which is y to the power −t.
        twist = -int(exponents[row[0], 1]) % m
        if 2 * twist > m:
            twist -= m
        return Plane(l, m, twist, exponents)

    @cached_property
    def as_cycle(self) -> list[int] | None:
        """If the group is cyclic, the powers of one element that generates it."""
        orders = [_order(step) for step in self.steps]
        if not self.is_abelian or math.lcm(*orders) < len(self):
            return None
        if len(self) in orders:
            return _powers(self.steps[orders.index(len(self))])
        # In a cyclic group, some g·hⁱ generates all that g and h do together.
        generator = self.steps[0]
        for step in self.steps[1:]:
            joint_order = math.lcm(_order(generator), _order(step))
            while _order(generator) < joint_order:
                generator = step[generator]
        return _powers(generator)

    def _action(self, steps: Indices, word: Word) -> Indices:
        """Return the permutation that takes the steps of a word's letters in turn."""
        images = np.arange(len(self))
        for letter, exponent in word:
            if letter not in self.letters:
                raise InputError(
                    f"There is no generator {quoted(letter)}; this group is generated by "
                    f"{', '.join(self.letters)}, as in 1+{self.letters[0]}^2."
                )
            step = steps[self.letters.index(letter)]
            # Every element to the power of the group's order is the identity.
            images = permutations.power(step, exponent % len(self))[images]
        return images

    @cached_property
    def _last_steps(self) -> dict[int, _LastStep]:
        """The last step of a shortest way to each element but the identity, breadth first."""
        moves = []
        for sign, steps in ((1, self.steps), (-1, self._inverse_steps)):
            moves += [(generator, sign, images) for generator, images in enumerate(steps.tolist())]
        last_steps = {}
        queue = [IDENTITY]
        for element in queue:  # the queue grows as the loop runs
            for generator, sign, images in moves:
                reached = images[element]
                if reached != IDENTITY and reached not in last_steps:
                    last_steps[reached] = _LastStep(element, generator, sign)
                    queue.append(reached)
        return last_steps

    @cached_property
    def _inverse_steps(self) -> Indices:
        """Like `steps`, for the inverse of each generator."""
        return np.argsort(self.steps, axis=1)

    @cached_property
    def _left_steps(self) -> Indices:
        """Like `steps`, for generator s times h. If h = p·t, then s·h = (s·p)·t."""
        left_steps = np.empty_like(self.steps)
        left_steps[:, IDENTITY] = self.steps[:, IDENTITY]
        for element, (parent, generator, sign) in self._last_steps.items():
            steps = self.steps if sign == 1 else self._inverse_steps
            left_steps[:, element] = steps[generator, left_steps[:, parent]]
        return left_steps


def _powers(times_element: Indices) -> list[int]:
    """Return 1, g, g² and so on, given the permutation that multiplies by g."""
    return permutations.cycles(times_element)[0]


def _order(times_element: Indices) -> int:
    """Return the order of g, given the permutation that multiplies by g."""
    return len(_powers(times_element))


def cyclic_product(orders: Sequence[int]) -> Group:
    """Return the product of cyclic groups of these orders, generated by x, y, z and w in turn."""
    limits.require_product_group(math.prod(orders))
    elements = np.arange(math.prod(orders)).reshape(orders)
    steps = [np.roll(elements, -1, axis).ravel() for axis in range(len(orders))]
    return Group(GENERATOR_LETTERS[: len(orders)], np.array(steps), tuple(orders))


def twisted_torus(l: int, m: int, twist: int) -> Group:
    """Return the abelian group with yᵐ = 1 and xˡ·yᵗ = 1, where t is the twist."""
    times_x, times_y = cyclic_product((l, m)).steps
    # Only the last m elements differ from the untwisted group's: xˡ⁻¹yʲ·x = yʲ⁻ᵗ.
    times_x[-m:] = (np.arange(m) - twist % m) % m
    return Group("xy", np.array([times_x, times_y]), (l, m))


def semidirect(l: int, m: int, q: int) -> Group:
    """Return the group with xˡ = yᵐ = 1 and y·x·y⁻¹ = x^q."""
    _, times_y = cyclic_product((l, m)).steps
    if pow(q, m, l) != 1 % l:
        usable = [str(other) for other in range(1, l) if pow(other, m, l) == 1]
        raise InputError(
            f"q = {q} gives no semidirect product: q^{m} must be 1 modulo {l}, but it is "
            f"{pow(q, m, l)}. Try q = {', '.join(usable[:EXPONENTS_SUGGESTED])}."
        )
    # Element i·m + j is xⁱyʲ. Multiplying it by x adds qʲ to i.
    i, j = np.divmod(np.arange(l * m), m)
    powers_of_q = np.array([pow(q, exponent, l) for exponent in range(m)])
    times_x = (i + powers_of_q[j]) % l * m + j
    return Group("xy", np.array([times_x, times_y]), (l, m))


def generated_by(generators: Sequence[Indices]) -> Group:
    """Return the group that some permutations generate. In h·g, h is applied first."""
    points = max(map(len, generators))
    listing = GroupListing(generators, points, most=limits.MAX_PRODUCT_GROUP)
    limits.require_product_group(len(listing))
    return Group(GENERATOR_LETTERS[: len(generators)], listing.products.T)
