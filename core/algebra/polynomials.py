"""Binary polynomials in the cyclic shift x, and tables of them.

A polynomial is the tuple of its exponents. The matrix x has its ones at (i, i + 1).
"""

from collections import Counter
from collections.abc import Iterable
from typing import TypeAlias

import numpy as np

from core import limits
from core.algebra import gf2

Polynomial: TypeAlias = tuple[int, ...]
Table: TypeAlias = tuple[tuple[Polynomial, ...], ...]

ONE_PLUS_X: Polynomial = (0, 1)


def from_exponents(exponents: Iterable[int]) -> Polynomial:
    """Return the sum of the given powers of x, in which equal terms cancel in pairs."""
    counts = Counter(exponents)
    return tuple(sorted(exponent for exponent, count in counts.items() if count % 2 == 1))


def reduced(polynomial: Polynomial, l: int) -> Polynomial:
    """Return the polynomial modulo xˡ + 1."""
    return from_exponents(exponent % l for exponent in polynomial)


def expand(table: Table, l: int) -> gf2.Matrix:
    """Return the table as a matrix of l × l circulant blocks, indexed by (orbit, shift)."""
    terms = []
    for i, row in enumerate(table):
        for j, polynomial in enumerate(row):
            terms += [(i, j, exponent % l) for exponent in polynomial]
    limits.require_ones(len(terms) * l)

    # The arrays below have a row for each term, and a column for each shift.
    block_rows, block_columns, exponents = np.array(terms, dtype=np.int64).reshape(-1, 3).T
    shifts = np.arange(l)
    rows = block_rows[:, None] * l + shifts
    columns = block_columns[:, None] * l + (shifts + exponents[:, None]) % l
    return gf2.from_entries(rows, columns, (l * len(table), l * len(table[0])))


def circulant(polynomial: Polynomial, l: int) -> gf2.Matrix:
    """Return the polynomial as an l × l matrix."""
    return expand(((polynomial,),), l)
