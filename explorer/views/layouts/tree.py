"""The graph unrolled round one node, as far as where its cycles first close."""

import string
from collections import defaultdict
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from core.errors import counted
from core.graphs.cayley import as_cayley
from core.graphs.skeleton import Skeleton
from explorer.scenes.geometry import lengths, on_circle, square_bounds
from explorer.scenes.places import Spots
from explorer.scenes.scene import Array, Labels, Layer, Lines, Size
from explorer.views.layouts.drawing import MAX_NODE_DIAMETER, Drawing, spacing

_MAX_WALKS = 50_000  # followed in search of a cycle
_MAX_NODES = 200  # if the whole tree can be drawn
_MAX_NODES_IF_CUT = 66
_MAX_LETTERS = 12

_DIAMETER_PER_GAP = 0.85
_RADIUS_WITH_LETTERS = 1.11
_GAP_IN_OPENED_CYCLE = 0.8  # in steps, on either side
_SHELL_POWER = 0.9  # under 1, so that the outer shells are a little closer together
_STEP_BEYOND_SHELLS = 0.17  # as a share of the last whole shell's radius

_CYCLE_WIDTH = Size(0.06, 6, 16)
_CYCLE_OPACITY = 0.16
_LETTER_SIZE = Size(0.07, 5, 15)
_LETTER_GAP = 0.06


class _Walk(NamedTuple):
    """A walk from the root that never turns back."""

    node: int
    """Where it ends."""
    last_edge: int
    parent: int
    """The index of the same walk without its last step."""
    depth: int


class _Walks(NamedTuple):
    """Many walks, with an array for each field of `_Walk`. Walk 0 has no steps."""

    nodes: Array
    last_edges: Array
    parents: Array
    depths: Array

    def path_to(self, walk: int) -> set[int]:
        """Return a walk and all the shorter ones that it goes on from, other than walk 0."""
        path = set()
        while walk:
            path.add(walk)
            walk = int(self.parents[walk])
        return path

    def meetings(self) -> list[list[int]]:
        """Return each set of walks that end at the same node, the shortest first."""
        walks_to_node = defaultdict(list)
        for walk, node in enumerate(self.nodes.tolist()):
            walks_to_node[node].append(walk)
        meetings = [walks for walks in walks_to_node.values() if len(walks) > 1]
        return sorted(meetings, key=lambda walks: self.depths[walks[:2]].sum())

    def only(self, kept: Array) -> "_Walks":
        """Return the walks with some indices, which must include their parents."""
        parents = np.searchsorted(kept, self.parents[kept])
        return _Walks(self.nodes[kept], self.last_edges[kept], parents, self.depths[kept])


def tree_layout(graph: Skeleton, root: int) -> Drawing:
    """Return a drawing with a node for each walk from the root. A vertex may so appear twice."""
    walks, whole_shells = _pruned(_walks_until_two_meet(graph, root))
    points = _positions(walks.parents, walks.depths, whole_shells)
    lines = np.stack([points[walks.parents[1:]], points[1:]], axis=1)
    diameter = min(_DIAMETER_PER_GAP * spacing(points), MAX_NODE_DIAMETER)

    steps = counted(whole_shells, "step")
    caption = f"No cycle closes within {steps} of the middle: so far it is a tree."
    guides: list[Layer] = []
    meetings = walks.meetings()[:_MAX_LETTERS]
    if meetings:
        first, second = meetings[0][:2]
        cycle = np.array(sorted(walks.path_to(first) ^ walks.path_to(second)))
        caption = (
            f"Equal letters are one vertex: the marked edges are a cycle of length {len(cycle)}."
        )
        if walks.depths.max() > whole_shells:
            caption += f" Other branches are cut after {steps}."
        guides = [
            Lines("cycle", lines[cycle - 1], _CYCLE_WIDTH, "ink", _CYCLE_OPACITY, joined=True),
            _meeting_letters(meetings, points, diameter),
        ]

    return Drawing(
        nodes=Spots(walks.nodes, points),
        edges=walks.last_edges[1:],
        lines=lines,
        starts=walks.nodes[walks.parents[1:]],
        diameter=diameter,
        bounds=square_bounds(_RADIUS_WITH_LETTERS + diameter / 2),
        caption=caption,
        outermost=~np.isin(np.arange(len(points)), walks.parents),
        guides=guides,
    )


def _meeting_letters(meetings: list[list[int]], points: Array, diameter: float) -> Labels:
    """Write the same letter just outside the ends of all the walks that meet at one vertex."""
    ends = points[np.concatenate(meetings)]
    outwards = ends / lengths(ends).clip(1e-9)[:, None]
    letters = [string.ascii_uppercase[i] for i, walks in enumerate(meetings) for _ in walks]
    beside = ends + outwards * (diameter / 2 + _LETTER_GAP)
    return Labels("twins", beside, letters, _LETTER_SIZE, bold=True)


def _edge_lister(graph: Skeleton) -> Callable[[int], list[int]]:
    """Return a function that lists a node's edges: in a Cayley graph, in the generators' order."""
    cayley = as_cayley(graph.matrix)
    if cayley:
        edge_of_column = np.argsort(graph.matrix.column_orbits.ravel())
        return lambda node: list(edge_of_column[cayley.edge_at[node]].tolist())
    ends = graph.ends.ravel()
    by_node = np.argsort(ends, kind="stable")
    starts = np.searchsorted(ends[by_node], np.arange(graph.size + 1))
    edges = by_node // 2
    return lambda node: list(edges[starts[node] : starts[node + 1]].tolist())


def _walks_until_two_meet(graph: Skeleton, root: int) -> _Walks:
    """Lengthen the walks a step at a time, until two meet or there would be too many."""
    edges_at = _edge_lister(graph)
    most_branches = graph.degrees.max() - 1
    walks = [_Walk(root, last_edge=-1, parent=-1, depth=0)]
    reached = {root}
    longest = range(1)  # the indices of the walks that can go on
    while longest and len(reached) == len(walks):
        if len(walks) > 1 and len(longest) * most_branches > _MAX_WALKS:
            break
        for parent in longest:
            node, last_edge, _, depth = walks[parent]
            for edge in edges_at(node):
                if edge != last_edge:
                    other_end = int(graph.ends[edge].sum()) - node
                    walks.append(_Walk(other_end, edge, parent, depth + 1))
                    reached.add(other_end)
        longest = range(longest.stop, len(walks))
    return _Walks(*np.array(walks).T)


def _pruned(walks: _Walks) -> tuple[_Walks, int]:
    """Return the walks to draw, and the number of shells that are drawn whole.

    Beyond the shells that fit, only the first two walks that meet are kept.
    """
    walks_within = np.cumsum(np.bincount(walks.depths))
    most = _MAX_NODES if walks_within[-1] <= _MAX_NODES else _MAX_NODES_IF_CUT
    whole_shells = max(1, int(np.searchsorted(walks_within, most, side="right")) - 1)
    is_kept = walks.depths <= whole_shells
    meetings = walks.meetings()
    if meetings:
        first, second = meetings[0][:2]
        is_kept[list(walks.path_to(first) | walks.path_to(second))] = True
    return walks.only(np.flatnonzero(is_kept)), whole_shells


def _positions(parents: Array, depths: Array, whole_shells: int) -> Array:
    """Return each walk's position. Leaves share the circle evenly, and a node is amid its own."""
    count = len(parents)
    children = np.bincount(parents[1:], minlength=count)
    if children[0] == 2 and children[1:].max() <= 1:
        return _opened_cycle(parents, depths)

    leaves = (children == 0).astype(float)
    for walk in range(count - 1, 0, -1):
        leaves[parents[walk]] += leaves[walk]
    first_leaf = np.zeros(count)
    next_free_leaf = np.zeros(count)
    for walk in range(1, count):
        first_leaf[walk] = next_free_leaf[parents[walk]]
        next_free_leaf[walk] = first_leaf[walk]
        next_free_leaf[parents[walk]] += leaves[walk]
    angles = 2 * np.pi * (first_leaf + leaves / 2) / leaves[0]

    within_shells = (depths.clip(max=whole_shells) / whole_shells) ** _SHELL_POWER
    beyond_shells = _STEP_BEYOND_SHELLS * (depths - whole_shells).clip(0)
    scale = 1 / (1 + beyond_shells.max())
    radii = scale * (within_shells + beyond_shells)
    return np.asarray(radii[:, None] * on_circle(angles))


def _opened_cycle(parents: Array, depths: Array) -> Array:
    """Return positions for two unbranched arms, round a circle that is cut opposite the root."""
    side = np.ones(len(parents))
    side[2] = -1
    for walk in range(3, len(parents)):
        side[walk] = side[parents[walk]]
    return on_circle(side * depths * np.pi / (depths.max() + _GAP_IN_OPENED_CYCLE))
