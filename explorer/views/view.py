"""What a view declares. The menu, the link, export and the command line all follow from it."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass
from typing import ClassVar, NamedTuple, TypeVar

from core.corrections import Note
from explorer.analysis.comparing import Entry
from explorer.analysis.sampling import Curve, Plan
from explorer.analysis.study import Ask, Pending, Study
from explorer.model.state import State
from explorer.model.words import Word
from explorer.scenes.chart import Chart
from explorer.scenes.picture import Picture
from explorer.text.tables import Table

MAX_DRAWN_QUBITS = 15_000
MAX_DRAWN_ONES = 200_000
TOO_LARGE = "too large to draw"
NEEDS_MATRIX = "needs a matrix I"


def is_large(study: Study) -> bool:
    """Whether a code has too many marks to be drawn whole."""
    code = study.code
    return bool(code.n > MAX_DRAWN_QUBITS or code.hx.nnz + code.hz.nnz > MAX_DRAWN_ONES)


@dataclass(frozen=True)
class Menu:
    """A control in a view's toolbar, which chooses the value of one word."""

    word: Word
    label: str
    options: Callable[[Study], Mapping[str, str]]
    """A title for each value that suits a code. With fewer than two, the menu is hidden."""
    usual: Callable[[Study, State], str] | None = None
    """The default, where that depends on the code or on other words."""

    def chosen(self, study: Study, state: State) -> str:
        value = self.word.text_in(state)
        if value in self.options(study):
            return value
        return (
            self.usual(study, state) if self.usual else self.word.spelling.write(self.word.default)
        )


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
        return float(self.word.value_in(state))

    def way(self, start: float, end: float) -> list[str]:
        """The stops after `start`, as far as `end` itself."""
        passed = [stop for stop in self.stops if min(start, end) < stop < max(start, end)]
        return [f"{round(stop, 3):g}" for stop in (*sorted(passed, reverse=end < start), end)]


@dataclass(frozen=True)
class Drag:
    """A word that dragging the picture changes, in place of panning it."""

    word: Word
    moved: Callable[[str, float, float], str]
    """The value after a drag by so many pixels to the right and down."""

    def chosen(self, study: Study, state: State) -> str:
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
        return min(int(self.word.value_in(state)), self.most(study))


Control = Menu | Slider | Drag | Stepper
C = TypeVar("C", bound=Control)


class View(ABC):
    name: ClassVar[str]
    """Its value of the word `view`."""
    title: ClassVar[str]
    controls: ClassVar[tuple[Control, ...]] = ()
    reads: ClassVar[tuple[str, ...]] = ()
    """Words of the state that most views ignore, and that a figure of this one must keep."""
    notes: ClassVar[tuple[Note, ...]] = ()
    compares: ClassVar[bool] = False
    """Whether it shows the pinned and swept codes."""

    def obstacle(self, study: Study) -> str:
        """Why it does not apply to this code, or nothing if it does."""
        return ""

    def listed(self, study: Study) -> bool:
        """Whether the menu names it. One that does not apply is then disabled, with the reason."""
        return True

    def preference(self, study: Study) -> int | None:
        """A code opens on the two views with the lowest. With None, a view must be asked for."""
        return None

    def simulates(self, state: State) -> Plan | None:
        """The codes whose failure rates it shows."""
        return None

    def tables(self, study: Study, ask: Ask) -> list[Table]:
        """Shown beside it."""
        return []

    def controls_of(self, kind: type[C]) -> list[C]:
        return [control for control in self.controls if isinstance(control, kind)]

    @property
    def words(self) -> list[str]:
        return [*(control.word.name for control in self.controls), *self.reads]


class PictureView(View):
    """A view of the qubits, in which they can be clicked."""

    entrance: ClassVar[Slider | None] = None
    """A motion that plays from 0 when the view is chosen."""

    @abstractmethod
    def picture(self, study: Study, state: State) -> Picture: ...

    def key(self, study: Study, state: State) -> Hashable:
        """All of the state that the picture depends on."""
        return tuple(control.chosen(study, state) for control in self.controls)


class Gathered(NamedTuple):
    """What has been found so far about the several codes that some views show."""

    entries: Sequence[Entry] = ()
    curves: Sequence[Curve] = ()


class ChartView(View):
    @abstractmethod
    def chart(self, study: Study, state: State, ask: Ask, gathered: Gathered) -> Chart | Pending:
        """An InputError is shown in its place."""
