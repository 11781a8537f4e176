"""Multiply out the brackets of a parsed expression, to give a sum of words."""

import itertools
from collections import Counter

from core import limits
from core.algebra import words
from core.algebra.words import Sum, Word
from core.errors import InputError, quoted
from core.formats.notation.expressions import (
    Bracket,
    Commutator,
    Expression,
    Power,
    Product,
    spelled,
)

MAX_LETTERS_MULTIPLIED = 300_000  # over one word of a recipe: a few tenths of a second

_ONE: Sum = ((),)


class Multiplier:
    """Multiplies out the expressions of one word of a recipe, within one limit on the work.

    A term with no sum inside it keeps its letters as they were typed. Terms that come of
    multiplying sums are simplified, and cancel in pairs. Their letters are put in order only if
    `commuting` says that the generators commute.
    """

    def __init__(self, *, commuting: bool, identity_letters: str = "") -> None:
        self._commuting = commuting
        self._identity_letters = identity_letters
        self._letters_multiplied = 0

    def terms(self, expression: Expression) -> Sum:
        """Return the terms of the expression."""
        return tuple(word for product in expression for word in self._product(product))

    def _product(self, product: Product) -> Sum:
        """Return the terms of a product of powers."""
        factors = [self._power(power) for power in product]
        if all(len(factor) == 1 for factor in factors):
            return (tuple(itertools.chain.from_iterable(factor[0] for factor in factors)),)
        result = factors[0]
        for factor in factors[1:]:
            result = self._times(result, factor)
        return result

    def _power(self, power: Power) -> Sum:
        """Return the terms of one factor."""
        exponent = int(power.exponent or 1)
        if power.joined_by == "/":
            exponent = -exponent
        base = power.base
        if isinstance(base, Bracket):
            terms = self.terms(base.inside)
        elif isinstance(base, Commutator):
            terms = (self._commutator(base),)
        elif base == "0":
            terms = ()
        elif base in ("", "1", *self._identity_letters):
            return _ONE
        else:
            return (((base, exponent),),)

        if len(terms) == 1:
            return (self._power_of_word(terms[0], exponent),)
        if exponent < 0:
            raise InputError(
                f"{quoted(spelled(((power,),)))} divides by a sum or by 0. Only a single term has "
                "a negative power here, as in x^-1 or (xy)^-2."
            )
        return self._power_of_sum(terms, exponent)

    def _commutator(self, commutator: Commutator) -> Word:
        """Return g⁻¹h⁻¹gh."""
        first = self.terms(commutator.first)
        second = self.terms(commutator.second)
        if self._commuting or len(first) != 1 or len(second) != 1:
            shown = quoted(spelled(((Power("", commutator),),)))
            raise InputError(
                f"{shown} is a list inside a polynomial. Write a table as [[1,x],[0,1]] or "
                "1,x;0,1. A commutator takes two single terms of a non-abelian group."
            )
        word = (*words.inverse(first[0]), *words.inverse(second[0]), *first[0], *second[0])
        limits.require_short_word(len(word))
        return word

    def _power_of_word(self, word: Word, exponent: int) -> Word:
        """Return the word, or its inverse, repeated."""
        limits.require_short_word(len(word) * abs(exponent))
        self._count_letters(len(word) * abs(exponent))
        if exponent < 0:
            word = words.inverse(word)
        return word * abs(exponent)

    def _power_of_sum(self, terms: Sum, exponent: int) -> Sum:
        """Return a power by repeated squaring."""
        if exponent == 1:
            return terms
        result = _ONE
        for bit in f"{exponent:b}":
            result = self._squared(result)
            if bit == "1":
                result = self._times(result, terms)
        return result

    def _squared(self, terms: Sum) -> Sum:
        """Return the square of a sum. Where terms commute, the cross terms cancel in pairs."""
        if not self._commuting:
            return self._times(terms, terms)
        self._count_letters(2 * _size(terms))
        return self._simplified([word + word for word in terms])

    def _times(self, left: Sum, right: Sum) -> Sum:
        """Return the product of two sums."""
        self._count_letters(_size(left) * len(right) + _size(right) * len(left))
        return self._simplified([first + second for second in right for first in left])

    def _simplified(self, terms: list[Word]) -> Sum:
        """Return the terms that are left once each is simplified and equal ones have cancelled."""
        if self._commuting:
            terms = [tuple(sorted(word)) for word in terms]
        counts = Counter(map(words.simplified, terms))
        return tuple(word for word, count in counts.items() if count % 2 == 1)

    def _count_letters(self, count: int) -> None:
        """Record work that is about to be done, and refuse it if it passes the limit."""
        self._letters_multiplied += count
        if self._letters_multiplied > MAX_LETTERS_MULTIPLIED:
            raise InputError(
                "Multiplying out these brackets would write too many letters; the limit is "
                f"{MAX_LETTERS_MULTIPLIED:,}. Use smaller powers, or give the terms, as in 1+x+xy."
            )


def _size(terms: Sum) -> int:
    """Return the number of letters in a sum, where the term 1 counts as one."""
    return sum(max(len(word), 1) for word in terms)
