"""A binary matrix I with a permutation symmetry: the input to Definition 1."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from core.algebra import gf2, permutations
from core.algebra.gf2 import Indices, Matrix
from core.errors import InputError


@dataclass(frozen=True, eq=False)
class SymmetricMatrix:
    """I with the permutations of its rows and columns that leave it unchanged.

    R has its ones at (i, row_map[i]) and Cᵀ at (j, column_map[j]), so R·I = I·Cᵀ says
    I[row_map[i], column_map[j]] = I[i, j]. Every orbit has the same length, l.
    """

    i: Matrix
    row_map: Indices
    column_map: Indices

    def __post_init__(self) -> None:
        if 0 in self.i.shape:
            raise InputError("I must have at least one row and one column.")
        self._require_invariance()
        self._require_equal_orbits()
        self.row_map.flags.writeable = False
        self.column_map.flags.writeable = False

    @classmethod
    def from_matrices(cls, i: Matrix, r: Matrix, c: Matrix) -> "SymmetricMatrix":
        """Return the symmetric matrix that the review's I, R and C describe."""
        _require_square(r, "R", i.shape[0], "rows")
        _require_square(c, "C", i.shape[1], "columns")
        column_map = permutations.inverse(permutations.from_matrix(c, "C"))
        return cls(i, permutations.from_matrix(r, "R"), column_map)

    @property
    def r(self) -> Matrix:
        """R, the permutation matrix of the rows."""
        return permutations.as_matrix(self.row_map)

    @property
    def c(self) -> Matrix:
        """C, the permutation matrix of the columns."""
        return gf2.mod2(permutations.as_matrix(self.column_map).T)

    @property
    def l(self) -> int:
        """The length of every orbit."""
        return int(self.row_orbits.shape[1])

    @cached_property
    def row_orbits(self) -> Indices:
        """row_orbits[orbit, step] is a row of I. The symmetry moves it to the next step."""
        return np.array(self._row_cycles)

    @cached_property
    def column_orbits(self) -> Indices:
        """column_orbits[orbit, step] is a column of I. The symmetry moves it to the next step."""
        return np.array(self._column_cycles)

    @cached_property
    def folded(self) -> Matrix:
        """Ī, which has a row for each orbit of rows and a column for each orbit of columns.

        Its entry is the parity of the ones that one row of the orbit has in the orbit of columns.
        """
        ones = self.i[self.row_orbits[:, 0]].tocoo()
        column_orbit = permutations.places(self.column_orbits).orbit
        shape = (len(self.row_orbits), len(self.column_orbits))
        return gf2.from_entries(ones.row, column_orbit[ones.col], shape)

    @cached_property
    def is_graph(self) -> bool:
        """Whether I is an incidence matrix: two ones in every column."""
        return bool(np.all(gf2.column_weights(self.i) == 2))

    @property
    def title(self) -> str:
        """What to call the matrix among the stages of a construction."""
        return "Matrix I"

    @property
    def twist(self) -> int | None:
        """If the quotient graph is one cycle, how far along an orbit one lap of it leads."""
        return None

    @property
    def underlying(self) -> "SymmetricMatrix":
        """The matrix before any local code: the one whose graph is drawn."""
        return self

    @cached_property
    def _row_cycles(self) -> list[list[int]]:
        return permutations.cycles(self.row_map)

    @cached_property
    def _column_cycles(self) -> list[list[int]]:
        return permutations.cycles(self.column_map)

    def _require_invariance(self) -> None:
        """Refuse permutations for which R·I ≠ I·Cᵀ."""
        difference = gf2.mod2(self.r @ self.i + self.i @ self.c.T)
        if difference.nnz:
            row = int(np.flatnonzero(gf2.row_weights(difference))[0])
            column = gf2.support(difference, row)[0]
            raise InputError(
                f"R·I ≠ I·Cᵀ: they differ in row {row + 1}, column {column + 1}. Permuting the "
                f"columns of row {row + 1} of I must give row {self.row_map[row] + 1}."
            )

    def _require_equal_orbits(self) -> None:
        """Refuse a symmetry unless all its orbits have one length, of 2 or more."""
        l = max(map(len, self._row_cycles + self._column_cycles))
        if l == 1:
            raise InputError("The symmetry moves nothing; its orbits must have length 2 or more.")
        for side, orbits in (("row", self._row_cycles), ("column", self._column_cycles)):
            for orbit in orbits:
                if len(orbit) != l:
                    raise InputError(
                        f"The orbit of {side} {orbit[0] + 1} has length {len(orbit)}, but another "
                        f"has length {l}. Definition 1 needs every orbit to have the same length."
                    )


def _require_square(matrix: Matrix, name: str, size: int, side: str) -> None:
    """Refuse R or C unless it has a row and a column for each of I's `size` rows or columns."""
    if matrix.shape != (size, size):
        raise InputError(
            f"I has {size} {side}, so {name} must be {size} × {size}, not {matrix.shape[0]} × "
            f"{matrix.shape[1]}.",
            name.lower(),
        )
