"""Read and write MatrixMarket, with QDistRnd's `% Field:` line and its X + iZ for [X | Z].

It is read here and not by scipy, so that the declared size is checked before any memory is spent,
and a fault names its line.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from core import limits
from core.algebra import gf2
from core.errors import InputError, quoted
from core.formats.contents import Contents
from core.formats.encodings import numbered_lines

_BANNER = re.compile(r"^[ \t\"]*%%?[ \t]*MatrixMarket(.*)", re.I | re.M)
_BANNER_WORDS = (
    ("matrix",),
    ("coordinate", "array"),
    ("integer", "real", "pattern", "unsigned-integer", "complex"),
    ("general", "symmetric"),
)
_FIELD = re.compile(r"^[ \t]*%+[ \t]*Field:[ \t]*(\S+)", re.I | re.M)
_CHARACTERS_SEARCHED = 10_000


class _Banner(NamedTuple):
    """What the first line of a file says."""

    line: int
    is_coordinate: bool
    entry_type: str
    is_symmetric: bool


class _Line(NamedTuple):
    number: int
    words: list[str]


class _Entry(NamedTuple):
    """An entry's line, its place counting from 0, and the words of its value."""

    line: int
    row: int
    column: int
    value: list[str]


def detect(text: str) -> bool:
    """Return whether a text has MatrixMarket's banner near its start."""
    return bool(_BANNER.search(text, 0, _CHARACTERS_SEARCHED))


def write(matrix: gf2.Matrix) -> str:
    """Return a matrix as MatrixMarket, in the exact form that QDistRnd reads too."""
    entries = matrix.tocoo()
    lines = [
        "%%MatrixMarket matrix coordinate integer general",
        "% Field: GF(2)",
        "% Written by Balanced Product Explorer",
        f"{matrix.shape[0]} {matrix.shape[1]} {matrix.nnz}",
    ]
    for row, column in zip(entries.row, entries.col, strict=True):
        lines.append(f"{row + 1} {column + 1} 1")
    return "\n".join(lines) + "\n"


def read(text: str) -> Contents:
    """Return the matrix in a MatrixMarket file. A complex one becomes [X | Z]."""
    banner = _banner_of(text)
    lines, passed_over = _data_and_comments(text, banner.line)
    if not lines:
        raise InputError("The MatrixMarket file has no size line.")
    size_line, *entry_lines = lines
    height, width = _checked_shape(banner, size_line, len(entry_lines))
    if banner.is_coordinate:
        entries = _coordinate_entries(banner, entry_lines, height, width)
    else:
        entries = _array_entries(banner, entry_lines, height, width)

    is_complex = banner.entry_type == "complex"
    part_count = 2 if is_complex else 1
    ones: set[tuple[int, int]] = set()
    for entry in entries:
        for part in _parts_that_are_one(entry, part_count):
            offset = part * width  # the imaginary part goes in the right half
            if (entry.row, entry.column + offset) in ones:
                raise InputError(
                    f"Line {entry.line} repeats the entry at ({entry.row + 1}, {entry.column + 1})."
                )
            ones.add((entry.row, entry.column + offset))
            if banner.is_symmetric:
                ones.add((entry.column, entry.row + offset))
    rows = [row for row, _ in ones]
    columns = [column for _, column in ones]
    matrix = gf2.from_entries(rows, columns, (height, part_count * width))
    notes = ["The real part is X and the imaginary part is Z."] if is_complex else []
    return Contents("MatrixMarket", [("", matrix)], passed_over, notes, symplectic=is_complex)


def _banner_of(text: str) -> _Banner:
    """Return what the banner says. Refuse a kind of matrix, or a field, that cannot be read."""
    banner = next(_BANNER.finditer(text))
    words = re.findall(r"[a-z-]+", banner[1].lower())
    is_known = len(words) == len(_BANNER_WORDS) and all(
        word in allowed for word, allowed in zip(words, _BANNER_WORDS, strict=True)
    )
    if not is_known:
        raise InputError(
            f"The MatrixMarket banner says {quoted(banner[1].strip())}. It must be a matrix, "
            "coordinate or array; integer, real, complex or pattern; and general or symmetric."
        )
    field = _FIELD.search(text)
    if field and field[1].upper() != "GF(2)":
        raise InputError(f"The file is over the field {quoted(field[1])}; only GF(2) is supported.")
    _, layout, entry_type, symmetry = words
    line = text.count("\n", 0, banner.end()) + 1
    return _Banner(line, layout == "coordinate", entry_type, symmetry == "symmetric")


def _data_and_comments(text: str, banner_line: int) -> tuple[list[_Line], list[str]]:
    """Return the lines of numbers, and a description of each title and comment."""
    lines = []
    passed_over = []
    for number, line in numbered_lines(text):
        data = re.split(r"[%#]", line)[0] if number > banner_line else ""
        if data.strip():
            lines.append(_Line(number, data.split()))
        comment = line[len(data) :]
        if comment and number != banner_line and not _FIELD.match(line):
            passed_over.append(f"line {number}, {quoted(comment)}")
    return lines, passed_over


def _checked_shape(banner: _Banner, size_line: _Line, entry_count: int) -> tuple[int, int]:
    """Return the declared height and width. Refuse a file with more or fewer entries than due."""
    numbers = _whole_numbers(size_line, 3 if banner.is_coordinate else 2)
    height, width = numbers[:2]
    limits.require_shape(height, width)
    if banner.is_symmetric and height != width:
        raise InputError(f"A symmetric matrix must be square, not {height} × {width}.")
    if banner.is_coordinate:
        declared = numbers[2]
    elif banner.is_symmetric:
        declared = height * (height + 1) // 2
    else:
        declared = height * width
    if entry_count != declared:
        raise InputError(f"The file declares {declared:,} entries but holds {entry_count:,}.")
    return height, width


def _coordinate_entries(
    banner: _Banner, lines: list[_Line], height: int, width: int
) -> Iterator[_Entry]:
    """Yield the entries of lines that each start with a row and a column."""
    for line in lines:
        row, column = _whole_numbers(_Line(line.number, line.words[:2]), 2)
        if not (1 <= row <= height and 1 <= column <= width):
            raise InputError(
                f"Line {line.number} puts an entry at ({row}, {column}), outside the {height} × "
                f"{width} matrix. MatrixMarket counts from 1."
            )
        value = line.words[2:]
        if not value and banner.entry_type == "pattern":
            value = ["1"]
        yield _Entry(line.number, row - 1, column - 1, value)


def _array_entries(
    banner: _Banner, lines: list[_Line], height: int, width: int
) -> Iterator[_Entry]:
    """Yield entries that are listed column by column; if symmetric, from the diagonal down."""
    remaining = iter(lines)
    for column in range(width):
        first_row = column if banner.is_symmetric else 0
        for row in range(first_row, height):
            line = next(remaining)
            yield _Entry(line.number, row, column, line.words)


def _whole_numbers(line: _Line, count: int) -> list[int]:
    """Return a line's words as numbers. Refuse unless there are `count` of them."""
    are_numbers = all(re.fullmatch("[0-9]{1,18}", word) for word in line.words)
    if len(line.words) != count or not are_numbers:
        raise InputError(
            f"Line {line.number} should start with {count} whole numbers, not "
            f"{quoted(' '.join(line.words))}."
        )
    return [int(word) for word in line.words]


def _parts_that_are_one(entry: _Entry, part_count: int) -> list[int]:
    """Return which parts of a value are 1: 0 stands for the real part, and 1 for the imaginary.

    −1 counts as 1, since QDistRnd's files are over GF(2) unless they say otherwise.
    """
    try:
        values = [abs(float(word)) for word in entry.value]
    except ValueError:
        values = []
    if len(values) != part_count or not set(values) <= {0, 1}:
        raise InputError(
            f"Line {entry.line} has the value {quoted(' '.join(entry.value))}; every entry must "
            "be 0 or 1."
        )
    return [part for part, value in enumerate(values) if value == 1]
