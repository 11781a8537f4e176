"""The tables under "The structure behind it": a code's symmetry or group, and its graph."""

import math
from collections.abc import Callable
from dataclasses import replace

from core.algebra import permutations
from core.algebra.polynomials import ONE_PLUS_X
from core.codes.balanced_product import BalancedProduct
from core.codes.product import GeneralProduct
from core.codes.tanner import as_tanner
from core.errors import TooLarge
from core.graphs.skeleton import Skeleton
from explorer.analysis import facts
from explorer.analysis.study import PENDING, Ask, Study
from explorer.text.table_parts import TOO_LARGE, WAITING, Row, Table, Tex, named_row, range_text


def structure_tables(study: Study, ask: Ask) -> list[Table]:
    """Return whichever the code has of the tables of its symmetry and of its graph."""
    tables = []
    symmetry = _symmetry_table(study, ask)
    if symmetry is not None:
        if study.balancing is not None:  # which breaks the symmetry
            symmetry = replace(symmetry, title=f"{symmetry.title}, before balancing")
        tables.append(symmetry)
    if study.product is not None and study.skeleton is not None:
        tables.append(_graph_table(study.product, study.skeleton, ask))
    return tables


def _symmetry_table(study: Study, ask: Ask) -> Table | None:
    """Return the table of the orbits, or of the group if it has several generators."""
    orbits = study.original.code.orbits
    if orbits is None:
        return None
    group_product = study.original.group_product
    if group_product is not None and len(group_product.group.letters) > 1:
        return _group_table(group_product)
    length_meaning = "The length of every orbit: after this many turns, each qubit is back."
    rows = [named_row(Tex("l", "l"), orbits.length, length_meaning)]
    if study.product is None:
        rows.append(named_row("orbits", len(orbits), "Orbits of qubits."))
    else:
        rows += _matrix_rows(study.product, ask)
    return Table("Symmetry", rows)


def _group_table(code: GeneralProduct) -> Table:
    """Return the table of the group that a product is taken over."""
    group = code.group
    if group.as_cycle:
        kind = "cyclic"
    elif group.is_abelian:
        kind = "abelian"
    else:
        kind = "non-abelian"
    # The code's symmetries are the centre, so one qubit's orbit under them is as large as it is.
    orbit_of = permutations.orbit_numbers(code.symmetries, code.n)
    centre_size = int((orbit_of == orbit_of[0]).sum())
    rows = [
        named_row(
            "order", len(group), "The number of its elements. Each block is copies of the group."
        ),
        named_row("kind", kind, "In an abelian group, the order of multiplying does not matter."),
        named_row(
            "centre",
            centre_size,
            "Elements that commute with all others. Each of these is a symmetry of the code.",
        ),
    ]
    return Table("Group", rows)


def _matrix_rows(product: BalancedProduct, ask: Ask) -> list[Row]:
    """Return the rows for the orbits and the null spaces of I."""
    matrix = product.matrix
    kernel, transpose_kernel = _two_counts(ask, facts.nullities)
    return [
        named_row(
            "orbits",
            f"{len(matrix.row_orbits):,} + {len(matrix.column_orbits):,}",
            "Orbits of the rows of I (the left block) and of its columns (the right block).",
        ),
        named_row(
            Tex(r"\dim\ker I", "dim ker I"),
            kernel,
            "Independent solutions of Ix = 0; for an incidence matrix, its graph's cycles."
            + _logical_qubits_remark(product, "right"),
        ),
        named_row(
            Tex(r"\dim\ker I^T", "dim ker Iᵀ"),
            transpose_kernel,
            "Independent solutions of Iᵀy = 0; for an incidence matrix, its graph's pieces."
            + _logical_qubits_remark(product, "left"),
        ),
    ]


def _logical_qubits_remark(product: BalancedProduct, block: str) -> str:
    """Return the sentence, if any holds, on what symmetric null vectors give."""
    if product.f != ONE_PLUS_X:
        return ""
    if product.matrix.l % 2 == 0:
        return " Each independent symmetric one adds 1 to k."
    return f" Symmetric ones give {block}-block logical qubits."


def _graph_table(product: BalancedProduct, graph: Skeleton, ask: Ask) -> Table:
    """Return the table of the graph that is drawn, which is the one before any local code."""
    name = "I₀" if as_tanner(product.matrix) else "I"
    if graph.matrix.is_graph:
        title = "Graph"
        vertices_meaning = "Rows of the incidence matrix."
        edges_meaning = "Columns of the incidence matrix."
    else:
        title = f"Bipartite graph of {name}"
        vertices_meaning = f"Rows and columns of {name}."
        edges_meaning = f"Ones in {name}."
    degree = range_text(graph.degrees.min(), graph.degrees.max())
    girth, diameter = _two_counts(ask, facts.girth_and_diameter)
    rows = [
        named_row("vertices", graph.size, vertices_meaning),
        named_row("edges", len(graph.ends), edges_meaning),
        named_row("degree", degree, "Edges at each vertex."),
        named_row("girth", girth, "The length of the shortest cycle; ∞ if there is none."),
        named_row(
            "diameter",
            diameter,
            "The greatest distance between two vertices; ∞ if the graph is in pieces.",
        ),
    ]
    return Table(title, rows)


def _two_counts(ask: Ask, fact: Callable[[Study], tuple[float, float]]) -> list[str]:
    """Return a fact's two numbers as text, or what to show while or where they are unknown."""
    try:
        counts = ask(fact)
    except TooLarge:
        return [TOO_LARGE, TOO_LARGE]
    if counts is PENDING:
        return [WAITING, WAITING]
    return ["∞" if math.isinf(count) else f"{int(count):,}" for count in counts]
