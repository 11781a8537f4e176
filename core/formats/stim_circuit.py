"""Write the experiment of `core.decoding.experiment` as a circuit for Stim and sinter."""

from collections.abc import Iterable

from core.algebra import gf2
from core.codes.css import CSSCode
from core.codes.logicals import PAULIS
from core.decoding.experiment import protected, require_rate


def write(code: CSSCode, rate: float) -> str:
    """Return a circuit that measures every check and logical, adds noise, and measures again.

    Each logical qubit is paired with a noiseless one, so that its X and Z can both be measured.
    """
    require_rate(rate)
    checks = []
    logicals = []
    for pauli in PAULIS:
        for support in _supports(code.checks(pauli)):
            if support:
                checks.append(_measurement(pauli, support))
        for index, support in enumerate(_supports(protected(code, pauli))):
            partner = code.n + index
            logicals.append(_measurement(pauli, (*support, partner)))

    measurements = checks + logicals
    qubits = " ".join(map(str, range(code.n)))
    lines = [
        f"# A code on qubits 0 to {code.n - 1}, measured perfectly before and after the noise.",
        "# Each further qubit is a noiseless partner of one logical qubit.",
        *measurements,
        "TICK",
        *(f"{pauli}_ERROR({rate!r}) {qubits}" for pauli in PAULIS),
        "TICK",
        *measurements,
    ]
    comparisons = ["DETECTOR"] * len(checks)
    comparisons += [f"OBSERVABLE_INCLUDE({index})" for index in range(len(logicals))]
    for index, comparison in enumerate(comparisons):
        # Stim counts results back from the latest, which is rec[-1].
        after_noise = index - len(measurements)
        before_noise = after_noise - len(measurements)
        lines.append(f"{comparison} rec[{after_noise}] rec[{before_noise}]")
    return "\n".join(lines) + "\n"


def _supports(matrix: gf2.Matrix) -> list[gf2.Support]:
    return [gf2.support(matrix, row) for row in range(matrix.shape[0])]


def _measurement(pauli: str, qubits: Iterable[int]) -> str:
    """Return the instruction that measures a product of one Pauli, as `MPP X0*X2`."""
    return "MPP " + "*".join(f"{pauli}{qubit}" for qubit in qubits)
