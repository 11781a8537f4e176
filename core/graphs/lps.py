"""The expander graphs of Lubotzky, Phillips and Sarnak, on PGL(2, q) or PSL(2, q)."""

import itertools
import math
from dataclasses import replace
from functools import cache
from typing import NamedTuple, TypeAlias

import numpy as np

from core import limits
from core.algebra.fields import uncompiled_field
from core.algebra.gf2 import Indices
from core.errors import InputError
from core.graphs.cayley import CayleyGraph, cayley_graph

Quaternion: TypeAlias = tuple[int, int, int, int]


def lps_graph(p: int, q: int) -> CayleyGraph:
    """Return the identity's component of the graph, with the symmetry H = [[1, 1], [0, 1]]."""
    require_admissible(p, q)
    generators, reciprocals = _field_tables(p, q)
    keys = _ProjectiveKeys(q, reciprocals)
    element_keys = _keys_of_group(generators, keys)
    elements = keys.matrices(element_keys)
    element_with_key = np.zeros(keys.bound, dtype=np.int64)
    element_with_key[element_keys] = np.arange(len(elements))

    h = np.array([[1, 1], [0, 1]])
    is_psl = is_square(p, q)
    graph = cayley_graph(
        group=f"PSL(2, {q})" if is_psl else f"PGL(2, {q})",
        element=lambda number: "[{} {}; {} {}]".format(*elements[number].ravel().tolist()),
        neighbours=element_with_key[keys.of(generators @ elements[:, None])],
        turned=element_with_key[keys.of(elements @ h)],
    )
    # Conjugating H by diag(a, 1) gives Hᵃ, and PSL holds that matrix only where a is a square.
    powers = [a for a in range(1, q) if is_square(a, q) or not is_psl]
    return replace(graph, conjugate_powers=tuple(powers))


def is_odd_prime(number: int) -> bool:
    """Return whether a number is a prime other than 2."""
    return number > 2 and _least_factor(number) is None


def _least_factor(number: int) -> int | None:
    """Return the least factor of a composite number, or None for any other."""
    for divisor in range(2, math.isqrt(number) + 1):
        if number % divisor == 0:
            return divisor
    return None


def is_square(p: int, q: int) -> bool:
    """Return whether p is a non-zero square modulo the odd prime q, by Euler's criterion."""
    return pow(p, (q - 1) // 2, q) == 1


@cache
def quaternions(p: int) -> tuple[Quaternion, ...]:
    """Return the p + 1 solutions of a² + b² + c² + d² = p that give generators, in order.

    a is odd if p = 1 modulo 4, and otherwise even. The first of a and b that is not 0 is positive.
    """
    parity_of_a = 1 if p % 4 == 1 else 0
    largest = math.isqrt(p)
    square_roots = {d * d: d for d in range(largest + 1)}
    solutions = set()
    for a, b, c in itertools.product(range(-largest, largest + 1), repeat=3):
        d = square_roots.get(p - a * a - b * b - c * c)
        leading = a if a != 0 else b
        if d is not None and a % 2 == parity_of_a and leading > 0:
            solutions |= {(a, b, c, d), (a, b, c, -d)}
    return tuple(sorted(solutions))


def require_admissible(p: int, q: int) -> None:
    """Refuse, from the two numbers alone, primes that give no simple graph of a usable size."""
    if p > limits.MAX_LPS_P:
        raise InputError(f"p is {p:,}; the limit is {limits.MAX_LPS_P}.", "p")
    # Each element of PGL gives a vertex and half of p + 1 edges, and PSL has half as many. That
    # smaller size is checked first, so that no huge q is tested for being prime.
    pgl_qubits = q * (q * q - 1) * (p + 3) // 2
    limits.require_qubits(pgl_qubits // 2, "q")
    _require_odd_prime("p", p)
    _require_odd_prime("q", q)
    if p == q:
        raise InputError(f"p and q must be different primes; both are {p}.", "q")
    if not is_square(p, q):
        limits.require_qubits(pgl_qubits, "q")
    _require_simple_graph(p, q)


def _require_odd_prime(name: str, value: int) -> None:
    if not is_odd_prime(value):
        factor = _least_factor(value)
        factors = f" = {factor} × {value // factor}" if factor else ""
        raise InputError(f"{name} must be an odd prime, not {value}{factors}.", name)


def _require_simple_graph(p: int, q: int) -> None:
    """Refuse primes for which a generator is the identity, or two generators are equal."""
    # Two quaternions give the same group element when they are proportional modulo q.
    directions = set()
    for quaternion in quaternions(p):
        leading = next(entry for entry in quaternion if entry % q != 0)
        scale = pow(leading, -1, q)
        directions.add(tuple(entry * scale % q for entry in quaternion))
    has_loops = (1, 0, 0, 0) in directions
    if has_loops or len(directions) < p + 1:
        fault = "loops" if has_loops else "double edges"
        raise InputError(
            f"With p = {p} and q = {q} the graph has {fault}, because the generators are not "
            f"distinct non-trivial elements modulo q. Any q above 2√p ≈ {2 * p**0.5:.1f} works.",
            "q",
        )


class _FieldTables(NamedTuple):
    """All that is needed of GF(q), as plain integers."""

    generators: Indices
    """A 2 × 2 matrix for each quaternion."""
    reciprocals: Indices
    """1/a for each a, with 0 in the place of 1/0."""


@cache
def _field_tables(p: int, q: int) -> _FieldTables:
    """Return the generators, made from the first solution of x² + y² + 1 = 0 in GF(q)."""
    with uncompiled_field(q) as field:
        squares = field.elements**2
        y, x = field(np.argwhere(squares[:, None] + squares + field(1) == 0)[0])
        a, b, c, d = field(np.array(quaternions(p)).T % q)
        matrix = [
            [a + b * x + d * y, -b * y + c + d * x],
            [-b * y - c + d * x, a - b * x - d * y],
        ]
        # Each entry of `matrix` is a vector, with a value for each quaternion.
        generators = np.moveaxis(np.array(matrix, dtype=np.int64), -1, 0)
        return _FieldTables(generators, np.array([0, *np.reciprocal(field.units).tolist()]))


class _ProjectiveKeys:
    """One integer for each element of PGL(2, q), where multiples of a matrix are one element.

    A matrix is scaled so that its first non-zero entry is 1. Its entries are then the key's four
    digits in base q.
    """

    def __init__(self, q: int, reciprocals: Indices) -> None:
        self._q = q
        self._reciprocals = reciprocals
        self._place_values = np.array([q**3, q**2, q, 1])
        self.bound = 2 * q**3
        """Every key is less than this, since its first digit is 0 or 1."""

    def of(self, matrices: Indices) -> Indices:
        """Return the key of each 2 × 2 matrix in an array of them."""
        entries = matrices.reshape(*matrices.shape[:-2], 4) % self._q
        leading = np.where(entries[..., 0] != 0, entries[..., 0], entries[..., 1])
        scaled = entries * self._reciprocals[leading][..., None] % self._q
        return np.asarray(scaled @ self._place_values)

    def matrices(self, keys: Indices) -> Indices:
        """Return the matrix with each key."""
        digits: Indices = keys[:, None] // self._place_values % self._q
        return digits.reshape(-1, 2, 2)


def _keys_of_group(generators: Indices, keys: _ProjectiveKeys) -> Indices:
    """Return the keys of the group's elements, by distance from the identity and then by key."""
    is_listed = np.zeros(keys.bound, dtype=bool)
    shell = keys.of(np.array([[[1, 0], [0, 1]]]))
    shells = []
    while shell.size:
        shells.append(shell)
        is_listed[shell] = True
        reached = np.unique(keys.of(generators @ keys.matrices(shell)[:, None]))
        shell = reached[~is_listed[reached]]
    return np.concatenate(shells)
