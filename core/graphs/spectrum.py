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


@dataclass(frozen=True, eq=False)
class Spectrum:
    values: npt.NDArray[np.float64]
    """In descending order."""
    ranks: Indices
    """Each value's place among all the eigenvalues, repeats included, counting from 1."""
    degree: int | None
    """None unless the graph is regular."""

    @property
    def complete(self) -> bool:
        """False if the graph is so large that only the values at its ends were found."""
        return bool(len(self.values) == self.ranks[-1])

    @property
    def ramanujan_bound(self) -> float | None:
        """2√(degree − 1), which is 2√p for an LPS graph."""
        return float(2 * np.sqrt(self.degree - 1)) if self.degree else None

    @property
    def second(self) -> float:
        """The largest magnitude, leaving out the top value and, if bipartite, its negative."""
        inner = self.values[1:-1] if _mirrored(self.values[0], self.values[-1]) else self.values[1:]
        return float(np.abs(inner).max(initial=0))


def spectrum(graph: Skeleton) -> Spectrum:
    # BLAS's threads wait for each other, which on busy cores is a hundred times slower than one.
    with threadpool_limits(1, "blas"):
        return _by_blocks(graph)


def _by_blocks(graph: Skeleton) -> Spectrum:
    """The symmetry splits the adjacency matrix into l blocks, one for each root of unity."""
    count, l = graph.orbits.shape
    regular = graph.degrees.min() == graph.degrees.max()
    degree = int(graph.degrees[0]) if regular else None
    frequencies = _distinct_frequencies(graph)
    if len(frequencies) * count**3 > MAX_DENSE_WORK:
        return _extremes(graph, degree)
    joined, shifts = graph.folded_links
    values = []
    for frequency, repeats in frequencies.items():
        block = np.zeros((count, count), complex)
        np.add.at(block, tuple(joined.T), np.exp(2j * np.pi * frequency * shifts / l))
        block += block.conj().T
        real = 2 * frequency % l == 0
        values += [np.linalg.eigvalsh(block.real if real else block)] * repeats
    return Spectrum(np.sort(np.concatenate(values))[::-1], np.arange(graph.size) + 1, degree)


def _distinct_frequencies(graph: Skeleton) -> Counter[int]:
    """One of each class of blocks that share their eigenvalues, and the size of its class.

    Opposite frequencies give conjugate blocks. If Hᵃ = g⁻¹Hg, multiplying on the right by g is an
    automorphism of the graph that takes frequency f to a·f.
    """
    matrix = graph.matrix
    cayley = as_cayley(matrix)
    powers = cayley.conjugate_powers if cayley else (1,)
    return Counter(
        min(sign * a * frequency % matrix.l for a in powers for sign in (1, -1))
        for frequency in range(matrix.l)
    )


def _extremes(graph: Skeleton, degree: int | None) -> Spectrum:
    """Lanczos's method finds values but not how often they repeat, so only those are kept whose
    places are sure: a connected graph's top value is simple, and the next therefore second."""
    too_large = TooLarge("This graph is too large for its spectrum to be found.")
    if graph.components > 1:
        raise too_large
    start = np.random.RandomState(0).standard_normal(graph.size)
    try:
        ends = linalg.eigsh(
            graph.adjacency, 3, which="BE", v0=start, ncv=60, tol=1e-6, maxiter=60,
            return_eigenvectors=False,
        )  # fmt: skip
    except linalg.ArpackError:
        raise too_large from None
    last, second, top = np.sort(ends)
    if _mirrored(top, last):
        ranks = np.array([1, 2, graph.size - 1, graph.size])
        return Spectrum(np.array([top, second, -second, -top]), ranks, degree)
    return Spectrum(np.array([top, second, last]), np.array([1, 2, graph.size]), degree)


def _mirrored(top: float, last: float) -> bool:
    """Whether these are the ends of a bipartite graph's spectrum."""
    return bool(np.isclose(top, -last, rtol=1e-12, atol=1e-10))
