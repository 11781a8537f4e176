"""Tables as LaTeX, Markdown and CSV; small matrices and operators as LaTeX."""

import csv
import io
import re
from collections.abc import Iterable, Mapping, Sequence

from core.algebra.gf2 import Matrix, Support
from core.codes.logicals import Pauli
from core.errors import InputError
from explorer.renderers.latex import escape
from explorer.text.tables import Cell, Table, Tex

MAX_MATRIX_SIDE = 48
MAX_OPERATOR_WEIGHT = 400
_FACTORS_PER_LINE = 8
_MARKDOWN_SPECIAL = re.compile(r"([\\`*_\[\]<>|&~$])")
_THOUSANDS_COMMA = re.compile(r"(?<=\d),(?=\d{3}\b)")
_LIKE_A_FORMULA = re.compile(r"\s*[=+\-@]|[\t\r]")  # a spreadsheet would run such a cell


def flattened(tables: Sequence[Table]) -> Table:
    """Return several small tables as one, with a row for each quantity and its value."""
    rows = []
    for table in tables:
        for row in table.rows:
            name, *values = row.cells
            for column, value in zip(table.header[1:] or [""], values, strict=True):
                rows.append(row._replace(cells=(_quantity_name(name, column), value)))
    return Table("Parameters", rows, ("quantity", "value"))


def _quantity_name(row_name: Cell, column_name: Cell) -> Cell:
    """Return the name of a row followed by that of a column, if the column has one."""
    if not column_name:
        return row_name
    parts = [
        cell.source if isinstance(cell, Tex) else rf"\textrm{{{escape(str(cell))}}}"
        for cell in (row_name, column_name)
    ]
    return Tex(r"\ ".join(parts), f"{row_name} {column_name}")


def as_latex(table: Table) -> str:
    """Return a table as a `tabular`, with the rules of booktabs."""

    def line(cells: Sequence[Cell]) -> str:
        return _latex_row(
            f"${cell.source}$" if isinstance(cell, Tex) else escape(str(cell)) for cell in cells
        )

    alignments = "l" + "r" * (len(table.header) - 1)
    lines = [
        r"% Needs \usepackage{booktabs}.",
        rf"\begin{{tabular}}{{{alignments}}}",
        r"  \toprule",
        line(table.header),
        r"  \midrule",
        *(line(row.cells) for row in table.rows),
        r"  \bottomrule",
        r"\end{tabular}",
    ]
    return "\n".join(lines) + "\n"


def _latex_row(entries: Iterable[str]) -> str:
    """Return one row of a `tabular` or an `array`."""
    return "  " + " & ".join(entries) + r" \\"


def as_markdown(table: Table) -> str:
    """Return a table as Markdown, in which no cell's text can act as markup."""

    def text(cell: Cell) -> str:
        on_one_line = " ".join(str(cell).split())
        return _MARKDOWN_SPECIAL.sub(r"\\\1", on_one_line)

    def line(cells: Sequence[Cell]) -> str:
        return f"| {' | '.join(map(text, cells))} |\n"

    rule = "| --- |" + " ---: |" * (len(table.header) - 1) + "\n"
    return line(table.header) + rule + "".join(line(row.cells) for row in table.rows)


def as_csv(table: Table) -> str:
    """Return a table as CSV."""
    buffer = io.StringIO()
    writer = csv.writer(buffer)
    writer.writerow(map(_csv_text, table.header))
    for row in table.rows:
        writer.writerow(map(_csv_text, row.cells))
    return buffer.getvalue()


def _csv_text(cell: Cell) -> str:
    """Return a cell for a spreadsheet: a number without commas, and text that cannot be run."""
    text = str(cell)
    if re.fullmatch(r"[\d,]+", text):
        return _THOUSANDS_COMMA.sub("", text)
    return "'" + text if _LIKE_A_FORMULA.match(text) else text


def matrix_as_latex(name: str, matrix: Matrix) -> str:
    """Return a displayed equation that gives a matrix, such as "hx", in full."""
    height, width = matrix.shape
    if max(height, width) > MAX_MATRIX_SIDE:
        raise InputError(
            f"The matrix is {height:,} × {width:,}, and LaTeX output stops at {MAX_MATRIX_SIDE} "
            "each way. Export the Matrices view as a figure, or the matrix as CSV."
        )
    symbol = "_".join(name.upper())
    lines = [
        r"\[",
        r"\setlength{\arraycolsep}{2pt}",
        rf"{symbol} = \left[\begin{{array}}{{*{{{width}}}{{c}}}}",
        *(_latex_row(map(str, row)) for row in matrix.toarray()),
        r"\end{array}\right]",
        r"\]",
    ]
    return "\n".join(lines) + "\n"


def operators_as_latex(operators: Mapping[Pauli, Support]) -> str:
    """Return each operator as a product such as X_{1}X_{5}, which can break across lines."""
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
        starts = range(0, len(factors), _FACTORS_PER_LINE)
        runs = ["".join(factors[start : start + _FACTORS_PER_LINE]) for start in starts]
        lines.append("$" + "\\allowbreak\n".join(runs) + "$")
    return ",\n".join(lines) + "\n"
