"""The quotient graph with a spanning tree, so that its independent cycles can be counted.

The tree is the one that the code's own basis gives: each link left over carries the Z of one
right-block logical qubit, and closes the cycle that carries its X.
"""

from dataclasses import replace

import numpy as np

from core.codes.balanced_product import BalancedProduct
from core.codes.tanner import as_tanner
from core.errors import counted
from explorer.analysis.study import Study
from explorer.scenes.clear_spots import Chosen, choose_clear_spots, clearance
from explorer.scenes.geometry import points_along
from explorer.scenes.scene import Array, Key, Labels, Layer, Lines, Marks, Size, pixels
from explorer.views.graphs.graph_code import GraphCode
from explorer.views.layouts.drawing import Drawing
from explorer.views.layouts.rings import quotient_layout

_MAX_LINKS = 400
_NODE_SCALE = 0.6  # beside the quotient's nodes, which have numbers to hold
_TREE_WIDTH_SCALE = 0.1
_TEXT_SCALE = 0.5
_MAX_TEXT_HEIGHT = 0.1

_TAG_SHARES = np.array([0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82])
_PROBES_PER_LINK = 30
# These three are in multiples of the text's height.
_TAG_DIAMETER = 1.7
_ENOUGH_FROM_MARKS = 2.6
_ENOUGH_FROM_TREE = 1.1
_WEIGHT_OF_TREE = 1.5


def has_countable_cycles(study: Study, graph_code: GraphCode) -> bool:
    """Return whether the logical qubits of the right block are the quotient's cycles, and few."""
    code, graph = graph_code
    if not graph.matrix.is_graph or as_tanner(code.matrix):
        return False
    return bool(code.logicals.blocks) and len(graph.links) <= _MAX_LINKS


def logical_of_edge_orbit(code: BalancedProduct) -> dict[int, int]:
    """Return the logical qubit of each orbit of edges that is outside the tree."""
    logicals = np.flatnonzero(np.array(code.logicals.blocks) == "right")
    z = code.logicals.z
    first_qubits = z.indices[z.indptr[logicals]]
    return dict(zip(code.orbit_labels[first_qubits].tolist(), logicals.tolist(), strict=True))


def cycles_layout(study: Study, graph_code: GraphCode) -> Drawing:
    """Return the quotient with its tree in bold, and a logical qubit's number on other links."""
    quotient = study.get(quotient_layout, graph_code.graph)
    logicals = logical_of_edge_orbit(graph_code.code)
    # The orbits of edges are numbered after those of vertices.
    spare_links = np.array(list(logicals), dtype=np.int64) - len(quotient.nodes.owners)
    is_spare = np.isin(np.arange(len(quotient.lines)), spare_links)
    tree = quotient.lines[~is_spare]

    text_height = min(_TEXT_SCALE * quotient.diameter, _MAX_TEXT_HEIGHT)
    tags = _place_tags(quotient.lines[spare_links], tree, quotient.nodes.points, text_height)
    mark_shares = np.full(len(quotient.lines), 0.5)
    mark_shares[spare_links] = _TAG_SHARES[tags.indices]

    ids = -1 - spare_links
    tree_width = Size(_TREE_WIDTH_SCALE * quotient.diameter, least=2.5, most=5)
    guides: list[Layer] = [
        Lines("spare-links", quotient.lines[is_spare], pixels(1.5), "second", dashed=True),
        Lines("spanning-tree", tree, tree_width, "ink"),
        Marks(
            "cycle-tags",
            tags.spots,
            Size(_TAG_DIAMETER * text_height, least=0, most=27),
            fill="background",
            outline="second",
            thickness=0.05,
            ids=ids,
        ),
        Labels(
            "cycle-numbers",
            tags.spots,
            [str(logical + 1) for logical in logicals.values()],
            Size(text_height, least=6, most=16),
            "second",
            bold=True,
            optional=True,
            ids=ids,
        ),
    ]
    return replace(
        quotient,
        caption=(
            f"{_tree_in_words(len(tree), len(quotient.nodes.owners))} Each link"
            " that is left closes a cycle, and carries the number of a logical qubit."
        ),
        diameter=_NODE_SCALE * quotient.diameter,
        mark_shares=mark_shares,
        guides=guides,
        draws_own_edges=True,
        keys=[
            Key("spanning tree", "line", "ink"),
            Key("link that closes a cycle", "dashed", "second"),
        ],
    )


def _place_tags(links: Array, tree: Array, nodes: Array, text_height: float) -> Chosen:
    """Put a tag on each link, clear of the nodes, the other tags and the tree."""
    options = points_along(links, _TAG_SHARES)
    on_tree = points_along(tree, np.linspace(0, 1, _PROBES_PER_LINK)).reshape(-1, 2)

    def score(i: int, earlier_tags: Array) -> Array:
        marks = np.concatenate([nodes, earlier_tags])
        from_marks = clearance(options[i], marks, _ENOUGH_FROM_MARKS * text_height)
        from_tree = clearance(options[i], on_tree, _ENOUGH_FROM_TREE * text_height)
        return np.asarray(from_marks + _WEIGHT_OF_TREE * from_tree)

    return choose_clear_spots(options, score)


def _tree_in_words(links: int, orbits: int) -> str:
    """Return a sentence about the spanning tree, or the several of a graph that is in pieces."""
    if links == orbits - 1:
        return f"A tree of {counted(links, 'link')} reaches every orbit."
    return f"{orbits - links:,} trees, of {counted(links, 'link')} in all, reach every orbit."
