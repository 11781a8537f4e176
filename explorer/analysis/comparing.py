"""Pinned codes and sweeps, as entries for a table and a chart."""

import threading
from collections.abc import Callable
from dataclasses import dataclass

from core.distance.bounds import Distances
from core.distance.search import never
from core.recipes.recipe import Recipe
from explorer.analysis import facts
from explorer.analysis.searching import MAX_SEARCHES
from explorer.analysis.study import explained, study_of
from explorer.model.spellings import TORIC, Sweep
from explorer.model.state import State

SECONDS_EACH = 2
NOTHING = "There is nothing to compare yet: pin a code, or sweep a parameter."
_turns = threading.Semaphore(MAX_SEARCHES)


@dataclass(frozen=True)
class Entry:
    recipe: Recipe
    pinned: bool
    n: int = 0
    k: int = 0
    distances: Distances | None = None
    refusal: str = ""

    def quantity(self, name: str) -> tuple[int, int] | None:
        """The least and greatest that k, d or k·d² can be. None if the code encodes nothing."""
        d = self.distances and self.distances.least
        if not d:
            return None
        return quantity(name, self.k, d.lower), quantity(name, self.k, d.upper)


def quantity(name: str, k: int, d: int) -> int:
    return {"k": k, "d": d, "kd2": k * d * d}[name]


def sweeps(state: State) -> dict[str, Sweep]:
    """Those that are on offer, over their usual values."""
    own = {name: Sweep(name, *p.sweep) for name, p in state.recipe.sweepable.items() if p.sweep}
    return own | {TORIC: Sweep(TORIC, 4, 16)}


def swept(state: State) -> list[Recipe]:
    if not state.sweep or state.sweep.parameter not in sweeps(state):
        return []
    name, first, last = state.sweep
    if name == TORIC:
        sides = range(max(2, first), last + 1)
        return [Recipe.of("tensor", {"base": f"ring:{side}", "l": str(side)}) for side in sides]
    values = state.recipe.sweepable[name].between(first, last)
    return [state.recipe.changed(**{name: str(value)}) for value in values]


def wanted(state: State) -> list[tuple[Recipe, bool]]:
    """Each code to compare, and whether it is pinned."""
    return [*((recipe, True) for recipe in state.pin), *((r, False) for r in swept(state))]


def entry(recipe: Recipe, pinned: bool, stop: Callable[[], bool] = never) -> Entry:
    with _turns:
        try:
            study = study_of(recipe)
            found = facts.distances(study, SECONDS_EACH, stop)
        except Exception as error:  # or the comparison would wait for this entry for ever
            return Entry(recipe, pinned, refusal=str(explained(error)))
    return Entry(recipe, pinned, study.code.n, study.code.k, found)


class Comparison:
    """One tab's entries, filled in by a background thread. `report` is called after each."""

    def __init__(self, report: Callable[[], None]) -> None:
        self._report = report
        self._known: dict[tuple[Recipe, bool], Entry] = {}
        self._wanted: list[tuple[Recipe, bool]] = []

    @property
    def entries(self) -> list[Entry]:
        return [self._known[key] for key in self._wanted if key in self._known]

    @property
    def total(self) -> int:
        return len(self._wanted)

    def want(self, codes: list[tuple[Recipe, bool]]) -> None:
        if codes != self._wanted:
            self._wanted = codes
            self._known = {key: self._known[key] for key in codes if key in self._known}
            if codes:
                threading.Thread(target=self._fill, args=(codes,), daemon=True).start()

    def _fill(self, codes: list[tuple[Recipe, bool]]) -> None:
        for key in codes:
            if key not in self._known and self._wanted is codes:
                found = entry(*key, lambda: self._wanted is not codes)
                if self._wanted is codes:
                    self._known[key] = found
                    self._report()
