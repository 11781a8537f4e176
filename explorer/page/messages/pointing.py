"""Messages from the pointer and the keyboard on a picture."""

import math
from typing import Literal, TypeAlias

import numpy as np

from core.errors import InputError
from explorer.analysis import actions
from explorer.model.spellings import Window
from explorer.model.targets import Check, Target
from explorer.model.words import WORDS
from explorer.page.messages.message import Message, message
from explorer.page.panels.pane import Pane
from explorer.page.session import Session
from explorer.page.tab import Tab
from explorer.text import wording
from explorer.text.templating import render
from explorer.views import registry
from explorer.views.checks import ChecksView, shown_qubit
from explorer.views.controls import Drag

Place: TypeAlias = tuple[float, float, float]
"""x and y in the scene's units, and the size of a pixel in those units."""

ZOOM_STEPS = {"in": 1 / 1.6, "out": 1.6}
FURTHEST_EDGE = 1e7
NARROWEST_WINDOW = 1e-3
WINDOW_DIGITS = 3
"""A window's edges are rounded to about a thousandth of its width, so that links stay short."""
SMALLEST_PANE = 20
LARGEST_PANE = 20_000


@message("tap")
class Tap(Message):
    """Click a picture."""

    pane: int
    at: Place
    reach: float = 1
    """How many times further off a mark may be, as for a finger."""
    waits = False
    pictures_first = True

    def apply(self, tab: Tab) -> None:
        session = tab.session
        if session.building:  # it was aimed at a picture that is about to go
            return
        pane = tab.panes[self.pane]
        x, y, pixel = self.at
        target = pane.target(x, y, pixel)
        if target is None:
            target = pane.target(x, y, pixel * self.reach)
        _click(session, pane, target)


def _click(session: Session, pane: Pane, target: Target) -> None:
    """Act on a click in a picture. In the Checks view, choosing a check leaves the grid up."""
    state = session.state
    if isinstance(target, Check) and state.workbench.mode == "inspect":
        view = registry.open_views(session.study, state)[pane.index]
        if isinstance(view, ChecksView):
            with_qubit = state.changed(qubit=shown_qubit(state), centre=None, logical=None)
            session.go(actions.with_check_toggled(with_qubit, target))
            return
    session.go(actions.clicked(session.study, state, target))


@message("hover")
class Hover(Message):
    """Ask for the tooltip at a point. `serial` lets the browser drop an answer that comes late."""

    pane: int
    at: Place
    serial: int
    waits = False
    redraws = False

    def apply(self, tab: Tab) -> None:
        target = tab.panes[self.pane].target(*self.at)
        html = ""
        if target is not None:
            facts = tab.session.study.code.qubit_names(target) if isinstance(target, int) else {}
            html = render("tooltip.html", title=wording.named(target), facts=facts)
        tab.host.tooltip(html, self.serial)


@message("key")
class PressKey(Message):
    """Press a key while a picture has the focus. `focus` and `blur` are its coming and going."""

    pane: int
    key: str

    def apply(self, tab: Tab) -> None:
        session = tab.session
        pane = tab.panes[self.pane]
        if self.key == "blur":
            pane.cursor = None
            return
        pane.move_cursor(self.key)
        if self.key in ("Enter", " "):
            _click(session, pane, pane.under_cursor())
        elif session.state.zoom[self.pane]:
            _keep_cursor_in_sight(session, pane)


def _keep_cursor_in_sight(session: Session, pane: Pane) -> None:
    """Centre a zoomed pane on the keyboard's cursor, if that has left the window."""
    if pane.cursor is None or pane.frame is None:
        return
    corners = np.reshape(pane.frame.window, (2, 2))
    if (pane.cursor < corners[0]).any() or (pane.cursor > corners[1]).any():
        centred = corners + pane.cursor - corners.mean(axis=0)
        left, bottom, right, top = centred.ravel().tolist()
        _set_window(session, pane.index, (left, bottom, right, top))


@message("sizes")
class Resize(Message):
    """Report each pane's size in pixels, and whether it is hidden behind the other."""

    sizes: tuple[tuple[float, float], tuple[float, float]]
    behind: tuple[bool, bool] = (False, False)
    waits = False

    def apply(self, tab: Tab) -> None:
        for pane, size, behind in zip(tab.panes, self.sizes, self.behind, strict=True):
            pane.behind = behind
            if all(SMALLEST_PANE < side < LARGEST_PANE for side in size):
                pane.size = size


@message("moved")
class Pan(Message):
    """Report the window that the user has dragged or scrolled a picture to."""

    pane: int
    window: Window
    waits = False

    def apply(self, tab: Tab) -> None:
        pane = tab.panes[self.pane]
        pane.dragged_to = _set_window(tab.session, self.pane, self.window)
        pane.frame = None


@message("zoom", pane="name", step="value")
class Zoom(Message):
    """Zoom in or out by one step; with no step, show the whole picture."""

    pane: int
    step: Literal["in", "out", ""]
    waits = False

    def apply(self, tab: Tab) -> None:
        window = tab.panes[self.pane].zoomed(ZOOM_STEPS[self.step]) if self.step else None
        _set_window(tab.session, self.pane, window)


@message("slide", word="name", text="value")
class MoveSlider(Message):
    """Move a view's slider. The browser sends the next position when this one has been drawn."""

    word: str
    text: str
    fresh: bool
    """True for the first report of a drag, which alone makes an undo step."""
    redraws = False

    def apply(self, tab: Tab) -> None:
        session = tab.session
        state = actions.with_word(session.study, session.state, self.word, self.text)
        if not WORDS[self.word].is_view_option:
            raise ValueError("Only a view's own word can be dragged.")
        session.go(state, "push" if self.fresh else "replace", motion="follow")


@message("drag")
class DragPicture(Message):
    """Drag a picture that turns under the pointer, by so many pixels."""

    pane: int
    right: float
    down: float
    fresh: bool
    redraws = False

    def apply(self, tab: Tab) -> None:
        study = tab.session.study
        state = tab.session.state
        drags = registry.open_views(study, state)[self.pane].controls_of(Drag)
        for drag in drags:
            text = drag.moved(drag.chosen(study, state), self.right, self.down)
            MoveSlider(drag.word.name, text, self.fresh).apply(tab)
        if not drags:  # the view has changed under the drag, but the browser needs its answer
            tab.session.jobs.request_redraw()


def _set_window(session: Session, pane: int, window: Window | None) -> Window | None:
    """Record a pane's window in the state, and return it as it was recorded."""
    if window:
        window = _rounded(window)
    session.show_zoom(session.state.zoom_with(pane, window))
    return window


def _rounded(window: Window) -> Window:
    """Return a window with short numbers. Refuse one that is too small or too far out."""
    left, bottom, right, top = window
    in_range = all(abs(edge) < FURTHEST_EDGE for edge in window)
    if not in_range or min(right - left, top - bottom) <= NARROWEST_WINDOW:
        raise InputError("That is as far as the zoom goes.")
    digits = WINDOW_DIGITS - math.floor(math.log10(right - left))
    left, bottom, right, top = (round(edge, digits) for edge in window)
    return left, bottom, right, top
