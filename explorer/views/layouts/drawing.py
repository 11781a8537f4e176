"""What a layout makes, and the geometry that layouts share."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.spatial import KDTree

from core.graphs.skeleton import Skeleton
from explorer.model.spellings import Window
from explorer.scenes.geometry import as_curves, lengths, on_circle, square_bounds
from explorer.scenes.places import NO_SPOTS, Spots
from explorer.scenes.scene import Array, Colour, Key, Layer

GOLDEN_ANGLE = np.pi * (3 - np.sqrt(5))
"""Steps of this angle never line up, so they spread points evenly."""
MAX_NODE_DIAMETER = 0.2

_SPACING_OF_ONE_POINT = 1.6
_PARALLEL_EDGE_GAP = 2  # in nodes' diameters
_PIECE_SCALE = 0.8  # of the radius at which separate pieces would touch
_FIRST_MARK_SHARE = 0.28
_MARK_SHARE_RANGE = 0.44


@dataclass(frozen=True, eq=False, kw_only=True)
class Drawing:
    """Some of a graph's nodes and edges, placed. Each may appear more than once."""

    nodes: Spots
    edges: Array
    """Which edge each line is, as an index into the graph's `ends`."""
    lines: Array
    diameter: float
    """Of a node."""
    bounds: Window
    caption: str
    starts: Array | None = None
    """The node at which each line starts, if that is not the first of its `ends`."""
    mark_shares: Array | float = 0.5
    """How far along each line its qubit's mark goes, when it has one."""
    colour: Colour | None = None
    """Of the lines, in place of their orbits' hues."""
    guides: Sequence[Layer] = ()
    """Whatever explains the layout, such as rings or arcs. A plain picture omits it."""
    keys: Sequence[Key] = ()
    """The legend's entries for the guides."""
    draws_own_edges: bool = False
    """Whether the guides include the lines, drawn in a way of their own."""
    node_names: Sequence[Layer] = ()
    tags: Spots = NO_SPOTS
    """Where to write the number of each orbit of nodes."""
    tag_size: float = 0
    outermost: Array | bool = False
    """Which nodes crowd round the outside, so that words beside them must point outwards."""


def whole_graph_drawing(graph: Skeleton, points: Array, diameter: float, caption: str) -> Drawing:
    """Return the whole graph with its nodes at some points in the unit circle, and plain edges."""
    return Drawing(
        nodes=Spots(np.arange(graph.size), points),
        edges=np.arange(len(graph.ends)),
        lines=_lines_between(points, graph.ends, diameter),
        diameter=diameter,
        bounds=square_bounds(1 + diameter),
        caption=caption,
    )


def _lines_between(points: Array, ends: Array, diameter: float) -> Array:
    """Return straight lines between pairs of points, or curves if parallel edges must part."""
    rank, count = parallel_ranks(ends)
    if np.all(count == 1):
        return np.asarray(points[ends])
    curves = as_curves(points[ends])
    steps_aside = rank - (count - 1) / 2
    bulge = steps_aside[:, None] * unit_normals(points[np.sort(ends, axis=1)])
    curves[:, 1:3] += _PARALLEL_EDGE_GAP * diameter * bulge[:, None]
    return curves


def spacing(points: Array, ignored_share: float = 0) -> float:
    """Return the least gap between neighbours, ignoring a share of the most crowded points."""
    if len(points) < 2:
        return _SPACING_OF_ONE_POINT
    distances, _ = KDTree(points).query(points, 2)  # the nearest to a point is itself
    return float(np.quantile(distances[:, 1], ignored_share))


def ring_of_points(count: int) -> Array:
    """Return points spaced evenly round the unit circle, clockwise from the top."""
    return on_circle(2 * np.pi * np.arange(count) / count)


def parallel_ranks(ends: Array) -> tuple[Array, Array]:
    """Return each edge's rank among those with the same two ends, and how many those are."""
    pair_codes = np.sort(ends, axis=1) @ [ends.max(initial=0) + 1, 1]
    _, bundle, sizes = np.unique(pair_codes, return_inverse=True, return_counts=True)
    by_bundle = np.argsort(bundle, kind="stable")
    bundle_starts = np.cumsum(sizes) - sizes
    rank = np.empty(len(ends))
    rank[by_bundle] = np.arange(len(ends)) - bundle_starts[bundle[by_bundle]]
    return rank, sizes[bundle]


def unit_normals(lines: Array) -> Array:
    """Return a unit vector at right angles to each line's chord, on its right."""
    chords = lines[:, -1] - lines[:, 0]
    return np.asarray(chords[:, ::-1] * (1, -1) / lengths(chords).clip(1e-9)[:, None])


def room_for_pieces(count: int) -> tuple[Array, float]:
    """Return centres round a circle for some separate drawings, and the radius each may have."""
    if count == 1:
        return np.zeros((1, 2)), 1
    sine = np.sin(np.pi / count)
    return ring_of_points(count) / (1 + sine), _PIECE_SCALE * sine / (1 + sine)


def staggered_shares(graph: Skeleton) -> Array:
    """Return how far along each edge to put its mark, so that those in one bundle are apart."""
    l = graph.matrix.l
    # The even edges go first and then the odd, so that neighbours are far apart.
    rank = np.argsort(np.argsort(np.arange(l) % 2, kind="stable"))
    return np.tile(_FIRST_MARK_SHARE + _MARK_SHARE_RANGE * (rank + 0.5) / l, len(graph.links))
