"""Verified symmetries of a code, and the orbits of qubits from which a search must start."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
from scipy import sparse

from core.algebra import gf2, permutations
from core.algebra.automorphisms import AutomorphismSearch
from core.algebra.gf2 import Indices, Matrix
from core.codes.css import CSSCode
from core.distance.problem import Problem

MAX_SEARCHED_QUBITS = 20_000
MAX_GENERATORS = 16


def _moved(matrix: Matrix, permutation: Indices) -> Matrix:
    parts = (matrix.data, permutation[matrix.indices], matrix.indptr)
    return gf2.mod2(sparse.csr_array(parts, shape=matrix.shape))


def _distinct_rows(matrix: Matrix) -> list[Indices]:
    """The set of rows, in a form that two matrices share only if their sets are equal."""
    weights = gf2.row_weights(matrix)
    found = []
    for weight in np.unique(weights[weights > 0]):
        rows = matrix.indices[matrix.indptr[:-1][weights == weight, None] + np.arange(weight)]
        rows = rows[np.lexsort(rows.T)]
        found.append(rows[np.append(True, np.any(rows[1:] != rows[:-1], axis=1))])
    return found


def is_symmetry(code: CSSCode, permutation: Indices) -> bool:
    """Whether this permutes the qubits so as to send X checks to X checks and Z to Z."""
    return np.array_equal(np.sort(permutation), np.arange(code.n)) and all(
        np.array_equal(before, after)
        for checks in (code.hx, code.hz)
        for before, after in zip(
            _distinct_rows(checks), _distinct_rows(_moved(checks, permutation)), strict=True
        )
    )


def fixes_logicals(code: CSSCode, permutation: Indices) -> bool:
    """Whether a symmetry leaves every logical operator the same, up to stabilizers."""
    change = gf2.mod2(_moved(code.logicals.x, permutation) + code.logicals.x)
    return not gf2.mod2(change @ code.logicals.z.T).nnz


class Symmetries:
    """The construction's symmetries and, once a search proves hard, those that bliss finds."""

    def __init__(self, code: CSSCode, wait: float = 0) -> None:
        self._code, self._wait = code, wait
        self._search: AutomorphismSearch | None = None
        self._found: list[Indices] | None = None

    @cached_property
    def _given(self) -> list[Indices]:
        return [p for p in self._code.symmetries if is_symmetry(self._code, p)]

    @cached_property
    def fixing_logicals(self) -> list[Indices]:
        """Those that may be used when logical qubits are told apart."""
        return [p for p in self._given if fixes_logicals(self._code, p)]

    def current(self) -> list[Indices]:
        """All that are verified so far."""
        if self._found is None and self._search and (found := self._search.result()) is not None:
            candidates = (np.array(p[: self._code.n]) for p in found[-MAX_GENERATORS:])
            self._found = [p for p in candidates if is_symmetry(self._code, p)]
        return self._given + (self._found or [])

    def look_for_more(self) -> None:
        if self._search is None and self._code.n <= MAX_SEARCHED_QUBITS:
            self._search = AutomorphismSearch(self._code.hx, self._code.hz)
            self._search.result(self._wait)

    def pause(self) -> None:
        """End any child process; the next `look_for_more` starts it again."""
        if self._search and self._search.result() is None:
            self._search.close()
            self._search = None


def starting_orbits(problem: Problem, generators: Sequence[Indices], rows: Matrix) -> Matrix:
    """One row for each orbit that meets `rows`, the largest orbits first.

    Every solution meets the targets, so some image of it holds the first qubit of such an orbit.
    """
    orbit = permutations.orbit_numbers(generators, problem.n)
    count = orbit.max() + 1
    met = np.unique(orbit[rows.indices])
    # Heavy qubits go first: once they are banned, the rest of the search is at its sparsest.
    load = np.bincount(orbit, gf2.column_weights(problem.checks))
    met = met[np.argsort(-load[met], kind="stable")]
    rank = np.full(count, len(met))
    rank[met] = np.arange(len(met))
    starts = np.cumsum([0, *np.bincount(orbit)[met].tolist()])
    members = np.argsort(rank[orbit], kind="stable")[: starts[-1]]
    return sparse.csr_array(
        (np.ones(len(members), np.uint8), members, starts), (len(met), problem.n)
    )
