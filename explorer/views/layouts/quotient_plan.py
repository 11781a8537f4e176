"""Place the quotient graph so that no link runs through a node that it does not join."""

import itertools
from typing import NamedTuple

import networkx as nx
import numpy as np
from scipy.spatial import KDTree

from core.graphs.skeleton import Skeleton
from explorer.analysis.study import Study
from explorer.scenes.clear_spots import choose_clear_spots, clearance
from explorer.scenes.geometry import as_curves, as_points, on_circle, points_along
from explorer.scenes.scene import Array
from explorer.views.layouts import orbit_order, wheel
from explorer.views.layouts.drawing import (
    GOLDEN_ANGLE,
    ring_of_points,
    room_for_pieces,
    spacing,
    unit_normals,
)

# With more nodes or links than these, the nodes go round a circle.
_MAX_SPREAD_NODES = 50
_MAX_SPREAD_LINKS = 130
_MAX_NODES_IN_SMALL_PIECE = 7  # which goes round a circle too

_SPREADING_ROUNDS = 120
_SPREADING_RANGE = 1.05  # times the gap that evenly spread points would have
_SPREADING_STEP = 0.25

# How far a link's two inner control points may move aside. These, and the two distances that are
# enough, are in multiples of the gap between nodes.
_BEND_SIZES = (0, 0.25, -0.25, 0.5, -0.5, 0.8, -0.8, 1.2, -1.2)
_BENDS = np.array(list(itertools.product(_BEND_SIZES, repeat=2)))
_ENOUGH_FROM_NODES = 0.45
_ENOUGH_FROM_PARALLELS = 0.18
_WEIGHT_OF_PARALLELS = 0.5
_COST_OF_BENDING = 0.025
_PROBES_WHEN_BENDING = 31
_PROBES_WHEN_MEASURING = 60


class QuotientPlan(NamedTuple):
    """Where the quotient's nodes and links go. The rings and the quotient both follow it."""

    centres: Array
    curves: Array
    """One for each link. A loop's is a single point."""
    clearance: float
    """The least distance from a link to the centre of a node that it does not join."""


def quotient_plan(study: Study, graph: Skeleton) -> QuotientPlan:
    """Return a place for each orbit, and a curve for each link."""
    links, _ = graph.folded_links
    if len(graph.orbits) > _MAX_SPREAD_NODES or len(links) > _MAX_SPREAD_LINKS:
        angles = wheel.orbit_angles(study, graph)
        centres = on_circle(angles)
        ends = centres[links]
        inner = wheel.bundle_controls(angles, links)
        curves = np.concatenate([ends[:, :1], inner, ends[:, 1:]], axis=1)
        is_loop = links[:, 0] == links[:, 1]
        curves = np.where(is_loop[:, None, None], ends[:, :1], curves)
    else:
        centres = _spread_centres(study, graph)
        curves = _bent_links(centres, links)
    return QuotientPlan(centres, curves, _least_clearance(centres, links, curves))


def _spread_centres(study: Study, graph: Skeleton) -> Array:
    """Return a place for each orbit, with each connected piece of the quotient in its own disc."""
    quotient = graph.quotient()
    links, _ = graph.folded_links
    order = study.get(orbit_order.circular_orbit_order, graph)
    pieces = sorted(nx.connected_components(quotient), key=min)
    piece_centres, radius = room_for_pieces(len(pieces))
    centres = np.empty((len(order), 2))
    for piece, piece_centre in zip(pieces, piece_centres, strict=True):
        table = order[np.isin(order, list(piece))][None]
        is_path_or_cycle = all(quotient.degree(node) <= 2 for node in piece)
        if len(piece) == 1:
            positions = np.zeros((1, 2))
        elif len(piece) == 2:
            positions = np.array([(-1, 0), (1, 0)])
        elif len(piece) <= _MAX_NODES_IN_SMALL_PIECE or is_path_or_cycle:
            positions = ring_of_points(len(piece))
        else:
            if len(pieces) == 1:
                table = orbit_order.sector_table(graph)
            positions = _points_filling_disc(*table.shape)
            links_of_piece = links[np.isin(links[:, 0], table)]
            table = orbit_order.arranged_for_short_links(table, links_of_piece, positions)
        centres[table.ravel()] = piece_centre + radius * positions.reshape(-1, 2)
    return centres


def _points_filling_disc(sectors: int, per_sector: int) -> Array:
    """Return points spread over the unit disc, with one sector's turned into all the others."""
    turns = np.exp(-2j * np.pi * np.arange(sectors) / sectors)[:, None]
    ranks = np.arange(per_sector)
    radii = np.sqrt((ranks + 0.5) / per_sector)
    sector = radii * np.exp(1j * GOLDEN_ANGLE * ranks / sectors)
    even_gap = 2 / np.sqrt(sectors * per_sector)
    for _ in range(_SPREADING_ROUNDS):
        apart = sector[:, None] - (turns * sector).ravel()
        overlap = (even_gap * _SPREADING_RANGE - np.abs(apart)).clip(0)
        sector += _SPREADING_STEP * (apart / np.abs(apart).clip(1e-9) * overlap).sum(axis=1)
        sector /= np.abs(sector).clip(1)
    return as_points((turns * sector).round(6))


def _bent_links(centres: Array, links: Array) -> Array:
    """Bend each link as little as takes it clear of other nodes, and of links parallel to it."""
    gap = spacing(centres)
    straight = as_curves(centres[links])
    options = np.repeat(straight[:, None], len(_BENDS), axis=1)
    options[:, :, 1:3] += gap * _BENDS[..., None] * unit_normals(straight)[:, None, None]
    cost = _COST_OF_BENDING * gap * np.abs(_BENDS).sum(axis=1)

    def score(i: int, earlier_curves: Array) -> Array:
        start, end = links[i]
        if start == end:  # a loop stays a point
            return np.asarray(-cost)
        probes = points_along(options[i], np.linspace(0, 1, _PROBES_WHEN_BENDING))
        # There are so many probes that a tree is several times quicker than `clearance`.
        other_nodes = KDTree(np.delete(centres, (start, end), axis=0))
        to_nearest_node, _ = other_nodes.query(probes)
        from_nodes = to_nearest_node.min(axis=1).clip(max=_ENOUGH_FROM_NODES * gap)
        is_parallel = np.isin(links[:i], (start, end)).all(axis=1)
        parallel_middles = points_along(earlier_curves[is_parallel], [0.5])[:, 0]
        middles = probes[:, _PROBES_WHEN_BENDING // 2]
        from_parallels = clearance(middles, parallel_middles, _ENOUGH_FROM_PARALLELS * gap)
        return np.asarray(from_nodes + _WEIGHT_OF_PARALLELS * from_parallels - cost)

    return choose_clear_spots(options, score).spots


def _least_clearance(centres: Array, links: Array, curves: Array) -> float:
    """Return the least distance from a link to a node that it does not join."""
    if len(centres) < 3 or not len(links):
        return np.inf
    probes = points_along(curves, np.linspace(0, 1, _PROBES_WHEN_MEASURING))
    distances, nodes = KDTree(centres).query(probes, 3)  # at most two of these are its own ends
    is_own_end = (nodes[..., None] == links[:, None, None]).any(axis=3)
    return float(distances[~is_own_end].min())
