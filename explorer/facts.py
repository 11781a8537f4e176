"""Things that take a while to work out about a code. Each is asked for through `Study.get`."""

from collections.abc import Callable

from core.algebra import gf2
from core.algebra.gf2 import Support
from core.codes import operators
from core.codes.balancing import DistanceBalanced
from core.codes.logicals import PAULIS, Pauli
from core.codes.review_forms import review_form
from core.distance import search
from core.distance.bounds import Bounds, Distances
from core.graphs import expansion
from core.graphs.spectrum import Spectrum, spectrum
from explorer.state import Check
from explorer.study import Ask, Study

STEPS_PER_SECOND = 200
MAX_DRESSED_QUBITS = 21_000


def nullities(study: Study) -> tuple[int, int] | tuple[()]:
    """Empty if I is too large."""
    return (study.product and expansion.nullities(study.product.matrix)) or ()


def girth_and_diameter(study: Study) -> tuple[float, float] | tuple[()]:
    """Empty if the graph is too large."""
    return (study.skeleton and study.skeleton.girth_and_diameter) or ()


def graph_spectrum(study: Study) -> Spectrum:
    assert study.skeleton
    return spectrum(study.skeleton)


def profiles(study: Study) -> tuple[expansion.Profile, expansion.Profile]:
    assert study.product
    return expansion.profiles(study.product.matrix)


def classical_distance(study: Study) -> Bounds | None:
    assert isinstance(study.code, DistanceBalanced)
    return search.classical_distance(study.code.classical)


def distances(study: Study, seconds: float, stop: Callable[[], bool] = bool) -> Distances:
    """For figures and sweeps: about `seconds` of search, counted in steps so that it repeats."""
    if study.search.result.proven:
        return study.search.result
    return search.repeatable_distance(study.code, int(seconds * STEPS_PER_SECOND), stop)


def printed_form(study: Study, logical: int) -> tuple[Support, Support] | None:
    """The review's own X and Z, for a plain cycle code."""
    words = dict(study.recipe.words)
    if study.recipe.family != "cycle" or words.keys() - {"l", "m", "keep"}:
        return None
    return review_form(int(words["l"]), int(words["m"]), logical)


def lightest(study: Study, pauli: Pauli, support: Support) -> Bounds:
    """A lightest form of a logical operator; the review's, where that is one of them."""
    code = study.code
    if code.n > MAX_DRESSED_QUBITS:
        for check in descent(study, pauli, support):
            support = gf2.add(support, gf2.support(code.checks(pauli), check))
        return Bounds(1, len(support), support)
    found = search.lightest_form(code, pauli, support)
    for logical in operators.classify(code, pauli, support).logicals[:1]:
        if printed := printed_form(study, logical):
            form = printed[PAULIS.index(pauli)]
            change = operators.classify(code, pauli, gf2.add(form, support))
            if len(form) == found.upper and not change.logicals:
                return Bounds(found.lower, found.upper, form)
    return found


def descent(study: Study, pauli: Pauli, support: Support, most: int = 200) -> list[int]:
    """Checks that each shorten the operator, until none does."""
    code, found = study.code, list[int]()
    while len(found) < most:
        changes = operators.weight_changes(code, pauli, support)
        if changes.min(initial=0) == 0:
            break
        found.append(int(changes.argmin()))
        support = gf2.add(support, gf2.support(code.checks(pauli), found[-1]))
    return found


def shortening(study: Study, x: Support, z: Support) -> tuple[list[Check], str]:
    """The checks that take an operator to a lightest form, and how sure that is."""
    code, checks, proven = study.code, [], True
    for pauli, support in zip(PAULIS, (x, z), strict=True):
        kind = operators.classify(code, pauli, support).kind
        if kind == "detected" or (support and code.n > MAX_DRESSED_QUBITS):
            rows, proven = descent(study, pauli, support), False
        else:
            goal = Bounds(0, 0, ())
            if kind in ("logical", "gauge"):
                goal = study.get(lightest, pauli, support)
            proven = proven and goal.proven
            lighter = goal.upper < len(support)
            rows = list(operators.dressing(code, pauli, support, goal.witness)) if lighter else []
        checks += [Check(pauli, row) for row in rows]
    return checks, "No form is lighter: proven." if proven else "This is the lightest form found."


def next_checks(study: Study, pauli: Pauli, support: Support, ask: Ask) -> Support:
    """Where no one check shortens an operator: the first step on the way to a lighter form."""
    plan = ask(shortening, *((support, ()) if pauli == "X" else ((), support)))
    return tuple(check.row for check in plan[0][:1]) if plan else ()


def forms_of(study: Study, logical: int) -> tuple[str, ...]:
    """The forms in which a logical qubit's operators can be shown, the default first."""
    return ("review", "block", "lightest")[0 if printed_form(study, logical) else 1 :]


def logical_operators(study: Study, logical: int, form: str, ask: Ask) -> dict[Pauli, Support]:
    """X and Z in one form. The block form stands in while a lightest one is being sought."""
    found = {pauli: gf2.support(study.code.logicals.of(pauli), logical) for pauli in PAULIS}
    if form == "lightest":
        return {p: b.witness if (b := ask(lightest, p, s)) else s for p, s in found.items()}
    printed = form != "block" and printed_form(study, logical)
    return dict(zip(PAULIS, printed, strict=True)) if printed else found
