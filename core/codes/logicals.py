"""Paired bases of logical operators."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np

from core import limits
from core.algebra import gf2, permutations
from core.algebra.gf2 import Indices, Matrix
from core.algebra.symmetric import SymmetricMatrix

Pauli: TypeAlias = Literal["X", "Z"]
PAULIS: tuple[Pauli, Pauli] = ("X", "Z")


def other(pauli: Pauli) -> Pauli:
    return "Z" if pauli == "X" else "X"


@dataclass(frozen=True, eq=False)
class Logicals:
    """Row i of `x` anticommutes with row j of `z` only when i = j."""

    x: Matrix
    z: Matrix
    blocks: tuple[str, ...] | None = None
    """`left` or `right` for each logical qubit, where the review's block forms apply."""

    def of(self, pauli: Pauli) -> Matrix:
        return self.x if pauli == "X" else self.z


def general_logicals(hx: Matrix, hz: Matrix) -> Logicals:
    """A basis for any CSS code, by row reduction.

    The qubits split into pivots of H_X, pivots of H_Z and k free ones. Each X operator avoids the
    first kind and each Z operator the second, so they can meet only on their own free qubit.
    """
    n = hx.shape[1]
    x_pivots = gf2.independent_rows(gf2.mod2(hx.T))
    x_qubits = np.setdiff1d(np.arange(n), x_pivots)
    x, free = gf2.null_space(hz[:, x_qubits])
    z_qubits = np.concatenate([x_qubits[free], x_pivots])
    z, _ = gf2.null_space(hx[:, z_qubits])
    return Logicals(_spread(x, x_qubits[:, None], n), _spread(z, z_qubits[:, None], n))


def folded_logicals(
    matrix: SymmetricMatrix, left: tuple[Matrix, Indices], right: tuple[Matrix, Indices]
) -> Logicals:
    """A basis for f = 1 + x, from the null spaces of Īᵀ (`left`) and Ī (`right`).

    For odd l these are the review's: a null vector spread over whole orbits, paired with the
    single orbit at its pivot. For even l those two commute, so the null vector is lifted to one
    qubit of each orbit instead, and closed up by arcs in the other block.
    """
    rows, columns = matrix.i.shape
    n = rows + columns
    left_orbits, right_orbits = matrix.row_orbits, matrix.column_orbits + rows
    x_left = gf2.from_supports(list(left_orbits[left[1]]), n)
    z_right = gf2.from_supports(list(right_orbits[right[1]]), n)
    if matrix.l % 2:
        return Logicals(
            gf2.vstack(x_left, _spread(right[0], right_orbits, n)),
            gf2.vstack(_spread(left[0], left_orbits, n), z_right),
            ("left",) * len(left[1]) + ("right",) * len(right[1]),
        )
    u = _spread(left[0], matrix.row_orbits[:, :1], rows)
    v = _spread(right[0], matrix.column_orbits[:, :1], columns)
    z_left = gf2.hstack(u, _arcs(gf2.mod2(u @ matrix.i), matrix.column_orbits, lead=0))
    x_right = gf2.hstack(_arcs(gf2.mod2(v @ matrix.i.T), matrix.row_orbits, lead=1), v)
    z_left = gf2.mod2(z_left + gf2.mod2(z_left @ x_right.T) @ z_right)
    return Logicals(gf2.vstack(x_left, x_right), gf2.vstack(z_left, z_right))


def _spread(vectors: Matrix, targets: Indices, width: int) -> Matrix:
    """Replace each 1 in column j by ones at all of targets[j]."""
    limits.require_logical_ones(vectors.nnz * targets.shape[1])
    entries = vectors.tocoo()
    rows = np.repeat(entries.row, targets.shape[1])
    return gf2.from_entries(rows, targets[entries.col], (vectors.shape[0], width))


def _arcs(ends: Matrix, orbits: Indices, lead: int) -> Matrix:
    """Join each row's ones in pairs, the short way round their orbits.

    This solves (1 + C)v = ends with lead 0, and (1 + R)u = ends with lead 1.
    """
    l = orbits.shape[1]
    entries = ends.tocoo()
    orbit, step = (place[entries.col] for place in permutations.places(orbits))
    order = np.lexsort((step, orbit, entries.row))
    first, second = order[::2], order[1::2]
    gap = step[second] - step[first]
    start = np.where(2 * gap <= l, step[first], step[second]) + lead
    length = np.minimum(gap, l - gap)
    limits.require_logical_ones(int(length.sum()))
    arc = np.repeat(np.arange(len(first)), length)
    along = np.arange(len(arc)) - (np.cumsum(length) - length)[arc]
    columns = orbits[orbit[first][arc], (start[arc] + along) % l]
    return gf2.from_entries(entries.row[first][arc], columns, ends.shape)
