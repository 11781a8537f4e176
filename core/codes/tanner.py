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
    """The checks of a local code at every vertex of a graph.

    With r local checks, row v·r + a is check a at vertex v, and R = R₀⊗1.
    """

    base: SymmetricMatrix
    """I₀, whose rows are the vertices and whose columns are the edges."""
    local: Matrix
    edge_at: Indices
    """edge_at[v, j] is the edge that takes column j of the local code at vertex v."""

    @property
    def underlying(self) -> SymmetricMatrix:
        return self.base


def as_tanner(matrix: SymmetricMatrix) -> TannerMatrix | None:
    """Return the matrix if a local code was used to make it, and otherwise None."""
    return matrix if isinstance(matrix, TannerMatrix) else None


def tanner_matrix(base: SymmetricMatrix, local: Matrix) -> TannerMatrix:
    """Return the matrix that applies the local code's checks to the edges at each vertex."""
    vertex_count, edge_count = base.i.shape
    local_checks, local_length = local.shape
    limits.require_qubits(vertex_count * local_checks + edge_count)
    limits.require_ones(vertex_count * local.nnz)
    _require_degree(base, local_length)
    _require_no_edge_inside_an_orbit(base)

    cayley = as_cayley(base)
    edge_at = cayley.edge_at if cayley else _symmetric_edge_order(base)
    # These two arrays have a row for each vertex, and a column for each 1 of the local code.
    ones = local.tocoo()
    rows = np.arange(vertex_count)[:, None] * local_checks + ones.row
    columns = edge_at[:, ones.col]
    return TannerMatrix(
        i=gf2.from_entries(rows, columns, (vertex_count * local_checks, edge_count)),
        row_map=(base.row_map[:, None] * local_checks + np.arange(local_checks)).ravel(),
        column_map=base.column_map,
        base=base,
        local=local,
        edge_at=edge_at,
    )


def _symmetric_edge_order(base: SymmetricMatrix) -> Indices:
    """Return an order for the edges at each vertex that the symmetry preserves.

    The first vertex of each orbit takes its edges in ascending order, and the symmetry carries that
    order round to the others.
    """
    edge_at = np.array(base.i.indices, dtype=np.int64).reshape(base.i.shape[0], -1)
    for step in range(1, base.l):
        edges_one_step_back = edge_at[base.row_orbits[:, step - 1]]
        edge_at[base.row_orbits[:, step]] = base.column_map[edges_one_step_back]
    return edge_at


def _require_degree(base: SymmetricMatrix, length: int) -> None:
    """Refuse a graph unless each vertex has as many edges as the local code has bits."""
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
    """Refuse a graph in which an edge has two ends in one orbit of vertices."""
    ones = base.i.tocoo()
    orbit = permutations.places(base.row_orbits).orbit[ones.row]
    # Sorted by edge and then by orbit, two such ends are next to each other.
    order = np.lexsort((orbit, ones.col))
    same_edge = np.diff(ones.col[order]) == 0
    same_orbit = np.diff(orbit[order]) == 0
    repeats = np.flatnonzero(same_edge & same_orbit)
    if repeats.size:
        first, second = order[repeats[0]], order[repeats[0] + 1]
        raise InputError(
            f"Edge {ones.col[first] + 1} joins vertices {ones.row[first] + 1} and "
            f"{ones.row[second] + 1}, which share an orbit. The review's Tanner construction "
            "allows no edge inside an orbit."
        )
