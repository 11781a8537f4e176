"""A product of two polynomials in x and y on its torus, in the manner of Figure 1.

`analysis/bicycle_cells.py` lays the code on the plane that the torus tiles, as (across, down).
`_Tiling.drawn` then slants the seam, after which the picture repeats plainly both ways.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from core.codes.logicals import Pauli
from core.codes.product import GeneralProduct
from core.codes.structure import Torus
from explorer.analysis.bicycle_cells import BicycleCode, cells_of
from explorer.analysis.study import Study
from explorer.scenes import legend
from explorer.scenes.geometry import as_curves, lengths, points_along, segments
from explorer.scenes.picker import Picker
from explorer.scenes.places import Places
from explorer.scenes.scene import Array, Layer, Lines, Size
from explorer.views.hues import orbit_look
from explorer.views.lattices.flat_torus import (
    EDGE_WIDTH,
    MARGIN,
    FlatTorus,
    TorusPainter,
    TorusPicture,
    period_box,
    periodic_copies,
)

_DIAMETER = 0.42
CHECK_REACH: dict[Pauli, float] = {"X": 0.2, "Z": 0.3}
_SEAM_WIDTH = Size(0.024, 0.9, 3)

ARM_WIDTH = Size(0.07, 2, 5)
_POINTS_PER_ARM = 25
_LONGEST_STRAIGHT_ARM = 0.6
_BOW_PER_LENGTH = 0.2  # a longer arm bows, so that it passes clear of the qubits in its line
_LENGTH_OF_FULL_BOW = 4


@dataclass(frozen=True)
class _Tiling:
    """Takes points of the plane that a torus tiles to points of the picture."""

    shape: Torus

    @property
    def seam_row(self) -> int:
        """The row of crossings under which the seam lies: the last but one."""
        return self.shape.rows - 2

    def drawn(self, points: Array) -> Array:
        """Return points with y upwards, and shifted by the twist for each seam above them."""
        across, down = np.moveaxis(points, -1, 0)
        seams_passed, below_seam = np.divmod(down - self.seam_row, self.shape.rows)
        # The slant takes half a cell.
        shift = self.shape.twist * (seams_passed + np.minimum(2 * below_seam, 1))
        return np.stack([across + shift, -0.5 - down], axis=-1)

    def drawn_inside(self, points: Array) -> Array:
        """Return points as drawn, and then moved by whole periods into the picture."""
        left, bottom, _, _ = period_box(self.shape, 0)
        corner = np.array([left, bottom])
        period = (self.shape.columns, self.shape.rows)
        return np.asarray((self.drawn(points) - corner) % period + corner)

    def drawn_segments(self, paths: Array) -> Array:
        """Return the segments of some paths as drawn, each moved to start in the picture."""
        drawn = self.drawn(paths)
        moves = segments(self.drawn_inside(paths) - drawn)[:, :1]
        return np.asarray(segments(drawn) + moves)

    def paths_through(self, points: Array, directions: Array) -> Array:
        """Return a path of one cell's length through each point, as drawn inside the picture."""
        paths = points[:, None] + directions[:, None] * np.array([[-0.5], [0], [0.5]])
        moves = self.drawn_inside(points) - self.drawn(points)
        return np.asarray(self.drawn(paths) + moves[:, None])


def arm_paths(steps: Array) -> Array:
    """Return the points along an arm from the origin for each step."""
    length = lengths(steps)[:, None]
    bow = _BOW_PER_LENGTH * np.minimum(1, _LENGTH_OF_FULL_BOW / length)
    bow[length <= _LONGEST_STRAIGHT_ARM] = 0
    curves = as_curves(np.stack([np.zeros_like(steps), steps], axis=1))
    curves[:, 1:3] += (steps[:, ::-1] * (1, -1) * bow)[:, None]
    return points_along(curves, np.linspace(0, 1, _POINTS_PER_ARM))


@dataclass(frozen=True, eq=False)
class BicyclePainter(TorusPainter):
    """Draws a check as arms, which may reach far over the torus."""

    tiling: _Tiling
    check_cells: dict[Pauli, Array]
    """The checks' places on the plane."""
    arm_steps: Array
    """From an X check to each of its qubits. A Z check's arms are these, reversed."""

    def fits_all_checks(self, places: Places) -> bool:
        """Return whether there are no long arms, which would cross."""
        return self.torus.is_toric

    def check_arms(self, pauli: Pauli, rows: Sequence[int]) -> Array:
        steps = self.arm_steps if pauli == "X" else -self.arm_steps
        paths = self.check_cells[pauli][list(rows), None, None] + arm_paths(steps)
        return self.wrapped(self.tiling.drawn_segments(paths))

    def check_layers(
        self, places: Places, pauli: Pauli, rows: list[int], hubs: Array
    ) -> list[Layer]:
        arms = self.check_arms(pauli, rows)
        return [Lines(f"{pauli}-check-arms", arms, ARM_WIDTH, pauli, joined=True)]

    def operator_path(self, places: Places, pauli: Pauli, support: Sequence[int]) -> Array:
        """Return nothing if there are long arms: an operator is then no path."""
        return super().operator_path(places, pauli, support if self.torus.is_toric else [])


def bicycle_picture(study: Study, bicycle: BicycleCode) -> TorusPicture:
    """Return one period of a bicycle code's torus, with a seam if it is twisted."""
    code = bicycle.code
    shape = bicycle.shape
    tiling = _Tiling(shape)
    qubit_cells, edge_directions, check_cells, arm_steps, is_toric = cells_of(bicycle)
    middle_row = shape.rows // 2 if code.x_across else (shape.rows - 1) // 2
    torus = FlatTorus(
        shape=shape,
        seam_height=-0.5 - tiling.seam_row,
        lit_row_height=-0.5 - middle_row,
        is_toric=is_toric,
        edge_paths=tiling.paths_through(qubit_cells, edge_directions),
        dual_paths=tiling.paths_through(qubit_cells, edge_directions[:, ::-1]),
    )

    half_edges = segments(torus.edge_paths)
    edges, half_edge = periodic_copies(half_edges, shape)
    is_slanted = np.all(np.abs(half_edges[:, 1] - half_edges[:, 0]) > 1e-9, axis=1)[half_edge]
    backdrop = [
        Lines("lattice", edges[~is_slanted], EDGE_WIDTH, "faint"),
        Lines("seam", edges[is_slanted], _SEAM_WIDTH, "muted"),
    ]
    keys = list(legend.BLOCKS)
    if shape.twist:
        keys.append(replace(legend.SEAM, colour="muted"))

    return TorusPicture(
        places=Places(
            code=code,
            bounds=period_box(shape, MARGIN),
            qubits=tiling.drawn_inside(qubit_cells),
            diameters=np.full(code.n, _DIAMETER),
            checks={pauli: tiling.drawn_inside(check_cells[pauli]) for pauli in check_cells},
            edges=edges,
            edge_qubits=half_edge // 2,
        ),
        look=orbit_look(study, backdrop),
        painter=BicyclePainter(torus, tiling, check_cells, arm_steps),
        picker=Picker(check_reach=CHECK_REACH),
        keys=keys,
        caption=_caption(code, shape.twist),
    )


def _caption(code: GeneralProduct, twist: int) -> str:
    x, y = tuple(code.group.letters)
    across, down = (x, y) if code.x_across else (y, x)
    seam = f" The seam shifts it by {abs(twist)}." if twist else ""
    return (
        f"A torus, with {across} a step to the right and {down} a step down.{seam}"
        " Every check has the same shape."
    )
