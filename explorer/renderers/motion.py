"""Carry one picture into another. Marks travel; whatever has no counterpart fades out or in.

All positions here are in pixels, since the two pictures need not share their units.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from explorer.renderers.placing import ORDER, Placed
from explorer.scenes.geometry import as_curves
from explorer.scenes.scene import Array, Labels, Lines, Marks


class Pose(NamedTuple):
    """A picture as it is drawn."""

    items: Sequence[Placed]
    places: Array | None = None
    """Where each qubit belongs."""


def turned(pose: Pose, turn: Array) -> Pose:
    """A selection whose marks are bound for the qubits to which a permutation sends theirs."""

    def bound(item: Placed) -> Placed:
        if item.ids is None or isinstance(item.layer, Lines):  # it fades, and its image appears
            return replace(item, layer=replace(item.layer, name=f"{item.layer.name}-before"))
        return replace(item, ids=np.where(item.ids < 0, item.ids, turn[item.ids.clip(0)]))

    return Pose([bound(item) for item in pose.items], pose.places)


class Passage(NamedTuple):
    """The same points at the start and at the end. A `fade` of 1 is out of sight."""

    start: Placed
    end: Placed

    def at(self, share: float) -> Placed:
        start, end = self
        return replace(
            start if share < 0.5 else end,
            points=start.points * (1 - share) + end.points * share,
            sizes=start.sizes * (1 - share) + end.sizes * share,
            fade=start.fade * (1 - share) + end.fade * share,
        )


def passages(before: Pose, after: Pose) -> list[Passage]:
    """In drawing order."""
    old, new = ({(type(i.layer), i.layer.name): i for i in pose.items} for pose in (before, after))
    found = []
    for key in new | old:
        start, end = old.get(key), new.get(key)
        if start and end:
            shared, start, end = _shared(start, end)
            found += shared
        if start:
            found.append(Passage(start, _gone(start, after)))
        if end:
            found.append(Passage(_gone(end, before), end))
    found = [passage for passage in found if len(passage.start.points)]
    return sorted(found, key=lambda passage: ORDER.index(type(passage.start.layer)))


def eased(share: float) -> float:
    return share * share * (3 - 2 * share)


def between(before: Pose, after: Pose, share: float) -> list[Placed]:
    moved = (passage.at(share) for passage in passages(before, after))
    return [item for item in moved if item.fade < 0.97]


def _shared(start: Placed, end: Placed) -> tuple[list[Passage], Placed | None, Placed | None]:
    """The passage of the points that two layers share, and what is left of each."""
    if isinstance(start.layer, Lines) and start.points.shape[1] != end.points.shape[1]:
        start, end = start.at(as_curves(start.points)), end.at(as_curves(end.points))
    if start.points.shape[1:] != end.points.shape[1:]:
        return [], start, end
    if start.ids is None or end.ids is None:
        same = start.points.shape == end.points.shape and start.text == end.text
        return ([Passage(start, end)], None, None) if same else ([], start, end)
    first, second = np.array([*_pairs(start.ids, end.ids)], dtype=np.int64).reshape(-1, 2).T
    leaving, arriving = (
        item.only(np.setdiff1d(np.arange(len(item.points)), used))
        for item, used in ((start, first), (end, second))
    )
    return [Passage(start.only(first), end.only(second))], leaving, arriving


def _pairs(first: Array, second: Array) -> Iterator[tuple[int, int]]:
    """Indices with equal ids. Where one side has more of an id, its points merge or split."""
    sides: tuple[dict[int, list[int]], ...] = ({}, {})
    for side, ids in zip(sides, (first, second), strict=True):
        for index, identity in enumerate(ids.tolist()):
            side.setdefault(identity, []).append(index)
    for identity, starts in sides[0].items():
        if ends := sides[1].get(identity):
            count = max(len(starts), len(ends))
            yield from ((starts[i % len(starts)], ends[i % len(ends)]) for i in range(count))


def _gone(item: Placed, other: Pose) -> Placed:
    """Out of sight in the other picture; for a qubit's mark, at that qubit's place there."""
    points = item.points
    if other.places is not None and item.ids is not None and isinstance(item.layer, Marks | Labels):
        homes = other.places[item.ids.clip(0, len(other.places) - 1)]
        known = (item.ids >= 0) & np.isfinite(homes[:, 0])
        points = np.where(known[:, None], homes, points)
    return replace(item, points=points, fade=1)
