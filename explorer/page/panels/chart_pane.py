"""A pane's chart, which is drawn in the background."""

from typing import Any, NamedTuple

import panel as pn

from core.errors import InputError
from explorer.analysis.study import PENDING
from explorer.page.session import Session
from explorer.renderers import screen_chart
from explorer.renderers.palette import PALETTES
from explorer.scenes.chart import Chart
from explorer.scenes.scene import Key
from explorer.views.view import ChartView, Gathered


class _Outline(NamedTuple):
    """All of a chart but its points. A figure must be drawn anew when any of this changes."""

    chart: Chart
    theme: str
    magnify: float


class _Failure(NamedTuple):
    """A chart that could not be drawn. It is tried again after the tab's next move."""

    outline: _Outline
    move: int
    message: str


class ChartPane:
    """Keeps one Bokeh figure up to date with a chart view."""

    def __init__(self, index: int, session: Session) -> None:
        self.index = index
        self._session = session
        self._figure = pn.pane.Bokeh(sizing_mode="stretch_both", margin=0)
        # In a column of its own, since replacing a child of the page would render the page anew.
        self.view = pn.Column(self._figure, sizing_mode="stretch_both", margin=0)
        self.legend: list[Key] = []
        self.caption = ""
        self.notice = ""
        """Shown in place of a chart that is not there."""
        self._chart: Chart | None = None
        self._outline: _Outline | None = None
        self._view_name = ""
        """These three describe the figure that is on screen."""
        self._drawing = False
        self._failure: _Failure | None = None

    def show(self, view: ChartView, magnify: float) -> None:
        """Put the view's latest points in the figure, or start drawing a new figure."""
        self.legend = []
        self.caption = ""
        chart = self._chart_or_notice(view)
        if chart is None:
            return
        self.legend = chart.legend
        self.caption = chart.caption
        self.notice = "" if view.name == self._view_name else "Drawing…"
        if self._drawing:  # one at a time; the redraw after it starts the next
            return
        outline = _Outline(screen_chart.without_points(chart), self._session.state.theme, magnify)
        failure = self._failure
        if outline == self._outline:
            self.notice = ""
            if chart != self._chart:
                screen_chart.refill(self._figure.object, chart)
                self._chart = chart
        elif failure and failure.outline == outline and failure.move == self._session.latest_move:
            self.notice = failure.message
        else:
            self._start_drawing(view, chart, outline)

    def _chart_or_notice(self, view: ChartView) -> Chart | None:
        """Return the view's chart. If there is none yet, or none at all, set the notice instead."""
        session = self._session
        gathered = Gathered(session.comparison.entries, session.sampling.curves)
        try:
            chart = view.chart(session.study, session.state, session.ask, gathered)
        except InputError as error:
            self.notice = str(error)
            return None
        if chart is PENDING:
            self.notice = "Working it out…"
            return None
        return chart

    def _start_drawing(self, view: ChartView, chart: Chart, outline: _Outline) -> None:
        jobs = self._session.jobs
        palette = PALETTES[outline.theme]

        def draw() -> Any:
            return screen_chart.figure_of(chart, palette, f"chart{self.index}", outline.magnify)

        def drawn(figure: Any) -> None:
            figure.on_event("tap", self._open_tapped_code)
            self._figure.object = figure
            self._chart = chart
            self._outline = outline
            self._view_name = view.name
            self._drawing = False
            jobs.request_redraw()

        def failed(error: InputError) -> None:
            self._failure = _Failure(outline, self._session.latest_move, str(error))
            self._drawing = False
            jobs.request_redraw()

        self._drawing = True
        jobs.run(draw, drawn, failed)

    def _open_tapped_code(self, event: Any) -> None:
        """Open the code whose point was tapped, if any."""
        recipe = self._chart.link_near(event.x, event.y) if self._chart else None
        if recipe:
            self._session.go(self._session.state.with_recipe(recipe).changed(logical=None))
