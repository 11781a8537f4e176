"""The Terms view: the two polynomials as grids of the group's elements.

A cell is where a term is, or could be, and a click adds or removes it. The cells stand for the
qubits, and those that are filled are the qubits of X check 1.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from core.algebra import words
from core.algebra.groups import Group
from core.algebra.words import Word
from core.codes.product import GeneralProduct
from explorer.analysis import polynomials
from explorer.analysis.bicycle_cells import BicycleCode, bicycle_code_of
from explorer.analysis.study import Study
from explorer.model.state import State
from explorer.model.targets import Target, Term
from explorer.scenes.geometry import rectangles
from explorer.scenes.look import Look
from explorer.scenes.picker import Picker, Wanted
from explorer.scenes.picture import Picture
from explorer.scenes.places import Places, unplaced_checks
from explorer.scenes.scene import Areas, Array, Key, Labels, Layer, Size, heading
from explorer.text import wording
from explorer.views.lattices.grids import PANE_ASPECT
from explorer.views.view import TOO_LARGE, PictureView

_MAX_CELLS = 1_200  # in one grid
_COLOURS = {"a": "second", "b": "first"}  # near the hues of the left and right blocks

# The cells are one unit apart.
_CELL_BOX = np.array([-0.46, -0.46, 0.46, 0.46])
_GAP = 1.2
_GAP_SHARE = 0.1
_MAX_TEXT_HEIGHT = 0.4
_ROOM_FOR_LETTERS = 1.75
_POWER_SIZE = Size(0.46, 5.5, 14)
_POWERS_LEFT = 1.05
_POWERS_RAISED = 0.1  # above where one more row would be
_MARGIN_LEFT_AND_BELOW = (1.7, 1.4)
_MARGIN_RIGHT_AND_ABOVE = 0.7


class TermsView(PictureView):
    """An editor for a code that is made of two polynomials."""

    name = "terms"
    title = "Terms"

    def obstacle(self, study: Study) -> str:
        code = study.original.code
        if not polynomials.has_two(code):
            return "needs two polynomials"
        return TOO_LARGE if code.n > 2 * _MAX_CELLS else ""

    def preference(self, study: Study) -> int | None:
        return 15 if study.group_product and study.code.torus else None

    def draw(self, study: Study, state: State) -> Picture:
        as_product = polynomials.as_product(study.original)
        if as_product.group_product is None:
            raise self.refusal(study)
        return as_product.get(terms_picture, as_product.group_product)


@dataclass(frozen=True, eq=False, kw_only=True)
class TermPicker(Picker):
    """Takes a click on a cell for its term."""

    spellings: list[Word]
    """How each element is written as a term."""

    def pick(self, places: Places, point: Array, pixel: float, wanted: Wanted) -> Target:
        distances = np.abs(places.qubits - point).max(axis=1)
        if distances.min() > 0.5:
            return None
        side, element = divmod(int(distances.argmin()), len(self.spellings))
        return Term(side, self.spellings[element])


class _Grid(NamedTuple):
    """The group's elements, laid out."""

    cells: Array
    """Each element's column and row."""
    spellings: list[Word]
    margin_labels: list[str]
    """The columns' labels and then the rows'. With none, every cell bears its own name."""


def _torus_grid(bicycle: BicycleCode) -> _Grid:
    """Return a grid of the powers of x and y, with 1 in the middle so short arms look short."""
    plane = bicycle.plane
    x, y = tuple(bicycle.code.group.letters)
    x_powers = range(-((plane.l - 1) // 2), plane.l // 2 + 1)
    y_powers = range(-((plane.m - 1) // 2), plane.m // 2 + 1)

    # Bring each element's exponents into those ranges, using x^l · y^twist = 1 and y^m = 1.
    i, j = plane.exponents.T
    is_beyond = i > x_powers[-1]
    i = np.where(is_beyond, i - plane.l, i)
    j = np.where(is_beyond, j - plane.twist, j)
    j = (j - y_powers[0]) % plane.m + y_powers[0]

    spellings: list[Word] = [
        ((x, x_power), (y, y_power))
        for x_power, y_power in zip(i.tolist(), j.tolist(), strict=True)
    ]
    x_labels = [words.printed(((x, power),)) for power in x_powers]
    y_labels = [words.printed(((y, power),)) for power in y_powers]
    cells = np.column_stack([i - x_powers[0], j - y_powers[0]])
    if bicycle.code.x_across:
        return _Grid(cells, spellings, x_labels + y_labels)
    return _Grid(cells[:, ::-1], spellings, y_labels + x_labels)


def _group_grid(group: Group) -> _Grid:
    """Return a grid for any group. If they fit, its columns are the first generator's powers."""
    width = math.ceil(math.sqrt(2 * len(group)))
    rank = np.arange(len(group)) if group.radices else np.argsort(group.elements_by_distance)
    if len(group.radices) > 1 and group.radices[0] <= 2 * width:
        column, row = np.divmod(rank, len(group) // group.radices[0])
    else:
        row, column = np.divmod(rank, width)
    spellings = [group.word(element) for element in range(len(group))]
    return _Grid(np.column_stack([column, row]), spellings, [])


def terms_picture(study: Study, code: GeneralProduct) -> Picture:
    """Return a grid for each of a code's two polynomials, with its terms filled in."""
    bicycle = bicycle_code_of(study)
    grid = _torus_grid(bicycle) if bicycle else _group_grid(code.group)
    width, height = grid.cells.max(axis=0) + 1
    origins = _origins(width, height)
    points = np.concatenate([origin + grid.cells * (1, -1) for origin in origins])

    backdrop = _cells(code, grid, points)
    if grid.margin_labels:
        under_columns = [(column, -height + _POWERS_RAISED) for column in range(width)]
        beside_rows = [(-_POWERS_LEFT, -row) for row in range(height)]
        margins = (origins[:, None] + [*under_columns, *beside_rows]).reshape(-1, 2)
        text = grid.margin_labels * 2
        backdrop.append(Labels("powers", margins, text, _POWER_SIZE, "muted", optional=True))
    for name, polynomial, origin in zip("ab", code.polynomials, origins, strict=True):
        above = origin + np.array([(width - 1) / 2, 0.5])
        written = wording.polynomial(name, polynomial)
        backdrop.append(heading(f"sum-{name}", above, [written], colour=_COLOURS[name], bold=True))

    left, bottom = points.min(axis=0) - _MARGIN_LEFT_AND_BELOW
    right, top = points.max(axis=0) + _MARGIN_RIGHT_AND_ABOVE
    return Picture(
        places=Places(
            code=code,
            bounds=(left, bottom, right, top),
            qubits=points,
            diameters=np.ones(code.n),
            checks=unplaced_checks(code),
        ),
        look=Look(
            hues=np.zeros(code.n, dtype=np.int64),
            hollow=code.in_block("right"),
            backdrop=backdrop,
            marks_qubits=False,
        ),
        picker=TermPicker(spellings=grid.spellings),
        selectable=False,
        keys=[Key(f"term of {name}", "square", colour) for name, colour in _COLOURS.items()],
        caption="Each term is an arm of every check. Click a cell to add or remove one.",
    )


def _origins(width: int, height: int) -> Array:
    """Return where each grid's first cell goes: side by side or stacked, as fits best."""
    gap = _GAP + _GAP_SHARE * max(width, height)
    extent_side_by_side = max((2 * width + gap) / PANE_ASPECT, height)
    extent_stacked = max(width / PANE_ASPECT, 2 * height + gap)
    if extent_side_by_side < extent_stacked:
        return np.array([(0, 0), (width + gap, 0)])
    return np.array([(0, 0), (0, -height - gap)])


def _cells(code: GeneralProduct, grid: _Grid, points: Array) -> list[Layer]:
    """Draw the cells of both grids, with the terms filled and named."""
    boxes = rectangles(np.tile(points, 2) + _CELL_BOX)
    layers: list[Layer] = [Areas("cells", boxes, "panel")]
    filled: list[int] = []
    for side, (name, polynomial) in enumerate(zip("ab", code.polynomials, strict=True)):
        cells = [side * len(code.group) + element for element in code.group.support(polynomial)]
        layers.append(Areas(f"terms-of-{name}", boxes[cells], _COLOURS[name]))
        filled += cells

    names = [words.printed(word) for word in grid.spellings] * 2
    longest = max(map(len, names))
    size = Size(min(_MAX_TEXT_HEIGHT, _ROOM_FOR_LETTERS / longest), least=6, most=15)
    text = [names[cell] for cell in filled]
    layers.append(Labels("terms", points[filled], text, size, "on_pauli", bold=True, optional=True))
    if not grid.margin_labels:
        empty = sorted(set(range(code.n)) - set(filled))
        text = [names[cell] for cell in empty]
        layers.append(Labels("others", points[empty], text, size, "muted", optional=True))
    return layers
