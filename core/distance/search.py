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
from core.codes.logicals import PAULIS, Pauli, other_pauli
from core.distance.bounds import Bounds, Distances, Forecast
from core.distance.cluster_solver import ClusterSolver
from core.distance.problem import Kind, classical_problem, code_problem, form_problem
from core.distance.sat import SatSolver
from core.distance.solver import Solver
from core.distance.symmetry import Symmetries
from core.errors import InputError, quoted

METHODS = ("cluster", "sat")
MAX_THREADS = 256
FORM_STEPS = 100  # the budget for a lightest form, or a classical distance
TIMED_STEPS = 40  # how many of the latest steps a forecast averages
LONGEST_STEP = 1.0  # seconds; any more is numba compiling a kernel, which is not charged
REPEATABLE_WAIT = 30  # seconds for bliss, so that its answer comes at the same step everywhere


def never() -> bool:
    """Return False: this is the `stop` of a search that runs its course."""
    return False


def thread_count(wanted: int | None) -> int:
    """Return how many threads to use: those wanted, or else one for each core."""
    if wanted is None:
        return min(os.cpu_count() or 1, MAX_THREADS)
    if wanted not in range(1, MAX_THREADS + 1):
        raise InputError(f"threads must be from 1 to {MAX_THREADS}, not {wanted}.")
    return wanted


class Search:
    """All the distances of one code.

    `result` is valid at any moment, from any thread. A search may be resumed after any exception.
    """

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
        self.solvers: dict[tuple[Pauli, Kind], Solver] = {}
        for pauli, kind in itertools.product(PAULIS, _kinds_of_distance(code)):
            problem = code_problem(code, pauli, kind)
            if method == "sat":
                self.solvers[pauli, kind] = SatSolver(problem)
            else:
                self.solvers[pauli, kind] = ClusterSolver(
                    problem, self._symmetries, any_symmetry=kind == "full"
                )
        self._turns = itertools.cycle(self.solvers)
        self._step_seconds = {key: deque[float](maxlen=TIMED_STEPS) for key in self.solvers}
        self.forecast: Forecast | None = None
        """The next weight to be ruled out, and a guess at how long that will take from now."""

    @property
    def result(self) -> Distances:
        """The bounds so far."""

        def pair(kind: Kind) -> tuple[Bounds, Bounds]:
            return self.solvers["X", kind].bounds, self.solvers["Z", kind].bounds

        if not self.solvers:
            return Distances(None, None)
        if ("X", "bare") not in self.solvers:
            return Distances(*pair("full"))
        return Distances(*pair("full"), Distances(*pair("bare")), Distances(*pair("dressed")))

    @property
    def finished(self) -> bool:
        """Whether every distance is proven."""
        return self.result.proven

    def run(
        self, seconds: float, threads: int | None = None, stop: Callable[[], bool] = never
    ) -> Distances:
        """Search until all is proven, the time is up, or `stop`, asked between steps, says so."""
        if not (isinstance(seconds, numbers.Real) and float(seconds) >= 0):
            raise InputError(f"seconds must be 0 or more, not {seconds}.")
        spent = 0.0
        last_asked = time.monotonic()

        def should_stop() -> bool:
            nonlocal spent, last_asked
            now = time.monotonic()
            spent += min(now - last_asked, LONGEST_STEP)
            last_asked = now
            return spent >= seconds or stop()

        try:
            self.advance(thread_count(threads), should_stop)
        finally:
            self.rest()
        return self.result

    def advance(self, threads: int, stop: Callable[[], bool]) -> None:
        """Take steps until all is proven or `stop` says so. Call `rest` after the last call."""
        # An exception may have fallen between a step and the copying of its result. If that step
        # proved d_X, no later one would do the copying, and d_Z would wait for ever.
        self._copy_across_exchange("X")
        with ThreadPoolExecutor(threads) as pool:
            while not self.finished:
                pauli, kind = next(self._turns)
                if not self._needs_steps(pauli, kind):
                    continue
                if stop():
                    break
                solver = self.solvers[pauli, kind]
                start = time.monotonic()
                solver.step(pool, threads)
                self._step_seconds[pauli, kind].append(time.monotonic() - start)
                self._copy_across_kinds(pauli, solver)
                self._copy_across_exchange(pauli)
                self.forecast = self._forecast()

    def rest(self) -> None:
        """End any work that goes on between steps."""
        if self._symmetries:
            self._symmetries.pause()

    @property
    def _exchange(self) -> Indices | None:
        """A verified permutation that exchanges X and Z, if one is known."""
        return self._symmetries.exchange if self._symmetries else None

    def _needs_steps(self, pauli: Pauli, kind: Kind) -> bool:
        """Return whether a distance is unproven, and is not simply copied from d_X."""
        if (pauli, kind) == ("Z", "full") and self._exchange is not None:
            return False
        return not self.solvers[pauli, kind].bounds.proven

    def _forecast(self) -> Forecast | None:
        """Return the forecast for the solver that is nearest to ruling out its weight."""
        active = [key for key in self.solvers if self._needs_steps(*key)]
        guesses = filter(None, (self.solvers[key].steps_left() for key in active))
        soonest = min(guesses, key=lambda guess: guess.steps, default=None)
        if soonest is None:
            return None
        # The solvers take turns, so each of its steps waits for a step of every other.
        timings = filter(None, (self._step_seconds[key] for key in active))
        seconds_per_turn = sum(map(statistics.fmean, timings))
        return Forecast(soonest.weight, soonest.steps * seconds_per_turn)

    def _copy_across_exchange(self, first: Pauli) -> None:
        """Give d_X and d_Z each other's bounds, if a permutation exchanges X and Z.

        It sends logical X operators to logical Z operators of the same weight, so d_X = d_Z.
        """
        exchange = self._exchange
        if exchange is None:
            return
        for pauli in (first, other_pauli(first)):
            bounds = self.solvers[pauli, "full"].bounds
            receiver = self.solvers[other_pauli(pauli), "full"]
            if bounds.upper < receiver.bounds.upper:
                receiver.offer(sorted(exchange[list(bounds.witness)].tolist()))
            receiver.rule_out_below(bounds.lower)
            self._copy_across_kinds(other_pauli(pauli), receiver)

    def _copy_across_kinds(self, pauli: Pauli, source: Solver) -> None:
        """Pass lower bounds along full ≤ dressed ≤ bare, and offer each of them `source`'s witness.

        Every bare operator is a dressed one, and every dressed one is a logical operator.
        """
        solvers = [solver for (side, _), solver in self.solvers.items() if side == pauli]
        for smaller, larger in itertools.pairwise(solvers):
            larger.rule_out_below(smaller.bounds.lower)
        for solver in solvers:
            solver.floor = self.solvers[pauli, "full"].bounds.lower
            solver.offer(source.bounds.witness)


def _kinds_of_distance(code: CSSCode) -> tuple[Kind, ...]:
    """Return the kinds of distance that a code has, so that each is at least the one before."""
    if code.k == 0:
        return ()
    if code.kept is None:
        return ("full",)
    return ("full", "dressed", "bare")


def distance(
    code: CSSCode, *, seconds: float = 10, threads: int | None = None, method: str = "cluster"
) -> Distances:
    """Return d_X and d_Z, each proven or as a range, with a witness for the upper end.

    The search stops after about `seconds`. It uses every core unless `threads` says otherwise.
    `method` is "cluster", or "sat" for the review's slower method.

    >>> import core
    >>> print(distance(core.build("cycle", l=5, m=4), seconds=60).x)
    5
    """
    return Search(code, method=method).run(seconds, threads)


def repeatable_distance(code: CSSCode, steps: int, stop: Callable[[], bool] = never) -> Distances:
    """Return the bounds after a number of steps. Unlike seconds, those are the same everywhere."""
    steps_taken = itertools.count()

    def should_stop() -> bool:
        return next(steps_taken) >= steps or stop()

    return Search(code, wait=REPEATABLE_WAIT).run(math.inf, 1, should_stop)


def lightest_form(
    code: CSSCode,
    pauli: Pauli,
    support: Sequence[int],
    *,
    at_least: int = 1,
    steps: int = FORM_STEPS,
    stop: Callable[[], bool] = never,
) -> Bounds:
    """Return bounds on the least weight of a logical operator times any stabilizer.

    `at_least` is a lower bound that is proven already, such as the code's distance. The budget is
    a number of steps, so the answer is the same on every machine.
    """
    problem = form_problem(code, pauli, support)
    solver = ClusterSolver(problem, Symmetries(code), any_symmetry=False)
    solver.rule_out_below(at_least)
    return _solve(solver, steps, stop)


def classical_distance(checks: Matrix, *, steps: int = FORM_STEPS) -> Bounds | None:
    """Return bounds on the distance of a classical code, or None if its only codeword is 0."""
    if gf2.rank(checks) == checks.shape[1]:
        return None
    return _solve(ClusterSolver(classical_problem(checks), None, any_symmetry=False), steps, never)


def _solve(solver: Solver, steps: int, stop: Callable[[], bool]) -> Bounds:
    """Return one solver's bounds after at most `steps` steps, on one thread."""
    with ThreadPoolExecutor(1) as pool:
        for _ in range(steps):
            if solver.bounds.proven or stop():
                break
            solver.step(pool, 1)
    return solver.bounds
