"""How often decoding fails.

An X and a Z fall on each qubit independently, and measurements are perfect. Shots come in batches
that each have their own seed, so a batch gives the same counts in any process.
"""

import hashlib
import pickle
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
import numpy.typing as npt
from scipy import special

from core.algebra.gf2 import Matrix
from core.codes.css import CSSCode
from core.codes.logicals import PAULIS, Pauli, other_pauli
from core.decoding import decoders
from core.decoding.decoders import Bits
from core.errors import InputError

CONFIDENCE = 0.95
# A batch takes about a tenth of a second. Matching's time grows as n, and OSD's about as n².
MATCHING_BATCH_WORK = 500_000  # shots × n
OSD_BATCH_WORK = 6_000_000  # shots × n²
MAX_BATCH_SHOTS = 2_000
KEPT_DECODERS = 32  # in each process


class Tally(NamedTuple):
    """Counts of shots, and of those in which decoding failed."""

    shots: int = 0
    x_failures: int = 0
    z_failures: int = 0
    failures: int = 0
    """Shots in which either part failed."""

    @property
    def interval(self) -> tuple[float, float]:
        """Clopper and Pearson's confidence interval for the chance of failure."""
        successes = self.shots - self.failures
        tail = (1 - CONFIDENCE) / 2
        low = special.betaincinv(self.failures, successes + 1, tail) if self.failures else 0
        high = special.betaincinv(self.failures + 1, successes, 1 - tail) if successes else 1
        return float(low), float(high)


def total(tallies: Iterable[Tally]) -> Tally:
    """Return the sum of some tallies."""
    return Tally(*(sum(counts) for counts in zip(*tallies, strict=True)))


def unprotected(k: int, rate: float) -> float:
    """Return the chance that any of k qubits with no code is hit by an X or a Z."""
    return 1 - (1 - rate) ** (2 * k)


def require_rate(rate: float) -> None:
    """Raise an InputError unless the rate is a probability."""
    if not 0 <= rate <= 1:
        raise InputError(f"A rate is a probability, so it must be from 0 to 1, not {rate:g}.")


def protected(code: CSSCode, pauli: Pauli) -> Matrix:
    """Return the logical operators of the qubits that hold data, which gauge qubits do not."""
    logicals = code.logicals.of(pauli)
    if code.kept is not None:
        logicals = logicals[list(code.kept)]
    if logicals.shape[0] == 0:
        raise InputError("This code encodes nothing, so decoding cannot fail.")
    return logicals


class Detectors(NamedTuple):
    """The checks and the logical operators that errors of one type anticommute with."""

    checks: Matrix
    logicals: Matrix


@dataclass(frozen=True)
class Experiment:
    """All that a worker needs to sample a code. Two are equal if their digests and decoders are."""

    decoder: str
    digest: bytes
    detectors: dict[Pauli, Detectors] = field(compare=False)
    """By the type of error."""

    @classmethod
    def of(cls, code: CSSCode, decoder: str) -> "Experiment":
        """Return the experiment for a code and a decoder, or raise an InputError."""
        decoders.require(code, decoder)
        detectors = {
            pauli: Detectors(code.checks(other_pauli(pauli)), protected(code, other_pauli(pauli)))
            for pauli in PAULIS
        }
        return cls(decoder, hashlib.sha256(pickle.dumps(detectors)).digest(), detectors)

    @property
    def batch(self) -> int:
        """The number of shots in a batch."""
        n = self.detectors["X"].checks.shape[1]
        shots = MATCHING_BATCH_WORK // n if self.decoder == "matching" else OSD_BATCH_WORK // n**2
        return int(np.clip(shots, 1, MAX_BATCH_SHOTS))

    def run(self, rate: float, seed: int, index: int, shots: int) -> Tally:
        """Sample and decode the batch with this index."""
        random = np.random.default_rng([seed, index, *rate.as_integer_ratio()])
        x_failed = self._failures("X", rate, random, shots)
        z_failed = self._failures("Z", rate, random, shots)
        either_failed = x_failed | z_failed
        return Tally(shots, int(x_failed.sum()), int(z_failed.sum()), int(either_failed.sum()))

    def _failures(
        self, pauli: Pauli, rate: float, random: np.random.Generator, shots: int
    ) -> npt.NDArray[np.bool_]:
        """Return, for each shot, whether decoding its errors of one type failed."""
        checks, logicals = self.detectors[pauli]
        errors = (random.random((checks.shape[1], shots)) < rate).view(np.uint8)
        syndromes = _parities(checks, errors)
        flipped_logicals = _parities(logicals, errors)
        detected = np.flatnonzero(syndromes.any(axis=1))
        if detected.size:
            flipped_logicals[detected] ^= self._flips_by_decoder(pauli, rate, syndromes[detected])
        return np.asarray(flipped_logicals.any(axis=1))

    def _flips_by_decoder(self, pauli: Pauli, rate: float, syndromes: Bits) -> Bits:
        """Return a row for each syndrome: the logical operators that its correction flips."""
        decoder = _decoder(self, pauli)
        if self.decoder == "matching":
            return np.asarray(decoder.decode_batch(syndromes))
        decoder.set_rate(rate)
        corrections = np.array([decoder.correct(syndrome) for syndrome in syndromes])
        return _parities(self.detectors[pauli].logicals, corrections.T)


def _parities(rows: Matrix, shots_as_columns: Bits) -> Bits:
    """Return a row for each shot: its parity with each of `rows`."""
    return np.ascontiguousarray(((rows @ shots_as_columns) & 1).T)


@lru_cache(maxsize=KEPT_DECODERS)
def _decoder(experiment: Experiment, pauli: Pauli) -> Any:
    """Return the decoder for one type of error, which is made once and serves every rate."""
    checks, logicals = experiment.detectors[pauli]
    if experiment.decoder == "matching":
        return decoders.matching(checks, logicals)
    return decoders.BpOsd(checks, rate=0)
