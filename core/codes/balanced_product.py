"""Definition 1 of the review: the balanced product of a symmetric matrix with a cycle."""

from functools import cached_property

import numpy as np

from core import limits
from core.algebra import gf2, polynomials
from core.algebra.gf2 import Indices, Matrix, NullSpace, Support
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
    """The code with H_X = [Iᵀ | f(C)] and H_Z = [f(R) | I].

    The left block has a qubit and a Z check for each row of I; the right block has a qubit and an
    X check for each column. `keep` makes it the subsystem code of one block's logical qubits.

    With f = 1 + x, the logical qubits follow from the null spaces of the folded matrix Ī, which is
    l times smaller than I. Any other f needs the whole code to be row-reduced.
    """

    matrix: SymmetricMatrix
    f: Polynomial
    keep: str | None

    def __init__(
        self, matrix: SymmetricMatrix, *, f: Polynomial = ONE_PLUS_X, keep: str | None = None
    ) -> None:
        self._set(matrix=matrix, f=polynomials.reduced(f, matrix.l), keep=keep)
        self._require_usable_size()
        self._require_usable_options()

        f_of_r = _evaluated(self.f, matrix.row_orbits)
        f_of_c = _evaluated(self.f, matrix.column_orbits).T  # one step along these orbits is Cᵀ
        hx = gf2.hstack(matrix.i.T, f_of_c)
        hz = gf2.hstack(f_of_r, matrix.i)
        self._set(hx=hx, hz=hz)

    @property
    def left_size(self) -> int:
        """The number of qubits in the left block."""
        return int(self.matrix.i.shape[0])

    @property
    def k(self) -> int:
        if self.f != ONE_PLUS_X:
            return super().k
        return len(self._left_kernel.pivots) + len(self._right_kernel.pivots)

    @cached_property
    def logicals(self) -> Logicals:
        if self.f != ONE_PLUS_X:
            return general_logicals(self.hx, self.hz)
        return folded_logicals(self.matrix, self._left_kernel, self._right_kernel)

    @cached_property
    def kept(self) -> Support | None:
        if self.keep is None:
            return None
        in_left_block = len(self._left_kernel.pivots)
        if self.keep == "left":
            return tuple(range(in_left_block))
        return tuple(range(in_left_block, self.k))

    def independent_checks(self, pauli: Pauli) -> Indices:
        if self.f != ONE_PLUS_X:
            return super().independent_checks(pauli)
        # Every relation among the checks is a folded null vector spread over whole orbits, so the
        # last check of the orbit at each vector's pivot can be dropped.
        if pauli == "X":
            orbits, kernel = self.matrix.column_orbits, self._right_kernel
        else:
            orbits, kernel = self.matrix.row_orbits, self._left_kernel
        return np.setdiff1d(np.arange(orbits.size), orbits[kernel.pivots, -1])

    @cached_property
    def orbits(self) -> Orbits:
        """The orbits of the qubits, with the left block's first."""
        left = self.matrix.row_orbits
        right = self.matrix.column_orbits + self.left_size
        return Orbits(np.vstack([left, right]))

    @property
    def symmetries(self) -> tuple[Indices, ...]:
        left = self.matrix.row_map
        right = self.matrix.column_map + self.left_size
        return (np.concatenate([left, right]),)

    @property
    def blocks(self) -> tuple[Block, ...]:
        f_of = "1 + {}" if self.f == ONE_PLUS_X else "f({})"
        return (
            Block("left", range(self.left_size), in_hx="Iᵀ", in_hz=f_of.format("R")),
            Block("right", range(self.left_size, self.n), in_hx=f_of.format("C"), in_hz="I"),
        )

    @property
    def stages(self) -> tuple[Stage, ...]:
        graph = self.matrix.underlying
        stages = [Stage(graph.title, _shape_text(graph.i))]
        if as_tanner(self.matrix):
            stages.append(Stage("Local code", _shape_text(self.matrix.i)))
        stages.append(self._stage("Product"))
        if self.kept is not None:
            stages.append(Stage("Subsystem", f"{len(self.kept):,} kept"))
        return tuple(stages)

    @property
    def torus(self) -> Torus | None:
        if self.f != ONE_PLUS_X or self.matrix.twist is None:
            return None
        return Torus(self.matrix.l, len(self.matrix.row_orbits), self.matrix.twist)

    def printed_form(self, logical: int) -> tuple[Support, Support] | None:
        torus = self.torus
        if torus is None or torus.twist == 0:
            return None
        return review_form(l=torus.columns, m=torus.rows, logical=logical)

    def qubit_names(self, qubit: int) -> dict[str, str]:
        names = super().qubit_names(qubit)
        if qubit < self.left_size:
            return names | self._names_of_row(qubit)
        return names | self._names_of_column(qubit - self.left_size)

    def _names_of_row(self, row: int) -> dict[str, str]:
        """Return what the left block's qubit for a row of I is in the graph."""
        graph = self.matrix.underlying
        checks_per_vertex = self.left_size // graph.i.shape[0]
        vertex, local_check = divmod(row, checks_per_vertex)
        place = f"vertex {vertex + 1}" if graph.is_graph else f"row {vertex + 1} of I"
        if as_tanner(self.matrix):
            place = f"local check {local_check + 1} at {place}"
        names = {"Block": f"left: {place}"}
        cayley = as_cayley(graph)
        if cayley:
            names["Element"] = cayley.element(vertex)
        return names

    def _names_of_column(self, column: int) -> dict[str, str]:
        """Return what the right block's qubit for a column of I is in the graph."""
        graph = self.matrix.underlying
        place = f"edge {column + 1}" if graph.is_graph else f"column {column + 1} of I"
        names = {"Block": f"right: {place}"}
        cayley = as_cayley(graph)
        if cayley:
            ends, _ = np.nonzero(cayley.edge_at == column)
            names["Elements"] = " to ".join(map(cayley.element, ends.tolist()))
        return names

    @cached_property
    def _left_kernel(self) -> NullSpace:
        """ker Īᵀ, which has a vector for each logical qubit of the left block."""
        return gf2.null_space(gf2.mod2(self.matrix.folded.T))

    @cached_property
    def _right_kernel(self) -> NullSpace:
        """ker Ī, which has a vector for each logical qubit of the right block."""
        return gf2.null_space(self.matrix.folded)

    def _require_usable_size(self) -> None:
        """Refuse a code that is too large to build, or to find the logical qubits of."""
        n = sum(self.matrix.i.shape)
        limits.require_qubits(n)
        limits.require_ones(n * len(self.f), "f")
        if self.f == ONE_PLUS_X:
            limits.require_reducible(max(self.matrix.folded.shape))
        else:
            limits.require_reducible(n, "f")

    def _require_usable_options(self) -> None:
        """Refuse f = 0, and `keep` where there is no block of logical qubits to keep."""
        l = self.matrix.l
        if not self.f:
            raise InputError(f"f is 0 once x^{l} = 1 is used; choose another.", "f")
        if self.keep is None:
            return
        if self.f != ONE_PLUS_X or l % 2 == 0:
            reason = f"l is {l}" if self.f == ONE_PLUS_X else "f is another polynomial"
            raise InputError(
                "Logical qubits belong to one block only when l is odd and f = 1 + x; "
                f"here {reason}, so there is no block to keep.",
                "keep",
            )
        if not self.kept:
            raise InputError(f"The {self.keep} block holds no logical qubit to keep.", "keep")


def _evaluated(f: Polynomial, orbits: Indices) -> Matrix:
    """Return f(P), where the permutation matrix P moves each point one step along its orbit."""
    rows = [orbits] * len(f)
    columns = [np.roll(orbits, -exponent, axis=1) for exponent in f]
    return gf2.from_entries(rows, columns, (orbits.size, orbits.size))


def _shape_text(matrix: Matrix) -> str:
    rows, columns = matrix.shape
    return f"{rows:,} × {columns:,}"
