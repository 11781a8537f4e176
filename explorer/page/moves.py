"""A move from one state to the next: what is asked for, and the slow work that gets it ready."""

from collections.abc import Callable, Sequence
from typing import Literal, NamedTuple

from core.errors import InputError
from explorer.analysis import actions
from explorer.analysis.study import Study, study_of
from explorer.lessons import tour
from explorer.lessons.slides import Deck
from explorer.model.state import LessonPlace, State

History = Literal["push", "replace", "keep"]
"""What the browser's history does with the new address."""
Motion = Literal["travel", "follow"] | int
"""How the pictures reach a state: their marks travel, they follow a drag at once, or they turn
by the symmetry with this index."""
PreparePanes = Callable[[Study, State, Motion], Callable[[], None]]
"""Draws a state's pictures in the background, and returns the function that hands them over."""


class Destination(NamedTuple):
    """Where a move is asked to go."""

    state: State
    faults: Sequence[InputError] = ()
    """What was wrong with the link that asked for it."""
    deck: Deck | None = None
    """The user's deck, if the move changes it."""


class Arrival(NamedTuple):
    """A destination with its code built and its slide opened, so that showing it is quick."""

    study: Study
    lesson: tour.Lesson | None
    state: State
    faults: Sequence[InputError] = ()
    deck: Deck | None = None
    hand_over_pictures: Callable[[], None] | None = None


class Manner(NamedTuple):
    """How a move is recorded and shown."""

    history: History = "push"
    undoable: bool = True
    motion: Motion = "travel"


def built(destination: Destination, own_deck: Deck) -> Arrival:
    """Build a destination's code and open its slide. This is slow, so call it from a job."""
    state, faults, new_deck = destination
    study = study_of(state.recipe)
    if not study.code.k and not faults:
        state = state.changed(logical=None)
    study.original.code.checks_on("X", 0)  # builds the transposes before the first click
    lesson = None
    if state.lesson.tour:
        try:
            place = tour.find(state.lesson.tour, new_deck or own_deck)
            lesson = tour.opened(place, state.recipe)
        except InputError as error:
            state = state.changed(lesson=LessonPlace())
            faults = [*faults, error]
    return Arrival(study, lesson, state, faults, new_deck)


def with_pictures(arrival: Arrival, motion: Motion, prepare_panes: PreparePanes) -> Arrival:
    """Draw an arrival's pictures and the motion to them. This is slow, so call it from a job."""
    state, _ = actions.fitted(arrival.study, arrival.state)
    return arrival._replace(hand_over_pictures=prepare_panes(arrival.study, state, motion))
