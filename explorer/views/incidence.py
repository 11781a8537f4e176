"""I alone. Each row and each column has its qubit at one end, and its check at the other."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from core.codes.logicals import Pauli
from core.codes.structure import NO_ORBIT
from explorer.analysis.study import Study
from explorer.model.targets import Target
from explorer.scenes.picture import Picture
from explorer.scenes.scene import Areas, Array, Key, Layer, Lines, Marks, Size, heading, rectangles
from explorer.views import hues

CELL = Size(0.84, 1.5, 60)
_STRIPE = Size(0.9, 2, 60)


@dataclass(frozen=True, eq=False, kw_only=True)
class Incidence(Picture):
    stripes: Array
    """Each qubit's row or column, from end to end."""

    def band(self, name: str, pauli: Pauli, support: Sequence[int], *, dashed: bool) -> Lines:
        return Lines(name, self.stripes[list(support)], _STRIPE, pauli, 0.1 if dashed else 0.2)

    def check_layers(self, pauli: Pauli, rows: list[int], hubs: Array) -> list[Layer]:
        own = np.array(rows) + len(self.checks["Z"]) * (pauli == "X")
        return [Lines(f"{pauli}-check-rows", self.stripes[own], _STRIPE, pauli, 0.2)]

    def focus_layers(self, qubit: int) -> list[Layer]:
        return [Lines("selected-column", self.stripes[[qubit]], _STRIPE, "ink", 0.13)]

    def pick(self, point: Array, pixel: float, wanted: str = "any") -> Target:
        """Inside the matrix, a click is one on the end of its column."""
        column, row = round(point[0]), round(-point[1])
        height, width = (len(self.checks[pauli]) for pauli in ("Z", "X"))
        if 0 <= column < width and 0 <= row < height:
            point = self.checks["X"][column] if wanted == "check" else self.qubits[height + column]
        return super().pick(point, pixel, wanted)


def picture(study: Study, *, plain: bool) -> Incidence:
    assert study.product
    code, matrix = study.code, study.product.matrix.i
    (height, width), (i, j) = matrix.shape, matrix.nonzero()
    gap = max(1.1, 0.03 * max(height, width))
    rows = np.array([[(0, -row), (width - 1, -row)] for row in range(height)], dtype=float)
    columns = np.array([[(c, 0), (c, 1 - height)] for c in range(width)], dtype=float)
    rows, columns = (
        rows + gap * np.array([(-1, 0), (1, 0)]),
        columns + gap * np.array([(0, 1), (0, -1)]),
    )
    stripes = np.concatenate([rows, columns])
    checks: dict[Pauli, Array] = {"X": columns[:, 1], "Z": rows[:, 1]}
    return Incidence(
        code=code,
        bounds=(-2 * gap, 1 - height - 2 * gap, width - 1 + 2 * gap, 3 * gap),
        backdrop=[
            Areas("I-frame", rectangles((-0.5, 0.5 - height, width - 0.5, 0.5)), "panel"),
            Marks("I-ones", np.column_stack([j, -i]), CELL, "square", "muted"),
            heading(
                "I-name",
                ((width - 1) / 2, 2 * gap),
                ["The matrix I"],
                colour="ink",
                offset=(0, 0.5),
            ),
        ],
        qubits=stripes[:, 0],
        diameters=np.full(code.n, 0.7),
        hues=np.full(code.n, NO_ORBIT) if plain else study.get(hues.of_qubits),
        hollow=code.in_block("right"),
        checks=checks,
        check_reach={"X": 0.5, "Z": 0.5},
        keys=[Key("1 in I", "square", "muted")],
        most_fade=0.4,
        caption="Each row and each column of I is a qubit.",
        stripes=stripes,
    )
