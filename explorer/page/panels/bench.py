"""The workbench: its tools, and the verdict on its operator."""

from dataclasses import dataclass, field
from typing import NamedTuple

from core.codes.logicals import PAULIS
from core.codes.operators import classify
from core.decoding import decoders
from core.errors import InputError, counted
from explorer.analysis import check_grid, decoding, making_errors
from explorer.analysis.study import PENDING, Study
from explorer.lessons.slides import ERROR_TOOLS, TOOLS
from explorer.model.state import MODES, SHOWN, State
from explorer.model.targets import Check
from explorer.page.panels import selection
from explorer.page.session import Session
from explorer.text import decoding as decoding_text
from explorer.text import wording
from explorer.text.proof import current_step
from explorer.text.templating import render, render_again

_CONTROLS_THAT_NEED_THE_BENCH = {*TOOLS, *ERROR_TOOLS, "verdict", "selection"}


@dataclass
class _ErrorTools:
    """What the templates show while the tools for errors are out."""

    obstacles: dict[str, str]
    """For each decoder, why it cannot be used on this code, or nothing."""
    usual: str
    titles: dict[str, str]
    stages: dict[str, str]
    even: Check | None
    """A check with two equal halves, which Stump it needs."""
    playing: bool
    kind: str = ""
    """The verdict's CSS class."""
    sentence: str = ""
    method: str = ""
    rounds: list[int] = field(default_factory=list)
    round: int | None = None


class _Stepper(NamedTuple):
    """The check or the pair in view, as the verdict line shows it between two arrows."""

    checks: list[tuple[str, str]]
    """The type and the name of each."""
    words: str
    brief: str
    """The words for when an operator's verdict shares the line."""
    whose: str
    """Which qubit's checks the arrows go round, and how many those are."""


def html(session: Session) -> str:
    """Return the workbench, unless the open slide has no use for it."""
    controls = session.course.controls
    if controls is not None and _CONTROLS_THAT_NEED_THE_BENCH.isdisjoint(controls):
        return ""
    state = session.state
    errors_are_out = state.decoding.decode or state.workbench.bench == "errors"
    errors = _error_tools(session) if errors_are_out else None
    return _tools(session, errors) + _verdict(session, errors)


def _tools(session: Session, errors: _ErrorTools | None) -> str:
    """Return the buttons. They are given only what they depend on, so most clicks reuse them."""
    study = session.study
    state = session.state
    course = session.course
    workbench = state.workbench
    return render_again(
        "tools.html",
        errors=errors,
        limited=course.controls is not None,
        empty=not study.code.k,
        mode=workbench.mode,
        hint=workbench.hint,
        decoding=state.decoding,
        is_decoding=state.is_decoding,
        modes={mode: title for mode, title in MODES.items() if course.offers(mode)},
        offered={tool for tool in (*TOOLS, *ERROR_TOOLS) if course.offers(tool)},
        # The bar must not change its height under a finger that is drawing, or doing a task.
        steady=workbench.mode != "inspect" or errors is not None or course.controls is not None,
        in_lesson=course.lesson is not None,
        weight=workbench.has_operator,
        chosen=workbench.has_operator or bool(state.selection) or workbench.logical is not None,
        undo=(bool(session.undo.past), bool(session.undo.future)),
        lacking=not study.code.symmetries,
        turns=study.code.symmetry_names,
    )


def _verdict(session: Session, errors: _ErrorTools | None) -> str:
    """Return the line that says what the operator, the decoder or the selection comes to."""
    study = session.study
    # While a lesson's words are pointed at, the verdict follows the picture.
    pointed = session.pointed if session.course.lesson else None
    state = pointed or session.state
    if errors and errors.sentence and not pointed:
        kind, sentence = errors.kind, errors.sentence
    else:
        kind, sentence = wording.verdict(study, state)
    return render(
        "verdict.html",
        errors=errors,
        limited=session.course.controls is not None,
        empty=not study.code.k,
        mode=session.state.workbench.mode,
        proving="" if pointed else current_step(study, state, session.ask),
        progress=session.progress,
        weight=wording.weight(state),
        violated=counted(_violated_count(study, state), "violated check"),
        kind=kind,
        sentence=sentence,
        selected=wording.selected(study, state),
        stepper=_stepper(study, session.pointed or state),
        where=_where_checks_are(study),
    )


def _stepper(study: Study, state: State) -> _Stepper | None:
    """Return the checks in view with their qubits in words, or None if there are none."""
    in_view = check_grid.checks_in_view(study, state)
    if not in_view:
        return None
    shared, words = selection.overlap(study, state)
    if words:
        brief = f"share {wording.numbered('qubit', shared) if shared else 'no qubit'}."
    else:
        in_view = in_view[-1:]
        words = wording.acts_on(check_grid.support_of(study.code, in_view[0]))
        brief = words
    qubit = state.selection.qubit
    whose = ""
    if qubit is not None:
        count = len(check_grid.checks_on(study.code, qubit))
        whose = f"Qubit {qubit + 1} is in {counted(count, 'check')}."
    checks: list[tuple[str, str]] = [(check.pauli, wording.check_name(check)) for check in in_view]
    return _Stepper(checks, words, brief, whose)


def _violated_count(study: Study, state: State) -> int:
    """Return how many checks the workbench's operator violates."""
    return sum(len(classify(study.code, pauli, state.operator(pauli)).violated) for pauli in PAULIS)


def _where_checks_are(study: Study) -> str:
    """Return a reminder of where to click for a check."""
    if study.original.code.torus:
        return "Faces are Z checks; crossings are X checks."
    return "Left qubits stand for Z checks, right for X." if study.product else ""


def _error_tools(session: Session) -> _ErrorTools:
    """Return the state of the tools for errors, with the decoder's verdict if it has one."""
    study = session.study
    state = session.state
    tools = _ErrorTools(
        obstacles={name: decoders.obstacle(study.code, name) for name in decoders.DECODERS},
        usual=decoding.usual_decoder(study),
        titles=decoding_text.TITLES,
        stages=SHOWN,
        even=making_errors.even_check(study, state),
        playing=session.playing,
    )
    if not state.is_decoding:
        return tools
    try:
        outcome = decoding.outcome(study, state, session.ask)
    except InputError as error:
        tools.sentence = str(error)
        return tools
    if outcome is PENDING:
        tools.sentence = "Decoding…"
        return tools
    kind, tools.sentence = decoding_text.stage(study, state, outcome)
    tools.kind = f"decoded-{kind}"
    tools.method = decoding_text.method(study, state, outcome) if kind else ""
    tools.rounds = decoding.rounds(outcome)
    tools.round = decoding.watched(outcome, state)
    return tools
