"""The few kinds of mark that every renderer can draw.

Positions are in a scene's own units, with y upwards. A colour is the name of a role in the palette,
an array of hues (see `hue`), or shades of one role.

A layer's `ids` say what each of its points is, wherever it is, so that a renderer can carry it to
its place in another picture. For marks and labels an id is a qubit, unless it is negative.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np
import numpy.typing as npt

from explorer.model.spellings import Window

Array: TypeAlias = npt.NDArray[Any]
Shape: TypeAlias = Literal["circle", "square", "diamond"]


HUES, TONES, SHADES = 72, 4, 24
"""In place of a hue, a negative number is the label of a qubit with no orbit."""


def hue(share: Any, tone: Any = 0) -> Array:
    """The colour a share of the way round the ring of hues. Tones 0 to 2 suit a fill with dark
    text on it, and tone 3 is darker, for lines."""
    return np.asarray((np.asarray(share) * HUES).round().astype(np.int64) % HUES * TONES + tone)


def darker(hues: Array) -> Array:
    return np.asarray(hues - hues % TONES + 3)


def hue_role(colour: int) -> str:
    return f"hue{colour}"


def shade_role(role: str, value: float) -> str:
    return f"{role}_shade{round(value * (SHADES - 1))}"


class Shades(NamedTuple):
    """A number from 0 to 1 for each point, shown from nearly the background to the full colour."""

    values: Array
    role: Literal["X", "Z", "ink"]


Colour: TypeAlias = str | Array | Shades


class Size(NamedTuple):
    """A length that follows the zoom, but stays between two limits in pixels."""

    units: float | Array
    least: float | Array
    most: float | Array


def pixels(count: float) -> Size:
    return Size(0, count, count)


@dataclass(frozen=True, eq=False)
class Marks:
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
    name: str
    points: Array
    """points[i] holds the corners of polygon i."""
    colour: Colour
    opacity: float = 1
    ids: Array | None = None


@dataclass(frozen=True, eq=False)
class Labels:
    name: str
    points: Array
    text: Sequence[str] | Callable[[int], str]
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
    """Shown only where it would be left out, and then beside its point, clear of the others."""
    avoid: Array | None = None
    """Further points that callouts keep clear of."""
    math: bool = False
    """Whether what is between dollar signs is mathematics."""
    ids: Array | None = None


Layer: TypeAlias = Marks | Lines | Areas | Labels


class Key(NamedTuple):
    """One entry of the legend."""

    text: str
    glyph: Literal["circle", "square", "diamond", "line", "dashed", "orbits", "both", "burst"]
    colour: str = "ink"
    hollow: bool = False


@dataclass(frozen=True, eq=False)
class Scene:
    """`base` changes with the code. `selection` is drawn over it, and changes with a click."""

    bounds: Window
    base: Sequence[Layer]
    selection: Sequence[Layer] = ()
    fade: float = 0
    """How far the base is faded towards the background."""
    legend: Sequence[Key] = field(default_factory=tuple)
    titles: Sequence[Labels] = ()
    """Those of the layers that must fit in the frame, even where they pass the bounds."""
    places: Array | None = None
    """Where each qubit belongs, whether or not a mark is drawn there."""
    annotations: Sequence[tuple[Array, float, str]] = ()
    """A mark's place and radius, and text that may hold mathematics. The renderer places it."""


def burst(name: str, points: Array, size: Size, colour: str) -> list[Layer]:
    """Eight-pointed stars: a square and a diamond of the same side."""
    turned = Size(*(part * 2**0.5 for part in size))
    return [
        Marks(name, points, size, "square", colour),
        Marks(f"{name}-points", points, turned, "diamond", colour),
    ]


def rectangles(boxes: Any) -> Array:
    """Corners for each (left, bottom, right, top)."""
    return np.asarray(boxes, dtype=float).reshape(-1, 4)[:, [[0, 1], [2, 1], [2, 3], [0, 3]]]


def segments(paths: Array, *, closed: bool = False) -> Array:
    """The segments of polylines of equal length."""
    following = np.roll(paths, -1, axis=-2)
    pairs = np.stack([paths, following], axis=-2)
    return (pairs if closed else pairs[..., :-1, :, :]).reshape(-1, 2, 2)


def curved(lines: Array) -> Array:
    """Lines as curves, if they are not so already."""
    if lines.shape[1] == 4:
        return lines
    share = np.linspace(0, 1, 4)[:, None]
    return np.asarray(lines[:, :1] * (1 - share) + lines[:, 1:] * share)


def along(lines: Array, shares: Any) -> Array:
    """found[i, j] is the point a share j of the way along line i."""
    t = np.asarray(shares, dtype=float)[:, None]
    weights = np.hstack([(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t**2 * (1 - t), t**3])
    return np.asarray(weights @ curved(lines))


def trimmed(lines: Array, length: float) -> Array:
    """Lines with about so much taken off each end, though never over two fifths."""
    points = curved(lines)
    speeds = 3 * np.hypot(*(points[:, 1:3] - points[:, ::3]).T).T
    start, rest = (length / speeds.clip(1e-12)).clip(max=0.4).T[..., None]

    def blossom(*shares: Array) -> Array:
        level = points
        for share in shares:
            level = level[:, :-1] + share[..., None] * np.diff(level, axis=1)
        return level[:, 0]

    found = np.stack([blossom(*[start] * (3 - i), *[1 - rest] * i) for i in range(4)], axis=1)
    return found if lines.shape[1] == 4 else found[:, ::3]


def straightened(lines: Array, pieces: int = 12) -> Array:
    """Segments that follow some lines: one for each, or `pieces` for each curve."""
    return lines if lines.shape[1] == 2 else segments(along(lines, np.linspace(0, 1, pieces + 1)))


def arcs(start: Any, end: Any, radius: Any = 1) -> Array:
    """Curves round the origin between two angles, each of up to a third of a turn."""
    start, end = np.broadcast_arrays(start, end)
    handle = (4 / 3 * np.tan((end - start) / 4))[..., None]
    first, last = on_circle(start), on_circle(end)
    inner = (
        first + handle * on_circle(start + np.pi / 2),
        last - handle * on_circle(end + np.pi / 2),
    )
    return np.asarray(
        np.stack([first, *inner, last], axis=-2) * np.asarray(radius)[..., None, None]
    )


def circles(centres: Array, radius: float) -> Array:
    """Four curves for each."""
    quarters = arcs(np.arange(4) * np.pi / 2, np.arange(1, 5) * np.pi / 2, radius)
    return np.asarray((centres[:, None, None] + quarters).reshape(-1, 4, 2))


def on_circle(angles: Any) -> Array:
    """Points of the unit circle, clockwise from the top."""
    return np.stack([np.sin(angles), np.cos(angles)], axis=-1)


def heading(name: str, points: Any, text: Sequence[str], **options: Any) -> Labels:
    """Titles that stay the same size at any zoom."""
    options = {"colour": "muted", "offset": (0, 0.9)} | options
    return Labels(name, np.array(points, dtype=float).reshape(-1, 2), text, pixels(12.5), **options)


def clipped(lines: Array, box: Window) -> tuple[Array, Array]:
    """The parts of segments inside a box, and which segments have such a part."""
    start, step = lines[:, 0], lines[:, 1] - lines[:, 0]
    safe = np.where(step == 0, 1e-12, step)
    times = np.sort(
        [(np.array(box[:2]) - start) / safe, (np.array(box[2:]) - start) / safe], axis=0
    )
    enter, leave = times[0].max(axis=1).clip(min=0), times[1].min(axis=1).clip(max=1)
    inside = enter < leave
    both = np.stack([enter, leave], axis=1)[inside, :, None]
    return start[inside, None] + both * step[inside, None], inside


def away_from(points: Array, lines: Array) -> Array:
    """found[i, j] leads to point i from the nearest part of segment j."""
    start, step = lines[:, 0], lines[:, 1] - lines[:, 0]
    offset = points[:, None] - start
    share = (offset * step).sum(axis=2) / (step * step).sum(axis=1).clip(1e-12)
    return np.asarray(offset - share.clip(0, 1)[..., None] * step)


def gaps_to(points: Array, lines: Array) -> Array:
    return np.asarray(np.linalg.norm(away_from(points, lines), axis=2))


def arrowheads(name: str, tips: Array, ways: Array, length: float, colour: Colour) -> Areas:
    back = -length * ways / np.hypot(*ways.T).clip(1e-12)[:, None]
    side = back[:, ::-1] * (0.42, -0.42)
    return Areas(name, np.stack([tips, tips + back + side, tips + back - side], axis=1), colour)
