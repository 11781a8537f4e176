"""Upper bounds: random walks in the whole code, and in subcodes that its symmetry suggests.

A light operator is often fixed by a subgroup, or lies within some of a subgroup's orbits. Either
kind forms a far smaller code, in which a walk finds it far sooner.
"""

from collections.abc import Sequence

import numpy as np

from core.algebra import gf2, permutations
from core.algebra.gf2 import Indices, Support
from core.distance.information_sets import RandomWalk
from core.distance.problem import Problem

MAX_BITS = 200_000_000  # a walk's matrix is dense, so large codes do without
MAX_SUBCODE_QUBITS = 2_000
MAX_SUBCODES = 200


class WitnessSearch:
    def __init__(self, problem: Problem) -> None:
        self._problem, self._random = problem, np.random.default_rng(0)
        rows = gf2.vstack(problem.stabilizers, problem.known)
        self._whole = RandomWalk(rows, problem.targets, self._random)
        self._subcodes: dict[bytes, RandomWalk] = {}
        self._turns = 0

    @staticmethod
    def suits(problem: Problem) -> bool:
        return bool((problem.stabilizers.shape[0] + problem.known.shape[0]) * problem.n <= MAX_BITS)

    def advance(self, budget: int, upper: int, generators: Sequence[Indices]) -> Support | None:
        """Do about `budget` steps, and return a solution lighter than `upper` if one turns up."""
        self._turns += 1
        if self._turns % 2 or not generators or self._problem.n > MAX_SUBCODE_QUBITS:
            return self._whole.advance(budget, upper)
        walk = self._subcode(self._classes(generators))
        if not walk.useful:
            return None
        return walk.advance(min(budget, 10 * walk.height**3), upper)

    def _element(self, generators: Sequence[Indices]) -> Indices:
        element = np.arange(self._problem.n)
        for _ in range(3):
            for generator in generators:
                element = _power(generator, int(self._random.integers(1_000)))[element]
        return element

    def _classes(self, generators: Sequence[Indices]) -> Indices:
        """A number for each qubit. Those with the same number are used together, and -1 never."""
        n, random = self._problem.n, self._random
        if random.random() < 1 / 3:
            elements = [self._element(generators) for _ in range(random.integers(1, 4))]
            orbit = permutations.orbit_numbers(elements, n)
            kept = random.permutation(orbit.max() + 1)[orbit] <= orbit.max() // 2
            return np.where(kept, np.arange(n), -1)
        element = self._element(generators)
        longest = int(np.bincount(permutations.orbit_numbers([element], n)).max())
        divisors = [d for d in range(1, longest) if longest % d == 0] or [1]
        return permutations.orbit_numbers([_power(element, random.choice(divisors))], n)

    def _subcode(self, classes: Indices) -> RandomWalk:
        problem, key = self._problem, classes.tobytes()
        if key not in self._subcodes:
            used = np.flatnonzero(classes >= 0)
            _, numbers = np.unique(classes[used], return_inverse=True)
            members = gf2.from_entries(numbers, used, (numbers.max() + 1, problem.n))
            conditions = gf2.vstack(problem.checks, problem.constraints)
            if len(self._subcodes) == MAX_SUBCODES:
                del self._subcodes[next(iter(self._subcodes))]
            self._subcodes[key] = RandomWalk(members, problem.targets, self._random, conditions)
        return self._subcodes[key]


def _power(permutation: Indices, exponent: int) -> Indices:
    result = np.arange(len(permutation))
    while exponent:
        if exponent % 2:
            result = permutation[result]
        permutation, exponent = permutation[permutation], exponent // 2
    return result
