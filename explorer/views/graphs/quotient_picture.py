"""A picture of the quotient graph, in which all the qubits of an orbit are in one place."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from core.codes.logicals import Pauli
from explorer.model.targets import Logical, Orbit, Target
from explorer.scenes import legend
from explorer.scenes.look import no_number
from explorer.scenes.painter import Painter
from explorer.scenes.picker import Picker, Wanted
from explorer.scenes.places import Places
from explorer.scenes.scene import Array, Key
from explorer.views.graphs.graph_picture import GraphPicture

NODE_KEY = Key("node (an orbit)", "circle", "neutral", id="node")


class OrbitPlaces(Places):
    """Places in which one mark, or one edge, stands for a whole orbit."""

    def visible_qubits(self, qubits: Any) -> Array:
        """Return the first of the given qubits from each orbit."""
        qubits = np.asarray(qubits, dtype=np.int64)
        _, first = np.unique(self.code.orbit_labels[qubits], return_index=True)
        return np.asarray(qubits[first])


class OrbitPainter(Painter):
    """Runs an operator's band along the edge of every orbit that it touches."""

    def operator_path(self, places: Places, pauli: Pauli, support: Sequence[int]) -> Array:
        labels = places.code.orbit_labels
        is_touched = np.isin(labels[places.edge_qubits], labels[list(support)])
        return np.asarray(places.edges[is_touched])


@dataclass(frozen=True, eq=False, kw_only=True)
class OrbitPicker(Picker):
    """Takes a click on a mark for its whole orbit, or for the logical qubit that it carries."""

    logical_of_orbit: dict[int, int]

    def pick(self, places: Places, point: Array, pixel: float, wanted: Wanted) -> Target:
        target = super().pick(places, point, pixel, wanted)
        if wanted != "any" or not isinstance(target, int):
            return target
        orbit = int(places.code.orbit_labels[target])
        if orbit in self.logical_of_orbit:
            return Logical(self.logical_of_orbit[orbit])
        return Orbit(orbit)


def quotient_picture(
    picture: GraphPicture, logical_of_orbit: dict[int, int] | None = None
) -> GraphPicture:
    """Return a picture of one qubit from each orbit as a picture of the orbits.

    Each mark bears its orbit's number, unless some orbits are said to carry logical qubits: then
    the numbers in the picture are theirs.
    """
    labels = picture.code.orbit_labels

    def orbit_number(qubit: int) -> str:
        return str(labels[qubit] + 1)

    keys = legend.without(picture.keys, (legend.RIGHT_BLOCK.id, legend.ORBITS.id))
    return replace(
        picture,
        places=_orbit_places(picture.places),
        look=replace(
            picture.look, qubit_text=orbit_number if logical_of_orbit is None else no_number
        ),
        painter=OrbitPainter(),
        picker=OrbitPicker(logical_of_orbit=logical_of_orbit or {}),
        keys=legend.swapped(keys, legend.LEFT_BLOCK.id, NODE_KEY),
    )


def _orbit_places(drawn: Places) -> OrbitPlaces:
    """Move every qubit to where the one that was drawn from its orbit is."""
    code = drawn.code
    labels = code.orbit_labels
    drawn_qubits = drawn.visible_qubits(np.arange(code.n))
    orbit_positions = np.full((labels.max() + 1, 2), np.nan)
    orbit_positions[labels[drawn_qubits]] = drawn.qubits[drawn_qubits]
    qubits = orbit_positions[labels]
    is_right = code.in_block("right")
    return OrbitPlaces(
        code=code,
        bounds=drawn.bounds,
        qubits=qubits,
        diameters=drawn.diameters,
        checks={"X": qubits[is_right], "Z": qubits[~is_right]},
        checks_share_places=True,
        shows_checks=drawn.shows_checks,
        edges=drawn.edges,
        edge_qubits=drawn.edge_qubits,
        edge_only=drawn.edge_only,
    )
