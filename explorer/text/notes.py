"""Where the explorer's values differ from the review's text, said where the difference shows."""

from core.corrections import Note, of_construction
from core.recipes.families import FAMILIES
from explorer.analysis.study import Study


def notes(study: Study) -> list[Note]:
    recipe = study.recipe
    return [*FAMILIES[recipe.family].notes(dict(recipe.words)), *of_construction(study.code)]
