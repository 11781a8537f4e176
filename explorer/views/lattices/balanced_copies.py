"""A distance-balanced code as copies of the original, joined by the new qubits.

There is a tile for each copy, and a tile for each check of the classical code, called a join. In a
join, a new qubit sits where the check that it joins would be, and a new check where the qubit that
it compares would be.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from core.codes.balancing import DistanceBalanced
from core.codes.logicals import PAULIS, Pauli, other_pauli
from explorer.analysis.study import Study
from explorer.model.spellings import Window
from explorer.scenes import legend
from explorer.scenes.geometry import NO_LINES, rectangles
from explorer.scenes.look import Look, check_marks
from explorer.scenes.painter import Painter
from explorer.scenes.picker import Picker
from explorer.scenes.picture import Picture
from explorer.scenes.places import Places
from explorer.scenes.scene import Areas, Array, Key, Labels, Layer, Lines, Size, pixels
from explorer.views import hues

_PANE_ASPECT = 0.9
_HEIGHT_OF_TWO_ROWS = 2.2  # in tiles, with a little in favour of one row
_MAX_COPIES_IN_TITLE = 4
_CLASSICAL_CHECK_WIDTH = pixels(1.5)

# These are shares of a tile's longer side.
_TILE_GAPS = np.array([0.1, 0.22])
_SIDE_MARGIN = 0.03
_TITLE_MARGIN = 0.16
_TITLE_HEIGHT = 0.11

# These are in qubits' diameters.
_NEW_CHECK_SIZE = 0.6
_NEW_CHECK_REACH = 0.4


class _Tiles(NamedTuple):
    """The shifts that take the original's picture to each tile."""

    copies: Array
    joins: Array


@dataclass(frozen=True, eq=False)
class CopiesPainter(Painter):
    """Draws an operator's band on each copy, as the original's picture would."""

    original: Picture
    shifts: Array

    def operator_path(self, places: Places, pauli: Pauli, support: Sequence[int]) -> Array:
        original = self.original
        qubits, copies = np.divmod(np.array(support, dtype=np.int64), len(self.shifts))
        is_copied = qubits < original.code.n
        paths = [NO_LINES]
        for copy in np.unique(copies[is_copied]):
            in_copy = qubits[is_copied & (copies == copy)].tolist()
            path = original.painter.operator_path(original.places, pauli, in_copy)
            paths.append(path + self.shifts[copy])
        return np.concatenate(paths)


def copies_picture(study: Study, code: DistanceBalanced, original: Picture) -> Picture:
    """Return a balanced code as tiles, given the lattice of the code from which it was made."""
    join_count, copy_count = map(int, code.classical.shape)
    size = _size_of(original.bounds)
    tiles = _arranged(copy_count, join_count, size + _TILE_GAPS * size.max())
    boxes = np.tile(np.concatenate(tiles), 2) + original.bounds
    places = _places(code, original.places, tiles, boxes)

    new_type = other_pauli(code.boost)
    new_checks = {new_type: _tiled(original.qubits, tiles.joins)}
    lattice = [layer for layer in original.look.backdrop if isinstance(layer, Lines)]
    left, bottom, right, top = original.bounds
    middle = np.array([left + right, bottom + top]) / 2
    centres = _Tiles(tiles.copies + middle, tiles.joins + middle)
    backdrop = [
        _classical_checks(code, centres, size),
        Areas("tiles", rectangles(boxes), "panel"),
        *check_marks(new_checks, _NEW_CHECK_SIZE * original.places.typical_diameter),
        *(replace(layer, points=_tiled(layer.points, tiles.copies)) for layer in lattice),
        *_titles(code, centres, size),
    ]
    hollow = np.zeros(code.n, dtype=bool)
    hollow[: original.code.n * copy_count] = np.repeat(original.look.hollow, copy_count)

    # The new checks have marks of their own, even where the original's have none.
    usual_reach = dict.fromkeys(PAULIS, _NEW_CHECK_REACH * places.typical_diameter)
    return Picture(
        places=places,
        look=Look(hues=study.get(hues.qubit_hues), hollow=hollow, backdrop=backdrop),
        painter=CopiesPainter(original, tiles.copies),
        picker=Picker(check_reach=original.picker.check_reach or usual_reach),
        keys=[
            *original.keys,
            legend.JOINING_QUBIT,
            legend.CHECKS[new_type],
            Key("classical check", "line", "line"),
        ],
        caption=(
            f"One copy for each of the classical code's {copy_count} bits,"
            " joined through its checks."
        ),
    )


def _size_of(box: Window) -> Array:
    left, bottom, right, top = box
    return np.array([right - left, top - bottom])


def _arranged(copy_count: int, join_count: int, pitch: Array) -> _Tiles:
    """Put the copies in rows with the joins below them, or one join between two tall copies."""
    width, height = pitch
    fits_one_row = 3 * width / _PANE_ASPECT < _HEIGHT_OF_TWO_ROWS * height
    if (copy_count, join_count) == (2, 1) and fits_one_row:
        return _Tiles(np.array([(0, 0), (2, 0)]) * pitch, np.array([(1, 0)]) * pitch)

    def extent(columns: int) -> float:
        rows = math.ceil(copy_count / columns) + math.ceil(join_count / columns)
        return float(max(columns * width / _PANE_ASPECT, rows * height))

    columns = min(range(1, copy_count + 1), key=extent)

    def in_centred_rows(count: int, first_row: int) -> Array:
        row, column = np.divmod(np.arange(count), columns)
        indent = (columns - np.minimum(columns, count - row * columns)) / 2
        return np.asarray(np.column_stack([column + indent, -(first_row + row)]) * pitch)

    rows_of_copies = math.ceil(copy_count / columns)
    return _Tiles(in_centred_rows(copy_count, 0), in_centred_rows(join_count, rows_of_copies))


def _tiled(shapes: Array, shifts: Array) -> Array:
    """Return every point or line in every tile, in the order of the Kronecker product."""
    shifts = shifts if shapes.ndim == 2 else shifts[:, None]
    return np.asarray((shapes[:, None] + shifts).reshape(-1, *shapes.shape[1:]))


def _places(code: DistanceBalanced, original: Places, tiles: _Tiles, boxes: Array) -> Places:
    """Return where the balanced code's qubits and checks are. `boxes` holds each tile's."""
    copy_count = len(tiles.copies)
    joined_type = code.boost
    new_type = other_pauli(code.boost)
    joined_checks = original.checks[joined_type][code.rows[joined_type]]
    other_checks = original.checks[new_type][code.rows[new_type]]
    joining_qubits = _tiled(joined_checks, tiles.joins)
    new_checks = _tiled(original.qubits, tiles.joins)

    left, _, _, top = original.bounds
    side = _size_of(original.bounds).max()
    return Places(
        code=code,
        bounds=(
            left - _SIDE_MARGIN * side,
            boxes[:, 1].min() - _TITLE_MARGIN * side,
            boxes[:, 2].max() + _SIDE_MARGIN * side,
            top + _TITLE_MARGIN * side,
        ),
        qubits=np.concatenate([_tiled(original.qubits, tiles.copies), joining_qubits]),
        diameters=np.concatenate(
            [
                np.repeat(original.diameters, copy_count),
                np.full(len(joining_qubits), original.typical_diameter),
            ]
        ),
        checks={
            joined_type: _tiled(joined_checks, tiles.copies),
            new_type: np.concatenate([_tiled(other_checks, tiles.copies), new_checks]),
        },
        checks_share_places=original.checks_share_places,
        edges=_tiled(original.edges, tiles.copies),
        edge_qubits=(original.edge_qubits[:, None] * copy_count + np.arange(copy_count)).ravel(),
    )


def _classical_checks(code: DistanceBalanced, centres: _Tiles, size: Array) -> Lines:
    """Draw a line from the rim of each join to the rim of each copy that it joins."""
    joins, copies = code.classical.nonzero()
    starts = centres.joins[joins]
    ends = centres.copies[copies]
    width, height = size
    to_side = np.sign(ends - starts) * (width / 2, 0)
    to_top = np.array([0, height / 2])
    is_level = starts[:, 1:] == ends[:, 1:]
    to_rim = np.where(is_level, to_side, to_top)
    lines = np.stack([starts + to_rim, ends - to_rim], axis=1)
    return Lines("classical-checks", lines, _CLASSICAL_CHECK_WIDTH, "line")


def _titles(code: DistanceBalanced, centres: _Tiles, size: Array) -> list[Layer]:
    """Write a title above each copy, and below each join."""
    copy_titles = [f"Copy {copy + 1}" for copy in range(len(centres.copies))]
    joins, copies = code.classical.nonzero()
    join_titles = []
    for join in range(len(centres.joins)):
        joined = copies[joins == join]
        listed = ", ".join(str(copy + 1) for copy in joined[:_MAX_COPIES_IN_TITLE])
        ellipsis = "…" if len(joined) > _MAX_COPIES_IN_TITLE else ""
        join_titles.append(f"Joins {listed}{ellipsis}")

    to_top = np.array([0, size[1] / 2])
    height = Size(_TITLE_HEIGHT * size.max(), least=6, most=12.5)
    above = centres.copies + to_top
    below = centres.joins - to_top
    return [
        Labels("copy-titles", above, copy_titles, height, "muted", offset=(0, 0.75)),
        Labels("join-titles", below, join_titles, height, "muted", offset=(0, -0.85)),
    ]
