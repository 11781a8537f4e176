"""The graph behind I, and its quotient by the symmetry."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from core.algebra import permutations
from core.algebra.gf2 import Indices
from core.algebra.symmetric import SymmetricMatrix
from core.graphs.cayley import as_cayley

MAX_SEARCH_WORK = 20_000_000  # breadth-first searches × edges
WORK_TO_START_SEARCH = 1_000  # in edges


class FoldedLinks(NamedTuple):
    """The edges of the quotient graph: one for each orbit of edges."""

    orbits: Indices
    """The two orbits of nodes that each joins."""
    shifts: Indices
    """How many steps further round its orbit the second end is than the first, modulo l."""


class Seams(NamedTuple):
    """A way to line the orbits up so that few edges change place as they go between them."""

    places: Indices
    """Each node's place round its orbit."""
    shifts: Indices
    """For each orbit of edges, how many places on from its first end its second is, the short way
    round. Where that is not 0 it is a seam."""


class GirthAndDiameter(NamedTuple):
    """The length of a shortest cycle, and the greatest distance between two nodes."""

    girth: float
    """Infinite for a forest."""
    diameter: float
    """Infinite for a graph in pieces."""


@dataclass(frozen=True, eq=False)
class Skeleton:
    """The graph of a symmetric matrix.

    If I is an incidence matrix, the nodes are its rows and the edges its columns. Otherwise the
    nodes are its rows and then its columns, and the edges are its ones.
    """

    matrix: SymmetricMatrix

    @cached_property
    def orbits(self) -> Indices:
        """orbits[orbit, step] is a node."""
        matrix = self.matrix
        if matrix.is_graph:
            return matrix.row_orbits
        return np.vstack([matrix.row_orbits, matrix.column_orbits + matrix.i.shape[0]])

    @cached_property
    def links(self) -> Indices:
        """links[orbit, step] is an edge's two nodes.

        For an incidence matrix, that edge is column column_orbits[orbit, step].
        """
        l = self.matrix.l
        first_edges = self._first_edge_of_each_orbit()[:, None, :]
        places = permutations.places(self.orbits)
        steps = (places.step[first_edges] + np.arange(l)[None, :, None]) % l
        return np.asarray(self.orbits[places.orbit[first_edges], steps])

    def _first_edge_of_each_orbit(self) -> Indices:
        """Return the two nodes of one edge from each orbit of edges."""
        matrix = self.matrix
        if matrix.is_graph:
            first_columns = matrix.i[:, matrix.column_orbits[:, 0]]
            return np.asarray(first_columns.T.tocsr().indices.reshape(-1, 2))
        first_rows = matrix.row_orbits[:, 0]
        ones = matrix.i[first_rows].tocoo()
        return np.column_stack([first_rows[ones.row], ones.col + matrix.i.shape[0]])

    @property
    def size(self) -> int:
        """The number of nodes."""
        return int(self.orbits.size)

    @property
    def ends(self) -> Indices:
        """The two nodes of every edge, orbit by orbit."""
        return self.links.reshape(-1, 2)

    @cached_property
    def degrees(self) -> Indices:
        """The number of edges at each node."""
        return np.bincount(self.ends.ravel(), minlength=self.size)

    @cached_property
    def adjacency(self) -> Any:
        """The sparse, symmetric matrix of the number of edges between each two nodes."""
        one_way = sparse.coo_array((np.ones(len(self.ends)), self.ends.T), (self.size, self.size))
        return (one_way + one_way.T).tocsr()

    @cached_property
    def component_of(self) -> Indices:
        """The number of each node's connected component."""
        _, components = csgraph.connected_components(self.adjacency)
        return np.asarray(components)

    @property
    def components(self) -> int:
        """The number of connected components."""
        return int(self.component_of.max()) + 1

    @cached_property
    def folded_links(self) -> FoldedLinks:
        """The edges of the quotient graph, with their shifts."""
        first_edges = self.links[:, 0]
        places = permutations.places(self.orbits)
        steps = places.step[first_edges]
        return FoldedLinks(places.orbit[first_edges], (steps[:, 1] - steps[:, 0]) % self.matrix.l)

    @cached_property
    def seams(self) -> Seams:
        """The orbits lined up so that a spanning forest of the quotient has no shifts."""
        l = self.matrix.l
        joined, shifts = self.folded_links
        offsets = self._offsets_along_forest()
        places = np.empty(self.size, dtype=np.int64)
        places[self.orbits] = (np.arange(l) - offsets[:, None]) % l
        remaining = (shifts + offsets[joined[:, 0]] - offsets[joined[:, 1]]) % l
        return Seams(places, np.where(2 * remaining > l, remaining - l, remaining))

    def _offsets_along_forest(self) -> Indices:
        """Return the step from which to count each orbit's places.

        Edges that have no shift already are the first to join the forest.
        """
        import networkx as nx  # slow to import, and building a code does not need it

        joined, shifts = self.folded_links
        quotient = nx.MultiGraph()
        quotient.add_nodes_from(range(len(self.orbits)))
        for link, (first, second) in enumerate(joined.tolist()):
            quotient.add_edge(first, second, key=link, weight=0 if shifts[link] == 0 else 1)
        forest = nx.minimum_spanning_tree(quotient)
        offsets = np.zeros(len(self.orbits), dtype=np.int64)
        for parent, child in nx.dfs_edges(forest):
            (link,) = forest[parent][child]
            runs_forwards = joined[link, 0] == parent
            offsets[child] = offsets[parent] + (shifts[link] if runs_forwards else -shifts[link])
        return offsets

    @cached_property
    def turn(self) -> Indices:
        """The symmetry, as a permutation of the nodes."""
        images = np.empty(self.size, dtype=np.int64)
        images[self.orbits] = np.roll(self.orbits, -1, axis=1)
        return images

    def quotient(self) -> Any:
        """Return a networkx multigraph with a node and an edge for each orbit of them."""
        import networkx as nx

        graph = nx.MultiGraph()
        graph.add_nodes_from(range(len(self.orbits)))
        graph.add_edges_from(self.folded_links.orbits.tolist())
        return graph

    def depths(self, root: int) -> Indices:
        """Return each node's distance from `root`, or -1 where there is no path."""
        distances = csgraph.dijkstra(self.adjacency, indices=root, unweighted=True)
        return np.where(np.isfinite(distances), distances, -1).astype(np.int64)

    @cached_property
    def girth_and_diameter(self) -> GirthAndDiameter | None:
        """The girth and the diameter, or None if the graph is too large to search."""
        # The graph looks the same from every node of an orbit, and a Cayley graph from every node.
        roots = [0] if as_cayley(self.matrix) else self.orbits[:, 0].tolist()
        if len(roots) * (len(self.ends) + WORK_TO_START_SEARCH) > MAX_SEARCH_WORK:
            return None
        girth = np.inf
        diameter = 0.0
        for root in roots:
            depths = self.depths(root)
            reaches_all = depths.min() >= 0
            diameter = max(diameter, depths.max() if reaches_all else np.inf)
            girth = min(girth, self._shortest_closed_walk(depths))
        return GirthAndDiameter(float(girth), float(diameter))

    def _shortest_closed_walk(self, depths: Indices) -> float:
        """Return the least length of two different paths from the root that meet, added together.

        That is at least the girth, and equals it if the root lies on a shortest cycle.
        """
        ends = self.ends[depths[self.ends[:, 0]] >= 0]
        first_depth, second_depth = depths[ends.T]
        # An edge between two nodes at depth d closes a walk of length 2d + 1.
        is_level = first_depth == second_depth
        odd_lengths = 2.0 * first_depth[is_level] + 1
        # A node at depth d with two edges leading inwards closes one of length 2d.
        outer_ends = np.where(first_depth > second_depth, ends[:, 0], ends[:, 1])[~is_level]
        inward_edges = np.bincount(outer_ends, minlength=self.size)
        even_lengths = 2.0 * depths[inward_edges > 1]
        return float(np.concatenate([odd_lengths, even_lengths]).min(initial=np.inf))
