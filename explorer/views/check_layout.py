"""Where the parts of a grid of checks go, for the side panel and the Checks view alike.

One unit is the height of a line of qubits, and y runs downwards. Every qubit and every name has a
box of its own, so none can lie on another.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from core.algebra.gf2 import Support
from explorer.analysis.check_grid import CheckGrid, Line
from explorer.model.targets import Check
from explorer.text.wording import check_name

TEXT_HEIGHT = 0.42
MAX_QUBITS_DRAWN = 1_200
"""Past this many, the fullest cells end in a count of the qubits that they leave out."""

_DIGIT_WIDTH = 0.27
_NAME_CHARACTER_WIDTH = 0.3  # names are bold
_PADDING = 0.3
_STUB = 0.25  # from the line that leaves the selected qubit to a check's head
_COLUMN_HEAD_HEIGHT = 1.15
_USUAL_SLOTS_ACROSS = 6  # what fits beside the heads in the side panel
_USUAL_SLOTS_DOWN = 9
_MIN_SLOTS_BELOW_COLUMN = 3
_MIN_SLOTS_AFTER_ROW = 2


class Box(NamedTuple):
    """A rectangle, by its top left corner and its size."""

    x: float
    y: float
    width: float
    height: float

    @property
    def centre(self) -> tuple[float, float]:
        """The point in its middle."""
        return self.x + self.width / 2, self.y + self.height / 2


class Slot(NamedTuple):
    """One appearance of a qubit, or the count at the end of a cell that is cut short."""

    box: Box
    qubit: int | None
    text: str
    checks: tuple[Check, ...]
    """The row, the column, or both, in which it stands."""


class Band(NamedTuple):
    """One check: the head that names it, and the strip on which its qubits lie."""

    line: Line
    head: Box
    strip: Box
    tie: list[tuple[float, float]]
    """The three corners of the path from the selected qubit to the head, if there is one."""


class GridLayout(NamedTuple):
    """A grid, placed."""

    width: float
    height: float
    slots: list[Slot]
    """The selected qubit comes first."""
    bands: list[Band]


def number_width(digits: int) -> float:
    """Return the width of a slot that holds a number of so many digits."""
    return max(1, _DIGIT_WIDTH * digits + _PADDING)


def lay_out(grid: CheckGrid, slot_width: float) -> GridLayout:
    """Return the places of a grid's qubits and checks."""
    room = _room_in_a_cell(grid)
    if grid.is_cut_short(room):
        slot_width = max(slot_width, number_width(grid.digits + 1))
    across = _slots_across_columns(grid, room)
    after_rows = _slots_after_rows(grid, room, sum(across))
    down = _slots_down_rows(grid, room, across, after_rows)

    corner = Box(0, 0, slot_width, 1)
    corner_x, corner_y = corner.centre
    has_corner = grid.qubit is not None
    heads_x = corner_x + _STUB if has_corner and grid.rows else 0
    heads_y = corner_y + _STUB if has_corner and grid.columns else 0
    row_head_width = _head_width(grid.rows)
    column_head_width = _head_width(grid.columns)
    left = max(heads_x + row_head_width, slot_width if has_corner else 0)
    top = heads_y + _COLUMN_HEAD_HEIGHT if grid.columns else float(has_corner)

    widths = [max(count * slot_width, column_head_width) for count in across]
    column_xs = [left + sum(widths[:j]) for j in range(len(widths))]
    row_ys = [top + sum(down[:i]) for i in range(len(down))]
    right = left + sum(widths)
    bottom = top + sum(down)

    slots = []
    bands = []
    if grid.qubit is not None:
        slots.append(Slot(corner, grid.qubit, str(grid.qubit + 1), ()))

    for row, crossings, y, height in zip(grid.rows, grid.crossings, row_ys, down, strict=True):
        for j, column in enumerate(grid.columns):
            first = Box(column_xs[j], y, widths[j] / across[j], 1)
            checks = (row.check, column.check)
            slots += _cell(crossings[j], checks, first, across[j], room)
        rest = _cell(row.rest, (row.check,), Box(right, y, slot_width, 1), after_rows, room)
        slots += rest
        end = max([right, *(slot.box.x + slot_width for slot in rest)])
        head = Box(heads_x, y + (height - 1) / 2, row_head_width, 1)
        _, middle = head.centre
        tie = [corner.centre, (corner_x, middle), head.centre] if has_corner else []
        bands.append(Band(row, head, Box(left, y, end - left, height), tie))

    for column, x, width, count in zip(grid.columns, column_xs, widths, across, strict=True):
        rest = _cell(column.rest, (column.check,), Box(x, bottom, width / count, 1), count, room)
        slots += rest
        end = max([bottom, *(slot.box.y + 1 for slot in rest)])
        head_x = x + (width - column_head_width) / 2
        head = Box(head_x, heads_y, column_head_width, _COLUMN_HEAD_HEIGHT)
        middle, _ = head.centre
        tie = [corner.centre, (middle, corner_y), head.centre] if has_corner else []
        bands.append(Band(column, head, Box(x, top, width, end - top), tie))

    boxes = [corner, *(band.strip for band in bands)]
    return GridLayout(
        width=max(box.x + box.width for box in boxes),
        height=max(box.y + box.height for box in boxes),
        slots=slots,
        bands=bands,
    )


def _room_in_a_cell(grid: CheckGrid) -> int:
    """Return the most slots that one cell may take, so that all together keep to the limit."""
    sizes = sorted(len(cell) for cell in grid.cells)
    remaining = MAX_QUBITS_DRAWN
    for i, size in enumerate(sizes):
        fair_share = remaining // (len(sizes) - i)
        if size > fair_share:
            return fair_share
        remaining -= size
    return MAX_QUBITS_DRAWN


def _slots_across_columns(grid: CheckGrid, room: int) -> list[int]:
    """Return how many qubits stand side by side in each column."""
    rests = [min(len(column.rest), room) for column in grid.columns]
    usual_below = _USUAL_SLOTS_DOWN - len(grid.rows)
    most_below = max(_MIN_SLOTS_BELOW_COLUMN, usual_below, math.isqrt(sum(rests)))
    counts = []
    for j, rest in enumerate(rests):
        fullest = max((len(crossings[j]) for crossings in grid.crossings), default=0)
        for_crossings = math.isqrt(min(fullest, room))
        counts.append(max(1, for_crossings, math.ceil(rest / most_below)))
    return counts


def _slots_after_rows(grid: CheckGrid, room: int, taken: int) -> int:
    """Return how many qubits stand side by side at the end of a row, after `taken` in columns."""
    total = sum(min(len(row.rest), room) for row in grid.rows)
    return max(_MIN_SLOTS_AFTER_ROW, _USUAL_SLOTS_ACROSS - taken, math.isqrt(total))


def _slots_down_rows(grid: CheckGrid, room: int, across: list[int], after_rows: int) -> list[int]:
    """Return how many lines of qubits each row takes."""
    counts = []
    for row, crossings in zip(grid.rows, grid.crossings, strict=True):
        cells = zip([*crossings, row.rest], [*across, after_rows], strict=True)
        counts.append(max(1, *(math.ceil(min(len(cell), room) / width) for cell, width in cells)))
    return counts


def _head_width(lines: Sequence[Line]) -> float:
    """Return the width that the longest name among some checks needs, or 0 if there are none."""
    if not lines:
        return 0
    longest = max(len(check_name(line.check)) for line in lines)
    return max(1, _NAME_CHARACTER_WIDTH * longest + _PADDING)


def _cell(
    qubits: Support, checks: tuple[Check, ...], first: Box, across: int, room: int
) -> list[Slot]:
    """Return the slots of one cell, in lines of `across` that start from the box `first`."""
    entries: list[tuple[int | None, str]] = [(qubit, str(qubit + 1)) for qubit in qubits[:room]]
    if len(qubits) > room:
        entries[-1] = (None, f"+{len(qubits) - room + 1}")
    slots = []
    for i, (qubit, text) in enumerate(entries):
        line, place = divmod(i, across)
        box = Box(first.x + place * first.width, first.y + line, first.width, 1)
        slots.append(Slot(box, qubit, text, checks))
    return slots
