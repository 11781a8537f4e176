"""How often decoding fails, with an X and a Z falling on each qubit independently and perfect
measurements. Shots come in batches that each have their own seed, so they can run anywhere."""

import hashlib
import pickle
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from scipy import special

from core.algebra.gf2 import Matrix
from core.codes.css import CSSCode
from core.codes.logicals import PAULIS, Pauli, other
from core.decoding import decoders
from core.errors import InputError

CONFIDENCE = 0.95


class Tally(NamedTuple):
    shots: int = 0
    x_failures: int = 0
    z_failures: int = 0
    failures: int = 0
    """Shots in which either part failed."""

    @property
    def interval(self) -> tuple[float, float]:
        """Clopper and Pearson's, for the chance of failure."""
        bad, good, tail = self.failures, self.shots - self.failures, (1 - CONFIDENCE) / 2
        return (
            float(special.betaincinv(bad, good + 1, tail)) if bad else 0.0,
            float(special.betaincinv(bad + 1, good, 1 - tail)) if good else 1.0,
        )


def total(tallies: Iterable[Tally]) -> Tally:
    return Tally(*map(sum, zip(*tallies, strict=True)))


def unprotected(k: int, rate: float) -> float:
    """The chance that any of k qubits with no code is hit."""
    return 1 - (1 - rate) ** (2 * k)


def require_rate(rate: float) -> None:
    if not 0 <= rate <= 1:
        raise InputError(f"A rate is a probability, so it must be from 0 to 1, not {rate:g}.")


def protected(code: CSSCode, pauli: Pauli) -> Matrix:
    """The logical operators of the qubits that hold data. Harm to a gauge qubit is no failure."""
    if not (code.k if code.kept is None else code.kept):
        raise InputError("This code encodes nothing, so decoding cannot fail.")
    logicals = code.logicals.of(pauli)
    return logicals if code.kept is None else logicals[list(code.kept)]


@dataclass(frozen=True)
class Experiment:
    """All that a worker needs. For X errors and then Z: the checks and logicals that see them."""

    decoder: str
    digest: bytes
    parts: tuple[tuple[Matrix, Matrix], ...] = field(compare=False)

    @classmethod
    def of(cls, code: CSSCode, decoder: str) -> "Experiment":
        decoders.require(code, decoder)
        parts = tuple((code.checks(other(p)), protected(code, other(p))) for p in PAULIS)
        return cls(decoder, hashlib.sha256(pickle.dumps(parts)).digest(), parts)

    @property
    def batch(self) -> int:
        """Shots that take about a tenth of a second. Matching is linear in n, and OSD is not."""
        n = self.parts[0][0].shape[1]
        shots = 500_000 // n if self.decoder == "matching" else 6_000_000 // n**2
        return int(np.clip(shots, 1, 2_000))

    def run(self, rate: float, seed: int, index: int, shots: int) -> Tally:
        """The batch with this index."""
        random = np.random.default_rng([seed, index, *rate.as_integer_ratio()])
        x, z = (self._failures(part, rate, random, shots) for part in range(2))
        return Tally(shots, int(x.sum()), int(z.sum()), int((x | z).sum()))

    def _failures(self, part: int, rate: float, random: np.random.Generator, shots: int) -> Any:
        checks, logicals = self.parts[part]
        errors = (random.random((checks.shape[1], shots)) < rate).view(np.uint8)
        syndromes, flips = (np.ascontiguousarray((m @ errors & 1).T) for m in (checks, logicals))
        if (seen := np.flatnonzero(syndromes.any(axis=1))).size:
            decoder = _decoder(self, part)
            if self.decoder == "matching":
                flips[seen] ^= decoder.decode_batch(syndromes[seen])
            else:
                decoder.error_rate = decoders.prior(rate)
                corrections = np.array([decoder.decode(syndrome) for syndrome in syndromes[seen]])
                flips[seen] ^= (logicals @ corrections.T & 1).T
        return flips.any(axis=1)


@lru_cache(maxsize=32)
def _decoder(experiment: Experiment, part: int) -> Any:
    checks, logicals = experiment.parts[part]
    if experiment.decoder == "matching":
        return decoders.matching(checks, logicals)
    return decoders.bp_osd(checks, 0)
