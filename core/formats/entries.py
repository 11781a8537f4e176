"""Entries and rows written as text, shared by the readers of dense matrices."""

import re
from collections.abc import Sequence
from functools import lru_cache

from core import limits
from core.algebra import gf2
from core.errors import InputError, quoted

_BIT = re.compile(r"[+]?([01])(?:[.,]0*)?(?:e[+-]?0+)?|-(0)(?:[.,]0*)?(?:e[+-]?0+)?")
_WORDS = {".": 0, "false": 0, "true": 1}
ELLIPSIS = re.compile(r"\.\.\.|\\[cdlv]?dots|[⋮⋯⋱]")


@lru_cache(maxsize=256)
def bit(cell: str) -> int | None:
    """0 or 1 for any usual way of writing them, else None."""
    cell = cell.lower()
    found = _BIT.fullmatch(cell)
    return int(found[1] or found[2]) if found else _WORDS.get(cell)


def is_run(cell: str) -> bool:
    """Whether this is a whole row written without separators, such as 0101 or .1.1"""
    return bool(re.fullmatch(r"[01]+|[.1]+", cell))


def matrix_of(rows: Sequence[tuple[str, Sequence[str]]]) -> gf2.Matrix:
    """A matrix from rows of cells. Each row comes with the words that locate it: `line 3`."""
    first, width = rows[0][0], len(rows[0][1])
    limits.require_shape(len(rows), width)
    supports = []
    for place, cells in rows:
        values = {cell: bit(cell) for cell in set(cells)}
        if None in values.values():
            column = next(j for j, cell in enumerate(cells) if values[cell] is None)
            raise InputError(_complaint(place, column, cells[column]))
        if len(cells) != width:
            raise InputError(
                f"The rows are ragged: {place} has {len(cells)} entries but {first} has {width}."
            )
        supports.append([j for j, cell in enumerate(cells) if values[cell]])
    if not width:
        raise InputError(f"The matrix has no entries in {first}.")
    return gf2.from_supports(supports, width)


def _complaint(place: str, column: int, cell: str) -> str:
    if ELLIPSIS.search(cell):
        return (
            f"There is “...” in {place}: the matrix was printed with parts left out. Save it to "
            "a file instead, for instance with numpy.save."
        )
    found = f"is {quoted(cell)}" if cell else "is empty"
    return f"Entry {column + 1} of {place} {found}; every entry must be 0 or 1."
