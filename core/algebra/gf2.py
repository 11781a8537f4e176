"""Linear algebra over GF(2).

Matrices are read-only scipy CSR arrays of uint8. Elimination packs each vector into one Python
integer, which is fast enough and needs no compilation before the first picture.
"""

import itertools
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import Any, TypeAlias

import numpy as np
import numpy.typing as npt
from scipy import sparse

from core.errors import InputError

Matrix: TypeAlias = sparse.csr_array
Indices: TypeAlias = npt.NDArray[np.int64]
Support: TypeAlias = tuple[int, ...]


def mod2(matrix: Any) -> Matrix:
    """An integer matrix reduced modulo 2. uint8 wraps at 256, which keeps parity."""
    result = (
        matrix.tocsr(copy=True)
        if isinstance(matrix, sparse.sparray)
        else sparse.csr_array(matrix, copy=True)
    )
    result.sum_duplicates()
    result.data = result.data.astype(np.uint8, copy=False) & 1
    if not result.data.all():
        result.eliminate_zeros()
    # Every size here fits in 32 bits, which is what compiled decoders such as ldpc expect.
    result.indices = result.indices.astype(np.int32, copy=False)
    result.indptr = result.indptr.astype(np.int32, copy=False)
    for part in (result.data, result.indices, result.indptr):
        part.flags.writeable = False
    return result


def binary(matrix: Any, name: str) -> Matrix:
    """A caller's array or nested list as a Matrix; anything but zeros and ones is refused."""
    if not sparse.issparse(matrix):
        try:
            matrix = np.atleast_2d(np.asarray(matrix))
        except ValueError:
            raise InputError(f"The rows of {name} must all have the same length.") from None
    if matrix.ndim != 2 or matrix.dtype.kind not in "biuf":
        raise InputError(f"{name} must be a two-dimensional array of zeros and ones.")
    if matrix.dtype == np.float16:  # scipy.sparse has no half precision
        matrix = matrix.astype(np.float32)
    entries = sparse.coo_array(matrix)
    wrong = np.flatnonzero((entries.data != 0) & (entries.data != 1))
    if wrong.size:
        at = wrong[0]
        raise InputError(
            f"{name} has {entries.data[at]} in row {entries.row[at] + 1}, column "
            f"{entries.col[at] + 1}; every entry must be 0 or 1."
        )
    return mod2(entries.astype(np.uint8))


def from_entries(rows: Any, columns: Any, shape: tuple[int, int]) -> Matrix:
    """The matrix with a 1 added at each (row, column); repeats cancel in pairs."""
    rows, columns = (np.asarray(v, dtype=np.int64).ravel() for v in (rows, columns))
    return mod2(sparse.coo_array((np.ones(rows.size, np.uint8), (rows, columns)), shape=shape))


def from_supports(supports: Sequence[Any], width: int) -> Matrix:
    """The matrix whose rows have their ones at the given columns."""
    starts = np.cumsum([0, *map(len, supports)])
    columns = np.concatenate([[], *supports]).astype(np.int64)
    parts = (np.ones(len(columns), np.uint8), columns, starts)
    return mod2(sparse.csr_array(parts, shape=(len(supports), width)))


def identity(size: int) -> Matrix:
    return mod2(sparse.eye_array(size, dtype=np.uint8))


@lru_cache(maxsize=16)  # a matrix never changes, and scipy is slow to make even an empty one
def zeros(rows: int, columns: int) -> Matrix:
    return mod2(sparse.csr_array((rows, columns), dtype=np.uint8))


def kron(a: Matrix, b: Matrix) -> Matrix:
    return mod2(sparse.kron(a, b, format="csr"))


def hstack(*blocks: Matrix) -> Matrix:
    return mod2(sparse.hstack(blocks, format="csr"))


def vstack(*blocks: Matrix) -> Matrix:
    blocks = tuple(block for block in blocks if block.shape[0]) or blocks
    return mod2(sparse.vstack(blocks, format="csr") if len(blocks) > 1 else blocks[0])


def support(matrix: Matrix, row: int) -> Support:
    """The columns in which `row` has a 1."""
    return tuple(matrix.indices[matrix.indptr[row] : matrix.indptr[row + 1]].tolist())


def row_weights(matrix: Matrix) -> Indices:
    return np.asarray(np.diff(matrix.indptr), dtype=np.int64)


def column_weights(matrix: Matrix) -> Indices:
    return np.asarray(np.bincount(matrix.indices, minlength=matrix.shape[1]))


def odd_rows(matrix: Matrix, columns: Sequence[int]) -> Support:
    """The rows with an odd number of ones among `columns`: a syndrome."""
    vector = np.zeros(matrix.shape[1], np.uint8)
    vector[list(columns)] = 1
    return tuple(np.flatnonzero((matrix @ vector) & 1).tolist())


def add(a: Iterable[int], b: Iterable[int]) -> Support:
    """The sum of two vectors, each given by its support."""
    return tuple(sorted(set(a) ^ set(b)))


def unpack(vector: int) -> Indices:
    """The support of a vector packed into one integer."""
    raw = np.frombuffer(vector.to_bytes((vector.bit_length() + 7) // 8, "little"), np.uint8)
    return np.unpackbits(raw, bitorder="little").nonzero()[0]


def packed_rows(matrix: Matrix) -> Iterator[int]:
    indices = matrix.indices.tolist()
    for start, end in itertools.pairwise(matrix.indptr.tolist()):
        vector = 0
        for bit in indices[start:end]:
            vector |= 1 << bit
        yield vector


def independent_rows(matrix: Matrix) -> Indices:
    """Each row that is not a sum of earlier ones."""
    pivots: dict[int, int] = {}
    kept = []
    for row, vector in enumerate(packed_rows(matrix)):
        while (top := vector.bit_length()) in pivots:
            vector ^= pivots[top]
        if vector:
            pivots[top] = vector
            kept.append(row)
    return np.array(kept, dtype=np.int64)


def rank(matrix: Matrix) -> int:
    return len(independent_rows(matrix))


def null_space(matrix: Matrix) -> tuple[Matrix, Indices]:
    """A basis of ker(matrix) in reduced row echelon form, and its pivot columns.

    Basis vector i alone has a 1 in pivot column i, and the pivots lie as far left as they can.
    """
    width = matrix.shape[1]
    # The low bits record which columns were added, so one XOR does the sum and the bookkeeping.
    pivots: dict[int, int] = {}
    basis, free = [], []
    for column, entries in zip(
        reversed(range(width)), packed_rows(matrix.T.tocsr()[::-1]), strict=True
    ):
        vector = entries << width | 1 << column
        while (top := vector.bit_length()) in pivots:
            vector ^= pivots[top]
        if top > width:
            pivots[top] = vector
        else:
            basis.append(unpack(vector))
            free.append(column)
    return from_supports(basis[::-1], width), np.array(free[::-1], dtype=np.int64)


def rows_summing_to(matrix: Matrix, target: Sequence[int]) -> Support | None:
    """A small set of rows whose sum has support `target`, or None if no set has."""
    stacked = vstack(from_supports([target], matrix.shape[1]), matrix)
    relations, free = null_space(mod2(stacked.T))
    if not free.size or free[0] != 0:
        return None
    best, *others = packed_rows(relations)
    while (shorter := min((best ^ r for r in others), key=int.bit_count, default=best)) != best:
        if shorter.bit_count() >= best.bit_count():
            break
        best = shorter
    return tuple(unpack(best >> 1).tolist())
