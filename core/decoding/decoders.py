"""One error and its correction. X errors and Z errors are decoded apart."""

import importlib.util
from dataclasses import dataclass, field
from typing import Any, TypeAlias

import numpy as np
import numpy.typing as npt
from scipy import sparse

from core import limits
from core.algebra import gf2
from core.algebra.gf2 import Matrix, Support
from core.codes.css import CSSCode
from core.codes.logicals import PAULIS
from core.errors import InputError, quoted

Bits: TypeAlias = npt.NDArray[np.uint8]
Chances: TypeAlias = npt.NDArray[np.float32]

DECODERS = {"bp-osd": "ldpc", "matching": "pymatching"}
"""Each decoder's name, and the package that has it."""
ROUNDS = 100  # of belief propagation, at most
MIN_SUM_SCALING = 0.5  # min-sum, since product-sum can give NaN
OSD_ORDER = 10
WATCHED_ROUNDS = 20  # the beliefs are kept for this many rounds, and for the last
_LEAST_PRIOR = 1e-9


def obstacle(code: CSSCode, decoder: str) -> str:
    """Return why a decoder cannot be used on a code, or "" if it can."""
    if decoder not in DECODERS:
        return f"The decoder must be {' or '.join(DECODERS)}, not {quoted(decoder)}."
    if decoder == "matching":
        for pauli in PAULIS:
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
    """Raise an InputError if a decoder cannot be used on a code."""
    if reason := obstacle(code, decoder):
        raise InputError(reason)


def matching(checks: Matrix, observed: Matrix | None = None) -> Any:
    """Return PyMatching's decoder, with equal weights.

    With `observed`, it gives those rows' parities on a correction, and not the correction.
    """
    import pymatching

    faults = None if observed is None else sparse.csc_matrix(observed)
    return pymatching.Matching.from_check_matrix(sparse.csc_matrix(checks), faults_matrix=faults)


def finisher(n: int) -> str:
    """Return what takes over, on n qubits, when belief propagation does not settle.

    LSD is OSD applied cluster by cluster, which is quicker on a large code.
    """
    return "OSD" if n <= limits.MAX_OSD_QUBITS else "LSD"


def _prior(rate: float) -> float:
    """Return the rate, moved off 0 and 1: belief propagation cannot start from a certainty."""
    return min(max(float(rate), _LEAST_PRIOR), 1 - _LEAST_PRIOR)


def _propagation_settings(checks: Matrix, rate: float) -> dict[str, Any]:
    """Return the arguments that all of ldpc's decoders take."""
    return {
        "pcm": sparse.csr_matrix(checks, copy=True),  # ldpc writes to it
        "error_rate": _prior(rate),
        "bp_method": "minimum_sum",
        "ms_scaling_factor": MIN_SUM_SCALING,
        "max_iter": ROUNDS,
    }


class BpOsd:
    """ldpc's belief propagation and OSD, behind the single-qubit rule.

    The rule: if one qubit is in just the violated checks, that qubit is the correction. It is
    needed because belief propagation can settle on a heavier correction, and then OSD never runs.

    It corrects every single error on any code of distance 3 or more, at any rate. The error and
    the correction together violate nothing and have weight at most 2, so they are harmless.
    """

    def __init__(self, checks: Matrix, rate: float) -> None:
        import ldpc

        self._checks = checks
        self._columns = checks.T.tocsr().sorted_indices()
        self._most_checks_on_a_qubit = gf2.column_weights(checks).max()
        settings = _propagation_settings(checks, rate)
        n = checks.shape[1]
        if finisher(n) == "LSD":
            self.ldpc = ldpc.BpLsdDecoder(**settings, lsd_order=0)
        else:
            # ldpc reads out of bounds if the order is more than the number of free columns.
            order = min(OSD_ORDER, n - gf2.rank(checks))
            self.ldpc = ldpc.BpOsdDecoder(**settings, osd_method="OSD_CS", osd_order=order)

    def set_rate(self, rate: float) -> None:
        """Change the chance of error that belief propagation starts from."""
        self.ldpc.error_rate = _prior(rate)

    def single_qubit(self, syndrome: Bits) -> int | None:
        """Return the first qubit that is in just the violated checks, if there is one."""
        if not 0 < np.count_nonzero(syndrome) <= self._most_checks_on_a_qubit:
            return None
        violated = tuple(np.flatnonzero(syndrome).tolist())
        for qubit in gf2.support(self._checks, violated[0]):
            if gf2.support(self._columns, qubit) == violated:
                return qubit
        return None

    def correct(self, syndrome: Bits) -> Bits:
        """Return a correction, with a bit for each qubit."""
        qubit = self.single_qubit(syndrome)
        if qubit is None:
            return np.asarray(self.ldpc.decode(syndrome), np.uint8)
        correction = np.zeros(self._checks.shape[1], np.uint8)
        correction[qubit] = 1
        return correction


@dataclass(frozen=True)
class Decoded:
    """A correction, and how belief propagation fared on the way to it."""

    correction: Support = ()
    settled: bool = True
    """False if belief propagation found no correction."""
    beliefs: dict[int, Chances] = field(default_factory=dict)
    """Each qubit's chance of being in error, after round 0, the next few, and the last."""
    overruled: bool = False
    """True if the single-qubit rule gave the correction, and belief propagation missed it."""


def decode(checks: Matrix, violated: Support, decoder: str, rate: float) -> Decoded:
    """Return a correction that violates just the given checks.

    `rate` is the chance of an error that belief propagation starts from.
    """
    if not violated:
        return Decoded()
    syndrome = np.zeros(checks.shape[0], np.uint8)
    syndrome[list(violated)] = 1
    if decoder == "matching":
        decoded = Decoded(_support(matching(checks).decode(syndrome)))
    else:
        decoded = _decode_and_watch(checks, syndrome, rate)
    if gf2.odd_rows(checks, decoded.correction) != violated:
        raise RuntimeError("The decoder's correction does not explain the violated checks.")
    return decoded


def _decode_and_watch(checks: Matrix, syndrome: Bits, rate: float) -> Decoded:
    """Return `bp-osd`'s correction, with the beliefs of belief propagation round by round."""
    import ldpc

    decoder = BpOsd(checks, rate)
    correction = _support(decoder.correct(syndrome))

    watched = ldpc.BpDecoder(**_propagation_settings(checks, rate), input_vector_type="syndrome")
    likely_qubits = _support(watched.decode(syndrome))
    settled = bool(watched.converge)
    last_round = watched.iter
    last_beliefs = _chances(watched)
    beliefs = {0: np.full(checks.shape[1], rate, np.float32)}
    for rounds in range(1, min(last_round, WATCHED_ROUNDS + 1)):
        watched.max_iter = rounds  # ldpc keeps no history, so it starts again for each
        watched.decode(syndrome)
        beliefs[rounds] = _chances(watched)
    beliefs[last_round] = last_beliefs

    overruled = decoder.single_qubit(syndrome) is not None and likely_qubits != correction
    return Decoded(correction, settled, beliefs, overruled)


def _chances(propagation: Any) -> Chances:
    """Return each qubit's chance of error, from ldpc's log((1 − chance) / chance)."""
    ratios = np.nan_to_num(propagation.log_prob_ratios)
    return np.asarray((1 - np.tanh(ratios / 2)) / 2, np.float32)


def _support(bits: Bits) -> Support:
    return tuple(np.flatnonzero(bits).tolist())
