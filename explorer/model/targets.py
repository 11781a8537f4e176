"""The things in a picture that can be clicked. Indices count from 0, and a qubit is a plain int."""

from typing import NamedTuple, TypeAlias

from core.algebra.words import Word
from core.codes.logicals import Pauli


class Check(NamedTuple):
    """One row of H_X or H_Z."""

    pauli: Pauli
    row: int

    def __str__(self) -> str:
        return f"{self.pauli} check {self.row + 1}"


class Orbit(NamedTuple):
    """One orbit of qubits, by its label in `code.orbit_labels`."""

    label: int


class Logical(NamedTuple):
    """One logical qubit."""

    number: int


class Term(NamedTuple):
    """A group element that a click adds to, or takes out of, one of a code's two polynomials."""

    side: int
    """0 for the polynomial a, and 1 for b."""
    word: Word


Target: TypeAlias = int | Check | Orbit | Logical | Term | None
"""What a click lands on. None is the background."""
