"""One of the two panes: whichever view it is asked for, at the size that the browser reports."""

from collections.abc import Callable, Hashable
from typing import Any, NamedTuple

import numpy as np
import panel as pn

from explorer.analysis.study import Study
from explorer.model.spellings import Window
from explorer.model.state import State
from explorer.model.targets import Target
from explorer.page.panels.chart_pane import ChartPane
from explorer.page.session import Session
from explorer.renderers import annotations
from explorer.renderers.palette import PALETTES
from explorer.renderers.placing import Frame
from explorer.renderers.screen import Kit, Screen
from explorer.renderers.screen_motion import Shot, film
from explorer.scenes import cursor, showing
from explorer.scenes.highlight import Highlight
from explorer.scenes.picture import Picture
from explorer.scenes.scene import Array, Key
from explorer.text.templating import render_again
from explorer.views.registry import AnyView
from explorer.views.view import ChartView, Drag, PictureView, Slider

PROJECTOR = 1.45


class _Drawn(NamedTuple):
    study: Study
    view: PictureView
    state: State
    shot: Shot


class Pane:
    def __init__(
        self, index: int, session: Session, animate: Callable[[int, str], None], kit: Kit
    ) -> None:
        self.index, self._session, self._animate = index, session, animate
        self._kit = kit
        self.screen: Screen | None = None
        """Made when it is first shown, which on a phone may be never."""
        self.plot = pn.Column(sizing_mode="stretch_both", margin=0)
        self.chart = ChartPane(index, session)
        self.size = (420.0, 430.0)
        self.behind = False
        """Whether a small screen hides it behind the other, so that it need not be drawn."""
        self.legend: list[Key] = []
        self.notice = self.caption = ""
        self.picture: Picture | None = None
        self.frame: Frame | None = None
        self.dragged_to: Window | None = None
        self.cursor: Array | None = None
        """Where the keyboard is, while this pane has the focus."""
        self._key: Hashable = ()
        self._shown: tuple[Any, ...] = ()
        self._drawn: _Drawn | None = None

    def show(self, view: AnyView, shown: Highlight) -> None:
        study, state = self._session.study, self._session.state
        if self.behind:
            self.legend, self._shown, self._drawn = [], (), None
            return
        if isinstance(view, ChartView):
            self.chart.show(view, self._magnify)
            self.legend, self.notice = self.chart.legend, self.chart.notice
            self.caption = self.chart.caption
            self._shown, self._drawn = (), None
            return
        key, palette = (study, view, view.key(study, state)), PALETTES[state.theme]
        changed = key != self._key
        if changed or self.picture is None:
            self._key, self.picture = key, view.picture(study, state)
        if self.cursor is not None:
            self.move_cursor("")  # the picture or the mode may have changed under it
        zoom = state.zoom[self.index]
        if (key, shown, zoom, self.size, self._magnify, palette) == self._shown and self.frame:
            return
        self._shown = (key, shown, zoom, self.size, self._magnify, palette)
        drawn = _Drawn(study, view, state, self._shot(self.picture, shown))
        self._move_to(drawn, shown, changed=changed)
        scene, frame = drawn.shot
        move = frame != self.frame and (zoom is None or zoom != self.dragged_to)
        screen = self.screen or Screen(f"pane{self.index}", self._kit)
        screen.show(scene, frame, palette, move=move, pans=not view.controls_of(Drag))
        if self.screen is None:
            self.screen = screen
            self.plot.append(pn.pane.Bokeh(screen.figure, sizing_mode="stretch_both", margin=0))
        self.frame, self.dragged_to, self._drawn = frame, None, drawn
        self.legend, self.notice, self.caption = list(scene.legend), "", self.picture.caption

    @property
    def _magnify(self) -> float:
        return PROJECTOR if self._session.state.present else 1

    def _shot(self, picture: Picture, shown: Highlight) -> Shot:
        zoom, scene = (
            self._session.state.zoom[self.index],
            showing.scene(self._session.study, picture, shown),
        )
        if zoom:
            return Shot(scene, Frame.around(zoom, *self.size, self._magnify))
        return Shot(scene, Frame.fitting(picture.bounds, picture.titles, *self.size, self._magnify))

    def _move_to(self, new: _Drawn, shown: Highlight, *, changed: bool) -> None:
        """Animate the way from what is on screen, if that is a picture of the same code."""
        old, (study, view, state, shot), motion = self._drawn, new, self._session.motion
        if old is None or not (changed or (isinstance(motion, int) and old.state is not state)):
            return
        if old.study is not study or motion == "follow" or not (old.shot.light and shot.light):
            self._animate(self.index, "")
            return
        stops = []
        for slider in view.controls_of(Slider):
            start, end = slider.chosen(study, old.state), slider.chosen(study, state)
            way = slider.way(start, end)[:-1] if old.view is view else []
            if old.view is not view and slider is view.entrance and end:
                way = ["0", *slider.way(0, end)[:-1]]
            stops += [slider.word.set_in(state, value) for value in way]
        shots = [old.shot, *(self._shot(view.picture(study, stop), shown) for stop in stops), shot]
        turn = study.code.symmetries[motion] if isinstance(motion, int) else None
        self._animate(self.index, film(shots, PALETTES[state.theme], turn))

    def target(self, x: float, y: float, pixel: float) -> Target:
        if self.picture is None:
            return None
        session = self._session
        return showing.pick(
            session.study, self.picture, (x, y), pixel, session.state.workbench.mode
        )

    def move_cursor(self, key: str) -> None:
        """It starts on the selected qubit, or else in the middle."""
        state, picture = self._session.state, self.picture
        if not (
            picture and self.frame and len(places := cursor.stops(picture, state.workbench.mode))
        ):
            return
        at = self.cursor
        if (
            at is None
            and state.selection.qubit is not None
            and picture.code.n == self._session.study.code.n
        ):
            at = picture.qubits[state.selection.qubit]
        if at is None or not np.isfinite(at).all():
            at = np.reshape(self.frame.window, (2, 2)).mean(axis=0)
        self.cursor = cursor.moved(places, at, key)

    def under_cursor(self) -> Target:
        if self.cursor is None or self.picture is None:
            return None
        return self.target(self.cursor[0], self.cursor[1], 1e-6 * self.picture.span)

    def overlay(self) -> str:
        """HTML that lies over the plot."""
        at = None if self.cursor is None or not self.frame else self.frame.to_pixels(self.cursor)
        notes = []
        for tip, centre, _, lines in annotations.placed(*self._drawn.shot) if self._drawn else ():
            way = complex(*(tip - centre))
            notes.append(
                (lines, *centre.round(1).tolist(), round(abs(way)), round(-np.angle(way), 3))
            )
        return render_again(
            "overlay.html",
            cursor=at is not None and at.round().tolist(),
            notes=notes,
            size=annotations.SIZE * self._magnify,
        )

    def zoomed(self, factor: float) -> Window | None:
        """The window, larger by `factor` about its middle."""
        if self.frame is None:
            return None
        left, bottom, right, top = self.frame.window
        dx, dy = (right - left) * (factor - 1) / 2, (top - bottom) * (factor - 1) / 2
        return left - dx, bottom - dy, right + dx, top + dy
