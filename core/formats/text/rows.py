"""Where one row ends and the next begins, in a bracket or in a word of a recipe."""

import re
from typing import NamedTuple

from core.errors import InputError, quoted
from core.formats.text import grammar
from core.formats.text.grammar import Bracket, Clause

ELLIPSIS = re.compile(r"\.\.\.|\\[cdlv]?dots|[⋮⋯⋱]")
_BETWEEN_ROWS = re.compile(r"(?:np\.|numpy\.|array|vector|[\s,;])*")
_CONTINUED = re.compile(r"(?<=[\d;,]) *\.\.\.$")  # MATLAB's


class RowText(NamedTuple):
    line: int
    text: str


def left_out(place: str) -> InputError:
    return InputError(
        f"There is “...” in {place}: it was printed with parts left out. Write it in full, or "
        "save it to a file, for instance with numpy.save."
    )


def in_word(text: str) -> list[RowText]:
    """The rows of a table that is typed bare, or in brackets."""
    clauses = grammar.parse(text.strip())
    for clause in grammar.every_clause(clauses):
        if clause.sign or clause.comment:
            raise InputError(f"{quoted(clause.sign or clause.comment)} has no place in a table.")
    items = [item for clause in clauses for item in clause.items if str(item).strip(" ;")]
    if len(items) == 1 and isinstance(items[0], Bracket):
        return in_bracket(items[0])
    return _of_lines(clauses)


def in_bracket(bracket: Bracket, *, statement: bool = False) -> list[RowText]:
    """`statement` says that `;` follows the bracket, as it does in MATLAB."""
    if bracket.brackets:
        return _of_brackets(bracket)
    if bracket.is_latex:
        return _split([RowText(bracket.line, bracket.inside)])
    return _of_lines(bracket.clauses, statement=statement)


def _of_lines(clauses: list[Clause], *, statement: bool = False) -> list[RowText]:
    """Rows end at `;` and at line ends, unless the line is marked as going on."""
    lines = [RowText(c.line, text) for c in clauses if (text := str(c).strip())]
    comma_continues = any(";" in line.text for line in lines)
    if not (comma_continues or statement) and any(line.text[-1] == "," for line in lines[:-1]):
        lengths = [line.text.rstrip(",").count(",") for line in lines]
        if lengths[-1] >= lengths[0]:
            raise InputError(
                f"The lines from line {lines[0].line} end in commas, so they could be rows or one "
                "long row. End each row with “;” in place of its last comma."
            )
        comma_continues = True
    groups: list[list[RowText]] = []
    going_on = False
    for line in lines:
        text, dots = _CONTINUED.subn("", line.text) if line.text.endswith("...") else (line.text, 0)
        if not groups or not (going_on or text.startswith(("+x", "+ "))):
            groups.append([])
        groups[-1].append(line._replace(text=text))
        going_on = bool(dots) or text.endswith("+") or (comma_continues and text.endswith(","))
    return _split([RowText(g[0].line, " ".join(line.text for line in g)) for g in groups])


def _split(lines: list[RowText]) -> list[RowText]:
    parts = ((line.line, part.strip()) for line in lines for part in line.text.split(";"))
    return [RowText(line, part.removesuffix(",")) for line, part in parts if part]


def _of_brackets(outer: Bracket) -> list[RowText]:
    """Each inner bracket is one row."""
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
    if bracket.opening == "(" and len(bracket.brackets) == 1:  # array([1, 0], dtype=int8)
        rest = [item for c in bracket.clauses if c.label != "dtype" for item in c.items]
        if not any(isinstance(item, str) and item.strip(" ,") for item in rest):
            bracket = bracket.brackets[0]
    if bracket.brackets or ";" in bracket.inside:
        raise InputError(
            f"The brackets on line {bracket.line} are nested too deeply for a matrix; close each "
            "row."
        )
    return RowText(bracket.line, bracket.inside.strip().removesuffix(","))
