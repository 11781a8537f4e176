"""Turn the blocks of a layout into labelled matrices, and check the sizes that the text states."""

import bisect
import re
from typing import NamedTuple

from core import limits
from core.algebra import gf2
from core.errors import InputError, quoted
from core.formats import sizes
from core.formats.text import labels, size_statements, tables
from core.formats.text.layout import MATLAB_COLUMNS, Block, Layout
from core.formats.text.size_statements import Statement

_PAIR_OF_SIDES = re.compile(r"(?<!\[)[(\[{] ?(\d{1,6}), ?(\d{1,6}) ?[)\]}]")


class _Placed(NamedTuple):
    """A matrix, with its label and the line that it starts on."""

    label: str
    matrix: gf2.Matrix
    line: int


def matrices(layout: Layout) -> tuple[list[tuple[str, gf2.Matrix]], list[str]]:
    """Return each block as a binary matrix with its label, and all that was passed over."""
    placed: list[_Placed] = []
    margins: list[str] = []
    for block in layout.blocks:
        table = block.rows
        if block.parts[0].kind == "row":
            table, block_margins = tables.without_margins(table, block.header)
            margins += block_margins
        matrix = tables.matrix_of(table)
        previous = placed[-1] if placed else None
        if _continues(block, matrix, previous):
            placed[-1] = placed[-1]._replace(matrix=gf2.hstack(placed[-1].matrix, matrix))
            continue
        if previous and previous.matrix.shape[1] == matrix.shape[1]:
            _require_name_after_checks(block, previous.label)
        placed.append(_Placed(block.label, matrix, block.parts[0].line))
        limits.require_few_matrices(len(placed))
        for size in size_statements.in_declaration(block.parts[0].line, block.name):
            sizes.require_agreement([size], matrix)
    if placed:
        _require_stated_sizes(size_statements.in_layout(layout), placed)
        _require_no_flattened_matrix(layout, placed)
    return [(label, matrix) for label, matrix, _ in placed], layout.passed_over + margins


def _continues(block: Block, matrix: gf2.Matrix, previous: _Placed | None) -> bool:
    """Return whether MATLAB's “Columns 5 through 7” makes a block part of the previous matrix."""
    for title in block.above:
        heading = MATLAB_COLUMNS.fullmatch(title.text)
        if not heading:
            continue
        first = int(heading[1])
        last = int(heading[2] or heading[1])
        fits_heading = matrix.shape[1] == last - first + 1
        follows = previous is not None and previous.matrix.shape == (matrix.shape[0], first - 1)
        if not fits_heading or not (first == 1 or follows):
            raise InputError(
                f"The rows under line {title.line}, {quoted(title.text)}, do not fit that "
                "heading or the columns before. Paste the whole matrix."
            )
        return first > 1
    return False


def _require_name_after_checks(block: Block, previous_label: str) -> None:
    """Refuse unlabelled rows after H_X or H_Z, which may be the rest of that matrix."""
    if not labels.names_checks(previous_label):
        return
    label = block.label
    is_named = bool(block.name) or labels.names_matrix(label) or labels.mentions_logicals(label)
    is_introduced = any(title.text.endswith(("=", ":")) for title in block.above)
    if not (is_named or is_introduced):
        raise InputError(
            f"The rows from line {block.parts[0].line} are cut off from those above, and have no "
            "label. Join them to those, or label them, as in “Hz =” or “Lx =”."
        )


def _require_no_flattened_matrix(layout: Layout, placed: list[_Placed]) -> None:
    """Refuse a single row if a title has two numbers that could be its height and width."""
    lengths = {matrix.shape[1] for _, matrix, _ in placed if matrix.shape[0] == 1}
    if not lengths:
        return
    for title in layout.titles:
        for pair in _PAIR_OF_SIDES.finditer(title.text):
            height = int(pair[1])
            width = int(pair[2])
            if min(height, width) > 1 and height * width in lengths:
                raise InputError(
                    f"Line {title.line} has {quoted(pair[0])}, which may be the shape of the one "
                    f"list of {height * width:,} entries. Put each row on a line of its own, or "
                    "if it is one row, put # before that line."
                )


def _require_stated_sizes(statements: list[Statement], placed: list[_Placed]) -> None:
    """Refuse a text in which a line states a size that its matrix does not have."""
    starts = [matrix.line for matrix in placed]
    shape_lines = [stated.line for stated in statements if stated.size.qubits is None]
    # Sizes stand above their matrices, unless there is none above the first.
    sizes_follow = bool(shape_lines) and min(shape_lines) > starts[0]
    sizes_follow = sizes_follow and max(shape_lines) > starts[-1]
    for stated in statements:
        if stated.size.qubits is not None:
            subjects = [
                matrix
                for matrix in placed
                if sizes.has_a_column_per_qubit(matrix.label, is_alone=len(placed) == 1)
            ]
        elif stated.name and len(placed) > 1:
            subjects = [matrix for matrix in placed if stated.is_about(matrix.label)]
        elif stated.is_footer or sizes_follow:
            subjects = [placed[max(0, bisect.bisect_right(starts, stated.line) - 1)]]
        else:
            subjects = [placed[min(bisect.bisect_left(starts, stated.line), len(placed) - 1)]]
        for subject in subjects:
            if stated.is_about(subject.label) or not labels.names_checks(subject.label):
                sizes.require_agreement([stated.size], subject.matrix, subject.label)
