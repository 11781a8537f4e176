"""Failure rates against noise, for the code on screen and those that it is compared with."""

import threading
import weakref
from collections.abc import Callable, Sequence
from concurrent.futures import Future, wait
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from core import limits
from core.decoding import decoders
from core.decoding.experiment import Experiment, Tally, total
from core.errors import InputError, TooLarge
from core.recipes.recipe import Recipe
from core.workers import Workers
from explorer.analysis import comparing, searching
from explorer.analysis.searching import Shared, Watches
from explorer.analysis.study import Study, explained, study_of
from explorer.model.spellings import TORIC
from explorer.model.state import State

RATES = (0.005, 0.01, 0.02, 0.03, 0.04, 0.06, 0.08, 0.1, 0.12, 0.14, 0.16)
ENOUGH_FAILURES, HOPELESS, MAX_SHOTS = 2_000, 100, 1_000_000
MAX_SWEPT, MAX_QUBITS = 4, 15_000
SECONDS_A_PASS = {"bp-osd": 3, "matching": 0.5}  # roughly, for one batch at every rate

_workers = Workers(searching.MAX_SEARCHES, limits.MAX_DECODING_SECONDS)


def _enough(tally: Tally) -> bool:
    hopeless = tally.failures == tally.shots >= HOPELESS
    return hopeless or tally.failures >= ENOUGH_FAILURES or tally.shots >= MAX_SHOTS


class Sampler:
    """One code's batches, each with a seed of its own."""

    def __init__(self, experiment: Experiment) -> None:
        self._experiment = experiment
        self._sums = {rate: [Tally()] for rate in RATES}  # after each number of batches
        self._too_slow: set[float] = set()
        self._under_way: tuple[float, Future[Tally]] | None = None
        self._lock = threading.Lock()
        self.shared = Shared(self)

    @property
    def result(self) -> tuple[Tally, ...]:
        return tuple(sums[-1] for sums in self._sums.values())

    @property
    def finished(self) -> bool:
        return not self._open()

    def advance(self, threads: int, stop: Callable[[], bool]) -> None:
        while not self.finished and not stop():
            self._step()

    def rest(self) -> None:
        if self._under_way:
            self._under_way[1].cancel()

    def after(self, passes: int) -> tuple[Tally, ...]:
        """The same on any machine, however far the sampling has gone."""
        while any(len(self._sums[rate]) <= passes for rate in self._open()):
            self._step()
        return tuple(sums[: passes + 1][-1] for sums in self._sums.values())

    def _open(self) -> list[float]:
        return [r for r in RATES if r not in self._too_slow and not _enough(self._sums[r][-1])]

    def _step(self) -> None:
        """Wait a moment for a batch at the rate that has had the fewest."""
        with self._lock:
            if not (rates := self._open()):
                return
            if self._under_way is None or self._under_way[1].cancelled():
                rate, run = min(rates, key=lambda r: len(self._sums[r])), self._experiment.run
                index, shots = len(self._sums[rate]) - 1, self._experiment.batch
                shots *= (
                    8 if rate <= 0.02 else 3 if rate <= 0.04 else 1
                )  # few errors decode quickly
                self._under_way = rate, _workers.submit(run, rate, 0, index, shots)
            rate, batch = self._under_way
            if wait([batch], 0.02).done and not batch.cancelled():
                self._under_way = None
                try:
                    self._sums[rate].append(total([self._sums[rate][-1], batch.result()]))
                except TooLarge:
                    self._too_slow.update(higher for higher in RATES if higher >= rate)


_samplers = weakref.WeakKeyDictionary[Study, dict[str, Sampler]]()


def _sampler(study: Study, decoder: str) -> Sampler:
    known = _samplers.setdefault(study, {})
    return known.get(decoder) or known.setdefault(
        decoder, Sampler(Experiment.of(study.code, decoder))
    )


@dataclass(frozen=True)
class Curve:
    recipe: Recipe
    n: int = 0
    k: int = 0
    """Without any gauge qubits."""
    decoder: str = ""
    tallies: tuple[Tally, ...] = ()
    refusal: str = ""


class Plan(NamedTuple):
    recipes: tuple[Recipe, ...] = ()
    decoder: str = ""
    """With none, matching if it suits them all."""


def plan(state: State, decoder: str) -> Plan:
    """A long sweep is thinned. One of toric codes is shown without the code on screen."""
    swept = comparing.swept(state)
    picks = np.linspace(0, len(swept) - 1, min(MAX_SWEPT, len(swept))).round().astype(int)
    own = [] if state.sweep and state.sweep.parameter == TORIC else [state.recipe]
    return Plan(tuple(dict.fromkeys([*own, *state.pin, *(swept[i] for i in picks)])), decoder)


def _started(wanted: Plan) -> list[tuple[Curve, Sampler | None]]:
    studies, refusals = dict[Recipe, Study](), dict[Recipe, str]()
    for recipe in wanted.recipes:
        try:
            studies[recipe] = study_of(recipe)
        except Exception as error:
            refusals[recipe] = str(explained(error))
    suited = not any(decoders.obstacle(study.code, "matching") for study in studies.values())
    decoder, found = wanted.decoder or ("matching" if suited else "bp-osd"), {}
    for recipe, study in studies.items():
        code = study.code
        try:
            if code.n > MAX_QUBITS:
                raise TooLarge(f"The page simulates up to {MAX_QUBITS:,} qubits; use the command.")
            k = code.k if code.kept is None else len(code.kept)
            found[recipe] = Curve(recipe, code.n, k, decoder), _sampler(study, decoder)
        except InputError as error:
            refusals[recipe] = str(error)
    return [found.get(r) or (Curve(r, refusal=refusals[r]), None) for r in wanted.recipes]


def curves(wanted: Plan, seconds: float) -> list[Curve]:
    """For a figure: about `seconds` for each code, counted in batches so that it repeats."""
    passes = {name: max(1, round(seconds / each)) for name, each in SECONDS_A_PASS.items()}
    return [
        replace(curve, tallies=work.after(passes[curve.decoder])) if work else curve
        for curve, work in _started(wanted)
    ]


class Sampling:
    """One tab's curves, which fill in while it watches. `report` is called as they do."""

    def __init__(self, report: Callable[[], None]) -> None:
        self._report = report
        self._wanted = Plan()
        self._found: Sequence[tuple[Curve, Sampler | None]] = []
        self._lock = threading.Lock()
        self.watches = Watches(report)

    @property
    def curves(self) -> list[Curve]:
        return [replace(c, tallies=work.result) if work else c for c, work in self._found]

    def want(self, wanted: Plan) -> None:
        with self._lock:
            if wanted != self._wanted:
                self._wanted, self._found = wanted, []
                self.watches.stop()
                if wanted.recipes:
                    threading.Thread(target=self._start, args=(wanted,), daemon=True).start()

    def run(self, seconds: float) -> None:
        self.watches.start((work.shared for _, work in self._found if work), seconds)

    def _start(self, wanted: Plan) -> None:
        found = _started(wanted)
        with self._lock:
            if self._wanted is wanted:
                self._found = found
                self.run(searching.FIRST_SECONDS)
        self._report()
