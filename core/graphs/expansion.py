"""Definition 2, the least |Ix| at each weight of x, and the quantities of Theorem 1."""

from dataclasses import dataclass

import numpy as np

from core.algebra import gf2, permutations
from core.algebra.gf2 import Indices, Matrix
from core.algebra.symmetric import SymmetricMatrix
from core.graphs.skeleton import Skeleton

MAX_WEIGHT = 12
MAX_SETS = 50_000  # a count and not a time, so that the chart is the same on every machine
MAX_TRIED_IN_FULL = 20
MAX_RANKED_COLUMNS = 16_000


@dataclass(frozen=True)
class Profile:
    """lower[w - 1] ≤ min |Ix| over |x| = w ≤ upper[w - 1]. Some x attains each upper value."""

    lower: tuple[int, ...]
    upper: tuple[int, ...]


def profile(matrix: Matrix, orbits: Indices) -> Profile:
    """`orbits` are those of the columns under a symmetry."""
    most = min(MAX_WEIGHT, matrix.shape[1])
    if matrix.shape[1] <= MAX_TRIED_IN_FULL and matrix.shape[0] < 64:
        images = np.zeros(1, np.int64)
        for column in gf2.packed_rows(gf2.mod2(matrix.T)):
            images = np.concatenate([images, images ^ column])
        weights = np.bitwise_count(np.arange(len(images)))
        least = tuple(int(np.bitwise_count(images[weights == w + 1]).min()) for w in range(most))
        return Profile(least, least)

    connected, upper = _grow(matrix, orbits, most)
    # The pieces of x that share no row add their images, so the best split bounds |Ix| below.
    heaviest = int(gf2.column_weights(matrix).max())
    lower: list[int] = []
    for w in range(most):
        splits = [lower[a] + lower[w - 1 - a] for a in range(w)]
        whole = connected[w] if w < len(connected) else 0
        # Dropping one column from x changes |Ix| by at most that column's weight.
        lower.append(max(min([whole, *splits]), lower[-1] - heaviest if lower else 0))
    return Profile(tuple(lower), tuple(upper))


def _grow(matrix: Matrix, orbits: Indices, most: int) -> tuple[list[int], list[int]]:
    """Grow connected sets of columns: all of them while that is affordable, then the best few.

    Returns the exact least image of a connected set for the first weights, and the least image
    seen for every weight.
    """
    columns = gf2.mod2(matrix.T)
    rows_of: dict[int, frozenset[int]] = {}
    near: dict[int, frozenset[int]] = {}

    def image(column: int) -> frozenset[int]:
        if column not in rows_of:
            rows_of[column] = frozenset(gf2.support(columns, column))
        return rows_of[column]

    def neighbours(column: int) -> frozenset[int]:
        if column not in near:
            near[column] = frozenset(c for row in image(column) for c in gf2.support(matrix, row))
        return near[column]

    # By symmetry, a set may start at the first column of the earliest orbit that it meets.
    orbit = permutations.places(orbits)[0].tolist()
    level = {frozenset([start]): image(start) for start in orbits[:, 0].tolist()}
    exact: list[int] = []
    upper: list[int] = []
    complete = True
    while True:
        upper.append(min(map(len, level.values())))
        if complete:
            exact.append(upper[-1])
        if len(upper) == most:
            return exact, upper
        allowance = MAX_SETS if complete else MAX_SETS // 10
        grown: dict[frozenset[int], frozenset[int]] = {}
        for members, rows in sorted(level.items(), key=lambda item: len(item[1])):
            if allowance < 0:
                complete = False
                break
            earliest = min(orbit[c] for c in members)
            options = {c for m in members for c in neighbours(m) if orbit[c] >= earliest} - members
            # A finished piece goes on with any other column. Its image is still an upper bound,
            # and counting it among the connected sets can only lower the lower bound.
            spare = (c for c in range(matrix.shape[1]) if c not in members)
            for column in sorted(options) or [next(spare)]:
                grown[members | {column}] = rows ^ image(column)
            allowance -= len(options) + 1
        level = grown


def profiles(matrix: SymmetricMatrix) -> tuple[Profile, Profile]:
    """For |Ix| and for |Iᵀy|."""
    return (
        _up_to_the_girth(matrix, profile(matrix.i, matrix.column_orbits)),
        profile(gf2.mod2(matrix.i.T), matrix.row_orbits),
    )


def _up_to_the_girth(matrix: SymmetricMatrix, found: Profile) -> Profile:
    """In a graph, fewer edges than the girth leave at least two loose ends. Part of a shortest
    cycle leaves just two, and all of it none."""
    measures = Skeleton(matrix).girth_and_diameter if matrix.is_graph else None
    if measures is None or np.isinf(measures[0]):
        return found
    exact = (*[2] * (int(measures[0]) - 1), 0)[: len(found.lower)]
    return Profile(exact + found.lower[len(exact) :], exact + found.upper[len(exact) :])


def nullities(matrix: SymmetricMatrix) -> tuple[int, int] | None:
    """dim ker I and dim ker Iᵀ, or None if I is too large to reduce and is not a graph's."""
    rows, columns = matrix.i.shape
    if matrix.is_graph:
        rank = rows - Skeleton(matrix).components
    elif max(rows, columns) <= MAX_RANKED_COLUMNS:
        rank = gf2.rank(matrix.i)
    else:
        return None
    return columns - rank, rows - rank


def proven_expansion(
    matrix: SymmetricMatrix, found: tuple[Profile, Profile]
) -> tuple[float, float]:
    """The (α, β) of Definition 2 that the lower bounds prove and that gives the largest γ."""
    sizes = matrix.i.shape[::-1]
    best = (0.0, 0.0)
    for alpha in sorted({w / size for size in sizes for w in range(1, MAX_WEIGHT + 1)}):
        reaches = [int(alpha * size + 1e-9) for size in sizes]
        if min(reaches) < 1 or any(r > len(p.lower) for r, p in zip(reaches, found, strict=True)):
            continue
        beta = min(
            p.lower[w] / (w + 1) for r, p in zip(reaches, found, strict=True) for w in range(r)
        )
        best = max(best, (alpha, beta), key=lambda pair: gamma(*pair))
    return best


def gamma(alpha: float, beta: float) -> float:
    """Theorem 1's constant: the left block's bare d_Z is at least γ times the rows of I, and the
    right block's bare d_X at least γ times its columns."""
    return alpha * beta / (2 + beta)
