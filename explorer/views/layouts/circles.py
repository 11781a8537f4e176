"""Two layouts on concentric circles: by orbit, and by distance from the first vertex."""

from dataclasses import replace

import networkx as nx
import numpy as np

from core.graphs.skeleton import Skeleton
from explorer.analysis.study import Study
from explorer.scenes.geometry import circles, on_circle
from explorer.scenes.scene import Array, Lines, pixels
from explorer.views.layouts.drawing import (
    GOLDEN_ANGLE,
    MAX_NODE_DIAMETER,
    Drawing,
    ring_of_points,
    spacing,
    whole_graph_drawing,
)

_DIAMETER_PER_GAP = 0.62
_CROWDED_SHARE = 0.1  # so many of the nodes may overlap
_SCALE_ON_ONE_CIRCLE = 0.76
_MAX_GUIDE_CIRCLES = 60

# The hole in the middle of the rotation layout, as the number of orbits that it could hold.
_HOLE_FOR_TWO_ORBITS = 0.8
_LEAST_HOLE = 0.5
_NODES_PER_FURTHER_HOLE = 5

_FIRST_NEIGHBOUR_BONUS = 1e-3  # settles a tie between neighbours that pull opposite ways


def rotation_layout(study: Study, graph: Skeleton) -> Drawing:
    """Return a drawing with a circle for each orbit, in which the symmetry is a turn by 2π/l."""
    caption = f"The symmetry is a turn of the page by 1/{graph.matrix.l} of a circle."
    if graph.matrix.twist:  # the graph is one cycle
        points = ring_of_points(graph.size)
        diameter = _SCALE_ON_ONE_CIRCLE * _node_diameter(points)
    else:
        points = _orbits_on_circles(graph)
        diameter = _node_diameter(points)
    return whole_graph_drawing(graph, points, diameter, caption)


def _orbits_on_circles(graph: Skeleton) -> Array:
    """Return each node's position. Each orbit in turn is turned to keep its edges shortest."""
    orbit_count, l = graph.orbits.shape
    joined, shifts = graph.folded_links
    hole = _LEAST_HOLE + l / _NODES_PER_FURTHER_HOLE if orbit_count > 2 else _HOLE_FOR_TWO_ORBITS
    points = np.empty((graph.size, 2))
    first_nodes = np.zeros(orbit_count, complex)  # an orbit that is not yet placed pulls on none
    for rank, orbit in enumerate(_breadth_first(nx.Graph(graph.quotient()))):
        leaving = joined[:, 0] == orbit
        arriving = joined[:, 1] == orbit
        ahead = first_nodes[joined[leaving, 1]] * np.exp(2j * np.pi * shifts[leaving] / l)
        behind = first_nodes[joined[arriving, 0]] * np.exp(-2j * np.pi * shifts[arriving] / l)
        pull = np.sum(ahead) + np.sum(behind)

        # Start out of line with the other circles, and turn by whole steps towards the pull.
        phase = (GOLDEN_ANGLE * rank % (2 * np.pi)) / l
        phase += round((np.angle(pull) - phase) * l / (2 * np.pi)) * 2 * np.pi / l
        radius = np.sqrt((rank + hole) / (orbit_count - 1 + hole))
        first_nodes[orbit] = radius * np.exp(1j * phase)
        points[graph.orbits[orbit]] = radius * on_circle(phase + 2 * np.pi * np.arange(l) / l)
    return points


def _breadth_first(graph: nx.Graph) -> list[int]:
    """Return all the nodes in breadth-first order, one connected piece after another."""
    pieces = sorted(nx.connected_components(graph), key=min)
    return [node for piece in pieces for node in nx.bfs_tree(graph, min(piece))]


def _node_diameter(points: Array) -> float:
    return min(_DIAMETER_PER_GAP * spacing(points, _CROWDED_SHARE), MAX_NODE_DIAMETER)


def shells_layout(study: Study, graph: Skeleton) -> Drawing:
    """Return a drawing with a circle for each distance from node 0, and one for no path."""
    depths = graph.depths(0)
    depths[depths < 0] = depths.max() + 1
    spans_shells = np.abs(depths[graph.ends[:, 0]] - depths[graph.ends[:, 1]]) == 1
    edges = graph.ends[spans_shells]
    outward_edges = np.take_along_axis(edges, np.argsort(depths[edges]), axis=1)
    points, radii = concentric_positions(depths, outward_edges)

    origin = np.zeros((1, 2))
    outlines = [circles(origin, radius) for radius in radii[:_MAX_GUIDE_CIRCLES]]
    guide = Lines("shells", np.reshape(outlines, (-1, 4, 2)), pixels(1), "grid")
    caption = "Each circle is one step further from vertex 1."
    drawing = whole_graph_drawing(graph, points, _node_diameter(points), caption)
    return replace(drawing, guides=[guide])


def concentric_positions(depths: Array, outward_edges: Array) -> tuple[Array, Array]:
    """Return each node's position on the circle for its depth, and the radii of those circles.

    The nodes of a shell are evenly spaced, each near its neighbours in the shell before.
    `outward_edges[i]` is a node and a neighbour one shell further out.
    """
    counts = np.bincount(depths)
    radii = _shell_radii(counts)
    shells = np.split(np.argsort(depths, kind="stable"), np.cumsum(counts)[:-1])
    angles = np.zeros(len(depths))
    for shell in shells[1:]:
        inner, outer = outward_edges[depths[outward_edges[:, 1]] == depths[shell[0]]].T
        pull = np.zeros(len(depths), complex)
        weights = 1 + _FIRST_NEIGHBOUR_BONUS / (1 + inner)
        np.add.at(pull, outer, np.exp(1j * angles[inner]) * weights)
        wanted = np.angle(pull[shell]).round(9) % (2 * np.pi)

        # Keep the order in which they want to be, and turn the whole shell to suit them best.
        order = np.argsort(wanted, kind="stable")
        evenly = 2 * np.pi * np.arange(len(shell)) / len(shell)
        drift = np.exp(1j * (wanted[order] - evenly)).sum()
        turn = np.angle(drift) if abs(drift) > 1e-6 else np.pi / len(shell)
        angles[shell[order]] = evenly + turn
    return radii[depths, None] * on_circle(angles), radii[1:]


def _shell_radii(counts: Array) -> Array:
    """Return a radius for each shell, from 0 to 1: evenly spaced, unless one needs more room."""
    radius_needed = counts / (2 * np.pi)
    fullest = max(1, int(counts.argmax()))
    gap = max(1.0, counts.max() / (2 * np.pi * fullest))
    evenly = gap * np.arange(len(counts))
    # A shell that is pushed out pushes all those beyond it as far.
    radii = np.maximum.accumulate(np.maximum(evenly, radius_needed) - evenly) + evenly
    radii[0] = 0
    return np.asarray(radii / max(radii[-1], 1e-9))
