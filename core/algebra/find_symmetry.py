"""Find R and C for a bare matrix: an automorphism whose orbits all have one length."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from core.algebra import permutations
from core.algebra.automorphisms import AutomorphismSearch
from core.algebra.gf2 import Indices, Matrix
from core.algebra.permutations import GroupListing
from core.algebra.symmetric import SymmetricMatrix
from core.errors import InputError

SECONDS = 10  # for bliss to find the group's generators
MAX_ELEMENTS = 3_000
MAX_ENTRIES = 10_000_000  # elements examined × points moved
POOL_SIZE = 10  # of the elements from which random ones are made
STEPS_PER_RANDOM_ELEMENT = 5


@dataclass(frozen=True)
class Survey:
    """What a search of a matrix's automorphisms found."""

    symmetries: dict[int, Indices]
    """For each orbit length found, a symmetry: a permutation of the columns and then the rows."""
    complete: bool
    """Whether every automorphism was examined."""
    common_factor: int
    """Every possible orbit length divides this."""

    def why_none(self, l: int | None = None) -> str:
        """Say why there is no symmetry of order l to give, or without l, none of any order."""
        if l:
            wanted = f"symmetry whose orbits all have length {l}"
            is_impossible = self.common_factor % l != 0
        else:
            wanted = "symmetry whose orbits all have one length"
            is_impossible = self.common_factor == 1
        if self.complete or is_impossible:
            verdict = f"I has no {wanted}; this is proven."
        else:
            verdict = (
                f"The search gave up without finding a {wanted}; one may still exist, and can be "
                "given as r and c."
            )
        orders = ", ".join(map(str, sorted(self.symmetries)))
        return f"{verdict} Orders found: {orders}." if orders else verdict


def find_symmetry(i: Matrix, l: int) -> SymmetricMatrix:
    """Return I with a symmetry of order l. If none is found, the error says whether one exists."""
    result = survey(i)
    if l not in result.symmetries:
        raise InputError(result.why_none(l))
    columns = i.shape[1]
    symmetry = result.symmetries[l]
    return SymmetricMatrix(i, row_map=symmetry[columns:] - columns, column_map=symmetry[:columns])


def survey(i: Matrix) -> Survey:
    """Search the automorphisms of I for a symmetry of each possible order."""
    common_factor = math.gcd(*i.shape)
    if common_factor == 1:
        return Survey({}, complete=True, common_factor=1)
    try:
        return _cached_survey(_MatrixKey(i))
    except TimeoutError:  # not cached, since a less busy machine may finish
        return Survey({}, complete=False, common_factor=common_factor)


class _MatrixKey:
    """A matrix as the key of a cache, equal to any other with the same entries."""

    def __init__(self, matrix: Matrix) -> None:
        self.matrix = matrix
        self._entries = (matrix.shape, matrix.indptr.tobytes(), matrix.indices.tobytes())

    def __hash__(self) -> int:
        return hash(self._entries)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _MatrixKey) and self._entries == other._entries


@lru_cache(maxsize=4)
def _cached_survey(key: _MatrixKey) -> Survey:
    """Examine the whole automorphism group if it is small, and otherwise random elements of it."""
    size = sum(key.matrix.shape)
    generators = _automorphism_generators(key.matrix)
    # Each orbit of the whole group is made of orbits of the symmetry.
    common_factor = math.gcd(*_orbit_lengths(generators, size))
    orders = [l for l in range(2, common_factor + 1) if common_factor % l == 0]

    most = min(MAX_ELEMENTS, MAX_ENTRIES // size)
    group = GroupListing(generators, size, most)
    elements = group if group.is_complete else _random_elements(generators, most)
    return Survey(_symmetries_among_powers(elements, orders), group.is_complete, common_factor)


def _automorphism_generators(i: Matrix) -> list[Indices]:
    """Return permutations of the columns and then the rows, or raise TimeoutError."""
    search = AutomorphismSearch(i)
    try:
        generators = search.result(wait=SECONDS)
    finally:
        search.close()
    if generators is None:
        raise TimeoutError
    return [np.array(generator[: sum(i.shape)]) for generator in generators]


def _symmetries_among_powers(elements: Iterable[Indices], orders: list[int]) -> dict[int, Indices]:
    """Return, for each of the orders, the first power of an element whose cycles all have it."""
    symmetries: dict[int, Indices] = {}
    for element in elements:
        if len(symmetries) == len(orders):
            break
        lengths = _orbit_lengths([element], len(element))
        element_order = math.lcm(*lengths)
        for l in orders:
            exponent = element_order // l
            if l in symmetries or exponent == 0:
                continue
            # The e-th power splits a cycle of length n into cycles of length n / gcd(n, e).
            if all(length // math.gcd(length, exponent) == l for length in lengths):
                symmetries[l] = permutations.power(element, exponent)
    return symmetries


def _orbit_lengths(generators: list[Indices], size: int) -> list[int]:
    """Return the different lengths of the orbits of the group that some permutations generate."""
    orbit = permutations.orbit_numbers(generators, size)
    return [int(length) for length in np.unique(np.bincount(orbit))]


def _random_elements(generators: list[Indices], count: int) -> Iterator[Indices]:
    """Yield random elements of a group by product replacement, the same ones on every run."""
    random = np.random.RandomState(0)
    pool = generators * math.ceil(POOL_SIZE / len(generators))
    product = pool[0]
    for _ in range(count):
        for replaced, offset in random.randint(len(pool) - 1, size=(STEPS_PER_RANDOM_ELEMENT, 2)):
            partner = (replaced + 1 + offset) % len(pool)
            pool[replaced] = pool[replaced][pool[partner]]
            product = product[pool[replaced]]
        yield product
