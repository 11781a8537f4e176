"""A drawing with no crossings, in which the symmetry is a turn of the page where it can be.

Tutte's method puts each node at the mean of its neighbours, which crosses no edges but crowds the
middle. The nodes are then eased apart, in steps too short to take one across an edge.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import networkx as nx
import numpy as np
from scipy import sparse
from scipy.sparse import linalg
from scipy.spatial import KDTree

from core.algebra import permutations
from core.graphs.skeleton import Skeleton
from explorer.analysis.study import Study
from explorer.scenes.scene import (
    Array,
    arcs,
    away_from,
    curved,
)
from explorer.views.layouts.drawing import (
    Drawing,
    circle,
    everything,
    ranks,
    side_by_side,
    spacing,
)

MAX_NODES = 300  # in one piece, unless it is a cycle
MAX_PIECES = 60


class _Piece(NamedTuple):
    points: Array
    rim: list[int]
    """The nodes that lie round the unit circle, in order, with their edges along it."""


def suits(study: Study) -> bool:
    graph = study.skeleton
    assert graph
    if graph.components > MAX_PIECES:
        return False
    if graph.degrees.min() == graph.degrees.max() == 2:
        return True
    small = np.bincount(graph.component_of).max() <= MAX_NODES
    return bool(small and nx.is_planar(nx.Graph(graph.ends.tolist())))


def planar(study: Study) -> Drawing:
    graph = study.skeleton
    assert graph
    middles, radius = side_by_side(graph.components)
    points, centre = np.empty((graph.size, 2)), np.empty((graph.size, 2))
    following = np.full(graph.size, -1)  # the next node round a rim
    # The symmetry passes from piece to piece, and those that it relates are drawn alike.
    firsts = np.unique(graph.component_of, return_index=True)[1]
    cycles = permutations.cycles(graph.component_of[graph.turn[firsts]])
    seats = sorted((step / len(c), i) for i, c in enumerate(cycles) for step in range(len(c)))
    for index, cycle in enumerate(cycles):
        nodes = np.flatnonzero(graph.component_of == cycle[0])
        image = nodes
        for _ in cycle:
            image = graph.turn[image]
        edges = np.searchsorted(nodes, graph.ends[graph.component_of[graph.ends[:, 0]] == cycle[0]])
        piece = _drawn(nx.Graph(edges.tolist()), np.searchsorted(nodes, image))
        for step in range(len(cycle)):
            seat = seats.index((step / len(cycle), index))
            turned = piece.points @ [1, 1j] * np.exp(-2j * np.pi * seat / len(seats))
            centre[nodes] = middles[seat]
            points[nodes] = middles[seat] + radius * np.column_stack([turned.real, turned.imag])
            following[nodes[piece.rim]] = np.roll(nodes[piece.rim], -1)
            nodes = graph.turn[nodes]

    diameter = min((0.47 if graph.degrees.max() <= 2 else 0.62) * spacing(points), 0.2)
    drawing = everything(graph, points, diameter, _caption(graph, points))
    start, end = graph.ends.T
    on_rim = ((following[start] == end) | (following[end] == start)) & (ranks(graph.ends)[1] == 1)
    first, last = (np.arctan2(*(points[node] - centre[node]).T) for node in (start, end))
    round_it = centre[start, None] + arcs(
        first, first + np.angle(np.exp(1j * (last - first))), radius
    )
    return replace(drawing, lines=np.where(on_rim[:, None, None], round_it, curved(drawing.lines)))


def _caption(graph: Skeleton, points: Array) -> str:
    places = points @ [1, 1j]
    far = np.abs(places).argmax()
    colours = "Vertices of one colour are an orbit."
    if np.allclose(places[graph.turn], places * places[graph.turn[far]] / places[far], atol=1e-6):
        pieces = f"{graph.components} separate pieces. " * (graph.components > 1)
        return f"{pieces}The symmetry is a turn of the page. {colours}"
    return f"No edges cross. {colours}"


def _drawn(graph: nx.Graph, turn: Array) -> _Piece:
    """One connected piece, whose nodes `turn` permutes."""
    if len(turn) < 3:
        return _Piece(0.7 * circle(len(turn)) * (len(turn) - 1), [])
    faces = _faces(nx.check_planarity(graph)[1])

    def turns(face: list[int]) -> bool:
        shift = face.index(turn[face[0]]) if turn[face[0]] in face else 0
        return bool(turn[face].tolist() == face[shift:] + face[:shift])

    outer = max(faces, key=lambda face: (turns(face), len(face), _ascends(face)))
    outer = outer[outer.index(min(outer)) :] + outer[: outer.index(min(outer))]
    simple = len(set(outer)) == len(outer)
    if simple and len(outer) == len(turn) == graph.number_of_edges():
        return _Piece(circle(len(turn))[np.argsort(outer)], outer)
    points = _tutte(
        graph, [face for face in faces if _corners(face) != _corners(outer)], outer, simple
    )
    rim = outer if simple else []
    return _Piece(_eased(points, np.array(graph.edges), rim), rim)


def _ascends(face: list[int]) -> bool:
    at = face.index(min(face))
    return face[(at + 1) % len(face)] < face[at - 1]


def _corners(face: list[int]) -> set[tuple[int, int]]:
    return set(zip(face, face[1:] + face[:1], strict=True))


def _faces(embedding: nx.PlanarEmbedding) -> list[list[int]]:
    seen: set[tuple[int, int]] = set()
    return [
        embedding.traverse_face(a, b, seen)
        for a, b in sorted(embedding.edges)
        if (a, b) not in seen
    ]


def _tutte(graph: nx.Graph, faces: list[list[int]], outer: list[int], simple: bool) -> Array:
    """Each face is lined with a ring of spare nodes, so that a node that a face meets twice, or a
    dangling edge, cannot fold flat."""
    links, size = list(graph.edges), len(graph)

    def lining(face: list[int]) -> list[int]:
        nonlocal size
        ring, size = list(range(size, size + len(face))), size + len(face)
        for i, spare in enumerate(ring):
            links.extend([(spare, face[i]), (spare, face[i - 1]), (spare, ring[i - 1])])
        return ring

    for face in faces:
        links.extend([(spare, size) for spare in lining(face)])
        size += 1
    pinned = outer if simple else lining(outer)
    half = sparse.coo_array((np.ones(len(links)), np.array(links).T), (size, size))
    laplacian = sparse.csgraph.laplacian((half + half.T).tocsr()).tocsr()
    points, free = np.zeros((size, 2)), np.setdiff1d(np.arange(size), pinned)
    points[pinned] = circle(len(pinned))
    points[free] = linalg.spsolve(laplacian[free][:, free].tocsc(), -laplacian[free] @ points)
    return points[: len(graph)]


def _eased(points: Array, edges: Array, rim: list[int]) -> Array:
    count = len(points)
    springs = edges
    edges = edges[[not _corners(rim) & {(a, b), (b, a)} for a, b in edges.tolist()]]
    own = (edges[None] == np.arange(count)[:, None, None]).any(axis=2)
    ideal, places = 1.7 / np.sqrt(count), points @ [1, 1j]
    symmetries = _symmetries(places, springs)
    rounds = min(400, 3_000_000 // (count * max(1, len(edges))))
    for heat in np.linspace(0.3, 0.02, rounds):
        points = np.column_stack([places.real, places.imag])
        apart = places[:, None] - places
        force = (apart * (ideal / np.abs(apart).clip(1e-9)) ** 4).sum(axis=1)
        pull = 0.6 * (places[springs[:, 1]] - places[springs[:, 0]])
        np.add.at(force, springs[:, 0], pull)
        np.add.at(force, springs[:, 1], -pull)
        away = away_from(points, points[edges]) @ [1, 1j]
        gaps = np.where(own, np.inf, np.abs(away)).clip(1e-9)
        push = away * (0.6 * ideal / gaps) ** 4
        force += push.sum(axis=1)
        np.add.at(force, edges.ravel(), np.repeat(-push.sum(axis=0) / 2, 2))
        wall = (1 - np.abs(places)).clip(1e-9)
        wall[rim] = 1
        force -= places * wall * (0.85 * ideal / wall) ** 4
        # No node may close more than a third of its gap to any edge, nor any edge to any node.
        room = np.minimum(gaps.min(axis=1, initial=np.inf), wall)
        np.minimum.at(room, edges.ravel(), np.repeat(gaps.min(axis=0), 2))
        force[rim] = 1j * places[rim] * (force[rim] / places[rim]).imag  # they slide round it
        size = np.abs(force).clip(1e-12)
        places = places + force / size * np.minimum(0.08 * size, np.minimum(room / 3, heat * ideal))
        places[rim] /= np.abs(places[rim])
        # Rounding errors would grow, and spoil the symmetry.
        places = np.mean([undo(places[moved]) for moved, undo in symmetries], axis=0)
    places = places if rim else places / np.abs(places).max()
    return np.column_stack([places.real, places.imag])


def _symmetries(places: Array, edges: Array) -> list[tuple[Array, Callable[[Array], Array]]]:
    """The turns and reflections of a drawing: where each takes the nodes, and its inverse."""
    tree, joined = KDTree(np.column_stack([places.real, places.imag])), _unordered(edges)
    far = places[np.abs(places).argmax()]
    found: list[tuple[Array, Callable[[Array], Array]]] = []
    for image in places[np.isclose(np.abs(places), abs(far))]:
        for mirror in (np.asarray, np.conj):
            spin = image / mirror(far)
            after = spin * mirror(places)
            gaps, moved = tree.query(np.column_stack([after.real, after.imag]))
            if gaps.max() < 1e-7 and _unordered(moved[edges]) == joined:
                found.append((moved, partial(_undone, spin, mirror)))
    return found


def _undone(spin: complex, mirror: Callable[[Array], Array], places: Array) -> Array:
    return mirror(places / spin)


def _unordered(edges: Array) -> set[frozenset[int]]:
    return set(map(frozenset, edges.tolist()))
