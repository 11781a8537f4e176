"""The keyboard's place in a picture. It stops on whatever a click would be aimed at."""

import numpy as np

from core.codes.logicals import PAULIS
from explorer.scenes.picture import Picture
from explorer.scenes.scene import Array

ARROWS = {"ArrowRight": (1, 0), "ArrowLeft": (-1, 0), "ArrowUp": (0, 1), "ArrowDown": (0, -1)}
IN_ORDER = {".": 1, ",": -1}
_SIDEWAYS = 2.5  # how much more a step across the arrow costs than one along it


def stops(picture: Picture, mode: str) -> Array:
    places = picture.qubits[picture.distinct(np.arange(picture.code.n))]
    if mode == "multiply" and picture.check_reach is not None:
        checks = np.vstack([picture.checks[pauli] for pauli in PAULIS])
        if np.isfinite(checks).any():
            places = checks[np.isfinite(checks[:, 0])]
    return np.asarray(places)


def moved(places: Array, at: Array, key: str) -> Array:
    """From the stop nearest to `at`. Any other key leaves it there."""
    here = int(np.hypot(*(places - at).T).argmin())
    if key in IN_ORDER:
        return np.asarray(places[(here + IN_ORDER[key]) % len(places)])
    if key in ARROWS:
        offsets, (x, y) = places - places[here], ARROWS[key]
        along, across = offsets @ (x, y), np.abs(offsets @ (y, x))
        cost = np.where(along > 1e-9 + 0.2 * across, along + _SIDEWAYS * across, np.inf)
        here = int(cost.argmin()) if np.isfinite(cost.min()) else here
    return np.asarray(places[here])
