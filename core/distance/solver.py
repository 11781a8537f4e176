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
from core.algebra.automorphisms import is_inline
from core.algebra.gf2 import Indices
from core.distance.bounds import Bounds
from core.distance.problem import Problem
from core.distance.symmetry import Symmetries, starting_orbits

if TYPE_CHECKING:
    from core.distance.cluster import Level
    from core.distance.cluster_kernel import Starts, Tables
    from core.distance.shortest_cycle import CycleSearch
    from core.distance.witnesses import WitnessSearch

STEP = 2_500_000  # units of work, about 5 ms
HARD = 1_000_000  # a level that takes this much makes threads worth their cost
SETUP_COST = 2_000  # roughly the work, for each qubit, of starting the random walk
GENTLE_GROWTH = 3
LARGE = 20_000  # qubits, past which each unit of work waits on memory
WIDE = 1.3  # upper over lower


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

    def steps_left(self) -> tuple[int, float] | None:
        """The weight being ruled out and a guess at the steps that it still needs, if any."""
        return None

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

    _WORKING_MEMORY = ("_level", "_tables", "_starts", "_witnesses", "_cycles")

    def __init__(self, problem: Problem, symmetries: Symmetries | None, *, whole: bool) -> None:
        super().__init__(problem)
        self._symmetries, self._whole = symmetries, whole
        self._level: Level | None = None
        self._starts: Starts | None = None
        self._costs: list[tuple[int, int]] = []  # each weight ruled out, and its work
        self._steps = 0
        self._setup = HARD + SETUP_COST * problem.n
        self._unprepared = 2 if problem.n > LARGE else 0

    def rule_out_below(self, weight: int) -> None:
        super().rule_out_below(weight + (weight % 2 and self._only_even_weights))

    def step(self, pool: Executor, threads: int) -> None:
        if cycles := self._cycles:
            self._found(cycles.advance(STEP))
            if cycles.exhausted:
                self.rule_out_below(self.bounds.upper)
            return
        self.rule_out_below(self.bounds.lower)
        if self.bounds.proven:
            return
        if self._unprepared:  # each takes a step of its own, so that Stop need not wait for both
            self._unprepared -= 1
            _ = self._generators() if self._unprepared else self._tables
            return
        level = self._current_level(threads)
        self._found(level.advance(self._budget(level), pool))
        if level.exhausted:
            self._costs.append((level.weight, level.work + 1))
            self.rule_out_below(level.weight + 1)
        # The walk is slow to set up, so it joins in only once the clusters are slower.
        if level.work > self._setup and not self.bounds.proven:
            self._steps += 1
            # A wide gap is more likely the upper bound's fault.
            wide = self.bounds.upper > WIDE * self.bounds.lower
            if (wide or self._steps % 10 == 1) and self._witnesses:
                budget = self._budget(level) if wide else STEP
                self._found(self._witnesses.advance(budget, self.bounds.upper, self._generators()))

    def steps_left(self) -> tuple[int, float] | None:
        """Each weight is taken to cost more than the last by the factor that the last did."""
        level = None if self.bounds.proven else self._level
        if level is None or len(self._costs) < 2:
            return None
        weight, work = self._costs[-1]
        if level.exhausted:
            wanted, done = self._next_weight(), 0
        else:
            wanted, done = level.weight, level.work
        left = work * self._growth() ** (wanted - weight) - done
        return (wanted, left / (self._budget(level) * level.parts)) if left > 0 else None

    def _budget(self, level: "Level") -> int:
        """Threads wait for each other after every step, so theirs are longer."""
        return STEP if level.parts == 1 or self.problem.n > LARGE else 3 * STEP

    def _next_weight(self) -> int:
        """Where each weight costs little more than the last, skip every other on the way up."""
        lower, upper = self.bounds.lower, self.bounds.upper
        gentle = len(self._costs) > 1 and self._growth() < GENTLE_GROWTH
        return lower + (gentle and not self._only_even_weights and (upper - lower) % 2 == 0)

    def _growth(self) -> float:
        (light, little), (heavy, much) = self._costs[-2:]
        return float((much / little) ** (1 / (heavy - light)))

    def _current_level(self, threads: int) -> "Level":
        from core.distance import cluster

        last = self._level
        if last and self._whole and self._symmetries and last.work > self._patience:
            self._symmetries.look_for_more()
        generators = self._generators()
        if self._starts is None or len(self._starts.generators) != len(generators):
            self._starts = cluster.starts(self.problem, generators)
            self._costs.clear()
        elif last and self.bounds.lower <= last.weight < self.bounds.upper:
            return last
        parts = threads if last and last.work > HARD else 1
        self._level = cluster.Level(
            self._tables, self._starts, self._next_weight(), self.floor, parts
        )
        return self._level

    @property
    def _patience(self) -> int:
        """The work after which bliss is worth its cost, which is far more in a child process."""
        inline = is_inline(self.problem.checks, self.problem.stabilizers)
        return self._setup // 4 if inline else 8 * self._setup

    def _generators(self) -> list[Indices]:
        if not self._symmetries:
            return []
        return self._symmetries.current() if self._whole else self._symmetries.fixing_logicals

    @cached_property
    def _only_even_weights(self) -> bool:
        """Sums of even vectors are even. For a code, this says that all-ones is a sum of checks."""
        spanning = (self.problem.stabilizers, self.problem.known)
        return not any(np.any(gf2.row_weights(rows) % 2) for rows in spanning)

    @cached_property
    def _tables(self) -> "Tables":
        from core.distance.cluster import tables

        return tables(self.problem)

    @cached_property
    def _witnesses(self) -> "WitnessSearch | None":
        from core.distance.witnesses import WitnessSearch

        return WitnessSearch(self.problem) if WitnessSearch.suits(self.problem) else None

    @cached_property
    def _cycles(self) -> "CycleSearch | None":
        from core.distance.shortest_cycle import CycleSearch

        if not CycleSearch.suits(self.problem):
            return None
        orbits = starting_orbits(self.problem, self._generators(), self.problem.labels)
        return CycleSearch(self.problem, orbits, self.bounds.upper)
