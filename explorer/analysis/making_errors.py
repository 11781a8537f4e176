"""Ways to put an error on the workbench: at random, or chosen to defeat a decoder."""

import itertools

import networkx as nx
import numpy as np

from core.algebra import gf2
from core.algebra.gf2 import Support
from core.codes.css import CSSCode
from core.codes.logicals import PAULIS, Pauli, other_pauli
from core.distance.bounds import Bounds
from core.errors import InputError
from explorer.analysis import actions
from explorer.analysis.decoding import usual_decoder
from explorer.analysis.study import Study
from explorer.model.state import Decoding, State
from explorer.model.targets import Check

MAX_HALVES_TRIED = 200
READABLE_ERRORS = 5
"""About how many errors a first sprinkle makes, on a code where the usual rate would make many."""


def _error_types(state: State) -> list[Pauli]:
    """Return the types of error that the word `flips` allows."""
    return [pauli for pauli in PAULIS if state.decoding.flips in ("", pauli.lower())]


def sprinkled(study: Study, state: State) -> State:
    """Return the state with random errors. With the same seed, a higher rate only adds errors."""
    draws = np.random.default_rng(state.decoding.seed).random((len(PAULIS), study.code.n))
    errors: dict[Pauli, Support] = dict.fromkeys(PAULIS, ())
    for pauli in _error_types(state):
        is_hit = draws[PAULIS.index(pauli)] < state.decoding.rate
        errors[pauli] = tuple(np.flatnonzero(is_hit).tolist())
    return actions.selected(state, None).changed(x=errors["X"], z=errors["Z"], round=None)


def with_readable_rate(study: Study, state: State) -> State:
    """Return the state for a first sprinkle: at a lower rate, if the usual one is too much to read.

    Once the user has changed the rate or the seed, or has made an error, nothing is changed.
    """
    noise = state.decoding
    is_first_try = (noise.rate, noise.seed) == (Decoding.rate, Decoding.seed)
    chances = study.code.n * len(_error_types(state))
    is_readable = noise.rate * chances <= 2 * READABLE_ERRORS
    if not is_first_try or state.workbench.has_operator or is_readable:
        return state
    one_digit = float(f"{READABLE_ERRORS / chances:.0e}")
    return state.changed(rate=one_digit)


def lightest_logical(study: Study, state: State) -> tuple[Pauli, Bounds]:
    """Return the lightest operator found so far that harms the data: its type and its bounds."""
    distances = study.search.result.dressed or study.search.result
    known = [(pauli, bounds) for pauli in _error_types(state) if (bounds := distances.of(pauli))]
    if not known:
        raise InputError("This code encodes nothing, so it has no logical operator.")
    return min(known, key=lambda pair: pair[1].upper)


def on_half_a_logical(study: Study, state: State) -> State:
    """Return the state that decodes errors on just over half of a lightest logical operator."""
    pauli, bounds = lightest_logical(study, state)
    qubits = _in_walking_order(study.code, pauli, bounds.witness)
    half = tuple(sorted(qubits[: len(qubits) // 2 + 1]))
    decoder = state.decoding.decode or usual_decoder(study)
    return actions.started_from(state, pauli, half).changed(decode=decoder, show="all", round=None)


def _in_walking_order(code: CSSCode, pauli: Pauli, support: Support) -> list[int]:
    """Return an operator's qubits as a walk through their checks meets them: a loop's in turn."""
    graph = nx.Graph()
    for qubit in support:
        graph.add_node(qubit)
        for row in code.checks_on(other_pauli(pauli), qubit):
            graph.add_edge(qubit, Check(other_pauli(pauli), row))
    return [node for node in nx.dfs_preorder_nodes(graph) if not isinstance(node, Check)]


def even_check(study: Study, state: State) -> Check | None:
    """Return a lightest check that has two equal halves, or None if no check has."""
    candidates = []
    for pauli in _error_types(state):
        weights = gf2.row_weights(study.code.checks(pauli))
        even_weights = weights[(weights % 2 == 0) & (weights > 0)]
        if even_weights.size:
            rows = np.flatnonzero(weights == even_weights.min())
            # Just before the middle of the list, a torus's check is clear of the picture's edges.
            row = int(rows[len(rows) * 9 // 20])
            candidates.append((even_weights.min(), Check(pauli, row)))
    return min(candidates)[1] if candidates else None


def on_half_a_check(study: Study, state: State) -> State:
    """Return the state that decodes errors on half of a check, which look like its other half.

    Of the possible halves, it takes one that violates the most checks.
    """
    check = even_check(study, state)
    if check is None:
        raise InputError("No check of this code has an even number of qubits.")
    support = gf2.support(study.code.checks(check.pauli), check.row)
    on_support = study.code.checks(other_pauli(check.pauli))[:, list(support)]
    touching = on_support[np.flatnonzero(gf2.row_weights(on_support))].toarray()

    def violated_count(half: Support) -> int:
        return int((touching @ np.isin(support, half) % 2).sum())

    halves = itertools.combinations(support, len(support) // 2)
    half = max(itertools.islice(halves, MAX_HALVES_TRIED), key=violated_count)
    started = actions.started_from(state, check.pauli, half)
    return started.changed(decode="bp-osd", show="all", round=1)
