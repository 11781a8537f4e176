"""Definition 1 of the review: the balanced product of a symmetric matrix with a cycle."""

from functools import cached_property

import numpy as np

from core import limits
from core.algebra import gf2, polynomials
from core.algebra.gf2 import Indices, Matrix, Support
from core.algebra.polynomials import ONE_PLUS_X, Polynomial
from core.algebra.symmetric import SymmetricMatrix
from core.codes.css import CSSCode
from core.codes.logicals import Logicals, Pauli, folded_logicals, general_logicals
from core.codes.review_forms import review_form
from core.codes.structure import Block, Orbits, Stage, Torus
from core.codes.tanner import as_tanner
from core.errors import InputError
from core.graphs.cayley import as_cayley


class BalancedProduct(CSSCode):
    """H_X = [Iᵀ | f(C)] and H_Z = [f(R) | I].

    The left block has a qubit and a Z check for each row of I; the right block has a qubit and an
    X check for each column. `keep` makes it the subsystem code of one block's logical qubits.
    """

    matrix: SymmetricMatrix
    f: Polynomial
    keep: str | None

    def __init__(
        self, matrix: SymmetricMatrix, *, f: Polynomial = ONE_PLUS_X, keep: str | None = None
    ) -> None:
        self._set(matrix=matrix, f=polynomials.reduced(f, matrix.l), keep=keep)
        self._require_usable()
        f_of_r = _evaluated(self.f, matrix.row_orbits)
        f_of_c = _evaluated(self.f, matrix.column_orbits).T
        self._set(hx=gf2.hstack(matrix.i.T, f_of_c), hz=gf2.hstack(f_of_r, matrix.i))

    @property
    def left_size(self) -> int:
        return int(self.matrix.i.shape[0])

    @cached_property
    def orbits(self) -> Orbits:
        """The left block's come first."""
        matrix = self.matrix
        return Orbits(np.vstack([matrix.row_orbits, matrix.column_orbits + self.left_size]))

    @property
    def blocks(self) -> tuple[Block, ...]:
        f_c, f_r = ("1 + C", "1 + R") if self.f == ONE_PLUS_X else ("f(C)", "f(R)")
        return (
            Block("left", range(self.left_size), "Iᵀ", f_r),
            Block("right", range(self.left_size, self.n), f_c, "I"),
        )

    @property
    def stages(self) -> tuple[Stage, ...]:
        graph = self.matrix.underlying
        found = [Stage(graph.title, "{:,} × {:,}".format(*graph.i.shape))]
        if as_tanner(self.matrix):
            found.append(Stage("Local code", "{:,} × {:,}".format(*self.matrix.i.shape)))
        found.append(self._stage("Product"))
        if self.kept is not None:
            found.append(Stage("Subsystem", f"{len(self.kept):,} kept"))
        return tuple(found)

    def qubit_names(self, qubit: int) -> dict[str, str]:
        found, graph = super().qubit_names(qubit), self.matrix.underlying
        if qubit >= self.left_size:
            edge = qubit - self.left_size
            found["Block"] += (
                f": edge {edge + 1}" if graph.is_graph else f": column {edge + 1} of I"
            )
            if cayley := as_cayley(graph):
                ends = np.nonzero(cayley.edge_at == edge)[0].tolist()
                found["Elements"] = " to ".join(map(cayley.element, ends))
            return found
        vertex, row = divmod(qubit, self.left_size // graph.i.shape[0])
        place = f"vertex {vertex + 1}" if graph.is_graph else f"row {vertex + 1} of I"
        found["Block"] += (
            f": local check {row + 1} at {place}" if as_tanner(self.matrix) else f": {place}"
        )
        if cayley := as_cayley(graph):
            found["Element"] = cayley.element(vertex)
        return found

    @property
    def torus(self) -> Torus | None:
        if self.f != ONE_PLUS_X or self.matrix.twist is None:
            return None
        return Torus(self.matrix.l, len(self.matrix.row_orbits), self.matrix.twist)

    def printed_form(self, logical: int) -> tuple[Support, Support] | None:
        torus = self.torus
        return review_form(torus.columns, torus.rows, logical) if torus and torus.twist else None

    @property
    def symmetries(self) -> tuple[Indices, ...]:
        return (np.concatenate([self.matrix.row_map, self.matrix.column_map + self.left_size]),)

    @property
    def k(self) -> int:
        if self.f != ONE_PLUS_X:
            return super().k
        return sum(len(pivots) for _, pivots in self._kernels)

    @cached_property
    def logicals(self) -> Logicals:
        if self.f != ONE_PLUS_X:
            return general_logicals(self.hx, self.hz)
        return folded_logicals(self.matrix, *self._kernels)

    @cached_property
    def kept(self) -> Support | None:
        if self.keep is None:
            return None
        left = len(self._kernels[0][1])
        return tuple(range(left) if self.keep == "left" else range(left, self.k))

    def independent_checks(self, pauli: Pauli) -> Indices:
        if self.f != ONE_PLUS_X:
            return super().independent_checks(pauli)
        # Every relation among the checks is a folded null vector spread over whole orbits.
        orbits = self.matrix.column_orbits if pauli == "X" else self.matrix.row_orbits
        _, pivots = self._kernels[pauli == "X"]
        return np.setdiff1d(np.arange(orbits.size), orbits[pivots, -1])

    @cached_property
    def _kernels(self) -> tuple[tuple[Matrix, Indices], tuple[Matrix, Indices]]:
        folded = self.matrix.folded
        return gf2.null_space(gf2.mod2(folded.T)), gf2.null_space(folded)

    def _require_usable(self) -> None:
        matrix, n = self.matrix, sum(self.matrix.i.shape)
        limits.require_qubits(n)
        limits.require_ones(n * len(self.f), "f")
        if self.f == ONE_PLUS_X:
            limits.require_reducible(max(matrix.folded.shape))
        else:
            limits.require_reducible(n, "f")
        if not self.f:
            raise InputError(f"f is 0 once x^{matrix.l} = 1 is used; choose another.", "f")
        if self.keep is None:
            return
        if self.f != ONE_PLUS_X or matrix.l % 2 == 0:
            reason = f"l is {matrix.l}" if self.f == ONE_PLUS_X else "f is another polynomial"
            raise InputError(
                "Logical qubits belong to one block only when l is odd and f = 1 + x; "
                f"here {reason}, so there is no block to keep.",
                "keep",
            )
        if not self.kept:
            raise InputError(f"The {self.keep} block holds no logical qubit to keep.", "keep")


def _evaluated(f: Polynomial, orbits: Indices) -> Matrix:
    """f of the permutation matrix that moves each point one step along its orbit."""
    moved = [np.roll(orbits, -exponent, axis=1) for exponent in f]
    return gf2.from_entries([orbits] * len(f), moved, (orbits.size, orbits.size))
