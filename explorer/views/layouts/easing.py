"""Spread a planar drawing's nodes out, in steps too short to take one across an edge.

Positions are complex numbers, inside the unit circle.
"""

from typing import NamedTuple

import numpy as np
from scipy.spatial import KDTree

from explorer.scenes.geometry import as_complex, as_points, offsets_from_segments
from explorer.scenes.scene import Array

_IDEAL_GAP_SCALE = 1.7  # the gap that nodes would like, times the root of their number
_MAX_ROUNDS = 400
_MAX_WORK = 3_000_000  # rounds × nodes × edges

_SPRING_STRENGTH = 0.6
_REPULSION_POWER = 4
_STEP_PER_FORCE = 0.08
# These are shares of the ideal gap.
_RANGE_OF_EDGES = 0.6
_RANGE_OF_CIRCLE = 0.85
_FIRST_STEP_LIMIT = 0.3
_LAST_STEP_LIMIT = 0.02


class _Symmetry(NamedTuple):
    """A turn of the page, perhaps after a reflection, that keeps a drawing the same."""

    images: Array
    """The node to which it takes each node."""
    turn: complex
    reflects: bool

    def undone(self, positions: Array) -> Array:
        """Return where each node would be, to judge by where its image is."""
        turned_back = positions[self.images] / self.turn
        return np.asarray(np.conj(turned_back) if self.reflects else turned_back)


def sides_of(face: list[int]) -> set[tuple[int, int]]:
    """Return the pairs of nodes that follow each other round a face."""
    return set(zip(face, face[1:] + face[:1], strict=True))


def eased_apart(points: Array, edges: Array, rim: list[int]) -> Array:
    """Return the points of a drawing, better spaced. Those on the rim stay on the unit circle."""
    rim_sides = sides_of(rim)
    is_chord = [(a, b) not in rim_sides and (b, a) not in rim_sides for a, b in edges.tolist()]
    chords = edges[is_chord]
    is_end_of_chord = (chords[None] == np.arange(len(points))[:, None, None]).any(axis=2)
    ideal_gap = _IDEAL_GAP_SCALE / np.sqrt(len(points))
    positions = as_complex(points)
    symmetries = _symmetries(positions, edges)

    rounds = min(_MAX_ROUNDS, _MAX_WORK // (len(points) * max(1, len(chords))))
    for step_limit in np.linspace(_FIRST_STEP_LIMIT, _LAST_STEP_LIMIT, rounds):
        force = _forces_between_nodes(positions, edges, ideal_gap)

        # A node and a chord push each other apart.
        points = as_points(positions)
        from_chords = as_complex(offsets_from_segments(points, points[chords]))
        chord_gaps = np.where(is_end_of_chord, np.inf, np.abs(from_chords)).clip(1e-9)
        push = from_chords * (_RANGE_OF_EDGES * ideal_gap / chord_gaps) ** _REPULSION_POWER
        force += push.sum(axis=1)
        np.add.at(force, chords.ravel(), np.repeat(-push.sum(axis=0) / 2, 2))

        # The circle pushes inwards, and nodes on the rim can only slide round it.
        circle_gaps = (1 - np.abs(positions)).clip(1e-9)
        circle_gaps[rim] = 1
        closeness = (_RANGE_OF_CIRCLE * ideal_gap / circle_gaps) ** _REPULSION_POWER
        force -= positions * circle_gaps * closeness
        force[rim] = 1j * positions[rim] * (force[rim] / positions[rim]).imag

        # No node may close more than a third of its gap to any chord, nor any chord to any node.
        room = np.minimum(chord_gaps.min(axis=1, initial=np.inf), circle_gaps)
        np.minimum.at(room, chords.ravel(), np.repeat(chord_gaps.min(axis=0), 2))
        strength = np.abs(force).clip(1e-12)
        longest_step = np.minimum(room / 3, step_limit * ideal_gap)
        step = np.minimum(_STEP_PER_FORCE * strength, longest_step)
        positions = positions + force / strength * step
        positions[rim] /= np.abs(positions[rim])

        # Rounding errors would grow, and spoil the symmetry.
        positions = np.mean([symmetry.undone(positions) for symmetry in symmetries], axis=0)

    if not rim:
        positions = positions / np.abs(positions).max()
    return as_points(positions)


def _forces_between_nodes(positions: Array, edges: Array, ideal_gap: float) -> Array:
    """Return the force on each node, as all the others repel it and its edges pull like springs."""
    apart = positions[:, None] - positions
    force = (apart * (ideal_gap / np.abs(apart).clip(1e-9)) ** _REPULSION_POWER).sum(axis=1)
    pull = _SPRING_STRENGTH * (positions[edges[:, 1]] - positions[edges[:, 0]])
    np.add.at(force, edges[:, 0], pull)
    np.add.at(force, edges[:, 1], -pull)
    return np.asarray(force)


def _symmetries(positions: Array, edges: Array) -> list[_Symmetry]:
    """Return the turns and reflections that take a drawing to itself."""
    nodes = KDTree(as_points(positions))
    edge_set = _unordered(edges)
    radii = np.abs(positions)
    furthest = radii.argmax()
    symmetries = []
    # Each must take the furthest node to another that is as far out.
    for target in positions[np.isclose(radii, radii[furthest])]:
        for reflects in (False, True):
            reflected = np.conj(positions) if reflects else positions
            turn = target / reflected[furthest]
            misses, images = nodes.query(as_points(turn * reflected))
            if misses.max() < 1e-7 and _unordered(images[edges]) == edge_set:
                symmetries.append(_Symmetry(images, turn, reflects))
    return symmetries


def _unordered(edges: Array) -> set[frozenset[int]]:
    return {frozenset(edge) for edge in edges.tolist()}
