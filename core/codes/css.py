"""CSS codes."""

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


@dataclass(frozen=True, eq=False, repr=False)
class CSSCode:
    """The stabilizer code with X checks `hx` and Z checks `hz`, one check to a row.

    Give any arrays of zeros and ones; they are kept as read-only scipy sparse arrays.
    Repeated and empty rows are harmless. A construction overrides whichever of `symmetries`,
    `orbits`, `blocks` and the rest it has, and the interface asks for those.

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
        self._require_commuting()

    def _set(self, **fields: Any) -> None:
        """Fill in a frozen instance; only constructors call this."""
        self.__dict__.update(fields)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} [[{self.n}, {self.k}]]>"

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
        return general_logicals(self.hx, self.hz)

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
        """Empty if they need none."""
        return ()

    @property
    def orbits(self) -> Orbits | None:
        return None

    @cached_property
    def orbit_labels(self) -> Indices:
        """Each qubit's orbit, or a negative label from `structure`."""
        return np.full(self.n, NO_ORBIT) if self.orbits is None else self.orbits.labels

    @property
    def blocks(self) -> tuple[Block, ...]:
        """Empty if the qubits are all alike. A product's are named left and right."""
        return ()

    def block_of(self, qubit: int) -> str:
        return next((block.name for block in self.blocks if qubit in block.qubits), "")

    def in_block(self, name: str) -> npt.NDArray[np.bool_]:
        found = np.zeros(self.n, dtype=bool)
        for block in self.blocks:
            found[block.qubits.start : block.qubits.stop] = block.name == name
        return found

    @property
    def stages(self) -> tuple[Stage, ...]:
        return (self._stage("Product" if self.blocks else "CSS code"),)

    def qubit_names(self, qubit: int) -> dict[str, str]:
        """What a qubit is besides its number, under a few headings. Numbers count from 1."""
        found = {"Block": self.block_of(qubit)} if self.blocks else {}
        if self.orbits is None:
            return found
        return found | {self.orbits.noun.title(): self.orbits.place(qubit)}

    @property
    def torus(self) -> Torus | None:
        """The lattice on whose edges the qubits lie, if there is one."""
        return None

    @property
    def factors(self) -> tuple[Matrix, Matrix] | None:
        """For the product of two tables, I_X and I_Y written out in full."""
        return None

    def printed_form(self, logical: int) -> tuple[Support, Support] | None:
        """A logical qubit's X and Z as the review prints or draws them, if it does."""
        return None

    def _stage(self, name: str) -> Stage:
        return Stage(name, f"n = {self.n:,}, k = {self.k:,}")

    def checks(self, pauli: Pauli) -> Matrix:
        return self.hx if pauli == "X" else self.hz

    def checks_on(self, pauli: Pauli, qubit: int) -> Support:
        """The checks of one type that act on a qubit."""
        return gf2.support(self._transposes[pauli], qubit)

    def independent_checks(self, pauli: Pauli) -> Indices:
        """Rows of H_X or H_Z that generate the same stabilizers with none to spare."""
        return gf2.independent_rows(self.checks(pauli))

    @cached_property
    def _transposes(self) -> dict[Pauli, Matrix]:
        return {pauli: gf2.mod2(self.checks(pauli).T) for pauli in PAULIS}

    def _require_commuting(self) -> None:
        # In slices, since one heavy column would make the whole product dense.
        step = max(1, limits.MAX_ONES // max(1, self.hz.shape[0]))
        for start in range(0, self.hx.shape[0], step):
            clashes = gf2.mod2(self.hx[start : start + step] @ self.hz.T).tocoo()
            if clashes.nnz:
                x, z = start + int(clashes.row[0]), int(clashes.col[0])
                shared = np.intersect1d(gf2.support(self.hx, x), gf2.support(self.hz, z)) + 1
                listed = ", ".join(map(str, shared[:7])) + ("…" if len(shared) > 7 else "")
                raise InputError(
                    f"X check {x + 1} and Z check {z + 1} share {counted(len(shared), 'qubit')} "
                    f"({'qubit' if len(shared) == 1 else 'qubits'} {listed}); they must share an "
                    "even number."
                )
