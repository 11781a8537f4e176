"""One word of a recipe: how it is read, and which values a control should offer."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias

from core.algebra.groups import Group
from core.codes.css import CSSCode
from core.errors import InputError, blaming, quoted
from core.formats import matrix_text
from core.formats.notation import classical_text, group_text, permutation_text, polynomial_text
from core.formats.notation.tidied import Tidied
from core.graphs.lps import is_odd_prime

Words: TypeAlias = Mapping[str, str]
SLIDER_END = 24
Kind = Literal[
    "integer", "prime", "choice", "polynomial", "table", "permutation", "permutations",
    "classical", "matrix", "group", "group polynomial", "group table",
]  # fmt: skip

# The kinds of word that can be read without knowing the rest of the recipe.
_READERS: dict[Kind, Callable[[str], Any]] = {
    "polynomial": polynomial_text.parse_polynomial,
    "table": polynomial_text.parse_table,
    "group": group_text.parse,
    "permutation": permutation_text.parse,
    "permutations": permutation_text.parse_list,
    "classical": classical_text.parse,
    "matrix": matrix_text.parse,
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
    """For a number: its smallest value, or None if it may be negative."""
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
    """The first and last value that a new sweep has; None if it cannot be swept."""
    allowed_numbers: Callable[[Words], Sequence[int]] | None = None
    """For a number: returns the values that suit the other words. A range is shown as a slider."""
    allowed_choices: Callable[[Words, CSSCode], Mapping[str, str]] | None = None
    """For a choice: returns a title for each value that suits the code, where the empty value is
    the default. For a classical code: likewise, though any other value may be typed."""

    def numbers(self, words: Words) -> Sequence[int] | None:
        """Return the numbers that a control should offer, or None if the word is typed."""
        if self.allowed_numbers:
            return self.allowed_numbers(words)
        if not self.required or self.kind not in ("integer", "prime"):
            return None
        return self.between(self.least or 0, SLIDER_END)

    def between(self, first: int, last: int) -> Sequence[int]:
        """Return the integers, or for a prime the odd primes, from `first` to `last` inclusive."""
        span = range(first, last + 1)
        if self.kind == "prime":
            return [number for number in span if is_odd_prime(number)]
        return span

    def titles(self, words: Words, code: CSSCode) -> Mapping[str, str] | None:
        """Return the title of each choice to offer, or None if the word is not a choice."""
        if self.allowed_choices:
            return self.allowed_choices(words, code)
        if not self.choices:
            return None
        titles = {choice: choice for choice in self.choices}
        return titles if self.required else {"": "default"} | titles

    def tidy(self, text: str, group: str = "") -> Tidied:
        """Return the spelling that goes into links. `group` is the recipe's tidied group."""
        with blaming(self.name):
            match self.kind:
                case "polynomial" | "group polynomial" | "table" | "group table":
                    generators = group_text.letters_if_not_cyclic(group)
                    is_table = self.kind in ("table", "group table")
                    return polynomial_text.tidy(text, generators, is_table=is_table)
                case "group":
                    return group_text.tidy(text)
                case "permutation":
                    return permutation_text.tidy(text)
                case "permutations":
                    return permutation_text.tidy_list(text)
                case "classical" | "matrix":
                    return Tidied(matrix_text.tidy(text))
                case "choice":
                    return Tidied(text.strip().lower())
                case _:
                    return Tidied(text.strip().replace("−", "-"))

    def read(self, text: str, group: Group | None = None) -> Any:
        """Return the value that a construction takes, from the tidied text.

        `group` is the recipe's group. Without one, the generators of a polynomial commute.
        """
        with blaming(self.name):
            if self.kind in _READERS:
                return _READERS[self.kind](text)
            commuting = group is None or group.is_abelian
            if self.kind == "group polynomial":
                return polynomial_text.parse_sum(text, commuting=commuting)
            if self.kind == "group table":
                return polynomial_text.parse_group_table(text, commuting=commuting)
            if self.kind == "choice":
                return self._read_choice(text)
            return self._read_integer(text)

    def _read_choice(self, text: str) -> str:
        if text not in self.choices:
            choices = " or ".join(self.choices)
            raise InputError(f"{self.name} must be {choices}, not {quoted(text)}.")
        return text

    def _read_integer(self, text: str) -> int:
        is_whole = re.fullmatch("-?[0-9]{1,18}", text)
        if is_whole and (self.least is None or int(text) >= self.least):
            return int(text)
        bound = "" if self.least is None else f", {self.least} or more"
        raise InputError(f"{self.name} must be a whole number{bound}, not {quoted(text)}.")
