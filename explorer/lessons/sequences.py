"""Step sequences: lists of slides made from what is on screen, each with a few plain words."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from core.algebra import permutations
from core.codes.logicals import PAULIS
from core.decoding import decoders
from core.errors import InputError
from explorer.analysis import actions, decoding, forms, proof
from explorer.analysis.study import PENDING, Study
from explorer.lessons.slides import Slide
from explorer.model.state import LAYOUTS, Selection, State
from explorer.text import wording
from explorer.text.decoding import account
from explorer.text.proof import step
from explorer.views import doughnut, graph, product, registry
from explorer.views.controls import Slider
from explorer.views.view import PictureView

MAX_STEPS = 60
PAGES_BETWEEN_LAYOUTS = 3


class StepSequence(NamedTuple):
    """One entry of Export's menu of steps."""

    title: str
    applies: Callable[[Study, State], bool]
    """Whether it is worth offering."""
    slides: Callable[[Study, State], list[Slide]]
    """Makes the slides, or raises an InputError that says what is missing."""


def _require_few_steps(count: int) -> None:
    """Refuse a sequence that is too long."""
    if count > MAX_STEPS:
        raise InputError(
            f"This sequence has {count:,} steps; the limit is {MAX_STEPS}. Use a smaller code or"
            " operator."
        )


def _has_operator(study: Study, state: State) -> bool:
    """Return whether an operator is drawn, or a logical qubit chosen."""
    return state.workbench.has_operator or state.workbench.logical is not None


def _dressing_slides(study: Study, state: State) -> list[Slide]:
    """Return a slide for each form of the operator, as Shorten multiplies it by checks."""
    state = actions.on_workbench(study, state, "block", study.get)
    state = state.changed(selection=Selection(), hint=False)
    plan = study.get(forms.shortening, state.workbench.x, state.workbench.z)
    if not plan.checks:
        raise InputError(
            "There is nothing to shorten. Draw an operator that checks can lighten, or choose a"
            " logical qubit."
        )
    _require_few_steps(len(plan.checks) + 1)
    slides = []
    for index, shown in enumerate(plan.states(study, state)):
        text = _weights_text(shown)
        if index < len(plan.checks):
            text += f"; next, multiply by {plan.checks[index]}"
        slides.append(Slide(shown, text=text))
    return slides


def _weights_text(state: State) -> str:
    """Return text such as `X weight 5, Z weight 8`."""
    parts = [
        f"{pauli} weight {len(state.operator(pauli))}" for pauli in PAULIS if state.operator(pauli)
    ]
    return ", ".join(parts) or "Weight 0"


def _symmetry_slides(study: Study, state: State) -> list[Slide]:
    """Return a slide for each turn of what is selected or drawn, or else of qubit 1."""
    actions.require_symmetry(study)
    state = actions.on_workbench(study, state, state.workbench.form, study.get)
    if state.selection.qubit is None and not state.selection.check and not wording.weight(state):
        state = state.changed(qubit=0)
    order = max(len(cycle) for cycle in permutations.cycles(study.code.symmetries[0]))
    _require_few_steps(order)
    slides = []
    for turn in range(order):
        slides.append(Slide(state, text=f"After {turn} of {order} turns", travel="turn"))
        state = actions.turned(study, state)
    return slides


def _decoding_slides(study: Study, state: State) -> list[Slide]:
    """Return slides of the error, its checks, the decoder's rounds, and what is left."""
    if not state.workbench.has_operator:
        raise InputError("There is no error to decode. Draw one, or sprinkle some.")
    decoder = state.decoding.decode or decoding.usual_decoder(study)
    decoders.require(study.code, decoder)
    state = state.unselected().changed(decode=decoder)
    outcome = decoding.outcome(study, state, study.get)
    assert outcome is not PENDING, "study.get waits for its answer"
    states = [state.changed(show=show, round=None) for show in ("error", "checks")]
    states += [state.changed(show="all", round=number) for number in decoding.rounds(outcome)]
    states += [state.changed(show=show, round=None) for show in ("correction", "all", "left")]
    return [Slide(shown, text=account(study, shown)) for shown in states]


def _proof_slides(study: Study, state: State) -> list[Slide]:
    """Return a slide for the operator, and one for each partial sum of its turns."""
    if proof.VIEW not in state.view:
        raise InputError("This sequence needs the proof view.")
    if obstacle := proof.obstacle(study):
        raise InputError(f"The proof view does not apply to this code: {obstacle}.")
    sums = proof.sums(study, state, study.get)
    count = len(sums.sums) + 1
    _require_few_steps(count)
    return [Slide(state.changed(turns=turns), text=step(sums, turns)) for turns in range(count)]


def _can_take_layout(layout: str, study: Study, state: State) -> bool:
    """Return whether the Graph view is open, and this code has the layout."""
    return "graph" in registry.open_names(study, state) and layout in graph.LAYOUT.options(study)


def _can_move_to_layout(layout: str, study: Study, state: State) -> bool:
    """Return whether the graph on screen can take a layout that it does not have now."""
    return _can_take_layout(layout, study, state) and layout != graph.LAYOUT.chosen(study, state)


def _layout_slides(layouts: tuple[str, ...], study: Study, state: State) -> list[Slide]:
    """Return slides that move from the layout on screen through each of `layouts` in turn."""
    if "graph" not in registry.open_names(study, state):
        raise InputError("This sequence needs the Graph view.")
    for layout in layouts:
        if layout not in graph.LAYOUT.options(study):
            raise InputError(f"This code has no {layout} layout.")
    current = graph.LAYOUT.chosen(study, state)
    if current in layouts[:-1]:  # already part of the way there
        layouts = layouts[layouts.index(current) + 1 :]
    slides = [_captioned_slide(study, "graph", state)]
    for layout in layouts:
        moved = actions.with_word(study, state, "layout", layout)
        slides.append(_captioned_slide(study, "graph", moved, PAGES_BETWEEN_LAYOUTS))
    return slides


def _captioned_slide(study: Study, view_name: str, state: State, between: int = 0) -> Slide:
    """Return a slide whose marks travel from the one before, with its picture's caption as text."""
    view = registry.VIEWS[view_name]
    assert isinstance(view, PictureView), "only pictures have layouts and sliders"
    caption = view.picture(study, state).caption.removesuffix(" Drag to turn it.")
    return Slide(state, text=caption, travel="marks", between=between)


def _slider_sequence(title: str, view_name: str, slider: Slider) -> StepSequence:
    """Return the sequence that moves a slider to its end, or from its end back to its start."""

    def applies(study: Study, state: State) -> bool:
        return view_name in registry.open_names(study, state) and slider.applies(study)

    def slides(study: Study, state: State) -> list[Slide]:
        if not applies(study, state):
            raise InputError(
                f"This sequence needs the {view_name} view, of a code with a symmetry."
            )
        start = slider.chosen(study, state)
        end = 0 if start == 1 else 1
        states = [state]
        for position in slider.stops_towards(start, end):
            states.append(actions.with_word(study, state, slider.word.name, position))
        return [_captioned_slide(study, view_name, shown) for shown in states]

    return StepSequence(title, applies, slides)


def _layout_sequence(layout: str) -> StepSequence:
    """Return the sequence that moves the graph to one layout."""
    return StepSequence(
        f"To the {layout} layout",
        partial(_can_move_to_layout, layout),
        partial(_layout_slides, (layout,)),
    )


SEQUENCES = {
    "dressing": StepSequence("Dressing, check by check", _has_operator, _dressing_slides),
    "decoding": StepSequence(
        "Decoding, step by step", lambda study, state: state.is_decoding, _decoding_slides
    ),
    "proof": StepSequence("The proof, turn by turn", proof.is_open, _proof_slides),
    "symmetry": StepSequence(
        "The symmetry turning", lambda study, state: bool(study.code.symmetries), _symmetry_slides
    ),
    "folding": StepSequence(
        "Folding to the quotient",
        partial(_can_take_layout, "rings"),
        partial(_layout_slides, ("rings", "quotient")),
    ),
    "stacking": _slider_sequence("Stacking the product", "product", product.FOLD),
    "rolling": _slider_sequence("Rolling or unrolling", "doughnut", doughnut.ROLL),
    **{f"to-{layout}": _layout_sequence(layout) for layout in LAYOUTS},
}
