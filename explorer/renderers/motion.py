"""Carry one picture into another. Marks travel; whatever has no counterpart fades out or in.

All positions here are in pixels, since the two pictures need not share their units.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from explorer.renderers.placing import DRAWING_ORDER, Placed
from explorer.scenes.geometry import as_curves
from explorer.scenes.scene import Array, Labels, Lines, Marks

_TOO_FAINT = 0.97  # a fade from which a layer is left out


class Pose(NamedTuple):
    """A picture as it is drawn at one end of a motion."""

    items: Sequence[Placed]
    places: Array | None = None
    """Where each qubit belongs."""


class Passage(NamedTuple):
    """The same points at the start of a motion and at its end. A `fade` of 1 is out of sight."""

    start: Placed
    end: Placed

    def at(self, share: float) -> Placed:
        """Return the points a share of the way along. Colours and text change half way."""
        start, end = self
        return replace(
            start if share < 0.5 else end,
            points=start.points * (1 - share) + end.points * share,
            sizes=start.sizes * (1 - share) + end.sizes * share,
            fade=start.fade * (1 - share) + end.fade * share,
        )


class _Matching(NamedTuple):
    """One layer of two pictures: the points that are in both, in the first alone, or the second."""

    shared: Passage | None
    leaving: Placed | None
    arriving: Placed | None


def eased(share: float) -> float:
    """Return how far a motion has got after a share of its time, starting and ending slowly."""
    return share * share * (3 - 2 * share)


def between(before: Pose, after: Pose, share: float) -> list[Placed]:
    """Return what is drawn a share of the way from one picture to another."""
    moved = (passage.at(share) for passage in passages(before, after))
    return [item for item in moved if item.fade < _TOO_FAINT]


def turned(pose: Pose, turn: Array) -> Pose:
    """Return a selection whose marks will travel to the qubits to which `turn` sends theirs."""
    items = []
    for item in pose.items:
        if item.ids is None or isinstance(item.layer, Lines):
            # Under a new name it matches nothing, so it fades while its image appears.
            renamed = replace(item.layer, name=f"{item.layer.name}-before")
            items.append(replace(item, layer=renamed))
        else:
            is_qubit = item.ids >= 0
            items.append(replace(item, ids=np.where(is_qubit, turn[item.ids.clip(0)], item.ids)))
    return Pose(items, pose.places)


def passages(before: Pose, after: Pose) -> list[Passage]:
    """Return the passages that carry one picture into another, in drawing order.

    Layers are matched by kind and name, and their points by id.
    """
    old_layers = {(type(item.layer), item.layer.name): item for item in before.items}
    new_layers = {(type(item.layer), item.layer.name): item for item in after.items}
    moves = []
    for key in new_layers | old_layers:
        shared, leaving, arriving = _match(old_layers.get(key), new_layers.get(key))
        if shared is not None:
            moves.append(shared)
        if leaving is not None:
            moves.append(Passage(leaving, _out_of_sight(leaving, after)))
        if arriving is not None:
            moves.append(Passage(_out_of_sight(arriving, before), arriving))
    moves = [passage for passage in moves if len(passage.start.points)]
    return sorted(moves, key=lambda passage: DRAWING_ORDER.index(type(passage.start.layer)))


def _match(start: Placed | None, end: Placed | None) -> _Matching:
    """Pair off the points of a layer in one picture with those of the same layer in the next."""
    if start is None or end is None:
        return _Matching(None, start, end)
    if start.are_curves != end.are_curves:
        start = start.at(as_curves(start.points))
        end = end.at(as_curves(end.points))
    if start.points.shape[1:] != end.points.shape[1:]:  # polygons with unequal numbers of corners
        return _Matching(None, start, end)
    if start.ids is None or end.ids is None:
        # With no ids to go by, points are paired in order, provided that the layers look alike.
        if start.points.shape == end.points.shape and start.text == end.text:
            return _Matching(Passage(start, end), None, None)
        return _Matching(None, start, end)
    start_indices, end_indices = _pairs(start.ids, end.ids).T
    return _Matching(
        shared=Passage(start.only(start_indices), end.only(end_indices)),
        leaving=_without(start, start_indices),
        arriving=_without(end, end_indices),
    )


def _without(item: Placed, indices: Array) -> Placed:
    """Return all of a layer's points but those with these indices."""
    return item.only(np.setdiff1d(np.arange(len(item.points)), indices))


def _pairs(start_ids: Array, end_ids: Array) -> Array:
    """Return rows (i, j) with start_ids[i] == end_ids[j], enough to use every such i and j.

    Where one side has an id more often than the other, its points merge or split.
    """
    ends_by_id = _indices_by_id(end_ids)
    pairs = []
    for shared_id, starts in _indices_by_id(start_ids).items():
        if ends := ends_by_id.get(shared_id):
            for i in range(max(len(starts), len(ends))):
                pairs.append((starts[i % len(starts)], ends[i % len(ends)]))
    return np.array(pairs, dtype=np.int64).reshape(-1, 2)


def _indices_by_id(ids: Array) -> dict[int, list[int]]:
    """Return where each id occurs."""
    indices: dict[int, list[int]] = {}
    for index, point_id in enumerate(ids.tolist()):
        indices.setdefault(point_id, []).append(index)
    return indices


def _out_of_sight(item: Placed, other: Pose) -> Placed:
    """Return a layer faded away in the other picture, with any qubit's mark at its place there."""
    points = item.points
    if other.places is not None and item.ids is not None and isinstance(item.layer, Marks | Labels):
        places = other.places[item.ids.clip(0, len(other.places) - 1)]
        has_place = (item.ids >= 0) & np.isfinite(places[:, 0])
        points = np.where(has_place[:, None], places, points)
    return replace(item, points=points, fade=1)
