"""What a Pauli operator does to a code, and the ways to change it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from core.algebra import gf2, permutations
from core.algebra.gf2 import Indices, Support
from core.codes.css import CSSCode
from core.codes.logicals import Pauli, other_pauli


@dataclass(frozen=True)
class Verdict:
    """The effect of an operator made of X alone, or of Z alone."""

    kind: Literal["identity", "detected", "stabilizer", "gauge", "logical"]
    violated: Support = ()
    """The checks of the other type that anticommute with it."""
    logicals: Support = ()
    """The logical qubits on which it acts, gauge qubits included."""


def classify(code: CSSCode, pauli: Pauli, support: Sequence[int]) -> Verdict:
    """Return the effect of the operator that applies `pauli` to each qubit of `support`."""
    if not support:
        return Verdict("identity")
    violated = gf2.odd_rows(code.checks(other_pauli(pauli)), support)
    if violated:
        return Verdict("detected", violated=violated)
    acts_on = gf2.odd_rows(code.logicals.of(other_pauli(pauli)), support)
    if not acts_on:
        return Verdict("stabilizer")
    only_gauge = code.kept is not None and set(acts_on).isdisjoint(code.kept)
    return Verdict("gauge" if only_gauge else "logical", logicals=acts_on)


def weight_changes(
    code: CSSCode, pauli: Pauli, support: Sequence[int], beside: Sequence[int] = ()
) -> Indices:
    """Return how the operator's weight would change on multiplying it by each check of its type.

    `beside` is the operator's part of the other type, whose qubits count whatever this part does.
    """
    change_if_flipped = np.ones(code.n, dtype=np.int64)
    change_if_flipped[list(support)] = -1
    change_if_flipped[list(beside)] = 0
    return np.asarray(code.checks(pauli) @ change_if_flipped)


def checks_between(
    code: CSSCode, pauli: Pauli, start: Sequence[int], goal: Sequence[int]
) -> Support:
    """Return checks that turn `start` into the equivalent `goal`, in the order to apply them.

    Each is the one of those remaining that leaves the operator lightest.
    """
    checks = code.checks(pauli)
    needed = gf2.rows_summing_to(checks, gf2.add(start, goal))
    if needed is None:
        raise ValueError("The two operators do not differ by a stabilizer.")
    operator = start
    remaining = list(needed)
    in_order = []
    while remaining:
        changes = weight_changes(code, pauli, operator)[remaining]
        check = remaining.pop(int(np.argmin(changes)))
        operator = gf2.add(operator, gf2.support(checks, check))
        in_order.append(check)
    return tuple(in_order)


def turned(code: CSSCode, support: Sequence[int], which: int = 0) -> Support:
    """Return the operator moved one step by the code's symmetry number `which`."""
    symmetry = code.symmetries[which]
    return tuple(sorted(symmetry[list(support)].tolist()))


def turned_check(code: CSSCode, pauli: Pauli, check: int, which: int = 0) -> int:
    """Return the check onto which the code's symmetry number `which` moves this one."""
    checks = code.checks(pauli)
    image = turned(code, gf2.support(checks, check), which)
    if not image:
        return check
    candidates = code.checks_on(pauli, image[0])
    return next(row for row in candidates if gf2.support(checks, row) == image)


def orbit_sum(code: CSSCode, support: Sequence[int]) -> Support:
    """Return the product of all the turns of an operator.

    That is every qubit of the orbits that the operator meets an odd number of times.
    """
    orbit = permutations.orbit_numbers(code.symmetries, code.n)
    times_met = np.bincount(orbit[list(support)], minlength=code.n)
    return tuple(np.flatnonzero(times_met[orbit] % 2 == 1).tolist())
