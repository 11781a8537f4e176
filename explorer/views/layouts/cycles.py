"""The quotient graph with a spanning tree, so that its independent cycles can be counted.

The tree is the one that the code's own basis gives: each link left over carries the Z of one
right-block logical qubit, and closes the cycle that carries its X.
"""

from dataclasses import replace

import numpy as np

from core.codes.tanner import as_tanner
from core.errors import counted
from explorer.analysis.study import Study
from explorer.scenes.scene import Key, Labels, Lines, Marks, Size, along
from explorer.views.layouts import rings
from explorer.views.layouts.drawing import Drawing

MAX_LINKS = 400
_SHARES = (0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82)


def suits(study: Study) -> bool:
    code, graph = study.product, study.skeleton
    plain = code and graph and graph.matrix.is_graph and as_tanner(code.matrix) is None
    return bool(plain and code and graph and code.logicals.blocks and len(graph.links) <= MAX_LINKS)


def closing(study: Study) -> dict[int, int]:
    """The logical qubit of each orbit of edges that is outside the tree."""
    code, z = study.code, study.code.logicals.z
    logicals = np.flatnonzero(np.array(code.logicals.blocks) == "right")
    orbits = code.orbit_labels[z.indices[z.indptr[logicals]]]
    return dict(zip(orbits.tolist(), logicals.tolist(), strict=True))


def cycles(study: Study) -> Drawing:
    drawing, logicals = study.get(rings.quotient), closing(study)
    links = np.array(list(logicals), dtype=np.int64) - len(drawing.nodes.owners)
    spare = np.isin(np.arange(len(drawing.lines)), links)
    size, taken = min(0.5 * drawing.diameter, 0.1), drawing.nodes.points
    tree = along(drawing.lines[~spare], np.linspace(0, 1, 30)).reshape(-1, 2)
    shares = np.full(len(spare), 0.5)
    for link, options in zip(links, along(drawing.lines[links], _SHARES), strict=True):
        clear = np.hypot(*(options[:, None] - taken).T).min(axis=0).clip(max=2.6 * size)
        off_tree = np.hypot(*(options[:, None] - tree).T).min(axis=0, initial=1.1 * size)
        best = (clear + 1.5 * off_tree).round(6).argmax()
        taken, shares[link] = np.vstack([taken, options[best]]), _SHARES[best]
    places, ids = taken[len(drawing.nodes.points) :], -1 - links
    numbers = [str(logical + 1) for logical in logicals.values()]
    return replace(
        drawing,
        caption=(
            f"A tree of {counted(int((~spare).sum()), 'link')} reaches every orbit. Each link"
            " that is left closes a cycle, and carries the number of a logical qubit."
        ),
        drawn=True,
        diameter=0.6 * drawing.diameter,
        shares=shares,
        layers=[
            Lines("spare-links", drawing.lines[spare], Size(0, 1.5, 1.5), "second", dashed=True),
            Lines(
                "spanning-tree", drawing.lines[~spare], Size(0.1 * drawing.diameter, 2.5, 5), "ink"
            ),
            Marks(
                "cycle-tags",
                places,
                Size(1.7 * size, 0, 27),
                "circle",
                "background",
                "second",
                0.05,
                ids=ids,
            ),
            Labels(
                "cycle-numbers",
                places,
                numbers,
                Size(size, 6, 16),
                "second",
                bold=True,
                optional=True,
                ids=ids,
            ),
        ],
        keys=[
            Key("spanning tree", "line", "ink"),
            Key("link that closes a cycle", "dashed", "second"),
        ],
    )
