"""Where a product of two polynomials gets its k, or how it could get some."""

from typing import NamedTuple

from core.algebra import words
from core.codes.product import GeneralProduct
from core.codes.two_polynomials import Factor
from core.errors import TooLarge
from core.formats.notation import polynomial_text
from explorer.analysis import polynomials
from explorer.analysis.study import PENDING, Ask, Study
from explorer.text import wording
from explorer.text.table_parts import WAITING, Row, Table

MAX_ROWS = 8
TITLE = "Where k comes from"


class FactorTable(NamedTuple):
    """The table of factors, and the remark that goes under it."""

    table: Table
    remark: str


class Suggestion(NamedTuple):
    """Two polynomials, near those on screen, that encode something."""

    a: str
    b: str
    k: int
    changes: list[str]
    """Whichever of the two differ from those on screen, as `a = 1 + x`."""


def factor_table(study: Study, ask: Ask) -> FactorTable | None:
    """Return the factors of xˡ − 1 and what each adds to k.

    Only two polynomials over a cyclic group, and not too large a one, have such a table.
    """
    code = _product_of_two_polynomials(study)
    if code is None or not code.group.as_cycle:
        return None
    powers = code.group.as_cycle
    generator = code.group.name(powers[1])
    letter = _letter_for(generator, code)
    modulus = f"{_power(letter, len(powers))} − 1"
    header = (f"factor of {modulus}", "in a", "in b", "k")
    try:
        factors = ask(polynomials.factors)
    except TooLarge:
        return None
    if factors is PENDING:
        return FactorTable(Table(TITLE, [Row((WAITING, "", "", ""))], header), "")

    shared_first = sorted(factors, key=lambda factor: factor.logical_qubits == 0)
    shown = shared_first[:MAX_ROWS]
    k = sum(factor.logical_qubits for factor in factors)
    remark = f"k = {k}: twice the degree of what a and b share with {modulus}."
    if len(factors) > len(shown):
        remark += f" Of {len(factors)} factors, {len(shown)} are listed."
    if letter != generator:
        remark += f" Every element is a power of {letter} = {generator}."
    rows = [_factor_row(factor, letter, modulus) for factor in factors if factor in shown]
    return FactorTable(Table(TITLE, rows, header), remark)


def suggestions(study: Study, ask: Ask) -> list[Suggestion] | None:
    """Return nearby polynomials for a code that encodes nothing; None while they are sought."""
    code = _product_of_two_polynomials(study)
    if code is None or code.k > 0:
        return []
    nearby = ask(polynomials.nearby)
    if nearby is PENDING:
        return None
    current = [words.typed(polynomial) for polynomial in code.polynomials]
    result = []
    for a, b, k in nearby:
        changes = [
            wording.polynomial(name, polynomial_text.parse_sum(new))
            for name, new, old in zip("ab", (a, b), current, strict=True)
            if new != old
        ]
        result.append(Suggestion(a, b, k, changes))
    return result


def _product_of_two_polynomials(study: Study) -> GeneralProduct | None:
    """Return the code if its recipe names two polynomials, and otherwise None."""
    code = study.group_product
    return code if code is not None and polynomials.has_two(code) else None


def _letter_for(generator: str, code: GeneralProduct) -> str:
    """Return one letter for the group's generator: its own name, or else a letter not in use."""
    if len(generator) == 1:
        return generator
    return "u" if "t" in code.group.letters else "t"


def _power(letter: str, exponent: int) -> str:
    """Return a term such as `x³`."""
    return words.printed(((letter, exponent),))


def _factor_row(factor: Factor, letter: str, modulus: str) -> Row:
    """Return a factor, how often it divides a and b, and the logical qubits that it gives."""
    name = "+".join(_power(letter, exponent) for exponent in factor.exponents)
    return Row(
        (name, _times(factor.in_a), _times(factor.in_b), str(factor.logical_qubits)),
        f"Each time that a factor divides all of a, b and {modulus}, it gives twice its degree in"
        " logical qubits.",
    )


def _times(count: int) -> str:
    """Return how often a factor divides, as a dash, a tick, or `2×`."""
    if count == 0:
        return "–"
    return "✓" if count == 1 else f"{count}×"
