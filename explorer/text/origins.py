"""Where a product of two polynomials gets its k, or how it could get some."""

from typing import Any

from core.algebra import words
from core.codes.two_polynomials import Factor
from core.errors import TooLarge
from core.formats.notation import polynomial_text
from explorer.analysis import polynomials
from explorer.analysis.study import PENDING, Ask, Study
from explorer.text import wording
from explorer.text.tables import WAITING, Row, Table

MAX_ROWS = 8


def _sum(letter: str, exponents: tuple[int, ...]) -> str:
    return "+".join(words.printed(((letter, exponent),)) for exponent in exponents)


def _row(letter: str, factor: Factor) -> Row:
    times = ("–" if not n else "✓" if n == 1 else f"{n}×" for n in (factor.in_a, factor.in_b))
    return Row(
        (_sum(letter, factor.exponents), *times, str(factor.logical_qubits)),
        (
            "Each time that a factor divides both a and b, it gives twice its degree in"
            " logical qubits."
        ),
    )


def factor_table(study: Study, ask: Ask) -> tuple[Table, str] | None:
    """Over a cyclic group: the factors of xˡ − 1, and a remark."""
    code = study.group_product
    if not code or not polynomials.has_two(code) or not (powers := code.group.as_cycle):
        return None
    name = code.group.name(powers[1])
    letter = name if len(name) == 1 else "u" if "t" in code.group.letters else "t"
    cycle = f"{words.printed(((letter, len(powers)),))} − 1"
    header, title = (f"factor of {cycle}", "in a", "in b", "k"), "Where k comes from"
    try:
        found = ask(polynomials.factors)
    except TooLarge:
        return None
    if found is PENDING:
        return Table(title, [Row((WAITING, "", "", ""))], header), ""
    shown = sorted(found, key=lambda factor: not factor.logical_qubits)[:MAX_ROWS]
    total = sum(factor.logical_qubits for factor in found)
    remark = f"k = {total}: twice the degree of what a and b share."
    if len(found) > len(shown):
        remark += f" Of {len(found)} factors, {len(shown)} are listed."
    if letter != name:
        remark += f" Every element is a power of {letter} = {name}."
    return Table(title, [_row(letter, f) for f in found if f in shown], header), remark


def suggestions(study: Study, ask: Ask) -> list[dict[str, Any]] | None:
    """For a code that encodes nothing. None while they are being looked for."""
    code = study.group_product
    if not code or not polynomials.has_two(code) or code.k:
        return []
    found = ask(polynomials.nearby)
    if found is PENDING:
        return None
    now = [*map(words.typed, code.polynomials)]
    return [
        near._asdict()
        | {
            "changes": [
                wording.polynomial(name, polynomial_text.parse_sum(text))
                for name, text, old in zip("ab", (near.a, near.b), now, strict=True)
                if text != old
            ]
        }
        for near in found
    ]
