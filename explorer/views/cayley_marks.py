"""What only a Cayley graph has: a generator for each edge, and an element for each vertex."""

from dataclasses import replace
from typing import Any

import numpy as np
from scipy.spatial import KDTree

from core.graphs.cayley import as_cayley
from core.graphs.skeleton import Skeleton
from explorer.scenes.picture import NO_SPOTS
from explorer.scenes.scene import (
    Array,
    Key,
    Labels,
    Layer,
    Size,
    along,
    arrowheads,
    hue,
    hue_role,
    on_circle,
)
from explorer.text.wording import subscript
from explorer.views.layouts.drawing import Drawing, square

MAX_ARROWS = 1_500
MAX_KEYS = 6
MAX_SPREAD = 400  # labels that are kept clear of each other
ROOM = 1.42  # the radius of a drawing with words round it
SLANT = 7.5  # degrees between the angles at which those are written


def by_generator(graph: Skeleton, drawing: Drawing) -> tuple[Array, list[Layer], list[Key]]:
    """A generator and its inverse share a colour, and an arrow leads from u to σu."""
    cayley = as_cayley(graph.matrix)
    assert cayley
    forward = np.flatnonzero(np.arange(len(cayley.inverses)) <= cayley.inverses)
    kind, source = (np.empty(cayley.i.shape[1], dtype=np.int64) for _ in range(2))
    kind[cayley.edge_at[:, forward]] = np.arange(len(forward))
    source[cayley.edge_at[:, forward]] = np.arange(graph.size)[:, None]
    columns = cayley.column_orbits.ravel()[drawing.links]
    palette = hue(np.arange(len(forward)) / len(forward), 3)
    colours = palette[kind[columns]]
    keys = [
        Key(
            f"σ{subscript(i + 1)} = {cayley.element(cayley.neighbours[0, j])}",
            "line",
            hue_role(palette[i]),
        )
        for i, j in enumerate(forward[:MAX_KEYS].tolist())
    ]
    directed = (cayley.inverses[forward] != forward)[kind[columns]]
    if directed.sum() > MAX_ARROWS:
        return colours, [], keys
    starts = graph.ends[drawing.links, 0] if drawing.starts is None else drawing.starts
    lines = np.where(
        (starts == source[columns])[:, None, None], drawing.lines, drawing.lines[:, ::-1]
    )
    behind, middle = along(lines[directed], [0.49, 0.5]).swapaxes(0, 1)
    length = float(np.clip(0.5 * drawing.diameter, 0.035, 0.07))
    way = (middle - behind) / np.hypot(*(middle - behind).T).clip(1e-12)[:, None]
    return (
        colours,
        [arrowheads("arrows", middle + way * length / 2, way, length, colours[directed])],
        keys,
    )


def with_elements(graph: Skeleton, drawing: Drawing) -> Drawing:
    cayley, (nodes, points) = as_cayley(graph.matrix), drawing.nodes
    assert cayley
    outer = np.broadcast_to(drawing.outermost, len(nodes))
    size = min(1.08 * drawing.diameter, 0.05) if outer.any() else 0.3 * drawing.diameter

    def labels(name: str, chosen: Array, places: Array, **style: Any) -> Labels:
        def text(i: int) -> str:
            return cayley.element(int(nodes[chosen[i]]))

        return Labels(
            name, places, text, Size(size, 5.5, 14), optional=True, ids=nodes[chosen], **style
        )

    inner = np.flatnonzero(~outer)
    sample = nodes[inner] if len(inner) <= MAX_SPREAD else nodes[-1:]
    widths = size * np.array([0.53 * len(cayley.element(node)) + 0.2 for node in sample.tolist()])
    places = _in_gaps(drawing, points[inner], np.broadcast_to(widths, len(inner)), size)
    layers: list[Layer] = [labels("elements", inner, places)]
    angles = np.degrees(np.arctan2(*points.T[::-1]))
    slants = (angles / SLANT).round() * SLANT
    beyond = points + (0.1 + drawing.diameter / 2) * on_circle(np.radians(90 - angles))
    for index, slant in enumerate(np.unique(slants[outer]).tolist()):
        chosen = np.flatnonzero(outer & (slants == slant))
        angle, align = (slant, "left") if abs(slant) <= 90 else (slant % 360 - 180, "right")
        layers.append(labels(f"elements-{index}", chosen, beyond[chosen], angle=angle, align=align))
    if outer.any():  # the words take the place of the orbits' numbers
        drawing = replace(drawing, bounds=square(ROOM + drawing.diameter / 2), tags=NO_SPOTS)
    half = np.array([widths.max(initial=0), size]) / 2
    corners = np.vstack([np.reshape(drawing.bounds, (2, 2)), places - half, places + half])
    (left, bottom), (right, top) = corners.min(axis=0), corners.max(axis=0)
    return replace(drawing, bounds=(left, bottom, right, top), layers=[*drawing.layers, *layers])


def _in_gaps(drawing: Drawing, points: Array, widths: Array, height: float) -> Array:
    """Touching each point's mark, wherever is furthest from the edges and the labels before."""
    ways = on_circle(np.arange(12) * np.pi / 6)
    halves = np.column_stack([widths, np.full(len(widths), 1.1 * height)]) / 2
    centres = points[:, None] + 0.55 * drawing.diameter * ways
    centres += halves[:, None] * np.clip(1.5 * ways, -1, 1)
    across = np.outer(np.linspace(-1, 1, 5), (1, 0))
    spans = centres[:, :, None] + halves[:, None, None] * across
    edges = KDTree(along(drawing.lines, np.linspace(0, 1, 17)).reshape(-1, 2))
    room = edges.query(spans)[0].clip(max=height)
    room[KDTree(drawing.nodes.points).query(spans)[0] < 0.52 * drawing.diameter] = -height
    places = np.empty_like(points)
    for i in range(len(points)):
        places[i] = centres[i, room[i].sum(axis=1).round(6).argmax()]
        if len(points) <= MAX_SPREAD:
            room[np.all(np.abs(spans - places[i]) < halves[i] + 0.6 * height, axis=-1)] = -height
    return places
