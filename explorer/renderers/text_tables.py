"""Tables as LaTeX, Markdown and CSV; small matrices and operators as LaTeX."""

import csv
import io
import re
from collections.abc import Mapping, Sequence

from core.algebra.gf2 import Matrix, Support
from core.codes.logicals import Pauli
from core.errors import InputError
from explorer.renderers.latex import escape
from explorer.text.tables import Cell, Table, Tex

MAX_MATRIX_SIDE = 48
MAX_OPERATOR_WEIGHT = 400


def flattened(tables: Sequence[Table]) -> Table:
    """Several small tables as one, of quantities and values."""
    rows = []
    for table in tables:
        for row in table.rows:
            name, *values = row.cells
            for column, value in zip(table.header[1:] or [""], values, strict=True):
                rows.append(row._replace(cells=(_joined(name, column), value)))
    return Table("Parameters", rows, ("quantity", "value"))


def _joined(name: Cell, column: Cell) -> Cell:
    if not column:
        return name
    parts = [
        cell.source if isinstance(cell, Tex) else rf"\textrm{{{escape(str(cell))}}}"
        for cell in (name, column)
    ]
    return Tex(r"\ ".join(parts), f"{name} {column}")


def as_latex(table: Table) -> str:
    def line(cells: Sequence[Cell]) -> str:
        return (
            "  "
            + " & ".join(f"${c.source}$" if isinstance(c, Tex) else escape(str(c)) for c in cells)
            + r" \\"
        )

    return "\n".join([
        r"% Needs \usepackage{booktabs}.",
        rf"\begin{{tabular}}{{l{'r' * (len(table.header) - 1)}}}",
        r"  \toprule", line(table.header), r"  \midrule",
        *(line(row.cells) for row in table.rows),
        r"  \bottomrule", r"\end{tabular}", "",
    ])  # fmt: skip


def as_markdown(table: Table) -> str:
    def line(cells: Sequence[Cell]) -> str:
        texts = (re.sub(r"([\\`*_\[\]<>|&~$])", r"\\\1", " ".join(str(c).split())) for c in cells)
        return f"| {' | '.join(texts)} |\n"

    rule = "| --- |" + " ---: |" * (len(table.header) - 1) + "\n"
    return line(table.header) + rule + "".join(line(row.cells) for row in table.rows)


def as_csv(table: Table) -> str:
    def text(cell: Cell) -> str:
        plain = (
            re.sub(r"(?<=\d),(?=\d{3}\b)", "", str(cell))
            if re.fullmatch(r"[\d,]+", str(cell))
            else str(cell)
        )
        # A spreadsheet would run a cell that starts like a formula.
        return "'" + plain if re.match(r"\s*[=+\-@]|[\t\r]", plain) else plain

    buffer = io.StringIO()
    csv.writer(buffer).writerows(
        [*map(text, cells)] for cells in (table.header, *(r.cells for r in table.rows))
    )
    return buffer.getvalue()


def matrix_as_latex(name: str, matrix: Matrix) -> str:
    height, width = matrix.shape
    if max(height, width) > MAX_MATRIX_SIDE:
        raise InputError(
            f"The matrix is {height:,} × {width:,}, and LaTeX output stops at {MAX_MATRIX_SIDE} "
            "each way. Export the Matrices view as a figure, or the matrix as CSV."
        )
    rows = ("  " + " & ".join(map(str, row)) + r" \\" for row in matrix.toarray())
    return "\n".join([
        r"\[",
        r"\setlength{\arraycolsep}{2pt}",
        rf"{'_'.join(name.upper())} = \left[\begin{{array}}{{*{{{width}}}{{c}}}}",
        *rows, r"\end{array}\right]", r"\]", "",
    ])  # fmt: skip


def operators_as_latex(operators: Mapping[Pauli, Support]) -> str:
    if not any(operators.values()):
        raise InputError("There is no operator to write; choose a logical qubit or draw one.")
    if max(map(len, operators.values())) > MAX_OPERATOR_WEIGHT:
        raise InputError(
            f"LaTeX output stops at weight {MAX_OPERATOR_WEIGHT}; shorten the operator, or export"
            " lx or lz."
        )
    lines = []
    for pauli, support in operators.items():
        factors = [f"{pauli}_{{{qubit + 1}}}" for qubit in support]
        runs = ("".join(factors[i : i + 8]) for i in range(0, len(factors), 8))
        lines.append("$" + "\\allowbreak\n".join(runs) + "$")
    return ",\n".join(lines) + "\n"
