"""Put a code's qubits on the vertices and edges of a drawing of its graph."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from core.codes.logicals import Pauli
from core.codes.tanner import TannerMatrix, as_tanner
from core.graphs.skeleton import Skeleton
from explorer.analysis.study import Study
from explorer.scenes import legend
from explorer.scenes.colours import darker
from explorer.scenes.geometry import lengths, points_along, trimmed
from explorer.scenes.painter import CHECK_EDGE_WIDTHS, Extras, Painter, in_diameters
from explorer.scenes.picker import Picker
from explorer.scenes.picture import Guides, Picture
from explorer.scenes.places import MAX_QUBIT_PIXELS, Places, Spots, first_spots_and_repeats
from explorer.scenes.scene import Array, Colour, Key, Labels, Layer, Lines, Marks, Size, pixels
from explorer.views import hues
from explorer.views.graphs.graph_code import GraphCode
from explorer.views.layouts.drawing import Drawing, ring_of_points

EDGES_LAYER = "edges"
_ORBIT_NUMBERS_LAYER = "orbit-numbers"

# These are in multiples of a node's diameter.
_EDGE_TRIM = 0.6  # how far short of a vertex's centre a lit edge stops
_EDGE_QUBIT_SCALE = 0.72
_CLUSTER_SCALE = 1.15  # across all the qubits at one vertex of a Tanner code
_VERTEX_DISC_SCALE = 1.25
_MAX_EDGE_WIDTH = 0.13
_SAME_PLACE = 0.01

# The more edges there are, the thinner and paler each is, as one over the root of their count.
_FEW_EDGES = 100
_MANY_EDGES = 600
_WIDTH_OF_LONE_EDGE = 0.07
_OPACITY_OF_LONE_EDGE = 30
_MIN_EDGE_OPACITY = 0.35
_LEAST_PIXELS_OF_FEW = 1.8
_LEAST_PIXELS_OF_SOME = 0.9
_LEAST_PIXELS_OF_MANY = 0.55
_MAX_EDGE_PIXELS = 3.5

_TAG_REACH = 0.7  # in multiples of the tag's size
_DIGITS_AT_FULL_SIZE = 2.2
_COLUMN_TAG_SHARES = (0.85, 0.15)  # near an edge's far end, for one that starts or ends here
_COLUMN_EDGE_WIDTH = pixels(0.8)
_COLUMN_TAG_SIZE = pixels(15)
_COLUMN_TEXT_SIZE = pixels(10)


@dataclass(frozen=True, eq=False, kw_only=True)
class GraphPicture(Picture):
    """A picture that remembers the drawing behind it, so that its edges can be recoloured."""

    graph: Skeleton
    drawing: Drawing

    def with_edge_colour(self, colour: Colour, extra: Sequence[Layer] = ()) -> "GraphPicture":
        """Return this picture with its edges in another colour, and any extra layers."""
        others = [layer for layer in self.look.backdrop if layer.name != EDGES_LAYER]
        backdrop = [*others, _edge_lines(self.graph, self.drawing, colour), *extra]
        return replace(self, look=replace(self.look, backdrop=backdrop))

    def with_edges_in_hues(self, qubit_hues: Array) -> "GraphPicture":
        """Return this picture with each edge in its qubit's hue, or all grey if any has none."""
        if self.drawing.draws_own_edges:
            return self
        edge_hues = qubit_hues[self.places.edge_qubits]
        if not len(edge_hues) or edge_hues.min() < 0:
            return self.with_edge_colour("line")
        return self.with_edge_colour(darker(edge_hues))


@dataclass(frozen=True)
class TannerPainter(Painter):
    """At a selected vertex, shows which column of the local code each edge takes."""

    matrix: TannerMatrix

    def selected_qubit_extras(self, places: Places, qubit: int) -> Extras:
        left_size = self.matrix.i.shape[0]
        if qubit >= left_size or not places.shows_checks:
            return Extras()
        vertex = qubit // self.matrix.local.shape[0]
        edge_indices = []
        columns = []
        for column, edge in enumerate(self.matrix.edge_at[vertex], 1):
            drawn_as = np.flatnonzero(places.edge_qubits == left_size + edge)
            if drawn_as.size:
                edge_indices.append(drawn_as[0])
                columns.append(str(column))

        lines = places.edges[edge_indices]
        here = places.qubits[qubit]
        starts_here = lengths(lines[:, 0] - here) < lengths(lines[:, -1] - here)
        near_ends = points_along(lines, _COLUMN_TAG_SHARES)
        points = np.where(starts_here[:, None], near_ends[:, 0], near_ends[:, 1])
        layers: list[Layer] = [
            Lines("local-edges", lines, _COLUMN_EDGE_WIDTH, "muted"),
            Marks("local-tags", points, _COLUMN_TAG_SIZE, fill="ink"),
            Labels("local-columns", points, columns, _COLUMN_TEXT_SIZE, "background", bold=True),
        ]
        return Extras(layers, [Key("column of the local code", "circle")])


@dataclass(frozen=True, eq=False)
class BipartitePainter(Painter):
    """Shows a check as the links at its node, where the qubits are the rows and columns of I."""

    links: Array

    def selected_check_layers(self, places: Places, pauli: Pauli, rows: list[int]) -> list[Layer]:
        nodes = places.checks[pauli][rows]
        ends = self.links[:, [0, -1]]
        is_at_node = lengths(ends[:, :, None] - nodes) < _SAME_PLACE * places.typical_diameter
        links = self.links[is_at_node.any(axis=(1, 2))]
        width = in_diameters(CHECK_EDGE_WIDTHS[pauli], places)
        return [Lines(f"{pauli}-check-edges", links, width, pauli)]


def _painter(graph_code: GraphCode, drawing: Drawing) -> Painter:
    """Return the painter that suits the kind of graph."""
    tanner = as_tanner(graph_code.code.matrix)
    if tanner:
        return TannerPainter(tanner)
    if graph_code.graph.matrix.is_graph:
        return Painter()
    return BipartitePainter(drawing.lines)


def graph_picture(study: Study, graph_code: GraphCode, drawing: Drawing) -> GraphPicture:
    """Return a drawing of the graph as a picture of the code."""
    code, graph = graph_code
    tagged_nodes = graph.orbits[drawing.tags.owners, 0]
    tags = Spots(code.orbit_labels[graph_code.first_qubits_at(tagged_nodes)], drawing.tags.points)

    backdrop = [*drawing.guides, *drawing.node_names]
    if not drawing.draws_own_edges:
        backdrop.append(_edge_lines(graph, drawing, _edge_colour(study, graph, drawing)))
    if graph_code.qubits_per_vertex > 1:
        backdrop.append(_vertex_discs(graph_code, drawing))
    backdrop.append(_orbit_numbers(tags, drawing.tag_size))

    return GraphPicture(
        places=_places(graph_code, drawing),
        look=hues.orbit_look(study, backdrop),
        painter=_painter(graph_code, drawing),
        picker=Picker(orbit_tags=tags, tag_reach=_TAG_REACH * drawing.tag_size),
        keys=[*_block_keys(graph), legend.ORBITS, *drawing.keys],
        caption=drawing.caption,
        guides=_guides(drawing),
        graph=graph,
        drawing=drawing,
    )


def _guides(drawing: Drawing) -> Guides:
    """Return what a plain picture omits: all but the nodes, their names and the edges."""
    if drawing.draws_own_edges:  # without its guides there would be no edges
        return Guides(keep_blocks=True)
    nodes = drawing.nodes.owners
    has_repeats = len(set(nodes)) < len(nodes)
    return Guides(
        layers={_ORBIT_NUMBERS_LAYER, *(layer.name for layer in drawing.guides)},
        keys={key.id for key in drawing.keys},
        orbit_tags=True,
        plain_caption="A vertex may appear more than once." if has_repeats else "",
        keep_blocks=True,
    )


def _places(graph_code: GraphCode, drawing: Drawing) -> Places:
    """Put left qubits on the vertices, and right qubits on the edges or on nodes of their own.

    A Z check shares the place of the left qubit with its number, and an X check of the right one.
    """
    code, graph = graph_code
    left, left_diameter = _left_spots(graph_code, drawing)
    right, right_diameter = _right_spots(graph_code, drawing)
    spots = Spots(
        np.concatenate([left.owners, right.owners]), np.concatenate([left.points, right.points])
    )
    qubits, repeats = first_spots_and_repeats(spots, code.n)
    is_right = code.in_block("right")
    places = Places(
        code=code,
        bounds=drawing.bounds,
        qubits=qubits,
        repeats=repeats,
        diameters=np.where(is_right, right_diameter, left_diameter),
        checks={"X": qubits[is_right], "Z": qubits[~is_right]},
        checks_share_places=True,
        shows_checks=len(drawing.nodes.owners) == graph.size and not len(repeats.owners),
    )
    if not graph.matrix.is_graph:
        return places
    edges = trimmed(drawing.lines, _EDGE_TRIM * drawing.diameter)
    return replace(places, edges=edges, edge_qubits=right.owners, edge_only=is_right)


def _left_spots(graph_code: GraphCode, drawing: Drawing) -> tuple[Spots, float]:
    """Return where the left qubits go, and their diameter. Those at one vertex make a ring."""
    nodes, points = drawing.nodes
    count = graph_code.qubits_per_vertex
    if count == 1:
        diameter = drawing.diameter
        offsets = np.zeros((1, 2))
    else:
        across = _CLUSTER_SCALE * drawing.diameter
        diameter = across / (1 + 1 / np.sin(np.pi / count))  # so that neighbours just touch
        offsets = (across - diameter) / 2 * ring_of_points(count)
    is_vertex = nodes < graph_code.vertex_count
    qubits = nodes[is_vertex, None] * count + np.arange(count)
    return Spots(qubits.ravel(), (points[is_vertex, None] + offsets).reshape(-1, 2)), diameter


def _right_spots(graph_code: GraphCode, drawing: Drawing) -> tuple[Spots, float]:
    """Return where the right qubits go, and their diameter."""
    if not graph_code.graph.matrix.is_graph:
        nodes, points = drawing.nodes
        is_column = nodes >= graph_code.vertex_count
        qubits = graph_code.first_qubits_at(nodes[is_column])
        return Spots(qubits, points[is_column]), drawing.diameter

    shares = np.broadcast_to(drawing.mark_shares, len(drawing.lines))
    points = np.empty((len(drawing.lines), 2))
    for share in np.unique(shares):
        points[shares == share] = points_along(drawing.lines[shares == share], [share])[:, 0]
    qubits = graph_code.qubits_on(drawing.edges)
    return Spots(qubits, points), _EDGE_QUBIT_SCALE * drawing.diameter


def _edge_colour(study: Study, graph: Skeleton, drawing: Drawing) -> Colour:
    """Return the edges' colours, unless the layout has chosen them.

    An edge that is a qubit has its orbit's hue. Other lines need one only to part their bundles.
    """
    if drawing.colour is not None:
        return drawing.colour
    are_few = len(drawing.lines) <= _FEW_EDGES
    if are_few and not graph.matrix.is_graph:
        return "line"
    edge_hues = hues.edge_orbit_hues(study, graph)[drawing.edges // graph.matrix.l]
    return darker(edge_hues) if are_few else edge_hues


def _edge_lines(graph: Skeleton, drawing: Drawing, colour: Colour) -> Lines:
    """Draw the edges, thinner and paler the more of them there are."""
    count = len(drawing.lines)
    if count > _MANY_EDGES:
        least = _LEAST_PIXELS_OF_MANY
    elif count > _FEW_EDGES:
        least = _LEAST_PIXELS_OF_SOME
    else:
        least = _LEAST_PIXELS_OF_FEW
    crowding = np.sqrt(count + 1)
    width = min(_MAX_EDGE_WIDTH * drawing.diameter, _WIDTH_OF_LONE_EDGE / crowding)
    opacity = float(np.clip(_OPACITY_OF_LONE_EDGE / crowding, _MIN_EDGE_OPACITY, 1))

    # Between a drawing of every edge and a drawing of one from each orbit, an orbit's edges merge.
    if count in (len(graph.ends), len(graph.links)):
        ids = drawing.edges // graph.matrix.l
    else:
        ids = -1 - drawing.edges
    size = Size(width, least, _MAX_EDGE_PIXELS)
    return Lines(EDGES_LAYER, drawing.lines, size, colour, opacity, ids=ids)


def _vertex_discs(graph_code: GraphCode, drawing: Drawing) -> Marks:
    """Draw a pale disc under the several qubits at each vertex of a Tanner code."""
    nodes, points = drawing.nodes
    is_vertex = nodes < graph_code.vertex_count
    size = Size(_VERTEX_DISC_SCALE * drawing.diameter, least=2, most=20 * MAX_QUBIT_PIXELS)
    ids = -1 - nodes[is_vertex]
    return Marks("vertices", points[is_vertex], size, fill="panel", thickness=0.03, ids=ids)


def _orbit_numbers(tags: Spots, tag_size: float) -> Labels:
    """Write the orbits' numbers at their tags, smaller if they are long."""
    numbers = tags.owners + 1
    digits = len(str(numbers.max(initial=1)))
    size = Size(tag_size * min(1, _DIGITS_AT_FULL_SIZE / digits), least=6, most=17)
    text = [str(number) for number in numbers.tolist()]
    return Labels(
        _ORBIT_NUMBERS_LAYER,
        tags.points,
        text,
        size,
        "muted",
        bold=True,
        optional=True,
        ids=-numbers,
    )


def _block_keys(graph: Skeleton) -> list[Key]:
    """Return the keys that say what each block of qubits is in the graph."""
    if graph.matrix.is_graph:
        return [replace(legend.LEFT_BLOCK, text="left block (vertex)"), legend.RIGHT_BLOCK_AS_EDGE]
    return [
        replace(legend.LEFT_BLOCK, text="left block (row of I)"),
        replace(legend.RIGHT_BLOCK, text="right block (column of I)"),
    ]
