"""A JSON object that holds matrices: dense, as CSR arrays, or as each row's support.

The qldpc-challenge's files are of the last kind, with `n`, `checks.X` and `checks.Z`.
"""

import itertools
import json
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from core import limits
from core.algebra import gf2
from core.errors import InputError, quoted
from core.formats import numpy_files
from core.formats.contents import Contents
from core.formats.text import labels

_WIDTHS = ("n", "N", "num_qubits", "n_qubits", "columns", "num_cols", "ncols")
_COMMENT = re.compile(r"^[ \t]*(?://|#).*", re.MULTILINE)
_NAMES = {"hx", "hz", "h", "i", "r", "c", "checks", "rows", "supports"}


class Field(NamedTuple):
    name: str
    """The keys that lead to it, as in `checks X`."""
    value: Any
    width: int | None
    """The number of columns that is given beside it, or above."""


def read(text: str) -> Contents | None:
    """None unless this is a JSON object with such a matrix; the text grammar reads the rest."""
    fields = _parsed(text)
    is_challenge = {"checks X", "checks Z"} <= {field.name for field in fields}
    if is_challenge:
        wanted = [field for field in fields if field.name in ("checks X", "checks Z")]
    else:
        wanted = [field for field in fields if _is_wanted(field)]
    tables = [field.value for field in wanted if _is_table(field.value)]
    if not is_challenge and not all(_is_matrix(field.value) for field in wanted):
        return None
    if not (is_challenge or any(field.value for field in wanted)):
        return None
    indices = {j for table in tables for row in table for j in row}
    matrices, notes = [], []
    for name, value, width in wanted:
        if _is_compressed(value):
            matrix = _compressed(name, value, width)
        elif not _is_table(value):
            raise InputError(f"{quoted(name)} must be a list of supports.")
        elif is_challenge or _lists_supports(name, value, width, others_do=bool(indices - {0, 1})):
            start = 1 if width in indices and 0 not in indices and not is_challenge else 0
            matrix = _from_supports(name, value, width, start)
            notes = [f"Each list names the columns of a row's ones, counting from {start}."]
        else:
            matrix = gf2.binary(value, quoted(name))
        matrices.append((name, matrix))
    used = {field.name for field in wanted}.union(_WIDTHS)
    passed = [f"the comment {quoted(comment.strip())}" for comment in _COMMENT.findall(text)]
    others = dict.fromkeys(field.name for field in fields if field.name not in used)
    passed += [quoted(name) for name in others]
    return Contents("qldpc-challenge JSON" if is_challenge else "JSON", matrices, passed, notes)


def _parsed(text: str) -> list[Field]:
    if not text.lstrip().startswith(("{", "#", "//")):
        return []
    try:
        document = json.loads(_COMMENT.sub("", text), object_pairs_hook=_without_repeats)
        return list(_fields(Field("", document, None))) if isinstance(document, dict) else []
    except InputError:
        raise
    except (ValueError, RecursionError) as error:
        if re.search(r'"checks"\s*:\s*\{|"indptr"', text):
            raise InputError(f"The JSON does not parse: {error}.") from None
        return []


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, value in pairs:
        if key in found:
            raise InputError(f"The JSON gives {quoted(key)} twice; keep one.")
        found[key] = value
    return found


def _fields(field: Field) -> Iterator[Field]:
    name, value, width = field
    if not isinstance(value, dict) or _is_compressed(value):
        yield field
        return
    shape = value.get("shape")
    widths = [*(shape[1:2] if isinstance(shape, list) else []), *map(value.get, _WIDTHS)]
    width = next((number for number in widths if type(number) is int), width)
    for key, inner in value.items():
        yield from _fields(Field(f"{name} {key}".strip(), inner, width))


def _is_wanted(field: Field) -> bool:
    """Whether it is named like a check matrix, or is a matrix whatever its name."""
    last = field.name.rpartition(" ")[2]
    if _is_compressed(field.value):
        return True
    if not isinstance(field.value, list):
        return False
    is_named = last.lower() in _NAMES or labels.names_checks(last)
    if is_named and not labels.mentions_others(field.name):
        return True
    return _is_table(field.value) and _is_binary(field.value)


def _is_matrix(value: Any) -> bool:
    return _is_compressed(value) or _is_table(value)


def _is_table(value: Any) -> bool:
    return isinstance(value, list) and all(
        isinstance(row, list) and all(isinstance(j, int | float) for j in row) for row in value
    )


def _is_binary(table: list[list[int]]) -> bool:
    is_even = len(set(map(len, table))) == 1 and bool(table[0])
    return is_even and set(itertools.chain.from_iterable(table)) <= {0, 1}


def _is_compressed(value: Any) -> bool:
    return isinstance(value, dict) and "indptr" in value and "indices" in value


def _lists_supports(
    name: str, table: list[list[int]], width: int | None, *, others_do: bool
) -> bool:
    if "support" in name or not table:
        return True
    if any(len(set(row)) < len(row) for row in table):
        return False
    return others_do or (width is not None and any(len(row) != width for row in table))


def _from_supports(name: str, table: list[list[int]], width: int | None, start: int) -> gf2.Matrix:
    if width is None or width < 1:
        raise InputError(
            f'{quoted(name)} lists supports, so the JSON needs "n", the number of columns.'
        )
    limits.require_shape(len(table), width)
    for number, row in enumerate(table, 1):
        valid = all(type(j) is int and start <= j < start + width for j in row)
        if not valid or len(set(row)) < len(row):
            raise InputError(
                f"Row {number} of {quoted(name)} must list different whole numbers from {start} to "
                f"{start + width - 1}."
            )
    return gf2.from_supports([[j - start for j in row] for row in table], width)


def _compressed(name: str, parts: dict[str, Any], width: int | None) -> gf2.Matrix:
    indices, starts = parts["indices"], parts["indptr"]
    if not _is_table([indices, starts]) or not all(type(j) is int for j in (*indices, *starts)):
        raise InputError(f'"indices" and "indptr" of {quoted(name)} must list whole numbers.')
    if starts[-1:] != [len(indices)]:
        raise InputError(f'"indptr" of {quoted(name)} must end with the length of "indices".')
    if "shape" not in parts and width is None:
        raise InputError(f'{quoted(name)} needs "shape", as in [3, 7].')
    defaults = {"format": "csr", "shape": [len(starts) - 1, width], "data": [1] * len(indices)}
    return numpy_files.from_parts(defaults | parts, quoted(name))
