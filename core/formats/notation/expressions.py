"""The grammar of a polynomial, and of one side of a group's relation, by recursive descent.

    sum     = ["-"] product {("+" | "-") product}
    product = power {["*" | "/"] power}
    power   = base ["^" ["-"] number]
    base    = letter | "0" | "1" | "(" sum ")" | "[" sum "," sum "]"

Any kind of bracket can group a sum. Square brackets round two sums are their commutator.
Coefficients count modulo 2, so a minus between terms is a plus.
"""

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from core.formats.notation.tokens import END, MAX_DIGITS, Token, TokenStream, quote


class Power(NamedTuple):
    """One factor of a product, with what is needed to spell it as it was typed."""

    joined_by: str
    """The sign before it: `*`, `/` or none."""
    base: "str | Bracket | Commutator"
    """As a string: a letter, `0`, `1`, or nothing, which is the identity."""
    exponent: str = ""


Product: TypeAlias = tuple[Power, ...]
Expression: TypeAlias = tuple[Product, ...]
"""A sum of products."""


class Bracket(NamedTuple):
    """A sum in brackets."""

    inside: Expression


class Commutator(NamedTuple):
    """[g, h], which is g⁻¹h⁻¹gh."""

    first: Expression
    second: Expression


def parse(tokens: Sequence[Token], advice: str) -> Expression:
    """Return the sum that the tokens spell. `advice` ends the message of any error."""
    stream = TokenStream(tokens, advice)
    expression = _sum(stream)
    if stream.next is not END:
        raise stream.unexpected()
    return expression


def _sum(stream: TokenStream) -> Expression:
    """Read products joined by plus or minus."""
    products = []
    while True:
        stream.take_if("-")
        products.append(_product(stream))
        if not stream.take_if("+", "-"):
            return tuple(products)


def _product(stream: TokenStream) -> Product:
    """Read powers that stand side by side, or are joined by `*` or `/`."""
    opens_bracket = stream.previous.kind == "open" or stream.previous.text == ","
    if opens_bracket and _at_end_of_bracket(stream):
        return ()  # GAP writes the identity as ()
    powers = [_power(stream, stream.take_if("*") if opens_bracket else "")]
    while stream.next.text in ("*", "/") or stream.next.kind in ("letter", "number", "open"):
        sign = stream.take_if("*", "/") or _implied_sign(stream, powers[-1])
        if sign == "*" and _at_end_of_bracket(stream):
            powers.append(Power(sign, ""))
        else:
            powers.append(_power(stream, sign))
    return tuple(powers)


def _at_end_of_bracket(stream: TokenStream) -> bool:
    """Return whether the next token ends a bracket, or the first half of a commutator."""
    return stream.next.kind == "close" or stream.next.text == ","


def _implied_sign(stream: TokenStream, before: Power) -> str:
    """Return the sign to write between two factors that were typed with none.

    A space multiplies different letters, as in `x^3 y`. In `1 x` or `x x^2` it is more likely to
    stand for a lost plus or comma, so those are refused.
    """
    if before.joined_by == "/":
        raise stream.error("needs brackets to show what it divides by")
    if before.base == "0" and stream.next.kind == "letter" and not stream.next.after_space:
        raise stream.error("seems to give the coefficients as one number")  # as 0x13 does
    if stream.previous.kind == "close" or stream.next.kind == "open":
        return ""
    if not stream.next.after_space:
        return "*" if stream.next.kind == "number" else ""
    if stream.next.kind == "number" or before.base in ("0", "1", stream.next.text):
        raise stream.error("has only a space between two terms")
    return "*"


def _power(stream: TokenStream, joined_by: str) -> Power:
    """Read a base and its exponent, if it has one."""
    base = _base(stream)
    if not stream.take_if("^"):
        return Power(joined_by, base)
    stream.take_if("+")
    minus = stream.take_if("-")
    if stream.next.kind != "number":
        raise stream.error("has an exponent that is not a whole number")
    if len(stream.next.text) > MAX_DIGITS:
        raise stream.error(f"has an exponent of more than {MAX_DIGITS} digits")
    return Power(joined_by, base, minus + stream.take().text)


def _base(stream: TokenStream) -> str | Bracket | Commutator:
    """Read a letter, 0, 1 or a bracket."""
    token = stream.next
    if token.kind == "letter" or token.text in ("0", "1"):
        return stream.take().text
    if token.kind == "number":
        raise stream.error(
            f"has the number {quote([token])}, but a coefficient is 0 or 1, and an exponent "
            "needs its letter"
        )
    if token.kind == "open":
        return _bracket(stream)
    if token.kind in ("end", "close") or token.text == "+":
        raise stream.error("has an empty term")
    raise stream.unexpected()


def _bracket(stream: TokenStream) -> Bracket | Commutator:
    """Read a sum in brackets, or a commutator."""
    opening = stream.take().text
    first = _sum(stream)
    bracket: Bracket | Commutator = Bracket(first)
    if opening == "[" and stream.take_if(","):
        bracket = Commutator(first, _sum(stream))
    if stream.next.kind != "close":
        raise stream.unexpected()
    stream.take()
    return bracket


def spelled(expression: Expression) -> str:
    """Return the expression as text with no spaces, which `parse` reads back the same."""
    return "+".join("".join(map(_spelled_power, product)) for product in expression)


def _spelled_power(power: Power) -> str:
    """Return one factor as text, with the sign before it."""
    if isinstance(power.base, Bracket):
        base = f"({spelled(power.base.inside)})"
    elif isinstance(power.base, Commutator):
        base = f"[{spelled(power.base.first)},{spelled(power.base.second)}]"
    else:
        base = power.base
    exponent = f"^{power.exponent}" if power.exponent else ""
    return power.joined_by + base + exponent


def only_base(expression: Expression) -> str | Bracket | Commutator | None:
    """Return the base if the expression is one base with no exponent, and otherwise None."""
    if len(expression) != 1 or len(expression[0]) != 1:
        return None
    power = expression[0][0]
    return None if power.exponent else power.base
