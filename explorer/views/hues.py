"""The hue of each orbit, which is the same in every view."""

import numpy as np

from core.algebra import permutations
from explorer.analysis.study import Study
from explorer.scenes.scene import Array, hue
from explorer.views.layouts.orbit_order import round_a_table

ONE_TONE = 6  # up to so many orbits, hue alone tells them apart


def spread(count: int) -> Array:
    """Hues once round the ring. Where they crowd, neighbours differ in tone too."""
    tones = np.arange(count) % 3 if count > ONE_TONE else np.zeros(count, dtype=np.int64)
    if count > ONE_TONE and count % 3 == 1:
        tones[-1] = 1  # or the last would match the first
    return hue(np.arange(count) / count, tones)


def of_nodes(study: Study) -> Array:
    """By orbit of the graph's nodes, in their order round the wheel."""
    order = study.get(round_a_table)
    return np.asarray(spread(len(order))[np.argsort(order)])


def of_links(study: Study) -> Array:
    """An orbit of edges takes the hue of whichever of its ends has lent its hue less."""
    assert study.skeleton
    lent, chosen = np.zeros(len(study.skeleton.orbits), dtype=np.int64), []
    for ends in study.skeleton.folded_links[0].tolist():
        chosen.append(min(ends, key=lambda end: (lent[end], end)))
        lent[chosen[-1]] += 1
    return np.asarray(of_nodes(study)[np.array(chosen, dtype=np.int64)])


def of_qubits(study: Study) -> Array:
    """A qubit with no orbit keeps its negative label, which has a colour of its own."""
    labels, original = study.code.orbit_labels, study.original
    graph, code = original.skeleton, original.product
    if graph is None or code is None:
        return np.where(labels < 0, labels, spread(max(1, labels.max() + 1))[labels.clip(0)])
    vertices, nodes = graph.matrix.i.shape[0], of_nodes(original)
    first = code.matrix.row_orbits[:, 0] // (code.left_size // vertices)
    left = nodes[permutations.places(graph.orbits)[0][first]]
    right = of_links(original) if graph.matrix.is_graph else nodes[len(graph.matrix.row_orbits) :]
    return np.where(labels < 0, labels, np.concatenate([left, right])[labels.clip(0)])
