"""A chart on screen, drawn by HoloViews."""

import json
import re
from collections import defaultdict
from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np
from bokeh.core.properties import value
from bokeh.core.serialization import Deserializer, Serializer
from bokeh.document import Document
from bokeh.models import Text
from bokeh.util.serialization import make_id

from core.workers import Workers
from explorer.renderers.axes import tick_text, ticks
from explorer.renderers.palette import Palette
from explorer.renderers.screen import FONT
from explorer.scenes.chart import Chart, Series

_workers = Workers(1)
_PARTS = {
    "points": ["marks"],
    "bounds": ["marks"],
    "ranges": ["bars", "marks"],
    "bars": ["bars"],
    "line": ["line"],
    "dashed": ["line"],
}


def _parts(chart: Chart) -> list[tuple[Series, str]]:
    """One for each of the figure's glyphs, in order."""
    return [(series, part) for series in chart.series for part in _PARTS[series.style]]


def _points(series: Series, part: str = "") -> Any:
    points = np.array(series.points, dtype=float).reshape(-1, 2)
    if part == "bars":  # one line, with a gap after each pair
        return np.insert(points, range(2, len(points), 2), np.nan, axis=0)
    return points


def frame_of(chart: Chart) -> Chart:
    """All that `refill` cannot change."""
    series = tuple(replace(each, points=(), names=()) for each in chart.series)
    return replace(chart, series=series, links=(), caption="", keys=())


def refill(figure: Any, chart: Chart) -> None:
    """Give a figure new points, which is far quicker than drawing another."""
    for renderer, (series, part) in zip(figure.renderers, _parts(chart), strict=False):
        x, y = _points(series, part).T
        names, old = list(series.names or [series.name] * len(x)), renderer.data_source.data
        if not np.array_equal([x, y], [old["x"], old["y"]], equal_nan=True):
            named = {"name": names} if part == "marks" else {}
            renderer.data_source.data = {"x": x.tolist(), "y": y.tolist(), **named}


def figure_of(chart: Chart, palette: Palette, name: str, magnify: float) -> Any:
    """HoloViews takes a fifth of a second, holding the GIL. So it draws each frame once, in a child
    process, and every tab gets a copy to fill in."""
    drawn = _shared(frame_of(chart), palette, magnify)
    fresh = defaultdict[str, str](make_id)
    text = re.sub('(?<="id": ")[^"]+', lambda found: fresh[found[0]], drawn)
    figure = Deserializer().deserialize(json.loads(text))
    figure.name = name
    refill(figure, chart)
    return figure


@lru_cache(maxsize=64)
def _shared(frame: Chart, palette: Palette, magnify: float) -> str:
    return _workers.submit(_serialized, frame, palette, magnify).result()


def _serialized(frame: Chart, palette: Palette, magnify: float) -> str:
    return json.dumps(Serializer(deferred=False).encode(_drawn(frame, palette, magnify)))


def _drawn(chart: Chart, palette: Palette, magnify: float) -> Any:
    import holoviews as hv  # slow to import, and the opening picture does not need it
    import holoviews.plotting.bokeh

    hv.Store.set_current_backend("bokeh")
    axes = [hv.Dimension("x", label=chart.x.label), hv.Dimension("y", label=chart.y.label)]

    def element(series: Series, part: str) -> Any:
        colour = palette.hex[series.colour]
        if part == "marks":
            form = "0.[000]%" if chart.y.percent else "0,0.[000]"
            place = "0.[0]%" if chart.x.percent else "0,0"
            return hv.Points(_points(series), axes).opts(
                marker=series.shape, size=series.size * magnify, line_color=colour, line_width=1.4,
                fill_color=colour if series.style == "points" else palette.hex["background"],
                tools=["hover"], hover_tooltips=f"@name: @y{{{form}}} at @x{{{place}}}",
            )  # fmt: skip
        dash = "dashed" if series.style == "dashed" else "solid"
        return hv.Curve(_points(series, part), *axes).opts(
            color=colour, line_width=1.4, line_dash=dash
        )

    parts = [element(series, part) for series, part in _parts(chart)] or [hv.Points([], axes)]
    if chart.notes:
        labels = hv.Labels([(*point, text) for point, text in chart.notes], axes, "text")
        parts.append(
            labels.opts(
                text_color=palette.hex["muted"], text_align="right", text_baseline="bottom",
                text_font_size=f"{13 * magnify}px",
            )
        )  # fmt: skip
    overlay = hv.Overlay([part.opts(default_tools=[]) for part in parts]).opts(
        logx=chart.x.log, logy=chart.y.log, xlim=(chart.x.low, chart.x.high),
        ylim=(chart.y.low, chart.y.high), responsive=True, show_legend=False, show_grid=True,
        toolbar=None, default_tools=[], active_tools=[],
        xticks=[(tick, tick_text(chart.x, tick)) for tick in ticks(chart.x)],
        yticks=[(tick, tick_text(chart.y, tick)) for tick in ticks(chart.y)],
    )  # fmt: skip
    # Without a document of its own, the plot would be tied to the global one and never freed.
    plot = hv.renderer("bokeh").instance(mode="server").get_plot(overlay, doc=Document()).state
    plot.update(
        background_fill_color=None, border_fill_color=None, outline_line_color=None,
        min_border_right=18, min_border_top=12, context_menu=None,
    )  # fmt: skip
    for words in plot.select(Text):
        words.update(text_font=value(FONT), x_offset=-3, y_offset=-4)
    first = plot.renderers[0]
    for each in plot.renderers:  # nothing is ever selected, and each model slows every copy
        each.update(selection_glyph=None, nonselection_glyph=None, muted_glyph=None)
        each.view.filter = first.view.filter
        each.data_source.selection_policy = first.data_source.selection_policy
    plot.grid.grid_line_color = palette.hex["grid"]
    for axis in plot.axis:
        axis.update(
        axis_line_color=palette.hex["line"], major_tick_line_color=None, minor_tick_line_color=None,
        major_label_text_color=palette.hex["muted"], major_label_text_font=FONT,
        major_label_text_font_size=f"{11.5 * magnify}px", axis_label_text_color=palette.hex["ink"],
        axis_label_text_font=FONT, axis_label_text_font_style="normal",
        axis_label_text_font_size=f"{13 * magnify}px",
    )  # fmt: skip
    return plot
