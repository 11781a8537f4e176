"""Clauses to Pauli operators, each known to be a stabilizer or something else."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from core.errors import InputError, quoted
from core.text import cells, labels, rows
from core.text.grammar import Bracket, Clause

STRING = re.compile(r"[IXYZ_.]{2,}|[ixyz_.]{2,}")
FACTORS = re.compile(r"(?:[IXYZ]_?\d{1,9}\*?)++|(?:[ixyz]_?\d{1,9}\*?)++")

_LETTER = "[IXYZixyz_.]"
_SPACED_LETTERS = re.compile(
    rf"(?<![^ ,;&+-]){_LETTER}( ?[,;&] ?| ){_LETTER}(?:\1{_LETTER}(?![^ ,;&]))*+(?![^ ,;&])"
)
_INDEXED = re.compile(r"(?<![A-HJ-Wa-z])([IXYZ])[(\[](\d+)[)\]]")
_WRAPPER = re.compile(r"[\w.]*(?:PauliString|Pauli(?:List)?)\b|(?<![\w\"'])[SP](?=\")")
_NAME = re.compile(
    r".*\d.*|.|the|an[dy]|are|is|of|by|code|type|row|(?:stabili[sz]er|generator|check|operator)s?"
    r"|[xz]-type",
    re.I,
)
_NUMBERED_TITLE = re.compile(r"table|figure|section|part|chapter|appendix|example", re.I)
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
    """Lines with no operator on them."""
    names: list[str] = field(default_factory=list)
    """The other words on lines with operators."""
    signed: bool = False


@dataclass
class _Section:
    """What the headings so far say about the operators that follow."""

    heading: str = ""
    """The heading that sets them aside, if one does."""
    doubt: int = 0
    """The line that leaves it unclear, if one does."""

    def enter(self, line: int, text: str, *, started: bool) -> None:
        if labels.heads_others(text):
            if not re.search(r"[:=]\s*\d+\W*$", text):  # as in "logical qubits: 1"
                self.heading, self.doubt = text, 0
        elif labels.mentions_stabilizers(text):
            self.heading, self.doubt = "", 0
        elif _ONE_TYPE.fullmatch(text):
            if re.search(r"\b[xz]\b", self.heading, re.I):
                self.heading, self.doubt = "", 0
            elif self.heading and started:
                self.doubt = line
        elif self.heading or (started and labels.mentions_others(text)):
            self.doubt = line


def words_in(text: str) -> list[list[str]]:
    """The words between each comma, bracket or quote and the next. Spaced letters make one."""
    text = _INDEXED.sub(r"\1\2", text) if "(" in text or "[" in text else text
    text = re.sub(r"""["'] ?, ?["'](?=.["'])""", ",", _WRAPPER.sub("", text))
    text = re.sub(r"[\"'\[\]{}()<>⟨⟩]", " ; ; ", text.replace("⊗", " ").replace("|", " "))
    text = re.sub(r" ?\* ?", "*", " ".join(text.split()))
    text = _SPACED_LETTERS.sub(lambda letters: letters[0].replace(letters[1], ""), text)
    return [words for part in re.split("[,;&]", text) if (words := part.split())]


def operators(clauses: list[Clause]) -> Operators:
    result, section = Operators(), _Section()
    lines = [(clause, outer, words_in(clause.value)) for clause, outer in _flat(clauses, ())]
    for clause, outer, fields in lines:
        line, text = clause.line, str(clause).strip()
        if clause.comment:
            result.titles.append((line, clause.comment))
        runs = _runs(line, text, fields)
        if not any(words for _, words in runs):
            if fields or clause.label:
                result.titles.append((line, text))
            heading = text if fields or clause.label else clause.comment
            if heading and not outer:
                section.enter(line, heading, started=bool(result.found))
            continue
        _require_no_operator(line, clause.label)
        result.signed |= "-" in re.sub(r"\w-", "", clause.value)
        trailing = runs.pop()[0] if not runs[-1][1] else ""
        name = ""
        for written, words in runs:
            name = written or name
            names = [*outer, clause.label, name, trailing]
            result.names += [n for n in (clause.label, written, trailing) if n]
            aside = any(labels.mentions_others(n) or _NOT_STABILIZERS.search(n) for n in names)
            aside = aside or labels.heads_others(clause.comment)
            if not aside and any(labels.mentions_stabilizers(n) for n in names):
                section = _Section()
            if not aside and section.doubt:
                raise InputError(
                    f"It is unclear whether the strings after line {section.doubt} are "
                    "stabilizers. Head them with “stabilizers” or “logicals”."
                )
            result.found.append(Operator(line, words, not (aside or section.heading)))
        if not outer and re.match("(?i)[a-z ]{5}", clause.label) and not section.heading:
            section.doubt = line if labels.mentions_others(clause.label) else section.doubt
        result.names += outer
    return result


def _flat(
    clauses: list[Clause], outer: tuple[str, ...]
) -> Iterator[tuple[Clause, tuple[str, ...]]]:
    """Open the brackets that hold lines or labels. Each clause comes with the labels round it."""
    for clause in clauses:
        rest = Clause(clause.line, clause.label, clause.sign, [], clause.comment)
        inner: list[tuple[Clause, tuple[str, ...]]] = []
        for item in clause.items:
            if isinstance(item, Bracket) and _holds_lines(item):
                before = re.findall(r"(?:^|(?<= ))[\w.]{2,}$", rest.value[-80:])
                if before and not STRING.fullmatch(before[0]):  # the name of a call
                    rest.items = [rest.value.removesuffix(before[0])]
                _require_no_operator(clause.line, clause.label)
                around = (*outer, *filter(None, [clause.label, *before])) or ("",)
                inner += _flat(_lines_of(item), around)
            else:
                rest.items.append(item)
        if rest.value.strip(" ,;") or rest.comment or not inner:
            yield rest, outer
        yield from inner


def _holds_lines(bracket: Bracket) -> bool:
    is_long = bracket.is_latex or len(bracket.clauses) > 1 or any(c.sign for c in bracket.clauses)
    return is_long or any(_holds_lines(inner) for inner in bracket.brackets)


def _lines_of(bracket: Bracket) -> list[Clause]:
    """In LaTeX only a row's end counts, and not a line's."""
    if not bracket.is_latex or any(clause.sign for clause in bracket.clauses):
        return bracket.clauses
    found = []
    for clause in bracket.clauses:
        found += [Clause(clause.line, items=[row]) for row in clause.value.split(";")]
        found[-1].comment = clause.comment
    return found


def _runs(line: int, text: str, fields: list[list[str]]) -> list[tuple[str, list[str]]]:
    """Each run of Pauli words with the other words before it. Prose has no run."""
    words = [_unsigned(word) for words in fields for word in words]
    has_strings = any(STRING.fullmatch(word) for word in words)
    runs: list[tuple[list[str], list[str]]] = [([], [])]
    for words in fields:
        for word in filter(None, map(_unsigned, words)):
            is_pauli = bool((STRING if has_strings else FACTORS).fullmatch(word))
            if runs[-1][1] and not is_pauli:
                runs.append(([], []))
            runs[-1][1 if is_pauli else 0].append(word)
        if runs[-1][1]:
            runs.append(([], []))
    others = [word for names, _ in runs for word in names]
    paulis = [word for _, words in runs for word in words]
    if not paulis:
        _require_title(line, text, others)
        return []
    prose = [word for word in others if not (_NAME.fullmatch(word) or labels.mentions_others(word))]
    if prose and (prose != runs[0][0] or len(prose) > 1 or _NUMBERED_TITLE.fullmatch(prose[0])):
        _require_title(line, text, others)
        return []
    for index, (names, _) in enumerate(runs):
        for before, word in zip(["", *names], names, strict=False):
            is_letter = index > 0 and re.fullmatch(_LETTER, word) and len(before) < 2
            is_factor = (
                FACTORS.fullmatch(word) and (index > 0 or len(names) > 1) and not runs[index][1]
            )
            if is_letter or is_factor or _is_damaged(word):
                raise _not_pauli(line, text)
    return [(" ".join(names), words) for names, words in runs if names or words]


def _unsigned(word: str) -> str:
    """Without a sign, or the full stop of a sentence."""
    word = word.lstrip("+-*")
    return word.removesuffix(".") if re.search(r"[I\d]", word) else word


def _is_damaged(word: str) -> bool:
    if FACTORS.fullmatch(word) or labels.mentions_others(word):
        return len(re.findall(r"[IXYZ]", word)) > 2 and not labels.mentions_others(word)
    letters = sum(word.upper().count(letter) for letter in "IXYZ_")
    return letters > max(2, 0.6 * len(word)) or bool(re.match(r"[IXYZ]_?\d.*[IXYZ]|[IXYZ]\^", word))


def _require_title(line: int, text: str, words: list[str]) -> None:
    if any(rows.ELLIPSIS.fullmatch(word) for word in words):
        raise rows.left_out(f"line {line}")
    letters = sum(bool(re.fullmatch("[IXYZ]", word)) for word in words)
    is_row = len(words) > 2 and all(cells.bit(word) is not None for word in words)
    if is_row or letters > max(2, len(words) / 2) or any(_is_damaged(word) for word in words):
        raise _not_pauli(line, text)


def _require_no_operator(line: int, label: str) -> None:
    for words in words_in(label):
        factors = sum(bool(FACTORS.fullmatch(word)) for word in words)
        if factors > 1 or any(re.fullmatch("[IXYZ_]{3,}", word) for word in words[:-1]):
            raise _not_pauli(line, label)


def _not_pauli(line: int, text: str) -> InputError:
    return InputError(
        f"Line {line}, {quoted(text)}, is not a Pauli string such as XIXI or X1 X3. If it is a "
        "title, put # before it."
    )
