"""A product of two polynomials in x and y on its torus, in the manner of Figure 1.

Crossings are X checks and faces Z checks. One block of qubits lies on the upright edges and the
other on the level ones, each shifted so that as much as possible of a check is the toric code's.
Its other terms are long arms.

Positions are worked out on the plane that the torus tiles, as (across, down). `_Tiling.drawn` then
slants the seam, after which the picture repeats plainly both ways.
"""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from core.codes.logicals import Pauli
from core.codes.structure import Torus
from explorer.analysis.study import Study
from explorer.scenes.picture import BLOCK_KEYS
from explorer.scenes.scene import Array, Key, Layer, Lines, Size, along, curved, segments
from explorer.views import hues
from explorer.views.torus import MARGIN, TorusPicture, box_round, wrapped

DIAMETER = 0.42
_AXES = np.eye(2)


@dataclass(frozen=True)
class _Tiling:
    torus: Torus

    @property
    def seam(self) -> int:
        """The row of crossings under which it lies: the last but one."""
        return self.torus.rows - 2

    def drawn(self, points: Array) -> Array:
        across, down = np.moveaxis(points, -1, 0)
        seams, rest = np.divmod(down - self.seam, self.torus.rows)
        slant = self.torus.twist * (seams + np.minimum(2 * rest, 1))
        return np.stack([across + slant, -0.5 - down], axis=-1)

    def inside(self, points: Array) -> Array:
        """Drawn, and moved by whole periods into the picture."""
        corner = np.array(box_round(self.torus.columns, self.torus.rows, 0)[:2])
        return np.asarray((self.drawn(points) - corner) % self.torus[:2] + corner)

    def lines(self, paths: Array) -> Array:
        """Segments, each moved to start in the picture."""
        drawn = self.drawn(paths)
        return np.asarray(segments(drawn) + segments(self.inside(paths) - drawn)[:, :1])

    def shortest(self, steps: Array) -> Array:
        """The shortest ways that end where these do. Half-way round is forwards, as in Terms."""
        columns, rows, twist = self.torus
        ways = steps[:, None] + np.arange(2, -3, -1)[:, None] * np.array([-twist, rows])
        ways[..., 0] = columns / 2 - (columns / 2 - ways[..., 0]) % columns
        return np.asarray(ways[np.arange(len(ways)), np.hypot(*ways.T).round(6).argmin(axis=0)])


@dataclass(frozen=True, eq=False, kw_only=True)
class Bicycle(TorusPicture):
    tiling: _Tiling
    middles: dict[Pauli, Array]
    """The checks' places on the plane."""
    reach: Array
    """From an X check to each of its qubits. A Z check's arms are these, reversed."""

    def arms(self, pauli: Pauli, rows: Sequence[int]) -> Array:
        ends = self.reach if pauli == "X" else -self.reach
        curves = curved(np.stack([0 * ends, ends], axis=1))
        length = np.hypot(*ends.T)[:, None]
        curves[:, 1:3] += (
            ends[:, ::-1] * (1, -1) * (length > 0.6) * 0.2 * np.minimum(1, 4 / length)
        )[:, None]
        paths = self.middles[pauli][list(rows), None, None] + along(curves, np.linspace(0, 1, 25))
        return self.wrapped(self.tiling.lines(paths))

    def check_layers(self, pauli: Pauli, rows: list[int], hubs: Array) -> list[Layer]:
        arms = self.arms(pauli, rows)
        return [Lines(f"{pauli}-check-arms", arms, Size(0.07, 2, 5), pauli, joined=True)]

    def strokes(self, pauli: Pauli, support: Sequence[int]) -> Array:
        """With long arms an operator is no path, and a band would suggest one."""
        return super().strokes(pauli, support if self.is_toric else [])


def _middle(tiling: _Tiling, cells: Array, axis: Array) -> tuple[bool, Array]:
    """Half-way between two terms that are one step apart along an axis, if there are such."""
    for cell in cells:
        if np.any(np.all(tiling.shortest(cells - cell - axis) == 0, axis=1)):
            return True, cell + axis / 2
    return False, (cells[0] if len(cells) else 0) + axis / 2


def picture(study: Study) -> Bicycle:
    code = study.group_product
    assert code and code.torus and code.terms and code.group.plane
    tiling, (columns, rows, twist) = _Tiling(code.torus), code.torus
    cells = code.group.plane.exponents[:, :: 1 if code.x_across else -1].astype(float)
    terms = [cells[elements] for elements in code.terms]
    axes, found = max(
        (
            (axes, [_middle(tiling, *pair) for pair in zip(terms, axes, strict=True)])
            for axes in itertools.permutations(_AXES[::-1])
        ),
        key=lambda choice: sum(paired for paired, _ in choice[1]),
    )
    offsets = [middle for _, middle in found]
    places = np.concatenate([cells - offset for offset in offsets])
    middles: dict[Pauli, Array] = {"X": cells, "Z": cells - sum(offsets)}
    reach = tiling.shortest(np.concatenate([t - o for t, o in zip(terms, offsets, strict=True)]))
    toric = len(reach) == 4 and all(paired for paired, _ in found)

    def through(ways: Array) -> Array:
        steps = np.repeat(ways, len(cells), axis=0)[:, None] * np.array([[-0.5], [0], [0.5]])
        paths = places[:, None] + steps
        return np.asarray(
            tiling.drawn(paths) + (tiling.inside(places) - tiling.drawn(places))[:, None]
        )

    halves, crossings = through(np.array(axes)), through(np.array(axes[::-1]))
    box = box_round(columns, rows)
    edges, source = wrapped(segments(halves), (columns, rows), box)
    seam = np.all(np.abs(np.diff(segments(halves), axis=1)[:, 0]) > 1e-9, axis=1)[source]
    x, y = tuple(code.group.letters)
    across, down = (x, y) if code.x_across else (y, x)
    shift = f" The seam shifts it by {abs(twist)}." if twist else ""
    return Bicycle(
        code=code,
        bounds=box_round(columns, rows, MARGIN),
        backdrop=[
            Lines("lattice", edges[~seam], Size(0.02, 0.7, 2), "faint"),
            Lines("seam", edges[seam], Size(0.024, 0.9, 3), "muted"),
        ],
        qubits=tiling.inside(places),
        diameters=np.full(code.n, DIAMETER),
        hues=study.get(hues.of_qubits),
        hollow=code.in_block("right"),
        checks={pauli: tiling.inside(points) for pauli, points in middles.items()},
        check_reach={"X": 0.2, "Z": 0.3},
        edges=edges,
        edge_qubits=source // 2,
        keys=[*BLOCK_KEYS, *([Key("seam", "line", "muted")] if twist else [])],
        caption=f"A torus, with {across} a step to the right and {down} a step down.{shift}"
        " Every check has the same shape.",
        box=box,
        period=(columns, rows),
        seam=-0.5 - tiling.seam,
        focus=-0.5 - ((rows // 2) if code.x_across else (rows - 1) // 2),
        is_toric=toric,
        halves=halves,
        crossings=crossings,
        tiling=tiling,
        middles=middles,
        reach=reach,
    )
