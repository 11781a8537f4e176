"""Undo and redo."""

from collections import deque

from explorer.model.state import State

MAX_UNDO = 200


class Undo:
    def __init__(self) -> None:
        self.past: deque[State] = deque(maxlen=MAX_UNDO)
        self.future: list[State] = []

    def record(self, before: State, after: State) -> None:
        """A change of theme, or into presenting, is no step."""
        if after.seen_as(before) != before:
            self.past.append(before)
            self.future.clear()

    def back(self, now: State) -> State | None:
        if not self.past:
            return None
        self.future.append(now)
        return self.past.pop().seen_as(now)

    def forward(self, now: State) -> State | None:
        if not self.future:
            return None
        self.past.append(now)
        return self.future.pop().seen_as(now)
