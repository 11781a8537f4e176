"""The proof of Theorem 1 in words, step by step."""

import math

from core.codes.logicals import other_pauli
from core.errors import InputError, counted
from explorer.analysis import proof
from explorer.analysis.proof import U_BLOCK, Sums
from explorer.analysis.study import Ask, Study
from explorer.model.state import State


def current_step(study: Study, state: State, ask: Ask) -> str:
    """Return the sentence for the step of the proof that is on screen, or "" if there is none.

    An operator that the proof refuses gives "" too, since the Proof view itself says why.
    """
    if not proof.is_open(study, state):
        return ""
    try:
        sums = proof.sums(study, state, ask)
    except InputError:
        return ""
    return step(sums, proof.turns(study, state))


def step(sums: Sums, turns: int) -> str:
    """Return the sentence for the sum of `turns` turns. With none, it introduces u and v."""
    if turns == 0:
        return (
            f"This {sums.pauli} has u, {counted(len(sums.u), 'qubit')} on the"
            f" {U_BLOCK[sums.pauli]} block, and v, {len(sums.v):,} on the"
            f" {U_BLOCK[other_pauli(sums.pauli)]}."
        )
    weight = len(sums.sums[turns - 1])
    opening = f"The sum of {counted(turns, 'turn')} of u has weight {weight:,}"
    if turns == len(sums.sums):
        return f"{opening}. The symmetry leaves it unchanged, and it violates no check."
    violated = counted(len(sums.images[turns - 1]), "check")
    return f"{opening} and violates {violated}; the most allowed is 2|v| = {2 * len(sums.v):,}."


def conclusion(sums: Sums) -> str:
    """Return what all the sums together show, as the chart's caption."""
    l = len(sums.sums)
    if not sums.sums[-1]:
        if l % 2 == 0:  # logical qubits belong to a block only for odd l
            return "The whole sum vanishes, so the proof gives no bound for this operator."
        return (
            "The whole sum vanishes, so this operator does not act on the"
            f" {U_BLOCK[sums.pauli]} block’s logical qubits."
        )
    most_violated = max(len(image) for image in sums.images)
    if most_violated == 0:
        return f"No sum violates a check: {sums.matrix}u = 0 already, so v may be empty."
    return (
        f"The worst sum violates {counted(most_violated, 'check')}, which forces"
        f" |v| ≥ {math.ceil(most_violated / 2):,}."
    )
