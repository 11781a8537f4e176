"""What the ways of stacking have in common."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from explorer.model.spellings import Window
from explorer.scenes.scene import (
    Array,
    Key,
    Labels,
    Layer,
    Marks,
    Size,
    heading,
    pixels,
)

SLID = 0.4  # by here the copies are lined up, and only then are they stacked
PIP_KEY = Key("copies of an orbit's first qubit", "circle", "ink")


def blend(fold: float, stops: Sequence[float], poses: Sequence[Any]) -> Array:
    """Between the two poses whose stops are on either side."""
    weights = [np.interp(fold, stops, row) for row in np.eye(len(stops))]
    return np.asarray(
        sum(w * np.asarray(pose, dtype=float) for w, pose in zip(weights, poses, strict=True))
    )


def window(edges: Array) -> Window:
    left, bottom, right, top = edges.tolist()
    return left, bottom, right, top


def pips(points: Array, diameter: float) -> Marks:
    """Dots by which the eye can follow the copies of one qubit as they line up."""
    return Marks("pips", points, Size(0.55 * diameter, 2, 12), fill="ink")


def band(bounds: Window, fold: float) -> tuple[Window, Array, float]:
    """Room above a picture for its two factors, which closes as the copies are stacked: the new
    bounds, the factors' centres, and their radius."""
    left, bottom, right, top = bounds
    radius = 0.1 * max(right - left, top - bottom)
    centres = np.array(
        [((left + right) / 2 + side * 2 * radius, top + 1.5 * radius) for side in (-1, 1)]
    )
    return (
        (left, bottom, right, top + 3.3 * radius * float(np.interp(fold, (SLID, 1), (1, 0)))),
        centres,
        radius,
    )


def factor_titles(centres: Array, radius: float, names: Sequence[str]) -> list[Layer]:
    return [
        heading("factors", centres + np.array([0, 1.15 * radius]), names, offset=(0, 0.7)),
        Labels("times", centres.mean(axis=0)[None], ["×"], pixels(22), "muted"),
    ]
