"""Whether a code is really several codes side by side, however its checks were written down."""

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from core import limits
from core.algebra import gf2
from core.algebra.gf2 import Indices, Matrix
from core.codes.css import CSSCode

MAX_OVERLAPS = 20_000_000  # of an X check with a Z check on a qubit


def pieces(code: CSSCode) -> list[Indices]:
    """Return the finest sets of qubits such that the stabilizers have generators within one each.

    A check can join two pieces by being the sum of a check from each. A reduced basis has no such
    row, and a matrix falls apart exactly where its null space does. A code too large to reduce is
    split only where its own checks are.
    """
    # The true pieces are no coarser than the first of these, and no finer than the second.
    piece_of = _connected_columns(gf2.vstack(code.hx, code.hz))
    surely_joined = _connected_columns(_shared_pairs(code))
    is_in_doubt = surely_joined.max() > piece_of.max()
    if is_in_doubt and code.n <= limits.MAX_REDUCED_COLUMNS:
        reduced = gf2.vstack(gf2.null_space(code.hx).basis, gf2.null_space(code.hz).basis)
        piece_of = _connected_columns(reduced)

    qubits_by_piece = np.argsort(piece_of, kind="stable")
    piece_ends = np.cumsum(np.bincount(piece_of))
    return sorted(np.split(qubits_by_piece, piece_ends[:-1]), key=lambda qubits: qubits[0])


def _connected_columns(rows: Matrix) -> Indices:
    """Return a number from 0 for each column, shared by those that a chain of rows connects."""
    graph = sparse.block_array([[None, rows.T], [rows, None]])
    _, components = csgraph.connected_components(graph, directed=False)
    _, renumbered = np.unique(components[: rows.shape[1]], return_inverse=True)
    return renumbered


def _shared_pairs(code: CSSCode) -> Matrix:
    """Return a row for each pair of qubits that is all that an X check shares with a Z check.

    Such a pair lies in one piece, since the two checks must commute piece by piece. That settles
    most sparse codes with no row reduction.
    """
    if gf2.column_weights(code.hx) @ gf2.column_weights(code.hz) > MAX_OVERLAPS:
        return gf2.zeros(0, code.n)
    # Two qubits a and b follow from a + b and a² + b², which sparse products give for all pairs
    # of checks at once: (a − b)² = 2(a² + b²) − (a + b)².
    is_pair = _sums_over_shared_qubits(code, power=0) == 2
    sums = _sums_over_shared_qubits(code, power=1)[is_pair]
    sums_of_squares = _sums_over_shared_qubits(code, power=2)[is_pair]
    differences = np.sqrt(2 * sums_of_squares - sums**2).round().astype(np.int64)
    pairs = np.column_stack([sums - differences, sums + differences]) // 2 - 1
    rows = np.repeat(np.arange(len(pairs)), 2)
    return gf2.from_entries(rows, pairs, (len(pairs), code.n))


def _sums_over_shared_qubits(code: CSSCode, power: int) -> Indices:
    """Return Σ q^power over the shared qubits q of each X check and Z check that overlap.

    Qubits count from 1 here, so no sum is 0, and every power lists the same pairs of checks.
    """
    qubits = np.arange(1, code.n + 1, dtype=np.int64)
    sums = code.hx.multiply(qubits**power) @ code.hz.T
    return np.asarray(sums.tocsr().sorted_indices().data)
