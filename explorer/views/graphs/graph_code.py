"""A code of Definition 1 together with its graph, and which qubits sit where on that graph."""

from typing import NamedTuple

import numpy as np

from core.codes.balanced_product import BalancedProduct
from core.graphs.skeleton import Skeleton
from explorer.analysis.study import Study
from explorer.scenes.scene import Array


class GraphCode(NamedTuple):
    """A code and the graph behind its matrix I.

    The graph's first nodes are its vertices, which are the rows of I and carry the left block. The
    right block is on the edges; or, if I is not a graph's matrix, on a node for each column of I.
    """

    code: BalancedProduct
    graph: Skeleton

    @property
    def vertex_count(self) -> int:
        """The number of nodes that carry left qubits."""
        return int(self.graph.matrix.i.shape[0])

    @property
    def qubits_per_vertex(self) -> int:
        """One, or in a Tanner code one for each check of the local code."""
        return self.code.left_size // self.vertex_count

    def first_qubits_at(self, nodes: Array) -> Array:
        """Return the first qubit that sits on each of some nodes."""
        on_vertex = nodes * self.qubits_per_vertex
        on_column = nodes - self.vertex_count + self.code.left_size
        return np.where(nodes < self.vertex_count, on_vertex, on_column)

    def qubits_on(self, edges: Array) -> Array:
        """Return the qubit on each of some edges, which are indices into the graph's `ends`."""
        return np.asarray(self.graph.matrix.column_orbits.ravel()[edges] + self.code.left_size)

    def node_of(self, qubit: int) -> int:
        """Return the node on which a qubit sits, or for a qubit on an edge, one of its ends."""
        if qubit < self.code.left_size:
            return int(qubit // self.qubits_per_vertex)
        column = qubit - self.code.left_size
        if not self.graph.matrix.is_graph:
            return int(self.vertex_count + column)
        ends, _ = self.graph.matrix.i[:, [column]].nonzero()
        return int(ends[0])


def graph_code_of(study: Study) -> GraphCode | None:
    """Return the code, before any balancing, with its graph. None if it has no matrix I."""
    original = study.original
    if original.product is None or original.skeleton is None:
        return None
    return GraphCode(original.product, original.skeleton)
