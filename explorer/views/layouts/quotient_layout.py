"""A drawing of the quotient graph in which no link runs through a node that it does not join."""

import itertools
from typing import NamedTuple

import networkx as nx
import numpy as np
from scipy.spatial import KDTree

from explorer.analysis.study import Study
from explorer.scenes.scene import (
    Array,
    along,
    curved,
    on_circle,
)
from explorer.views.layouts import orbit_order, wheel
from explorer.views.layouts.drawing import (
    GOLDEN_ANGLE,
    circle,
    normals,
    side_by_side,
    spacing,
)

MAX_SPREAD = (50, 130)  # nodes and links; beyond these, the nodes go round a circle
BENDS = np.array(
    list(itertools.product((0, 0.25, -0.25, 0.5, -0.5, 0.8, -0.8, 1.2, -1.2), repeat=2))
)


class Tidy(NamedTuple):
    centres: Array
    curves: Array
    """One for each link. A loop's is a single point."""
    clearance: float
    """The least distance from a link to the centre of a node that it does not join."""


def tidy(study: Study) -> Tidy:
    graph = study.skeleton
    assert graph
    pairs = graph.folded_links[0]
    if len(graph.orbits) > MAX_SPREAD[0] or len(pairs) > MAX_SPREAD[1]:
        middles = wheel.angles(study)
        centres = on_circle(middles)
        ends = centres[pairs]
        curves = np.concatenate([ends[:, :1], wheel.bundled(middles, pairs), ends[:, 1:]], axis=1)
        curves = np.where((pairs[:, 0] == pairs[:, 1])[:, None, None], ends[:, :1], curves)
    else:
        centres = _centres(study)
        curves = _routed(centres, pairs)
    return Tidy(centres, curves, _clearance(centres, pairs, curves))


def _centres(study: Study) -> Array:
    graph = study.skeleton
    assert graph
    quotient, order = graph.quotient(), study.get(orbit_order.round_a_table)
    pieces = sorted(nx.connected_components(quotient), key=min)
    middles, radius = side_by_side(len(pieces))
    centres = np.empty((len(order), 2))
    for piece, middle in zip(pieces, middles, strict=True):
        table = order[np.isin(order, list(piece))][None]
        if len(piece) <= 7 or all(quotient.degree(node) <= 2 for node in piece):
            seats = (
                circle(len(piece))
                if len(piece) > 2
                else np.array([(-1, 0), (1, 0)])[: len(piece)] * (len(piece) - 1)
            )
        else:
            table = orbit_order.sectors(graph) if len(pieces) == 1 else table
            seats = _even_seats(*table.shape)
            pairs = graph.folded_links[0]
            table = orbit_order.seated(table, pairs[np.isin(pairs[:, 0], table)], seats)
        centres[table.ravel()] = middle + radius * seats.reshape(-1, 2)
    return centres


def _even_seats(sectors: int, each: int) -> Array:
    """Points spread over the unit disc, with one sector's turned into all the others."""
    turns = np.exp(-2j * np.pi * np.arange(sectors) / sectors)[:, None]
    first = np.sqrt((np.arange(each) + 0.5) / each) * np.exp(
        1j * GOLDEN_ANGLE * np.arange(each) / sectors
    )
    gap = 2 / np.sqrt(sectors * each)
    for _ in range(120):
        apart = first[:, None] - (turns * first).ravel()
        push = (apart / np.abs(apart).clip(1e-9) * (gap * 1.05 - np.abs(apart)).clip(0)).sum(axis=1)
        first += 0.25 * push
        first /= np.abs(first).clip(1)
    seats = (turns * first).round(6)
    return np.stack([seats.real, seats.imag], axis=-1)


def _routed(centres: Array, pairs: Array) -> Array:
    """Bend each link as little as takes it clear of other nodes, and of the links beside it."""
    gap, curves = spacing(centres), curved(centres[pairs])
    for link, (a, b) in enumerate(pairs.tolist()):
        if a == b:
            continue
        options = np.repeat(curves[[link]], len(BENDS), axis=0)
        options[:, 1:3] += gap * BENDS[..., None] * normals(curves[[link]])
        points = along(options, np.linspace(0, 1, 31))
        others = np.vstack([np.delete(centres, (a, b), axis=0), (9, 9)])
        clear = KDTree(others).query(points)[0].min(axis=1)
        twins = along(curves[:link][np.isin(pairs[:link], (a, b)).all(axis=1)], [0.5])[:, 0]
        room = np.hypot(*(points[:, 15, None] - twins).T).min(axis=0, initial=np.inf)
        score = clear.clip(max=0.45 * gap) + 0.5 * room.clip(max=0.18 * gap)
        score -= 0.025 * gap * np.abs(BENDS).sum(axis=1)
        curves[link] = options[score.round(6).argmax()]
    return curves


def _clearance(centres: Array, pairs: Array, curves: Array) -> float:
    if len(centres) < 3 or not len(pairs):
        return np.inf
    gaps, nodes = KDTree(centres).query(along(curves, np.linspace(0, 1, 60)), 3)
    joined = (nodes[..., None] == pairs[:, None, None]).any(axis=3)
    return float(gaps[~joined].min())
