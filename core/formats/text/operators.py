"""Find the Pauli operators in a text's clauses, and tell the stabilizers from the others."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple, TypeAlias

from core.errors import InputError
from core.formats.text import labels, pauli_words
from core.formats.text.grammar import Bracket, Clause

OuterLabels: TypeAlias = tuple[str, ...]
"""The labels of the brackets round a clause, outermost first."""

_NOT_STABILIZERS = re.compile(r"\b(?:errors?|syndromes?|corrections?|name|title)$", re.I)
_X_OR_Z_HEADING = re.compile(r"\W*[hs]?_?[xz](?:-type)?\W*", re.I)
_FUNCTION_NAME = re.compile(r"(?<![\w.])[\w.]*[a-w][\w.]*$")  # x, y or z alone may be a Pauli
_LONGEST_FUNCTION_NAME = 80


class Operator(NamedTuple):
    """One Pauli operator as it was written, or several with only spaces between them."""

    position: int
    """Its line, or in a parsed document the number of its string."""
    place: str
    """The same in words, as in `line 3`."""
    words: list[str]
    """`XXI XIX`, or `X1 X2`."""
    is_stabilizer: bool


class Title(NamedTuple):
    """A comment, or a line with no operator on it."""

    line: int
    text: str


@dataclass
class PauliText:
    """The operators of an input, and everything else in it."""

    operators: list[Operator] = field(default_factory=list)
    titles: list[Title] = field(default_factory=list)
    names: list[str] = field(default_factory=list)
    """The other words on lines with operators."""
    has_signs: bool = False


@dataclass(frozen=True)
class _Section:
    """What the headings so far say about the operators that follow."""

    logical_heading: str = ""
    """The heading that says that they are no stabilizers, if one does."""
    unclear_line: int = 0
    """The line that leaves it unclear whether they are, if one does."""
    has_operators: bool = False
    subheadings: tuple[str, ...] = ()
    """The headings such as `X:` and `Z:` that have stood under the logical heading."""

    def after(self, line: int, heading: str) -> "_Section":
        """Return the section that follows a heading."""
        if labels.heads_logicals(heading):
            is_count = re.search(r"[:=]\s*\d+\W*$", heading)  # logical qubits: 1
            return self if is_count else _Section(heading)
        stabilizers = _Section(has_operators=self.has_operators)
        if labels.mentions_stabilizers(heading):
            return stabilizers
        if _X_OR_Z_HEADING.fullmatch(heading):
            # After `logical X`, a bare `Z` heads checks. After `Logicals`, it is a subheading.
            if not self.logical_heading or re.search(r"\b[xz]\b", self.logical_heading, re.I):
                return stabilizers
            may_be_subheading = bool(self.subheadings) or not self.has_operators
            if may_be_subheading and heading not in self.subheadings:
                return replace(self, subheadings=(*self.subheadings, heading))
        if self.logical_heading or (self.has_operators and labels.mentions_logicals(heading)):
            return replace(self, unclear_line=line)
        return self


def says_not_stabilizer(label: str) -> bool:
    """Return whether a label says that its operator is a logical, an error or the like."""
    return labels.mentions_logicals(label) or bool(_NOT_STABILIZERS.search(label))


def pauli_text(clauses: list[Clause]) -> PauliText:
    """Return the operators in some clauses. Headings count within the bracket that they are in."""
    result = PauliText()
    sections: dict[OuterLabels, _Section] = {(): _Section()}
    for clause, outer in _flattened(_with_labels_carried(clauses), ()):
        if outer in sections:
            section = sections[outer]
        elif any(map(labels.mentions_stabilizers, outer)):
            section = _Section()
        else:
            section = sections[()]
        if clause.comment:
            result.titles.append(Title(clause.line, clause.comment))
        groups = pauli_words.groups_in(f"line {clause.line}", clause.value)
        if groups:
            sections[outer] = _add_operators(result, clause, groups, outer, section)
            continue
        heading = clause.comment
        if clause.label or re.search(r"\w", clause.value):
            heading = str(clause).strip()
            result.titles.append(Title(clause.line, heading))
        is_named_argument = bool(outer and clause.sign)
        if heading and not is_named_argument:
            sections[outer] = section.after(clause.line, heading)
    return result


def _add_operators(
    result: PauliText,
    clause: Clause,
    groups: list[pauli_words.Group],
    outer: OuterLabels,
    section: _Section,
) -> _Section:
    """Add one clause's operators to `result`, and return the section that the next clause is in."""
    place = f"line {clause.line}"
    pauli_words.require_no_operator_in_label(place, clause.label)
    if "-" in clause.value and re.search(r"(?<!\w)-[IXYZ_]", clause.value):
        result.has_signs = True
    result.names += [*outer, clause.label, *(" ".join(group.names) for group in groups)]
    trailing_words = ""
    if not groups[-1].words:
        trailing_words = " ".join(groups.pop().names)

    name = ""
    for group in groups:
        name = " ".join(group.names) or name
        own_labels = [*outer, clause.label, name, trailing_words]
        is_other = any(map(says_not_stabilizer, own_labels))
        if labels.heads_logicals(clause.comment):
            is_other = True
        if not is_other and any(map(labels.mentions_stabilizers, (clause.label, name))):
            section = _Section()
        if not is_other and section.unclear_line:
            raise InputError(
                f"It is unclear whether the strings after line {section.unclear_line} are "
                "stabilizers. Head them with “stabilizers” or “logicals”."
            )
        is_stabilizer = not is_other and not section.logical_heading
        result.operators.append(Operator(clause.line, place, group.words, is_stabilizer))

    # `Logicals: XXII` may be a heading for the lines below, as well as a label.
    is_plural = bool(re.search(r"s\W*$", clause.label))
    may_be_heading = is_plural and labels.mentions_logicals(clause.label)
    if may_be_heading and not outer and not section.logical_heading:
        section = replace(section, unclear_line=clause.line)
    return replace(section, has_operators=True)


def _with_labels_carried(clauses: list[Clause]) -> Iterator[Clause]:
    """Yield the clauses, carrying a label on while its quotes are open or its line ends in `,`."""
    carried = ""
    in_quotes = False
    for clause in clauses:
        if carried and not clause.sign:
            clause = replace(clause, label=carried, sign="=")
        if clause.label != carried:
            in_quotes = False
        if clause.value.count('"') % 2 == 1:
            in_quotes = not in_quotes
        continues = in_quotes or clause.value.rstrip().endswith(",")
        carried = clause.label if continues else ""
        yield clause


def _flattened(
    clauses: Iterator[Clause], outer: OuterLabels
) -> Iterator[tuple[Clause, OuterLabels]]:
    """Yield each clause with its outer labels, opening the brackets that hold lines or labels."""
    for clause in clauses:
        remainder = replace(clause, items=[])
        inner: list[tuple[Clause, OuterLabels]] = []
        for item in clause.items:
            if isinstance(item, Bracket) and _holds_lines(item):
                pauli_words.require_no_operator_in_label(f"line {clause.line}", clause.label)
                function = _take_function_name(remainder)
                inner_labels = (*outer, clause.label, *function, *_logical_fields(item))
                inner += _flattened(_lines_of(item), inner_labels)
            else:
                remainder.items.append(item)
        if remainder.value.strip(" ,;") or remainder.comment or not inner:
            yield remainder, outer
        yield from inner


def _take_function_name(clause: Clause) -> list[str]:
    """Remove a function's name from the end of a clause, and return it in a list; or nothing."""
    if not clause.items:
        return []
    last = str(clause.items[-1])
    name = _FUNCTION_NAME.search(last[-_LONGEST_FUNCTION_NAME:])
    if not name:
        return []
    clause.items[-1] = last.removesuffix(name[0])
    return [name[0]]


def _holds_lines(bracket: Bracket) -> bool:
    """Return whether a bracket has several lines or any label in it, at any depth."""
    if bracket.is_latex or len(bracket.clauses) > 1:
        return True
    if any(clause.sign for clause in bracket.clauses):
        return True
    return any(_holds_lines(inner) for inner in bracket.brackets)


def _logical_fields(call: Bracket) -> list[str]:
    """Return the arguments that mark a call such as `Op("XXII", kind="logical")` as a logical."""
    if call.brackets:
        return []
    values = [clause.value.strip(" \"',") for clause in call.clauses if clause.sign]
    return [value for value in values if labels.heads_logicals(value)]


def _lines_of(bracket: Bracket) -> Iterator[Clause]:
    """Yield the clauses in a bracket. In LaTeX, yield its rows, which may run over lines."""
    if not bracket.is_latex or any(clause.sign for clause in bracket.clauses):
        yield from bracket.clauses
        return
    row = Clause(bracket.line)
    for clause in bracket.clauses:
        for index, text in enumerate(clause.value.split(";")):
            if index > 0 or not row.value.strip():
                yield row
                row = Clause(clause.line)
            row.items.append(f"{text} ")
        if clause.comment:
            yield Clause(clause.line, comment=clause.comment)
    yield row
