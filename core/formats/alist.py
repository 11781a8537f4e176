"""alist: each column's rows, then each row's columns.

That is MacKay's order. The ldpc package writes the rows first, and nothing in a file says which.
"""

import itertools
import re
from collections.abc import Iterator

from core import limits
from core.algebra import gf2
from core.errors import InputError, quoted
from core.formats.contents import Contents
from core.formats.encodings import numbered_lines


def _lines(text: str) -> Iterator[tuple[int, list[str]]]:
    """The lines of numbers, after any title."""
    lines = ((number, line.split("#")[0].split()) for number, line in numbered_lines(text))
    filled = (line for line in lines if line[1])
    return itertools.dropwhile(lambda line: re.match(r"[^\W\d]|%", line[1][0]), filled)


def detect(text: str) -> bool:
    """Two lines of two numbers, and somewhere a number that no binary matrix would hold."""
    head = [cells for _, cells in itertools.islice(_lines(text), 4)]
    if len(head) < 3 or not all(len(c) == 2 and "".join(c).isdecimal() for c in head[:2]):
        return False
    if len(head[2]) != 2:
        return len(head) == 4 or head[0][1] == "0"
    # With two columns it looks much like an edge list, or a matrix under a line with its shape.
    width, height = head[0]
    return len(head) == 4 and width == "2" and height == str(len(head[3]))


def write(matrix: gf2.Matrix) -> str:
    sides = (gf2.mod2(matrix.T), matrix)
    weights = [gf2.row_weights(side).tolist() for side in sides]
    most = [max(side, default=0) for side in weights]
    lines = [list(matrix.shape[::-1]), most, *weights]
    limits.require_unpacked(2 * (matrix.shape[1] * most[0] + matrix.shape[0] * most[1]))
    for side, width in zip(sides, most, strict=True):
        for row in range(side.shape[0]):
            indices = [index + 1 for index in gf2.support(side, row)]
            lines.append(indices + [0] * (width - len(indices)))
    return "".join(" ".join(map(str, line)) + "\n" for line in lines)


def read(text: str) -> Contents:
    numbers: list[int] = []
    for number, cells in _lines(text):
        for cell in cells:
            if not re.fullmatch("[0-9]{1,18}", cell):
                raise InputError(f"Line {number} of the alist has {quoted(cell)}, not a number.")
        numbers += map(int, cells)
    width, height = numbers[:2]
    limits.require_shape(height, width)
    weights = numbers[4 : 4 + width + height]
    indices = [index - 1 for index in numbers[4 + width + height :] if index]  # 0 is padding
    if len(weights) < width + height or len(indices) != sum(weights):
        raise InputError(
            f"The alist's header promises {width + height:,} lists with {sum(weights):,} indices "
            f"in all, but {len(indices):,} follow."
        )
    limits.require_ones(len(indices) // 2)
    halves: tuple[set[tuple[int, int]], ...] = (set(), set())
    position = 0
    for line, weight in enumerate(weights):
        for index in indices[position : position + weight]:
            halves[line >= width].add((index, line) if line < width else (line - width, index))
        position += weight
    if differences := halves[0] ^ halves[1]:
        i, j = min(differences)
        raise InputError(f"The alist's two halves disagree about the entry at ({i + 1}, {j + 1}).")
    if 2 * len(halves[0]) != len(indices):
        raise InputError("The alist names an entry twice in one list.")
    ones = halves[0]
    matrix = gf2.from_entries([i for i, _ in ones], [j for _, j in ones], (height, width))
    first = next(_lines(text))[0]
    passed = [
        f"line {number}, {quoted(line if number < first else line[line.index('#') :])}"
        for number, line in numbered_lines(text)
        if number < first or "#" in line
    ]
    return Contents("alist", [("", matrix)], passed, either_way_round=True)
