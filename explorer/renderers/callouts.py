"""Where callouts go: labels that are too large for their marks, and so stand beside them.

Lengths are pixels from the frame's bottom left corner. A box is its centre, and half its size.
"""

from collections.abc import Sequence

import numpy as np

from explorer.renderers.frame import Frame, estimated_width
from explorer.scenes.clear_spots import choose_clear_spots
from explorer.scenes.geometry import on_circle
from explorer.scenes.scene import Array

SIZE = 11  # of the font
_DIRECTIONS = on_circle(np.arange(12) * np.pi / 6)
# In multiples of the font's size:
_GAPS = np.array([[0.65], [1.3], [2.1]])  # between a label and its point
_SIDE_MARGIN = 0.1
_MARK_HALF_SIZE = 0.55
# A pixel's distance from the point costs 1, and so does a square pixel that is covered.
_COST_OF_PIXEL_OUTSIDE = 20


def shifts(points: Array, marks: Array, texts: Sequence[str], frame: Frame) -> Array:
    """Return each label's shift from its point to a near spot, clear of marks and other labels."""
    size = SIZE * frame.magnify
    page = np.array([frame.width, frame.height])
    halves = np.array([(estimated_width(text) / 2 + _SIDE_MARGIN, 0.5) for text in texts]) * size
    reaches = halves[:, None] + _GAPS * size
    possible_shifts = (reaches[:, :, None] * _DIRECTIONS).reshape(len(points), -1, 2)
    spots = points[:, None] + possible_shifts

    outside = (np.abs(spots - page / 2) + halves[:, None] - page / 2).clip(0).sum(axis=2)
    # Other things being equal, a label goes on the side away from the middle of the picture.
    outwardness = (possible_shifts * (points - page / 2)[:, None]).sum(axis=2) / page.max()
    distances = np.linalg.norm(possible_shifts, axis=2)
    costs = _COST_OF_PIXEL_OUTSIDE * outside - outwardness + distances

    def score(i: int, earlier_spots: Array) -> Array:
        over_marks = _area_covered(spots[i], marks, halves[i] + _MARK_HALF_SIZE * size)
        over_labels = _area_covered(spots[i], earlier_spots, halves[i] + halves[:i])
        return np.asarray(-(costs[i] + over_marks + over_labels))

    chosen = choose_clear_spots(spots, score)
    return np.asarray(possible_shifts[np.arange(len(points)), chosen.indices])


def _area_covered(spots: Array, obstacles: Array, touching: Array) -> Array:
    """Return roughly how much of some boxes a label would cover at each of its spots.

    `touching` is how far apart, in x and in y, the centres are when the label just touches a box.
    """
    across = np.maximum(touching[..., 0] - np.abs(spots[:, :1] - obstacles[:, 0]), 0)
    upwards = np.maximum(touching[..., 1] - np.abs(spots[:, 1:] - obstacles[:, 1]), 0)
    return np.asarray((across * upwards).sum(axis=1))
