"""The proof of Theorem 1, followed on one operator.

A Z operator has parts u on the left block and v on the right. The sum of the first t turns of u
violates the checks Iᵀu⁽ᵗ⁾ = (1 + Cᵗ)v, of which there are at most 2|v|. Here v is a column vector,
so Cv is v moved one turn ahead. For an X operator the blocks change places, and I takes the place
of Iᵀ.
"""

from typing import NamedTuple

from core.algebra import gf2
from core.algebra.gf2 import Support
from core.algebra.polynomials import ONE_PLUS_X
from core.codes import operators
from core.codes.css import CSSCode
from core.codes.logicals import Pauli, other_pauli
from core.errors import InputError
from explorer.analysis import forms
from explorer.analysis.study import Ask, Study
from explorer.model.state import State

VIEW = "proof"
MAX_ORBIT_LENGTH = 200
U_BLOCK: dict[Pauli, str] = {"Z": "left", "X": "right"}
"""The block that holds u, the part of an operator that is turned."""


class Sums(NamedTuple):
    """An operator's two parts, and the partial sums of the turns of u."""

    pauli: Pauli
    u: Support
    v: Support
    sums: list[Support]
    """After 1, 2, … l turns."""
    images: list[Support]
    """The checks that each sum violates."""

    @property
    def matrix(self) -> str:
        """The name of the matrix that takes a sum to its image."""
        return "Iᵀ" if self.pauli == "Z" else "I"


def obstacle(study: Study) -> str:
    """Return why the proof cannot be followed on this code, or "" if it can."""
    if study.product is None:
        return "needs Definition 1"
    if study.balancing is not None:
        return "not after balancing"
    if study.product.f != ONE_PLUS_X:
        return "needs f = 1 + x"
    if study.product.matrix.l > MAX_ORBIT_LENGTH:
        return "orbits too long"
    return ""


def orbit_length(study: Study) -> int:
    """Return l, the most turns that can be summed, or 0 for a code that has no matrix I."""
    return study.product.matrix.l if study.product else 0


def is_open(study: Study, state: State) -> bool:
    """Return whether the Proof view is asked for and applies to the code."""
    return VIEW in state.view and not obstacle(study)


def turns(study: Study, state: State) -> int:
    """Return how many turns are summed on screen; 0 if the proof is not open."""
    if not is_open(study, state):
        return 0
    return min(state.options.turns, orbit_length(study))


def sums(study: Study, state: State, ask: Ask) -> Sums:
    """Return the sums for the operator on the workbench, or else for the chosen logical qubit.

    If there is both an X and a Z, the one with the heavier u is taken, and Z if they are equal.
    """
    parts: dict[Pauli, Support] = {"Z": state.workbench.z, "X": state.workbench.x}
    if not state.workbench.has_operator and state.workbench.logical is not None:
        parts = forms.shown_operators(study, state, ask)
    paulis: list[Pauli] = [pauli for pauli in U_BLOCK if parts.get(pauli)]
    if not paulis:
        raise InputError(
            "Draw a logical operator, or choose a logical qubit, to follow the proof on it."
        )
    chosen = max(paulis, key=lambda pauli: len(_u_part(study.code, pauli, parts[pauli])))
    return study.get(_partial_sums, chosen, parts[chosen])


def _u_part(code: CSSCode, pauli: Pauli, support: Support) -> Support:
    """Return the qubits of an operator that lie on the block that is turned."""
    return tuple(qubit for qubit in support if code.block_of(qubit) == U_BLOCK[pauli])


def _partial_sums(study: Study, pauli: Pauli, support: Support) -> Sums:
    """Return the sums of an operator, or refuse one that the proof is not about."""
    code = study.code
    if operators.classify(code, pauli, support).violated:
        raise InputError(
            "The proof is about an operator that no check detects, and this one is detected."
        )
    u = _u_part(code, pauli, support)
    v = gf2.add(support, u)
    if not u:
        raise InputError(
            f"The proof turns the part of a {pauli} operator on the {U_BLOCK[pauli]} block, and"
            " this has none."
        )
    partial_sums = [u]
    turned = u
    for _ in range(orbit_length(study) - 1):
        turned = operators.turned(code, turned)
        partial_sums.append(gf2.add(partial_sums[-1], turned))
    checks = code.checks(other_pauli(pauli))
    images = [gf2.odd_rows(checks, partial_sum) for partial_sum in partial_sums]
    return Sums(pauli, u, v, partial_sums, images)
