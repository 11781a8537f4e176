"""The distances that Theorem 1 bounds: those of one block's logical qubits."""

from core.distance.bounds import Distances
from explorer.analysis import facts
from explorer.analysis.study import Study, study_of

SEARCH_SECONDS = 2


def block_distances(study: Study, block: str) -> Distances:
    """Return the distances, with their `bare` and `dressed` pairs, when only `block` is kept.

    They are those of the code before any balancing.
    """
    subsystem = study_of(study.original.recipe.changed(keep=block))
    return facts.distances(subsystem, SEARCH_SECONDS)
