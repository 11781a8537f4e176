"""What the ways of stacking have in common."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from explorer.model.spellings import Window
from explorer.scenes.scene import Array, Key, Labels, Layer, Marks, Size, heading, pixels

LINED_UP = 0.4
"""The value of `fold` by which the copies are in line. Only then are they stacked."""
DOT_KEY = Key("copies of an orbit's first qubit", "circle", "ink")

_DOT_SCALE = 0.55
_FACTOR_RADIUS = 0.1  # as a share of the picture's longer side
# These are in multiples of a factor's radius.
_FACTOR_SPREAD = 2
_FACTOR_RISE = 1.5
_TITLE_RISE = 1.15
_HEADER_HEIGHT = 3.3
_TIMES_SIGN_SIZE = pixels(22)


class Header(NamedTuple):
    """The room above a picture, in which its two factors are drawn."""

    bounds: Window
    """Of the picture and the header together."""
    centres: Array
    radius: float


def blend(fold: float, stops: Sequence[float], poses: Sequence[Any]) -> Array:
    """Return the pose at `fold`, moving in straight lines from each stop's pose to the next."""
    weights = [np.interp(fold, stops, row) for row in np.eye(len(stops))]
    weighted = [
        weight * np.asarray(pose, dtype=float) for weight, pose in zip(weights, poses, strict=True)
    ]
    return np.asarray(sum(weighted))


def as_window(sides: Array) -> Window:
    """Return an array of four numbers as bounds."""
    left, bottom, right, top = sides.tolist()
    return left, bottom, right, top


def tracking_dots(points: Array, diameter: float) -> Marks:
    """Draw dots by which the eye can follow the copies of one qubit as they line up."""
    return Marks("pips", points, Size(_DOT_SCALE * diameter, least=2, most=12), fill="ink")


def header_above(bounds: Window, fold: float) -> Header:
    """Return room above some bounds for the two factors. It closes as the copies are stacked."""
    left, bottom, right, top = bounds
    radius = _FACTOR_RADIUS * max(right - left, top - bottom)
    middle = (left + right) / 2
    y = top + _FACTOR_RISE * radius
    centres = np.array([(middle + side * _FACTOR_SPREAD * radius, y) for side in (-1, 1)])
    openness = float(np.interp(fold, (LINED_UP, 1), (1, 0)))
    return Header((left, bottom, right, top + _HEADER_HEIGHT * radius * openness), centres, radius)


def factor_titles(header: Header, names: Sequence[str]) -> list[Layer]:
    """Write the factors' names above them, and × between them."""
    above = header.centres + np.array([0, _TITLE_RISE * header.radius])
    between = header.centres.mean(axis=0)[None]
    return [
        heading("factors", above, names, offset=(0, 0.7)),
        Labels("times", between, ["×"], _TIMES_SIGN_SIZE, "muted"),
    ]
