"""A drawing with no crossings, in which the symmetry is a turn of the page where it can be.

Tutte's method puts each node at the mean of its neighbours, which crosses no edges but crowds the
middle. `easing.py` then spreads the nodes out.
"""

import itertools
from dataclasses import replace
from typing import NamedTuple

import networkx as nx
import numpy as np
from scipy import sparse
from scipy.sparse import linalg

from core.algebra import permutations
from core.graphs.skeleton import Skeleton
from explorer.analysis.study import Study
from explorer.scenes.geometry import arcs, as_complex, as_curves, as_points, shortest_turn
from explorer.scenes.scene import Array
from explorer.views.layouts.drawing import (
    MAX_NODE_DIAMETER,
    Drawing,
    parallel_ranks,
    ring_of_points,
    room_for_pieces,
    spacing,
    whole_graph_drawing,
)
from explorer.views.layouts.easing import eased_apart, sides_of

_MAX_NODES_IN_PIECE = 300  # unless it is a cycle
_MAX_PIECES = 60
_DIAMETER_PER_GAP = 0.62
_DIAMETER_PER_GAP_ON_CYCLE = 0.47
_RADIUS_OF_TWO_NODES = 0.7
_NOT_ON_RIM = -1

Face = list[int]


class _Piece(NamedTuple):
    """One connected piece, drawn in the unit circle."""

    points: Array
    rim: list[int]
    """The nodes that lie round the circle, in order, with their edges along it."""


class _Arrangement(NamedTuple):
    """All the pieces, side by side. Each array has an entry for each node."""

    points: Array
    piece_centres: Array
    next_on_rim: Array
    piece_radius: float


def can_be_drawn_flat(study: Study, graph: Skeleton) -> bool:
    """Return whether a graph is planar, and small enough for this layout."""
    if graph.components > _MAX_PIECES:
        return False
    if graph.degrees.min() == graph.degrees.max() == 2:
        return True
    if np.bincount(graph.component_of).max() > _MAX_NODES_IN_PIECE:
        return False
    return bool(nx.is_planar(nx.Graph(graph.ends.tolist())))


def planar_layout(study: Study, graph: Skeleton) -> Drawing:
    """Return a drawing in which no edges cross, and the outermost edges are arcs of a circle."""
    points, centres, next_on_rim, radius = _arranged_pieces(graph)
    scale = _DIAMETER_PER_GAP_ON_CYCLE if graph.degrees.max() <= 2 else _DIAMETER_PER_GAP
    diameter = min(scale * spacing(points), MAX_NODE_DIAMETER)
    drawing = whole_graph_drawing(graph, points, diameter, _caption(graph, points))

    start, end = graph.ends.T
    _, parallel_count = parallel_ranks(graph.ends)
    is_on_rim = ((next_on_rim[start] == end) | (next_on_rim[end] == start)) & (parallel_count == 1)
    angles = np.arctan2(*(points - centres).T)
    end_angles = angles[start] + shortest_turn(angles[end] - angles[start])
    rim_arcs = centres[start, None] + arcs(angles[start], end_angles, radius)
    lines = np.where(is_on_rim[:, None, None], rim_arcs, as_curves(drawing.lines))
    return replace(drawing, lines=lines)


def _arranged_pieces(graph: Skeleton) -> _Arrangement:
    """Draw each connected piece, and set the pieces round a circle.

    The symmetry takes pieces to pieces, in cycles. Those in one cycle are drawn alike, and spaced
    evenly round the circle.
    """
    slot_centres, radius = room_for_pieces(graph.components)
    _, first_nodes = np.unique(graph.component_of, return_index=True)
    cycles = permutations.cycles(graph.component_of[graph.turn[first_nodes]])
    slots = sorted(
        (step / len(cycle), i) for i, cycle in enumerate(cycles) for step in range(len(cycle))
    )

    points = np.empty((graph.size, 2))
    centres = np.empty((graph.size, 2))
    next_on_rim = np.full(graph.size, _NOT_ON_RIM)
    for i, cycle in enumerate(cycles):
        nodes = np.flatnonzero(graph.component_of == cycle[0])
        images = nodes
        for _ in cycle:  # the power of the symmetry that brings this piece back to itself
            images = graph.turn[images]
        edges = graph.ends[graph.component_of[graph.ends[:, 0]] == cycle[0]]
        renumbered = nx.Graph(np.searchsorted(nodes, edges).tolist())
        piece = _draw_piece(renumbered, np.searchsorted(nodes, images))

        for step in range(len(cycle)):
            slot = slots.index((step / len(cycle), i))
            turned = as_complex(piece.points) * np.exp(-2j * np.pi * slot / len(slots))
            centres[nodes] = slot_centres[slot]
            points[nodes] = slot_centres[slot] + radius * as_points(turned)
            next_on_rim[nodes[piece.rim]] = np.roll(nodes[piece.rim], -1)
            nodes = graph.turn[nodes]
    return _Arrangement(points, centres, next_on_rim, radius)


def _caption(graph: Skeleton, points: Array) -> str:
    """Return a caption, which claims that the symmetry is a turn only if it has come out as one."""
    positions = as_complex(points)
    furthest = np.abs(positions).argmax()
    turned = positions * positions[graph.turn[furthest]] / positions[furthest]
    colours = "Vertices of one colour are an orbit."
    if not np.allclose(positions[graph.turn], turned, atol=1e-6):
        return f"No edges cross. {colours}"
    pieces = f"{graph.components} separate pieces. " if graph.components > 1 else ""
    return f"{pieces}The symmetry is a turn of the page. {colours}"


def _draw_piece(graph: nx.Graph, symmetry: Array) -> _Piece:
    """Draw one connected piece, whose nodes the symmetry permutes."""
    size = len(symmetry)
    if size == 1:
        return _Piece(np.zeros((1, 2)), [])
    if size == 2:
        return _Piece(_RADIUS_OF_TWO_NODES * ring_of_points(2), [])

    faces = _faces(graph)
    outer = max(faces, key=lambda face: (_is_turned(face, symmetry), len(face), _ascends(face)))
    lowest = outer.index(min(outer))
    outer = outer[lowest:] + outer[:lowest]
    is_simple = len(set(outer)) == len(outer)  # it meets no node twice
    if is_simple and len(outer) == size == graph.number_of_edges():  # the piece is one cycle
        return _Piece(ring_of_points(size)[np.argsort(outer)], outer)

    inner_faces = [face for face in faces if sides_of(face) != sides_of(outer)]
    points = _tutte_positions(graph, inner_faces, outer, is_simple=is_simple)
    rim = outer if is_simple else []
    return _Piece(eased_apart(points, np.array(graph.edges), rim), rim)


def _faces(graph: nx.Graph) -> list[Face]:
    """Return the faces of a planar graph, each as its nodes in order."""
    _, embedding = nx.check_planarity(graph)
    walked: set[tuple[int, int]] = set()
    faces = []
    for start, end in sorted(embedding.edges):
        if (start, end) not in walked:
            faces.append(embedding.traverse_face(start, end, walked))
    return faces


def _is_turned(face: Face, symmetry: Array) -> bool:
    """Return whether the symmetry moves a face round onto itself."""
    first_image = symmetry[face[0]]
    shift = face.index(first_image) if first_image in face else 0
    return bool(symmetry[face].tolist() == face[shift:] + face[:shift])


def _ascends(face: Face) -> bool:
    """Return whether a face leaves its lowest node for the lower of that node's two neighbours."""
    lowest = face.index(min(face))
    return face[(lowest + 1) % len(face)] < face[lowest - 1]


def _tutte_positions(
    graph: nx.Graph, inner_faces: list[Face], outer: Face, *, is_simple: bool
) -> Array:
    """Return positions with the outer face on a circle, and each other node amid its neighbours.

    Each face is first lined with a ring of spare nodes, so that a node that the face meets twice,
    or a dangling edge, cannot fold flat.
    """
    edges = list(graph.edges)
    new_nodes = itertools.count(len(graph))

    def add_lining(face: Face) -> list[int]:
        ring = [next(new_nodes) for _ in face]
        for i, spare in enumerate(ring):
            edges.extend([(spare, face[i]), (spare, face[i - 1]), (spare, ring[i - 1])])
        return ring

    for face in inner_faces:
        ring = add_lining(face)
        middle = next(new_nodes)
        edges.extend((spare, middle) for spare in ring)
    pinned = outer if is_simple else add_lining(outer)
    size = next(new_nodes)

    one_way = sparse.coo_array((np.ones(len(edges)), np.array(edges).T), (size, size))
    laplacian = sparse.csgraph.laplacian((one_way + one_way.T).tocsr()).tocsr()
    free = np.setdiff1d(np.arange(size), pinned)
    points = np.zeros((size, 2))
    points[pinned] = ring_of_points(len(pinned))
    points[free] = linalg.spsolve(laplacian[free][:, free].tocsc(), -laplacian[free] @ points)
    return points[: len(graph)]
