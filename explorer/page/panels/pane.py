"""One of the two panes: whichever view it is asked for, at the size that the browser reports."""

from collections.abc import Callable
from typing import Any

import numpy as np
import panel as pn

from explorer.analysis.study import Study
from explorer.model.spellings import Window
from explorer.model.state import State
from explorer.model.targets import Target
from explorer.page.moves import Motion
from explorer.page.panels import transitions
from explorer.page.panels.chart_pane import ChartPane
from explorer.page.panels.transitions import Drawn, Prepared, Subject
from explorer.page.session import Session
from explorer.renderers import annotations
from explorer.renderers.frame import Frame
from explorer.renderers.palette import PALETTES
from explorer.renderers.screen import Kit, Screen
from explorer.scenes import cursor
from explorer.scenes.compose import target_at
from explorer.scenes.highlight import Highlight
from explorer.scenes.picture import Picture
from explorer.scenes.scene import Array, Key
from explorer.text.templating import render_again
from explorer.views.controls import Drag
from explorer.views.registry import AnyView
from explorer.views.view import ChartView, PictureView

SIZE_UNTIL_REPORTED = (420.0, 430.0)
CURSOR_REACH = 1e-6
"""As a share of the picture's span. The keyboard's cursor sits exactly on its mark."""


class Pane:
    """Shows a picture or a chart, and knows what lies under the pointer and the keyboard."""

    def __init__(
        self, index: int, session: Session, animate: Callable[[int, str], None], kit: Kit
    ) -> None:
        self.index = index
        self._session = session
        self._animate = animate
        self._kit = kit
        self.screen: Screen | None = None
        """Made when it is first shown, which on a phone may be never."""
        self.plot = pn.Column(sizing_mode="stretch_both", margin=0)
        self.chart = ChartPane(index, session)

        self.size = SIZE_UNTIL_REPORTED
        self.behind = False
        """Whether a small screen hides it behind the other, so that it need not be drawn."""
        self.dragged_to: Window | None = None
        """The window that the user has panned to, which the browser shows already."""
        self.cursor: Array | None = None
        """Where the keyboard is, while this pane has the focus."""

        self.legend: list[Key] = []
        self.caption = ""
        self.notice = ""
        """Shown in place of a chart that is not there."""
        self.picture: Picture | None = None
        self.frame: Frame | None = None
        self.prepared: Prepared | None = None
        """The picture and motion that the latest move made ready."""
        self._subject: Subject | None = None
        self._drawn: Drawn | None = None
        self._drawn_from: tuple[Any, ...] = ()
        """All that the drawing depends on. While that stays the same, nothing is drawn again."""

    def prepare(self, view: AnyView, study: Study, state: State, motion: Motion) -> Prepared | None:
        """Return a coming state's picture, and the motion to it. A job calls this."""
        if isinstance(view, ChartView):
            return None
        subject = Subject.of(view, study, state)
        old = self._drawn
        picture = old.picture if old and old.subject == subject else view.picture(study, state)
        film = transitions.film_to(subject, picture, state, motion, old, self.size)
        return Prepared(subject, picture, film)

    def show(self, view: AnyView, lit: Highlight) -> None:
        """Bring the pane up to date with the session."""
        if self.behind:
            self.legend = []
            self._forget_drawing()
        elif isinstance(view, ChartView):
            self.chart.show(view, transitions.magnification(self._session.state))
            self.legend = self.chart.legend
            self.notice = self.chart.notice
            self.caption = self.chart.caption
            self._forget_drawing()
        else:
            self._show_picture(view, lit)

    def _forget_drawing(self) -> None:
        self._drawn = None
        self._drawn_from = ()

    def _show_picture(self, view: PictureView, lit: Highlight) -> None:
        """Draw a view's picture with the highlight on it, unless that is on screen already."""
        state = self._session.state
        subject = Subject.of(view, self._session.study, state)
        picture = self._take_picture(subject)
        if self.cursor is not None:
            self.move_cursor("")  # the picture or the mode may have changed under it
        zoom = state.zoom[self.index]
        drawn_from = (subject, lit, zoom, self.size, state.present, state.theme)
        if drawn_from == self._drawn_from and self.frame:
            return
        self._drawn_from = drawn_from
        shot = transitions.shot_of(subject.study, picture, lit, state, self.index, self.size)
        browser_is_there = shot.frame == self.frame or (zoom and zoom == self.dragged_to)
        screen = self.screen or Screen(f"pane{self.index}", self._kit)
        screen.show(
            shot.scene,
            shot.frame,
            PALETTES[state.theme],
            move=not browser_is_there,
            pans=not view.controls_of(Drag),
        )
        if self.screen is None:
            self.screen = screen
            self.plot.append(pn.pane.Bokeh(screen.figure, sizing_mode="stretch_both", margin=0))
        self.frame = shot.frame
        self.dragged_to = None
        self._drawn = Drawn(subject, picture, state, shot, self.index)
        self.legend = list(shot.scene.legend)
        self.notice = ""
        self.caption = picture.caption

    def _take_picture(self, subject: Subject) -> Picture:
        """Return a subject's picture, and start the motion to it if one was prepared."""
        prepared = self.prepared if self.prepared and self.prepared.subject == subject else None
        self.prepared = None
        film = prepared.film if prepared else ""
        is_new = subject != self._subject
        if self._drawn and (film or is_new):
            self._animate(self.index, film)  # an empty film ends one that is playing
        if is_new or self.picture is None:
            self._subject = subject
            if prepared:
                self.picture = prepared.picture
            else:
                self.picture = subject.view.picture(subject.study, self._session.state)
        return self.picture

    def target(self, x: float, y: float, pixel: float) -> Target:
        """Return what a click at this point of the scene hits. `pixel` is a pixel's size there."""
        if self.picture is None:
            return None
        mode = self._session.state.workbench.mode
        return target_at(self._session.study, self.picture, (x, y), pixel, mode)

    def move_cursor(self, key: str) -> None:
        """Move the keyboard's cursor to the next mark in an arrow key's direction."""
        if self.picture is None or self.frame is None:
            return
        stops = cursor.stops(self.picture, self._session.state.workbench.mode)
        if len(stops):
            self.cursor = cursor.moved(stops, self._cursor_start(self.picture, self.frame), key)

    def _cursor_start(self, picture: Picture, frame: Frame) -> Array:
        """Return where the cursor is. A new one starts on the selected qubit, or in the middle."""
        start = self.cursor
        qubit = self._session.state.selection.qubit
        if start is None and qubit is not None and picture.code.n == self._session.study.code.n:
            start = picture.qubits[qubit]
        if start is None or not np.isfinite(start).all():
            return np.asarray(np.reshape(frame.window, (2, 2)).mean(axis=0))
        return start

    def under_cursor(self) -> Target:
        """Return what the keyboard's cursor is on."""
        if self.cursor is None or self.picture is None:
            return None
        return self.target(self.cursor[0], self.cursor[1], CURSOR_REACH * self.picture.places.span)

    def overlay(self) -> str:
        """Return the HTML that lies over the plot: the keyboard's cursor and the user's labels."""
        cursor_pixel = None
        if self.cursor is not None and self.frame:
            cursor_pixel = self.frame.to_pixels(self.cursor).round().tolist()
        notes = []
        for tip, centre, _, lines in annotations.placed(*self._drawn.shot) if self._drawn else ():
            arrow = complex(*(tip - centre))
            x, y = centre.round(1).tolist()
            notes.append((lines, x, y, round(abs(arrow)), round(-np.angle(arrow), 3)))
        return render_again(
            "overlay.html",
            cursor=cursor_pixel,
            notes=notes,
            size=annotations.SIZE * transitions.magnification(self._session.state),
        )

    def zoomed(self, factor: float) -> Window | None:
        """Return the window, made larger by `factor` about its middle."""
        if self.frame is None:
            return None
        left, bottom, right, top = self.frame.window
        dx = (right - left) * (factor - 1) / 2
        dy = (top - bottom) * (factor - 1) / 2
        return left - dx, bottom - dy, right + dx, top + dy
