"""What a click does, as functions from one state to the next."""

from core.algebra import gf2
from core.algebra.gf2 import Support
from core.codes import operators
from core.codes.logicals import PAULIS, Pauli
from core.errors import InputError, counted
from explorer.analysis import facts
from explorer.analysis.study import Ask, Study
from explorer.model import link
from explorer.model.state import Check, State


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
    if state.check:
        pauli, row = state.check
        drop("check", row, code.checks(pauli).shape[0], f"{pauli} check")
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
        return after.but(
            qubit=None, check=None, x=(), z=(), centre=min(set.intersection(*map(set, pair)))
        )
    if name == "mode" and after.mode != "inspect":
        return cleared(after).but(logical=None if after.mode != "multiply" else after.logical)
    return after.but(zoom=(None, None)) if name in ("layout", "view", "radius") else after


def cleared(state: State) -> State:
    """Nothing selected. The neighbourhood stays where it was."""
    centre = state.centre if state.qubit is None else state.qubit
    return state.but(qubit=None, check=None, centre=centre)


def selected(state: State, target: int | Check | None) -> State:
    state = cleared(state).but(logical=None)
    if target is None:
        return state
    return (
        state.but(check=target)
        if isinstance(target, Check)
        else state.but(qubit=target, centre=None)
    )


def multiplied(state: State, pauli: Pauli, support: Support) -> State:
    return state.with_operator(pauli, gf2.add(state.operator(pauli), support))


def times_check(study: Study, state: State, check: Check) -> State:
    return multiplied(state, check.pauli, gf2.support(study.code.checks(check.pauli), check.row))


def clicked(study: Study, state: State, target: int | Check | None) -> State:
    """A click on a qubit, a check or the background, in the workbench's current mode."""
    if isinstance(target, Check) and state.mode == "multiply":
        return times_check(study, state, target)
    if isinstance(target, int) and state.mode in ("x", "z"):
        return multiplied(state, "X" if state.mode == "x" else "Z", (target,))
    return selected(state, target)


def started_from(state: State, pauli: Pauli, support: Support) -> State:
    """Put one operator alone on the workbench."""
    fresh = state.but(x=(), z=(), qubit=None, check=None, centre=min(support, default=None))
    return fresh.with_operator(pauli, support)


def on_workbench(study: Study, state: State, form: str, ask: Ask) -> State:
    """With nothing drawn, the chosen logical qubit's operators go on the workbench."""
    if state.x or state.z or state.logical is None:
        return state
    pair = facts.logical_operators(study, state.logical, form, ask)
    return state.but(x=pair["X"], z=pair["Z"], logical=None)


def turned(study: Study, state: State) -> State:
    """The selection and the operator, one step on along their orbits."""
    code = study.code
    if study.orbits is None:
        raise InputError("This code comes with no symmetry to apply.")
    qubit = None if state.qubit is None else operators.turned(code, [state.qubit])[0]
    check = state.check and Check(state.check.pauli, operators.turned_check(code, *state.check))
    x, z = (operators.turned(code, state.operator(pauli)) for pauli in PAULIS)
    return state.but(qubit=qubit, check=check, x=x, z=z)


def summed_over_orbit(study: Study, state: State) -> State:
    if study.orbits is None:
        raise InputError("This code comes with no symmetry, so it has no orbits.")
    x, z = (operators.orbit_sum(study.orbits, state.operator(pauli)) for pauli in PAULIS)
    return state.but(x=x, z=z)


def pinned(state: State) -> State:
    """Pin the code, or take its pin out."""
    if state.recipe in state.pin:
        return state.but(pin=tuple(recipe for recipe in state.pin if recipe != state.recipe))
    if len(state.pin) == link.MAX_PINS:
        raise InputError(f"At most {link.MAX_PINS} codes can be pinned; remove one first.")
    return state.but(pin=(*state.pin, state.recipe))
