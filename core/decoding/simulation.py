"""An experiment at several rates, on several cores."""

import itertools
from collections import deque
from collections.abc import Generator, Iterator, Sequence
from concurrent.futures import Future
from typing import NamedTuple

from core.decoding.experiment import Experiment, Tally, require_rate
from core.errors import InputError
from core.workers import Workers

QUEUED_PER_CORE = 4  # batches, so that no core waits while a slow one is awaited


class _Batch(NamedTuple):
    """The arguments of `Experiment.run`."""

    rate: float
    seed: int
    number: int
    shots: int


def batches(
    experiment: Experiment, rates: Sequence[float], shots: int, seed: int, cores: int
) -> Generator[tuple[float, Tally], None, None]:
    """Yield each batch's rate and tally, until every rate has had `shots` shots.

    The rates take turns, in an order that does not depend on the number of cores.
    """
    for rate in rates:
        require_rate(rate)
    if shots < 1:
        raise InputError(f"shots must be 1 or more, not {shots}.")
    if seed < 0:
        raise InputError(f"The seed must be 0 or more, not {seed}.")
    return _run_in_order(experiment, _plan(rates, shots, seed, experiment.batch), cores)


def _plan(rates: Sequence[float], shots: int, seed: int, size: int) -> Iterator[_Batch]:
    """Yield batches of at most `size` shots, with the rates taking turns."""
    for number, shots_before in enumerate(range(0, shots, size)):
        for rate in rates:
            yield _Batch(rate, seed, number, min(size, shots - shots_before))


def _run_in_order(
    experiment: Experiment, plan: Iterator[_Batch], cores: int
) -> Generator[tuple[float, Tally], None, None]:
    """Run the batches in child processes, and yield their rates and tallies in the plan's order."""
    workers = Workers(cores)
    queued: deque[tuple[float, Future[Tally]]] = deque()
    try:
        while True:
            for batch in itertools.islice(plan, QUEUED_PER_CORE * cores - len(queued)):
                queued.append((batch.rate, workers.submit(experiment.run, *batch)))
            if not queued:
                return
            rate, future = queued.popleft()
            yield rate, future.result()
    finally:
        workers.close()
