"""The proof of Theorem 1, on one operator.

A Z operator has parts u on the left block and v on the right. The sum of the first t turns of u
violates the checks Iᵀu⁽ᵗ⁾ = (1 + Cᵗ)v, of which there are at most 2|v|. For an X operator the
blocks change places, and I takes the place of Iᵀ.
"""

from typing import NamedTuple

from core.algebra import gf2
from core.algebra.gf2 import Support
from core.algebra.polynomials import ONE_PLUS_X
from core.codes import operators
from core.codes.logicals import Pauli, other
from core.errors import InputError
from explorer.analysis import forms
from explorer.analysis.study import Ask, Study
from explorer.model.state import State

VIEW = "proof"
MAX_LENGTH = 200


class Sums(NamedTuple):
    pauli: Pauli
    u: Support
    v: Support
    sums: list[Support]
    """After 1, 2, … l turns."""
    images: list[Support]

    @property
    def matrix(self) -> str:
        return "Iᵀ" if self.pauli == "Z" else "I"


def obstacle(study: Study) -> str:
    if study.product is not study.code or study.product is None or study.product.f != ONE_PLUS_X:
        return "needs Definition 1"
    return "orbits too long" if study.product.matrix.l > MAX_LENGTH else ""


def turns(study: Study, state: State) -> int:
    if VIEW not in state.view or obstacle(study):
        return 0
    assert study.product
    return min(state.options.turns, study.product.matrix.l)


def sums(study: Study, state: State, ask: Ask) -> Sums:
    """Of the operator on the workbench, or else of the chosen logical qubit: whichever of its
    parts has more on its own block."""
    parts: dict[Pauli, Support] = {"Z": state.workbench.z, "X": state.workbench.x}
    if not (state.workbench.has_operator) and state.workbench.logical is not None:
        parts = forms.shown_operators(study, state, ask)
    if not any(parts.values()):
        raise InputError(
            "Draw a logical operator, or choose a logical qubit, to follow the proof on it."
        )
    own = {pauli: len(_split(study, pauli, parts.get(pauli, ()))[0]) for pauli in ("Z", "X")}
    pauli = max((p for p in parts if parts[p]), key=lambda p: (own[p], p))
    return study.get(_sums, pauli, parts[pauli])


def _split(study: Study, pauli: Pauli, support: Support) -> tuple[Support, Support]:
    block = "left" if pauli == "Z" else "right"
    u = tuple(qubit for qubit in support if study.code.block_of(qubit) == block)
    return u, gf2.add(support, u)


def _sums(study: Study, pauli: Pauli, support: Support) -> Sums:
    assert study.product
    code, (u, v) = study.code, _split(study, pauli, support)
    if operators.classify(code, pauli, support).violated:
        raise InputError(
            "The proof is about an operator that no check detects, and this one is detected."
        )
    if not u:
        block = "left" if pauli == "Z" else "right"
        raise InputError(
            f"The proof turns the part of a {pauli} operator on the {block} block, and"
            " this has none."
        )
    found, turned = [u], u
    for _ in range(study.product.matrix.l - 1):
        turned = operators.turned(code, turned)
        found.append(gf2.add(found[-1], turned))
    return Sums(pauli, u, v, found, [gf2.odd_rows(code.checks(other(pauli)), s) for s in found])
