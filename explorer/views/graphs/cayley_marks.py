"""What only a Cayley graph has: a generator for each edge, and an element for each vertex."""

from dataclasses import replace
from typing import Any

import numpy as np
from scipy.spatial import KDTree

from core.codes.structure import NO_ORBIT
from core.graphs.cayley import CayleyGraph, as_cayley
from explorer.analysis.study import Study
from explorer.scenes import legend
from explorer.scenes.clear_spots import choose_clear_spots
from explorer.scenes.colours import LINE_TONE, hue, hue_role
from explorer.scenes.geometry import bounding_box, lengths, on_circle, points_along, square_bounds
from explorer.scenes.places import NO_SPOTS
from explorer.scenes.scene import Areas, Array, Key, Labels, Layer, Size, arrowheads
from explorer.text.wording import subscript
from explorer.views.graphs.graph_picture import GraphPicture
from explorer.views.layouts.drawing import Drawing

_MAX_ARROWS = 1_500
_MAX_GENERATOR_KEYS = 6
_ARROW_SCALE = 0.5  # beside a node's diameter
_ARROW_LENGTH_LIMITS = (0.035, 0.07)

# The height of an element's name, beside a node's diameter.
_INNER_NAME_SCALE = 0.3
_OUTER_NAME_SCALE = 1.08
_MAX_OUTER_NAME_HEIGHT = 0.05
# Its width, in multiples of its height.
_LETTER_WIDTH = 0.53
_NAME_PADDING = 0.2

_OUTER_NAME_GAP = 0.1
_RADIUS_WITH_NAMES = 1.42
_SLANT_STEP = 7.5  # degrees; names at the same slant share a layer

_MAX_SPREAD_NAMES = 400  # up to so many are measured, and kept clear of each other
_DIRECTIONS = on_circle(np.arange(12) * np.pi / 6)
_LINE_SPACING = 1.1
_GAP_FROM_NODE = 0.55  # from the node's centre, in its diameters
_TOUCHING_NODE = 0.52
_GAP_BETWEEN_NAMES = 0.6  # in their heights
_PROBES_PER_NAME = 5
_PROBES_PER_EDGE = 17


def has_cayley_graph(study: Study) -> bool:
    """Return whether the graph behind a code's matrix I is a Cayley graph."""
    return bool(study.skeleton and as_cayley(study.skeleton.matrix))


def coloured_by_generator(picture: GraphPicture) -> GraphPicture:
    """Return a Cayley graph with grey vertices, and each edge in its generator's colour.

    A generator σ and its inverse share a colour, and an arrow leads from u to σu.
    """
    graph = picture.graph
    drawing = picture.drawing
    cayley = as_cayley(graph.matrix)
    if cayley is None:
        return picture

    # One of each pair of inverses, and for each column of I, which of those it is and its tail u.
    generators = np.flatnonzero(np.arange(len(cayley.inverses)) <= cayley.inverses)
    generator_of_column = np.empty(cayley.i.shape[1], dtype=np.int64)
    generator_of_column[cayley.edge_at[:, generators]] = np.arange(len(generators))
    tail_of_column = np.empty(cayley.i.shape[1], dtype=np.int64)
    tail_of_column[cayley.edge_at[:, generators]] = np.arange(graph.size)[:, None]

    columns = cayley.column_orbits.ravel()[drawing.edges]
    generator_hues = hue(np.arange(len(generators)) / len(generators), LINE_TONE)
    edge_hues = generator_hues[generator_of_column[columns]]
    is_directed = (cayley.inverses[generators] != generators)[generator_of_column[columns]]

    arrows = []
    if is_directed.sum() <= _MAX_ARROWS:
        starts = graph.ends[drawing.edges, 0] if drawing.starts is None else drawing.starts
        runs_forward = starts == tail_of_column[columns]
        lines = np.where(runs_forward[:, None, None], drawing.lines, drawing.lines[:, ::-1])
        arrows.append(_middle_arrows(lines[is_directed], edge_hues[is_directed], drawing.diameter))

    keys = legend.without(picture.keys, [legend.ORBITS.id, *(key.id for key in drawing.keys)])
    for i, generator in enumerate(generators[:_MAX_GENERATOR_KEYS].tolist()):
        text = f"σ{subscript(i + 1)} = {cayley.element(cayley.neighbours[0, generator])}"
        keys.append(Key(text, "line", hue_role(generator_hues[i])))

    picture = picture.with_edge_colour(edge_hues, extra=arrows)
    grey = np.full(picture.code.n, NO_ORBIT)
    return replace(picture, look=replace(picture.look, hues=grey), keys=keys)


def _middle_arrows(lines: Array, colours: Array, node_diameter: float) -> Areas:
    """Draw an arrowhead half-way along each line, pointing to its end."""
    just_before, middles = points_along(lines, [0.49, 0.5]).swapaxes(0, 1)
    steps = middles - just_before
    directions = steps / lengths(steps).clip(1e-12)[:, None]
    length = float(np.clip(_ARROW_SCALE * node_diameter, *_ARROW_LENGTH_LIMITS))
    return arrowheads("arrows", middles + directions * length / 2, directions, length, colours)


def with_element_names(cayley: CayleyGraph, drawing: Drawing) -> Drawing:
    """Return a drawing with each vertex's element written beside it.

    Names of the outermost vertices point outwards, like rays. The others go in gaps.
    """
    nodes, points = drawing.nodes
    is_outer = np.broadcast_to(drawing.outermost, len(nodes))
    if is_outer.any():
        height = min(_OUTER_NAME_SCALE * drawing.diameter, _MAX_OUTER_NAME_HEIGHT)
    else:
        height = _INNER_NAME_SCALE * drawing.diameter

    inner = np.flatnonzero(~is_outer)
    measured = nodes[inner] if len(inner) <= _MAX_SPREAD_NAMES else nodes[-1:]
    letters = np.array([len(cayley.element(node)) for node in measured.tolist()])
    widths = height * (_LETTER_WIDTH * letters + _NAME_PADDING)
    centres = _gaps_beside(drawing, points[inner], np.broadcast_to(widths, len(inner)), height)
    names = [_element_labels(cayley, "elements", nodes[inner], centres, height)]

    if is_outer.any():  # their names take the place of the orbits' numbers
        names += _rays(cayley, nodes[is_outer], points[is_outer], drawing.diameter, height)
        bounds = square_bounds(_RADIUS_WITH_NAMES + drawing.diameter / 2)
        drawing = replace(drawing, bounds=bounds, tags=NO_SPOTS)

    half_name = np.array([widths.max(initial=0), height]) / 2
    corners = [np.reshape(drawing.bounds, (2, 2)), centres - half_name, centres + half_name]
    return replace(drawing, bounds=bounding_box(np.vstack(corners)), node_names=names)


def _element_labels(
    cayley: CayleyGraph, name: str, nodes: Array, points: Array, height: float, **style: Any
) -> Layer:
    """Write some vertices' elements at some points."""

    def text(i: int) -> str:
        return cayley.element(int(nodes[i]))

    size = Size(height, least=5.5, most=14)
    return Labels(name, points, text, size, optional=True, ids=nodes, **style)


def _rays(
    cayley: CayleyGraph, nodes: Array, points: Array, diameter: float, height: float
) -> list[Layer]:
    """Write some vertices' elements along lines that lead away from the middle."""
    angles = np.degrees(np.arctan2(points[:, 1], points[:, 0]))
    slants = (angles / _SLANT_STEP).round() * _SLANT_STEP
    starts = points + (_OUTER_NAME_GAP + diameter / 2) * on_circle(np.radians(90 - angles))
    layers = []
    for i, slant in enumerate(np.unique(slants).tolist()):
        if abs(slant) <= 90:
            style = {"angle": slant, "align": "left"}
        else:  # turned round, or it would be upside down
            style = {"angle": slant % 360 - 180, "align": "right"}
        chosen = slants == slant
        name = f"elements-{i}"
        layers.append(_element_labels(cayley, name, nodes[chosen], starts[chosen], height, **style))
    return layers


def _gaps_beside(drawing: Drawing, points: Array, widths: Array, height: float) -> Array:
    """Return a centre for a name that touches each point's mark, clear of edges and other names."""
    half_sizes = np.column_stack([widths, np.full(len(widths), _LINE_SPACING * height)]) / 2
    # Each option is a box whose side, or corner, is towards the mark.
    to_box_rim = np.clip(1.5 * _DIRECTIONS, -1, 1)
    options = points[:, None] + _GAP_FROM_NODE * drawing.diameter * _DIRECTIONS
    options += half_sizes[:, None] * to_box_rim

    # An option is judged by the room at a few points along its width.
    across = np.outer(np.linspace(-1, 1, _PROBES_PER_NAME), (1, 0))
    probes = options[:, :, None] + half_sizes[:, None, None] * across
    on_edges = points_along(drawing.lines, np.linspace(0, 1, _PROBES_PER_EDGE)).reshape(-1, 2)
    to_edge, _ = KDTree(on_edges).query(probes)
    to_node, _ = KDTree(drawing.nodes.points).query(probes)
    blocked = -height
    room = np.where(to_node < _TOUCHING_NODE * drawing.diameter, blocked, to_edge.clip(max=height))

    def score(i: int, earlier_names: Array) -> Array:
        if len(points) > _MAX_SPREAD_NAMES:
            return np.asarray(room[i].sum(axis=1))
        keep_out = half_sizes[:i] + _GAP_BETWEEN_NAMES * height
        offsets = np.abs(probes[i, :, :, None] - earlier_names)
        on_a_name = (offsets < keep_out).all(axis=-1).any(axis=-1)
        return np.asarray(np.where(on_a_name, blocked, room[i]).sum(axis=1))

    return choose_clear_spots(options, score).spots
