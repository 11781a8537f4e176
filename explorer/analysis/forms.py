"""The forms that checks can give an operator, and the way to a lightest one.

Multiplying an operator by checks changes its form, and not what it does.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from core.algebra import gf2
from core.algebra.gf2 import Support
from core.codes import operators
from core.codes.css import CSSCode
from core.codes.logicals import PAULIS, Pauli, other_pauli
from core.distance import search, witness_images
from core.distance.bounds import Bounds, Distances
from explorer.analysis.study import PENDING, Ask, Study
from explorer.model.state import FORMS, State
from explorer.model.targets import Check

MAX_DRESSED_QUBITS = 21_000
"""Above this size no lightest form is proven, and only steps that lighten at once are taken."""
MAX_DESCENT_STEPS = 200
DISTANCE_STEPS = 24
QUICK_STEPS = 8
"""A step of a search takes about 5 ms."""


def forms_of(study: Study, logical: int) -> tuple[str, ...]:
    """Return the forms in which a logical qubit's operators can be shown, the default first."""
    return FORMS if study.code.printed_form(logical) else ("lightest", "block")


def form_of(study: Study, logical: int, wanted: str) -> str:
    """Return the form that is wanted, or the default if this logical qubit has no such form."""
    offered = forms_of(study, logical)
    return wanted if wanted in offered else offered[0]


def lightest_logical_qubit(study: Study) -> int:
    """Return the first logical qubit whose X and Z together, as they are built, weigh least."""
    logicals = study.code.logicals
    weights = gf2.row_weights(logicals.x) + gf2.row_weights(logicals.z)
    return int(weights.argmin()) if len(weights) else 0


class Form(NamedTuple):
    """One form of a logical qubit's X or Z."""

    support: Support
    least: int = 1
    """It is proven that no form is lighter than this."""
    is_final: bool = True
    """False while a lighter form is being sought."""
    is_placeholder: bool = False
    """Whether it only stands in for a moment, and is too heavy to be worth showing."""


def shown_operators(study: Study, state: State, ask: Ask) -> dict[Pauli, Support]:
    """Return the chosen logical qubit's X and Z, or the one that is asked for, if any.

    One for which no light form has been found yet is left out.
    """
    workbench = state.workbench
    if workbench.logical is None:
        return {}
    shown = {}
    for pauli in PAULIS:
        if workbench.part in ("", pauli.lower()):
            form = logical_operator(study, workbench.logical, pauli, workbench.form, ask)
            if not form.is_placeholder:
                shown[pauli] = form.support
    return shown


def logical_operators(study: Study, logical: int, form: str, ask: Ask) -> dict[Pauli, Support]:
    """Return a logical qubit's X and Z in one form, or in the nearest to it that is known."""
    return {pauli: logical_operator(study, logical, pauli, form, ask).support for pauli in PAULIS}


def logical_operator(study: Study, logical: int, pauli: Pauli, form: str, ask: Ask) -> Form:
    """Return a logical qubit's X or Z in one form.

    A lightest form comes in two stages: a light one within a moment, and then the best.
    """
    form = form_of(study, logical, form)
    printed = study.code.printed_form(logical)
    if form == "review" and printed:
        return Form(printed[PAULIS.index(pauli)])
    as_built = gf2.support(study.code.logicals.of(pauli), logical)
    if form != "lightest":
        return Form(as_built)
    first = ask(_light_form, pauli, as_built)
    if first is PENDING:
        distance = study.search.result.of(pauli)
        is_heavy = distance is not None and len(as_built) > distance.upper
        return Form(as_built, is_final=False, is_placeholder=is_heavy)
    best = first if first.proven else ask(lightest, pauli, as_built)
    if best is PENDING:
        return Form(first.witness, first.lower, is_final=False)
    return Form(best.witness, best.lower)


def lightest(study: Study, pauli: Pauli, support: Support) -> Bounds:
    """Return a lightest form of a logical operator, or the lightest found and a lower bound."""
    first = study.get(_light_form, pauli, support)
    if first.proven or study.code.n > MAX_DRESSED_QUBITS:
        return first
    return search.lightest_form(study.code, pauli, first.witness, at_least=first.lower)


def _light_form(study: Study, pauli: Pauli, support: Support) -> Bounds:
    """Return the lightest form that a moment's search finds; the review's, if that is as light.

    The search starts from what the code's own distance search knows: no form is lighter than the
    distance, and its witness, moved by the code's symmetries, may be a form of this operator.
    """
    code = study.code
    if code.n > MAX_DRESSED_QUBITS:
        x, z = as_x_and_z(pauli, support)
        lighter = multiplied(study, x, z, descent(study, x, z))[PAULIS.index(pauli)]
        return Bounds(1, len(lighter), lighter)
    distance = study.get(_first_distances).of(pauli)
    assert distance, "a code with a logical operator has a distance"
    from_witness = witness_images.form_among_images(code, pauli, support, distance.witness)
    start = min(support, from_witness or support, key=len)
    bounds = search.lightest_form(code, pauli, start, at_least=distance.lower, steps=QUICK_STEPS)
    printed = _printed_form_of(code, pauli, support)
    if printed is not None and len(printed) <= bounds.upper:
        return Bounds(bounds.lower, len(printed), printed)
    return bounds


def _first_distances(study: Study) -> Distances:
    """Return the distances after a few steps. Unlike the page's search, that always repeats."""
    return search.repeatable_distance(study.code, DISTANCE_STEPS)


def _printed_form_of(code: CSSCode, pauli: Pauli, support: Support) -> Support | None:
    """Return the form in which the review prints this logical operator, if it does."""
    acted_on = operators.classify(code, pauli, support).logicals
    printed_pair = code.printed_form(acted_on[0]) if acted_on else None
    if printed_pair is None:
        return None
    printed = printed_pair[PAULIS.index(pauli)]
    difference = operators.classify(code, pauli, gf2.add(printed, support))
    return None if difference.logicals else printed


def as_x_and_z(pauli: Pauli, support: Support) -> tuple[Support, Support]:
    """Return the X and Z parts of an operator that is all of one type."""
    return (support, ()) if pauli == "X" else ((), support)


def _weight_changes(code: CSSCode, x: Support, z: Support) -> dict[Pauli, gf2.Indices]:
    """Return, for each check, how multiplying by it would change the operator's weight."""
    parts: dict[Pauli, Support] = {"X": x, "Z": z}
    return {
        pauli: operators.weight_changes(code, pauli, parts[pauli], parts[other_pauli(pauli)])
        for pauli in PAULIS
    }


def descent(study: Study, x: Support, z: Support) -> list[Check]:
    """Return checks that each lower the operator's weight as much as any can, until none does."""
    steps: list[Check] = []
    while len(steps) < MAX_DESCENT_STEPS:
        changes = _weight_changes(study.code, x, z)
        best_change = {pauli: changes[pauli].min(initial=0) for pauli in PAULIS}
        pauli = min(PAULIS, key=best_change.__getitem__)
        if best_change[pauli] == 0:
            break
        check = Check(pauli, int(changes[pauli].argmin()))
        steps.append(check)
        x, z = multiplied(study, x, z, [check])
    return steps


def multiplied(
    study: Study, x: Support, z: Support, checks: list[Check]
) -> tuple[Support, Support]:
    """Return an operator's X and Z parts after multiplying it by some checks."""
    parts = {"X": x, "Z": z}
    for pauli, row in checks:
        parts[pauli] = gf2.add(parts[pauli], gf2.support(study.code.checks(pauli), row))
    return parts["X"], parts["Z"]


def _weight(x: Support, z: Support) -> int:
    """Return how many qubits an operator acts on. One with both X and Z counts once."""
    return len({*x, *z})


class Shortening(NamedTuple):
    """A way to lighten an operator."""

    checks: list[Check]
    weight: int
    """Of the form that the checks lead to."""
    least: int
    """It is proven that no form is lighter than this."""

    def states(self, study: Study, state: State) -> Iterator[State]:
        """Yield the state before each check, and after the last."""
        yield state
        for check in self.checks:
            x, z = multiplied(study, state.workbench.x, state.workbench.z, [check])
            state = state.changed(x=x, z=z)
            yield state


def shortening(study: Study, x: Support, z: Support) -> Shortening:
    """Return the way to the lightest form that can be found.

    The X and Z parts are minimised apart. A qubit with both counts once, so heavier parts that
    overlap may be lighter together, and all that is proven is the larger of the two bounds.
    """
    x_way = _shortening_of_part(study, "X", x)
    z_way = _shortening_of_part(study, "Z", z)
    least = max(x_way.least, z_way.least)
    best = Shortening([], _weight(x, z), least)
    # Go downhill from the two parts' lightest forms, and from the operator as it is.
    for start in (x_way.checks + z_way.checks, []):
        checks = start + descent(study, *multiplied(study, x, z, start))
        weight = _weight(*multiplied(study, x, z, checks))
        if weight < best.weight:
            best = Shortening(checks, weight, least)
    return best


def _shortening_of_part(study: Study, pauli: Pauli, support: Support) -> Shortening:
    """Return the way to a lightest form of an operator that is all of one type."""
    code = study.code
    kind = operators.classify(code, pauli, support).kind
    is_trivial = kind in ("identity", "stabilizer")
    if kind == "detected" or code.n > MAX_DRESSED_QUBITS:
        return Shortening([], len(support), least=0 if is_trivial else 1)
    goal = Bounds(0, 0, ()) if is_trivial else study.get(lightest, pauli, support)
    if goal.upper >= len(support):
        return Shortening([], len(support), goal.lower)
    rows = operators.checks_between(code, pauli, support, goal.witness)
    return Shortening([Check(pauli, row) for row in rows], goal.upper, goal.lower)


def hints(study: Study, x: Support, z: Support, ask: Ask) -> dict[Pauli, Support]:
    """Return the checks that would lower the weight, or else the first step to a lighter form."""
    changes = _weight_changes(study.code, x, z)
    lightening = {pauli: tuple(np.flatnonzero(changes[pauli] < 0).tolist()) for pauli in PAULIS}
    if any(lightening.values()):
        return lightening
    plan = ask(shortening, x, z)
    if plan is PENDING:
        return lightening
    return {check.pauli: (check.row,) for check in plan.checks[:1]}
