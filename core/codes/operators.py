"""What a Pauli operator does to a code, and the ways to change it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from core.algebra import gf2, permutations
from core.algebra.gf2 import Indices, Support
from core.codes.css import CSSCode
from core.codes.logicals import Pauli, other


@dataclass(frozen=True)
class Verdict:
    """The effect of an operator made of X alone, or of Z alone."""

    kind: Literal["identity", "detected", "stabilizer", "gauge", "logical"]
    violated: Support = ()
    """The checks of the other type that anticommute with it."""
    logicals: Support = ()
    """The logical qubits on which it acts, gauge qubits included."""


def classify(code: CSSCode, pauli: Pauli, support: Sequence[int]) -> Verdict:
    if not support:
        return Verdict("identity")
    if violated := gf2.odd_rows(code.checks(other(pauli)), support):
        return Verdict("detected", violated=violated)
    acts_on = gf2.odd_rows(code.logicals.of(other(pauli)), support)
    if not acts_on:
        return Verdict("stabilizer")
    only_gauge = code.kept is not None and set(acts_on).isdisjoint(code.kept)
    return Verdict("gauge" if only_gauge else "logical", logicals=acts_on)


def weight_changes(
    code: CSSCode, pauli: Pauli, support: Sequence[int], beside: Sequence[int] = ()
) -> Indices:
    """For each check of the operator's type, the change in weight that multiplying by it makes.

    `beside` is the operator's part of the other type, whose qubits count whatever this part does.
    """
    signs = np.ones(code.n, dtype=np.int64)
    signs[list(support)] = -1
    signs[list(beside)] = 0
    return np.asarray(code.checks(pauli) @ signs)


def dressing(code: CSSCode, pauli: Pauli, start: Sequence[int], goal: Sequence[int]) -> Support:
    """Checks that turn `start` into the equivalent `goal`, the most helpful first at each step."""
    rows = gf2.rows_summing_to(code.checks(pauli), gf2.add(start, goal))
    if rows is None:
        raise ValueError("The two operators do not differ by a stabilizer.")
    waiting, order = list(rows), []
    while waiting:
        check = waiting.pop(int(np.argmin(weight_changes(code, pauli, start)[waiting])))
        start = gf2.add(start, gf2.support(code.checks(pauli), check))
        order.append(check)
    return tuple(order)


def turned(code: CSSCode, support: Sequence[int], which: int = 0) -> Support:
    """The operator moved one step by one of the construction's symmetries."""
    return tuple(sorted(code.symmetries[which][list(support)].tolist()))


def turned_check(code: CSSCode, pauli: Pauli, check: int, which: int = 0) -> int:
    """The check onto which the symmetry moves this one."""
    checks = code.checks(pauli)
    image = turned(code, gf2.support(checks, check), which)
    candidates = code.checks_on(pauli, image[0]) if image else (check,)
    return next(row for row in candidates if gf2.support(checks, row) == image)


def orbit_sum(code: CSSCode, support: Sequence[int]) -> Support:
    """The product of all the turns of an operator: the orbits it meets an odd number of times."""
    orbit = permutations.orbit_numbers(code.symmetries, code.n)
    odd = np.bincount(orbit[list(support)], minlength=code.n) % 2 == 1
    return tuple(np.flatnonzero(odd[orbit]).tolist())
