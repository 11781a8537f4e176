"""The workbench: its tools, and the verdict on its operator."""

import contextlib
from typing import Any

from core.codes.logicals import PAULIS
from core.codes.operators import classify
from core.decoding import decoders
from core.errors import InputError, counted
from explorer.analysis import actions, decoding, proof
from explorer.analysis.study import PENDING, Study
from explorer.lessons.slides import ERROR_TOOLS, TOOLS
from explorer.model import state as states
from explorer.page.panels import selection
from explorer.page.session import Session
from explorer.text import decoding as words
from explorer.text import wording
from explorer.text.proof import step
from explorer.text.templating import render, render_again


def html(session: Session) -> str:
    study, state, controls = session.study, session.state, session.course.controls
    if controls is not None and {*controls}.isdisjoint(
        {*TOOLS, *ERROR_TOOLS, "verdict", "selection"}
    ):
        return ""
    seen = (session.course.lesson and session.pointed) or state  # the words follow the picture
    kind, sentence = wording.verdict(study, seen)
    violated = sum(len(classify(study.code, p, seen.operator(p)).violated) for p in PAULIS)
    errors = (
        _errors(session) if state.decoding.decode or state.workbench.bench == "errors" else None
    )
    if errors and errors["sentence"] and seen is state:
        kind, sentence = errors["kind"], errors["sentence"]
    course, drawn = session.course, wording.weight(state)
    chosen = (
        (state.selection.qubit, state.selection.orbit, state.workbench.logical) != (None,) * 3
        or state.selection.check
        or state.selection.light
    )
    shared = {"errors": errors, "limited": controls is not None, "empty": not study.code.k}
    tools = render_again(
        "tools.html",
        **shared,
        # Only what the buttons depend on, so that most clicks leave them as they were.
        mode=state.workbench.mode,
        hint=state.workbench.hint,
        decoding=state.decoding,
        is_decoding=state.is_decoding,
        modes={mode: title for mode, title in states.MODES.items() if course.offers(mode)},
        offered={tool for tool in (*TOOLS, *ERROR_TOOLS) if course.offers(tool)},
        in_lesson=course.lesson is not None,
        weight=bool(drawn),
        chosen=bool(drawn or chosen),
        undo=(bool(session.undo.past), bool(session.undo.future)),
        lacking="" if study.code.symmetries else actions.NO_SYMMETRY,
        turns=study.code.symmetry_names,
    )
    return tools + render(
        "verdict.html",
        **shared,
        mode=state.workbench.mode,
        proving=_proving(session) if seen is state else "",
        progress=session.progress,
        weight=wording.weight(seen),
        violated=counted(violated, "violated check"),
        kind=kind,
        sentence=sentence,
        selected=selection.overlap(study, seen)[1] or wording.selected(study, seen),
        where=_where_checks_are(study),
    )


def _where_checks_are(study: Study) -> str:
    if study.original.code.torus:
        return "Faces are Z checks; crossings are X checks."
    return "Left qubits stand for Z checks, right for X." if study.product else ""


def _proving(session: Session) -> str:
    study, state = session.study, session.state
    if proof.VIEW in state.view and not proof.obstacle(study):
        with contextlib.suppress(InputError):
            return step(proof.sums(study, state, session.ask), proof.turns(study, state))
    return ""


def _errors(session: Session) -> dict[str, Any]:
    study, state = session.study, session.state
    found: dict[str, Any] = {
        "obstacles": {name: decoders.obstacle(study.code, name) for name in decoders.DECODERS},
        "usual": decoding.usual_decoder(study),
        "titles": words.TITLES,
        "stages": states.SHOWN,
        "even": decoding.even_check(study, state),
        "playing": session.playing == session.moves,
        "kind": "",
        "sentence": "",
        "method": "",
        "rounds": [],
        "round": None,
    }
    if not state.is_decoding:
        return found
    try:
        outcome = decoding.outcome(study, state, session.ask)
    except InputError as error:
        return found | {"sentence": str(error)}
    if outcome is PENDING:
        return found | {"sentence": "Decoding…"}
    kind, sentence = words.stage(study, state, outcome)
    return found | {
        "kind": f"decoded-{kind}",
        "sentence": sentence,
        "method": words.method(study, state, outcome) if kind else "",
        "rounds": decoding.rounds(outcome),
        "round": decoding.watched(outcome, state),
    }
