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
from core.formats.text import rows

Polynomial: TypeAlias = tuple[int, ...]
Table: TypeAlias = tuple[tuple[Polynomial, ...], ...]

ONE_PLUS_X: Polynomial = (0, 1)
_POWER = re.compile(r"x(?:\^(-?[0-9]{1,9}))?")
_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"
_PLAIN = str.maketrans(f"{_SUPERSCRIPTS}−–‑·⋅", "0123456789----**", "$")
_PRODUCT = re.compile(r"([a-z])(\^-?[0-9]+)? (?!\1)(?=[a-z])")
_GAP = re.compile(r"(?<=\w) (?=\w)")


def plain(text: str) -> str:
    """In lower case, with every exponent written as `^-3` and every dot as `*`."""
    text = text.lower().replace("**", "^").replace(r"\cdot", "*")
    text = re.sub(f"[{_SUPERSCRIPTS}]+", r"^\g<0>", text)
    text = "\n".join(text.translate(_PLAIN).splitlines())
    return re.sub(r"\^ *[({] *(-?) *([0-9]+) *[)}]", r"^\1\2", text)


def tidy(text: str) -> str:
    """A polynomial or a table in the one spelling that the parsers read: `1+x^-3,x;0,1`.

    A space between two different letters is a product, as in `x^3 y`.
    """
    found = [" ".join(row.text.replace("&", ",").split()) for row in rows.in_word(plain(text))]
    found = [_PRODUCT.sub(r"\1\2*", row) for row in found]
    for row in found:
        if _GAP.search(row):
            raise InputError(
                f"{quoted(row)} has only a space between two terms. Join terms with +; in a table, "
                "put “,” between entries and “;” between rows."
            )
    return ";".join(found).replace(" ", "")


def _odd_ones(exponents: Iterable[int]) -> Polynomial:
    return tuple(sorted(e for e, count in Counter(exponents).items() if count % 2))


def parse(text: str) -> Polynomial:
    """Read `1+x+x^3`."""
    return _terms(tidy(text))


def _terms(text: str) -> Polynomial:
    exponents = []
    for term in text.split("+"):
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


def entries(text: str) -> list[list[str]]:
    """Split `1+x,x^2;0,1`: rows by `;` or line ends, entries by `,`."""
    table = [row.split(",") for row in tidy(text).split(";")]
    for number, row in enumerate(table, 1):
        if len(row) != len(table[0]):
            raise InputError(
                f"The table is ragged: row {number} has {counted(len(row), 'column')} "
                f"but row 1 has {len(table[0])}."
            )
    return table


def parse_table(text: str) -> Table:
    return tuple(tuple(_terms(entry) for entry in row) for row in entries(text))


def reduced(polynomial: Polynomial, l: int) -> Polynomial:
    """The polynomial modulo x^l + 1."""
    return _odd_ones(exponent % l for exponent in polynomial)


def expand(table: Table, l: int) -> gf2.Matrix:
    """The matrix of circulant blocks, indexed by (orbit, shift)."""
    height, width = len(table), len(table[0])
    terms = [(i, j, e) for i, row in enumerate(table) for j, f in enumerate(row) for e in f]
    limits.require_ones(len(terms) * l)
    i, j, exponent = np.array(terms, dtype=np.int64).reshape(-1, 3).T[:, :, None]
    shift = np.arange(l)
    moved = (shift + exponent) % l
    return gf2.from_entries(i * l + shift, j * l + moved, (l * height, l * width))
