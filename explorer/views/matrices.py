"""The Matrices view: I, H_X and H_Z, one above the other, so that each qubit has one column.

Qubit q is at (q, 0), and the matrices hang below, with one unit for each entry.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from core.algebra.gf2 import Matrix
from core.codes.css import CSSCode
from core.codes.logicals import PAULIS, Pauli, other_pauli
from explorer.analysis.study import Study
from explorer.model.state import State
from explorer.model.targets import Check, Target
from explorer.model.words import WORDS
from explorer.scenes.geometry import rectangles
from explorer.scenes.look import SHAPES
from explorer.scenes.painter import Extras, Painter
from explorer.scenes.picker import Picker, Wanted
from explorer.scenes.picture import Guides, Picture
from explorer.scenes.places import Places, ones_in_checks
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
)
from explorer.views import incidence
from explorer.views.colouring import colour_menu
from explorer.views.controls import Menu
from explorer.views.hues import orbit_look
from explorer.views.incidence import ONE_SIZE, STRIPE_OPACITY, STRIPE_WIDTH
from explorer.views.view import TOO_LARGE, PictureView, is_large

_DIAMETER = 0.8
_TOP_OF_COLUMNS = 0.5
_BAND_WIDTH = STRIPE_WIDTH._replace(least=1.2)
_BAND_INSET = 0.4
_LIT_ONE_SIZE = ONE_SIZE._replace(least=3.5)
_ROW_MARK_SIZE = Size(0.4, 1, 10)
_NAME_SIZE = pixels(16)
_SUBSCRIPT_SIZE = pixels(11)
_NAME_OF_CHECKS_INDENT = 2.3  # in margins, which takes it past the rows' marks

# The picture's extent is estimated from its columns and rows. The rest are shares of that.
_EXTENT_PER_COLUMN = 1.25
_EXTENT_PER_ROW = 1.15
_GAP_SHARE = 0.05
_MARGIN_SHARE = 0.014
_ROOM_FOR_NAMES = 0.07
_ROOM_ON_RIGHT = 0.01
_ROOM_ABOVE = 0.02
_LEAST_GAP = 0.6
_GAP_ABOVE_I = 0.2  # as a share of the usual gap, since I has no headings

_CHOICES = {"all": "I and the checks", "checks": "the checks", "i": "I"}
WHICH = Menu(
    WORDS["matrices"],
    "Which matrices",
    lambda study: _CHOICES if study.product is study.code else {},
)


class MatricesView(PictureView):
    """The ones of the check matrices, and of I where the code has one."""

    name = "matrices"
    title = "Matrices"
    controls = (WHICH, colour_menu(name))

    def obstacle(self, study: Study) -> str:
        return TOO_LARGE if is_large(study) else ""

    def preference(self, study: Study) -> int:
        return 40

    def draw(self, study: Study, state: State) -> Picture:
        which = WHICH.chosen(study, state)
        if which == "i" and study.product:
            return study.get(incidence.incidence_picture, study.product)
        return study.get(matrices_picture, which == "all")


class _PlacedMatrix(NamedTuple):
    """A matrix, the x of its first column and the y of its top edge."""

    matrix: Matrix
    first_column: int
    top: float

    @property
    def bottom(self) -> float:
        return float(self.top - self.matrix.shape[0])

    @property
    def row_heights(self) -> Array:
        return np.asarray(self.top - 0.5 - np.arange(self.matrix.shape[0]))


@dataclass(frozen=True, eq=False)
class MatricesPainter(Painter):
    """Lights a check's row, and a qubit's column."""

    matrices: dict[Pauli, _PlacedMatrix]

    def operator_band(
        self, places: Places, name: str, pauli: Pauli, support: Sequence[int], *, dashed: bool
    ) -> Lines:
        """Light an operator's columns, in the matrix of the checks that can detect it."""
        detecting = self.matrices[other_pauli(pauli)]
        columns = _upright_lines(
            support, detecting.bottom + _BAND_INSET, detecting.top - _BAND_INSET
        )
        opacity = incidence.FAINT_STRIPE_OPACITY if dashed else STRIPE_OPACITY
        return Lines(name, columns, _BAND_WIDTH, pauli, opacity)

    def check_layers(
        self, places: Places, pauli: Pauli, rows: list[int], hubs: Array
    ) -> list[Layer]:
        heights = places.checks[pauli][:, 1]
        stripes = np.array([[(-0.5, y), (places.code.n - 0.5, y)] for y in heights[rows]])
        row_of_one, qubits = ones_in_checks(places.code, pauli, rows)
        ones = np.column_stack([qubits, heights[row_of_one]])
        return [
            Lines(f"{pauli}-check-rows", stripes, STRIPE_WIDTH, pauli, STRIPE_OPACITY),
            Marks(f"{pauli}-check-ones", ones, _LIT_ONE_SIZE, "square", pauli),
        ]

    def selected_qubit_extras(self, places: Places, qubit: int) -> Extras:
        column = _upright_lines([qubit], self.matrices["Z"].bottom, _TOP_OF_COLUMNS)
        opacity = incidence.SELECTED_STRIPE_OPACITY
        return Extras([Lines("selected-column", column, STRIPE_WIDTH, "ink", opacity)])


@dataclass(frozen=True, eq=False, kw_only=True)
class MatricesPicker(Picker):
    """Inside a matrix, a click takes the column. In its left margin, it takes the row."""

    matrices: dict[Pauli, _PlacedMatrix]

    def pick(self, places: Places, point: Array, pixel: float, wanted: Wanted) -> Target:
        x, y = point
        column = round(x)
        is_in_column = 0 <= column < places.code.n
        is_in_margin = column < 0 and x > places.bounds[0]
        takes_row = (is_in_margin and wanted != "qubit") or (is_in_column and wanted == "check")
        for pauli, placed in self.matrices.items():
            if takes_row and placed.bottom < y < placed.top:
                return Check(pauli, int(placed.top - y))
        if is_in_column and self.matrices["Z"].bottom <= y <= _TOP_OF_COLUMNS:
            return int(column)
        return None


def matrices_picture(study: Study, with_i: bool) -> Picture:
    """Return H_X above H_Z. With `with_i`, any matrix I goes on top, over the right block."""
    code = study.code
    product = study.product if with_i and study.product is code else None
    row_count = code.hx.shape[0] + code.hz.shape[0] + (product.left_size if product else 0)
    extent = max(code.n * _EXTENT_PER_COLUMN, row_count * _EXTENT_PER_ROW)
    gap = _LEAST_GAP + _GAP_SHARE * extent
    margin = max(1.0, _MARGIN_SHARE * extent)

    backdrop: list[Layer] = []
    y = -margin
    if product:
        i = _PlacedMatrix(product.matrix.i, product.left_size, y - _GAP_ABOVE_I * gap)
        beside = _left_of(i, margin)
        backdrop += _ones_on_panel("I", i, "muted")
        backdrop.append(Labels("I-name", beside, ["I"], _NAME_SIZE, align="right"))
        y = i.bottom

    matrices: dict[Pauli, _PlacedMatrix] = {}
    for pauli in PAULIS:
        matrices[pauli] = _PlacedMatrix(code.checks(pauli), 0, y - gap)
        backdrop += _ones_on_panel(pauli, matrices[pauli], pauli)
        backdrop += _name_of_checks(
            pauli, _left_of(matrices[pauli], _NAME_OF_CHECKS_INDENT * margin)
        )
        y = matrices[pauli].bottom

    checks: dict[Pauli, Array] = {}
    block_layers: list[Layer] = []
    for pauli, placed in matrices.items():
        heights = placed.row_heights
        checks[pauli] = np.column_stack([np.full(len(heights), -0.5 - margin), heights])
        backdrop.append(
            Marks(f"{pauli}-rows", checks[pauli], _ROW_MARK_SIZE, SHAPES[pauli], f"pale_{pauli}")
        )
        block_layers += _block_headings(code, pauli, placed)

    return Picture(
        places=Places(
            code=code,
            bounds=(
                -0.5 - 2 * margin - _ROOM_FOR_NAMES * extent,
                y - 0.5,
                code.n + _ROOM_ON_RIGHT * extent,
                margin + _ROOM_ABOVE * extent,
            ),
            qubits=np.column_stack([np.arange(code.n), np.zeros(code.n)]),
            diameters=np.full(code.n, _DIAMETER),
            checks=checks,
        ),
        look=orbit_look(study, [*backdrop, *block_layers], max_fade=incidence.MAX_FADE),
        painter=MatricesPainter(matrices),
        picker=MatricesPicker(matrices=matrices),
        keys=[Key("1 in an X check", "square", "X"), Key("1 in a Z check", "square", "Z")],
        caption="Each qubit is a column, and each check a row.",
        guides=Guides(layers={layer.name for layer in block_layers}),
    )


def _upright_lines(xs: Sequence[float], bottom: float, top: float) -> Array:
    return np.array([[(x, bottom), (x, top)] for x in xs], dtype=float).reshape(-1, 2, 2)


def _left_of(placed: _PlacedMatrix, distance: float) -> Array:
    """Return one point, some distance to the left of the middle of a matrix's side."""
    return np.array(
        [(placed.first_column - 0.5 - distance, placed.top - placed.matrix.shape[0] / 2)]
    )


def _ones_on_panel(name: str, placed: _PlacedMatrix, colour: str) -> list[Layer]:
    """Draw a matrix as a pale panel, with a square for each 1."""
    left = placed.first_column - 0.5
    box = (left, placed.bottom, left + placed.matrix.shape[1], placed.top)
    rows, columns = placed.matrix.nonzero()
    ones = np.column_stack([placed.first_column + columns, placed.row_heights[rows]])
    return [
        Areas(f"{name}-frame", rectangles(box), "panel"),
        Marks(f"{name}-ones", ones, ONE_SIZE, "square", colour),
    ]


def _name_of_checks(pauli: Pauli, point: Array) -> list[Layer]:
    """Write H with the subscript X or Z, ending at a point."""
    subscript = f"{pauli}-subscript"
    return [
        Labels(f"{pauli}-name", point, ["H"], _NAME_SIZE, align="right", offset=(-0.55, 0)),
        Labels(subscript, point, [pauli], _SUBSCRIPT_SIZE, align="right", offset=(0, -0.45)),
    ]


def _block_headings(code: CSSCode, pauli: Pauli, placed: _PlacedMatrix) -> list[Layer]:
    """Say what stands in each block of a check matrix, and draw a line between the blocks."""
    blocks = [block for block in code.blocks if block.qubits]
    points = [((block.qubits[0] + block.qubits[-1]) / 2, placed.top) for block in blocks]
    names = [block.in_hx if pauli == "X" else block.in_hz for block in blocks]
    cuts = [block.qubits.start - 0.5 for block in blocks[1:]]
    return [
        heading(f"{pauli}-blocks", points, names, colour="ink", offset=(0, 0.75)),
        Lines(
            f"{pauli}-divider", _upright_lines(cuts, placed.bottom, placed.top), pixels(1), "line"
        ),
    ]
