"""The named codes of `static/catalogue.toml`."""

import re
import tomllib
import unicodedata
from dataclasses import dataclass
from functools import cache

from core.recipes.recipe import Recipe
from explorer.analysis.study import Study
from explorer.assets import STATIC

_SIGN_OF_STATUS = {"exact": "=", "stated": "=", "at most": "≤"}


@dataclass(frozen=True)
class Listed:
    """One code of the catalogue."""

    name: str
    shelf: str
    """The heading that it stands under."""
    recipe: Recipe
    notice: str
    """What to notice about it."""
    paper: str = ""
    d: int | None = None
    """As published. Nothing computed ever rests on it."""
    status: str = "exact"
    """What the paper claims for `d`."""

    @property
    def published(self) -> str:
        """The published distance in words, or nothing."""
        if self.d is None:
            return ""
        return f"published d\u00a0{_SIGN_OF_STATUS[self.status]}\u00a0{self.d}"

    @property
    def slug(self) -> str:
        """The name as its thumbnail's file has it."""
        unaccented = unicodedata.normalize("NFKD", self.name).lower()
        return "-".join(re.findall("[a-z0-9]+", unaccented))


def _read_entries() -> dict[str, Listed]:
    """Return the catalogue's codes by name, in the file's order."""
    shelves = tomllib.loads((STATIC / "catalogue.toml").read_text("utf-8"))
    entries = {}
    for shelf, codes in shelves.items():
        for name, fields in codes.items():
            recipe = Recipe.parse(fields.pop("recipe"))
            entries[name] = Listed(name, shelf, recipe, **fields)
    return entries


ENTRIES = _read_entries()
BY_RECIPE = {entry.recipe: entry for entry in ENTRIES.values()}


@cache
def _size(recipe: Recipe) -> tuple[int, int]:
    code = recipe.build()
    return code.n, code.k


def sizes(_: Study) -> dict[str, tuple[int, int]]:
    """Return each entry's n and k. It is a fact of any study, so that a tab can ask for it."""
    return {name: _size(entry.recipe) for name, entry in ENTRIES.items()}
