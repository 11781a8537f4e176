"""A drawing of the graph behind I as a picture of the code: vertices and edges are its qubits."""

from dataclasses import dataclass, fields
from typing import Any

import numpy as np

from core.codes.structure import NO_ORBIT
from core.codes.tanner import TannerMatrix, as_tanner
from core.graphs.skeleton import Skeleton
from explorer.analysis.study import Study
from explorer.model.targets import Logical, Orbit, Target
from explorer.scenes.picture import BLOCK_KEYS, LARGEST, ORBIT_KEY, Picture, Spots, placed
from explorer.scenes.scene import (
    Array,
    Colour,
    Key,
    Labels,
    Layer,
    Lines,
    Marks,
    Size,
    along,
    darker,
    pixels,
    trimmed,
)
from explorer.views import cayley_marks, hues
from explorer.views.colouring import PLAIN
from explorer.views.layouts.drawing import Drawing, circle

FEW_LINES = 100


@dataclass(frozen=True, eq=False, kw_only=True)
class GraphPicture(Picture):
    tanner: TannerMatrix | None

    def focus_layers(self, qubit: int) -> list[Layer]:
        """At a vertex of a Tanner code, the column of the local code that each edge takes."""
        if self.tanner is None or qubit >= self.tanner.i.shape[0] or not self.shows_checks:
            return []
        edges = self.tanner.edge_at[qubit // self.tanner.local.shape[0]] + self.tanner.i.shape[0]
        drawn = [np.flatnonzero(self.edge_qubits == edge)[:1] for edge in edges]
        lines = self.edges[np.concatenate(drawn)]
        tags = [str(column + 1) for column, line in enumerate(drawn) if line.size]
        starts_here = np.hypot(*(lines[:, 0] - self.qubits[qubit]).T) < np.hypot(
            *(lines[:, -1] - self.qubits[qubit]).T
        )
        places = along(lines, [0.85, 0.15])[np.arange(len(lines)), 1 - starts_here]
        return [
            Marks("local-tags", places, pixels(15), fill="ink"),
            Labels("local-columns", places, tags, pixels(10), "background", bold=True),
        ]


@dataclass(frozen=True, eq=False, kw_only=True)
class Quotient(Picture):
    """All the qubits of an orbit are in one place, under the orbit's number."""

    logicals: dict[int, int] | None = None
    """If given, orbits go unnumbered, and a click on one of these chooses its logical qubit."""

    def distinct(self, qubits: Any) -> Array:
        qubits = np.asarray(qubits, dtype=np.int64)
        return np.asarray(qubits[np.unique(self.code.orbit_labels[qubits], return_index=True)[1]])

    def name(self, qubit: int) -> str:
        return str(self.code.orbit_labels[qubit] + 1) if self.logicals is None else " "

    def strokes(self, pauli: Any, support: Any) -> Array:
        labels = self.code.orbit_labels
        return np.asarray(self.edges[np.isin(labels[self.edge_qubits], labels[list(support)])])

    def pick(self, point: Array, pixel: float, wanted: str = "any") -> Target:
        found = super().pick(point, pixel, wanted)
        if wanted == "any" and isinstance(found, int):
            orbit, logicals = int(self.code.orbit_labels[found]), self.logicals or {}
            return Logical(logicals[orbit]) if orbit in logicals else Orbit(orbit)
        return found


def folded(picture: Picture, logicals: dict[int, int] | None = None) -> Quotient:
    """From a picture of the first qubit of each orbit."""
    assert picture.code.orbits is not None
    members, left = picture.code.orbits.members, ~picture.hollow
    drawn = np.isfinite(picture.qubits[members, 0]).argmax(axis=1)
    qubits = picture.qubits[members[np.arange(len(members)), drawn]][picture.code.orbit_labels]
    parts = {field.name: getattr(picture, field.name) for field in fields(Picture)}
    keys = [BLOCK_KEYS[0]._replace(text="node (an orbit)"), *picture.keys[2:]]
    keys = [key for key in keys if key != ORBIT_KEY]
    parts |= {"qubits": qubits, "checks": {"X": qubits[~left], "Z": qubits[left]}, "keys": keys}
    return Quotient(**parts, logicals=logicals)


def picture(
    study: Study, drawing: Drawing, colouring: str = "orbits", naming: str = "numbers"
) -> Picture:
    graph, code = study.skeleton, study.product
    assert graph and code
    if naming == "elements":
        drawing = cayley_marks.with_elements(graph, drawing)
    spots, diameters = _qubits(study, drawing)
    qubits, echoes = placed(spots, code.n)
    right = code.in_block("right")
    colours = study.get(hues.of_qubits)
    stroke = _strokes(study, drawing)
    layers, keys = list(drawing.layers), [*_block_keys(graph), ORBIT_KEY, *drawing.keys]
    if colouring == "generators":
        stroke, arrows, generators = cayley_marks.by_generator(graph, drawing)
        colours, layers, keys = (
            np.full(code.n, NO_ORBIT),
            [*layers, *arrows],
            [*keys[:2], *generators],
        )
    elif colouring == PLAIN:
        stroke, colours = "line", np.full(code.n, NO_ORBIT)
        keys.remove(ORBIT_KEY)
    tags = _tags(study, drawing)
    lines = [] if drawing.drawn and colouring != "generators" else [_lines(graph, drawing, stroke)]
    each = code.left_size // graph.matrix.i.shape[0]
    edges: dict[str, Any] = {}
    if graph.matrix.is_graph:
        edges = {
            "edges": trimmed(drawing.lines, 0.6 * drawing.diameter),
            "edge_qubits": _edge_qubits(study, drawing),
            "unmarked": right,
        }
    return GraphPicture(
        code=code,
        bounds=drawing.bounds,
        backdrop=[*layers, *lines, *_vertex_discs(study, drawing), *tags],
        qubits=qubits,
        echoes=echoes,
        diameters=diameters,
        hues=colours,
        hollow=right,
        checks={"X": qubits[right], "Z": qubits[~right]},
        shows_checks=len(drawing.nodes.owners) == graph.size and not len(echoes.owners),
        keys=keys,
        caption=drawing.caption,
        tags=Spots(_first_orbits(study, each)[drawing.tags.owners], drawing.tags.points),
        tag_reach=0.7 * drawing.tag_size,
        tanner=as_tanner(code.matrix),
        **edges,
    )


def _strokes(study: Study, drawing: Drawing) -> Colour:
    """An edge that is a qubit has its orbit's hue. Other lines need one only to part bundles."""
    graph = study.skeleton
    assert graph
    if drawing.colour is not None:
        return drawing.colour
    if not graph.matrix.is_graph and len(drawing.lines) <= FEW_LINES:
        return "line"
    found = hues.of_links(study)[drawing.links // graph.matrix.l]
    return darker(found) if len(drawing.lines) <= FEW_LINES else found


def _first_orbits(study: Study, each: int) -> Array:
    """For each orbit of nodes, the first orbit of the qubits at those nodes."""
    graph, code = study.skeleton, study.product
    assert graph and code
    first, vertices = graph.orbits[:, 0], graph.matrix.i.shape[0]
    return np.asarray(
        code.orbit_labels[
            np.where(first < vertices, first * each, first - vertices + code.left_size)
        ]
    )


def _tags(study: Study, drawing: Drawing) -> list[Layer]:
    assert study.skeleton and study.product
    each = study.product.left_size // study.skeleton.matrix.i.shape[0]
    first = _first_orbits(study, each)[drawing.tags.owners] + 1
    size = drawing.tag_size * min(1, 2.2 / len(str(first.max(initial=1))))
    return [
        Labels(
            "orbit-numbers",
            drawing.tags.points,
            [str(n) for n in first.tolist()],
            Size(size, 6, 17),
            "muted",
            bold=True,
            optional=True,
            ids=-first,
        )
    ]


def _edge_qubits(study: Study, drawing: Drawing) -> Array:
    assert study.skeleton and study.product
    return np.asarray(
        study.skeleton.matrix.column_orbits.ravel()[drawing.links] + study.product.left_size
    )


def _qubits(study: Study, drawing: Drawing) -> tuple[Spots, Array]:
    """Left qubits on the vertices, and right qubits on the edges or on nodes of their own."""
    graph, code = study.skeleton, study.product
    assert graph and code
    (nodes, points), vertices, size = drawing.nodes, graph.matrix.i.shape[0], drawing.diameter
    each, rows = code.left_size // vertices, nodes < vertices
    # A Tanner code's vertex holds a qubit for each local check.
    left_size = size if each == 1 else 1.15 * size / (1 + 1 / np.sin(np.pi / each))
    within = np.zeros((1, 2)) if each == 1 else (1.15 * size - left_size) / 2 * circle(each)
    left = Spots(
        (nodes[rows, None] * each + np.arange(each)).ravel(),
        (points[rows, None] + within).reshape(-1, 2),
    )
    right = Spots(nodes[~rows] - vertices + code.left_size, points[~rows])
    if graph.matrix.is_graph:
        shares, which = np.unique(
            np.broadcast_to(drawing.shares, len(drawing.lines)), return_inverse=True
        )
        places = np.empty((len(drawing.lines), 2))
        for index, share in enumerate(shares):
            places[which == index] = along(drawing.lines[which == index], [share])[:, 0]
        right = Spots(_edge_qubits(study, drawing), places)
    spots = Spots(
        np.concatenate([left.owners, right.owners]), np.concatenate([left.points, right.points])
    )
    return spots, np.where(
        code.in_block("right"), 0.72 * size if graph.matrix.is_graph else size, left_size
    )


def _block_keys(graph: Skeleton) -> list[Key]:
    left, right = BLOCK_KEYS
    if graph.matrix.is_graph:
        return [
            left._replace(text="left block (vertex)"),
            Key("right block (edge)", "line", "line"),
        ]
    return [
        left._replace(text="left block (row of I)"),
        right._replace(text="right block (column of I)"),
    ]


def _lines(graph: Skeleton, drawing: Drawing, colour: Colour) -> Lines:
    count = len(drawing.lines)
    width = Size(
        min(0.13 * drawing.diameter, 0.07 / np.sqrt(count + 1)),
        0.55 if count > 600 else 0.9 if count > FEW_LINES else 1.8,
        3.5,
    )
    opacity = float(np.clip(30 / np.sqrt(count + 1), 0.35, 1))
    # Where every edge is drawn, or one of each orbit, an orbit's edges merge into that one.
    whole = count in (len(graph.ends), len(graph.links))
    ids = drawing.links // graph.matrix.l if whole else -1 - drawing.links
    return Lines("edges", drawing.lines, width, colour, opacity, ids=ids)


def _vertex_discs(study: Study, drawing: Drawing) -> list[Layer]:
    assert study.skeleton and study.product
    vertices = study.skeleton.matrix.i.shape[0]
    if study.product.left_size == vertices:
        return []
    nodes, points = (part[drawing.nodes.owners < vertices] for part in drawing.nodes)
    size = Size(1.25 * drawing.diameter, 2, 20 * LARGEST)
    return [Marks("vertices", points, size, fill="panel", thickness=0.03, ids=-1 - nodes)]
