"""What a decoder did, in plain words."""

from core.codes.logicals import Pauli
from core.decoding import decoders
from core.distance.bounds import Bounds, Distances
from core.errors import counted
from explorer.analysis import decoding, facts
from explorer.analysis.decoding import Outcome, Part
from explorer.analysis.study import PENDING, Study
from explorer.model.state import State
from explorer.text import wording

TITLES = {"bp-osd": "Belief propagation", "matching": "Matching"}
EXPORT_SEARCH_SECONDS = 2  # to prove a distance, when an export must say who is to blame


def verdict(study: Study, outcome: Outcome, distances: Distances | None = None) -> tuple[str, str]:
    """Return the kind of operator that is left after the correction, and a sentence about it.

    `distances` decide whether a failure is the decoder's fault. By default they are the bounds
    that the page's search has reached.
    """
    kinds = {part.verdict.kind for part in outcome.values()}
    action = "; ".join(
        f"{pauli} on {wording.logical_qubits(study, part.verdict.logicals)}"
        for pauli, part in outcome.items()
        if part.verdict.logicals
    )
    if "logical" in kinds:
        sentences = [f"A logical error: what is left is {action}."]
        if not _is_detected(outcome):
            sentences.insert(0, "No check sees this error.")
        if blame := _blame(outcome, distances or study.search.result):
            sentences.append(blame)
        return "logical", " ".join(sentences)
    if "gauge" in kinds:
        return "gauge", f"Corrected: what is left is {action}, which holds no data."
    if "stabilizer" in kinds:
        left = _stabilizer_left(outcome)
        sentence = f"Corrected up to a stabilizer: what is left is {left}, which is harmless."
        return "stabilizer", sentence
    return "identity", "Corrected exactly: nothing is left."


def _is_detected(outcome: Outcome) -> bool:
    return any(part.violated for part in outcome.values())


def _blame(outcome: Outcome, distances: Distances) -> str:
    """Return a sentence if decoding failed on fewer than d/2 errors of one type, or else "".

    A lightest correction never fails on so few. d is the proven lower bound for that type, and
    the dressed one for a subsystem code, since only harm to the data counts as failure.
    """
    failed = {pauli: part for pauli, part in outcome.items() if part.verdict.kind == "logical"}
    at_fault = []
    reasons = []
    for pauli, part in failed.items():
        bounds = (distances.dressed or distances).of(pauli)
        if bounds is None or 2 * len(part.error) >= bounds.lower:
            continue
        name = f"dressed {pauli} distance" if distances.dressed else f"{pauli} distance"
        value = f"{bounds.lower:,}" if bounds.proven else f"at least {bounds.lower:,}"
        at_fault.append(pauli)
        reasons.append(f"weight {len(part.error):,} is under half the {name} ({value})")
    if not at_fault:
        return ""
    scope = "" if len(at_fault) == len(failed) else f" for the {at_fault[0]} part"
    return f"The decoder is to blame{scope}, not the code: {', and '.join(reasons)}."


def _stabilizer_left(outcome: Outcome) -> str:
    """Return the stabilizer that is left, as a check or a product of checks."""
    if any(part.left and not part.checks for part in outcome.values()):
        return "the product of checks"  # the code is too large to find out which
    names = " and ".join(
        wording.numbered(f"{pauli} check", part.checks)
        for pauli, part in outcome.items()
        if part.checks
    )
    count = sum(len(part.checks) for part in outcome.values())
    return f"the product of {names}" if count > 1 else names


def method(study: Study, state: State, outcome: Outcome) -> str:
    """Return how the correction was reached."""
    if not _is_detected(outcome):
        return "With no check violated, the decoder does nothing."
    if state.decoding.decode == "matching":
        return "Matching joined the violated checks in pairs, by as few qubits as it could."
    sentences = []
    propagated = [part for part in outcome.values() if part.violated and not part.decoded.overruled]
    if not all(part.decoded.settled for part in propagated):
        sentences.append(
            f"Belief propagation did not settle in {decoders.ROUNDS} rounds, so "
            f"{decoders.finisher(study.code.n)} took over: it solved for the likeliest qubits."
        )
    elif propagated:
        rounds = max(part.last_round for part in propagated)
        sentences.append(f"Belief propagation settled in {counted(rounds, 'round')}.")
    if overruling := _overruling(outcome):
        sentences.append(overruling)
    return " ".join(sentences)


def _overruling(outcome: Outcome) -> str:
    """Return a sentence if the single-qubit rule gave what belief propagation missed, or ""."""
    paulis = [pauli for pauli, part in outcome.items() if part.decoded.overruled]
    if not paulis:
        return ""
    errors = " and ".join(f"one {pauli}" for pauli in paulis)
    return f"Belief propagation missed that {errors} would do, so the decoder takes that instead."


def thinking(study: Study, state: State, outcome: Outcome, round: int) -> str:
    """Return what belief propagation makes of the error after one of its rounds."""
    if round == 0:
        percent = 100 * state.decoding.rate
        return f"Before round 1, every qubit has the same {percent:g}% chance of an error."
    unsettled = [
        part for part in outcome.values() if not part.decoded.settled or part.last_round > round
    ]
    tied = [part for part in unsettled if part.tie]
    if not unsettled:
        news = "settled. The likely qubits explain every violated check."
    elif tied:
        news = _stuck(tied[0], round)
    elif round == decoders.ROUNDS:
        news = "still not settled."
    else:
        news = "the checks have told their qubits what they think. Not all is explained yet."
    sentences = [f"Round {round}: {news}"]
    if round == decoding.rounds(outcome)[-1]:
        if not all(part.decoded.overruled for part in unsettled):
            sentences.append(f"{decoders.finisher(study.code.n)} takes over.")
        if overruling := _overruling(outcome):
            sentences.append(overruling)
    return " ".join(sentences)


def _stuck(part: Part, round: int) -> str:
    """Return words for the two halves of a check between which belief propagation cannot choose."""
    assert part.tie
    check, hit, spared = part.tie
    beliefs = part.beliefs(round)
    chance_of_hit = max(beliefs[qubit] for qubit in hit)
    chance_of_spared = max(beliefs[qubit] for qubit in spared)
    return (
        f"stuck between the halves of {check}. {wording.numbered('Qubit', hit)} would explain"
        f" the checks as well as {wording.listed(spared)}; it gives them up to"
        f" {chance_of_hit:.0%} and {chance_of_spared:.0%}."
    )


def stage(
    study: Study, state: State, outcome: Outcome, distances: Distances | None = None
) -> tuple[str, str]:
    """Return the verdict, or if an earlier stage is on show, "" and a sentence about that."""
    round = decoding.watched(outcome, state)
    if round is not None:
        return "", thinking(study, state, outcome, round)
    if state.decoding.show == "error":
        qubits = counted(wording.weight(state), "qubit")
        return "", f"The error, on {qubits}. The decoder never sees it."
    if state.decoding.show == "checks":
        count = sum(len(part.violated) for part in outcome.values())
        return "", f"All that the decoder is told: {counted(count, 'violated check')}."
    if state.decoding.show == "correction":
        corrected = {qubit for part in outcome.values() for qubit in part.decoded.correction}
        qubits = counted(len(corrected), "qubit")
        return "", f"Its guess, on {qubits}, violates just the same checks."
    return verdict(study, outcome, distances)


def breaking(pauli: Pauli, bounds: Bounds) -> str:
    """Return where Break it has put its errors."""
    if bounds.proven:
        operator = f"a lightest logical {pauli}"
    else:
        operator = f"the lightest logical {pauli} found"
    return f"Errors are on {bounds.upper // 2 + 1} of the {bounds.upper} qubits of {operator}."


def account(study: Study, state: State) -> str:
    """Return the sentence for a state, waiting for the decoder and, if it fails, for a distance."""
    outcome = decoding.outcome(study, state, study.get)
    assert outcome is not PENDING
    distances = None
    if any(part.verdict.kind == "logical" for part in outcome.values()):
        distances = study.get(facts.distances, EXPORT_SEARCH_SECONDS)
    return stage(study, state, outcome, distances)[1]
