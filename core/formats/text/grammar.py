"""Tokens to clauses.

    clause  = [label sign] {text | bracket} [comment]
    bracket = open {clause} close

A clause ends with its line, or where the next label starts: `g1 = XXXX, g2 = ZZZZ` is two.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from core.formats.text.tokens import Token, tokens

_LONGEST_LABEL = 200
_VALUE_THEN_LABEL = re.compile(r".*(?<!\w)(?:[IXYZ_.*\d]{2,}|\d)[\"']?\s+(?=\S)")


@dataclass(slots=True)
class Clause:
    line: int
    label: str = ""
    sign: str = ""
    items: list["str | Bracket"] = field(default_factory=list)
    comment: str = ""

    @property
    def value(self) -> str:
        return "".join(map(str, self.items))

    @property
    def brackets(self) -> list["Bracket"]:
        return [item for item in self.items if isinstance(item, Bracket)]

    def __str__(self) -> str:
        return f"{self.label}{self.sign if self.sign == ':' else ' ' + self.sign}{self.value}"


@dataclass(slots=True)
class Bracket:
    line: int
    opening: str
    clauses: list[Clause]
    closing: str

    @property
    def brackets(self) -> list["Bracket"]:
        return [inner for clause in self.clauses for inner in clause.brackets]

    @property
    def is_latex(self) -> bool:
        return self.opening.startswith("\\")

    @property
    def inside(self) -> str:
        return " ".join(str(c) if c.sign else c.value for c in self.clauses)

    def __str__(self) -> str:
        return f"{self.opening}{self.inside}{self.closing}"


def parse(text: str) -> list[Clause]:
    return _clauses(iter(tokens(text)), 1)[0]


def every_clause(clauses: list[Clause]) -> Iterator[Clause]:
    """Those inside brackets too."""
    for clause in clauses:
        yield clause
        for bracket in clause.brackets:
            yield from every_clause(bracket.clauses)


def _clauses(stream: Iterator[Token], line: int) -> tuple[list[Clause], str]:
    """The clauses up to a closing bracket, and that bracket."""
    clauses, closing = [Clause(line)], ""
    for token in stream:
        clause = clauses[-1]
        if token.kind == "close":
            closing = token.text
            break
        if token.kind == "newline":
            clauses.append(Clause(token.line + len(token.text)))
        elif token.kind == "open":
            clause.items.append(Bracket(token.line, token.text, *_clauses(stream, token.line)))
        elif token.kind == "sign":
            clauses.append(Clause(token.line, _take_label(clause), token.text))
        elif token.kind == "comment":
            clause.comment = token.text
        else:
            clause.items.append(token.text)
    return [c for c in clauses if c.sign or c.items or c.comment], closing


def _take_label(clause: Clause) -> str:
    """Remove from the end of a clause the words that label the next."""
    label = ""
    while clause.items and len(label) < _LONGEST_LABEL:
        item = clause.items[-1]
        if isinstance(item, Bracket):
            is_value = len(item.clauses) > 1 or item.is_latex
            if is_value or (clause.sign and re.search(r"\w", label)):
                break
        elif cut := _label_start(item, after_value=bool(clause.sign)):
            clause.items[-1], label = item[:cut], item[cut:] + label
            break
        label = str(clause.items.pop()) + label
    return label.strip(" \t\"'")


def _label_start(text: str, *, after_value: bool) -> int:
    start = max(text.rfind(","), text.rfind(";"), len(text) - _LONGEST_LABEL, -1) + 1
    value = _VALUE_THEN_LABEL.match(text, start) if after_value else None
    return value.end() if value else start
