"""A chart on screen: a Bokeh figure that HoloViews has drawn, filled with the latest points.

HoloViews takes a fifth of a second over a chart, holding the GIL. So a child process draws each
empty chart once, and every tab loads a copy of it and puts its own points in.
"""

import json
from dataclasses import replace
from typing import Any

import numpy as np
from bokeh.core.serialization import Deserializer

from explorer.background import pools
from explorer.background.caches import RecentValues
from explorer.renderers import holoviews_chart
from explorer.renderers.palette import Palette
from explorer.scenes.chart import Chart

MAX_EMPTY_CHARTS = 64

_empty_charts = RecentValues[tuple[Chart, Palette, str, float], str](MAX_EMPTY_CHARTS)


def without_points(chart: Chart) -> Chart:
    """Return all of a chart that `refill` cannot change: its axes, and the look of each series."""
    series = tuple(replace(series, points=(), names=()) for series in chart.series)
    return replace(chart, series=series, links=(), caption="", keys=())


def figure_of(chart: Chart, palette: Palette, name: str, magnify: float) -> Any:
    """Return a new Bokeh figure of a chart. This may wait for the child, so call it from a job.

    Copies of one empty chart have the same model ids. That is safe, since ids need differ only
    within a tab, and each of a tab's panes has its own `name`.
    """
    arguments = (without_points(chart), palette, name, magnify)
    serialised = _empty_charts.get_or_make(
        arguments, lambda: pools.CHARTS.submit(holoviews_chart.serialised, *arguments).result()
    )
    figure = Deserializer().deserialize(json.loads(serialised))
    refill(figure, chart)
    return figure


def refill(figure: Any, chart: Chart) -> None:
    """Give a figure new points, which is far quicker than drawing another."""
    glyphs = holoviews_chart.glyphs_of(chart)
    for renderer, (series, part) in zip(figure.renderers, glyphs, strict=False):
        x, y = holoviews_chart.points_of(series, part).T
        old = renderer.data_source.data
        if np.array_equal([x, y], [old["x"], old["y"]], equal_nan=True):
            continue
        columns = {"x": x.tolist(), "y": y.tolist()}
        if part == "marks":
            columns["name"] = list(series.names or [series.name] * len(x))
        renderer.data_source.data = columns
