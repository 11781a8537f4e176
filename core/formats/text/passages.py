"""Clauses to passages: each is a comment, a title, a row, or a whole matrix in brackets."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from core.errors import InputError, quoted
from core.formats.text import cells, rows
from core.formats.text.cells import Cells
from core.formats.text.grammar import Bracket, Clause

_PARAMETERS = re.compile(r"\[\[?\s*(?![01\s,]*\])(?:[2-9]|[1-9]\d+)\s*,[\d\s,≤<>=?]{1,20}\]\]?")
_CONSTRUCTOR = re.compile(
    r"(?:\w+\.)*(?:\w*(?:array|matrix|matrixform)|mat|GF2?|sparse|logical|bool|any|vector|tensor"
    r"|(?:u?int|float)\d*|double)",
    re.I,
)
_HARMLESS_OPTIONS = ("dtype", "sparse", "order", "immutable")
_OPERATOR_BEFORE = re.compile(r"[-+*@^~/⊗]\s*$")
_OPERATOR_AFTER = re.compile(r"\.?'|\.(?!astype)[A-Za-z]\w*|[\[(]|\s*(?:\.?[-+*@^/⊗]|==|\\times)")
_FIELD = re.compile(r"\w+\(2\)")
_SHAPE = re.compile(r"(?<![\w.])([1-9]\d{0,5})\s*,\s*(?:([1-9]\d{0,5})\s*[,)]\s*!?\s*)?$")
_NEAR = 200


class Row(NamedTuple):
    line: int
    cells: Cells


@dataclass(frozen=True, slots=True)
class Passage:
    kind: Literal["comment", "title", "row", "matrix"]
    line: int
    text: str
    label: str = ""
    sign: str = ""
    rows: Sequence[Row] = ()


def passages(clauses: list[Clause]) -> Iterator[Passage]:
    """Comments count only where they have a line to themselves, since they may then be headings."""
    for clause in clauses:
        if _data_in(clause):
            yield from _bracketed(clause)
        elif clause.sign or clause.value.strip("-=:+_*,;|\"' \t"):
            yield from _plain(clause)
        elif clause.comment:
            yield Passage("comment", clause.line, clause.comment.strip('#%/ \t,;"'))


def _plain(clause: Clause) -> Iterator[Passage]:
    text = str(clause).strip()
    found = [Row(clause.line, row) for row in cells.in_line(clause.value) if any(row)]
    if not any(cells.looks_like_row(row.cells) for row in found):
        yield Passage("title", clause.line, text, clause.label, clause.sign, found)
    else:
        yield Passage("row", clause.line, text[:_NEAR], clause.label, clause.sign, found)


def _data_in(clause: Clause) -> list[Bracket]:
    """The brackets that hold entries, and not a title's `[[7,1,3]]`, `[1]` or `{0,1}`."""
    if not clause.brackets:
        return []
    words = re.findall(r"[A-Za-z][\w.]*", " ".join(i for i in clause.items if isinstance(i, str)))
    in_prose = not all(_CONSTRUCTOR.fullmatch(word) for word in words)
    return [bracket for bracket in clause.brackets if _holds_data(bracket, in_prose=in_prose)]


def _holds_data(bracket: Bracket, *, in_prose: bool) -> bool:
    if bracket.is_latex:
        return True
    if _PARAMETERS.fullmatch(str(bracket)):
        return False
    if bracket.brackets and bracket.opening != "[":
        return any(_data_in(clause) for clause in bracket.clauses)
    words = re.findall(r"[^\s,;|\"'\[\](){}]+", bracket.inside[:_NEAR].replace("array", ""))
    if not words or (in_prose and not bracket.brackets and len("".join(words)) <= 2):
        return False
    if bracket.opening == "(":
        return len("".join(words)) > 1 and all(cells.is_run(word) for word in words)
    return cells.bit(words[0]) is not None or cells.looks_like_row(words)


def _bracketed(clause: Clause, function: str = "") -> Iterator[Passage]:
    """A clause with entries in brackets. `function` is the call whose arguments these are."""
    data, gaps = _data_in(clause), [""]
    for item in clause.items:
        if len(gaps) <= len(data) and item is data[len(gaps) - 1]:
            gaps.append("")
        else:
            gaps[-1] += str(item)
    if function and len(data) > 1:
        raise _expression(clause.line, function)
    for index, bracket in enumerate(data):
        before, after = gaps[index], gaps[index + 1]
        name = re.findall(r"[\w.]*$", before[-_NEAR:])[0]
        ahead = before.removesuffix(name)
        if operator := _OPERATOR_AFTER.match(after) or _OPERATOR_BEFORE.search(ahead[-_NEAR:]):
            raise _expression(bracket.line, operator[0].strip())
        shape = _SHAPE.search(_FIELD.sub("", before[-_NEAR:]))
        if function and re.search(r"\d", _SHAPE.sub("", _FIELD.sub("", ahead))):
            raise _expression(bracket.line, ahead.strip(" ,"))
        if not shape:
            yield from _beside(bracket.line, ahead)
        elif not (function or "Space" in before):
            raise _outside(bracket.line, before)
        label, sign = (clause.label, clause.sign) if index == 0 else ("", "")
        if any(inner.label and _data_in(inner) for inner in bracket.clauses):
            yield from _dictionary(bracket, label)
        elif name and not _CONSTRUCTOR.fullmatch(name):
            raise _expression(bracket.line, name)
        elif name and bracket.brackets and (bracket.opening == "(" or name == "MatrixForm"):
            yield from _bracketed(Clause(clause.line, label, sign, _arguments(bracket)), name)
        else:
            found = _shaped(bracket, shape, function) if shape else _rows(bracket, after)
            is_row = len(found) == 1 and not (bracket.brackets or bracket.is_latex or shape)
            text = f"{label}{sign} {bracket}"[:_NEAR] if is_row else ""
            yield Passage("row" if is_row else "matrix", bracket.line, text, label, sign, found)
    yield from _beside(clause.line, re.sub(r"^\.astype\([\w.'\"]*\)", "", gaps[-1]))


def _beside(line: int, text: str) -> Iterator[Passage]:
    """What stands beside a bracket may be words, but not entries."""
    text = text.strip(" \t,;.\"'>")
    if rows.ELLIPSIS.search(text):
        raise rows.left_out(f"line {line}")
    if cells.looks_like_row(re.split(r"[\s,;&]+", text)):
        raise _outside(line, text)
    if text and not re.fullmatch(r"\w+\(2\)|u?int\d*|bool|np\.\w+", text):
        yield Passage("title", line, text)


def _dictionary(bracket: Bracket, label: str) -> Iterator[Passage]:
    for clause in bracket.clauses:
        if clause.sign and _data_in(clause):
            name = f"{label} {clause.label}".strip()
            yield from _bracketed(Clause(clause.line, name, "=", clause.items))
        else:
            yield from passages([clause])


def _arguments(call: Bracket) -> list[str | Bracket]:
    for clause in call.clauses:
        if clause.sign and clause.label not in _HARMLESS_OPTIONS:
            raise _expression(clause.line, f"{clause.label}=")
    return [item for clause in call.clauses if not clause.sign for item in clause.items]


def _rows(bracket: Bracket, after: str) -> list[Row]:
    if not bracket.brackets and re.fullmatch(
        r"""(?:\s*["'][01. ]{2,}["']\s*,?)+\s*""", bracket.inside
    ):
        texts = re.findall(r"""["']([01. ]{2,})["']""", bracket.inside)
        if all(cells.bit(text) is None for text in texts):  # ["110", "011"]
            return [Row(bracket.line, cells.in_bracket(text)) for text in texts]
    found = rows.in_bracket(bracket, statement=after.startswith(";"))
    if not found:
        raise InputError(f"The matrix on line {bracket.line} has no entries.")
    return [Row(row.line, cells.in_bracket(row.text)) for row in found]


def _shaped(bracket: Bracket, shape: re.Match[str], function: str) -> list[Row]:
    """Entries that follow their shape, as in Sage's and Magma's matrix(GF(2), 3, 7, […])."""
    if not shape[2] and function != "matrix":
        raise InputError(
            f"On line {bracket.line}, {shape[1]} counts rows in Sage but columns in Magma. Give "
            "both, as in Matrix(GF(2), 3, 7, […])."
        )
    texts = [row.text for row in rows.in_bracket(bracket, statement=True)]
    found = [cells.in_bracket(text) for text in texts]
    entries, height = [cell for row in found for cell in row], int(shape[1])
    width = int(shape[2] or max(1, len(entries) // height))
    if len(entries) != height * width:
        raise InputError(
            f"The list on line {bracket.line} has {len(entries):,} entries, which do not make "
            f"{height:,} rows of {width:,}."
        )
    if len(bracket.brackets) <= 1:
        found = [entries[start : start + width] for start in range(0, len(entries), width)]
    return [Row(bracket.line, row) for row in found]


def _expression(line: int, operation: str) -> InputError:
    return InputError(
        f"The matrix on line {line} is part of an expression, with {quoted(operation)}. Nothing "
        "is evaluated here: print the result, and paste that."
    )


def _outside(line: int, text: str) -> InputError:
    return InputError(
        f"Line {line} has {quoted(text.strip())} outside the brackets; check that they pair up."
    )
