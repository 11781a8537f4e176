"""Charts as plain data."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from core.recipes.recipe import Recipe
from explorer.scenes.scene import Array, Key, Shape

Point = tuple[float, float]


@dataclass(frozen=True)
class Series:
    """`ranges` and `bars` take their points in pairs, the two ends of each; `bars` mark neither.
    `bounds` are hollow points."""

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
        if self.style == "line" or self.style == "dashed":
            return Key(self.name, self.style, self.colour)
        return Key(self.name, self.shape, self.colour, hollow=self.style != "points")


@dataclass(frozen=True)
class Axis:
    label: str
    low: float
    high: float
    log: bool = False
    percent: bool = False
    """Whether its values are chances, which are written in percent."""

    def share(self, values: Array) -> Array:
        """How far along the axis some values are, from 0 to 1."""
        scale = np.log if self.log else np.asarray
        return np.asarray((scale(values) - scale(self.low)) / (scale(self.high) - scale(self.low)))


@dataclass(frozen=True)
class Chart:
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
        return [*(s.key for s in self.series if s.points and s.in_legend), *self.keys]

    def shares(self, points: Array) -> Array:
        points = np.asarray(points, dtype=float).reshape(-1, 2)
        return np.column_stack([self.x.share(points[:, 0]), self.y.share(points[:, 1])])

    def link_near(self, x: float, y: float) -> Recipe | None:
        if not self.links or min(x, y) <= 0:
            return None
        places = self.shares(np.array([point for point, _ in self.links]))
        gaps = np.hypot(*(places - self.shares(np.array([x, y]))).T)
        return self.links[int(gaps.argmin())][1] if gaps.min() < 0.06 else None
