"""Read a table of exponents: e stands for the circulant xᵉ, and −1 for a block of zeros.

The circulants' size l is the last of the three numbers that open AFF3CT's `.qc` file, after the
numbers of columns and rows. In any other input it comes from a line such as `l = 31`.
"""

import re
from collections.abc import Sequence

from core import limits
from core.algebra import gf2, polynomials
from core.errors import InputError, quoted
from core.formats import sizes
from core.formats.contents import Contents, RecipeWords
from core.formats.text import cells, size_statements, tables
from core.formats.text.cells import Row
from core.formats.text.layout import Layout

_NAME_OF_L = r"l|z|(?:lift(?:ing)?|circulant|block|expansion)[ _]?(?:size|factor)?"
_STATES_L = re.compile(rf"\W*(?:{_NAME_OF_L})\W{{0,9}}?[ =:]([0-9]{{1,9}})\W*", re.I)
_WHOLE_NUMBER = re.compile("[0-9]{1,9}")
_ZERO_BLOCK = -1


def circulant_size_in(line: str) -> int | None:
    """Return l from a line such as `l = 31` or `lifting size: 31`, and None from any other."""
    match = _STATES_L.fullmatch(line)
    return int(match[1]) if match else None


def read(layout: Layout) -> Contents | None:
    """Return the contents of a text with one block, or None if that is no table of exponents."""
    block = layout.blocks[0]
    rows = [Row(row.line, cells.without_empty_end(row.cells)) for row in block.rows]
    l_on_line = {}
    for title in (*layout.titles, *block.above):
        stated = circulant_size_in(title.text)
        if stated is not None:
            l_on_line[title.line] = stated
    passed_over = layout.passed_over_except(set(l_on_line))
    is_binary = all(isinstance(row.cells, str) for row in rows)

    if _has_puncturing_pattern(rows):
        pattern = rows.pop()
        passed_over.append(f"line {pattern.line}, the puncturing pattern")
    if _has_qc_header(rows):
        l = int(rows[0].cells[2])
        rows = rows[1:]
    elif len(set(l_on_line.values())) == 1 and not is_binary:
        (l,) = set(l_on_line.values())
    else:
        return None
    stated_sizes = [statement.size for statement in size_statements.in_layout(layout)]
    return from_rows(rows, l, block.name, passed_over, stated_sizes)


def from_rows(
    rows: list[Row], l: int, label: str, passed_over: list[str], stated_sizes: Sequence[sizes.Size]
) -> Contents:
    """Return the matrix and the recipe that rows of exponents stand for.

    A stated size may be that of the table, or of the matrix. An n is passed over, since it may be
    that of the quantum code.
    """
    tables.require_equal_rows(rows)
    height = len(rows)
    width = len(rows[0].cells)
    limits.require_shape(l * height, l * width)
    limits.require_ones(l * sum(cell != "-1" for row in rows for cell in row.cells))
    for size in stated_sizes:
        rows_fit = size.rows in (None, height, l * height)
        if not rows_fit or size.columns not in (None, width, l * width):
            raise sizes.disagreement(size, (height, width))
    table = []
    for row, place in zip(rows, tables.places(rows), strict=True):
        table.append([_exponent(cell, place, l) for cell in row.cells])
    written = ";".join(",".join(map(_monomial, row)) for row in table)
    return Contents(
        "a table of exponents",
        [(label, _expanded(table, l))],
        passed_over,
        [f"Each entry e is the circulant x^e of size l = {l}, and −1 is a block of zeros."],
        recipe=RecipeWords("quasi-cyclic", {"l": str(l), "table": written}),
    )


def _expanded(table: list[list[int]], l: int) -> gf2.Matrix:
    """Return the matrix with a circulant in place of each exponent."""
    entries = []
    for row in table:
        entries.append(tuple(() if power == _ZERO_BLOCK else (power,) for power in row))
    return polynomials.expand(tuple(entries), l)


def _qc_header(row: Row) -> list[int] | None:
    """Return the three numbers of a row that could open a `.qc` file, or None."""
    if len(row.cells) != 3 or not all(_WHOLE_NUMBER.fullmatch(cell) for cell in row.cells):
        return None
    numbers = [int(cell) for cell in row.cells]
    return numbers if numbers[2] >= 2 else None


def _has_puncturing_pattern(rows: list[Row]) -> bool:
    """Return whether a `.qc` file's table is followed by an empty line, then a bit per column."""
    header = _qc_header(rows[0])
    if header is None or len(rows) < 3:
        return False
    width, height, _ = header
    last = rows[-1]
    is_apart = last.line > rows[-2].line + 1
    is_bits = isinstance(last.cells, str) and len(last.cells) == width
    return is_apart and is_bits and len(rows) == height + 2 and _has_qc_header(rows[:-1])


def _has_qc_header(rows: list[Row]) -> bool:
    """Return whether the first row gives the size of the table below it, and l."""
    header = _qc_header(rows[0])
    if header is None or len(rows) < 2:
        return False
    stated_width, stated_height, _ = header
    height = len(rows) - 1
    width = len(rows[1].cells)
    if width == 3 and cells.counts_up(rows[0].cells):  # numbered columns
        return False
    if sorted((stated_width, stated_height)) == sorted((height, width)):
        return True
    has_zero_blocks = any("-1" in row.cells for row in rows if isinstance(row.cells, list))
    if stated_width == width and width != 3 and has_zero_blocks:
        raise InputError(
            f"Line {rows[0].line} promises {stated_height} rows of exponents, but {height} follow. "
            "If the last is a puncturing pattern, put an empty line before it."
        )
    return False


def _exponent(cell: str, place: str, l: int) -> int:
    """Return the number in a cell. Refuse one that is neither −1 nor from 0 to l − 1."""
    if cell == "-1":
        return _ZERO_BLOCK
    if not _WHOLE_NUMBER.fullmatch(cell) or int(cell) >= l:
        raise InputError(
            f"The table has {quoted(cell)} in {place}. With l = {l}, an exponent must be from 0 to "
            f"{l - 1}, or -1 for a block of zeros."
        )
    return int(cell)


def _monomial(exponent: int) -> str:
    """Return an exponent as the entry of a recipe's table."""
    return {_ZERO_BLOCK: "0", 0: "1", 1: "x"}.get(exponent, f"x^{exponent}")
