"""Paired bases of logical operators."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np

from core import limits
from core.algebra import gf2, permutations
from core.algebra.gf2 import Indices, Matrix, NullSpace
from core.algebra.symmetric import SymmetricMatrix

Pauli: TypeAlias = Literal["X", "Z"]
PAULIS: tuple[Pauli, Pauli] = ("X", "Z")


def other_pauli(pauli: Pauli) -> Pauli:
    """Return Z for X, and X for Z."""
    return "Z" if pauli == "X" else "X"


@dataclass(frozen=True, eq=False)
class Logicals:
    """An X and a Z operator for each logical qubit, one to a row.

    Row i of `x` anticommutes with row j of `z` only when i = j.
    """

    x: Matrix
    z: Matrix
    blocks: tuple[str, ...] | None = None
    """`left` or `right` for each logical qubit, where the review's block forms apply."""

    def of(self, pauli: Pauli) -> Matrix:
        """Return the operators of one type."""
        return self.x if pauli == "X" else self.z


def general_logicals(hx: Matrix, hz: Matrix) -> Logicals:
    """Return a basis for any CSS code, by row reduction.

    The qubits split into pivots of H_X, pivots of H_Z and k free ones. Each X operator avoids the
    first kind and each Z operator the second, so they can meet only on their own free qubit.
    """
    n = hx.shape[1]
    x_pivots = gf2.independent_rows(gf2.mod2(hx.T))
    x_qubits = np.setdiff1d(np.arange(n), x_pivots)
    x_operators = gf2.null_space(hz[:, x_qubits])
    free_qubits = x_qubits[x_operators.pivots]
    z_qubits = np.concatenate([free_qubits, x_pivots])
    z_operators = gf2.null_space(hx[:, z_qubits])
    return Logicals(
        x=_spread(x_operators.basis, x_qubits[:, None], n),
        z=_spread(z_operators.basis, z_qubits[:, None], n),
    )


def folded_logicals(matrix: SymmetricMatrix, left: NullSpace, right: NullSpace) -> Logicals:
    """Return a basis for Definition 1 with f = 1 + x, from ker Īᵀ (`left`) and ker Ī (`right`).

    Each null vector gives one logical qubit. One of its operators is the single orbit at the
    vector's pivot: X for a vector of `left`, and Z for one of `right`.

    For odd l the other is the review's: the null vector spread over whole orbits. For even l those
    two would commute, so the null vector is put on one qubit of each orbit instead, and the checks
    that it then violates are joined in pairs by arcs in the other block.
    """
    rows, columns = matrix.i.shape
    n = rows + columns
    left_orbits = matrix.row_orbits
    right_orbits = matrix.column_orbits + rows
    x_left = gf2.from_supports(list(left_orbits[left.pivots]), n)
    z_right = gf2.from_supports(list(right_orbits[right.pivots]), n)

    if matrix.l % 2 == 1:
        x_right = _spread(right.basis, right_orbits, n)
        z_left = _spread(left.basis, left_orbits, n)
        blocks = ("left",) * len(left.pivots) + ("right",) * len(right.pivots)
        return Logicals(gf2.vstack(x_left, x_right), gf2.vstack(z_left, z_right), blocks)

    u = _spread(left.basis, matrix.row_orbits[:, :1], rows)
    v = _spread(right.basis, matrix.column_orbits[:, :1], columns)
    z_left = gf2.hstack(u, _arcs(gf2.mod2(u @ matrix.i), matrix.column_orbits, offset=0))
    x_right = gf2.hstack(_arcs(gf2.mod2(v @ matrix.i.T), matrix.row_orbits, offset=1), v)
    # Where a left Z anticommutes with a right X, adding that X's partner makes them commute.
    anticommuting = gf2.mod2(z_left @ x_right.T)
    z_left = gf2.mod2(z_left + anticommuting @ z_right)
    return Logicals(gf2.vstack(x_left, x_right), gf2.vstack(z_left, z_right))


def _spread(vectors: Matrix, targets: Indices, width: int) -> Matrix:
    """Return the vectors with each 1 in column j replaced by ones at all of targets[j]."""
    targets_per_one = targets.shape[1]
    limits.require_logical_ones(vectors.nnz * targets_per_one)
    ones = vectors.tocoo()
    rows = np.repeat(ones.row, targets_per_one)
    return gf2.from_entries(rows, targets[ones.col], (vectors.shape[0], width))


def _arcs(ends: Matrix, orbits: Indices, offset: int) -> Matrix:
    """Return, for each row of `ends`, arcs that join its ones in pairs round their orbits.

    An arc starts `offset` steps after one of its pair, and goes the short way. This solves
    (1 + C)v = ends with offset 0, and (1 + R)u = ends with offset 1.
    """
    l = orbits.shape[1]
    ones = ends.tocoo()
    places = permutations.places(orbits)
    orbit = places.orbit[ones.col]
    step = places.step[ones.col]

    # A row has an even number of ones in each orbit, so sorting puts each beside its partner.
    order = np.lexsort((step, orbit, ones.row))
    first, second = order[::2], order[1::2]
    gaps = step[second] - step[first]
    starts = np.where(2 * gaps <= l, step[first], step[second]) + offset
    lengths = np.minimum(gaps, l - gaps)
    limits.require_logical_ones(int(lengths.sum()))

    # The arrays below have an entry for each point of each arc.
    arc = np.repeat(np.arange(len(lengths)), lengths)
    points_before_arc = np.cumsum(lengths) - lengths
    steps_along_arc = np.arange(len(arc)) - points_before_arc[arc]
    rows = ones.row[first][arc]
    columns = orbits[orbit[first][arc], (starts[arc] + steps_along_arc) % l]
    return gf2.from_entries(rows, columns, ends.shape)
