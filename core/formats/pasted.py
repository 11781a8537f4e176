"""Matrices in brackets: Python and numpy, Mathematica, MATLAB, Sage and LaTeX."""

import re

from core.errors import InputError, quoted
from core.formats import entries
from core.formats.contents import Contents, require_few

_START = re.compile(
    r"(?:^|[=(:$,]|\w(?=\[\{))[ \t]{0,80}[\[{][\s\[{]{0,200}(?:[01.](?![0-9])|[01]{2}|true|false)",
    re.I | re.M,
)
_LATEX = re.compile(r"\\begin\{(\w?matrix|smallmatrix|array)\}(?:\{[lcr|* \d]*\})?")
_LABEL = re.compile(r"([A-Za-z][\w{}]*)[\"'$&\s]*(?::?=|:)[^=:\]]*$")
_PARAMETERS = re.compile(r"\[\[?\s*(?:[2-9]|[1-9]\d+)\s*,[\d\s,]{1,20}\]\]?")
_SAGE_SHAPE = re.compile(r"\b\d{1,6}\s*,\s*(\d{1,6})\s*,\s*$")
_CONSTRUCTOR = re.compile(r"\w*(?:array|matrix)|mat|GF2?|sparse|logical|u?int\d*", re.I)
_OPERATION = re.compile(r"^(?:[ ,]*dtype=[\w.]+)?[ )]*(\.?'|\.(?!astype)[A-Za-z]\w*|[\^*@+])")
_STRAY_ROW = re.compile(r"^[ \t,;]*[01][01 \t,;&]*[\]}]*[ \t,;]*$", re.M)


def _without_comments(text: str) -> str:
    text = re.sub(r"(?:#|%|//).*|^\[[-+]{3,}\]$", "", text, flags=re.MULTILINE)
    text = re.sub(r"\\(?:math|text|bold)\w+\{([01])\}|(?<=\\\\)\[[\d.]+\w\w\]", r"\1", text)
    return _LATEX.sub("[", re.sub(r"\\end\{\w*\}", "]", text))


def detect(text: str) -> bool:
    return bool(_START.search(_without_comments(text))) or "\\begin{" in text


def read(text: str) -> Contents:
    latex = "\\begin{" in text
    text = _without_comments(text)
    if latex:
        text = re.sub(r"\\(?:hline|left[\[(.]|right[\]).]|[\[\]])", " ", text.replace("\\\\", ";"))
    blocks: list[tuple[str, list[list[str]]]] = []
    done, joinable = 0, False
    while opening := re.compile(r"\[" if latex else r"(?<![_^])[\[{]").search(text, done):
        gap, start = text[done : opening.start()], opening.start()
        _require_no_rows(gap)
        if title := _PARAMETERS.match(text, start):  # [[7,1,3]] in a title
            line = text[text.rfind("\n", 0, start) + 1 :].partition("\n")[0]
            if "=" not in line and re.search("[A-Za-z]", line):
                done = title.end()
                continue
        if text[start] == "{" and re.compile(r"\s*[\"']").match(text, start + 1):  # a dictionary
            done = start + 1
            continue
        _require_literal(_calls(gap[-200:]))
        done = _closing(text, start) + 1
        body = text[start + 1 : done - 1]
        _require_literal(_OPERATION.findall(text[done : done + 80]))
        rows = _rows(body.replace("\n", " ") if latex else body)
        flat = not re.search(r"[\[{]", body) and len(rows) == 1
        if flat and (shape := _SAGE_SHAPE.search(gap[-200:])):
            width = max(1, int(shape[1]))
            rows, flat = [rows[0][i : i + width] for i in range(0, len(rows[0]), width)], False
        if flat and joinable and not gap.strip(", \t\n"):
            blocks[-1][1].extend(rows)  # one row to a bracket, as Sage prints them
        else:
            label = _LABEL.search(gap[-200:])
            blocks.append((label[1] if label else "", rows))
            require_few(len(blocks))
        joinable = flat
    _require_no_rows(text[done:])
    return Contents(
        "LaTeX" if latex else "a bracketed list",
        [
            (label, entries.matrix_of([(f"row {i + 1}", row) for i, row in enumerate(rows)]))
            for label, rows in blocks
        ],
    )


def _calls(before: str) -> list[str]:
    """The functions applied to a bracket, other than those that only make it a matrix."""
    names = re.findall(r"\w+(?=\(|\Z)", before.rpartition("\n")[2].rpartition("=")[2])
    return [name for name in names if not _CONSTRUCTOR.fullmatch(name)]


def _require_literal(operations: list[str]) -> None:
    """Nothing is evaluated, so an expression must not pass for the matrix inside it."""
    if operations:
        raise InputError(
            f"The matrix is part of an expression, with {quoted(operations[0])}. Nothing is "
            "evaluated here: print the result, and paste that."
        )


def _require_no_rows(outside: str) -> None:
    if _STRAY_ROW.search(outside) or re.search(r"\][ \t,]*$|^\s*\]", outside, re.M):
        raise InputError("Some entries lie outside the brackets; check that the brackets pair up.")


def _closing(text: str, start: int) -> int:
    depth = 0
    for bracket in re.compile(r"[\[\]{}]").finditer(text, start):
        depth += 1 if bracket[0] in "[{" else -1
        if depth > 2:
            raise InputError("The brackets are nested too deeply for a matrix; close each row.")
        if depth == 0:
            return bracket.start()
    raise InputError("A bracket is never closed; the matrix seems to be cut short.")


def _rows(body: str) -> list[list[str]]:
    if re.search(r"[\[{]", body):
        pieces = re.split(r"[\[\]{}]", body)
        rows = []
        for index, piece in enumerate(pieces):
            if index % 2:
                rows.append(piece)
            elif entries.ELLIPSIS.search(piece):
                rows.append("...")
            elif re.sub(r"np\.|numpy\.|array|[\s,;()]", "", piece):
                raise InputError(f"The entries of row {len(rows) + 1} are not in brackets.")
    else:
        body = re.sub(r"(?:,|(?<=[\d;,]) *\.\.\.)[ \t]*\n", " ", body)  # continued lines
        rows = [row for row in re.split(r"[;\n]", body) if row.strip()]
    return [_cells(row) for row in rows or [""]]


def _cells(row: str) -> list[str]:
    parts = re.split("[,&]", row.replace("|", " ").strip().removesuffix(","))
    cells = [cell.strip("\"'") for part in parts for cell in part.split() or [""]]
    run = len(cells) == 1 and entries.is_run(cells[0]) and cells[0] not in ("1.", "...")
    return list(cells[0]) if run else cells
