"""Binary polynomials in the cyclic shift x, and tables of them.

A polynomial is the tuple of its exponents. x has its 1 at (i, i + 1).
"""

import re
from collections import Counter
from collections.abc import Iterable
from typing import TypeAlias

import numpy as np

from core import limits
from core.algebra import gf2
from core.errors import InputError, counted, quoted

Polynomial: TypeAlias = tuple[int, ...]
Table: TypeAlias = tuple[tuple[Polynomial, ...], ...]

ONE_PLUS_X: Polynomial = (0, 1)
_POWER = re.compile(r"x(?:(?:\^|\*\*)(-?[0-9]{1,9}))?")


def tidy(text: str) -> str:
    """Drop the spaces, but read one between two terms as the `+` that a link turned into it."""
    return re.sub(r"\s+", "", re.sub(r"(?<=[0-9x])\s+(?=[0-9x])", "+", text.lower()))


def _odd_ones(exponents: Iterable[int]) -> Polynomial:
    return tuple(sorted(e for e, count in Counter(exponents).items() if count % 2))


def parse(text: str) -> Polynomial:
    """Read `1+x+x^3`."""
    exponents = []
    for term in tidy(text).split("+"):
        if term == "1":
            exponents.append(0)
        elif power := _POWER.fullmatch(term):
            exponents.append(int(power[1] or 1))
        elif term != "0":
            fault = f"the term {quoted(term)}" if term else "an empty term"
            raise InputError(
                f"The polynomial {quoted(text)} has {fault}; write terms as 0, 1, x or x^3, "
                "joined by +."
            )
    return _odd_ones(exponents)


def parse_table(text: str) -> Table:
    """Read `1+x,x^2;0,1`: rows split by `;`, entries by `,`."""
    rows = [row.split(",") for row in text.strip().rstrip(";").split(";")]
    for number, row in enumerate(rows, 1):
        if len(row) != len(rows[0]):
            raise InputError(
                f"The table is ragged: row {number} has {counted(len(row), 'column')} "
                f"but row 1 has {len(rows[0])}."
            )
    return tuple(tuple(parse(entry) for entry in row) for row in rows)


def reduced(polynomial: Polynomial, l: int) -> Polynomial:
    """The polynomial modulo x^l + 1."""
    return _odd_ones(exponent % l for exponent in polynomial)


def conjugate_transpose(table: Table) -> Table:
    """The transposed table with x → x⁻¹: the table of the transposed matrix."""
    return tuple(
        tuple(tuple(-e for e in entry) for entry in column) for column in zip(*table, strict=True)
    )


def expand(table: Table, l: int, *, shift_first: bool = False) -> gf2.Matrix:
    """The matrix of circulant blocks, indexed by (orbit, shift), or by (shift, orbit)."""
    height, width = len(table), len(table[0])
    terms = [(i, j, e) for i, row in enumerate(table) for j, f in enumerate(row) for e in f]
    limits.require_ones(len(terms) * l)
    i, j, exponent = np.array(terms, dtype=np.int64).reshape(-1, 3).T[:, :, None]
    shift = np.arange(l)
    moved = (shift + exponent) % l
    if shift_first:
        return gf2.from_entries(shift * height + i, moved * width + j, (l * height, l * width))
    return gf2.from_entries(i * l + shift, j * l + moved, (l * height, l * width))
