"""A distance-balanced code as copies of the original, joined by the new qubits."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from core.codes.logicals import PAULIS, Pauli, other
from explorer.analysis.study import Study
from explorer.scenes.picture import CHECK_KEYS, NO_LINES, Picture, check_marks
from explorer.scenes.scene import Areas, Array, Key, Labels, Lines, Size, pixels, rectangles
from explorer.views import hues

_ASPECT = 0.9  # of a pane


@dataclass(frozen=True, eq=False, kw_only=True)
class Copies(Picture):
    original: Picture
    offsets: Array

    def reaches(self) -> dict[Pauli, float]:
        """The new checks have marks of their own, even where the original's have none."""
        return self.check_reach or dict.fromkeys(PAULIS, 0.4 * self.unit)

    def strokes(self, pauli: Pauli, support: Sequence[int]) -> Array:
        qubit, copy = np.divmod(np.array(support, dtype=np.int64), len(self.offsets))
        copied = qubit < self.original.code.n
        parts = [
            self.original.strokes(pauli, qubit[copied & (copy == c)].tolist()) + self.offsets[c]
            for c in np.unique(copy[copied])
        ]
        return np.concatenate([NO_LINES, *parts])


def _tiles(copies: int, joins: int, pitch: Array) -> tuple[Array, Array]:
    """Where the copies go, and the joins: in rows below them, or between two tall ones."""
    if (copies, joins) == (2, 1) and 3 * pitch[0] / _ASPECT < 2.2 * pitch[1]:
        return np.array([(0, 0), (2, 0)]) * pitch, np.array([(1, 0)]) * pitch

    def rows_of(columns: int) -> int:
        return math.ceil(copies / columns) + math.ceil(joins / columns)

    columns = min(
        range(1, copies + 1), key=lambda c: max(c * pitch[0] / _ASPECT, rows_of(c) * pitch[1])
    )

    def tiles(count: int, first_row: int) -> Array:
        row, column = np.divmod(np.arange(count), columns)
        centring = (columns - np.minimum(columns, count - row * columns)) / 2
        return np.asarray(np.column_stack([column + centring, -(first_row + row)]) * pitch)

    return tiles(copies, 0), tiles(joins, math.ceil(copies / columns))


def picture(study: Study, original: Picture) -> Copies:
    """A joining qubit sits where the check that it joins would be, in a tile of its own, and a
    new check where the qubit that it compares would be."""
    code = study.balancing
    assert code
    joins, copies = map(int, code.classical.shape)
    left, bottom, right, top = original.bounds
    size = np.array([right - left, top - bottom])
    pitch = size + np.array([0.1, 0.22]) * size.max()

    at_copies, at_joins = _tiles(copies, joins, pitch)
    offsets = np.concatenate([at_copies, at_joins])

    def tiled(points: Array, shifts: Array) -> Array:
        """Every point in every tile, in the order of the Kronecker product."""
        return np.asarray(
            (points[:, None] + shifts[(slice(None), *[None] * (points.ndim - 2))]).reshape(
                -1, *points.shape[1:]
            )
        )

    boost = code.boost
    joined = original.checks[boost][code.rows[boost]]
    spare = original.checks[other(boost)][code.rows[other(boost)]]
    new_checks = tiled(original.qubits, at_joins)
    new = len(joined) * joins
    centres = offsets + np.array([left + right, bottom + top]) / 2
    half = np.array([0, size[1] / 2])
    check, bit = code.classical.nonzero()
    starts, ends = centres[copies + check], centres[bit]
    beside = np.sign(ends - starts) * (size[0] / 2, 0)
    reach = np.where(starts[:, 1:] == ends[:, 1:], beside, half)
    titles = [f"Copy {c + 1}" for c in range(copies)]
    for j in range(joins):
        members = ", ".join(str(c + 1) for c in bit[check == j][:4])
        titles.append(f"Joins {members}" + ("…" if np.sum(check == j) > 4 else ""))
    boxes = np.tile(offsets, 2) + original.bounds
    lettering = Size(0.11 * size.max(), 6, 12.5)
    lattice = [layer for layer in original.backdrop if isinstance(layer, Lines)]
    return Copies(
        code=code,
        bounds=(
            left - 0.03 * size.max(),
            boxes[:, 1].min() - 0.16 * size.max(),
            boxes[:, 2].max() + 0.03 * size.max(),
            top + 0.16 * size.max(),
        ),
        backdrop=[
            Lines(
                "classical-checks",
                np.stack([starts + reach, ends - reach], 1),
                pixels(1.5),
                "line",
            ),
            Areas("tiles", rectangles(boxes), "panel"),
            *check_marks({other(boost): new_checks}, 0.6 * original.unit),
            *(replace(layer, points=tiled(layer.points, at_copies)) for layer in lattice),
            Labels(
                "copy-titles",
                centres[:copies] + half,
                titles[:copies],
                lettering,
                "muted",
                offset=(0, 0.75),
            ),
            Labels(
                "join-titles",
                centres[copies:] - half,
                titles[copies:],
                lettering,
                "muted",
                offset=(0, -0.85),
            ),
        ],
        qubits=np.concatenate([tiled(original.qubits, at_copies), tiled(joined, at_joins)]),
        diameters=np.concatenate(
            [np.repeat(original.diameters, copies), np.full(new, original.unit)]
        ),
        hues=study.get(hues.of_qubits),
        hollow=np.concatenate([np.repeat(original.hollow, copies), np.zeros(new, dtype=bool)]),
        checks={
            boost: tiled(joined, at_copies),
            other(boost): np.concatenate([tiled(spare, at_copies), new_checks]),
        },
        check_reach=original.check_reach,
        edges=tiled(original.edges, at_copies),
        edge_qubits=(original.edge_qubits[:, None] * copies + np.arange(copies)).ravel(),
        keys=[
            *original.keys,
            Key("joining qubit", "circle", "join"),
            CHECK_KEYS[PAULIS.index(other(boost))],
            Key("classical check", "line", "line"),
        ],
        caption=(
            f"One copy for each of the classical code's {copies} bits, joined through its checks."
        ),
        original=original,
        offsets=at_copies,
    )
