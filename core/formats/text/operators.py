"""Clauses to Pauli operators, each known to be a stabilizer or something else."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple, TypeAlias

from core.errors import InputError
from core.formats.text import labels, pauli_words
from core.formats.text.grammar import Bracket, Clause

Around: TypeAlias = tuple[str, ...]
"""The labels of the brackets round a clause."""

_NOT_STABILIZERS = re.compile(r"\b(?:errors?|syndromes?|corrections?|name|title)$", re.I)
_ONE_TYPE = re.compile(r"\W*[hs]?_?[xz](?:-type)?\W*", re.I)


class Operator(NamedTuple):
    line: int
    words: list[str]
    """Those that stood together with only spaces between: `XXI XIX`, or `X1 X2`."""
    is_stabilizer: bool


@dataclass
class Operators:
    found: list[Operator] = field(default_factory=list)
    titles: list[tuple[int, str]] = field(default_factory=list)
    """Comments, and lines with no operator on them."""
    names: list[str] = field(default_factory=list)
    """The other words on lines with operators."""
    signed: bool = False


@dataclass(frozen=True)
class _Section:
    """What the headings so far say about the operators that follow."""

    aside: str = ""
    """The heading that sets them aside, if one does."""
    doubt: int = 0
    """The line that leaves it unclear, if one does."""
    filled: bool = False
    subheadings: tuple[str, ...] = ()

    def after(self, line: int, heading: str) -> "_Section":
        if labels.heads_others(heading):
            is_count = re.search(r"[:=]\s*\d+\W*$", heading)  # logical qubits: 1
            return self if is_count else _Section(heading)
        is_one_type = bool(_ONE_TYPE.fullmatch(heading))
        if labels.mentions_stabilizers(heading) or (is_one_type and not self.aside):
            return _Section(filled=self.filled)
        if is_one_type and re.search(r"\b[xz]\b", self.aside, re.I):  # logical X, then Z
            return _Section(filled=self.filled)
        if (
            is_one_type
            and heading not in self.subheadings
            and (self.subheadings or not self.filled)
        ):
            return replace(self, subheadings=(*self.subheadings, heading))
        if self.aside or (self.filled and labels.mentions_others(heading)):
            return replace(self, doubt=line)
        return self


def operators(clauses: list[Clause]) -> Operators:
    result = Operators()
    sections: dict[Around, _Section] = {(): _Section()}
    for clause, around in _flat(_with_labels_carried(clauses), ()):
        is_headed = any(map(labels.mentions_stabilizers, around))
        section = sections.get(around, _Section() if is_headed else sections[()])
        if clause.comment:
            result.titles.append((clause.line, clause.comment))
        if runs := pauli_words.runs_in(clause.line, clause.value):
            sections[around] = _take(result, clause, runs, around, section)
            continue
        text = str(clause).strip() if clause.label or re.search(r"\w", clause.value) else ""
        if text:
            result.titles.append((clause.line, text))
        if (text or clause.comment) and not (around and clause.sign):
            sections[around] = section.after(clause.line, text or clause.comment)
    return result


def _take(
    result: Operators,
    clause: Clause,
    runs: list[pauli_words.Run],
    around: Around,
    section: _Section,
) -> _Section:
    """Add one clause's operators, and give the section that the next clause is in."""
    pauli_words.require_label(clause.line, clause.label)
    result.signed |= bool("-" in clause.value and re.search(r"(?<!\w)-[IXYZ_]", clause.value))
    result.names += [*around, clause.label, *(" ".join(run.names) for run in runs)]
    trailing = "" if runs[-1].words else " ".join(runs.pop().names)
    name = ""
    for run in runs:
        name = " ".join(run.names) or name
        names = [*around, clause.label, name, trailing]
        aside = any(labels.mentions_others(n) or _NOT_STABILIZERS.search(n) for n in names)
        aside = aside or labels.heads_others(clause.comment)
        if not aside and any(map(labels.mentions_stabilizers, (clause.label, name))):
            section = _Section()
        if not aside and section.doubt:
            raise InputError(
                f"It is unclear whether the strings after line {section.doubt} are stabilizers. "
                "Head them with “stabilizers” or “logicals”."
            )
        result.found.append(Operator(clause.line, run.words, not (aside or section.aside)))
    # "Logicals: XXII" may be a heading as well as a label.
    may_head = re.search(r"s\W*$", clause.label) and labels.mentions_others(clause.label)
    doubt = clause.line if may_head and not (around or section.aside) else section.doubt
    return replace(section, filled=True, doubt=doubt)


def _with_labels_carried(clauses: list[Clause]) -> Iterator[Clause]:
    """A label reaches to the next line while its quotes are open, or its line ends in a comma."""
    label, is_quoting = "", False
    for clause in clauses:
        if label and not clause.sign:
            clause = replace(clause, label=label, sign="=")
        is_quoting = (is_quoting and clause.label == label) != bool(clause.value.count('"') % 2)
        label = clause.label if is_quoting or clause.value.rstrip().endswith(",") else ""
        yield clause


def _flat(clauses: Iterator[Clause], around: Around) -> Iterator[tuple[Clause, Around]]:
    """Open the brackets that hold lines or labels."""
    for clause in clauses:
        rest = replace(clause, items=[])
        inner: list[tuple[Clause, Around]] = []
        for item in clause.items:
            if not (isinstance(item, Bracket) and _holds_lines(item)):
                rest.items.append(item)
                continue
            pauli_words.require_label(clause.line, clause.label)
            before = str(rest.items[-1]) if rest.items else ""
            call = re.findall(r"(?<![\w.])[\w.]*[a-w][\w.]*$", before[-80:])
            if call:
                rest.items[-1] = before.removesuffix(call[0])
            inner += _flat(_lines_of(item), (*around, clause.label, *call, *_kind_of(item)))
        if rest.value.strip(" ,;") or rest.comment or not inner:
            yield rest, around
        yield from inner


def _holds_lines(bracket: Bracket) -> bool:
    is_long = bracket.is_latex or len(bracket.clauses) > 1 or any(c.sign for c in bracket.clauses)
    return is_long or any(_holds_lines(inner) for inner in bracket.brackets)


def _kind_of(record: Bracket) -> list[str]:
    """What sets aside a record such as {"type": "logical", "pauli": "XXII"}."""
    values = [] if record.brackets else [c.value.strip(" \"',") for c in record.clauses if c.sign]
    return [value for value in values if labels.heads_others(value)]


def _lines_of(bracket: Bracket) -> Iterator[Clause]:
    """In LaTeX a row ends with its own sign, and may run over several lines."""
    if not bracket.is_latex or any(clause.sign for clause in bracket.clauses):
        yield from bracket.clauses
        return
    row = Clause(bracket.line)
    for clause in bracket.clauses:
        for index, text in enumerate(clause.value.split(";")):
            if index or not row.value.strip():
                yield row
                row = Clause(clause.line)
            row.items.append(f"{text} ")
        if clause.comment:
            yield Clause(clause.line, comment=clause.comment)
    yield row
