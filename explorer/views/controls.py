"""The controls that a view may put in its toolbar. Each sets one word of the link."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from explorer.analysis.study import Study
from explorer.model.state import State
from explorer.model.words import Word


@dataclass(frozen=True)
class Menu:
    """A choice among a few values."""

    word: Word
    label: str
    options: Callable[[Study], Mapping[str, str]]
    """A title for each value that suits a code. With fewer than two, the menu is hidden."""
    default: Callable[[Study, State], str] | None = None
    """Needed only where the default depends on the code or on other words."""

    def chosen(self, study: Study, state: State) -> str:
        """Return the state's value if it suits the code, and otherwise the default."""
        value = self.word.text_in(state)
        if value in self.options(study):
            return value
        if self.default:
            return self.default(study, state)
        return self.word.spelling.write(self.word.default)


@dataclass(frozen=True)
class Slider:
    """A number from 0 to 1 that takes a picture through a motion, and a button that plays it."""

    word: Word
    label: str
    buttons: tuple[str, str]
    """The button's words when it leads to 0, and to 1."""
    stops: tuple[float, ...]
    """Between these, marks move in straight lines."""
    applies: Callable[[Study], bool] = lambda _: True

    def chosen(self, study: Study, state: State) -> float:
        """Return the slider's position."""
        return float(self.word.value_in(state))

    def stops_towards(self, start: float, end: float) -> list[str]:
        """Return the stops after `start`, and then `end` itself, as a link spells them."""
        low, high = sorted((start, end))
        passed = sorted((stop for stop in self.stops if low < stop < high), reverse=end < start)
        return [f"{round(stop, 3):g}" for stop in (*passed, end)]


@dataclass(frozen=True)
class Drag:
    """A word that dragging the picture changes, in place of panning it."""

    word: Word
    moved: Callable[[str, float, float], str]
    """The value after a drag by so many pixels to the right and down."""

    def chosen(self, study: Study, state: State) -> str:
        """Return the word's value, as a link spells it."""
        return self.word.text_in(state)


@dataclass(frozen=True)
class Stepper:
    """A count from 0, with a button each way."""

    word: Word
    label: str
    onward: str
    """The words on the button that counts up."""
    most: Callable[[Study], int]

    def chosen(self, study: Study, state: State) -> int:
        """Return the count, cut down to the most that the code allows."""
        return min(int(self.word.value_in(state)), self.most(study))


Control = Menu | Slider | Drag | Stepper
