"""A pane's chart, which is drawn in the background."""

from dataclasses import replace
from typing import Any

import panel as pn

from core.errors import InputError
from explorer.analysis.study import PENDING
from explorer.page.session import Session
from explorer.renderers import screen_chart
from explorer.renderers.palette import PALETTES
from explorer.scenes.chart import Chart
from explorer.scenes.scene import Key
from explorer.views.view import ChartView


class ChartPane:
    def __init__(self, index: int, session: Session) -> None:
        self.index, self._session = index, session
        self._figure = pn.pane.Bokeh(sizing_mode="stretch_both", margin=0)
        # In a column of its own, since replacing a child of the page would render the page anew.
        self.view = pn.Column(self._figure, sizing_mode="stretch_both", margin=0)
        self.legend: list[Key] = []
        self.notice = ""
        """Shown in place of a chart that is not there."""
        self._chart: tuple[Any, ...] = ()
        self._charted, self._drawing, self._fault = "", False, ""

    def show(self, view: ChartView, magnify: float) -> None:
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
