"""Fix a scene's sizes and colours for one window. Every renderer draws what this returns."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from explorer.model.spellings import Window
from explorer.renderers.palette import Palette
from explorer.scenes.clear_spots import choose_clear_spots
from explorer.scenes.geometry import as_segments, on_circle
from explorer.scenes.scene import Areas, Array, Colour, Labels, Layer, Lines, Marks

ORDER = (Areas, Lines, Marks, Labels)
MAX_LABELS = 2_500
CALLOUT = 11  # pixels
_GAPS, _WAYS = np.array([[0.65], [1.3], [2.1]]), on_circle(np.arange(12) * np.pi / 6)
LEAST_RIMMED = 10  # pixels
DASHES = (4.0, 3.0)  # pixels on and off


@dataclass(frozen=True)
class Frame:
    """A window on a scene, with exactly the shape of the pixels that show it."""

    window: Window
    width: float
    height: float
    magnify: float = 1
    """How much larger than usual the limits on marks and text are, as for a projector."""

    @classmethod
    def around(cls, wanted: Window, width: float, height: float, magnify: float = 1) -> "Frame":
        left, bottom, right, top = wanted
        scale = min(width / (right - left), height / (top - bottom))
        x, y, w, h = (left + right) / 2, (bottom + top) / 2, width / scale / 2, height / scale / 2
        return cls((x - w, y - h, x + w, y + h), width, height, magnify)

    @classmethod
    def fitting(
        cls,
        bounds: Window,
        titles: Sequence[Labels],
        width: float,
        height: float,
        magnify: float = 1,
    ) -> "Frame":
        """The whole of a scene. Its titles keep their size in pixels, so the room that they need
        depends on the scale, which in turn depends on that room."""
        frame = plain = cls.around(bounds, width, height, magnify)
        for _ in range(6):
            boxes = np.array([bounds, *(box for title in titles for box in _boxes(title, frame))])
            low, high = boxes[:, :2].min(axis=0).tolist(), boxes[:, 2:].max(axis=0).tolist()
            last, frame = (
                frame,
                cls.around((low[0], low[1], high[0], high[1]), width, height, magnify),
            )
            if frame == last:
                break
        return frame if frame.scale > plain.scale / 2 else plain  # some title can never fit

    @property
    def scale(self) -> float:
        """Pixels for each unit of the scene."""
        return self.width / (self.window[2] - self.window[0])

    def to_pixels(self, points: Array) -> Array:
        """From the bottom left corner."""
        return np.asarray((points - np.array(self.window[:2])) * self.scale)


@dataclass(frozen=True, eq=False)
class Placed:
    """The visible part of a layer. Colours are indices into the palette."""

    layer: Layer
    points: Array
    sizes: Array
    colours: Array | None
    outlines: Array | None
    text: Sequence[str]
    ids: Array | None = None
    fade: float = 0

    def at(self, points: Array) -> "Placed":
        return replace(self, points=points)

    def only(self, chosen: Array) -> "Placed":
        """Those of its points that have these indices."""
        colours, outlines, ids = (
            None if part is None else part[chosen]
            for part in (self.colours, self.outlines, self.ids)
        )
        text = [self.text[i] for i in chosen.tolist()] if self.text else []
        return Placed(
            self.layer,
            self.points[chosen],
            self.sizes[chosen],
            colours,
            outlines,
            text,
            ids,
            self.fade,
        )

    def by_colour(self) -> list["Placed"]:
        assert self.colours is not None
        return [self.only(np.flatnonzero(self.colours == code)) for code in np.unique(self.colours)]


def ems(text: str) -> float:
    """About how wide some text is, in multiples of its size."""
    return sum(0.34 if c in " ,.:|()fijlrtI" else 0.97 if c in "mw" else 0.63 for c in text)


def _boxes(labels: Labels, frame: Frame) -> Iterator[Window]:
    """Roughly what each label covers, with a little to spare, in the scene's units."""
    units, least, most = labels.size
    size = float(np.max(np.clip(units * frame.scale, least * frame.magnify, most * frame.magnify)))
    before = {"left": 0, "center": 0.5, "right": 1}[labels.align]
    for i, point in enumerate(labels.points):
        width = 1.2 * ems(labels.text(i) if callable(labels.text) else labels.text[i])
        corners = np.array([(-before * width - 0.2, -0.7), ((1 - before) * width + 0.2, 0.7)])
        corners = corners[:, ::-1] if labels.angle else corners
        left, bottom, right, top = (point + (corners + labels.offset) * size / frame.scale).ravel()
        yield left, bottom, right, top


def place(
    layers: Sequence[Layer],
    frame: Frame,
    palette: Palette,
    *,
    margin: float = 0.02,
    fade: float = 0,
) -> list[Placed]:
    """In drawing order, without whatever is further outside the window than `margin` of it."""
    ordered = sorted(layers, key=lambda layer: ORDER.index(type(layer)))
    placed = (_place(layer, frame, palette, margin, fade) for layer in ordered if len(layer.points))
    return [item for item in placed if len(item.points)]


def _place(layer: Layer, frame: Frame, palette: Palette, margin: float, fade: float) -> Placed:
    count = len(layer.points)
    left, bottom, right, top = frame.window
    slack = min(margin, 0.25) if isinstance(layer, Labels) else margin
    dx, dy = (right - left) * slack, (top - bottom) * slack
    corners = layer.points.reshape(count, -1, 2)
    lowest, highest = (
        (corners[:, 0],) * 2 if corners.shape[1] == 1 else (corners.min(1), corners.max(1))
    )
    keep = ((highest >= (left - dx, bottom - dy)) & (lowest <= (right + dx, top + dy))).all(axis=1)
    sizes = np.zeros(count)
    if not isinstance(layer, Areas):
        units, least, most = layer.size
        natural = sizes + units * frame.scale
        if isinstance(layer, Labels):  # a projector has no more room, so it hides no more labels
            fits = (natural == 0) | (natural >= least * min(1, frame.magnify))
            keep &= ~fits if layer.callout else fits
            least = np.where(natural == 0, least, 0)
        sizes = np.minimum(np.maximum(natural, least * frame.magnify), most * frame.magnify)
    kept = np.flatnonzero(keep)
    if isinstance(layer, Marks) and len(kept) > 20_000:  # one mark to a pixel is enough
        pixel = frame.to_pixels(layer.points[kept]).astype(np.int64) @ np.array([1 << 24, 1])
        kept = kept[np.unique(pixel, return_index=True)[1]]
    if not len(kept):
        return Placed(layer, layer.points[:0], sizes[:0], None, None, [])
    text: list[str] = []
    if isinstance(layer, Labels):
        kept = kept if len(kept) <= MAX_LABELS else kept[:0]
        text = [layer.text(i) if callable(layer.text) else layer.text[i] for i in kept.tolist()]

    def codes(colour: Colour | None) -> Array | None:
        return None if colour is None else palette.codes(colour, count)[kept]

    colour, outline = (
        (layer.fill, layer.outline) if isinstance(layer, Marks) else (layer.colour, None)
    )
    ids, points = None if layer.ids is None else layer.ids[kept], layer.points[kept]
    if isinstance(layer, Labels) and layer.callout and text:
        sizes[:] = CALLOUT * frame.magnify
        taken = frame.to_pixels(points if layer.avoid is None else np.vstack([points, layer.avoid]))
        points = points + _beside(frame.to_pixels(points), taken, text, frame) / frame.scale
    colours, outlines = codes(colour), codes(outline)
    if colours is not None and outlines is not None and isinstance(outline, str):
        # A dark rim would muddy the hue of a small mark.
        small = sizes[kept] < LEAST_RIMMED
        outlines = np.where(small & (outline == "rim"), colours, outlines)
    return Placed(layer, points, sizes[kept], colours, outlines, text, ids, fade)


def _beside(points: Array, taken: Array, text: Sequence[str], frame: Frame) -> Array:
    """For each label in turn, the nearest shift that covers nothing taken and no earlier label."""
    size, page = CALLOUT * frame.magnify, np.array([frame.width, frame.height])
    halves = np.array([(ems(words) / 2 + 0.1, 0.5) for words in text]) * size
    shifts = ((halves[:, None] + _GAPS * size)[:, :, None] * _WAYS).reshape(len(points), -1, 2)
    options = points[:, None] + shifts

    def covered(spots: Array, centres: Array, reach: Array) -> Array:
        """Return how much of some boxes a label at each spot would cover.

        `reach` is the label's half-size plus a box's.
        """
        across = np.maximum(reach[..., 0] - np.abs(spots[..., :1] - centres[:, 0]), 0)
        down = np.maximum(reach[..., 1] - np.abs(spots[..., 1:] - centres[:, 1]), 0)
        return np.asarray((across * down).sum(axis=-1))

    outside = (np.abs(options - page / 2) + halves[:, None] - page / 2).clip(0).sum(axis=2)
    outward = (shifts * (points - page / 2)[:, None]).sum(axis=2) / page.max()
    cost = covered(options, taken, halves[:, None, None] + 0.55 * size) + 20 * outside - outward
    cost += np.linalg.norm(shifts, axis=2)

    def score(i: int, earlier_labels: Array) -> Array:
        return np.asarray(-cost[i] - covered(options[i], earlier_labels, halves[i] + halves[:i]))

    chosen = choose_clear_spots(options, score).indices
    return np.asarray(shifts[np.arange(len(points)), chosen])


def outline_widths(item: Placed) -> Array:
    assert isinstance(item.layer, Marks)
    return np.asarray(np.maximum(item.sizes * item.layer.thickness, 0.4 + 5 * item.layer.thickness))


def polylines(segments: Array) -> list[Array]:
    """Join each segment to the one before where they meet."""
    apart = np.abs(segments[1:, 0] - segments[:-1, 1]).max(axis=1, initial=0) > 1e-6
    runs = np.split(segments, np.flatnonzero(apart) + 1)
    return [np.concatenate([run[:1, 0], run[:, 1]]) for run in runs]


def one_stroke(lines: Array) -> Array:
    """All the lines as one polyline, broken by NaN."""
    gap = np.full((1, 2), np.nan)
    runs = polylines(as_segments(lines))
    return np.concatenate([part for run in runs for part in (run, gap)][:-1])
