"""Group tokens into clauses, by this grammar:

    clause  = [label sign] {text | bracket} [comment]
    bracket = open {clause} close

A clause ends with its line, or where the next label starts: `g1 = XXXX, g2 = ZZZZ` is two.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from core.formats.text.tokens import Token, tokenize

_LONGEST_LABEL = 200
# Everything up to the last Pauli string or number that has more words after it.
_UP_TO_LAST_VALUE = re.compile(r".*(?<!\w)(?:[IXYZ_.*\d]{2,}|\d)[\"']?\s+(?=\S)")


@dataclass(slots=True)
class Clause:
    """A line or part of one, such as `Hx = [1 1 0]  % the X checks`."""

    line: int
    label: str = ""
    sign: str = ""
    """The `=`, `:`, `:=` or `=>` after the label."""
    items: list["str | Bracket"] = field(default_factory=list)
    comment: str = ""

    @property
    def value(self) -> str:
        """The text between the sign and the comment."""
        return "".join(map(str, self.items))

    @property
    def brackets(self) -> list["Bracket"]:
        """The outermost brackets of the value."""
        return [item for item in self.items if isinstance(item, Bracket)]

    def __str__(self) -> str:
        if self.sign == ":":
            return f"{self.label}:{self.value}"
        return f"{self.label} {self.sign}{self.value}"


@dataclass(slots=True)
class Bracket:
    """A pair of brackets, or a LaTeX table, with the clauses inside."""

    line: int
    opening: str
    clauses: list[Clause]
    closing: str

    @property
    def brackets(self) -> list["Bracket"]:
        """The brackets directly inside this one."""
        return [inner for clause in self.clauses for inner in clause.brackets]

    @property
    def is_latex(self) -> bool:
        return self.opening.startswith("\\")

    @property
    def inside(self) -> str:
        """The text between the brackets, on one line and without comments."""
        return " ".join(str(clause) if clause.sign else clause.value for clause in self.clauses)

    def __str__(self) -> str:
        return f"{self.opening}{self.inside}{self.closing}"


def parse(text: str) -> list[Clause]:
    """Return the clauses of a text that stand outside any bracket."""
    clauses, _ = _read_clauses(iter(tokenize(text)), line=1)
    return clauses


def every_clause(clauses: list[Clause]) -> Iterator[Clause]:
    """Yield the given clauses, and all those inside their brackets."""
    for clause in clauses:
        yield clause
        for bracket in clause.brackets:
            yield from every_clause(bracket.clauses)


def _read_clauses(tokens: Iterator[Token], line: int) -> tuple[list[Clause], str]:
    """Return the clauses up to the next closing bracket, and that bracket's text."""
    clauses = [Clause(line)]
    closing = ""
    for token in tokens:
        clause = clauses[-1]
        if token.kind == "close":
            closing = token.text
            break
        if token.kind == "newline":
            clauses.append(Clause(token.line + len(token.text)))
        elif token.kind == "open":
            inner_clauses, inner_closing = _read_clauses(tokens, token.line)
            clause.items.append(Bracket(token.line, token.text, inner_clauses, inner_closing))
        elif token.kind == "sign":
            clauses.append(Clause(token.line, _take_label(clause), token.text))
        elif token.kind == "comment":
            clause.comment = token.text
        else:
            clause.items.append(token.text)
    filled = [clause for clause in clauses if clause.sign or clause.items or clause.comment]
    return filled, closing


def _take_label(clause: Clause) -> str:
    """Remove from the end of a clause the words that label the next clause, and return them."""
    label = ""
    while clause.items and len(label) < _LONGEST_LABEL:
        item = clause.items[-1]
        if isinstance(item, Bracket):
            # A bracket can be part of a label, as in `H[3][7] =`, unless it is a value.
            is_table = len(item.clauses) > 1 or item.is_latex
            is_value_before_label = clause.sign and re.search(r"\w", label)
            if is_table or is_value_before_label:
                break
        else:
            start = _label_start(item, after_value=bool(clause.sign))
            if start > 0:
                clause.items[-1] = item[:start]
                label = item[start:] + label
                break
        label = str(clause.items.pop()) + label
    return label.strip(" \t\"'")


def _label_start(text: str, *, after_value: bool) -> int:
    """Return where the label at the end of `text` starts: after the last separator or value."""
    start = max(text.rfind(","), text.rfind(";"), len(text) - _LONGEST_LABEL, -1) + 1
    if after_value:
        value = _UP_TO_LAST_VALUE.match(text, start)
        if value:
            return value.end()
    return start
