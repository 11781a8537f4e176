"""Curves of failure rate against noise, for the code on screen and those it is compared with."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from core.decoding import decoders
from core.decoding.experiment import Experiment, Tally
from core.errors import InputError, TooLarge
from core.recipes.recipe import Recipe
from explorer.analysis import comparing
from explorer.analysis.sampler import Sampler
from explorer.analysis.study import Study, study_of
from explorer.background import searching
from explorer.background.failures import explained
from explorer.background.jobs import Jobs
from explorer.model.spellings import TORIC
from explorer.model.state import State

MAX_SWEPT = 4
MAX_QUBITS = 15_000
SECONDS_A_PASS = {"bp-osd": 3, "matching": 0.5}
"""Roughly what one batch at every rate takes."""


@dataclass(frozen=True)
class Curve:
    """One code's tally at each rate, or the reason why it cannot be simulated."""

    recipe: Recipe
    n: int = 0
    k: int = 0
    """Without any gauge qubits."""
    decoder: str = ""
    tallies: tuple[Tally, ...] = ()
    refusal: str = ""


class Plan(NamedTuple):
    """The codes to simulate, and the decoder. With none, matching is used if it suits them all."""

    recipes: tuple[Recipe, ...] = ()
    decoder: str = ""


class _Source(NamedTuple):
    """A curve without its tallies, and the sampler that supplies them unless it was refused."""

    curve: Curve
    sampler: Sampler | None = None


def plan(state: State, decoder: str) -> Plan:
    """Return the plan for a state: its own code, the pinned ones, and a few from the sweep.

    A sweep of toric codes is shown without the code on screen.
    """
    swept = comparing.swept(state)
    evenly_spaced = np.linspace(0, len(swept) - 1, min(MAX_SWEPT, len(swept))).round().astype(int)
    recipes = [*state.pin, *(swept[index] for index in evenly_spaced)]
    if state.sweep is None or state.sweep.parameter != TORIC:
        recipes.insert(0, state.recipe)
    return Plan(tuple(dict.fromkeys(recipes)), decoder)


def _sampler(study: Study, decoder: str) -> Sampler:
    """Return a code's sampler. As a fact of the study, it is shared by every tab."""
    if study.code.n > MAX_QUBITS:
        raise TooLarge(f"The page simulates up to {MAX_QUBITS:,} qubits; use the command.")
    return Sampler(Experiment.of(study.code, decoder))


def _sources(wanted: Plan) -> list[_Source]:
    """Build a plan's codes, choose its decoder, and return a source for each curve."""
    studies = {}
    sources = {}
    for recipe in wanted.recipes:
        try:
            studies[recipe] = study_of(recipe)
        except Exception as error:
            sources[recipe] = _Source(Curve(recipe, refusal=str(explained(error))))
    decoder = wanted.decoder or _decoder_for_all(list(studies.values()))
    for recipe, study in studies.items():
        code = study.code
        try:
            sampler = study.get(_sampler, decoder)
        except InputError as error:
            sources[recipe] = _Source(Curve(recipe, refusal=str(error)))
        else:
            k = code.k if code.kept is None else len(code.kept)
            sources[recipe] = _Source(Curve(recipe, code.n, k, decoder), sampler)
    return [sources[recipe] for recipe in wanted.recipes]


def _decoder_for_all(studies: list[Study]) -> str:
    """Return matching if it can decode every one of the codes, and otherwise bp-osd."""
    if any(decoders.obstacle(study.code, "matching") for study in studies):
        return "bp-osd"
    return "matching"


def curves(wanted: Plan, seconds: float) -> list[Curve]:
    """Return a figure's curves: about `seconds` for each, counted in batches so that it repeats."""
    filled = []
    for curve, sampler in _sources(wanted):
        if sampler is None:
            filled.append(curve)
        else:
            passes = max(1, round(seconds / SECONDS_A_PASS[curve.decoder]))
            filled.append(replace(curve, tallies=sampler.after(passes)))
    return filled


class Sampling:
    """One tab's curves, which fill in while it watches."""

    def __init__(self, jobs: Jobs) -> None:
        self._jobs = jobs
        self._wanted = Plan()
        self._sources: list[_Source] = []
        self.watches = searching.Watches(jobs)

    @property
    def curves(self) -> list[Curve]:
        """The curves with the shots so far."""
        return [
            replace(curve, tallies=sampler.result) if sampler else curve
            for curve, sampler in self._sources
        ]

    def want(self, wanted: Plan) -> None:
        """Simulate this plan from now on, in place of any other."""
        if wanted == self._wanted:
            return
        self._wanted = wanted
        self._sources = []
        self.watches.stop()

        def start(sources: list[_Source]) -> None:
            if self._wanted is wanted:
                self._sources = sources
                self.run(searching.FIRST_SECONDS)
                self._jobs.request_redraw()

        if wanted.recipes:
            self._jobs.run(lambda: _sources(wanted), start)

    def run(self, seconds: float) -> None:
        """Take up to `seconds` more of shots for each curve."""
        self.watches.start((sampler.shared for _, sampler in self._sources if sampler), seconds)
