"""Two layouts on one plan: the quotient graph, and the whole graph as a ring over each node."""

from typing import NamedTuple

import numpy as np

from core.algebra import permutations
from core.graphs.skeleton import Skeleton
from explorer.analysis.study import Study
from explorer.model.spellings import Window
from explorer.scenes.colours import LINE_TONE, hue
from explorer.scenes.geometry import (
    as_curves,
    as_segments,
    bounding_box,
    distances_to_segments,
    on_circle,
    points_along,
)
from explorer.scenes.places import Spots
from explorer.scenes.scene import UNLIMITED_PIXELS, Array, Colour, Key, Layer, Marks, Size
from explorer.views import hues
from explorer.views.layouts import seams
from explorer.views.layouts.drawing import (
    MAX_NODE_DIAMETER,
    Drawing,
    parallel_ranks,
    spacing,
    staggered_shares,
)
from explorer.views.layouts.quotient_plan import QuotientPlan, quotient_plan

_FEW_RINGS = 6
_MAX_TAGGED_SEAMS_OF_RINGS = 12

_RADIUS_OF_LONE_RING = 0.8
_RADIUS_PER_GAP = 0.27
_CLEARANCE_PER_RADIUS = 1.75
_MARGIN_PER_RADIUS = 0.6
_MAX_MARGIN = 0.3
_PADDING = 0.02
_RIBBON_WIDTH = 0.1  # in the middle, beside its width at the rings
_TAG_PER_RADIUS = 0.75
_MAX_TAG_SIZE = 0.12

_MAX_EDGES_TO_TURN_FOR = 200
_PHASES_TRIED = 24
_SEGMENTS_PER_EDGE = 4

_VERTEX_PER_GAP = 0.8
_VERTEX_PER_RADIUS = 0.62
_VERTEX_PER_CLEARANCE = 1.8
_MOST_SHRINKING = 0.6  # for the sake of an edge that passes close

_NODE_PER_GAP = 0.45
_NODE_PER_CLEARANCE = 1.6
_MAX_QUOTIENT_NODE = 0.3
_LOOP_REACH = 2.2  # in nodes' diameters
_LOOP_HALF_ANGLE = 0.6
_LINK_MARK_SHARE = 0.35  # off the middle, where a seam's tag goes


class RingPhase(NamedTuple):
    """An angle by which all the rings are turned."""

    angle: float
    clearance: float
    """The least distance that it leaves from an edge to a vertex that the edge does not join."""


def ring_radius(plan: QuotientPlan) -> float:
    """Return a radius so small that a ribbon of edges can pass a ring with its vertices on."""
    if len(plan.centres) == 1:
        return _RADIUS_OF_LONE_RING
    return min(_RADIUS_PER_GAP * spacing(plan.centres), plan.clearance / _CLEARANCE_PER_RADIUS)


def _bounds(plan: QuotientPlan) -> Window:
    """Return the bounds of both layouts, so that one folds onto the other in place."""
    radius = ring_radius(plan)
    margin = radius + min(_MARGIN_PER_RADIUS * radius, _MAX_MARGIN) + _PADDING
    on_links = points_along(plan.curves, np.linspace(0, 1, 7)).reshape(-1, 2)
    return bounding_box(np.concatenate([plan.centres, on_links]), margin)


def edge_curves(graph: Skeleton, plan: QuotientPlan, ends: Array, edges: Array) -> Array:
    """Return a curve between each pair of end points, which follows the link of its edge's orbit.

    Among many rings the edges are gathered into ribbons, to pass between them.
    """
    links = plan.curves[edges // graph.matrix.l]
    link_ends = links[:, ::3]
    straight = as_curves(ends)
    if len(plan.centres) <= _FEW_RINGS:
        controls = (straight + links - as_curves(link_ends))[:, 1:3]
    else:
        controls = links[:, 1:3] + _RIBBON_WIDTH * (ends - link_ends)
    is_loop = np.all(links[:, 0] == links[:, 3], axis=1)
    controls = np.where(is_loop[:, None, None], straight[:, 1:3], controls)
    return np.concatenate([ends[:, :1], controls, ends[:, 1:]], axis=1)


def _points_on_rings(graph: Skeleton, plan: QuotientPlan, phase: float) -> Array:
    """Return each node's position on the ring of its orbit."""
    orbit_of_node, _ = permutations.places(graph.orbits)
    angles = phase + 2 * np.pi * graph.seams.places / graph.matrix.l
    return np.asarray(plan.centres[orbit_of_node] + ring_radius(plan) * on_circle(angles))


def best_ring_phase(study: Study, graph: Skeleton) -> RingPhase:
    """Return the turn of the rings that keeps edges furthest from other vertices."""
    plan = study.get(quotient_plan, graph)
    if len(plan.centres) > _FEW_RINGS or len(graph.ends) > _MAX_EDGES_TO_TURN_FOR:
        return RingPhase(0, np.inf)
    is_end_of_edge = (graph.ends == np.arange(graph.size)[:, None, None]).any(axis=2)

    def measured(angle: float) -> RingPhase:
        points = _points_on_rings(graph, plan, angle)
        curves = edge_curves(graph, plan, points[graph.ends], np.arange(len(graph.ends)))
        to_segments = distances_to_segments(points, as_segments(curves, _SEGMENTS_PER_EDGE))
        to_edges = to_segments.reshape(graph.size, -1, _SEGMENTS_PER_EDGE).min(axis=2)
        return RingPhase(angle, round(float(to_edges[~is_end_of_edge].min(initial=np.inf)), 6))

    angles = np.linspace(0, 2 * np.pi / graph.matrix.l, _PHASES_TRIED, endpoint=False)
    return max(map(measured, angles.tolist()), key=lambda phase: phase.clearance)


def rings_layout(study: Study, graph: Skeleton) -> Drawing:
    """Return the whole graph, with each orbit as a ring where its node of the quotient would be."""
    plan = study.get(quotient_plan, graph)
    phase = study.get(best_ring_phase, graph)
    ring_count, l = graph.orbits.shape
    radius = ring_radius(plan)
    points = _points_on_rings(graph, plan, phase.angle)
    largest = min(_VERTEX_PER_GAP * spacing(points), _VERTEX_PER_RADIUS * radius, MAX_NODE_DIAMETER)
    diameter = np.clip(_VERTEX_PER_CLEARANCE * phase.clearance, _MOST_SHRINKING * largest, largest)

    guides: list[Layer] = [
        Marks(
            "rings",
            plan.centres,
            Size(2 * radius, least=0, most=UNLIMITED_PIXELS),
            # Among many rings, the ribbons pass behind each ring to reach its far side.
            fill="background" if ring_count > _FEW_RINGS else None,
            outline=hues.node_orbit_hues(study, graph),
            thickness=0.02,
            ids=-1 - np.arange(ring_count),
        )
    ]
    is_seam = graph.seams.shifts != 0
    tagged = bool(is_seam.sum() <= _MAX_TAGGED_SEAMS_OF_RINGS)
    if tagged:
        guides += seams.seam_tags(graph, plan.curves, radius, loops=False)

    colour: Colour
    keys: list[Key] = []
    if graph.components > 1:
        colour = hue(graph.component_of[graph.ends[:, 0]] / graph.components, LINE_TONE)
        remark = (
            f"The graph is {graph.components:,} separate pieces, each with edges of its own colour."
        )
    else:
        colour = seams.seam_shades(np.repeat(is_seam, l), tagged=tagged)
        remark = seams.seam_sentence(graph, tagged=tagged)
        if is_seam.any():
            keys.append(seams.TAGGED_KEY if tagged else seams.UNTAGGED_KEY)

    edges = np.arange(len(graph.ends))
    return Drawing(
        nodes=Spots(np.arange(graph.size), points),
        edges=edges,
        lines=edge_curves(graph, plan, points[graph.ends], edges),
        diameter=float(diameter),
        bounds=_bounds(plan),
        caption=f"Each orbit is a ring. {remark}",
        mark_shares=staggered_shares(graph),
        colour=colour,
        guides=guides,
        keys=keys,
        tags=Spots(np.arange(ring_count), plan.centres),
        tag_size=min(_TAG_PER_RADIUS * radius, _MAX_TAG_SIZE),
    )


def quotient_layout(study: Study, graph: Skeleton) -> Drawing:
    """Return the quotient, as a drawing of the first node and the first edge of each orbit."""
    plan = study.get(quotient_plan, graph)
    diameter = min(
        _NODE_PER_GAP * spacing(plan.centres),
        _NODE_PER_CLEARANCE * plan.clearance,
        _MAX_QUOTIENT_NODE,
    )
    links, _ = graph.folded_links
    curves = _with_loops_opened(plan.curves, links, diameter)
    is_seam = graph.seams.shifts != 0
    tagged = bool(is_seam.sum() <= seams.MAX_TAGGED_SEAMS)
    return Drawing(
        nodes=Spots(graph.orbits[:, 0], plan.centres),
        edges=np.arange(len(links)) * graph.matrix.l,
        lines=curves,
        diameter=diameter,
        bounds=_bounds(plan._replace(curves=curves)),
        caption=f"One node for each orbit. {seams.seam_sentence(graph, tagged=tagged)}",
        mark_shares=_LINK_MARK_SHARE,
        colour=seams.seam_shades(is_seam, tagged=True) if tagged else None,
        guides=seams.seam_tags(graph, curves, diameter / 2, loops=True),
        keys=[seams.TAGGED_KEY] if tagged and is_seam.any() else [],
    )


def _with_loops_opened(curves: Array, links: Array, node_diameter: float) -> Array:
    """Return the curves with each loop drawn out as a petal. A node's first faces outwards."""
    is_loop = links[:, 0] == links[:, 1]
    rank, count = parallel_ranks(links)
    outwards = np.arctan2(*curves[is_loop, 0].T)
    facing = outwards + 2 * np.pi * rank[is_loop] / count[is_loop]
    sides = on_circle(facing[:, None] + (-_LOOP_HALF_ANGLE, _LOOP_HALF_ANGLE))
    opened = curves.copy()
    opened[is_loop, 1:3] += _LOOP_REACH * node_diameter * sides
    return opened
