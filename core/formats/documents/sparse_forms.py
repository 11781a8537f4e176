"""Build a matrix from a list of where its entries are: supports, coordinates, CSR or CSC.

As in scipy, an entry that is listed twice adds up, here modulo 2.
"""

from typing import Any

import numpy as np

from core import limits
from core.algebra import gf2
from core.errors import InputError
from core.formats.documents import keys
from core.formats.documents.context import Context, Record
from core.formats.documents.values import is_numbers, numbers_in, shown, whole_number


def from_supports(table: list[list[Any]], context: Context) -> gf2.Matrix:
    """Return the matrix whose rows have their ones in the listed columns."""
    width = context.width
    if not width:
        raise InputError(
            f"{context.capital_subject} has numbers other than 0 and 1. If it lists supports, it "
            'needs "n", the number of columns, as in {"n": 7, "hx": [[0, 2], [1, 6]]}.'
        )
    limits.require_shape(len(table), width)
    limits.require_ones(sum(map(len, table)))
    numbers = numbers_in(table) | context.other_numbers
    base = _base(context, has_zero=0 in numbers, reaches_end=width in numbers, is_empty=not numbers)
    supports = []
    for number, row in enumerate(table, 1):
        columns = [whole_number(column) for column in row]
        support = {column - base for column in columns if column is not None}
        if len(support) < len(row) or not all(0 <= column < width for column in support):
            raise InputError(
                f"Row {number} of {context.subject} must list different whole numbers from {base} "
                f"to {base + width - 1}."
            )
        supports.append(sorted(support))
    context.notes.append(f"Each list names the columns of a row's ones, counting from {base}.")
    return gf2.from_supports(supports, width)


def from_coordinates(
    rows: list[Any], columns: list[Any], values: list[Any] | None, context: Context
) -> gf2.Matrix:
    """Return the matrix with the given values, or ones, at each (row, column)."""
    row_indices = _indices(rows, "row indices", context)
    column_indices = _indices(columns, "column indices", context)
    if len(rows) != len(columns):
        raise InputError(
            f"{context.capital_subject} has {len(rows):,} row indices but {len(columns):,} "
            "column indices."
        )
    last_row = int(row_indices.max(initial=-1))
    last_column = int(column_indices.max(initial=-1))
    base = _base(
        context,
        has_zero=0 in row_indices or 0 in column_indices,
        reaches_end=last_row == context.height or last_column == context.width,
        is_empty=not rows,
    )
    context.notes.append(f"The entries are listed by row and column, counting from {base}.")
    return _matrix(row_indices - base, column_indices - base, values, base, context)


def from_compressed(record: Record, context: Context) -> gf2.Matrix:
    """Return a matrix in CSR or CSC form: indices, and pointers to where each row or column starts.

    The first pointer shows whether the indices count from 0, or from 1 as in Julia.
    """
    pointers_key = record.key_of(keys.POINTERS) or ""
    pointers = _indices(record.take(keys.POINTERS), "pointers", context)
    listed = record.take(("indices", *keys.COLUMN_INDICES, *keys.ROW_INDICES))
    indices = _indices(listed, "indices", context)
    base = int(pointers[0]) if len(pointers) else -1
    lengths = np.diff(pointers)
    if base not in (0, 1) or (lengths < 0).any() or pointers[-1] - base != len(indices):
        raise InputError(
            f"“{pointers_key}” of {context.subject} must rise from 0 to the number of indices, "
            f"{len(indices):,}. A CSR matrix looks like "
            '{"shape": [2, 3], "indptr": [0, 2, 3], "indices": [0, 1, 2]}.'
        )
    by_columns = _is_by_columns(keys.plain(pointers_key), record, len(lengths), context)
    side = "columns" if by_columns else "rows"
    stated = context.width if by_columns else context.height
    if stated not in (None, len(lengths)):
        raise InputError(
            f"“{pointers_key}” of {context.subject} marks out {len(lengths):,} {side}, but "
            f"{stated:,} are stated. Give the whole matrix, or correct the size."
        )
    if (context.height if by_columns else context.width) is None:
        raise InputError(f'{context.capital_subject} needs "shape", as in [3, 7].')
    owners = np.repeat(np.arange(len(lengths)), lengths)
    values = record.take(keys.VALUES)
    if by_columns:
        return _matrix(indices - base, owners, values, base, context, width=len(lengths))
    return _matrix(owners, indices - base, values, base, context, height=len(lengths))


def _is_by_columns(pointers_name: str, record: Record, count: int, context: Context) -> bool:
    """Return whether `count` pointers mark out columns, as in CSC, and not rows."""
    layout = record.take(("format", "layout"), str)
    if pointers_name != "indptr":
        return pointers_name in keys.COLUMN_POINTERS
    if layout is not None:
        if "csr" not in layout.lower() and "csc" not in layout.lower():
            raise InputError(f"The sparse format {shown(layout)} is unknown; save it as CSR.")
        return "csc" in layout.lower()
    if context.height == context.width == count:
        context.assumptions.append(
            f'{context.capital_subject} is square and has no "format", so it was read as CSR. '
            'If it is CSC, add "format": "csc".'
        )
    return context.height not in (None, count) and context.width == count


def _base(context: Context, *, has_zero: bool, reaches_end: bool, is_empty: bool) -> int:
    """Return the number of the first row and column: 0 or 1.

    `reaches_end` says that an index equals a stated size, which only one that counts from 1 can.
    """
    if context.base is not None:
        return context.base
    if has_zero or is_empty:
        return 0
    if reaches_end:
        return 1
    # With no size to go by, a first row and column that are both empty are the less likely.
    base = 1 if context.width is None and context.height is None else 0
    context.assumptions.append(
        f"Nothing shows whether indices count from 0 or from 1, so {base} was taken."
    )
    return base


def _indices(numbers: Any, description: str, context: Context) -> gf2.Indices:
    """Return a list of whole numbers as an array. `description` says what they are."""
    if not isinstance(numbers, list):
        raise InputError(f"{context.capital_subject} has no list of {description}.")
    limits.require_ones(len(numbers))
    whole = [whole_number(number) for number in numbers]
    if None in whole:
        raise InputError(
            f"The {description} of {context.subject} must be whole numbers from 0, but one is "
            f"{shown(numbers[whole.index(None)])}."
        )
    return np.array(whole, np.int64)


def _matrix(
    rows: gf2.Indices,
    columns: gf2.Indices,
    values: list[Any] | None,
    base: int,
    context: Context,
    *,
    height: int | None = None,
    width: int | None = None,
) -> gf2.Matrix:
    """Return the matrix with entries at places that count from 0. `base` is for messages."""
    height = context.height if height is None else height
    width = context.width if width is None else width
    if height is None or width is None:
        height = int(rows.max(initial=-1)) + 1 if height is None else height
        width = int(columns.max(initial=-1)) + 1 if width is None else width
        context.assumptions.append(
            f"No whole shape is stated, so the largest indices were taken to make it {height:,} × "
            f"{width:,}."
        )
    limits.require_shape(height, width)
    outside = np.flatnonzero((rows < 0) | (rows >= height) | (columns < 0) | (columns >= width))
    if outside.size:
        place = (int(rows[outside[0]]) + base, int(columns[outside[0]]) + base)
        raise InputError(
            f"{context.capital_subject} has an entry at {place}, outside its stated shape of "
            f"{height:,} × {width:,}, counting from {base}."
        )
    context.stored = len(rows)
    if values is not None:
        is_one = _binary_values(values, len(rows), context)
        rows = rows[is_one]
        columns = columns[is_one]
    matrix = gf2.from_entries(rows, columns, (height, width))
    if matrix.nnz < len(rows):
        context.assumptions.append("An entry that is listed more than once was added up modulo 2.")
    return matrix


def _binary_values(values: list[Any], count: int, context: Context) -> Any:
    """Return, for each of `count` stored values, whether it is 1. Refuse any but 0 and 1."""
    if len(values) != count:
        raise InputError(
            f"{context.capital_subject} has {count:,} places but {len(values):,} values."
        )
    if not is_numbers(values) or not set(values) <= {0, 1}:
        wrong = next(value for value in values if value not in (0, 1))
        raise InputError(
            f"One of the values of {context.subject} is {shown(wrong)}; each must be 0 or 1."
        )
    return np.array(values, bool)
