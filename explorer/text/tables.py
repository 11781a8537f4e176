"""The tables of parameters, for the page, the command line and export."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from core.algebra import gf2, permutations
from core.codes.logicals import PAULIS, Pauli
from core.codes.product import GeneralProduct
from core.distance.bounds import Bounds, Distances
from core.distance.problem import Kind
from core.errors import TooLarge
from core.recipes.recipe import Recipe
from explorer.analysis import facts
from explorer.analysis.comparing import Entry
from explorer.analysis.study import PENDING, Ask, Study

WAITING = "…"
TOO_LARGE = "too large"


class Tex(NamedTuple):
    """Mathematics written by this program. Any other cell is plain text, whatever it holds."""

    source: str
    plain: str

    def __str__(self) -> str:
        return self.plain


class Witness(NamedTuple):
    """A distance, which on the page draws its witness when clicked."""

    bounds: Bounds
    pauli: Pauli
    kind: Kind

    def __str__(self) -> str:
        return str(self.bounds)


Cell = str | Tex | Witness


class Row(NamedTuple):
    cells: tuple[Cell, ...]
    meaning: str = ""


@dataclass(frozen=True)
class Table:
    title: str
    rows: Sequence[Row]
    header: Sequence[Cell] = ()


N, K, L = (Tex(symbol, symbol) for symbol in "nkl")
D = {pauli: Tex(f"d_{pauli}", f"d_{pauli}") for pauli in PAULIS}
KD2 = Tex("kd^2", "k·d²")


def _row(name: Cell, value: Cell | int, meaning: str) -> Row:
    return Row((name, f"{value:,}" if isinstance(value, int) else value), meaning)


def _span(low: float, high: float, form: str = ",") -> str:
    return format(low, form) if low == high else f"{low:{form}}–{high:{form}}"


def _distance(found: Distances, pauli: Pauli, kind: Kind = "full") -> Cell:
    bounds = found.of(pauli)
    return Witness(bounds, pauli, kind) if bounds else "undefined"


def code_tables(study: Study, found: Distances, before: Distances, ask: Ask) -> list[Table]:
    """`before` holds the distances of the code before any balancing."""
    tables = [_code(study, found), _subsystem(found), _balancing(study, found, before, ask)]
    return [table for table in tables if table]


def brief_tables(study: Study, found: Distances) -> list[Table]:
    """n, k and the distances."""
    code = _code(study, found)
    return [table for table in (Table(code.title, code.rows[:4]), _subsystem(found)) if table]


def structure_tables(study: Study, ask: Ask) -> list[Table]:
    return [table for table in (_symmetry(study, ask), _graph(study, ask)) if table]


def _code(study: Study, found: Distances) -> Table:
    code, d = study.code, found.least
    density = "undefined"
    if d:
        density = _span(code.k * d.lower**2 / code.n, code.k * d.upper**2 / code.n, ".3g")
    rows = [
        _row(N, code.n, "Physical qubits."),
        _row(K, code.k, "Logical qubits: n less the number of independent checks."),
        *(
            _row(
                D[p],
                _distance(found, p),
                f"The least weight of a logical operator made of {p}. A single number is proven."
                " Click it to draw such an operator.",
            )
            for p in PAULIS
        ),
        _row("rate", f"{code.k / code.n:.3g}", "k/n: logical qubits for each physical qubit."),
        _row(
            Tex("kd^2/n", "k·d²/n"),
            density,
            "Storage density, with d the smaller distance. It is 1 for the toric code.",
        ),
    ]
    for pauli in PAULIS:
        weights = gf2.row_weights(code.checks(pauli))
        value = _span(weights.min(), weights.max()) if len(weights) else "none"
        rows.append(
            _row(
                f"{pauli} weight", value, f"Qubits in each of the {len(weights):,} {pauli} checks."
            )
        )
    if code.kept is not None:
        rows += [
            _row("kept", len(code.kept), "Logical qubits that hold data: the subsystem code's k."),
            _row("gauge", code.k - len(code.kept), "Logical qubits whose state is ignored."),
        ]
    return Table("Code", rows)


def _subsystem(found: Distances) -> Table | None:
    if not found.bare or not found.dressed:
        return None
    meanings: dict[Kind, str] = {
        "bare": (
            "Lightest operator on the kept qubits that leaves the gauge qubits alone. The review"
            " quotes these."
        ),
        "dressed": (
            "Lightest operator on the kept qubits, whatever it does to the gauge qubits: the usual"
            " subsystem distance."
        ),
    }
    rows = [
        Row((kind, *(_distance(found.pair(kind), pauli, kind) for pauli in PAULIS)), meaning)
        for kind, meaning in meanings.items()
    ]
    return Table("Subsystem distances", rows, ("", *D.values()))


def _balancing(study: Study, found: Distances, before: Distances, ask: Ask) -> Table | None:
    code = study.balancing
    if code is None:
        return None
    old, (m_c, n_c), d_c = code.original, code.classical.shape, ask(facts.classical_distance)
    n = old.n * n_c + len(code.rows[code.boost]) * m_c
    rows = [
        Row(
            (N, f"{old.n:,}", f"{n:,}", f"{code.n:,}"),
            f"Predicted: N = n·n_C + m_{code.boost}·m_C, with dependent rows dropped.",
        ),
        Row(
            (K, f"{old.k:,}", f"{old.k * code.classical_dimension:,}", f"{code.k:,}"),
            "Predicted: K = k·k_C.",
        ),
    ]
    for pauli in PAULIS:
        was, now = before.of(pauli), found.of(pauli)
        factor = d_c if pauli == code.boost else Bounds(1, 1, ())
        if was and now:
            predicted = WAITING
            if factor is not PENDING:
                predicted = _span(was.lower * factor.lower, was.upper * factor.upper)
            cells = (D[pauli], _span(was.lower, was.upper), predicted, _span(now.lower, now.upper))
            rule = "multiplied by the classical distance" if pauli == code.boost else "unchanged"
            rows.append(Row(cells, f"Predicted: {rule}."))
    title = (
        f"Balancing with [{n_c}, {code.classical_dimension}, {WAITING if d_c is PENDING else d_c}]"
    )
    return Table(title, rows, ("", "before", "predicted", "computed"))


def _pair(ask: Ask, fact: Callable[[Study], tuple[float, float]]) -> list[str]:
    try:
        found = ask(fact)
    except TooLarge:
        return [TOO_LARGE, TOO_LARGE]
    if found is PENDING:
        return [WAITING, WAITING]
    return ["∞" if math.isinf(value) else f"{int(value):,}" for value in found]


def _group(code: GeneralProduct) -> Table:
    group = code.group
    kind = "cyclic" if group.as_cycle else "abelian" if group.is_abelian else "non-abelian"
    orbits = permutations.orbit_numbers(code.symmetries, code.n)
    rows = [
        _row("order", len(group), "The number of its elements. Each block is copies of the group."),
        _row("kind", kind, "In an abelian group, the order of multiplying does not matter."),
        _row(
            "centre",
            int((orbits == orbits[0]).sum()),
            "Elements that commute with all others. Each of these is a symmetry of the code.",
        ),
    ]
    return Table("Group", rows)


def _symmetry(study: Study, ask: Ask) -> Table | None:
    orbits = study.original.code.orbits
    if orbits is None:
        return None
    if (product := study.original.group_product) and len(product.group.letters) > 1:
        return _group(product)
    rows = [_row(L, orbits.length, "The order of the group, and the length of every orbit.")]
    if not study.product:
        return Table("Symmetry", [*rows, _row("orbits", len(orbits), "Orbits of qubits.")])
    left, right = (
        len(side) for side in (study.product.matrix.row_orbits, study.product.matrix.column_orbits)
    )
    kernel, cokernel = _pair(ask, facts.nullities)
    rows += [
        _row(
            "orbits",
            f"{left:,} + {right:,}",
            "Orbits of the rows of I (the left block) and of its columns (the right block).",
        ),
        _row(
            Tex(r"\dim\ker I", "dim ker I"),
            kernel,
            "Independent solutions of Ix = 0; for a graph, its cycles. Symmetric ones give"
            " right-block logical qubits.",
        ),
        _row(
            Tex(r"\dim\ker I^T", "dim ker Iᵀ"),
            cokernel,
            "Independent solutions of Iᵀy = 0; for a graph, its pieces. Symmetric ones give"
            " left-block logical qubits.",
        ),
    ]
    return Table("Symmetry", rows)


def _graph(study: Study, ask: Ask) -> Table | None:
    graph = study.skeleton
    if graph is None:
        return None
    girth, diameter = _pair(ask, facts.girth_and_diameter)
    plain = graph.matrix.is_graph
    rows = [
        _row(
            "vertices",
            graph.size,
            "Rows of the incidence matrix." if plain else "Rows and columns of I.",
        ),
        _row(
            "edges", len(graph.ends), "Columns of the incidence matrix." if plain else "Ones in I."
        ),
        _row("degree", _span(graph.degrees.min(), graph.degrees.max()), "Edges at each vertex."),
        _row("girth", girth, "The length of the shortest cycle."),
        _row("diameter", diameter, "The greatest distance between two vertices."),
    ]
    return Table("Graph" if plain else "Bipartite graph of I", rows)


def short_name(recipe: Recipe) -> str:
    words = [f"{name}={text if len(text) <= 60 else '…'}" for name, text in recipe.words]
    return " ".join([recipe.family, *words])


def comparison_table(entries: Sequence[Entry]) -> Table:
    rows = []
    for entry in entries:
        cells = ["refused", "", "", "", ""]
        if entry.distances:
            both, density = (entry.distances.x, entry.distances.z), entry.quantity("kd2")
            spans = [_span(b.lower, b.upper, "d") if b else "" for b in both]
            cells = [str(entry.n), str(entry.k), *spans, _span(*density, "d") if density else ""]
        rows.append(Row((short_name(entry.recipe), *cells), entry.refusal))
    return Table("Comparison", rows, ("code", N, K, *D.values(), KD2))
