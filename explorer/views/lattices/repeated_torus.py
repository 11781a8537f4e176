"""A bicycle code's torus among its own repeats, so that no check is cut by an edge.

The torus is one tile of a pattern that covers the plane. A twist shifts each row of tiles along
from the last, so there is no seam and every check has the same shape. At rest the torus fills the
picture. If a selected check reaches out into the repeats, the picture grows to hold it.

Positions are worked out as (across, down), as in `analysis/bicycle_cells.py`.
"""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from core.algebra import gf2
from core.codes.logicals import PAULIS, Pauli
from core.codes.structure import Torus
from explorer.analysis.bicycle_cells import (
    TILE_CUT,
    TILE_MARGIN,
    BicycleCode,
    cells_of,
    in_first_tile,
)
from explorer.analysis.study import Study
from explorer.model.spellings import Window
from explorer.model.targets import Check, Target
from explorer.scenes import legend
from explorer.scenes.geometry import NO_LINES, bounding_box, clipped, lengths, rectangles, segments
from explorer.scenes.painter import Painter
from explorer.scenes.picker import Picker, Wanted
from explorer.scenes.picture import Picture
from explorer.scenes.places import Places, Spots, first_spots_and_repeats
from explorer.scenes.scene import Array, Key, Layer, Lines, Marks, Size
from explorer.views.hues import orbit_look
from explorer.views.lattices.bicycle_torus import ARM_WIDTH, CHECK_REACH, arm_paths
from explorer.views.lattices.flat_torus import EDGE_WIDTH

_DIAMETER = 0.44
_SAME_POINT = 1e-4
_REPEAT_SIZE = Size(0.5 * _DIAMETER, 1.5, 14)
_OUTLINE_WIDTH = Size(0.02, 1, 1.6)
_MAX_UPRIGHT_TALLNESS = 1.5  # a torus with more rows than this for each column lies on its side
_MIN_WIDE_ASPECT = 1.4
_MAX_QUBITS_WITH_REPEATS = 2_000
_REPEATS = Key("the torus, repeated", "circle", "faint", id="repeats")


def lies_on_side(shape: Torus) -> bool:
    """Return whether a torus is so tall that it is drawn with its rows and columns swapped."""
    return shape.rows > _MAX_UPRIGHT_TALLNESS * shape.columns


def is_wide(shape: Torus) -> bool:
    """Return whether a torus is drawn so wide that it needs both panes' room."""
    return shape.columns >= _MIN_WIDE_ASPECT * shape.rows or lies_on_side(shape)


@dataclass(frozen=True)
class _Tiles:
    """The copies of a torus in the plane, and how the plane lies on the page."""

    shape: Torus

    @property
    def to_page(self) -> Array:
        """The matrix that takes (across, down) to the page's (x, y). Its transpose goes back."""
        return np.array([(0, -1), (1, 0)] if lies_on_side(self.shape) else [(1, 0), (0, -1)])

    @cached_property
    def shifts(self) -> Array:
        """The moves on the page from the first tile to those round it, the shortest first."""
        columns, rows, twist = self.shape
        moves = []
        for across, down in itertools.product(range(-2, 3), repeat=2):
            moves.append((across * columns + (-down * twist) % columns, down * rows))
        return np.asarray(np.array(sorted(moves, key=np.linalg.norm)) @ self.to_page)

    @property
    def first(self) -> Window:
        """The box on the page round the first tile, which is the torus itself."""
        corners = np.array([(0, 0), (self.shape.columns, self.shape.rows)]) - TILE_CUT
        return bounding_box(corners @ self.to_page)

    def in_first_tile(self, cells: Array) -> Array:
        """Return where on the page the first tile has some points of the plane."""
        return np.asarray(in_first_tile(self.shape, cells) @ self.to_page)

    def on_torus(self, points: Array) -> Array:
        """Return the points of the first tile that some points of the page repeat."""
        return self.in_first_tile(points @ self.to_page.T)


def _is_inside(points: Array, box: Sequence[float]) -> Array:
    """Return whether each point is in a box."""
    return np.asarray(np.all((points >= box[:2]) & (points <= box[2:]), axis=-1))


@dataclass(frozen=True, eq=False)
class ArmPainter(Painter):
    """Draws a check as arms from its hub, and an operator as its marks alone."""

    tiles: _Tiles
    arms: dict[Pauli, Array]
    """The path of each arm on the page, from a check at the origin."""

    @cached_property
    def reach(self) -> Array:
        """Two opposite corners of the box that holds every check on a qubit at the origin."""
        arms = self.arms["X"]
        from_a_tip = arms.reshape(-1, 2) - arms[:, -1:]
        furthest = np.abs(from_a_tip).max(axis=(0, 1))  # a Z check is an X check, reflected
        return np.array([-furthest, furthest])

    def fits_all_checks(self, places: Places) -> bool:
        """Return False, since the long arms of several checks would cross."""
        return False

    def check_layers(
        self, places: Places, pauli: Pauli, rows: list[int], hubs: Array
    ) -> list[Layer]:
        """Draw each check whole if its qubits are at its arms' ends, and else wrapped round."""
        lines = [NO_LINES]
        for row, hub in zip(rows, hubs, strict=True):
            paths = hub + self.arms[pauli]
            support = np.array(gf2.support(places.code.checks(pauli), row))
            gaps = lengths(paths[:, -1:] - places.spots_of(support).points)
            arms = segments(paths)
            if gaps.min(axis=1).max() > _SAME_POINT:
                copies = np.concatenate(arms + self.tiles.shifts[:, None, None])
                arms, _ = clipped(copies, self.tiles.first)
            lines.append(arms)
        return [Lines(f"{pauli}-check-arms", np.concatenate(lines), ARM_WIDTH, pauli, joined=True)]

    def operator_path(self, places: Places, pauli: Pauli, support: Sequence[int]) -> Array:
        return NO_LINES


@dataclass(frozen=True, eq=False, kw_only=True)
class RepeatPicker(Picker):
    """Takes a click on a repeat for one on the same point of the torus."""

    tiles: _Tiles
    first_tile: Places
    repeated: Window
    """The box in which the repeats are drawn."""

    def pick(self, places: Places, point: Array, pixel: float, wanted: Wanted) -> Target:
        if not _is_inside(point, self.repeated):
            return None
        return super().pick(self.first_tile, self.tiles.on_torus(point), pixel, wanted)


@dataclass(frozen=True, eq=False, kw_only=True)
class RepeatedTorusPicture(Picture):
    """The torus and its repeats. Some of its checks may be moved to where they are whole."""

    painter: ArmPainter

    @cached_property
    def base(self) -> list[Layer]:
        """The layers that fade. A move leaves them alone, so that they are not drawn again."""
        return self.at_rest.base if self.at_rest else super().base

    def with_whole_checks(self, qubit: int | None, checks: Sequence[Check]) -> Picture:
        """Return the picture with some checks drawn whole, and with bounds that hold them.

        Their qubits move to the repeats at the ends of their arms. The selected qubit keeps its
        place on the torus. Bounds that must grow are made to hold all of that qubit's checks, so
        that they do not change at each step from one to the next.
        """
        if not checks:
            return self
        hubs = {pauli: self.places.checks[pauli].copy() for pauli in PAULIS}
        spots = [] if qubit is None else [(qubit, *self.qubits[qubit])]
        arm_points = []
        for check in checks:
            hub = self._hub_beside(check, qubit)
            hubs[check.pauli][check.row] = hub
            paths = hub + self.painter.arms[check.pauli]
            arm_points.append(paths.reshape(-1, 2))
            spots += [(self._qubit_at(tip, check), *tip) for tip in paths[:, -1]]

        distinct = np.unique(np.reshape(spots, (-1, 3)).round(6), axis=0)
        moved = Spots(distinct[:, 0].astype(np.int64), distinct[:, 1:])
        qubits, repeats = first_spots_and_repeats(moved, self.code.n)
        places = replace(
            self.places,
            bounds=self._bounds_holding(np.concatenate(arm_points), qubit),
            qubits=np.where(np.isnan(qubits), self.qubits, qubits),
            repeats=repeats,
            checks=hubs,
        )
        return replace(self, places=places, at_rest=self)

    def _bounds_holding(self, points: Array, qubit: int | None) -> Window:
        """Return the present bounds if they hold some points, and else larger ones that do."""
        if _is_inside(points, self.bounds).all():
            return self.bounds
        to_hold = [points, np.reshape(self.painter.tiles.first, (2, 2))]
        if qubit is not None:
            to_hold += self._arms_of_checks_on(qubit)
        return _padded_box(np.concatenate(to_hold))

    def _arms_of_checks_on(self, qubit: int) -> list[Array]:
        """Return the points along the arms of each check on a qubit, drawn whole."""
        points = []
        for pauli in PAULIS:
            for row in self.code.checks_on(pauli, qubit):
                paths = self._hub_beside(Check(pauli, row), qubit) + self.painter.arms[pauli]
                points.append(paths.reshape(-1, 2))
        return points

    def _hub_beside(self, check: Check, qubit: int | None) -> Array:
        """Return the hub of the copy of a check that touches a qubit, or else its own hub."""
        own_hub = np.asarray(self.places.checks[check.pauli][check.row])
        if qubit is None:
            return own_hub
        hubs = self.qubits[qubit] - self.painter.arms[check.pauli][:, -1]
        is_copy = lengths(self.painter.tiles.on_torus(hubs) - own_hub) < _SAME_POINT
        return np.asarray(hubs[is_copy][0]) if is_copy.any() else own_hub

    def _qubit_at(self, point: Array, check: Check) -> int:
        """Return which of a check's qubits is repeated at a point."""
        support = np.array(gf2.support(self.code.checks(check.pauli), check.row))
        gaps = lengths(self.qubits[support] - self.painter.tiles.on_torus(point))
        return int(support[gaps.argmin()])


def _padded_box(points: Array) -> Window:
    """Return the box round some points, with room for a mark on each."""
    return bounding_box(np.concatenate([points - TILE_MARGIN, points + TILE_MARGIN]))


def repeated_torus_picture(study: Study, bicycle: BicycleCode) -> RepeatedTorusPicture:
    """Return a bicycle code's torus, outlined, among faint repeats of itself."""
    code = bicycle.code
    tiles = _Tiles(bicycle.shape)
    cells = cells_of(bicycle)
    qubits = tiles.in_first_tile(cells.qubits)
    x_arms = arm_paths(cells.arm_steps) @ tiles.to_page

    tile = tiles.first
    hubs = {pauli: tiles.in_first_tile(cells.checks[pauli]) for pauli in PAULIS}
    painter = ArmPainter(tiles, {"X": x_arms, "Z": -x_arms})
    corners = np.reshape(tile, (2, 2))
    repeated = _padded_box(corners + painter.reach)

    half_edges = cells.edge_directions @ tiles.to_page / 2
    edges = np.stack([qubits - half_edges, qubits + half_edges], axis=1)
    outline = segments(rectangles([tile]), closed=True)
    backdrop: list[Layer] = [
        Lines("lattice", edges, EDGE_WIDTH, "faint"),
        Lines("tile", outline, _OUTLINE_WIDTH, "muted", dashed=True),
    ]
    if code.n <= _MAX_QUBITS_WITH_REPEATS:
        copies = np.concatenate(qubits + tiles.shifts[1:, None])
        backdrop.append(
            Marks("repeats", copies[_is_inside(copies, repeated)], _REPEAT_SIZE, fill="faint")
        )

    places = Places(
        code=code,
        bounds=_padded_box(corners),
        qubits=qubits,
        diameters=np.full(code.n, _DIAMETER),
        checks=hubs,
        edges=edges,
        edge_qubits=np.arange(code.n),
    )
    return RepeatedTorusPicture(
        places=places,
        look=orbit_look(study, backdrop),
        painter=painter,
        picker=RepeatPicker(
            check_reach=CHECK_REACH, tiles=tiles, first_tile=places, repeated=repeated
        ),
        keys=[*legend.BLOCKS, _REPEATS],
        caption=_caption(bicycle),
    )


def _caption(bicycle: BicycleCode) -> str:
    """Return which way each generator runs, and how the sides are joined."""
    x, y = tuple(bicycle.code.group.letters)
    is_on_side = lies_on_side(bicycle.shape)
    across, down = (x, y) if bicycle.code.x_across != is_on_side else (y, x)
    joined = "Left and right" if is_on_side else "Top and bottom"
    twist = abs(bicycle.shape.twist)
    shift = f" {joined} are joined with a shift of {twist}." if twist else ""
    return (
        f"A torus among its repeats, with {across} a step to the right and {down} a step down."
        f"{shift} Every check has the same shape."
    )
