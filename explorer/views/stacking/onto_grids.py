"""In the product of two tables each orbit is an l × l square, whose diagonals are identified."""

from dataclasses import replace

import numpy as np

from core.codes.product import GeneralProduct
from core.codes.structure import Orbits
from explorer.analysis.study import Study
from explorer.scenes import legend
from explorer.scenes.geometry import bounding_box, rectangles
from explorer.scenes.look import Look
from explorer.scenes.picture import Picture
from explorer.scenes.places import Places, Spots, first_spots_and_repeats, unplaced_checks
from explorer.scenes.scene import Areas, Array, Layer, Marks, Size
from explorer.views.lattices import grids
from explorer.views.stacking.shared import (
    DOT_KEY,
    LINED_UP,
    Header,
    blend,
    factor_titles,
    header_above,
    tracking_dots,
)

_CELL_ALLOWANCE = 1.6  # what a cell of the code's grid takes, beyond the span of its qubits
_DOT_DIAMETER = 1.6 * grids.DIAMETER
_FACTOR_ASPECT = 0.75  # the height over the width of the room for a factor's matrix
_FRAME_PADDING = 0.6
_ONE_SIZE = 0.8


def stacking_picture(study: Study, code: GeneralProduct, fold: float) -> Picture:
    """Return the product of two tables, on its way to being the code's grid."""
    stacked = study.get(grids.product_grid, code)
    if code.orbits is None:
        return _with_nothing_to_stack(code, stacked)

    copies, element = _copies(code, code.orbits, stacked.qubits, fold)
    header = header_above(bounding_box(copies.points, margin=1), fold)
    qubits, repeats = first_spots_and_repeats(copies, code.n)
    return Picture(
        places=Places(
            code=code,
            bounds=header.bounds,
            qubits=qubits,
            repeats=repeats,
            diameters=stacked.places.diameters,
            checks=unplaced_checks(code),
            shows_checks=False,
        ),
        look=Look(
            hues=stacked.look.hues,
            hollow=stacked.look.hollow,
            backdrop=_factors(code, header) if fold <= LINED_UP else [],
            foreground=[tracking_dots(copies.points[element == 0], _DOT_DIAMETER)],
        ),
        keys=[*legend.BLOCKS, *legend.orbit_keys(code), DOT_KEY],
        caption=_caption(code.orbits.length, fold, cyclic=len(code.group.letters) == 1),
    )


def _with_nothing_to_stack(code: GeneralProduct, grid: Picture) -> Picture:
    """Return the grid of a product over the trivial group, with its factors above it."""
    header = header_above(grid.bounds, 0)
    return replace(
        grid,
        places=replace(grid.places, bounds=header.bounds),
        look=replace(grid.look, backdrop=[*grid.look.backdrop, *_factors(code, header)]),
        caption="With l = 1 there is no symmetry to divide by: the code is the plain product.",
    )


def _copies(
    code: GeneralProduct, orbits: Orbits, destinations: Array, fold: float
) -> tuple[Spots, Array]:
    """Return where every copy of every qubit is, and the group element of each one's qubit."""
    group = code.group
    l = orbits.length
    # The copy at `down` in the second factor and `across` in the first is at their product.
    orbit, down, across = np.indices((len(orbits), l, l)).reshape(3, -1)
    multiplication = np.array([group.right(group.word(g)) for g in range(l)])
    element = multiplication[across, down]
    owners = orbits.members[orbit, element]

    # Each orbit's square is centred on its cell of the grid, once that is enlarged to hold it.
    cells = destinations[orbits.members]
    enlargement = (l + 1) / (np.ptp(cells[0], axis=0) + _CELL_ALLOWANCE)
    centres = enlargement * (cells.min(axis=1) + cells.max(axis=1)) / 2
    top_left = (centres + np.array([1 - l, l - 1]) / 2)[orbit]
    as_product = top_left + np.column_stack([across, -down])
    lined_up = top_left + np.column_stack([element, -down])
    points = blend(fold, (0, LINED_UP, 1), [as_product, lined_up, destinations[owners]])
    return Spots(owners, points), element


def _caption(l: int, fold: float, *, cyclic: bool) -> str:
    """Return what to say at a stage of the stacking."""
    if fold >= LINED_UP / 2:
        return (
            f"With each qubit's copies slid into a column, a square's {l} rows are alike, and"
            " stack."
        )
    if cyclic:
        return f"Each orbit is a {l} × {l} square of the product. Along a diagonal it is one qubit."
    return (
        f"Each {l} × {l} square is the group's multiplication table: the pair (g, h) is the"
        " qubit g·h."
    )


def _factors(code: GeneralProduct, header: Header) -> list[Layer]:
    """Draw the two tables as matrices of ones."""
    layers = factor_titles(header, ["a, written out", "b, written out"])
    for name, matrix, centre in zip("ab", code.factors, header.centres, strict=True):
        height, width = matrix.shape
        rows, columns = matrix.nonzero()
        middle = np.array([width - 1, height - 1]) / 2
        cell = 2 * header.radius / max(height, _FACTOR_ASPECT * width)
        ones = centre + cell * (np.column_stack([columns, rows]) - middle) * (1, -1)
        to_corner = cell * (middle + _FRAME_PADDING)
        frame = np.concatenate([centre - to_corner, centre + to_corner])
        layers += [
            Areas(f"{name}-frame", rectangles(frame), "panel"),
            Marks(
                f"{name}-ones", ones, Size(_ONE_SIZE * cell, least=1, most=30), "square", "muted"
            ),
        ]
    return layers
