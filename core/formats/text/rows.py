"""Find where one row ends and the next begins, inside a bracket."""

import re
from typing import NamedTuple

from core.errors import InputError, quoted
from core.formats.text.grammar import Bracket, Clause

ELLIPSIS = re.compile(r"\.\.\.|\\[cdlv]?dots|[⋮⋯⋱]")
_BETWEEN_ROWS = re.compile(r"(?:np\.|numpy\.|array|vector|[\s,;])*")
_MATLAB_CONTINUATION = re.compile(r"(?<=[\d;,]) *\.\.\.$")


class RowText(NamedTuple):
    """The text of one row, and the line that it starts on."""

    line: int
    text: str


def left_out(place: str) -> InputError:
    """Return the error for a matrix that was printed with an ellipsis at `place`."""
    return InputError(
        f"There is “...” in {place}: it was printed with parts left out. Write it in full, or "
        "save it to a file, for instance with numpy.save."
    )


def in_bracket(bracket: Bracket, *, lines_are_rows: bool = False) -> list[RowText]:
    """Return the rows inside a bracket.

    `lines_are_rows` says that a line ends a row even after a comma, as it does in MATLAB.
    """
    if bracket.brackets:
        return _rows_from_brackets(bracket)
    if bracket.is_latex:
        return _split_at_semicolons([RowText(bracket.line, bracket.inside)])
    return _rows_from_lines(bracket.clauses, lines_are_rows=lines_are_rows)


def _rows_from_lines(clauses: list[Clause], *, lines_are_rows: bool) -> list[RowText]:
    """Return rows that end at `;` and at line ends, unless a line is marked as continuing."""
    lines = [RowText(clause.line, str(clause).strip()) for clause in clauses]
    lines = [line for line in lines if line.text]
    comma_continues = _comma_continues_a_row(lines, lines_are_rows=lines_are_rows)

    groups: list[list[RowText]] = []
    is_continuing = False
    for line in lines:
        text = line.text
        if text.endswith("..."):
            text = _MATLAB_CONTINUATION.sub("", text)
        if not is_continuing:
            groups.append([])
        groups[-1].append(RowText(line.line, text))
        had_dots = text != line.text
        is_continuing = had_dots or (comma_continues and text.endswith(","))

    joined = [RowText(group[0].line, " ".join(line.text for line in group)) for group in groups]
    return _split_at_semicolons(joined)


def _comma_continues_a_row(lines: list[RowText], *, lines_are_rows: bool) -> bool:
    """Return whether a line that ends in a comma runs on into the next. Refuse if it is unclear."""
    if any(";" in line.text for line in lines):
        return True
    if lines_are_rows or not any(line.text.endswith(",") for line in lines[:-1]):
        return False
    # One long row that was wrapped has a last line shorter than its first.
    if lines[-1].text.rstrip(",").count(",") < lines[0].text.rstrip(",").count(","):
        return True
    raise InputError(
        f"The lines from line {lines[0].line} end in commas, so they could be rows or one long "
        "row. End each row with “;” in place of its last comma."
    )


def _split_at_semicolons(lines: list[RowText]) -> list[RowText]:
    rows = []
    for line in lines:
        for part in line.text.split(";"):
            if part.strip():
                rows.append(RowText(line.line, part.strip().removesuffix(",")))
    return rows


def _rows_from_brackets(outer: Bracket) -> list[RowText]:
    """Return a row for each bracket inside `outer`."""
    rows: list[RowText] = []
    semicolons = 0
    for clause in outer.clauses:
        for item in [clause.label + clause.sign, *clause.items]:
            if isinstance(item, Bracket):
                rows.append(_one_row(item))
            elif ELLIPSIS.search(item):
                raise left_out(f"line {clause.line}")
            elif not _BETWEEN_ROWS.fullmatch(item):
                raise InputError(
                    f"The entries of row {len(rows) + 1} are not in brackets: line {clause.line} "
                    f"has {quoted(item.strip(' ,'))}."
                )
            elif ";" in item:
                semicolons += 1
    if 0 < semicolons < len(rows) - 1:
        raise InputError(
            f"The bracket on line {outer.line} sets blocks side by side. Nothing is evaluated "
            "here: print the result, and paste that."
        )
    return rows


def _one_row(bracket: Bracket) -> RowText:
    """Return the row in a bracket such as `[1, 0]`, or the call `array([1, 0], dtype=int8)`."""
    if _is_call_on_one_list(bracket):
        bracket = bracket.brackets[0]
    if bracket.brackets or ";" in bracket.inside:
        raise InputError(
            f"The brackets on line {bracket.line} are nested too deeply for a matrix; close each "
            "row."
        )
    return RowText(bracket.line, bracket.inside.strip().removesuffix(","))


def _is_call_on_one_list(bracket: Bracket) -> bool:
    """Return whether a round bracket holds one list, and at most a dtype besides."""
    if bracket.opening != "(" or len(bracket.brackets) != 1:
        return False
    for clause in bracket.clauses:
        has_words = any(isinstance(item, str) and item.strip(" ,") for item in clause.items)
        if has_words and clause.label != "dtype":
            return False
    return True
