"""The three decks that the word `tour` leads into: the course in `static/tour/`, the user's own,
and one that the server was started with."""

import contextlib
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path

from core.errors import InputError, counted, quoted
from core.recipes.recipe import Recipe
from explorer.analysis.study import Ask, Study
from explorer.assets import STATIC
from explorer.lessons import deck_file, goals, placeholders
from explorer.lessons.slides import Deck, Slide
from explorer.model import link
from explorer.model.state import State

FOLDER = STATIC / "tour"
TITLE = "The balanced product: a short course"
OWN, SERVED = "deck:", "talk:"
NO_DECK = Deck()
served = NO_DECK
"""Set by `serve --deck`."""


@lru_cache(maxsize=64)
def _read(path: Path, data: bytes) -> Deck:
    try:
        return deck_file.parse(data)
    except InputError as error:
        raise InputError(f"The tour file {path.name} has a fault. {error}") from None


def _files() -> dict[Path, Deck]:
    """Read afresh, so that an edit shows at once."""
    return {path: _read(path, path.read_bytes()) for path in sorted(FOLDER.glob("*.toml"))}


def course() -> Deck:
    return Deck(TITLE, tuple(slide for deck in _files().values() for slide in deck.slides))


@dataclass(frozen=True)
class Place:
    source: str
    """OWN, SERVED, or nothing for the course."""
    deck: Deck
    index: int

    @property
    def words(self) -> list[str]:
        """What leads to each slide. In the course, those with no name take the spare numbers."""
        if self.source:
            return [f"{self.source}{i + 1}" for i in range(len(self.deck.slides))]
        claimed = {slide.number for slide in self.deck.slides}
        spare = (str(n) for n in range(1, 2 * len(self.deck.slides) + 2) if n not in claimed)
        return [s.name or (str(s.number) if s.number else next(spare)) for s in self.deck.slides]

    @property
    def state(self) -> State:
        return self.deck.slides[self.index].state.changed(tour=self.words[self.index])


def find(word: str, own: Deck = NO_DECK) -> Place:
    source = word[: word.find(":") + 1]
    deck = {OWN: own, SERVED: served}[source] if source else course()
    for index, (name, slide) in enumerate(
        zip(Place(source, deck, 0).words, deck.slides, strict=True)
    ):
        if word == name or (not source and word == str(slide.number)):
            return Place(source, deck, index)
    if source:
        whose = "Your deck" if source == OWN else "This server's deck"
        raise InputError(
            f"{whose} has {counted(len(deck.slides), 'slide')}, so it has no slide"
            f" {word[len(source) :]}."
        )
    raise InputError(f"There is no tour step {quoted(word)}. Tour lists them under Contents.")


@dataclass(frozen=True)
class Lesson:
    """A slide that is open, with its numbers filled in."""

    place: Place
    slide: Slide
    stale: bool = False
    """Whether its text is about another code than the one on screen."""

    def achieved(self, study: Study, state: State, ask: Ask) -> bool:
        """The code must be the slide's, unless the goal is to change it."""
        changes = not link.recipe_names().isdisjoint(dict(self.slide.goal))
        return (changes or not self.stale) and goals.achieved(self.slide, study, state, ask)


def _covers(slide: Slide, recipe: Recipe) -> bool:
    """Whether this is the slide's own code, but for words that the slide has the user change."""
    own, other = (link.recipe_words(r) for r in (slide.state.recipe, recipe))
    changed = {name for name in own | other if own.get(name) != other.get(name)}
    free = {*dict(slide.goal), *(slide.controls or ())} - {"family"}
    return changed <= free or recipe in (s.recipe for s in (slide.revealed, *slide.solved))


def opened(place: Place, shown: Recipe | None = None) -> Lesson:
    """The numbers follow the code that is shown: all of them on a slide that names its controls,
    and otherwise those of its text."""
    raw = place.deck.slides[place.index]
    try:
        slide = placeholders.rewritten(
            raw, lambda text: placeholders.filled(text, raw.state.recipe)
        )
    except InputError as error:
        name = next((path.name for path, deck in _files().items() if raw in deck.slides), "")
        where = f"The tour file {name}" if name and not place.source else "This slide"
        raise InputError(f"{where} has a fault. {error}") from None
    if shown is None or shown == raw.state.recipe:
        return Lesson(place, slide)
    if _covers(raw, shown):
        with contextlib.suppress(InputError):
            if raw.controls is None:
                return Lesson(place, replace(slide, text=placeholders.filled(raw.text, shown)))
            return Lesson(
                place, placeholders.rewritten(raw, lambda text: placeholders.filled(text, shown))
            )
    return Lesson(place, slide, stale=True)


def set_up(state: State, words: Mapping[str, str], own: Deck = NO_DECK) -> State:
    """A link that names a slide and no code stands for that slide's own view."""
    if state.lesson.tour and link.recipe_names().isdisjoint(words):
        entered = find(state.lesson.tour, own).state
        return replace(entered, pin=entered.pin or state.pin).with_viewer_of(state)
    return state
