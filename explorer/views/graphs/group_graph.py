"""The Cayley graph of a product's group: a's edges inside a circle of elements, and b's outside."""

from typing import NamedTuple

import numpy as np

from core.algebra import permutations
from core.algebra.groups import Group
from core.algebra.words import Table
from core.codes.product import GeneralProduct
from core.codes.structure import Orbits
from explorer.analysis.study import Study
from explorer.scenes import legend
from explorer.scenes.geometry import lengths, on_circle, points_along, shortest_turn, square_bounds
from explorer.scenes.picture import Picture
from explorer.scenes.places import Places, unplaced_checks
from explorer.scenes.scene import Array, Key, Layer, Lines, Size, arrowheads
from explorer.views.hues import orbit_look

_MAX_EDGES = 20_000
_MAX_ARROWS = 80
_COLOURS = {"a": "second", "b": "first"}

_SHARE_OF_CIRCLE_FILLED = 0.8
_MAX_DIAMETER = 0.24
_MAX_DEPTH_OF_CIRCLES = 0.5  # there is a circle of qubits for each copy of the group
_CIRCLE_SPACING = 1.1  # in qubits' diameters
_GAP_BETWEEN_COSETS = 0.5  # in steps

# An edge strays from the circle by a least amount, and more as a power of how far round it goes.
_INSIDE_LEAST_DIP = 0.12
_INSIDE_FURTHER_DIP = 0.8
_INSIDE_POWER = 0.6
_OUTSIDE_LEAST_RISE = 0.06
_OUTSIDE_FURTHER_RISE = 0.4
_OUTSIDE_POWER = 0.8
_CURVES_PER_ARCH = 4

_EDGE_WIDTH = Size(0.008, 0.7, 2)
_BOLD_EDGE_WIDTH = Size(0.02, 2.2, 4)
_EDGES_AT_FULL_OPACITY = 40
_OPACITY_LIMITS = (0.16, 0.9)
_ARROW_LENGTH = 0.07


class _Edges(NamedTuple):
    """The edges that one table gives."""

    ends: Array
    is_directed: Array
    """Whether each leads one way only."""


def can_be_drawn(code: GeneralProduct) -> bool:
    """Return whether a product's group has a Cayley graph with some edges, and not too many."""
    order = len(code.group)
    terms = sum(len(entry) for row in (*code.a, *code.b) for entry in row)
    return order > 1 and min(terms, 2 * order) * order <= _MAX_EDGES


def group_graph_picture(study: Study, code: GeneralProduct, copies: Orbits) -> Picture:
    """Return the group's elements round a circle, with a circle of qubits for each copy of it."""
    group = code.group
    angles = _element_angles(group)
    diameter = min(
        _SHARE_OF_CIRCLE_FILLED * 2 * np.pi / len(group),
        _MAX_DIAMETER,
        _MAX_DEPTH_OF_CIRCLES / len(copies),
    )
    radii = 1 + _CIRCLE_SPACING * diameter * np.arange(len(copies))
    qubits = np.empty((code.n, 2))
    qubits[copies.members] = radii[:, None, None] * on_circle(angles)

    a_edges = _edges(group, code.a, on_right=True)
    b_edges = _edges(group, code.b, on_right=False)
    inside = _curves_inside(angles[a_edges.ends], radii[0] - diameter / 2)
    outside = _arches_outside(angles[b_edges.ends], radii[-1] + diameter / 2)
    # An arrow goes three quarters of the way along a curve, or in the third curve of an arch.
    backdrop = [
        *_edge_layers("a", a_edges, inside[:, None], points_along(inside, [0.74, 0.75])),
        *_edge_layers("b", b_edges, outside, points_along(outside[:, 2], [0.49, 0.5])),
    ]

    on_arches = points_along(outside.reshape(-1, 4, 2), [0, 0.5]).reshape(-1, 2)
    reach = lengths(np.concatenate([qubits, on_arches])).max() + diameter
    is_right = code.in_block("right")
    checks = unplaced_checks(code)
    if code.terms:  # there is a check of each type for each element
        checks = {"X": qubits[is_right], "Z": qubits[~is_right]}
    return Picture(
        places=Places(
            code=code,
            bounds=square_bounds(reach),
            qubits=qubits,
            diameters=np.full(code.n, diameter),
            checks=checks,
            checks_share_places=True,
        ),
        look=orbit_look(study, backdrop),
        keys=[
            *legend.BLOCKS,
            Key("h to h·g, for g in a", "line", _COLOURS["a"]),
            Key("h to g·h, for g in b", "line", _COLOURS["b"]),
        ],
        caption=(
            f"Round the circle go the group's {len(group):,} elements. Bold edges lead from 1 to "
            "the terms of a, inside, and of b, outside."
        ),
    )


def _element_angles(group: Group) -> Array:
    """Return each element's angle, with the identity on top.

    Each coset of the generator of greatest order takes an arc of the circle.
    """
    cosets_by_generator = [
        np.array(permutations.cycles(group.left(((letter, 1),)))) for letter in group.letters
    ]
    cosets = min(cosets_by_generator, key=len)
    count, length = cosets.shape
    coset, step = permutations.places(cosets)
    filled = length / (length + _GAP_BETWEEN_COSETS) if count > 1 else 1
    return np.asarray(2 * np.pi * (coset + filled * step / length) / count)


def _edges(group: Group, table: Table, *, on_right: bool) -> _Edges:
    """Return an edge from each element to where each term of a table, other than 1, takes it."""
    terms = {element for row in table for entry in row for element in group.support(entry)}
    multiply_by = group.right if on_right else group.left
    steps: set[tuple[int, int]] = set()
    for term in terms - {0}:
        steps.update(enumerate(multiply_by(group.word(term)).tolist()))
    # A pair of opposite steps is one edge, with no direction.
    ends = sorted((tail, head) for tail, head in steps if tail < head or (head, tail) not in steps)
    is_directed = np.array([(head, tail) not in steps for tail, head in ends], dtype=bool)
    return _Edges(np.array(ends, dtype=np.int64).reshape(-1, 2), is_directed)


def _turns(end_angles: Array) -> Array:
    """Return the angle through which each edge goes, the short way round."""
    nudge = 1e-9  # so that an edge that goes exactly half-way round always goes the same way
    return shortest_turn(end_angles[:, 1] - end_angles[:, 0] + nudge)


def _curves_inside(end_angles: Array, radius: float) -> Array:
    """Return a curve inside the circle for each pair of angles."""
    start = end_angles[:, 0]
    turn = _turns(end_angles)
    further_dip = _INSIDE_FURTHER_DIP * (np.abs(turn) / np.pi) ** _INSIDE_POWER
    depth = (1 - _INSIDE_LEAST_DIP - further_dip)[:, None]
    first = on_circle(start)
    last = on_circle(start + turn)
    return np.asarray(radius * np.stack([first, first * depth, last * depth, last], axis=1))


def _arches_outside(end_angles: Array, radius: float) -> Array:
    """Return, for each pair of angles, four curves that follow an arch bent round the circle."""
    turn = _turns(end_angles)
    further_rise = _OUTSIDE_FURTHER_RISE * (np.abs(turn) / np.pi) ** _OUTSIDE_POWER
    height = (_OUTSIDE_LEAST_RISE + further_rise)[:, None]
    phases = np.linspace(0, np.pi, 3 * _CURVES_PER_ARCH + 1)
    angles = end_angles[:, :1] + turn[:, None] * (1 - np.cos(phases)) / 2
    points = (radius + height * np.sin(phases))[..., None] * on_circle(angles)

    # Solve for the control points of the curve that passes through each run of four points.
    runs = points[:, 3 * np.arange(_CURVES_PER_ARCH)[:, None] + np.arange(4)]
    points_from_controls = points_along(np.eye(4)[None], np.linspace(0, 1, 4))[0]
    return np.asarray(np.linalg.inv(points_from_controls) @ runs)


def _edge_layers(table: str, edges: _Edges, curves: Array, arrow_steps: Array) -> list[Layer]:
    """Draw one table's edges, with those from the identity in bold.

    `curves[i]` holds the curves that make edge i, and `arrow_steps[i]` a short step along it.
    """
    colour = _COLOURS[table]
    opacity = float(np.clip(_EDGES_AT_FULL_OPACITY / (len(curves) + 1), *_OPACITY_LIMITS))
    from_identity = curves[edges.ends[:, 0] == 0]
    layers: list[Layer] = [
        Lines(f"edges-of-{table}", curves.reshape(-1, 4, 2), _EDGE_WIDTH, colour, opacity),
        Lines(f"terms-of-{table}", from_identity.reshape(-1, 4, 2), _BOLD_EDGE_WIDTH, colour),
    ]
    if edges.is_directed.sum() <= _MAX_ARROWS:
        behind, tips = arrow_steps[edges.is_directed].swapaxes(0, 1)
        layers.append(arrowheads(f"arrows-of-{table}", tips, tips - behind, _ARROW_LENGTH, colour))
    return layers
