"""List a group's elements from generators and relations, by Todd and Coxeter's method.

The method builds the group's Cayley graph. It adds vertices as they are needed, makes every relator
a closed loop at every vertex, and merges two vertices when a loop shows them to be one element.

sympy's is ten to a hundred times slower, and limits the vertices made but not the work done, so it
cannot promise a quick refusal.
"""

from collections.abc import Sequence

import numpy as np

from core import limits
from core.algebra.groups import Group
from core.algebra.words import Word
from core.errors import InputError

UNKNOWN = -1
# What each operation counts towards the limit, where following one edge counts 1.
WORK_TO_ADD_VERTEX = 8
WORK_TO_MERGE_EDGE = 4
WORK_TO_START_LOOP = 4


class _PartialGraph:
    """The part of the Cayley graph that is known so far. Vertex 0 is the identity.

    Move 2s multiplies by generator s, and move 2s + 1 by its inverse, so `move ^ 1` undoes `move`.
    """

    def __init__(self, move_count: int) -> None:
        self.move_count = move_count
        self.edges = [[UNKNOWN] * move_count]
        """edges[vertex][move] is where the move leads. That vertex may since have been merged."""
        self.merged_into = [0]
        """For each vertex, an earlier one that is the same element, or else itself."""
        self.work = 0

    def is_alive(self, vertex: int) -> bool:
        """Return whether the vertex has not been merged into another."""
        return self.merged_into[vertex] == vertex

    def representative(self, vertex: int) -> int:
        """Return the living vertex that is the same element, shortening the way for next time."""
        merged_into = self.merged_into
        while merged_into[vertex] != vertex:
            merged_into[vertex] = merged_into[merged_into[vertex]]
            vertex = merged_into[vertex]
        return vertex

    def add_vertex(self) -> int:
        """Add a vertex with no edges, and return it."""
        vertex = len(self.edges)
        self.edges.append([UNKNOWN] * self.move_count)
        self.merged_into.append(vertex)
        self.work += WORK_TO_ADD_VERTEX
        return vertex

    def add_edge(self, start: int, move: int, end: int) -> None:
        """Record that a move leads from `start` to `end`, and that its inverse leads back."""
        self.edges[start][move] = end
        self.edges[end][move ^ 1] = start

    def merge(self, first: int, second: int) -> None:
        """Merge two vertices, and then any two that one move leads to from a merged pair."""
        pairs = [(first, second)]
        while pairs:
            kept, dropped = sorted(map(self.representative, pairs.pop()))
            if kept == dropped:
                continue
            self.merged_into[dropped] = kept
            self.work += WORK_TO_MERGE_EDGE * self.move_count
            for move, end in enumerate(self.edges[dropped]):
                if self.edges[kept][move] == UNKNOWN:
                    self.edges[kept][move] = end
                elif end != UNKNOWN:
                    pairs.append((self.edges[kept][move], end))

    def close_loop(self, vertex: int, moves: Sequence[int]) -> None:
        """Make some moves lead from a vertex back to it, working inwards from both ends."""
        self.work += WORK_TO_START_LOOP + len(moves)
        edges = self.edges
        # What remains is to make moves[i:j] lead from `front` to `back`.
        front = back = vertex
        i, j = 0, len(moves)
        while True:
            while i < j and edges[front][moves[i]] != UNKNOWN:
                front = self.representative(edges[front][moves[i]])
                i += 1
            while i < j and edges[back][moves[j - 1] ^ 1] != UNKNOWN:
                back = self.representative(edges[back][moves[j - 1] ^ 1])
                j -= 1
            if i == j:
                if front != back:
                    self.merge(front, back)
                return
            is_last_gap = j == i + 1
            self.add_edge(front, moves[i], back if is_last_gap else self.add_vertex())

    def complete(self, vertex: int, loops: Sequence[Sequence[int]]) -> None:
        """Close every loop at a vertex and give it all its edges, unless it is merged away."""
        for loop in loops:
            if not self.is_alive(vertex):
                return
            self.close_loop(vertex, loop)
        if self.is_alive(vertex):
            for move, end in enumerate(self.edges[vertex]):
                if end == UNKNOWN:
                    self.add_edge(vertex, move, self.add_vertex())


def presented(letters: str, relators: Sequence[Word]) -> Group:
    """Return the largest group with these generators in which each relator is the identity."""
    limits.require_short_word(sum(abs(exponent) for word in relators for _, exponent in word))
    loops = [_moves(relator, letters) for relator in relators]
    graph = _PartialGraph(2 * len(letters))
    vertex = 0
    while vertex < len(graph.edges):
        if graph.work > limits.MAX_PRESENTATION_STEPS:
            raise InputError(
                "This group is infinite, or too large to list from a presentation within "
                f"{limits.MAX_PRESENTATION_STEPS:,} steps. Check that no relation is missing, or "
                "give the group as permutations."
            )
        graph.complete(vertex, loops)
        vertex += 1

    elements = [vertex for vertex in range(len(graph.edges)) if graph.is_alive(vertex)]
    limits.require_product_group(len(elements))
    products = []
    for element in elements:
        by_generators = graph.edges[element][::2]
        products.append([graph.representative(end) for end in by_generators])
    return Group(letters, np.searchsorted(elements, products).T)


def _moves(word: Word, letters: str) -> list[int]:
    """Return a word as one move for each letter, with its powers written out."""
    moves = []
    for letter, exponent in word:
        forwards = 2 * letters.index(letter)
        move = forwards if exponent > 0 else forwards + 1
        moves += [move] * abs(exponent)
    return moves
