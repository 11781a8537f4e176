"""A flat torus, rolled part of the way into a doughnut and seen from one side.

As `roll` goes from 0 to 1 there are three stages. The columns lean until the seam is gone; the
sheet curls into a straight tube; and the tube bends into a ring, whose radius is 1.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from explorer.scenes.scene import Array
from explorer.views.lattices.flat_torus import FlatTorus, period_box

TUBE_RADIUS = 0.42
SEAM_GONE = 0.2
"""The value of `roll` at which the first stage ends."""
TUBE_CLOSED = 0.55
"""The value of `roll` at which the second stage ends."""

_POINTS_ON_AXIS = 73
_BARELY = 1e-6  # a curvature that looks flat, and can still be divided by
_PAST_THE_RIM = -0.05  # the cosine down to which a curling sheet counts as facing the viewer
_HIDING_RADIUS = 0.97 * TUBE_RADIUS  # a little less, so that the surface does not hide itself


class Projected(NamedTuple):
    """Where some points appear on the page, and whether each is in sight."""

    points: Array
    in_sight: Array


@dataclass(frozen=True)
class RolledSurface:
    """The surface at one moment of the rolling. `spin` and `tilt` are in degrees."""

    flat: FlatTorus
    roll: float
    spin: float
    tilt: float

    def progress(self, start: float, end: float) -> float:
        """Return how far, from 0 to 1, the rolling has gone between two values of `roll`."""
        return float(np.interp(self.roll, (start, end), (0, 1)))

    @property
    def cell_size(self) -> Array:
        """The width and height of one cell. It starts square, and stretches to fit the tube."""
        cells = np.array([self.flat.shape.columns, self.flat.shape.rows])
        when_flat = 2 * np.pi / cells.max() * np.ones(2)
        when_closed = 2 * np.pi * np.array([1, TUBE_RADIUS]) / cells
        stretching = self.progress(SEAM_GONE, TUBE_CLOSED)
        return np.asarray(when_flat + (when_closed - when_flat) * stretching)

    def project(self, points: Array) -> Projected:
        """Return where some points of the flat lattice appear."""
        _, rows, twist = self.flat.shape
        left, bottom, right, top = period_box(self.flat.shape)
        middle_x, middle_y = (left + right) / 2, (bottom + top) / 2
        cell_width, cell_height = self.cell_size
        x, y = np.moveaxis(points, -1, 0)

        # Share the seam's one step, which takes half a cell, among all the rows.
        below_seam = (self.flat.seam_height - y) % rows
        lean = (below_seam / rows - np.minimum(2 * below_seam, 1) + 0.5) * twist
        x = (x + self.progress(0, SEAM_GONE) * lean - middle_x) * cell_width
        y = (y - middle_y) * cell_height

        # Curl the sheet. As the tube then bends, it also turns to bring the lit row to the top.
        curl = max(self.progress(SEAM_GONE, TUBE_CLOSED), _BARELY)
        radius = rows * cell_height / (2 * np.pi * curl)
        turned = self.progress(TUBE_CLOSED, 1) * (self.flat.lit_row_height - middle_y) * cell_height
        angle = (y - turned) / radius
        height = radius * (np.cos(angle) - 1) + curl * TUBE_RADIUS

        in_space = self._bent_and_viewed(x, radius * np.sin(angle), height)
        in_sight = self._is_unhidden(in_space) if curl == 1 else np.cos(angle) > _PAST_THE_RIM
        return Projected(in_space[..., :2], in_sight)

    @cached_property
    def axis(self) -> Array:
        """Points along the middle of the tube, with z towards the viewer."""
        x = np.linspace(-np.pi, np.pi, _POINTS_ON_AXIS)
        return self._bent_and_viewed(x, np.zeros_like(x), np.zeros_like(x))

    def _bent_and_viewed(self, x: Array, y: Array, z: Array) -> Array:
        """Return points round a tube along the x axis, once it is bent, spun and tilted."""
        bend = max(self.progress(TUBE_CLOSED, 1), _BARELY)
        from_centre = 1 / bend - y
        bent_x = from_centre * np.sin(bend * x)
        bent_y = 1 / bend - bend - from_centre * np.cos(bend * x)
        # As complex numbers: a spin in the x-y plane, and then a tilt in the y-z plane.
        spun = (bent_x + 1j * bent_y) * np.exp(1j * bend * np.radians(self.spin))
        tilted = (spun.imag + 1j * z) * np.exp(-1j * bend * np.radians(self.tilt))
        return np.stack([spun.real, tilted.real, tilted.imag], axis=-1)

    def _is_unhidden(self, points: Array) -> Array:
        """Return which points have none of the tube in front, taking it as a chain of balls."""
        unhidden = np.ones(points.shape[:-1], dtype=bool)
        for x, y, z in self.axis:
            overlap = _HIDING_RADIUS**2 - (points[..., 0] - x) ** 2 - (points[..., 1] - y) ** 2
            unhidden &= (overlap < 0) | (points[..., 2] > z)
        return unhidden
