"""The cycle graph, whose incidence matrix is a repetition code."""

import numpy as np

from core.algebra import polynomials
from core.graphs.cayley import CayleyGraph


class CycleGraph(CayleyGraph):
    """The Cayley graph of a cyclic group."""

    @property
    def twist(self) -> int:
        """One lap of the quotient leads one step along an orbit."""
        return 1


def cycle_graph(l: int, m: int) -> CayleyGraph:
    """Return I = 1 + P of size lm, with R = Cᵀ = Pᵐ.

    The numbering is the review's: vertex j meets edges j and j + 1.
    """
    size = l * m
    vertices = np.arange(size)
    m_steps_on = (vertices + m) % size
    return CycleGraph(
        i=polynomials.circulant(polynomials.ONE_PLUS_X, size),
        row_map=m_steps_on,
        column_map=m_steps_on,
        group=f"{size:,}-cycle",
        element=lambda vertex: f"{vertex} mod {size}",
        edge_at=np.column_stack([vertices, (vertices + 1) % size]),
    )
