"""Upper bounds: random walks in the whole code, and in subcodes that its symmetry suggests.

A light operator is often fixed by a subgroup, or lies within some of a subgroup's orbits. Either
kind forms a far smaller code, in which a walk finds it far sooner. Nothing here bears on a lower
bound, and whatever is found is checked by the solver.
"""

from collections.abc import Sequence

import numpy as np

from core.algebra import gf2, permutations
from core.algebra.gf2 import Indices, Support
from core.distance.information_sets import RandomWalk
from core.distance.problem import Problem

MAX_BITS = 200_000_000  # a walk's matrix is dense, so large codes do without
MAX_SUBCODE_QUBITS = 2_000
MAX_SUBCODES = 200  # whose walks are kept
SUBCODE_WORK_FACTOR = 10  # a subcode's step is at most this times the cube of its dimension
CHANCE_OF_SOME_ORBITS = 1 / 3  # as against a subcode that a subgroup fixes
MAX_SUBGROUP_GENERATORS = 3
MIXING_ROUNDS = 3  # a random element is this many products of powers of every generator
MAX_EXPONENT = 1_000
UNUSED = -1  # the bundle of a qubit that a subcode leaves out


class WitnessSearch:
    """Seeded random walks, by turns in the whole code and in a random subcode.

    A subcode is given by *bundles*: a number for each qubit. Its operators act on all the qubits
    of a bundle or on none.
    """

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._random = np.random.default_rng(0)
        rows = gf2.vstack(problem.stabilizers, problem.known)
        self._whole_code = RandomWalk(rows, problem.targets, self._random)
        self._subcodes: dict[bytes, RandomWalk] = {}
        self._turns = 0

    @staticmethod
    def suits(problem: Problem) -> bool:
        """Return whether the walk's dense matrix is small enough to hold."""
        rows = problem.stabilizers.shape[0] + problem.known.shape[0]
        return bool(rows * problem.n <= MAX_BITS)

    def advance(self, budget: int, upper: int, generators: Sequence[Indices]) -> Support | None:
        """Do about `budget` work, and return a solution lighter than `upper` if one turns up."""
        self._turns += 1
        if self._turns % 2 == 1 or not generators or self._problem.n > MAX_SUBCODE_QUBITS:
            return self._whole_code.advance(budget, upper)
        if self._random.random() < CHANCE_OF_SOME_ORBITS:
            bundles = self._within_some_orbits(generators)
        else:
            bundles = self._fixed_by_an_element(generators)
        walk = self._walk_in_subcode(bundles)
        if not walk.has_solutions:
            return None
        return walk.advance(min(budget, SUBCODE_WORK_FACTOR * walk.height**3), upper)

    def _random_element(self, generators: Sequence[Indices]) -> Indices:
        """Return a random product of the generators."""
        element = np.arange(self._problem.n)
        for _ in range(MIXING_ROUNDS):
            for generator in generators:
                exponent = int(self._random.integers(MAX_EXPONENT))
                element = _power(generator, exponent)[element]
        return element

    def _within_some_orbits(self, generators: Sequence[Indices]) -> Indices:
        """Return the bundles of the operators within half of the orbits of a random subgroup."""
        n = self._problem.n
        count = self._random.integers(1, MAX_SUBGROUP_GENERATORS + 1)
        elements = [self._random_element(generators) for _ in range(count)]
        orbit_of = permutations.orbit_numbers(elements, n)
        last_orbit = orbit_of.max()
        is_kept = self._random.permutation(last_orbit + 1) <= last_orbit // 2
        return np.where(is_kept[orbit_of], np.arange(n), UNUSED)

    def _fixed_by_an_element(self, generators: Sequence[Indices]) -> Indices:
        """Return the bundles of the operators that a power of a random element leaves the same."""
        n = self._problem.n
        element = self._random_element(generators)
        longest_cycle = int(np.bincount(permutations.orbit_numbers([element], n)).max())
        divisors = [i for i in range(1, longest_cycle) if longest_cycle % i == 0]
        exponent = self._random.choice(divisors or [1])
        return permutations.orbit_numbers([_power(element, exponent)], n)

    def _walk_in_subcode(self, bundles: Indices) -> RandomWalk:
        """Return the walk in a subcode, where it left off if the subcode was visited lately."""
        problem = self._problem
        key = bundles.tobytes()
        if key not in self._subcodes:
            used = np.flatnonzero(bundles != UNUSED)
            _, row_of = np.unique(bundles[used], return_inverse=True)
            rows = gf2.from_entries(row_of, used, (row_of.max() + 1, problem.n))
            conditions = gf2.vstack(problem.checks, problem.constraints)
            if len(self._subcodes) == MAX_SUBCODES:
                oldest = next(iter(self._subcodes))
                del self._subcodes[oldest]
            self._subcodes[key] = RandomWalk(rows, problem.targets, self._random, conditions)
        return self._subcodes[key]


def _power(permutation: Indices, exponent: int) -> Indices:
    """Return a power of a permutation, by repeated squaring."""
    result = np.arange(len(permutation))
    while exponent:
        if exponent % 2 == 1:
            result = permutation[result]
        permutation = permutation[permutation]
        exponent //= 2
    return result
