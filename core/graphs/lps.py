"""The expander graphs of Lubotzky, Phillips and Sarnak, on PGL(2, q) or PSL(2, q)."""

import itertools
import math
from dataclasses import replace
from functools import cache

import numpy as np

from core import limits
from core.algebra.fields import uncompiled_field
from core.algebra.gf2 import Indices
from core.errors import InputError
from core.graphs.cayley import CayleyGraph, cayley_graph


def is_odd_prime(number: int) -> bool:
    return number > 2 and all(number % d for d in range(2, math.isqrt(number) + 1))


@cache
def quaternions(p: int) -> tuple[tuple[int, int, int, int], ...]:
    """The p + 1 solutions of a² + b² + c² + d² = p that give generators, in ascending order."""
    span = range(-math.isqrt(p), math.isqrt(p) + 1)
    squares = {d * d: d for d in span}
    found = set()
    for a, b, c in itertools.product(span, repeat=3):
        d = squares.get(p - a * a - b * b - c * c)
        if d is not None and a % 2 == (p % 4 == 1) and (a or b) > 0:
            found |= {(a, b, c, d), (a, b, c, -d)}
    return tuple(sorted(found))


def is_square(p: int, q: int) -> bool:
    return pow(p, (q - 1) // 2, q) == 1


def require_admissible(p: int, q: int) -> None:
    """Refuse, from the two numbers alone, primes that give no simple graph of a usable size."""
    if p > limits.MAX_LPS_P:
        raise InputError(f"p is {p:,}; the limit is {limits.MAX_LPS_P}.", "p")
    limits.require_qubits(q * (q * q - 1) * (p + 3) // 4, "q")
    for name, value in (("p", p), ("q", q)):
        if not is_odd_prime(value):
            factor = next((d for d in range(2, value) if value % d == 0), None)
            because = f" = {factor} × {value // factor}" if factor else ""
            raise InputError(f"{name} must be an odd prime, not {value}{because}.", name)
    if p == q:
        raise InputError(f"p and q must be different primes; both are {p}.", "q")
    limits.require_qubits(q * (q * q - 1) * (p + 3) // (4 if is_square(p, q) else 2), "q")
    # Two quaternions give the same group element when they are proportional modulo q.
    directions = set()
    for quaternion in quaternions(p):
        scale = pow(next(v for v in quaternion if v % q), -1, q)
        directions.add(tuple(v * scale % q for v in quaternion))
    if (1, 0, 0, 0) in directions or len(directions) <= p:
        fault = "loops" if (1, 0, 0, 0) in directions else "double edges"
        raise InputError(
            f"With p = {p} and q = {q} the graph has {fault}, because the generators are not "
            f"distinct non-trivial elements modulo q. Any q above 2√p ≈ {2 * p**0.5:.1f} works.",
            "q",
        )


@cache
def _field_tables(p: int, q: int) -> tuple[Indices, Indices]:
    """The generators as 2 × 2 matrices over GF(q), and each field element's reciprocal."""
    with uncompiled_field(q) as field:
        squares = field.elements**2
        y, x = field(np.argwhere(squares[:, None] + squares + field(1) == 0)[0])
        a, b, c, d = field(np.array(quaternions(p)).T % q)
        entries = [a + b * x + d * y, -b * y + c + d * x, -b * y - c + d * x, a - b * x - d * y]
        matrices = np.array(entries, dtype=np.int64).T.reshape(-1, 2, 2)
        return matrices, np.array([0, *np.reciprocal(field.units).tolist()])


def lps_graph(p: int, q: int) -> CayleyGraph:
    """The identity's component of the graph, with the symmetry H = [[1, 1], [0, 1]]."""
    require_admissible(p, q)
    generators, reciprocal = _field_tables(p, q)
    digits = q ** np.arange(3, -1, -1)

    def keys(matrices: Indices) -> Indices:
        """One number for each matrix, once its first non-zero entry is scaled to 1."""
        flat = matrices.reshape(*matrices.shape[:-2], 4) % q
        lead = np.where(flat[..., 0] != 0, flat[..., 0], flat[..., 1])
        return np.asarray(flat * reciprocal[lead][..., None] % q @ digits)

    def matrices(numbers: Indices) -> Indices:
        return (numbers[:, None] // digits % q).reshape(-1, 2, 2)

    seen = np.zeros(2 * q**3, dtype=bool)
    shells = [keys(np.eye(2, dtype=np.int64)[None])]
    while shells[-1].size:
        seen[shells[-1]] = True
        reached = np.unique(keys(generators @ matrices(shells[-1])[:, None]))
        shells.append(reached[~seen[reached]])
    numbers = np.concatenate(shells)
    elements = matrices(numbers)
    index = np.zeros(len(seen), dtype=np.int64)
    index[numbers] = np.arange(len(numbers))
    graph = cayley_graph(
        f"{'PSL' if is_square(p, q) else 'PGL'}(2, {q})",
        lambda u: "[{} {}; {} {}]".format(*elements[u].ravel().tolist()),
        index[keys(generators @ elements[:, None])],
        index[keys(elements @ np.array([[1, 1], [0, 1]]))],
    )
    # Conjugating H by diag(a, 1) gives Hᵃ, and PSL holds that matrix only where a is a square.
    powers = [a for a in range(1, q) if is_square(a, q) or not is_square(p, q)]
    return replace(graph, conjugate_powers=tuple(powers))
