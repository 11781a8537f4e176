"""Finding and opening the slide that a link's word `tour` names.

It leads into one of three decks: the course in `static/tour/`, the user's own (`tour=deck:3`), or
the one that the server was started with (`tour=talk:3`).
"""

import itertools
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
OWN = "deck:"
SERVED = "talk:"
NO_DECK = Deck()
served = NO_DECK
"""Set by `serve --deck`."""


@lru_cache(maxsize=64)
def _parsed(path: Path, data: bytes) -> Deck:
    """Return the deck in one of the course's files. Unchanged bytes are not parsed again."""
    try:
        return deck_file.parse(data)
    except InputError as error:
        raise InputError(f"The tour file {path.name} has a fault. {error}") from None


def _course_files() -> dict[Path, Deck]:
    """Return each file of the course with its deck, read afresh so that an edit shows at once."""
    return {path: _parsed(path, path.read_bytes()) for path in sorted(FOLDER.glob("*.toml"))}


def course() -> Deck:
    """Return the whole course as one deck."""
    slides: list[Slide] = []
    for deck in _course_files().values():
        slides += deck.slides
    return Deck(TITLE, tuple(slides))


def tour_words(source: str, deck: Deck) -> list[str]:
    """Return the value of `tour` that leads to each slide of a deck.

    In the course that is a slide's name, or else its number, or else the first number not in use.
    """
    if source:
        return [f"{source}{number}" for number in range(1, len(deck.slides) + 1)]
    used = {slide.number for slide in deck.slides}
    spare_numbers = (number for number in itertools.count(1) if number not in used)
    words = []
    for slide in deck.slides:
        if slide.name:
            words.append(slide.name)
        elif slide.number:
            words.append(str(slide.number))
        else:
            words.append(str(next(spare_numbers)))
    return words


@dataclass(frozen=True)
class Place:
    """A slide's place in one of the three decks."""

    source: str
    """OWN, SERVED, or "" for the course."""
    deck: Deck
    index: int

    @property
    def words(self) -> list[str]:
        """The value of `tour` that leads to each slide of this deck."""
        return tour_words(self.source, self.deck)

    @property
    def state(self) -> State:
        """The state in which this slide opens."""
        return self.deck.slides[self.index].state.changed(tour=self.words[self.index])


def find(word: str, own: Deck = NO_DECK) -> Place:
    """Return the place that a value of `tour` names. `own` is the user's deck."""
    if word.startswith(OWN):
        return _find_in_deck(word, OWN, own, "Your deck")
    if word.startswith(SERVED):
        return _find_in_deck(word, SERVED, served, "This server's deck")
    deck = course()
    names = tour_words("", deck)
    for index, slide in enumerate(deck.slides):
        if word in (names[index], str(slide.number)):
            return Place("", deck, index)
    raise InputError(f"There is no tour step {quoted(word)}. Tour lists them under Contents.")


def _find_in_deck(word: str, source: str, deck: Deck, deck_name: str) -> Place:
    """Return the place of a word such as `deck:3`. `deck_name` is for the message."""
    words = tour_words(source, deck)
    if word not in words:
        raise InputError(
            f"{deck_name} has {counted(len(deck.slides), 'slide')}, so it has no slide"
            f" {word.removeprefix(source)}."
        )
    return Place(source, deck, words.index(word))


@dataclass(frozen=True)
class Lesson:
    """A slide that is open, with its numbers filled in."""

    place: Place
    slide: Slide
    stale: bool = False
    """Whether its text is about another code than the one on screen."""

    def achieved(self, study: Study, state: State, ask: Ask) -> bool:
        """Return whether the task is done: on the slide's code, unless the goal is to change it."""
        goal_changes_code = any(name in link.recipe_names() for name, _ in self.slide.goal)
        if self.stale and not goal_changes_code:
            return False
        return goals.achieved(self.slide, study, state, ask)


def opened(place: Place, shown: Recipe | None = None) -> Lesson:
    """Return the lesson at a place, with its numbers filled in.

    `shown` is the code on screen. If the slide itself led the user to that code, its numbers follow
    it. Otherwise they stay those of the slide's own code, and the lesson is stale.
    """
    written = place.deck.slides[place.index]
    try:
        slide = _with_numbers(written, written.state.recipe)
    except InputError as error:
        raise InputError(f"{_name_of_source(place)} has a fault. {error}") from None
    if shown is None or shown == written.state.recipe:
        return Lesson(place, slide)
    if not _leads_to(written, shown):
        return Lesson(place, slide, stale=True)
    try:
        # All the numbers follow on a slide that names its controls. Elsewhere, those of its text.
        if written.controls is None:
            return Lesson(place, replace(slide, text=placeholders.filled(written.text, shown)))
        return Lesson(place, _with_numbers(written, shown))
    except InputError:  # the code on screen lacks a number that the slide names
        return Lesson(place, slide, stale=True)


def _with_numbers(slide: Slide, recipe: Recipe) -> Slide:
    """Return a slide with all its placeholders filled in from a code."""
    return placeholders.rewritten(slide, lambda text: placeholders.filled(text, recipe))


def _name_of_source(place: Place) -> str:
    """Return what to blame for a faulty slide: its file if it is the course's, or else itself."""
    if not place.source:
        for path, deck in _course_files().items():
            if place.deck.slides[place.index] in deck.slides:
                return f"The tour file {path.name}"
    return "This slide"


def _leads_to(slide: Slide, recipe: Recipe) -> bool:
    """Return whether the slide's controls, goal, answer or solution can bring up a code."""
    slide_words = link.recipe_words(slide.state.recipe)
    recipe_words = link.recipe_words(recipe)
    differing = {
        name
        for name in slide_words | recipe_words
        if slide_words.get(name) != recipe_words.get(name)
    }
    adjustable = {name for name, _ in slide.goal} | set(slide.controls or ())
    adjustable.discard("family")
    if differing <= adjustable:
        return True
    return any(state.recipe == recipe for state in (slide.revealed, *slide.solved))


def set_up(state: State, words: Mapping[str, str], own: Deck = NO_DECK) -> State:
    """Return the state that a link opens: a slide's own, if it names a slide and no code."""
    names_a_code = any(name in words for name in link.recipe_names())
    if not state.lesson.tour or names_a_code:
        return state
    slide_state = find(state.lesson.tour, own).state
    return replace(slide_state, pin=slide_state.pin or state.pin).with_viewer_of(state)
