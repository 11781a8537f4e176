"""The named codes of `static/catalogue.toml`."""

import re
import tomllib
import unicodedata
from dataclasses import dataclass
from functools import cache

from core.recipes.recipe import Recipe
from explorer.analysis.study import Study
from explorer.assets import STATIC

_SIGNS = {"exact": "=", "stated": "=", "at most": "≤"}


@dataclass(frozen=True)
class Listed:
    name: str
    shelf: str
    recipe: Recipe
    notice: str
    paper: str = ""
    d: int | None = None
    """As published. Nothing computed ever rests on it."""
    status: str = "exact"

    @property
    def published(self) -> str:
        return "" if self.d is None else f"published d\u00a0{_SIGNS[self.status]}\u00a0{self.d}"

    @property
    def slug(self) -> str:
        return "-".join(re.findall("[a-z0-9]+", unicodedata.normalize("NFKD", self.name).lower()))


ENTRIES = {
    name: Listed(name, shelf, **fields | {"recipe": Recipe.parse(fields["recipe"])})
    for shelf, entries in tomllib.loads((STATIC / "catalogue.toml").read_text("utf-8")).items()
    for name, fields in entries.items()
}
BY_RECIPE = {entry.recipe: entry for entry in ENTRIES.values()}


@cache
def _size(recipe: Recipe) -> tuple[int, int]:
    code = recipe.build()
    return code.n, code.k


def sizes(_: Study) -> dict[str, tuple[int, int]]:
    """Each entry's n and k. They are the same for every study, and worked out once."""
    return {name: _size(entry.recipe) for name, entry in ENTRIES.items()}
