"""What a layout makes, and the geometry that layouts share."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.spatial import KDTree

from core.graphs.skeleton import Skeleton
from explorer.model.spellings import Window
from explorer.scenes.picture import NO_SPOTS, Spots
from explorer.scenes.scene import Array, Colour, Key, Layer, curved, on_circle

GOLDEN_ANGLE = np.pi * (3 - np.sqrt(5))


@dataclass(frozen=True, eq=False, kw_only=True)
class Drawing:
    """Some of a skeleton's nodes and edges, each of which may appear more than once."""

    nodes: Spots
    links: Array
    """Indices into the skeleton's `ends`."""
    lines: Array
    diameter: float
    bounds: Window
    caption: str
    starts: Array | None = None
    """The node at which each line starts, if that is not the first of its `ends`."""
    shares: Array | float = 0.5
    """How far along each line its qubit's mark goes, when it has one."""
    colour: Colour | None = None
    """Of the lines, in place of their orbits' hues."""
    layers: Sequence[Layer] = ()
    keys: Sequence[Key] = ()
    drawn: bool = False
    """Whether `layers` draw the lines, in a way of their own."""
    tags: Spots = NO_SPOTS
    """Where to write each orbit of nodes' number."""
    tag_size: float = 0
    outermost: Array | bool = False
    """Which nodes crowd round the outside, so that words beside them must point outwards."""


def everything(graph: Skeleton, points: Array, diameter: float, caption: str) -> Drawing:
    """The whole graph inside the unit circle, with plain edges."""
    return Drawing(
        nodes=Spots(np.arange(graph.size), points),
        links=np.arange(len(graph.ends)),
        lines=joining(points, graph.ends, diameter),
        diameter=diameter,
        bounds=square(1 + diameter),
        caption=caption,
    )


def square(reach: float) -> Window:
    return -reach, -reach, reach, reach


def spacing(points: Array, share: float = 0) -> float:
    """The gap between nearest neighbours that all but `share` of the points have."""
    if len(points) < 2:
        return 1.6
    return float(np.quantile(KDTree(points).query(points, 2)[0][:, 1], share))


def circle(size: int) -> Array:
    return on_circle(2 * np.pi * np.arange(size) / size)


def ranks(pairs: Array) -> tuple[Array, Array]:
    """For each pair, its place among those with the same two ends, and how many those are."""
    ordered = np.sort(pairs, axis=1) @ [pairs.max(initial=0) + 1, 1]
    _, group, counts = np.unique(ordered, return_inverse=True, return_counts=True)
    order = np.argsort(group, kind="stable")
    rank = np.empty(len(pairs))
    rank[order] = np.arange(len(pairs)) - (np.cumsum(counts) - counts)[group[order]]
    return rank, counts[group]


def normals(lines: Array) -> Array:
    chord = lines[:, -1] - lines[:, 0]
    return np.asarray(chord[:, ::-1] * (1, -1) / np.hypot(*chord.T).clip(1e-9)[:, None])


def joining(points: Array, ends: Array, diameter: float) -> Array:
    """Straight lines, unless there are parallel edges to bend apart."""
    rank, count = ranks(ends)
    if np.all(count == 1):
        return np.asarray(points[ends])
    lines = curved(points[ends])
    bulge = (rank - (count - 1) / 2)[:, None] * normals(points[np.sort(ends, axis=1)])
    lines[:, 1:3] += 2 * diameter * bulge[:, None]
    return lines


def side_by_side(count: int) -> tuple[Array, float]:
    """Centres round a circle for some separate drawings, and the radius that each may have."""
    if count == 1:
        return np.zeros((1, 2)), 1
    sine = np.sin(np.pi / count)
    return circle(count) / (1 + sine), 0.8 * sine / (1 + sine)


def staggered(graph: Skeleton) -> Array:
    """Shares that set the marks of one orbit of edges apart, along their bundle."""
    l = graph.matrix.l
    order = np.argsort(np.argsort(np.arange(l) % 2, kind="stable"))  # neighbours go far apart
    return np.tile(0.28 + 0.44 * (order + 0.5) / l, len(graph.links))
