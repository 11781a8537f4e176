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
    def right(self) -> float:
        """The x of its right side."""
        return self.x + self.width

    @property
    def bottom(self) -> float:
        """The y of its lower side."""
        return self.y + self.height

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
    is_thick: bool
    """Whether its qubits take several lines, so that its strip must enclose them."""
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


def lay_out(grid: CheckGrid, slot_width: float, usual_across: int) -> GridLayout:
    """Return the places of a grid's qubits and checks.

    It is at most `usual_across` qubits wide, unless it has too many checks or qubits for that.
    """
    room = _room_in_a_cell(grid)
    if grid.is_cut_short(room):
        slot_width = max(slot_width, number_width(grid.digits + 1))
    across = _slots_across_columns(grid, room, usual_across)
    after_rows = _slots_after_rows(grid, room, usual_across - sum(across))
    down = _slots_down_rows(grid, room, across, after_rows)

    corner = None if grid.qubit is None else Box(0, 0, slot_width, 1)
    row_head, column_head = _first_heads(grid, corner)
    left = max(row_head.right, corner.right if corner else 0)
    top = max(column_head.bottom, corner.bottom if corner else 0)
    widths = [max(count * slot_width, column_head.width) for count in across]
    crossed = Box(left, top, sum(widths), sum(down))
    column_boxes = [
        crossed._replace(x=left + sum(widths[:j]), width=width) for j, width in enumerate(widths)
    ]

    slots = []
    bands = []
    if corner and grid.qubit is not None:
        slots.append(Slot(corner, grid.qubit, str(grid.qubit + 1), ()))

    for i, row in enumerate(grid.rows):
        y = top + sum(down[:i])
        for j, column in enumerate(grid.columns):
            box = column_boxes[j]._replace(y=y, height=down[i])
            slots += _cell(grid.crossings[i][j], (row.check, column.check), box, across[j], room)
        count = min(len(row.rest), room, after_rows)
        end = Box(crossed.right, y, count * slot_width, down[i])
        slots += _cell(row.rest, (row.check,), end, count, room)
        head = row_head._replace(y=y + (down[i] - 1) / 2)
        strip = Box(left, y, end.right - left, down[i])
        bands.append(Band(row, head, strip, down[i] > 1, _tie(corner, head, row.check)))

    for column, box, count in zip(grid.columns, column_boxes, across, strict=True):
        end = box._replace(y=box.bottom, height=_lines_needed(column.rest, count, room))
        slots += _cell(column.rest, (column.check,), end, count, room)
        head = column_head._replace(x=box.x + (box.width - column_head.width) / 2)
        strip = box._replace(height=end.bottom - top)
        bands.append(Band(column, head, strip, count > 1, _tie(corner, head, column.check)))

    boxes = [crossed, *(band.strip for band in bands)]
    width = max(box.right for box in boxes)
    height = max(box.bottom for box in boxes)
    return GridLayout(width, height, slots, bands)


def _first_heads(grid: CheckGrid, corner: Box | None) -> tuple[Box, Box]:
    """Return the head of a row and that of a column, each yet to be slid to its line."""
    row_head = Box(0, 0, 0, 0)
    column_head = Box(0, 0, 0, 0)
    if grid.rows:
        x = corner.width / 2 + _STUB if corner else 0
        row_head = Box(x, 0, _head_width(grid.rows), 1)
    if grid.columns:
        y = corner.height / 2 + _STUB if corner else 0
        column_head = Box(0, y, _head_width(grid.columns), _COLUMN_HEAD_HEIGHT)
    return row_head, column_head


def _tie(corner: Box | None, head: Box, check: Check) -> list[tuple[float, float]]:
    """Return the path from the selected qubit to a check's head, which turns once."""
    if corner is None:
        return []
    corner_x, corner_y = corner.centre
    head_x, head_y = head.centre
    turn = (corner_x, head_y) if check.pauli == "X" else (head_x, corner_y)
    return [corner.centre, turn, head.centre]


def _lines_needed(qubits: Support, across: int, room: int) -> int:
    """Return how many lines a cell takes, with so many qubits side by side."""
    return math.ceil(min(len(qubits), room) / across)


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


def _slots_across_columns(grid: CheckGrid, room: int, usual_across: int) -> list[int]:
    """Return how many qubits stand side by side in each column.

    A crossing is about square. It is wider than it is tall only if all the columns then fit.
    """
    rests = [min(len(column.rest), room) for column in grid.columns]
    usual_below = _USUAL_SLOTS_DOWN - len(grid.rows)
    most_below = max(_MIN_SLOTS_BELOW_COLUMN, usual_below, math.isqrt(sum(rests)))
    narrow = []
    wide = []
    for j, rest in enumerate(rests):
        fullest = max((len(crossings[j]) for crossings in grid.crossings), default=0)
        side = math.sqrt(min(fullest, room))
        least = max(1, math.ceil(rest / most_below))
        narrow.append(max(least, math.floor(side)))
        wide.append(max(least, math.ceil(side)))
    return wide if sum(wide) + _MIN_SLOTS_AFTER_ROW <= usual_across else narrow


def _slots_after_rows(grid: CheckGrid, room: int, spare: int) -> int:
    """Return how many qubits stand side by side at the end of a row, with room for `spare`."""
    total = sum(min(len(row.rest), room) for row in grid.rows)
    return max(_MIN_SLOTS_AFTER_ROW, spare, math.isqrt(total))


def _slots_down_rows(grid: CheckGrid, room: int, across: list[int], after_rows: int) -> list[int]:
    """Return how many lines of qubits each row takes."""
    counts = []
    for row, crossings in zip(grid.rows, grid.crossings, strict=True):
        cells = zip([*crossings, row.rest], [*across, after_rows], strict=True)
        counts.append(max(1, *(_lines_needed(cell, width, room) for cell, width in cells)))
    return counts


def _head_width(lines: Sequence[Line]) -> float:
    """Return the width that the longest name among some checks needs."""
    longest = max(len(check_name(line.check)) for line in lines)
    return max(1, _NAME_CHARACTER_WIDTH * longest + _PADDING)


def _cell(
    qubits: Support, checks: tuple[Check, ...], box: Box, across: int, room: int
) -> list[Slot]:
    """Return the slots of one cell, in lines of `across` that are centred in its box."""
    if not qubits:
        return []
    entries: list[tuple[int | None, str]] = [(qubit, str(qubit + 1)) for qubit in qubits[:room]]
    if len(qubits) > room:
        entries[-1] = (None, f"+{len(qubits) - room + 1}")
    width = box.width / across
    top = box.y + (box.height - _lines_needed(qubits, across, room)) / 2
    slots = []
    for i, (qubit, text) in enumerate(entries):
        line, place = divmod(i, across)
        in_line = min(across, len(entries) - line * across)
        x = box.x + (place + (across - in_line) / 2) * width
        slots.append(Slot(Box(x, top + line, width, 1), qubit, text, checks))
    return slots
