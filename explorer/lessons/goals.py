"""The goal of a slide's task: whether it is met, and making one from what is on screen."""

from collections.abc import Callable, Collection
from dataclasses import replace

from core.errors import InputError
from explorer.analysis import decoding
from explorer.analysis.study import PENDING, Ask, Study
from explorer.lessons.slides import Slide
from explorer.model import link
from explorer.model.state import State
from explorer.text import decoding as decoding_words
from explorer.text import wording

_INCIDENTAL_WORDS = ("mode", "zoom", "centre", "bench")
"""Words that change on the way to a goal, and are never part of one."""
_SIDE_EFFECT_WORDS = ("logical", "label")
"""Words that are a goal only if nothing else has changed."""


def _verdict(study: Study, state: State, ask: Ask) -> str:
    """Return the kind of the operator on the workbench."""
    kind, _ = wording.verdict(study, state)
    return kind


def _decoded(study: Study, state: State, ask: Ask) -> str:
    """Return the kind of operator that the decoder leaves; "" until there is a decoding."""
    if not state.is_decoding:
        return ""
    try:
        outcome = decoding.outcome(study, state, ask)
    except InputError:  # the workbench says why the decoder refuses
        return ""
    if outcome is PENDING:
        return ""
    return decoding_words.verdict(study, outcome)[0]


def _weight(study: Study, state: State, ask: Ask) -> str:
    """Return the weight of the operator on the workbench."""
    return str(wording.weight(state))


def _check_type(study: Study, state: State, ask: Ask) -> str:
    """Return the types of the selected checks: `X`, `Z`, `XZ` or ""."""
    return "".join(sorted({check.pauli for check in state.selection.check}))


def _block(study: Study, state: State, ask: Ask) -> str:
    """Return the block of the selected qubit, or "" if none is selected."""
    qubit = state.selection.qubit
    return "" if qubit is None else study.code.block_of(qubit)


OBSERVATIONS: dict[str, Callable[[Study, State, Ask], str]] = {
    "verdict": _verdict,
    "decoded": _decoded,
    "weight": _weight,
    "check_type": _check_type,
    "block": _block,
}
"""What a goal can ask about, besides the words of a link."""
CHOICES = {
    "verdict": ("identity", "detected", "stabilizer", "gauge", "logical"),
    "decoded": ("identity", "stabilizer", "gauge", "logical"),
    "block": ("left", "right"),
    "check_type": ("X", "Z", "XZ"),
}
"""The values that a goal may ask for, where there are only a few."""


def achieved(slide: Slide, study: Study, state: State, ask: Ask) -> bool:
    """Return whether the slide has a goal, and every condition of it holds."""
    if not slide.goal:
        return False
    words = link.recipe_words(state.recipe) | link.view_words(state)
    for name, allowed in slide.goal:
        if name in OBSERVATIONS:
            value = OBSERVATIONS[name](study, state, ask)
        else:
            value = words.get(name, "")
        if value not in allowed:
            return False
    return True


def aiming_at(slide: Slide, study: Study, state: State) -> Slide:
    """Return the slide with what is on screen as its goal and its solution.

    Where that is an undetected operator, any other of the same kind and weight meets the goal too.
    """
    changes = link.difference(slide.revealed.for_slide(), state.for_slide())
    wanted = _without(changes, _INCIDENTAL_WORDS)
    if not wanted:
        raise InputError("First do the task on screen; what you have changed becomes its goal.")
    solution = link.query(changes)
    if len(solution) > link.MAX_LINK:
        raise InputError("That change is too large to be a task's goal.")
    wanted = _without(wanted, _SIDE_EFFECT_WORDS) or wanted
    if "x" in wanted or "z" in wanted:
        verdict = _verdict(study, state, study.get)
        if verdict != "detected":
            wanted = {name: text for name, text in wanted.items() if name in link.recipe_names()}
            wanted["verdict"] = verdict
            wanted["weight"] = str(wording.weight(state))
    # A goal's values may hold placeholders, so a real at sign is doubled.
    goal = tuple((name, (text.replace("@", "@@"),)) for name, text in wanted.items())
    return replace(slide, goal=goal, solution=(solution,))


def _without(words: dict[str, str], names: Collection[str]) -> dict[str, str]:
    """Return the words of a link, less the named ones."""
    return {name: text for name, text in words.items() if name not in names}
