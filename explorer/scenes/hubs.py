"""Find room for lit marks whose place is free: hubs, and the marks of qubits that are edges.

A hub is the mark to which a check's qubits are tied. One is placed here only for the checks that
are left after decoding, in a picture where checks have no places of their own.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from core.algebra import gf2
from explorer.model.targets import Check
from explorer.scenes.clear_spots import choose_clear_spots, clearance
from explorer.scenes.geometry import as_complex, lengths, on_circle, points_along
from explorer.scenes.places import Places
from explorer.scenes.scene import Array

_ROOM = 0.09  # the gap that a hub or a lit mark would like, as a share of the picture's span

# The moves that a hub may make, in multiples of that gap: six distances, in twelve directions.
_HUB_MOVES = (np.arange(6)[:, None, None] / 2 * on_circle(np.arange(12) * np.pi / 6)).reshape(-1, 2)
_COST_OF_MOVING = 0.15
_COST_OF_LEAVING_BOUNDS = 1.0
_PULL_TO_MIDDLE = 0.62  # a graph has its room in the middle, so hubs start this far out

_MAX_SPREAD_QUBITS = 60
_SHARES_ALONG_EDGE = (0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.12, 0.88)
_ROOM_ON_SHORT_EDGE = 0.45  # as a share of the stretch along which the mark may slide


def place_hubs(places: Places, checks: Sequence[Check]) -> Array:
    """Return a place for each of some checks.

    One with no place of its own goes amid its qubits, clear of them and of the other checks.
    """
    if not places.checks_share_places:
        return np.array([places.checks[pauli][row] for pauli, row in checks]).reshape(-1, 2)

    supports = [list(gf2.support(places.code.checks(pauli), row)) for pauli, row in checks]
    centres = np.empty((len(checks), 2))
    for i, ((pauli, row), support) in enumerate(zip(checks, supports, strict=True)):
        centres[i] = places.qubits[support].mean(axis=0) if support else places.checks[pauli][row]

    low, high = np.reshape(places.bounds, (2, 2))
    middle = (low + high) / 2
    pull = 1 if places.edge_only is None else _PULL_TO_MIDDLE
    room = _ROOM * places.span
    options = middle + pull * (centres[:, None] - middle) + room * _HUB_MOVES

    outside = ((options < low) | (options > high)).any(axis=-1)
    penalty = np.where(outside, _COST_OF_LEAVING_BOUNDS, 0)
    cost = room * (_COST_OF_MOVING * np.abs(as_complex(_HUB_MOVES)) + penalty)
    lit_qubits = places.qubits[sorted(set().union(*supports))]
    from_qubits = clearance(options, lit_qubits, room)

    def score(i: int, earlier_hubs: Array) -> Array:
        from_hubs = clearance(options[i], earlier_hubs)
        return np.asarray(np.minimum(from_qubits[i], from_hubs) - cost[i])

    return choose_clear_spots(options, score).spots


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
