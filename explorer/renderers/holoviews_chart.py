"""Draw a chart with HoloViews. This runs in a child process, so only that imports HoloViews."""

import json
from typing import Any, NamedTuple

import numpy as np
from bokeh.core.properties import value
from bokeh.core.serialization import Serializer
from bokeh.document import Document
from bokeh.models import Text
from bokeh.settings import settings

from explorer.renderers.axes import tick_text, ticks
from explorer.renderers.palette import Palette
from explorer.renderers.screen import FONT
from explorer.scenes.chart import Chart, Series

LINE_WIDTH = 1.4
LABEL_PIXELS = 13
TICK_PIXELS = 11.5
_PARTS_OF_STYLE = {
    "points": ["marks"],
    "bounds": ["marks"],
    "ranges": ["bars", "marks"],
    "bars": ["bars"],
    "line": ["line"],
    "dashed": ["line"],
}


class Glyph(NamedTuple):
    """One part of a series: its `marks`, its error `bars` or its `line`."""

    series: Series
    part: str


def glyphs_of(chart: Chart) -> list[Glyph]:
    """Return what each of the figure's renderers draws, in their order."""
    return [
        Glyph(series, part) for series in chart.series for part in _PARTS_OF_STYLE[series.style]
    ]


def points_of(series: Series, part: str) -> Any:
    """Return a glyph's points. Bars are one line, with a gap after each pair of points."""
    points = np.array(series.points, dtype=float).reshape(-1, 2)
    if part == "bars":
        return np.insert(points, range(2, len(points), 2), np.nan, axis=0)
    return points


def serialised(chart: Chart, palette: Palette, name: str, magnify: float) -> str:
    """Return a chart's Bokeh figure as JSON."""
    # Bokeh's usual ids count up from 1000 in every process, and would clash with the server's.
    settings.simple_ids.set_value(False)
    figure = _figure(chart, palette, magnify)
    figure.name = name
    _style(figure, palette, magnify)
    _drop_selection_models(figure)
    return json.dumps(Serializer(deferred=False).encode(figure))


def _figure(chart: Chart, palette: Palette, magnify: float) -> Any:
    """Lay a chart's series and notes over each other, and render them as a Bokeh figure."""
    import holoviews as hv
    import holoviews.plotting.bokeh

    hv.Store.set_current_backend("bokeh")
    axes = [hv.Dimension("x", label=chart.x.label), hv.Dimension("y", label=chart.y.label)]
    elements = [_element(chart, glyph, axes, palette, magnify) for glyph in glyphs_of(chart)]
    if not elements:
        elements.append(hv.Points([], axes))
    if chart.notes:
        notes = hv.Labels([(*point, text) for point, text in chart.notes], axes, "text")
        notes.opts(
            text_color=palette.hex["muted"],
            text_align="right",
            text_baseline="bottom",
            text_font_size=f"{LABEL_PIXELS * magnify}px",
        )
        elements.append(notes)
    overlay = hv.Overlay([element.opts(default_tools=[]) for element in elements]).opts(
        logx=chart.x.log,
        logy=chart.y.log,
        xlim=(chart.x.low, chart.x.high),
        ylim=(chart.y.low, chart.y.high),
        xticks=[(tick, tick_text(chart.x, tick)) for tick in ticks(chart.x)],
        yticks=[(tick, tick_text(chart.y, tick)) for tick in ticks(chart.y)],
        responsive=True,
        show_legend=False,
        show_grid=True,
        toolbar=None,
        default_tools=[],
        active_tools=[],
    )
    # Without a document of its own, the plot would be tied to the global one and never freed.
    renderer = hv.renderer("bokeh").instance(mode="server")
    return renderer.get_plot(overlay, doc=Document()).state


def _element(chart: Chart, glyph: Glyph, axes: list[Any], palette: Palette, magnify: float) -> Any:
    """Return the HoloViews element for one glyph."""
    import holoviews as hv

    series, part = glyph
    colour = palette.hex[series.colour]
    if part != "marks":
        return hv.Curve(points_of(series, part), *axes).opts(
            color=colour,
            line_width=LINE_WIDTH,
            line_dash="dashed" if series.style == "dashed" else "solid",
        )
    y_format = "0.[000]%" if chart.y.percent else "0,0.[000]"
    x_format = "0.[0]%" if chart.x.percent else "0,0"
    return hv.Points(points_of(series, part), axes).opts(
        marker=series.shape,
        size=series.size * magnify,
        line_color=colour,
        line_width=LINE_WIDTH,
        fill_color=colour if series.style == "points" else palette.hex["background"],
        tools=["hover"],
        hover_tooltips=f"@name: @y{{{y_format}}} at @x{{{x_format}}}",
    )


def _style(figure: Any, palette: Palette, magnify: float) -> None:
    """Give a figure the page's font and colours."""
    figure.update(
        background_fill_color=None,
        border_fill_color=None,
        outline_line_color=None,
        min_border_right=18,
        min_border_top=12,
        context_menu=None,
    )
    for note in figure.select(Text):
        note.update(text_font=value(FONT), x_offset=-3, y_offset=-4)
    figure.grid.grid_line_color = palette.hex["grid"]
    for axis in figure.axis:
        axis.update(
            axis_line_color=palette.hex["line"],
            major_tick_line_color=None,
            minor_tick_line_color=None,
            major_label_text_color=palette.hex["muted"],
            major_label_text_font=FONT,
            major_label_text_font_size=f"{TICK_PIXELS * magnify}px",
            axis_label_text_color=palette.hex["ink"],
            axis_label_text_font=FONT,
            axis_label_text_font_style="normal",
            axis_label_text_font_size=f"{LABEL_PIXELS * magnify}px",
        )


def _drop_selection_models(figure: Any) -> None:
    """Remove or share the models for selecting points. None is used, and each slows every copy."""
    first = figure.renderers[0]
    for renderer in figure.renderers:
        renderer.update(selection_glyph=None, nonselection_glyph=None, muted_glyph=None)
        renderer.view.filter = first.view.filter
        renderer.data_source.selection_policy = first.data_source.selection_policy
