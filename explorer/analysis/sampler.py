"""One code's failure rates, estimated from batches of shots that a child process decodes."""

import threading
import time
from collections.abc import Callable
from concurrent.futures import Future, wait
from typing import NamedTuple

from core.decoding.experiment import Experiment, Tally, total
from core.errors import TooLarge
from explorer.background import pools
from explorer.background.searching import SharedWork

RATES = (0.005, 0.01, 0.02, 0.03, 0.04, 0.06, 0.08, 0.1, 0.12, 0.14, 0.16)
ENOUGH_FAILURES = 2_000
HOPELESS_SHOTS = 100
"""A rate rests once this many shots have all failed."""
MAX_SHOTS = 1_000_000
SEED = 0
POLL_SECONDS = 0.02


class _Batch(NamedTuple):
    """A batch that is being decoded. Its job gives the tally, and the processor time taken."""

    rate: float
    job: Future[tuple[Tally, float]]


def _timed_batch(experiment: Experiment, rate: float, number: int) -> tuple[Tally, float]:
    """Decode the batch with this number, and return its tally and the processor time it took."""
    start = time.process_time()
    tally = experiment.run(rate, SEED, number, experiment.batch * _batch_factor(rate))
    return tally, time.process_time() - start


def _batch_factor(rate: float) -> int:
    """Return how much larger a batch can be at this rate, since few errors decode quickly."""
    if rate <= 0.02:
        return 8
    if rate <= 0.04:
        return 3
    return 1


def _has_enough(tally: Tally) -> bool:
    """Return whether more shots at a rate would change nothing that can be seen."""
    hopeless = tally.shots >= HOPELESS_SHOTS and tally.failures == tally.shots
    return hopeless or tally.failures >= ENOUGH_FAILURES or tally.shots >= MAX_SHOTS


class Sampler:
    """Runs one code's batches, each with a seed of its own, at whichever rate has had fewest.

    Its time is counted as the child's processor time. A busy machine then takes longer to draw a
    chart, but does not draw it from fewer shots.
    """

    def __init__(self, experiment: Experiment) -> None:
        self._experiment = experiment
        self._totals = {rate: [Tally()] for rate in RATES}
        """For each rate, the tally after 0, 1, 2, … batches."""
        self._too_slow: set[float] = set()
        self._under_way: _Batch | None = None
        self._lock = threading.Lock()
        self.shared = SharedWork(self)

    @property
    def result(self) -> tuple[Tally, ...]:
        """The tally so far at each rate."""
        return tuple(totals[-1] for totals in self._totals.values())

    @property
    def finished(self) -> bool:
        """Whether no rate needs more shots."""
        return not self._open_rates()

    def advance(self, threads: int, stop: Callable[[], bool]) -> float:
        """Run batches until `stop()` is true, and return the processor time of those that ended."""
        seconds = 0.0
        while not self.finished and not stop():
            seconds += self._poll()
        return seconds

    def rest(self) -> None:
        """Drop a batch that has not started, and let the rates that timed out be tried again."""
        if self._under_way:
            self._under_way.job.cancel()
        self._too_slow = set()

    def after(self, batches: int) -> tuple[Tally, ...]:
        """Return each rate's tally after so many batches, however far the sampling has gone.

        It is the same on any machine, which is what a figure needs.
        """
        while any(len(self._totals[rate]) <= batches for rate in self._open_rates()):
            self._poll()
        return tuple(totals[min(batches, len(totals) - 1)] for totals in self._totals.values())

    def _open_rates(self) -> list[float]:
        """Return the rates that need more shots."""
        usable = [rate for rate in RATES if rate not in self._too_slow]
        return [rate for rate in usable if not _has_enough(self._totals[rate][-1])]

    def _poll(self) -> float:
        """Wait a moment for the next batch. If it ends, record it and return its processor time."""
        with self._lock:
            batch = self._current_batch()
            if batch is None or not wait([batch.job], POLL_SECONDS).done or batch.job.cancelled():
                return 0
            self._under_way = None
            try:
                tally, seconds = batch.job.result()
            except TooLarge:
                self._too_slow.update(rate for rate in RATES if rate >= batch.rate)
                return 0
            totals = self._totals[batch.rate]
            totals.append(total([totals[-1], tally]))
            return seconds

    def _current_batch(self) -> _Batch | None:
        """Return the batch that is under way, starting one if need be. None if all are done."""
        rates = self._open_rates()
        if not rates:
            return None
        if self._under_way is None or self._under_way.job.cancelled():
            rate = min(rates, key=lambda rate: len(self._totals[rate]))
            number = len(self._totals[rate]) - 1
            job = pools.SIMULATING.submit(_timed_batch, self._experiment, rate, number)
            self._under_way = _Batch(rate, job)
        return self._under_way
