"""Close the bounds on one problem, a few milliseconds at a time.

The schedule counts work, not seconds, so that on one thread it always finds the same witness.
Kernels are imported at the first step, which keeps numba away from the first picture.
"""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from concurrent.futures import Executor
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from core.algebra import gf2
from core.algebra.gf2 import Matrix
from core.distance.bounds import Bounds
from core.distance.problem import Problem
from core.distance.symmetry import Symmetries, starting_orbits

if TYPE_CHECKING:
    from core.distance.cluster import Level
    from core.distance.cluster_kernel import Tables
    from core.distance.information_sets import RandomWalk
    from core.distance.shortest_cycle import CycleSearch

STEP = 3_000_000  # units of work, about 5 ms
HARD = 1_000_000  # a level that takes this much makes threads worth their cost
SETUP_COST = 2_000  # roughly the work, for each qubit, of starting the random walk
GENTLE_GROWTH = 3


class Solver(ABC):
    """Bounds that only ever tighten, and only on evidence."""

    _WORKING_MEMORY: tuple[str, ...] = ()

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        witness = problem.first_solution()
        self.bounds = Bounds(1, len(witness), witness)
        self.floor = 1
        """A lower bound on the whole code's distance of the same type."""

    def offer(self, support: Sequence[int]) -> None:
        """Take this as the witness if it is a lighter solution."""
        if len(support) < self.bounds.upper and self.problem.accepts(support):
            self._tighten(Bounds(self.bounds.lower, len(support), tuple(support)))

    def rule_out_below(self, weight: int) -> None:
        if weight > self.bounds.lower:
            self._tighten(Bounds(weight, self.bounds.upper, self.bounds.witness))

    @abstractmethod
    def step(self, pool: Executor, threads: int) -> None:
        """Work for a few milliseconds."""

    def _found(self, support: Sequence[int] | None) -> None:
        """A method's own find must be a solution."""
        if support is not None:
            if not self.problem.accepts(support):
                raise RuntimeError("A search returned an operator that is not a solution.")
            self.offer(support)

    def _tighten(self, bounds: Bounds) -> None:
        if bounds.lower > bounds.upper:
            raise RuntimeError(f"The bounds have crossed: {bounds.lower} > {bounds.upper}.")
        self.bounds = bounds
        if bounds.proven:
            self._release()

    def _release(self) -> None:
        """A proven result may be kept for long; its working memory need not be."""
        for name in self._WORKING_MEMORY:
            self.__dict__.pop(name, None)


class ClusterSolver(Solver):
    """Shortest cycles where they apply; otherwise clusters, with a random walk alongside.

    `whole` says that every logical operator is a solution, so that any symmetry may be used.
    """

    _WORKING_MEMORY = ("_level", "_tables", "_walk", "_cycles")

    def __init__(self, problem: Problem, symmetries: Symmetries | None, *, whole: bool) -> None:
        super().__init__(problem)
        self._symmetries, self._whole = symmetries, whole
        self._level: Level | None = None
        self._orbits: tuple[int, Matrix] | None = None
        self._costs: list[tuple[int, int]] = []  # each weight ruled out, and its work
        self._steps = 0

    def step(self, pool: Executor, threads: int) -> None:
        if cycles := self._cycles:
            self._found(cycles.advance(STEP))
            if cycles.exhausted:
                self.rule_out_below(self.bounds.upper)
            return
        if self._only_even_weights:
            self.rule_out_below(self.bounds.lower + self.bounds.lower % 2)
            if self.bounds.proven:
                return
        level = self._current_level(threads)
        self._found(level.advance(STEP, pool))
        if level.exhausted:
            self._costs.append((level.weight, level.work + 1))
            self.rule_out_below(level.weight + 1)
        # The walk is slow to set up, so it joins in only once the clusters are slower.
        if level.work > 3 * HARD + SETUP_COST * self.problem.n and not self.bounds.proven:
            self._steps += 1
            # A wide gap is more likely the upper bound's fault.
            wide = self.bounds.upper > 1.5 * self.bounds.lower
            if (wide or self._steps % 8 == 1) and self._walk:
                self._found(self._walk.advance(STEP, self.bounds.upper))

    def _next_weight(self) -> int:
        """Where each weight costs little more than the last, skip every other on the way up."""
        lower, upper = self.bounds.lower, self.bounds.upper
        gentle = len(self._costs) > 1 and self._growth() < GENTLE_GROWTH
        return lower + (gentle and not self._only_even_weights and (upper - lower) % 2 == 0)

    def _growth(self) -> float:
        (light, little), (heavy, much) = self._costs[-2:]
        return float((much / little) ** (1 / (heavy - light)))

    def _current_level(self, threads: int) -> "Level":
        from core.distance.cluster import Level

        last = self._level
        hard = last is not None and last.work > HARD
        patience = 10 * HARD + 5 * SETUP_COST * self.problem.n
        if last and last.work > patience and self._whole and self._symmetries:
            self._symmetries.look_for_more()
        before = self._orbits
        orbits = self._starts(self.problem.targets)
        wanted = last is not None and self.bounds.lower <= last.weight < self.bounds.upper
        if last is None or not wanted or self._orbits is not before:
            last = Level(
                self.problem,
                self._tables,
                orbits,
                self._next_weight(),
                self.floor,
                threads if hard else 1,
            )
        self._level = last
        return last

    def _starts(self, rows: Matrix) -> Matrix:
        generators = []
        if self._symmetries:
            known = self._symmetries
            generators = known.current() if self._whole else known.fixing_logicals
        if self._orbits is None or self._orbits[0] != len(generators):
            self._orbits = len(generators), starting_orbits(self.problem, generators, rows)
        return self._orbits[1]

    @cached_property
    def _only_even_weights(self) -> bool:
        """If every column is odd, the checks add up to the parity of the whole operator."""
        return bool(np.all(gf2.column_weights(self.problem.checks) % 2))

    @cached_property
    def _tables(self) -> "Tables":
        from core.distance.cluster import tables

        return tables(self.problem)

    @cached_property
    def _walk(self) -> "RandomWalk | None":
        from core.distance.information_sets import RandomWalk

        return RandomWalk(self.problem) if RandomWalk.suits(self.problem) else None

    @cached_property
    def _cycles(self) -> "CycleSearch | None":
        from core.distance.shortest_cycle import CycleSearch

        if not CycleSearch.suits(self.problem):
            return None
        return CycleSearch(self.problem, self._starts(self.problem.labels), self.bounds.upper)
