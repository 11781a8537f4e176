"""One error and its correction. X errors and Z errors are decoded apart."""

import importlib.util
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import numpy.typing as npt
from scipy import sparse

from core import limits
from core.algebra import gf2
from core.algebra.gf2 import Matrix, Support
from core.codes.css import CSSCode
from core.codes.logicals import PAULIS
from core.errors import InputError, quoted

DECODERS = {"bp-osd": "ldpc", "matching": "pymatching"}
"""Each with the package that has it."""
ROUNDS, SCALING, OSD_ORDER = 100, 0.5, 10  # min-sum, since product-sum can give NaN
WATCHED_ROUNDS = 20
_LEAST_PRIOR = 1e-9


def obstacle(code: CSSCode, decoder: str) -> str:
    """Why a decoder cannot be used on a code, or nothing if it can."""
    if decoder not in DECODERS:
        return f"The decoder must be {' or '.join(DECODERS)}, not {quoted(decoder)}."
    for pauli in PAULIS if decoder == "matching" else ():
        counts = gf2.column_weights(code.checks(pauli))
        if counts.max() > 2:
            return (
                "Matching needs each qubit to be in at most two checks of a type, and qubit "
                f"{counts.argmax() + 1:,} is in {counts.max():,} {pauli} checks. Use bp-osd."
            )
    if not importlib.util.find_spec(DECODERS[decoder]):
        return (
            f"Decoding needs the package {DECODERS[decoder]}. To get it, run this in the "
            'explorer\'s folder: pip install ".[decoders]"'
        )
    return ""


def require(code: CSSCode, decoder: str) -> None:
    if reason := obstacle(code, decoder):
        raise InputError(reason)


def matching(checks: Matrix, observed: Matrix | None = None) -> Any:
    """With `observed`, it gives those rows' parities on a correction, and not the correction."""
    import pymatching

    faults = None if observed is None else sparse.csc_matrix(observed)
    return pymatching.Matching.from_check_matrix(sparse.csc_matrix(checks), faults_matrix=faults)


def prior(rate: float) -> float:
    """Belief propagation cannot start from a certainty."""
    return min(max(float(rate), _LEAST_PRIOR), 1 - _LEAST_PRIOR)


def _propagation(checks: Matrix, rate: float) -> dict[str, Any]:
    return {
        "pcm": sparse.csr_matrix(checks, copy=True),  # ldpc writes to it
        "error_rate": prior(rate),
        "bp_method": "minimum_sum",
        "ms_scaling_factor": SCALING,
        "max_iter": ROUNDS,
    }


def finisher(n: int) -> str:
    """What takes over when belief propagation does not settle. LSD is OSD, cluster by cluster."""
    return "OSD" if n <= limits.MAX_OSD_QUBITS else "LSD"


def bp_osd(checks: Matrix, rate: float) -> Any:
    import ldpc

    if finisher(checks.shape[1]) == "LSD":
        return ldpc.BpLsdDecoder(**_propagation(checks, rate), lsd_order=0)
    # ldpc reads out of bounds if the order is more than the number of free columns.
    order = min(OSD_ORDER, checks.shape[1] - gf2.rank(checks))
    return ldpc.BpOsdDecoder(**_propagation(checks, rate), osd_method="OSD_CS", osd_order=order)


@dataclass(frozen=True)
class Decoded:
    correction: Support = ()
    settled: bool = True
    """False if belief propagation found no correction, and OSD did."""
    beliefs: dict[int, npt.NDArray[np.float32]] = field(default_factory=dict)
    """Each qubit's chance of being in error, after round 0, the next few, and the last."""


def decode(checks: Matrix, violated: Support, decoder: str, rate: float) -> Decoded:
    """`rate` is the chance of an error that belief propagation starts from."""
    if not violated:
        return Decoded()
    syndrome = np.zeros(checks.shape[0], np.uint8)
    syndrome[list(violated)] = 1
    if decoder == "matching":
        return Decoded(_checked(checks, matching(checks).decode(syndrome), violated))
    import ldpc

    whole = bp_osd(checks, rate)
    watched = ldpc.BpDecoder(**_propagation(checks, rate), input_vector_type="syndrome")
    correction = _checked(checks, whole.decode(syndrome), violated)
    beliefs = {0: np.full(checks.shape[1], rate, np.float32)}
    for rounds in range(1, min(whole.iter, WATCHED_ROUNDS + 1)):
        watched.max_iter = rounds  # ldpc keeps no history, so it starts again for each
        watched.decode(syndrome)
        beliefs[rounds] = _chances(watched)
    return Decoded(correction, bool(whole.converge), beliefs | {whole.iter: _chances(whole)})


def _chances(decoder: Any) -> npt.NDArray[np.float32]:
    ratios = np.nan_to_num(decoder.log_prob_ratios)
    return np.asarray((1 - np.tanh(ratios / 2)) / 2, np.float32)


def _checked(checks: Matrix, correction: Any, violated: Support) -> Support:
    support = tuple(np.flatnonzero(correction).tolist())
    if gf2.odd_rows(checks, support) != violated:
        raise RuntimeError("The decoder's correction does not explain the violated checks.")
    return support
