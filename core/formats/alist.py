"""Read and write alist files.

A file has the numbers of columns and rows, their largest weights, and every column's and row's
weight. It then lists the ones of each column, and again those of each row, counting from 1.
That is MacKay's order. The ldpc package puts rows before columns, and nothing in a file says which.
"""

import itertools
import re
from collections.abc import Iterator
from typing import NamedTuple

from core import limits
from core.algebra import gf2
from core.errors import InputError, quoted
from core.formats.contents import Contents
from core.formats.encodings import numbered_lines

_TITLE_START = re.compile(r"[^\W\d]|%")
_NUMBERS_IN_HEADER = 4
_PADDING = 0


class _Line(NamedTuple):
    number: int
    words: list[str]


def _data_lines(text: str) -> Iterator[_Line]:
    """Yield the lines of numbers, after any title and without comments."""
    in_title = True
    for number, line in numbered_lines(text):
        words = line.split("#")[0].split()
        if not words or (in_title and _TITLE_START.match(words[0])):
            continue
        in_title = False
        yield _Line(number, words)


def detect(text: str) -> bool:
    """Return whether a text starts as an alist does: two lines of two numbers, then weights."""
    head = [line.words for line in itertools.islice(_data_lines(text), 4)]
    if len(head) < 3:
        return False
    if not all(len(words) == 2 and "".join(words).isdecimal() for words in head[:2]):
        return False
    width, height = head[0]
    if len(head[2]) != 2:
        return len(head) == 4 or height == "0"
    # With two columns it looks much like an edge list, or a matrix under a line with its shape.
    return len(head) == 4 and width == "2" and height == str(len(head[3]))


def write(matrix: gf2.Matrix) -> str:
    """Return a matrix as an alist, columns first, with each list padded by zeros."""
    height, width = matrix.shape
    column_weights = gf2.column_weights(matrix).tolist()
    row_weights = gf2.row_weights(matrix).tolist()
    heaviest_column = max(column_weights, default=0)
    heaviest_row = max(row_weights, default=0)
    limits.require_unpacked(2 * (width * heaviest_column + height * heaviest_row))
    lines = [
        [width, height],
        [heaviest_column, heaviest_row],
        column_weights,
        row_weights,
        *_padded_lists(gf2.mod2(matrix.T), heaviest_column),
        *_padded_lists(matrix, heaviest_row),
    ]
    return "".join(" ".join(map(str, line)) + "\n" for line in lines)


def _padded_lists(matrix: gf2.Matrix, length: int) -> Iterator[list[int]]:
    """Yield the columns of each row's ones, counting from 1, padded to `length`."""
    for row in range(matrix.shape[0]):
        columns = [column + 1 for column in gf2.support(matrix, row)]
        yield columns + [_PADDING] * (length - len(columns))


def read(text: str) -> Contents:
    """Return the matrix in an alist. Refuse one whose columns and rows tell different stories."""
    numbers = _numbers_in(text)
    width, height = numbers[:2]
    limits.require_shape(height, width)
    lists_start = _NUMBERS_IN_HEADER + width + height
    weights = numbers[_NUMBERS_IN_HEADER:lists_start]
    indices = [index - 1 for index in numbers[lists_start:] if index != _PADDING]
    if len(weights) < width + height or len(indices) != sum(weights):
        raise InputError(
            f"The alist's header promises {width + height:,} lists with {sum(weights):,} indices "
            f"in all, but {len(indices):,} follow."
        )
    limits.require_ones(len(indices) // 2)

    remaining = iter(indices)
    by_columns = {(row, column) for column, row in _listed(weights[:width], remaining)}
    by_rows = set(_listed(weights[width:], remaining))
    if by_columns != by_rows:
        row, column = min(by_columns ^ by_rows)
        raise InputError(
            f"The alist's two halves disagree about the entry at ({row + 1}, {column + 1})."
        )
    if 2 * len(by_rows) != len(indices):
        raise InputError("The alist names an entry twice in one list.")
    rows = [row for row, _ in by_rows]
    columns = [column for _, column in by_rows]
    matrix = gf2.from_entries(rows, columns, (height, width))
    return Contents("alist", [("", matrix)], _titles_and_comments(text), either_way_round=True)


def _numbers_in(text: str) -> list[int]:
    """Return every number in an alist, in order."""
    numbers: list[int] = []
    for line in _data_lines(text):
        for word in line.words:
            if not re.fullmatch("[0-9]{1,18}", word):
                raise InputError(
                    f"Line {line.number} of the alist has {quoted(word)}, not a number."
                )
        numbers += map(int, line.words)
    return numbers


def _listed(weights: list[int], indices: Iterator[int]) -> Iterator[tuple[int, int]]:
    """Yield (the number of a list, an index in it), taking as many indices as each weight says."""
    for number, weight in enumerate(weights):
        for index in itertools.islice(indices, weight):
            yield number, index


def _titles_and_comments(text: str) -> list[str]:
    """Return a description of each title and comment."""
    first_data_line = next(_data_lines(text)).number
    pieces = []
    for number, line in numbered_lines(text):
        if number < first_data_line:
            pieces.append(f"line {number}, {quoted(line)}")
        elif "#" in line:
            pieces.append(f"line {number}, {quoted(line[line.index('#') :])}")
    return pieces
