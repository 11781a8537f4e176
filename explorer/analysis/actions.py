"""What a click does, as functions from one state to the next."""

from collections.abc import Iterator
from typing import NamedTuple

from core.algebra import gf2
from core.algebra.gf2 import Support
from core.codes import operators
from core.codes.css import CSSCode
from core.codes.logicals import Pauli
from core.decoding import decoders
from core.errors import InputError, counted
from explorer.analysis import forms, polynomials
from explorer.analysis.study import Ask, Study
from explorer.model import link
from explorer.model.labels import Anchor
from explorer.model.spellings import MAX_PINS
from explorer.model.state import NO_ZOOM, Selection, State
from explorer.model.targets import Check, Logical, Orbit, Target, Term
from explorer.model.words import WORDS

NO_SYMMETRY = "This code comes with no symmetry."


class _Reference(NamedTuple):
    """A place where a word of the state names something in the code by its index."""

    word: str
    position: int | None
    available: int
    noun: str


def _references(code: CSSCode, state: State) -> Iterator[_Reference]:
    """Yield everything that the state names by index. Of a list of qubits, only the largest."""
    selection = state.selection
    workbench = state.workbench
    orbits = int(code.orbit_labels.max(initial=-1)) + 1
    yield _Reference("qubit", selection.qubit, code.n, "qubit")
    yield _Reference("centre", state.centre, code.n, "qubit")
    yield _Reference("x", max(workbench.x, default=None), code.n, "qubit")
    yield _Reference("z", max(workbench.z, default=None), code.n, "qubit")
    yield _Reference("logical", workbench.logical, code.k, "logical qubit")
    yield _Reference("orbit", selection.orbit, orbits, "orbit")
    yield _Reference("light", max(selection.light, default=None), code.n, "qubit")
    for anchor, _ in state.label:
        match anchor:
            case Check(pauli, row):
                yield _Reference("label", row, code.checks(pauli).shape[0], f"{pauli} check")
            case Orbit(label):
                yield _Reference("label", label, orbits, "orbit")
            case int():
                yield _Reference("label", anchor, code.n, "qubit")
    for pauli, row in selection.check:
        yield _Reference("check", row, code.checks(pauli).shape[0], f"{pauli} check")


def fitted(study: Study, state: State) -> tuple[State, list[InputError]]:
    """Return the state without whatever this code lacks, and a complaint for each such thing."""
    faults = []
    for word, position, available, noun in _references(study.code, state):
        if position is not None and position >= available:
            state = link.with_word(state, word, "")
            has = counted(available, noun)
            faults.append(InputError(f"There is no {noun} {position + 1:,}: the code has {has}."))
    decoder = state.decoding.decode
    if decoder and (reason := decoders.obstacle(study.code, decoder)):
        state = state.changed(decode="")
        faults.append(InputError(reason))
    return state, faults


def with_word(study: Study, state: State, name: str, text: str) -> State:
    """Return the state after a control sets one word.

    There is one selection, so choosing one thing drops another.
    """
    after, faults = fitted(study, link.with_word(state, name, text))
    if faults:
        raise faults[0]
    workbench = after.workbench
    if name == "qubit":
        return selected(state, after.selection.qubit)
    if name == "logical" and workbench.logical is not None:
        centre = _crossing_qubit(study.code, workbench.logical)
        return after.unselected().changed(x=(), z=(), centre=centre)
    if name == "mode" and workbench.mode == "multiply":
        return after.unselected()
    if name == "mode" and workbench.mode != "inspect":
        return after.unselected().changed(logical=None)
    if name == "bench":
        return after.changed(decode="", round=None, hint=False)
    if name in ("decode", "show"):
        return after.unselected().changed(bench="errors", round=None)
    if WORDS[name].resets_zoom:
        return after.changed(zoom=NO_ZOOM)
    return after


def _crossing_qubit(code: CSSCode, logical: int) -> int:
    """Return the first qubit on which a logical qubit's X and Z both act."""
    x = gf2.support(code.logicals.x, logical)
    z = gf2.support(code.logicals.z, logical)
    return min(set(x) & set(z))


def selected(state: State, target: Target) -> State:
    """Return the state with the target selected, in place of any selection or logical qubit."""
    cleared = state.unselected().changed(logical=None)
    match target:
        case Check():
            return cleared.changed(check=paired(state.selection.check, target))
        case Orbit(label):
            return cleared.changed(orbit=label)
        case int():
            return cleared.changed(qubit=target, centre=None)
    return cleared


def with_check_toggled(state: State, check: Check) -> State:
    """Return the state with a check chosen, or no longer chosen. The selected qubit stays."""
    chosen = state.selection.check
    if check in chosen:
        chosen = tuple(other for other in chosen if other != check)
    else:
        chosen = paired(chosen, check)
    return state.changed(selection=Selection(state.selection.qubit, chosen))


def pointed(study: Study, state: State, words: str) -> State | None:
    """Return a state that lights only what some link words name. None if the code lacks that."""
    blank = selected(state, None).changed(x=(), z=(), decode="", hint=False, view=())
    try:
        lit, faults = fitted(study, link.applied(blank, words))
    except InputError:
        return None
    if not words or faults or lit.recipe != state.recipe:
        return None
    return lit


def anchor(state: State) -> Anchor | None:
    """Return what a new label would point at."""
    selection = state.selection
    if selection.check:
        return selection.check[-1]
    if selection.orbit is not None:
        return Orbit(selection.orbit)
    return selection.qubit


def paired(chosen: tuple[Check, ...], check: Check) -> tuple[Check, ...]:
    """Return the check with a chosen one of the other type, so that they can be seen to commute."""
    of_other_type = [other for other in chosen if other.pauli != check.pauli]
    return tuple(sorted([check, *of_other_type[:1]]))


def multiplied(state: State, pauli: Pauli, support: Support) -> State:
    """Return the state with the workbench's operator multiplied by X or Z on these qubits."""
    return state.with_operator(pauli, gf2.add(state.operator(pauli), support))


def times_check(study: Study, state: State, check: Check) -> State:
    """Return the state with the workbench's operator multiplied by a check."""
    return multiplied(state, check.pauli, gf2.support(study.code.checks(check.pauli), check.row))


def clicked(study: Study, state: State, target: Target) -> State:
    """Return the state after a click on the target, in the workbench's current mode."""
    mode = state.workbench.mode
    if isinstance(target, Term):
        return polynomials.with_term_toggled(study, state, target)
    if isinstance(target, Logical):
        return with_word(study, state, "logical", str(target.number + 1)).changed(form="block")
    if isinstance(target, Check) and mode == "multiply":
        return times_check(study, state, target)
    if isinstance(target, int) and mode == "x":
        return multiplied(state, "X", (target,))
    if isinstance(target, int) and mode == "z":
        return multiplied(state, "Z", (target,))
    return selected(state, target)


def started_from(state: State, pauli: Pauli, support: Support) -> State:
    """Return the state with one operator alone on the workbench, and nothing selected."""
    cleared = state.unselected().changed(x=(), z=(), centre=min(support, default=None))
    return cleared.with_operator(pauli, support)


def on_workbench(study: Study, state: State, form: str, ask: Ask) -> State:
    """Return the state with the chosen logical qubit's operators drawn, unless something is."""
    if state.workbench.has_operator or state.workbench.logical is None:
        return state
    pair = forms.logical_operators(study, state.workbench.logical, form, ask)
    x = () if state.workbench.part == "z" else pair["X"]
    z = () if state.workbench.part == "x" else pair["Z"]
    return state.changed(x=x, z=z, logical=None)


def require_symmetry(study: Study) -> None:
    """Raise unless the code can be turned."""
    if not study.code.symmetries:
        raise InputError(NO_SYMMETRY)


def turned(study: Study, state: State, which: int = 0) -> State:
    """Return the state with the selection and the operator one step on along their orbits.

    `which` is the symmetry's index, for a code that has several.
    """
    require_symmetry(study)
    code = study.code
    qubit = state.selection.qubit
    if qubit is not None:
        (qubit,) = operators.turned(code, [qubit], which)
    checks = [
        Check(pauli, operators.turned_check(code, pauli, row, which))
        for pauli, row in state.selection.check
    ]
    return state.changed(
        qubit=qubit,
        check=tuple(sorted(checks)),
        light=operators.turned(code, state.selection.light, which),
        x=operators.turned(code, state.workbench.x, which),
        z=operators.turned(code, state.workbench.z, which),
    )


def summed_over_orbit(study: Study, state: State) -> State:
    """Return the state with the operator multiplied by all of its turned copies."""
    require_symmetry(study)
    return state.changed(
        x=operators.orbit_sum(study.code, state.workbench.x),
        z=operators.orbit_sum(study.code, state.workbench.z),
    )


def pinned(state: State) -> State:
    """Return the state with its code pinned, or unpinned if it was pinned already."""
    if state.recipe in state.pin:
        return state.changed(pin=tuple(recipe for recipe in state.pin if recipe != state.recipe))
    if len(state.pin) == MAX_PINS:
        raise InputError(f"At most {MAX_PINS} codes can be pinned; remove one first.")
    return state.changed(pin=(*state.pin, state.recipe))
