"""Distance balancing: Definition 3 of the review."""

from functools import cached_property

import numpy as np

from core import limits
from core.algebra import gf2
from core.algebra.gf2 import Indices, Matrix, Support, hstack, identity, kron, vstack, zeros
from core.codes.css import CSSCode
from core.codes.logicals import PAULIS, Logicals, Pauli, other
from core.codes.structure import JOINING, Block, Stage
from core.errors import InputError


class DistanceBalanced(CSSCode):
    """One copy of a code for each bit of a classical code, joined through its checks.

    The distance of type `boost` is multiplied by the classical distance. Dependent rows are dropped
    from all three matrices first. Copy c of qubit j is qubit j·n_C + c; the joining qubits follow.
    """

    original: CSSCode
    classical: Matrix
    boost: Pauli
    rows: dict[Pauli, Indices]
    """The original's checks that survive."""

    def __init__(self, original: CSSCode, classical: Matrix, boost: Pauli = "X") -> None:
        limits.require_qubits(original.n * classical.shape[1])
        h_c = gf2.mod2(classical[gf2.independent_rows(classical)])
        m_c, n_c = h_c.shape
        if m_c == n_c:
            raise InputError(
                f"The classical code has {n_c} independent checks on {n_c} bits, so it has no "
                "codeword and would leave no logical qubit."
            )
        rows = {pauli: original.independent_checks(pauli) for pauli in PAULIS}
        # For boost = X these are H_X and H_Z, as the review writes it; for Z the roles swap.
        h_a, h_b = (original.checks(pauli)[rows[pauli]] for pauli in (boost, other(boost)))
        (m_a, n), m_b = h_a.shape, h_b.shape[0]
        limits.require_qubits(n * n_c + m_a * m_c)
        limits.require_ones((h_a.nnz + h_b.nnz) * n_c + n * h_c.nnz)
        new_a = hstack(kron(h_a, identity(n_c)), kron(identity(m_a), h_c.T))
        new_b = vstack(
            hstack(kron(h_b, identity(n_c)), zeros(m_b * n_c, m_a * m_c)),
            hstack(kron(identity(n), h_c), kron(h_a.T, identity(m_c))),
        )
        hx, hz = (new_a, new_b) if boost == "X" else (new_b, new_a)
        self._set(hx=hx, hz=hz, original=original, classical=h_c, boost=boost, rows=rows)

    @property
    def copies(self) -> int:
        """n_C."""
        return int(self.classical.shape[1])

    @property
    def classical_dimension(self) -> int:
        """k_C."""
        return int(self.copies - self.classical.shape[0])

    @cached_property
    def logicals(self) -> Logicals:
        """L_X⊗L and L_Z⊗e, for each codeword L and the unit vector e at its pivot."""
        codewords, pivots = gf2.null_space(self.classical)
        factors = {self.boost: codewords, other(self.boost): identity(self.copies)[pivots]}
        before = self.original.logicals
        limits.require_logical_ones(before.of(self.boost).nnz * codewords.nnz)
        padding = zeros(self.original.k * len(pivots), self.n - self.original.n * self.copies)
        x, z = (hstack(kron(before.of(pauli), factors[pauli]), padding) for pauli in PAULIS)
        blocks = before.blocks and tuple(block for block in before.blocks for _ in pivots)
        return Logicals(x, z, blocks)

    @cached_property
    def kept(self) -> Support | None:
        k_c, kept = self.classical_dimension, self.original.kept
        return kept and tuple(i * k_c + j for i in kept for j in range(k_c))

    @cached_property
    def orbit_labels(self) -> Indices:
        """A copy keeps its original's label, though balancing breaks the symmetry."""
        copied = np.repeat(self.original.orbit_labels, self.copies)
        return np.concatenate([copied, np.full(self.n - len(copied), JOINING)])

    @property
    def blocks(self) -> tuple[Block, ...]:
        split = self.original.n * self.copies
        return (
            Block("copies", range(split), "copies", "copies"),
            Block("joins", range(split, self.n), "joins", "joins"),
        )

    @property
    def stages(self) -> tuple[Stage, ...]:
        return (*self.original.stages, self._stage("Balanced"))

    def qubit_names(self, qubit: int) -> dict[str, str]:
        origin, copy = divmod(qubit, self.copies)
        if origin < self.original.n:
            return {"Copy": f"{copy + 1} of qubit {origin + 1}"} | self.original.qubit_names(origin)
        row, link = divmod(qubit - self.original.n * self.copies, self.classical.shape[0])
        check = self.rows[self.boost][row] + 1
        return {"Joins": f"copies of {self.boost} check {check}, for classical check {link + 1}"}


def suggested_balance(d_x: int, d_z: int) -> tuple[str, Pauli] | None:
    """The repetition code and boost that bring the two distances closest, unless none helps."""
    low, high = sorted((d_x, d_z))
    factor = min((high // low, high // low + 1), key=lambda f: abs(f * low - high))
    return (f"repetition:{factor}", "X" if d_x < d_z else "Z") if factor > 1 else None
