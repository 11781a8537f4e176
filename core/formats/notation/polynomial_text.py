"""Read a polynomial, or a table of them, in x alone or in the generators of a group.

A large table repeats a few entries, so each step of the work is cached by entry.
"""

import re
from collections.abc import Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from core.algebra import polynomials, words
from core.errors import InputError, quoted
from core.formats.notation import expressions, lost_exponents, polynomial_doubts
from core.formats.notation.expressions import Bracket, Commutator, Expression
from core.formats.notation.multiplying_out import Multiplier
from core.formats.notation.plain_text import plain, without_sentence
from core.formats.notation.table_layout import Layout, layout_of
from core.formats.notation.tidied import Tidied
from core.formats.notation.tokens import LINE_END, Token, quote, tokenize

IDENTITY_LETTERS = "ei"
_POLYNOMIAL_ADVICE = "Write a polynomial as 1+x+x^3, x^-1*y or (1+x)(1+y)."
_TABLE_ADVICE = "Join terms with +, entries with “,” and rows with “;”, as in 1+x^3,x;0,1."

# What programs print round a polynomial or a table, each with the part of it to keep.
_WRAPPERS = [
    (re.compile(pattern, re.IGNORECASE | re.MULTILINE), kept)
    for pattern, kept in (
        (r"^Poly\(([^,\n]*),[^\n]*\)$", r"\1"),
        (r"\bnp\.(?:u?int|float)\d+\((\d+)\)", r"\1"),
        (r"\b(?:(?:np|numpy|sp|sympy)\.)?(?:array|vector|matrix)(?= ?[(\[])", ""),
        (r", ?dtype=object", ""),
        (r"""(?<![\w)\]}])(['"])([^'"\n]*)\1""", r"\2"),  # quotation marks, but not a prime
        (r"^ *- (?=\[)", ""),  # YAML's list of rows
        (r"^(?=[^\n]*--)[-:+| \t]*$", ""),  # a ruled line
        (r"\(mod 2\)|\bmod +(?:2|\{2\})$", ""),
        (r"^<([^<>]*)>$", r"\1"),  # the ideal that a polynomial generates
    )
]
_MODULUS = re.compile(r"\bmod\b", re.IGNORECASE)
_LOST_PLUS = re.compile(r"(?<=[\w)}]) +(?=[\w(])|(?<=\w) +(?=\[\w+,\w+\])|(?<=\]) +(?=\w)")


class _ParsedTable(NamedTuple):
    """A table whose entries are parsed, but not multiplied out."""

    typed: list[Token]
    """The tokens before exponents were restored or identities replaced."""
    tokens: list[Token]
    layout: Layout
    rows: list[list[Expression]]
    exponent_readings: list[str]


def tidy(text: str, generators: str = "", *, is_table: bool) -> Tidied:
    """Return the spelling for links, such as `1+x^-3,x;0,(1+x)^2`. Brackets stay as they are.

    `I` and `e` become 1, unless they are among the letters `generators`.
    """
    letters_used = set(plain(text).lower())
    identities = "".join(sorted((letters_used & set(IDENTITY_LETTERS)) - set(generators)))
    table = _parsed(text, identities, is_table)
    spelled = cache(expressions.spelled)
    spelling = ";".join(",".join(map(spelled, row)) for row in table.rows)

    readings = table.exponent_readings + polynomial_doubts.about_capitals(table.typed, generators)
    if is_table:
        readings += polynomial_doubts.about_table(
            table.tokens, table.layout, table.rows, generators
        )
    return Tidied(spelling, tuple(readings))


def parse_sum(text: str, *, commuting: bool = False) -> words.Sum:
    """Read a polynomial in a group's generators, `x^3+y+y^2`. Every letter is a generator."""
    expression = _parsed(text, "", False).rows[0][0]
    return Multiplier(commuting=commuting).terms(expression)


def parse_word(text: str) -> words.Word:
    """Read one product of generators: `x^-1y^3`, `s*r^4` or `(rs)^2`."""
    terms = parse_sum(text)
    if len(terms) != 1:
        raise InputError(f"{quoted(text)} is not a single term, such as x^-1*y.")
    return terms[0]


def parse_group_table(text: str, *, commuting: bool = False) -> words.Table:
    """Read a table of polynomials in a group's generators, `1+xy,x^2;0,1`."""
    rows = _parsed(text, "", True).rows
    terms = cache(Multiplier(commuting=commuting).terms)
    return tuple(tuple(map(terms, row)) for row in rows)


def parse_polynomial(text: str) -> polynomials.Polynomial:
    """Read a polynomial in x alone, `1+x+x^3`."""
    return _in_x(parse_sum(text, commuting=True))


def parse_table(text: str) -> polynomials.Table:
    """Read a table of polynomials in x alone, `1+x,x^2;0,1`."""
    table = parse_group_table(text, commuting=True)
    in_x = cache(_in_x)
    return tuple(tuple(map(in_x, row)) for row in table)


def restore_pluses(text: str) -> str:
    """Return a link's polynomial with `+` for each space between two terms.

    A browser sends a typed `+` as a space.
    """
    return _LOST_PLUS.sub("+", text)


def _in_x(terms: words.Sum) -> polynomials.Polynomial:
    """Return a sum of words as the exponents of x, refusing any other letter."""
    for word in terms:
        if any(letter != "x" for letter, _ in word):
            raise InputError(
                f"There is the term {quoted(words.typed([word]))}, but this polynomial is in x "
                "alone, as in 1+x+x^3."
            )
    return polynomials.from_exponents(sum(exponent for _, exponent in word) for word in terms)


@lru_cache(maxsize=16)  # a word is tidied and then read, and tidied again when another changes
def _parsed(text: str, identities: str, is_table: bool) -> _ParsedTable:
    """Parse the entries of a table, or one polynomial as a table with one entry.

    The letters `identities` stand for 1, and all others for generators.
    """
    typed = tokenize(_bare_formula(text))
    tokens, readings = lost_exponents.restore(typed, has_sums=True)
    if identities:
        tokens = _with_identity_as_one(tokens, set(identities))
    layout = layout_of(tokens)
    if not is_table:
        layout = _as_one_entry(layout, tokens)

    rows = _parsed_entries(layout, _TABLE_ADVICE if is_table else _POLYNOMIAL_ADVICE)
    return _ParsedTable(typed, tokens, layout, rows, readings)


def _bare_formula(text: str) -> str:
    """Return plain text without what a paper or a program puts round the formula."""
    text = without_sentence(plain(text)).replace("×", "*")
    for pattern, kept in _WRAPPERS:
        text = pattern.sub(kept, text)
    if _MODULUS.search(text):
        raise InputError(
            f"{quoted(text)} gives a modulus, but l, m or the group sets that. Give the "
            "polynomial alone, as in 1+x+x^3."
        )
    if "=" in text:
        raise InputError(
            f"{quoted(text)} has an equation, or a second definition. Give each word one value, "
            "as in a=1+x and b=1+y."
        )
    return text


def _with_identity_as_one(tokens: Sequence[Token], identities: set[str]) -> list[Token]:
    """Return the tokens with 1 for each of some letters, and for its subscript as in `I_n`."""
    result: list[Token] = []
    after_identity = False
    for token in tokens:
        if token.text in identities:
            result.append(Token("number", "1", token.after_space))
        elif not (after_identity and token.kind == "subscript"):
            result.append(token)
        after_identity = token.text in identities
    return result


def _as_one_entry(layout: Layout, tokens: Sequence[Token]) -> Layout:
    """Return the layout of a single polynomial, refusing a table."""
    if layout.could_be_factors and not any(token.text in ",;" for token in tokens):
        return Layout([[[token for token in tokens if token.text != LINE_END]]], False)
    entries = [entry for row in layout.entries for entry in row]
    if len(entries) == 1:
        return layout
    if all(len(entry) == 1 and entry[0].kind == "number" for entry in entries):
        raise InputError(
            f"{quote(tokens)} is a list of numbers, which could be coefficients or exponents. "
            "Write the polynomial itself, as in 1+x+x^3."
        )
    raise InputError(
        f"{quote(tokens)} is a table, but one polynomial is needed here. {_POLYNOMIAL_ADVICE}"
    )


def _parsed_entries(layout: Layout, advice: str) -> list[list[Expression]]:
    """Parse every entry."""
    is_alone = len(layout.entries) == 1 and len(layout.entries[0]) == 1
    parsed: dict[tuple[Token, ...], Expression] = {}
    rows = []
    for number, row in enumerate(layout.entries, 1):
        entries = [tuple(entry) for entry in row]
        for entry in entries:
            if not entry:
                raise InputError(f"Row {number} has an empty entry; write it as 0. {advice}")
            if entry not in parsed:
                parsed[entry] = _parsed_entry(entry, advice, is_alone=is_alone)
        rows.append([parsed[entry] for entry in entries])
    return rows


def _parsed_entry(entry: Sequence[Token], advice: str, *, is_alone: bool) -> Expression:
    """Parse one entry, refusing those that would more likely mean something else."""
    if [token.text for token in entry] == ["-", "1"] and not is_alone:
        raise InputError(
            "The table has the entry -1, so it seems to list exponents. Write each exponent e as "
            "x^e and each -1 as 0, as in x^0,x^3;0,x^1."
        )
    expression = expressions.parse(entry, advice)
    base = expressions.only_base(expression)
    # Brackets round the whole of a word would be read back from a link as those of a table.
    while is_alone and isinstance(base, Bracket):
        expression = _without_stray_stars(base.inside)
        base = expressions.only_base(expression)
    if isinstance(base, Commutator):
        raise InputError(
            f"{quote(entry)} is a list where one entry should be. Write a table as [[1,x],[0,1]] "
            "or 1,x;0,1, and a commutator that stands alone as [x,y]^1."
        )
    return expression


def _without_stray_stars(expression: Expression) -> Expression:
    """Return what was inside a bracket in a form that can stand without it: `()` becomes 1."""
    products = []
    for product in expression:
        powers = [power for power in product if power.base != ""] or [expressions.Power("", "1")]
        products.append((powers[0]._replace(joined_by=""), *powers[1:]))
    return tuple(products)
