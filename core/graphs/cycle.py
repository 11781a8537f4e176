"""The cycle graph, whose incidence matrix is a repetition code."""

import numpy as np

from core.algebra import polynomials
from core.graphs.cayley import CayleyGraph


class CycleGraph(CayleyGraph):
    @property
    def twist(self) -> int:
        return 1


def cycle_graph(l: int, m: int) -> CayleyGraph:
    """I = 1 + P of size lm with R = Cᵀ = Pᵐ, in the review's order: vertex j meets edges j, j+1."""
    size = l * m
    vertices = np.arange(size)
    turned = (vertices + m) % size
    return CycleGraph(
        polynomials.expand(((polynomials.ONE_PLUS_X,),), size),
        turned,
        turned,
        f"{size:,}-cycle",
        lambda vertex: f"{vertex} mod {size}",
        np.column_stack([vertices, (vertices + 1) % size]),
    )
