"""Verified symmetries of a code, and the orbits of qubits from which a search must start.

A false symmetry would let a search skip the lightest operator. So no permutation is used until it
has been checked here, whether it came from the construction or from bliss.
"""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
from scipy import sparse

from core.algebra import gf2, permutations
from core.algebra.automorphisms import AutomorphismSearch
from core.algebra.gf2 import Indices, Matrix
from core.codes.css import CSSCode
from core.distance.problem import Problem

MAX_SEARCHED_QUBITS = 20_000  # bliss is not asked about larger codes
MAX_GENERATORS = 16  # of those that bliss finds
_HASH_BASE = 0x2545F4914F6CDD1D  # any large odd number


def is_symmetry(code: CSSCode, permutation: Indices) -> bool:
    """Return whether this permutes the qubits so as to send X checks to X checks and Z to Z."""
    return (
        _is_permutation(permutation, code.n)
        and _sends_rows(permutation, code.hx, code.hx)
        and _sends_rows(permutation, code.hz, code.hz)
    )


def is_exchange(code: CSSCode, permutation: Indices) -> bool:
    """Return whether this sends X checks to Z checks and Z to X, which makes d_X = d_Z."""
    return (
        _is_permutation(permutation, code.n)
        and _sends_rows(permutation, code.hx, code.hz)
        and _sends_rows(permutation, code.hz, code.hx)
    )


def fixes_logicals(code: CSSCode, permutation: Indices) -> bool:
    """Return whether a symmetry leaves every logical operator the same, up to stabilizers.

    The X operators are enough to check, since the Z operators are fixed by their pairing with them.
    """
    logicals = code.logicals.x
    parts = (logicals.data, permutation[logicals.indices], logicals.indptr)
    moved = gf2.mod2(sparse.csr_array(parts, shape=logicals.shape))
    change = gf2.mod2(moved + logicals)
    return not gf2.mod2(change @ code.logicals.z.T).nnz


def _is_permutation(images: Indices, n: int) -> bool:
    return np.array_equal(np.sort(images), np.arange(n))


def _sends_rows(permutation: Indices, source: Matrix, target: Matrix) -> bool:
    """Return whether permuting the columns of `source` gives the same set of rows as `target`."""
    identity = np.arange(len(permutation))
    return _set_of_rows(source, permutation) == _set_of_rows(target, identity)


def _set_of_rows(matrix: Matrix, permutation: Indices) -> dict[int, bytes]:
    """Return, for each weight, the distinct permuted rows of that weight in a standard order."""
    weights = gf2.row_weights(matrix)
    rows_by_weight = {}
    for weight in np.unique(weights[weights > 0]):
        places = matrix.indptr[:-1][weights == weight, None] + np.arange(weight)
        rows = np.sort(permutation[matrix.indices[places]], axis=1).astype(np.int64)
        # Rows with equal hashes may fall in either order, which at worst hides a symmetry.
        hashes = rows @ np.cumprod(np.full(weight, _HASH_BASE))
        rows = rows[np.argsort(hashes)]
        differs_from_last = np.append(True, np.any(rows[1:] != rows[:-1], axis=1))
        rows_by_weight[int(weight)] = rows[differs_from_last].tobytes()
    return rows_by_weight


class Symmetries:
    """The construction's symmetries and, once a search proves hard, those that bliss finds."""

    def __init__(self, code: CSSCode, wait: float = 0) -> None:
        """`look_for_more` waits up to `wait` seconds for bliss to answer."""
        self._code = code
        self._wait = wait
        self._bliss: AutomorphismSearch | None = None
        self._from_bliss: list[Indices] | None = None
        self.exchange: Indices | None = None
        """A verified permutation that exchanges X and Z, once one is known."""

    @cached_property
    def _from_construction(self) -> list[Indices]:
        return [claimed for claimed in self._code.symmetries if is_symmetry(self._code, claimed)]

    @cached_property
    def fixing_logicals(self) -> list[Indices]:
        """The symmetries that may be used when logical qubits are told apart."""
        code = self._code
        return [symmetry for symmetry in self._from_construction if fixes_logicals(code, symmetry)]

    def current(self) -> list[Indices]:
        """Return all the symmetries that are verified so far."""
        if self._from_bliss is None and self._bliss:
            automorphisms = self._bliss.result()
            if automorphisms is not None:
                self._from_bliss = self._verify(automorphisms)
        return self._from_construction + (self._from_bliss or [])

    def look_for_more(self) -> None:
        """Start bliss, unless it has been started or the code is too large."""
        if self._bliss is None and self._code.n <= MAX_SEARCHED_QUBITS:
            self._bliss = AutomorphismSearch(self._code.hx, self._code.hz)
            self._bliss.result(self._wait)

    def pause(self) -> None:
        """End any child process; the next `look_for_more` starts it again."""
        if self._bliss and self._bliss.result() is None:
            self._bliss.close()
            self._bliss = None

    def _verify(self, automorphisms: list[list[int]]) -> list[Indices]:
        """Return the true symmetries among bliss's generators, and set `exchange` if one is."""
        code = self._code
        identity = list(range(code.n))
        moving = [images for images in automorphisms if images[: code.n] != identity]
        keeping: list[Indices] = []
        swapping: list[Indices] = []
        for images in moving[-MAX_GENERATORS:]:
            # The qubits are the first vertices. The last stands for H_Z, and may go to H_X's.
            last_vertex = len(images) - 1
            if images[last_vertex] == last_vertex:
                keeping.append(np.array(images[: code.n]))
            else:
                swapping.append(np.array(images[: code.n]))
        if swapping and is_exchange(code, swapping[0]):
            self.exchange = swapping[0]
            keeping = _generators_without_exchange(keeping, swapping)
        distinct = {candidate.tobytes(): candidate for candidate in keeping}
        return [
            candidate
            for candidate in distinct.values()
            if np.any(candidate != identity) and is_symmetry(code, candidate)
        ]


def _generators_without_exchange(keeping: list[Indices], swapping: list[Indices]) -> list[Indices]:
    """Return generators of all the products that do not exchange X and Z, by Schreier's lemma."""
    exchange = swapping[0]
    inverse = np.argsort(exchange)
    generators = keeping + [exchange[permutation[inverse]] for permutation in keeping]
    for permutation in swapping:
        generators += [permutation[inverse], exchange[permutation]]
    return generators


def starting_orbits(problem: Problem, generators: Sequence[Indices], rows: Matrix) -> Matrix:
    """Return a matrix with a row for each orbit of qubits that meets `rows`.

    Every solution meets the targets, so some image of it holds the first qubit of such an orbit.
    """
    orbit_of = permutations.orbit_numbers(generators, problem.n)
    wanted = np.unique(orbit_of[rows.indices])
    # Orbits in most checks go first: once they are banned, the rest of the search is sparsest.
    checks_on_orbit = np.bincount(orbit_of, gf2.column_weights(problem.checks))
    wanted = wanted[np.argsort(-checks_on_orbit[wanted], kind="stable")]
    row_of_orbit = np.full(orbit_of.max() + 1, len(wanted))  # the unwanted sort last
    row_of_orbit[wanted] = np.arange(len(wanted))
    row_starts = np.cumsum([0, *np.bincount(orbit_of)[wanted].tolist()])
    qubits = np.argsort(row_of_orbit[orbit_of], kind="stable")[: row_starts[-1]]
    entries = np.ones(len(qubits), np.uint8)
    return sparse.csr_array((entries, qubits, row_starts), (len(wanted), problem.n))
