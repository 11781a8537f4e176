"""One of the two panes: whichever view it is asked for, at the size that the browser reports."""

from typing import Any

import panel as pn

from core.errors import InputError
from explorer.model.state import CHARTS, Check, Window
from explorer.page.session import Session
from explorer.renderers import screen_chart
from explorer.renderers.palette import PALETTES
from explorer.renderers.placing import Frame
from explorer.renderers.screen import Screen
from explorer.scenes.chart import Chart
from explorer.scenes.highlight import Highlight
from explorer.scenes.picture import Picture
from explorer.scenes.scene import Key
from explorer.views import charts
from explorer.views import registry as views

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

    def show(self, view: str, shown: Highlight) -> None:
        study, state = self._session.study, self._session.state
        boost, palette = PROJECTOR if state.present else 1, PALETTES[state.theme]
        self.notice = ""
        if view in CHARTS:
            self._shown = ()
            self._show_chart(view, boost)
            return
        key = views.picture_key(study, state, view)
        if key != self._key or self.picture is None:
            self._key, self.picture = key, views.picture_of(study, state, view)
        zoom = state.zoom[self.index]
        frame = (
            Frame.around(zoom, *self.size, boost)
            if zoom
            else Frame.fitting(self.picture.bounds, self.picture.titles, *self.size, boost)
        )
        if (key, shown, frame, palette) != self._shown:
            self._shown = (key, shown, frame, palette)
            move = frame != self.frame and (zoom is None or zoom != self.dragged_to)
            scene = views.scene(study, self.picture, shown)
            self.screen.show(scene, frame, palette, move=move)
            self.frame, self.legend, self.dragged_to = frame, list(scene.legend), None

    def target(self, x: float, y: float, pixel: float) -> int | Check | None:
        if self.picture is None:
            return None
        session = self._session
        return views.pick(session.study, self.picture, (x, y), pixel, session.state.mode)

    def zoomed(self, factor: float) -> Window | None:
        """The window, larger by `factor` about its middle."""
        if self.frame is None:
            return None
        left, bottom, right, top = self.frame.window
        dx, dy = (right - left) * (factor - 1) / 2, (top - bottom) * (factor - 1) / 2
        return left - dx, bottom - dy, right + dx, top + dy

    def _show_chart(self, view: str, boost: float) -> None:
        session, state = self._session, self._session.state
        try:
            chart = charts.chart_of(
                session.study, state, view, session.ask, session.comparison.entries
            )
            self.notice = "" if chart else "Working it out…"
        except InputError as error:
            chart, self.notice = None, str(error)
        if view == "compare" and not session.comparison.total:
            self.notice = "Pin a code, or sweep a parameter, to compare codes here."
        self.legend = chart.legend if chart and not self.notice else []
        wanted = (chart, state.theme, boost)
        if chart is None or self.notice:
            return
        self.notice = "" if view == self._charted else "Drawing…"
        if wanted == self._chart and self._fault:
            self.notice = self._fault
        if wanted == self._chart or self._drawing:  # one at a time; the refresh starts the next
            return
        self._chart, self._drawing, self._fault = wanted, True, ""

        def show(figure: Any) -> None:
            figure.on_event("tap", lambda event: self._tapped(chart, event))
            self._figure.object, self._charted, self._drawing = figure, view, False
            session.refresh()

        def failed(error: InputError) -> None:
            self._drawing, self._fault = False, str(error)
            session.refresh()

        name, palette = f"chart{self.index}", PALETTES[state.theme]
        session.later(lambda: screen_chart.figure_of(chart, palette, name, boost), show, failed)

    def _tapped(self, chart: Chart, event: Any) -> None:
        if recipe := chart.link_near(event.x, event.y):
            self._session.go(self._session.state.with_recipe(recipe).but(logical=None))
