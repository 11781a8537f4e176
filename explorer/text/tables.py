"""The tables of a code's parameters, for the page, the command line and export."""

from collections.abc import Sequence

from core.algebra import gf2
from core.codes.balancing import DistanceBalanced
from core.codes.css import CSSCode
from core.codes.logicals import PAULIS, Pauli
from core.distance.bounds import Bounds, Distances
from core.distance.problem import Kind
from core.recipes.recipe import Recipe
from explorer.analysis import facts
from explorer.analysis.comparing import Entry
from explorer.analysis.study import PENDING, Ask, Pending, Study
from explorer.text.structure import structure_tables
from explorer.text.table_parts import (
    TOO_LARGE,
    WAITING,
    Cell,
    Row,
    Table,
    Tex,
    Witness,
    bounds_text,
    named_row,
    range_text,
)

__all__ = [
    "TOO_LARGE",
    "WAITING",
    "Cell",
    "Row",
    "Table",
    "Tex",
    "brief_tables",
    "code_tables",
    "comparison_table",
    "short_name",
    "structure_tables",
]

MAX_WORD_LENGTH = 60  # a longer word of a recipe is left out of its short name
N = Tex("n", "n")
K = Tex("k", "k")
D = {pauli: Tex(f"d_{pauli}", f"d_{pauli}") for pauli in PAULIS}
KD2 = Tex("kd^2", "k·d²")
_SUBSYSTEM_MEANINGS: dict[Kind, str] = {
    "bare": (
        "Lightest operator on the kept qubits that leaves the gauge qubits alone. The review"
        " quotes these."
    ),
    "dressed": (
        "Lightest operator on the kept qubits, whatever it does to the gauge qubits: the usual"
        " subsystem distance."
    ),
}


def code_tables(study: Study, distances: Distances, before: Distances, ask: Ask) -> list[Table]:
    """Return the table of parameters, then those of the subsystem and the balancing, if any.

    `before` holds the distances of the code before any balancing.
    """
    code = study.code
    rows = [*_parameter_rows(code, distances), *_detail_rows(code, distances)]
    tables = [Table("Code", rows), *_subsystem_tables(distances)]
    if study.balancing is not None:
        classical_distance = ask(facts.classical_distance)
        tables.append(_balancing_table(study.balancing, distances, before, classical_distance))
    return tables


def brief_tables(study: Study, distances: Distances) -> list[Table]:
    """Return tables of n, k and the distances alone."""
    return [Table("Code", _parameter_rows(study.code, distances)), *_subsystem_tables(distances)]


def _distance_cell(distances: Distances, pauli: Pauli, kind: Kind = "full") -> Cell:
    """Return a distance that can be clicked, or "undefined" for a code that encodes nothing."""
    bounds = distances.of(pauli)
    return Witness(bounds, pauli, kind) if bounds else "undefined"


def _gauge_remark(code: CSSCode) -> str:
    """Return the sentence that marks a number as the whole code's, if it is a subsystem code."""
    return "" if code.kept is None else " Gauge qubits count here too."


def _parameter_rows(code: CSSCode, distances: Distances) -> list[Row]:
    """Return the rows for n, k, d_X and d_Z."""
    gauge = _gauge_remark(code)
    rows = [
        named_row(N, code.n, "Physical qubits."),
        named_row(K, code.k, f"Logical qubits: n less the number of independent checks.{gauge}"),
    ]
    for pauli in PAULIS:
        meaning = (
            f"The least weight of a logical operator made of {pauli}.{gauge} A single number is"
            " proven. Click it to draw such an operator."
        )
        rows.append(named_row(D[pauli], _distance_cell(distances, pauli), meaning))
    return rows


def _detail_rows(code: CSSCode, distances: Distances) -> list[Row]:
    """Return the rows for the rate, the density, the checks' weights and the gauge qubits."""
    gauge = _gauge_remark(code)
    density = "undefined"
    d = distances.least
    if d is not None:
        density = range_text(code.k * d.lower**2 / code.n, code.k * d.upper**2 / code.n, ".3g")
    rows = [
        named_row(
            "rate", f"{code.k / code.n:.3g}", f"k/n: logical qubits for each physical qubit.{gauge}"
        ),
        named_row(
            Tex("kd^2/n", "k·d²/n"),
            density,
            "Storage density, with d the smaller distance. It is 1 for a square toric code."
            + gauge,
        ),
    ]
    for pauli in PAULIS:
        weights = gf2.row_weights(code.checks(pauli))
        value = range_text(weights.min(), weights.max()) if len(weights) else "none"
        meaning = f"Qubits in each of the {len(weights):,} {pauli} checks."
        rows.append(named_row(f"{pauli} weight", value, meaning))
    if code.kept is not None:
        kept = len(code.kept)
        rows += [
            named_row("kept", kept, "Logical qubits that hold data: the subsystem code's k."),
            named_row("gauge", code.k - kept, "Logical qubits whose state is ignored."),
        ]
    return rows


def _subsystem_tables(distances: Distances) -> list[Table]:
    """Return the table of bare and dressed distances, or none if there are no gauge qubits."""
    if distances.bare is None or distances.dressed is None:
        return []
    rows = []
    for kind, meaning in _SUBSYSTEM_MEANINGS.items():
        cells = [_distance_cell(distances.pair(kind), pauli, kind) for pauli in PAULIS]
        rows.append(Row((kind, *cells), meaning))
    return [Table("Subsystem distances", rows, ("", *D.values()))]


def _balancing_table(
    code: DistanceBalanced, after: Distances, before: Distances, d_c: Bounds | Pending
) -> Table:
    """Return each parameter before balancing, as the review predicts it, and as computed.

    `d_c` is the classical code's distance.
    """
    original = code.original
    m_c, n_c = code.classical.shape
    k_c = code.classical_dimension
    gauge = _gauge_remark(code)
    predicted_n = original.n * n_c + len(code.rows[code.boost]) * m_c
    rows = [
        Row(
            (N, f"{original.n:,}", f"{predicted_n:,}", f"{code.n:,}"),
            f"Predicted: N = n·n_C + m_{code.boost}·m_C, with dependent rows dropped.",
        ),
        Row(
            (K, f"{original.k:,}", f"{original.k * k_c:,}", f"{code.k:,}"),
            f"Predicted: K = k·k_C.{gauge}",
        ),
    ]
    for pauli in PAULIS:
        old = before.of(pauli)
        new = after.of(pauli)
        if old is None or new is None:
            continue
        if pauli == code.boost:
            predicted = _multiplied(old, d_c)
            rule = "multiplied by the classical distance"
        else:
            predicted = bounds_text(old)
            rule = "unchanged"
        cells = (D[pauli], bounds_text(old), predicted, bounds_text(new))
        rows.append(Row(cells, f"Predicted: {rule}.{gauge}"))
    title = f"Balancing with [{n_c}, {k_c}, {WAITING if d_c is PENDING else d_c}]"
    return Table(title, rows, ("", "before", "predicted", "computed"))


def _multiplied(distance: Bounds, factor: Bounds | Pending) -> str:
    """Return the range of a product of two distances, as text."""
    if factor is PENDING:
        return WAITING
    return range_text(distance.lower * factor.lower, distance.upper * factor.upper)


def short_name(recipe: Recipe) -> str:
    """Return a recipe as text, with an ellipsis for each long word such as a matrix."""
    words = [recipe.family]
    for name, text in recipe.words:
        shown = text if len(text) <= MAX_WORD_LENGTH else "…"
        words.append(f"{name}={shown}")
    return " ".join(words)


def comparison_table(entries: Sequence[Entry]) -> Table:
    """Return a table with a row for each pinned or swept code."""
    rows = [
        Row((short_name(entry.recipe), *_comparison_cells(entry)), entry.refusal)
        for entry in entries
    ]
    return Table("Comparison", rows, ("code", N, K, *D.values(), KD2))


def _comparison_cells(entry: Entry) -> list[str]:
    """Return n, k, d_X, d_Z and k·d², with no commas in the numbers, for a spreadsheet's sake."""
    if entry.distances is None:
        return ["refused", "", "", "", ""]
    cells = [str(entry.n), str(entry.k)]
    for pauli in PAULIS:
        bounds = entry.distances.of(pauli)
        cells.append(range_text(bounds.lower, bounds.upper, "d") if bounds else "")
    density = entry.quantity("kd2")
    cells.append(range_text(*density, "d") if density else "")
    return cells
