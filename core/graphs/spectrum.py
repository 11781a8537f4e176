"""The adjacency spectrum of the graph behind I."""

from collections import Counter
from dataclasses import dataclass

import numpy as np
import numpy.typing as npt
from scipy.sparse import linalg
from threadpoolctl import threadpool_limits

from core.algebra.gf2 import Indices
from core.errors import TooLarge
from core.graphs.cayley import as_cayley
from core.graphs.skeleton import Skeleton

MAX_DENSE_WORK = 1.5e10  # blocks × the cube of their side: a few seconds
LANCZOS_VECTORS = 60
LANCZOS_RESTARTS = 60
LANCZOS_TOLERANCE = 1e-6


@dataclass(frozen=True, eq=False)
class Spectrum:
    """The eigenvalues of a graph's adjacency matrix: all of them, or those at the two ends."""

    values: npt.NDArray[np.float64]
    """In descending order."""
    ranks: Indices
    """Each value's place among all the eigenvalues, repeats included, counting from 1."""
    degree: int | None
    """None unless the graph is regular."""

    @property
    def complete(self) -> bool:
        """Whether all the eigenvalues were found."""
        return bool(len(self.values) == self.ranks[-1])

    @property
    def ramanujan_bound(self) -> float | None:
        """2√(degree − 1), which is 2√p for an LPS graph."""
        return float(2 * np.sqrt(self.degree - 1)) if self.degree else None

    @property
    def second(self) -> float:
        """The largest magnitude, leaving out the top value and, if bipartite, its negative."""
        is_bipartite = _are_opposite(self.values[0], self.values[-1])
        others = self.values[1:-1] if is_bipartite else self.values[1:]
        return float(np.abs(others).max(initial=0))


def spectrum(graph: Skeleton) -> Spectrum:
    """Return the graph's whole spectrum or, if that would take too long, the values at its ends."""
    is_regular = graph.degrees.min() == graph.degrees.max()
    degree = int(graph.degrees[0]) if is_regular else None
    frequencies = _distinct_frequencies(graph)
    # BLAS's threads wait for each other, which on busy cores is a hundred times slower than one.
    with threadpool_limits(1, "blas"):
        if len(frequencies) * len(graph.orbits) ** 3 > MAX_DENSE_WORK:
            return _ends_of_spectrum(graph, degree)
        values = []
        for frequency, repeats in frequencies.items():
            values += [_block_eigenvalues(graph, frequency)] * repeats
    descending = np.sort(np.concatenate(values))[::-1]
    return Spectrum(descending, np.arange(1, graph.size + 1), degree)


def _block_eigenvalues(graph: Skeleton, frequency: int) -> npt.NDArray[np.float64]:
    """Return the eigenvalues of one of the l blocks into which the symmetry splits the matrix.

    The block is the quotient's adjacency matrix, with a phase on each edge for its shift.
    """
    orbit_count, l = graph.orbits.shape
    joined, shifts = graph.folded_links
    block = np.zeros((orbit_count, orbit_count), complex)
    np.add.at(block, (joined[:, 0], joined[:, 1]), np.exp(2j * np.pi * frequency * shifts / l))
    block += block.conj().T
    is_real = 2 * frequency % l == 0
    return np.asarray(np.linalg.eigvalsh(block.real if is_real else block), dtype=np.float64)


def _distinct_frequencies(graph: Skeleton) -> Counter[int]:
    """Return one frequency from each class whose blocks share their eigenvalues, with its size.

    Opposite frequencies give conjugate blocks. If Hᵃ = g⁻¹Hg, multiplying on the right by g is an
    automorphism of the graph that takes frequency f to a·f.
    """
    l = graph.matrix.l
    cayley = as_cayley(graph.matrix)
    powers = cayley.conjugate_powers if cayley else (1,)
    multipliers = [*powers, *(-power for power in powers)]
    classes: Counter[int] = Counter()
    for frequency in range(l):
        classes[min(multiplier * frequency % l for multiplier in multipliers)] += 1
    return classes


def _ends_of_spectrum(graph: Skeleton, degree: int | None) -> Spectrum:
    """Return the top two eigenvalues and the last, by Lanczos's method.

    The method finds values but not how often they repeat, so only those are kept whose places are
    sure: a connected graph's top value is simple, and the next is therefore second.
    """
    too_large = TooLarge("This graph is too large for its spectrum to be found.")
    if graph.components > 1:
        raise too_large
    try:
        ends = linalg.eigsh(
            graph.adjacency,
            k=3,
            which="BE",  # both ends, with the odd one from the top
            v0=np.random.RandomState(0).standard_normal(graph.size),
            ncv=LANCZOS_VECTORS,
            tol=LANCZOS_TOLERANCE,
            maxiter=LANCZOS_RESTARTS,
            return_eigenvectors=False,
        )
    except linalg.ArpackError:
        raise too_large from None
    last, second, top = np.sort(ends)
    if _are_opposite(top, last):  # the graph is bipartite, so its whole spectrum is symmetric
        ranks = np.array([1, 2, graph.size - 1, graph.size])
        return Spectrum(np.array([top, second, -second, -top]), ranks, degree)
    return Spectrum(np.array([top, second, last]), np.array([1, 2, graph.size]), degree)


def _are_opposite(top: float, last: float) -> bool:
    """Return whether one eigenvalue is minus the other, to within rounding."""
    return bool(np.isclose(top, -last, rtol=1e-12, atol=1e-10))
