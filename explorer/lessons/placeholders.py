"""`@name` in a slide's text, which stands for a number computed from its code."""

import re
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from core.errors import InputError, TooLarge
from core.recipes.recipe import Recipe
from explorer.analysis import facts
from explorer.analysis.study import Study, study_of
from explorer.lessons.slides import TEXTS, Choice, Slide
from explorer.model import link
from explorer.model.state import State

SECONDS = 10
_NAME = re.compile(r"@@|@([a-z]+(?:_[a-z]+)*)(?:\(([a-z]+=[^()\s]*)\))?")


def _matrix(study: Study) -> Any:
    return study.product and study.product.matrix


def _held(study: Study, block: str) -> int:
    assert study.code.logicals.blocks is not None
    return study.code.logicals.blocks.count(block)


_DISTANCES: dict[str, Callable[[Any], object]] = {
    "d": lambda found: found.least,
    "half": lambda found: found.least.upper // 2 + 1 if found.least.proven else "over half of d",
    "d_x": lambda found: found.x,
    "d_z": lambda found: found.z,
    "bare_x": lambda found: found.bare.x,
    "bare_z": lambda found: found.bare.z,
    "dressed_x": lambda found: found.dressed.x,
    "dressed_z": lambda found: found.dressed.z,
}
_COUNTS: dict[str, Callable[[Study], object]] = {
    "n": lambda study: study.code.n,
    "k": lambda study: study.code.k,
    "l": lambda study: _matrix(study).l if study.product else study.recipe.get("l") or None,
    "m": lambda study: study.recipe.get("m") or None,
    "rows": lambda study: _matrix(study).i.shape[0],
    "columns": lambda study: _matrix(study).i.shape[1],
    "orbits": lambda study: len(_matrix(study).row_orbits),
    "links": lambda study: len(_matrix(study).column_orbits),
    "tree": lambda study: len(_matrix(study).row_orbits) - _held(study, "left"),
    "k_left": lambda study: _held(study, "left"),
    "k_right": lambda study: _held(study, "right"),
    "product_n": lambda study: _matrix(study).l * study.code.n,
    "girth": lambda study: study.product and int(study.get(facts.girth_and_diameter)[0]),
    "kernel": lambda study: study.product and study.get(facts.nullities)[0],
}
NAMES = (*_DISTANCES, *_COUNTS)


def _value(found: re.Match[str], recipe: Recipe, seconds: float) -> str:
    if found[0] == "@@":
        return "@"
    if found[1] not in NAMES and found.string[: found.start()][-1:].isalnum():
        return found[0]  # an e-mail address
    study = study_of(link.applied(State(recipe), found[2] or "").recipe)
    try:
        if found[1] in _DISTANCES:
            value = _DISTANCES[found[1]](study.get(facts.distances, seconds))
        else:
            value = _COUNTS[found[1]](study)
    except (LookupError, AttributeError, AssertionError, OverflowError, TooLarge):
        value = None
    if value is None:
        raise InputError(f"{found[0][:60]} is not a number that this code has.")
    return str(value)


def filled(text: str, recipe: Recipe, seconds: float = SECONDS) -> str:
    """With no seconds this only checks the names, since a distance is left as a range."""
    return _NAME.sub(lambda found: _value(found, recipe, seconds), text.strip())


def variations(text: str) -> set[str]:
    """The other codes that it names, as `@n(l=7)` does."""
    return {found[2] for found in _NAME.finditer(text) if found[2]}


def harmless(text: str, recipe: Recipe) -> str:
    """With the sign doubled before each name that cannot be filled in, so that it stays text."""

    def kept(found: re.Match[str]) -> str:
        try:
            _value(found, recipe, 0)
        except InputError:
            return f"@{found[0]}"
        return found[0]

    return _NAME.sub(kept, text)


def rewritten(slide: Slide, change: Callable[[str], str]) -> Slide:
    """With each of its texts changed."""
    texts: dict[str, Any] = {key: change(getattr(slide, key)) for key in TEXTS}
    return replace(
        slide,
        **texts,
        choices=tuple(Choice(change(c.text), change(c.why), c.right) for c in slide.choices),
        goal=tuple((name, tuple(map(change, values))) for name, values in slide.goal),
    )
