"""Where callouts go: labels that are too large for their marks, and so stand beside them.

Lengths are pixels from the frame's bottom left corner.
"""

from typing import NamedTuple

import numpy as np

from explorer.renderers.boxes import Boxes, Outlines
from explorer.renderers.frame import Frame
from explorer.scenes.clear_spots import choose_clear_spots
from explorer.scenes.geometry import lengths, on_circle
from explorer.scenes.scene import Array

_DIRECTIONS = on_circle(np.arange(8) * np.pi / 4)
_TO_EDGE_OF_SQUARE = _DIRECTIONS / np.abs(_DIRECTIONS).max(axis=1, keepdims=True)
_GAPS = np.array([0.5, 7, 16, 28])  # between a label and its mark
_SAME_POINT = 0.01
_LEAST_RADIUS = 2
# A label needs no leader if it is this near its mark, and any other is this much further.
_NEAR_ENOUGH = 4
_CLEARLY_FURTHER = 5

# A pixel's distance from the mark costs 1.
_COST_OF_DOUBT = 12
_COST_OF_SOFT_OBSTACLE = 48


class Callouts(NamedTuple):
    """Where some callouts went."""

    boxes: Boxes
    has_room: Array
    """Which of them found a clear spot. The others are to be left out."""
    leaders: Array
    """A line from the mark to the label, for each whose mark would otherwise be in doubt."""


def arrange(wanted: Boxes, marks: Outlines, labels: Boxes, soft: Boxes, frame: Frame) -> Callouts:
    """Move each box from its mark to a near spot in the frame that is clear of all the others.

    No spot touches one of the `marks` or `labels`. One that touches a `soft` obstacle is a last
    resort.
    """
    points, halves = wanted
    is_own_mark = lengths(points[:, None] - marks.cores.centres) < _SAME_POINT
    half_sizes = marks.cores.halves[:, 0] + marks.radii
    radii = np.where(is_own_mark, half_sizes, 0).max(axis=1, initial=_LEAST_RADIUS)
    touching = (halves + radii[:, None])[:, None, None] * _TO_EDGE_OF_SQUARE
    gaps = _GAPS * frame.magnify
    shifts = (touching + gaps[:, None, None] * _DIRECTIONS).reshape(len(points), -1, 2)
    spots = points[:, None] + shifts
    shape = spots.shape[:2]
    options = Boxes(spots.reshape(-1, 2), np.repeat(halves, shape[1], axis=0))

    page = np.array([frame.width, frame.height])
    is_outside = (np.abs(spots - page / 2) + halves[:, None] > page / 2).any(axis=2)
    on_label = options.overlaps(labels).any(axis=1).reshape(shape)
    on_soft = options.overlaps(soft).any(axis=1).reshape(shape)

    to_marks = marks.gaps_from(options).reshape(*shape, len(half_sizes))
    to_others = np.where(is_own_mark[:, None], np.inf, to_marks).min(axis=2, initial=np.inf)
    to_own = np.repeat(gaps, len(_DIRECTIONS))
    is_in_doubt = (to_own > _NEAR_ENOUGH) | (to_others < to_own + _CLEARLY_FURTHER)

    # Other things being equal, a label goes on the side away from the middle of the picture.
    outwardness = (shifts * (points - page / 2)[:, None]).sum(axis=2) / page.max()
    costs = lengths(shifts) - outwardness
    costs += _COST_OF_DOUBT * is_in_doubt + _COST_OF_SOFT_OBSTACLE * on_soft
    costs[is_outside | on_label | (to_others <= 0)] = np.inf

    choices, has_room = _choose(spots, halves, costs.round(6))
    everyone = np.arange(len(points))
    centres = spots[everyone, choices]
    needs_leader = has_room & is_in_doubt[everyone, choices]
    ends = np.clip(points, centres - halves, centres + halves)
    leaders = np.stack([points, ends], axis=1)[needs_leader]
    return Callouts(Boxes(centres, halves), has_room, leaders)


def _choose(spots: Array, halves: Array, costs: Array) -> tuple[Array, Array]:
    """Return each label's cheapest spot, and whether it has one. The most hemmed in goes first."""
    order = np.argsort(np.isfinite(costs).sum(axis=1), kind="stable")
    has_room = np.zeros(len(spots), dtype=bool)

    def score(turn: int, earlier_spots: Array) -> Array:
        label = order[turn]
        is_drawn = has_room[order[:turn]]
        reach = halves[label] + halves[order[:turn][is_drawn]]
        is_near = np.abs(spots[label][:, None] - earlier_spots[is_drawn]) < reach
        scores = np.where(is_near.all(axis=2).any(axis=1), -np.inf, -costs[label])
        has_room[label] = np.isfinite(scores).any()
        return scores

    choices = np.zeros(len(spots), dtype=np.int64)
    choices[order] = choose_clear_spots(spots[order], score).indices
    return choices, has_room
