"""For a product of two polynomials: where its k comes from, and how to get some if it has none.

A `side` is 0 for the polynomial a, and 1 for b.
"""

import itertools
from collections.abc import Iterator
from typing import Any, NamedTuple

from core.algebra import gf2, words
from core.algebra.fields import imported_galois
from core.algebra.words import Sum, Word
from core.codes.product import GeneralProduct, of_polynomials
from core.errors import TooLarge

MAX_FACTORED = 256
MAX_TRIALS = 240  # codes that are built in search of a nearby one
MAX_QUBITS_IN_ALL_TRIALS = 60_000


class Factor(NamedTuple):
    """An irreducible factor of xˡ − 1."""

    exponents: tuple[int, ...]
    power: int
    """How many times it divides xˡ − 1."""
    in_a: int
    """How many times it divides a, up to `power`."""
    in_b: int

    @property
    def logical_qubits(self) -> int:
        """Its share of k: twice its degree, for each time that it divides both a and b."""
        degree = max(self.exponents)
        return 2 * degree * min(self.in_a, self.in_b)


def factors(code: GeneralProduct) -> list[Factor]:
    """Return the factors of xˡ − 1, for a code over a cyclic group that x generates.

    They account for k, which is 2·deg gcd(a, b, xˡ − 1).
    """
    powers_of_x = code.group.as_cycle
    if powers_of_x is None:
        raise ValueError("Only a code over a cyclic group has these factors.")
    l = len(powers_of_x)
    if l > MAX_FACTORED:
        raise TooLarge(f"xˡ − 1 is factored only up to l = {MAX_FACTORED}.")
    a = _galois_polynomial([powers_of_x.index(element) for element in _elements(code, 0)])
    b = _galois_polynomial([powers_of_x.index(element) for element in _elements(code, 1)])

    irreducibles, multiplicities = _galois_polynomial([0, l]).factors()
    return [
        Factor(
            exponents=tuple(sorted(factor.nonzero_degrees.tolist())),
            power=power,
            in_a=_times_dividing(factor, a, most=power),
            in_b=_times_dividing(factor, b, most=power),
        )
        for factor, power in zip(irreducibles, multiplicities, strict=True)
    ]


def _galois_polynomial(exponents: list[int]) -> Any:
    """Return the binary polynomial with these distinct exponents, as galois holds one."""
    return imported_galois().Poly.Int(sum(1 << exponent for exponent in exponents))


def _times_dividing(factor: Any, polynomial: Any, most: int) -> int:
    """Return how many times a factor divides a polynomial, up to `most`."""
    times = 0
    while times < most and polynomial % factor ** (times + 1) == 0:
        times += 1
    return times


def _elements(code: GeneralProduct, side: int) -> list[int]:
    """Return the group elements that are the terms of a or b."""
    if code.terms is None:
        raise ValueError("The code is a product of tables, not of two polynomials.")
    return code.terms[side]


def toggled(code: GeneralProduct, side: int, word: Word) -> Sum:
    """Return a or b with one term added, or taken out if it is there.

    The other terms keep their spelling.
    """
    element = code.group.element(word)
    others = tuple(term for term in code.polynomials[side] if code.group.element(term) != element)
    return others if element in _elements(code, side) else (*others, word)


class Nearby(NamedTuple):
    """Two polynomials as a recipe spells them, and the k of their code."""

    a: str
    b: str
    k: int


def nearby(code: GeneralProduct, count: int = 3) -> list[Nearby]:
    """Return up to `count` pairs of polynomials that are close to the code's and have k > 0."""
    trial_count = min(MAX_TRIALS, MAX_QUBITS_IN_ALL_TRIALS // code.n)
    trials = itertools.islice(_with_one_term_moved(code), trial_count)
    # With an even number of terms in each, all the X checks multiply to 1, so k is not 0.
    last_resort = (_with_even_terms(code, 0), _with_even_terms(code, 1))
    suggestions: list[Nearby] = []
    for a, b in itertools.chain(trials, [last_resort]):
        trial = of_polynomials(code.group, a, b)
        k = trial.n - gf2.rank(trial.hx) - gf2.rank(trial.hz)
        if k > 0:
            suggestions.append(Nearby(words.typed(a), words.typed(b), k))
        if len(suggestions) == count:
            break
    return suggestions


def _with_one_term_moved(code: GeneralProduct) -> Iterator[tuple[Sum, Sum]]:
    """Yield a and b with one term of either moved to an empty place, the shortest moves first."""
    group = code.group
    a, b = code.polynomials
    for move in group.elements_by_distance[1:]:
        images = group.right(group.word(move))
        for side in (0, 1):
            elements = _elements(code, side)
            for element in reversed(elements):
                target = int(images[element])
                if target in elements:
                    continue
                moved = (*toggled(code, side, group.word(element)), group.word(target))
                yield (moved, b) if side == 0 else (a, moved)


def _with_even_terms(code: GeneralProduct, side: int) -> Sum:
    """Return a or b with an even number of terms, by adding the shortest that it lacks."""
    elements = _elements(code, side)
    if len(elements) % 2 == 0:
        return code.polynomials[side]
    absent = [element for element in code.group.elements_by_distance if element not in elements]
    changed = absent[0] if absent else elements[0]  # if it lacks none, one is taken out
    return toggled(code, side, code.group.word(changed))
