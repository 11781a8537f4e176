"""What a click on a picture hits."""

from dataclasses import dataclass, field
from typing import Literal, TypeAlias

import numpy as np

from core.codes.logicals import PAULIS, Pauli
from explorer.model.targets import Check, Orbit, Target
from explorer.scenes.geometry import distances_to_segments, lengths
from explorer.scenes.places import MAX_QUBIT_PIXELS, NO_SPOTS, Places, Spots
from explorer.scenes.scene import Array

Wanted: TypeAlias = Literal["any", "qubit", "check"]

# All in pixels.
_MIN_QUBIT_RADIUS = 1.5
_MIN_CHECK_REACH = 3
_EDGE_REACH = 5
_EDGE_HANDICAP = 2  # an edge must be this much nearer than a qubit's mark, to be taken for it
_NEAR_MISS = 7


@dataclass(frozen=True, eq=False, kw_only=True)
class Picker:
    """Finds the orbit's tag, qubit, check or edge under a point.

    A view in which a click means something else, such as a column of a matrix, overrides `pick`.
    """

    check_reach: dict[Pauli, float] = field(default_factory=dict)
    """How near a click must be to a check that has a place of its own."""
    orbit_tags: Spots = NO_SPOTS
    """Where orbits' numbers are written."""
    tag_reach: float = 0

    def pick(self, places: Places, point: Array, pixel: float, wanted: Wanted) -> Target:
        """Return what a click at a point lands on. `pixel` is a pixel's size in the picture.

        The order of preference is an orbit's tag, a qubit's mark, a check, a qubit's edge, and a
        mark that was only just missed.
        """
        if wanted == "any":
            orbit = self._orbit_at(point)
            if orbit is not None:
                return orbit

        qubit, miss = _nearest_mark(places, point, pixel)
        if miss > pixel:
            check = None if wanted == "qubit" else self._check_at(places, point, pixel)
            if check is not None:
                return check
            edge_reach = min(_EDGE_REACH * pixel, miss - _EDGE_HANDICAP * pixel)
            on_edge = _qubit_on_edge(places, point, edge_reach)
            if on_edge is not None:
                qubit = on_edge
            elif miss > _NEAR_MISS * pixel:
                return None

        if qubit is not None and wanted == "check" and places.checks_share_places:
            return _check_sharing_place(places, qubit) or qubit
        return qubit

    def _orbit_at(self, point: Array) -> Orbit | None:
        """Return the orbit whose tag is within reach of a point."""
        distances = lengths(self.orbit_tags.points - point)
        if distances.min(initial=np.inf) > self.tag_reach:
            return None
        return Orbit(int(self.orbit_tags.owners[distances.argmin()]))

    def _check_at(self, places: Places, point: Array, pixel: float) -> Check | None:
        """Return the nearest check that is within reach of a point."""
        in_reach = []
        for pauli, reach in self.check_reach.items():
            distances = np.nan_to_num(lengths(places.checks[pauli] - point), nan=np.inf)
            if distances.min(initial=np.inf) <= max(reach, _MIN_CHECK_REACH * pixel):
                in_reach.append((distances.min(), Check(pauli, int(distances.argmin()))))
        if not in_reach:
            return None
        _, nearest = min(in_reach)
        return nearest


def _nearest_mark(places: Places, point: Array, pixel: float) -> tuple[int | None, float]:
    """Return the qubit whose mark is nearest to a point, and how far outside it the point is."""
    owners, centres = places.all_spots
    if not len(owners):
        return None, np.inf
    diameters = places.diameters[owners]
    if places.edge_only is not None:
        diameters = np.where(places.edge_only[owners], 0, diameters)
    radii = np.clip(diameters / 2, _MIN_QUBIT_RADIUS * pixel, MAX_QUBIT_PIXELS / 2 * pixel)
    misses = lengths(centres - point) - radii
    return int(owners[misses.argmin()]), float(misses.min())


def _qubit_on_edge(places: Places, point: Array, reach: float) -> int | None:
    """Return the qubit of the nearest edge that is within reach of a point."""
    pieces, owners = places.edge_segments
    distances = distances_to_segments(point[None], pieces)[0]
    if distances.min(initial=np.inf) > reach:
        return None
    return int(owners[distances.argmin()])


def _check_sharing_place(places: Places, qubit: int) -> Check | None:
    """Return a check that is in the same place as a qubit."""
    for pauli in PAULIS:
        rows = np.flatnonzero(np.all(places.checks[pauli] == places.qubits[qubit], axis=1))
        if rows.size:
            return Check(pauli, int(rows[0]))
    return None
