"""The workbench's operator as an error: ways to make one, and what a decoder does with it."""

import itertools
import threading
from dataclasses import dataclass
from typing import NamedTuple

import networkx as nx
import numpy as np

from core.algebra import gf2
from core.algebra.gf2 import Support
from core.codes import operators
from core.codes.logicals import PAULIS, Pauli, other
from core.decoding import decoders
from core.decoding.decoders import Decoded
from core.distance.bounds import Bounds
from core.errors import InputError
from explorer.analysis import actions, forms
from explorer.analysis.study import Ask, Pending, Study
from explorer.background import pools
from explorer.model.state import State
from explorer.model.targets import Check

MAX_QUICK = 400  # qubits that are decoded in a few milliseconds, and so at once
LOADED = threading.Event()
"""Set once the decoders have been imported, which takes half a second."""


class Tie(NamedTuple):
    """Two halves of a check, between which belief propagation cannot choose."""

    check: Check
    hit: Support
    spared: Support


@dataclass(frozen=True)
class Part:
    """The X errors, or the Z errors."""

    error: Support
    violated: Support
    decoded: Decoded
    left: Support
    verdict: operators.Verdict
    checks: Support
    """If what is left is a stabilizer, checks whose product it is, where those can be found."""
    tie: Tie | None

    @property
    def last_round(self) -> int:
        return max(self.decoded.beliefs, default=0)

    def beliefs(self, round: int) -> tuple[float, ...]:
        """Those of the latest round that is kept, and none if there was nothing to decode."""
        kept = [each for each in self.decoded.beliefs if each <= round]
        return tuple(self.decoded.beliefs[kept[-1]].round(3).tolist()) if kept else ()


Outcome = dict[Pauli, Part]


def rounds(found: Outcome) -> list[int]:
    """Those at which belief propagation can be watched."""
    every = {each for part in found.values() for each in part.decoded.beliefs}
    return sorted(r for r in every if r <= decoders.WATCHED_ROUNDS or r == max(every))


def watched(found: Outcome, state: State) -> int | None:
    """The round on show."""
    if state.decoding.round is None:
        return None
    return max((each for each in rounds(found) if each <= state.decoding.round), default=None)


def outcome(study: Study, state: State, ask: Ask) -> Outcome | Pending:
    quick = LOADED.is_set() and study.code.n <= MAX_QUICK
    return (study.get if quick else ask)(
        _outcome, state.workbench.x, state.workbench.z, state.decoding.decode, state.decoding.rate
    )


def _outcome(study: Study, x: Support, z: Support, decoder: str, rate: float) -> Outcome:
    errors = zip(PAULIS, (x, z), strict=True)
    return {pauli: _part(study, pauli, error, decoder, rate) for pauli, error in errors if error}


def _part(study: Study, pauli: Pauli, error: Support, decoder: str, rate: float) -> Part:
    code = study.code
    violated = gf2.odd_rows(code.checks(other(pauli)), error)
    task = (code.checks(other(pauli)), violated, decoder, rate)
    if code.n <= MAX_QUICK:
        decoded = decoders.decode(*task)
    else:
        decoded = pools.DECODING.submit(decoders.decode, *task).result()
    left = gf2.add(error, decoded.correction)
    verdict, checks = operators.classify(code, pauli, left), None
    if verdict.kind == "stabilizer":
        x, z = (left, ()) if pauli == "X" else ((), left)
        steps = forms.descent(study, x, z)
        if not any(forms.multiplied(study, x, z, steps)):
            checks = tuple(sorted(row for _, row in steps))
        elif code.n <= forms.MAX_DRESSED_QUBITS:
            checks = gf2.rows_summing_to(code.checks(pauli), left)
    tie = None if decoded.settled else _tie(study, pauli, error, decoded)
    return Part(error, violated, decoded, left, verdict, checks or (), tie)


def _tie(study: Study, pauli: Pauli, error: Support, decoded: Decoded) -> Tie | None:
    """A check that is half in error, where to the end both halves are thought about as likely."""
    beliefs = decoded.beliefs[max(decoded.beliefs)]
    changes = operators.weight_changes(study.code, pauli, error)
    for row in np.flatnonzero(changes == 0).tolist():
        support = gf2.support(study.code.checks(pauli), row)
        hit = tuple(sorted({*support} & {*error}))
        spared = gf2.add(support, hit)
        first, second = (np.sort(beliefs[list(half)]) for half in (hit, spared))
        if hit and np.allclose(first, second, atol=0.05):
            return Tie(Check(pauli, row), hit, spared)
    return None


def usual_decoder(study: Study) -> str:
    return "bp-osd" if decoders.obstacle(study.code, "matching") else "matching"


def _types(state: State) -> list[Pauli]:
    return [pauli for pauli in PAULIS if state.decoding.flips in ("", pauli.lower())]


def sprinkled(study: Study, state: State) -> State:
    """With the same seed, a higher rate only adds errors."""
    draws = (
        np.random.default_rng(state.decoding.seed).random((2, study.code.n)) < state.decoding.rate
    )
    x, z = (
        tuple(np.flatnonzero(hit).tolist()) if pauli in _types(state) else ()
        for pauli, hit in zip(PAULIS, draws, strict=True)
    )
    return actions.selected(state, None).changed(x=x, z=z, round=None)


def lightest(study: Study, state: State) -> tuple[Pauli, Bounds]:
    """The lightest logical operator found so far that harms the data."""
    found = study.search.result.dressed or study.search.result
    known = [(pauli, bounds) for pauli in _types(state) if (bounds := found.of(pauli))]
    if not known:
        raise InputError("This code encodes nothing, so it has no logical operator.")
    return min(known, key=lambda each: each[1].upper)


def broken(study: Study, state: State) -> State:
    """Errors on just over half of a lightest logical operator, in one stretch if it is a loop."""
    pauli, bounds = lightest(study, state)
    touching = nx.Graph()
    for qubit in bounds.witness:
        touching.add_node(qubit)
        touching.add_edges_from((qubit, -1 - r) for r in study.code.checks_on(other(pauli), qubit))
    walk = [node for node in nx.dfs_preorder_nodes(touching) if node >= 0]
    half = tuple(sorted(walk[: len(walk) // 2 + 1]))
    decoder = state.decoding.decode or usual_decoder(study)
    return actions.started_from(state, pauli, half).changed(decode=decoder, show="all", round=None)


def even_check(study: Study, state: State) -> Check | None:
    """A lightest check that has two equal halves, from near the middle of the list."""
    found = []
    for pauli in _types(state):
        weights = gf2.row_weights(study.code.checks(pauli))
        if (even := weights[(weights % 2 == 0) & (weights > 0)]).size:
            rows = np.flatnonzero(weights == even.min())
            found.append((even.min(), Check(pauli, int(rows[len(rows) * 9 // 20]))))
    return min(found)[1] if found else None


def stumped(study: Study, state: State) -> State:
    """Errors on half of a check, which look just like errors on its other half."""
    if (check := even_check(study, state)) is None:
        raise InputError("No check of this code has an even number of qubits.")
    support = gf2.support(study.code.checks(check.pauli), check.row)
    halves = itertools.islice(itertools.combinations(support, len(support) // 2), 200)
    seeing = study.code.checks(other(check.pauli))[:, list(support)]
    seeing = seeing[np.flatnonzero(gf2.row_weights(seeing))].toarray()
    half = max(halves, key=lambda half: (seeing @ np.isin(support, half) % 2).sum())
    started = actions.started_from(state, check.pauli, half)
    return started.changed(decode="bp-osd", show="all", round=1)
