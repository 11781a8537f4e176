"""The keys under which programs store a matrix's parts and sizes.

Keys are compared in their `plain` spelling, so `n_rows`, `nRows` and `NROWS` are the same.
"""

import re
from collections.abc import Mapping
from typing import Any

from core.errors import InputError, quoted
from core.formats.documents.values import is_flat, whole_number
from core.formats.sizes import Size

# Sizes.
SHAPE = ("shape", "denseshape", "matrixshape", "size", "dims", "dim", "dimensions")
HEIGHT = ("rows", "nrows", "nrow", "numrows", "rowcount", "height", "numchecks", "nchecks", "m")
WIDTH = ("columns", "cols", "ncols", "ncol", "numcols", "ncolumns", "numcolumns", "width")
QUBITS = ("n", "numqubits", "nqubits", "qubits")
STORED = ("nnz", "nonzeros")
METADATA = ("meta", "metadata", "params", "parameters", "info", "header", "attrs", "properties")
# Beside several matrices, these may as well describe a lattice or the code as a whole.
_ONLY_FOR_ONE_MATRIX = {
    "size", "dims", "dim", "dimensions", "height", "width", "numchecks", "nchecks", "m", *STORED,
}  # fmt: skip

# The parts of a sparse matrix.
ROW_INDICES = (
    "row", "rows", "rowind", "rowidx", "rowindex", "rowindices", "rowval", "check", "checkindex",
    "i",
)  # fmt: skip
COLUMN_INDICES = (
    "col", "cols", "column", "columns", "colind", "colidx", "colindex", "colindices", "colval",
    "columnindex", "columnindices", "qubit", "qubitindex", "bit", "variable", "j",
)  # fmt: skip
ROW_POINTERS = ("rowptr", "rowpointers", "rowoffsets", "crowindices")
COLUMN_POINTERS = ("colptr", "colpointers", "coloffsets", "ccolindices")
POINTERS = ("indptr", *ROW_POINTERS, *COLUMN_POINTERS)
VALUES = ("data", "values", "value", "vals", "val", "nzval", "entry", "v", "x")
ORDER = ("order", "layout")
ROW_ORDER_FLAGS = ("corder", "rowmajor")
COLUMN_ORDER_FLAGS = ("fortranorder", "columnmajor")
ORDER_FLAGS = (*ROW_ORDER_FLAGS, *COLUMN_ORDER_FLAGS)
BASE = ("base", "indexbase")

# One list that holds the whole matrix. The earlier of two keys is taken.
SUPPORTS = ("supports", "support", "rowsupports")
COORDINATES = ("coordinates", "coords", "triples", "triplets", "positions", "ones", "nonzeros")
COLUMNS = ("columns", "cols")
WHOLE_MATRIX = (
    *SUPPORTS, *COORDINATES, "rows", "indices", "data", "values", "entries", "elements", "matrix",
    "array", "ndarray", *COLUMNS,
)  # fmt: skip


def plain(key: str) -> str:
    """Return a key in lower case, without underscores, spaces or other signs."""
    return re.sub(r"[\W_]", "", key.lower())


def stated_sizes(fields: Mapping[str, Any], *, is_one_matrix: bool) -> dict[str, Size]:
    """Return the sizes that a dictionary states, each under its key.

    `is_one_matrix` says that the dictionary holds a single matrix, so that any size is that one's.
    """
    sizes = {}
    for key, value in fields.items():
        name = plain(key)
        if name in _ONLY_FOR_ONE_MATRIX and not is_one_matrix:
            continue
        if name == "m" and not _m_counts_rows(fields):
            continue
        if key == "N" and "n" in fields:
            continue
        size = _size_in(quoted(key), name, value)
        if size:
            sizes[key] = size
    return sizes


def sizes_in_metadata(fields: Mapping[str, Any]) -> list[Size]:
    """Return the sizes that a dictionary states one level down, under a key such as `metadata`."""
    sizes: list[Size] = []
    for key, value in fields.items():
        if isinstance(value, dict) and plain(key) in METADATA:
            sizes += stated_sizes(value, is_one_matrix=False).values()
    return sizes


def _m_counts_rows(fields: Mapping[str, Any]) -> bool:
    """Return whether `m` goes with `n`, and not with the `l` of a bicycle code."""
    names = {plain(key) for key in fields}
    return "n" in names and names.isdisjoint({"l", "ell"})


def _size_in(source: str, name: str, value: Any) -> Size | None:
    """Return the size that one key and its value state, if they state one."""
    if name in SHAPE:
        sides = _sides(value)
        if len(sides) == 2:
            return Size(source, rows=sides[0], columns=sides[1])
        if len(sides) == 1 and name == "shape":
            return Size(source, entries=sides[0])
        if isinstance(value, list) and "shape" in name and value:
            raise InputError(f"{source} must be two whole numbers, as in [3, 7].")
        return None
    number = whole_number(value)
    if number is None:
        return None
    if name in HEIGHT:
        return Size(source, rows=number)
    if name in WIDTH:
        return Size(source, columns=number)
    if name in QUBITS:
        return Size(source, qubits=number)
    if name in STORED:
        return Size(source, stored=number)
    return None


def _sides(value: Any) -> list[int]:
    """Return the numbers in `[3, 7]`, `"3x7"` or `{"rows": 3, "cols": 7}`; else none."""
    if isinstance(value, str) and re.fullmatch(r"[(\[]?\d+ ?[,x×] ?\d+[)\]]?", value):
        value = re.findall(r"\d+", value)
    elif isinstance(value, dict) and len(value) == 2:
        by_name = {plain(key): side for key, side in value.items()}
        value = [by_name[name] for name in (*HEIGHT, *WIDTH, "n") if name in by_name]
    if not is_flat(value) or len(value) > 2:
        return []
    sides = [whole_number(side) for side in value]
    return [side for side in sides if side is not None] if None not in sides else []
