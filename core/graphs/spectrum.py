"""The adjacency spectrum of the graph behind I."""

from dataclasses import dataclass

import numpy as np
import numpy.typing as npt
from scipy.sparse import linalg

from core.errors import InputError
from core.graphs.skeleton import Skeleton

MAX_DENSE_WORK = 3e9
EXTREMES = 4


@dataclass(frozen=True, eq=False)
class Spectrum:
    values: npt.NDArray[np.float64]
    """In descending order."""
    complete: bool
    """False if the graph is so large that only the values at each end were found."""
    degree: int | None
    """None unless the graph is regular."""

    @property
    def ramanujan_bound(self) -> float | None:
        """2√(degree − 1), which is 2√p for an LPS graph."""
        return float(2 * np.sqrt(self.degree - 1)) if self.degree else None

    @property
    def second(self) -> float:
        """The largest magnitude, leaving out the top value and, if bipartite, its negative."""
        bipartite = np.isclose(self.values[0], -self.values[-1], rtol=1e-12, atol=1e-10)
        return float(np.abs(self.values[1 : -1 if bipartite else None]).max(initial=0))


def spectrum(graph: Skeleton) -> Spectrum:
    """The symmetry splits the adjacency matrix into l blocks, one for each root of unity."""
    count, l = graph.orbits.shape
    regular = graph.degrees.min() == graph.degrees.max()
    degree = int(graph.degrees[0]) if regular else None
    if l * count**3 > MAX_DENSE_WORK:
        start = np.random.RandomState(0).standard_normal(graph.size)
        try:
            ends = linalg.eigsh(
                graph.adjacency, 2 * EXTREMES, which="BE", v0=start, ncv=60, tol=1e-6,
                maxiter=60, return_eigenvectors=False,
            )  # fmt: skip
        except linalg.ArpackError:
            raise InputError("This graph is too large for its spectrum to be found.") from None
        return Spectrum(np.sort(ends)[::-1], False, degree)
    joined, shifts = graph.folded_links
    values = []
    for frequency in range(l // 2 + 1):
        block = np.zeros((count, count), complex)
        np.add.at(block, tuple(joined.T), np.exp(2j * np.pi * frequency * shifts / l))
        found = np.linalg.eigvalsh(block + block.conj().T)
        values += [found] if 2 * frequency % l == 0 else [found, found]  # a conjugate pair
    return Spectrum(np.sort(np.concatenate(values))[::-1], True, degree)
