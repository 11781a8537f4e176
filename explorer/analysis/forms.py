"""The forms that checks can give an operator, and the way to a lightest one."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from core.algebra import gf2
from core.algebra.gf2 import Support
from core.codes import operators
from core.codes.logicals import PAULIS, Pauli, other
from core.distance import search
from core.distance.bounds import Bounds
from explorer.analysis.study import PENDING, Ask, Study
from explorer.model.state import FORMS, State
from explorer.model.targets import Check

MAX_DRESSED_QUBITS = 21_000


def forms_of(study: Study, logical: int) -> tuple[str, ...]:
    """The forms in which a logical qubit's operators can be shown, the default first."""
    return FORMS if study.code.printed_form(logical) else ("lightest", "block")


def form_of(study: Study, logical: int, wanted: str) -> str:
    offered = forms_of(study, logical)
    return wanted if wanted in offered else offered[0]


def shown_operators(study: Study, state: State, ask: Ask) -> dict[Pauli, Support]:
    """The chosen logical qubit's X and Z, or the one of them that is asked for."""
    assert state.workbench.logical is not None
    pair = logical_operators(study, state.workbench.logical, state.workbench.form, ask)
    return {
        pauli: support
        for pauli, support in pair.items()
        if state.workbench.part in ("", pauli.lower())
    }


def logical_operators(study: Study, logical: int, form: str, ask: Ask) -> dict[Pauli, Support]:
    """X and Z in one form. The block form stands in while a lightest one is being sought."""
    found = {pauli: gf2.support(study.code.logicals.of(pauli), logical) for pauli in PAULIS}
    if form_of(study, logical, form) == "lightest":
        best = {pauli: ask(lightest, pauli, support) for pauli, support in found.items()}
        return {p: found[p] if bounds is PENDING else bounds.witness for p, bounds in best.items()}
    printed = None if form == "block" else study.code.printed_form(logical)
    return dict(zip(PAULIS, printed, strict=True)) if printed else found


def lightest(study: Study, pauli: Pauli, support: Support) -> Bounds:
    """A lightest form of a logical operator; the review's, where that is one of them."""
    code = study.code
    if code.n > MAX_DRESSED_QUBITS:
        x, z = (support, ()) if pauli == "X" else ((), support)
        support = multiplied(study, x, z, descent(study, x, z))[PAULIS.index(pauli)]
        return Bounds(1, len(support), support)
    found = search.lightest_form(code, pauli, support)
    for logical in operators.classify(code, pauli, support).logicals[:1]:
        if printed := code.printed_form(logical):
            form = printed[PAULIS.index(pauli)]
            change = operators.classify(code, pauli, gf2.add(form, support))
            if len(form) == found.upper and not change.logicals:
                return Bounds(found.lower, found.upper, form)
    return found


def descent(study: Study, x: Support, z: Support, most: int = 200) -> list[Check]:
    """Checks that each lower the operator's weight, until none does."""
    code, parts, found = study.code, {"X": x, "Z": z}, list[Check]()
    while len(found) < most:
        changes = {p: operators.weight_changes(code, p, parts[p], parts[other(p)]) for p in PAULIS}
        pauli = min(PAULIS, key=lambda p: changes[p].min(initial=0))
        if changes[pauli].min(initial=0) == 0:
            break
        found.append(Check(pauli, int(changes[pauli].argmin())))
        parts[pauli] = gf2.add(parts[pauli], gf2.support(code.checks(pauli), found[-1].row))
    return found


def multiplied(
    study: Study, x: Support, z: Support, checks: list[Check]
) -> tuple[Support, Support]:
    """An operator's X and Z parts, times some checks."""
    parts = {"X": x, "Z": z}
    for pauli, row in checks:
        parts[pauli] = gf2.add(parts[pauli], gf2.support(study.code.checks(pauli), row))
    return parts["X"], parts["Z"]


class Shortening(NamedTuple):
    checks: list[Check]
    weight: int
    """Of the form that the checks lead to."""
    least: int
    """It is proven that no form is lighter than this."""

    def states(self, study: Study, state: State) -> Iterator[State]:
        """The state before each check, and after the last."""
        yield state
        for check in self.checks:
            x, z = multiplied(study, state.workbench.x, state.workbench.z, [check])
            yield (state := state.changed(x=x, z=z))


def shortening(study: Study, x: Support, z: Support) -> Shortening:
    """The way to the lightest form that can be found.

    The X and Z parts are minimised apart. A qubit with both counts once, so heavier parts that
    overlap may be lighter together, and all that is proven is the larger of the two bounds.
    """
    code, apart, least = study.code, list[Check](), 0
    for pauli, support in zip(PAULIS, (x, z), strict=True):
        kind = operators.classify(code, pauli, support).kind
        if kind == "detected" or code.n > MAX_DRESSED_QUBITS:
            least = max(least, int(kind not in ("identity", "stabilizer")))
            continue
        goal = Bounds(0, 0, ())
        if kind in ("logical", "gauge"):
            goal = study.get(lightest, pauli, support)
        least = max(least, goal.lower)
        if goal.upper < len(support):
            apart += [
                Check(pauli, r) for r in operators.dressing(code, pauli, support, goal.witness)
            ]

    def finished(start: list[Check]) -> Shortening:
        checks = start + descent(study, *multiplied(study, x, z, start))
        return Shortening(checks, len(set().union(*multiplied(study, x, z, checks))), least)

    # A way that gains nothing is not taken.
    ways = [finished(apart), finished([]), Shortening([], len({*x, *z}), least)]
    return min(ways, key=lambda way: (way.weight, way.weight == len({*x, *z}) and bool(way.checks)))


def hints(study: Study, x: Support, z: Support, ask: Ask) -> dict[Pauli, Support]:
    """The checks that would lower the weight; if none would, the first step to a lighter form."""
    parts, found = {"X": x, "Z": z}, dict[Pauli, Support]()
    for pauli in PAULIS:
        changes = operators.weight_changes(study.code, pauli, parts[pauli], parts[other(pauli)])
        found[pauli] = tuple(np.flatnonzero(changes < 0).tolist())
    if not any(found.values()) and (plan := ask(shortening, x, z)) is not PENDING:
        return {check.pauli: (check.row,) for check in plan.checks[:1]}
    return found
