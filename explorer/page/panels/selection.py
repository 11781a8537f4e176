"""The selected qubit, with a card for each check that acts on it."""

from typing import Any, NamedTuple

from core.algebra import gf2
from core.codes.tanner import as_tanner
from explorer.analysis import actions
from explorer.analysis.study import Study
from explorer.model import labels
from explorer.model.state import State
from explorer.model.targets import Check
from explorer.scenes.cards import card_spots, lettered_checks
from explorer.text import wording
from explorer.text.templating import render

MAX_PANELS_KEPT = 256
RADIUS = 31
MAX_LETTERS = 30  # round a star; a check whose numbers need more is only written out


class Card(NamedTuple):
    check: Check
    letter: str
    written: str
    members: list[tuple[int, float, float]]


def overlap(study: Study, state: State) -> tuple[list[int], str]:
    """If an X check and a Z check are chosen, the qubits that they share, and what follows."""
    if [check.pauli for check in state.selection.check] != ["X", "Z"]:
        return [], ""
    x, z = (set(gf2.support(study.code.checks(pauli), row)) for pauli, row in state.selection.check)
    return sorted(x & z), wording.commuting(sorted(x & z))


def html(study: Study, state: State, *, labelling: bool) -> str:
    """Return the panel. A class clicks the same qubits, so the study keeps the latest."""
    relevant = State(study.recipe, selection=state.selection, label=state.label)
    relevant = relevant.changed(mode=state.workbench.mode)
    panel: str = study.cache_for(_html, MAX_PANELS_KEPT).get_or_make(
        (relevant, labelling), lambda: _html(study, relevant, labelling=labelling)
    )
    return panel


def _html(study: Study, state: State, *, labelling: bool) -> str:
    code, qubit, anchor = study.code, state.selection.qubit, actions.anchor(state)
    shared, commuting = overlap(study, state)
    facts = {} if qubit is None else code.qubit_names(qubit)
    if state.selection.orbit is not None:
        members = (code.orbit_labels == state.selection.orbit).nonzero()[0].tolist()
        facts = {f"Orbit {state.selection.orbit + 1}": f"qubits {wording.runs(members, 8)}"}
    return render(
        "selection.html",
        state=state,
        n=code.n,
        facts=facts,
        cards=[
            _card(study, check, letter, qubit)
            for check, letter in lettered_checks(study, state).items()
        ],
        shared=shared,
        commuting=commuting,
        local=_local_code(study, qubit),
        anchor=labels.name_of(anchor) if labelling and anchor is not None else "",
        labels={
            labels.name_of(a): (wording.named(a), text) for a, text in state.label if labelling
        },
        most=labels.MAX_LENGTH,
    )


def _card(study: Study, check: Check, letter: str, qubit: int | None) -> Card:
    owners, points = card_spots(study.code, check, qubit)
    places = (points * (RADIUS, -RADIUS)).round(1).tolist()
    members = [(member, x, y) for member, (x, y) in zip(owners.tolist(), places, strict=True)]
    fits = sum(max(3, len(str(member + 1))) for member, *_ in members) <= MAX_LETTERS
    return Card(
        check,
        letter,
        wording.operator(check.pauli, sorted(owners.tolist())),
        members if fits else [],
    )


def _local_code(study: Study, qubit: int | None) -> dict[str, Any] | None:
    matrix = as_tanner(study.product.matrix) if study.product is study.code else None
    if qubit is None or matrix is None or qubit >= matrix.i.shape[0]:
        return None
    vertex, row = divmod(qubit, matrix.local.shape[0])
    return {
        "vertex": vertex + 1,
        "row": row,
        "edges": (matrix.edge_at[vertex] + matrix.i.shape[0] + 1).tolist(),
        "rows": matrix.local[:24].toarray().tolist(),
    }
