"""How a picture shows an operator, a check or the selected qubit in its own terms."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from core.algebra import gf2
from core.codes.logicals import PAULIS, Pauli
from explorer.scenes.places import Places, ones_in_checks
from explorer.scenes.scene import Array, Key, Layer, Lines, Size

# Widths, whose units are qubits' diameters. Z is narrower, so that it shows where it runs on X.
_BAND_WIDTHS: dict[Pauli, Size] = {"X": Size(0.36, 3.6, 9), "Z": Size(0.17, 1.8, 4.5)}
_DASHED_BAND_WIDTH = Size(0.16, 1.6, 4)
_SPOKE_WIDTH = Size(0.08, 1.6, 2.6)

CHECK_EDGE_WIDTHS: dict[Pauli, Size] = {"X": Size(0.2, 3, 5), "Z": Size(0.14, 2.2, 3.5)}

_SQUARE_LATTICE_WEIGHT = 4
_BAND_OPACITY = 0.85
_MAX_JOINED_LINES = 299  # more are slow to draw as one stroke


class Extras(NamedTuple):
    """Some further layers, and the keys that explain them."""

    layers: Sequence[Layer] = ()
    keys: Sequence[Key] = ()


class Painter:
    """Draws an operator or a check along its qubits' edges, or a check as spokes from its place.

    A view with something better to show, such as a face of a lattice or a row of a matrix,
    overrides the method for it.
    """

    def fits_all_checks(self, places: Places) -> bool:
        """Return whether all the checks on a qubit can be drawn at once without crossing.

        They can on a square lattice, whose qubits are edges and whose checks are stars and faces.
        Elsewhere one is drawn at a time, and the qubits of the others are ringed.
        """
        if places.checks_share_places or not len(places.edges):
            return False
        weights = [gf2.row_weights(places.code.checks(pauli)).max(initial=0) for pauli in PAULIS]
        return bool(max(weights) <= _SQUARE_LATTICE_WEIGHT)

    def selected_check_layers(self, places: Places, pauli: Pauli, rows: list[int]) -> list[Layer]:
        """Draw what lies under the lit qubits of some selected checks.

        A check with a place of its own is tied to its qubits. Any other is just its qubits' edges.
        """
        if not places.checks_share_places:
            return self.check_layers(places, pauli, rows, places.checks[pauli][rows])
        _, qubits = ones_in_checks(places.code, pauli, rows)
        edges = self.operator_path(places, pauli, qubits.tolist())
        width = in_diameters(CHECK_EDGE_WIDTHS[pauli], places)
        return [Lines(f"{pauli}-check-edges", edges, width, pauli)]

    def operator_path(self, places: Places, pauli: Pauli, support: Sequence[int]) -> Array:
        """Return the lines along which an operator's band runs."""
        return places.edges_of(support)

    def operator_band(
        self, places: Places, name: str, pauli: Pauli, support: Sequence[int], *, dashed: bool
    ) -> Lines:
        """Draw the band under an operator's qubits. A gauge operator or a correction is dashed."""
        path = self.operator_path(places, pauli, support)
        if dashed:
            return Lines(name, path, in_diameters(_DASHED_BAND_WIDTH, places), pauli, dashed=True)
        width = in_diameters(_BAND_WIDTHS[pauli], places)
        joined = len(path) <= _MAX_JOINED_LINES
        return Lines(name, path, width, pauli, opacity=_BAND_OPACITY, joined=joined)

    def check_layers(
        self, places: Places, pauli: Pauli, rows: list[int], hubs: Array
    ) -> list[Layer]:
        """Draw what ties some checks to their qubits. `hubs[i]` is where check `rows[i]` is."""
        row_of_one, qubits = ones_in_checks(places.code, pauli, rows)
        starts = hubs[[rows.index(row) for row in row_of_one.tolist()]]
        spokes = np.stack([starts, places.qubits[qubits]], axis=1)
        visible = np.isfinite(spokes).all(axis=(1, 2))
        width = in_diameters(_SPOKE_WIDTH, places)
        return [Lines(f"{pauli}-check-ties", spokes[visible], width, pauli)]

    def selected_qubit_extras(self, places: Places, qubit: int) -> Extras:
        """Draw anything more that this picture says about the selected qubit."""
        return Extras()


class CellsPainter(Painter):
    """Shows a selected check as lit cells alone, since spokes would cross the cells between."""

    def selected_check_layers(self, places: Places, pauli: Pauli, rows: list[int]) -> list[Layer]:
        return []


def in_diameters(size: Size, places: Places) -> Size:
    """Return a size whose units were qubits' diameters, in the picture's units."""
    return size._replace(units=size.units * places.typical_diameter)
