"""The graph unrolled round one node, as far as where its cycles first close."""

import string
from collections import Counter

import numpy as np

from core.errors import counted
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

MAX_NODES = 500
MAX_LETTERS = 12


def _unrolled(graph: Skeleton, root: int) -> tuple[Array, Array, Array, Array]:
    """Every walk from the root that never turns back, as its node, its last edge, its parent and
    its length. They go on until two reach the same node, or there would be too many."""
    order = np.argsort(graph.ends.ravel(), kind="stable")
    starts = np.searchsorted(graph.ends.ravel()[order], np.arange(graph.size + 1))
    link_of = np.argsort(graph.matrix.column_orbits.ravel())

    def edges_at(node: int) -> list[int]:
        cayley = graph.matrix.cayley
        found = (
            link_of[cayley.edge_at[node]] if cayley else order[starts[node] : starts[node + 1]] // 2
        )
        return [int(link) for link in found]

    walks, shell = [(root, -1, -1, 0)], range(1)
    while shell and len({node for node, *_ in walks}) == len(walks):
        further = [
            (int(graph.ends[link].sum()) - node, link, parent, depth + 1)
            for parent, (node, last, _, depth) in zip(shell, walks[shell.start :], strict=True)
            for link in edges_at(node)
            if link != last
        ]
        if len(walks) + len(further) > MAX_NODES and len(walks) > 1:
            break
        shell = range(len(walks), len(walks) + len(further))
        walks += further
    nodes, links, parents, depths = np.array(walks).T
    return nodes, links, parents, depths


def _places(parents: Array, depths: Array) -> Array:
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
    radii = (depths / max(1, depths.max())) ** 0.9
    return np.asarray(radii[:, None] * on_circle(2 * np.pi * (start + leaves / 2) / leaves[0]))


def tree(study: Study, root: int) -> Drawing:
    graph = study.skeleton
    assert graph
    nodes, links, parents, depths = _unrolled(graph, root)
    points = _places(parents, depths)
    lines = np.stack([points[parents[1:]], points[1:]], axis=1)
    diameter = min(0.85 * spacing(points), 0.2)
    repeated = [node for node, count in Counter(nodes.tolist()).items() if count > 1]
    repeated.sort(key=lambda node: depths[nodes == node][:2].sum())
    layers: list[Layer] = []
    caption = (
        f"No cycle closes within {counted(int(depths.max()), 'step')} of the middle: so far"
        " it is a tree."
    )
    if repeated:
        twins = np.flatnonzero(nodes == repeated[0])[:2].tolist()
        caption = (
            "Equal letters are one vertex. The two marked paths close a cycle of length"
            f" {depths[twins].sum()}."
        )
        loop = [walk for twin in twins for walk in _back_to_root(parents, twin)]
        lettered = np.flatnonzero(np.isin(nodes, repeated[:MAX_LETTERS]))
        text = [string.ascii_uppercase[repeated.index(node)] for node in nodes[lettered].tolist()]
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
        layers=layers,
    )


def _back_to_root(parents: Array, walk: int) -> list[int]:
    return [walk, *_back_to_root(parents, int(parents[walk]))] if walk else []
