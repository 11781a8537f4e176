"""Slide builds. Each is a list of slides, whose text is a few plain words."""

from collections.abc import Callable
from typing import NamedTuple

from core.algebra import permutations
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
from explorer.views.registry import AnyView
from explorer.views.view import PictureView, Slider

MAX_STEPS = 60


class Build(NamedTuple):
    title: str
    applies: Callable[[Study, State], bool]
    """Whether it is worth offering."""
    slides: Callable[[Study, State], list[Slide]]


def _require_few(count: int) -> None:
    if count > MAX_STEPS:
        raise InputError(
            f"This sequence has {count:,} steps; the limit is {MAX_STEPS}. Use a smaller code or"
            " operator."
        )


def _has_operator(_: Study, state: State) -> bool:
    return bool(state.workbench.has_operator or state.workbench.logical is not None)


def _dressing(study: Study, state: State) -> list[Slide]:
    state = actions.on_workbench(study, state, "block", study.get)
    state = state.changed(selection=Selection(), hint=False)
    plan = study.get(forms.shortening, state.workbench.x, state.workbench.z)
    if not plan.checks:
        raise InputError(
            "There is nothing to shorten. Draw an operator that checks can lighten, or choose a"
            " logical qubit."
        )
    _require_few(len(plan.checks) + 1)
    endings = [*(f"; next, multiply by {check}" for check in plan.checks), ""]
    return [
        Slide(shown, text=_weights(shown) + ending)
        for shown, ending in zip(plan.states(study, state), endings, strict=True)
    ]


def _weights(state: State) -> str:
    parts = [
        f"{p} weight {len(s)}" for p, s in (("X", state.workbench.x), ("Z", state.workbench.z)) if s
    ]
    return ", ".join(parts) or "Weight 0"


def _symmetry(study: Study, state: State) -> list[Slide]:
    actions.require_symmetry(study)
    state = actions.on_workbench(study, state, state.workbench.form, study.get)
    if state.selection.qubit is None and not state.selection.check and not wording.weight(state):
        state = state.changed(qubit=0)
    found, order = [], max(map(len, permutations.cycles(study.code.symmetries[0])))
    _require_few(order)
    for turn in range(order):
        found.append(Slide(state, text=f"After {turn} of {order} turns", travel="turn"))
        state = actions.turned(study, state)
    return found


def _decoding(study: Study, state: State) -> list[Slide]:
    if not (state.workbench.has_operator):
        raise InputError("There is no error to decode. Draw one, or sprinkle some.")
    state = state.unselected().changed(
        decode=state.decoding.decode or decoding.usual_decoder(study)
    )
    decoders.require(study.code, state.decoding.decode)
    found = decoding.outcome(study, state, study.get)
    assert found is not PENDING
    states = [
        *(state.changed(show=show, round=None) for show in ("error", "checks")),
        *(state.changed(show="all", round=each) for each in decoding.rounds(found)),
        *(state.changed(show=show, round=None) for show in ("correction", "all", "left")),
    ]
    return [Slide(each, text=account(study, each)) for each in states]


def _proof(study: Study, state: State) -> list[Slide]:
    if proof.VIEW not in state.view:
        raise InputError("This sequence needs the proof view.")
    found = proof.sums(study, state, study.get)
    _require_few(len(found.sums) + 1)
    counts = range(len(found.sums) + 1)
    return [Slide(state.changed(turns=t), text=step(found, t)) for t in counts]


def _layouts(study: Study, state: State) -> set[str]:
    """Those that the graph on screen can take."""
    return (
        set(graph.LAYOUT.options(study)) if "graph" in registry.open_names(study, state) else set()
    )


def _offers(layout: str) -> Callable[[Study, State], bool]:
    return lambda study, state: (
        layout in _layouts(study, state) and layout != graph.LAYOUT.chosen(study, state)
    )


def _through(*layouts: str) -> Callable[[Study, State], list[Slide]]:
    """From the layout on screen, through each of some others."""

    def slides(study: Study, state: State) -> list[Slide]:
        if "graph" not in registry.open_names(study, state):
            raise InputError("This sequence needs the Graph view.")
        if lacking := [name for name in layouts if name not in graph.LAYOUT.options(study)]:
            raise InputError(f"This code has no {lacking[0]} layout.")
        now = graph.LAYOUT.chosen(study, state)
        ahead = layouts[layouts.index(now) + 1 :] if now in layouts[:-1] else layouts
        moved = (actions.with_word(study, state, "layout", name) for name in ahead)
        view = registry.VIEWS["graph"]
        return [_captioned(study, view, state, 0), *(_captioned(study, view, s, 3) for s in moved)]

    return slides


def _captioned(study: Study, view: AnyView, state: State, between: int) -> Slide:
    assert isinstance(view, PictureView)
    words = view.picture(study, state).caption.removesuffix(" Drag to turn it.")
    return Slide(state, text=words, travel="marks", between=between)


def _sliding(name: str, slider: Slider, title: str) -> Build:
    """From where a view's slider is to its end, or from the end back to the start."""

    def applies(study: Study, state: State) -> bool:
        return name in registry.open_names(study, state) and slider.applies(study)

    def slides(study: Study, state: State) -> list[Slide]:
        if not applies(study, state):
            raise InputError(f"This sequence needs the {name} view, of a code with a symmetry.")
        now = slider.chosen(study, state)
        way = slider.way(now, 0 if now == 1 else 1)
        states = [state, *(actions.with_word(study, state, slider.word.name, at) for at in way)]
        return [_captioned(study, registry.VIEWS[name], each, 0) for each in states]

    return Build(title, applies, slides)


SEQUENCES = {
    "dressing": Build("Dressing, check by check", _has_operator, _dressing),
    "decoding": Build("Decoding, step by step", lambda _, state: state.is_decoding, _decoding),
    "proof": Build("The proof, turn by turn", lambda _, state: proof.VIEW in state.view, _proof),
    "symmetry": Build("The symmetry turning", lambda s, _: bool(s.code.symmetries), _symmetry),
    "folding": Build(
        "Folding to the quotient",
        lambda *both: "rings" in _layouts(*both),
        _through("rings", "quotient"),
    ),
    "stacking": _sliding("product", product.FOLD, "Stacking the product"),
    "rolling": _sliding("doughnut", doughnut.ROLL, "Rolling or unrolling"),
    **{
        f"to-{name}": Build(f"To the {name} layout", _offers(name), _through(name))
        for name in LAYOUTS
    },
}
