"""Plane geometry on whole arrays at once.

The last axis of an array is x and y. A segment is its two ends, and a curve is the four control
points of a cubic Bézier curve. "Lines" may be either.
"""

from typing import Any

import numpy as np

from explorer.model.spellings import Window
from explorer.scenes.scene import Array

NO_LINES = np.zeros((0, 2, 2))
NO_POINTS = np.zeros((0, 2))
_MAX_TRIMMED_SHARE = 0.4
_TINY = 1e-12  # stands in for a length of 0, so that nothing is divided by it


def lengths(vectors: Array) -> Array:
    """Return the length of each vector."""
    return np.asarray(np.hypot(vectors[..., 0], vectors[..., 1]))


def as_complex(points: Array) -> Array:
    """Return each point as x + iy, so that a rotation is a multiplication."""
    return np.asarray(points @ [1, 1j])


def as_points(numbers: Array) -> Array:
    """Return each complex number as x and y."""
    return np.stack([numbers.real, numbers.imag], axis=-1)


def on_circle(angles: Any) -> Array:
    """Return the points of the unit circle at some angles, measured clockwise from the top."""
    return np.stack([np.sin(angles), np.cos(angles)], axis=-1)


def shortest_turn(angles: Array) -> Array:
    """Return the equivalent angles between -π and π."""
    return np.asarray(np.angle(np.exp(1j * angles)))


def bounding_box(points: Array, margin: float = 0) -> Window:
    """Return the least box that holds some points, with a margin on every side."""
    left, bottom = points.min(axis=0) - margin
    right, top = points.max(axis=0) + margin
    return left, bottom, right, top


def square_bounds(reach: float) -> Window:
    """Return the square that reaches so far from the origin each way."""
    return -reach, -reach, reach, reach


def rectangles(boxes: Any) -> Array:
    """Return the four corners of each box, which is given as (left, bottom, right, top)."""
    left, bottom, right, top = range(4)
    corners = [[left, bottom], [right, bottom], [right, top], [left, top]]
    return np.asarray(boxes, dtype=float).reshape(-1, 4)[:, corners]


def segments(paths: Array, *, closed: bool = False) -> Array:
    """Return the segments of some paths, which all have the same number of points."""
    following = np.roll(paths, -1, axis=-2)
    pairs = np.stack([paths, following], axis=-2)
    if not closed:
        pairs = pairs[..., :-1, :, :]
    return pairs.reshape(-1, 2, 2)


def as_curves(lines: Array) -> Array:
    """Return lines as curves. A segment becomes a straight curve."""
    if lines.shape[1] == 4:
        return lines
    share = np.linspace(0, 1, 4)[:, None]
    return np.asarray(lines[:, :1] * (1 - share) + lines[:, 1:] * share)


def as_segments(lines: Array, pieces: int = 12) -> Array:
    """Return lines as segments. A curve becomes `pieces` of them."""
    if lines.shape[1] == 2:
        return lines
    return segments(points_along(lines, np.linspace(0, 1, pieces + 1)))


def points_along(lines: Array, shares: Any) -> Array:
    """Return an array whose entry [i, j] is the point `shares[j]` of the way along line i."""
    t = np.asarray(shares, dtype=float)[:, None]
    weights = np.hstack([(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t**2 * (1 - t), t**3])
    return np.asarray(weights @ as_curves(lines))


def trimmed(lines: Array, length: float) -> Array:
    """Return lines with about `length` taken off each end, though never over two fifths."""
    curves = as_curves(lines)
    speed_at_ends = 3 * lengths(curves[:, 1:3] - curves[:, ::3])
    cut = (length / speed_at_ends.clip(_TINY)).clip(max=_MAX_TRIMMED_SHARE)
    start = cut[:, :1]
    end = 1 - cut[:, 1:]
    controls = [
        _de_casteljau(curves, start, start, start),
        _de_casteljau(curves, start, start, end),
        _de_casteljau(curves, start, end, end),
        _de_casteljau(curves, end, end, end),
    ]
    shortened = np.stack(controls, axis=1)
    return shortened if lines.shape[1] == 4 else shortened[:, ::3]


def _de_casteljau(curves: Array, *shares: Array) -> Array:
    """Return the point that de Casteljau's steps reach, taking a different share at each step.

    With shares a and b in each of their mixtures, these are the control points of the part of a
    curve from a to b.
    """
    points = curves
    for share in shares:
        points = points[:, :-1] + share[..., None] * np.diff(points, axis=1)
    return points[:, 0]


def arcs(start: Any, end: Any, radius: Any = 1) -> Array:
    """Return curves round the origin between two angles, each of up to a third of a turn."""
    start, end = np.broadcast_arrays(start, end)
    handle = (4 / 3 * np.tan((end - start) / 4))[..., None]
    first = on_circle(start)
    last = on_circle(end)
    second = first + handle * on_circle(start + np.pi / 2)
    third = last - handle * on_circle(end + np.pi / 2)
    unit_arcs = np.stack([first, second, third, last], axis=-2)
    return np.asarray(unit_arcs * np.asarray(radius)[..., None, None])


def circles(centres: Array, radius: float) -> Array:
    """Return a circle round each centre, as four curves."""
    quarters = arcs(np.arange(4) * np.pi / 2, np.arange(1, 5) * np.pi / 2, radius)
    return np.asarray((centres[:, None, None] + quarters).reshape(-1, 4, 2))


def clipped(lines: Array, box: Window) -> tuple[Array, Array]:
    """Return the parts of segments that are inside a box, and which segments have such a part."""
    start = lines[:, 0]
    step = lines[:, 1] - start
    divisor = np.where(step == 0, _TINY, step)
    # How far along each segment it crosses the box's sides, for x and for y.
    to_low_sides = (np.array(box[:2]) - start) / divisor
    to_high_sides = (np.array(box[2:]) - start) / divisor
    enters = np.minimum(to_low_sides, to_high_sides).max(axis=1).clip(min=0)
    leaves = np.maximum(to_low_sides, to_high_sides).min(axis=1).clip(max=1)
    inside = enters < leaves
    shares = np.stack([enters, leaves], axis=1)[inside, :, None]
    return start[inside, None] + shares * step[inside, None], inside


def clipped_polygons(polygons: Array, box: Window) -> Array:
    """Return the parts of polygons that are inside a box.

    A corner is added wherever a side crosses the line of one of the box's sides. Every corner is
    then pushed into the box.
    """
    overlaps = np.all((polygons.max(axis=1) > box[:2]) & (polygons.min(axis=1) < box[2:]), axis=1)
    polygons = polygons[overlaps]
    step = np.roll(polygons, -1, axis=1) - polygons
    divisor = np.where(step == 0, np.inf, step)
    crossings = [
        np.zeros_like(step[..., :1]),
        (box[:2] - polygons) / divisor,
        (box[2:] - polygons) / divisor,
    ]
    shares = np.sort(np.concatenate(crossings, axis=2).clip(0, 1), axis=2)
    corners = polygons[:, :, None] + shares[..., None] * step[:, :, None]
    return np.asarray(corners.reshape(len(polygons), -1, 2).clip(box[:2], box[2:]))


def offsets_from_segments(points: Array, lines: Array) -> Array:
    """Return an array whose entry [i, j] leads to point i from the nearest part of segment j."""
    start = lines[:, 0]
    step = lines[:, 1] - start
    offset = points[:, None] - start
    share = (offset * step).sum(axis=2) / (step * step).sum(axis=1).clip(_TINY)
    return np.asarray(offset - share.clip(0, 1)[..., None] * step)


def distances_to_segments(points: Array, lines: Array) -> Array:
    """Return an array whose entry [i, j] is the distance from point i to segment j."""
    return np.asarray(np.linalg.norm(offsets_from_segments(points, lines), axis=2))
