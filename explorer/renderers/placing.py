"""Fix a scene's sizes and colours for one window. Every renderer draws what this returns."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from explorer.renderers.frame import Frame, label_text
from explorer.renderers.palette import Palette
from explorer.scenes.geometry import as_segments
from explorer.scenes.scene import Areas, Array, Colour, Labels, Layer, Lines, Marks

DRAWING_ORDER = (Areas, Lines, Marks, Labels)
DASHES = (4.0, 3.0)  # pixels on and off
MAX_LABELS = 2_500  # a layer with more than this in the window is left out
MAX_LABEL_MARGIN = 0.25  # labels are slow to draw, so few are kept outside the window
CALLOUT_PIXELS = 11
MANY_MARKS = 20_000  # past this many, one mark to a pixel is enough
LEAST_RIMMED = 10  # pixels; a dark rim would muddy the hue of a smaller mark
_TOUCHING = 1e-6  # the largest gap between two segments that are joined


@dataclass(frozen=True, eq=False)
class Placed:
    """The visible part of a layer. Sizes are pixels, and colours are indices into the palette."""

    layer: Layer
    points: Array
    sizes: Array
    colours: Array | None
    outlines: Array | None
    text: Sequence[str]
    ids: Array | None = None
    fade: float = 0

    @property
    def are_curves(self) -> bool:
        """Whether its lines are Bézier curves, of four points each, and not segments."""
        return isinstance(self.layer, Lines) and self.points.shape[1] == 4

    def at(self, points: Array) -> "Placed":
        """Return the same things at other positions."""
        return replace(self, points=points)

    def only(self, indices: Array) -> "Placed":
        """Return the things that have these indices."""
        return Placed(
            self.layer,
            self.points[indices],
            self.sizes[indices],
            _entries(self.colours, indices),
            _entries(self.outlines, indices),
            [self.text[i] for i in indices.tolist()] if self.text else [],
            _entries(self.ids, indices),
            self.fade,
        )

    def by_colour(self) -> list["Placed"]:
        """Return the things in groups of one colour, in the palette's order."""
        assert self.colours is not None
        return [self.only(np.flatnonzero(self.colours == code)) for code in np.unique(self.colours)]


def _entries(values: Array | None, indices: Array) -> Array | None:
    """Return some entries of an array that may be missing."""
    return None if values is None else values[indices]


def place(
    layers: Sequence[Layer],
    frame: Frame,
    palette: Palette,
    *,
    margin: float = 0.02,
    fade: float = 0,
) -> list[Placed]:
    """Return what a frame shows of some layers, in drawing order and still in the scene's units.

    Things outside the window are kept if they are within `margin`, as a share of its size.
    Labels stay on their points: `labelling.py` moves a scene's callouts, and settles overlaps.
    """
    placed = []
    for layer in sorted(layers, key=lambda layer: DRAWING_ORDER.index(type(layer))):
        if not len(layer.points):
            continue
        shown = _shown_indices(layer, frame, margin)
        if len(shown):
            placed.append(_place(layer, shown, frame, palette, fade))
    return placed


def _shown_indices(layer: Layer, frame: Frame, margin: float) -> Array:
    """Return the indices of those of a layer's things that are worth drawing."""
    if isinstance(layer, Labels):
        near = _near_window(layer.points, frame, min(margin, MAX_LABEL_MARGIN))
        legible = _are_legible(layer, frame)
        # A callout is the stand-in for a label that would be too small to read.
        if layer.callout:
            legible = ~legible | (_zoomed_sizes(layer, frame) == 0)
        shown = np.flatnonzero(near & legible)
        return shown if len(shown) <= MAX_LABELS else shown[:0]
    shown = np.flatnonzero(_near_window(layer.points, frame, margin))
    if isinstance(layer, Marks) and len(shown) > MANY_MARKS:
        x, y = frame.to_pixels(layer.points[shown]).astype(np.int64).T
        _, first_in_pixel = np.unique((x << 24) + y, return_index=True)
        shown = shown[first_in_pixel]
    return shown


def _near_window(points: Array, frame: Frame, margin: float) -> Array:
    """Return whether each point, line or polygon comes within a margin of the window."""
    left, bottom, right, top = frame.window
    x_margin, y_margin = (right - left) * margin, (top - bottom) * margin
    if points.ndim == 2:
        lowest = highest = points
    else:
        lowest = points.min(axis=1)
        highest = points.max(axis=1)
    past_bottom_left = highest >= (left - x_margin, bottom - y_margin)
    before_top_right = lowest <= (right + x_margin, top + y_margin)
    return np.asarray((past_bottom_left & before_top_right).all(axis=1))


def _zoomed_sizes(layer: Marks | Lines | Labels, frame: Frame) -> Array:
    """Return each thing's size in pixels if it had no limits. That is 0 if its size is fixed."""
    return np.asarray(np.zeros(len(layer.points)) + layer.size.units * frame.scale)


def _are_legible(labels: Labels, frame: Frame) -> Array:
    """Return whether each label is large enough to show. A projector hides no more than usual."""
    zoomed = _zoomed_sizes(labels, frame)
    return np.asarray((zoomed == 0) | (zoomed >= labels.size.least * min(1, frame.magnify)))


def _sizes(layer: Layer, frame: Frame) -> Array:
    """Return each thing's size in pixels, within its limits."""
    if isinstance(layer, Areas):
        return np.zeros(len(layer.points))
    if isinstance(layer, Labels) and layer.callout:
        return np.full(len(layer.points), float(CALLOUT_PIXELS * frame.magnify))
    zoomed = _zoomed_sizes(layer, frame)
    _, least, most = layer.size
    if isinstance(layer, Labels):  # one that follows the zoom is hidden, and never enlarged
        least = np.where(zoomed == 0, least, 0)
    return np.asarray(np.minimum(np.maximum(zoomed, least * frame.magnify), most * frame.magnify))


def _place(layer: Layer, shown: Array, frame: Frame, palette: Palette, fade: float) -> Placed:
    """Return the things of a layer that have the indices `shown`, with their sizes and colours."""

    def codes(colour: Colour | None) -> Array | None:
        return None if colour is None else palette.codes(colour, len(layer.points))[shown]

    points = layer.points[shown]
    sizes = _sizes(layer, frame)[shown]
    text = []
    if isinstance(layer, Labels):
        text = [label_text(layer, i) for i in shown.tolist()]

    if isinstance(layer, Marks):
        colours = codes(layer.fill)
        outlines = codes(layer.outline)
        has_rim = isinstance(layer.outline, str) and layer.outline == "rim"
        if has_rim and colours is not None and outlines is not None:
            outlines = np.where(sizes < LEAST_RIMMED, colours, outlines)
    else:
        colours = codes(layer.colour)
        outlines = None
    return Placed(layer, points, sizes, colours, outlines, text, _entries(layer.ids, shown), fade)


def outline_widths(marks: Placed) -> Array:
    """Return the width of each mark's outline in pixels, which never gets too thin to see."""
    assert isinstance(marks.layer, Marks)
    thickness = marks.layer.thickness
    thinnest = 0.4 + 5 * thickness
    return np.asarray(np.maximum(marks.sizes * thickness, thinnest))


def polylines(segments: Array) -> list[Array]:
    """Return segments as polylines, joining each to the one before where they meet."""
    gaps = np.abs(segments[1:, 0] - segments[:-1, 1]).max(axis=1, initial=0)
    runs = np.split(segments, np.flatnonzero(gaps > _TOUCHING) + 1)
    return [np.concatenate([run[:1, 0], run[:, 1]]) for run in runs]


def one_stroke(lines: Array) -> Array:
    """Return all the lines as one polyline, with NaN wherever the pen lifts."""
    lift = np.full((1, 2), np.nan)
    parts = []
    for run in polylines(as_segments(lines)):
        parts += [run, lift]
    return np.concatenate(parts[:-1])
