"""Linear algebra over GF(2).

Matrices are read-only scipy CSR arrays of uint8. Elimination packs each vector into one Python
integer, which is fast enough and needs no compilation before the first picture.
"""

import itertools
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import Any, NamedTuple, TypeAlias

import numpy as np
import numpy.typing as npt
from scipy import sparse

from core.errors import InputError, quoted

Matrix: TypeAlias = sparse.csr_array
Indices: TypeAlias = npt.NDArray[np.int64]
Support: TypeAlias = tuple[int, ...]
"""The places of a vector's ones, in ascending order."""


def mod2(matrix: Any) -> Matrix:
    """Return an integer matrix reduced modulo 2. uint8 wraps at 256, which keeps parity."""
    if isinstance(matrix, sparse.sparray):
        result = matrix.tocsr(copy=True)
    else:
        result = sparse.csr_array(matrix, copy=True)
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
    """Return a caller's array, nested list or sympy matrix as a Matrix.

    Any entry but 0 and 1 is refused, in an error that calls the matrix `name`.
    """
    if not sparse.issparse(matrix):
        matrix = _as_array(matrix, name)
    if matrix.ndim != 2 or matrix.dtype.kind not in "biufO":
        raise InputError(
            f"{name} must be a two-dimensional array of zeros and ones, such as [[1, 1], [0, 1]]."
        )
    if matrix.dtype == object:
        matrix = _bits_of_objects(matrix, name)
    if matrix.dtype == np.float16:  # scipy.sparse has no half precision
        matrix = matrix.astype(np.float32)
    entries = sparse.coo_array(matrix)
    wrong = np.flatnonzero((entries.data != 0) & (entries.data != 1))
    if wrong.size:
        first = wrong[0]
        raise _not_a_bit(name, str(entries.data[first]), entries.row[first], entries.col[first])
    return mod2(entries.astype(np.uint8))


def _as_array(matrix: Any, name: str) -> npt.NDArray[Any]:
    """Return a dense matrix as a numpy array, in which a single row has two dimensions too."""
    shape = getattr(matrix, "shape", ())
    if len(shape) == 2 and 0 in shape:  # numpy would lose the width of an empty sympy matrix
        return np.zeros(shape, np.uint8)
    try:
        array = np.asarray(matrix)
        if array.dtype == object and array.ndim == 1:  # its objects may be whole rows
            array = np.asarray(array.tolist())
    except ValueError:
        raise InputError(f"The rows of {name} must all have the same length.") from None
    is_matrix = array.ndim > 0 or array.dtype != object
    return np.atleast_2d(array) if is_matrix else array


def _bits_of_objects(matrix: npt.NDArray[Any], name: str) -> npt.NDArray[np.uint8]:
    """Return an array of Python objects, such as sympy's integers, as an array of bits."""
    bits = np.zeros(matrix.shape, np.uint8)
    for (row, column), entry in np.ndenumerate(matrix):
        value = _number(entry)
        if value not in (0, 1):
            raise _not_a_bit(name, _shown(entry, value), row, column)
        bits[row, column] = value
    return bits


def _number(entry: Any) -> Any:
    """Return an object as a value to compare with 0 and 1, or None if it is not a number."""
    if isinstance(entry, str | bytes | np.ndarray):
        return None
    try:
        if entry == 0 or entry == 1:
            return int(entry)
        return float(entry)  # sympy's 1.0 does not equal 1
    except (TypeError, ValueError, OverflowError):
        return None


def _shown(entry: Any, value: Any) -> str:
    """Return an object for a message, in quotation marks unless it has a numerical value."""
    if value is not None:
        return f"{value:g}"
    return "a huge number" if isinstance(entry, int) else quoted(entry)


def _not_a_bit(name: str, entry: str, row: int, column: int) -> InputError:
    """Return the error for an entry that is neither 0 nor 1."""
    return InputError(
        f"{name} has {entry} in row {row + 1}, column {column + 1}; every entry must be 0 or 1."
    )


def from_entries(rows: Any, columns: Any, shape: tuple[int, int]) -> Matrix:
    """Return the matrix with a 1 added at each (row, column). Repeats cancel in pairs."""
    rows = np.asarray(rows, dtype=np.int64).ravel()
    columns = np.asarray(columns, dtype=np.int64).ravel()
    ones = np.ones(rows.size, np.uint8)
    return mod2(sparse.coo_array((ones, (rows, columns)), shape=shape))


def from_supports(supports: Sequence[Any], width: int) -> Matrix:
    """Return the matrix whose rows have their ones at the given columns."""
    row_starts = np.cumsum([0, *map(len, supports)])
    columns = np.concatenate([[], *supports]).astype(np.int64)
    ones = np.ones(len(columns), np.uint8)
    return mod2(sparse.csr_array((ones, columns, row_starts), shape=(len(supports), width)))


def identity(size: int) -> Matrix:
    """Return the identity matrix."""
    return mod2(sparse.eye_array(size, dtype=np.uint8))


@lru_cache(maxsize=16)  # a matrix never changes, and scipy is slow to make even an empty one
def zeros(rows: int, columns: int) -> Matrix:
    """Return a matrix of zeros."""
    return mod2(sparse.csr_array((rows, columns), dtype=np.uint8))


def kron(left: Matrix, right: Matrix) -> Matrix:
    """Return the Kronecker product, left ⊗ right."""
    return mod2(sparse.kron(left, right, format="csr"))


def hstack(*blocks: Matrix) -> Matrix:
    """Return the blocks side by side."""
    return mod2(sparse.hstack(blocks, format="csr"))


def vstack(*blocks: Matrix) -> Matrix:
    """Return the blocks one above another."""
    with_rows = [block for block in blocks if block.shape[0] > 0]
    if len(with_rows) > 1:
        return mod2(sparse.vstack(with_rows, format="csr"))
    return mod2(with_rows[0] if with_rows else blocks[0])


def support(matrix: Matrix, row: int) -> Support:
    """Return the columns in which `row` has a 1."""
    return tuple(matrix.indices[matrix.indptr[row] : matrix.indptr[row + 1]].tolist())


def row_weights(matrix: Matrix) -> Indices:
    """Return the number of ones in each row."""
    return np.asarray(np.diff(matrix.indptr), dtype=np.int64)


def column_weights(matrix: Matrix) -> Indices:
    """Return the number of ones in each column."""
    return np.asarray(np.bincount(matrix.indices, minlength=matrix.shape[1]))


def odd_rows(matrix: Matrix, columns: Sequence[int]) -> Support:
    """Return the rows with an odd number of ones among `columns`: a syndrome."""
    vector = np.zeros(matrix.shape[1], np.uint8)
    vector[list(columns)] = 1
    return tuple(np.flatnonzero((matrix @ vector) & 1).tolist())


def add(first: Iterable[int], second: Iterable[int]) -> Support:
    """Return the sum of two vectors, each given by its support."""
    return tuple(sorted(set(first) ^ set(second)))


def unpack(vector: int) -> Indices:
    """Return the support of a vector that is packed into one integer."""
    byte_count = (vector.bit_length() + 7) // 8
    raw = np.frombuffer(vector.to_bytes(byte_count, "little"), np.uint8)
    return np.unpackbits(raw, bitorder="little").nonzero()[0]


def packed_rows(matrix: Matrix) -> Iterator[int]:
    """Yield each row as an integer whose bit j is the entry in column j."""
    columns = matrix.indices.tolist()
    for start, end in itertools.pairwise(matrix.indptr.tolist()):
        vector = 0
        for column in columns[start:end]:
            vector |= 1 << column
        yield vector


def _reduced(vector: int, pivots: dict[int, int]) -> int:
    """Return a packed vector with pivots added to it until none has the same highest bit.

    `pivots` holds each of its vectors under that vector's bit length.
    """
    while (length := vector.bit_length()) in pivots:
        vector ^= pivots[length]
    return vector


def independent_rows(matrix: Matrix) -> Indices:
    """Return the number of each row that is not a sum of earlier ones."""
    pivots: dict[int, int] = {}
    independent = []
    for row, vector in enumerate(packed_rows(matrix)):
        vector = _reduced(vector, pivots)
        if vector:
            pivots[vector.bit_length()] = vector
            independent.append(row)
    return np.array(independent, dtype=np.int64)


def rank(matrix: Matrix) -> int:
    """Return the rank over GF(2)."""
    return len(independent_rows(matrix))


class NullSpace(NamedTuple):
    """A basis of a matrix's kernel, in reduced row echelon form."""

    basis: Matrix
    pivots: Indices
    """Basis vector i alone has a 1 in column pivots[i]. These lie as far left as they can."""


def null_space(matrix: Matrix) -> NullSpace:
    """Return a basis of ker(matrix), and its pivot columns."""
    width = matrix.shape[1]
    columns_from_last = packed_rows(matrix.T.tocsr()[::-1])
    independent: dict[int, int] = {}
    basis = []
    pivots = []
    for column, entries in zip(reversed(range(width)), columns_from_last, strict=True):
        # The high bits hold a sum of columns, and the low `width` bits say which columns those
        # are, so one XOR does both the sum and the bookkeeping.
        vector = _reduced((entries << width) | (1 << column), independent)
        if vector.bit_length() > width:
            independent[vector.bit_length()] = vector
        else:  # the columns sum to zero
            basis.append(unpack(vector))
            pivots.append(column)
    return NullSpace(from_supports(basis[::-1], width), np.array(pivots[::-1], dtype=np.int64))


def rows_summing_to(matrix: Matrix, target: Sequence[int]) -> Support | None:
    """Return a small set of rows whose sum has support `target`, or None if no set has."""
    # With the target as row 0, a solution is a set of rows that sums to zero and includes row 0.
    stacked = vstack(from_supports([target], matrix.shape[1]), matrix)
    relations, pivots = null_space(mod2(stacked.T))
    if pivots.size == 0 or pivots[0] != 0:
        return None
    solution, *other_relations = packed_rows(relations)
    while other_relations:
        shorter = min((solution ^ relation for relation in other_relations), key=int.bit_count)
        if shorter.bit_count() >= solution.bit_count():
            break
        solution = shorter
    return tuple(unpack(solution >> 1).tolist())
