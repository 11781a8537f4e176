"""What a view declares. The menu, the link, export and the command line all follow from it."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Sequence
from typing import ClassVar, NamedTuple, TypeVar

from core.corrections import Note
from core.errors import InputError
from explorer.analysis.comparing import Entry
from explorer.analysis.sampling import Curve, Plan
from explorer.analysis.study import Ask, Pending, Study
from explorer.model.state import State
from explorer.scenes.chart import Chart
from explorer.scenes.picture import Picture
from explorer.text.table_parts import Table
from explorer.views import colouring
from explorer.views.controls import Control, Menu, Slider

MAX_DRAWN_QUBITS = 15_000
MAX_DRAWN_ONES = 200_000
TOO_LARGE = "too large to draw"
NEEDS_MATRIX = "needs a matrix I"

C = TypeVar("C", bound=Control)


def is_large(study: Study) -> bool:
    """Return whether a code has too many marks to be drawn whole."""
    code = study.code
    return bool(code.n > MAX_DRAWN_QUBITS or code.hx.nnz + code.hz.nnz > MAX_DRAWN_ONES)


class View(ABC):
    """One way to look at a code. Subclass `PictureView` or `ChartView`."""

    name: ClassVar[str]
    """Its value of the word `view`."""
    title: ClassVar[str]
    controls: ClassVar[tuple[Control, ...]] = ()
    reads: ClassVar[tuple[str, ...]] = ()
    """Words of the state that most views ignore, and that a figure of this one must keep."""
    notes: ClassVar[tuple[Note, ...]] = ()
    """Corrections to the review that bear on it."""
    compares: ClassVar[bool] = False
    """Whether it shows the pinned and swept codes."""

    def obstacle(self, study: Study) -> str:
        """Return why the view does not apply to this code, or empty text if it does."""
        return ""

    def refusal(self, study: Study) -> InputError:
        """Return the error to raise if the view is asked to draw a code in spite of an obstacle."""
        return InputError(f"This code has no {self.name} view: {self.obstacle(study)}.")

    def listed(self, study: Study) -> bool:
        """Return whether the menu names the view. With an obstacle, it is named but disabled."""
        return True

    def preference(self, study: Study) -> int | None:
        """Return a rank as a stand-in for other views, the lowest first. With None, it is none.

        The views that a code opens on are chosen in `opening.py`.
        """
        return None

    def simulates(self, state: State) -> Plan | None:
        """Return the codes whose failure rates the view shows, if it shows any."""
        return None

    def tables(self, study: Study, ask: Ask) -> list[Table]:
        """Return the tables to show beside the view."""
        return []

    def controls_of(self, kind: type[C]) -> list[C]:
        """Return the view's controls of one class."""
        return [control for control in self.controls if isinstance(control, kind)]

    @property
    def words(self) -> list[str]:
        """The names of the link words that belong to this view."""
        return [*(control.word.name for control in self.controls), *self.reads]


class PictureView(View):
    """A view of the qubits, in which they can be clicked."""

    entrance: ClassVar[Slider | None] = None
    """A motion that plays from 0 when the view is chosen."""

    @abstractmethod
    def draw(self, study: Study, state: State) -> Picture:
        """Return the picture, coloured by orbit. This may be called from any thread."""

    def picture(self, study: Study, state: State) -> Picture:
        """Return the picture in the colour mode that the view's Colour menu has, if it has one."""
        drawn = self.draw(study, state)
        for menu in self.controls_of(Menu):
            if menu.word is colouring.WORD:
                return colouring.in_mode(study, drawn, menu.chosen(study, state))
        return drawn

    def key(self, study: Study, state: State) -> Hashable:
        """Return all of the state that the picture depends on. It is redrawn when this changes."""
        return tuple(control.chosen(study, state) for control in self.controls)


class Gathered(NamedTuple):
    """What has been found so far about the several codes that some views show."""

    entries: Sequence[Entry] = ()
    curves: Sequence[Curve] = ()


class ChartView(View):
    """A view that plots numbers on a pair of axes."""

    @abstractmethod
    def chart(self, study: Study, state: State, ask: Ask, gathered: Gathered) -> Chart | Pending:
        """Return the chart, or PENDING. If it raises an InputError, that is shown in its place."""
