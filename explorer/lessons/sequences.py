"""The steps of a slide build: each is a state, with a few words about it."""

from typing import NamedTuple

import numpy as np

from core.errors import InputError
from explorer.analysis import actions, facts
from explorer.analysis.study import Study
from explorer.model.state import State
from explorer.text import wording
from explorer.views import registry as views

SEQUENCES = ("dressing", "symmetry", "folding")
MAX_STEPS = 60
FOLDS = 12


class Step(NamedTuple):
    state: State
    words: str = ""
    fold: float = 0
    """How far the rings of the graph have shrunk."""


def steps(study: Study, state: State, name: str) -> list[Step]:
    found = {"dressing": _dressing, "symmetry": _symmetry, "folding": _folding}[name](study, state)
    if len(found) > MAX_STEPS:
        raise InputError(
            f"This sequence has {len(found):,} steps; the limit is {MAX_STEPS}. Use a smaller code"
            " or operator."
        )
    return found


def applies(study: Study, state: State, name: str) -> bool:
    """Whether a sequence is worth offering."""
    if name == "dressing":
        return bool(state.x or state.z or state.logical is not None)
    if name == "symmetry":
        return study.orbits is not None
    return "graph" in views.views_of(study, state) and "rings" in views.layouts_of(study)


def _dressing(study: Study, state: State) -> list[Step]:
    state = actions.on_workbench(study, state, "block", study.get).but(
        qubit=None, check=None, hint=False
    )
    checks = study.get(facts.shortening, state.x, state.z).checks
    if not checks:
        raise InputError(
            "There is nothing to shorten. Draw an operator that checks can lighten, or choose a"
            " logical qubit."
        )

    def weights(state: State) -> str:
        return (
            ", ".join(f"{p} weight {len(s)}" for p, s in (("X", state.x), ("Z", state.z)) if s)
            or "Weight 0"
        )

    found = []
    for check in checks[:MAX_STEPS]:
        found.append(Step(state, f"{weights(state)}; next, multiply by {check}"))
        state = actions.times_check(study, state, check)
    return [*found, *[Step(state, weights(state))] * (1 + len(checks[MAX_STEPS:]))]


def _symmetry(study: Study, state: State) -> list[Step]:
    state = actions.on_workbench(study, state, state.form, study.get)
    if state.qubit is None and not state.check and not wording.weight(state):
        state = state.but(qubit=0)
    if study.orbits is None:
        raise InputError("This code comes with no symmetry to turn by.")
    found, l = [], study.orbits.shape[1]
    for turn in range(l):
        found.append(Step(state, f"After {turn} of {l} turns"))
        state = actions.turned(study, state)
    return found


def _folding(study: Study, state: State) -> list[Step]:
    if not applies(study, state, "folding"):
        raise InputError("Folding needs the Graph view of a code small enough to draw whole.")
    eased = (1 - np.cos(np.linspace(0, np.pi, FOLDS)[:-1])) / 2
    zoom = state.zoom if views.layout_of(study, state) in ("rings", "quotient") else (None, None)
    rings = state.but(layout="rings", zoom=zoom)
    found = [Step(rings, "Each orbit shrinks to a point", float(fold)) for fold in eased]
    return [*found, Step(rings.but(layout="quotient"), "The quotient graph")]
