"""A graph in GraphML, read as its matrix I. Apart from the writer, which needs networkx."""

import io
import re
from xml.etree.ElementTree import ParseError

from defusedxml import DefusedXmlException, ElementTree

from core import limits
from core.algebra import gf2
from core.errors import InputError, quoted
from core.formats import edge_list
from core.formats.contents import Contents

Edge = tuple[str, str, str]
"""Its id, and those of its two nodes."""


def detect(text: str) -> bool:
    return text.lstrip().startswith("<") and bool(re.search(r"<(?:\w+:)?graphml\b", text))


def read(text: str) -> Contents:
    """Vertices and edges keep the file's order, but edges whose ids are 1, 2, … go by those."""
    try:
        kinds, edges, attributes = _elements(text.lstrip())
    except (ParseError, DefusedXmlException) as error:
        raise InputError(f"The GraphML does not parse: {error}.") from None
    if not edges:
        raise InputError("The GraphML has no edges.")
    for _, a, b in edges:
        if a == b or a not in kinds or b not in kinds:
            raise InputError(
                f"The edge from {quoted(a)} to {quoted(b)} must join two different nodes of the "
                "graph."
            )
    passed = [f"the attribute {quoted(name)}" for name in attributes if name != "kind"]
    if set(kinds.values()) == {"row", "column"}:
        note = "The nodes are I's rows and columns, and the edges are its ones."
        return Contents("GraphML", [("I", _bipartite(kinds, edges))], passed, [note])
    if {key for key, _, _ in edges} == {str(j + 1) for j in range(len(edges))}:
        edges.sort(key=lambda edge: int(edge[0]))
    index = {node: row for row, node in enumerate(kinds)}
    matrix = edge_list.incidence([(index[a], index[b]) for _, a, b in edges], len(index))
    return Contents("GraphML", [("I", matrix)], passed, [edge_list.INCIDENCE])


def _elements(text: str) -> tuple[dict[str, str], list[Edge], list[str]]:
    """Each node's `kind`, the edges, and the names of the attributes. networkx's reader would
    lose the order of the edges, and hold the whole document before any size is known."""
    kinds: dict[str, str] = {}
    edges: list[Edge] = []
    keys: dict[str, str] = {}
    graphs = 0
    for _, element in ElementTree.iterparse(io.StringIO(text)):
        tag = element.tag.rpartition("}")[2]
        if tag == "key":
            keys[element.get("id")] = element.get("attr.name", element.get("id"))
        elif tag == "node":
            data = {keys.get(child.get("key")): child.text for child in element}
            kinds[element.get("id", "")] = data.get("kind") or ""
            limits.require_shape(len(kinds), 0)
        elif tag == "edge":
            edges.append((element.get("id"), element.get("source", ""), element.get("target", "")))
            limits.require_ones(len(edges))
        elif tag == "graph":
            graphs += 1
        if graphs > 1 or tag == "hyperedge":
            raise InputError("The GraphML must hold one graph, with no groups or hyperedges.")
        if tag != "data":
            element.clear()
    return kinds, edges, list(dict.fromkeys(keys.values()))


def _bipartite(kinds: dict[str, str], edges: list[Edge]) -> gf2.Matrix:
    rows, columns = (
        {node: index for index, node in enumerate(n for n in kinds if kinds[n] == side)}
        for side in ("row", "column")
    )
    ones = set()
    for _, a, b in edges:
        row, column = (a, b) if a in rows else (b, a)
        if kinds[a] == kinds[b] or (rows[row], columns[column]) in ones:
            raise InputError(
                f"The edge from {quoted(a)} to {quoted(b)} must join a row to a column, once."
            )
        ones.add((rows[row], columns[column]))
    return gf2.from_entries([i for i, _ in ones], [j for _, j in ones], (len(rows), len(columns)))
