"""The graph behind I, and its quotient by the symmetry."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import networkx as nx
import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from core.algebra import permutations
from core.algebra.gf2 import Indices
from core.algebra.symmetric import SymmetricMatrix
from core.graphs.cayley import as_cayley

MAX_SEARCH_WORK = 20_000_000  # breadth-first searches × edges


class Seams(NamedTuple):
    places: Indices
    """Each node's place round its orbit."""
    shifts: Indices
    """For each orbit of edges, how many places on from its first end its second is, the short way
    round. Where that is not 0 it is a seam."""


@dataclass(frozen=True, eq=False)
class Skeleton:
    """If I is an incidence matrix, its graph. Otherwise the bipartite graph of its rows (numbered
    first) and columns."""

    matrix: SymmetricMatrix

    @cached_property
    def orbits(self) -> Indices:
        """The nodes, one orbit to a line."""
        matrix = self.matrix
        if matrix.is_graph:
            return matrix.row_orbits
        return np.vstack([matrix.row_orbits, matrix.column_orbits + matrix.i.shape[0]])

    @cached_property
    def links(self) -> Indices:
        """links[orbit, step] is an edge's two nodes. For a graph, that edge is column
        column_orbits[orbit, step]."""
        matrix = self.matrix
        if matrix.is_graph:
            first = matrix.i[:, matrix.column_orbits[:, 0]].T.tocsr().indices.reshape(-1, 2)
        else:
            entries = matrix.i[matrix.row_orbits[:, 0]].tocoo()
            rows = matrix.row_orbits[entries.row, 0]
            first = np.column_stack([rows, entries.col + matrix.i.shape[0]])
        orbit, step = (place[first][:, None] for place in permutations.places(self.orbits))
        return np.asarray(self.orbits[orbit, (step + np.arange(matrix.l)[:, None]) % matrix.l])

    @property
    def size(self) -> int:
        return int(self.orbits.size)

    @property
    def ends(self) -> Indices:
        return self.links.reshape(-1, 2)

    @cached_property
    def degrees(self) -> Indices:
        return np.bincount(self.ends.ravel(), minlength=self.size)

    @cached_property
    def adjacency(self) -> Any:
        half = sparse.coo_array((np.ones(len(self.ends)), self.ends.T), (self.size, self.size))
        return (half + half.T).tocsr()

    @cached_property
    def component_of(self) -> Indices:
        return np.asarray(csgraph.connected_components(self.adjacency)[1])

    @property
    def components(self) -> int:
        return int(self.component_of.max()) + 1

    @cached_property
    def folded_links(self) -> tuple[Indices, Indices]:
        """For each orbit of edges, the two orbits that it joins and its shift from one to the
        other."""
        orbit, step = (place[self.links[:, 0]] for place in permutations.places(self.orbits))
        return orbit, (step[:, 1] - step[:, 0]) % self.matrix.l

    @cached_property
    def seams(self) -> Seams:
        """Count each orbit's places from wherever clears the shifts on a spanning forest of the
        quotient. Links that have no shift already are the first to join the forest."""
        (joined, shifts), l = self.folded_links, self.matrix.l
        graph = nx.MultiGraph()
        graph.add_nodes_from(range(len(self.orbits)))
        for link, (a, b) in enumerate(joined.tolist()):
            graph.add_edge(a, b, key=link, weight=int(shifts[link] != 0))
        forest, first = nx.minimum_spanning_tree(graph), np.zeros(len(self.orbits), dtype=np.int64)
        for a, b in nx.dfs_edges(forest):
            (link,) = forest[a][b]
            first[b] = first[a] + (shifts[link] if joined[link, 0] == a else -shifts[link])
        left = (shifts + first[joined[:, 0]] - first[joined[:, 1]]) % l
        places = np.empty(self.size, dtype=np.int64)
        places[self.orbits] = (np.arange(l) - first[:, None]) % l
        return Seams(places, np.where(2 * left > l, left - l, left))

    @cached_property
    def turn(self) -> Indices:
        """The symmetry, as a permutation of the nodes."""
        turned = np.empty(self.size, dtype=np.int64)
        turned[self.orbits] = np.roll(self.orbits, -1, axis=1)
        return turned

    def quotient(self) -> Any:
        """A networkx multigraph with a node for each orbit and an edge for each orbit of edges."""
        graph = nx.MultiGraph()
        graph.add_nodes_from(range(len(self.orbits)))
        graph.add_edges_from(self.folded_links[0].tolist())
        return graph

    def depths(self, root: int) -> Indices:
        """Each node's distance from `root`, or -1 where there is no path."""
        found = csgraph.dijkstra(self.adjacency, indices=root, unweighted=True)
        return np.where(np.isfinite(found), found, -1).astype(np.int64)

    @cached_property
    def girth_and_diameter(self) -> tuple[float, float] | None:
        """Infinite for a forest, and for a graph in pieces. None if the graph is too large."""
        roots = [0] if as_cayley(self.matrix) else self.orbits[:, 0].tolist()
        if len(roots) * (len(self.ends) + 1_000) > MAX_SEARCH_WORK:
            return None
        girth, diameter = np.inf, 0.0
        for root in roots:
            depth = self.depths(root)
            diameter = max(diameter, depth.max() if depth.min() >= 0 else np.inf)
            ends = self.ends[depth[self.ends[:, 0]] >= 0]
            a, b = depth[ends.T]
            # A cycle closes at an edge within a shell, or at a node with two edges leading inwards.
            outer = np.where(a > b, ends[:, 0], ends[:, 1])[a != b]
            twice = np.bincount(outer, minlength=self.size) > 1
            lengths = np.concatenate([2.0 * a[a == b] + 1, 2.0 * depth[twice]])
            girth = lengths.min(initial=girth)
        return float(girth), float(diameter)
