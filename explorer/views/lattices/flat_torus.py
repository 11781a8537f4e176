"""What the pictures of a code on a torus have in common.

The torus is drawn flat, as one period of a pattern that repeats across and down. A twist is drawn
as a seam: a row of slanted edges, at which the columns shift.
"""

import itertools
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from core.codes.logicals import Pauli
from core.codes.structure import Torus
from explorer.model.spellings import Window
from explorer.scenes.geometry import clipped, segments
from explorer.scenes.painter import Painter
from explorer.scenes.picture import Picture
from explorer.scenes.places import Places
from explorer.scenes.scene import Array, Lines, Size

OVERHANG = 0.14
"""How far the lattice is drawn past one period."""
MARGIN = 2 * OVERHANG
EDGE_WIDTH = Size(0.02, 0.7, 2)

_CUT = 0.25  # the torus is cut open this far above and to the left of a cell, clear of every mark
_BAND_WIDTH = Size(0.2, 3, 24)
_BAND_OPACITY = 0.42


@dataclass(frozen=True, eq=False, kw_only=True)
class FlatTorus:
    """The geometry of a flat torus, from which the doughnut and the stacking are worked out."""

    shape: Torus
    seam_height: float
    """The height at which the seam's slant begins."""
    lit_row_height: float
    """The height of the row that is lit when the code is opened."""
    is_toric: bool = True
    """Whether every check is a crossing's or a face's four edges."""
    edge_paths: Array
    """edge_paths[q] runs from one end of qubit q's edge, through the qubit, to the other."""
    dual_paths: Array
    """The same for the dual edge, from face to face."""


@dataclass(frozen=True, eq=False)
class TorusPainter(Painter, ABC):
    """Draws Z along edges and X across them, going off one side and on at the other."""

    torus: FlatTorus

    @abstractmethod
    def check_arms(self, pauli: Pauli, rows: Sequence[int]) -> Array:
        """Return segments that lead from some checks to their qubits."""

    def wrapped(self, lines: Array) -> Array:
        """Return what shows of some segments, wherever the pattern repeats them."""
        parts, _ = periodic_copies(lines, self.torus.shape)
        return parts

    def operator_path(self, places: Places, pauli: Pauli, support: Sequence[int]) -> Array:
        paths = self.torus.dual_paths if pauli == "X" else self.torus.edge_paths
        return self.wrapped(segments(paths[list(support)]))

    def operator_band(
        self, places: Places, name: str, pauli: Pauli, support: Sequence[int], *, dashed: bool
    ) -> Lines:
        if dashed:
            return super().operator_band(places, name, pauli, support, dashed=True)
        path = self.operator_path(places, pauli, support)
        return Lines(name, path, _BAND_WIDTH, pauli, opacity=_BAND_OPACITY, joined=True)


@dataclass(frozen=True, eq=False, kw_only=True)
class TorusPicture(Picture):
    """A picture of a flat torus."""

    painter: TorusPainter

    @property
    def torus(self) -> FlatTorus:
        """The geometry behind the picture."""
        return self.painter.torus


def period_box(shape: Torus, margin: float = OVERHANG) -> Window:
    """Return the box round one period of the lattice, with a margin on every side."""
    return -_CUT - margin, _CUT - shape.rows - margin, shape.columns - _CUT + margin, _CUT + margin


def period_shifts(shape: Torus) -> Array:
    """Return the nine shifts that lead to the period that is drawn and the eight round it."""
    across = (0, -shape.columns, shape.columns)
    down = (0, -shape.rows, shape.rows)
    return np.array(list(itertools.product(across, down)))


def periodic_copies(lines: Array, shape: Torus) -> tuple[Array, Array]:
    """Return what shows of every periodic copy of some segments, and whose copy each part is."""
    copies = (lines + period_shifts(shape)[:, None, None]).reshape(-1, 2, 2)
    parts, shows = clipped(copies, period_box(shape))
    return parts, np.flatnonzero(shows) % max(1, len(lines))
