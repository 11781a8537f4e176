"""The quotient graph, and the whole graph as a ring over each of its nodes."""

import numpy as np

from core.algebra import permutations
from core.errors import counted
from core.graphs.skeleton import Skeleton
from explorer.analysis.study import Study
from explorer.model.spellings import Window
from explorer.scenes.picture import Spots
from explorer.scenes.scene import (
    Array,
    Colour,
    Key,
    Labels,
    Layer,
    Marks,
    Shades,
    Size,
    along,
    arrowheads,
    curved,
    gaps_to,
    hue,
    on_circle,
    straightened,
)
from explorer.views import hues
from explorer.views.layouts.drawing import (
    Drawing,
    ranks,
    spacing,
    staggered,
)
from explorer.views.layouts.quotient_layout import Tidy, tidy

FEW = 6
MAX_TAGGED_SEAMS = 40
TAG_SHARES = (0.5, 0.44, 0.56, 0.38, 0.62, 0.32, 0.68, 0.26)
SEAM_KEY = Key("seam (with its shift)", "line", "ink")


def ring_radius(plan: Tidy) -> float:
    """Small enough that a ribbon passes a ring with its vertices on."""
    return (
        0.8 if len(plan.centres) == 1 else min(0.27 * spacing(plan.centres), plan.clearance / 1.75)
    )


def bounds(plan: Tidy) -> Window:
    """The same for the rings and the quotient, so that one folds onto the other in place."""
    margin = ring_radius(plan) + min(0.6 * ring_radius(plan), 0.3) + 0.02
    points = np.concatenate([plan.centres, along(plan.curves, np.linspace(0, 1, 7)).reshape(-1, 2)])
    (left, bottom), (right, top) = points.min(axis=0) - margin, points.max(axis=0) + margin
    return left, bottom, right, top


def strands(graph: Skeleton, plan: Tidy, ends: Array, links: Array) -> Array:
    """Curves between some ends, each following its orbit's link. Among many rings they are
    gathered into ribbons, to pass between them."""
    guide = plan.curves[links // graph.matrix.l]
    inner = guide[:, 1:3] + 0.1 * (ends - guide[:, ::3])
    if len(plan.centres) <= FEW:
        inner = (curved(ends) + guide - curved(guide[:, ::3]))[:, 1:3]
    loop = np.all(guide[:, 0] == guide[:, 3], axis=1)[:, None, None]
    inner = np.where(loop, curved(ends)[:, 1:3], inner)
    return np.concatenate([ends[:, :1], inner, ends[:, 1:]], axis=1)


def _on_rings(graph: Skeleton, plan: Tidy, phase: float) -> Array:
    angles = phase + 2 * np.pi * graph.seams.places / graph.matrix.l
    return np.asarray(
        plan.centres[permutations.places(graph.orbits)[0]] + ring_radius(plan) * on_circle(angles)
    )


def best_phase(study: Study) -> tuple[float, float]:
    """The turn of all the rings that keeps edges furthest from other vertices, and how far."""
    graph, plan = study.skeleton, study.get(tidy)
    assert graph
    if len(plan.centres) > FEW or len(graph.ends) > 200:
        return 0, np.inf
    joined = (graph.ends[:, None] == np.arange(graph.size)[:, None]).any(axis=2)

    def clearance(phase: float) -> float:
        points = _on_rings(graph, plan, phase)
        lines = strands(graph, plan, points[graph.ends], np.arange(len(graph.ends)))
        gaps = gaps_to(points, straightened(lines, 4)).reshape(graph.size, -1, 4).min(axis=2)
        return round(float(gaps[~joined.T].min(initial=np.inf)), 6)

    phase = max(
        np.linspace(0, 2 * np.pi / graph.matrix.l, 24, endpoint=False).tolist(), key=clearance
    )
    return phase, clearance(phase)


def rings(study: Study) -> Drawing:
    graph, plan, (phase, clearance) = study.skeleton, study.get(tidy), study.get(best_phase)
    assert graph
    (count, l), radius, points = (
        graph.orbits.shape,
        ring_radius(plan),
        _on_rings(graph, plan, phase),
    )
    links, diameter = np.arange(len(graph.ends)), min(0.8 * spacing(points), 0.62 * radius, 0.2)
    diameter = float(np.clip(1.8 * clearance, 0.6 * diameter, diameter))
    # Among many rings, the ribbons pass behind each ring to reach its far side.
    fill, size = "background" if count > FEW else None, Size(2 * radius, 0, 1e5)
    outlines = Marks(
        "rings",
        plan.centres,
        size,
        fill=fill,
        outline=hues.of_nodes(study),
        thickness=0.02,
        ids=-1 - np.arange(count),
    )
    seam = np.repeat(graph.seams.shifts != 0, l)
    tagged = seam.sum() <= 2 * FEW * l
    colour = _seam_colours(seam, 0.62 if tagged else 0.42)
    keys = [SEAM_KEY if tagged else Key("seam", "line", "muted")] if seam.any() else []
    caption = f"Each orbit is a ring. {_about_seams(graph, tagged=tagged)}"
    if graph.components > 1:
        colour = hue(graph.component_of[graph.ends[:, 0]] / graph.components, 3)
        caption = (
            f"Each orbit is a ring. The graph is {graph.components:,} separate pieces, each"
            " with edges of its own colour."
        )
        keys = []
    return Drawing(
        nodes=Spots(np.arange(graph.size), points),
        links=links,
        lines=strands(graph, plan, points[graph.ends], links),
        diameter=diameter,
        bounds=bounds(plan),
        caption=caption,
        shares=staggered(graph),
        colour=colour,
        layers=[outlines, *(_seam_tags(graph, plan.curves, radius, loops=False) if tagged else [])],
        keys=keys,
        tags=Spots(np.arange(count), plan.centres),
        tag_size=min(0.75 * radius, 0.12),
    )


def quotient(study: Study) -> Drawing:
    graph, plan = study.skeleton, study.get(tidy)
    assert graph
    diameter = min(0.45 * spacing(plan.centres), 1.6 * plan.clearance, 0.3)
    joined, curves = graph.folded_links[0], plan.curves.copy()
    loop, (rank, count) = joined[:, 0] == joined[:, 1], ranks(joined)
    facing = np.arctan2(*curves[loop, 0].T) + 2 * np.pi * rank[loop] / count[loop]
    curves[loop, 1:3] += 2.2 * diameter * on_circle(facing[:, None] + (-0.6, 0.6))
    seam = graph.seams.shifts != 0
    return Drawing(
        nodes=Spots(graph.orbits[:, 0], plan.centres),
        links=np.arange(len(joined)) * graph.matrix.l,
        lines=curves,
        diameter=diameter,
        bounds=bounds(plan._replace(curves=curves)),
        caption=(
            f"One node for each orbit. {_about_seams(graph, tagged=seam.sum() <= MAX_TAGGED_SEAMS)}"
        ),
        shares=0.35,
        colour=_seam_colours(seam) if seam.sum() <= MAX_TAGGED_SEAMS else None,
        layers=_seam_tags(graph, curves, diameter / 2, loops=True),
        keys=[SEAM_KEY] if 0 < seam.sum() <= MAX_TAGGED_SEAMS else [],
    )


def _seam_colours(seam: Array, strength: float = 0.62) -> Colour:
    return Shades(np.where(seam, strength, 0.17), "ink")


def _about_seams(graph: Skeleton, *, tagged: bool) -> str:
    seams = np.count_nonzero(graph.seams.shifts)
    if not seams:
        return "There is no seam: every link keeps its place round the orbits."
    meaning = "+s moves s places" if tagged else "they lead to another place"
    verb = "is a seam" if seams == 1 else "are seams"
    return f"Of {counted(len(graph.links), 'link')}, {seams:,} {verb}: {meaning} round the orbit."


def _seam_tags(graph: Skeleton, curves: Array, radius: float, *, loops: bool) -> list[Layer]:
    """Each seam's shift, and an arrow the way in which it is counted."""
    shifts = graph.seams.shifts
    seam = (shifts != 0) & (loops | np.any(curves[:, 0] != curves[:, 3], axis=1))
    if not 0 < seam.sum() <= MAX_TAGGED_SEAMS:
        return []
    forward = np.where((shifts < 0)[:, None, None], curves[:, ::-1], curves)[seam]
    size = min(0.62 * radius, 0.085)
    taken, shares = curves[:, ::3].reshape(-1, 2), []
    for options in along(forward, TAG_SHARES):
        room = np.hypot(*(options[:, None] - taken).T).min(axis=0).clip(max=radius + 2 * size)
        shares.append(TAG_SHARES[int(room.round(6).argmax())])
        taken = np.vstack([taken, options[room.round(6).argmax()]])
    places = taken[-len(forward) :]
    ahead = np.array(
        [
            along(curve[None], [share + 0.01])[0, 0]
            for curve, share in zip(forward, shares, strict=True)
        ]
    )
    way = (ahead - places) / np.hypot(*(ahead - places).T)[:, None]
    text, ids = [f"+{abs(shift)}" for shift in shifts[seam].tolist()], -1 - np.flatnonzero(seam)
    return [
        arrowheads("seam-arrows", places + 1.75 * size * way, way, size, "ink"),
        Marks(
            "seam-tags",
            places,
            Size(1.9 * size, 0, 27),
            fill="background",
            outline="line",
            thickness=0.03,
            ids=ids,
        ),
        Labels(
            "shifts",
            places,
            text,
            Size(1.05 * size, 6, 15),
            "ink",
            bold=True,
            optional=True,
            ids=ids,
        ),
    ]
