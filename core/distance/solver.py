"""What every method shares: bounds that only tighten, and steps that are safe to interrupt."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from concurrent.futures import Executor
from typing import NamedTuple

from core.distance.bounds import Bounds
from core.distance.problem import Problem


class StepsLeft(NamedTuple):
    """The weight that is being ruled out, and a guess at the steps that it still needs."""

    weight: int
    steps: float


class Solver(ABC):
    """Closes the bounds on one problem, a few milliseconds at a time.

    `bounds` is true at every moment, since it is replaced whole and only on evidence. A method's
    working memory is true only between steps: an exception can fall, say, after the method has
    passed an operator and before that operator is recorded. So after a step that did not finish,
    the working memory is thrown away, and the search starts again from the bounds alone.
    """

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        witness = problem.first_solution()
        self.bounds = Bounds(1, len(witness), witness)
        self.floor = 1
        """A lower bound on the whole code's distance of the same type."""
        self._step_unfinished = False

    def step(self, pool: Executor, threads: int) -> None:
        """Work for a few milliseconds."""
        # A flag and not an `except`, which a second Ctrl-C could interrupt in its turn.
        if self._step_unfinished:
            self._discard_working_memory()
        self._step_unfinished = True
        self._take_step(pool, threads)
        self._step_unfinished = False

    def offer(self, support: Sequence[int]) -> None:
        """Take these qubits as the witness, if they are a lighter solution."""
        if len(support) < self.bounds.upper and self.problem.accepts(support):
            self._set_bounds(Bounds(self.bounds.lower, len(support), tuple(support)))

    def rule_out_below(self, weight: int) -> None:
        """Record a proof that no solution is lighter than `weight`."""
        if weight > self.bounds.lower:
            self._set_bounds(Bounds(weight, self.bounds.upper, self.bounds.witness))

    def steps_left(self) -> StepsLeft | None:
        """Return a guess at the work that the next weight needs, if the method can make one."""
        return None

    @abstractmethod
    def _take_step(self, pool: Executor, threads: int) -> None:
        """Do one step of the method, and record what it shows."""

    @abstractmethod
    def _discard_working_memory(self) -> None:
        """Forget every search that is under way."""

    def _record_solution(self, support: Sequence[int] | None) -> None:
        """Offer what a method returned, if anything. It is a bug if that is not a solution."""
        if support is None:
            return
        if not self.problem.accepts(support):
            raise RuntimeError("A search returned an operator that is not a solution.")
        self.offer(support)

    def _set_bounds(self, bounds: Bounds) -> None:
        """Replace the bounds, and free the working memory if they have met."""
        if bounds.lower > bounds.upper:
            raise RuntimeError(f"The bounds have crossed: {bounds.lower} > {bounds.upper}.")
        self.bounds = bounds
        if bounds.proven:
            self._discard_working_memory()
