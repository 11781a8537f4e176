"""What is on screen, as plain values. Indices count from 0.

Each field made with `word(...)` is the link word of the same name. That one line is its whole
declaration: links, undo, saved views, decks and the command line all follow from it.
"""
# ruff: noqa: RUF009 - `word` returns a dataclass field, not a shared default

from dataclasses import MISSING, dataclass, field, fields, replace
from typing import Any, TypeVar

from core.algebra.gf2 import Support
from core.codes.logicals import Pauli
from core.decoding.decoders import DECODERS
from core.recipes.recipe import Recipe
from explorer.model import spellings
from explorer.model.labels import Labels
from explorer.model.spellings import Spelling, Sweep, Window, Zoom, one_of
from explorer.model.targets import Check

T = TypeVar("T")

VIEW_NAMES = [
    "graph",
    "terms",
    "lattice",
    "doughnut",
    "product",
    "matrices",
    "neighbourhood",
    "checks",
    "before",
    "spectrum",
    "expansion",
    "proof",
    "errors",
    "compare",
]
"""In the order of the menu. `explorer.views.registry` has a view for each."""
LAYOUTS = ("wheel", "planar", "rings", "rotation", "shells", "quotient", "cycles", "tree")
COLOUR_MODES = ("orbits", "generators", "plain")
FORMS = ("review", "block", "lightest")
MODES = {"inspect": "Inspect", "x": "Apply X", "z": "Apply Z", "multiply": "Multiply by a check"}
BENCHES = ("operators", "errors")
SHOWN = {
    "all": "Together",
    "error": "Error",
    "checks": "Checks",
    "correction": "Correction",
    "left": "What is left",
}
THEMES = ("light", "dark")
MAX_RADIUS = 6
NO_ZOOM: Zoom = (None, None)


def word(default: T, spelling: Spelling, *, resets_zoom: bool = False) -> T:
    """Declare a field as a link word. A link leaves the word out while it has its default.

    Set `resets_zoom` if a change moves things in the picture, so that the old zoom means nothing.
    """
    metadata = {"spelling": spelling, "resets_zoom": resets_zoom}
    return field(default=default, metadata=metadata)


@dataclass(frozen=True)
class ViewOptions:
    """What the controls above a picture choose. Empty text means whatever suits the code."""

    angles: tuple[float, float] = word((0.0, 42.0), spellings.ANGLES)
    """The doughnut's spin and tilt, in degrees."""
    catalogue: bool = word(False, spellings.FLAG)
    """Whether the comparison also plots the catalogue's codes."""
    chart: str = word("kd2", one_of(("k", "d", "kd2")))
    """What the comparison plots against n."""
    colour: str = word("", one_of(COLOUR_MODES))
    decoder: str = word("", one_of(DECODERS))
    """The decoder whose failure rate is plotted."""
    fold: float = word(0.0, spellings.FRACTION, resets_zoom=True)
    """How far the product's copies are stacked."""
    layout: str = word("", one_of(LAYOUTS), resets_zoom=True)
    matrices: str = word("all", one_of(("all", "checks", "i")), resets_zoom=True)
    names: str = word("numbers", one_of(("numbers", "elements")))
    """How a Cayley graph's vertices are named."""
    radius: int = word(2, spellings.whole_number_up_to(MAX_RADIUS), resets_zoom=True)
    """How many checks away the neighbourhood reaches."""
    roll: float = word(1.0, spellings.FRACTION, resets_zoom=True)
    """How far the doughnut is rolled up."""
    scale: str = word("", one_of(("log", "linear")))
    turns: int = word(0, spellings.TURNS)
    """How many turns the proof sums. With 0 the operator itself is drawn."""


@dataclass(frozen=True)
class Selection:
    """What has been clicked. `Selection()` is nothing."""

    qubit: int | None = word(None, spellings.INDEX)
    check: tuple[Check, ...] = word((), spellings.CHECKS)
    orbit: int | None = word(None, spellings.INDEX)
    light: Support = word((), spellings.QUBITS)
    """Qubits that are ringed, without their checks being shown."""

    def __bool__(self) -> bool:
        return self != Selection()


@dataclass(frozen=True)
class Workbench:
    """The operator that is being handled, and what a click does to it.

    The operator is the one drawn in `x` and `z`, or else the pair of a logical qubit.
    """

    logical: int | None = word(None, spellings.INDEX)
    form: str = word("", one_of(FORMS))
    """Which of the equivalent forms of the logical operators is shown."""
    part: str = word("", one_of(("x", "z")))
    """`x` or `z`, to see that one of a logical qubit's operators alone."""
    x: Support = word((), spellings.QUBITS)
    z: Support = word((), spellings.QUBITS)
    mode: str = word("inspect", one_of(MODES))
    hint: bool = word(False, spellings.FLAG)
    """Whether to ring the checks that would make the operator lighter."""
    bench: str = word("operators", one_of(BENCHES))
    """Which set of tools is out."""

    @property
    def has_operator(self) -> bool:
        """Whether an X or a Z has been put on any qubit."""
        return bool(self.x or self.z)


@dataclass(frozen=True)
class Decoding:
    """How errors are sprinkled, and how the workbench's operator is decoded as an error."""

    rate: float = word(0.05, spellings.RATE)
    """The rate at which errors are sprinkled, and that a decoder expects."""
    seed: int = word(1, spellings.COUNT)
    flips: str = word("", one_of(("x", "z")))
    """`x` or `z`, to sprinkle errors of that type alone."""
    decode: str = word("", one_of(DECODERS))
    """The decoder in use, or nothing."""
    show: str = word("all", one_of(SHOWN))
    round: int | None = word(None, spellings.COUNT)
    """The round of belief propagation that is shown. None shows the outcome."""


@dataclass(frozen=True)
class LessonPlace:
    """Which slide is open, and how its question was answered."""

    tour: str = word("", spellings.LESSON)
    """A lesson's name or number; or `deck:3` or `talk:3`, in the user's deck or the server's."""
    answer: int | None = word(None, spellings.INDEX)


@dataclass(frozen=True)
class State:
    """All that a link, an undo step, a slide or a figure needs. A link has the words in order."""

    recipe: Recipe
    view: tuple[str, ...] = word((), spellings.one_or_two_views(VIEW_NAMES), resets_zoom=True)
    """The view in each pane. With none, the code opens on those that suit it."""
    options: ViewOptions = field(default_factory=ViewOptions)
    selection: Selection = field(default_factory=Selection)
    centre: int | None = word(None, spellings.INDEX)
    """The qubit that the neighbourhood stays on while nothing is selected."""
    workbench: Workbench = field(default_factory=Workbench)
    decoding: Decoding = field(default_factory=Decoding)
    zoom: Zoom = word(NO_ZOOM, spellings.ZOOM)
    pin: tuple[Recipe, ...] = word((), spellings.PINS)
    """Codes that stay in the charts that compare several."""
    sweep: Sweep | None = word(None, spellings.SWEEP)
    label: Labels = word((), spellings.LABELS)
    lesson: LessonPlace = field(default_factory=LessonPlace)
    theme: str = word("light", one_of(THEMES))
    present: bool = word(False, spellings.FLAG)

    def changed(self, **values: Any) -> "State":
        """Return this state with new values for some words, whichever group each belongs to."""
        changes: dict[str, Any] = {}
        for name, value in values.items():
            group = GROUP_OF.get(name)
            if group is None:
                changes[name] = value
            else:
                changes[group] = replace(changes.get(group, getattr(self, group)), **{name: value})
        return replace(self, **changes)

    @property
    def is_decoding(self) -> bool:
        """Whether a decoder is on, and has an error to work on."""
        return bool(self.decoding.decode) and self.workbench.has_operator

    def operator(self, pauli: Pauli) -> Support:
        """Return the X or the Z part of the operator on the workbench."""
        return self.workbench.x if pauli == "X" else self.workbench.z

    def with_operator(self, pauli: Pauli, support: Support) -> "State":
        """Return this state with a new X or Z part on the workbench, and no logical qubit."""
        if pauli == "X":
            return self.changed(x=support, logical=None)
        return self.changed(z=support, logical=None)

    def unselected(self) -> "State":
        """Return this state with nothing selected. The neighbourhood stays where it was."""
        qubit = self.selection.qubit
        centre = self.centre if qubit is None else qubit
        return replace(self, selection=Selection(), centre=centre)

    def with_recipe(self, recipe: Recipe) -> "State":
        """Return another code, seen the same way. Qubit numbers mean nothing there, so they go."""
        return self.unselected().changed(
            recipe=recipe, label=(), centre=None, x=(), z=(), decode="", round=None, zoom=NO_ZOOM
        )

    def zoom_with(self, pane: int, window: Window | None) -> Zoom:
        """Return the zoom with one pane's window replaced."""
        if pane == 0:
            return window, self.zoom[1]
        return self.zoom[0], window

    def for_slide(self) -> "State":
        """Return this state as a slide keeps it: in no lesson, and for no particular viewer."""
        return replace(self, lesson=LessonPlace(), theme="light", present=False)

    def with_viewer_of(self, other: "State") -> "State":
        """Return this state in the other's theme, and presented if the other is."""
        return replace(self, theme=other.theme, present=other.present)


OPENING = State(Recipe.parse("cycle l=5 m=4"), workbench=Workbench(logical=0))

GROUP_OF = {
    member.name: group.name
    for group in fields(State)
    if group.default_factory is not MISSING
    for member in fields(group.default_factory())
}
"""For each word that is not a field of State itself, the field that holds it."""
