"""What a decoder does with the workbench's operator, taken as an error."""

import threading
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from core.algebra import gf2
from core.algebra.gf2 import Support
from core.codes import operators
from core.codes.logicals import PAULIS, Pauli, other_pauli
from core.decoding import decoders
from core.decoding.decoders import Decoded
from explorer.analysis import forms
from explorer.analysis.study import Ask, Pending, Study
from explorer.background import pools
from explorer.model.state import State
from explorer.model.targets import Check

MAX_QUICK = 400
"""A code of up to this many qubits is decoded in a few milliseconds, and so at once."""
TIE_TOLERANCE = 0.05
"""Two chances of an error that differ by less than this count as equal."""
LOADED = threading.Event()
"""Set once the decoders have been imported, which takes half a second."""


class Tie(NamedTuple):
    """Two halves of a check, between which belief propagation cannot choose."""

    check: Check
    hit: Support
    spared: Support


@dataclass(frozen=True)
class Part:
    """The decoding of the X errors, or of the Z errors."""

    error: Support
    violated: Support
    decoded: Decoded
    left: Support
    """What is left: the error times the correction."""
    verdict: operators.Verdict
    """What kind of operator is left."""
    checks: Support
    """If what is left is a stabilizer, checks whose product it is, where those can be found."""
    tie: Tie | None

    @property
    def last_round(self) -> int:
        """The number of belief propagation's last round."""
        return max(self.decoded.beliefs, default=0)

    def beliefs(self, round: int) -> tuple[float, ...]:
        """Return each qubit's chance of an error at this round, or the last kept before it."""
        so_far = [number for number in self.decoded.beliefs if number <= round]
        if not so_far:
            return ()
        return tuple(self.decoded.beliefs[so_far[-1]].round(3).tolist())


Outcome = dict[Pauli, Part]
"""A part for each type of error that there is."""


def usual_decoder(study: Study) -> str:
    """Return matching if it suits the code, and otherwise bp-osd."""
    return "bp-osd" if decoders.obstacle(study.code, "matching") else "matching"


def rounds(outcome: Outcome) -> list[int]:
    """Return the rounds of belief propagation that can be watched: the first few, and the last."""
    kept = sorted({number for part in outcome.values() for number in part.decoded.beliefs})
    return [number for number in kept if number <= decoders.WATCHED_ROUNDS or number == kept[-1]]


def watched(outcome: Outcome, state: State) -> int | None:
    """Return the round that is on show, or None if the outcome is."""
    wanted = state.decoding.round
    if wanted is None:
        return None
    return max((number for number in rounds(outcome) if number <= wanted), default=None)


def outcome(study: Study, state: State, ask: Ask) -> Outcome | Pending:
    """Return the decoding of the workbench's operator. A small code's is never PENDING."""
    is_quick = LOADED.is_set() and study.code.n <= MAX_QUICK
    get = study.get if is_quick else ask
    workbench = state.workbench
    return get(_outcome, workbench.x, workbench.z, state.decoding.decode, state.decoding.rate)


def _outcome(study: Study, x: Support, z: Support, decoder: str, rate: float) -> Outcome:
    errors = zip(PAULIS, (x, z), strict=True)
    return {pauli: _part(study, pauli, error, decoder, rate) for pauli, error in errors if error}


def _part(study: Study, pauli: Pauli, error: Support, decoder: str, rate: float) -> Part:
    """Decode the errors of one type, and judge what is left."""
    code = study.code
    detecting = code.checks(other_pauli(pauli))
    violated = gf2.odd_rows(detecting, error)
    problem = (detecting, violated, decoder, rate)
    if code.n <= MAX_QUICK:
        decoded = decoders.decode(*problem)
    else:
        decoded = pools.DECODING.submit(decoders.decode, *problem).result()
    left = gf2.add(error, decoded.correction)
    verdict = operators.classify(code, pauli, left)
    checks = _factors(study, pauli, left) if verdict.kind == "stabilizer" else ()
    tie = None if decoded.settled else _tie(study, pauli, error, decoded)
    return Part(error, violated, decoded, left, verdict, checks, tie)


def _factors(study: Study, pauli: Pauli, stabilizer: Support) -> Support:
    """Return checks whose product is a stabilizer, or none if the code is too large to find them.

    Going downhill is tried first, since it finds the few checks that the eye would.
    """
    x, z = forms.as_x_and_z(pauli, stabilizer)
    steps = forms.descent(study, x, z)
    if forms.multiplied(study, x, z, steps) == ((), ()):
        return tuple(sorted(check.row for check in steps))
    if study.code.n > forms.MAX_DRESSED_QUBITS:
        return ()
    return gf2.rows_summing_to(study.code.checks(pauli), stabilizer) or ()


def _tie(study: Study, pauli: Pauli, error: Support, decoded: Decoded) -> Tie | None:
    """Return a check that is half in error, and whose halves end up thought about as likely."""
    beliefs = decoded.beliefs[max(decoded.beliefs)]
    changes = operators.weight_changes(study.code, pauli, error)
    for row in np.flatnonzero(changes == 0).tolist():
        support = gf2.support(study.code.checks(pauli), row)
        hit = tuple(sorted({*support} & {*error}))
        spared = gf2.add(support, hit)
        hit_beliefs = np.sort(beliefs[list(hit)])
        spared_beliefs = np.sort(beliefs[list(spared)])
        if hit and np.allclose(hit_beliefs, spared_beliefs, atol=TIE_TOLERANCE):
            return Tie(Check(pauli, row), hit, spared)
    return None
