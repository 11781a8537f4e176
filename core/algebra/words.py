"""Words in a group's generators, and tables of their sums."""

from collections.abc import Iterable
from typing import TypeAlias

Word: TypeAlias = tuple[tuple[str, int], ...]
"""Letters with their exponents, multiplied from left to right. The empty word is the identity."""
Sum: TypeAlias = tuple[Word, ...]
Table: TypeAlias = tuple[tuple[Sum, ...], ...]

_SUPERSCRIPTS = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")


def inverse(word: Word) -> Word:
    """Return the word for the inverse element: (xy)⁻¹ = y⁻¹x⁻¹."""
    return tuple((letter, -exponent) for letter, exponent in reversed(word))


def simplified(word: Word) -> Word:
    """Return the word with neighbouring powers of one letter merged, and zero powers left out."""
    powers: list[tuple[str, int]] = []
    for letter, exponent in word:
        if powers and powers[-1][0] == letter:
            exponent += powers.pop()[1]
        if exponent != 0:
            powers.append((letter, exponent))
    return tuple(powers)


def conjugate_transpose(table: Table) -> Table:
    """Return the transposed table with every term inverted: the table of the transposed matrix."""
    rows = []
    for column in zip(*table, strict=True):
        rows.append(tuple(tuple(map(inverse, entry)) for entry in column))
    return tuple(rows)


def typed(terms: Iterable[Word]) -> str:
    """Return a sum as a recipe spells it: `1+x^-1*y^3`."""
    products = []
    for word in terms:
        powers = [_typed_power(letter, exponent) for letter, exponent in word if exponent != 0]
        products.append("*".join(powers) or "1")
    return "+".join(products) or "0"


def _typed_power(letter: str, exponent: int) -> str:
    return letter if exponent == 1 else f"{letter}^{exponent}"


def printed(word: Word) -> str:
    """Return a word as a paper prints it: `x⁻¹y³`."""
    powers = [_printed_power(letter, exponent) for letter, exponent in word if exponent != 0]
    return "".join(powers) or "1"


def _printed_power(letter: str, exponent: int) -> str:
    return letter if exponent == 1 else letter + str(exponent).translate(_SUPERSCRIPTS)
