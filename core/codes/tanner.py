"""Tanner codes: each row of I₀ becomes the checks of a local code on that row's ones."""

from dataclasses import dataclass

import numpy as np

from core import limits
from core.algebra import gf2, permutations
from core.algebra.gf2 import Indices, Matrix
from core.algebra.symmetric import SymmetricMatrix
from core.errors import InputError
from core.graphs.cayley import as_cayley


@dataclass(frozen=True, eq=False)
class TannerMatrix(SymmetricMatrix):
    """With r local checks, row v·r + a is check a at vertex v, and R = R₀⊗1."""

    base: SymmetricMatrix
    local: Matrix
    edge_at: Indices
    """edge_at[v, j] is the edge that takes column j of the local code at vertex v."""

    @property
    def underlying(self) -> SymmetricMatrix:
        return self.base


def tanner_matrix(base: SymmetricMatrix, local: Matrix) -> TannerMatrix:
    vertices, edges = base.i.shape
    checks = local.shape[0]
    limits.require_qubits(vertices * checks + edges)
    limits.require_ones(vertices * local.nnz)
    _require_degree(base, local.shape[1])
    _require_no_edge_inside_an_orbit(base)
    cayley = as_cayley(base)
    edge_at = cayley.edge_at if cayley else _carried_round(base)
    entries = local.tocoo()
    rows = np.arange(vertices)[:, None] * checks + entries.row
    return TannerMatrix(
        gf2.from_entries(rows, edge_at[:, entries.col], (vertices * checks, edges)),
        (base.row_map[:, None] * checks + np.arange(checks)).ravel(),
        base.column_map,
        base,
        local,
        edge_at,
    )


def _carried_round(base: SymmetricMatrix) -> Indices:
    """Assign columns in order on the first row of each orbit, and let the symmetry move them."""
    edge_at = np.array(base.i.indices, dtype=np.int64).reshape(base.i.shape[0], -1)
    for step in range(1, base.l):
        edge_at[base.row_orbits[:, step]] = base.column_map[edge_at[base.row_orbits[:, step - 1]]]
    return edge_at


def _require_degree(base: SymmetricMatrix, length: int) -> None:
    degrees = gf2.row_weights(base.i)
    if degrees.min() != degrees.max():
        raise InputError(
            f"A local code needs rows of equal weight, but row {degrees.argmin() + 1} of I has "
            f"weight {degrees.min()} and row {degrees.argmax() + 1} has weight {degrees.max()}."
        )
    if degrees[0] != length:
        raise InputError(
            f"The local code has length {length}, but each vertex has degree {degrees[0]}; "
            "it needs one column for each edge at a vertex."
        )


def _require_no_edge_inside_an_orbit(base: SymmetricMatrix) -> None:
    entries = base.i.tocoo()
    orbit = permutations.places(base.row_orbits)[0][entries.row]
    order = np.lexsort((orbit, entries.col))
    twice = np.flatnonzero((np.diff(entries.col[order]) == 0) & (np.diff(orbit[order]) == 0))
    if twice.size:
        a, b = order[twice[0] : twice[0] + 2]
        raise InputError(
            f"Edge {entries.col[a] + 1} joins vertices {entries.row[a] + 1} and "
            f"{entries.row[b] + 1}, which share an orbit. The review's Tanner construction "
            "allows no edge inside an orbit."
        )


def as_tanner(matrix: SymmetricMatrix) -> TannerMatrix | None:
    """Return the matrix if a local code was used to make it, and otherwise None."""
    return matrix if isinstance(matrix, TannerMatrix) else None
