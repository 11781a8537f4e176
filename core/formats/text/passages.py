"""Sort clauses into passages: each is a comment, a title, a row, or a whole matrix in brackets."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from core.errors import InputError, quoted
from core.formats.text import cells, declared_shapes, rows
from core.formats.text.cells import Row
from core.formats.text.grammar import Bracket, Clause

# [[7,1,3]] or [7, 4], but not [1, 0, 1].
_CODE_PARAMETERS = re.compile(
    r"\[\[?\s*(?![01\s,]*\])(?:[2-9]|[1-9]\d+)\s*,[\d\s,≤<>=?]{1,20}\]\]?"
)
# Functions and types that make a matrix of a list, and leave its entries as they are.
_CONSTRUCTOR = re.compile(
    r"(?:\w+\.)*(?:\w*(?:array|matrix|matrixform)|mat|GF2?|sparse|logical|bool|any|vector|tensor"
    r"|(?:u?int|float)\d*|double)",
    re.I,
)
_HARMLESS_OPTIONS = ("dtype", "sparse", "order", "immutable")
_ENTRY_TYPE = re.compile(r"\w+\(2\)|u?int\d*|bool|np\.\w+")
_OPERATOR_BEFORE = re.compile(r"[-+*@^~/⊗]\s*$")
_OPERATOR_AFTER = re.compile(r"\.?'|\.(?!astype)[A-Za-z]\w*|[\[(]|\s*(?:\.?[-+*@^/⊗]|==|\\times)")
_QUOTED_ROW = r"""["']([01. ]{2,})["']"""
# Only this many characters are looked at beside a bracket, so that reading stays linear.
_CONTEXT_LENGTH = 200


@dataclass(frozen=True, slots=True)
class Passage:
    """A piece of a text, sorted by the part that it plays."""

    kind: Literal["comment", "title", "row", "matrix"]
    line: int
    text: str
    label: str = ""
    sign: str = ""
    rows: Sequence[Row] = ()
    """Its cells. A title has them too, since it may be a header of column names."""


class _Surroundings(NamedTuple):
    """What stands round a bracket of entries. For `H = np.array([…]).T`, these are:"""

    label: str
    """`H`"""
    sign: str
    """`=`"""
    before: str
    """` np.array`"""
    after: str
    """`.T`"""
    function: str
    """Nothing, but `np.array` for the bracket one level further in."""


def passages(clauses: list[Clause]) -> Iterator[Passage]:
    """Yield the passages of some clauses.

    A comment is one only where it has a line to itself, since it may then be a heading.
    """
    for clause in clauses:
        if _data_brackets(clause):
            yield from _passages_with_brackets(clause)
        elif clause.sign or clause.value.strip("-=:+_*,;|\"' \t"):
            yield _row_or_title(clause)
        elif clause.comment:
            yield Passage("comment", clause.line, clause.comment.strip('#%/ \t,;"'))


def _row_or_title(clause: Clause) -> Passage:
    """Return the passage for a clause that has no entries in brackets."""
    text = str(clause).strip()
    table = [Row(clause.line, row) for row in cells.in_line(clause.value) if any(row)]
    if any(cells.looks_like_row(row.cells) for row in table):
        return Passage("row", clause.line, text[:_CONTEXT_LENGTH], clause.label, clause.sign, table)
    return Passage("title", clause.line, text, clause.label, clause.sign, table)


def _data_brackets(clause: Clause) -> list[Bracket]:
    """Return the brackets that hold entries, and not a title's `[[7,1,3]]`, `[1]` or `{0,1}`."""
    if not clause.brackets:
        return []
    outside = " ".join(item for item in clause.items if isinstance(item, str))
    words = re.findall(r"[A-Za-z][\w.]*", outside)
    in_prose = not all(_CONSTRUCTOR.fullmatch(word) for word in words)
    return [bracket for bracket in clause.brackets if _holds_data(bracket, in_prose=in_prose)]


def _holds_data(bracket: Bracket, *, in_prose: bool) -> bool:
    """Return whether a bracket holds entries. Among words, a very short one does not."""
    if bracket.is_latex:
        return True
    if _CODE_PARAMETERS.fullmatch(str(bracket)):
        return False
    if bracket.brackets and bracket.opening != "[":
        return any(_data_brackets(clause) for clause in bracket.clauses)
    start = bracket.inside[:_CONTEXT_LENGTH].replace("array", "")
    words = re.findall(r"[^\s,;|\"'\[\](){}]+", start)
    character_count = len("".join(words))
    if not words or (in_prose and not bracket.brackets and character_count <= 2):
        return False
    if bracket.opening == "(":
        return character_count > 1 and all(cells.is_run(word) for word in words)
    return cells.bit(words[0]) is not None or cells.looks_like_row(words)


def _passages_with_brackets(clause: Clause, function: str = "") -> Iterator[Passage]:
    """Yield the passages of a clause that has entries in brackets.

    `function` is the call whose arguments the clause holds, if it is inside one.
    """
    brackets = _data_brackets(clause)
    if function and len(brackets) > 1:
        raise _expression_error(clause.line, function)
    gaps = _text_between(clause, brackets)
    for index, bracket in enumerate(brackets):
        around = _Surroundings(clause.label, clause.sign, gaps[index], gaps[index + 1], function)
        if index > 0:
            around = around._replace(label="", sign="")
        yield from _passages_of_bracket(bracket, around)
    yield from _title_beside(clause.line, re.sub(r"^\.astype\([\w.'\"]*\)", "", gaps[-1]))


def _text_between(clause: Clause, brackets: list[Bracket]) -> list[str]:
    """Return the text before each of a clause's given brackets, and that after the last."""
    gaps = [""]
    for item in clause.items:
        passed = len(gaps) - 1
        if passed < len(brackets) and item is brackets[passed]:
            gaps.append("")
        else:
            gaps[-1] += str(item)
    return gaps


def _passages_of_bracket(bracket: Bracket, around: _Surroundings) -> Iterator[Passage]:
    """Yield the matrix or row in a bracket, and any words before it. Refuse an expression."""
    just_before = around.before[-_CONTEXT_LENGTH:]
    called = re.findall(r"[\w.]*$", just_before)[0]  # the name that touches the bracket
    leading = around.before.removesuffix(called)
    _require_no_operation(bracket.line, leading, around)

    shape = declared_shapes.in_arguments(just_before)
    if shape is None:
        yield from _title_beside(bracket.line, leading)
    elif not around.function and "Space" not in around.before:  # Magma's KMatrixSpace(…) ! […]
        raise _outside_error(bracket.line, around.before)

    is_call = bracket.opening == "(" or called == "MatrixForm"
    if any(inner.label and _data_brackets(inner) for inner in bracket.clauses):
        yield from _passages_of_record(bracket, around.label)
    elif called and not _CONSTRUCTOR.fullmatch(called):
        raise _expression_error(bracket.line, called)
    elif called and is_call and bracket.brackets:
        arguments = Clause(bracket.line, around.label, around.sign, _arguments(bracket))
        yield from _passages_with_brackets(arguments, called)
        yield from _stated_shape(bracket)
    else:
        yield _entries(bracket, around, shape)


def _require_no_operation(line: int, leading: str, around: _Surroundings) -> None:
    """Refuse a bracket with an operator beside it, or with arguments that may change it."""
    operator = _OPERATOR_AFTER.match(around.after)
    if not operator:
        operator = _OPERATOR_BEFORE.search(leading[-_CONTEXT_LENGTH:])
    if operator:
        raise _expression_error(line, operator[0].strip())
    if around.function and declared_shapes.has_other_numbers(leading):
        raise _expression_error(line, leading.strip(" ,"))


def _entries(
    bracket: Bracket, around: _Surroundings, shape: declared_shapes.Shape | None
) -> Passage:
    """Return the matrix in a bracket, or the row if the bracket may be one of several rows."""
    if shape is not None:
        declared_shapes.require_unambiguous(bracket.line, shape, around.function)
    elif not bracket.brackets:
        shape = declared_shapes.in_c_declaration(bracket.line, around.label)
    if shape is not None:
        table = declared_shapes.rows_of(bracket, shape)
        return Passage("matrix", bracket.line, "", around.label, around.sign, table)
    table = _rows_of(bracket, lines_are_rows=around.after.startswith(";"))
    if len(table) > 1 or bracket.brackets or bracket.is_latex:
        return Passage("matrix", bracket.line, "", around.label, around.sign, table)
    text = f"{around.label}{around.sign} {bracket}"[:_CONTEXT_LENGTH]
    return Passage("row", bracket.line, text, around.label, around.sign, table)


def _rows_of(bracket: Bracket, *, lines_are_rows: bool) -> list[Row]:
    """Return the cells of each row in a bracket."""
    if not bracket.brackets and re.fullmatch(rf"(?:\s*{_QUOTED_ROW}\s*,?)+\s*", bracket.inside):
        texts = re.findall(_QUOTED_ROW, bracket.inside)
        if all(cells.bit(text) is None for text in texts):  # ["110", "011"], not ["1.0", "0.0"]
            return [Row(bracket.line, cells.in_bracket(text)) for text in texts]
    table = rows.in_bracket(bracket, lines_are_rows=lines_are_rows)
    if not table:
        raise InputError(f"The matrix on line {bracket.line} has no entries.")
    return [Row(row.line, cells.in_bracket(row.text)) for row in table]


def _title_beside(line: int, text: str) -> Iterator[Passage]:
    """Yield the words that stand beside a bracket as a title. Refuse entries there."""
    text = text.strip(" \t,;.\"'>")
    if rows.ELLIPSIS.search(text):
        raise rows.left_out(f"line {line}")
    if cells.looks_like_row(re.split(r"[\s,;&]+", text)):
        raise _outside_error(line, text)
    if text and not _ENTRY_TYPE.fullmatch(text):
        yield Passage("title", line, text)


def _passages_of_record(bracket: Bracket, label: str) -> Iterator[Passage]:
    """Yield the passages of named fields, as in GAP's `rec(hx := …)` or Julia's `Dict(…)`."""
    if bracket.opening == "{" and any(clause.sign == ":" for clause in bracket.clauses):
        raise InputError(
            f"The dictionary on line {bracket.line} is not plain JSON or Python, or has rows "
            'outside it. Give it alone, as in {"hx": [[1, 1, 0], [0, 1, 1]]}.'
        )
    for clause in bracket.clauses:
        if clause.sign and _data_brackets(clause):
            name = f"{label} {clause.label}".strip()
            yield from _passages_with_brackets(Clause(clause.line, name, "=", clause.items))
        else:
            yield from passages([clause])


def _arguments(call: Bracket) -> list[str | Bracket]:
    """Return the unnamed arguments of a call. Refuse a named one that may change the matrix."""
    for clause in call.clauses:
        if clause.sign and clause.label not in (*_HARMLESS_OPTIONS, "shape"):
            raise _expression_error(clause.line, f"{clause.label}=")
    return [item for clause in call.clauses if not clause.sign for item in clause.items]


def _stated_shape(call: Bracket) -> Iterator[Passage]:
    """Yield numpy's `shape=(3, 7)` as a title, so that it is compared with the matrix."""
    for clause in call.clauses:
        if clause.label == "shape":
            yield Passage("title", clause.line, f"shape={clause.value.strip(' ,')}")


def _expression_error(line: int, operation: str) -> InputError:
    return InputError(
        f"The matrix on line {line} is part of an expression, with {quoted(operation)}. Nothing "
        "is evaluated here: print the result, and paste that."
    )


def _outside_error(line: int, text: str) -> InputError:
    return InputError(
        f"Line {line} has {quoted(text.strip())} outside the brackets; check that they pair up."
    )
