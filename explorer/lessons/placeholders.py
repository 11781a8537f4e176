"""Placeholders: `@name` in a slide's text stands for a number computed from its code.

`@n(l=7)` takes the number from the code with those words changed, and `@@` is an at sign.
An InputError from here is the slide's fault. Any other exception is ours, and is not caught.
"""

import re
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from core.errors import InputError, TooLarge
from core.recipes.recipe import Recipe
from explorer.analysis.study import study_of
from explorer.lessons.slide_numbers import NAMES, value_of
from explorer.lessons.slides import TEXTS, Choice, Slide
from explorer.model import link
from explorer.model.state import State

SEARCH_SECONDS = 10
MAX_QUOTED = 60  # characters of a faulty placeholder that a message repeats
_PLACEHOLDER = re.compile(r"@@|@(?P<name>[a-z]+(?:_[a-z]+)*)(?:\((?P<changes>[a-z]+=[^()\s]*)\))?")


def filled(text: str, recipe: Recipe, seconds: float = SEARCH_SECONDS) -> str:
    """Return text with each placeholder replaced by its number, or raise if one has none.

    With `seconds` = 0 no distance is searched for, which is a quick way to check the names.
    """
    return _PLACEHOLDER.sub(lambda match: _replacement(match, recipe, seconds), text.strip())


def variations(text: str) -> set[str]:
    """Return the changes to the code that the text asks for, such as `l=7` in `@n(l=7)`."""
    return {match["changes"] for match in _PLACEHOLDER.finditer(text) if match["changes"]}


def escape_unknown(text: str, recipe: Recipe) -> str:
    """Return text with `@@` for the `@` of each placeholder that the code has no number for."""

    def escaped(match: re.Match[str]) -> str:
        try:
            _replacement(match, recipe, seconds=0)
        except InputError:
            return f"@{match[0]}"
        return match[0]

    return _PLACEHOLDER.sub(escaped, text)


def rewritten(slide: Slide, change: Callable[[str], str]) -> Slide:
    """Return a slide with `change` applied to each of its texts, its choices and its goal."""
    texts: dict[str, Any] = {key: change(getattr(slide, key)) for key in TEXTS}
    choices = tuple(
        Choice(change(choice.text), change(choice.why), choice.right) for choice in slide.choices
    )
    goal = []
    for name, values in slide.goal:
        goal.append((name, tuple(change(value) for value in values)))
    return replace(slide, **texts, choices=choices, goal=tuple(goal))


def _replacement(match: re.Match[str], recipe: Recipe, seconds: float) -> str:
    """Return the text that takes one placeholder's place."""
    if match[0] == "@@":
        return "@"
    if _is_email_address(match):
        return match[0]
    placeholder = match[0][:MAX_QUOTED]
    varied = link.applied(State(recipe), match["changes"] or "").recipe
    study = study_of(varied)
    try:
        value = value_of(match["name"], study, seconds)
    except TooLarge as error:
        raise InputError(f"{placeholder} cannot be worked out. {error}") from None
    if value is None:
        raise InputError(f"{placeholder} is not a number that this code has.")
    return str(value)


def _is_email_address(match: re.Match[str]) -> bool:
    """Return whether an `@` follows a letter or digit, and starts no name that we know."""
    follows_a_word = match.start() > 0 and match.string[match.start() - 1].isalnum()
    return follows_a_word and match["name"] not in NAMES
