"""A recipe names a code, in the same words in a link, on the command line and in Python."""

import shlex
from collections.abc import Mapping
from dataclasses import dataclass
from typing import TypeVar

from core.algebra.polynomials import ONE_PLUS_X
from core.algebra.symmetric import SymmetricMatrix
from core.codes.balanced_product import BalancedProduct
from core.codes.balancing import DistanceBalanced
from core.codes.css import CSSCode
from core.codes.tanner import tanner_matrix
from core.errors import InputError, blaming, quoted
from core.recipes.families import FAMILIES, OPTIONS
from core.recipes.parameters import Parameter

Value = TypeVar("Value")


def lower_case(words: Mapping[str, Value]) -> dict[str, Value]:
    """`L=5` is `l=5`."""
    found: dict[str, Value] = {}
    for name, value in words.items():
        if name.lower() in found:
            raise InputError(f"{quoted(name.lower())} is given twice.")
        found[name.lower()] = value
    return found


def parameters_of(family: str) -> dict[str, Parameter]:
    """Every word that a family takes, its options included."""
    if family not in FAMILIES:
        raise InputError(
            f"There is no family {quoted(family)}; choose from {', '.join(FAMILIES)}.", "family"
        )
    return {p.name: p for p in (*FAMILIES[family].parameters, *FAMILIES[family].options)}


@dataclass(frozen=True)
class Recipe:
    """A family and its words, as text. A recipe never names a file, so any link may become one."""

    family: str
    words: tuple[tuple[str, str], ...]

    @classmethod
    def of(cls, family: str, words: Mapping[str, str]) -> "Recipe":
        """Check the names and put them in order. An empty value is the same as none."""
        family = family.lower()
        known = parameters_of(family)
        words = {name: text for name, text in lower_case(words).items() if text.strip()}
        for name in words:
            if name in known:
                continue
            if any(option.name == name for option in OPTIONS):
                raise InputError(
                    f"{name} belongs to Definition 1, which starts from one symmetric matrix I; "
                    f"the {family} family has no such matrix.",
                    name,
                )
            raise InputError(
                f"The {family} family has no parameter {quoted(name)}; it takes {', '.join(known)}."
            )
        for name, parameter in known.items():
            if parameter.required and name not in words and parameter.unless not in words:
                raise InputError(
                    f"The {family} family needs {name}, such as {name}={parameter.example}.", name
                )
        if "boost" in words and "balance" not in words:
            raise InputError("boost has no effect without a code to balance with.", "boost")
        tidied = ((n, p.tidy(words[n])) for n, p in known.items() if n in words)
        return cls(family, tuple((n, t) for n, t in tidied if not t or t != known[n].default))

    @classmethod
    def parse(cls, text: str) -> "Recipe":
        """Read `lps p=3 q=5`, quoted as in a shell."""
        try:
            family, *words = shlex.split(text)
        except ValueError:
            raise InputError(f"{quoted(text)} is not a recipe such as “lps p=3 q=5”.") from None
        return cls.of(family, split_words(words))

    def __str__(self) -> str:
        return shlex.join([self.family, *(f"{name}={text}" for name, text in self.words)])

    def get(self, name: str) -> str:
        """A word's value, or the empty string."""
        return dict(self.words).get(name, "")

    def changed(self, **words: str) -> "Recipe":
        return Recipe.of(self.family, dict(self.words) | lower_case(words))

    @property
    def sweepable(self) -> dict[str, Parameter]:
        return {p.name: p for p in FAMILIES[self.family].parameters if p.sweep and self.get(p.name)}

    def build(self) -> CSSCode:
        """The review's order: the matrix, a local code, the product, then balancing."""
        known, family = parameters_of(self.family), FAMILIES[self.family]
        values = {name: known[name].read(text) for name, text in self.words}
        made = family.make(
            **{p.name: values[p.name] for p in family.parameters if p.name in values}
        )
        if isinstance(made, SymmetricMatrix):
            if "local" in values:
                with blaming("local"):
                    made = tanner_matrix(made, values["local"])
            made = BalancedProduct(made, f=values.get("f", ONE_PLUS_X), keep=values.get("keep"))
        if "balance" not in values:
            return made
        with blaming("balance"):
            boost = values.get("boost", "x")
            return DistanceBalanced(made, values["balance"], "X" if boost == "x" else "Z")


def adjusted(family: str, words: Mapping[str, str], edited: str) -> Recipe:
    """The recipe after one word is edited, with those after it made to suit: a word that has lost
    its effect goes, and a number from a list takes the nearest value that is still in it."""
    words, known = dict(words), parameters_of(family)
    words |= {name: "" for name, p in known.items() if words.get(p.unless, "").strip()}
    for name in list(known)[list(known).index(edited) + 1 :]:
        if known[name].needs and not words.get(known[name].needs, "").strip():
            words[name] = ""
        if (numbers := known[name].numbers(words)) and not isinstance(numbers, range):
            wanted = int(words[name])
            words[name] = str(min(numbers, key=lambda number: abs(number - wanted)))
    return Recipe.of(family, words)


def split_words(words: list[str]) -> dict[str, str]:
    """`["p=3", "q=5"]` as a dictionary."""
    found: dict[str, str] = {}
    for word in words:
        name, equals, text = word.partition("=")
        if not equals:
            raise InputError(f"{quoted(word)} must have the form name=value.")
        if name in found:
            raise InputError(f"{quoted(name)} is given twice.")
        found[name] = text
    return found
