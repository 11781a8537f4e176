"""What each control of the page asks of the session, by the name of its `data-action`."""

import math
from collections.abc import Callable

from core.algebra import gf2
from core.codes.logicals import PAULIS, Pauli
from core.errors import InputError
from explorer.analysis import actions, facts, searching
from explorer.lessons import gallery
from explorer.model import link
from explorer.model.state import State, Window
from explorer.page.session import Session
from explorer.text import wording
from explorer.views import registry as views

Intent = Callable[[Session, str, str], None]
"""Takes the session, and the control's name and value."""
INTENTS: dict[str, Intent] = {}
MAX_FRAMES = 60
SWEEPS = {"l": "l:3-13", "m": "m:1-12", "q": "q:5-13"}


def _intent(function: Intent) -> Intent:
    INTENTS[function.__name__.strip("_").replace("_", "-")] = function
    return function


def _pauli(name: str) -> Pauli:
    return PAULIS[PAULIS.index(name)]


@_intent
def _set(session: Session, name: str, value: str) -> None:
    state = actions.with_word(session.study, session.state, name, value)
    session.go(state, "replace" if name in ("theme", "present") else "push")


@_intent
def _view(session: Session, name: str, value: str) -> None:
    """Change one pane, and leave the other as it is."""
    state, pane = session.state, int(name)
    chosen, zoom = [*views.views_of(session.study, state)], [*state.zoom]
    chosen[pane], zoom[pane] = value, None
    session.go(link.with_word(state, "view", ",".join(chosen)).but(zoom=tuple(zoom)))


@_intent
def _example(session: Session, _: str, value: str) -> None:
    if value:
        session.edit(gallery.opened(value, session.state))


@_intent
def _check(session: Session, _: str, value: str) -> None:
    """A check in the inspector: multiply by it, or see it alone, or see them all again."""
    state = session.state
    check = actions.with_word(session.study, state, "check", value).check
    if state.mode == "multiply" and check:
        session.go(actions.times_check(session.study, state, check))
    else:
        session.go(state.but(check=None if check == state.check else check))


@_intent
def _start(session: Session, name: str, _: str) -> None:
    state, pauli = session.state, _pauli(name)
    if state.logical is not None:
        pair = facts.logical_operators(session.study, state.logical, state.form, session.ask)
        session.go(actions.started_from(state, pauli, pair[pauli]).but(mode="multiply"))


@_intent
def _times_logical(session: Session, name: str, value: str) -> None:
    logicals = session.study.code.logicals.of(_pauli(name))
    support = gf2.support(logicals, range(logicals.shape[0])[int(value)])
    session.go(actions.multiplied(actions.cleared(session.state), _pauli(name), support))


@_intent
def _witness(session: Session, _: str, value: str) -> None:
    kind, _, name = value.partition("-")
    found = session.study.search.result
    pair = {"full": found, "bare": found.bare, "dressed": found.dressed}[kind]
    if pair and (bounds := pair.of(_pauli(name))):
        session.go(actions.started_from(session.state, _pauli(name), bounds.witness))


@_intent
def _shorten(session: Session, *_: str) -> None:
    study, state = session.study, actions.cleared(session.state)
    started = session.state

    def frames() -> list[tuple[State, str]]:
        plan = study.get(facts.shortening, state.x, state.z)
        checks, found, current = plan.checks, [], state
        for number, check in enumerate(checks, 1):
            current = actions.times_check(study, current, check)
            if number < len(checks) and number % (1 + len(checks) // MAX_FRAMES) == 0:
                found.append((current, f"Step {number} of {len(checks)}."))
        return [*found, (current, wording.shortened(plan.weight, plan.least))]

    session.progress = "Looking for a lightest form…"

    def play(found: list[tuple[State, str]]) -> None:
        if session.state.but(zoom=started.zoom) == started:
            session.play(found)

    session.later(frames, play)


@_intent
def _turn(session: Session, *_: str) -> None:
    state = actions.on_workbench(session.study, session.state, session.state.form, session.ask)
    session.go(actions.turned(session.study, state))


@_intent
def _orbit_sum(session: Session, *_: str) -> None:
    session.go(actions.summed_over_orbit(session.study, session.state))


@_intent
def _clear(session: Session, *_: str) -> None:
    session.go(actions.selected(session.state, None).but(x=(), z=()))


@_intent
def _undo(session: Session, *_: str) -> None:
    session.undo()


@_intent
def _redo(session: Session, *_: str) -> None:
    session.redo()


@_intent
def _search(session: Session, _: str, value: str) -> None:
    if value == "stop":
        session.stop_search()
    else:
        session.search(searching.LONGER_SECONDS)


@_intent
def _balance(session: Session, name: str, value: str) -> None:
    state = session.state
    recipe = state.recipe.changed(balance=value, boost="z" * (name == "Z"))
    session.go(state.with_recipe(recipe).but(view=(), logical=None))


@_intent
def _tour(session: Session, _: str, value: str) -> None:
    if value:
        session.enter_tour(max(0, int(value)))
    else:
        session.go(session.state.but(tour=None))


@_intent
def _logicals_page(session: Session, _: str, value: str) -> None:
    session.listed_from = max(0, int(value))


@_intent
def _compare(session: Session, *_: str) -> None:
    """Pin the code and open the comparison beside it."""
    state = session.state
    kept = [view for view in views.views_of(session.study, state) if view != "compare"]
    state = state if state.recipe in state.pin else actions.pinned(state)
    session.go(state.but(view=(*kept[-1:], "compare"), zoom=(None, None)))


@_intent
def _pin(session: Session, *_: str) -> None:
    session.go(actions.pinned(session.state))


@_intent
def _compared(session: Session, name: str, value: str) -> None:
    """A row of the comparison: open its code, or remove its pin."""
    state, recipe = session.state, session.comparison.entries[int(value)].recipe
    if name == "remove":
        session.go(state.but(pin=tuple(pin for pin in state.pin if pin != recipe)))
    else:
        session.go(state.with_recipe(recipe).but(logical=None))


@_intent
def _sweep(session: Session, name: str, value: str) -> None:
    state, text = session.state, SWEEPS.get(value, "")
    if name != "parameter" and state.sweep:
        text = "{parameter}:{first}-{last}".format_map(state.sweep._asdict() | {name: value})
    session.go(link.with_word(state, "sweep", text))


@_intent
def _dismiss(session: Session, *_: str) -> None:
    session.message = ""


def zoom(session: Session, pane: int, window: Window | None) -> Window | None:
    """Record a pane's window, rounded so that links stay short, and return it."""
    if window:
        left, bottom, right, top = window
        if not (all(abs(v) < 1e7 for v in window) and min(right - left, top - bottom) > 1e-3):
            raise InputError("That is as far as the zoom goes.")
        digits = 3 - math.floor(math.log10(right - left))
        window = (
            round(left, digits),
            round(bottom, digits),
            round(right, digits),
            round(top, digits),
        )
    zooms = [*session.state.zoom]
    zooms[pane] = window
    session.show_zoom((zooms[0], zooms[1]))
    return window
