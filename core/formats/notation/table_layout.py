"""Find the rows and entries of a table of polynomials, before any entry is parsed.

Rows end at `;` or a line end, or each has its own brackets. Entries end at `,` or LaTeX's `&`.
"""

from typing import NamedTuple, TypeAlias

from core.errors import InputError, counted
from core.formats.notation.plain_text import GRID_OPEN
from core.formats.notation.tokens import LINE_END, Token, split

Tokens: TypeAlias = list[Token]

_COMMAS = (",", "&")
_BETWEEN_ROWS = (",", ";", LINE_END)


class Layout(NamedTuple):
    """The tokens of each entry of a table."""

    entries: list[list[Tokens]]
    could_be_factors: bool
    """Whether round brackets were taken as rows, though they could be factors or entries."""


def layout_of(tokens: Tokens) -> Layout:
    """Return the table that the tokens lay out. All its rows have the same length."""
    outer = _only_bracket(tokens, beside=(";", LINE_END))
    rows = _rows_in_bracket(outer) if outer else _rows_of_bare_table(tokens)
    entries = [split(_on_one_line(row), *_COMMAS) for row in rows]
    if not entries:
        raise InputError("There is no polynomial here. Write one such as 1+x+x^3, or 0.")
    for number, row in enumerate(entries, 1):
        if len(row) != len(entries[0]):
            raise InputError(
                f"The table is ragged: row {number} has {counted(len(row), 'column')} "
                f"but row 1 has {len(entries[0])}. Write an empty entry as 0, as in 1+x,x;0,1."
            )
    return Layout(entries, bool(outer) and _could_be_factors(outer[1:-1]))


def _brackets_in(tokens: Tokens, beside: tuple[str, ...]) -> list[Tokens]:
    """Return the outermost brackets, or none if anything but the signs `beside` is outside them."""
    brackets: list[Tokens] = []
    depth = 0
    for token in tokens:
        if depth == 0:
            if token.text in beside:
                continue
            if token.kind != "open":
                return []
            brackets.append([])
        brackets[-1].append(token)
        if token.kind == "open":
            depth += 1
        elif token.kind == "close":
            depth -= 1
    return brackets


def _only_bracket(tokens: Tokens, beside: tuple[str, ...] = (LINE_END,)) -> Tokens:
    """Return the bracket that holds all the tokens, or an empty list if there is none."""
    brackets = _brackets_in(tokens, beside)
    return brackets[0] if len(brackets) == 1 else []


def _has_bracket(tokens: Tokens) -> bool:
    return any(token.kind == "open" for token in tokens)


def _has_sign(tokens: Tokens, *signs: str) -> bool:
    return any(token.text in signs for token in tokens)


def _on_one_line(row: Tokens) -> Tokens:
    """Return a row without its line ends, or a comma after its last entry."""
    row = [token for token in row if token.text != LINE_END]
    while row and row[-1].text in _COMMAS:
        row.pop()
    return row


def _rows_of_bare_table(tokens: Tokens) -> list[Tokens]:
    """Return the rows of a table with no brackets round it. Each row may have its own."""
    brackets = _brackets_in(tokens, _BETWEEN_ROWS)
    if any(_has_sign(bracket, *_COMMAS) for bracket in brackets) and len(brackets) > 1:
        separated = [part for part in split(tokens, *_BETWEEN_ROWS) if part]
        if len(separated) == len(brackets):
            return [bracket[1:-1] for bracket in brackets]
    if len(brackets) == 1 and _has_sign(brackets[0], *_COMMAS):  # a comma follows the table
        return _rows_in_bracket(brackets[0])
    return _rows_of_lines(tokens)


def _rows_in_bracket(outer: Tokens) -> list[Tokens]:
    """Return the rows of a table in brackets."""
    inside = outer[1:-1]
    inner = _only_bracket(inside)
    if inner and _only_wraps(outer, inner):
        return _rows_in_bracket(inner)
    row_brackets = _row_brackets(inside)
    if row_brackets and outer[0].text != GRID_OPEN:
        return [_inside_row_bracket(bracket) for bracket in row_brackets]
    if outer[0].text == GRID_OPEN:
        return [row for row in split(inside, ";") if _on_one_line(row)]
    return _rows_of_lines(inside)


def _only_wraps(outer: Tokens, inner: Tokens) -> bool:
    """Return whether the inner bracket is the whole table, as in `Matrix([[1,x],[0,1]])`."""
    if inner[0].text == GRID_OPEN:
        return True
    holds_rows = _has_bracket(inner[1:-1]) or _has_sign(inner, ";")
    return outer[0].text == "(" and inner[0].text != "(" and holds_rows


def _is_round_sum(bracket: Tokens) -> bool:
    """Return whether a bracket is round and holds no list, so that it could be a factor."""
    return bracket[0].text == "(" and not _has_sign(bracket, "[", *_COMMAS)


def _row_brackets(inside: Tokens) -> list[Tokens]:
    """Return the brackets that are a table's rows, or none if its rows have no brackets."""
    brackets = _brackets_in(inside, _BETWEEN_ROWS)
    semicolon_rows = [part for part in split(inside, ";") if _has_bracket(part)]
    has_blocks_side_by_side = 1 < len(semicolon_rows) < len(brackets)
    if all(map(_is_round_sum, brackets)):
        is_nested = any(_has_bracket(_inside_row_bracket(bracket)) for bracket in brackets)
        return [] if has_blocks_side_by_side or is_nested else brackets
    if has_blocks_side_by_side:
        raise InputError(
            "The table sets blocks side by side. Give each row whole, as in [[1,x],[0,1]]."
        )
    return brackets


def _could_be_factors(inside: Tokens) -> bool:
    """Return whether rows in round brackets share a line, as in `[(1+x)(1+y)]`."""
    brackets = _row_brackets(inside)
    lines = [line for line in split(inside, ";", LINE_END) if _has_bracket(line)]
    has_lists = any(_has_sign(bracket, *_COMMAS) for bracket in brackets)
    return len(lines) < len(brackets) and any(map(_is_round_sum, brackets)) and not has_lists


def _inside_row_bracket(bracket: Tokens) -> Tokens:
    """Return the entries of a row such as `[1,x]`, or numpy's `array([1,x])`."""
    if bracket[0].text == "(":
        bracket = _only_bracket(bracket[1:-1], beside=(",", LINE_END)) or bracket
    return bracket[1:-1]


def _rows_of_lines(tokens: Tokens) -> list[Tokens]:
    """Return rows that end at `;` and at line ends, unless a line plainly goes on."""
    lines = [line for line in split(tokens, LINE_END) if line]
    comma_continues = _final_comma_continues(lines)
    joined: list[Tokens] = []
    goes_on = False
    for line in lines:
        has_dots = _ends_in_continuation_dots(line)
        if has_dots:
            line = line[:-1]
        if joined and (goes_on or _continues_a_sum(line)):
            joined[-1] += line
        else:
            joined.append(line)
        last = line[-1].text
        goes_on = has_dots or last in ("+", "-", "*") or (comma_continues and last in _COMMAS)
    return [row for line in joined for row in split(line, ";") if _on_one_line(row)]


def _ends_in_continuation_dots(line: Tokens) -> bool:
    """Return whether a line ends in MATLAB's `...`, and not in the dots of `1 + x + ...`."""
    if len(line) < 2 or line[-1].text != "...":
        return False
    return line[-2].kind == "number" or line[-2].text in (",", ";")


def _continues_a_sum(line: Tokens) -> bool:
    """Return whether a line starts with a plus, or with a minus that stands apart."""
    if line[0].text == "-":
        return len(line) > 1 and line[1].after_space
    return line[0].text == "+"


def _final_comma_continues(lines: list[Tokens]) -> bool:
    """Return whether a line that ends in a comma goes on in the next. Refuse if that is unclear.

    It does where `;` ends the rows, or where the last line is short, as that of a wrapped row is.
    """
    if any(_has_sign(line, ";") for line in lines):
        return True
    if not any(line[-1].text == "," for line in lines[:-1]):
        return False
    first_length = len(split(_on_one_line(lines[0]), ","))
    last_length = len(split(_on_one_line(lines[-1]), ","))
    if last_length >= first_length:
        raise InputError(
            "The lines end in commas, so they could be rows or one long row. End each row with "
            "“;” in place of its last comma, as in 1,x;0,1."
        )
    return True
