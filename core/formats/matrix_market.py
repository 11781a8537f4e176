"""MatrixMarket, with QDistRnd's `% Field:` line and its complex form X + iZ for [X | Z].

Read here and not by scipy, so that the declared size is checked first and a fault names its line.
"""

import re

from core import limits
from core.algebra import gf2
from core.errors import InputError, quoted
from core.formats.contents import Contents
from core.formats.encodings import numbered_lines

_BANNER = re.compile(r"^[ \t\"]*%%?[ \t]*MatrixMarket(.*)", re.I | re.M)


def detect(text: str) -> bool:
    return bool(_BANNER.search(text, 0, 10_000))


def write(matrix: gf2.Matrix) -> str:
    """In the exact form that QDistRnd reads too."""
    entries = matrix.tocoo()
    lines = [
        "%%MatrixMarket matrix coordinate integer general",
        "% Field: GF(2)",
        "% Written by Balanced Product Explorer",
        f"{matrix.shape[0]} {matrix.shape[1]} {matrix.nnz}",
        *(f"{i + 1} {j + 1} 1" for i, j in zip(entries.row, entries.col, strict=True)),
    ]
    return "\n".join(lines) + "\n"


def read(text: str) -> Contents:
    banner = next(_BANNER.finditer(text))
    words = re.findall(r"[a-z-]+", banner[1].lower())
    allowed = (
        ("matrix",),
        ("coordinate", "array"),
        ("integer", "real", "pattern", "unsigned-integer", "complex"),
        ("general", "symmetric"),
    )
    if len(words) != 4 or any(w not in kinds for w, kinds in zip(words, allowed, strict=True)):
        raise InputError(
            f"The MatrixMarket banner says {quoted(banner[1].strip())}. It must be a matrix, "
            "coordinate or array; integer, real, complex or pattern; and general or symmetric."
        )
    field = re.search(r"^[ \t]*%+[ \t]*Field:[ \t]*(\S+)", text, re.I | re.M)
    if field and field[1].upper() != "GF(2)":
        raise InputError(f"The file is over the field {quoted(field[1])}; only GF(2) is supported.")
    banner_line = text.count("\n", 0, banner.end()) + 1
    lines, passed = [], []
    for number, line in numbered_lines(text):
        data = re.split(r"[%#]", line)[0] if number > banner_line else ""
        if data.strip():
            lines.append((number, data.split()))
        if data != line and number != banner_line and not (field and field[0] in line):
            passed.append(f"line {number}, {quoted(line[len(data) :])}")
    if not lines:
        raise InputError("The MatrixMarket file has no size line.")
    coordinate, symmetric = words[1] == "coordinate", words[3] == "symmetric"
    height, width, *declared = _integers(*lines[0], 3 if coordinate else 2)
    limits.require_shape(height, width)
    if symmetric and height != width:
        raise InputError(f"A symmetric matrix must be square, not {height} × {width}.")
    expected = (
        declared[0] if coordinate else height * (height + 1) // 2 if symmetric else height * width
    )
    if len(lines) - 1 != expected:
        raise InputError(f"The file declares {expected:,} entries but holds {len(lines) - 1:,}.")

    places = ((i, j) for j in range(width) for i in range(j if symmetric else 0, height))
    parts = 2 if words[2] == "complex" else 1
    ones: set[tuple[int, int]] = set()
    for number, cells in lines[1:]:
        if coordinate:
            i, j = (index - 1 for index in _integers(number, cells[:2], 2))
            if not (0 <= i < height and 0 <= j < width):
                raise InputError(
                    f"Line {number} puts an entry at ({i + 1}, {j + 1}), outside the {height} × "
                    f"{width} matrix. MatrixMarket counts from 1."
                )
            cells = cells[2:] or (["1"] if words[2] == "pattern" else [])
        else:
            i, j = next(places)
        for part in _parts_with_one(number, cells, parts):
            shift = part * width
            if (i, j + shift) in ones:
                raise InputError(f"Line {number} repeats the entry at ({i + 1}, {j + 1}).")
            ones |= {(i, j + shift), (j, i + shift)} if symmetric else {(i, j + shift)}
    matrix = gf2.from_entries([i for i, _ in ones], [j for _, j in ones], (height, parts * width))
    notes = ["The real part is X and the imaginary part is Z."] if parts == 2 else []
    return Contents("MatrixMarket", [("", matrix)], passed, notes, symplectic=parts == 2)


def _integers(number: int, cells: list[str], count: int) -> list[int]:
    if len(cells) != count or not all(re.fullmatch("[0-9]{1,18}", cell) for cell in cells):
        raise InputError(
            f"Line {number} should start with {count} whole numbers, not {quoted(' '.join(cells))}."
        )
    return [int(cell) for cell in cells]


def _parts_with_one(number: int, cells: list[str], parts: int) -> list[int]:
    """0 for the real part and 1 for the imaginary. −1 is 1, since GF(2) is QDistRnd's default."""
    try:
        values = [abs(float(cell)) for cell in cells]
    except ValueError:
        values = []
    if len(values) != parts or not set(values) <= {0, 1}:
        raise InputError(
            f"Line {number} has the value {quoted(' '.join(cells))}; every entry must be 0 or 1."
        )
    return [part for part, value in enumerate(values) if value]
