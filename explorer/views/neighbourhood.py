"""The Neighbourhood view: the Tanner graph round one qubit or check, for a code of any size."""

from typing import NamedTuple, TypeAlias

import numpy as np

from core.algebra import gf2
from core.codes.css import CSSCode
from core.codes.logicals import PAULIS, Pauli
from core.errors import counted
from explorer.analysis.study import Study
from explorer.model.state import MAX_RADIUS, State
from explorer.model.targets import Check
from explorer.model.words import WORDS
from explorer.scenes import legend
from explorer.scenes.look import check_marks
from explorer.scenes.picker import Picker
from explorer.scenes.picture import Picture
from explorer.scenes.places import Places, unplaced_checks
from explorer.scenes.scene import Array, Labels, Layer, Lines, Size, heading
from explorer.text.wording import check_name
from explorer.views.controls import Menu
from explorer.views.hues import orbit_look
from explorer.views.layouts.circles import concentric_positions
from explorer.views.layouts.drawing import spacing
from explorer.views.view import PictureView

Node: TypeAlias = int | Check
"""A node of the Tanner graph: a qubit or a check."""

_MAX_NODES = 900
_MAX_NAMED_CHECKS = 16  # of one type
_DIAMETER_PER_GAP = 0.7
_MAX_DIAMETER = 0.17
_ROOM_FOR_NOTE = 0.12

# These are in qubits' diameters.
_MARGIN = 1.1
_EDGE_WIDTH = 0.04
_CHECK_SIZE = 0.9
_CHECK_SCALE = 0.75
_CHECK_REACH = 0.7
_NAME_DROP = 0.62
_NAME_HEIGHT = 0.42

RADIUS = Menu(
    WORDS["radius"],
    "Radius",
    lambda _: {str(radius): f"radius {radius}" for radius in range(1, MAX_RADIUS + 1)},
)


class NeighbourhoodView(PictureView):
    """The selection in the middle, and a circle for each step away from it."""

    name = "neighbourhood"
    title = "Neighbourhood"
    controls = (RADIUS,)
    reads = ("centre",)

    def preference(self, study: Study) -> int:
        return 50

    def key(self, study: Study, state: State) -> tuple[Node, int]:
        return _centre(state), int(RADIUS.chosen(study, state))

    def draw(self, study: Study, state: State) -> Picture:
        centre, radius = self.key(study, state)
        return neighbourhood_picture(study, centre, radius)


def _centre(state: State) -> Node:
    """Return the selected qubit or check. With none, it is the last qubit that was, or 0."""
    if state.selection.qubit is not None:
        return state.selection.qubit
    if state.selection.check:
        return state.selection.check[0]
    return state.centre or 0


class _Neighbourhood(NamedTuple):
    """The nodes near a centre, which is node 0."""

    nodes: list[Node]
    depths: Array
    edges: Array
    """Each is the indices of a node and of a neighbour one step further out."""
    note: str
    """Why it stops short of the radius that was asked for, if it does."""


def _neighbours(code: CSSCode, node: Node) -> list[Node]:
    """Return a check's qubits, or a qubit's checks."""
    if isinstance(node, Check):
        return list(gf2.support(code.checks(node.pauli), node.row))
    # X and Z take turns round the qubit, since each X check shares qubits with the Z checks.
    by_share_of_circle = []
    for pauli in PAULIS:
        rows = code.checks_on(pauli, node)
        for i, row in enumerate(rows):
            by_share_of_circle.append(((i + 0.5) / len(rows), Check(pauli, row)))
    return [check for _, check in sorted(by_share_of_circle)]


def _explore(code: CSSCode, centre: Node, radius: int) -> _Neighbourhood:
    """Search outwards from a centre, a whole shell at a time, until there would be too many."""
    depth_of: dict[Node, int] = {centre: 0}
    shell = [centre]
    steps: list[tuple[Node, Node]] = []
    note = ""
    for depth in range(1, radius + 1):
        outward: list[tuple[Node, Node]] = []
        for node in shell:
            outward += [(node, near) for near in _neighbours(code, node) if near not in depth_of]
        shell = list(dict.fromkeys(outer for _, outer in outward))
        if len(depth_of) + len(shell) > _MAX_NODES:
            note = f"Shown to radius {depth - 1}: the next shell has {len(shell):,} nodes"
            break
        depth_of.update(dict.fromkeys(shell, depth))
        steps += outward

    index = {node: i for i, node in enumerate(depth_of)}
    edges = np.array([(index[inner], index[outer]) for inner, outer in steps], dtype=np.int64)
    depths = np.array(list(depth_of.values()))
    return _Neighbourhood(list(depth_of), depths, edges.reshape(-1, 2), note)


def neighbourhood_picture(study: Study, centre: Node, radius: int) -> Picture:
    """Return the qubits and checks within some steps of a centre, on concentric circles."""
    code = study.code
    nodes, depths, edges, note = _explore(code, centre, radius)
    points, _ = concentric_positions(depths, edges)
    diameter = min(_DIAMETER_PER_GAP * spacing(points), _MAX_DIAMETER)

    qubits = np.full((code.n, 2), np.nan)
    checks = unplaced_checks(code)
    for node, point in zip(nodes, points, strict=True):
        if isinstance(node, Check):
            checks[node.pauli][node.row] = point
        else:
            qubits[node] = point

    backdrop: list[Layer] = []
    edge_width = Size(_EDGE_WIDTH * diameter, least=0.7, most=1.5)
    for pauli in PAULIS:
        is_of_type = np.array([isinstance(node, Check) and node.pauli == pauli for node in nodes])
        lines = points[edges[is_of_type[edges].any(axis=1)]]
        backdrop.append(Lines(f"{pauli}-links", lines, edge_width, f"pale_{pauli}"))
        backdrop += _named_checks(pauli, checks[pauli], diameter)

    reach = 1 + _MARGIN * diameter
    bottom = -reach
    if note:
        backdrop.append(heading("note", (0, -reach), [note], offset=(0, -0.9)))
        bottom -= _ROOM_FOR_NOTE

    qubit_keys = legend.BLOCKS if code.in_block("right").any() else [legend.QUBIT]
    centre_name = str(centre) if isinstance(centre, Check) else f"qubit {centre + 1}"
    steps = counted(int(depths.max()), "step")
    return Picture(
        places=Places(
            code=code,
            bounds=(-reach, bottom, reach, reach),
            qubits=qubits,
            diameters=np.full(code.n, diameter),
            checks=checks,
        ),
        look=orbit_look(study, backdrop, check_scale=_CHECK_SCALE),
        picker=Picker(check_reach=dict.fromkeys(PAULIS, _CHECK_REACH * diameter)),
        keys=[*qubit_keys, *legend.CHECKS.values(), *legend.orbit_keys(code)],
        caption=f"The checks and qubits within {steps} of {centre_name}.",
    )


def _named_checks(pauli: Pauli, positions: Array, diameter: float) -> list[Layer]:
    """Draw the checks of one type that have a position, and name them if they are few.

    A name goes under its mark, since a number inside would make it look like a qubit.
    """
    rows = np.flatnonzero(np.isfinite(positions[:, 0]))
    layers = check_marks({pauli: positions[rows]}, _CHECK_SIZE * diameter)
    if len(rows) <= _MAX_NAMED_CHECKS:
        names = [check_name(Check(pauli, row)) for row in rows.tolist()]
        under = positions[rows] - (0, _NAME_DROP * diameter)
        size = Size(_NAME_HEIGHT * diameter, least=7.5, most=12)
        layers.append(Labels(f"{pauli}-names", under, names, size, pauli, offset=(0, -0.5)))
    return layers
