"""The table of Theorem 1."""

from core.algebra.polynomials import ONE_PLUS_X
from core.codes.logicals import PAULIS, Pauli, other
from core.errors import TooLarge
from core.graphs import expansion
from explorer.analysis import facts
from explorer.analysis.study import PENDING, Ask, Study
from explorer.text.tables import TOO_LARGE, WAITING, Row, Table, Tex

HEADER = ("", "theorem", "true")


def theorem_table(study: Study, ask: Ask) -> Table:
    """Theorem 1's quantities beside the true values, before any balancing."""
    code = study.product
    assert code
    if code.f != ONE_PLUS_X:
        reason = "Theorem 1 is about f = 1 + x, and says nothing of this code."
        return Table("Theorem 1", [Row(("needs", "f = 1 + x"), reason)])
    (rows, columns), l, k = code.matrix.i.shape, code.matrix.l, f"{code.k:,}"
    try:
        kernels = ask(facts.nullities)
        k_0 = WAITING if kernels is PENDING else f"{max(kernels) / l:,.1f}".removesuffix(".0")
    except TooLarge:
        k_0 = TOO_LARGE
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
        return Table("Theorem 1", [*found, Row(("distances", lack, ""), reason)], HEADER)
    found += _theorem_distances(study, block, ask)
    return Table(f"Theorem 1, for the {block} block", found, HEADER)


def _theorem_distances(study: Study, block: str, ask: Ask) -> list[Row]:
    """On the left, d_Z grows with the rows of I and d_X with l. On the right, X and Z change
    places, and so do rows and columns."""
    assert study.product
    matrix = study.product.matrix
    long: Pauli = "Z" if block == "left" else "X"
    side, size = ("rows", matrix.i.shape[0]) if block == "left" else ("columns", matrix.i.shape[1])
    expands = bound = WAITING
    if (profiles := ask(facts.profiles)) is not PENDING:
        alpha, beta = expansion.proven_expansion(matrix, profiles)
        expands, bound = f"{alpha:.2g}, {beta:.2g}", f"{expansion.gamma(alpha, beta) * size:.3g}"
    bare = ask(facts.bare_distances, block)
    true = {pauli: WAITING if bare is PENDING else str(bare.of(pauli)) for pauli in PAULIS}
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
