"""Automorphisms of a matrix's bipartite graph, from bliss through igraph.

bliss holds the GIL and cannot be interrupted, so a large graph goes to a child process.
"""

import sys
import weakref
from concurrent import futures
from typing import NamedTuple, TypeAlias

import numpy as np

from core.algebra.gf2 import Indices, Matrix
from core.workers import Workers

INLINE_VERTICES = 2_500  # a graph up to this size is searched in this process

Generators: TypeAlias = list[list[int]]
_COLUMN, _ROW, _MATRIX = range(3)


class _ColouredGraph(NamedTuple):
    """A graph whose automorphisms must keep each vertex's colour."""

    edges: Indices
    colours: list[int]


def is_inline(*matrices: Matrix) -> bool:
    """Return whether the graph of some matrices is small enough to need no child process."""
    columns = matrices[0].shape[1]
    rows = sum(matrix.shape[0] for matrix in matrices)
    return bool(columns + rows + len(matrices) <= INLINE_VERTICES)


class AutomorphismSearch:
    """A search for the automorphisms of matrices that share their columns. It starts when made.

    Each generator permutes the columns, which are numbered first, then the rows of each matrix,
    and last one vertex for each matrix. The rows of one matrix stay together, but may change
    places with those of another.
    """

    def __init__(self, *matrices: Matrix) -> None:
        graph = _graph_of(matrices)
        self._generators: Generators | None = None
        self._pending: futures.Future[Generators] | None = None
        if is_inline(*matrices):
            self._generators = _automorphisms(graph)
            return
        child = Workers(1)
        self._end_child = weakref.finalize(self, child.close)
        self._pending = child.submit(_automorphisms_in_child, graph)

    def result(self, wait: float = 0) -> Generators | None:
        """Return the generators, or None if they are not ready within `wait` seconds.

        A search that was closed unfinished, or whose child died, always gives None.
        """
        if self._pending is not None and futures.wait([self._pending], wait).done:
            if self._pending.exception() is None:
                self._generators = self._pending.result()
            self.close()
        return self._generators

    def close(self) -> None:
        """End the child process, if there is one."""
        if self._pending is not None:
            self._pending = None
            self._end_child()


def _graph_of(matrices: tuple[Matrix, ...]) -> _ColouredGraph:
    """Return the graph that joins each row to the columns of its ones, and to its matrix."""
    columns = matrices[0].shape[1]
    rows = sum(matrix.shape[0] for matrix in matrices)
    edges = []
    first_row = columns
    for matrix_vertex, matrix in enumerate(matrices, start=columns + rows):
        ones = matrix.tocoo()
        row_vertices = first_row + np.arange(matrix.shape[0])
        edges.append(np.column_stack([ones.col, row_vertices[ones.row]]))
        edges.append(np.column_stack([row_vertices, np.full_like(row_vertices, matrix_vertex)]))
        first_row += matrix.shape[0]
    colours = [_COLUMN] * columns + [_ROW] * rows + [_MATRIX] * len(matrices)
    return _ColouredGraph(np.concatenate(edges), colours)


def _automorphisms(graph: _ColouredGraph) -> Generators:
    """Return generators of the graph's automorphism group."""
    import igraph

    network = igraph.Graph(len(graph.colours), graph.edges.tolist())
    generators: Generators = network.automorphism_group(color=graph.colours)
    return generators


def _automorphisms_in_child(graph: _ColouredGraph) -> Generators:
    """Return the generators, without letting igraph spend time on importing matplotlib."""
    sys.modules["matplotlib"] = None  # type: ignore[assignment]
    return _automorphisms(graph)
