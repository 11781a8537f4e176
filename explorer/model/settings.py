"""The part of a link's vocabulary that the views declare: their names, and their own words."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

from core.errors import InputError
from explorer.model.state import State

MAX_NUMBER = 10**9


@dataclass(frozen=True)
class Setting:
    """A word that belongs to a view."""

    name: str
    read: Callable[[str], str]
    """Gives a value's one spelling, or raises an InputError that goes on from the word's name."""
    default: str = ""
    reframes: bool = True
    """Whether a change makes a new picture, in which the old zoom means nothing."""

    def of(self, state: State) -> str:
        return dict(state.settings).get(self.name, self.default)

    def put(self, state: State, value: str) -> State:
        settings = dict(state.settings) | {self.name: value}
        if value == self.default:
            del settings[self.name]
        return replace(state, settings=tuple(sorted(settings.items())))


VIEW_NAMES: list[str] = []
SETTINGS: dict[str, Setting] = {}


def whole_number(text: str, most: int = MAX_NUMBER) -> int:
    if not re.fullmatch("[0-9]{1,10}", text) or not 1 <= int(text) <= most:
        upper = f" to {most:,}" if most < MAX_NUMBER else ""
        raise InputError(f"must be a whole number from 1{upper}")
    return int(text)


def one_of(choices: Iterable[str]) -> Callable[[str], str]:
    def read(text: str) -> str:
        if text not in choices:
            raise InputError(f"must be one of {', '.join(choices)}")
        return text

    return read


def between(low: float, high: float) -> Callable[[str], str]:
    def read(text: str) -> str:
        if not re.fullmatch(r"-?[0-9]*\.?[0-9]+", text) or not low <= float(text) <= high:
            raise InputError(f"must be a number from {low:g} to {high:g}")
        return f"{round(float(text), 3) + 0:g}"

    return read
