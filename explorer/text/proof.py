"""The proof of Theorem 1 in words, step by step."""

from core.errors import counted
from explorer.analysis.proof import Sums


def step(found: Sums, turns: int) -> str:
    u, v, blocks = len(found.u), len(found.v), ("left", "right")[:: 1 if found.pauli == "Z" else -1]
    if not turns:
        return (
            f"This {found.pauli} has u, {counted(u, 'qubit')} on the {blocks[0]} block, and"
            f" v, {v:,} on the {blocks[1]}."
        )
    weight, image = len(found.sums[turns - 1]), len(found.images[turns - 1])
    start = f"The sum of {counted(turns, 'turn')} of u has weight {weight:,}"
    if turns == len(found.sums):
        return f"{start}. The symmetry leaves it unchanged, and it violates no check."
    return f"{start} and violates {counted(image, 'check')}; the most allowed is 2|v| = {2 * v:,}."


def moral(found: Sums) -> str:
    if not found.sums[-1]:
        return (
            "The whole sum vanishes, so this operator does not act on that block’s logical qubits."
        )
    image = max(map(len, found.images))
    if not image:
        return f"No sum violates a check: {found.matrix}u = 0 already, so v may be empty."
    return (
        f"The worst sum violates {counted(image, 'check')}, which forces |v| ≥ {-(-image // 2):,}."
    )
