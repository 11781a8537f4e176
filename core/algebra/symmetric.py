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
        self.row_map.flags.writeable = self.column_map.flags.writeable = False

    @classmethod
    def from_matrices(cls, i: Matrix, r: Matrix, c: Matrix) -> "SymmetricMatrix":
        """From the review's three matrices."""
        for name, matrix, side, size in (("R", r, "rows", 0), ("C", c, "columns", 1)):
            if matrix.shape != (i.shape[size],) * 2:
                raise InputError(
                    f"I has {i.shape[size]} {side}, so {name} must be {i.shape[size]} × "
                    f"{i.shape[size]}, not {matrix.shape[0]} × {matrix.shape[1]}.",
                    name.lower(),
                )
        column_map = np.argsort(permutations.from_matrix(c, "C"))
        return cls(i, permutations.from_matrix(r, "R"), column_map)

    @property
    def r(self) -> Matrix:
        return permutations.as_matrix(self.row_map)

    @property
    def c(self) -> Matrix:
        return gf2.mod2(permutations.as_matrix(self.column_map).T)

    @property
    def l(self) -> int:
        return int(self.row_orbits.shape[1])

    @cached_property
    def row_orbits(self) -> Indices:
        """One orbit to a line, in the order that the symmetry visits its members."""
        return np.array(self._cycles[0])

    @cached_property
    def column_orbits(self) -> Indices:
        return np.array(self._cycles[1])

    @cached_property
    def folded(self) -> Matrix:
        """Ī: the parity of the ones between a row and each orbit of columns, one row per orbit."""
        entries = self.i[self.row_orbits[:, 0]].tocoo()
        orbit, _ = permutations.places(self.column_orbits)
        shape = (len(self.row_orbits), len(self.column_orbits))
        return gf2.from_entries(entries.row, orbit[entries.col], shape)

    @cached_property
    def is_graph(self) -> bool:
        """Whether I is an incidence matrix: two ones in every column."""
        return bool(np.all(gf2.column_weights(self.i) == 2))

    @property
    def title(self) -> str:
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
    def _cycles(self) -> tuple[list[list[int]], list[list[int]]]:
        return permutations.cycles(self.row_map), permutations.cycles(self.column_map)

    def _require_invariance(self) -> None:
        difference = gf2.mod2(self.r @ self.i + self.i @ self.c.T)
        if difference.nnz:
            row = int(np.flatnonzero(gf2.row_weights(difference))[0])
            raise InputError(
                f"R·I ≠ I·Cᵀ: they differ in row {row + 1}, column "
                f"{gf2.support(difference, row)[0] + 1}. Permuting the columns of row {row + 1} "
                f"of I must give row {self.row_map[row] + 1}."
            )

    def _require_equal_orbits(self) -> None:
        l = max(len(orbit) for orbits in self._cycles for orbit in orbits)
        if l == 1:
            raise InputError("The symmetry moves nothing; its orbits must have length 2 or more.")
        for side, orbits in zip(("row", "column"), self._cycles, strict=True):
            for orbit in orbits:
                if len(orbit) != l:
                    raise InputError(
                        f"The orbit of {side} {orbit[0] + 1} has length {len(orbit)}, but another "
                        f"has length {l}. Definition 1 needs every orbit to have the same length."
                    )
