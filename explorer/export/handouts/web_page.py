"""A deck as one HTML file that needs no server.

Each slide has a drawing, called a frame, for each state that it can reach by itself. The page's
scripts draw whatever a student adds. `static/scripts/exported/types.d.ts` describes their data.
"""

import json
from collections.abc import Iterable
from typing import Any

import numpy as np
from markupsafe import Markup

from core.algebra import gf2
from explorer import assets
from explorer.analysis import actions, proof
from explorer.analysis.study import Study, study_of
from explorer.export import drawing
from explorer.export.handouts.pages import SECONDS
from explorer.lessons.slides import Slide
from explorer.model.state import MODES, State
from explorer.renderers import paper, standalone
from explorer.renderers.palette import PALETTES
from explorer.renderers.sheet import STYLES, lay_out
from explorer.scenes.highlight import highlight
from explorer.scenes.legend import merged_legend
from explorer.text import decoding as decoding_words
from explorer.text import font
from explorer.text.proof import current_step
from explorer.text.templating import render
from explorer.views import registry

_GOALS_CHECKED_OFFLINE = {"verdict", "weight", "qubit"}


class _Store:
    """Drawings, legends and codes, each kept once however many slides use it."""

    def __init__(self) -> None:
        self._indices: dict[str, int] = {}  # by each thing's JSON

    def add(self, thing: Any) -> int:
        """Keep a thing unless its like is already kept, and return its index."""
        key = json.dumps(thing, separators=(",", ":"))
        return self._indices.setdefault(key, len(self._indices))

    def things(self) -> list[Any]:
        """Return all that is kept, in order of index."""
        return [json.loads(key) for key in self._indices]


def write(title: str, slides: Iterable[Slide], theme: str) -> bytes:
    """Return the slides as a web page."""
    store = _Store()
    listed = []  # each slide, and whether the page can tell when its task is done
    slide_data = []
    for slide in slides:
        listed.append((slide, _offline_goal(slide) is not None))
        slide_data.append(_slide_data(slide, theme, store))
    colours = PALETTES[theme].roles
    return render(
        "handout.html",
        title=title or "Balanced product codes",
        slides=listed,
        modes=MODES,
        theme=theme,
        colours=colours,
        font=font.address(),
        style=Markup(assets.text("handout.css")),
        script=Markup(assets.script("exported/handout.js")),
        data={"slides": slide_data, "things": store.things(), "colours": colours},
    ).encode()


def _offline_goal(slide: Slide) -> dict[str, tuple[str, ...]] | None:
    """Return a slide's goal, if it has one that can be checked without the server."""
    goal = dict(slide.goal)
    return goal if goal and goal.keys() <= _GOALS_CHECKED_OFFLINE else None


def _slide_data(slide: Slide, theme: str, store: _Store) -> dict[str, Any]:
    """Return what the scripts need to know of a slide."""
    return {
        "start": _frame(slide.state, theme, store),
        "revealed": _frame(slide.revealed, theme, store) if slide.reveal else None,
        "solved": [_frame(state, theme, store) for state in slide.solved],
        "goal": _offline_goal(slide),
        "controls": slide.controls,
        "pointers": _pointers(slide),
    }


def _frame(state: State, theme: str, store: _Store) -> dict[str, Any]:
    """Draw a state into the store, and return the frame that refers to those drawings."""
    study = study_of(state.recipe)
    state, _ = actions.fitted(study, state)
    is_clickable = study.code.n <= standalone.MAX_QUBITS
    panes = drawing.panes_of(study, state, SECONDS)
    stored_panes = []
    for pane, view in zip(panes, registry.open_views(study, state), strict=True):
        sheet = lay_out([(pane.unfaded().scene, pane.zoom)], STYLES[theme], [], "", labels=True)
        svg = paper.render([sheet], "svg", title=view.title, link="", width=1, transparent=True)
        places = standalone.pane_data(sheet, 0, study.code, pane.picture) if is_clickable else None
        svg_index = store.add(standalone.svg_text(svg))
        stored_panes.append([svg_index, store.add(places), pane.scene.fade])
    keys = merged_legend([key for pane in panes for key in pane.scene.legend])
    return {
        "panes": stored_panes,
        "code": store.add(standalone.code_data(study.code) if is_clickable else None),
        "legend": store.add(render("legend.html", keys=keys, colours=PALETTES[theme].hex)),
        "state": {
            "x": state.workbench.x,
            "z": state.workbench.z,
            "qubit": state.selection.qubit,
            "mode": state.workbench.mode,
        },
        "words": _words_for_verdict(study, state),
    }


def _words_for_verdict(study: Study, state: State) -> str:
    """Return what replaces the verdict when the picture shows a proof's sum or a decoding."""
    sentence = current_step(study, state, study.get) if proof.turns(study, state) else ""
    if sentence:
        return sentence
    return decoding_words.account(study, state) if state.is_decoding else ""


def _pointers(slide: Slide) -> dict[str, list[int]]:
    """Return the qubits that each of a slide's pointing words lights."""
    study = study_of(slide.state.recipe)
    pointers = {}
    for words in slide.pointers:
        if state := actions.pointed(study, slide.state, words):
            pointers[words] = sorted(_lit_qubits(study, state))
    return pointers


def _lit_qubits(study: Study, state: State) -> set[int]:
    """Return the qubits of a state's operator and of all that it selects."""
    selection = state.selection
    qubits = set(selection.light)
    for support in highlight(study, state, study.get).operator.values():
        qubits.update(support)
    for pauli, row in selection.check:
        qubits.update(gf2.support(study.code.checks(pauli), row))
    qubits.update(np.flatnonzero(study.code.orbit_labels == selection.orbit).tolist())
    if selection.qubit is not None:
        qubits.add(selection.qubit)
    return qubits
