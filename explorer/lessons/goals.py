"""What a slide's task asks for."""

from collections.abc import Callable
from dataclasses import replace

from core.errors import InputError
from explorer.analysis import decoding
from explorer.analysis.study import PENDING, Ask, Study
from explorer.lessons.slides import Slide
from explorer.model import link
from explorer.model.state import State
from explorer.text import decoding as decoding_words
from explorer.text import wording


def _decoded(study: Study, state: State, ask: Ask) -> str:
    try:
        found = decoding.outcome(study, state, ask) if state.is_decoding else PENDING
    except InputError:
        return ""
    return "" if found is PENDING else decoding_words.verdict(study, found)[0]


# What a goal can ask about, besides the words of a link.
OBSERVATIONS: dict[str, Callable[[Study, State, Ask], object]] = {
    "verdict": lambda study, state, _: wording.verdict(study, state)[0],
    "decoded": _decoded,
    "weight": lambda _, state, __: wording.weight(state),
    "check_type": lambda _, state, __: "".join(
        sorted({check.pauli for check in state.selection.check})
    ),
    "block": lambda study, state, _: (
        state.selection.qubit is not None and study.code.block_of(state.selection.qubit)
    ),
}
CHOICES = {
    "verdict": ("identity", "detected", "stabilizer", "gauge", "logical"),
    "decoded": ("identity", "stabilizer", "gauge", "logical"),
    "block": ("left", "right"),
    "check_type": ("X", "Z", "XZ"),
}


def achieved(slide: Slide, study: Study, state: State, ask: Ask) -> bool:
    """Whether there is a goal, and every part of it holds."""
    words = link.recipe_words(state.recipe) | link.view_words(state)
    return bool(slide.goal) and all(
        str(OBSERVATIONS[name](study, state, ask) if name in OBSERVATIONS else words.get(name, ""))
        in allowed
        for name, allowed in slide.goal
    )


def aiming_at(slide: Slide, study: Study, state: State) -> Slide:
    """With a state as its solution. Any operator of the same kind and weight will do."""
    changes = link.difference(slide.revealed.for_slide(), state.for_slide())
    goal = {n: text for n, text in changes.items() if n not in ("mode", "zoom", "centre", "bench")}
    if not goal:
        raise InputError("First do the task on screen; what you have changed becomes its goal.")
    if len(solution := link.query(changes)) > link.MAX_LINK:
        raise InputError("That change is too large to be a task's goal.")
    goal = {name: text for name, text in goal.items() if name not in ("logical", "label")} or goal
    if goal.keys() & {"x", "z"} and wording.verdict(study, state)[0] != "detected":
        goal = {name: text for name, text in goal.items() if name in link.recipe_names()}
        goal |= {n: str(OBSERVATIONS[n](study, state, study.get)) for n in ("verdict", "weight")}
    conditions = tuple((name, (text.replace("@", "@@"),)) for name, text in goal.items())
    return replace(slide, goal=conditions, solution=(solution,))
