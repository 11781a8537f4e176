"""Read what scipy and MATLAB print for a sparse matrix: its size, then a line for each entry.

An older print has no size above it, and so cannot be told from part of one. `unsupported` has
the advice for those.
"""

import re
from typing import NamedTuple

from core.errors import InputError, quoted
from core.formats.contents import Contents
from core.formats.documents.context import Context
from core.formats.documents.matrices import matrix_of
from core.formats.encodings import numbered_lines
from core.formats.sizes import Size
from core.formats.text import cells


class _Printer(NamedTuple):
    """A program that prints sparse matrices."""

    name: str
    heading: re.Pattern[str]
    first_index: int
    advice: str


_ROWS = r"(?P<rows>\d{1,9})"
_COLUMNS = r"(?P<columns>\d{1,9})"
_STORED = r"(?P<stored>\d{1,9})"
_PRINTERS = (
    _Printer(
        "scipy",
        re.compile(
            rf"<[\w ]{{1,40}} sparse (?:matrix|array) of dtype '\w+'\s+with {_STORED} stored "
            rf"elements[^\n<>]{{0,40}} and shape \({_ROWS}, {_COLUMNS}\)>(?:\s+Coords\s+Values)?"
        ),
        0,
        "Paste the result of H.toarray().tolist(), or save it with scipy.sparse.save_npz.",
    ),
    _Printer(
        "MATLAB",
        re.compile(rf"{_ROWS}[×x]{_COLUMNS} sparse \w+ (?:matrix|array) \({_STORED} nonzeros?\)"),
        1,
        "Paste the result of full(H), or save it with save('h.mat', 'H').",
    ),
)
_ENTRY = re.compile(r"\((\d{1,9}), ?(\d{1,9})\)\s+(\S+)")
_CHARACTERS_SEARCHED = 1_000


def detect(text: str) -> bool:
    """Return whether a text starts with the heading of such a print."""
    return any(printer.heading.search(text, 0, _CHARACTERS_SEARCHED) for printer in _PRINTERS)


def read(text: str) -> Contents:
    """Return the printed matrix. Refuse a print that does not list every entry."""
    for printer in _PRINTERS:
        heading = printer.heading.search(text, 0, _CHARACTERS_SEARCHED)
        if heading:
            return _read_print(text, printer, heading)
    raise InputError("This is not a print of a sparse matrix.")


def _read_print(text: str, printer: _Printer, heading: re.Match[str]) -> Contents:
    heading_line = text.count("\n", 0, heading.start()) + 1
    without_heading = (
        text[: heading.start()] + "\n" * heading[0].count("\n") + text[heading.end() :]
    )
    triples = []
    passed_over = []
    for number, line in numbered_lines(without_heading):
        entry = _ENTRY.fullmatch(line.strip())
        if entry:
            value = cells.bit(entry[3])
            triples.append([int(entry[1]), int(entry[2]), entry[3] if value is None else value])
        else:
            passed_over.append(f"line {number}, {quoted(line.strip())}")
    stored = int(heading["stored"])
    if len(triples) != stored:
        raise InputError(
            f"Line {heading_line} starts {printer.name}'s print of a sparse matrix with "
            f"{stored:,} entries, but {len(triples):,} are listed. {printer.advice}"
        )
    size = Size(f"Line {heading_line}", int(heading["rows"]), int(heading["columns"]))
    matrix = matrix_of({"coordinates": triples, "base": printer.first_index}, Context("", [size]))
    return Contents(f"{printer.name}'s print of a sparse matrix", [("", matrix)], passed_over)
