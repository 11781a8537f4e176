"""A flat torus, rolled part of the way into a doughnut and seen from one side."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from core.codes.structure import Torus
from explorer.scenes.scene import Array

TUBE = 0.42  # its radius; the ring's is 1
STRAIGHT, ROLLED = 0.2, 0.55  # by these the seam has been evened out, and the tube closed


@dataclass(frozen=True)
class Surface:
    torus: Torus
    middle: tuple[float, float]
    """Of the flat lattice."""
    seam: float
    """The height at which the seam's slant begins; it ends half a cell lower."""
    top: float
    """The height of the row that ends on top of the tube."""
    roll: float
    spin: float
    tilt: float

    def share(self, start: float, end: float) -> float:
        return float(np.interp(self.roll, (start, end), (0, 1)))

    @property
    def cell(self) -> Array:
        """The width and height of one cell of the lattice."""
        size = np.array(self.torus[:2])
        flat, closed = 2 * np.pi / size.max() * np.ones(2), 2 * np.pi * np.array([1, TUBE]) / size
        return np.asarray(flat + (closed - flat) * self.share(STRAIGHT, ROLLED))

    def seen(self, points: Array) -> tuple[Array, Array]:
        """Where points of the flat lattice appear, and whether each is in sight."""
        x, y = np.moveaxis(points, -1, 0)
        below = (self.seam - y) % self.torus.rows
        # Share the seam's one step out among all the rows.
        lean = (below / self.torus.rows - np.minimum(2 * below, 1) + 0.5) * self.torus.twist
        x = (x + self.share(0, STRAIGHT) * lean - self.middle[0]) * self.cell[0]
        y = (y - self.middle[1]) * self.cell[1]
        curl = max(self.share(STRAIGHT, ROLLED), 1e-6)
        radius = self.torus.rows * self.cell[1] / (2 * np.pi * curl)
        turned = self.share(ROLLED, 1) * (self.top - self.middle[1]) * self.cell[1]
        angle = (y - turned) / radius
        found = self._bent(x, radius * np.sin(angle), radius * (np.cos(angle) - 1) + curl * TUBE)
        return found[..., :2], self._in_sight(found) if curl == 1 else np.cos(angle) > -0.05

    @cached_property
    def core(self) -> Array:
        """Points along the middle of the tube."""
        x = np.linspace(-np.pi, np.pi, 73)
        return self._bent(x, 0 * x, 0 * x)

    def _bent(self, x: Array, y: Array, z: Array) -> Array:
        bend = max(self.share(ROLLED, 1), 1e-6)
        ring = (1 / bend - y) * np.sin(bend * x) + 1j * (
            1 / bend - bend - (1 / bend - y) * np.cos(bend * x)
        )
        ring = ring * np.exp(1j * bend * np.radians(self.spin))
        upright = (ring.imag + 1j * z) * np.exp(-1j * bend * np.radians(self.tilt))
        return np.stack([ring.real, upright.real, upright.imag], axis=-1)

    def _in_sight(self, points: Array) -> Array:
        """The tube is the union of balls along its core, and none may lie in front."""
        clear = np.ones(points.shape[:-1], dtype=bool)
        for x, y, z in self.core:
            depth = (0.97 * TUBE) ** 2 - (points[..., 0] - x) ** 2 - (points[..., 1] - y) ** 2
            clear &= (depth < 0) | (points[..., 2] > z)
        return clear
