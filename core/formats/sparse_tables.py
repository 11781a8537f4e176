"""Read a text table that lists where a matrix's ones are.

The table is either headed `row,column`, or stands under a line that gives the matrix's shape.
Both become the value that a parsed document would hold, and are read as that is.
"""

import re
from typing import Any

from core.errors import InputError, quoted
from core.formats.contents import Contents
from core.formats.documents import keys
from core.formats.documents.context import Context
from core.formats.documents.matrices import matrix_of
from core.formats.documents.values import whole_number
from core.formats.sizes import Size
from core.formats.text import cells, size_statements
from core.formats.text.layout import Layout

_NUMBER = re.compile(r"[0-9]{1,9}(?:[.,][0-9]*)?(?:[eE][+]?[0-9]{1,2})?")


def read_places(layout: Layout) -> Contents | None:
    """Return the matrix in a table headed `row,column` or `row,column,value`, or None."""
    block = layout.blocks[0]
    header = [keys.plain(cell) for cell in cells.without_empty_end(block.header)]
    names = header[1:] if header[:1] in ([""], ["index"]) else header  # pandas adds an index
    if not _heads_places(names):
        return None
    _require_unbroken(layout, names)
    if len(layout.blocks) > 1:
        return None
    has_index = len(cells.without_empty_end(block.rows[0].cells)) == len(names) + 1
    if has_index and header == names:  # pandas prints its index with no heading
        has_index = cells.counts_up([row.cells[0] for row in block.rows])
    index_width = 1 if has_index else 0
    columns: dict[str, list[int]] = {name: [] for name in names}
    for row in block.rows:
        entries = cells.without_empty_end(row.cells)
        numbers = _whole_numbers(entries[index_width:])
        if numbers is None or len(numbers) != len(names):
            raise _not_numbers(row.line, " ".join(entries), names)
        for name, number in zip(names, numbers, strict=True):
            columns[name].append(number)
    header_lines = set()
    for title in block.above:
        if any(row.cells == block.header for row in title.rows):
            header_lines.add(title.line)
    return _contents("a list of places", columns, layout, [], header_lines)


def _require_unbroken(layout: Layout, names: list[str]) -> None:
    """Refuse a table of places that has a line of words in it, which may be a damaged entry."""
    first_line = layout.blocks[0].rows[0].line
    for title in layout.titles:
        has_cells = any(len(row.cells) >= len(names) for row in title.rows)
        is_size = size_statements.in_line(title.line, title.text) is not None
        if title.line > first_line and has_cells and not is_size:
            raise _not_numbers(title.line, title.text, names)


def _not_numbers(line: int, text: str, names: list[str]) -> InputError:
    return InputError(
        f"Line {line}, {quoted(text)}, must have a whole number under each of "
        f"{quoted(', '.join(names))}."
    )


def _heads_places(names: list[str]) -> bool:
    """Return whether column names stand for a row, a column, and perhaps a value.

    `i,j` alone is more often the heading of a graph's edges.
    """
    has_row = any(name in keys.ROW_INDICES for name in names)
    has_column = any(name in keys.COLUMN_INDICES for name in names)
    if not (has_row and has_column):
        return False
    if len(names) == 2:
        return set(names) != {"i", "j"}
    return len(names) == 3 and any(name in keys.VALUES for name in names)


def read_under_size_line(layout: Layout) -> Contents | None:
    """Return the matrix whose supports follow `3 7`, or whose places follow `3 7 12`, or None."""
    first, *body = layout.blocks[0].rows
    stated = _whole_numbers(cells.without_empty_end(first.cells))
    if stated is None or len(stated) not in (2, 3) or min(stated) < 1:
        return None
    if isinstance(first.cells, str) or cells.counts_up(first.cells):
        return None  # a row of zeros and ones, or numbered columns
    table = []
    for row in body:
        numbers = _whole_numbers(cells.without_empty_end(row.cells))
        if numbers is None:
            return None
        table.append(numbers)
    if all(number <= 1 for row in table for number in row):
        return None  # a dense matrix
    size = Size(f"Line {first.line}", rows=stated[0], columns=stated[1])
    if len(stated) == 2 and all(len(set(row)) == len(row) for row in table):
        return _contents("a list of supports", {"supports": table}, layout, [size], set())
    if len(stated) == 3 and len(table) == stated[2] and {len(row) for row in table} <= {2, 3}:
        return _contents("a list of places", {"coordinates": table}, layout, [size], set())
    return None


def _whole_numbers(row: cells.Cells) -> list[int] | None:
    """Return the cells as numbers, or None if any is not a whole number from 0."""
    numbers = []
    for cell in row:
        bit = cells.bit(cell)
        if bit is not None:
            numbers.append(bit)
            continue
        if not _NUMBER.fullmatch(cell):
            return None
        number = whole_number(float(cell.replace(",", ".")))
        if number is None:
            return None
        numbers.append(number)
    return numbers


def _contents(
    form: str, value: dict[str, Any], layout: Layout, sizes: list[Size], used_lines: set[int]
) -> Contents:
    """Return the matrix that `value` stands for, with the sizes that the text's titles state."""
    statements = size_statements.in_layout(layout)
    label = layout.blocks[0].name
    context = Context(label, [*(statement.size for statement in statements), *sizes])
    matrix = matrix_of(value, context)
    used_lines = used_lines | {statement.line for statement in statements}
    passed_over = layout.passed_over_except(used_lines)
    return Contents(form, [(label, matrix)], passed_over, context.notes, context.assumptions)
