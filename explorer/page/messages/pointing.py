"""The pointer on a picture. A place is x and y in the scene's units, and the size of a pixel."""

import math
from typing import Literal

import numpy as np

from core.errors import InputError
from explorer.analysis import actions
from explorer.model.spellings import Window
from explorer.model.words import WORDS
from explorer.page.messages.message import Message, message
from explorer.page.session import Session
from explorer.page.tab import Tab
from explorer.text import wording
from explorer.text.templating import render
from explorer.views import registry
from explorer.views.view import Drag

ZOOM_STEPS = {"in": 1 / 1.6, "out": 1.6}


@message("tap")
class Tap(Message):
    pane: int
    at: tuple[float, float, float]
    reach: float = 1
    """How much further off a mark may be, as for a finger."""
    waits = False
    pictures_first = True

    def apply(self, tab: Tab) -> None:
        session, study, state = tab.session, tab.session.study, tab.session.state
        if not session.building:  # else it was aimed at a picture that is about to go
            (x, y, pixel), pane = self.at, tab.panes[self.pane]
            target = pane.target(x, y, pixel)
            target = pane.target(x, y, pixel * self.reach) if target is None else target
            session.go(actions.clicked(study, state, target))


@message("hover")
class Hover(Message):
    pane: int
    at: tuple[float, float, float]
    serial: int
    waits = False
    redraws = False

    def apply(self, tab: Tab) -> None:
        target, html = tab.panes[self.pane].target(*self.at), ""
        if target is not None:
            facts = tab.session.study.code.qubit_names(target) if isinstance(target, int) else {}
            html = render("tooltip.html", title=wording.named(target), facts=facts)
        tab.host.tooltip(html, self.serial)


@message("key")
class Key(Message):
    """Pressed while a picture has the focus. Its coming is `focus`, and its going `blur`."""

    pane: int
    key: str

    def apply(self, tab: Tab) -> None:
        session, pane = tab.session, tab.panes[self.pane]
        if self.key == "blur":
            pane.cursor = None
            return
        pane.move_cursor(self.key)
        if self.key in ("Enter", " "):
            session.go(actions.clicked(session.study, session.state, pane.under_cursor()))
        elif pane.cursor is not None and pane.frame and session.state.zoom[self.pane]:
            corners = np.reshape(pane.frame.window, (2, 2))
            if (pane.cursor < corners[0]).any() or (pane.cursor > corners[1]).any():
                left, bottom, right, top = (corners + pane.cursor - corners.mean(axis=0)).flat
                _zoom(session, self.pane, (float(left), float(bottom), float(right), float(top)))


@message("sizes")
class Resize(Message):
    sizes: tuple[tuple[float, float], tuple[float, float]]
    behind: tuple[bool, bool] = (False, False)
    waits = False

    def apply(self, tab: Tab) -> None:
        for pane, size, behind in zip(tab.panes, self.sizes, self.behind, strict=True):
            pane.behind = behind
            if 20 < min(size) <= max(size) < 20_000:
                pane.size = size


@message("moved")
class Pan(Message):
    pane: int
    window: Window
    waits = False

    def apply(self, tab: Tab) -> None:
        pane = tab.panes[self.pane]
        pane.dragged_to, pane.frame = _zoom(tab.session, self.pane, self.window), None


@message("zoom", pane="name", step="value")
class Zoom(Message):
    pane: int
    step: Literal["in", "out", ""]
    waits = False

    def apply(self, tab: Tab) -> None:
        window = tab.panes[self.pane].zoomed(ZOOM_STEPS[self.step]) if self.step else None
        _zoom(tab.session, self.pane, window)


@message("slide", word="name", text="value")
class Slide(Message):
    """`fresh` is true for the first report of a drag, which alone makes an undo step."""

    word: str
    text: str
    fresh: bool
    redraws = False

    def apply(self, tab: Tab) -> None:
        session = tab.session
        state = actions.with_word(session.study, session.state, self.word, self.text)
        if not WORDS[self.word].is_view_option:
            raise ValueError("Only a view's own word can be dragged.")
        session.go(state, "push" if self.fresh else "replace", motion="follow")


@message("drag")
class DragPicture(Message):
    pane: int
    right: float
    down: float
    fresh: bool
    redraws = False

    def apply(self, tab: Tab) -> None:
        study, state = tab.session.study, tab.session.state
        for drag in registry.open_views(study, state)[self.pane].controls_of(Drag):
            text = drag.moved(drag.chosen(study, state), self.right, self.down)
            Slide(drag.word.name, text, self.fresh).apply(tab)


def _zoom(session: Session, pane: int, window: Window | None) -> Window | None:
    """Record a pane's window, rounded so that links stay short, and return it."""
    if window:
        left, bottom, right, top = window
        if not (all(abs(v) < 1e7 for v in window) and min(right - left, top - bottom) > 1e-3):
            raise InputError("That is as far as the zoom goes.")
        digits = 3 - math.floor(math.log10(right - left))
        left, bottom, right, top = (round(edge, digits) for edge in window)
        window = (left, bottom, right, top)
    session.show_zoom(session.state.zoom_with(pane, window))
    return window
