"""Cayley graphs: an edge joins u and σu, and the symmetry is u → uH."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from core import limits
from core.algebra import gf2, permutations
from core.algebra.gf2 import Indices
from core.algebra.permutations import GroupListing
from core.algebra.symmetric import SymmetricMatrix
from core.errors import InputError, blaming

MAX_TURNS = 64  # symmetries of the quotient graph that are compared
UNNUMBERED = -1


@dataclass(frozen=True, eq=False)
class CayleyGraph(SymmetricMatrix):
    """An incidence matrix whose vertices are group elements. Vertex 0 is the identity."""

    group: str
    """The group's name."""
    element: Callable[[int], str]
    """Returns the group element of a vertex, written out."""
    edge_at: Indices
    """edge_at[u, j] is the edge from u to σ_j·u."""
    conjugate_powers: tuple[int, ...] = (1,)
    """A multiplicative group of exponents a for which Hᵃ is known to be conjugate to H."""

    @property
    def title(self) -> str:
        return self.group

    @cached_property
    def neighbours(self) -> Indices:
        """neighbours[u, j] is σ_j·u."""
        # The sum of an edge's two ends, less one of them, is the other.
        sum_of_ends = self.i.T.tocsr().indices.reshape(-1, 2).sum(axis=1)
        vertices = np.arange(len(self.edge_at))
        return np.asarray(sum_of_ends[self.edge_at] - vertices[:, None])

    @cached_property
    def inverses(self) -> Indices:
        """For each generator, the one that undoes it, by leading back along the same edge."""
        edges_out = self.edge_at[0]
        edges_at_far_end = self.edge_at[self.neighbours[0]]
        return np.asarray(np.argmax(edges_at_far_end == edges_out[:, None], axis=1))

    @cached_property
    def quotient_turn(self) -> Indices:
        """A symmetry of the quotient graph, as a permutation of the orbits, with long equal cycles.

        Multiplying on the right by g permutes the orbits if g⁻¹Hg is a power of H, that is, if
        H·g is in the orbit of g.
        """
        orbit = permutations.places(self.row_orbits).orbit
        paths = self._paths_from_identity()

        def times(element: int, others: Indices) -> Indices:
            """Return `element` times each of `others`."""
            for generator in paths[element]:
                others = self.neighbours[others, generator]
            return others

        h = self.row_map[0]
        firsts = self.row_orbits[:, 0]
        normalises = orbit[times(h, firsts)] == orbit[firsts]
        candidates = firsts[normalises][:MAX_TURNS]
        turns = np.array([orbit[times(first, candidates)] for first in firsts]).T
        return np.asarray(max(turns, key=lambda turn: len(permutations.cycles(turn)[0])))

    def _paths_from_identity(self) -> dict[int, tuple[int, ...]]:
        """Return, for each element, generators that lead to it from the identity."""
        neighbours = self.neighbours.tolist()
        paths: dict[int, tuple[int, ...]] = {0: ()}
        queue = [0]
        for vertex in queue:  # the queue grows as the loop runs
            for generator, reached in enumerate(neighbours[vertex]):
                if reached not in paths:
                    paths[reached] = (*paths[vertex], generator)
                    queue.append(reached)
        return paths


def as_cayley(matrix: SymmetricMatrix) -> CayleyGraph | None:
    """Return the matrix if it is a Cayley graph's, and otherwise None."""
    return matrix if isinstance(matrix, CayleyGraph) else None


def cayley_graph(
    group: str, element: Callable[[int], str], neighbours: Indices, turned: Indices
) -> CayleyGraph:
    """Return a Cayley graph with its vertices and edges numbered orbit by orbit.

    The elements come in any order with the identity first. neighbours[u, j] is σ_j·u, turned[u] is
    uH, and element(u) writes u out. The generators σ_j must be distinct and closed under inversion.
    """
    orbits = np.array(permutations.cycles(turned))
    orbit_count, l = orbits.shape
    element_at = orbits.ravel()
    vertex_of = permutations.inverse(element_at)

    def vertex_name(vertex: int) -> str:
        return element(element_at[vertex])

    edge_at = _numbered_edges(vertex_of[neighbours[element_at]], l, vertex_name)
    vertex_count, degree = edge_at.shape
    edge_count = vertex_count * degree // 2
    vertices = np.repeat(np.arange(vertex_count), degree)
    return CayleyGraph(
        i=gf2.from_entries(vertices, edge_at, (vertex_count, edge_count)),
        row_map=permutations.block_shift(orbit_count, l),
        column_map=permutations.block_shift(edge_count // l, l),
        group=group,
        element=vertex_name,
        edge_at=edge_at,
    )


def _numbered_edges(neighbours: Indices, l: int, vertex_name: Callable[[int], str]) -> Indices:
    """Return `edge_at`, for vertices whose orbits are runs of l. The edges' orbits are too."""
    vertex_count, degree = neighbours.shape
    inverse = np.argmax(neighbours[neighbours[0]] == 0, axis=1)
    edge_at = np.full(neighbours.shape, UNNUMBERED)
    next_edge = 0
    for first in range(0, vertex_count, l):
        orbit = np.arange(first, first + l)
        for j in range(degree):
            if edge_at[first, j] != UNNUMBERED:
                continue
            far_ends = neighbours[orbit, j]
            if inverse[j] == j and far_ends[0] in orbit:
                raise InputError(
                    f"The symmetry turns the edge from {vertex_name(first)} to "
                    f"{vertex_name(far_ends[0])} end for end, so that edge's orbit has length "
                    f"{l // 2}, not {l}. Choose a symmetry none of whose powers is conjugate "
                    "to a generator of order 2."
                )
            edges = np.arange(next_edge, next_edge + l)
            edge_at[orbit, j] = edges
            edge_at[far_ends, inverse[j]] = edges
            next_edge += l
    return edge_at


def permutation_graph(generators: Sequence[Indices], symmetry: Indices) -> CayleyGraph:
    """Return the Cayley graph of the group that some permutations generate. σu applies u first."""
    points = max(len(permutation) for permutation in (*generators, symmetry))
    h = permutations.padded(symmetry, points)
    with blaming("generators"):
        steps = _with_inverses([permutations.padded(given, points) for given in generators])
        group = _listed(steps, points)
    with blaming("symmetry"):
        if group.number_of(h) is None:
            raise InputError(
                f"The symmetry {permutations.written(h)} is not in the group of order "
                f"{len(group):,} that the generators generate."
            )
        return cayley_graph(
            group=f"Group of order {len(group):,}",
            element=lambda number: permutations.written(group.element(number)),
            neighbours=group.products,
            turned=group.after(h),
        )


def _with_inverses(generators: Sequence[Indices]) -> list[Indices]:
    """Return the distinct generators, each followed by its inverse unless that was given too."""
    given = {generator.tobytes() for generator in generators}
    steps: dict[bytes, Indices] = {}
    for generator in generators:
        if np.array_equal(generator, np.arange(len(generator))):
            raise InputError("The identity cannot be a generator: it makes loops.")
        steps.setdefault(generator.tobytes(), generator)
        inverse = permutations.inverse(generator)
        if inverse.tobytes() not in given:
            steps.setdefault(inverse.tobytes(), inverse)
    return list(steps.values())


def _listed(steps: Sequence[Indices], points: int) -> GroupListing:
    """List the group, refusing it as soon as it or its code is known to be too large."""
    qubits_per_element = 1 + len(steps) / 2  # a vertex, and half of each edge at it
    most = min(limits.MAX_GROUP_ORDER, int(limits.MAX_QUBITS / qubits_per_element))
    group = GroupListing(steps, points, most)
    if len(group) > limits.MAX_GROUP_ORDER:
        raise InputError(
            f"The group is too large: it has more than {limits.MAX_GROUP_ORDER:,} elements."
        )
    limits.require_qubits(math.ceil(len(group) * qubits_per_element))
    return group
