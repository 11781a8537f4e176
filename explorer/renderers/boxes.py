"""The room that labels and marks take, in pixels from a frame's bottom left corner."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from explorer.renderers.frame import Frame, estimated_width
from explorer.renderers.placing import Placed
from explorer.scenes.scene import Array, Labels, Marks

_HALF_HEIGHT = 0.45  # of a line of digits, in multiples of the font's size
_BOLD_WIDENING = 1.11
_CENTRE_FROM_POINT = {"left": 1, "center": 0, "right": -1}  # in half widths, by alignment
_text_width = lru_cache(maxsize=8192)(estimated_width)


class Boxes(NamedTuple):
    """Some upright rectangles."""

    centres: Array
    halves: Array
    """Half the width and half the height of each."""

    def only(self, chosen: Array) -> "Boxes":
        """Return the boxes that some indices, or a mask, choose."""
        return Boxes(self.centres[chosen], self.halves[chosen])

    def overlaps(self, others: "Boxes") -> Array:
        """Return a table of whether each of these boxes overlaps each of the others."""
        across, upwards = (
            np.abs(self.centres[:, axis, None] - others.centres[:, axis])
            < self.halves[:, axis, None] + others.halves[:, axis]
            for axis in (0, 1)
        )
        return np.asarray(across & upwards)


def joined(parts: Sequence[Boxes]) -> Boxes:
    """Return several lots of boxes as one."""
    empty = np.zeros((0, 2))
    return Boxes(
        np.concatenate([empty, *(part.centres for part in parts)]),
        np.concatenate([empty, *(part.halves for part in parts)]),
    )


def of_labels(labels: Placed, frame: Frame) -> Boxes:
    """Return the box round each label of a layer."""
    layer = labels.layer
    assert isinstance(layer, Labels)
    half_widths = np.array([_text_width(text.strip()) / 2 for text in labels.text])
    if layer.bold:
        half_widths *= _BOLD_WIDENING
    halves = np.column_stack([half_widths, np.full(len(half_widths), _HALF_HEIGHT)])
    shifts = halves * (_CENTRE_FROM_POINT[layer.align], 0)
    if layer.angle:  # a turned label runs up the page
        halves = halves[:, ::-1]
        shifts = shifts[:, ::-1]
    sizes = labels.sizes[:, None]
    return Boxes(frame.to_pixels(labels.points) + (shifts + layer.offset) * sizes, halves * sizes)


class Outlines(NamedTuple):
    """Shapes that hold some marks: a box, grown all round by a radius."""

    cores: Boxes
    radii: Array

    def gaps_from(self, boxes: Boxes) -> Array:
        """Return a table of the gap from each box to each shape: 0 or less if they meet."""
        across, upwards = (
            np.abs(boxes.centres[:, axis, None] - self.cores.centres[:, axis])
            - (boxes.halves[:, axis, None] + self.cores.halves[:, axis])
            for axis in (0, 1)
        )
        return np.asarray(np.sqrt(across.clip(0) ** 2 + upwards.clip(0) ** 2) - self.radii)


def of_marks(layers: Sequence[Placed], frame: Frame) -> Outlines:
    """Return a square for each square mark in some layers, and a circle round any other."""
    cores = []
    radii = [np.zeros(0)]
    for marks in layers:
        assert isinstance(marks.layer, Marks)
        half_sizes = marks.sizes / 2
        half_sides = half_sizes if marks.layer.shape == "square" else np.zeros(len(half_sizes))
        cores.append(Boxes(frame.to_pixels(marks.points), np.column_stack([half_sides] * 2)))
        radii.append(half_sizes - half_sides)
    return Outlines(joined(cores), np.concatenate(radii))


def touch_marks(boxes: Boxes, marks: Placed, frame: Frame) -> Array:
    """Return a table of whether each box touches each mark, by the mark's true shape."""
    assert isinstance(marks.layer, Marks)
    centres = frame.to_pixels(marks.points)
    across, upwards = (
        np.maximum(np.abs(boxes.centres[:, i, None] - centres[:, i]) - boxes.halves[:, i, None], 0)
        for i in (0, 1)
    )
    if marks.layer.shape == "square":
        distances = np.maximum(across, upwards)
    elif marks.layer.shape == "diamond":
        distances = across + upwards
    else:
        distances = np.hypot(across, upwards)
    return np.asarray(distances < marks.sizes / 2)


def clear_of_earlier(boxes: Boxes) -> Array:
    """Return which boxes to keep so that none overlap. Of two that do, the earlier stays.

    Only boxes that overlap from left to right are compared, so thousands are quick.
    """
    centres, halves = boxes
    order = np.argsort(centres[:, 0] - halves[:, 0], kind="stable")
    lefts = (centres[:, 0] - halves[:, 0])[order]
    rights = (centres[:, 0] + halves[:, 0])[order]
    ranks = np.arange(len(order))
    counts = np.maximum(np.searchsorted(lefts, rights) - ranks - 1, 0)
    first = np.repeat(ranks, counts)
    steps = 1 + np.arange(len(first)) - np.repeat(np.cumsum(counts) - counts, counts)
    pairs = np.sort(order[np.column_stack([first, first + steps])], axis=1)
    heights_apart = np.abs(centres[pairs[:, 0], 1] - centres[pairs[:, 1], 1])
    clashes = pairs[heights_apart < halves[pairs, 1].sum(axis=1)]

    kept = np.ones(len(order), dtype=bool)
    for earlier, later in sorted(clashes.tolist()):
        if kept[earlier]:
            kept[later] = False
    return kept
