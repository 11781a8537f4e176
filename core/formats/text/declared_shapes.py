"""Cut a list of entries into rows by the shape declared before it, in Sage, Magma or C."""

import re
from typing import NamedTuple

from core.errors import InputError, quoted
from core.formats.text import cells, rows
from core.formats.text.cells import Row
from core.formats.text.grammar import Bracket

_FIELD = re.compile(r"\w+\(2\)")  # GF(2)
_SIDE = r"([1-9]\d{0,5})"
_LAST_ARGUMENTS = re.compile(rf"(?<![\w.]){_SIDE}\s*,\s*(?:{_SIDE}\s*[,)]\s*!?\s*)?$")
# `int H[3][7]` or `int H[3 * 7]`, where the sides may also be names or be left empty.
C_DECLARATION = re.compile(r"\w\s+\w+ ?\[ ?(\w{0,30}) ?(?:\] ?\[|\*) ?(\w{1,30}) ?\]$")


class Shape(NamedTuple):
    """The numbers of rows and columns, of which one may be left to follow from the other."""

    height: int | None
    width: int | None


def in_arguments(text: str) -> Shape | None:
    """Return the shape at the end of arguments such as `GF(2), 3, 7,`, if there is one."""
    sides = _LAST_ARGUMENTS.search(_FIELD.sub("", text))
    if not sides:
        return None
    return Shape(int(sides[1]), int(sides[2]) if sides[2] else None)


def has_other_numbers(arguments: str) -> bool:
    """Return whether a call's arguments have a number that is not the field or the shape."""
    return bool(re.search(r"\d", _LAST_ARGUMENTS.sub("", _FIELD.sub("", arguments))))


def require_unambiguous(line: int, shape: Shape, function: str) -> None:
    """Refuse a call that gives only one side, unless it is Sage's `matrix`."""
    if shape.width is None and function != "matrix":
        raise InputError(
            f"On line {line}, {shape.height} counts rows in Sage but columns in Magma. Give both, "
            "as in Matrix(GF(2), 3, 7, […])."
        )


def in_c_declaration(line: int, label: str) -> Shape | None:
    """Return the shape in a label such as `int H[3][7]`, or None if it is no such declaration."""
    sides = C_DECLARATION.search(label)
    if not sides:
        return None
    shape = Shape(_number(sides[1]), _number(sides[2]))
    if shape == (None, None):
        raise InputError(
            f"Line {line} declares {quoted(label)}, which does not show where the rows end. Give "
            "its sides as numbers, as in int H[3][7], or put each row in braces."
        )
    return shape


def _number(side: str) -> int | None:
    return int(side) if re.fullmatch(_SIDE, side) else None


def rows_of(bracket: Bracket, shape: Shape) -> list[Row]:
    """Return the rows of a bracket whose shape was declared. Refuse entries that do not fit it."""
    table = [cells.in_bracket(row.text) for row in rows.in_bracket(bracket, lines_are_rows=True)]
    entries = [cell for row in table for cell in row]
    width = shape.width or max(1, len(entries) // (shape.height or 1))
    height = shape.height or max(1, len(entries) // width)
    if len(entries) != height * width:
        raise InputError(
            f"The list on line {bracket.line} has {len(entries):,} entries, which do not make "
            f"{height:,} rows of {width:,}."
        )
    if len(bracket.brackets) <= 1:
        table = [entries[start : start + width] for start in range(0, len(entries), width)]
    elif len(table) != height:
        raise InputError(
            f"The list on line {bracket.line} has {len(table):,} rows, but {height:,} are declared."
        )
    return [Row(bracket.line, row) for row in table]
