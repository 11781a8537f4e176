"""The experiment of `core.decoding.experiment`, as a circuit for Stim and sinter."""

from core.algebra import gf2
from core.codes.css import CSSCode
from core.codes.logicals import PAULIS
from core.decoding.experiment import protected, require_rate


def write(code: CSSCode, rate: float) -> str:
    """Each logical qubit is paired with a noiseless one, so that its X and Z are both measured."""
    require_rate(rate)
    checks, logicals = [], []
    for pauli in PAULIS:
        matrix, kept = code.checks(pauli), protected(code, pauli)
        supports = filter(None, (gf2.support(matrix, row) for row in range(matrix.shape[0])))
        checks += [(pauli, support) for support in supports]
        logicals += [(pauli, (*gf2.support(kept, i), code.n + i)) for i in range(kept.shape[0])]
    measured = [
        "MPP " + "*".join(f"{pauli}{qubit}" for qubit in support)
        for pauli, support in checks + logicals
    ]
    count, qubits = len(measured), " ".join(map(str, range(code.n)))
    kinds = ["DETECTOR"] * len(checks) + [f"OBSERVABLE_INCLUDE({i})" for i in range(len(logicals))]
    lines = [
        f"# A code on qubits 0 to {code.n - 1}, measured perfectly before and after the noise.",
        "# Each further qubit is a noiseless partner of one logical qubit.",
        *measured,
        "TICK",
        *(f"{pauli}_ERROR({rate!r}) {qubits}" for pauli in PAULIS),
        "TICK",
        *measured,
        *(f"{kind} rec[{i - count}] rec[{i - 2 * count}]" for i, kind in enumerate(kinds)),
    ]
    return "\n".join([*lines, ""])
