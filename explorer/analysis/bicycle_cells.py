"""Where a bicycle code's qubits and checks lie on the plane that its torus tiles.

Crossings are X checks and faces Z checks. One block of qubits lies on the upright edges and the
other on the level ones, each shifted so that as much as possible of a check is the toric code's.
Its other terms are long arms. A position is (across, down), in cells.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.algebra.groups import Plane
from core.codes.logicals import Pauli
from core.codes.product import GeneralProduct
from core.codes.structure import Torus
from explorer.analysis.study import Study
from explorer.model.targets import Check

Array = NDArray[np.float64]

TILE_CUT = 0.25
"""How far before its first cell a tile starts, so that its sides are clear of every mark."""
TILE_MARGIN = 0.5
"""How far past the torus its picture reaches, which is enough for one ring of repeats."""

_ACROSS, _DOWN = np.eye(2)


class BicycleCode(NamedTuple):
    """A product of two polynomials in two commuting generators, with its parts to hand."""

    code: GeneralProduct
    shape: Torus
    plane: Plane
    terms: tuple[list[int], list[int]]


def bicycle_code_of(study: Study) -> BicycleCode | None:
    """Return the code as a bicycle code, or None if it is no product of polynomials on a torus."""
    code = study.group_product
    if code and code.torus and code.group.plane and code.terms:
        return BicycleCode(code, code.torus, code.group.plane, code.terms)
    return None


def _shortest(shape: Torus, steps: Array) -> Array:
    """Return the shortest steps that end where these do. Half-way round goes forwards."""
    columns, rows, twist = shape
    laps = np.arange(2, -3, -1)[:, None]
    options = steps[:, None] + laps * np.array([-twist, rows])
    options[..., 0] = columns / 2 - (columns / 2 - options[..., 0]) % columns
    best = np.linalg.norm(options, axis=-1).round(6).argmin(axis=1)
    return np.asarray(options[np.arange(len(steps)), best])


class _Alignment(NamedTuple):
    """How one block of qubits is laid on the edges."""

    direction: Array
    """The way in which its edges run."""
    offset: Array
    """What is taken from a qubit's cell, to give its place."""
    is_paired: bool
    """Whether two of a check's qubits are then on either side of it, as in the toric code."""


def _aligned(shape: Torus, terms: Array, direction: Array) -> _Alignment:
    """Centre a block between two terms that are one step apart in a direction, if there are two."""
    for term in terms:
        if np.all(_shortest(shape, terms - term - direction) == 0, axis=1).any():
            return _Alignment(direction, term + direction / 2, is_paired=True)
    first = terms[0] if len(terms) else 0
    return _Alignment(direction, first + direction / 2, is_paired=False)


def _best_alignments(shape: Torus, a: Array, b: Array) -> tuple[_Alignment, _Alignment]:
    """Return an alignment for each block, one upright and one level, that pairs the most terms."""
    choices = [
        (_aligned(shape, a, _DOWN), _aligned(shape, b, _ACROSS)),
        (_aligned(shape, a, _ACROSS), _aligned(shape, b, _DOWN)),
    ]
    return max(choices, key=lambda blocks: sum(block.is_paired for block in blocks))


class Cells(NamedTuple):
    """Where a bicycle code's qubits and checks are on the plane."""

    qubits: Array
    edge_directions: Array
    """The way in which each qubit's edge runs."""
    checks: dict[Pauli, Array]
    arm_steps: Array
    """From an X check to each of its qubits. A Z check's arms are these, reversed."""
    is_toric: bool
    """Whether every check is a crossing's or a face's four edges."""


def cells_of(bicycle: BicycleCode) -> Cells:
    """Return a bicycle code laid on the plane, with a cell for each element of the group."""
    code, shape, plane, (a_terms, b_terms) = bicycle
    cells = (plane.exponents if code.x_across else plane.exponents[:, ::-1]).astype(float)
    left, right = _best_alignments(shape, cells[a_terms], cells[b_terms])
    arm_steps = _shortest(
        shape, np.concatenate([cells[a_terms] - left.offset, cells[b_terms] - right.offset])
    )
    return Cells(
        qubits=np.concatenate([cells - left.offset, cells - right.offset]),
        edge_directions=np.repeat([left.direction, right.direction], len(cells), axis=0),
        checks={"X": cells, "Z": cells - (left.offset + right.offset)},
        arm_steps=arm_steps,
        is_toric=len(arm_steps) == 4 and left.is_paired and right.is_paired,
    )


def has_long_arms(bicycle: BicycleCode) -> bool:
    """Return whether a code's checks are other than the toric code's."""
    return any(bicycle.terms) and not cells_of(bicycle).is_toric


def in_first_tile(shape: Torus, points: Array) -> Array:
    """Return the points of the first tile, which is the torus itself, that some points repeat."""
    columns, rows, twist = shape
    laps, down = np.divmod(points[..., 1] + TILE_CUT, rows)
    across = (points[..., 0] + TILE_CUT + laps * twist) % columns
    return np.asarray(np.stack([across, down], axis=-1) - TILE_CUT)


def _long_armed_cells(study: Study) -> Cells | None:
    """Return the code's cells if it is a bicycle code with long arms."""
    bicycle = bicycle_code_of(study)
    return cells_of(bicycle) if bicycle and has_long_arms(bicycle) else None


def check_that_fits(study: Study, qubit: int) -> Check | None:
    """Return the nearest check on a qubit that is whole in the picture of a long-armed torus.

    It is None if the code has no such picture, or if every check on the qubit reaches out of it.
    """
    cells = study.get(_long_armed_cells)
    shape = study.code.torus
    if cells is None or shape is None:
        return None
    first_corner = -TILE_CUT - TILE_MARGIN
    last_corner = np.array([shape.columns, shape.rows]) - TILE_CUT + TILE_MARGIN
    spot = in_first_tile(shape, cells.qubits[qubit])
    arms: dict[Pauli, Array] = {"Z": -cells.arm_steps, "X": cells.arm_steps}

    fitting = []
    for pauli, steps in arms.items():
        rows = list(study.code.checks_on(pauli, qubit))
        own_hubs = in_first_tile(shape, cells.checks[pauli][rows])
        hubs = spot - steps
        tips = hubs[:, None] + steps
        fits = ((tips > first_corner) & (tips < last_corner)).all(axis=(1, 2))
        for hub, on_torus in zip(hubs[fits], in_first_tile(shape, hubs[fits]), strict=True):
            # Only the arms that end in the qubit's own block lead back to a hub.
            for index in np.flatnonzero((own_hubs == on_torus).all(axis=1)).tolist():
                fitting.append((float(np.linalg.norm(hub - spot)), Check(pauli, rows[index])))
    return min(fitting, key=lambda option: option[0])[1] if fitting else None
