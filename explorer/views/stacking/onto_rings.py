"""A graph times an l-cycle has a ring at each vertex. Its l sheets turn into line, and stack."""

import math
from dataclasses import replace

import numpy as np

from core.algebra import permutations
from core.graphs.cayley import as_cayley
from explorer.analysis.study import Study
from explorer.model.spellings import Window
from explorer.model.state import State
from explorer.scenes.picture import (
    Picture,
    Spots,
)
from explorer.scenes.scene import (
    Array,
    Layer,
    Lines,
    Marks,
    Shades,
    Size,
    circles,
    on_circle,
    pixels,
)
from explorer.views import graph, graph_picture, hues
from explorer.views.layouts import rings
from explorer.views.layouts.drawing import Drawing, circle
from explorer.views.layouts.quotient_layout import tidy
from explorer.views.stacking.shared import PIP_KEY, SLID, band, blend, factor_titles, pips, window


def picture(study: Study, fold: float) -> Picture:
    skeleton, plan, end = study.skeleton, study.get(tidy), study.get(rings.rings)
    assert skeleton
    l, radius = skeleton.matrix.l, rings.ring_radius(plan)
    orbit, step = permutations.places(skeleton.orbits)
    # A sheet holds one vertex of each orbit. Only a seam leads from one sheet to another.
    sheet, t = skeleton.seams.places, np.arange(l)
    angle = (
        study.get(rings.best_phase)[0] + 2 * np.pi * (t + min(1, fold / SLID) * sheet[:, None]) / l
    )
    within = plan.centres[orbit, None] + radius * on_circle(angle)
    corners = blend(fold, (SLID, 1), [_sheets(l, end.bounds), np.zeros((l, 2))])
    points = within + corners[sheet, None]
    images = skeleton.orbits[orbit[:, None], (step[:, None] + t) % l]

    link = np.repeat(np.arange(len(skeleton.ends)), l)
    lines = rings.strands(
        skeleton, plan, within[skeleton.ends].swapaxes(1, 2).reshape(-1, 2, 2), link
    )
    homes = corners[sheet[skeleton.ends[link]]]
    lines += np.repeat(homes, 2, axis=1)
    between_sheets = np.repeat(skeleton.seams.shifts != 0, l * l)
    strength = 0.5 if between_sheets.sum() < 100 else 0.05
    bounds, centres, size = band(
        window(end.bounds + np.concatenate([corners.min(axis=0), corners.max(axis=0)])), fold
    )
    outlines = circles(plan.centres[orbit] + corners[sheet], radius)
    links = link // l * l + (link + np.tile(t, len(skeleton.ends))) % l
    drawn = graph_picture.picture(
        study,
        Drawing(
            nodes=Spots(images.ravel(), points.reshape(-1, 2)),
            links=links,
            shares=np.asarray(end.shares)[links],
            lines=lines,
            diameter=end.diameter,
            bounds=bounds,
            caption=(
                f"The product has a ring of {l} at each vertex, and holds each qubit {l} times."
                if fold < SLID / 2
                else (
                    f"With their rings turned into line, the {l} sheets are alike, and stack"
                    " into one."
                )
            ),
            colour=Shades(np.where(between_sheets, strength, 0.26), "ink"),
            layers=[
                Lines(
                    "rings",
                    outlines,
                    Size(0.1 * end.diameter, 0.8, 2.5),
                    np.repeat(hues.of_nodes(study)[orbit], 4),
                    ids=(4 * orbit[:, None] + np.arange(4)).ravel(),
                ),
                *(_factors(study, centres, size) if fold <= SLID else []),
            ],
            keys=[PIP_KEY],
        ),
    )
    return replace(drawn, overlay=[pips(points[sheet[images] == 0], end.diameter)])


def _sheets(count: int, bounds: Window) -> Array:
    """Their corners, in rows, with the last row centred."""
    pitch = 1.06 * (np.array(bounds[2:]) - bounds[:2])
    columns = min(
        range(1, count + 1), key=lambda c: max(0.85 * c * pitch[0], math.ceil(count / c) * pitch[1])
    )
    row, column = np.divmod(np.arange(count), columns)
    across = column - (np.minimum(columns, count - row * columns) - 1) / 2
    return np.asarray(np.column_stack([across, row.max() / 2 - row]) * pitch)


def _factors(study: Study, centres: Array, radius: float) -> list[Layer]:
    assert study.skeleton
    whole = study.get(graph.WHOLE[graph.LAYOUT.chosen(study, State(study.recipe))])
    l, matrix = study.skeleton.matrix.l, study.skeleton.matrix
    nodes = [centres[0] + radius * whole.nodes.points, centres[1] + 0.8 * radius * circle(l)]
    name = f"graph of {matrix.title}" if as_cayley(matrix) else "graph of I"
    return [
        Lines("factor-edges", centres[0] + radius * whole.lines, pixels(0.5), "line"),
        Lines("factor-loops", circles(centres[1:], 0.8 * radius), pixels(1.2), "line"),
        Marks("factor-nodes", nodes[0], Size(radius * whole.diameter, 1.5, 12), fill="muted"),
        Marks("cycle-nodes", nodes[1], Size(radius * min(0.25, 3 / l), 2, 12), fill="muted"),
        *factor_titles(centres, radius, [name, f"{l}-cycle"]),
    ]
