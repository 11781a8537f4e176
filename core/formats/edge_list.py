"""A graph as its edges, two vertices to a row, read as its incidence matrix I."""

import re
from collections.abc import Sequence

from core import limits
from core.algebra import gf2
from core.errors import InputError
from core.formats.contents import Contents
from core.text import tables
from core.text.blocks import Layout

INCIDENCE = "The graph became its incidence matrix: a row for each vertex, a column for each edge."


def incidence(edges: Sequence[tuple[int, int]], vertices: int) -> gf2.Matrix:
    limits.require_shape(vertices, len(edges))
    return gf2.mod2(gf2.from_supports(edges, vertices).T)


def read(layout: Layout) -> Contents | None:
    """None if the text is not such a list, or could be a binary matrix of two columns."""
    rows = layout.blocks[0].rows
    pairs = [row.cells[:2] if row.cells[2:] == ["{}"] else row.cells for row in rows]  # networkx
    if len(layout.blocks) > 1 or len(rows) < 3 or any(len(pair) != 2 for pair in pairs):
        return None
    if not all(re.fullmatch("0|[1-9][0-9]{0,8}", cell) for pair in pairs for cell in pair):
        return None
    edges = [(int(a), int(b)) for a, b in pairs]
    if sum(max(edge) > 1 for edge in edges) < 2 or all(b < 2 for _, b in edges[1:]):
        return None
    for (a, b), place in zip(edges, tables.places(rows), strict=True):
        if a == b:
            raise InputError(f"The edge in {place} joins vertex {a} to itself; remove it.")
    named = sorted({vertex for edge in edges for vertex in edge})
    index = {vertex: row for row, vertex in enumerate(named)}
    matrix = incidence([(index[a], index[b]) for a, b in edges], len(named))
    order = f"Its {len(named):,} vertices run from {named[0]} to {named[-1]}."
    return Contents("an edge list", [("I", matrix)], layout.passed_over, [INCIDENCE, order])
