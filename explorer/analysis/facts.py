"""Things that take a while to work out about a code. Each is asked for through `Study.get`."""

from collections.abc import Callable

from core.algebra.gf2 import Indices
from core.algebra.symmetric import SymmetricMatrix
from core.codes.pieces import pieces
from core.distance import search
from core.distance.bounds import Bounds, Distances
from core.errors import TooLarge
from core.graphs import expansion
from core.graphs.spectrum import Spectrum, spectrum
from core.workers import Workers
from explorer.analysis.study import Study, study_of

STEPS_PER_SECOND = 200
BARE_SECONDS = 2
_workers = Workers(1)  # a second of plain Python here would hold up every tab's clicks


def nullities(study: Study) -> tuple[int, int]:
    assert study.product
    if (found := expansion.nullities(study.product.matrix)) is None:
        raise TooLarge("I is too large for its null spaces to be found.")
    return found


def girth_and_diameter(study: Study) -> tuple[float, float]:
    assert study.skeleton
    if (found := study.skeleton.girth_and_diameter) is None:
        raise TooLarge("The graph is too large for its girth and diameter to be found.")
    return found


def graph_spectrum(study: Study) -> Spectrum:
    assert study.skeleton
    return spectrum(study.skeleton)


def profiles(study: Study) -> tuple[expansion.Profile, expansion.Profile]:
    assert study.product
    matrix = study.product.matrix
    plain = SymmetricMatrix(matrix.i, matrix.row_map, matrix.column_map)  # all of this pickles
    return _workers.submit(expansion.profiles, plain).result()


def classical_distance(study: Study) -> Bounds:
    assert study.balancing
    found = search.classical_distance(study.balancing.classical)
    assert found, "a code with no codeword is refused"
    return found


def distances(study: Study, seconds: float, stop: Callable[[], bool] = search.never) -> Distances:
    """For figures and sweeps: about `seconds` of search, counted in steps so that it repeats."""
    if study.search.result.proven:
        return study.search.result
    return search.repeatable_distance(study.code, int(seconds * STEPS_PER_SECOND), stop)


def bare_distances(study: Study, block: str) -> Distances:
    """Those of one block's logical qubits, which are what Theorem 1 bounds."""
    found = distances(study_of(study.original.recipe.changed(keep=block)), BARE_SECONDS).bare
    assert found
    return found


def separate_pieces(study: Study) -> list[Indices]:
    return pieces(study.code)
