"""Work out which qubits each written stabilizer acts on, and how many qubits there are."""

import itertools
import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from core import limits
from core.algebra import gf2
from core.errors import InputError, quoted
from core.formats.sizes import Size
from core.formats.text.operators import Operator
from core.formats.text.pauli_words import FACTORS, sentence_start

_LETTERS_KEPT_FOR_A_MESSAGE = 50
# If at least this share of the words repeat or are all I, they are groups of letters in a string.
_SHARE_OF_REPEATS_IN_GROUPS = 0.4


class Check(NamedTuple):
    """One stabilizer."""

    operator: Operator
    written: str
    letters: str
    """Which of X, Y and Z it has."""
    support: gf2.Indices


class Checks(NamedTuple):
    """All the stabilizers, the number of qubits, and sentences on how they were read."""

    checks: list[Check]
    n: int
    notes: list[str]


class _Product(NamedTuple):
    """One sparse operator. Each factor is a letter and a qubit's number as it was written."""

    operator: Operator
    written: str
    factors: list[tuple[str, int]]


def from_strings(stabilizers: list[Operator], stated_sizes: Sequence[Size]) -> Checks:
    """Return the checks of stabilizers that are written in full."""
    spaces_group_letters = _spaces_group_letters(stabilizers)
    strings: list[tuple[Operator, str]] = []
    for operator in stabilizers:
        words = ["".join(operator.words)] if spaces_group_letters else operator.words
        strings += [(operator, word.upper()) for word in words]
    first_operator, first_string = strings[0]
    n = len(first_string)
    last_operator, last_string = strings[-1]
    if last_string[n:] == "." and sum(string.count(".") for _, string in strings) == 1:
        strings[-1] = (last_operator, last_string[:n])  # that was a sentence's full stop
    limits.require_shape(len(strings), n)

    checks = []
    total_weight = 0
    for operator, string in strings:
        if len(string) != n:
            raise InputError(
                f"{sentence_start(operator.place)} acts on {len(string)} qubits but "
                f"{first_operator.place} on {n}."
            )
        characters = np.frombuffer(string.encode(), np.uint8)
        support = np.flatnonzero((characters >= ord("X")) & (characters <= ord("Z")))
        total_weight += len(support)
        limits.require_ones(total_weight)
        letters = "".join(letter for letter in "XYZ" if letter in string)
        checks.append(Check(operator, string[:_LETTERS_KEPT_FOR_A_MESSAGE], letters, support))
    for size in stated_sizes:
        if size.qubits not in (None, n):
            raise InputError(
                f"{size.source} gives n = {size.qubits:,}, but the strings act on {n:,} qubits."
            )
    notes = []
    if spaces_group_letters:
        notes.append("Spaces were taken to group the letters of one string.")
    return Checks(checks, n, notes)


def _spaces_group_letters(stabilizers: list[Operator]) -> bool:
    """Return whether `XXX XXX III` is one string, and not three.

    Groups of letters repeat, or are all I. Stabilizers in a list do neither.
    """
    if all(len(operator.words) == 1 for operator in stabilizers):
        return False
    word_lengths = {tuple(map(len, operator.words)) for operator in stabilizers}
    if len({sum(lengths) for lengths in word_lengths}) > 1:
        return False
    words = [word for operator in stabilizers for word in operator.words]
    if len(set(map(len, words))) > 1:
        return len(word_lengths) == 1
    for operator in stabilizers:
        if {"X", "Z"} <= set("".join(operator.words).upper()):
            return False
    distinct_words = {word for word in words if word.strip("Ii_.")}
    repeat_count = len(words) - len(distinct_words)
    if 0 < repeat_count < _SHARE_OF_REPEATS_IN_GROUPS * len(words):
        raise InputError(
            f"{sentence_start(stabilizers[0].place)} could be one Pauli string or several. Put "
            "commas between strings, and no spaces inside one."
        )
    return repeat_count > 0


def from_factors(operators: list[Operator], stated_sizes: Sequence[Size]) -> Checks:
    """Return the checks of sparse stabilizers. The qubits of the other operators count too."""
    products = []
    for operator in _with_lone_factors_joined(operators):
        if FACTORS.fullmatch(operator.words[0]):
            products += _products_in(operator)
    qubits = {qubit for product in products for _, qubit in product.factors}
    first_qubit = 0 if 0 in qubits else 1
    named_count = max(qubits) + 1 - first_qubit
    n = _stated_n(stated_sizes, named_count)
    note = f"Qubits were counted from {first_qubit}."
    if n is None:
        n = named_count
        note = f"{note[:-1]}, and the last that is named makes n = {n:,}."
    limits.require_shape(len(products), n)

    checks = []
    for operator, written, factors in products:
        if len({qubit for _, qubit in factors}) < len(factors):
            raise InputError(
                f"{sentence_start(operator.place)}, {quoted(written)}, names a qubit twice. Put a "
                "comma or a line end between operators."
            )
        if operator.is_stabilizer:
            letters = "".join(sorted({letter for letter, _ in factors} - {"I"}))
            support = [qubit - first_qubit for letter, qubit in factors if letter != "I"]
            checks.append(Check(operator, written, letters, np.array(support, np.int64)))
    return Checks(checks, n, [note])


def _stated_n(stated_sizes: Sequence[Size], named_count: int) -> int | None:
    """Return the stated number of qubits, if any. Refuse one too small, or two that differ."""
    n = None
    for size in stated_sizes:
        if size.qubits is None:
            continue
        if size.qubits < named_count:
            raise InputError(
                f"{size.source} gives n = {size.qubits}, but {named_count:,} qubits are named."
            )
        if n not in (None, size.qubits):
            raise InputError(f"{size.source} gives n = {size.qubits}, but n = {n} came before.")
        n = size.qubits
    return n


def is_one_factor(word: str) -> bool:
    """Return whether a word is a single factor such as `X3`."""
    return bool(re.fullmatch(r"[A-Za-z]_?\d+\*?", word))


def _with_lone_factors_joined(operators: list[Operator]) -> list[Operator]:
    """Return a line `X1,X2,X5` as one operator, if the text writes no product in any other way."""
    for operator in operators:
        if len(operator.words) > 1 or not is_one_factor(operator.words[0]):
            return operators
    joined = []
    lines = itertools.groupby(operators, lambda factor: (factor.position, factor.is_stabilizer))
    for _, on_one_line in lines:
        factors = list(on_one_line)
        joined.append(factors[0]._replace(words=[factor.words[0] for factor in factors]))
    return joined


def _products_in(operator: Operator) -> list[_Product]:
    """Return the products in some words: `X1 X2` is one, and `X1X2 X2X3` is two."""
    are_single = [is_one_factor(word) for word in operator.words]
    if all(are_single):
        texts = [" ".join(operator.words)]
    elif not any(are_single):
        texts = operator.words
    else:
        raise InputError(
            f"{sentence_start(operator.place)} could be one operator or several. Put commas "
            "between operators, and * between the factors of one."
        )
    products = []
    for text in texts:
        factors = re.findall(r"([IXYZ])_?(\d+)", text.upper())
        products.append(_Product(operator, text, [(letter, int(q)) for letter, q in factors]))
    return products
