"""A matrix as one word of a recipe.

Either its rows, `110;011` or as a file would hold them, or its width and the columns of each row's
ones, counting from 1: `3:1,2;2,3`. In the second form `3:` has no rows, and `0` is an empty row.
"""

import re

from core import limits
from core.algebra import gf2
from core.errors import InputError, quoted
from core.formats.text import blocks, grammar

SUPPORTS = re.compile(r"([0-9]{1,12}):([0-9,;]*)")
_ROWS = re.compile(r"[01][01;,|\s]*|\(.*|.*[\[{\n].*", re.DOTALL)


def looks_like_matrix(text: str) -> bool:
    return bool(_ROWS.fullmatch(text.strip()) or SUPPORTS.fullmatch(_one_line(text)))


def tidy(text: str) -> str:
    """On one line, since a text box would lose the line ends."""
    text = text.strip()
    return written(parse(text)) if "\n" in text or "\r" in text else text


def parse(text: str) -> gf2.Matrix:
    text = "\n".join(text.strip().splitlines())
    if found := SUPPORTS.fullmatch(_one_line(text)):
        return _parse_supports(int(found[1]), found[2])
    if re.fullmatch(r"[01;\s]*", text) and ";" in text:
        # `;` always ends a row here, and spaces only group its entries.
        text = re.sub(r"[^\S\n]", "", text).replace(";", "\n")
    elif re.fullmatch(r"[01,;\s]*", text):
        text = text.replace(";", "\n")
    layout = blocks.layout(grammar.parse(text))
    matrices, passed_over = blocks.matrices(layout)
    if len(matrices) != 1:
        raise InputError(f"{quoted(text)} is not a matrix; write its rows as in 110;011.")
    if passed_over:
        raise InputError(f"A recipe takes the matrix alone; remove {passed_over[0]}.")
    return matrices[0][1]


def _one_line(text: str) -> str:
    """Supports without their spaces, and with `;` for a line end."""
    if not re.match(r"\s*[0-9]+\s*:", text):
        return ""
    lines = [re.sub(r" ?([:,;]) ?", r"\1", " ".join(line.split())) for line in text.splitlines()]
    return re.sub(r"(?<=[:,;])\n", "", "\n".join(filter(None, lines))).replace("\n", ";")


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
