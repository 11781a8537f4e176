"""The graph unrolled round one node, as far as where its cycles first close."""

import string
from collections import defaultdict
from typing import NamedTuple

import numpy as np

from core.errors import counted
from core.graphs.cayley import as_cayley
from core.graphs.skeleton import Skeleton
from explorer.analysis.study import Study
from explorer.scenes.picture import Spots
from explorer.scenes.scene import (
    Array,
    Labels,
    Layer,
    Lines,
    Size,
    on_circle,
)
from explorer.views.layouts.drawing import (
    Drawing,
    spacing,
    square,
)

MAX_NODES = 200  # drawn in whole shells
MAX_WALKS = 50_000  # followed in search of a cycle
MAX_LETTERS = 12


class _Walks(NamedTuple):
    """Walks from the root that never turn back. The first has no steps."""

    nodes: Array
    links: Array
    parents: Array
    """The same walk without its last step."""
    depths: Array

    def steps(self, walk: int) -> set[int]:
        found = set()
        while walk:
            found.add(walk)
            walk = int(self.parents[walk])
        return found

    def twins(self) -> list[list[int]]:
        """The walks that reach each node that is reached more than once, the shortest first."""
        reaching = defaultdict(list)
        for walk, node in enumerate(self.nodes.tolist()):
            reaching[node].append(walk)
        found = [walks for walks in reaching.values() if len(walks) > 1]
        return sorted(found, key=lambda walks: self.depths[walks[:2]].sum())

    def only(self, kept: Array) -> "_Walks":
        parents = np.searchsorted(kept, self.parents[kept])
        return _Walks(self.nodes[kept], self.links[kept], parents, self.depths[kept])


def _unrolled(graph: Skeleton, root: int) -> _Walks:
    """They go on until two reach the same node, or there would be too many."""
    order = np.argsort(graph.ends.ravel(), kind="stable")
    starts = np.searchsorted(graph.ends.ravel()[order], np.arange(graph.size + 1))
    link_of = np.argsort(graph.matrix.column_orbits.ravel())

    def edges_at(node: int) -> list[int]:
        cayley = as_cayley(graph.matrix)
        found = (
            link_of[cayley.edge_at[node]] if cayley else order[starts[node] : starts[node + 1]] // 2
        )
        return [int(link) for link in found]

    walks, shell = [(root, -1, -1, 0)], range(1)
    reached = {root}
    while shell and len(reached) == len(walks):
        if len(walks) > 1 and len(shell) * (graph.degrees.max() - 1) > MAX_WALKS:
            break
        further = [
            (int(graph.ends[link].sum()) - node, link, parent, depth + 1)
            for parent, (node, last, _, depth) in zip(shell, walks[shell.start :], strict=True)
            for link in edges_at(node)
            if link != last
        ]
        shell = range(len(walks), len(walks) + len(further))
        walks += further
        reached.update(node for node, *_ in further)
    return _Walks(*np.array(walks).T)


def _pruned(walks: _Walks) -> tuple[_Walks, int]:
    """The shells that fit, and beyond them only the first two walks that meet; and the last
    whole shell."""
    sizes = np.cumsum(np.bincount(walks.depths))
    most = MAX_NODES if sizes[-1] <= MAX_NODES else MAX_NODES // 3
    whole = max(1, int(np.searchsorted(sizes, most, side="right")) - 1)
    kept = walks.depths <= whole
    for twins in walks.twins()[:1]:
        kept[list(walks.steps(twins[0]) | walks.steps(twins[1]))] = True
    return walks.only(np.flatnonzero(kept)), whole


def _places(parents: Array, depths: Array, whole: int) -> Array:
    """Leaves share the circle evenly, and a node sits in the middle of its own."""
    children = np.bincount(parents[1:], minlength=len(parents))
    if children[0] == 2 and children[1:].max() <= 1:  # a cycle, cut open opposite the root
        side = np.ones(len(parents))
        for walk in range(2, len(parents)):
            side[walk] = -1 if walk == 2 else side[parents[walk]]
        return on_circle(side * depths * np.pi / (depths.max() + 0.8))
    leaves = (children == 0).astype(float)
    for walk in range(len(parents) - 1, 0, -1):
        leaves[parents[walk]] += leaves[walk]
    start, free = np.zeros(len(parents)), np.zeros(len(parents))
    for walk in range(1, len(parents)):
        start[walk] = free[walk] = free[parents[walk]]
        free[parents[walk]] += leaves[walk]
    beyond = max(0, depths.max() - whole)
    edge = 1 / (1 + 0.17 * beyond)
    radii = edge * ((depths.clip(max=whole) / whole) ** 0.9 + 0.17 * (depths - whole).clip(0))
    return np.asarray(radii[:, None] * on_circle(2 * np.pi * (start + leaves / 2) / leaves[0]))


def tree(study: Study, root: int) -> Drawing:
    graph = study.skeleton
    assert graph
    walks, whole = _pruned(_unrolled(graph, root))
    nodes, links, parents, depths = walks
    points = _places(parents, depths, whole)
    lines = np.stack([points[parents[1:]], points[1:]], axis=1)
    diameter = min(0.85 * spacing(points), 0.2)
    layers: list[Layer] = []
    caption = f"No cycle closes within {counted(whole, 'step')} of the middle: so far it is a tree."
    if twins := walks.twins()[:MAX_LETTERS]:
        loop = sorted(walks.steps(twins[0][0]) ^ walks.steps(twins[0][1]))
        caption = (
            f"Equal letters are one vertex: the marked edges are a cycle of length {len(loop)}."
        )
        if depths.max() > whole:
            caption += f" Other branches are cut after {counted(whole, 'step')}."
        lettered = np.concatenate(twins)
        text = [string.ascii_uppercase[i] for i, same in enumerate(twins) for _ in same]
        outward = points[lettered] / np.hypot(*points[lettered].T).clip(1e-9)[:, None]
        layers = [
            Lines(
                "cycle",
                lines[np.array(loop) - 1],
                Size(0.06, 6, 16),
                "ink",
                opacity=0.16,
                joined=True,
            ),
            Labels(
                "twins",
                points[lettered] + outward * (diameter / 2 + 0.06),
                text,
                Size(0.07, 5, 15),
                bold=True,
            ),
        ]
    return Drawing(
        nodes=Spots(nodes, points),
        links=links[1:],
        lines=lines,
        starts=nodes[parents[1:]],
        diameter=diameter,
        bounds=square(1.11 + diameter / 2),
        caption=caption,
        outermost=~np.isin(np.arange(len(nodes)), parents),
        layers=layers,
    )
