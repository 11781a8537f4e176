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


def _distinct_rows(matrix: Matrix, permutation: Indices) -> set[tuple[int, bytes]]:
    """The set of rows once the qubits are permuted, in a form that can be compared."""
    weights = gf2.row_weights(matrix)
    found = set()
    for weight in np.unique(weights[weights > 0]):
        places = matrix.indptr[:-1][weights == weight, None] + np.arange(weight)
        rows = np.sort(permutation[matrix.indices[places]], axis=1).astype(np.int64)
        # Rows that tie here may fall in either order, which at worst hides a symmetry.
        rows = rows[np.argsort(rows @ np.cumprod(np.full(weight, 0x2545F4914F6CDD1D)))]
        rows = rows[np.append(True, np.any(rows[1:] != rows[:-1], axis=1))]
        found.add((int(weight), rows.tobytes()))
    return found


def _sends(permutation: Indices, *pairs: tuple[Matrix, Matrix]) -> bool:
    """Whether this is a permutation that sends each first set of rows to the second."""
    unmoved = np.arange(pairs[0][0].shape[1])
    return np.array_equal(np.sort(permutation), unmoved) and all(
        _distinct_rows(source, permutation) == _distinct_rows(target, unmoved)
        for source, target in pairs
    )


def is_symmetry(code: CSSCode, permutation: Indices) -> bool:
    """Whether this permutes the qubits so as to send X checks to X checks and Z to Z."""
    return _sends(permutation, (code.hx, code.hx), (code.hz, code.hz))


def is_exchange(code: CSSCode, permutation: Indices) -> bool:
    """Whether this sends X checks to Z checks and Z to X, which makes d_X and d_Z equal."""
    return _sends(permutation, (code.hx, code.hz), (code.hz, code.hx))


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
        self.exchange: Indices | None = None
        """A verified permutation that exchanges X and Z, once one is known."""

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
            self._found = self._verified(found)
        return self._given + (self._found or [])

    def _verified(self, found: list[list[int]]) -> list[Indices]:
        code = self._code
        keeping: list[Indices] = []
        swapping: list[Indices] = []
        moving = [p for p in found if p[: code.n] != list(range(code.n))]
        for p in moving[-MAX_GENERATORS:]:
            (keeping if p[-1] == len(p) - 1 else swapping).append(np.array(p[: code.n]))
        if swapping and is_exchange(code, swapping[0]):
            # By Schreier's lemma, these generate all that do not exchange X and Z.
            self.exchange, back = swapping[0], np.argsort(swapping[0])
            keeping += [self.exchange[p[back]] for p in keeping]
            keeping += [q for p in swapping for q in (p[back], self.exchange[p])]
        distinct = {p.tobytes(): p for p in keeping if np.any(p != np.arange(code.n))}
        return [p for p in distinct.values() if is_symmetry(code, p)]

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
