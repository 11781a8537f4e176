"""The distances of a code, under a time budget, resumable and cancellable."""

import itertools
import math
import numbers
import os
import statistics
import time
from collections import deque
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor

from core.algebra import gf2
from core.algebra.gf2 import Indices, Matrix
from core.codes.css import CSSCode
from core.codes.logicals import PAULIS, Pauli, other
from core.distance.bounds import Bounds, Distances, Forecast
from core.distance.problem import Kind, classical_problem, code_problem, form_problem
from core.distance.sat import SatSolver
from core.distance.solver import ClusterSolver, Solver
from core.distance.symmetry import Symmetries
from core.errors import InputError, quoted

METHODS = ("cluster", "sat")
MAX_THREADS = 256
FORM_STEPS = 100
TIMED_STEPS = 40
LONGEST_STEP = 1.0  # seconds; any more is numba compiling a kernel, which is not charged


def never() -> bool:
    """The `stop` of a search that runs its course."""
    return False


def thread_count(wanted: int | None) -> int:
    """By default, one for each core."""
    threads = min(os.cpu_count() or 1, MAX_THREADS) if wanted is None else wanted
    if threads not in range(1, MAX_THREADS + 1):
        raise InputError(f"threads must be from 1 to {MAX_THREADS}, not {threads}.")
    return threads


class Search:
    """All the distances of one code. `result` is valid at any moment, from any thread."""

    def __init__(
        self, code: CSSCode, *, method: str = "cluster", symmetry: bool = True, wait: float = 0
    ) -> None:
        """With `wait`, a search for automorphisms gets that many seconds before the next step."""
        if not isinstance(code, CSSCode):
            raise InputError(
                f"Give a code from core.build or core.CSSCode, not {type(code).__name__}."
            )
        if method not in METHODS:
            raise InputError(f"The method must be cluster or sat, not {quoted(method)}.")
        self._symmetries = Symmetries(code, wait) if symmetry else None
        # In this order each distance is at least the one before.
        kinds: tuple[Kind, ...] = ("full",) if code.kept is None else ("full", "dressed", "bare")
        self.solvers: dict[tuple[Pauli, Kind], Solver] = {}
        for pauli, kind in itertools.product(PAULIS if code.k else (), kinds):
            problem = code_problem(code, pauli, kind)
            self.solvers[pauli, kind] = (
                SatSolver(problem)
                if method == "sat"
                else ClusterSolver(problem, self._symmetries, whole=kind == "full")
            )
        self._turns = itertools.cycle(self.solvers.items())
        self._lately = {key: deque[float](maxlen=TIMED_STEPS) for key in self.solvers}
        self.forecast: Forecast | None = None
        """The next weight to be ruled out, and a guess at how long that will take from now."""

    @property
    def result(self) -> Distances:
        def pair(kind: Kind) -> tuple[Bounds, Bounds]:
            return self.solvers["X", kind].bounds, self.solvers["Z", kind].bounds

        if not self.solvers:
            return Distances(None, None)
        if ("X", "bare") not in self.solvers:
            return Distances(*pair("full"))
        return Distances(*pair("full"), Distances(*pair("bare")), Distances(*pair("dressed")))

    @property
    def finished(self) -> bool:
        return self.result.proven

    def run(
        self, seconds: float, threads: int | None = None, stop: Callable[[], bool] = never
    ) -> Distances:
        """Go on until all is proven, the time is up, or `stop`, asked between steps, says so."""
        if not (isinstance(seconds, numbers.Real) and float(seconds) >= 0):
            raise InputError(f"seconds must be 0 or more, not {seconds}.")
        spent, last = 0.0, time.monotonic()

        def over() -> bool:
            nonlocal spent, last
            before, last = last, time.monotonic()
            spent += min(last - before, LONGEST_STEP)
            return spent >= seconds or stop()

        try:
            self.advance(thread_count(threads), over)
        finally:
            self.rest()
        return self.result

    def advance(self, threads: int, stop: Callable[[], bool]) -> None:
        """One stretch of `run`, for a caller that shares out the time. Call `rest` at the end."""
        with ThreadPoolExecutor(threads) as pool:
            while not self.finished:
                (pauli, kind), solver = next(self._turns)
                if self._needs_steps(pauli, kind):
                    if stop():
                        break
                    start = time.monotonic()
                    solver.step(pool, threads)
                    self._lately[pauli, kind].append(time.monotonic() - start)
                    self._share(pauli, solver)
                    self._mirror(pauli)
                    self.forecast = self._forecast()

    def _forecast(self) -> Forecast | None:
        going = [key for key in self.solvers if self._needs_steps(*key)]
        guesses = [guess for key in going if (guess := self.solvers[key].steps_left())]
        if not guesses:
            return None
        weight, steps = min(guesses, key=lambda guess: guess[1])
        recent = [times for key in going if (times := self._lately[key])]
        return Forecast(weight, steps * sum(map(statistics.fmean, recent)))

    def rest(self) -> None:
        """End any work that goes on between steps."""
        if self._symmetries:
            self._symmetries.pause()

    @property
    def _exchange(self) -> Indices | None:
        return self._symmetries.exchange if self._symmetries else None

    def _needs_steps(self, pauli: Pauli, kind: Kind) -> bool:
        mirrored = (pauli, kind) == ("Z", "full") and self._exchange is not None
        return not mirrored and not self.solvers[pauli, kind].bounds.proven

    def _mirror(self, pauli: Pauli) -> None:
        """If a permutation exchanges X and Z, what is known of either distance holds for both."""
        if (exchange := self._exchange) is not None:
            for side in (pauli, other(pauli)):
                known, solver = self.solvers[side, "full"].bounds, self.solvers[other(side), "full"]
                if known.upper < solver.bounds.upper:
                    solver.offer(sorted(exchange[list(known.witness)].tolist()))
                solver.rule_out_below(known.lower)
                self._share(other(side), solver)

    def _share(self, pauli: Pauli, source: Solver) -> None:
        solvers = [solver for (p, _), solver in self.solvers.items() if p == pauli]
        for looser, tighter in itertools.pairwise(solvers):
            tighter.rule_out_below(looser.bounds.lower)
        for solver in solvers:
            solver.floor = solvers[0].bounds.lower
            solver.offer(source.bounds.witness)


def distance(
    code: CSSCode, *, seconds: float = 10, threads: int | None = None, method: str = "cluster"
) -> Distances:
    """d_X and d_Z, each proven or as a range, with a witness for the upper end.

    The search stops after about `seconds`. It uses every core unless `threads` says otherwise.
    `method` is "cluster", or "sat" for the review's slower method.

    >>> import core
    >>> print(distance(core.build("cycle", l=5, m=4), seconds=60).x)
    5
    """
    return Search(code, method=method).run(seconds, threads)


def repeatable_distance(code: CSSCode, steps: int, stop: Callable[[], bool] = never) -> Distances:
    """The bounds after a number of steps, which unlike seconds are the same on every machine."""
    taken = itertools.count()
    return Search(code, wait=30).run(math.inf, 1, lambda: next(taken) >= steps or stop())


def _solve(solver: Solver, steps: int, stop: Callable[[], bool]) -> Bounds:
    with ThreadPoolExecutor(1) as pool:
        for _ in range(steps):
            if solver.bounds.proven or stop():
                break
            solver.step(pool, 1)
    return solver.bounds


def lightest_form(
    code: CSSCode,
    pauli: Pauli,
    support: Sequence[int],
    *,
    steps: int = FORM_STEPS,
    stop: Callable[[], bool] = never,
) -> Bounds:
    """The least weight to which stabilizers can dress a logical operator.

    The budget is a number of steps, so the answer is the same on every machine.
    """
    problem = form_problem(code, pauli, support)
    return _solve(ClusterSolver(problem, Symmetries(code), whole=False), steps, stop)


def classical_distance(checks: Matrix, *, steps: int = FORM_STEPS) -> Bounds | None:
    """The distance of the classical code with these checks; None if it has no codeword."""
    if gf2.rank(checks) == checks.shape[1]:
        return None
    return _solve(ClusterSolver(classical_problem(checks), None, whole=False), steps, never)
