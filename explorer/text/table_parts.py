"""What a table of numbers is made of, in any format: cells, rows and a title."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from core.codes.logicals import Pauli
from core.distance.bounds import Bounds
from core.distance.problem import Kind

WAITING = "…"
"""Shown in place of a number that is still being worked out."""
TOO_LARGE = "too large"


class Tex(NamedTuple):
    """Mathematics written by this program. Any other cell is plain text, whatever it holds."""

    source: str
    plain: str
    """The same for a format that has no mathematics."""

    def __str__(self) -> str:
        return self.plain


class Witness(NamedTuple):
    """A distance. On the page, a click on it draws an operator of that weight."""

    bounds: Bounds
    pauli: Pauli
    kind: Kind

    def __str__(self) -> str:
        return str(self.bounds)


Cell = str | Tex | Witness


class Row(NamedTuple):
    """A row of a table. Its first cell names it."""

    cells: tuple[Cell, ...]
    meaning: str = ""
    """A sentence or two for the row's tooltip, and for "What the numbers mean"."""


@dataclass(frozen=True)
class Table:
    """A titled table. With no header, each row is a name and one value."""

    title: str
    rows: Sequence[Row]
    header: Sequence[Cell] = ()


def named_row(name: Cell, value: Cell | int, meaning: str) -> Row:
    """Return a row of a name and one value. A whole number gets commas between its thousands."""
    cell = f"{value:,}" if isinstance(value, int) else value
    return Row((name, cell), meaning)


def range_text(low: float, high: float, number_format: str = ",") -> str:
    """Return `3–5`, or `3` if the two ends are equal."""
    if low == high:
        return format(low, number_format)
    return f"{low:{number_format}}–{high:{number_format}}"


def bounds_text(bounds: Bounds | None) -> str:
    """Return a distance as `5` if it is proven, as `10–40` if not, or as "undefined"."""
    return range_text(bounds.lower, bounds.upper) if bounds else "undefined"
