"""Build a matrix from a list of all its entries: in rows, as one flat list, or as strings."""

import re
from typing import Any

import numpy as np

from core import limits
from core.algebra import gf2
from core.errors import InputError
from core.formats.documents.context import Context
from core.formats.documents.values import is_numbers, shown
from core.formats.text import cells, rows

_WRITTEN_ROWS = re.compile(r"[01.][01.\s,;|]*")
_LONGEST_ROW_AS_A_NUMBER = 10**4000  # Python will not print a longer integer


def from_rows(table: list[Any], context: Context) -> gf2.Matrix:
    """Return the matrix with the given rows, each a list of zeros and ones."""
    for number, row in enumerate(table, 1):
        if not isinstance(row, list):
            raise InputError(
                f"The entries of row {number} of {context.subject} are not in a list of their own. "
                "Write it as [[1, 1, 0], [0, 1, 1]]."
            )
    width = len(table[0])
    limits.require_shape(len(table), width)
    supports = []
    one_count = 0
    for number, row in enumerate(table, 1):
        supports.append(_positions_of_ones(row, f"row {number} of {context.subject}"))
        one_count += len(supports[-1])
        limits.require_ones(one_count)
        if len(row) != width:
            raise InputError(
                f"The rows of {context.subject} are ragged: row {number} has {len(row)} entries "
                f"but row 1 has {width}."
            )
    if width == 0:
        raise InputError(f"{context.capital_subject} has no entries.")
    return gf2.from_supports(supports, width)


def from_flat(entries: list[Any], is_column_major: bool | None, context: Context) -> gf2.Matrix:
    """Return one list of entries, cut into rows by the stated size. With none, it is one row.

    `is_column_major` is None if the input does not say in which order the entries come.
    """
    height = context.height
    width = context.width
    if not entries and not width:
        raise InputError(f"{context.capital_subject} has no entries.")
    ones = _positions_of_ones(entries, context.subject)
    limits.require_ones(len(ones))
    context.is_unsized_row = not width and not height
    if not width:
        height = height or 1
        width = max(1, len(entries) // height)
    if height is None:
        height = len(entries) // width
    if height * width != len(entries):
        wanted = f"{height:,} rows" if context.height else "whole rows"
        raise InputError(
            f"{context.capital_subject} has {len(entries):,} entries, which do not make {wanted} "
            f"of {width:,}. Give the whole matrix, or correct the size."
        )
    limits.require_shape(height, width)
    if is_column_major is None and min(height, width) > 1:
        context.assumptions.append(
            f"The entries of {context.subject} were taken row by row. If they go column by column, "
            'as in MATLAB, Julia and R, add "order": "F" beside them.'
        )
    if is_column_major and height > 0:
        return gf2.from_entries(ones % height, ones // height, (height, width))
    return gf2.from_entries(ones // width, ones % width, (height, width))


def are_written_rows(items: list[Any], context: Context) -> bool:
    """Return whether the items are rows written out, as in `["110", "011"]` or `[1101, 1011]`."""
    if not items:
        return False
    texts = []
    for item in items:
        text = _as_text(item)
        if not _WRITTEN_ROWS.fullmatch(text):
            return False
        if cells.bit(text) is not None:  # "1" or "1.0" is an entry, and no row
            return len(items) == 1 and isinstance(item, str)
        texts.append(text)
    if any(isinstance(item, str) for item in items):
        return True
    # Numbers such as 10 and 11 could be indices, so their length must be that of a row.
    return {len(text) for text in texts} == {context.width or len(texts[0])}


def _as_text(item: Any) -> str:
    """Return a string, or a whole number alone or in a list of one, as text; else no text."""
    if isinstance(item, list) and len(item) == 1:
        item = item[0]
    if isinstance(item, str):
        return item.strip()
    if type(item) is int and item < _LONGEST_ROW_AS_A_NUMBER and item >= 0:
        return str(item)
    return ""


def from_written_rows(items: list[Any], context: Context) -> gf2.Matrix:
    """Return the matrix in items for which `are_written_rows` holds."""
    table = []
    for item in items:
        for line in _as_text(item).split("\n"):
            if line.strip() == "...":
                raise rows.left_out(context.subject)
            table += [list(row) for row in cells.in_line(line) if any(row)]
    return from_rows(table or [[]], context)


def _positions_of_ones(entries: list[Any], place: str) -> gf2.Indices:
    """Return where a list has ones. Refuse any entry that is not 0 or 1, naming its `place`."""
    if is_numbers(entries) and set(entries) <= {0, 1}:
        return np.flatnonzero(np.array(entries, bool))
    positions = []
    for position, entry in enumerate(entries):
        bit = cells.bit(entry.strip()) if isinstance(entry, str) else entry
        if isinstance(entry, str) and rows.ELLIPSIS.search(entry):
            raise rows.left_out(place)
        if bit not in (0, 1):
            raise InputError(
                f"Entry {position + 1} of {place} is {shown(entry)}; every entry must be 0 or 1. "
                f"{_advice(entry)}"
            )
        if bit == 1:
            positions.append(position)
    return np.array(positions, np.int64)


def _advice(entry: Any) -> str:
    """Return how to write what a matrix with this faulty entry seems to be meant as."""
    if isinstance(entry, list | dict):
        return 'A matrix is nested only two deep. Name several, as in {"hx": [[1, 1]], "hz": …}.'
    if entry == -1:
        return 'For a table of exponents, give the circulants\' size beside it, as "l": 31.'
    if type(entry) in (int, float):
        return (
            "Reduce whole numbers modulo 2 first. Write supports or places of ones with their "
            'size, as in {"shape": [2, 7], "rows": [[0, 2], [1, 6]]}.'
        )
    return "Write it as [[1, 1, 0], [0, 1, 1]]."
