"""The lattice of a code that is no torus: the orbit grid, a product's blocks or a plain grid.

Neighbouring qubits are one unit apart.
"""

import math
from typing import NamedTuple

import numpy as np

from core.codes.balanced_product import BalancedProduct
from core.codes.logicals import Pauli
from core.codes.product import GeneralProduct
from explorer.analysis.study import Study
from explorer.model.spellings import Window
from explorer.scenes import legend
from explorer.scenes.geometry import bounding_box, rectangles
from explorer.scenes.look import check_marks
from explorer.scenes.painter import CellsPainter
from explorer.scenes.picker import Picker
from explorer.scenes.picture import Picture
from explorer.scenes.places import Places, Spots
from explorer.scenes.scene import Areas, Array, Key, Labels, Layer, Size, heading
from explorer.views.hues import orbit_look

PANE_ASPECT = 0.85
"""A pane's width over its height."""
DIAMETER = 0.76

_PANEL_PADDING = 0.62
_MARGIN = 0.8
_TITLE_HEIGHT = 0.06  # as a share of the picture's extent
_ROOM_PER_TITLE_HEIGHT = 1.2
_CHECK_DIAMETER = 0.75 * DIAMETER
_CHECK_SCALE = 0.7
_CHECK_REACH: dict[Pauli, float] = {"X": 0.5, "Z": 0.5}

# The orbit grid. A gap between blocks is a fixed length, plus a share of the picture's extent.
_STRIP_GAP = 1.6
_STACKED_ALLOWANCE = 2  # rows, for the gap and the second title
_STACKING_HANDICAP = 1.3  # the review sees the blocks side by side, so stacking must be far better
_SIDE_GAP = 2.8
_SIDE_GAP_SHARE = 0.02
_STACKED_GAP_SHARE = 0.06
_STACKED_GAP_SHARE_IF_FLAT = 0.3
_TAG_OFFSET = 1.25
_ROOM_FOR_TAGS = 1
_TAG_REACH = 0.6
_TAG_HEIGHT = 0.62
_ROOM_FOR_DIGITS = 1.3

# The product's blocks.
_CELL_GAP = 0.6
_BLOCK_GAP = 1.2
_BLOCK_GAP_SHARE = 0.07

# The plain grid, which is a little wider than a square would be.
_PLAIN_AREA_FACTOR = 1.1
_PLAIN_EXTRA_COLUMNS = 3
_PLAIN_GAP = 0.6
_PLAIN_GAP_SHARE = 0.09


class _Strips(NamedTuple):
    """A way to arrange the orbit grid, whose blocks are cut into strips set side by side."""

    max_rows: int
    stacked: bool
    """Whether the right block is under the left, and not beside it."""


def _titled_panels(blocks: dict[str, Array]) -> tuple[Window, list[Layer]]:
    """Return bounds for some blocks of points, and a panel with a title behind each."""
    boxes = {
        title: bounding_box(block, _PANEL_PADDING) for title, block in blocks.items() if len(block)
    }
    left, bottom, right, top = bounding_box(np.concatenate(list(blocks.values())), _MARGIN)
    title_height = _TITLE_HEIGHT * max(top - bottom, (right - left) / PANE_ASPECT)
    title_points = [
        ((box_left + box_right) / 2, box_top + title_height / 3)
        for box_left, _, box_right, box_top in boxes.values()
    ]
    layers: list[Layer] = [
        Areas("blocks", rectangles(list(boxes.values())), "panel"),
        heading("block-titles", title_points, list(boxes)),
    ]
    return (left, bottom, right, top + _ROOM_PER_TITLE_HEIGHT * title_height), layers


def orbit_grid(study: Study, code: BalancedProduct) -> Picture:
    """Return l columns and a row for each orbit, so the symmetry moves every qubit one along."""
    left, right = _orbit_blocks(code)
    qubits = np.concatenate([left, right])
    bounds, panels = _titled_panels(
        {_block_title("left", code.keep): left, _block_title("right", code.keep): right}
    )

    tags = qubits[code.orbits.members[:, 0]] - (_TAG_OFFSET, 0)
    numbers = [str(orbit + 1) for orbit in range(len(tags))]
    size = Size(min(_TAG_HEIGHT, _ROOM_FOR_DIGITS / len(numbers[-1])), least=6, most=13)
    orbit_numbers = Labels("orbit-numbers", tags, numbers, size, "muted", bold=True, optional=True)

    return Picture(
        places=Places(
            code=code,
            bounds=(bounds[0] - _ROOM_FOR_TAGS, *bounds[1:]),
            qubits=qubits,
            diameters=np.full(code.n, DIAMETER),
            checks={"X": right, "Z": left},
            checks_share_places=True,
        ),
        look=orbit_look(study, [*panels, orbit_numbers]),
        picker=Picker(orbit_tags=Spots(np.arange(len(tags)), tags), tag_reach=_TAG_REACH),
        keys=[*legend.BLOCKS, legend.ORBITS],
        caption=(
            f"Each row is an orbit of {code.matrix.l} qubits."
            " The symmetry moves them all one place along."
        ),
    )


def _block_title(side: str, kept_side: str | None) -> str:
    title = f"{side.capitalize()} block"
    if not kept_side:
        return title
    return f"{title}: kept" if side == kept_side else f"{title}: gauge"


def _orbit_blocks(code: BalancedProduct) -> tuple[Array, Array]:
    """Return positions for the left and the right block, in the arrangement that is smallest."""
    matrix = code.matrix
    orbit_counts = [len(matrix.row_orbits), len(matrix.column_orbits)]

    def extent(strips: _Strips) -> float:
        """Return the height of the least pane that holds an arrangement."""
        strip_counts = [math.ceil(count / strips.max_rows) for count in orbit_counts]
        heights = [_even_strip_height(count, strips.max_rows) for count in orbit_counts]
        strip_width = matrix.l + _STRIP_GAP
        if strips.stacked:
            width = max(strip_counts) * strip_width
            return _STACKING_HANDICAP * max(width / PANE_ASPECT, sum(heights) + _STACKED_ALLOWANCE)
        return max(sum(strip_counts) * strip_width / PANE_ASPECT, max(heights))

    row_limits = range(max(orbit_counts), 0, -1)
    choices = [_Strips(rows, stacked) for rows in row_limits for stacked in (False, True)]
    best = min(choices, key=extent)
    left = _in_strips(matrix.row_orbits, best.max_rows)
    right = _in_strips(matrix.column_orbits, best.max_rows)
    if best.stacked:
        is_flat = sum(orbit_counts) < matrix.l / 2
        share = _STACKED_GAP_SHARE_IF_FLAT if is_flat else _STACKED_GAP_SHARE
        right[:, 1] += left[:, 1].min() - (_STRIP_GAP + share * extent(best))
    else:
        right[:, 0] += left[:, 0].max() + (_SIDE_GAP + _SIDE_GAP_SHARE * extent(best))
    return left, right


def _even_strip_height(orbit_count: int, max_rows: int) -> int:
    """Return the rows in a strip, when orbits are shared evenly among as few as will hold them."""
    return math.ceil(orbit_count / math.ceil(orbit_count / max_rows))


def _in_strips(orbits: Array, max_rows: int) -> Array:
    """Return positions for one block, with a row for each orbit."""
    count, l = orbits.shape
    strip, row = np.divmod(np.arange(count), _even_strip_height(count, max_rows))
    points = np.empty((orbits.size, 2))
    points[orbits, 0] = strip[:, None] * (l + _STRIP_GAP) + np.arange(l)
    points[orbits, 1] = -row[:, None]
    return points


def product_grid(study: Study, code: GeneralProduct) -> Picture:
    """Return two blocks of qubits on a diagonal, and the checks off it. A cell holds one orbit."""
    order = len(code.group)
    (n_x, m_x), (n_y, m_y) = code.shapes
    per_row = math.ceil(math.sqrt(order))
    cell_gap = _CELL_GAP if order > 1 else 0
    cell_width = per_row + cell_gap
    cell_height = math.ceil(order / per_row) + cell_gap
    extent = max((n_y + m_y) * cell_height, (n_x + m_x) * cell_width / PANE_ASPECT)
    gap_for_titles = _BLOCK_GAP + _BLOCK_GAP_SHARE * extent

    def block(*, on_right: bool, below: bool) -> Array:
        """Return the positions in one quarter of the picture, in the code's order."""
        shape = (m_y if below else n_y, order, n_x if on_right else m_x)
        row, element, column = np.indices(shape).reshape(3, -1)
        down, across = np.divmod(element, per_row)
        x = column * cell_width + across
        y = row * cell_height + down
        if on_right:
            x = (m_x + column) * cell_width + across + _BLOCK_GAP
        if below:
            y = (n_y + row) * cell_height + down + gap_for_titles
        return np.column_stack([x, -y]).astype(float)

    left = block(on_right=False, below=False)
    right = block(on_right=True, below=True)
    checks: dict[Pauli, Array] = {
        "X": block(on_right=True, below=False),
        "Z": block(on_right=False, below=True),
    }
    if code.n == 2 * order:
        caption = "Each block has one qubit, or one check, for each element of the group."
    else:
        caption = (
            "A check acts along its row in one block of qubits, and down its column in the other."
        )
    return _grid_with_checks(
        study,
        np.concatenate([left, right]),
        checks,
        {
            "Left block": left,
            "Right block": right,
            "X checks": checks["X"],
            "Z checks": checks["Z"],
        },
        list(legend.BLOCKS),
        caption,
    )


def plain_grid(study: Study) -> Picture:
    """Return the qubits of a code with no known structure in reading order, between its checks."""
    code = study.code
    counts = {"X checks": code.hx.shape[0], "Qubits": code.n, "Z checks": code.hz.shape[0]}
    nearly_square = math.ceil(math.sqrt(sum(counts.values()) * _PLAIN_AREA_FACTOR))
    width = min(max(counts.values()), nearly_square + _PLAIN_EXTRA_COLUMNS)
    blocks = {}
    top = 0.0
    for title, count in counts.items():
        row, column = np.divmod(np.arange(count), width)
        blocks[title] = np.column_stack([column, top - row])
        top -= math.ceil(count / width) + _PLAIN_GAP + _PLAIN_GAP_SHARE * width
    checks: dict[Pauli, Array] = {"X": blocks["X checks"], "Z": blocks["Z checks"]}
    return _grid_with_checks(study, blocks["Qubits"], checks, blocks, [legend.QUBIT], caption="")


def _grid_with_checks(
    study: Study,
    qubits: Array,
    checks: dict[Pauli, Array],
    blocks: dict[str, Array],
    qubit_keys: list[Key],
    caption: str,
) -> Picture:
    """Return a picture of titled blocks, in which the checks have marks of their own."""
    code = study.code
    bounds, panels = _titled_panels(blocks)
    backdrop = [*panels, *check_marks(checks, _CHECK_DIAMETER)]
    diameters = np.full(code.n, DIAMETER)
    return Picture(
        places=Places(code=code, bounds=bounds, qubits=qubits, diameters=diameters, checks=checks),
        look=orbit_look(study, backdrop, check_scale=_CHECK_SCALE),
        painter=CellsPainter(),
        picker=Picker(check_reach=_CHECK_REACH),
        keys=[*qubit_keys, *legend.CHECKS.values(), *legend.orbit_keys(code)],
        caption=caption,
    )
