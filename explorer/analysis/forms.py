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
from core.distance import search
from core.distance.bounds import Bounds
from explorer.analysis.study import PENDING, Ask, Study
from explorer.model.state import FORMS, State
from explorer.model.targets import Check

MAX_DRESSED_QUBITS = 21_000
"""Above this size no lightest form is proven, and only steps that lighten at once are taken."""
MAX_DESCENT_STEPS = 200


def forms_of(study: Study, logical: int) -> tuple[str, ...]:
    """Return the forms in which a logical qubit's operators can be shown, the default first."""
    return FORMS if study.code.printed_form(logical) else ("lightest", "block")


def form_of(study: Study, logical: int, wanted: str) -> str:
    """Return the form that is wanted, or the default if this logical qubit has no such form."""
    offered = forms_of(study, logical)
    return wanted if wanted in offered else offered[0]


def shown_operators(study: Study, state: State, ask: Ask) -> dict[Pauli, Support]:
    """Return the chosen logical qubit's X and Z, or the one that is asked for, if any."""
    workbench = state.workbench
    if workbench.logical is None:
        return {}
    pair = logical_operators(study, workbench.logical, workbench.form, ask)
    return {pauli: pair[pauli] for pauli in pair if workbench.part in ("", pauli.lower())}


def logical_operators(study: Study, logical: int, form: str, ask: Ask) -> dict[Pauli, Support]:
    """Return X and Z in one form. The block form stands in while a lightest one is sought."""
    form = form_of(study, logical, form)
    printed = study.code.printed_form(logical)
    if form == "review" and printed:
        return dict(zip(PAULIS, printed, strict=True))
    pair = {pauli: gf2.support(study.code.logicals.of(pauli), logical) for pauli in PAULIS}
    if form == "lightest":
        for pauli in PAULIS:
            bounds = ask(lightest, pauli, pair[pauli])
            if bounds is not PENDING:
                pair[pauli] = bounds.witness
    return pair


def lightest(study: Study, pauli: Pauli, support: Support) -> Bounds:
    """Return a lightest form of a logical operator; the review's, where that is one of them."""
    code = study.code
    if code.n > MAX_DRESSED_QUBITS:
        x, z = as_x_and_z(pauli, support)
        lighter = multiplied(study, x, z, descent(study, x, z))[PAULIS.index(pauli)]
        return Bounds(1, len(lighter), lighter)
    bounds = search.lightest_form(code, pauli, support)
    printed = _printed_form_of(code, pauli, support)
    if printed is not None and len(printed) == bounds.upper:
        return Bounds(bounds.lower, bounds.upper, printed)
    return bounds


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
