"""The Tanner graph around one qubit or check. It works for a code of any size."""

import numpy as np

from core.algebra import gf2
from core.codes.logicals import PAULIS, Pauli
from core.errors import counted
from explorer.analysis.study import Study
from explorer.model.state import MAX_RADIUS, State
from explorer.model.targets import Check
from explorer.model.words import WORDS
from explorer.scenes.picture import (
    BLOCK_KEYS,
    CHECK_KEYS,
    Picture,
    check_marks,
    orbit_keys,
)
from explorer.scenes.scene import Array, Key, Labels, Layer, Lines, Size, heading
from explorer.views import hues
from explorer.views.layouts.circles import concentric
from explorer.views.layouts.drawing import spacing
from explorer.views.view import Menu, PictureView

MAX_NODES = 900
MAX_NAMED = 16  # checks of one type
RADIUS = Menu(
    WORDS["radius"],
    "Radius",
    lambda _: {str(radius): f"radius {radius}" for radius in range(1, MAX_RADIUS + 1)},
)


class NeighbourhoodView(PictureView):
    name = "neighbourhood"
    title = "Neighbourhood"
    controls = (RADIUS,)
    reads = ("centre",)

    def preference(self, study: Study) -> int:
        return 50

    def key(self, study: Study, state: State) -> tuple[int | Check, int]:
        chosen = (state.selection.qubit, *state.selection.check, state.centre)
        centre = next((choice for choice in chosen if choice is not None), 0)
        return centre, int(RADIUS.chosen(study, state))

    def picture(self, study: Study, state: State) -> Picture:
        return picture(study, *self.key(study, state))


def picture(study: Study, centre: int | Check, radius: int) -> Picture:
    code = study.code

    def around(node: int | Check) -> list[int | Check]:
        if isinstance(node, Check):
            return list(gf2.support(code.checks(node.pauli), node.row))
        # X and Z take turns round the qubit, since each X check shares qubits with the Z checks.
        sides = [[Check(pauli, row) for row in code.checks_on(pauli, node)] for pauli in PAULIS]
        spread = [((i + 0.5) / len(side), check) for side in sides for i, check in enumerate(side)]
        return [check for _, check in sorted(spread)]

    index: dict[int | Check, int] = {centre: 0}
    shell, depth, links = [centre], [0], list[tuple[int | Check, int | Check]]()
    note = ""
    for distance in range(1, radius + 1):
        found = [(a, b) for a in shell for b in around(a) if b not in index]
        fresh = list(dict.fromkeys(b for _, b in found))
        if len(index) + len(fresh) > MAX_NODES:
            note = f"Shown to radius {distance - 1}: the next shell has {len(fresh):,} nodes"
            break
        shell = fresh
        index |= {node: len(depth) + i for i, node in enumerate(shell)}
        depth += [distance] * len(shell)
        links += found
    pairs = np.array([(index[a], index[b]) for a, b in links], dtype=np.int64).reshape(-1, 2)
    points, _ = concentric(np.array(depth), pairs)
    diameter = min(0.7 * spacing(points), 0.17)

    qubits = np.full((code.n, 2), np.nan)
    checks = {pauli: np.full((code.checks(pauli).shape[0], 2), np.nan) for pauli in PAULIS}
    for node, at in index.items():
        if isinstance(node, Check):
            checks[node.pauli][node.row] = points[at]
        else:
            qubits[node] = points[at]
    backdrop: list[Layer] = []
    for pauli in PAULIS:
        own = [any(isinstance(n, Check) and n.pauli == pauli for n in link) for link in links]
        lines = points[pairs[np.array(own, dtype=bool)]]
        backdrop.append(
            Lines(f"{pauli}-links", lines, Size(0.04 * diameter, 0.7, 1.5), f"pale_{pauli}")
        )
    for pauli, places in checks.items():
        backdrop += _numbered(pauli, places, np.flatnonzero(np.isfinite(places[:, 0])), diameter)
    margin = 1 + 1.1 * diameter
    if note:
        backdrop.append(heading("note", (0, -margin), [note], offset=(0, -0.9)))
    middle = centre if isinstance(centre, Check) else f"qubit {centre + 1}"
    hollow = code.in_block("right")
    return Picture(
        code=code,
        bounds=(-margin, -margin - 0.12 if note else -margin, margin, margin),
        backdrop=backdrop,
        qubits=qubits,
        diameters=np.full(code.n, diameter),
        hues=study.get(hues.of_qubits),
        hollow=hollow,
        checks=checks,
        check_reach={"X": 0.7 * diameter, "Z": 0.7 * diameter},
        check_scale=0.75,
        caption=f"The checks and qubits within {counted(max(depth), 'step')} of {middle}.",
        keys=[
            *(BLOCK_KEYS if hollow.any() else [Key("qubit", "circle", "neutral")]),
            *CHECK_KEYS,
            *orbit_keys(code),
        ],
    )


def _numbered(pauli: Pauli, places: Array, rows: Array, diameter: float) -> list[Layer]:
    """A check is named in words under its mark: a number inside would make it a qubit."""
    marks = check_marks({pauli: places[rows]}, 0.9 * diameter)
    rows = rows if len(rows) <= MAX_NAMED else rows[:0]
    names, under = (
        [f"check {row + 1}" for row in rows.tolist()],
        places[rows] - (0, 0.62 * diameter),
    )
    return [
        *marks,
        Labels(
            f"{pauli}-names",
            under,
            names,
            Size(0.42 * diameter, 7.5, 12),
            pauli,
            offset=(0, -0.5),
        ),
    ]
