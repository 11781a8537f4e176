"""Say how a polynomial or a table was read, where its writer could have meant something else."""

import itertools
import re
from collections.abc import Sequence

from core.algebra import words
from core.errors import counted
from core.formats.notation import expressions
from core.formats.notation.expressions import Expression
from core.formats.notation.table_layout import Layout
from core.formats.notation.tokens import Token, quote

MAX_COEFFICIENTS_SHOWN = 32


def about_capitals(tokens: Sequence[Token], generators: str) -> list[str]:
    """Return the readings of capitals, which some write for an inverse or the identity."""
    letters = [token for token in tokens if token.kind == "letter"]
    capitals = {letter.text for letter in letters if letter.is_capital}
    small = {letter.text for letter in letters if not letter.is_capital}
    if "i" in capitals and "i" in generators:
        return ["“I” is read as the generator i. For the identity, write 1."]
    in_both_cases = sorted(capitals & small)
    if not in_both_cases:
        return []
    letter = in_both_cases[0]
    return [
        f"the capital “{letter.upper()}” is read as {letter}, since letter case is ignored. For "
        f"the inverse, write {letter}^-1."
    ]


def about_table(
    tokens: Sequence[Token], layout: Layout, rows: list[list[Expression]], generators: str
) -> list[str]:
    """Return the readings of a table's shape."""
    shape = f"a table of {counted(len(rows), 'row')} and {counted(len(rows[0]), 'column')}"
    if layout.could_be_factors:
        return [
            f"each inner bracket is read as a row, which makes {shape}. For a product, or for "
            "entries of one row, leave out the outer brackets, as in (1+x)(1+y) or 1+x,1+y."
        ]
    return [
        *_about_spaces(tokens, layout, rows, shape),
        *_about_coefficients(rows, shape),
        *_about_commutator(tokens, generators, shape),
    ]


def _about_spaces(
    tokens: Sequence[Token], layout: Layout, rows: list[list[Expression]], shape: str
) -> list[str]:
    """Return the reading of `[x y; y x]`, which in MATLAB or Sage would have two columns."""
    is_one_bare_sum = len(rows) == 1 and len(rows[0][0]) > 1 and tokens[0].text != "["
    if len(rows[0]) > 1 or is_one_bare_sum:
        return []
    for (entry,) in layout.entries:
        for before, after in itertools.pairwise(entry):
            ends_factor = before.kind in ("letter", "number", "close")
            if ends_factor and after.after_space and after.kind in ("letter", "number", "open"):
                return [
                    f"the space in {quote(entry)} is read as a product, which makes {shape}. For "
                    "separate entries, put commas between them, as in x,y;y,x."
                ]
    return []


def _about_coefficients(rows: list[list[Expression]], shape: str) -> list[str]:
    """Return the reading of one row or column of zeros and ones, such as `[1,1,0,1]`."""
    if min(len(rows), len(rows[0])) > 1:
        return []
    entries = [expressions.only_base(entry) for row in rows for entry in row]
    if len(entries) == 1 or any(entry not in ("0", "1") for entry in entries):
        return []
    if len(entries) > MAX_COEFFICIENTS_SHOWN:
        polynomial = "its terms, as in 1+x+x^3"
    else:
        exponents = [exponent for exponent, entry in enumerate(entries) if entry == "1"]
        polynomial = words.typed((("x", exponent),) for exponent in exponents)
    return [
        f"the list of zeros and ones is read as {shape}. For the one polynomial with those "
        f"coefficients, lowest power first, write {polynomial}."
    ]


def _about_commutator(tokens: Sequence[Token], generators: str, shape: str) -> list[str]:
    """Return the reading of `[x,y]`, where the group may be one in which it is a commutator."""
    if not generators:
        return []
    pair = "".join(token.text for token in tokens)
    if not re.fullmatch(r"\[[a-z],[a-z]\]", pair):
        return []
    return [f"“{pair}” is read as {shape}. For the commutator, write {pair}^1."]
