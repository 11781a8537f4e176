"""Turn rows of cells into a binary matrix, leaving out any header, index column or margin."""

import re
from collections.abc import Sequence

import numpy as np

from core import limits
from core.algebra import gf2
from core.errors import InputError, quoted
from core.formats import sizes
from core.formats.text import cells, rows
from core.formats.text.cells import Cells, Row

# A name in any alphabet, or `1)`.
_ROW_NAME = re.compile(r"(?:[A-Za-z]|[^\0-\x7f⋮⋯⋱]).*|\d+\)")
_INDEX_HEADINGS = ("", "index", "row", "id", "check")


def without_margins(table: Sequence[Row], header: Cells) -> tuple[list[Row], list[str]]:
    """Return the entries of a table that has no brackets, and what was passed over to get them.

    `header` holds the column names from the line above the table, if there is one.
    """
    passed_over = []
    first = table[0]
    if len(table) == 1 and all(cell in ("0,0", "1,0") for cell in first.cells):
        raise InputError(
            f"Line {first.line} could be one row with decimal commas, or rows of two entries. "
            "Write entries as 0 and 1, and put each row on its own line."
        )
    body = [cells.without_empty_end(row.cells) for row in table[1:]]
    if body and _is_numbered_header(first.cells, body[0]):
        header = first.cells
        table = table[1:]
        passed_over.append(f"line {first.line}, which numbers the columns")
    elif body and _is_size_line(first, body):
        table = table[1:]

    entries = [cells.without_empty_end(row.cells) for row in table]
    margin = min(_first_filled(row) for row in entries)
    entries = [row[margin:] for row in entries]
    header = cells.without_empty_end(header[margin:])
    width = len(entries[0])
    has_named_empty_column = len(header) > width and len(table[0].cells) > width
    if has_named_empty_column and all(len(row) == width for row in entries):
        entries = [[*row, ""] for row in entries]  # kept, so that its entries are missed
    if _is_index([row[0] for row in entries], header, len(entries[0])):
        passed_over.append(f"the first column from line {table[0].line}, which names the rows")
        entries = [_spread_run(row[1:]) for row in entries]
    return [Row(row.line, kept) for row, kept in zip(table, entries, strict=True)], passed_over


def _first_filled(row: Cells) -> int:
    """Return the position of the first cell that is not empty."""
    return next(position for position, cell in enumerate(row) if cell)


def _spread_run(row: Cells) -> Cells:
    """Return a row whose only cell is a run, such as `0110`, as that run's entries."""
    if len(row) == 1 and cells.is_run(row[0]):
        return list(row[0])
    return row


def _is_numbered_header(row: Cells, below: Cells) -> bool:
    """Return whether a row numbers the columns, as pandas does.

    `0,1` alone is a row of a matrix, unless it is indented to leave room for an index.
    """
    numbers = [cell for cell in row if cell]
    if not cells.counts_up(numbers):
        return False
    if float(numbers[-1]) > 1:
        return True
    leaves_room = bool(below[0]) or (len(numbers) > 1 and len(numbers) == len(below) - 1)
    return not row[0] and leaves_room


def _is_size_line(first: Row, body: list[Cells]) -> bool:
    """Return whether the first row gives the shape of the rest. Refuse it if the shape is wrong."""
    numbers = [cell for cell in first.cells if cell]
    if numbers == [str(len(body)), str(len(body[0]))]:
        return True
    if len(numbers) != 2 or not all(re.fullmatch("[1-9][0-9]{0,8}", cell) for cell in numbers):
        return False
    is_binary = all(isinstance(row, str) for row in body)
    if is_binary and len(body[0]) > 2 and not all(map(cells.is_run, numbers)):
        size = sizes.Size(f"Line {first.line}", rows=int(numbers[0]), columns=int(numbers[1]))
        raise sizes.disagreement(size, (len(body), len(body[0])))
    return False


def _is_index(column: list[str], header: Cells, width: int) -> bool:
    """Return whether the first column of a table names or numbers the rows."""
    if width < 2:
        return False
    if all(_ROW_NAME.fullmatch(cell) and cells.bit(cell) is None for cell in column):
        are_distinct = len(set(column)) == len(column)
        return are_distinct and (len(column) > 1 or len(column[0]) > 1)
    if not cells.counts_up(column):
        return False
    if float(column[-1]) > 1:
        return True
    # The column holds only 0 and 1, so the header has to tell.
    stems = [re.sub(r"\d", "", cell) for cell in header]
    if len(header) == width:
        is_odd_one_out = width > 2 and stems[0] not in stems[1:] and len(set(stems[1:])) == 1
        return is_odd_one_out or header[0].lower() in _INDEX_HEADINGS
    are_letters = all(len(stem) == 1 and stem.isalpha() for stem in stems)
    names_the_other_columns = len(header) > 1 and len(header) == width - 1
    return names_the_other_columns and (len(set(stems)) == 1 or are_letters)


def places(table: Sequence[Row]) -> list[str]:
    """Return the words that locate each row: `line 3`, or `row 2` where rows share a line."""
    if len({row.line for row in table}) == len(table):
        return [f"line {row.line}" for row in table]
    start = f" from line {table[0].line}" if table[0].line > 1 else ""
    return [f"row {number}{start}" for number in range(1, len(table) + 1)]


def require_equal_rows(table: Sequence[Row]) -> None:
    """Refuse a table whose rows differ in length."""
    for index, row in enumerate(table):
        if len(row.cells) != len(table[0].cells):
            names = places(table)
            raise InputError(
                f"The rows are ragged: {names[index]} has {len(row.cells)} entries but "
                f"{names[0]} has {len(table[0].cells)}."
            )


def matrix_of(table: Sequence[Row]) -> gf2.Matrix:
    """Return the matrix whose entries are the cells. Refuse any that is not 0 or 1."""
    width = len(table[0].cells)
    limits.require_shape(len(table), width)
    bit_rows = [
        _bits(row.cells, place, table) for row, place in zip(table, places(table), strict=True)
    ]
    require_equal_rows(table)
    if not width:
        raise InputError(f"The matrix has no entries in line {table[0].line}.")
    limits.require_ones(sum(row.count("1") for row in bit_rows))
    characters = (np.frombuffer(row.encode(), np.uint8) for row in bit_rows)
    return gf2.from_supports([np.flatnonzero(row == ord("1")) for row in characters], width)


def _bits(row: Cells, place: str, table: Sequence[Row]) -> str:
    """Return one row of a table as a string of zeros and ones."""
    if isinstance(row, str):
        return row
    for column, cell in enumerate(row, 1):
        if cells.bit(cell) is not None:
            continue
        if any(rows.ELLIPSIS.search(other) for other in row):
            raise rows.left_out(place)
        shown = quoted(cell) if cell else "empty"
        raise InputError(
            f"Entry {column} of {place} is {shown}; every entry must be 0 or 1. "
            f"{_advice(row, table)}"
        )
    return "".join(str(cells.bit(cell)) for cell in row)


def _advice(row: Cells, table: Sequence[Row]) -> str:
    """Return how to write what a table with a faulty `row` seems to be meant as."""
    if len(row) > 1 and all(cells.is_run(cell) for cell in row):
        return "Put “;” or a line end between rows, and no gap inside one."
    if not all(re.fullmatch("-?[0-9]{1,9}", cell) for cell in row):
        return "A row is written like “1 0 1”, “1,0,1” or “101”."
    entries = [cell for other in table for cell in other.cells]
    if "-1" in entries and not set(entries) <= {"-1", "0", "1"}:
        return "For a table of exponents, give the circulants' size above, as “l = 31”."
    if 2 * (entries.count("0") + entries.count("1")) > len(entries):
        return "If it is a matrix of whole numbers, reduce it modulo 2 first."
    return (
        "If each line lists the columns of a row's ones, put the shape above them, as “3 7”. If "
        "each gives the place of a one, head them “row,column”. If they are exponents, head them "
        "“l = 31”."
    )
