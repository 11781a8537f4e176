"""Definition 2, the least |Ix| at each weight of x, and the quantities of Theorem 1."""

from dataclasses import dataclass
from functools import cache
from typing import NamedTuple, TypeAlias

import numpy as np

from core.algebra import gf2, permutations
from core.algebra.gf2 import Indices, Matrix
from core.algebra.symmetric import SymmetricMatrix
from core.graphs.skeleton import Skeleton

MAX_WEIGHT = 12
MAX_SETS = 50_000  # a count and not a time, so that the chart is the same on every machine
GREEDY_SHARE = 10  # once the search is incomplete, it grows only MAX_SETS / GREEDY_SHARE sets
MAX_TRIED_IN_FULL = 20  # columns of a matrix for which every x is tried
MAX_PACKED_ROWS = 63  # that fit in one int64
MAX_RANKED_COLUMNS = 16_000
ROUNDING_MARGIN = 1e-9  # so that (w / size) × size does not round down to w − 1

_Images: TypeAlias = dict[frozenset[int], frozenset[int]]
"""For each of some vectors x of one weight, the support of Ix under the support of x."""


@dataclass(frozen=True)
class Profile:
    """Bounds on the least |Ix| at each weight of x.

    lower[w - 1] ≤ min |Ix| over |x| = w ≤ upper[w - 1]. Some x attains each upper value.
    """

    lower: tuple[int, ...]
    upper: tuple[int, ...]


def profiles(matrix: SymmetricMatrix) -> tuple[Profile, Profile]:
    """Return the profiles of |Ix| and of |Iᵀy|."""
    of_columns = profile(matrix.i, matrix.column_orbits)
    of_rows = profile(gf2.mod2(matrix.i.T), matrix.row_orbits)
    return _exact_up_to_girth(matrix, of_columns), of_rows


def profile(matrix: Matrix, orbits: Indices) -> Profile:
    """Return the profile of a matrix. `orbits` are those of its columns under a symmetry."""
    rows, columns = matrix.shape
    greatest_weight = min(MAX_WEIGHT, columns)
    if columns <= MAX_TRIED_IN_FULL and rows <= MAX_PACKED_ROWS:
        least = _least_over_every_vector(matrix, greatest_weight)
        return Profile(least, least)
    grown = _grow_connected_sets(matrix, orbits, greatest_weight)
    lower = _lower_bounds(matrix, grown.exact, greatest_weight)
    return Profile(lower, tuple(grown.least_seen))


def _least_over_every_vector(matrix: Matrix, greatest_weight: int) -> tuple[int, ...]:
    """Return the least |Ix| at each weight, by trying every x."""
    images = np.zeros(1, np.int64)  # images[x] is Ix, with both vectors packed as integers
    for column in gf2.packed_rows(gf2.mod2(matrix.T)):
        images = np.concatenate([images, images ^ column])
    weights = np.bitwise_count(np.arange(len(images)))
    return tuple(
        int(np.bitwise_count(images[weights == weight]).min())
        for weight in range(1, greatest_weight + 1)
    )


def _lower_bounds(matrix: Matrix, connected: list[int], greatest_weight: int) -> tuple[int, ...]:
    """Return a lower bound on |Ix| at each weight, from the least for the lighter connected x."""
    heaviest_column = int(gf2.column_weights(matrix).max())
    lower = {0: 0}
    for weight in range(1, greatest_weight + 1):
        # Either x is connected, or it has two parts that share no row, whose |Ix| add up.
        if_connected = connected[weight - 1] if weight <= len(connected) else 0
        if_split = [lower[part] + lower[weight - part] for part in range(1, weight)]
        # Also, adding one column to x changes |Ix| by at most that column's weight.
        lower[weight] = max(min([if_connected, *if_split]), lower[weight - 1] - heaviest_column)
    return tuple(lower[weight] for weight in range(1, greatest_weight + 1))


class _Growth(NamedTuple):
    """The least |Ix| at each weight from 1, among the connected sets of columns x."""

    exact: list[int]
    """For the weights at which every connected set was tried."""
    least_seen: list[int]
    """For every weight."""


def _grow_connected_sets(matrix: Matrix, orbits: Indices, greatest_weight: int) -> _Growth:
    """Grow connected sets a column at a time: all while that is affordable, then the best few."""
    transposed = gf2.mod2(matrix.T)
    orbit = permutations.places(orbits).orbit.tolist()

    @cache
    def rows_of(column: int) -> frozenset[int]:
        return frozenset(gf2.support(transposed, column))

    @cache
    def neighbours_of(column: int) -> frozenset[int]:
        """Return the columns that share a row with this one."""
        return frozenset().union(*(gf2.support(matrix, row) for row in rows_of(column)))

    def additions_to(members: frozenset[int]) -> list[int]:
        """Return the columns that could join a set.

        By symmetry, a set may be taken to start at the first column of the earliest orbit that it
        meets, so no column of an earlier orbit is needed.
        """
        earliest = min(orbit[column] for column in members)
        touching = frozenset().union(*map(neighbours_of, members)) - members
        return sorted(column for column in touching if orbit[column] >= earliest)

    images: _Images = {frozenset([first]): rows_of(first) for first in orbits[:, 0].tolist()}
    growth = _Growth(exact=[], least_seen=[])
    is_complete = True
    while True:
        least = min(map(len, images.values()))
        growth.least_seen.append(least)
        if is_complete:
            growth.exact.append(least)
        if len(growth.least_seen) == greatest_weight:
            return growth

        allowance = MAX_SETS if is_complete else MAX_SETS // GREEDY_SHARE
        larger: _Images = {}
        for members, image in sorted(images.items(), key=lambda item: len(item[1])):
            if allowance < 0:
                is_complete = False
                break
            additions = additions_to(members)
            allowance -= len(additions) + 1
            if not additions:
                # A set that cannot grow takes any other column. Its image is still an upper bound,
                # and counting it among the connected sets can only lower the lower bound.
                additions = [min(set(range(len(members) + 1)) - members)]
            for column in additions:
                larger[members | {column}] = image ^ rows_of(column)
        images = larger


def _exact_up_to_girth(matrix: SymmetricMatrix, bounds: Profile) -> Profile:
    """Return a graph's profile of |Ix| with the exact values for weights up to its girth.

    Fewer edges than the girth leave at least two loose ends. Part of a shortest cycle leaves just
    two, and all of it leaves none.
    """
    measures = Skeleton(matrix).girth_and_diameter if matrix.is_graph else None
    if measures is None or np.isinf(measures.girth):
        return bounds
    along_cycle = [2] * (int(measures.girth) - 1) + [0]
    exact = tuple(along_cycle[: len(bounds.lower)])
    return Profile(exact + bounds.lower[len(exact) :], exact + bounds.upper[len(exact) :])


def nullities(matrix: SymmetricMatrix) -> tuple[int, int] | None:
    """Return dim ker I and dim ker Iᵀ, or None if I is too large to reduce and is not a graph's."""
    rows, columns = matrix.i.shape
    if matrix.is_graph:
        rank = rows - Skeleton(matrix).components
    elif max(rows, columns) <= MAX_RANKED_COLUMNS:
        rank = gf2.rank(matrix.i)
    else:
        return None
    return columns - rank, rows - rank


def proven_expansion(
    matrix: SymmetricMatrix, both_profiles: tuple[Profile, Profile]
) -> tuple[float, float]:
    """Return the (α, β) of Definition 2 that the lower bounds prove, with the largest γ."""
    rows, columns = matrix.i.shape
    of_columns, of_rows = both_profiles
    alphas = {weight / size for size in (columns, rows) for weight in range(1, MAX_WEIGHT + 1)}
    best = (0.0, 0.0)
    for alpha in sorted(alphas):
        column_beta = _proven_beta(of_columns, alpha * columns)
        row_beta = _proven_beta(of_rows, alpha * rows)
        if column_beta is None or row_beta is None:
            continue
        beta = min(column_beta, row_beta)
        if gamma(alpha, beta) > gamma(*best):
            best = (alpha, beta)
    return best


def _proven_beta(bounds: Profile, weight_limit: float) -> float | None:
    """Return the least proven |Ix| / |x| up to a weight, or None if the profile does not say."""
    greatest_weight = int(weight_limit + ROUNDING_MARGIN)
    if not 1 <= greatest_weight <= len(bounds.lower):
        return None
    return min(bounds.lower[weight - 1] / weight for weight in range(1, greatest_weight + 1))


def gamma(alpha: float, beta: float) -> float:
    """Return Theorem 1's constant γ.

    The left block's d_Z is at least γ times the rows of I, and the right block's d_X at least γ
    times its columns.
    """
    return alpha * beta / (2 + beta)
