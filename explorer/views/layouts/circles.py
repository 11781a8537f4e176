"""Two layouts on concentric circles: by orbit, and by distance from the identity."""

from dataclasses import replace

import networkx as nx
import numpy as np

from explorer.analysis.study import Study
from explorer.scenes.scene import (
    Array,
    Lines,
    circles,
    on_circle,
    pixels,
)
from explorer.views.layouts.drawing import (
    GOLDEN_ANGLE,
    Drawing,
    circle,
    everything,
    spacing,
)


def _breadth_first(graph: nx.Graph) -> list[int]:
    parts = sorted(nx.connected_components(graph), key=min)
    return [node for part in parts for node in nx.bfs_tree(graph, min(part))]


def _diameter(points: Array) -> float:
    return min(0.62 * spacing(points, 0.1), 0.2)


def rotation(study: Study) -> Drawing:
    """The symmetry is a turn by 2π/l. Each orbit takes the turn that keeps its edges shortest."""
    graph = study.skeleton
    assert graph
    caption = f"The symmetry is a turn of the page by 1/{graph.matrix.l} of a circle."
    if graph.matrix.twist:
        return everything(graph, circle(graph.size), 0.76 * _diameter(circle(graph.size)), caption)
    count, l = graph.orbits.shape
    joined, shifts = graph.folded_links
    spare = 0.5 + l / 5 if count > 2 else 0.8
    points = np.empty((graph.size, 2))
    first = np.zeros(count, complex)  # where each orbit's first node is; 0 until it is placed
    for rank, orbit in enumerate(_breadth_first(nx.Graph(graph.quotient()))):
        outward, inward = joined[:, 0] == orbit, joined[:, 1] == orbit
        pull = np.sum(first[joined[outward, 1]] * np.exp(2j * np.pi * shifts[outward] / l))
        pull += np.sum(first[joined[inward, 0]] * np.exp(-2j * np.pi * shifts[inward] / l))
        phase = (GOLDEN_ANGLE * rank % (2 * np.pi)) / l
        phase += round((np.angle(pull) - phase) * l / (2 * np.pi)) * 2 * np.pi / l
        radius = np.sqrt((rank + spare) / (count - 1 + spare))
        first[orbit] = radius * np.exp(1j * phase)
        points[graph.orbits[orbit]] = radius * on_circle(phase + 2 * np.pi * np.arange(l) / l)
    return everything(graph, points, _diameter(points), caption)


def shells(study: Study) -> Drawing:
    """Circles by distance from node 0. Unreachable nodes go outermost."""
    graph = study.skeleton
    assert graph
    depth = graph.depths(0)
    depth[depth < 0] = depth.max() + 1
    inward = graph.ends[np.abs(np.diff(depth[graph.ends])[:, 0]) == 1]
    inward = np.take_along_axis(inward, np.argsort(depth[inward]), axis=1)
    points, radii = concentric(depth, inward)
    guides = np.concatenate(
        [np.zeros((0, 4, 2)), *(circles(np.zeros((1, 2)), r) for r in radii[:60])]
    )
    caption = "Each circle is one step further from vertex 1."
    return replace(
        everything(graph, points, _diameter(points), caption),
        layers=[Lines("shells", guides, pixels(1), "grid")],
    )


def concentric(depth: Array, links: Array) -> tuple[Array, Array]:
    """Spread each shell evenly round its circle, each node near its neighbours in the shell before.

    links[i] is a node and a neighbour one shell further out.
    """
    counts = np.bincount(depth)
    gap = max(1.0, counts.max() / (2 * np.pi * max(1, int(counts.argmax()))))
    radii = gap * np.arange(len(counts))
    radii = np.maximum.accumulate(np.maximum(radii, counts / (2 * np.pi)) - radii) + radii
    radii[0] = 0
    radii /= max(radii[-1], 1e-9)
    angle = np.zeros(len(depth))
    for members in np.split(np.argsort(depth, kind="stable"), np.cumsum(counts)[:-1])[1:]:
        inner, outer = links[depth[links[:, 1]] == depth[members[0]]].T
        pull = np.zeros(len(depth), complex)
        # The first neighbour counts for a little more, which settles ties between opposite ones.
        np.add.at(pull, outer, np.exp(1j * angle[inner]) * (1 + 1e-3 / (1 + inner)))
        wanted = np.angle(pull[members]).round(9) % (2 * np.pi)
        order = np.argsort(wanted, kind="stable")
        even = 2 * np.pi * np.arange(len(members)) / len(members)
        drift = np.exp(1j * (wanted[order] - even)).sum()
        angle[members[order]] = even + (
            np.angle(drift) if abs(drift) > 1e-6 else np.pi / len(members)
        )
    return radii[depth, None] * on_circle(angle), radii[1:]
