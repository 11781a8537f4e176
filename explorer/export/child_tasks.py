"""What a child process runs to make the page's files. It is given plain values, not a Study."""

from collections.abc import Mapping

from core.distance.bounds import Distances
from core.formats import writing
from core.recipes.recipe import Recipe
from explorer.analysis.study import study_of
from explorer.export import figures, saved_view
from explorer.export.options import Options
from explorer.model.state import State


def figure(state: State, suffix: str, options: Options, known: Mapping[Recipe, Distances]) -> bytes:
    """Return a figure or a table, using whichever of the `known` distances are proven."""
    studies = [study_of(recipe) for recipe in known]
    for study in studies:
        study.accept_proof(known[study.recipe])
    return figures.render(state, suffix, options)


def data(state: State, suffix: str, matrix: str | None) -> bytes:
    """Return a saved view, or the code in one of the formats of `core.formats.writing`."""
    study = study_of(state.recipe)
    if suffix == "json":
        return saved_view.dumps(state, study)
    return writing.encoded(study.code, suffix, matrix, state.decoding.rate)[""]
