"""For a product of two polynomials: where its k comes from, and how to get some if it has none."""

import itertools
from collections.abc import Iterator
from typing import NamedTuple

from core.algebra import gf2, words
from core.algebra.fields import imported_galois
from core.algebra.words import Sum, Word
from core.codes.product import GeneralProduct
from core.errors import TooLarge

MAX_FACTORED = 256
MAX_TRIALS, TRIAL_WORK = 240, 60_000  # the second is in qubits, over all the trials


class Factor(NamedTuple):
    """An irreducible factor of xˡ − 1, and how often it divides that, a and b."""

    exponents: tuple[int, ...]
    power: int
    in_a: int
    in_b: int

    @property
    def logical_qubits(self) -> int:
        return 2 * max(self.exponents) * min(self.in_a, self.in_b)


def factors(code: GeneralProduct) -> list[Factor]:
    """Over a cyclic group, k = 2·deg gcd(a, b, xˡ − 1), in powers of the group's generator."""
    powers = code.group.as_cycle
    assert powers
    assert code.terms
    if len(powers) > MAX_FACTORED:
        raise TooLarge(f"xˡ − 1 is factored only up to l = {MAX_FACTORED}.")
    poly = imported_galois().Poly
    a, b = (poly.Int(sum(1 << powers.index(g) for g in terms)) for terms in code.terms)
    found = []
    for factor, power in zip(*poly.Int((1 << len(powers)) + 1).factors(), strict=True):
        in_a, in_b = (sum(p % factor ** (i + 1) == 0 for i in range(power)) for p in (a, b))
        found.append(Factor(tuple(factor.nonzero_degrees.tolist()[::-1]), power, in_a, in_b))
    return found


def toggled(code: GeneralProduct, side: int, word: Word) -> Sum:
    """a (side 0) or b with one term added, or taken out. The others keep their spelling."""
    assert code.terms
    terms, element = code.polynomials[side], code.group.element(word)
    others = tuple(term for term in terms if code.group.element(term) != element)
    return others if element in code.terms[side] else (*others, word)


class Nearby(NamedTuple):
    a: str
    b: str
    k: int


def nearby(code: GeneralProduct, count: int = 3) -> list[Nearby]:
    """Polynomials that do encode something, by as small a change as is found."""
    trials = itertools.islice(_one_term_moved(code), min(MAX_TRIALS, TRIAL_WORK // code.n))
    found: list[Nearby] = []
    for a, b in itertools.chain(trials, [_made_even(code)]):
        changed = GeneralProduct(code.group, ((a,),), ((b,),))
        if k := changed.n - sum(len(gf2.independent_rows(h)) for h in (changed.hx, changed.hz)):
            found.append(Nearby(words.typed(a), words.typed(b), k))
        if len(found) == count:
            break
    return found


def _one_term_moved(code: GeneralProduct) -> Iterator[tuple[Sum, Sum]]:
    """The shortest moves first."""
    assert code.terms
    group, pair = code.group, code.polynomials
    for step, side in itertools.product(group.outwards[1:], (0, 1)):
        images = group.right(group.word(step))
        for term in code.terms[side][::-1]:
            target = int(images[term])
            if target not in code.terms[side]:
                moved = (*toggled(code, side, group.word(term)), group.word(target))
                yield (pair[0], moved) if side else (moved, pair[1])


def _made_even(code: GeneralProduct) -> tuple[Sum, Sum]:
    """With an even number of terms in each, all the X checks multiply to 1, so k is not 0."""

    def even(side: int) -> Sum:
        assert code.terms
        terms = code.terms[side]
        if len(terms) % 2 == 0:
            return code.polynomials[side]
        absent = [element for element in code.group.outwards if element not in terms]
        return toggled(code, side, code.group.word((absent or terms)[0]))

    return even(0), even(1)
