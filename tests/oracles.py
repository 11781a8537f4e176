"""Slow, plain ways to the same answers, sharing no code with `core`."""

import galois
import numpy as np

from core.recipes.recipe import Recipe


def built(recipe):
    return Recipe.parse(recipe).build()


def dense(matrix):
    return matrix.toarray().astype(np.int64)


def rank(matrix):
    return int(np.linalg.matrix_rank(galois.GF2(matrix % 2))) if matrix.size else 0


def null_space(matrix):
    if not matrix.size:
        return np.eye(matrix.shape[1], dtype=np.int64)
    return np.array(galois.GF2(matrix % 2).null_space(), dtype=np.int64)


def vector(support, n):
    result = np.zeros(n, dtype=np.int64)
    result[list(support)] = 1
    return result


def packed(row):
    return sum(1 << int(j) for j in np.flatnonzero(row))


def span(rows):
    """Every sum of the rows, each packed into one integer."""
    sums = np.zeros(1, dtype=np.int64)
    for row in rows:
        if packed(row) not in sums:
            sums = np.concatenate([sums, sums ^ packed(row)])
    return sums


def least_weight(allowed, trivial):
    """The least weight in the span of `allowed` and outside that of `trivial`, by listing all."""
    outside = np.setdiff1d(span(allowed), span(trivial))
    return int(np.bitwise_count(outside).min()) if outside.size else None


def distances(hx, hz):
    return least_weight(null_space(hz), hx), least_weight(null_space(hx), hz)


def is_logical(code, pauli, support):
    same, other = (code.hx, code.hz) if pauli == "X" else (code.hz, code.hx)
    v = vector(support, code.n)
    commutes = not np.any(dense(other) @ v % 2)
    return commutes and rank(np.vstack([dense(same), v])) > rank(dense(same))


def random_symmetric(random, l, row_orbits, column_orbits, density=0.3):
    """(I, R, C) from circulant blocks, with the rows and columns then shuffled."""
    shift = np.roll(np.eye(l, dtype=int), 1, axis=1)
    i = sum(
        np.kron(
            random.random((row_orbits, column_orbits)) < density, np.linalg.matrix_power(shift, e)
        )
        for e in range(l)
    )
    r, c = (
        np.kron(np.eye(row_orbits, dtype=int), shift),
        np.kron(np.eye(column_orbits, dtype=int), shift.T),
    )
    rows, columns = random.permutation(len(r)), random.permutation(len(c))
    return i[rows][:, columns], r[rows][:, rows], c[columns][:, columns]


def random_css(random, n):
    """Sparse checks with a repeated row, an empty row and sometimes an untouched qubit."""
    hx = (random.random((random.integers(n // 3, n // 2 + 1), n)) < 0.3).astype(np.int64)
    if random.random() < 0.3:
        hx[:, 0] = 0
    allowed = null_space(hx)
    count = max(1, len(allowed) - random.integers(1, 4))
    hz = (random.random((count, len(allowed))) < 0.4) @ allowed % 2
    return np.vstack([hx, hx[0]]), np.vstack([hz, np.zeros(n, dtype=np.int64)])
