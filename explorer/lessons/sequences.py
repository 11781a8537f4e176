"""Slide builds. Each is a list of stills: a state, with a few words about it."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from core.algebra import permutations
from core.errors import InputError
from explorer.analysis import actions, forms
from explorer.analysis.study import Study
from explorer.model.state import State
from explorer.text import wording
from explorer.views import graph, registry

MAX_STILLS = 60
FOLDS = 12


class Still(NamedTuple):
    state: State
    words: str = ""
    fold: float = 0
    """How far the rings of the graph have shrunk."""


class Build(NamedTuple):
    title: str
    applies: Callable[[Study, State], bool]
    """Whether it is worth offering."""
    stills: Callable[[Study, State], list[Still]]


def _require_few(count: int) -> None:
    if count > MAX_STILLS:
        raise InputError(
            f"This sequence has {count:,} steps; the limit is {MAX_STILLS}. Use a smaller code or"
            " operator."
        )


def _has_operator(_: Study, state: State) -> bool:
    return bool(state.x or state.z or state.logical is not None)


def _dressing(study: Study, state: State) -> list[Still]:
    state = actions.on_workbench(study, state, "block", study.get)
    state = replace(state, qubit=None, check=None, hint=False)
    plan = study.get(forms.shortening, state.x, state.z)
    if not plan.checks:
        raise InputError(
            "There is nothing to shorten. Draw an operator that checks can lighten, or choose a"
            " logical qubit."
        )
    _require_few(len(plan.checks) + 1)
    endings = [*(f"; next, multiply by {check}" for check in plan.checks), ""]
    return [
        Still(shown, _weights(shown) + ending)
        for shown, ending in zip(plan.states(study, state), endings, strict=True)
    ]


def _weights(state: State) -> str:
    parts = [f"{p} weight {len(s)}" for p, s in (("X", state.x), ("Z", state.z)) if s]
    return ", ".join(parts) or "Weight 0"


def _symmetry(study: Study, state: State) -> list[Still]:
    actions.require_symmetry(study)
    state = actions.on_workbench(study, state, state.form, study.get)
    if state.qubit is None and not state.check and not wording.weight(state):
        state = replace(state, qubit=0)
    found, order = [], max(map(len, permutations.cycles(study.code.symmetries[0])))
    _require_few(order)
    for turn in range(order):
        found.append(Still(state, f"After {turn} of {order} turns"))
        state = actions.turned(study, state)
    return found


def _can_fold(study: Study, state: State) -> bool:
    return "graph" in registry.open_names(study, state) and "rings" in graph.LAYOUT.options(study)


def _folding(study: Study, state: State) -> list[Still]:
    if not _can_fold(study, state):
        raise InputError("Folding needs the Graph view of a code small enough to draw whole.")
    eased = (1 - np.cos(np.linspace(0, np.pi, FOLDS)[:-1])) / 2
    if graph.LAYOUT.chosen(study, state) not in ("rings", "quotient"):
        state = replace(state, zoom=(None, None))
    rings, quotient = (graph.LAYOUT.setting.put(state, name) for name in ("rings", "quotient"))
    found = [Still(rings, "Each orbit shrinks to a point", float(fold)) for fold in eased]
    return [*found, Still(quotient, "The quotient graph")]


SEQUENCES = {
    "dressing": Build("Dressing, check by check", _has_operator, _dressing),
    "symmetry": Build("The symmetry turning", lambda s, _: bool(s.code.symmetries), _symmetry),
    "folding": Build("Folding to the quotient", _can_fold, _folding),
}
