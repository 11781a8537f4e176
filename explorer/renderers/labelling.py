"""Settle a picture's labels, so that none lies on another or on a lit mark that it does not name.

Titles come first, then the highlight's labels, then its callouts, and last the labels of the base.
Whichever has no room is left out. A callout stands on a pad that hides the faded base under it.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from explorer.renderers import boxes, callouts
from explorer.renderers.boxes import Boxes
from explorer.renderers.frame import Frame
from explorer.renderers.palette import Palette
from explorer.renderers.placing import CALLOUT_PIXELS, DRAWING_ORDER, Placed, place
from explorer.scenes.geometry import lengths, points_along
from explorer.scenes.scene import Array, Labels, Layer, Lines, Marks, pixels

_PADDING = (1.5, 1.0)  # pixels round a callout
_LEADER_WIDTH = pixels(0.9)
_SAME_POINT = 0.01  # pixels
_MAX_CROWDED_OUT = 24
_MAX_AVOIDED_LINES = 40
_SHARES_ALONG_LINE = np.linspace(0, 1, 15)
_LINE_HALF_WIDTH = 2.0
_MAX_AVOIDED_BASE_LABELS = 150


class Settled(NamedTuple):
    """What to draw of a scene's base and of its selection."""

    base: list[Placed]
    selection: list[Placed]


@dataclass(frozen=True, eq=False)
class Base:
    """A scene's base in one frame, with the work on its labels that is the same for every click."""

    items: list[Placed]
    frame: Frame

    @cached_property
    def labels(self) -> list[Placed]:
        """Its layers of labels."""
        return _of_kind(self.items, Labels)

    @cached_property
    def label_boxes(self) -> Boxes:
        """The box of each of their labels, in order."""
        return _boxes_of(self.labels, self.frame)

    @cached_property
    def have_room(self) -> Array:
        """Which of those labels lie on no earlier one."""
        return boxes.clear_of_earlier(self.label_boxes)


def settled(base: Base, selection: Sequence[Placed], palette: Palette) -> Settled:
    """Return a base and a selection with the callouts moved, and no label where it has no room."""
    frame = base.frame
    marks = _of_kind(selection, Marks)
    labels = sorted(_of_kind(selection, Labels), key=_is_optional)
    fixed = [item for item in labels if not _is_callout(item)]
    fixed_boxes = _boxes_of(fixed, frame)
    may_go = np.repeat([_is_optional(item) for item in fixed], [len(item.text) for item in fixed])
    on_marks = _on_other_marks(boxes.joined([fixed_boxes, base.label_boxes]), marks, frame)
    fixed_on_marks, base_on_marks = on_marks[: len(may_go)], on_marks[len(may_go) :]
    has_room = ~(may_go.astype(bool) & fixed_on_marks)
    has_room[has_room] = boxes.clear_of_earlier(fixed_boxes.only(has_room))
    taken = fixed_boxes.only(has_room)

    drawn = [item for item in selection if not isinstance(item.layer, Labels)]
    drawn += _kept(fixed, has_room)
    # A label of the base that is right under one of the highlight's is hidden by its mark.
    is_covered = _at_same_point(base.label_boxes, taken)
    floating = [item for item in labels if _is_callout(item)]
    floating += _as_callouts(_kept(fixed, ~has_room), frame, palette)
    if floating:
        moved, pads = _moved_callouts(floating, selection, taken, base, palette)
        drawn += moved
        taken = boxes.joined([taken, pads])
    drawn.sort(key=lambda item: DRAWING_ORDER.index(type(item.layer)))

    gives_way = base.label_boxes.overlaps(taken).any(axis=1) | base_on_marks
    base_labels = _kept(base.labels, base.have_room & (is_covered | ~gives_way))
    base_shapes = [item for item in base.items if not isinstance(item.layer, Labels)]
    return Settled(base_shapes + base_labels, drawn)


def _as_callouts(crowded_out: list[Placed], frame: Frame, palette: Palette) -> list[Placed]:
    """Return callouts for the numbers that have no room on their marks, if those are few."""
    numbers = [item for item in crowded_out if _is_optional(item) and item.ids is not None]
    texts = [text for item in numbers for text in item.text]
    if not 0 < len(texts) <= _MAX_CROWDED_OUT:
        return []
    layer = Labels(
        "crowded-numbers",
        np.concatenate([item.points for item in numbers]),
        texts,
        pixels(CALLOUT_PIXELS),
        bold=True,
        callout=True,
        ids=np.concatenate([np.asarray(item.ids) for item in numbers]),
    )
    return place([layer], frame, palette)


def _moved_callouts(
    floating: list[Placed], selection: Sequence[Placed], taken: Boxes, base: Base, palette: Palette
) -> tuple[list[Placed], Boxes]:
    """Return the callouts that have room, with their pads and leaders, and the pads' boxes."""
    frame = base.frame
    centres, halves = _boxes_of(floating, frame)
    wanted = Boxes(centres, halves + np.multiply(_PADDING, frame.magnify))
    marks = boxes.of_marks(_of_kind(selection, Marks), frame)
    soft = [_along_lines(item, frame) for item in _of_kind(selection, Lines)]
    if len(base.label_boxes.centres) <= _MAX_AVOIDED_BASE_LABELS:
        soft.append(base.label_boxes)
    arranged = callouts.arrange(wanted, marks, taken, boxes.joined(soft), frame)

    def to_scene(points: Array) -> Array:
        return np.asarray(points / frame.scale + frame.window[:2])

    spots = _split(floating, to_scene(arranged.boxes.centres))
    moved = [item.at(points) for item, points in zip(floating, spots, strict=True)]
    pads = arranged.boxes.only(arranged.has_room)
    # A pad is a thick stroke with round ends, since the screen draws every area under every line.
    half_height = float(halves[:, 1].min())
    to_end = np.maximum(pads.halves - half_height, _SAME_POINT) * (1, 0)
    strokes = to_scene(np.stack([pads.centres - to_end, pads.centres + to_end], axis=1))
    thickness = pixels(2 * half_height / frame.magnify + 2 * _PADDING[1])
    extras: list[Layer] = [
        Lines("callout-pads", strokes, thickness, "background", joined=True),
        Lines("callout-leaders", to_scene(arranged.leaders), _LEADER_WIDTH, "ink"),
    ]
    return place(extras, frame, palette) + _kept(moved, arranged.has_room), pads


def _along_lines(lines: Placed, frame: Frame) -> Boxes:
    """Return small boxes along some lines, unless they are too many to keep clear of."""
    if len(lines.points) > _MAX_AVOIDED_LINES:
        return boxes.joined([])
    points = frame.to_pixels(points_along(lines.points, _SHARES_ALONG_LINE).reshape(-1, 2))
    return Boxes(points, np.full(points.shape, _LINE_HALF_WIDTH))


def _on_other_marks(labels: Boxes, marks: list[Placed], frame: Frame) -> Array:
    """Return which labels touch a mark other than one that they are in the middle of."""
    on_other = np.zeros(len(labels.centres), dtype=bool)
    if not len(on_other):
        return on_other
    for item in marks:
        label, mark = np.nonzero(boxes.touch_marks(labels, item, frame))
        apart = lengths(labels.centres[label] - frame.to_pixels(item.points[mark]))
        on_other[label[apart > _SAME_POINT]] = True
    return on_other


def _at_same_point(labels: Boxes, others: Boxes) -> Array:
    """Return which labels have the same centre as one of the others."""
    points = Boxes(labels.centres, np.full(labels.halves.shape, _SAME_POINT))
    other_points = Boxes(others.centres, np.zeros(others.halves.shape))
    return np.asarray(points.overlaps(other_points).any(axis=1))


def _of_kind(items: Sequence[Placed], kind: type[Layer]) -> list[Placed]:
    return [item for item in items if isinstance(item.layer, kind)]


def _is_optional(item: Placed) -> bool:
    return isinstance(item.layer, Labels) and item.layer.optional


def _is_callout(item: Placed) -> bool:
    return isinstance(item.layer, Labels) and item.layer.callout


def _boxes_of(labels: Sequence[Placed], frame: Frame) -> Boxes:
    """Return the boxes of all the labels in some layers, in order."""
    return boxes.joined([boxes.of_labels(item, frame) for item in labels])


def _split(items: Sequence[Placed], values: Array) -> list[Array]:
    """Return an array with an entry for each thing in some layers, as an array for each layer."""
    ends = accumulate((len(item.points) for item in items), initial=0)
    return [values[start:end] for start, end in pairwise(ends)]


def _kept(items: Sequence[Placed], keep: Array) -> list[Placed]:
    """Return some layers with only the things that a mask keeps. An emptied layer is dropped."""
    kept = []
    for item, mask in zip(items, _split(items, keep), strict=True):
        if mask.all():
            kept.append(item)
        elif mask.any():
            kept.append(item.only(np.flatnonzero(mask)))
    return kept
