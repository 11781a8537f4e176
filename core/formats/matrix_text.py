"""Read and write a matrix as one word of a recipe.

The word has one of two forms. The first is its rows, as `110;011` or as a file would hold them.
The second is its width, then the columns of each row's ones, counting from 1: `3:1,2;2,3`. In that
form `3:` has no rows, and `0` is an empty row.
"""

import re
from collections.abc import Iterable

from core import limits
from core.algebra import gf2
from core.errors import InputError, quoted
from core.formats.contents import Contents
from core.formats.documents import search
from core.formats.text import blocks, grammar
from core.formats.text.layout import layout_of

SUPPORTS = re.compile(r"([0-9]{1,12}):([0-9,;]*)")
# Zeros and ones with separators, or anything with brackets or several lines.
_ROWS = re.compile(r"[01][01;,|\s]*|\(.*|.*[\[{\n].*", re.DOTALL)
_MOST_ENTRIES_WRITTEN_AS_ROWS = 400
_MOST_DIGITS = 9


def looks_like_matrix(text: str) -> bool:
    """Return whether a word spells out a matrix, and is not the name of a code or a file."""
    return bool(_ROWS.fullmatch(text.strip()) or SUPPORTS.fullmatch(_tidy_supports(text)))


def tidy(text: str) -> str:
    """Return a word on one line, since a text box would lose its line ends."""
    text = text.strip()
    if "\n" in text or "\r" in text:
        return written(parse(text))
    return text


def parse(text: str) -> gf2.Matrix:
    """Return the matrix in a word.

    A word has nowhere to show a warning, so anything passed over or assumed is refused.
    """
    text = "\n".join(text.strip().splitlines())
    supports = SUPPORTS.fullmatch(_tidy_supports(text))
    if supports:
        return _parse_supports(int(supports[1]), supports[2])
    if re.fullmatch(r"[01,;\s]*", text):
        # `;` always ends a row here. Without commas, spaces only group a row's entries.
        if ";" in text and "," not in text:
            text = re.sub(r"[^\S\n]", "", text)
        text = text.replace(";", "\n")
    contents = search.read(text, binary_only=True) or _scanned(text)
    if contents is None or len(contents.matrices) != 1:
        raise InputError(f"{quoted(text)} is not a matrix; write its rows as in 110;011.")
    if contents.passed_over:
        raise InputError(f"A recipe takes the matrix alone; remove {contents.passed_over[0]}.")
    if contents.assumptions:
        raise InputError(
            f"{quoted(text)} can be read in more than one way. Write its rows as in 110;011, or "
            "import it as a file."
        )
    _, matrix = contents.matrices[0]
    return matrix


def _scanned(text: str) -> Contents | None:
    """Return the matrices that the text scanner finds, or None if it finds none."""
    matrices, passed_over = blocks.matrices(layout_of(grammar.parse(text)))
    return Contents("text", matrices, passed_over) if matrices else None


def _tidy_supports(text: str) -> str:
    """Return a word of supports with no spaces and `;` for line ends, or "" for any other word."""
    if not re.match(r"\s*[0-9]+\s*:", text):
        return ""
    lines = []
    for line in text.splitlines():
        if line.strip():
            lines.append(re.sub(r" ?([:,;]) ?", r"\1", " ".join(line.split())))
    # A line that ends in a separator runs on. Any other line end ends a row.
    return re.sub(r"(?<=[:,;])\n", "", "\n".join(lines)).replace("\n", ";")


def _parse_supports(width: int, body: str) -> gf2.Matrix:
    """Return the matrix whose rows are listed in `body`, as in `1,2;2,3`."""
    limits.require_qubits(max(width, body.count(";") + 1))
    limits.require_ones(body.count(","))
    rows = body.split(";") if body else []
    supports = []
    for number, row in enumerate(rows, 1):
        words = [] if row == "0" else row.split(",")
        columns = {int(word) - 1 for word in words if 0 < len(word) <= _MOST_DIGITS}
        if len(columns) < len(words) or not all(0 <= column < width for column in columns):
            raise InputError(
                f"Row {number} of the matrix must list different columns from 1 to {width}, "
                f"not {quoted(row)}."
            )
        supports.append(sorted(columns))
    return gf2.from_supports(supports, width)


def written(matrix: gf2.Matrix) -> str:
    """Return a matrix as a word: its rows while they are short enough to read, else supports."""
    height, width = matrix.shape
    if 0 < height * width <= _MOST_ENTRIES_WRITTEN_AS_ROWS:
        return ";".join("".join(map(str, row)) for row in matrix.toarray())
    return supports_word((gf2.support(matrix, row) for row in range(height)), width)


def supports_word(supports: Iterable[Iterable[int]], width: int) -> str:
    """Return the second form of word, given the columns of each row's ones, counting from 0."""
    rows = []
    for support in supports:
        rows.append(",".join(str(column + 1) for column in support) or "0")
    return f"{width}:{';'.join(rows)}"
