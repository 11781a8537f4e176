"""A recipe names a code, in the same words in a link, on the command line and in Python."""

import shlex
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple, TypeVar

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


class Reading(NamedTuple):
    """How a doubtful word was read."""

    name: str
    sentence: str


@dataclass(frozen=True)
class Recipe:
    """A family and its words, as text. A recipe never names a file, so any link may become one."""

    family: str
    words: tuple[tuple[str, str], ...]
    """Each word's name and tidied text, in the order in which the family declares them."""
    word_readings: tuple[Reading, ...] = field(default=(), compare=False, repr=False)
    """Kept from when the words were tidied, since tidying can remove what was doubtful. Recipes
    that differ only in this are equal."""

    @classmethod
    def of(cls, family: str, words: Mapping[str, str]) -> "Recipe":
        """Return the recipe with its words checked, tidied and in order. Empty ones are dropped."""
        family = family.lower()
        parameters = parameters_of(family)
        words = {name: text for name, text in lower_case(words).items() if text.strip()}
        _require_known_names(family, words)
        _require_needed_words(family, words)

        tidied_words: dict[str, str] = {}
        readings = []
        for name, parameter in parameters.items():
            if name not in words:
                continue
            tidied = parameter.tidy(words[name], group=tidied_words.get("group", ""))
            is_default = parameter.default and tidied.text == parameter.default
            if not is_default:
                tidied_words[name] = tidied.text
            readings += [Reading(name, f"In {name}, {reading}") for reading in tidied.readings]
        return cls(family, tuple(tidied_words.items()), tuple(readings))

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

    @property
    def readings(self) -> tuple[str, ...]:
        """Say how each doubtful word was read, and how to write its other meaning."""
        return tuple(reading.sentence for reading in self.word_readings)

    def get(self, name: str) -> str:
        """Return a word's text, or the empty string."""
        return dict(self.words).get(name, "")

    def changed(self, **words: str) -> "Recipe":
        """Return the recipe with some words replaced. The other words keep their readings."""
        words = lower_case(words)
        recipe = Recipe.of(self.family, dict(self.words) | words)
        # What a polynomial's letters mean depends on the group.
        if recipe.get("group") != self.get("group"):
            return recipe
        kept = [reading for reading in self.word_readings if reading.name not in words]
        new = [reading for reading in recipe.word_readings if reading.name in words]
        return replace(recipe, word_readings=(*kept, *new))

    @property
    def sweepable(self) -> dict[str, Parameter]:
        """The parameters of this recipe that a comparison can sweep, by name."""
        return {
            parameter.name: parameter
            for parameter in FAMILIES[self.family].parameters
            if parameter.sweep and self.get(parameter.name)
        }

    def build(self) -> CSSCode:
        """Build the code in the review's order: matrix, local code, product, then balancing."""
        family = FAMILIES[self.family]
        values = self._values()
        names = [parameter.name for parameter in family.parameters]
        made = family.make(**{name: values[name] for name in names if name in values})
        code = _definition_1(made, values) if isinstance(made, SymmetricMatrix) else made
        if "balance" not in values:
            return code
        with blaming("balance"):
            boosts_x = values.get("boost", "x") == "x"
            return DistanceBalanced(code, values["balance"], "X" if boosts_x else "Z")

    def _values(self) -> dict[str, Any]:
        """Read every word. A group comes before the polynomials that are read in it."""
        parameters = parameters_of(self.family)
        values: dict[str, Any] = {}
        for name, text in self.words:
            values[name] = parameters[name].read(text, group=values.get("group"))
        return values


def _definition_1(matrix: SymmetricMatrix, values: Mapping[str, Any]) -> BalancedProduct:
    """Return the balanced product of a matrix, with the options `local`, `f` and `keep`."""
    if "local" in values:
        with blaming("local"):
            matrix = tanner_matrix(matrix, values["local"])
    return BalancedProduct(matrix, f=values.get("f", ONE_PLUS_X), keep=values.get("keep"))


def parameters_of(family: str) -> dict[str, Parameter]:
    """Return every word that a family takes, its options included, by name."""
    if family not in FAMILIES:
        raise InputError(
            f"There is no family {quoted(family)}; choose from {', '.join(FAMILIES)}.", "family"
        )
    parameters = (*FAMILIES[family].parameters, *FAMILIES[family].options)
    return {parameter.name: parameter for parameter in parameters}


def _require_known_names(family: str, words: Mapping[str, str]) -> None:
    """Refuse a word that the family does not take."""
    parameters = parameters_of(family)
    for name in words:
        if name in parameters:
            continue
        if any(option.name == name for option in OPTIONS):
            raise InputError(
                f"{name} belongs to Definition 1, which starts from one symmetric matrix I; "
                f"the {family} family has no such matrix.",
                name,
            )
        raise InputError(
            f"The {family} family has no parameter {quoted(name)}; it takes "
            f"{', '.join(parameters)}."
        )


def _require_needed_words(family: str, words: Mapping[str, str]) -> None:
    """Refuse a recipe that lacks a word which the family, or another word, needs."""
    for name, parameter in parameters_of(family).items():
        if parameter.required and name not in words and parameter.unless not in words:
            raise InputError(
                f"The {family} family needs {name}, such as {name}={parameter.example}.", name
            )
    if "boost" in words and "balance" not in words:
        raise InputError("boost has no effect without a code to balance with.", "boost")


def adjusted(family: str, words: Mapping[str, str], edited: str) -> Recipe:
    """Return the recipe after the word `edited` was edited, with the later words made to suit it.

    A word that has lost its effect is dropped. A number that is chosen from a list takes the
    nearest value that is still in the list.
    """
    words = dict(words)
    parameters = parameters_of(family)
    for name, parameter in parameters.items():
        if words.get(parameter.unless, "").strip():
            words[name] = ""

    names = list(parameters)
    for name in names[names.index(edited) + 1 :]:
        parameter = parameters[name]
        if parameter.needs and not words.get(parameter.needs, "").strip():
            words[name] = ""
        numbers = parameter.numbers(words)
        if numbers and not isinstance(numbers, range):
            wanted = int(words[name])
            words[name] = str(min(numbers, key=lambda number: abs(number - wanted)))
    return Recipe.of(family, words)


def lower_case(words: Mapping[str, Value]) -> dict[str, Value]:
    """Return the words with their names in lower case, so that `L=5` is `l=5`."""
    lowered: dict[str, Value] = {}
    for name, value in words.items():
        if name.lower() in lowered:
            raise InputError(f"{quoted(name.lower())} is given twice.")
        lowered[name.lower()] = value
    return lowered


def split_words(words: list[str]) -> dict[str, str]:
    """Return `["p=3", "q=5"]` as a dictionary."""
    texts: dict[str, str] = {}
    for word in words:
        name, equals, text = word.partition("=")
        if not equals:
            raise InputError(f"{quoted(word)} must have the form name=value.")
        if name in texts:
            raise InputError(f"{quoted(name)} is given twice.")
        texts[name] = text
    return texts
