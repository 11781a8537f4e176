"""The graph behind I. For a matrix that is not a graph's, the bipartite graph of I."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.spatial import distance

from core.algebra import permutations
from core.codes.tanner import TannerMatrix
from explorer.analysis.study import Study
from explorer.model.settings import Setting, one_of
from explorer.model.state import State
from explorer.scenes.picture import BLOCK_KEYS, LARGEST, ORBIT_KEY, Picture
from explorer.scenes.scene import (
    Array,
    Key,
    Labels,
    Layer,
    Lines,
    Marks,
    Size,
    on_circle,
    pixels,
    segments,
)
from explorer.views import layouts
from explorer.views.registry import register
from explorer.views.view import (
    MAX_DRAWN_QUBITS,
    NEEDS_MATRIX,
    TOO_LARGE,
    Menu,
    PictureView,
    is_large,
)

LAYOUTS = ("rings", "rotation", "shells", "quotient")
SHARES = (0.5, 0.44, 0.56, 0.38, 0.62, 0.32, 0.68, 0.26)
MAX_SPACED_EDGES = 400
CURVE = np.linspace(0, 1, 13)


@dataclass(frozen=True, eq=False, kw_only=True)
class Graph(Picture):
    tanner: TannerMatrix | None

    def focus_layers(self, qubit: int) -> list[Layer]:
        """At a vertex of a Tanner code, the column of the local code that each edge takes."""
        if self.tanner is None or qubit >= self.tanner.i.shape[0]:
            return []
        edges = self.tanner.edge_at[qubit // self.tanner.local.shape[0]] + self.tanner.i.shape[0]
        lines = self.strokes("Z", edges.tolist())
        # Each tag sits on its edge, beyond the edge's own qubit.
        places = self.qubits[qubit] + 1.6 * (self.qubits[edges] - self.qubits[qubit])
        tags = [str(column + 1) for column in range(len(edges))]
        return [
            Lines("local-edges", lines, pixels(1), "ink"),
            Marks("local-tags", places, pixels(15), fill="ink"),
            Labels("local-columns", places, tags, pixels(10), "background", bold=True),
        ]


@dataclass(frozen=True, eq=False, kw_only=True)
class Quotient(Picture):
    names: list[str]
    """By orbit."""

    def distinct(self, qubits: Any) -> Array:
        qubits = np.asarray(qubits, dtype=np.int64)
        return np.asarray(qubits[np.unique(self.orbits[qubits], return_index=True)[1]])

    def name(self, qubit: int) -> str:
        return self.names[int(self.orbits[qubit])]

    def strokes(self, pauli: Any, support: Any) -> Array:
        met = np.isin(self.orbits[self.edge_qubits], self.orbits[list(support)])
        return np.asarray(self.edges[met])


def _layouts(study: Study) -> dict[str, str]:
    if not is_large(study.original):
        return {name: name for name in LAYOUTS}
    graph = study.skeleton
    small = graph and len(graph.orbits) + len(graph.links) <= MAX_DRAWN_QUBITS
    return {"quotient": "quotient"} if small else {}


def _usual_layout(study: Study) -> str:
    assert study.skeleton
    if is_large(study.original):
        return "quotient"
    return "rotation" if study.skeleton.matrix.twist or len(study.skeleton.orbits) <= 2 else "rings"


LAYOUT = Menu(Setting("layout", one_of(LAYOUTS)), "Layout", _layouts, _usual_layout)


@register
class GraphView(PictureView):
    name, title, order = "graph", "Graph", 10
    controls = (LAYOUT,)

    def obstacle(self, study: Study) -> str:
        if study.product is None:
            return NEEDS_MATRIX
        return "" if _layouts(study) else TOO_LARGE

    def preference(self, study: Study) -> int | None:
        return None if study.code.balancing else 20

    def picture(self, study: Study, state: State) -> Picture:
        return study.original.get(picture, LAYOUT.chosen(study, state))


def centres(study: Study) -> Array:
    assert study.skeleton
    return layouts.quotient(study.skeleton)


def picture(study: Study, layout: str, fold: float = 0) -> Picture:
    graph = study.skeleton
    assert graph
    if layout == "quotient":
        return _quotient(study)
    guides: list[Layer] = []
    if layout == "rings":
        middles = study.get(centres)
        nodes = layouts.rings(graph, middles, fold)
        diameter = min(
            0.8 * layouts.spacing(layouts.rings(graph, middles)),
            0.67 * layouts.ring_radius(middles),
        )
    else:
        if layout == "shells":
            nodes, radii = layouts.shells(graph)
            circles = radii[:60, None, None] * on_circle(np.linspace(0, 2 * np.pi, 97))
            guides = [Lines("shells", segments(circles), pixels(1), "faint", opacity=0.6)]
        else:
            nodes = layouts.circle(graph.size) if graph.matrix.twist else layouts.rotation(graph)
        sparse = len(graph.ends) <= graph.size and graph.matrix.is_graph
        diameter = (0.42 if sparse else 0.62) * layouts.spacing(nodes, 0.1)
    diameter = min(diameter, 0.2)

    paths = _paths(nodes, graph.ends, diameter)
    code = study.product
    assert code
    edge_size = 0.0
    middle = np.empty((len(paths), 2))
    if graph.matrix.is_graph:
        by_orbit = paths.reshape(*graph.links.shape[:2], -1, 2)
        middle[graph.matrix.column_orbits.ravel()] = _clear_places(by_orbit, nodes, diameter)
        everything = np.concatenate([nodes, middle])
        edge_size = float(
            np.clip(0.9 * layouts.spacing(everything, 0.15), 0.4 * diameter, 0.8 * diameter)
        )
    margin = 1 + 1.1 * diameter
    shared = _shared(study, nodes, diameter, middle, edge_size)
    return Graph(
        **shared,
        bounds=(-margin, -margin, margin, margin) if layout != "rings" else _bounds(study),
        backdrop=[*guides, _links(paths, diameter), *_vertex_discs(study, nodes, diameter)],
        **_edges(study, paths, graph.matrix.column_orbits.ravel(), diameter),
        keys=[*_keys(study), ORBIT_KEY],
        tanner=code.matrix.tanner,
    )


def _bounds(study: Study) -> tuple[float, float, float, float]:
    """The same for the rings and the quotient, so that one folds onto the other in place."""
    middles = study.get(centres)
    margin = min(1.6 * layouts.ring_radius(middles), layouts.ring_radius(middles) + 0.22)
    (left, bottom), (right, top) = middles.min(axis=0) - margin, middles.max(axis=0) + margin
    return left, bottom, right, top


def _quotient(study: Study) -> Quotient:
    graph, code = study.skeleton, study.product
    assert graph and code
    middles = study.get(centres)
    diameter = min(0.42 * layouts.spacing(middles), 0.2)
    joined, shifts = graph.folded_links
    paths = _paths(middles, joined, diameter)
    nodes = middles[permutations.places(graph.orbits)[0]]
    tags = _clear_places(paths[:, None], middles, diameter)
    names = [str(orbit + 1) for orbit in range(len(code.orbits))]
    backdrop: list[Layer] = [_links(paths, diameter)]
    if len(paths) <= 400:
        backdrop.append(Lines("arrows", _arrows(paths), Size(0.05 * diameter, 0.8, 1.6), "line"))
    labels = [f"+{shift}" if shift else "0" for shift in shifts.tolist()]
    if graph.matrix.is_graph:
        names[len(code.matrix.row_orbits) :] = labels
        middle = tags[permutations.places(graph.matrix.column_orbits)[0]]
    else:
        middle = tags
        backdrop += [
            Marks("shift-backs", tags, Size(0.6 * diameter, 0, 22), fill="background"),
            Labels("shifts", tags, labels, Size(0.4 * diameter, 7.5, 13), "muted", optional=True),
        ]
    nouns = ("vertices", "edges, with its shift") if graph.matrix.is_graph else ("rows", "columns")
    keys = [
        key._replace(text=f"orbit of {noun}") for key, noun in zip(BLOCK_KEYS, nouns, strict=True)
    ]
    return Quotient(
        **_shared(study, nodes, diameter, middle, (0.72 if len(paths) < 30 else 0.6) * diameter),
        bounds=_bounds(study),
        backdrop=backdrop,
        **_edges(study, paths, graph.matrix.column_orbits[:, 0], diameter),
        keys=keys,
        names=names,
    )


def _shared(
    study: Study, nodes: Array, diameter: float, middle: Array, edge_size: float
) -> dict[str, Any]:
    """Left qubits on the vertices, and right qubits on the edges or on nodes of their own."""
    graph, code = study.skeleton, study.product
    assert graph and code
    vertices, edges = graph.matrix.i.shape
    left, left_size = nodes[:vertices], diameter
    if (checks := code.left_size // vertices) > 1:
        # A Tanner code's vertex holds a qubit for each local check.
        left_size = diameter / (1 + 1 / np.sin(np.pi / checks)) * 1.15
        left = (left[:, None] + (1.15 * diameter - left_size) / 2 * layouts.circle(checks)).reshape(
            -1, 2
        )
    right, right_size = (
        (middle, edge_size) if graph.matrix.is_graph else (nodes[vertices:], diameter)
    )
    return {
        "code": code,
        "qubits": np.concatenate([left, right]),
        "diameters": np.repeat([left_size, right_size], [len(left), edges]),
        "orbits": study.code.orbit_labels,
        "hollow": np.arange(code.n) >= code.left_size,
        "checks": {"X": right, "Z": left},
    }


def _edges(study: Study, paths: Array, columns: Array, diameter: float) -> dict[str, Any]:
    """The clickable part of each edge, which stops short of its vertices."""
    assert study.skeleton and study.product
    if not study.skeleton.matrix.is_graph:
        return {}
    paths = paths.copy()
    for end, inner in ((0, 1), (-1, -2)):
        step = paths[:, inner] - paths[:, end]
        paths[:, end] += (
            step
            * (0.6 * diameter / np.hypot(*step.T).clip(1e-9)).clip(
                max=0.9 if paths.shape[1] > 2 else 0.4
            )[:, None]
        )
    owners = np.repeat(columns + study.product.left_size, paths.shape[1] - 1)
    return {"edges": segments(paths), "edge_qubits": owners}


def _keys(study: Study) -> list[Key]:
    assert study.skeleton
    nouns = ("vertex", "edge") if study.skeleton.matrix.is_graph else ("row of I", "column of I")
    return [
        key._replace(text=f"{key.text} ({noun})")
        for key, noun in zip(BLOCK_KEYS, nouns, strict=True)
    ]


def _vertex_discs(study: Study, nodes: Array, diameter: float) -> list[Layer]:
    assert study.skeleton and study.product
    vertices = study.skeleton.matrix.i.shape[0]
    if study.product.left_size == vertices:
        return []
    size = Size(1.25 * diameter, 2, 20 * LARGEST)
    return [
        Marks("vertices", nodes[:vertices], size, fill="panel", outline="faint", thickness=0.03)
    ]


def _links(paths: Array, diameter: float) -> Lines:
    opacity = float(np.clip(9 / np.sqrt(len(paths) + 1), 0.14, 1))
    return Lines("edges", segments(paths), Size(0.06 * diameter, 0.7, 2), "line", opacity)


def _paths(nodes: Array, ends: Array, diameter: float) -> Array:
    """Each edge as a polyline: straight, unless the graph has loops or parallel edges."""
    start, end = nodes[ends[:, 0]], nodes[ends[:, 1]]
    pairs = np.sort(ends, axis=1)
    _, group, counts = np.unique(pairs @ [len(nodes), 1], return_inverse=True, return_counts=True)
    loop = ends[:, 0] == ends[:, 1]
    if np.all(counts == 1) and not loop.any():
        return np.stack([start, end], axis=1)
    order = np.argsort(group, kind="stable")
    rank = np.empty(len(ends))
    rank[order] = np.arange(len(ends)) - (np.cumsum(counts) - counts)[group[order]]
    curve = CURVE if len(ends) < 500 else CURVE[::3]
    chord = nodes[pairs[:, 1]] - nodes[pairs[:, 0]]
    normal = chord[:, ::-1] * (1, -1) / np.hypot(*chord.T).clip(1e-9)[:, None]
    bulge = (rank - (counts[group] - 1) / 2)[:, None] * normal * 1.5 * diameter
    t = curve[None, :, None]
    paths = start[:, None] * (1 - t) + end[:, None] * t + 4 * t * (1 - t) * bulge[:, None]
    facing = np.arctan2(*start[loop].T) + 2 * np.pi * rank[loop] / counts[group[loop]]
    round_trip = on_circle(facing[:, None] + np.pi + 2 * np.pi * curve)
    paths[loop] = start[loop, None] + 0.6 * diameter * (on_circle(facing)[:, None] + round_trip)
    return np.asarray(paths)


def _along(paths: Array, share: float) -> Array:
    index, rest = divmod(share * (paths.shape[1] - 1), 1)
    return np.asarray(paths[:, int(index)] * (1 - rest) + paths[:, int(index) + 1] * rest)


def _clear_places(paths: Array, nodes: Array, diameter: float) -> Array:
    """A point on each edge, near its middle but clear of the nodes and of the other such points.

    paths[orbit, step] is one edge; the edges of an orbit take the same place along their length.
    """
    if paths.shape[0] * paths.shape[1] > MAX_SPACED_EDGES:
        return _along(paths.reshape(-1, *paths.shape[2:]), 0.44)  # crossings favour midpoints
    taken = nodes
    for orbit in paths:
        options = np.array([_along(orbit, share) for share in SHARES])
        others = distance.cdist(options.reshape(-1, 2), taken).reshape(len(SHARES), -1).min(axis=1)
        own = [distance.pdist(option).min(initial=np.inf) for option in options]
        room = np.minimum(others, own).clip(max=0.95 * diameter).round(6)
        taken = np.concatenate([taken, options[room.argmax()]])
    return taken[len(nodes) :]


def _arrows(paths: Array) -> Array:
    """A small chevron on each path, pointing the way that its shift is counted."""
    tip, behind = _along(paths, 0.78), _along(paths, 0.76)
    back = (behind - tip) / np.hypot(*(behind - tip).T).clip(1e-9)[:, None]
    length = min(0.045, 0.25 / np.sqrt(len(paths) + 1))
    side = back[:, ::-1] * (0.5, -0.5)
    return segments(np.stack([tip + length * (back + side), tip, tip + length * (back - side)], 1))
