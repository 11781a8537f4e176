"""Put back the exponents that copying from a PDF flattens: `x3y−1` was printed as x³y⁻¹."""

import itertools
from collections.abc import Sequence

from core.errors import quoted
from core.formats.notation.tokens import END, LINE_END, Token, quote

_CARET = Token("sign", "^")


def restore(tokens: Sequence[Token], *, has_sums: bool) -> tuple[list[Token], list[str]]:
    """Return the tokens with `^` before each flattened exponent, and how they were read.

    `has_sums` is false for a group's relations, where a minus can only belong to an exponent.
    """
    has_carets = any(token.text == "^" for token in tokens)
    may_be_negative = not has_sums or not has_carets
    prefer_inverse = not has_sums or (may_be_negative and _looks_flattened(tokens))
    restored: list[Token] = []
    readings: dict[str, str] = {}  # by the kind of doubt, which is explained once
    position = 0
    while position < len(tokens):
        base = tokens[position]
        restored.append(base)
        position += 1
        can_take_exponent = base.kind == "letter" or base.text in (")", "]")
        if not can_take_exponent or position == len(tokens) or tokens[position].text == "^":
            continue
        following = [*tokens[position : position + 4], END, END, END, END]
        line_ends = 1 if following[0].text == LINE_END else 0
        first, second, third = following[line_ends : line_ends + 3]

        if _is_positive_exponent(base, first):
            exponent = [first]
        elif may_be_negative and _is_negative_number(first, second):
            exponent = [first, second]
        else:
            continue
        typed = quote([base, *exponent])
        name = base.text if base.kind == "letter" else "(…)"
        if _could_subtract_one(exponent, third):
            if not prefer_inverse:
                readings.setdefault(
                    "minus", f"{typed} is read as {name}+1. For the inverse, write {name}^-1."
                )
                continue
            if has_sums:
                readings.setdefault(
                    "inverse", f"{typed} is read as {name}^-1. For a difference, write {name} - 1."
                )
        elif base.kind == "letter" and has_sums:
            power = quoted(f"{name}^{''.join(token.text for token in exponent)}")
            readings.setdefault(
                "power",
                f"{typed} is read as the power {power}, and likewise any other number after a "
                "letter. A different generator needs a letter of its own, such as y.",
            )
        restored += [_CARET, *exponent]
        position += line_ends + len(exponent)
    return restored, list(readings.values())


def _is_positive_exponent(base: Token, number: Token) -> bool:
    """Return whether a token is a number that can only be the exponent of the base before it.

    0 and 1 could be terms or factors, unless they touch a letter.
    """
    if number.kind != "number":
        return False
    touches_letter = base.kind == "letter" and not number.after_space
    return touches_letter or number.text not in ("0", "1")


def _is_negative_number(minus: Token, number: Token) -> bool:
    """Return whether two tokens are a minus and a number with no space between them."""
    return minus.text == "-" and number.kind == "number" and not number.after_space


def _could_subtract_one(exponent: Sequence[Token], after: Token) -> bool:
    """Return whether this is the −1 of `x−1`, with no factor after it to make it an exponent."""
    is_minus_one = [token.text for token in exponent] == ["-", "1"]
    return is_minus_one and after.kind not in ("letter", "open")


def _looks_flattened(tokens: Sequence[Token]) -> bool:
    """Return whether `x−1` is more likely an inverse here than a difference.

    It is where another exponent was flattened, or where a plus has spaces round it, since a minus
    between two terms would then have them too.
    """
    for token, following in itertools.pairwise(tokens):
        if token.kind == "letter" and _is_positive_exponent(token, following):
            return True
        if token.text == "+" and token.after_space and following.after_space:
            return True
    return False
