"""A matrix as one word of a recipe.

Either its rows, `110;011`, or its width and the columns of each row's ones, counting from 1:
`3:1,2;2,3`. In the second form `3:` has no rows, and `0` is an empty row.
"""

import re

from core import limits
from core.algebra import gf2
from core.errors import InputError, counted, quoted

_ROWS = re.compile(r"[01][01;\s]*")
_SUPPORTS = re.compile(r"([0-9]{1,12}):([0-9,;]*)")


def looks_like_matrix(text: str) -> bool:
    return bool(_ROWS.fullmatch(text.strip()) or _SUPPORTS.fullmatch(text.strip()))


def parse(text: str) -> gf2.Matrix:
    text = text.strip()
    if found := _SUPPORTS.fullmatch(text):
        return _parse_supports(int(found[1]), found[2])
    if not _ROWS.fullmatch(text):
        raise InputError(f"{quoted(text)} is not a matrix; write its rows as in 110;011.")
    rows = re.sub(r"\s+", "", text).rstrip(";").split(";")
    for number, row in enumerate(rows, 1):
        if len(row) != len(rows[0]):
            raise InputError(
                f"The matrix is ragged: row {number} has {counted(len(row), 'column')} "
                f"but row 1 has {len(rows[0])}."
            )
    limits.require_qubits(max(len(rows), len(rows[0])))
    limits.require_ones(text.count("1"))
    return gf2.from_supports([[m.start() for m in re.finditer("1", r)] for r in rows], len(rows[0]))


def _parse_supports(width: int, body: str) -> gf2.Matrix:
    limits.require_qubits(max(width, body.count(";") + 1))
    limits.require_ones(body.count(","))
    supports = []
    for number, row in enumerate(body.split(";") if body else [], 1):
        words = [] if row == "0" else row.split(",")
        columns = {int(word) - 1 for word in words if 0 < len(word) < 10}
        if len(columns) < len(words) or not all(0 <= column < width for column in columns):
            raise InputError(
                f"Row {number} of the matrix must list different columns from 1 to {width}, "
                f"not {quoted(row)}."
            )
        supports.append(sorted(columns))
    return gf2.from_supports(supports, width)


def written(matrix: gf2.Matrix) -> str:
    """Plain rows while they are short enough to read, else the supports."""
    height, width = matrix.shape
    if 0 < height * width <= 400:
        return ";".join("".join(map(str, row)) for row in matrix.toarray())
    rows = (",".join(str(j + 1) for j in gf2.support(matrix, i)) or "0" for i in range(height))
    return f"{width}:{';'.join(rows)}"
