"""A chart's ticks, and a chart as an ordinary scene, so that any renderer can print one."""

import math

import numpy as np

from explorer.scenes.chart import Axis, Chart, Series
from explorer.scenes.geometry import clipped, segments
from explorer.scenes.scene import Array, Labels, Layer, Lines, Marks, Scene, pixels

# In the scene's units, in which the plotting area is 1 wide.
HEIGHT = 0.8
_Y_TITLE_INDENT = 0.065
_TICK_LETTER_WIDTH = 0.021  # the y axis's title stands further out by this for each letter

_TICK_SIZE = pixels(11)
_NOTE_SIZE = pixels(12)
_TITLE_SIZE = pixels(13)
_HOLLOW_THICKNESS = 0.17

# Spans of a logarithmic axis, as its high end over its low.
_LEAST_LOG_SPAN = 6  # a shorter one may hold fewer than two of 1, 2 and 5
_POWERS_ONLY_SPAN = 300
_LEAST_POWER_WRITTEN = 100_000  # as 10⁵
_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def ticks(axis: Axis) -> list[float]:
    """Return the round values at which an axis is marked."""
    from matplotlib import ticker  # slow to import, and the opening picture does not need it

    locator: ticker.Locator
    if axis.log and axis.high > _LEAST_LOG_SPAN * axis.low:
        multiples = (1, 2, 5) if axis.high < _POWERS_ONLY_SPAN * axis.low else (1,)
        locator = ticker.LogLocator(subs=multiples, numticks=12)
    elif axis.percent:
        locator = ticker.MaxNLocator(nbins=8, steps=[1, 2, 5, 10])
    else:
        locator = ticker.MaxNLocator(nbins=7, steps=[1, 2, 5, 10], integer=True)
    values = locator.tick_values(axis.low, axis.high)
    # Adding 0 turns -0.0 into 0.0.
    return [float(value) + 0 for value in values if axis.low <= value <= axis.high]


def tick_text(axis: Axis, value: float) -> str:
    """Return a tick's label, such as 2.5%, 1,000 or 10⁶."""
    if axis.percent:
        return f"{100 * value:.6f}".rstrip("0").rstrip(".") + "%"
    if value >= _LEAST_POWER_WRITTEN and math.log10(value).is_integer():
        return "10" + str(round(math.log10(value))).translate(_SUPERSCRIPTS)
    return f"{value:,.10g}".replace("-", "−")


def scene_of(chart: Chart) -> Scene:
    """Return a chart, with its axes and grid, as a scene."""
    y_texts = [tick_text(chart.y, tick) for tick in ticks(chart.y)]
    indent = _Y_TITLE_INDENT + _TICK_LETTER_WIDTH * max(map(len, y_texts), default=1)
    note_points = _in_scene(chart, [point for point, _ in chart.notes])
    note_texts = [text for _, text in chart.notes]
    layers: list[Layer] = [
        *_grid_and_ticks(chart),
        Labels("x-label", np.array([(0.5, 0)]), [chart.x.label], _TITLE_SIZE, offset=(0, -2.5)),
        Labels(
            "y-label", np.array([(-indent, HEIGHT / 2)]), [chart.y.label], _TITLE_SIZE, angle=90
        ),
        Labels("notes", note_points, note_texts, _NOTE_SIZE, "muted", "right", offset=(-0.3, 0.8)),
    ]
    for number, series in enumerate(chart.series, 1):
        layers += _series_layers(f"series-{number}", series, _in_scene(chart, series.points))
    titles = [layer for layer in layers if isinstance(layer, Labels)]
    bounds = (-indent - 0.04, -0.15, 1.06, HEIGHT + 0.03)  # with room for the ticks and titles
    return Scene(bounds, layers, legend=chart.legend, titles=titles)


def _in_scene(chart: Chart, points: object) -> Array:
    """Return where some of a chart's (x, y) values are in its scene."""
    return np.asarray(chart.shares(np.array(points)) * (1, HEIGHT))


def _grid_and_ticks(chart: Chart) -> list[Layer]:
    """Return the grid, the two axes and the numbers along them."""
    x_ticks, y_ticks = ticks(chart.x), ticks(chart.y)
    xs = chart.x.share(np.array(x_ticks))
    ys = chart.y.share(np.array(y_ticks)) * HEIGHT
    x_texts = [tick_text(chart.x, tick) for tick in x_ticks]
    y_texts = [tick_text(chart.y, tick) for tick in y_ticks]
    on_x_axis = np.column_stack([xs, np.zeros_like(xs)])
    on_y_axis = np.column_stack([np.zeros_like(ys), ys])
    grid = [[(x, 0), (x, HEIGHT)] for x in xs] + [[(0, y), (1, y)] for y in ys]
    return [
        Lines("grid", np.array(grid).reshape(-1, 2, 2), pixels(0.8), "grid"),
        Lines("axes", segments(np.array([(0, HEIGHT), (0, 0), (1, 0)])), pixels(1), "line"),
        Labels("x-ticks", on_x_axis, x_texts, _TICK_SIZE, "muted", offset=(0, -1.1)),
        Labels("y-ticks", on_y_axis, y_texts, _TICK_SIZE, "muted", "right", offset=(-0.5, 0)),
    ]


def _series_layers(name: str, series: Series, points: Array) -> list[Layer]:
    """Return the lines, bars and marks of one series, whose points are in the scene's units."""
    colour = series.colour
    layers: list[Layer] = []
    if series.style in ("line", "dashed"):
        lines, _ = clipped(segments(points), (0, 0, 1, HEIGHT))
        layers.append(Lines(name, lines, pixels(1.4), colour, dashed=series.style == "dashed"))
    if series.style in ("ranges", "bars"):
        layers.append(Lines(f"{name}-bars", points.reshape(-1, 2, 2), pixels(1.5), colour))
    size = pixels(series.size)
    if series.style == "points":
        layers.append(Marks(name, points, size, series.shape, colour))
    if series.style in ("ranges", "bounds"):
        hollow = Marks(name, points, size, series.shape, "background", colour, _HOLLOW_THICKNESS)
        layers.append(hollow)
    return layers
