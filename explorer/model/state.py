"""What is on screen, as plain values. Indices count from 0."""

from dataclasses import dataclass, replace
from typing import NamedTuple, TypeAlias

from core.algebra.gf2 import Support
from core.algebra.words import Word
from core.codes.logicals import Pauli
from core.recipes.recipe import Recipe

Window: TypeAlias = tuple[float, float, float, float]
"""Left, bottom, right and top, in a scene's own units."""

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
TORIC = "toric"
"""In place of a swept parameter: the side of the toric code."""
THEMES = ("light", "dark")


class Check(NamedTuple):
    pauli: Pauli
    row: int

    def __str__(self) -> str:
        return f"{self.pauli} check {self.row + 1}"


class Orbit(NamedTuple):
    label: int


class Logical(NamedTuple):
    number: int


class Term(NamedTuple):
    side: int
    """0 for the polynomial a, and 1 for b."""
    word: Word


Target: TypeAlias = int | Check | Orbit | Logical | Term | None
"""What a click lands on: a qubit, a check, a label, a term's cell, or the background."""


class Sweep(NamedTuple):
    parameter: str
    first: int
    last: int


@dataclass(frozen=True)
class State:
    """All that a link, an undo step, a tour step or a figure needs. Empty text means the default
    for this code."""

    recipe: Recipe
    view: tuple[str, ...] = ()
    settings: tuple[tuple[str, str], ...] = ()
    """The words that views declare, in order of name, where they differ from their defaults."""
    qubit: int | None = None
    check: tuple[Check, ...] = ()
    orbit: int | None = None
    light: Support = ()
    """Qubits that are lit and no more."""
    centre: int | None = None
    """The qubit that the neighbourhood stays on while nothing is selected."""
    logical: int | None = None
    form: str = ""
    part: str = ""
    """`x` or `z`, to see that one of a logical qubit's operators alone."""
    x: Support = ()
    z: Support = ()
    mode: str = "inspect"
    hint: bool = False
    bench: str = "operators"
    """Which of the workbench's tools are out."""
    rate: float = 0.05
    """Of the errors that are sprinkled, and that a decoder expects."""
    seed: int = 1
    flips: str = ""
    """`x` or `z`, for errors of that type alone."""
    decode: str = ""
    """The decoder that takes the operator for an error."""
    show: str = "all"
    round: int | None = None
    """Of belief propagation. None shows the outcome."""
    zoom: tuple[Window | None, Window | None] = (None, None)
    pin: tuple[Recipe, ...] = ()
    sweep: Sweep | None = None
    label: tuple[tuple["int | Check | Orbit", str], ...] = ()
    """Annotations: what each points at, and its text."""
    tour: str = ""
    """A lesson's name or number; or `deck:3` or `talk:3`, in the user's deck or the server's."""
    answer: int | None = None
    """The choice made at a slide's question."""
    theme: str = "light"
    present: bool = False

    def operator(self, pauli: Pauli) -> Support:
        """The X or the Z part of the operator on the workbench."""
        return self.x if pauli == "X" else self.z

    def with_operator(self, pauli: Pauli, support: Support) -> "State":
        x, z = (support, self.z) if pauli == "X" else (self.x, support)
        return replace(self, x=x, z=z, logical=None)

    @property
    def decoding(self) -> bool:
        return bool(self.decode and (self.x or self.z))

    def with_recipe(self, recipe: Recipe) -> "State":
        """Another code, seen the same way. Qubit numbers mean nothing there, so they go."""
        return replace(
            self,
            recipe=recipe,
            qubit=None,
            check=(),
            orbit=None,
            light=(),
            label=(),
            centre=None,
            x=(),
            z=(),
            decode="",
            round=None,
            zoom=(None, None),
        )

    def zoom_with(self, pane: int, window: Window | None) -> tuple[Window | None, Window | None]:
        return (self.zoom[0], window) if pane else (window, self.zoom[1])

    def alone(self) -> "State":
        """As a slide keeps it: in no lesson, and for no particular viewer."""
        return replace(self, tour="", answer=None, theme="light", present=False)

    def seen_as(self, other: "State") -> "State":
        """With the things of `other` that belong to the viewer and not to the lesson."""
        return replace(self, theme=other.theme, present=other.present)


OPENING = State(Recipe.parse("cycle l=5 m=4"), logical=0)
