"""Read a graph in GraphML as its matrix I.

networkx's reader is not used, since it would lose the order of the edges, and would hold the whole
document before any size is known.
"""

import io
import re
from dataclasses import dataclass, field
from typing import NamedTuple

from core import limits
from core.algebra import gf2
from core.errors import InputError, quoted
from core.formats import edge_list
from core.formats.contents import Contents


class _Edge(NamedTuple):
    """An edge's id, and the ids of its two nodes."""

    id: str
    source: str
    target: str


@dataclass
class _Graph:
    """What is kept of a GraphML document."""

    node_kinds: dict[str, str] = field(default_factory=dict)
    """Each node's attribute `kind`, which may be empty, by the node's id."""
    edges: list[_Edge] = field(default_factory=list)
    attribute_names: dict[str, str] = field(default_factory=dict)
    """By the id of the attribute's key."""


def detect(text: str) -> bool:
    """Return whether a text is XML with a graphml element."""
    return text.lstrip().startswith("<") and bool(re.search(r"<(?:\w+:)?graphml\b", text))


def read(text: str) -> Contents:
    """Return the graph's incidence matrix, or if its nodes are rows and columns, that matrix."""
    graph = _parse(text.lstrip())
    if not graph.edges:
        raise InputError("The GraphML has no edges.")
    for edge in graph.edges:
        has_both_ends = edge.source in graph.node_kinds and edge.target in graph.node_kinds
        if edge.source == edge.target or not has_both_ends:
            raise _edge_error(edge, "must join two different nodes of the graph")
    names = dict.fromkeys(graph.attribute_names.values())
    passed_over = [f"the attribute {quoted(name)}" for name in names if name != "kind"]
    if set(graph.node_kinds.values()) == {"row", "column"}:
        note = "The nodes are I's rows and columns, and the edges are its ones."
        return Contents("GraphML", [("I", _biadjacency(graph))], passed_over, [note])
    return Contents("GraphML", [("I", _incidence(graph))], passed_over, [edge_list.INCIDENCE_NOTE])


def _parse(text: str) -> _Graph:
    """Return the nodes, edges and attribute names of a document with one graph."""
    from defusedxml import DefusedXmlException, ElementTree  # only this format needs it

    graph = _Graph()
    graph_count = 0
    try:
        for _, element in ElementTree.iterparse(io.StringIO(text)):
            tag = element.tag.rpartition("}")[2]  # without its namespace
            if tag == "key":
                key = element.get("id")
                graph.attribute_names[key] = element.get("attr.name", key)
            elif tag == "node":
                values = {graph.attribute_names.get(data.get("key")): data.text for data in element}
                graph.node_kinds[element.get("id", "")] = values.get("kind") or ""
                limits.require_shape(len(graph.node_kinds), 0)
            elif tag == "edge":
                graph.edges.append(_Edge(*(element.get(name, "") for name in _Edge._fields)))
                limits.require_ones(len(graph.edges))
            elif tag == "graph":
                graph_count += 1
            if graph_count > 1 or tag == "hyperedge":
                raise InputError("The GraphML must hold one graph, with no groups or hyperedges.")
            if tag != "data":  # which its node has yet to read
                element.clear()
    except (ElementTree.ParseError, DefusedXmlException) as error:
        raise InputError(f"The GraphML does not parse: {error}.") from None
    return graph


def _incidence(graph: _Graph) -> gf2.Matrix:
    """Return the incidence matrix, in the file's order. Edges whose ids are 1, 2, … go by those."""
    edges = graph.edges
    if {edge.id for edge in edges} == {str(number + 1) for number in range(len(edges))}:
        edges = sorted(edges, key=lambda edge: int(edge.id))
    row_of = {node: row for row, node in enumerate(graph.node_kinds)}
    ends = [(row_of[edge.source], row_of[edge.target]) for edge in edges]
    return edge_list.incidence(ends, len(row_of))


def _biadjacency(graph: _Graph) -> gf2.Matrix:
    """Return the matrix with a one for each edge between a row's node and a column's."""
    row_of = _numbered_nodes(graph, "row")
    column_of = _numbered_nodes(graph, "column")
    ones = set()
    for edge in graph.edges:
        row_node, column_node = edge.source, edge.target
        if row_node not in row_of:
            row_node, column_node = column_node, row_node
        joins_row_to_column = row_node in row_of and column_node in column_of
        if not joins_row_to_column or (row_of[row_node], column_of[column_node]) in ones:
            raise _edge_error(edge, "must join a row to a column, once")
        ones.add((row_of[row_node], column_of[column_node]))
    rows = [row for row, _ in ones]
    columns = [column for _, column in ones]
    return gf2.from_entries(rows, columns, (len(row_of), len(column_of)))


def _numbered_nodes(graph: _Graph, kind: str) -> dict[str, int]:
    """Return the number of each node of one kind, in the file's order."""
    nodes = [node for node, node_kind in graph.node_kinds.items() if node_kind == kind]
    return {node: number for number, node in enumerate(nodes)}


def _edge_error(edge: _Edge, rule: str) -> InputError:
    return InputError(f"The edge from {quoted(edge.source)} to {quoted(edge.target)} {rule}.")
