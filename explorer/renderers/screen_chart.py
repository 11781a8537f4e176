"""A chart on screen, drawn by HoloViews."""

from typing import Any

import numpy as np
from bokeh.core.properties import value
from bokeh.document import Document
from bokeh.models import Text

from explorer.renderers.axes import tick_text, ticks
from explorer.renderers.palette import Palette
from explorer.renderers.screen import FONT
from explorer.scenes.chart import Chart, Series


def figure_of(chart: Chart, palette: Palette, name: str, magnify: float) -> Any:
    import holoviews as hv  # slow to import, and the opening picture does not need it
    import holoviews.plotting.bokeh

    hv.Store.set_current_backend("bokeh")
    axes = [hv.Dimension("x", label=chart.x.label), hv.Dimension("y", label=chart.y.label)]

    def elements(series: Series) -> list[Any]:
        points, colour = np.array(series.points, dtype=float), palette.hex[series.colour]
        if series.style in ("line", "dashed"):
            dash = "dashed" if series.style == "dashed" else "solid"
            return [hv.Curve(points, *axes).opts(color=colour, line_width=1.4, line_dash=dash)]
        exact = series.style == "points"
        marks = hv.Points(points, axes).opts(
            marker=series.shape, size=series.size * magnify, line_color=colour, line_width=1.4,
            fill_color=colour if exact else palette.hex["background"], tools=["hover"],
            hover_tooltips=[(series.name, "@y{0,0.[000]} at @x{0,0}")],
        )  # fmt: skip
        bars = hv.Path(list(points.reshape(-1, 2, 2)) if not exact else [], axes)
        return [marks] if exact else [bars.opts(color=colour, line_width=1.5), marks]

    parts = [hv.Points([], axes), *(e for s in chart.series if s.points for e in elements(s))]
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
        xticks=[(tick, tick_text(tick)) for tick in ticks(chart.x)],
        yticks=[(tick, tick_text(tick)) for tick in ticks(chart.y)],
    )  # fmt: skip
    # Without a document of its own, the plot would be tied to the global one and never freed.
    plot = hv.renderer("bokeh").instance(mode="server").get_plot(overlay, doc=Document()).state
    plot.update(
        name=name, background_fill_color=None, border_fill_color=None, outline_line_color=None,
        min_border_right=18, min_border_top=12, context_menu=None,
    )  # fmt: skip
    for words in plot.select(Text):
        words.update(text_font=value(FONT), x_offset=-3, y_offset=-4)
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
