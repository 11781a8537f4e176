"""A pane's chart, which is drawn in the background."""

from typing import Any

import panel as pn

from core.errors import InputError
from explorer.analysis.study import PENDING
from explorer.page.session import Session
from explorer.renderers import screen_chart
from explorer.renderers.palette import PALETTES
from explorer.scenes.chart import Chart
from explorer.scenes.scene import Key
from explorer.views.view import ChartView, Gathered


class ChartPane:
    def __init__(self, index: int, session: Session) -> None:
        self.index, self._session = index, session
        self._figure = pn.pane.Bokeh(sizing_mode="stretch_both", margin=0)
        # In a column of its own, since replacing a child of the page would render the page anew.
        self.view = pn.Column(self._figure, sizing_mode="stretch_both", margin=0)
        self.legend: list[Key] = []
        self.notice = ""
        """Shown in place of a chart that is not there."""
        self.caption = ""
        self._frame: tuple[Any, ...] = ()
        self._chart: Chart | None = None
        self._charted, self._drawing, self._fault = "", False, ""

    def show(self, view: ChartView, magnify: float) -> None:
        session, state = self._session, self._session.state
        self.legend, self.caption = [], ""
        gathered = Gathered(session.comparison.entries, session.sampling.curves)
        try:
            chart = view.chart(session.study, state, session.ask, gathered)
        except InputError as error:
            self.notice = str(error)
            return
        if chart is PENDING:
            self.notice = "Working it out…"
            return
        self.legend, self.caption = chart.legend, chart.caption
        self.notice = "" if view.name == self._charted else "Drawing…"
        if self._drawing:  # one at a time; the refresh starts the next
            return
        last, self._chart = self._chart, chart
        frame = (screen_chart.frame_of(chart), state.theme, magnify)
        if frame == self._frame:
            self.notice = self._fault
            if chart != last and not self._fault:
                screen_chart.refill(self._figure.object, chart)
            return
        self._frame, self._drawing, self._fault = frame, True, ""

        def show(figure: Any) -> None:
            figure.on_event("tap", self._tapped)
            self._figure.object, self._charted, self._drawing = figure, view.name, False
            session.jobs.refresh()

        def failed(error: InputError) -> None:
            self._drawing, self._fault = False, str(error)
            session.jobs.refresh()

        name, palette = f"chart{self.index}", PALETTES[state.theme]
        session.jobs.later(
            lambda: screen_chart.figure_of(chart, palette, name, magnify), show, failed
        )

    def _tapped(self, event: Any) -> None:
        if self._chart and (recipe := self._chart.link_near(event.x, event.y)):
            self._session.go(self._session.state.with_recipe(recipe).changed(logical=None))
