"""Read a group's presentation, such as `<r,s | r^4 = s^2 = 1, (rs)^2>`.

    presentation = "<" letter {"," letter} "|" relation {"," relation} ">"
    relation     = product {"=" product}

A product is that of `expressions`. Spaces and line ends mean nothing.
"""

import itertools
import re
from collections.abc import Sequence
from typing import NamedTuple

from core.algebra import words
from core.algebra.words import Word
from core.errors import InputError, quoted
from core.formats.notation import expressions, lost_exponents, polynomial_doubts
from core.formats.notation.multiplying_out import Multiplier
from core.formats.notation.polynomial_text import IDENTITY_LETTERS
from core.formats.notation.tidied import Tidied
from core.formats.notation.tokens import Token, quote, split, tokenize

_EXAMPLE = "<r,s | r^4 = s^2 = 1, srs = r^-1>"
_ADVICE = f"Write each relation with products and powers, as in {_EXAMPLE}."
# Other ways to write `<generators|relations>`, once the spaces are gone.
_OTHER_FORMS = [
    re.compile(pattern)
    for pattern in (
        r"Group<([^|]*)\|(.*)>;*",  # Magma's
        r"h([A-Za-z](?:,[A-Za-z])*)[|j](.*)i",  # many PDFs give h, j and i for ⟨, | and ⟩
        r"<([A-Za-z](?:,[A-Za-z])*)[:;](.*)>",
        r"\{([^|]*)\|(.*)\}",
        r"\(([^|]*)\|(.*)\)",
        r"<([^|]*)\|(.*)>[;,]+",
    )
]
_LINE_END_IN_PRODUCT = re.compile(r"[\w)\]][^\S\n]*\n\s*[A-Za-z(\[]")


class Presentation(NamedTuple):
    """A group's generators, and the words that must equal its identity."""

    letters: str
    relators: list[Word]
    tidied: Tidied


def is_presentation(text: str) -> bool:
    """Return whether plain text is meant as a presentation."""
    return "|" in _in_usual_form(text) and not text.startswith("PermutationGroup")


def parse(text: str) -> Presentation:
    """Read a presentation from plain text."""
    usual = _in_usual_form(text)
    generator_text, _, relation_text = usual.strip("<>").partition("|")
    letters = _letters(generator_text, usual)
    typed = tokenize(relation_text.replace("×", "*"))
    tokens, _ = lost_exponents.restore(typed, has_sums=False)

    identity_letters = "".join(set(IDENTITY_LETTERS) - set(letters))
    multiplier = Multiplier(commuting=False, identity_letters=identity_letters)
    relators = []
    for relation in split(tokens, ",", ";"):
        if relation:
            _require_product(relation, letters, identity_letters)
            relators += _relators([_side(side, multiplier) for side in split(relation, "=")])

    readings = []
    if not (generator_text.isupper() and "i" in letters):
        readings += polynomial_doubts.about_capitals([*tokenize(generator_text), *typed], letters)
    if _LINE_END_IN_PRODUCT.search(text.partition("|")[2]):
        readings.append(
            "a line end is read as nothing, so the lines on either side of it are multiplied. For "
            "separate relations, put a comma between them."
        )
    spelling = f"<{','.join(letters)}|{''.join(token.text for token in tokens)}>"
    return Presentation(letters, relators, Tidied(spelling, tuple(readings)))


def _in_usual_form(text: str) -> str:
    """Return the text with no spaces, and as `<generators|relations>` if it has another form."""
    text = "".join(text.split())
    for form in _OTHER_FORMS:
        match = form.fullmatch(text)
        if match:
            return f"<{match[1]}|{match[2]}>"
    return text


def _letters(generator_text: str, presentation: str) -> str:
    """Return the generators' letters, in lower case."""
    names = generator_text.lower().split(",")
    are_letters = all(re.fullmatch("[a-z]", name) for name in names)
    if not are_letters or len(set(names)) < len(names):
        raise InputError(
            f"{quoted(presentation)} is not a presentation. Give each generator one letter of its "
            f"own, as in {_EXAMPLE}."
        )
    return "".join(names)


def _require_product(relation: Sequence[Token], letters: str, identity_letters: str) -> None:
    """Refuse a relation with a letter that is no generator, or with a sum, a sign or 0."""
    for before, token in itertools.pairwise([Token("sign", ","), *relation]):
        if token.kind == "letter" and token.text not in letters + identity_letters:
            raise InputError(
                f"The relation {quote(relation)} uses {quote([token])}, which is not among the "
                f"generators {', '.join(letters)}. {_ADVICE}"
            )
        in_exponent = before.text in ("^", "-")
        if token.text in ("+", "-", "0") and not in_exponent:
            raise InputError(
                f"The relation {quote(relation)} has {quote([token])}, but a group's elements are "
                f"only multiplied. {_ADVICE}"
            )


def _side(tokens: Sequence[Token], multiplier: Multiplier) -> Word:
    """Read one side of a relation."""
    if not tokens:
        raise InputError(f"A relation has nothing on one side of “=”. {_ADVICE}")
    (word,) = multiplier.terms(expressions.parse(tokens, _ADVICE))
    return word


def _relators(sides: list[Word]) -> list[Word]:
    """Return words that equal the identity exactly when all the sides of a relation are equal."""
    if len(sides) == 1 or () in sides:
        return sides
    return [(*left, *words.inverse(right)) for left, right in itertools.pairwise(sides)]
