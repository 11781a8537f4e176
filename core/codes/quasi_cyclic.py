"""Matrices of circulant blocks, whose symmetry is R = 1⊗x and C = 1⊗xᵀ."""

from dataclasses import dataclass
from functools import cached_property

from core import limits
from core.algebra import gf2, permutations, polynomials
from core.algebra.symmetric import SymmetricMatrix
from core.codes import classical


@dataclass(frozen=True, eq=False)
class TensorMatrix(SymmetricMatrix):
    """I = I₀⊗1: l copies of a base matrix I₀."""

    base: gf2.Matrix

    @cached_property
    def twist(self) -> int | None:
        """0 if the base is a ring, which makes the product a toric code, and otherwise None."""
        rows, columns = self.base.shape
        if rows != columns or not 2 <= rows <= limits.MAX_CLASSICAL_LENGTH:
            return None
        differences = self.base != classical.ring(rows)
        return 0 if differences.nnz == 0 else None


def quasi_cyclic_matrix(table: polynomials.Table, l: int) -> SymmetricMatrix:
    """Return the matrix whose l × l blocks are the table's polynomials in the cyclic shift."""
    rows, columns = len(table), len(table[0])
    limits.require_qubits(l * (rows + columns), "l")
    return SymmetricMatrix(
        i=polynomials.expand(table, l),
        row_map=permutations.block_shift(rows, l),
        column_map=permutations.block_shift(columns, l),
    )


def tensor_matrix(base: gf2.Matrix, l: int) -> TensorMatrix:
    """Return l copies of a matrix, with the symmetry that moves each copy to the next."""
    rows, columns = base.shape
    limits.require_qubits(l * (rows + columns), "l")
    limits.require_ones(l * base.nnz, "l")
    return TensorMatrix(
        i=gf2.kron(base, gf2.identity(l)),
        row_map=permutations.block_shift(rows, l),
        column_map=permutations.block_shift(columns, l),
        base=base,
    )
