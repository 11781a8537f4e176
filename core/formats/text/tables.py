"""Rows of cells to a binary matrix, less any header, index column or margin."""

import re
from collections.abc import Sequence

import numpy as np

from core import limits
from core.algebra import gf2
from core.errors import InputError, quoted
from core.formats.text import cells, rows
from core.formats.text.cells import Cells
from core.formats.text.passages import Row


def without_margins(table: Sequence[Row], header: Cells) -> tuple[list[Row], list[str]]:
    """The rows of a table that has no brackets, and what was passed over to get them."""
    passed = []
    first, body = table[0], [trimmed(row.cells) for row in table[1:]]
    if len(table) == 1 and all(cell in ("0,0", "1,0") for cell in first.cells):
        raise InputError(
            f"Line {first.line} could be one row with decimal commas, or rows of two entries. "
            "Write entries as 0 and 1, and put each row on its own line."
        )
    if body and _is_numbered_header(first.cells, body[0]):
        header, table = first.cells, table[1:]
        passed.append(f"line {first.line}, which numbers the columns")
    elif body and [cell for cell in first.cells if cell] == [str(len(body)), str(len(body[0]))]:
        table = table[1:]
        passed.append(f"line {first.line}, which gives the shape")
    found = [trimmed(row.cells) for row in table]
    margin = min(next(j for j, cell in enumerate(row) if cell) for row in found)
    found, header = [row[margin:] for row in found], trimmed(header[margin:])
    width = len(found[0])
    if all(len(row) == width for row in found) and len(header) > width < len(table[0].cells):
        found = [[*row, ""] for row in found]  # a column with a name and no entries
    if _is_index([row[0] for row in found], header, len(found[0])):
        passed.append(f"the first column from line {table[0].line}, which names the rows")
        found = [row[1:] for row in found]
        found = [list(r[0]) if len(r) == 1 and cells.is_run(r[0]) else r for r in found]
    return [Row(row.line, new) for row, new in zip(table, found, strict=True)], passed


def places(table: Sequence[Row]) -> list[str]:
    """The words that locate each row: `line 3`, or `row 2` where rows share a line."""
    if len({row.line for row in table}) == len(table):
        return [f"line {row.line}" for row in table]
    where = f" from line {table[0].line}" if table[0].line > 1 else ""
    return [f"row {number}{where}" for number in range(1, len(table) + 1)]


def require_even(table: Sequence[Row]) -> None:
    for index, row in enumerate(table):
        if len(row.cells) != len(table[0].cells):
            names = places(table)
            raise InputError(
                f"The rows are ragged: {names[index]} has {len(row.cells)} entries but "
                f"{names[0]} has {len(table[0].cells)}."
            )


def matrix_of(table: Sequence[Row]) -> gf2.Matrix:
    width = len(table[0].cells)
    limits.require_shape(len(table), width)
    bits = [_bits(row.cells, place) for row, place in zip(table, places(table), strict=True)]
    require_even(table)
    if not width:
        raise InputError(f"The matrix has no entries in line {table[0].line}.")
    limits.require_ones(sum(row.count("1") for row in bits))
    ones = [np.flatnonzero(np.frombuffer(row.encode(), np.uint8) == ord("1")) for row in bits]
    return gf2.from_supports(ones, width)


def _bits(row: Cells, place: str) -> str:
    if isinstance(row, str):
        return row
    for column, cell in enumerate(row, 1):
        if cells.bit(cell) is not None:
            continue
        if any(rows.ELLIPSIS.search(other) for other in row):
            raise rows.left_out(place)
        found = f"is {quoted(cell)}" if cell else "is empty"
        advice = ""
        if len(row) > 1 and all(cells.is_run(other) for other in row):
            advice = " Put “;” or a line end between rows, and no gap inside one."
        elif re.fullmatch(r"-1|\d+", cell):
            advice = (
                " For a table of exponents, give the circulants' size above, as “l = 31”. Lists of "
                'supports are read from valid JSON: {"n": 7, "hx": [[0, 2], [1, 6]]}.'
            )
        raise InputError(f"Entry {column} of {place} {found}; every entry must be 0 or 1.{advice}")
    return "".join(str(cells.bit(cell)) for cell in row)


def trimmed(row: Cells) -> Cells:
    end = len(row)
    while end and not row[end - 1]:
        end -= 1
    return row[:end]


def _is_numbered_header(row: Cells, below: Cells) -> bool:
    """0,1,2,… as pandas writes it. `0,1` alone is a row of a matrix, unless it is indented."""
    numbers = [cell for cell in row if cell]
    indented = (not row[0] and bool(below[0])) or len(numbers) == len(below) - 1 > 1
    return cells.counts_up(numbers) and (float(numbers[-1]) > 1 or (not row[0] and indented))


def _is_index(column: list[str], header: Cells, width: int) -> bool:
    """Whether the first column names or numbers the rows."""
    if width < 2:
        return False
    if all(re.fullmatch(r"[A-Za-z].*|\d+\)", cell) and cells.bit(cell) is None for cell in column):
        return len(set(column)) == len(column) and (len(column) > 1 or len(column[0]) > 1)
    if not cells.counts_up(column):
        return False
    stems = [re.sub(r"\d", "", cell) for cell in header]
    columnar = len(set(stems)) == 1 or all(len(stem) == 1 and stem.isalpha() for stem in stems)
    if len(header) == width:
        odd_one_out = stems[0] not in stems[1:] and len(set(stems[1:])) == 1 and width > 2
        named = header[0].lower() in ("", "index", "row", "id", "check")
        return float(column[-1]) > 1 or odd_one_out or named
    return float(column[-1]) > 1 or (len(header) == width - 1 > 1 and columnar)
