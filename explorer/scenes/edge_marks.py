"""Slide the marks of lit qubits that are edges along those edges, so that they lie apart."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from explorer.scenes.clear_spots import choose_clear_spots, clearance
from explorer.scenes.geometry import lengths, points_along
from explorer.scenes.places import Places
from explorer.scenes.scene import Array

_ROOM = 0.09  # the gap that a lit mark would like, as a share of the picture's span
_MAX_SPREAD_QUBITS = 60
_SHARES_ALONG_EDGE = (0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.12, 0.88)
_ROOM_ON_SHORT_EDGE = 0.45  # as a share of the stretch along which the mark may slide


def spread_along_edges(places: Places, lit_qubits: Sequence[int]) -> Places:
    """Return the places with the marks of some edges slid along them, clear of the other marks."""
    if places.edge_only is None or not 0 < len(lit_qubits) <= _MAX_SPREAD_QUBITS:
        return places
    lit = np.array(lit_qubits, dtype=np.int64)
    lit_edges = np.flatnonzero(np.isin(places.edge_qubits, lit))
    options = points_along(places.edges[lit_edges], _SHARES_ALONG_EDGE)
    fixed_marks = places.qubits[lit[~places.edge_only[lit]]]
    stretches = lengths(options[:, -1] - options[:, -2])
    enough = np.minimum(_ROOM * places.span, _ROOM_ON_SHORT_EDGE * stretches)

    def score(i: int, earlier_marks: Array) -> Array:
        return clearance(options[i], np.concatenate([fixed_marks, earlier_marks]), enough[i])

    qubits = places.qubits.copy()
    qubits[places.edge_qubits[lit_edges]] = choose_clear_spots(options, score).spots
    return replace(places, qubits=qubits)
