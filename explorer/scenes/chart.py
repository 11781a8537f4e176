"""Charts as plain data, which any renderer can draw."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from core.recipes.recipe import Recipe
from explorer.scenes.geometry import lengths
from explorer.scenes.scene import Array, Key, Shape

Point = tuple[float, float]
_LINK_REACH = 0.06  # how near to a point a click must be, as a share of the axes


@dataclass(frozen=True)
class Series:
    """Some points that are drawn in one style.

    `ranges` and `bars` take their points in pairs, the two ends of each; `bars` mark neither end.
    `bounds` are hollow points.
    """

    name: str
    points: tuple[Point, ...]
    style: Literal["points", "line", "dashed", "ranges", "bars", "bounds"]
    colour: str
    shape: Shape = "circle"
    size: float = 9
    in_legend: bool = True
    names: tuple[str, ...] = ()
    """What the pointer shows for each point, in place of the series' name."""

    @property
    def key(self) -> Key:
        """Its entry in the legend."""
        if self.style == "line" or self.style == "dashed":
            return Key(self.name, self.style, self.colour)
        return Key(self.name, self.shape, self.colour, hollow=self.style != "points")


@dataclass(frozen=True)
class Axis:
    """One axis of a chart, and the range that it covers."""

    label: str
    low: float
    high: float
    log: bool = False
    percent: bool = False
    """Whether its values are chances, which are written in percent."""

    def share(self, values: Array) -> Array:
        """Return how far along the axis some values are, from 0 to 1."""
        scale = np.log if self.log else np.asarray
        return np.asarray((scale(values) - scale(self.low)) / (scale(self.high) - scale(self.low)))


@dataclass(frozen=True)
class Chart:
    """Some series on a pair of axes."""

    x: Axis
    y: Axis
    series: tuple[Series, ...]
    notes: tuple[tuple[Point, str], ...] = ()
    """Text that ends just above and to the left of a point."""
    links: tuple[tuple[Point, Recipe], ...] = ()
    """The code that a click near each point opens."""
    caption: str = ""
    keys: tuple[Key, ...] = ()
    """Entries of the legend besides those of the series."""

    @property
    def legend(self) -> list[Key]:
        """The keys of the series that have something to show, and then the chart's own."""
        listed = [series.key for series in self.series if series.points and series.in_legend]
        return [*listed, *self.keys]

    def shares(self, points: Array) -> Array:
        """Return how far along each axis some points are, from 0 to 1."""
        points = np.asarray(points, dtype=float).reshape(-1, 2)
        return np.column_stack([self.x.share(points[:, 0]), self.y.share(points[:, 1])])

    def link_near(self, x: float, y: float) -> Recipe | None:
        """Return the code that a click at a point opens, if any is near enough."""
        if not self.links or min(x, y) <= 0:
            return None
        linked = self.shares(np.array([point for point, _ in self.links]))
        distances = lengths(linked - self.shares(np.array([x, y])))
        if distances.min() < _LINK_REACH:
            _, recipe = self.links[int(distances.argmin())]
            return recipe
        return None
