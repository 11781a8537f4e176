"""What is on screen, as plain values. Indices count from 0."""

from dataclasses import dataclass, replace
from typing import Any, NamedTuple, TypeAlias

from core.algebra.gf2 import Support
from core.codes.logicals import Pauli
from core.recipe import Recipe

Window: TypeAlias = tuple[float, float, float, float]
"""Left, bottom, right and top, in a scene's own units."""

VIEWS = {
    "graph": "Graph",
    "lattice": "Lattice",
    "matrices": "Matrices",
    "neighbourhood": "Neighbourhood",
    "before": "Before balancing",
    "spectrum": "Spectrum",
    "expansion": "Expansion",
    "compare": "Compare",
}
CHARTS = ("spectrum", "expansion", "compare")
LAYOUTS = ("rings", "rotation", "shells", "quotient")
FORMS = ("review", "block", "lightest")
MODES = {"inspect": "Inspect", "x": "Apply X", "z": "Apply Z", "multiply": "Multiply by a check"}
QUANTITIES = {"k": "k", "d": "d", "kd2": "k·d²"}
THEMES = ("light", "dark")
MAX_RADIUS = 6


class Check(NamedTuple):
    pauli: Pauli
    row: int

    def __str__(self) -> str:
        return f"{self.pauli} check {self.row + 1}"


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
    layout: str = ""
    radius: int = 2
    qubit: int | None = None
    check: Check | None = None
    centre: int | None = None
    """The qubit that the neighbourhood stays on while nothing is selected."""
    logical: int | None = None
    form: str = ""
    x: Support = ()
    z: Support = ()
    mode: str = "inspect"
    hint: bool = False
    zoom: tuple[Window | None, Window | None] = (None, None)
    pin: tuple[Recipe, ...] = ()
    sweep: Sweep | None = None
    chart: str = "kd2"
    tour: int | None = None
    theme: str = "light"
    present: bool = False

    def but(self, **changes: Any) -> "State":
        return replace(self, **changes)

    def operator(self, pauli: Pauli) -> Support:
        """The X or the Z part of the operator on the workbench."""
        return self.x if pauli == "X" else self.z

    def with_operator(self, pauli: Pauli, support: Support) -> "State":
        return self.but(**{pauli.lower(): support}, logical=None)

    def with_recipe(self, recipe: Recipe) -> "State":
        """Another code, seen the same way. Qubit numbers mean nothing there, so they go."""
        return self.but(
            recipe=recipe, qubit=None, check=None, centre=None, x=(), z=(), zoom=(None, None)
        )

    def seen_as(self, other: "State") -> "State":
        """With the things of `other` that belong to the viewer and not to the lesson."""
        return self.but(theme=other.theme, present=other.present)


OPENING = State(Recipe.parse("cycle l=5 m=4"), logical=0)
