"""Each orbit on an arc of one circle, with each orbit of edges drawn as a bundle."""

import numpy as np

from core.graphs.skeleton import Skeleton
from explorer.analysis.study import Study
from explorer.scenes.geometry import arcs, lengths, on_circle, shortest_turn, square_bounds
from explorer.scenes.places import Spots
from explorer.scenes.scene import Array, Lines, Size
from explorer.views import hues
from explorer.views.layouts.drawing import Drawing, parallel_ranks, staggered_shares
from explorer.views.layouts.orbit_order import circular_orbit_order

_ARC_FILL = 0.84  # how much of its share of the circle an orbit takes
_DIAMETER_PER_STEP = 0.95
_MAX_DIAMETER = 0.16

# A bundle dips towards the middle by a least amount, more as a power of how far round it goes, and
# more again for each bundle that has the same ends.
_LEAST_DIP = 0.3
_FURTHER_DIP = 0.45
_DIP_POWER = 0.7
_DIP_PER_PARALLEL = 0.1
_MAX_DIP = 0.95

_BAND_RADIUS = 1.035  # and half a node
_BAND_WIDTH = Size(0.028, 2, 9)
_CURVES_PER_BAND = 3
_MARGIN = 0.04

_MAX_TAGS_IN_ONE_ROW = 72  # with more orbits, their numbers alternate between two circles
_MAX_TAG_SIZE = 0.085
_TAG_PER_STEP = 0.62
_TAG_GAP = 0.03
_TAG_ROW_DEPTH = 1.5  # in tags' sizes
_SECOND_ROW_SHIFT = np.array([1.5, 0.9])  # further at the sides, since numbers are wide


def orbit_angles(study: Study, graph: Skeleton) -> Array:
    """Return the angle of the middle of each orbit's arc."""
    order = study.get(circular_orbit_order, graph)
    return np.asarray(2 * np.pi * np.argsort(order) / len(order))


def bundle_controls(angles: Array, links: Array) -> Array:
    """Return the two inner control points of each link between orbits at some angles."""
    end_angles = angles[links]
    apart = np.abs(shortest_turn(end_angles[:, 1] - end_angles[:, 0]))
    rank, _ = parallel_ranks(links)
    dip = _LEAST_DIP + _FURTHER_DIP * (apart / np.pi) ** _DIP_POWER + _DIP_PER_PARALLEL * rank
    return np.asarray(on_circle(end_angles) * (1 - dip.clip(max=_MAX_DIP))[:, None, None])


def wheel_layout(study: Study, graph: Skeleton) -> Drawing:
    """Return the whole graph round one circle, with a coloured band and a number for each orbit."""
    orbit_count, l = graph.orbits.shape
    middles = orbit_angles(study, graph)
    arc_angle = _ARC_FILL * 2 * np.pi / orbit_count
    node_angles = np.empty(graph.size)
    node_angles[graph.orbits] = middles[:, None] + arc_angle * ((np.arange(l) + 0.5) / l - 0.5)
    points = on_circle(node_angles)
    diameter = min(_DIAMETER_PER_STEP * arc_angle / l, _MAX_DIAMETER)

    band_radius = _BAND_RADIUS + diameter / 2
    cuts = middles[:, None] + arc_angle * np.linspace(-0.5, 0.5, _CURVES_PER_BAND + 1)
    bands = arcs(cuts[:, :-1], cuts[:, 1:], band_radius).reshape(-1, 4, 2)
    band_hues = np.repeat(hues.node_orbit_hues(study, graph), _CURVES_PER_BAND)

    rows = 1 if orbit_count <= _MAX_TAGS_IN_ONE_ROW else 2
    fitting_size = _TAG_PER_STEP * rows * 2 * np.pi * band_radius / orbit_count
    tag_size = min(_MAX_TAG_SIZE / rows**0.5, fitting_size)
    row_of_tag = np.argsort(study.get(circular_orbit_order, graph)) % rows
    first_row_radius = band_radius + _TAG_GAP + _TAG_ROW_DEPTH / 2 * tag_size
    tag_radii = first_row_radius + row_of_tag[:, None] * tag_size * _SECOND_ROW_SHIFT

    node_noun = "vertices" if graph.matrix.is_graph else "rows or columns of I"
    edge_noun = "edges" if graph.matrix.is_graph else "its ones"
    return Drawing(
        nodes=Spots(np.arange(graph.size), points),
        edges=np.arange(len(graph.ends)),
        lines=_bundled_edges(graph, points, middles),
        diameter=diameter,
        bounds=square_bounds(band_radius + _MARGIN + _TAG_ROW_DEPTH * rows * tag_size),
        caption=(
            f"Each arc is an orbit of {l} {node_noun}, and each bundle an orbit of {edge_noun}."
        ),
        mark_shares=staggered_shares(graph),
        guides=[Lines("orbit-arcs", bands, _BAND_WIDTH, band_hues)],
        tags=Spots(np.arange(orbit_count), tag_radii * on_circle(middles)),
        tag_size=tag_size,
        outermost=True,
    )


def _bundled_edges(graph: Skeleton, points: Array, middles: Array) -> Array:
    """Return a curve for each edge. Those of one orbit share control points, as a bundle."""
    l = graph.matrix.l
    links, _ = graph.folded_links
    ends = points[graph.ends]
    shared_controls = np.repeat(bundle_controls(middles, links), l, axis=0)
    # An edge within one arc dips as deep, but straight in from its own ends.
    own_controls = ends * lengths(shared_controls)[..., None]
    is_within_arc = np.repeat(links[:, 0] == links[:, 1], l)
    controls = np.where(is_within_arc[:, None, None], own_controls, shared_controls)
    return np.concatenate([ends[:, :1], controls, ends[:, 1:]], axis=1)
