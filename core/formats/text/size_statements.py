"""Recognise the lines of a text that state a matrix's size.

A line counts only if the size is all that it says. So `# shape: (3, 7)` and `3×7 BitMatrix:` do,
but `The 3x3 toric code` does not.
"""

import re
from typing import NamedTuple

from core.errors import quoted
from core.formats.sizes import Size
from core.formats.text import labels
from core.formats.text.declared_shapes import C_DECLARATION
from core.formats.text.layout import PRINTED_SHAPE, Layout

_ROWS = r"(?P<rows>\d{1,9})"
_COLUMNS = r"(?P<columns>\d{1,9})"
_TIMES = r" ?(?:[x×]|by|-by-) ?"
_IS = r" ?(?::=|=>|[:=]| is| has| of)? ?"
_NAME = r"(?:(?P<name>h_?[xz]?|l_?[xz]|[xz] checks)(?![a-z])[ ._:=]*(?:is |has )?)?"
_MATRIX = r"(?:(?:the|an?|binary|sparse|dense|double|parity|check|matrix|array|tibble)[ -]*)*+"
_SHAPE_WORD = r"(?:shape|size|dim|dims|dimensions?)"
_IN_C = r"(?:define |(?:static |const |constexpr )*int )?"
_COUNT_OF = r"(?:n|num|number of)?[ _]?"
_PANDAS_FOOTER = rf"\[{_ROWS} rows x {_COLUMNS} columns\]"
_FORMS = [
    re.compile(form, re.I)
    for form in (
        _PANDAS_FOOTER,
        # H (3 x 7), or: 3x7 parity check matrix
        rf"{_MATRIX}{_NAME}{_MATRIX}{_IS}{_SHAPE_WORD}?{_IS}[(\[]?{_ROWS}{_TIMES}{_COLUMNS}[)\]]?"
        rf" ?{_MATRIX}(?: ?h_?[xz]?)?",
        # R and Sage: 3 x 7 sparse Matrix of class …
        rf"{_ROWS} x {_COLUMNS} (?:sparse |dense )?matrix (?:of class|over) .*",
        # Hx.shape = (3, 7)
        rf"{_MATRIX}{_NAME}{_SHAPE_WORD}{_IS}[(\[]? ?{_ROWS}(?:, ?| ){_COLUMNS} ?[)\]]?",
        rf"torch\.Size\(\[{_ROWS}, {_COLUMNS}\]\)",
        r"(?P<entries>\d{1,9})-element \w*(?:Vector|Array)\b.*",  # Julia
        # 3 rows, 7 columns
        rf"{_NAME}{_ROWS} rows(?:,| and| x| by)? {_COLUMNS} col(?:umn)?s",
        rf"rows{_IS}{_ROWS}[,;]? col(?:umn)?s{_IS}{_COLUMNS}",
        # rows = 3, or: #define COLS 7
        rf"{_IN_C}{_COUNT_OF}(?:rows|(?<=n)row){_IS}{_ROWS}",
        rf"{_IN_C}{_COUNT_OF}(?:cols|columns|(?<=n)col){_IS}{_COLUMNS}",
        rf"{_IN_C}(?:n|{_COUNT_OF}qubits){_IS}(?<![a-z])(?P<qubits>\d{{1,9}})",
    )
]
_JULIA_STORED = re.compile(r"with (\d{1,9}) stored entr")
_LONGEST_STATEMENT = 200


class Statement(NamedTuple):
    """A line that states a size."""

    line: int
    size: Size
    name: str = ""
    """The matrix that the line says it is about, if it says."""
    is_footer: bool = False
    """Whether it is a kind of line that is printed below its matrix."""

    def is_about(self, label: str) -> bool:
        """Return whether the line may be about the matrix with this label."""
        return not self.name or not labels.spellings(self.name).isdisjoint(labels.spellings(label))


def in_layout(layout: Layout) -> list[Statement]:
    """Return what the titles and comments of a text state about sizes."""
    statements = (in_line(line.line, line.text) for line in (*layout.titles, *layout.comments))
    return [statement for statement in statements if statement]


def in_line(line: int, text: str) -> Statement | None:
    """Return what one title or comment states about a size, if that is all that it does."""
    text = " ".join(text[:_LONGEST_STATEMENT].split()).strip("#%/ ,;:=.\"'")
    if not re.search(r"\d", text):
        return None
    source = f"Line {line}, {quoted(text)},"
    printed = PRINTED_SHAPE.match(text)
    if printed:
        stored = _JULIA_STORED.search(text)
        most_ones = int(stored[1]) if stored else None
        return Statement(line, Size(source, int(printed[1]), int(printed[2]), most_ones=most_ones))
    for form in _FORMS:
        match = form.fullmatch(text)
        if match:
            parts = match.groupdict()
            name = parts.pop("name", None) or ""
            numbers = {quantity: int(digits) for quantity, digits in parts.items()}
            return Statement(line, Size(source, **numbers), name, form.pattern == _PANDAS_FOOTER)
    return None


def in_declaration(line: int, label: str) -> list[Size]:
    """Return the size in a matrix's own label, as in `int H[3][7]` or `Hx (3 x 7)`, if any."""
    source = f"Line {line}, {quoted(label)},"
    sides = C_DECLARATION.search(label)
    if sides:
        rows, columns = (int(side) if side.isdecimal() else None for side in sides.groups())
        return [Size(source, rows, columns)]
    length = re.search(r"\w\s+\w+ ?\[(\d{1,9})\]$", label)
    if length:
        return [Size(source, entries=int(length[1]))]
    statement = in_line(line, label)
    return [statement.size] if statement else []
