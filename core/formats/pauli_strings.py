"""Stabilizers as Pauli strings, one to a line."""

import re

import numpy as np

from core import limits
from core.algebra import gf2
from core.codes.css import CSSCode
from core.codes.logicals import PAULIS
from core.errors import InputError, quoted
from core.formats.contents import Contents
from core.formats.decoding import numbered_lines

_STRING = re.compile(r"[+-]?([IXYZ_.]{2,})")
_OTHERS = r"(?:logical|gauge|destabili[sz]er|observable|(?:l_?[xz]|[xz]_?l|[xz]_?bar)\d*\b)"
_MENTIONS_OTHERS = re.compile(rf"\b{_OTHERS}", re.I)
_HEADS_OTHERS = re.compile(rf"\W*(?:(?:the|[xz](?:-type)?)\s+)?{_OTHERS}", re.I)
_HEADS_STABILIZERS = re.compile(
    r"\bstabili[sz]er|generator|check|^\W*[hs]?_?[xz](?:-type)?\W*$", re.I
)


def _strings(line: str) -> tuple[str, list[str]]:
    """A line's label and its Pauli strings; a line of other words is all label."""
    label, _, rest = re.sub(
        "=", ":", re.sub(r"(?:stim\.)?PauliString", "", line.split("#")[0])
    ).rpartition(":")
    parts = [re.sub(r"[\s\[\]()\"'⊗]", "", part) for part in re.split("[,;]", rest.upper())]
    parts = [part for part in parts if part]
    if all(len(part.lstrip("+-")) == 1 for part in parts):
        parts = ["".join(parts)]  # one letter to a cell
    found = [match[1] for part in parts if (match := _STRING.fullmatch(part))]
    return (label.strip(), found) if len(found) == len(parts) else (line.strip(), [])


def detect(text: str) -> bool:
    lines = [line for _, line in numbered_lines(text[:600_000])[:200]]
    if any(re.fullmatch(r"[\s01,;.\[\]]*[01][\s01,;.\[\]]*", line[:200]) for line in lines):
        return False
    return any(set(string) & set("XYZ") for line in lines for string in _strings(line)[1])


def write(code: CSSCode) -> str:
    """In the form that stim.PauliString reads."""
    limits.require_unpacked(code.n * (code.hx.shape[0] + code.hz.shape[0]))
    lines = []
    for pauli in PAULIS:
        checks = code.checks(pauli)
        for row in range(checks.shape[0]):
            letters = np.full(code.n, ord("_"), np.uint8)
            letters[list(gf2.support(checks, row))] = ord(pauli)
            lines.append(f"+{letters.tobytes().decode()}\n")
    return "".join(lines)


def read(text: str) -> Contents:
    rows: dict[str, list[list[int]]] = {"X": [], "Z": []}
    first: tuple[int, int] | None = None
    reading, doubt = True, 0
    for number, line in numbered_lines(text):
        label, strings = _strings(line)
        if not strings:
            letters = re.sub(r"[\s+,-]", "", line)
            if reading and len(re.findall("[IXYZ_]", letters)) > max(2, 0.6 * len(letters)):
                raise InputError(f"Line {number}, {quoted(line.strip())}, is not a Pauli string.")
            if _HEADS_OTHERS.match(label):
                reading, doubt = False, 0
            elif _HEADS_STABILIZERS.search(label):
                reading, doubt = True, 0
            elif not reading or (first and _MENTIONS_OTHERS.search(label)):
                doubt = number
            continue
        if _HEADS_OTHERS.match(label) or _HEADS_OTHERS.match(line.partition("#")[2]):
            continue
        if doubt:
            raise InputError(
                f"It is unclear whether the strings after line {doubt} are stabilizers. Head them "
                "with “stabilizers” or “logicals”."
            )
        for string in strings if reading else []:
            first = first or (number, len(string))
            if len(string) != first[1]:
                raise InputError(
                    f"Line {number} acts on {len(string)} qubits but line {first[0]} on {first[1]}."
                )
            kinds = set(string) - set("I_.")
            if "Y" in kinds or len(kinds) > 1:
                raise InputError(
                    f"Line {number}, {quoted(string)}, is not made of X alone or Z alone, so this "
                    "is not a CSS code."
                )
            for kind in kinds:
                rows[kind].append([found.start() for found in re.finditer(kind, string)])
    if first is None:
        raise InputError("The file holds Pauli strings, but none of them is a stabilizer.")
    limits.require_shape(0, first[1])
    matrices = [(f"H{kind}", gf2.from_supports(rows[kind], first[1])) for kind in rows]
    return Contents("Pauli strings", matrices)
