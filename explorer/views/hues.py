"""The hue of each orbit, which is the same in every view."""

from collections.abc import Sequence

import numpy as np

from core.algebra import permutations
from core.graphs.skeleton import Skeleton
from explorer.analysis.study import Study
from explorer.scenes.colours import hue
from explorer.scenes.look import Look
from explorer.scenes.scene import Array, Layer
from explorer.views.graphs.graph_code import GraphCode, graph_code_of
from explorer.views.layouts.orbit_order import circular_orbit_order

_MAX_ORBITS_IN_ONE_TONE = 6  # up to so many, hue alone tells them apart
_FILL_TONES = 3


def orbit_look(
    study: Study, backdrop: Sequence[Layer], *, check_scale: float = 0, max_fade: float = 1
) -> Look:
    """Return the usual look: each qubit in its orbit's hue, and the right block as rings."""
    return Look(
        hues=study.get(qubit_hues),
        hollow=study.code.in_block("right"),
        backdrop=backdrop,
        check_scale=check_scale,
        max_fade=max_fade,
    )


def evenly_spaced_hues(count: int) -> Array:
    """Return hues once round the colour wheel. Where they crowd, neighbours differ in tone too."""
    tones = np.zeros(count, dtype=np.int64)
    if count > _MAX_ORBITS_IN_ONE_TONE:
        tones = np.arange(count) % _FILL_TONES
        if tones[-1] == tones[0]:  # the last is next to the first
            tones[-1] = 1
    return hue(np.arange(count) / count, tones)


def node_orbit_hues(study: Study, graph: Skeleton) -> Array:
    """Return a hue for each orbit of the graph's nodes, in step with their order round a circle."""
    order = study.get(circular_orbit_order, graph)
    return np.asarray(evenly_spaced_hues(len(order))[np.argsort(order)])


def edge_orbit_hues(study: Study, graph: Skeleton) -> Array:
    """Return a hue for each orbit of edges: that of whichever of its ends has lent its hue less."""
    joined_orbits, _ = graph.folded_links
    times_lent = np.zeros(len(graph.orbits), dtype=np.int64)
    lenders = []
    for ends in joined_orbits.tolist():
        lender = min(ends, key=lambda end: (times_lent[end], end))
        times_lent[lender] += 1
        lenders.append(lender)
    return np.asarray(node_orbit_hues(study, graph)[np.array(lenders, dtype=np.int64)])


def qubit_hues(study: Study) -> Array:
    """Return each qubit's hue. One with no orbit keeps its negative label, which has a colour."""
    labels = study.code.orbit_labels
    graph_code = graph_code_of(study)
    if graph_code is None:
        orbit_hues = evenly_spaced_hues(max(1, labels.max() + 1))
    else:
        orbit_hues = _orbit_hues_on_graph(study.original, graph_code)
    return np.where(labels < 0, labels, orbit_hues[labels.clip(0)])


def _orbit_hues_on_graph(study: Study, graph_code: GraphCode) -> Array:
    """Return a hue for each orbit of qubits: that of the nodes or edges on which they sit."""
    code, graph = graph_code
    node_hues = node_orbit_hues(study, graph)
    orbit_of_node, _ = permutations.places(graph.orbits)
    first_vertices = code.matrix.row_orbits[:, 0] // graph_code.qubits_per_vertex
    left = node_hues[orbit_of_node[first_vertices]]
    if graph.matrix.is_graph:
        right = edge_orbit_hues(study, graph)
    else:
        right = node_hues[len(graph.matrix.row_orbits) :]
    return np.concatenate([left, right])
