"""The lattice of Figure 1, and with no skew the toric code.

Vertex j is X check j, face j is Z check j, left qubits are vertical edges and right qubits
horizontal ones. The skew is a slanted seam across the middle.
"""

import itertools
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from core.codes.logicals import Pauli
from explorer.analysis.study import Study
from explorer.model.spellings import Window
from explorer.scenes.picture import BLOCK_KEYS, ORBIT_KEY, Picture
from explorer.scenes.scene import Areas, Array, Key, Layer, Lines, Size, clipped, segments
from explorer.views import hues

DIAMETER = 0.3
OVERHANG = 0.14  # how far the lattice is drawn past one period
MARGIN = 2 * OVERHANG


@dataclass(frozen=True, eq=False, kw_only=True)
class TorusPicture(Picture, ABC):
    box: Window
    period: tuple[int, int]
    seam: float
    """The height at which its slant begins."""
    focus: float
    """The height of the row that is lit when the code is opened."""
    is_toric: bool = True
    """Whether every check is a crossing's or a face's four edges."""
    halves: Array
    """halves[q] runs from one end of qubit q's edge, through the qubit, to the other."""
    crossings: Array
    """The same for the dual edge, from face to face."""

    @abstractmethod
    def arms(self, pauli: Pauli, rows: Sequence[int]) -> Array:
        """Segments from some checks to their qubits."""

    def wrapped(self, lines: Array) -> Array:
        return wrapped(lines, self.period, self.box)[0]

    def strokes(self, pauli: Pauli, support: Sequence[int]) -> Array:
        paths = self.crossings if pauli == "X" else self.halves
        return self.wrapped(segments(paths[list(support)]))

    def band(self, name: str, pauli: Pauli, support: Sequence[int], *, dashed: bool) -> Lines:
        if dashed:
            return super().band(name, pauli, support, dashed=True)
        width = Size(0.2, 3, 24)
        return Lines(name, self.strokes(pauli, support), width, pauli, opacity=0.42, joined=True)


@dataclass(frozen=True, eq=False, kw_only=True)
class Squares(TorusPicture):
    stars: Array
    faces: Array

    def arms(self, pauli: Pauli, rows: Sequence[int]) -> Array:
        if pauli == "X":
            return self.wrapped(self.stars[list(rows)].reshape(-1, 2, 2))
        face, middles = self.faces[list(rows)], self.checks[pauli][list(rows), None]
        sides = [face[:, 1], face[:, 2:4].mean(axis=1), face[:, 4], face[:, ::5].mean(axis=1)]
        spokes = np.stack(np.broadcast_arrays(middles, np.stack(sides, axis=1)), axis=2)
        return self.wrapped(spokes.reshape(-1, 2, 2))

    def check_layers(self, pauli: Pauli, rows: list[int], hubs: Array) -> list[Layer]:
        if pauli == "X":
            arms = self.arms(pauli, rows)
            return [Lines("X-check-stars", arms, Size(0.07, 2, 7), "X", joined=True)]
        middles = self.faces[rows].mean(axis=1, keepdims=True)
        inset = middles + 0.86 * (self.faces[rows] - middles)  # so that two faces stay two
        copies = np.concatenate(inset + _shifts(self.period)[:, None, None])
        return [Areas("Z-check-faces", _inside(copies, self.box), "Z", opacity=0.22)]


def picture(study: Study) -> TorusPicture:
    assert study.product and study.code.torus
    orbits = study.product.matrix.row_orbits
    m, l = orbits.shape
    skew = bool(study.code.torus.twist)
    step, column = (index.ravel()[np.argsort(orbits.ravel())] for index in np.indices((m, l)))

    def down(step: Array) -> Array:
        """Orbit 0 is on the seam, which is put half-way down."""
        return np.asarray((step + m // 2) % m if skew else step % m)

    def points(x: Array, y: Array | float) -> Array:
        return np.stack(np.broadcast_arrays(x, y), axis=-1).astype(float)

    slant = points((skew & (step == 0)).astype(int), 0.0)
    east, north = np.array([0.5, 0]), np.array([0, 0.5])
    left = points(column, -down(step))
    top = left + north - slant
    # The same vertex, moved by whole periods into the picture.
    vertex = points(top[:, 0] % l, -down(step - 1) - 0.5)
    right = vertex + east
    face = left + east
    face_above = vertex + east + north
    face_below = right + (face - (top + east))
    halves = np.concatenate(
        [np.stack([top, left, left - north], 1), np.stack([vertex, right, right + east], 1)]
    )
    crossings = np.concatenate(
        [np.stack([left - east, left, face], 1), np.stack([face_above, right, face_below], 1)]
    )
    arms = [vertex + north, vertex - east, right, vertex + (left - top)]
    corners = [top, left, left - north, left - north + 2 * east, left + 2 * east, top + 2 * east]

    box = box_round(l, m)
    edges, source = wrapped(segments(halves), (l, m), box)
    seam = np.repeat(np.concatenate([slant[:, 0] > 0, np.zeros(l * m, bool)]), 2)[source]
    seam &= source % 2 == 0
    right_block = np.arange(2 * l * m) >= l * m
    return Squares(
        code=study.product,
        bounds=box_round(l, m, MARGIN),
        backdrop=[
            Lines("lattice", edges[~seam], Size(0.02, 0.7, 2), "line"),
            Lines("seam", edges[seam], Size(0.034, 1.2, 3.4), "ink"),
        ],
        qubits=np.concatenate([left, right]),
        diameters=np.full(2 * l * m, DIAMETER),
        hues=study.get(hues.of_qubits),
        hollow=right_block,
        checks={"X": vertex, "Z": face},
        check_reach={"X": 0.16, "Z": 0.3},
        edges=edges,
        edge_qubits=source // 2,
        keys=[*BLOCK_KEYS, ORBIT_KEY, *([Key("seam", "line")] if skew else [])],
        caption="Qubits lie on the edges of a torus: opposite sides are joined."
        + (" At the seam, each column runs into the next." if skew else ""),
        box=box,
        period=(l, m),
        seam=left[0, 1] + 0.5,
        focus=left[0, 1] + skew,
        halves=halves,
        crossings=crossings,
        stars=np.stack([np.stack([vertex, arm], 1) for arm in arms], 1),
        faces=np.stack(corners, 1),
    )


def box_round(columns: int, rows: int, margin: float = OVERHANG) -> Window:
    """One period of the lattice, and so much more on every side."""
    return -0.25 - margin, 0.25 - rows - margin, columns - 0.25 + margin, 0.25 + margin


def _shifts(period: tuple[int, int]) -> Array:
    return np.array(list(itertools.product(*((0, -side, side) for side in period))))


def wrapped(lines: Array, period: tuple[int, int], box: Window) -> tuple[Array, Array]:
    """Every periodic copy of some segments that shows in the box, and whose copy each is."""
    parts, inside = clipped((lines + _shifts(period)[:, None, None]).reshape(-1, 2, 2), box)
    return parts, np.flatnonzero(inside) % max(1, len(lines))


def _inside(polygons: Array, box: Window) -> Array:
    """Cut polygons to a box: mark where each side crosses the box's lines, then push inwards."""
    polygons = polygons[np.all((polygons.max(1) > box[:2]) & (polygons.min(1) < box[2:]), axis=1)]
    step = np.roll(polygons, -1, axis=1) - polygons
    safe = np.where(step == 0, np.inf, step)
    crossings = [
        np.zeros_like(step[..., :1]),
        (box[:2] - polygons) / safe,
        (box[2:] - polygons) / safe,
    ]
    times = np.sort(np.concatenate(crossings, axis=2).clip(0, 1), axis=2)
    points = polygons[:, :, None] + times[..., None] * step[:, :, None]
    return np.asarray(points.reshape(len(polygons), -1, 2).clip(box[:2], box[2:]))
