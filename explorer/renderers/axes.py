"""A chart's ticks, and a chart as an ordinary scene, so that any renderer can print one."""

import math

import numpy as np

from explorer.scenes.chart import Axis, Chart
from explorer.scenes.geometry import clipped, segments
from explorer.scenes.scene import Array, Labels, Layer, Lines, Marks, Scene, pixels

HEIGHT = 0.8  # of the plotting area, whose width is 1


def ticks(axis: Axis) -> list[float]:
    from matplotlib import ticker  # slow to import, and the opening picture does not need it

    locator = ticker.MaxNLocator(
        8 if axis.percent else 7, steps=[1, 2, 5, 10], integer=not axis.percent
    )
    found = locator.tick_values(axis.low, axis.high)
    if axis.log and axis.high > 6 * axis.low:  # a shorter span may hold under two of 1, 2 and 5
        steps = (1, 2, 5) if axis.high < 300 * axis.low else (1,)
        found = ticker.LogLocator(subs=steps, numticks=12).tick_values(axis.low, axis.high)
    return [float(tick) + 0 for tick in found if axis.low <= tick <= axis.high]


def tick_text(axis: Axis, value: float) -> str:
    if axis.percent:
        return f"{100 * value:.6f}".rstrip("0").rstrip(".") + "%"
    if value >= 1e5 and math.log10(value) % 1 == 0:
        return "10" + str(round(math.log10(value))).translate(
            str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
        )
    return f"{value:,.10g}".replace("-", "−")


def scene_of(chart: Chart) -> Scene:
    def placed(points: object) -> Array:
        return np.asarray(chart.shares(np.array(points)) * (1, HEIGHT))

    x_ticks, y_ticks = ticks(chart.x), ticks(chart.y)
    xs = chart.x.share(np.array(x_ticks))
    ys = chart.y.share(np.array(y_ticks)) * HEIGHT
    grid = [[(x, 0), (x, HEIGHT)] for x in xs] + [[(0, y), (1, y)] for y in ys]
    small, large = pixels(11), pixels(13)
    indent = 0.065 + 0.021 * max((len(tick_text(chart.y, t)) for t in y_ticks), default=1)
    layers: list[Layer] = [
        Lines("grid", np.array(grid).reshape(-1, 2, 2), pixels(0.8), "grid"),
        Lines("axes", segments(np.array([(0, HEIGHT), (0, 0), (1, 0)])), pixels(1), "line"),
        Labels(
            "x-ticks",
            np.column_stack([xs, 0 * xs]),
            [tick_text(chart.x, t) for t in x_ticks],
            small,
            "muted",
            offset=(0, -1.1),
        ),
        Labels(
            "y-ticks",
            np.column_stack([0 * ys, ys]),
            [tick_text(chart.y, t) for t in y_ticks],
            small,
            "muted",
            "right",
            offset=(-0.5, 0),
        ),
        Labels("x-label", np.array([(0.5, 0)]), [chart.x.label], large, offset=(0, -2.5)),
        Labels("y-label", np.array([(-indent, HEIGHT / 2)]), [chart.y.label], large, angle=90),
        Labels(
            "notes",
            placed([p for p, _ in chart.notes]),
            [t for _, t in chart.notes],
            pixels(12),
            "muted",
            "right",
            offset=(-0.3, 0.8),
        ),
    ]
    for number, series in enumerate(chart.series, 1):
        name, points = f"series-{number}", placed(series.points)
        if series.style in ("line", "dashed"):
            lines, _ = clipped(segments(points), (0, 0, 1, HEIGHT))
            dashed = series.style == "dashed"
            layers.append(Lines(name, lines, pixels(1.4), series.colour, dashed=dashed))
        if series.style in ("ranges", "bars"):
            layers.append(
                Lines(f"{name}-bars", points.reshape(-1, 2, 2), pixels(1.5), series.colour)
            )
        if series.style == "points":
            layers.append(Marks(name, points, pixels(series.size), series.shape, series.colour))
        if series.style in ("ranges", "bounds"):
            size = pixels(series.size)
            layers.append(
                Marks(name, points, size, series.shape, "background", series.colour, 0.17)
            )
    titles = [layer for layer in layers if isinstance(layer, Labels)]
    bounds = (-indent - 0.04, -0.15, 1.06, HEIGHT + 0.03)
    return Scene(bounds, layers, legend=chart.legend, titles=titles)
