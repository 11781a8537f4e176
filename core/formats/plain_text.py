"""Text and CSV: rows of numbers, bare or in brackets, among titles, headers and labels."""

from core import limits
from core.algebra.gf2 import Matrix
from core.errors import InputError
from core.formats import edge_list, exponents, pauli_strings, unsupported
from core.formats.contents import Contents
from core.formats.text import blocks, grammar


def read(text: str) -> Contents:
    unsupported.require_no_summary(text)
    clauses = grammar.parse(text)
    if pauli_strings.detect(clauses):
        return pauli_strings.read(clauses)
    layout = blocks.layout(clauses)
    if not layout.blocks:
        raise InputError("No rows of zeros and ones, or Pauli strings such as XIXI, were found.")
    if other := exponents.read(layout) or edge_list.read(layout):
        return other
    matrices, passed_over = blocks.matrices(layout)
    parts = [part for block in layout.blocks for part in block.parts]
    form = "a bracketed list" if any(part.kind == "matrix" for part in parts) else "text"
    barred = "|" in text and not text.lstrip().startswith("|")
    return Contents(
        "LaTeX" if "\\begin{" in text else form, matrices, passed_over, symplectic=barred
    )


def write(matrix: Matrix) -> str:
    limits.require_unpacked(2 * matrix.shape[0] * matrix.shape[1])
    rows = (matrix[[i]].toarray()[0] + ord("0") for i in range(matrix.shape[0]))
    return "".join(",".join(row.tobytes().decode()) + "\n" for row in rows)
