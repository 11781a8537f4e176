"""Sizes that an input states, and the check that what was read agrees with them."""

from collections.abc import Sequence
from typing import NamedTuple

from core.algebra.gf2 import Matrix
from core.errors import InputError, counted, quoted
from core.formats.text import labels


class Size(NamedTuple):
    """What one place in an input says about a matrix's size. None is what it leaves unsaid."""

    source: str
    """The place, in words that can start a sentence."""
    rows: int | None = None
    columns: int | None = None
    qubits: int | None = None
    """The code's n. That is the number of columns, or half of it in [X | Z]."""
    entries: int | None = None
    """Rows times columns."""
    stored: int | None = None
    """The entries that a sparse form lists."""
    most_ones: int | None = None
    """The same, where stored zeros cannot be counted."""


def stated_rows(sizes: Sequence[Size]) -> int | None:
    """Return the number of rows that the last of the sizes to give one gives."""
    return next((size.rows for size in reversed(sizes) if size.rows is not None), None)


def stated_columns(sizes: Sequence[Size]) -> int | None:
    """Return the stated number of columns, or failing that of qubits."""
    numbers = [size.qubits for size in sizes] + [size.columns for size in sizes]
    return next((number for number in reversed(numbers) if number is not None), None)


def has_a_column_per_qubit(label: str, *, is_alone: bool) -> bool:
    """Return whether an input's n is about this matrix, and not only about a code made from it."""
    if labels.names_checks(label):
        return True
    return is_alone and labels.spellings(label).isdisjoint({"i", "r", "c"})


def require_agreement(
    sizes: Sequence[Size], matrix: Matrix, label: str = "", stored: int | None = None
) -> None:
    """Refuse a matrix that differs from any stated size.

    `stored` is the number of entries that the input listed, if it was in a sparse form.
    """
    height, width = matrix.shape
    possible_qubits = [width]
    if width % 2 == 0 and (not labels.names_checks(label) or "|" in label):
        possible_qubits.append(width // 2)
    for size in sizes:
        agrees = (
            size.rows in (None, height)
            and size.columns in (None, width)
            and size.qubits in (None, *possible_qubits)
            and size.entries in (None, height * width)
        )
        if not agrees:
            raise disagreement(size, (height, width), label)
        has_too_many = size.most_ones is not None and matrix.nnz > size.most_ones
        if has_too_many or size.stored not in (None, matrix.nnz, stored):
            announced = size.most_ones if has_too_many else size.stored
            raise InputError(
                f"{size.source} announces {announced:,} stored entries, but there are "
                f"{stored or matrix.nnz:,}. Give the whole matrix, or correct the number."
            )


def disagreement(size: Size, shape: tuple[int, int], label: str = "") -> InputError:
    """Return the error for a matrix of this shape, where `size` says otherwise."""
    if size.rows is not None and size.columns is not None:
        announced = f"{size.rows:,} × {size.columns:,} entries"
    elif size.rows is not None:
        announced = counted(size.rows, "row")
    elif size.columns is not None:
        announced = counted(size.columns, "column")
    elif size.qubits is not None:
        announced = counted(size.qubits, "qubit")
    else:
        announced = f"{size.entries:,} entries"
    subject = quoted(label) if labels.names_matrix(label) else "the matrix"
    return InputError(
        f"{size.source} announces {announced}, but {subject} is {shape[0]:,} × {shape[1]:,}. Give "
        "the whole matrix, or correct the size."
    )
