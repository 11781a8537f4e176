"""Each orbit on an arc of one circle, with each orbit of edges drawn as a bundle."""

import numpy as np

from explorer.analysis.study import Study
from explorer.scenes.picture import Spots
from explorer.scenes.scene import (
    Array,
    Lines,
    Size,
    arcs,
    on_circle,
)
from explorer.views import hues
from explorer.views.layouts.drawing import (
    Drawing,
    ranks,
    square,
    staggered,
)
from explorer.views.layouts.orbit_order import round_a_table

FILL = 0.84  # of its share of the circle that an orbit takes
ONE_ROW = 72  # with more orbits, their numbers alternate between two circles


def bundled(middles: Array, pairs: Array) -> Array:
    """For links between some angles, the two points inside the circle through which each leans."""
    apart = np.abs(np.angle(np.exp(1j * np.diff(middles[pairs])[:, 0])))
    depth = 0.3 + 0.45 * (apart / np.pi) ** 0.7 + 0.1 * ranks(pairs)[0]
    return np.asarray(on_circle(middles[pairs]) * (1 - depth.clip(max=0.95))[:, None, None])


def angles(study: Study) -> Array:
    order = study.get(round_a_table)
    return np.asarray(2 * np.pi * np.argsort(order) / len(order))


def wheel(study: Study) -> Drawing:
    graph = study.skeleton
    assert graph
    (count, l), middles, (joined, _) = graph.orbits.shape, angles(study), graph.folded_links
    width = FILL * 2 * np.pi / count
    angle = np.empty(graph.size)
    angle[graph.orbits] = middles[:, None] + width * ((np.arange(l) + 0.5) / l - 0.5)
    points, diameter = on_circle(angle), min(0.95 * width / l, 0.16)

    ends = points[graph.ends]
    leaning = np.repeat(bundled(middles, joined), l, axis=0)
    inside_one = np.repeat(joined[:, 0] == joined[:, 1], l)[:, None, None]
    inner = np.where(inside_one, ends * np.hypot(*leaning.T).T[..., None], leaning)

    rim = 1.035 + diameter / 2
    cuts = middles[:, None] + width * np.linspace(-0.5, 0.5, 4)
    bands = arcs(cuts[:, :-1], cuts[:, 1:], rim).reshape(-1, 4, 2)
    rows = 1 if count <= ONE_ROW else 2
    tag_size = min(0.085 / rows**0.5, 0.62 * rows * 2 * np.pi * rim / count)
    outer = (np.argsort(study.get(round_a_table)) % rows)[:, None] * tag_size * np.array([1.5, 0.9])
    nouns = ("vertices", "edges") if graph.matrix.is_graph else ("rows or columns of I", "its ones")
    return Drawing(
        nodes=Spots(np.arange(graph.size), points),
        links=np.arange(len(graph.ends)),
        lines=np.concatenate([ends[:, :1], inner, ends[:, 1:]], axis=1),
        diameter=diameter,
        bounds=square(rim + 0.04 + 1.5 * rows * tag_size),
        caption=f"Each arc is an orbit of {l} {nouns[0]}, and each bundle an orbit of {nouns[1]}.",
        shares=staggered(graph),
        layers=[Lines("orbit-arcs", bands, Size(0.028, 2, 9), np.repeat(hues.of_nodes(study), 3))],
        tags=Spots(np.arange(count), (rim + 0.03 + 0.75 * tag_size + outer) * on_circle(middles)),
        tag_size=tag_size,
        outermost=True,
    )
