"""A deck as one HTML file that needs no server. Each slide has a drawing for each state that it can
reach by itself, and its scripts draw whatever a student adds."""

import contextlib
import json
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

import numpy as np
from markupsafe import Markup

from core.algebra import gf2
from core.errors import InputError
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
from explorer.scenes import showing
from explorer.scenes.highlight import highlight
from explorer.text import decoding as decoding_words
from explorer.text import font
from explorer.text.proof import step
from explorer.text.templating import render
from explorer.views import registry

_CHECKED_OFFLINE = {"verdict", "weight", "qubit"}


class _Store:
    """Drawings and codes, each kept once however many slides use it."""

    def __init__(self, theme: str) -> None:
        self.theme, self.index = theme, dict[str, int]()

    def kept(self, thing: Any) -> int:
        return self.index.setdefault(json.dumps(thing, separators=(",", ":")), len(self.index))

    def frame(self, state: State) -> dict[str, Any]:
        study = study_of(state.recipe)
        state = actions.fitted(study, state)[0]
        drawn, panes = drawing.panes_of(study, Slide(state), SECONDS), []
        small = study.code.n <= standalone.MAX_QUBITS
        for (scene, picture), zoom, view in zip(
            drawn, state.zoom, registry.open_views(study, state), strict=False
        ):
            pane = [(replace(scene, fade=0), zoom if picture else None)]
            sheet = lay_out(pane, STYLES[self.theme], [], "", labels=True)
            svg = paper.render([sheet], "svg", title=view.title, link="", width=1, transparent=True)
            live = standalone.pane_data(sheet, 0, study.code, picture) if small else None
            panes.append([self.kept(standalone.svg_text(svg)), self.kept(live), scene.fade])
        keys = showing.merged_legend([key for scene, _ in drawn for key in scene.legend])
        return {
            "panes": panes,
            "code": self.kept(standalone.code_data(study.code) if small else None),
            "legend": self.kept(render("legend.html", keys=keys, colours=PALETTES[self.theme].hex)),
            "state": {
                "x": state.workbench.x,
                "z": state.workbench.z,
                "qubit": state.selection.qubit,
                "mode": state.workbench.mode,
            },
            "words": _words(study, state),
        }


def _words(study: Study, state: State) -> str:
    """In place of the verdict, where the picture is not of the operator itself."""
    if turns := proof.turns(study, state):
        with contextlib.suppress(InputError):
            return step(proof.sums(study, state, study.get), turns)
    return decoding_words.account(study, state) if state.is_decoding else ""


def _pointers(slide: Slide) -> dict[str, list[int]]:
    """The qubits that each of its pointing words lights."""
    study, found = study_of(slide.state.recipe), {}
    for words in slide.pointers:
        if state := actions.pointed(study, slide.state, words):
            shown = highlight(study, state, study.get)
            checks = (
                gf2.support(study.code.checks(pauli), row) for pauli, row in state.selection.check
            )
            orbit = np.flatnonzero(study.code.orbit_labels == state.selection.orbit).tolist()
            alone = [] if state.selection.qubit is None else [state.selection.qubit]
            found[words] = sorted(
                set().union(*shown.operator.values(), *checks, orbit, alone, state.selection.light)
            )
    return found


def write(title: str, slides: Iterable[Slide], theme: str) -> bytes:
    store, listed, data = _Store(theme), [], []
    for slide in slides:
        goal = dict(slide.goal)
        listed.append((slide, bool(goal) and goal.keys() <= _CHECKED_OFFLINE))
        data.append(
            {
                "start": store.frame(slide.state),
                "revealed": store.frame(slide.revealed) if slide.reveal else None,
                "solved": [store.frame(state) for state in slide.solved],
                "goal": goal if listed[-1][1] else None,
                "controls": slide.controls,
                "pointers": _pointers(slide),
            }
        )
    things = [json.loads(thing) for thing in store.index]
    return render(
        "handout.html",
        title=title or "Balanced product codes",
        slides=listed,
        modes=MODES,
        theme=theme,
        colours=PALETTES[theme].roles,
        font=font.address(),
        style=Markup(assets.text("handout.css")),
        script=Markup(assets.script("exported/handout.js")),
        data={"slides": data, "things": things, "colours": PALETTES[theme].roles},
    ).encode()
