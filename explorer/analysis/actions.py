"""What a click does, as functions from one state to the next."""

from dataclasses import replace

from core.algebra import gf2
from core.algebra.gf2 import Support
from core.codes import operators
from core.codes.logicals import PAULIS, Pauli
from core.decoding import decoders
from core.errors import InputError, counted
from explorer.analysis import forms, polynomials
from explorer.analysis.study import Ask, Study
from explorer.model import link
from explorer.model.settings import SETTINGS
from explorer.model.state import Check, Logical, Orbit, State, Target, Term

MAX_CHECKS = 40
NO_SYMMETRY = "This code comes with no symmetry."


def fitted(study: Study, state: State) -> tuple[State, list[InputError]]:
    """The state without whatever this code does not have, and a complaint for each such thing."""
    code, faults = study.code, []

    def drop(name: str, index: int | None, count: int, noun: str) -> None:
        nonlocal state
        if index is not None and index >= count:
            state = link.with_word(state, name, "")
            faults.append(
                InputError(
                    f"There is no {noun} {index + 1:,}: the code has {counted(count, noun)}."
                )
            )

    drop("qubit", state.qubit, code.n, "qubit")
    drop("centre", state.centre, code.n, "qubit")
    drop("x", max(state.x, default=None), code.n, "qubit")
    drop("z", max(state.z, default=None), code.n, "qubit")
    drop("logical", state.logical, code.k, "logical qubit")
    orbits = int(code.orbit_labels.max(initial=-1)) + 1
    drop("orbit", state.orbit, orbits, "orbit")
    drop("light", max(state.light, default=None), code.n, "qubit")
    for anchor, _ in state.label:
        match anchor:
            case Check(pauli, row):
                drop("label", row, code.checks(pauli).shape[0], f"{pauli} check")
            case Orbit(label):
                drop("label", label, orbits, "orbit")
            case int():
                drop("label", anchor, code.n, "qubit")
    for pauli, row in state.check:
        drop("check", row, code.checks(pauli).shape[0], f"{pauli} check")
    if state.decode and (reason := decoders.obstacle(code, state.decode)):
        state = replace(state, decode="")
        faults.append(InputError(reason))
    return state, faults


def with_word(study: Study, state: State, name: str, text: str) -> State:
    """Set one word from a control. There is one selection, so choosing one thing drops another."""
    after, faults = fitted(study, link.with_word(state, name, text))
    if faults:
        raise faults[0]
    if name == "qubit":
        return selected(state, after.qubit)
    if name == "logical" and after.logical is not None:
        pair = (gf2.support(study.code.logicals.of(p), after.logical) for p in PAULIS)
        return replace(
            after,
            qubit=None,
            check=(),
            orbit=None,
            x=(),
            z=(),
            centre=min(set.intersection(*map(set, pair))),
        )
    if name == "mode" and after.mode != "inspect":
        return replace(cleared(after), logical=None if after.mode != "multiply" else after.logical)
    if name == "bench":
        return replace(after, decode="", round=None, hint=False)
    if name in ("decode", "show"):
        return replace(cleared(after), bench="errors", round=None)
    reframed = name == "view" or (name in SETTINGS and SETTINGS[name].reframes)
    return replace(after, zoom=(None, None)) if reframed else after


def cleared(state: State) -> State:
    """Nothing selected. The neighbourhood stays where it was."""
    centre = state.centre if state.qubit is None else state.qubit
    return replace(state, qubit=None, check=(), orbit=None, light=(), centre=centre)


def selected(state: State, target: Target) -> State:
    fresh = replace(cleared(state), logical=None)
    match target:
        case Check():
            return replace(fresh, check=paired(state.check, target))
        case Orbit(label):
            return replace(fresh, orbit=label)
        case int():
            return replace(fresh, qubit=target, centre=None)
    return fresh


def pointed(study: Study, state: State, words: str) -> State | None:
    """What some words of a link light, and nothing else. None if they do not suit this code."""
    blank = replace(selected(state, None), x=(), z=(), decode="", hint=False, view=())
    try:
        lit, faults = fitted(study, link.applied(blank, words))
    except InputError:
        return None
    return lit if words and not faults and lit.recipe == state.recipe else None


def anchor(state: State) -> int | Check | Orbit | None:
    """What a new label would point at."""
    if state.check:
        return state.check[-1]
    return state.qubit if state.orbit is None else Orbit(state.orbit)


def paired(chosen: tuple[Check, ...], check: Check) -> tuple[Check, ...]:
    """A chosen check of the other type stays, so that the two can be seen to commute."""
    return tuple(sorted([check, *[c for c in chosen if c.pauli != check.pauli][:1]]))


def multiplied(state: State, pauli: Pauli, support: Support) -> State:
    return state.with_operator(pauli, gf2.add(state.operator(pauli), support))


def times_check(study: Study, state: State, check: Check) -> State:
    return multiplied(state, check.pauli, gf2.support(study.code.checks(check.pauli), check.row))


def clicked(study: Study, state: State, target: Target) -> State:
    """A click on a qubit, a check or the background, in the workbench's current mode."""
    if isinstance(target, Term):
        return polynomials.with_term_toggled(study, state, target)
    if isinstance(target, Logical):
        return replace(with_word(study, state, "logical", str(target.number + 1)), form="block")
    if isinstance(target, Check) and state.mode == "multiply":
        return times_check(study, state, target)
    if isinstance(target, int) and state.mode in ("x", "z"):
        return multiplied(state, "X" if state.mode == "x" else "Z", (target,))
    return selected(state, target)


def started_from(state: State, pauli: Pauli, support: Support) -> State:
    """Put one operator alone on the workbench."""
    fresh = replace(
        state, x=(), z=(), qubit=None, check=(), orbit=None, centre=min(support, default=None)
    )
    return fresh.with_operator(pauli, support)


def on_workbench(study: Study, state: State, form: str, ask: Ask) -> State:
    """With nothing drawn, the chosen logical qubit's operators go on the workbench."""
    if state.x or state.z or state.logical is None:
        return state
    pair = forms.shown_operators(study, replace(state, form=form), ask)
    return replace(state, x=pair.get("X", ()), z=pair.get("Z", ()), logical=None)


def require_symmetry(study: Study) -> None:
    if not study.code.symmetries:
        raise InputError(NO_SYMMETRY)


def checks_on(study: Study, qubit: int) -> list[Check]:
    """Those that act on a qubit, as many of each type as are worth listing or drawing."""
    return [Check(p, row) for p in PAULIS for row in study.code.checks_on(p, qubit)[:MAX_CHECKS]]


def turned(study: Study, state: State, which: int = 0) -> State:
    """The selection and the operator, one step on along their orbits."""
    code = study.code
    require_symmetry(study)
    qubit = None if state.qubit is None else operators.turned(code, [state.qubit], which)[0]
    check = tuple(
        sorted(Check(c.pauli, operators.turned_check(code, *c, which)) for c in state.check)
    )
    x, z = (operators.turned(code, state.operator(pauli), which) for pauli in PAULIS)
    light = operators.turned(code, state.light, which)
    return replace(state, qubit=qubit, check=check, light=light, x=x, z=z)


def summed_over_orbit(study: Study, state: State) -> State:
    require_symmetry(study)
    x, z = (operators.orbit_sum(study.code, state.operator(pauli)) for pauli in PAULIS)
    return replace(state, x=x, z=z)


def pinned(state: State) -> State:
    """Pin the code, or take its pin out."""
    if state.recipe in state.pin:
        return replace(state, pin=tuple(recipe for recipe in state.pin if recipe != state.recipe))
    if len(state.pin) == link.MAX_PINS:
        raise InputError(f"At most {link.MAX_PINS} codes can be pinned; remove one first.")
    return replace(state, pin=(*state.pin, state.recipe))
