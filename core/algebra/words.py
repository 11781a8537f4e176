"""Products of a group's generators as papers print them, and tables of their sums."""

import re
from collections.abc import Iterable
from typing import TypeAlias

from core import limits
from core.algebra import polynomials
from core.errors import InputError, quoted

Word: TypeAlias = tuple[tuple[str, int], ...]
"""Letters with their exponents, read from left to right."""
Sum: TypeAlias = tuple[Word, ...]
Table: TypeAlias = tuple[tuple[Sum, ...], ...]

_FACTOR = re.compile(r"\*?(?:([(\[,])|([a-z1)\]])(?:\^(-?[0-9]{1,9}))?)")
_RAISED = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")


def inverse(word: Word) -> Word:
    return tuple((letter, -exponent) for letter, exponent in reversed(word))


def parse(text: str) -> Word:
    """Read `x^-1y^3`, `s*r^4`, `(rs)^2` or the commutator `[x,y]`, with no spaces."""
    levels: list[tuple[str, list[tuple[str, int]]]] = [("", [])]
    at = 0
    while found := _FACTOR.match(text, at):
        opening, symbol, exponent = found[1], found[2], int(found[3] or 1)
        marks = "".join(mark for mark, _ in levels)
        needed = {")": "(", "]": "[,", ",": "["}.get(opening or symbol, "")
        if not marks.endswith(needed) or (symbol == "1" and text[: found.start(2)][-1:].isalnum()):
            break
        at = found.end()
        if opening:
            levels.append((opening, []))
        elif symbol.isalpha():
            levels[-1][1].append((symbol, exponent))
        elif symbol != "1":
            inner = tuple(levels.pop()[1])
            if symbol == "]":
                first = tuple(levels.pop()[1])
                inner = (*inverse(first), *inverse(inner), *first, *inner)
            limits.require_short_word(len(levels[-1][1]) + len(inner) * abs(exponent))
            levels[-1][1].extend((inner if exponent > 0 else inverse(inner)) * abs(exponent))
    if not text or at < len(text) or len(levels) > 1 or text.startswith("*"):
        fault = f"the term {quoted(text)}" if text else "an empty term"
        raise InputError(f"There is {fault}; write terms as 0, 1, x, x^3 or x^-1*y, joined by +.")
    return tuple(levels[0][1])


def parse_sum(text: str) -> Sum:
    """Read `x^3 + y + y^2`."""
    (entry, *others), *rows = parse_table(text)
    if others or rows:
        raise InputError(f"{quoted(text)} is a table, but one polynomial is needed here.")
    return entry


def parse_table(text: str) -> Table:
    """Read `1+xy,x^2;0,1`."""
    return tuple(
        tuple(tuple(parse(term) for term in entry.split("+") if term != "0") for entry in row)
        for row in polynomials.entries(text)
    )


def conjugate_transpose(table: Table) -> Table:
    """The transposed table with every term inverted: the table of the transposed matrix."""
    return tuple(
        tuple(tuple(map(inverse, entry)) for entry in column) for column in zip(*table, strict=True)
    )


def typed(terms: Iterable[Word]) -> str:
    """A sum as `parse_sum` reads it."""
    products = ("*".join(s if e == 1 else f"{s}^{e}" for s, e in word if e) for word in terms)
    return "+".join(product or "1" for product in products) or "0"


def printed(word: Word) -> str:
    """`x⁻¹y³`."""
    return "".join(s + (str(e).translate(_RAISED) if e != 1 else "") for s, e in word if e) or "1"
