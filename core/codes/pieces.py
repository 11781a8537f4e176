"""Whether a code is really several codes side by side, however its checks were written down."""

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from core import limits
from core.algebra import gf2
from core.algebra.gf2 import Indices, Matrix
from core.codes.css import CSSCode

MAX_OVERLAPS = 20_000_000


def pieces(code: CSSCode) -> list[Indices]:
    """The finest sets of qubits such that the stabilizers have generators within one set each.

    A check can join two pieces by being the sum of a check from each. A reduced basis has no such
    row, and a matrix falls apart exactly where its null space does. A code too large to reduce is
    split only where its own checks are.
    """
    piece = _joined_by(gf2.vstack(code.hx, code.hz))
    tied = _joined_by(_shared_pairs(code))
    if tied.max() > piece.max() and code.n <= limits.MAX_REDUCED_COLUMNS:
        piece = _joined_by(gf2.vstack(gf2.null_space(code.hx)[0], gf2.null_space(code.hz)[0]))
    found = np.split(np.argsort(piece, kind="stable"), np.cumsum(np.bincount(piece))[:-1])
    return sorted(found, key=lambda qubits: qubits[0])


def _joined_by(rows: Matrix) -> Indices:
    """A number for each column, shared by columns that some chain of rows connects."""
    graph = sparse.block_array([[None, rows.T], [rows, None]])
    numbers = csgraph.connected_components(graph, directed=False)[1]
    return np.unique(numbers[: rows.shape[1]], return_inverse=True)[1]


def _shared_pairs(code: CSSCode) -> Matrix:
    """Each pair of qubits that is all that an X check shares with a Z check.

    Such a pair lies in one piece, since the two checks must commute piece by piece. That settles
    most sparse codes with no row reduction.
    """
    if gf2.column_weights(code.hx) @ gf2.column_weights(code.hz) > MAX_OVERLAPS:
        return gf2.zeros(0, code.n)
    numbers = np.arange(1, code.n + 1, dtype=np.int64)
    count, total, squares = (
        (code.hx.multiply(numbers**power) @ code.hz.T).tocsr().sorted_indices().data
        for power in range(3)
    )
    total, squares = total[count == 2], squares[count == 2]
    gap = np.sqrt(2 * squares - total**2).round().astype(np.int64)
    pairs = np.column_stack([total - gap, total + gap]) // 2 - 1
    return gf2.from_entries(np.repeat(np.arange(len(pairs)), 2), pairs, (len(pairs), code.n))
