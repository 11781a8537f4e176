"""Turn a parsed value into a matrix. Every document, in whichever language, comes through here.

| The value | Example |
| --- | --- |
| Dense rows | `[[1, 1, 0], [0, 1, 1]]`, or `["110", "011"]` |
| Flat, with a size | `{"shape": [2, 3], "data": [1, 1, 0, 0, 1, 1]}` |
| Supports | `{"n": 3, "rows": [[0, 1], [1, 2]]}` |
| Coordinates | `{"shape": [2, 3], "row": [0, 0, 1, 1], "col": [0, 1, 1, 2]}`, or triples |
| CSR or CSC | `{"shape": [2, 3], "indptr": [0, 2, 4], "indices": [0, 1, 1, 2]}` |
| Named rows or columns | `{"q1": [1, 0], "q2": [1, 1], "q3": [0, 1]}` |
"""

from typing import Any

from core import limits
from core.algebra import gf2
from core.errors import InputError, quoted
from core.formats import sizes
from core.formats.documents import dense_forms, keyed_tables, keys, sparse_forms
from core.formats.documents.context import Context, Record
from core.formats.documents.values import is_flat, is_numbers, is_table, numbers_in
from core.formats.sizes import Size

EXAMPLES = '[[1, 1, 0], [0, 1, 1]], or {"shape": [2, 3], "data": [1, 1, 0, 0, 1, 1]}'
_COLUMN_ORDERS = ("f", "fortran", "column", "columnmajor", "colmajor")
_ROW_ORDERS = ("c", "row", "rowmajor")


def matrix_of(value: Any, context: Context) -> gf2.Matrix:
    """Return the matrix that a value stands for. Refuse it unless every stated size agrees."""
    if isinstance(value, dict):
        matrix = _from_dictionary(value, context)
    else:
        matrix = _from_list(value, keys.plain(context.name.rpartition(" ")[2]), context)
    stated = context.sizes
    if not context.has_a_column_per_qubit:
        stated = [size for size in stated if size.qubits is None]
    sizes.require_agreement(stated, matrix, context.name, context.stored)
    return matrix


def is_sparse_record(fields: dict[str, Any]) -> bool:
    """Return whether a dictionary holds the parts of a sparse matrix."""
    record = Record(fields)
    return record.key_of(keys.POINTERS) is not None or _has_coordinates(record)


def _has_coordinates(record: Record) -> bool:
    """Return whether a record has a list of rows and a list of columns, and no table of entries."""
    rows = record.peek(keys.ROW_INDICES)
    columns = record.peek(keys.COLUMN_INDICES)
    return is_numbers(rows) and is_numbers(columns) and is_flat(record.peek(keys.VALUES) or [])


def _from_dictionary(fields: dict[str, Any], context: Context) -> gf2.Matrix:
    """Return the matrix in a dictionary, and note the keys that played no part."""
    if keyed_tables.is_keyed_table(fields):
        return _from_keyed_table(fields, context)
    fields = _with_places_as_columns(fields, context)
    record = Record(fields)
    context.sizes += keys.sizes_in_metadata(fields)
    for key, size in keys.stated_sizes(fields, is_one_matrix=True).items():
        context.sizes.append(size)
        del record.unused[key]
    if record.peek(keys.BASE, int) in (0, 1):
        context.base = int(record.take(keys.BASE, int))

    if record.key_of(keys.POINTERS):
        matrix = sparse_forms.from_compressed(record, context)
    elif _has_coordinates(record):
        rows = record.take(keys.ROW_INDICES)
        columns = record.take(keys.COLUMN_INDICES)
        matrix = sparse_forms.from_coordinates(rows, columns, record.take(keys.VALUES), context)
    else:
        matrix = _from_record_with_one_list(record, context)
    context.passed_over += [quoted(f"{context.name} {key}".strip()) for key in record.unused]
    return matrix


def _from_keyed_table(fields: dict[str, Any], context: Context) -> gf2.Matrix:
    """Return the matrix in named rows or columns. Columns named `row` and `col` are coordinates."""
    if all(isinstance(column, dict) for column in fields.values()):
        names = list(next(iter(fields.values())))
        columns = {key: [column[name] for name in names] for key, column in fields.items()}
        if is_sparse_record(columns):
            return _from_dictionary(columns, context)
        if is_sparse_record(keyed_tables.as_columns(list(fields.values()))):
            return _from_list(list(fields.values()), "", context)
    return _from_list(keyed_tables.rows_of_keyed_table(fields, context), "", context)


def _from_record_with_one_list(record: Record, context: Context) -> gf2.Matrix:
    """Return the matrix in a record that holds it under one key, such as `data` or `rows`."""
    _take_axis_names(record, context)
    key = record.key_of(keys.WHOLE_MATRIX)
    if key is None:
        raise InputError(f"{context.capital_subject} holds no entries. Write it as {EXAMPLES}.")
    name = keys.plain(key)
    entries = record.unused.pop(key)
    if name in ("indices", *keys.COORDINATES) and is_table(entries) and entries:
        values = record.peek(keys.VALUES)
        if is_flat(values) and all(len(row) == len(entries[0]) for row in entries):
            return _from_index_table(entries, record.take(keys.VALUES), context)
    if name in keys.COLUMNS:
        return _from_columns(entries, context)
    if is_flat(entries) and not dense_forms.are_written_rows(entries, context):
        return dense_forms.from_flat(entries, _is_column_major(record), context)
    if name == "rows" and is_table(record.peek(keys.VALUES)):
        return _from_lists_of_lists(entries, record.take(keys.VALUES), context)
    return _from_list(entries, name, context)


def _take_axis_names(record: Record, context: Context) -> None:
    """Turn the names of the rows and columns beside a table, as pandas writes them, into sizes."""
    data = record.peek(("data", "values", "matrix"))
    if not data or is_flat(data):
        return
    key = record.key_of(("index", "rows"))
    if key and is_flat(record.unused[key]):
        context.sizes.append(Size(quoted(key), rows=len(record.unused.pop(key))))
    key = record.key_of(keys.COLUMNS)
    if key and is_flat(record.unused[key]):
        context.sizes.append(Size(quoted(key), columns=len(record.unused.pop(key))))


def _with_places_as_columns(fields: dict[str, Any], context: Context) -> dict[str, Any]:
    """Return pandas' `{"columns": ["row", "col"], "data": [[0, 1], …]}` as a list for each column.

    Any other dictionary is returned as it is.
    """
    names = fields.get("columns")
    table = fields.get("data")
    if not (is_flat(names) and is_table(table) and names and table):
        return fields
    if len(names) != len(table[0]) or not is_sparse_record({str(name): [] for name in names}):
        return fields
    others = {key: value for key, value in fields.items() if key not in ("columns", "data")}
    columns = keyed_tables.transposed(table, context)
    return others | dict(zip(map(str, names), columns, strict=True))


def _is_column_major(record: Record) -> bool | None:
    """Return whether a record says that its flat list goes column by column, or None if silent."""
    order = keys.plain(record.peek(keys.ORDER, str) or "")
    if order in (*_COLUMN_ORDERS, *_ROW_ORDERS):
        record.take(keys.ORDER, str)
        return order in _COLUMN_ORDERS
    if record.key_of(keys.ROW_ORDER_FLAGS, bool):
        return not record.take(keys.ROW_ORDER_FLAGS, bool)
    is_column_major: bool | None = record.take(keys.COLUMN_ORDER_FLAGS, bool)
    return is_column_major


def _from_index_table(table: list[list[Any]], values: list[Any], context: Context) -> gf2.Matrix:
    """Return the matrix from torch's two lists of indices, or TensorFlow's list of pairs."""
    is_two_lists = len(table) == 2 and len(table[0]) == len(values)
    is_pairs = len(table) == len(values) and len(table[0]) == 2
    if is_two_lists and is_pairs:
        is_two_lists = not any("dense" in size.source for size in context.sizes)  # dense_shape
    if is_two_lists:
        return sparse_forms.from_coordinates(table[0], table[1], values, context)
    if not is_pairs:
        raise InputError(
            f"{context.capital_subject} has {len(values):,} values, but its indices are "
            f"{len(table):,} lists of {len(table[0]):,}. Give a row and a column for each value."
        )
    rows, columns = keyed_tables.transposed(table, context)
    return sparse_forms.from_coordinates(rows, columns, values, context)


def _from_lists_of_lists(
    supports: list[Any], values: list[list[Any]], context: Context
) -> gf2.Matrix:
    """Return a matrix in scipy's LIL form: each row's columns, and the values in those columns."""
    if not is_table(supports) or list(map(len, supports)) != list(map(len, values)):
        raise InputError(f"The rows of {context.subject} and their values differ in length.")
    context.sizes.append(Size(quoted("rows"), rows=len(supports)))
    context.base = context.base or 0
    rows = [row for row, support in enumerate(supports, context.base) for _ in support]
    columns = [column for support in supports for column in support]
    flat_values = [value for row in values for value in row]
    return sparse_forms.from_coordinates(rows, columns, flat_values, context)


def _from_columns(columns: list[Any], context: Context) -> gf2.Matrix:
    """Return the matrix whose columns are listed, densely or as supports."""
    turned = Context(context.name, base=context.base)
    turned.sizes = [Size("", columns=context.height)]
    matrix = _from_list(columns, "", turned)
    context.notes.append("Each list was read as a column.")
    context.assumptions += turned.assumptions
    return gf2.mod2(matrix.T)


def _from_list(value: Any, key: str, context: Context) -> gf2.Matrix:
    """Return the matrix in a list or a string. `key` is the plain name that it stands under."""
    items: list[Any] = value if isinstance(value, list) else [str(value)]
    if keyed_tables.is_records(items):
        fields = keyed_tables.as_columns(items)
        if is_sparse_record(fields):
            return _from_dictionary(fields, context)
        items = keyed_tables.rows_of_records(items, context)
    if dense_forms.are_written_rows(items, context):
        return dense_forms.from_written_rows(items, context)
    if items and is_flat(items):
        return dense_forms.from_flat(items, None, context)
    limits.require_ones(len(items))
    if is_table(items):
        if _lists_coordinates(items, key, context):
            rows, columns, *values = keyed_tables.transposed(items, context)
            values_or_none = values[0] if values else None
            return sparse_forms.from_coordinates(rows, columns, values_or_none, context)
        if _lists_supports(items, key, context):
            return sparse_forms.from_supports(items, context)
    return dense_forms.from_rows(items, context)


def _lists_coordinates(table: list[list[Any]], key: str, context: Context) -> bool:
    """Return whether each row of a table is (row, column) or (row, column, value)."""
    lengths = set(map(len, table))
    if lengths not in ({2}, {3}) or key in keys.SUPPORTS:
        return False
    if key in keys.COORDINATES:
        return True
    if numbers_in(table) <= {0, 1}:
        return False
    if lengths == {3}:
        # A support in rising order does not end in 0 or 1, and a value is nothing else.
        ends_in_values = all(row[2] in (0, 1) for row in table)
        return ends_in_values and (key == "entries" or context.height not in (None, len(table)))
    if context.height is None or len(table) <= context.height:
        return False
    return all(row[0] <= context.height for row in table)


def _lists_supports(table: list[list[Any]], key: str, context: Context) -> bool:
    """Return whether each row of a table names the columns of its ones, and is not its entries."""
    if "support" in key or "support" in context.name.lower() or not table:
        return True
    if any(len(set(row)) < len(row) for row in table):
        return False
    if key in keys.VALUES and all(len(row) == context.width for row in table):
        return False  # it has the stated shape, so a number above 1 is a faulty entry
    if not numbers_in(table) | context.other_numbers <= {0, 1}:
        return True
    has_width = context.width is not None and context.has_a_column_per_qubit
    return has_width and any(len(row) != context.width for row in table)
