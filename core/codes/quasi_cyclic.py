"""Matrices of circulant blocks, whose symmetry is R = 1⊗x and C = 1⊗xᵀ."""

from dataclasses import dataclass
from functools import cached_property

from core import limits
from core.algebra import gf2, permutations, polynomials
from core.algebra.symmetric import SymmetricMatrix
from core.codes import classical


@dataclass(frozen=True, eq=False)
class TensorMatrix(SymmetricMatrix):
    """I = I₀⊗1: l copies of a base matrix."""

    base: gf2.Matrix

    @cached_property
    def twist(self) -> int | None:
        size = self.base.shape[0]
        square = self.base.shape == (size, size) and 1 < size <= limits.MAX_CLASSICAL_LENGTH
        return 0 if square and not (self.base != classical.ring(size)).nnz else None


def quasi_cyclic_matrix(table: polynomials.Table, l: int) -> SymmetricMatrix:
    limits.require_qubits(l * (len(table) + len(table[0])), "l")
    return SymmetricMatrix(
        polynomials.expand(table, l),
        permutations.block_shift(len(table), l),
        permutations.block_shift(len(table[0]), l),
    )


def tensor_matrix(base: gf2.Matrix, l: int) -> TensorMatrix:
    limits.require_qubits(l * sum(base.shape), "l")
    limits.require_ones(l * base.nnz, "l")
    return TensorMatrix(
        gf2.kron(base, gf2.identity(l)),
        permutations.block_shift(base.shape[0], l),
        permutations.block_shift(base.shape[1], l),
        base,
    )
