"""Read text and CSV with the scanner, and write CSV."""

from core import limits
from core.algebra.gf2 import Matrix
from core.errors import InputError
from core.formats import edge_list, exponents, pauli_strings, sparse_tables, unsupported
from core.formats.contents import Contents
from core.formats.text import blocks, grammar
from core.formats.text.layout import layout_of


def read(text: str) -> Contents:
    """Return what a text holds: Pauli strings, or rows of numbers among titles and labels."""
    unsupported.require_no_summary(text)
    clauses = grammar.parse(text)
    if pauli_strings.detect(clauses):
        return pauli_strings.read(clauses)
    layout = layout_of(clauses)
    if not layout.blocks:
        raise InputError(
            "No rows of zeros and ones were found, and no Pauli strings. Put each row on a line, "
            "as “1 1 0”, or each stabilizer, as “XXI”."
        )
    # Each of these gives None for a table that is not of its kind.
    readers = [sparse_tables.read_places]
    if len(layout.blocks) == 1:
        readers += [exponents.read, edge_list.read, sparse_tables.read_under_size_line]
    for read_table in readers:
        contents = read_table(layout)
        if contents:
            return contents

    matrices, passed_over = blocks.matrices(layout)
    if "\\begin{" in text:
        form = "LaTeX"
    elif any(part.kind == "matrix" for block in layout.blocks for part in block.parts):
        form = "a bracketed list"
    else:
        form = "text"
    is_markdown_table = text.lstrip().startswith("|")
    return Contents(form, matrices, passed_over, symplectic="|" in text and not is_markdown_table)


def write(matrix: Matrix) -> str:
    """Return a matrix as CSV."""
    height, width = matrix.shape
    limits.require_unpacked(2 * height * width)
    lines = []
    for row in range(height):
        digits = matrix[[row]].toarray()[0] + ord("0")
        lines.append(",".join(digits.tobytes().decode()) + "\n")
    return "".join(lines)
