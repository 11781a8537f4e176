"""Where a picture puts a code's qubits and checks."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from core.algebra import gf2
from core.codes.css import CSSCode
from core.codes.logicals import PAULIS, Pauli
from explorer.model.spellings import Window
from explorer.scenes.geometry import NO_LINES, NO_POINTS, as_segments
from explorer.scenes.scene import Array

MAX_QUBIT_PIXELS = 34
"""The most that a qubit's mark measures across, however far the zoom goes."""


class Spots(NamedTuple):
    """Some points, and the qubit, node or orbit that each stands for."""

    owners: Array
    points: Array


NO_SPOTS = Spots(np.zeros(0, dtype=np.int64), NO_POINTS)


@dataclass(frozen=True, eq=False, kw_only=True)
class Places:
    """The positions and sizes of things in one picture. Whatever it leaves out is at NaN."""

    code: CSSCode
    bounds: Window
    qubits: Array
    """Each qubit's position."""
    diameters: Array
    checks: dict[Pauli, Array]
    """Each check's position."""
    checks_share_places: bool = False
    """Whether each check is where some qubit is, and has no place of its own."""
    shows_checks: bool = True
    """False where qubits appear so many times that a check cannot be tied to them."""
    repeats: Spots = NO_SPOTS
    """Further places at which qubits appear."""
    edges: Array = field(default_factory=lambda: NO_LINES)
    """Lines that stand for qubits, and can be clicked."""
    edge_qubits: Array = field(default_factory=lambda: np.zeros(0, dtype=np.int64))
    """The qubit that each of the edges stands for."""
    edge_only: Array | None = None
    """Which qubits are their edges alone, and get a mark only when they are lit."""
    out_of_sight: Array | None = None
    """Which qubits are behind something. They show only when lit, and then with no number."""

    @property
    def span(self) -> float:
        """The longer side of the bounds."""
        left, bottom, right, top = self.bounds
        return max(right - left, top - bottom)

    @cached_property
    def typical_diameter(self) -> float:
        """The size of a usual qubit, by which the widths of lines are judged."""
        return float(np.median(self.diameters))

    def visible_qubits(self, qubits: Any) -> Array:
        """Return those of the given qubits that this picture has a place for."""
        qubits = np.asarray(qubits, dtype=np.int64)
        return np.asarray(qubits[np.isfinite(self.qubits[qubits, 0])])

    def spots_of(self, qubits: Array) -> Spots:
        """Return every place at which some visible qubits appear."""
        if not len(self.repeats.owners):
            return Spots(qubits, self.qubits[qubits])
        repeated = np.isin(self.repeats.owners, qubits)
        return Spots(
            np.concatenate([qubits, self.repeats.owners[repeated]]),
            np.concatenate([self.qubits[qubits], self.repeats.points[repeated]]),
        )

    def edges_of(self, qubits: Any) -> Array:
        """Return the edges that stand for some qubits."""
        return np.asarray(self.edges[np.isin(self.edge_qubits, qubits)])

    @cached_property
    def all_spots(self) -> Spots:
        """Every place at which any qubit appears."""
        return self.spots_of(self.visible_qubits(np.arange(self.code.n)))

    @cached_property
    def edge_segments(self) -> tuple[Array, Array]:
        """The edges cut into straight segments, and the qubit of each segment."""
        pieces = as_segments(self.edges)
        pieces_per_edge = len(pieces) // max(1, len(self.edges))
        return pieces, np.repeat(self.edge_qubits, pieces_per_edge)


def first_spots_and_repeats(spots: Spots, n: int) -> tuple[Array, Spots]:
    """Return a position for each of n qubits, from its first spot, and the spots that are left."""
    _, first = np.unique(spots.owners, return_index=True)
    positions = np.full((n, 2), np.nan)
    positions[spots.owners[first]] = spots.points[first]
    repeats = Spots(np.delete(spots.owners, first), np.delete(spots.points, first, axis=0))
    return positions, repeats


def unplaced_checks(code: CSSCode) -> dict[Pauli, Array]:
    """Return positions that leave every check out of the picture."""
    return {pauli: np.full((code.checks(pauli).shape[0], 2), np.nan) for pauli in PAULIS}


def ones_in_checks(code: CSSCode, pauli: Pauli, rows: list[int]) -> tuple[Array, Array]:
    """Return the row and the qubit of every 1 in some checks."""
    supports = [gf2.support(code.checks(pauli), row) for row in rows]
    qubits = np.array([qubit for support in supports for qubit in support], dtype=np.int64)
    return np.repeat(rows, [len(support) for support in supports]), qubits
