"""Finding room for a scene's annotations: boxes of text, each with a pointer to its mark.

Lengths are pixels from the frame's bottom left corner.
"""

from typing import NamedTuple

import numpy as np

from explorer.renderers.frame import Frame, estimated_width
from explorer.scenes.clear_spots import choose_clear_spots
from explorer.scenes.geometry import on_circle, rectangles, segments
from explorer.scenes.scene import Areas, Array, Labels, Layer, Lines, Marks, Scene, pixels
from explorer.text import mathematics

SIZE = 13  # of the font
LINE_HEIGHT = 1.35  # in multiples of that size
LETTERS_PER_LINE = 26

_DIRECTIONS = on_circle(np.arange(16) * np.pi / 8)
_POINTER_LENGTHS = np.array([34, 50, 75, 110])
_EDGE_GAP = 2  # between a box and the edge of the frame
_BOX_GAP = 3  # between two boxes
_LEAST_TIP_GAP, _MOST_TIP_GAP = 6, 20  # between a pointer's tip and the middle of its mark
_SAMPLE = 2_000  # about how many points of a kind are enough to judge what a box hides

# What it costs for a box to cover each thing. A pixel of its pointer's length costs 1.
_COST_OF_BOX = 100_000
_COST_OF_ITS_MARK = 10_000
_COST_OF_HIGHLIGHT = 400
_COST_OF_QUBIT = 60  # and less in proportion, where there are more than _FEW_QUBITS
_FEW_QUBITS = 100


class Annotation(NamedTuple):
    """A box of text that has been given its place."""

    tip: Array
    centre: Array
    half: Array
    """Half of the box's width and height."""
    lines: list[str]


class _Request(NamedTuple):
    """An annotation that has no place yet."""

    mark: Array
    mark_radius: float
    half: Array
    lines: list[str]


class _Obstacles(NamedTuple):
    """Points that a box should not hide, and the cost of hiding each."""

    points: Array
    cost: float


def wrapped(text: str, letters: int) -> list[str]:
    """Return text as lines of about so many letters, never breaking a formula."""
    lines = [""]
    for word in mathematics.words(text):
        if lines[-1] and len(mathematics.plain(f"{lines[-1]} {word}")) > letters:
            lines.append("")
        lines[-1] = f"{lines[-1]} {word}".lstrip()
    return [line for line in lines if line]


def placed(scene: Scene, frame: Frame) -> list[Annotation]:
    """Return the annotations of the marks that are in the frame, each where it hides least."""
    requests = _requests(scene, frame)
    if not requests:
        return []
    size = SIZE * frame.magnify
    obstacles = _obstacles(scene, frame)
    spots = np.array([_possible_centres(request, frame) for request in requests])

    def score(i: int, earlier_centres: Array) -> Array:
        mark, _, half, _ = requests[i]
        cost = np.hypot(*(spots[i] - mark).T)
        for points, cost_of_one in obstacles:
            hidden = _within(spots[i][:, None] - points, half + size)
            cost += cost_of_one * hidden.sum(axis=1)
        cost[_within(spots[i] - mark, half + 2 * size)] += _COST_OF_ITS_MARK
        for earlier, centre in zip(requests, earlier_centres, strict=False):
            cost[_within(spots[i] - centre, half + earlier.half + _BOX_GAP)] += _COST_OF_BOX
        return np.asarray(-cost)

    centres = choose_clear_spots(spots, score).spots
    return [
        Annotation(_tip(request, centre, frame), centre, request.half, request.lines)
        for request, centre in zip(requests, centres, strict=True)
    ]


def _within(offsets: Array, reach: Array) -> Array:
    """Return whether each offset is less than `reach` in both x and y."""
    return np.asarray((np.abs(offsets) < reach).all(axis=-1))


def _requests(scene: Scene, frame: Frame) -> list[_Request]:
    """Return the size and lines of each annotation whose mark is in the frame."""
    requests = []
    for point, radius, text in scene.annotations:
        mark = frame.to_pixels(point)
        if (mark < 0).any() or (mark > (frame.width, frame.height)).any():
            continue
        lines = wrapped(text, LETTERS_PER_LINE)
        width = max(estimated_width(mathematics.plain(line)) for line in lines)
        # In multiples of the font's size, with some padding and room for a poor estimate.
        half_width = 0.53 * width + 0.5
        half_height = LINE_HEIGHT * len(lines) / 2 + 0.25
        half = SIZE * frame.magnify * np.array([half_width, half_height])
        requests.append(_Request(mark, radius * frame.scale, half, lines))
    return requests


def _obstacles(scene: Scene, frame: Frame) -> list[_Obstacles]:
    """Return what is highlighted or annotated, and then the qubits."""

    def sample(points: Array) -> Array:
        return frame.to_pixels(points[:: 1 + len(points) // _SAMPLE])

    marks = [layer.points for layer in scene.selection if isinstance(layer, Marks | Labels)]
    annotated = [point for point, _, _ in scene.annotations]
    obstacles = [_Obstacles(sample(np.vstack([*marks, *annotated])), _COST_OF_HIGHLIGHT)]
    if scene.places is not None:
        qubits = sample(scene.places)
        obstacles.append(_Obstacles(qubits, _COST_OF_QUBIT / max(1, len(qubits) / _FEW_QUBITS)))
    return obstacles


def _possible_centres(request: _Request, frame: Frame) -> Array:
    """Return spots in rings round a mark, each moved if need be to keep the box in the frame."""
    reaches = request.half + frame.magnify * _POINTER_LENGTHS[:, None, None]
    centres = (request.mark + reaches * _DIRECTIONS).reshape(-1, 2)
    lowest = request.half + _EDGE_GAP
    highest = np.array([frame.width, frame.height]) - request.half - _EDGE_GAP
    return np.asarray(np.clip(centres, lowest, np.maximum(lowest, highest)))


def _tip(request: _Request, centre: Array, frame: Frame) -> Array:
    """Return where the pointer from a box ends: at the edge of its mark."""
    towards_box = centre - request.mark
    direction = towards_box / max(1e-9, np.hypot(*towards_box))
    magnify = frame.magnify
    gap = np.clip(request.mark_radius, _LEAST_TIP_GAP * magnify, _MOST_TIP_GAP * magnify)
    return np.asarray(request.mark + gap * direction)


def pointer_layers(annotations: list[Annotation], magnify: float) -> list[Layer]:
    """Return the pointers. They run to the middle of their boxes, which must be drawn over them."""
    tips = np.array([annotation.tip for annotation in annotations])
    centres = np.array([annotation.centre for annotation in annotations])
    return [
        Lines("pointers", np.stack([tips, centres], axis=1), pixels(1.3 * magnify), "ink"),
        Marks("tips", tips, pixels(5 * magnify), fill="ink"),
    ]


def box_layers(annotations: list[Annotation], magnify: float) -> list[Layer]:
    """Return the boxes, with their frames and text."""
    size = SIZE * magnify
    corners = []
    line_centres = []
    text = []
    for _, centre, half, lines in annotations:
        corners.append([*(centre - half), *(centre + half)])
        for i, line in enumerate(lines):
            lines_above_middle = (len(lines) - 1) / 2 - i
            line_centres.append(centre + np.array([0, LINE_HEIGHT * size * lines_above_middle]))
            text.append(line)
    boxes = rectangles(corners)
    return [
        Areas("boxes", boxes, "background"),
        Lines("frames", segments(boxes, closed=True), pixels(magnify), "ink", joined=True),
        Labels("text", np.array(line_centres), text, pixels(size), math=True),
    ]
