"""Stabilizers as Pauli strings: in full, `XIXI`, or sparse, `X1 X3`."""

import itertools
import re

import numpy as np

from core import limits
from core.algebra import gf2
from core.codes.css import CSSCode
from core.codes.logicals import PAULIS
from core.errors import InputError, quoted
from core.formats.contents import Contents
from core.formats.text import grammar, rows
from core.formats.text.grammar import Bracket, Clause
from core.formats.text.operators import Operator, Operators, operators
from core.formats.text.pauli_words import FACTORS, STRING, words_in

_BITS = re.compile(
    r"(?<![\w.])(?:[01.](?:[\s,;&|]+[01.])+|[01]{2,}|[.1]*1[.1]+)(?!\w)|[01]\.0|[Tt]rue"
)
_NUMBERED = re.compile(r"([A-Za-z]+_?)\d+\b")
_CLAUSES_SAMPLED = 400
_LETTERS_SAMPLED = 300


def detect(clauses: list[Clause]) -> bool:
    """Whether Pauli strings outnumber rows of zeros and ones."""
    balance = 0
    for clause in itertools.islice(grammar.every_clause(clauses), _CLAUSES_SAMPLED):
        pieces = (item if isinstance(item, str) else _index_in(item) for item in clause.items)
        text = "".join(piece[:_LETTERS_SAMPLED] for piece in pieces)[:_LETTERS_SAMPLED]
        words = [*words_in(text), *filter(STRING.fullmatch, [clause.label])]
        paulis = [word for word in words if STRING.fullmatch(word) or FACTORS.fullmatch(word)]
        is_cut = len(text) == _LETTERS_SAMPLED  # perhaps before its first X
        if any(set(word) & set("XYZxyz") or (is_cut and word.strip(".")) for word in paulis):
            balance += max(1, sum(bool(STRING.fullmatch(word)) for word in paulis))
        if _BITS.search(text) and not paulis and clause.label != "n":
            balance -= 1
    return balance > 0


def _index_in(bracket: Bracket) -> str:
    """A bracket's clauses are sampled in their own turn, unless it is the index in X(3)."""
    return str(bracket) if not bracket.brackets and bracket.inside.isdigit() else " ; "


def write(code: CSSCode) -> str:
    """In the form that stim.PauliString reads."""
    limits.require_unpacked((code.n + 2) * (code.hx.shape[0] + code.hz.shape[0]))
    lines = []
    for pauli in PAULIS:
        checks = code.checks(pauli)
        for row in range(checks.shape[0]):
            letters = np.full(code.n, ord("_"), np.uint8)
            letters[list(gf2.support(checks, row))] = ord(pauli)
            lines.append(f"+{letters.tobytes().decode()}\n")
    return "".join(lines)


def read(clauses: list[Clause]) -> Contents:
    text = operators(clauses)
    stabilizers = [operator for operator in text.found if operator.is_stabilizer]
    if not stabilizers:
        _require_no_lost_string(text, 0, is_sparse=True)
        raise InputError(
            "The text holds Pauli strings, but none of them is a stabilizer. Give each a line of "
            "its own, under the heading “stabilizers”."
        )
    is_sparse = not STRING.fullmatch(stabilizers[0].words[0])
    for line, words, _ in stabilizers:
        if "..." in words and len(stabilizers[0].words[0]) != 3:
            raise rows.left_out(f"line {line}")
        if is_sparse == bool(STRING.fullmatch(words[0])):
            raise InputError(
                f"Line {line}, {quoted(' '.join(words))}, is not written like line "
                f"{stabilizers[0].line}. Write every string in full (XIXI), or all sparse (X1 X3)."
            )
    n, checks, notes = _sparse(text) if is_sparse else _dense(stabilizers)
    _require_no_lost_string(text, n, is_sparse=is_sparse)
    passed = [(line, quoted(title)) for line, title in text.titles]
    passed += [
        (line, f"{quoted(' '.join(words))}, which is not a stabilizer")
        for line, words, is_stabilizer in text.found
        if not is_stabilizer
    ]
    supports: dict[str, list[gf2.Indices]] = {"X": [], "Z": []}
    for line, written, kinds, support in checks:
        if "Y" in kinds or len(kinds) > 1:
            raise InputError(
                f"Line {line}, {quoted(written)}, is not made of X alone or Z alone, so this is "
                "not a CSS code."
            )
        if kinds:
            supports[kinds].append(support)
        else:
            passed.append((line, "the identity"))
    pieces = [f"line {line}, {piece}" for line, piece in sorted(passed)]
    if names := list(dict.fromkeys(filter(None, text.names))):
        pieces.append(f"the labels {quoted(', '.join(names[:20]))}")
    if text.signed:
        pieces.append("the signs")
    matrices = [(f"H{kind}", gf2.from_supports(found, n)) for kind, found in supports.items()]
    return Contents("Pauli strings", matrices, pieces, notes)


Check = tuple[int, str, str, gf2.Indices]
"""A line's number, what is written there, its letters other than I, and their qubits."""


def _dense(stabilizers: list[Operator]) -> tuple[int, list[Check], list[str]]:
    grouped = _spaces_only_group(stabilizers)
    strings = [
        (line, string.upper())
        for line, words, _ in stabilizers
        for string in (["".join(words)] if grouped else words)
    ]
    first, n = strings[0][0], len(strings[0][1])
    if strings[-1][1][n:] == "." and sum(string.count(".") for _, string in strings) == 1:
        strings[-1] = (strings[-1][0], strings[-1][1][:n])  # a sentence's full stop
    limits.require_shape(len(strings), n)
    checks, ones = [], 0
    for line, string in strings:
        if len(string) != n:
            raise InputError(f"Line {line} acts on {len(string)} qubits but line {first} on {n}.")
        letters = np.frombuffer(string.encode(), np.uint8)
        support = np.flatnonzero((letters >= ord("X")) & (letters <= ord("Z")))
        ones += len(support)
        limits.require_ones(ones)
        checks.append((line, string[:50], "".join(k for k in "XYZ" if k in string), support))
    return n, checks, ["Spaces were taken to group the letters of one string."] if grouped else []


def _spaces_only_group(stabilizers: list[Operator]) -> bool:
    """Whether `XXX XXX III` is one string. Groups repeat, or are all I; generators do neither."""
    if all(len(operator.words) == 1 for operator in stabilizers):
        return False
    if len({sum(map(len, operator.words)) for operator in stabilizers}) > 1:
        return False
    words = [word for operator in stabilizers for word in operator.words]
    if len(set(map(len, words))) > 1:
        return len({tuple(map(len, operator.words)) for operator in stabilizers}) == 1
    if any(len(set("".join(operator.words).upper()) & set("XZ")) > 1 for operator in stabilizers):
        return False
    needless = len(words) - len({word for word in words if word.strip("Ii_.")})
    if 0 < needless < 0.4 * len(words):
        raise InputError(
            f"Line {stabilizers[0].line} could be one Pauli string or several. Put commas between "
            "strings, and no spaces inside one."
        )
    return needless > 0


def _sparse(text: Operators) -> tuple[int, list[Check], list[str]]:
    products = [
        (operator, written, re.findall(r"([IXYZ])_?(\d+)", written.upper()))
        for operator in _with_commas_joined(text.found)
        if FACTORS.fullmatch(operator.words[0])
        for written in _products(operator)
    ]
    named = {int(qubit) for _, _, factors in products for _, qubit in factors}
    start = min(*named, 1)
    n = max(named) + 1 - start
    note = f"Qubits were counted from {start}, and the last that is named makes n = {n:,}."
    for line, title in text.titles:
        if given := re.search(r"(?<![A-Za-z])(?:n|n(?:um)?_qubits)\"? ?[=:] *(\d{1,9})\b", title):
            if int(given[1]) < n:
                raise InputError(f"Line {line} gives n = {given[1]}, but {n:,} qubits are named.")
            n, note = int(given[1]), f"Qubits were counted from {start}."
    limits.require_shape(len(products), n)
    checks = []
    for operator, written, factors in products:
        if len({int(qubit) for _, qubit in factors}) < len(factors):
            raise InputError(
                f"Line {operator.line}, {quoted(written)}, names a qubit twice. Put a comma or a "
                "line end between operators."
            )
        kinds = "".join(sorted({kind for kind, _ in factors} - {"I"}))
        support = np.array([int(q) - start for kind, q in factors if kind != "I"], np.int64)
        if operator.is_stabilizer:
            checks.append((operator.line, written, kinds, support))
    return n, checks, [note]


def _is_one_factor(word: str) -> bool:
    return bool(re.fullmatch(r"[A-Za-z]_?\d+\*?", word))


def _with_commas_joined(found: list[Operator]) -> list[Operator]:
    """`X1,X2,X5` is one operator, in a text that writes no product in any other way."""
    if not all(len(words) == 1 and _is_one_factor(words[0]) for _, words, _ in found):
        return found
    lines = itertools.groupby(found, lambda operator: (operator.line, operator.is_stabilizer))
    return [Operator(line, [o.words[0] for o in same], kind) for (line, kind), same in lines]


def _products(operator: Operator) -> list[str]:
    """`X1 X2` is one operator, and `X1X2 X2X3` is two."""
    singles = [_is_one_factor(word) for word in operator.words]
    if all(singles):
        return [" ".join(operator.words)]
    if any(singles):
        raise InputError(
            f"Line {operator.line} could be one operator or several. Put commas between operators, "
            "and * between the factors of one."
        )
    return operator.words


def _require_no_lost_string(text: Operators, n: int, *, is_sparse: bool) -> None:
    """A title may mention XX or Z1, but not what could be one more stabilizer."""
    series = {found[1] for name in text.names if (found := _NUMBERED.fullmatch(name))}
    for line, title in text.titles:
        if title.startswith(("#", "%", "//")):
            continue
        if (numbered := _NUMBERED.match(title)) and numbered[1] in series:
            raise InputError(
                f"Line {line}, {quoted(title)}, is named like a stabilizer but has no Pauli string "
                "alone after the name. Mend it, or put # before it."
            )
        words = words_in(re.sub("[:=]", ",", title))
        factors = len(re.findall(r"[XYZ]_?\d", " ".join(filter(FACTORS.fullmatch, words))))
        strings = [word for word in words if re.search("[XYZ]", word) and _is_mostly_letters(word)]
        letters = len(re.findall("[IXYZ_.]", "".join(strings)))
        if (is_sparse and factors > 1) or letters > max(2, n - 2):
            raise InputError(
                f"Line {line}, {quoted(title)}, has a Pauli string among other words. Give the "
                "string a line of its own, or put # before the line."
            )


def _is_mostly_letters(word: str) -> bool:
    others = len(re.sub("[IXYZ_.]", "", word))
    return 3 * others < len(word) and not FACTORS.fullmatch(word)
