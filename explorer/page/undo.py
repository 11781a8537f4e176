"""Undo and redo, of the screen and the deck together."""

from collections import deque
from typing import NamedTuple

from explorer.lessons.slides import Deck
from explorer.model.state import State

MAX_UNDO = 200


class Moment(NamedTuple):
    state: State
    deck: Deck

    def with_viewer_of(self, other: "Moment") -> "Moment":
        return Moment(self.state.with_viewer_of(other.state), self.deck)


class Undo:
    def __init__(self) -> None:
        self.past: deque[Moment] = deque(maxlen=MAX_UNDO)
        self.future: list[Moment] = []

    def record(self, before: Moment, after: Moment) -> None:
        """A change of theme, or into presenting, is no step."""
        if after.with_viewer_of(before) != before:
            self.past.append(before)
            self.future.clear()

    def back(self, now: Moment) -> Moment | None:
        if not self.past:
            return None
        self.future.append(now)
        return self.past.pop().with_viewer_of(now)

    def forward(self, now: Moment) -> Moment | None:
        if not self.future:
            return None
        self.past.append(now)
        return self.future.pop().with_viewer_of(now)
