"""The corrections to the review that belong beside the code on screen."""

from core.algebra.polynomials import ONE_PLUS_X
from core.corrections import Note, of_construction
from core.recipes.families import FAMILIES
from explorer.analysis.study import Study


def notes(study: Study) -> list[Note]:
    """Return the notes for a code: first its family's, then those of its construction."""
    words = dict(study.recipe.words)
    if study.product is not None and study.product.f == ONE_PLUS_X:
        words.pop("f", None)  # the default f, spelt out, makes the same code
    family = FAMILIES[study.recipe.family]
    return [*family.notes(words), *of_construction(study.code)]
