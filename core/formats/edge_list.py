"""A graph as its edges, two vertices to a row, read as its incidence matrix I."""

import re
from collections.abc import Sequence

from core import limits
from core.algebra import gf2
from core.errors import InputError, quoted
from core.formats.contents import Contents
from core.formats.text import tables
from core.formats.text.blocks import Layout

INCIDENCE = "The graph became its incidence matrix: a row for each vertex, a column for each edge."


def incidence(edges: Sequence[tuple[int, int]], vertices: int) -> gf2.Matrix:
    limits.require_shape(vertices, len(edges))
    return gf2.mod2(gf2.from_supports(edges, vertices).T)


def read(layout: Layout) -> Contents | None:
    """None if the text is not such a list, or could be a binary matrix of two columns."""
    rows = layout.blocks[0].rows
    pairs = [tables.trimmed(row.cells) for row in rows]
    pairs = [pair[:2] if pair[2:] == ["{}"] else pair for pair in pairs]  # as networkx writes them
    if len(layout.blocks) > 1 or len(rows) < 3 or any(len(pair) != 2 for pair in pairs):
        return None
    if not all(re.fullmatch("0|[1-9][0-9]{0,8}", cell) for pair in pairs for cell in pair):
        return None
    edges = [(int(a), int(b)) for a, b in pairs]
    if sum(max(edge) > 1 for edge in edges) < 2 or all(b < 2 for _, b in edges[1:]):
        return None
    if edges[0] == (len({vertex for edge in edges[1:] for vertex in edge}), len(edges) - 1):
        raise InputError(
            f"Line {rows[0].line} could be an edge, or the numbers of vertices and edges. Remove "
            "it, or if it is an edge, move it lower."
        )
    for (a, b), place in zip(edges, tables.places(rows), strict=True):
        if a == b:
            raise InputError(f"The edge in {place} joins vertex {a} to itself; remove it.")
    for title in layout.titles:
        if any(len(row.cells) == 2 and any(map(str.isdigit, row.cells)) for row in title.rows):
            raise InputError(
                f"Line {title.line}, {quoted(title.text)}, is not an edge between two numbered "
                "vertices. If it is a title, put # before it."
            )
    named = sorted({vertex for edge in edges for vertex in edge})
    index = {vertex: row for row, vertex in enumerate(named)}
    matrix = incidence([(index[a], index[b]) for a, b in edges], len(named))
    order = f"Its {len(named):,} vertices run from {named[0]} to {named[-1]}."
    return Contents("an edge list", [("I", matrix)], layout.passed_over, [INCIDENCE, order])
