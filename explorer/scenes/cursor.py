"""The keyboard's cursor in a picture. It stops on whatever a click would be aimed at."""

import numpy as np

from core.codes.logicals import PAULIS
from explorer.scenes.geometry import lengths
from explorer.scenes.picture import Picture
from explorer.scenes.scene import Array

ARROWS = {"ArrowRight": (1, 0), "ArrowLeft": (-1, 0), "ArrowUp": (0, 1), "ArrowDown": (0, -1)}
IN_ORDER = {".": 1, ",": -1}
"""The keys that go to the next stop and the one before, in the order of their numbers."""
_SIDEWAYS_COST = 2.5  # how much more a step across the arrow costs than one along it
_MIN_PROGRESS = 0.2  # a step must go this far along the arrow, for each unit across it


def stops(picture: Picture, mode: str) -> Array:
    """Return the points at which the cursor may stop, for a mode of the workbench."""
    places = picture.places
    if mode == "multiply" and not places.checks_share_places:
        checks = np.vstack([places.checks[pauli] for pauli in PAULIS])
        if np.isfinite(checks).any():
            return np.asarray(checks[np.isfinite(checks[:, 0])])
    return np.asarray(places.qubits[places.visible_qubits(np.arange(picture.code.n))])


def moved(points: Array, cursor: Array, key: str) -> Array:
    """Return the stop to which a key leads, from the one nearest to the cursor.

    Any other key leaves the cursor on that nearest stop.
    """
    index = int(lengths(points - cursor).argmin())
    if key in IN_ORDER:
        index = (index + IN_ORDER[key]) % len(points)
    elif key in ARROWS:
        index = _next_in_direction(points, index, ARROWS[key])
    return np.asarray(points[index])


def _next_in_direction(points: Array, start: int, direction: tuple[int, int]) -> int:
    """Return the index of the best stop that way, or `start` if there is none."""
    x, y = direction
    offsets = points - points[start]
    forward = offsets @ (x, y)
    sideways = np.abs(offsets @ (y, x))
    is_ahead = forward > 1e-9 + _MIN_PROGRESS * sideways
    if not is_ahead.any():
        return start
    return int(np.where(is_ahead, forward + _SIDEWAYS_COST * sideways, np.inf).argmin())
