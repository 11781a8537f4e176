"""A cycle times a cycle is a tall torus. Its l tiles slide into line, and stack into Figure 1."""

from dataclasses import fields, replace

import numpy as np

from core.codes.logicals import PAULIS
from core.codes.structure import NO_ORBIT
from explorer.analysis.study import Study
from explorer.scenes.picture import (
    BLOCK_KEYS,
    Picture,
    Spots,
    placed,
)
from explorer.scenes.scene import (
    Areas,
    Key,
    Layer,
    Lines,
    Marks,
    Size,
    heading,
    hue,
    rectangles,
    segments,
)
from explorer.views import torus
from explorer.views.stacking.shared import SLID, blend, window

WRAPPED, STACKED = 0.6, 0.88
WIDE = 1.5  # the tall product is stretched sideways, so that its slide can be seen
MAX_DOTTED = 1_000  # in a larger product, the right block's qubits are their edges alone
_THIN = Size(0.02, 0.7, 2)
_COPIES = Key("copies of one column", "orbits")


def picture(study: Study, fold: float) -> Picture:
    code, flat = study.code, study.get(torus.picture)
    assert code.torus and code.orbits
    l, m, twist = code.torus
    # Copy t of the qubit at (row, tile) lies in column t, and is the qubit t turns further on.
    row, tile, t = (index.ravel() for index in np.indices((2 * m, l, l)))
    owners, right, step = code.orbits.members[row, (tile + t) % l], row >= m, row % m
    pitch = m if twist else m + 0.7
    start = np.column_stack([t + right / 2, right / 2 - step - tile * pitch])
    # The edges above a seam belong to the tile before.
    slid = start + np.column_stack([tile - twist * (right & (step == 0)), 0 * tile])
    end = flat.qubits[owners]
    wrapped = np.column_stack([end[:, 0], start[:, 1]])
    stacked = np.column_stack([end[:, 0], right / 2 - step])
    stops, stretch = (
        (0, SLID, WRAPPED, STACKED, 1),
        (np.interp(fold, (WRAPPED, STACKED), (WIDE, 1)), 1),
    )
    points = blend(fold, stops, [start, slid, wrapped, stacked, end]) * stretch

    arms = flat.halves[owners] - end[:, None]
    upright = np.where(right[:, None, None], arms, arms * (0, 1))
    edges = segments(points[:, None] + blend(fold, stops[:2], [upright, arms]) * stretch)
    seam = np.repeat(np.any(arms != upright, axis=(1, 2)), 2) & (np.arange(len(edges)) % 2 == 0)
    lines = edges.copy()  # an edge with no bend in it is one line
    straight = ~seam[::2]
    lines[::2][straight, 1] = edges[1::2][straight, 1]
    plain = np.column_stack([straight, ~straight]).ravel()
    tops = row == 0
    column = np.array([-0.47 * stretch[0], 0.62 - m, 0.47 * stretch[0], 0.38])
    cells = rectangles(np.tile(points[tops], 2) + column)
    tint = float(np.interp(fold, (WRAPPED, STACKED), (0.75, 0)))
    bottom = -pitch * (l - 1) - m
    first, wide = ((-2 * WIDE, bottom, WIDE * columns, 3) for columns in (l + 0.3, 2 * l - 0.3))
    lowered = np.add(flat.bounds, (-0.6, 0, 0, 0.3))
    dotted = fold >= STACKED or len(owners) <= MAX_DOTTED
    blocks = BLOCK_KEYS if dotted else (BLOCK_KEYS[0], Key("right block (edge)", "line", "line"))
    dark = [key if fold else key._replace(text="from tile to tile") for key in flat.keys[3:]]
    qubits, echoes = placed(Spots(owners, points), code.n)
    return Picture(
        code=code,
        bounds=window(blend(fold, stops, [first, wide, first, lowered, flat.bounds])),
        backdrop=[
            Areas("tints", cells, hue(((tile + t) % l)[tops] / l, 2), tint),
            Lines("lattice", lines[plain], _THIN, "line", ids=-1 - np.flatnonzero(plain)),
            Lines("seam", edges[seam], Size(0.034, 1.5, 3.4), "ink", ids=-1 - np.flatnonzero(seam)),
            *(_factors(study, pitch) if fold <= SLID else []),
        ],
        qubits=qubits,
        echoes=echoes,
        diameters=np.where(
            flat.hollow,
            *(np.interp(fold, (WRAPPED, STACKED), (size, torus.DIAMETER)) for size in (0.34, 0.8)),
        ),
        # While the tints say which copies go together, the qubits keep out of their way.
        hues=flat.hues if fold >= STACKED else np.full(code.n, NO_ORBIT),
        unmarked=None if dotted else flat.hollow,
        hollow=flat.hollow,
        checks={pauli: np.full_like(flat.checks[pauli], np.nan) for pauli in PAULIS},
        check_reach={},
        shows_checks=False,
        edges=edges,
        edge_qubits=np.repeat(owners, 2),
        keys=flat.keys if fold >= STACKED else [*blocks, _COPIES, *dark],
        caption=_caption(fold, l, twist),
    )


class _Unnumbered(Picture):
    def name(self, qubit: int) -> str:
        return " "


def plain(drawn: Picture) -> Picture:
    """The product as a code in its own right, with nothing to say which qubits are copies."""
    parts = {field.name: getattr(drawn, field.name) for field in fields(Picture)}
    parts |= {
        "backdrop": [
            replace(layer, colour="line", size=_THIN)
            if layer.name == "seam" and isinstance(layer, Lines)
            else layer
            for layer in drawn.backdrop
            if layer.name != "tints"
        ],
        "diameters": np.full(drawn.code.n, 0.42),
        "keys": [
            drawn.keys[0]._replace(text="qubit from two vertices"),
            drawn.keys[1]._replace(text="qubit from two edges"),
        ],
        "caption": "Opposite sides are joined.",
    }
    return _Unnumbered(**parts)


def _caption(fold: float, l: int, twist: int) -> str:
    if fold < SLID / 2:
        return (
            f"The product holds each qubit {l} times. Each of its tiles is the last one, slid"
            " by a column."
        )
    if fold > STACKED:
        return "A torus can be cut open anywhere, so the rows are moved round."
    if fold > WRAPPED:
        return f"The {l} tiles are now alike, and stack into one."
    if twist:
        return "Sliding the tiles into line slants the edges between them. That is the seam."
    return "No edge joins one tile to the next, so sliding them into line leaves no seam."


def _factors(study: Study, pitch: float) -> list[Layer]:
    """The graph down the side and the l-cycle along the top, each closed by a loop."""
    assert study.code.torus and study.skeleton
    l, m, twist = study.code.torus
    tile, step = (index.ravel() for index in np.indices((l, m)))
    down = np.column_stack([np.full(l * m, -1.2 * WIDE), -step - tile * pitch])
    across = np.column_stack([WIDE * np.arange(l), np.full(l, 1.4)])
    chains = [*(down[None] if twist else down.reshape(l, m, 2)), across]
    bows = np.array([*[(-1.1, 0)] * (len(chains) - 1), (0, 1)])
    ends = np.array([chain[[0, -1]] for chain in chains])
    loops = np.stack([ends[:, 0], ends[:, 0] + bows, ends[:, 1] + bows, ends[:, 1]], axis=1)
    name = study.skeleton.matrix.title if twist else f"{l} separate {m}-cycles"
    return [
        Lines("factor-edges", ends, Size(0.06, 1, 2), "muted"),
        Lines("factor-loops", loops, Size(0.06, 1, 2), "muted"),
        Marks("factor-nodes", np.concatenate([down, across]), Size(0.36, 3, 14), fill="muted"),
        heading("first-factor", down.mean(axis=0) - (1, 0), [name], angle=90, offset=(-0.8, 0)),
        heading("second-factor", (WIDE * (l - 1) / 2, 2.15), [f"× {l}-cycle"]),
    ]
