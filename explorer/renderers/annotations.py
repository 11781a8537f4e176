"""Finding room for a scene's annotations. Lengths are pixels from the bottom left corner."""

from typing import NamedTuple

import numpy as np

from explorer.renderers.placing import Frame, ems
from explorer.scenes.clear_spots import choose_clear_spots
from explorer.scenes.geometry import on_circle, rectangles, segments
from explorer.scenes.scene import Areas, Array, Labels, Layer, Lines, Marks, Scene, pixels
from explorer.text import mathematics

SIZE, LINE, LETTERS = 13, 1.35, 26
_WAYS, _REACHES = on_circle(np.arange(16) * np.pi / 8), np.array([34, 50, 75, 110])


class Annotation(NamedTuple):
    tip: Array
    centre: Array
    half: Array
    """Of its box's width and height."""
    lines: list[str]


class _Unplaced(NamedTuple):
    """An annotation whose box has a size, but no place yet."""

    anchor: Array
    radius: float
    half: Array
    lines: list[str]


def wrapped(text: str, letters: int) -> list[str]:
    """Lines that never break a formula."""
    lines = [""]
    for word in mathematics.words(text):
        if lines[-1] and len(mathematics.plain(f"{lines[-1]} {word}")) > letters:
            lines.append("")
        lines[-1] = f"{lines[-1]} {word}".lstrip()
    return [line for line in lines if line]


def placed(scene: Scene, frame: Frame) -> list[Annotation]:
    """Each box goes where it hides least: of the other boxes, of what is lit, and of the qubits."""
    if not scene.annotations:
        return []
    page, size = np.array([frame.width, frame.height]), SIZE * frame.magnify
    marks = (layer.points for layer in scene.selection if isinstance(layer, Marks | Labels))
    lit = np.vstack([*marks, *(point for point, *_ in scene.annotations)])
    groups = [(frame.to_pixels(lit[:: 1 + len(lit) // 2_000]), 400.0)]
    if scene.places is not None:
        places = scene.places[:: 1 + len(scene.places) // 2_000]
        groups.append((frame.to_pixels(places), 60 / max(1, len(places) / 100)))
    boxes = []
    for point, radius, text in scene.annotations:
        anchor = frame.to_pixels(point)
        if (anchor < 0).any() or (anchor > page).any():
            continue
        lines = wrapped(text, LETTERS)
        width = max(ems(mathematics.plain(line)) for line in lines)
        half = size * np.array([0.53 * width + 0.5, LINE * len(lines) / 2 + 0.25])
        boxes.append(_Unplaced(anchor, radius, half, lines))
    if not boxes:
        return []

    anchors = np.array([box.anchor for box in boxes])[:, None]
    halves = np.array([box.half for box in boxes])[:, None]
    shifts = (halves[:, None] + frame.magnify * _REACHES[:, None, None]) * _WAYS
    options = anchors + shifts.reshape(len(boxes), -1, 2)
    options = np.clip(options, halves + 2, np.maximum(halves + 2, page - halves - 2))

    def score(i: int, earlier_centres: Array) -> Array:
        def overlaps(points: Array, reach: Array) -> Array:
            """Return how many of some points are within reach of each option."""
            offsets = np.abs(options[i, :, None] - points)
            return np.asarray((offsets < reach).all(axis=2).sum(axis=1))

        cost = np.hypot(*(options[i] - anchors[i]).T)
        for points, weight in groups:
            cost += weight * overlaps(points, halves[i] + size)
        cost += 1e4 * overlaps(anchors[i], halves[i] + 2 * size)
        cost += 1e5 * overlaps(earlier_centres, halves[i] + halves[:i, 0] + 3)
        return np.asarray(-cost)

    annotations = []
    for box, centre in zip(boxes, choose_clear_spots(options, score).spots, strict=True):
        way = (centre - box.anchor) / max(1e-9, np.hypot(*(centre - box.anchor)))
        short = np.clip(box.radius * frame.scale, 6 * frame.magnify, 20 * frame.magnify)
        annotations.append(Annotation(box.anchor + short * way, centre, box.half, box.lines))
    return annotations


def layers(found: list[Annotation], magnify: float) -> list[list[Layer]]:
    """In pixels, and in two tiers: a box must cover its pointer."""
    if not found:
        return []
    tips, centres, halves = (np.array([each[i] for each in found]) for i in range(3))
    boxes, size = rectangles(np.hstack([centres - halves, centres + halves])), SIZE * magnify
    places = [
        each.centre + np.array([0, LINE * size * ((len(each.lines) - 1) / 2 - i)])
        for each in found
        for i in range(len(each.lines))
    ]
    text = [line for each in found for line in each.lines]
    return [
        [
            Lines("pointers", np.stack([tips, centres], axis=1), pixels(1.3 * magnify), "ink"),
            Marks("tips", tips, pixels(5 * magnify), fill="ink"),
        ],
        [
            Areas("boxes", boxes, "background"),
            Lines("frames", segments(boxes, closed=True), pixels(magnify), "ink", joined=True),
            Labels("text", np.array(places), text, pixels(size), math=True),
        ],
    ]
