"""Text and CSV: rows of zeros and ones, among titles, headers, labels and index columns."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from core import limits
from core.algebra.gf2 import Matrix
from core.errors import InputError
from core.formats import entries
from core.formats.contents import Contents, require_few
from core.formats.decoding import numbered_lines

_DECIMAL_COMMAS = re.compile(r"\s*(?:[01],0+(?:[eE][+-]?0+)?\s+)+[01],0+(?:[eE][+-]?0+)?\s*")
_SPREADSHEET_ERROR = re.compile(r"#(?:N/A|[A-Z][A-Z/0]{2,9}[!?])")
_LABEL = re.compile(r"\s*([A-Za-z][\w{}]{0,20})\s*=\s*([01.].*)")


class _Line(NamedTuple):
    number: int
    cells: list[str]


def read(text: str) -> Contents:
    blocks: list[tuple[list[_Line], list[_Line]]] = []  # the words above, and the rows
    above: list[_Line] = []
    for line in _lines(text):
        if not _is_data(line.cells):
            above.append(line)
            continue
        # A comment inside a matrix is passed over, unless it names the next one.
        if not blocks or any(_starts_block(words.cells) for words in above):
            blocks.append((above, []))
            require_few(len(blocks))
        above = []
        blocks[-1][1].append(line)
    if not blocks:
        raise InputError("No rows of zeros and ones, or Pauli strings such as XIXI, were found.")
    return Contents("text", [(_label(words), _matrix(words, rows)) for words, rows in blocks])


def write(matrix: Matrix) -> str:
    limits.require_unpacked(2 * matrix.shape[0] * matrix.shape[1])
    rows = (matrix[[i]].toarray()[0] + ord("0") for i in range(matrix.shape[0]))
    return "".join(",".join(row.tobytes().decode()) + "\n" for row in rows)


def _lines(text: str) -> list[_Line]:
    lines = []
    for number, line in numbered_lines(text):
        if fault := _SPREADSHEET_ERROR.search(line):  # it would pass for a comment
            raise InputError(f"Line {number} holds the spreadsheet error {fault[0]}.")
        if re.fullmatch(r'\s*"?sep=.?"?\s*', line, re.IGNORECASE):
            continue
        if line.lstrip(' "').startswith(("#", "%", "//")):
            lines.append(_Line(number, ["#", line.strip('#%/ \t,;"')]))
            continue
        if labelled := _LABEL.fullmatch(line):
            lines.append(_Line(number, [labelled[1]]))
            line = labelled[2]
        line = re.split(r"\s(?:#|%|//)", line)[0]
        lines += [_Line(number, cells) for cells in _split(number, line) if _has_content(cells)]
    return lines


def _has_content(cells: list[str]) -> bool:
    """False for a spreadsheet's empty row and for a ruled line."""
    return any(cell.strip("-=:+_* ") for cell in cells)


def _split(number: int, line: str) -> list[list[str]]:
    """The cells of a line, which holds several rows if semicolons divide runs or lists."""
    line = line.strip(" ")
    if ";" in line and "\t" not in line:
        parts = [_cell(part) for part in line.split(";")]
        filled = [part for part in parts if part]
        if len(filled) == 1 and parts[0]:
            return _split(number, parts[0])
        if not all(re.fullmatch(r"[01.]{2,}|[01.]([ ,]+[01.])+", part) for part in filled):
            return [parts]
        if all(entries.bit(part) is not None for part in filled):
            if number == 1 and all(part in ("0,0", "1,0") for part in filled):
                return [[";", *parts]]  # decided once it is known whether more lines follow
            return [parts]
        return [row for part in filled for row in _split(number, part)]
    for separator in "\t|,":
        if separator in line.strip() and not (separator == "," and _DECIMAL_COMMAS.fullmatch(line)):
            cells = [_cell(cell) for cell in line.split(separator)]
            filled = [cell for cell in cells if cell]
            if len(filled) == 1 and cells[0] and entries.bit(cells[0]) is None:
                return _split(number, cells[0])
            if separator != "," and _is_data(words := " ".join(cells).split()) and all(cells):
                return [words]  # bars or tabs between blocks of spaced entries
            return [cells]
    cells = [_cell(cell) for cell in line.split()]
    return [list(cells[0])] if len(cells) == 1 and entries.is_run(cells[0]) else [cells]


def _cell(text: str) -> str:
    return text.strip().lstrip("=").strip("\"' ")


def _is_data(cells: Sequence[str]) -> bool:
    """Anything that is half numbers counts, so that a damaged row is refused and not skipped."""
    filled = [cell for cell in cells if cell]
    if not filled or filled[0] == "#":
        return False
    if len(filled) > 2 and _counts_up(filled[1:]) and not re.match(r"[\d.]", filled[0]):
        return len(filled) == 3 and not filled[0].isalpha()
    if entries.ELLIPSIS.fullmatch(filled[0]):
        return True
    numeric = sum(
        entries.bit(cell) is not None
        or bool(re.fullmatch(r"[+-]?\d{1,3}([.,]\d+)?", cell))
        or 2 * len(re.findall("[01]", cell))
        > len(cell) + 1
        >= 2 * len(re.findall("[2-9]", cell)) + 4
        or entries.is_run(cell)
        for cell in filled[:50]
    )
    if len(filled) == 2 and numeric == 1 and filled[0].isalpha() and len(filled[0]) > 1:
        return len(filled[1]) > 1 and entries.is_run(filled[1])  # "Table 1" is a title
    return 2 * numeric >= len(filled[:50])


def _starts_block(cells: list[str]) -> bool:
    return cells[0] != "#" or bool(re.search(r"\b[hl]?_?[xz]\b", cells[1], re.IGNORECASE))


def _label(above: list[_Line]) -> str:
    """The nearest line above that is not a header of column names."""
    lines = [[cell for cell in line.cells if cell not in ("", "#")] for line in above]
    titles = [cells for cells in lines if len({re.sub(r"\d", "", c) for c in cells[1:]}) != 1]
    return " ".join((titles or lines or [[]])[-1]).rstrip(" =:")[:60]


def _counts_up(cells: Sequence[str]) -> bool:
    try:
        numbers = [float(cell) for cell in cells]
    except ValueError:
        return False
    return any(numbers == list(range(start, start + len(cells))) for start in (0, 1))


def _matrix(above: list[_Line], lines: list[_Line]) -> Matrix:
    if lines[0].cells[0] == ";":
        if len(lines) == 1:
            raise InputError(
                "Line 1 could be one row with decimal commas, or rows of two entries. Write "
                "entries as 0 and 1, and put each row on its own line."
            )
        lines[0].cells.pop(0)
    header = next((line.cells for line in above[:-3:-1] if len(line.cells) > 1), [])
    first = [cell for cell in lines[0].cells if cell]
    body = [_trimmed(line.cells) for line in lines[1:]]
    if body and _is_numbered_header(lines[0].cells, body[0]):
        header, lines = lines[0].cells, lines[1:]
    elif body and len(first) == 2 != len(body[0]) and first == [str(len(body)), str(len(body[0]))]:
        lines = lines[1:]  # the shape
    rows = [_trimmed(line.cells) for line in lines]
    while all(len(row) > 1 and not row[0] for row in rows):
        rows, header = [row[1:] for row in rows], header[1:]
    if len({len(row) for row in rows}) == 1 and len(_trimmed(header)) > len(rows[0]) < len(
        lines[0].cells
    ):
        rows = [[*row, ""] for row in rows]  # a column with a name and no entries
    if _is_index([row[0] for row in rows], _trimmed(header), len(rows[0])):
        rows = [row[1:] for row in rows]
        rows = [list(r[0]) if len(r) == 1 and entries.is_run(r[0]) else r for r in rows]
    places = [f"line {line.number}" for line in lines]
    if len(set(places)) < len(places):
        places = [f"row {i + 1}" for i in range(len(rows))]
    return entries.matrix_of(list(zip(places, rows, strict=True)))


def _trimmed(cells: list[str]) -> list[str]:
    last = max((i for i, cell in enumerate(cells) if cell), default=-1)
    return cells[: last + 1]


def _is_numbered_header(cells: list[str], below: list[str]) -> bool:
    """0,1,2,… as pandas writes it. `0,1` alone is a row of a matrix, unless it is indented."""
    numbers = [cell for cell in cells if cell]
    indented = (not cells[0] and bool(below[0])) or len(numbers) == len(below) - 1 > 1
    return _counts_up(numbers) and (float(numbers[-1]) > 1 or (not cells[0] and indented))


def _is_index(column: list[str], header: list[str], width: int) -> bool:
    """Whether the first column names or numbers the rows."""
    if width < 2:
        return False
    if all(re.fullmatch(r"[A-Za-z].*|\d+:", cell) and entries.bit(cell) is None for cell in column):
        return len(set(column)) == len(column) and (len(column) > 1 or len(column[0]) > 1)
    if not _counts_up(column):
        return False
    stems = [re.sub(r"\d", "", cell) for cell in header]
    columnar = len(set(stems)) == 1 or all(len(stem) == 1 and stem.isalpha() for stem in stems)
    if len(header) == width:
        odd_one_out = stems[0] not in stems[1:] and len(set(stems[1:])) == 1 and width > 2
        named = header[0].lower() in ("", "index", "row", "id", "check")
        return float(column[-1]) > 1 or odd_one_out or named
    return float(column[-1]) > 1 or (len(header) == width - 1 > 1 and columnar)
