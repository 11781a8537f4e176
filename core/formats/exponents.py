"""A table of exponents: e stands for the circulant xᵉ, and −1 for a block of zeros.

The circulants' size is the last of the three numbers that open AFF3CT's `.qc` file, after the
numbers of columns and rows. Otherwise it comes from a line such as `l = 31`.
"""

import re

from core import limits
from core.algebra import polynomials
from core.errors import InputError, quoted
from core.formats.contents import Contents
from core.formats.text import cells, tables
from core.formats.text.blocks import Layout
from core.formats.text.passages import Row
from core.recipes.recipe import Recipe

_SIZE = re.compile(
    r"\W*(?:l|z|(?:lift(?:ing)?|circulant|block|expansion)[ _]?(?:size|factor)?)\W{0,9}?[ =:]"
    r"([0-9]{1,9})\W*",
    re.I,
)


def read(layout: Layout) -> Contents | None:
    """None if the text is not such a table."""
    if len(layout.blocks) > 1:
        return None
    block = layout.blocks[0]
    rows = [Row(row.line, tables.trimmed(row.cells)) for row in block.rows]
    sizes = {
        p.line: int(s[1]) for p in (*layout.titles, *block.above) if (s := _SIZE.fullmatch(p.text))
    }
    if _is_qc_header(rows):
        l, rows = int(rows[0].cells[2]), rows[1:]
    elif len(set(sizes.values())) == 1 and not all(isinstance(row.cells, str) for row in rows):
        l = max(sizes.values())
    else:
        return None
    tables.require_even(rows)
    limits.require_shape(l * len(rows), l * len(rows[0].cells))
    table = tuple(
        tuple(_entry(cell, place, l) for cell in row.cells)
        for row, place in zip(rows, tables.places(rows), strict=True)
    )
    written = ";".join(",".join(map(_written, row)) for row in table)
    used = tuple(f"line {line}," for line in sizes)
    return Contents(
        "a table of exponents",
        [(block.label if block.name else "", polynomials.expand(table, l))],
        [piece for piece in layout.passed_over if not piece.startswith(used)],
        [f"Each entry e is the circulant x^e of size l = {l}, and −1 is a block of zeros."],
        recipe=Recipe.of("quasi-cyclic", {"l": str(l), "table": written}),
    )


def _is_qc_header(rows: list[Row]) -> bool:
    first = rows[0].cells
    if len(rows) < 2 or len(first) != 3 or not all(re.fullmatch("[0-9]{1,9}", c) for c in first):
        return False
    a, b, l = map(int, first)
    height, width = len(rows) - 1, len(rows[1].cells)
    if l < 2 or (width == 3 and cells.counts_up(first)):  # numbered columns
        return False
    if sorted((a, b)) == sorted((height, width)):
        return True
    if a == width != 3 and any("-1" in row.cells for row in rows if isinstance(row.cells, list)):
        raise InputError(
            f"Line {rows[0].line} promises {b} rows of exponents, but {height} follow. If the last "
            "is a puncturing pattern, remove it."
        )
    return False


def _entry(cell: str, place: str, l: int) -> polynomials.Polynomial:
    if cell == "-1":
        return ()
    if not re.fullmatch("[0-9]{1,9}", cell) or int(cell) >= l:
        raise InputError(
            f"The table has {quoted(cell)} in {place}. With l = {l}, an exponent must be from 0 to "
            f"{l - 1}, or -1 for a block of zeros."
        )
    return (int(cell),)


def _written(entry: polynomials.Polynomial) -> str:
    return {(): "0", (0,): "1", (1,): "x"}.get(entry) or f"x^{entry[0]}"
