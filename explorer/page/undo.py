"""Undo and redo, of the screen and the deck together."""

from collections import deque
from typing import NamedTuple

from explorer.lessons.slides import Deck
from explorer.model.state import State

MAX_UNDO = 200


class Moment(NamedTuple):
    """All that an undo step brings back."""

    state: State
    deck: Deck

    def with_viewer_of(self, other: "Moment") -> "Moment":
        """Return this moment in the other's theme, and presented if the other is."""
        return Moment(self.state.with_viewer_of(other.state), self.deck)


class Undo:
    """The moments before and after the present one."""

    def __init__(self) -> None:
        self.past: deque[Moment] = deque(maxlen=MAX_UNDO)
        self.future: list[Moment] = []

    def record(self, before: Moment, after: Moment) -> None:
        """Make an undo step of a change, unless only the theme or presenting changed."""
        if after.with_viewer_of(before) != before:
            self.past.append(before)
            self.future.clear()

    def back(self, now: Moment) -> Moment | None:
        """Take a step back, and return the moment to show. None if there is no earlier one."""
        if not self.past:
            return None
        self.future.append(now)
        return self.past.pop().with_viewer_of(now)

    def forward(self, now: Moment) -> Moment | None:
        """Take a step forward, and return the moment to show. None if there is no later one."""
        if not self.future:
            return None
        self.past.append(now)
        return self.future.pop().with_viewer_of(now)
