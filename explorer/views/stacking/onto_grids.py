"""In the product of two tables each orbit is an l × l square, whose diagonals are identified."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from core.algebra.gf2 import Matrix
from core.codes.constructions import as_group_product
from core.codes.logicals import PAULIS
from explorer.analysis.study import Study
from explorer.scenes.picture import (
    BLOCK_KEYS,
    Picture,
    Spots,
    orbit_keys,
    placed,
)
from explorer.scenes.scene import (
    Areas,
    Array,
    Layer,
    Marks,
    Size,
    rectangles,
)
from explorer.views import grids
from explorer.views.stacking.shared import PIP_KEY, SLID, band, blend, factor_titles, pips


def picture(study: Study, fold: float) -> Picture:
    code, end = study.code, study.get(grids.product_grid)
    assert code.factors
    if code.orbits is None:
        bounds, centres, radius = band(end.bounds, 0)
        caption = "With l = 1 there is no symmetry to divide by: the code is the plain product."
        backdrop = [*end.backdrop, *_factors(code.factors, centres, radius)]
        return replace(end, bounds=bounds, backdrop=backdrop, caption=caption)

    l, members = code.orbits.length, code.orbits.members
    product = as_group_product(code)
    assert product
    group = product.group
    # The copy at `down` in the second factor and `across` in the first is at their product.
    orbit, down, across = (index.ravel() for index in np.indices((len(members), l, l)))
    shift = np.array([group.right(group.word(g)) for g in range(l)])[across, down]
    owners = members[orbit, shift]
    cells = end.qubits[members]
    scale = (l + 1) / (np.ptp(cells[0], axis=0) + 1.6)
    corners = scale * (cells.min(axis=1) + cells.max(axis=1)) / 2 + np.array([1 - l, l - 1]) / 2
    poses = [corners[orbit] + np.column_stack([column, -down]) for column in (across, shift)]
    points = blend(fold, (0, SLID, 1), [*poses, end.qubits[owners]])
    (left, bottom), (right, top) = points.min(axis=0) - 1, points.max(axis=0) + 1
    bounds, centres, radius = band((left, bottom, right, top), fold)
    qubits, echoes = placed(Spots(owners, points), code.n)
    return Picture(
        code=code,
        bounds=bounds,
        backdrop=_factors(code.factors, centres, radius) if fold <= SLID else [],
        overlay=[pips(points[shift == 0], 1.6 * grids.DIAMETER)],
        qubits=qubits,
        echoes=echoes,
        diameters=end.diameters,
        hues=end.hues,
        hollow=end.hollow,
        checks={pauli: np.full_like(end.checks[pauli], np.nan) for pauli in PAULIS},
        check_reach={},
        shows_checks=False,
        keys=[*BLOCK_KEYS, *orbit_keys(code), PIP_KEY],
        caption=_caption(l, fold, cyclic=len(group.letters) == 1),
    )


def _caption(l: int, fold: float, *, cyclic: bool) -> str:
    if fold >= SLID / 2:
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


def _factors(factors: Sequence[Matrix], centres: Array, radius: float) -> list[Layer]:
    layers = factor_titles(centres, radius, ["a, written out", "b, written out"])
    for name, matrix, centre in zip("ab", factors, centres, strict=True):
        half = (np.array(matrix.shape[::-1]) - 1) / 2
        cell = 2 * radius / max(matrix.shape[0], 0.75 * matrix.shape[1])
        ones = centre + cell * (np.column_stack(matrix.nonzero()[::-1]) - half) * (1, -1)
        frame = np.concatenate([centre - cell * (half + 0.6), centre + cell * (half + 0.6)])
        layers += [
            Areas(f"{name}-frame", rectangles(frame), "panel"),
            Marks(f"{name}-ones", ones, Size(0.8 * cell, 1, 30), "square", "muted"),
        ]
    return layers
