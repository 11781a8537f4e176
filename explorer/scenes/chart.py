"""Charts as plain data, and a chart as an ordinary scene, so that any renderer can print one."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from core.recipe import Recipe
from explorer.scenes.scene import (
    Array,
    Key,
    Labels,
    Layer,
    Lines,
    Marks,
    Scene,
    Shape,
    clipped,
    pixels,
    segments,
)

Point = tuple[float, float]
HEIGHT = 0.8  # of the plotting area, whose width is 1


@dataclass(frozen=True)
class Series:
    """`ranges` takes its points in pairs, the two ends of each bar."""

    name: str
    points: tuple[Point, ...]
    style: Literal["points", "line", "dashed", "ranges"]
    colour: str
    shape: Shape = "circle"
    size: float = 9
    in_legend: bool = True

    @property
    def key(self) -> Key:
        if self.style == "line" or self.style == "dashed":
            return Key(self.name, self.style, self.colour)
        return Key(self.name, self.shape, self.colour, hollow=self.style == "ranges")


@dataclass(frozen=True)
class Axis:
    label: str
    low: float
    high: float
    log: bool = False

    def share(self, values: Array) -> Array:
        """How far along the axis some values are, from 0 to 1."""
        scale = np.log if self.log else np.asarray
        return np.asarray((scale(values) - scale(self.low)) / (scale(self.high) - scale(self.low)))

    @property
    def ticks(self) -> list[float]:
        if self.log:
            decades = range(math.floor(math.log10(self.low)), math.ceil(math.log10(self.high)) + 1)
            steps = (1, 2, 5) if self.high / self.low < 300 else (1,)
            found = [step * 10.0**decade for decade in decades for step in steps]
        else:
            rough = max(1.0, (self.high - self.low) / 7)
            unit = 10 ** math.floor(math.log10(rough))
            step = next(s * unit for s in (1, 2, 5, 10) if s * unit >= rough)
            found = [
                float(i * step) for i in range(int(self.low // step), int(self.high // step) + 1)
            ]
        return [tick for tick in found if self.low <= tick <= self.high]


@dataclass(frozen=True)
class Chart:
    x: Axis
    y: Axis
    series: tuple[Series, ...]
    notes: tuple[tuple[Point, str], ...] = ()
    """Text that ends just above and to the left of a point."""
    links: tuple[tuple[Point, Recipe], ...] = ()
    """The code that a click near each point opens."""

    @property
    def legend(self) -> list[Key]:
        return [series.key for series in self.series if series.points and series.in_legend]

    def shares(self, points: Array) -> Array:
        points = np.asarray(points, dtype=float).reshape(-1, 2)
        return np.column_stack([self.x.share(points[:, 0]), self.y.share(points[:, 1])])

    def link_near(self, x: float, y: float) -> Recipe | None:
        if not self.links or min(x, y) <= 0:
            return None
        places = self.shares(np.array([point for point, _ in self.links]))
        gaps = np.hypot(*(places - self.shares(np.array([x, y]))).T)
        return self.links[int(gaps.argmin())][1] if gaps.min() < 0.06 else None


def tick_text(value: float) -> str:
    if value >= 1e5 and math.log10(value) % 1 == 0:
        return "10" + str(round(math.log10(value))).translate(
            str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
        )
    return f"{value:,.10g}".replace("-", "−")


def scene_of(chart: Chart) -> Scene:
    def placed(points: object) -> Array:
        return np.asarray(chart.shares(np.array(points)) * (1, HEIGHT))

    xs = chart.x.share(np.array(chart.x.ticks))
    ys = chart.y.share(np.array(chart.y.ticks)) * HEIGHT
    grid = [[(x, 0), (x, HEIGHT)] for x in xs] + [[(0, y), (1, y)] for y in ys]
    small, large = pixels(11), pixels(13)
    indent = 0.065 + 0.021 * max((len(tick_text(t)) for t in chart.y.ticks), default=1)
    layers: list[Layer] = [
        Lines("grid", np.array(grid).reshape(-1, 2, 2), pixels(0.8), "grid"),
        Lines("axes", segments(np.array([(0, HEIGHT), (0, 0), (1, 0)])), pixels(1), "line"),
        Labels(
            "x-ticks",
            np.column_stack([xs, 0 * xs]),
            [tick_text(t) for t in chart.x.ticks],
            small,
            "muted",
            offset=(0, -1.1),
        ),
        Labels(
            "y-ticks",
            np.column_stack([0 * ys, ys]),
            [tick_text(t) for t in chart.y.ticks],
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
        if series.style == "points":
            layers.append(Marks(name, points, pixels(series.size), series.shape, series.colour))
        elif series.style == "ranges":
            layers += [
                Lines(f"{name}-bars", points.reshape(-1, 2, 2), pixels(1.5), series.colour),
                Marks(
                    name,
                    points,
                    pixels(series.size),
                    series.shape,
                    "background",
                    series.colour,
                    0.17,
                ),
            ]
        else:
            lines, _ = clipped(segments(points), (0, 0, 1, HEIGHT))
            layers.append(
                Lines(name, lines, pixels(1.4), series.colour, dashed=series.style == "dashed")
            )
    return Scene((-indent - 0.04, -0.15, 1.06, HEIGHT + 0.03), layers, legend=chart.legend)
