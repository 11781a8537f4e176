"""I, H_X and H_Z, one above the other, so that each qubit has one column throughout."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from core.codes.logicals import PAULIS, Pauli, other
from explorer.analysis.study import Study
from explorer.model.spellings import Window
from explorer.model.state import State
from explorer.model.targets import Check, Target
from explorer.model.words import WORDS
from explorer.scenes.picture import Picture
from explorer.scenes.scene import (
    Areas,
    Array,
    Key,
    Labels,
    Layer,
    Lines,
    Marks,
    Size,
    heading,
    pixels,
    rectangles,
)
from explorer.views import colouring, hues, incidence
from explorer.views.incidence import CELL
from explorer.views.view import TOO_LARGE, Menu, PictureView, is_large

_WHICH = {"all": "I and the checks", "checks": "the checks", "i": "I"}
WHICH = Menu(
    WORDS["matrices"],
    "Which matrices",
    lambda study: _WHICH if study.product is study.code else {},
)


@dataclass(frozen=True, eq=False, kw_only=True)
class Matrices(Picture):
    frames: dict[Pauli, Window]
    heights: tuple[float, float]
    """The lowest and highest y of the columns."""

    def band(self, name: str, pauli: Pauli, support: Sequence[int], *, dashed: bool) -> Lines:
        """An operator's columns, in the matrix of the checks that can detect it."""
        _, bottom, _, top = self.frames[other(pauli)]
        lines = np.array([[(q, bottom + 0.4), (q, top - 0.4)] for q in support]).reshape(-1, 2, 2)
        return Lines(name, lines, Size(0.9, 1.2, 60), pauli, opacity=0.1 if dashed else 0.2)

    def check_layers(self, pauli: Pauli, rows: list[int], hubs: Array) -> list[Layer]:
        levels = self.checks[pauli][:, 1]
        stripes = np.array([[(-0.5, y), (self.code.n - 0.5, y)] for y in levels[rows]])
        owners, qubits = self.members(pauli, rows)
        ones = np.column_stack([qubits, levels[owners]])
        return [
            Lines(f"{pauli}-check-rows", stripes, Size(0.9, 2, 60), pauli, opacity=0.2),
            Marks(f"{pauli}-check-ones", ones, CELL._replace(least=3.5), "square", pauli),
        ]

    def focus_layers(self, qubit: int) -> list[Layer]:
        column = np.array([[(qubit, self.heights[0]), (qubit, self.heights[1])]], dtype=float)
        return [Lines("selected-column", column, Size(0.9, 2, 60), "ink", opacity=0.13)]

    def pick(self, point: Array, pixel: float, wanted: str = "any") -> Target:
        """Inside a matrix, a click takes the column. In its left margin, it takes the row."""
        column = round(point[0])
        inside = 0 <= column < self.code.n
        for pauli, (_, bottom, _, top) in self.frames.items():
            margin = column < 0 and point[0] > self.bounds[0]
            if (
                bottom < point[1] < top
                and wanted != "qubit"
                and (margin or (inside and wanted == "check"))
            ):
                return Check(pauli, int(top - point[1]))
        return column if inside and self.heights[0] <= point[1] <= self.heights[1] else None


class MatricesView(PictureView):
    name = "matrices"
    title = "Matrices"
    controls = (WHICH, colouring.MENU)

    def obstacle(self, study: Study) -> str:
        return TOO_LARGE if is_large(study) else ""

    def preference(self, study: Study) -> int:
        return 40

    def picture(self, study: Study, state: State) -> Picture:
        return study.get(_picture, *(menu.chosen(study, state) for menu in self.controls_of(Menu)))


def _picture(study: Study, which: str, colour: str) -> Picture:
    plain = colour == colouring.PLAIN
    if which == "i":
        return incidence.picture(study, plain=plain)
    drawn = _stacked(study, which == "all", not plain)
    return colouring.plain(drawn) if plain else drawn


def _stacked(study: Study, with_i: bool, with_blocks: bool) -> Matrices:
    code, n = study.code, study.code.n
    stack = [("X", code.hx, 0), ("Z", code.hz, 0)]
    if study.product is code and with_i:
        stack.insert(0, ("I", study.product.matrix.i, study.product.left_size))
    extent = max(n * 1.25, sum(matrix.shape[0] for _, matrix, _ in stack) * 1.15)
    gap, strip = 0.6 + 0.05 * extent, max(1.0, 0.014 * extent)
    top, layers, frames, rows = -strip, list[Layer](), dict[str, Window](), dict[str, Array]()
    for name, matrix, first in stack:
        top -= gap if frames or name != "I" else 0.2 * gap
        height = matrix.shape[0]
        frames[name] = box = (first - 0.5, top - height, n - 0.5, top)
        rows[name] = np.column_stack([np.full(height, -0.5 - strip), top - 0.5 - np.arange(height)])
        i, j = matrix.nonzero()
        middle = np.array(
            [(first - 0.5 - (strip if name == "I" else 2.3 * strip), top - height / 2)]
        )
        layers += [
            Areas(f"{name}-frame", rectangles(box), "panel"),
            Marks(
                f"{name}-ones",
                np.column_stack([first + j, rows[name][i, 1]]),
                CELL,
                "square",
                "muted" if name == "I" else name,
            ),
            Labels(
                f"{name}-name",
                middle,
                ["I" if name == "I" else "H"],
                pixels(16),
                "ink",
                "right",
                offset=(0 if name == "I" else -0.55, 0),
            ),
        ]
        if name != "I":
            layers.append(
                Labels(
                    f"{name}-subscript",
                    middle,
                    [name],
                    pixels(11),
                    "ink",
                    "right",
                    offset=(0, -0.45),
                )
            )
        top -= height
    for pauli in PAULIS:
        _, bottom, _, upper = frames[pauli]
        blocks = [block for block in code.blocks if block.qubits and with_blocks]
        places = [((block.qubits[0] + block.qubits[-1]) / 2, upper) for block in blocks]
        names = [block.in_hx if pauli == "X" else block.in_hz for block in blocks]
        cuts = [block.qubits.start - 0.5 for block in blocks[1:]]
        divider = np.array([[(x, bottom), (x, upper)] for x in cuts]).reshape(-1, 2, 2)
        layers += [
            heading(f"{pauli}-blocks", places, names, colour="ink", offset=(0, 0.75)),
            Lines(f"{pauli}-divider", divider, pixels(1), "line"),
            Marks(
                f"{pauli}-rows",
                rows[pauli],
                Size(0.4, 1, 10),
                "square" if pauli == "X" else "diamond",
                f"pale_{pauli}",
            ),
        ]
    return Matrices(
        code=code,
        bounds=(
            -0.5 - 2 * strip - 0.07 * extent,
            top - 0.5,
            n + 0.01 * extent,
            strip + 0.02 * extent,
        ),
        backdrop=layers,
        qubits=np.column_stack([np.arange(n), np.zeros(n)]),
        diameters=np.full(n, 0.8),
        hues=study.get(hues.of_qubits),
        hollow=code.in_block("right"),
        checks={pauli: rows[pauli] for pauli in PAULIS},
        check_reach={"X": 0.5, "Z": 0.5},
        keys=[
            Key("1 in an X check", "square", "X"),
            Key("1 in a Z check", "square", "Z"),
        ],
        frames={pauli: frames[pauli] for pauli in PAULIS},
        most_fade=0.4,
        caption="Each qubit is a column, and each check a row.",
        heights=(top, 0.5),
    )
