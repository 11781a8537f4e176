"""The four kinds of layer that every renderer can draw, and the scene that holds them.

Positions are in a scene's own units, with y upwards. A colour is the name of a role in the palette,
an array of hues (see `colours.py`), or shades of one role.

A layer's `ids` say what each of its points is, wherever it is, so that a renderer can carry it to
its place in another picture. For marks and labels an id is a qubit, unless it is negative.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np
import numpy.typing as npt

from explorer.model.spellings import Window

Array: TypeAlias = npt.NDArray[Any]
Shape: TypeAlias = Literal["circle", "square", "diamond"]
Glyph: TypeAlias = Shape | Literal["line", "dashed", "orbits", "both", "burst"]

HEADING_PIXELS = 12.5
UNLIMITED_PIXELS = 1e5
"""As a size's upper limit, this lets it follow the zoom all the way."""
_ARROWHEAD_HALF_WIDTH = 0.42  # as a share of its length


class Shades(NamedTuple):
    """A number from 0 to 1 for each point, shown from nearly the background to the full colour."""

    values: Array
    role: Literal["X", "Z", "ink"]


Colour: TypeAlias = str | Array | Shades


class Size(NamedTuple):
    """A length in the scene's units, which follows the zoom between two limits in pixels."""

    units: float | Array
    least: float | Array
    most: float | Array

    def scaled(self, factor: float | Array) -> "Size":
        """Return this size, and both its limits, multiplied by a factor."""
        return Size(self.units * factor, self.least * factor, self.most * factor)


def pixels(count: float) -> Size:
    """Return a size that is the same on screen at any zoom."""
    return Size(0, count, count)


@dataclass(frozen=True, eq=False)
class Marks:
    """A circle, square or diamond at each of some points."""

    name: str
    points: Array
    size: Size
    """The diameter of a circle, the side of a square or the diagonal of a diamond."""
    shape: Shape = "circle"
    fill: Colour | None = None
    outline: Colour | None = None
    thickness: float = 0.09
    """The outline's width as a share of the size."""
    ids: Array | None = None


@dataclass(frozen=True, eq=False)
class Lines:
    """Straight or curved lines of one width."""

    name: str
    points: Array
    """points[i] holds the two ends of line i, or the four control points of a Bézier curve."""
    size: Size
    colour: Colour
    opacity: float = 1
    dashed: bool = False
    joined: bool = False
    """Draw as one stroke, so that a translucent band is no darker where it overlaps itself."""
    ids: Array | None = None


@dataclass(frozen=True, eq=False)
class Areas:
    """Filled polygons, all with the same number of corners."""

    name: str
    points: Array
    """points[i] holds the corners of polygon i."""
    colour: Colour
    opacity: float = 1
    ids: Array | None = None


@dataclass(frozen=True, eq=False)
class Labels:
    """A piece of text at each of some points."""

    name: str
    points: Array
    text: Sequence[str] | Callable[[int], str]
    """The texts, or a function of the index, which is asked only for the labels that are shown."""
    size: Size
    """Where the zoom would put it below `least`, a label is left out, unless its units are 0."""
    colour: Colour = "ink"
    align: Literal["left", "center", "right"] = "center"
    bold: bool = False
    offset: tuple[float, float] = (0, 0)
    """A shift from the point, in multiples of the text's size."""
    angle: float = 0
    optional: bool = False
    """Whether a figure's switch for labels takes it away."""
    callout: bool = False
    """Stands beside its point, if there is a clear spot. One whose size follows the zoom is shown
    only where it would otherwise be left out."""
    math: bool = False
    """Whether what is between dollar signs is mathematics."""
    ids: Array | None = None


Layer: TypeAlias = Marks | Lines | Areas | Labels


@dataclass(frozen=True)
class Key:
    """One entry of the legend."""

    text: str
    glyph: Glyph
    colour: str = "ink"
    hollow: bool = False
    id: str = ""
    """What the entry stands for, however it is worded. If none is given, it is the text."""
    inner: Shape | None = None
    """The shape that a burst holds."""

    def __post_init__(self) -> None:
        if not self.id:
            object.__setattr__(self, "id", self.text)


@dataclass(frozen=True, eq=False)
class Scene:
    """Everything that a renderer draws in one pane."""

    bounds: Window
    base: Sequence[Layer]
    """What stays the same from click to click."""
    selection: Sequence[Layer] = ()
    """What a click changes. It is drawn over the base."""
    fade: float = 0
    """How far the base is faded towards the background."""
    legend: Sequence[Key] = ()
    titles: Sequence[Labels] = ()
    """Those of the layers that must fit in the frame, even where they pass the bounds."""
    places: Array | None = None
    """Where each qubit belongs, whether or not a mark is drawn there."""
    annotations: Sequence[tuple[Array, float, str]] = ()
    """A mark's place and radius, and text that may hold mathematics. The renderer places it."""

    @property
    def is_picture(self) -> bool:
        """Whether it shows qubits, and is not a chart, whose axes have laid out their own words."""
        return self.places is not None


def burst(name: str, points: Array, size: Size, colour: str) -> list[Layer]:
    """Draw an eight-pointed star at each point: a square, and a diamond of the same side."""
    return [
        Marks(name, points, size, "square", colour),
        Marks(f"{name}-points", points, size.scaled(2**0.5), "diamond", colour),
    ]


def heading(
    name: str,
    points: Any,
    text: Sequence[str],
    *,
    colour: str = "muted",
    offset: tuple[float, float] = (0, 0.9),
    bold: bool = False,
    angle: float = 0,
) -> Labels:
    """Draw titles that stay the same size at any zoom. By default each is above its point."""
    places = np.array(points, dtype=float).reshape(-1, 2)
    size = pixels(HEADING_PIXELS)
    return Labels(name, places, text, size, colour, bold=bold, offset=offset, angle=angle)


def arrowheads(name: str, tips: Array, directions: Array, length: float, colour: Colour) -> Areas:
    """Draw a triangle at each tip, pointing in its direction."""
    back = -length * directions / np.hypot(*directions.T).clip(1e-12)[:, None]
    sideways = back[:, ::-1] * (_ARROWHEAD_HALF_WIDTH, -_ARROWHEAD_HALF_WIDTH)
    corners = np.stack([tips, tips + back + sideways, tips + back - sideways], axis=1)
    return Areas(name, corners, colour)
