"""Things that take a while to work out about a code. Each is asked for through `Study.get`."""

from collections.abc import Callable

from core.algebra.gf2 import Indices
from core.algebra.symmetric import SymmetricMatrix
from core.codes.pieces import pieces
from core.distance import search
from core.distance.bounds import Bounds, Distances
from core.errors import InputError, TooLarge
from core.graphs import expansion
from core.graphs.skeleton import Skeleton
from core.graphs.spectrum import Spectrum, spectrum
from explorer.analysis.study import Study
from explorer.background import pools

STEPS_PER_SECOND = 200
_NO_MATRIX = "This code is not made from a matrix I."


def _matrix_of(study: Study) -> SymmetricMatrix:
    if study.product is None:
        raise InputError(_NO_MATRIX)
    return study.product.matrix


def _graph_of(study: Study) -> Skeleton:
    if study.skeleton is None:
        raise InputError(_NO_MATRIX)
    return study.skeleton


def nullities(study: Study) -> tuple[int, int]:
    """Return dim ker I and dim ker Iᵀ."""
    dimensions = expansion.nullities(_matrix_of(study))
    if dimensions is None:
        raise TooLarge("I is too large for its null spaces to be found.")
    return dimensions


def girth_and_diameter(study: Study) -> tuple[float, float]:
    """Return the graph's shortest cycle and its greatest distance between two vertices."""
    lengths = _graph_of(study).girth_and_diameter
    if lengths is None:
        raise TooLarge("The graph is too large for its girth and diameter to be found.")
    return lengths


def graph_spectrum(study: Study) -> Spectrum:
    """Return the eigenvalues of the graph's adjacency matrix."""
    return spectrum(_graph_of(study))


def profiles(study: Study) -> tuple[expansion.Profile, expansion.Profile]:
    """Return how well I and Iᵀ expand light vectors."""
    matrix = _matrix_of(study)
    # A Cayley graph holds a function that names its elements, which could not be pickled.
    plain = SymmetricMatrix(matrix.i, matrix.row_map, matrix.column_map)
    return pools.SLOW_FACTS.submit(expansion.profiles, plain).result()


def classical_distance(study: Study) -> Bounds:
    """Return the distance of the classical code that balances this one."""
    if study.balancing is None:
        raise InputError("This code is not balanced.")
    bounds = search.classical_distance(study.balancing.classical)
    assert bounds, "a classical code with no codeword is refused when it is built"
    return bounds


def distances(study: Study, seconds: float, stop: Callable[[], bool] = search.never) -> Distances:
    """Return the distances after about `seconds` of search, counted in steps so that it repeats."""
    if study.search.result.proven:
        return study.search.result
    return search.repeatable_distance(study.code, int(seconds * STEPS_PER_SECOND), stop)


def separate_pieces(study: Study) -> list[Indices]:
    """Return the qubits of each independent code, if this is several side by side."""
    return pieces(study.code)
