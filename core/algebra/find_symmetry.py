"""Find R and C for a bare matrix: an automorphism whose orbits all have one length."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from core.algebra import permutations
from core.algebra.automorphisms import AutomorphismSearch
from core.algebra.gf2 import Indices, Matrix
from core.algebra.symmetric import SymmetricMatrix
from core.errors import InputError

SECONDS = 10
MAX_ELEMENTS = 3_000
MAX_ENTRIES = 10_000_000  # elements examined × points moved


@dataclass(frozen=True)
class Survey:
    """A symmetry for each order found, as a permutation of the columns and then the rows."""

    found: dict[int, Indices]
    complete: bool
    """Whether every automorphism was examined."""
    common_factor: int
    """Any possible order divides this."""

    def verdict(self, l: int | None = None) -> str:
        """Why there is no symmetry of order l to give, or of any order."""
        wanted = f"symmetry whose orbits all have {f'length {l}' if l else 'one length'}"
        if self.complete or (self.common_factor % l if l else self.common_factor == 1):
            verdict = f"I has no {wanted}; this is proven."
        else:
            verdict = (
                f"The search gave up without finding a {wanted}; one may still exist, and can be "
                "given as r and c."
            )
        orders = ", ".join(map(str, sorted(self.found)))
        return f"{verdict} Orders found: {orders}." if orders else verdict


def find_symmetry(i: Matrix, l: int) -> SymmetricMatrix:
    """I with a symmetry of order l, or an error that says whether none exists."""
    result = survey(i)
    if l in result.found:
        columns, rows = np.split(result.found[l], [i.shape[1]])
        return SymmetricMatrix(i, rows - i.shape[1], columns)
    raise InputError(result.verdict(l))


def survey(i: Matrix) -> Survey:
    """Search the automorphisms of the matrix I."""
    size = sum(i.shape)
    if math.gcd(*i.shape) == 1:
        return Survey({}, True, 1)
    search = AutomorphismSearch(i)
    result = search.result(wait=SECONDS)
    search.close()
    if result is None:
        return Survey({}, False, math.gcd(*i.shape))
    generators = [np.array(generator[:size]) for generator in result]
    common = math.gcd(*_orbit_lengths([np.arange(size), *generators]))
    most = min(MAX_ELEMENTS, MAX_ENTRIES // size)
    group = _whole_group(generators, size, most)
    orders = [d for d in range(2, common + 1) if common % d == 0]
    found: dict[int, Indices] = {}
    for element in group or _random_elements(generators, most):
        if len(found) == len(orders):
            break
        lengths = _orbit_lengths([element])
        order = math.lcm(*lengths)
        for l in orders:
            power = order // l
            if l not in found and all(n == l * math.gcd(n, power) for n in lengths) and power:
                found[l] = _power(element, power)
    return Survey(found, group is not None, common)


def _orbit_lengths(generators: list[Indices]) -> list[int]:
    orbit = permutations.orbit_numbers(generators, len(generators[0]))
    return [int(length) for length in np.unique(np.bincount(orbit))]


def _whole_group(generators: list[Indices], size: int, most: int) -> list[Indices] | None:
    elements = [np.arange(size)]
    seen = {elements[0].tobytes()}
    for element in elements:
        for product in (generator[element] for generator in generators):
            if product.tobytes() not in seen:
                if len(elements) >= most:
                    return None
                seen.add(product.tobytes())
                elements.append(product)
    return elements


def _random_elements(generators: list[Indices], count: int) -> Iterator[Indices]:
    """Product replacement, seeded."""
    random = np.random.RandomState(0)
    pool = generators * math.ceil(10 / len(generators))
    running = pool[0]
    for _ in range(count):
        for a, offset in random.randint(len(pool) - 1, size=(5, 2)):
            pool[a] = pool[a][pool[(a + 1 + offset) % len(pool)]]
            running = running[pool[a]]
        yield running


def _power(permutation: Indices, exponent: int) -> Indices:
    result = np.arange(len(permutation))
    for bit in f"{exponent:b}":
        result = permutation[result[result]] if bit == "1" else result[result]
    return result
