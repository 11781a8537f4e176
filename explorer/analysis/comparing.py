"""Pinned codes and sweeps, as entries for a table and a chart."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from core.distance.bounds import Distances
from core.distance.search import never
from core.recipes.recipe import Recipe
from explorer.analysis import facts
from explorer.analysis.study import study_of
from explorer.background import pools
from explorer.background.failures import explained
from explorer.background.jobs import Jobs
from explorer.model.spellings import TORIC, Sweep
from explorer.model.state import State

SECONDS_EACH = 2
USUAL_TORIC_SWEEP = Sweep(TORIC, 4, 16)
NOTHING = "There is nothing to compare yet: pin a code, or sweep a parameter."


class Compared(NamedTuple):
    """A code that is to be compared. One that is not pinned comes from the sweep."""

    recipe: Recipe
    pinned: bool


@dataclass(frozen=True)
class Entry:
    """A compared code's parameters, or the reason why it cannot be built."""

    recipe: Recipe
    pinned: bool
    n: int = 0
    k: int = 0
    distances: Distances | None = None
    refusal: str = ""

    def quantity(self, name: str) -> tuple[int, int] | None:
        """Return the least and greatest that k, d or k·d² can be. None if nothing is encoded."""
        if self.distances is None or self.distances.least is None:
            return None
        d = self.distances.least
        return quantity(name, self.k, d.lower), quantity(name, self.k, d.upper)


def quantity(name: str, k: int, d: int) -> int:
    """Return the quantity that a value of the word `chart` names."""
    return {"k": k, "d": d, "kd2": k * d * d}[name]


def sweeps(state: State) -> dict[str, Sweep]:
    """Return the sweeps that are on offer for this code, each over its usual values."""
    offered = {}
    for name, parameter in state.recipe.sweepable.items():
        if parameter.sweep:
            offered[name] = Sweep(name, *parameter.sweep)
    offered[TORIC] = USUAL_TORIC_SWEEP
    return offered


def swept(state: State) -> list[Recipe]:
    """Return the recipes that the state's sweep runs through."""
    if not state.sweep or state.sweep.parameter not in sweeps(state):
        return []
    name, first, last = state.sweep
    if name == TORIC:
        sides = range(max(2, first), last + 1)
        return [Recipe.of("tensor", {"base": f"ring:{side}", "l": str(side)}) for side in sides]
    values = state.recipe.sweepable[name].between(first, last)
    return [state.recipe.changed(**{name: str(value)}) for value in values]


def wanted(state: State) -> list[Compared]:
    """Return the codes to compare: the pinned ones, and then the sweep's."""
    pinned = [Compared(recipe, pinned=True) for recipe in state.pin]
    return pinned + [Compared(recipe, pinned=False) for recipe in swept(state)]


def entry(recipe: Recipe, pinned: bool, stop: Callable[[], bool] = never) -> Entry:
    """Build a code and search briefly for its distances. Any failure goes into the entry."""
    try:
        study = study_of(recipe)
        distances = facts.distances(study, SECONDS_EACH, stop)
    except Exception as error:
        return Entry(recipe, pinned, refusal=str(explained(error)))
    return Entry(recipe, pinned, study.code.n, study.code.k, distances)


class Comparison:
    """One tab's entries, which are filled in one at a time in the background."""

    def __init__(self, jobs: Jobs) -> None:
        self._jobs = jobs
        self._wanted: list[Compared] = []
        self._known: dict[Compared, Entry] = {}

    @property
    def entries(self) -> list[Entry]:
        """Those that are ready, in order."""
        return [self._known[code] for code in self._wanted if code in self._known]

    @property
    def total(self) -> int:
        """How many entries there will be."""
        return len(self._wanted)

    def want(self, codes: list[Compared]) -> None:
        """Compare these codes from now on. Entries that are still wanted are kept."""
        if codes != self._wanted:
            self._wanted = codes
            self._known = {code: self._known[code] for code in codes if code in self._known}
            self._start_next(codes)

    def _start_next(self, codes: list[Compared]) -> None:
        """Work out the first entry that is missing, and go on to the next when it is there."""
        missing = [code for code in codes if code not in self._known]
        if not missing:
            return
        code = missing[0]

        def is_unwanted() -> bool:
            return self._wanted is not codes

        def work() -> Entry | None:
            return None if is_unwanted() else entry(code.recipe, code.pinned, is_unwanted)

        def record(result: Entry | None) -> None:
            if result is not None and not is_unwanted():
                self._known[code] = result
                self._start_next(codes)
                self._jobs.request_redraw()

        self._jobs.run(work, record, pool=pools.COMPARING)
