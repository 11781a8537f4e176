"""What a decoder did, in plain words."""

from core.codes.logicals import Pauli
from core.decoding import decoders
from core.distance.bounds import Bounds
from core.errors import counted
from explorer.analysis import decoding
from explorer.analysis.decoding import Outcome
from explorer.analysis.study import PENDING, Study
from explorer.model.state import State
from explorer.text import wording

TITLES = {"bp-osd": "Belief propagation", "matching": "Matching"}


def verdict(study: Study, found: Outcome) -> tuple[str, str]:
    """The kind of what is left, and a sentence."""
    kinds = {part.verdict.kind for part in found.values()}
    acts = "; ".join(
        f"{pauli} on {wording.logical_qubits(study, part.verdict.logicals)}"
        for pauli, part in found.items()
        if part.verdict.logicals
    )
    if "logical" in kinds:
        unseen = "No check sees this error. " * (not any(p.violated for p in found.values()))
        return "logical", f"{unseen}A logical error: what is left is {acts}."
    if "gauge" in kinds:
        return "gauge", f"Corrected: what is left is {acts}, which holds no data."
    if "stabilizer" not in kinds:
        return "identity", "Corrected exactly: nothing is left."
    named = [
        wording.numbered(f"{p} check", part.checks) for p, part in found.items() if part.checks
    ]
    several = sum(len(part.checks) for part in found.values()) > 1
    if any(part.left and not part.checks for part in found.values()):
        named, several = ["checks"], True
    left = f"{'the product of ' * several}{' and '.join(named)}"
    return "stabilizer", f"Corrected up to a stabilizer: what is left is {left}, which is harmless."


def method(study: Study, state: State, found: Outcome) -> str:
    """How the correction was reached."""
    if not any(part.violated for part in found.values()):
        return "With no check violated, the decoder does nothing."
    if state.decoding.decode == "matching":
        return "Matching joined the violated checks in pairs, by as few qubits as it could."
    if all(part.decoded.settled for part in found.values()):
        return f"Belief propagation settled in {counted(decoding.rounds(found)[-1], 'round')}."
    return (
        f"Belief propagation did not settle in {decoders.ROUNDS} rounds, so "
        f"{decoders.finisher(study.code.n)} took over: it solved for the likeliest qubits."
    )


def thinking(study: Study, state: State, found: Outcome, round: int) -> str:
    """What belief propagation makes of it after one round."""
    if round == 0:
        percent = 100 * state.decoding.rate
        return f"Before round 1, every qubit has the same {percent:g}% chance of an error."
    going = [p for p in found.values() if not p.decoded.settled or p.last_round > round]
    if not going:
        return f"Round {round}: settled. The likely qubits explain every violated check."
    if stuck := next((part for part in going if part.tie), None):
        assert stuck.tie
        check, hit, spared = stuck.tie
        chances = [max(stuck.beliefs(round)[qubit] for qubit in half) for half in (hit, spared)]
        news = (
            f"stuck between the halves of {check}. {wording.numbered('Qubit', hit)} would explain"
            f" the checks as well as {wording.listed(spared)}; it gives them up to"
            f" {chances[0]:.0%} and {chances[1]:.0%}."
        )
    else:
        news = "the checks have told their qubits what they think. Not all is explained yet."
    if round == decoders.ROUNDS:
        news = news if stuck else "still not settled."
        news += f" {decoders.finisher(study.code.n)} takes over."
    return f"Round {round}: {news}"


def stage(study: Study, state: State, found: Outcome) -> tuple[str, str]:
    """The kind of what is on show, and a sentence about it."""
    if (round := decoding.watched(found, state)) is not None:
        return "", thinking(study, state, found, round)
    parts = found.values()
    if state.decoding.show == "error":
        return (
            "",
            f"The error, on {counted(wording.weight(state), 'qubit')}. The decoder never sees it.",
        )
    if state.decoding.show == "checks":
        count = sum(len(part.violated) for part in parts)
        return "", f"All that the decoder is told: {counted(count, 'violated check')}."
    if state.decoding.show == "correction":
        weight = len({qubit for part in parts for qubit in part.decoded.correction})
        return "", f"Its guess, on {counted(weight, 'qubit')}, violates just the same checks."
    return verdict(study, found)


def breaking(pauli: Pauli, bounds: Bounds) -> str:
    which = (
        f"a lightest logical {pauli}" if bounds.proven else f"the lightest logical {pauli} found"
    )
    return f"Errors are on {bounds.upper // 2 + 1} of the {bounds.upper} qubits of {which}."


def account(study: Study, state: State) -> str:
    """The sentence for a state, for callers that can wait."""
    found = decoding.outcome(study, state, study.get)
    assert found is not PENDING
    return stage(study, state, found)[1]
