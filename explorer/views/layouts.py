"""Positions for the nodes of a symmetric graph, inside the unit circle. None is random."""

import networkx as nx
import numpy as np
from scipy.optimize import linear_sum_assignment
from scipy.spatial import KDTree, distance

from core.graphs.skeleton import Skeleton
from explorer.scenes.scene import Array, on_circle

GOLDEN_ANGLE = np.pi * (3 - np.sqrt(5))
MAX_SPRING_NODES = 400


def spacing(points: Array, share: float = 0) -> float:
    """The gap between nearest neighbours that all but `share` of the points have."""
    if len(points) < 2:
        return 1.6
    return float(np.quantile(KDTree(points).query(points, 2)[0][:, 1], share))


def _breadth_first(graph: nx.Graph) -> list[int]:
    parts = sorted(nx.connected_components(graph), key=min)
    return [node for part in parts for node in nx.bfs_tree(graph, min(part))]


def quotient(graph: Skeleton) -> Array:
    """One point for each orbit: a spring layout, moved to the nearest of evenly spread places."""
    folded = nx.Graph(graph.quotient())
    count = len(folded)
    if count == 1:
        return np.zeros((1, 2))
    points = np.empty((count, 2))
    if count <= 7 or max(degree for _, degree in folded.degree) <= 2:
        turn = 0.5 if count == 2 else 0
        points[list(nx.dfs_preorder_nodes(folded))] = on_circle(
            2 * np.pi * (np.arange(count) - turn) / count
        )
        return points
    index = np.arange(count)
    places = np.sqrt((index + 0.5) / count)[:, None] * on_circle(GOLDEN_ANGLE * index)
    points[_breadth_first(folded)] = places
    if count > MAX_SPRING_NODES:
        return points
    sprung = nx.spring_layout(folded, pos=dict(enumerate(points)), iterations=80, seed=0)
    # Rounding keeps the choice of places the same on machines whose last digits differ.
    costs = distance.cdist([sprung[node] for node in index], places, "sqeuclidean").round(6)
    return np.asarray(places[linear_sum_assignment(costs)[1]])


def rings(graph: Skeleton, centres: Array, fold: float = 0) -> Array:
    """Each orbit as a small ring. At `fold` 1 the rings have shrunk to their centres."""
    l = graph.orbits.shape[1]
    radius = ring_radius(centres) * (1 - fold)
    points = np.empty((graph.size, 2))
    points[graph.orbits] = centres[:, None] + radius * on_circle(2 * np.pi * np.arange(l) / l)
    return points


def ring_radius(centres: Array) -> float:
    return 1.0 if len(centres) == 1 else 0.3 * spacing(centres)


def rotation(graph: Skeleton) -> Array:
    """The symmetry is a turn by 2π/l. Each orbit takes the turn that keeps its edges shortest."""
    count, l = graph.orbits.shape
    joined, shifts = graph.folded_links
    spare = 0.5 + l / 5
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
    return points


def circle(size: int) -> Array:
    return on_circle(2 * np.pi * np.arange(size) / size)


def shells(graph: Skeleton) -> tuple[Array, Array]:
    """Circles by distance from node 0, and their radii. Unreachable nodes go outermost."""
    depth = graph.depths(0)
    depth[depth < 0] = depth.max() + 1
    inward = graph.ends[np.abs(np.diff(depth[graph.ends])[:, 0]) == 1]
    inward = np.take_along_axis(inward, np.argsort(depth[inward]), axis=1)
    return concentric(depth, inward)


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
