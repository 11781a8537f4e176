"""Turn a table whose rows or columns have names into a plain list of rows.

These are what pandas writes with `to_json` and `to_dict`, and lines such as `r1: [1, 1, 0]`.
"""

import re
from collections.abc import Iterable
from typing import Any

from core.errors import InputError, quoted
from core.formats.documents import keys
from core.formats.documents.context import Context
from core.formats.documents.values import has_containers, is_flat, is_numbers
from core.formats.text import labels

_NUMBERED = re.compile(r"(\D{0,40}?)(\d{1,9})")
_COLUMN_NAME = re.compile(r"(?:q|qubit|col|column|bit|v|var|b)[ _#]*\d+", re.I)
_CHECK_NAME = re.compile(r"(?:r|row|check|s|stabili[sz]er|g)[ _#]*\d+", re.I)
_INDEX_KEYS = ("index", "unnamed0", "name", "id")


def is_keyed_table(fields: dict[str, Any]) -> bool:
    """Return whether a dictionary holds the rows or columns of one table, under their names."""
    lines = list(fields.values())
    if not lines or any(labels.names_matrix(key) and not _is_letter(key) for key in fields):
        return False
    if all(map(is_numbers, lines)):
        return all(labels.names_row(key) or _COLUMN_NAME.fullmatch(key) for key in fields)
    return is_records(lines) and (len(lines) > 1 or len(lines[0]) > 1)


def _is_letter(key: str) -> bool:
    """Return whether a key is a letter such as a spreadsheet's columns have."""
    return len(key) == 1 and not labels.names_checks(key)


def is_records(items: list[Any]) -> bool:
    """Return whether the items are dictionaries of plain values, mostly numbers, with like keys."""
    if not items or not all(isinstance(item, dict) for item in items):
        return False
    first = items[0]
    numbers = [value for value in first.values() if isinstance(value, int | float)]
    if not numbers or len(numbers) < len(first) - 1:
        return False
    return all(item.keys() == first.keys() and not has_containers(item.values()) for item in items)


def as_columns(records: list[dict[str, Any]]) -> dict[str, list[Any]]:
    """Return records with like keys as a list for each key."""
    return {key: [record[key] for record in records] for key in records[0]}


def rows_of_records(records: list[dict[str, Any]], context: Context) -> list[list[Any]]:
    """Return a row for each record, without any field that only names or numbers the rows."""
    names = []
    for name in _in_order(records[0]):
        is_text = all(isinstance(record[name], str) for record in records)
        if is_text or keys.plain(name) in _INDEX_KEYS:
            context.passed_over.append(f"{quoted(name)}, which names the rows")
        else:
            names.append(name)
    return [[record[name] for name in names] for record in records]


def rows_of_keyed_table(fields: dict[str, Any], context: Context) -> list[list[Any]]:
    """Return the rows of a dictionary for which `is_keyed_table` holds."""
    outer_names = _in_order(fields)
    lines = [fields[name] for name in outer_names]
    if is_flat(lines[0]):
        are_columns = _lists_are_columns(outer_names, lines, context)
    else:
        inner_names = _in_order(lines[0])
        lines = [[line[name] for name in inner_names] for line in lines]
        are_columns = _dictionaries_are_columns(outer_names, inner_names, context)
    return transposed(lines, context) if are_columns else lines


def transposed(columns: list[list[Any]], context: Context) -> list[list[Any]]:
    """Return the rows that a list of columns makes."""
    for number, column in enumerate(columns, 1):
        if len(column) != len(columns[0]):
            raise InputError(
                f"The columns of {context.subject} are ragged: column {number} has {len(column)} "
                f"entries but column 1 has {len(columns[0])}."
            )
    return [list(row) for row in zip(*columns, strict=True)]


def _in_order(names: Iterable[str]) -> list[str]:
    """Return names in their own order, or by number if a program sorted them as 1, 10, 2."""
    names = list(names)
    numbered = [match for match in map(_NUMBERED.fullmatch, names) if match]
    is_one_series = len(numbered) == len(names) and len({match[1] for match in numbered}) == 1
    if is_one_series and names == sorted(names):
        return [match[0] for match in sorted(numbered, key=lambda match: int(match[2]))]
    return names


def _lists_are_columns(names: list[str], lists: list[list[Any]], context: Context) -> bool:
    """Return whether named lists are columns. Unless a name or a size says so, they are rows."""
    if _COLUMN_NAME.fullmatch(names[0]):
        return True
    if _CHECK_NAME.fullmatch(names[0]):
        return False
    by_size = _columns_by_size(len(names), len(lists[0]), context)
    if by_size is None and len(names) >= len(lists[0]):
        context.assumptions.append(
            "Each numbered list was taken as a row. If they are columns, transpose the matrix."
        )
    return bool(by_size)


def _dictionaries_are_columns(outer: list[str], inner: list[str], context: Context) -> bool:
    """Return whether the outer keys name columns, as pandas writes them unless told otherwise."""
    if _COLUMN_NAME.fullmatch(outer[0]) or _CHECK_NAME.fullmatch(inner[0]):
        return True
    if _COLUMN_NAME.fullmatch(inner[0]) or _CHECK_NAME.fullmatch(outer[0]):
        return False
    by_size = _columns_by_size(len(outer), len(inner), context)
    if by_size is not None:
        return by_size
    if len(outer) < len(inner):
        # pandas' default would give more checks than qubits, so it may well not be the default.
        raise InputError(
            f"{context.capital_subject} could be {len(outer):,} × {len(inner):,} or "
            f"{len(inner):,} × {len(outer):,}, since nothing says whether the outer keys are rows "
            'or columns. In pandas, write it with to_json(orient="split").'
        )
    context.assumptions.append(
        "The outer keys were taken as columns, as pandas writes them by default. If they are "
        "rows, transpose the matrix."
    )
    return True


def _columns_by_size(outer_count: int, inner_count: int, context: Context) -> bool | None:
    """Return whether the stated size makes the outer keys columns, or None if it does not tell."""
    if outer_count == inner_count:
        return None
    if context.width is not None:
        return context.width == outer_count
    if context.height is not None:
        return context.height == inner_count
    return None
