"""Exact distances when every qubit is in at most two checks, as on a torus.

Checks are then vertices, qubits are edges, and a solution is a set of cycles. The *class* of a set
of edges is its parity with each label row, as the bits of one number. A breadth-first search over
(vertex, class) finds the shortest closed walk of every class; the lightest solution is the best sum
of those. Two shortcuts save work:

- *Roots.* A cycle whose class is not 0 holds a qubit of some label row. A symmetry moves that qubit
  to the first of its orbit, so it is enough to search from one end of each such first qubit.
- *Half way.* A closed walk of length L through the root is two paths from the root to one vertex,
  neither longer than ⌈L/2⌉. So to find every walk shorter than the best solution so far, the search
  need only go half that far.
"""

import itertools
from typing import NamedTuple

import numpy as np

from core.algebra import gf2
from core.algebra.gf2 import Matrix, Support
from core.compiling import Array, inlined, kernel
from core.distance.problem import Problem

MAX_LABELS = 4  # each doubles the number of classes
WORK_PER_ROOT = 3_000
WORK_PER_STATE = 16
UNSEEN = -1  # the depth of a state that the search has not reached
NO_EDGE = -1  # pads the end of a walk


class Graph(NamedTuple):
    """The checks as vertices and the qubits as edges."""

    edge_start: Array  # by vertex: where its edges begin in `edges`
    edges: Array
    end_sum: Array  # by edge: the sum of its two ends, so that one end gives the other
    edge_class: Array
    label_count: int
    classes: int  # how many there are: 2 to the power of label_count


class Tree(NamedTuple):
    """A breadth-first search. Its *states* are numbered vertex × classes + class."""

    depth: Array  # by state: its distance from the root, or UNSEEN
    arrival: Array  # by state: the edge by which it was reached
    queue: Array


class CycleSearch:
    """The search for a lightest solution, one root at a time."""

    def __init__(self, problem: Problem, orbits: Matrix, upper: int) -> None:
        """Look for solutions lighter than `upper`, from the first qubit of each of `orbits`."""
        ends = _ends_of_edges(problem)
        vertices = problem.checks.shape[0] + 1
        classes = 1 << problem.labels.shape[0]
        by_vertex = np.argsort(ends.ravel(), kind="stable")
        label_bits = 1 << np.arange(problem.labels.shape[0])
        self._graph = Graph(
            edge_start=np.searchsorted(ends.ravel()[by_vertex], np.arange(vertices + 1)),
            edges=by_vertex // 2,
            end_sum=ends.sum(axis=1),
            edge_class=(problem.labels.T @ label_bits).astype(np.int64),
            label_count=problem.labels.shape[0],
            classes=classes,
        )
        self._tree = Tree(*np.full((len(Tree._fields), vertices * classes), UNSEEN))
        first_qubits = orbits.indices[orbits.indptr[:-1]]
        self._roots = np.unique(ends[first_qubits, 0])
        constraint_bits = (1 << problem.constraints.shape[0]) - 1
        self._solution_classes = [i for i in range(1, classes) if not i & constraint_bits]
        # By class: the length of the shortest closed walk so far, and its edges.
        self._lengths = np.full(classes, upper)
        self._walks = np.full((classes, upper), NO_EDGE)

    @staticmethod
    def suits(problem: Problem) -> bool:
        """Return whether the problem is a graph, with few enough classes."""
        is_graph = gf2.column_weights(problem.checks).max() <= 2
        return bool(is_graph and problem.labels.shape[0] <= MAX_LABELS)

    @property
    def exhausted(self) -> bool:
        """Whether every root is done, so that nothing is lighter than what `advance` returned."""
        return len(self._roots) == 0

    def advance(self, budget: int) -> Support | None:
        """Search from more roots, for about `budget` work. Return the lightest solution so far."""
        roots_left = _search(
            self._graph,
            self._tree,
            self._roots,
            np.array(self._solution_classes),
            budget,
            self._lengths,
            self._walks,
        )
        self._roots = self._roots[:roots_left]
        lightest = self._lightest_sums()
        solutions = [lightest[i] for i in self._solution_classes if i in lightest]
        return min(solutions, key=len, default=None)

    def _lightest_sums(self) -> dict[int, Support]:
        """Return, for each class, the lightest sum of the walks so far. Classes add by XOR."""
        lightest = {
            walk_class: _edges_used_oddly(walk)
            for walk_class, walk in enumerate(self._walks)
            if walk[0] != NO_EDGE
        }
        for _ in range(MAX_LABELS):
            for first, second in itertools.product(lightest, repeat=2):
                if first >= second:
                    continue
                total = gf2.add(lightest[first], lightest[second])
                total_class = first ^ second
                if total_class not in lightest or len(total) < len(lightest[total_class]):
                    lightest[total_class] = total
        return lightest


def _ends_of_edges(problem: Problem) -> Array:
    """Return each qubit's two checks. One more vertex, the boundary, stands for a missing check."""
    columns = problem.checks.T.tocsr()
    boundary = problem.checks.shape[0]
    ends = np.full((problem.n, 2), boundary)
    for end in (0, 1):
        has_end = gf2.row_weights(columns) > end
        ends[has_end, end] = columns.indices[columns.indptr[:-1][has_end] + end]
    return ends


def _edges_used_oddly(walk: Array) -> Support:
    """Return the operator of a walk: an edge that it uses twice cancels."""
    uses = np.bincount(walk[walk != NO_EDGE])
    return tuple(np.flatnonzero(uses % 2).tolist())


@inlined
def _vertex_and_class(graph: Graph, state: int) -> tuple[int, int]:
    """Return the two parts of a state's number. A shift is much quicker than a division."""
    return state >> graph.label_count, state & (graph.classes - 1)


@inlined
def _across(graph: Graph, vertex: int, path_class: int, edge: int) -> int:
    """Return the state at the other end of an edge."""
    neighbour = graph.end_sum[edge] - vertex
    state: int = neighbour * graph.classes + (path_class ^ graph.edge_class[edge])
    return state


@inlined
def _grow_tree(graph: Graph, tree: Tree, root: int, to_beat: int) -> int:
    """Search half way round any walk shorter than `to_beat`. Return how many states it reached."""
    tree.queue[0] = root * graph.classes
    tree.depth[root * graph.classes] = 0
    head = 0
    reached = 1
    while head < reached:
        state = tree.queue[head]
        depth = tree.depth[state]
        # Only walks of 2·depth + 1 edges or more need a state that is deeper than this one.
        if 2 * depth + 1 >= to_beat:
            break
        vertex, path_class = _vertex_and_class(graph, state)
        for i in range(graph.edge_start[vertex], graph.edge_start[vertex + 1]):
            edge = graph.edges[i]
            neighbour = _across(graph, vertex, path_class, edge)
            if tree.depth[neighbour] == UNSEEN:
                tree.depth[neighbour] = depth + 1
                tree.arrival[neighbour] = edge
                tree.queue[reached] = neighbour
                reached += 1
        head += 1
    return reached


@inlined
def _write_path(graph: Graph, tree: Tree, state: int, walk: Array, length: int) -> int:
    """Add the path from a state to the root to a walk of `length` edges. Return the new length."""
    while tree.depth[state] > 0:
        edge = tree.arrival[state]
        walk[length] = edge
        length += 1
        vertex, path_class = _vertex_and_class(graph, state)
        state = _across(graph, vertex, path_class, edge)
    return length


@inlined
def _search_from(
    graph: Graph, tree: Tree, root: int, to_beat: int, lengths: Array, walks: Array
) -> int:
    """Improve `lengths` and `walks` with the closed walks through a root. Return the work done."""
    reached = _grow_tree(graph, tree, root, to_beat)
    for state in tree.queue[:reached]:
        for walk_class in range(1, graph.classes):
            # Paths to one vertex whose classes differ by `walk_class` close a walk of that class.
            twin = state ^ walk_class
            if tree.depth[twin] == UNSEEN:
                continue
            length = tree.depth[state] + tree.depth[twin]
            if length < lengths[walk_class]:
                lengths[walk_class] = length
                walk = walks[walk_class]
                walk[:] = NO_EDGE
                half = _write_path(graph, tree, state, walk, 0)
                _write_path(graph, tree, twin, walk, half)
    for state in tree.queue[:reached]:
        tree.depth[state] = UNSEEN
    return reached * (WORK_PER_STATE + graph.classes)


@kernel
def _search(
    graph: Graph,
    tree: Tree,
    roots: Array,
    solution_classes: Array,
    budget: int,
    lengths: Array,
    walks: Array,
) -> int:
    """Search from the last roots, for about `budget` work. Return how many roots are left."""
    roots_left = len(roots)
    while roots_left > 0 and budget > 0:
        roots_left -= 1
        to_beat = lengths[solution_classes[0]]
        for solution_class in solution_classes:
            to_beat = min(to_beat, lengths[solution_class])
        work = _search_from(graph, tree, roots[roots_left], to_beat, lengths, walks)
        budget -= WORK_PER_ROOT + work
    return roots_left
