"""One word of a recipe: how it is read, and which values a control should offer."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias

from core.algebra import permutations, polynomials
from core.algebra.words import parse_sum, parse_table
from core.codes import classical
from core.codes.css import CSSCode
from core.errors import InputError, blaming, quoted
from core.formats import matrix_text
from core.formats.notation import group_text
from core.graphs.lps import is_odd_prime

Words: TypeAlias = Mapping[str, str]
SLIDER_END = 24
Kind = Literal[
    "integer", "prime", "choice", "polynomial", "table", "permutation", "permutations",
    "classical", "matrix", "group", "group polynomial", "group table",
]  # fmt: skip

_READERS: dict[Kind, Callable[[str], Any]] = {
    "polynomial": polynomials.parse,
    "table": polynomials.parse_table,
    "group": group_text.parse,
    "group polynomial": parse_sum,
    "group table": parse_table,
    "permutation": permutations.parse,
    "permutations": permutations.parse_list,
    "classical": classical.parse,
    "matrix": matrix_text.parse,
}
_TIDIERS: dict[Kind, Callable[[str], str]] = {
    "polynomial": polynomials.tidy,
    "table": polynomials.tidy,
    "group": group_text.tidy,
    "group polynomial": polynomials.tidy,
    "group table": polynomials.tidy,
    "permutations": permutations.tidy_list,
    "classical": matrix_text.tidy,
    "matrix": matrix_text.tidy,
}


@dataclass(frozen=True)
class Parameter:
    """One word of a recipe."""

    name: str
    kind: Kind
    meaning: str
    """The label of its control."""
    example: str
    required: bool = True
    least: int | None = 1
    default: str = ""
    """A value that means the same as none, and is left out of links."""
    unless: str = ""
    """Another word, which can take this one's place."""
    choices: tuple[str, ...] = ()
    in_example: bool = False
    """Whether a family's example sets it, though it is not required."""
    needs: str = ""
    """Another word, without which this one has no effect."""
    sweep: tuple[int, int] | None = None
    """The first and last value of a sweep at its start; None if it cannot be swept."""
    admits: Callable[[Words], Sequence[int]] | None = None
    """For a number: the values worth offering beside the other words. A range is a slider."""
    offers: Callable[[Words, CSSCode], Mapping[str, str]] | None = None
    """For a choice: a title for each value that this code admits. Empty text is the default.
    For a classical code: some that suit, though any other may be typed."""

    def numbers(self, words: Words) -> Sequence[int] | None:
        """The numbers to offer, or None if the word is typed."""
        if self.admits:
            return self.admits(words)
        if not self.required or self.kind not in ("integer", "prime"):
            return None
        return self.between(self.least or 0, SLIDER_END)

    def between(self, first: int, last: int) -> Sequence[int]:
        """The values of its kind in a span."""
        span = range(first, last + 1)
        return list(filter(is_odd_prime, span)) if self.kind == "prime" else span

    def titles(self, words: Words, code: CSSCode) -> Mapping[str, str] | None:
        """The choices to offer, or None if the word is not a choice."""
        if self.offers:
            return self.offers(words, code)
        if not self.choices:
            return None
        titles = {choice: choice for choice in self.choices}
        return titles if self.required else {"": "default"} | titles

    def tidy(self, text: str) -> str:
        """The spelling that goes into links."""
        with blaming(self.name):
            if self.kind in _TIDIERS:
                return _TIDIERS[self.kind](text)
        return text.strip().lower() if self.choices else text.strip().replace("−", "-")

    def read(self, text: str) -> Any:
        """The value that a construction takes."""
        with blaming(self.name):
            if self.kind in _READERS:
                return _READERS[self.kind](text)
            if self.kind == "choice":
                if text not in self.choices:
                    choices = " or ".join(self.choices)
                    raise InputError(f"{self.name} must be {choices}, not {quoted(text)}.")
                return text
            if not re.fullmatch("-?[0-9]{1,18}", text) or int(text) < (self.least or int(text)):
                bound = f", {self.least} or more" if self.least else ""
                raise InputError(f"{self.name} must be a whole number{bound}, not {quoted(text)}.")
            return int(text)
