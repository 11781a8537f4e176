"""Read and write stabilizers as Pauli strings: in full, `XIXI`, or sparse, `X1 X3`."""

import itertools
import re
from collections.abc import Sequence

import numpy as np

from core import limits
from core.algebra import gf2
from core.codes.css import CSSCode
from core.codes.logicals import PAULIS
from core.errors import InputError, quoted
from core.formats import pauli_checks, sizes
from core.formats.contents import Contents
from core.formats.text import grammar, rows, size_statements
from core.formats.text.grammar import Bracket, Clause
from core.formats.text.operators import Operator, PauliText, pauli_text
from core.formats.text.pauli_words import FACTORS, STRING, sentence_start, words_in

_SPACED_BITS = r"[01.](?:[\s,;&|]+[01.])+"
_RUN_OF_BITS = r"[01]{2,}|[.1]*1[.1]+"
_ROW_OF_BITS = re.compile(rf"(?<![\w.])(?:{_SPACED_BITS}|{_RUN_OF_BITS})(?!\w)|[01]\.0|[Tt]rue")
_NUMBERED_NAME = re.compile(r"([A-Za-z]+_?)\d+\b")  # g1, S_2
_STATES_N = re.compile(r"(?<![A-Za-z])(?:n|n(?:um)?_qubits)\"? ?[=:] *(\d{1,9})\b")
_CLAUSES_SAMPLED = 400
_CHARACTERS_SAMPLED = 300
_MOST_NAMES_LISTED = 20


def detect(clauses: list[Clause]) -> bool:
    """Return whether Pauli strings outnumber rows of zeros and ones, at the start of a text."""
    string_count = 0
    row_count = 0
    for clause in itertools.islice(grammar.every_clause(clauses), _CLAUSES_SAMPLED):
        sample = _sample_of(clause)
        words = words_in(sample)
        if STRING.fullmatch(clause.label):
            words.append(clause.label)
        strings = [word for word in words if STRING.fullmatch(word)]
        paulis = strings + [word for word in words if FACTORS.fullmatch(word)]
        has_x_y_or_z = any(re.search("[XYZxyz]", word) for word in paulis)
        # The sample of a long string may end before its first X or Z.
        is_cut = len(sample) == _CHARACTERS_SAMPLED and any(word.strip(".") for word in paulis)
        if has_x_y_or_z or is_cut:
            string_count += max(1, len(strings))
        if not paulis and clause.label != "n" and _ROW_OF_BITS.search(sample):
            row_count += 1
    return string_count > row_count


def _sample_of(clause: Clause) -> str:
    """Return the start of a clause's value, without brackets other than the index in `X(3)`."""
    pieces = []
    for item in clause.items:
        if not isinstance(item, Bracket):
            pieces.append(item[:_CHARACTERS_SAMPLED])
        elif not item.brackets and item.inside.isdigit():
            pieces.append(str(item))
        else:
            pieces.append(" ; ")  # its clauses are sampled in their own turn
    return "".join(pieces)[:_CHARACTERS_SAMPLED]


def write(code: CSSCode) -> str:
    """Return a code's checks, a line each, in the form that stim.PauliString reads."""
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
    """Return H_X and H_Z from a scanned text of Pauli strings."""
    text = pauli_text(clauses)
    stabilizers = [operator for operator in text.operators if operator.is_stabilizer]
    if not stabilizers:
        _require_no_lost_string(text, 0, is_sparse=True)
        raise InputError(
            "The text holds Pauli strings, but none of them is a stabilizer. Give each a line of "
            "its own, under the heading “stabilizers”."
        )
    is_sparse = _are_sparse(stabilizers)
    stated_sizes = []
    for line, title in text.titles:
        statement = size_statements.in_line(line, title)
        mention = _STATES_N.search(title)
        if statement and statement.size.qubits is not None:
            stated_sizes.append(statement.size)
        elif mention and is_sparse:  # where nothing else can give n, a mention of it will do
            stated_sizes.append(sizes.Size(f"Line {line}", qubits=int(mention[1])))
    contents = contents_of(text, stated_sizes)
    _, hx = contents.matrices[0]
    _require_no_lost_string(text, hx.shape[1], is_sparse=is_sparse)
    return contents


def contents_of(text: PauliText, stated_sizes: Sequence[sizes.Size]) -> Contents:
    """Return H_X and H_Z from operators of which at least one is a stabilizer."""
    stabilizers = [operator for operator in text.operators if operator.is_stabilizer]
    if _are_sparse(stabilizers):
        code = pauli_checks.from_factors(text.operators, stated_sizes)
    else:
        code = pauli_checks.from_strings(stabilizers, stated_sizes)

    passed_over = [(line, f"line {line}, {quoted(title)}") for line, title in text.titles]
    for operator in text.operators:
        if not operator.is_stabilizer:
            piece = f"{operator.place}, {_shown(operator)}, which is not a stabilizer"
            passed_over.append((operator.position, piece))
    supports: dict[str, list[gf2.Indices]] = {"X": [], "Z": []}
    for check in code.checks:
        place = check.operator.place
        if check.letters in supports:
            supports[check.letters].append(check.support)
        elif not check.letters:
            passed_over.append((check.operator.position, f"{place}, the identity"))
        else:
            raise InputError(
                f"{sentence_start(place)}, {quoted(check.written)}, is not made of X alone or Z "
                "alone, so this is not a CSS code."
            )

    pieces = [piece for _, piece in sorted(passed_over)]
    names = list(dict.fromkeys(name for name in text.names if name))
    if names:
        pieces.append(f"the labels {quoted(', '.join(names[:_MOST_NAMES_LISTED]))}")
    if text.has_signs:
        pieces.append("the signs")
    matrices = [(f"H{pauli}", gf2.from_supports(supports[pauli], code.n)) for pauli in supports]
    return Contents("Pauli strings", matrices, pieces, code.notes)


def _shown(operator: Operator) -> str:
    return quoted(" ".join(operator.words))


def _are_sparse(stabilizers: list[Operator]) -> bool:
    """Return whether the stabilizers are written as `X1 X3`. Refuse a mixture of the two forms."""
    first = stabilizers[0]
    in_full = bool(STRING.fullmatch(first.words[0]))
    for operator in stabilizers:
        # On three qubits, `...` is the identity.
        if "..." in operator.words and len(first.words[0]) != 3:
            raise rows.left_out(operator.place)
        if bool(STRING.fullmatch(operator.words[0])) != in_full:
            raise InputError(
                f"{sentence_start(operator.place)}, {_shown(operator)}, is not written like "
                f"{first.place}. Write every string in full (XIXI), or all sparse (X1 X3)."
            )
    return not in_full


def _require_no_lost_string(text: PauliText, n: int, *, is_sparse: bool) -> None:
    """Refuse a title that could be one more stabilizer. It may still mention XX or Z1."""
    numbered_names = filter(None, map(_NUMBERED_NAME.fullmatch, text.names))
    name_stems = {name[1] for name in numbered_names}
    for line, title in text.titles:
        if title.startswith(("#", "%", "//")):
            continue
        name = _NUMBERED_NAME.match(title)
        if name and name[1] in name_stems:
            raise InputError(
                f"Line {line}, {quoted(title)}, is named like a stabilizer but has no Pauli string "
                "alone after the name. Mend it, or put # before it."
            )
        words = words_in(re.sub("[:=]", ",", title))
        factors = re.findall(r"[XYZ]_?\d", " ".join(filter(FACTORS.fullmatch, words)))
        letters = re.findall("[IXYZ_.]", "".join(filter(_is_nearly_a_string, words)))
        if (is_sparse and len(factors) > 1) or len(letters) > max(2, n - 2):
            raise InputError(
                f"Line {line}, {quoted(title)}, has a Pauli string among other words. Give the "
                "string a line of its own, or put # before the line."
            )


def _is_nearly_a_string(word: str) -> bool:
    """Return whether a word has an X, Y or Z, and over two thirds of it is Pauli letters."""
    if not re.search("[XYZ]", word) or FACTORS.fullmatch(word):
        return False
    other_characters = re.sub("[IXYZ_.]", "", word)
    return 3 * len(other_characters) < len(word)
