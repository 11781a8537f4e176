"""Every distance here is one question: the lightest vector that meets some parity conditions."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, TypeAlias

import numpy as np

from core.algebra import gf2
from core.algebra.gf2 import Matrix, Support
from core.codes.css import CSSCode
from core.codes.logicals import Pauli, other

Kind: TypeAlias = Literal["full", "bare", "dressed"]


@dataclass(frozen=True, eq=False)
class Problem:
    """Find the lightest v with checks·v = 0, constraints·v = 0 and targets·v ≠ 0."""

    checks: Matrix
    """Sparse conditions, along which clusters grow."""
    constraints: Matrix
    """Further conditions that may be dense: logical operators that v must commute with."""
    targets: Matrix
    stabilizers: Matrix
    """Vectors that can be added to a solution without changing what it does."""
    known: Matrix
    """With the stabilizers, these span every v that meets the conditions. Some are solutions."""

    @property
    def n(self) -> int:
        return int(self.checks.shape[1])

    @cached_property
    def labels(self) -> Matrix:
        """The constraints, then the targets."""
        if not self.constraints.shape[0]:
            return self.targets
        return gf2.vstack(self.constraints, self.targets)

    def accepts(self, support: Sequence[int]) -> bool:
        """Whether this is a solution, by plain matrix multiplication."""
        conditions = gf2.odd_rows(self.checks, support) + gf2.odd_rows(self.constraints, support)
        return not conditions and bool(gf2.odd_rows(self.targets, support))

    def first_solution(self) -> Support:
        """The lightest of the known solutions."""
        rows = np.argsort(gf2.row_weights(self.known), kind="stable")
        return next(s for row in rows if self.accepts(s := gf2.support(self.known, row)))


def code_problem(code: CSSCode, pauli: Pauli, kind: Kind = "full") -> Problem:
    """The distance of one type. Bare operators commute with the gauge qubits' operators."""
    same, conjugate = code.logicals.of(pauli), code.logicals.of(other(pauli))
    constraints = gf2.zeros(0, code.n)
    if kind != "full":
        kept = np.array(code.kept)
        if kind == "bare":
            constraints, same = conjugate[np.setdiff1d(np.arange(code.k), kept)], same[kept]
        conjugate = conjugate[kept]
    return Problem(code.checks(other(pauli)), constraints, conjugate, code.checks(pauli), same)


def form_problem(code: CSSCode, pauli: Pauli, support: Sequence[int]) -> Problem:
    """The lightest form of one logical operator: its action on every logical qubit is fixed."""
    conjugate = code.logicals.of(other(pauli))
    first, *rest = gf2.odd_rows(conjugate, support)
    # Recombine the conjugate operators so that only the first anticommutes with this one.
    even = [(row, first) if row in rest else (row,) for row in range(code.k) if row != first]
    return Problem(
        code.checks(other(pauli)),
        gf2.mod2(gf2.from_supports(even, code.k) @ conjugate),
        conjugate[[first]],
        code.checks(pauli),
        gf2.from_supports([support], code.n),
    )


def classical_problem(checks: Matrix) -> Problem:
    """The lightest non-zero codeword, which must have a 1 in the information set."""
    codewords, pivots = gf2.null_space(checks)
    nothing = gf2.zeros(0, checks.shape[1])
    return Problem(checks, nothing, gf2.identity(checks.shape[1])[pivots], nothing, codewords)
