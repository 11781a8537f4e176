"""Distance balancing: Definition 3 of the review."""

from functools import cached_property

import numpy as np

from core import limits
from core.algebra import gf2
from core.algebra.gf2 import Indices, Matrix, Support, hstack, identity, kron, vstack, zeros
from core.codes.css import CSSCode
from core.codes.logicals import PAULIS, Logicals, Pauli, other_pauli
from core.codes.structure import JOINING, Block, Stage
from core.errors import InputError


class DistanceBalanced(CSSCode):
    """One copy of a code for each bit of a classical code, joined through its checks.

    The distance of type `boost` is multiplied by the classical distance. Dependent rows are dropped
    from all three matrices first. Copy c of qubit j is qubit j·n_C + c; the joining qubits follow.
    """

    original: CSSCode
    classical: Matrix
    """H_C, the classical code's independent checks."""
    boost: Pauli
    rows: dict[Pauli, Indices]
    """The original's independent checks, which are the ones that are copied."""

    def __init__(self, original: CSSCode, classical: Matrix, boost: Pauli = "X") -> None:
        limits.require_qubits(original.n * classical.shape[1])
        h_c = _independent_classical_checks(classical)
        rows = {pauli: original.independent_checks(pauli) for pauli in PAULIS}
        hx = original.hx[rows["X"]]
        hz = original.hz[rows["Z"]]
        if boost == "X":
            hx, hz = _definition_3(hx, hz, h_c)
        else:
            hz, hx = _definition_3(hz, hx, h_c)
        self._set(hx=hx, hz=hz, original=original, classical=h_c, boost=boost, rows=rows)

    @property
    def copies(self) -> int:
        """n_C, the classical code's length."""
        return int(self.classical.shape[1])

    @property
    def classical_dimension(self) -> int:
        """k_C, the number of bits that the classical code encodes."""
        return int(self.copies - self.classical.shape[0])

    @property
    def _copied_qubits(self) -> int:
        """The number of qubits in all the copies, which come before the joining qubits."""
        return self.original.n * self.copies

    @cached_property
    def logicals(self) -> Logicals:
        """L_X⊗L and L_Z⊗e, for each codeword L and the unit vector e at its pivot.

        That is for boost = X. For boost = Z, the codewords go with L_Z.
        """
        before = self.original.logicals
        codewords, pivots = gf2.null_space(self.classical)
        limits.require_logical_ones(before.of(self.boost).nnz * codewords.nnz)
        factor = {self.boost: codewords, other_pauli(self.boost): identity(self.copies)[pivots]}
        on_joins = zeros(self.original.k * len(pivots), self.n - self._copied_qubits)
        x = hstack(kron(before.x, factor["X"]), on_joins)
        z = hstack(kron(before.z, factor["Z"]), on_joins)
        if before.blocks is None:
            return Logicals(x, z)
        return Logicals(x, z, tuple(block for block in before.blocks for _ in pivots))

    @cached_property
    def kept(self) -> Support | None:
        """The k_C logical qubits that each of the original's kept ones becomes."""
        if self.original.kept is None:
            return None
        k_c = self.classical_dimension
        return tuple(i * k_c + j for i in self.original.kept for j in range(k_c))

    @cached_property
    def orbit_labels(self) -> Indices:
        """Each copy's label is its original's, though balancing breaks the symmetry."""
        of_copies = np.repeat(self.original.orbit_labels, self.copies)
        of_joins = np.full(self.n - self._copied_qubits, JOINING)
        return np.concatenate([of_copies, of_joins])

    @property
    def blocks(self) -> tuple[Block, ...]:
        return (
            Block("copies", range(self._copied_qubits), in_hx="copies", in_hz="copies"),
            Block("joins", range(self._copied_qubits, self.n), in_hx="joins", in_hz="joins"),
        )

    @property
    def stages(self) -> tuple[Stage, ...]:
        return (*self.original.stages, self._stage("Balanced"))

    def qubit_names(self, qubit: int) -> dict[str, str]:
        if qubit < self._copied_qubits:
            origin, copy = divmod(qubit, self.copies)
            return {"Copy": f"{copy + 1} of qubit {origin + 1}"} | self.original.qubit_names(origin)
        row, classical_check = divmod(qubit - self._copied_qubits, self.classical.shape[0])
        check = f"{self.boost} check {self.rows[self.boost][row] + 1}"
        return {"Joins": f"copies of {check}, for classical check {classical_check + 1}"}


def _definition_3(hx: Matrix, hz: Matrix, h_c: Matrix) -> tuple[Matrix, Matrix]:
    """Return the H_X and H_Z of the code whose X distance is multiplied by that of H_C."""
    m_x, n = hx.shape
    m_z = hz.shape[0]
    m_c, n_c = h_c.shape
    limits.require_qubits(n * n_c + m_x * m_c)
    limits.require_ones((hx.nnz + hz.nnz) * n_c + n * h_c.nnz)

    new_hx = hstack(kron(hx, identity(n_c)), kron(identity(m_x), h_c.T))
    new_hz = vstack(
        hstack(kron(hz, identity(n_c)), zeros(m_z * n_c, m_x * m_c)),
        hstack(kron(identity(n), h_c), kron(hx.T, identity(m_c))),
    )
    return new_hx, new_hz


def _independent_classical_checks(classical: Matrix) -> Matrix:
    """Return the checks without the dependent ones, refusing a code that encodes nothing."""
    h_c = gf2.mod2(classical[gf2.independent_rows(classical)])
    checks, bits = h_c.shape
    if checks == bits:
        raise InputError(
            f"The classical code has {bits} independent checks on {bits} bits, so it has no "
            "codeword and would leave no logical qubit."
        )
    return h_c


def suggested_balance(d_x: int, d_z: int) -> tuple[str, Pauli] | None:
    """Return the repetition code and boost that bring the distances closest, if any helps."""
    low, high = sorted((d_x, d_z))
    rounded_down = high // low
    copies = min((rounded_down, rounded_down + 1), key=lambda factor: abs(factor * low - high))
    if copies == 1:
        return None
    return f"repetition:{copies}", "X" if d_x < d_z else "Z"
