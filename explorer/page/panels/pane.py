"""One of the two panes: whichever view it is asked for, at the size that the browser reports."""

from dataclasses import replace
from typing import Any

import panel as pn

from core.errors import InputError
from explorer.analysis.study import PENDING
from explorer.model.state import Check, Window
from explorer.page.session import Session
from explorer.renderers import screen_chart
from explorer.renderers.palette import PALETTES
from explorer.renderers.placing import Frame
from explorer.renderers.screen import Screen
from explorer.scenes import showing
from explorer.scenes.chart import Chart
from explorer.scenes.highlight import Highlight
from explorer.scenes.picture import Picture
from explorer.scenes.scene import Key
from explorer.views.registry import AnyView
from explorer.views.view import ChartView

PROJECTOR = 1.45


class Pane:
    def __init__(self, index: int, session: Session) -> None:
        self.index, self._session = index, session
        self.screen = Screen(f"pane{index}")
        self.plot = pn.pane.Bokeh(self.screen.figure, sizing_mode="stretch_both", margin=0)
        self._figure = pn.pane.Bokeh(sizing_mode="stretch_both", margin=0)
        # In a column of its own, since replacing a child of the page would render the page anew.
        self.chart = pn.Column(self._figure, sizing_mode="stretch_both", margin=0)
        self.size = (420.0, 480.0)
        self.legend: list[Key] = []
        self.notice = ""
        """Shown in place of a chart that is not there."""
        self.picture: Picture | None = None
        self.frame: Frame | None = None
        self.dragged_to: Window | None = None
        self._key: tuple[Any, ...] = ()
        self._shown: tuple[Any, ...] = ()
        self._chart: tuple[Any, ...] = ()
        self._charted, self._drawing, self._fault = "", False, ""

    def show(self, view: AnyView, shown: Highlight) -> None:
        study, state = self._session.study, self._session.state
        magnify, palette = PROJECTOR if state.present else 1, PALETTES[state.theme]
        self.notice = ""
        if isinstance(view, ChartView):
            self._shown = ()
            self._show_chart(view, magnify)
            return
        key = (study, view, view.key(study, state))
        if key != self._key or self.picture is None:
            self._key, self.picture = key, view.picture(study, state)
        zoom = state.zoom[self.index]
        frame = (
            Frame.around(zoom, *self.size, magnify)
            if zoom
            else Frame.fitting(self.picture.bounds, self.picture.titles, *self.size, magnify)
        )
        if (key, shown, frame, palette) != self._shown:
            self._shown = (key, shown, frame, palette)
            move = frame != self.frame and (zoom is None or zoom != self.dragged_to)
            scene = showing.scene(study, self.picture, shown)
            self.screen.show(scene, frame, palette, move=move)
            self.frame, self.legend, self.dragged_to = frame, list(scene.legend), None

    def target(self, x: float, y: float, pixel: float) -> int | Check | None:
        if self.picture is None:
            return None
        session = self._session
        return showing.pick(session.study, self.picture, (x, y), pixel, session.state.mode)

    def zoomed(self, factor: float) -> Window | None:
        """The window, larger by `factor` about its middle."""
        if self.frame is None:
            return None
        left, bottom, right, top = self.frame.window
        dx, dy = (right - left) * (factor - 1) / 2, (top - bottom) * (factor - 1) / 2
        return left - dx, bottom - dy, right + dx, top + dy

    def _show_chart(self, view: ChartView, magnify: float) -> None:
        session, state = self._session, self._session.state
        self.legend = []
        try:
            chart = view.chart(session.study, state, session.ask, session.comparison.entries)
        except InputError as error:
            self.notice = str(error)
            return
        if chart is PENDING:
            self.notice = "Working it out…"
            return
        self.legend, wanted = chart.legend, (chart, state.theme, magnify)
        self.notice = "" if view.name == self._charted else "Drawing…"
        if wanted == self._chart and self._fault:
            self.notice = self._fault
        if wanted == self._chart or self._drawing:  # one at a time; the refresh starts the next
            return
        self._chart, self._drawing, self._fault = wanted, True, ""

        def show(figure: Any) -> None:
            figure.on_event("tap", lambda event: self._tapped(chart, event))
            self._figure.object, self._charted, self._drawing = figure, view.name, False
            session.jobs.refresh()

        def failed(error: InputError) -> None:
            self._drawing, self._fault = False, str(error)
            session.jobs.refresh()

        name, palette = f"chart{self.index}", PALETTES[state.theme]
        session.jobs.later(
            lambda: screen_chart.figure_of(chart, palette, name, magnify), show, failed
        )

    def _tapped(self, chart: Chart, event: Any) -> None:
        if recipe := chart.link_near(event.x, event.y):
            self._session.go(replace(self._session.state.with_recipe(recipe), logical=None))
