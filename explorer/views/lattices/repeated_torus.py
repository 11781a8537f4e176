"""A bicycle code's torus inside a margin of its own repeats, so that no check is cut by an edge.

The torus is one tile of a pattern that covers the plane. A twist shifts each row of tiles along
from the last, so there is no seam and every check has the same shape. The margin is about half as
wide as a check, so some copy of each check lies wholly in the picture.

Positions are worked out as (across, down), as in `bicycle_torus.py`.
"""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from core.algebra import gf2
from core.codes.logicals import PAULIS, Pauli
from core.codes.structure import Torus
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
from explorer.views.lattices.bicycle_torus import (
    ARM_WIDTH,
    CHECK_REACH,
    BicycleCode,
    arm_paths,
    cells_of,
)
from explorer.views.lattices.flat_torus import EDGE_WIDTH
from explorer.views.lattices.grids import PANE_ASPECT

_DIAMETER = 0.44
_CUT = 0.25  # a tile starts this far before its first cell, clear of every mark
_PADDING = 0.4  # room for the mark at the end of an arm
_SAME_POINT = 1e-4
_REPEAT_SIZE = Size(0.5 * _DIAMETER, 1.5, 14)
_OUTLINE_WIDTH = Size(0.02, 1, 1.6)
_MAX_UPRIGHT_TALLNESS = 1.5  # a torus with more rows than this for each column lies on its side
_MIN_WIDE_ASPECT = 1.4
_WHOLE_WIDTH_ASPECT = 1.8
_MAX_QUBITS_WITH_REPEATS = 2_000
_REPEATS = Key("the torus, repeated", "circle", "faint", id="repeats")


def lies_on_side(shape: Torus) -> bool:
    """Return whether a torus is so tall that it is drawn with its rows and columns swapped."""
    return shape.rows > _MAX_UPRIGHT_TALLNESS * shape.columns


def is_wide(shape: Torus) -> bool:
    """Return whether a torus is drawn so wide that it needs both panes' room."""
    return shape.columns >= _MIN_WIDE_ASPECT * shape.rows or lies_on_side(shape)


def has_long_arms(bicycle: BicycleCode) -> bool:
    """Return whether a code's checks are other than the toric code's, and so need a margin."""
    return any(bicycle.terms) and not cells_of(bicycle).is_toric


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
        corners = np.array([(0, 0), (self.shape.columns, self.shape.rows)]) - _CUT
        return bounding_box(corners @ self.to_page)

    def in_first_tile(self, cells: Array) -> Array:
        """Return where on the page the first tile has some points of the plane."""
        columns, rows, twist = self.shape
        laps, down = np.divmod(cells[..., 1] + _CUT, rows)
        across = (cells[..., 0] + _CUT + laps * twist) % columns
        return np.asarray((np.stack([across, down], axis=-1) - _CUT) @ self.to_page)


def _is_inside(points: Array, box: Sequence[float]) -> Array:
    """Return whether each point is in a box."""
    return np.asarray(np.all((points >= box[:2]) & (points <= box[2:]), axis=-1))


@dataclass(frozen=True, eq=False)
class ArmPainter(Painter):
    """Draws a check as arms from its hub, and an operator as its marks alone."""

    tiles: _Tiles
    arms: dict[Pauli, Array]
    """The path of each arm on the page, from a check at the origin."""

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
    """Takes a click in the margin for one on the same point of the torus."""

    tiles: _Tiles
    first_tile: Places

    def pick(self, places: Places, point: Array, pixel: float, wanted: Wanted) -> Target:
        if not _is_inside(point, places.bounds):
            return None
        on_torus = self.tiles.in_first_tile(point @ self.tiles.to_page.T)
        return super().pick(self.first_tile, on_torus, pixel, wanted)


@dataclass(frozen=True, eq=False, kw_only=True)
class RepeatedTorusPicture(Picture):
    """The torus and its margin. Some of its checks may be moved to where they are whole."""

    painter: ArmPainter
    at_rest: Picture | None = None
    """The picture with nothing moved, if this is not it."""

    @cached_property
    def base(self) -> list[Layer]:
        """The layers that fade. A move leaves them alone, so that they are not drawn again."""
        return self.at_rest.base if self.at_rest else super().base

    def with_whole_checks(self, qubit: int | None, checks: Sequence[Check]) -> Picture:
        """Return the picture with some checks and their qubits moved to copies that are not cut.

        The selected qubit also keeps its place on the torus.
        """
        if not checks:
            return self
        hubs = {pauli: self.places.checks[pauli].copy() for pauli in PAULIS}
        spots = [] if qubit is None else [(qubit, *self.qubits[qubit])]
        for check in checks:
            hub = self._whole_copy(check, qubit)
            hubs[check.pauli][check.row] = hub
            tips = hub + self.painter.arms[check.pauli][:, -1]
            support = np.array(gf2.support(self.code.checks(check.pauli), check.row))
            tiles = self.painter.tiles
            for tip, on_torus in zip(
                tips, tiles.in_first_tile(tips @ tiles.to_page.T), strict=True
            ):
                spots.append((support[lengths(self.qubits[support] - on_torus).argmin()], *tip))
        distinct = np.unique(np.reshape(spots, (-1, 3)).round(6), axis=0)
        moved = Spots(distinct[:, 0].astype(np.int64), distinct[:, 1:])
        qubits, repeats = first_spots_and_repeats(moved, self.code.n)
        qubits = np.where(np.isnan(qubits), self.qubits, qubits)
        places = replace(self.places, qubits=qubits, repeats=repeats, checks=hubs)
        return replace(self, places=places, at_rest=self)

    def _whole_copy(self, check: Check, qubit: int | None) -> Array:
        """Return the hub of a copy of a check that is in bounds, and if possible on the qubit."""
        hubs = self.places.checks[check.pauli][check.row] + self.painter.tiles.shifts
        paths = hubs[:, None, None] + self.painter.arms[check.pauli]
        room_for_marks = np.array(self.bounds) + _DIAMETER / 2 * np.array([1, 1, -1, -1])
        is_cut = ~_is_inside(paths, room_for_marks.tolist()).all(axis=(1, 2))
        misses_qubit = np.zeros(len(hubs), dtype=bool)
        if qubit is not None:
            misses_qubit = ~np.isclose(paths[:, :, -1], self.qubits[qubit]).all(axis=2).any(axis=1)
        return np.asarray(hubs[np.lexsort((misses_qubit, is_cut))[0]])


def _margin(shape: Torus, tile: Array, hubs: dict[Pauli, Array], arms: dict[Pauli, Array]) -> Array:
    """Return the width and height of a margin in which every check has a whole copy.

    It is the least that will do. Where a thin torus leaves its pane empty it is taller, so that
    the copy which touches the selected qubit is whole more often.
    """
    needs = []
    for pauli in PAULIS:
        points = arms[pauli].reshape(-1, 2)
        # A check's copies have their hubs in one tile's worth of cells, wherever that is put.
        before = tile[0] - hubs[pauli].min(axis=0) - points.min(axis=0)
        after = hubs[pauli].max(axis=0) + points.max(axis=0) - tile[1]
        move = np.round((before - after) / 2)
        needs += [before - move, after + move]
    beside, above = np.max(needs, axis=0).clip(0) + _PADDING
    width, height = tile[1] - tile[0]
    aspect = _WHOLE_WIDTH_ASPECT if is_wide(shape) else PANE_ASPECT
    to_fill_pane = ((width + 2 * beside) / aspect - height) / 2
    check_height = np.ptp(arms["X"][..., 1]) + _PADDING
    return np.array([beside, max(above, min(to_fill_pane, check_height))])


def repeated_torus_picture(study: Study, bicycle: BicycleCode) -> RepeatedTorusPicture:
    """Return a bicycle code's torus, outlined, in a faint margin that repeats it."""
    code = bicycle.code
    tiles = _Tiles(bicycle.shape)
    cells = cells_of(bicycle)
    qubits = tiles.in_first_tile(cells.qubits)
    x_arms = arm_paths(cells.arm_steps) @ tiles.to_page

    tile = tiles.first
    hubs = {pauli: tiles.in_first_tile(cells.checks[pauli]) for pauli in PAULIS}
    arms: dict[Pauli, Array] = {"X": x_arms, "Z": -x_arms}
    margin = _margin(bicycle.shape, np.reshape(tile, (2, 2)), hubs, arms)
    left, bottom, right, top = np.array(tile) + np.concatenate([-margin, margin])
    bounds = (left, bottom, right, top)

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
            Marks("repeats", copies[_is_inside(copies, bounds)], _REPEAT_SIZE, fill="faint")
        )

    places = Places(
        code=code,
        bounds=bounds,
        qubits=qubits,
        diameters=np.full(code.n, _DIAMETER),
        checks=hubs,
        edges=edges,
        edge_qubits=np.arange(code.n),
    )
    return RepeatedTorusPicture(
        places=places,
        look=orbit_look(study, backdrop),
        painter=ArmPainter(tiles, arms),
        picker=RepeatPicker(check_reach=CHECK_REACH, tiles=tiles, first_tile=places),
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
        f"A torus, with {across} a step to the right and {down} a step down.{shift}"
        " Every check has the same shape."
    )
