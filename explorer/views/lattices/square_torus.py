"""The lattice of Figure 1, and with no twist the toric code.

Vertex j is X check j, face j is Z check j, left qubits are upright edges and right qubits level
ones. The twist is a slanted seam across the middle.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from core.codes.balanced_product import BalancedProduct
from core.codes.logicals import Pauli
from core.codes.structure import Torus
from explorer.analysis.study import Study
from explorer.scenes import legend
from explorer.scenes.geometry import clipped_polygons, segments
from explorer.scenes.picker import Picker
from explorer.scenes.places import Places
from explorer.scenes.scene import Areas, Array, Layer, Lines, Size
from explorer.views.hues import orbit_look
from explorer.views.lattices.flat_torus import (
    EDGE_WIDTH,
    MARGIN,
    FlatTorus,
    TorusPainter,
    TorusPicture,
    period_box,
    period_shifts,
    periodic_copies,
)

DIAMETER = 0.3
_CHECK_REACH: dict[Pauli, float] = {"X": 0.16, "Z": 0.3}
_SEAM_WIDTH = Size(0.034, 1.2, 3.4)
_STAR_WIDTH = Size(0.07, 2, 7)
_FACE_SCALE = 0.86  # so that two lit faces side by side stay two
_FACE_OPACITY = 0.22

# Half a cell, which is the way from a vertex or a face to a qubit.
_EAST = np.array([0.5, 0])
_NORTH = np.array([0, 0.5])


@dataclass(frozen=True, eq=False)
class SquareTorusPainter(TorusPainter):
    """Draws an X check as the star of its vertex, and a Z check as its face."""

    stars: Array
    """For each X check, the four segments from its vertex to its qubits."""
    face_centres: Array
    face_outlines: Array
    """For each Z check, six points: down its left side through the qubit, and up its right."""

    def check_arms(self, pauli: Pauli, rows: Sequence[int]) -> Array:
        if pauli == "X":
            return self.wrapped(self.stars[list(rows)].reshape(-1, 2, 2))
        outlines = self.face_outlines[list(rows)]
        left = outlines[:, 1]
        bottom = outlines[:, [2, 3]].mean(axis=1)
        right = outlines[:, 4]
        top = outlines[:, [0, 5]].mean(axis=1)
        qubits = np.stack([left, bottom, right, top], axis=1)
        centres = np.broadcast_to(self.face_centres[list(rows), None], qubits.shape)
        return self.wrapped(np.stack([centres, qubits], axis=2).reshape(-1, 2, 2))

    def check_layers(
        self, places: Places, pauli: Pauli, rows: list[int], hubs: Array
    ) -> list[Layer]:
        if pauli == "X":
            return [
                Lines("X-check-stars", self.check_arms("X", rows), _STAR_WIDTH, "X", joined=True)
            ]
        outlines = self.face_outlines[rows]
        middles = outlines.mean(axis=1, keepdims=True)
        shrunk = middles + _FACE_SCALE * (outlines - middles)
        shape = self.torus.shape
        copies = np.concatenate(shrunk + period_shifts(shape)[:, None, None])
        faces = clipped_polygons(copies, period_box(shape))
        return [Areas("Z-check-faces", faces, "Z", opacity=_FACE_OPACITY)]


def square_torus_picture(study: Study, code: BalancedProduct, shape: Torus) -> TorusPicture:
    """Return the code on a square lattice, with a row for each orbit and a column for each turn."""
    orbits = code.matrix.row_orbits
    m, l = orbits.shape
    has_seam = bool(shape.twist)
    # Every array below has an entry for each j, which numbers a qubit of each block and two checks.
    orbit, column = np.divmod(np.argsort(orbits.ravel()), l)
    first_row = m // 2 if has_seam else 0  # orbit 0 is on the seam, which goes half-way down
    row = (first_row + orbit) % m
    row_above = (row - 1) % m
    is_on_seam = (orbit == 0) & has_seam

    left = np.column_stack([column, -row]).astype(float)
    top_end = left + _NORTH
    top_end[is_on_seam, 0] -= 1
    bottom_end = left - _NORTH
    # The same point as `top_end`, moved by whole periods into the picture.
    vertex = np.column_stack([top_end[:, 0] % l, -row_above - 0.5])
    right = vertex + _EAST
    face = left + _EAST
    face_above_right = right + _NORTH
    face_below_right = right + (face - (top_end + _EAST))

    torus = FlatTorus(
        shape=shape,
        seam_height=left[0, 1] + 0.5,
        lit_row_height=left[0, 1] + 1 if has_seam else left[0, 1],
        edge_paths=np.concatenate(
            [_paths(top_end, left, bottom_end), _paths(vertex, right, right + _EAST)]
        ),
        dual_paths=np.concatenate(
            [_paths(left - _EAST, left, face), _paths(face_above_right, right, face_below_right)]
        ),
    )
    star_tips = [vertex + _NORTH, vertex - _EAST, right, vertex + (left - top_end)]
    left_side = [top_end, left, bottom_end]
    right_side = [point + 2 * _EAST for point in reversed(left_side)]
    painter = SquareTorusPainter(
        torus,
        stars=np.stack([_paths(vertex, tip) for tip in star_tips], axis=1),
        face_centres=face,
        face_outlines=_paths(*left_side, *right_side),
    )

    # Half-edge 2q is the first half of qubit q's edge. On the seam, that half slants.
    edges, half_edge = periodic_copies(segments(torus.edge_paths), shape)
    is_slanted = np.isin(half_edge, 2 * np.flatnonzero(is_on_seam))
    backdrop = [
        Lines("lattice", edges[~is_slanted], EDGE_WIDTH, "line"),
        Lines("seam", edges[is_slanted], _SEAM_WIDTH, "ink"),
    ]
    keys = [*legend.BLOCKS, legend.ORBITS]
    caption = "Qubits lie on the edges of a torus: opposite sides are joined."
    if has_seam:
        keys.append(legend.SEAM)
        caption += " At the seam, each column runs into the next."

    return TorusPicture(
        places=Places(
            code=code,
            bounds=period_box(shape, MARGIN),
            qubits=np.concatenate([left, right]),
            diameters=np.full(code.n, DIAMETER),
            checks={"X": vertex, "Z": face},
            edges=edges,
            edge_qubits=half_edge // 2,
        ),
        look=orbit_look(study, backdrop),
        painter=painter,
        picker=Picker(check_reach=_CHECK_REACH),
        keys=keys,
        caption=caption,
    )


def _paths(*points: Array) -> Array:
    """Return paths that go through one point of each array in turn."""
    return np.stack(points, axis=1)
