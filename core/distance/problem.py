"""Every distance here is one question: the lightest vector that meets some parity conditions."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, TypeAlias

import numpy as np

from core.algebra import gf2
from core.algebra.gf2 import Matrix, Support
from core.codes.css import CSSCode
from core.codes.logicals import Pauli, other_pauli

Kind: TypeAlias = Literal["full", "bare", "dressed"]


@dataclass(frozen=True, eq=False)
class Problem:
    """Find the lightest v with checks·v = 0, constraints·v = 0 and targets·v ≠ 0.

    Any v that meets all three is called a *solution*. For d_X, the checks are H_Z, the targets are
    the logical Z operators, and the stabilizers are H_X.
    """

    checks: Matrix
    """Sparse conditions, along which clusters grow."""
    constraints: Matrix
    """Further conditions that may be dense: logical operators that v must commute with."""
    targets: Matrix
    """Logical operators, of which v must anticommute with at least one."""
    stabilizers: Matrix
    """Vectors that can be added to a solution without changing what it does."""
    known: Matrix
    """With the stabilizers, these span every v that meets the conditions. Some are solutions."""

    @property
    def n(self) -> int:
        """The number of qubits."""
        return int(self.checks.shape[1])

    @cached_property
    def labels(self) -> Matrix:
        """The constraints, then the targets: the rows that tell logical operators apart."""
        if not self.constraints.shape[0]:
            return self.targets
        return gf2.vstack(self.constraints, self.targets)

    @cached_property
    def only_even_weights(self) -> bool:
        """Whether every solution has even weight.

        A solution is a sum of stabilizers and known rows, and a sum of even vectors is even.
        """
        spanning = (self.stabilizers, self.known)
        return not any(np.any(gf2.row_weights(rows) % 2) for rows in spanning)

    def accepts(self, support: Sequence[int]) -> bool:
        """Return whether these qubits are a solution, by plain matrix multiplication."""
        if gf2.odd_rows(self.checks, support) or gf2.odd_rows(self.constraints, support):
            return False
        return bool(gf2.odd_rows(self.targets, support))

    def first_solution(self) -> Support:
        """Return the lightest row of `known` that is a solution."""
        lightest_first = np.argsort(gf2.row_weights(self.known), kind="stable")
        supports = (gf2.support(self.known, row) for row in lightest_first)
        return next(filter(self.accepts, supports))


def code_problem(code: CSSCode, pauli: Pauli, kind: Kind = "full") -> Problem:
    """Return the problem whose answer is one of a code's distances.

    Bare and dressed operators both act on a kept logical qubit. Bare ones must also commute with
    the gauge qubits' operators.
    """
    known = code.logicals.of(pauli)
    conjugates = code.logicals.of(other_pauli(pauli))
    constraints = gf2.zeros(0, code.n)
    targets = conjugates
    if kind != "full":
        kept = np.array(code.kept)
        targets = conjugates[kept]
        if kind == "bare":
            gauge = np.setdiff1d(np.arange(code.k), kept)
            constraints = conjugates[gauge]
            known = known[kept]
    return Problem(
        checks=code.checks(other_pauli(pauli)),
        constraints=constraints,
        targets=targets,
        stabilizers=code.checks(pauli),
        known=known,
    )


def form_problem(code: CSSCode, pauli: Pauli, support: Sequence[int]) -> Problem:
    """Return the problem of the lightest operator that acts just as this logical operator does."""
    conjugates = code.logicals.of(other_pauli(pauli))
    target, *anticommuting = gf2.odd_rows(conjugates, support)
    # Multiply the other anticommuting conjugates by the target. All but the target then commute.
    products: list[Support] = []
    for row in range(code.k):
        if row in anticommuting:
            products.append((row, target))
        elif row != target:
            products.append((row,))
    return Problem(
        checks=code.checks(other_pauli(pauli)),
        constraints=gf2.mod2(gf2.from_supports(products, code.k) @ conjugates),
        targets=conjugates[[target]],
        stabilizers=code.checks(pauli),
        known=gf2.from_supports([support], code.n),
    )


def classical_problem(checks: Matrix) -> Problem:
    """Return the problem of the lightest non-zero codeword of a classical code.

    A codeword is non-zero exactly when it has a 1 in a pivot column, so those are the targets.
    """
    n = checks.shape[1]
    codewords, pivots = gf2.null_space(checks)
    return Problem(
        checks=checks,
        constraints=gf2.zeros(0, n),
        targets=gf2.identity(n)[pivots],
        stabilizers=gf2.zeros(0, n),
        known=codewords,
    )
