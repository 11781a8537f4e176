"""CSS codes: the class from which every construction derives."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import numpy.typing as npt

from core import limits
from core.algebra import gf2
from core.algebra.gf2 import Indices, Matrix, Support
from core.codes.logicals import PAULIS, Logicals, Pauli, general_logicals
from core.codes.structure import NO_ORBIT, Block, Orbits, Stage, Torus
from core.errors import InputError, counted

MAX_QUBITS_LISTED = 7  # in an error message


@dataclass(frozen=True, eq=False, repr=False)
class CSSCode:
    """The stabilizer code with X checks `hx` and Z checks `hz`, one check to a row.

    Give zeros and ones as nested lists, numpy or scipy arrays, or sympy matrices; they are kept as
    read-only scipy sparse arrays. Repeated and empty rows are harmless. A construction overrides
    whichever of `symmetries`, `orbits`, `blocks` and the rest it has, and the interface asks for
    those.

    >>> CSSCode([[1, 1, 1, 1]], [[1, 1, 1, 1]])
    <CSSCode [[4, 2]]>
    """

    hx: Matrix
    hz: Matrix

    def __post_init__(self) -> None:
        self._set(hx=gf2.binary(self.hx, "H_X"), hz=gf2.binary(self.hz, "H_Z"))
        if self.hx.shape[1] != self.hz.shape[1] or self.n == 0:
            raise InputError(
                f"H_X has {counted(self.n, 'column')} and H_Z has {self.hz.shape[1]:,}; "
                "both need one column for each qubit."
            )
        limits.require_qubits(self.n)
        limits.require_reducible(self.n)
        _require_commuting(self.hx, self.hz)

    def _set(self, **fields: Any) -> None:
        """Set fields of this frozen instance. Only constructors call this."""
        self.__dict__.update(fields)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} [[{self.n}, {self.k}]]>"

    # What every code has.

    @property
    def n(self) -> int:
        """The number of physical qubits."""
        return int(self.hx.shape[1])

    @property
    def k(self) -> int:
        """The number of logical qubits, gauge qubits included."""
        return int(self.logicals.x.shape[0])

    @cached_property
    def logicals(self) -> Logicals:
        """An X and a Z operator for each logical qubit."""
        return general_logicals(self.hx, self.hz)

    def checks(self, pauli: Pauli) -> Matrix:
        """Return H_X or H_Z."""
        return self.hx if pauli == "X" else self.hz

    def checks_on(self, pauli: Pauli, qubit: int) -> Support:
        """Return the checks of one type that act on a qubit."""
        return gf2.support(self._transposed_checks[pauli], qubit)

    def independent_checks(self, pauli: Pauli) -> Indices:
        """Return rows of H_X or H_Z that generate the same stabilizers with none to spare."""
        return gf2.independent_rows(self.checks(pauli))

    @cached_property
    def _transposed_checks(self) -> dict[Pauli, Matrix]:
        return {pauli: gf2.mod2(self.checks(pauli).T) for pauli in PAULIS}

    # What a construction may add. A code given by its checks alone has none of it.

    @property
    def kept(self) -> Support | None:
        """For a subsystem code, the logical qubits in use; the others are gauge qubits."""
        return None

    @property
    def symmetries(self) -> tuple[Indices, ...]:
        """Permutations of the qubits that the construction is known to respect."""
        return ()

    @property
    def symmetry_names(self) -> tuple[str, ...]:
        """A name for each of `symmetries`, or none if they need no names."""
        return ()

    @property
    def orbits(self) -> Orbits | None:
        """The qubits in sets that the elements of a group index, if the code has such sets."""
        return None

    @cached_property
    def orbit_labels(self) -> Indices:
        """The number of each qubit's orbit, or else NO_ORBIT or JOINING."""
        return np.full(self.n, NO_ORBIT) if self.orbits is None else self.orbits.labels

    @property
    def blocks(self) -> tuple[Block, ...]:
        """The runs of qubits that play different parts. A product's are named left and right."""
        return ()

    def block_of(self, qubit: int) -> str:
        """Return the name of a qubit's block, or the empty string if there are no blocks."""
        for block in self.blocks:
            if qubit in block.qubits:
                return block.name
        return ""

    def in_block(self, name: str) -> npt.NDArray[np.bool_]:
        """Return, for each qubit, whether it is in the block with this name."""
        is_inside = np.zeros(self.n, dtype=bool)
        for block in self.blocks:
            if block.name == name:
                is_inside[block.qubits.start : block.qubits.stop] = True
        return is_inside

    @property
    def stages(self) -> tuple[Stage, ...]:
        """The steps by which the code was built."""
        return (self._stage("Product" if self.blocks else "CSS code"),)

    def _stage(self, name: str) -> Stage:
        """Return the step with this name whose result is this code."""
        return Stage(name, f"n = {self.n:,}, k = {self.k:,}")

    def qubit_names(self, qubit: int) -> dict[str, str]:
        """Return what a qubit is besides its number, under a few headings, counting from 1."""
        names = {}
        if self.blocks:
            names["Block"] = self.block_of(qubit)
        if self.orbits is not None:
            names[self.orbits.noun.title()] = self.orbits.place(qubit)
        return names

    @property
    def torus(self) -> Torus | None:
        """The lattice on whose edges the qubits lie, if there is one."""
        return None

    @property
    def factors(self) -> tuple[Matrix, Matrix] | None:
        """For the product of two tables, I_X and I_Y written out in full."""
        return None

    def printed_form(self, logical: int) -> tuple[Support, Support] | None:
        """Return a logical qubit's X and Z as the review prints or draws them, if it does."""
        return None


def _require_commuting(hx: Matrix, hz: Matrix) -> None:
    """Refuse checks unless H_X·H_Zᵀ = 0, naming the first two that anticommute."""
    # The product is taken in slices, since one heavy column would make all of it dense.
    rows_per_slice = max(1, limits.MAX_ONES // max(1, hz.shape[0]))
    for start in range(0, hx.shape[0], rows_per_slice):
        clashes = gf2.mod2(hx[start : start + rows_per_slice] @ hz.T).tocoo()
        if clashes.nnz == 0:
            continue
        x_check = start + int(clashes.row[0])
        z_check = int(clashes.col[0])
        shared = np.intersect1d(gf2.support(hx, x_check), gf2.support(hz, z_check))
        listed = ", ".join(str(qubit + 1) for qubit in shared[:MAX_QUBITS_LISTED])
        if len(shared) > MAX_QUBITS_LISTED:
            listed += "…"
        noun = "qubit" if len(shared) == 1 else "qubits"
        raise InputError(
            f"X check {x_check + 1} and Z check {z_check + 1} share {len(shared):,} {noun} "
            f"({noun} {listed}); they must share an even number."
        )
