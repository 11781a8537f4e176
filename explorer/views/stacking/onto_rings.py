"""A graph times an l-cycle has a ring at each vertex. Its l sheets turn into line, and stack.

A sheet holds the ring of one vertex from each orbit. Only a seam leads from one sheet to another.
"""

import math
from dataclasses import replace

import numpy as np

from core.algebra import permutations
from core.graphs.cayley import as_cayley
from core.graphs.skeleton import Skeleton
from explorer.analysis.study import Study
from explorer.model.spellings import Window
from explorer.scenes.geometry import circles, on_circle
from explorer.scenes.picture import Picture
from explorer.scenes.places import Spots
from explorer.scenes.scene import Array, Layer, Lines, Marks, Shades, Size, pixels
from explorer.views import hues
from explorer.views.graph import WHOLE_GRAPH_LAYOUTS, default_layout
from explorer.views.graphs.graph_code import GraphCode
from explorer.views.graphs.graph_picture import graph_picture
from explorer.views.lattices.grids import PANE_ASPECT
from explorer.views.layouts import rings
from explorer.views.layouts.drawing import Drawing, ring_of_points
from explorer.views.layouts.quotient_plan import quotient_plan
from explorer.views.stacking.shared import (
    DOT_KEY,
    LINED_UP,
    Header,
    as_window,
    blend,
    factor_titles,
    header_above,
    tracking_dots,
)

_SHEET_SPACING = 1.06
_RING_WIDTH = 0.1  # in nodes' diameters
_CURVES_PER_RING = 4

_SHADE_WITHIN_SHEET = 0.26
_FEW_EDGES_BETWEEN_SHEETS = 100
_SHADE_OF_FEW_BETWEEN = 0.5
_SHADE_OF_MANY_BETWEEN = 0.05

# The l-cycle in the header, in multiples of a factor's radius.
_CYCLE_RADIUS = 0.8
_MAX_CYCLE_NODE = 0.25
_ROOM_FOR_CYCLE_NODES = 3


def stacking_picture(study: Study, graph_code: GraphCode, fold: float) -> Picture:
    """Return the product of a graph and a cycle, on its way to being the rings layout."""
    graph = graph_code.graph
    l = graph.matrix.l
    plan = study.get(quotient_plan, graph)
    stacked = study.get(rings.rings_layout, graph)
    radius = rings.ring_radius(plan)
    orbit, step = permutations.places(graph.orbits)
    sheet = graph.seams.places
    sheet_shifts = blend(fold, (LINED_UP, 1), [_sheet_shifts(l, stacked.bounds), np.zeros((l, 2))])

    # Place t on the ring of a vertex is a copy of the vertex t turns further on.
    t = np.arange(l)
    copied_nodes = graph.orbits[orbit[:, None], (step[:, None] + t) % l]
    turning = min(1, fold / LINED_UP)
    phase = study.get(rings.best_ring_phase, graph).angle
    angles = phase + 2 * np.pi * (t + turning * sheet[:, None]) / l
    in_sheet = plan.centres[orbit, None] + radius * on_circle(angles)
    points = in_sheet + sheet_shifts[sheet, None]

    # Likewise each edge becomes l lines, and line t is a copy of the edge t turns further on.
    edge_of_line = np.repeat(np.arange(len(graph.ends)), l)
    link, edge_step = np.divmod(edge_of_line, l)
    copied_edges = link * l + (edge_step + np.tile(t, len(graph.ends))) % l
    line_ends = in_sheet[graph.ends].swapaxes(1, 2).reshape(-1, 2, 2)
    lines = rings.edge_curves(graph, plan, line_ends, edge_of_line)
    end_shifts = sheet_shifts[sheet[graph.ends[edge_of_line]]]
    lines += np.repeat(end_shifts, 2, axis=1)  # each end takes its control point with it

    extremes = np.concatenate([sheet_shifts.min(axis=0), sheet_shifts.max(axis=0)])
    header = header_above(as_window(stacked.bounds + extremes), fold)
    guides: list[Layer] = [
        Lines(
            "rings",
            circles(plan.centres[orbit] + sheet_shifts[sheet], radius),
            Size(_RING_WIDTH * stacked.diameter, least=0.8, most=2.5),
            np.repeat(hues.node_orbit_hues(study, graph)[orbit], _CURVES_PER_RING),
            ids=(_CURVES_PER_RING * orbit[:, None] + np.arange(_CURVES_PER_RING)).ravel(),
        )
    ]
    if fold <= LINED_UP:
        guides += _factors(study, graph, header)

    drawing = Drawing(
        nodes=Spots(copied_nodes.ravel(), points.reshape(-1, 2)),
        edges=copied_edges,
        mark_shares=np.asarray(stacked.mark_shares)[copied_edges],
        lines=lines,
        diameter=stacked.diameter,
        bounds=header.bounds,
        caption=_caption(l, fold),
        colour=_line_shades(graph.seams.shifts[link] != 0),
        guides=guides,
        keys=[DOT_KEY],
    )
    picture = graph_picture(study, graph_code, drawing)
    dots = tracking_dots(points[sheet[copied_nodes] == 0], stacked.diameter)
    return replace(picture, look=replace(picture.look, foreground=[dots]))


def _sheet_shifts(count: int, bounds: Window) -> Array:
    """Return the shift that takes each sheet to its place in rows, with the last row centred."""
    pitch = _SHEET_SPACING * (np.array(bounds[2:]) - bounds[:2])
    width, height = pitch

    def extent(columns: int) -> float:
        return float(max(PANE_ASPECT * columns * width, math.ceil(count / columns) * height))

    columns = min(range(1, count + 1), key=extent)
    row, column = np.divmod(np.arange(count), columns)
    row_length = np.minimum(columns, count - row * columns)
    return np.asarray(np.column_stack([column - (row_length - 1) / 2, row.max() / 2 - row]) * pitch)


def _line_shades(joins_sheets: Array) -> Shades:
    """Return a grey for each line. Those between sheets stand out, unless they would hide them."""
    are_few = joins_sheets.sum() < _FEW_EDGES_BETWEEN_SHEETS
    between = _SHADE_OF_FEW_BETWEEN if are_few else _SHADE_OF_MANY_BETWEEN
    return Shades(np.where(joins_sheets, between, _SHADE_WITHIN_SHEET), "ink")


def _caption(l: int, fold: float) -> str:
    if fold < LINED_UP / 2:
        return f"The product has a ring of {l} at each vertex, and holds each qubit {l} times."
    return f"With their rings turned into line, the {l} sheets are alike, and stack into one."


def _factors(study: Study, graph: Skeleton, header: Header) -> list[Layer]:
    """Draw the graph in its usual layout, and the l-cycle."""
    whole = study.get(WHOLE_GRAPH_LAYOUTS[default_layout(study)], graph)
    l = graph.matrix.l
    graph_centre, cycle_centre = header.centres
    radius = header.radius
    cycle_radius = _CYCLE_RADIUS * radius
    graph_nodes = graph_centre + radius * whole.nodes.points
    cycle_nodes = cycle_centre + cycle_radius * ring_of_points(l)
    graph_node_size = Size(radius * whole.diameter, least=1.5, most=12)
    cycle_node_size = Size(radius * min(_MAX_CYCLE_NODE, _ROOM_FOR_CYCLE_NODES / l), 2, 12)
    name = f"graph of {graph.matrix.title}" if as_cayley(graph.matrix) else "graph of I"
    return [
        Lines("factor-edges", graph_centre + radius * whole.lines, pixels(0.5), "line"),
        Lines("factor-loops", circles(cycle_centre[None], cycle_radius), pixels(1.2), "line"),
        Marks("factor-nodes", graph_nodes, graph_node_size, fill="muted"),
        Marks("cycle-nodes", cycle_nodes, cycle_node_size, fill="muted"),
        *factor_titles(header, [name, f"{l}-cycle"]),
    ]
