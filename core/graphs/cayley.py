"""Cayley graphs: an edge joins u and σu, and the symmetry is u → uH."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from core import limits
from core.algebra import gf2, permutations
from core.algebra.gf2 import Indices
from core.algebra.symmetric import SymmetricMatrix
from core.errors import InputError, blaming

MAX_TURNS = 64


@dataclass(frozen=True, eq=False)
class CayleyGraph(SymmetricMatrix):
    """An incidence matrix whose vertices are group elements. Vertex 0 is the identity."""

    group: str
    element: Callable[[int], str]
    """The group element of a vertex, written out."""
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
        ends = self.i.T.tocsr().indices.reshape(-1, 2).sum(axis=1)
        return np.asarray(ends[self.edge_at] - np.arange(len(self.edge_at))[:, None])

    @cached_property
    def inverses(self) -> Indices:
        """For each generator, the one that undoes it."""
        return np.asarray(
            np.argmax(self.edge_at[self.neighbours[0]] == self.edge_at[0, :, None], axis=1)
        )

    @cached_property
    def quotient_turn(self) -> Indices:
        """A symmetry of the quotient graph, as a permutation of the orbits, with long equal cycles.

        Multiplying on the right by g permutes the orbits if g⁻¹Hg is a power of H.
        """
        orbit = permutations.places(self.row_orbits)[0]
        words = self._words()
        starts = self.row_orbits[:, 0]

        def times(element: int, factors: Indices) -> Indices:
            for generator in words[element]:
                factors = self.neighbours[factors, generator]
            return factors

        normalising = starts[orbit[times(self.row_map[0], starts)] == orbit[starts]][:MAX_TURNS]
        turns = orbit[np.array([times(start, normalising) for start in starts])].T
        return np.asarray(max(turns, key=lambda turn: len(permutations.cycles(turn)[0])))

    def _words(self) -> dict[int, tuple[int, ...]]:
        """For each element, generators that lead to it from the identity."""
        words, queue, neighbours = {0: tuple[int, ...]()}, [0], self.neighbours.tolist()
        for vertex in queue:
            for generator, reached in enumerate(neighbours[vertex]):
                if reached not in words:
                    words[reached] = (*words[vertex], generator)
                    queue.append(reached)
        return words


def cayley_graph(
    group: str, element: Callable[[int], str], neighbours: Indices, turned: Indices
) -> CayleyGraph:
    """Number a Cayley graph's vertices and edges orbit by orbit.

    For elements in any order with the identity first, neighbours[u, j] is σ_j·u and turned[u] is
    uH. The generators σ_j must be distinct and closed under inversion.
    """
    orbits = np.array(permutations.cycles(turned))
    count, l = orbits.shape
    old = orbits.ravel()
    neighbours = np.argsort(old)[neighbours[old]]
    inverse = np.argmax(neighbours[neighbours[0]] == 0, axis=1)
    edge_at = np.full(neighbours.shape, -1)
    edges = 0
    for orbit in range(count):
        members = np.arange(orbit * l, (orbit + 1) * l)
        for j in range(neighbours.shape[1]):
            if edge_at[members[0], j] >= 0:
                continue
            ends = neighbours[members, j]
            if inverse[j] == j and ends[0] in members:
                raise InputError(
                    f"The symmetry turns the edge from {element(old[members[0]])} to "
                    f"{element(old[ends[0]])} end for end, so that edge's orbit has length "
                    f"{l // 2}, not {l}. Choose a symmetry none of whose powers is conjugate "
                    "to a generator of order 2."
                )
            edge_at[members, j] = edge_at[ends, inverse[j]] = np.arange(edges, edges + l)
            edges += l
    rows = np.repeat(np.arange(len(old)), neighbours.shape[1])
    return CayleyGraph(
        gf2.from_entries(rows, edge_at, (len(old), edges)),
        permutations.block_shift(count, l),
        permutations.block_shift(edges // l, l),
        group,
        lambda vertex: element(old[vertex]),
        edge_at,
    )


def permutation_graph(generators: Sequence[Indices], symmetry: Indices) -> CayleyGraph:
    """The Cayley graph of the group that some permutations generate. σu applies u first.

    Each generator is followed by its inverse, unless that is in the list already.
    """
    points = max(len(p) for p in (*generators, symmetry))

    def padded(permutation: Indices) -> bytes:
        return bytes([*permutation.tolist(), *range(len(permutation), points)])

    def times(a: bytes, b: bytes) -> bytes:
        return b.translate(a.ljust(256, b"\0"))

    def written(element: bytes) -> str:
        return permutations.written(np.array(list(element)))

    identity = bytes(range(points))
    given = [padded(generator) for generator in generators]
    if identity in given:
        raise InputError("The identity cannot be a generator: it makes loops.", "generators")
    steps: dict[bytes, None] = {}
    for generator, inverse in zip(given, (padded(np.argsort(g)) for g in generators), strict=True):
        steps |= dict.fromkeys([generator] if inverse in given else [generator, inverse])

    elements, index, neighbours = [identity], {identity: 0}, []
    for element in elements:
        products = [times(step, element) for step in steps]
        for product in products:
            if product not in index:
                index[product] = len(elements)
                elements.append(product)
        neighbours.append([index[product] for product in products])
        if len(elements) > limits.MAX_GROUP_ORDER:
            raise InputError(
                f"The group is too large: it has more than {limits.MAX_GROUP_ORDER:,} elements.",
                "generators",
            )
        limits.require_qubits(math.ceil(len(elements) * (1 + len(steps) / 2)), "generators")

    h = padded(symmetry)
    with blaming("symmetry"):
        if h not in index:
            raise InputError(
                f"The symmetry {written(h)} is not in the group of order {len(elements):,} "
                "that the generators generate."
            )
        return cayley_graph(
            f"Group of order {len(elements):,}",
            lambda u: written(elements[u]),
            np.array(neighbours),
            np.array([index[times(element, h)] for element in elements]),
        )


def as_cayley(matrix: SymmetricMatrix) -> CayleyGraph | None:
    """Return the matrix if it is a Cayley graph's, and otherwise None."""
    return matrix if isinstance(matrix, CayleyGraph) else None
