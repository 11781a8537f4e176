"""The table that sets Theorem 1's bounds beside a code's true values."""

from typing import NamedTuple

from core.algebra.polynomials import ONE_PLUS_X
from core.algebra.symmetric import SymmetricMatrix
from core.codes.balanced_product import BalancedProduct
from core.codes.logicals import Pauli, other_pauli
from core.distance.bounds import Distances
from core.distance.problem import Kind
from core.errors import TooLarge
from core.graphs import expansion
from explorer.analysis import facts
from explorer.analysis.block_distances import block_distances
from explorer.analysis.study import PENDING, Ask, Pending
from explorer.text.table_parts import TOO_LARGE, WAITING, Row, Table, Tex, bounds_text

HEADER = ("", "theorem", "true")


class _Claim(NamedTuple):
    """What the theorem says of one distance."""

    pauli: Pauli
    relation: Tex
    """What follows the distance's name, such as `≥ γ·rows`."""
    value: str
    """The entry in the theorem's column."""
    meaning: str


def theorem_table(product: BalancedProduct, ask: Ask, *, balanced: bool = False) -> Table:
    """Return Theorem 1's bounds beside the true values.

    `balanced` says that the code on screen is `product` after distance balancing.
    """
    if product.f != ONE_PLUS_X:
        reason = "Theorem 1 is about f = 1 + x, and says nothing of this code."
        return Table("Theorem 1", [Row(("needs", "f = 1 + x"), reason)])

    title = "Theorem 1"
    rows = _count_rows(product, ask)
    block = product.keep or _larger_block(product.matrix)
    if block in (product.logicals.blocks or ()):
        title += f", for the {block} block"
        rows += _distance_rows(product.matrix, block, ask)
    else:
        lack = "needs odd l" if product.matrix.l % 2 == 0 else "no logical qubit"
        reason = "The theorem bounds the distances of the logical qubits that one block holds."
        rows.append(Row(("distances", lack, ""), reason))
    if balanced:
        title += ", before balancing"
    return Table(title, rows, HEADER)


def _larger_block(matrix: SymmetricMatrix) -> str:
    """Return the block that the review keeps, which is the one with the larger null space."""
    rows, columns = matrix.i.shape
    return "right" if columns > rows else "left"


def _count_rows(product: BalancedProduct, ask: Ask) -> list[Row]:
    """Return the two lower bounds on k: the review's, and the one that holds."""
    rows, columns = product.matrix.i.shape
    l = product.matrix.l
    k = f"{product.k:,}"
    return [
        Row(
            (Tex(r"k \ge k_0/l", "k ≥ k₀/l"), _printed_count(l, ask), k),
            "As printed, with k₀ the dimension of the larger null space, of I or of Iᵀ. It can"
            " fail, since an orbit sum can vanish.",
        ),
        Row(
            ("k ≥ |rows − columns|/l", f"{abs(rows - columns) // l:,}", k),
            f"What always holds for f = 1 + x. I has {rows:,} rows and {columns:,} columns.",
        ),
    ]


def _printed_count(l: int, ask: Ask) -> str:
    """Return k₀/l as text."""
    try:
        nullities = ask(facts.nullities)
    except TooLarge:
        return TOO_LARGE
    if nullities is PENDING:
        return WAITING
    return f"{max(nullities) / l:,.1f}".removesuffix(".0")


def _distance_rows(matrix: SymmetricMatrix, block: str, ask: Ask) -> list[Row]:
    """Return the rows for the expansion and for the two distances of one block.

    On the left, d_Z grows with the rows of I and d_X with l. On the right, X and Z change places,
    and so do rows and columns.
    """
    long_pauli: Pauli
    if block == "left":
        long_pauli = "Z"
        side = "rows"
        size = matrix.i.shape[0]
    else:
        long_pauli = "X"
        side = "columns"
        size = matrix.i.shape[1]

    constants = WAITING
    bound = WAITING
    profiles = ask(facts.profiles)
    if profiles is not PENDING:
        alpha, beta = expansion.proven_expansion(matrix, profiles)
        constants = f"{alpha:.2g}, {beta:.2g}"
        bound = f"{expansion.gamma(alpha, beta) * size:.3g}"

    expansion_row = Row(
        (Tex(r"\alpha,\ \beta", "α, β"), constants, ""),
        "The expansion of Definition 2 that the chart proves.",
    )
    long_claim = _Claim(
        long_pauli,
        Tex(rf"\ge \gamma\cdot\text{{{side}}}", f"≥ γ·{side}"),
        bound,
        f"γ = αβ/(2 + β), and I has {size:,} {side}.",
    )
    short_claim = _Claim(
        other_pauli(long_pauli),
        Tex(r"\propto l", "∝ l"),
        f"l = {matrix.l}",
        "In large codes that expand, this distance is at least a fixed share of l.",
    )
    distances = ask(block_distances, block)
    return [
        expansion_row,
        *_claim_rows(long_claim, distances),
        *_claim_rows(short_claim, distances),
    ]


def _claim_rows(claim: _Claim, distances: Distances | Pending) -> list[Row]:
    """Return a claim beside the true bare distance, and again beside the dressed one."""
    meanings: dict[Kind, str] = {
        "bare": claim.meaning,
        "dressed": "The same bound holds when gauge operators may be used.",
    }
    rows = []
    for kind, meaning in meanings.items():
        name = Tex(
            rf"\text{{{kind}}}\ d_{claim.pauli} {claim.relation.source}",
            f"{kind} d_{claim.pauli} {claim.relation.plain}",
        )
        true_value = WAITING
        if distances is not PENDING:
            true_value = bounds_text(distances.pair(kind).of(claim.pauli))
        rows.append(Row((name, claim.value, true_value), meaning))
    return rows
