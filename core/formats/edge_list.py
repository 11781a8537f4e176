"""Read a graph from a list of its edges, two vertices to a row, as its incidence matrix I."""

import re
from collections.abc import Sequence

from core import limits
from core.algebra import gf2
from core.errors import InputError, quoted
from core.formats import sizes
from core.formats.contents import Contents
from core.formats.text import cells, size_statements, tables
from core.formats.text.cells import Row
from core.formats.text.layout import Layout

INCIDENCE_NOTE = (
    "The graph became its incidence matrix: a row for each vertex, a column for each edge."
)
_VERTEX = re.compile("0|[1-9][0-9]{0,8}")


def incidence(edges: Sequence[tuple[int, int]], vertex_count: int) -> gf2.Matrix:
    """Return the matrix with a row for each vertex and a column for each edge."""
    limits.require_shape(vertex_count, len(edges))
    return gf2.mod2(gf2.from_supports(edges, vertex_count).T)


def read(layout: Layout) -> Contents | None:
    """Return the contents of a text with one block, or None if that is no list of edges."""
    rows = layout.blocks[0].rows
    edges = edges_in(rows)
    if edges is None:
        return None
    later_vertices = {vertex for edge in edges[1:] for vertex in edge}
    if edges[0] == (len(later_vertices), len(edges) - 1):
        raise InputError(
            f"Line {rows[0].line} could be an edge, or the numbers of vertices and edges. Remove "
            "it, or if it is an edge, move it lower."
        )
    for title in layout.titles:
        if any(len(row.cells) == 2 and any(map(str.isdigit, row.cells)) for row in title.rows):
            raise InputError(
                f"Line {title.line}, {quoted(title.text)}, is not an edge between two numbered "
                "vertices. If it is a title, put # before it."
            )
    stated_sizes = [statement.size for statement in size_statements.in_layout(layout)]
    return from_edges(edges, tables.places(rows), layout.passed_over, stated_sizes)


def edges_in(rows: Sequence[Row]) -> list[tuple[int, int]] | None:
    """Return the rows as edges, or None if they are not, or could be a matrix of two columns."""
    edges = []
    for row in rows:
        pair = cells.without_empty_end(row.cells)
        if pair[2:] == ["{}"]:  # networkx writes each edge's attributes
            pair = pair[:2]
        if len(pair) != 2 or not all(_VERTEX.fullmatch(cell) for cell in pair):
            return None
        edges.append((int(pair[0]), int(pair[1])))
    not_binary = [edge for edge in edges if max(edge) > 1]
    is_numbered_column = all(second < 2 for _, second in edges[1:])
    if len(edges) < 3 or len(not_binary) < 2 or is_numbered_column:
        return None
    return edges


def from_edges(
    edges: list[tuple[int, int]],
    places: list[str],
    passed_over: Sequence[str],
    stated_sizes: Sequence[sizes.Size],
) -> Contents:
    """Return the incidence matrix of edges, whose vertices may have any numbers.

    `places` says where each edge stands, for a message. A stated n may count vertices or edges.
    """
    for (start, end), place in zip(edges, places, strict=True):
        if start == end:
            raise InputError(
                f"The edge in {place} joins vertex {start} to itself; remove it. If these are the "
                "places of a matrix's ones, head them “row,column”."
            )
    vertices = sorted({vertex for edge in edges for vertex in edge})
    row_of = {vertex: row for row, vertex in enumerate(vertices)}
    matrix = incidence([(row_of[start], row_of[end]) for start, end in edges], len(vertices))
    unmet = [size for size in stated_sizes if size.qubits != len(vertices)]
    sizes.require_agreement(unmet, matrix)
    order = f"Its {len(vertices):,} vertices run from {vertices[0]} to {vertices[-1]}."
    return Contents("an edge list", [("I", matrix)], passed_over, [INCIDENCE_NOTE, order])
