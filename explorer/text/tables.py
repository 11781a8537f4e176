"""The tables of parameters, for the page, the command line and export."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from core.algebra import gf2
from core.algebra.polynomials import ONE_PLUS_X
from core.codes.balancing import DistanceBalanced
from core.codes.logicals import PAULIS, Pauli, other
from core.distance.bounds import Bounds, Distances
from core.errors import InputError
from core.graphs import expansion
from core.recipe import Recipe
from explorer.analysis import facts
from explorer.analysis.comparing import Entry
from explorer.analysis.study import Ask, Study

WAITING = "…"
TOO_LARGE = "too large"
THEOREM_HEADER = ("", "theorem", "true")


class Tex(NamedTuple):
    """Mathematics written by this program. Any other cell is plain text, whatever it holds."""

    source: str
    plain: str

    def __str__(self) -> str:
        return self.plain


class Witness(NamedTuple):
    """A distance, which on the page draws its witness when clicked."""

    bounds: Bounds
    name: str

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


def _distance(found: Distances, pauli: Pauli, kind: str = "full") -> Cell:
    bounds = found.of(pauli)
    return Witness(bounds, f"{kind}-{pauli}") if bounds else "undefined"


def code_tables(study: Study, found: Distances, before: Distances, ask: Ask) -> list[Table]:
    """`before` holds the distances of the code before any balancing."""
    tables = [_code(study, found), _subsystem(found), _balancing(study, found, before, ask)]
    return [table for table in tables if table]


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
    meanings = {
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
        Row((kind, *(_distance(pair, pauli, kind) for pauli in PAULIS)), meanings[kind])
        for kind, pair in (("bare", found.bare), ("dressed", found.dressed))
    ]
    return Table("Subsystem distances", rows, ("", *D.values()))


def _balancing(study: Study, found: Distances, before: Distances, ask: Ask) -> Table | None:
    code = study.code
    if not isinstance(code, DistanceBalanced):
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
            predicted = (
                _span(was.lower * factor.lower, was.upper * factor.upper) if factor else WAITING
            )
            cells = (D[pauli], _span(was.lower, was.upper), predicted, _span(now.lower, now.upper))
            rule = "multiplied by the classical distance" if pauli == code.boost else "unchanged"
            rows.append(Row(cells, f"Predicted: {rule}."))
    title = f"Balancing with [{n_c}, {code.classical_dimension}, {d_c or WAITING}]"
    return Table(title, rows, ("", "before", "predicted", "computed"))


def _pair(found: tuple[float, ...] | None) -> list[str]:
    if not found:
        return [WAITING if found is None else TOO_LARGE] * 2
    return ["∞" if math.isinf(value) else f"{int(value):,}" for value in found]


def _symmetry(study: Study, ask: Ask) -> Table | None:
    orbits = study.original.orbits
    if orbits is None:
        return None
    rows = [_row(L, orbits.shape[1], "The order of the symmetry, and the length of every orbit.")]
    if not study.product:
        return Table("Symmetry", [*rows, _row("orbits", len(orbits), "Orbits of qubits.")])
    left, right = (
        len(side) for side in (study.product.matrix.row_orbits, study.product.matrix.column_orbits)
    )
    kernel, cokernel = _pair(ask(facts.nullities))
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
    girth, diameter = _pair(ask(facts.girth_and_diameter))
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


def spectrum_table(study: Study, ask: Ask) -> Table:
    second = bound = WAITING
    try:
        if found := ask(facts.graph_spectrum):
            second = f"{found.second:.3f}"
            bound = (
                f"{found.ramanujan_bound:.3f}"
                if found.ramanujan_bound is not None
                else "not regular"
            )
    except InputError:
        second = bound = TOO_LARGE
    rows = [
        _row(
            Tex(r"\lambda", "λ"),
            second,
            "The largest eigenvalue in size after the trivial ones. The smaller it is, the better"
            " the graph expands.",
        ),
        _row(
            "Ramanujan bound",
            bound,
            "2√(degree − 1), which is 2√p for an LPS graph. A Ramanujan graph has λ no larger.",
        ),
    ]
    return Table("Spectrum", rows)


def theorem_table(study: Study, ask: Ask) -> Table:
    """Theorem 1's quantities beside the true values, before any balancing."""
    code = study.product
    assert code
    if code.f != ONE_PLUS_X:
        reason = "Theorem 1 is about f = 1 + x, and says nothing of this code."
        return Table("Theorem 1", [Row(("needs", "f = 1 + x"), reason)])
    (rows, columns), l, k = code.matrix.i.shape, code.matrix.l, f"{code.k:,}"
    kernels = ask(facts.nullities)
    k_0 = f"{max(kernels):,}/{l} = {max(kernels) / l:.4g}" if kernels else _pair(kernels)[0]
    found = [
        Row(
            (Tex(r"k \ge k_0/l", "k ≥ k₀/l"), k_0, k),
            "As printed, with k₀ the larger null space of I. It can fail, since an orbit sum can"
            " vanish.",
        ),
        Row(
            ("k ≥ |rows − columns|/l", f"{abs(rows - columns) // l:,}", k),
            f"What always holds. I has {rows:,} rows and {columns:,} columns.",
        ),
    ]
    # The theorem is about the block with the larger null space.
    block = code.keep or ("right" if columns > rows else "left")
    if block not in (code.logicals.blocks or ()):
        lack = "needs odd l" if l % 2 == 0 else "no logical qubit"
        reason = "The theorem bounds the distances of the logical qubits that one block holds."
        return Table("Theorem 1", [*found, Row(("distances", lack, ""), reason)], THEOREM_HEADER)
    found += _theorem_distances(study, block, ask)
    return Table(f"Theorem 1, for the {block} block", found, THEOREM_HEADER)


def _theorem_distances(study: Study, block: str, ask: Ask) -> list[Row]:
    """On the left, d_Z grows with the rows of I and d_X with l. On the right, X and Z change
    places, and so do rows and columns."""
    assert study.product
    matrix = study.product.matrix
    long: Pauli = "Z" if block == "left" else "X"
    side, size = ("rows", matrix.i.shape[0]) if block == "left" else ("columns", matrix.i.shape[1])
    expands = bound = WAITING
    if profiles := ask(facts.profiles):
        alpha, beta = expansion.proven_expansion(matrix, profiles)
        expands, bound = f"{alpha:.3g}, {beta:.3g}", f"{expansion.gamma(alpha, beta) * size:.3g}"
    bare = ask(facts.bare_distances, block)
    true = {pauli: str(bare.of(pauli)) if bare else WAITING for pauli in PAULIS}
    about = f"The true value is the {block} block's bare distance."
    return [
        Row(
            (Tex(r"\alpha,\ \beta", "α, β"), expands, ""),
            "The expansion of Definition 2 that the chart proves.",
        ),
        Row(
            (
                Tex(rf"d_{long} \ge \gamma\cdot\text{{{side}}}", f"d_{long} ≥ γ·{side}"),
                bound,
                true[long],
            ),
            f"γ = αβ/(2 + β), and I has {size:,} {side}. {about}",
        ),
        Row(
            (
                Tex(rf"d_{other(long)} \propto l", f"d_{other(long)} ∝ l"),
                f"l = {matrix.l}",
                true[other(long)],
            ),
            f"The theorem has this distance grow with l. {about}",
        ),
    ]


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
