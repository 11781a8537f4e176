"""An experiment at several rates, on several cores."""

import itertools
from collections import deque
from collections.abc import Generator, Iterator, Sequence
from concurrent.futures import Future

from core.decoding.experiment import Experiment, Tally, require_rate
from core.errors import InputError
from core.workers import Workers


def batches(
    experiment: Experiment, rates: Sequence[float], shots: int, seed: int, cores: int
) -> Generator[tuple[float, Tally], None, None]:
    """The rates take turns, in an order that does not depend on the number of cores."""
    for rate in rates:
        require_rate(rate)
    if shots < 1 or seed < 0:
        raise InputError(
            f"shots must be 1 or more, not {shots}."
            if shots < 1
            else f"The seed must be 0 or more, not {seed}."
        )
    size = experiment.batch
    tasks = (
        (rate, seed, index, min(size, shots - start))
        for index, start in enumerate(range(0, shots, size))
        for rate in rates
    )
    return _in_order(experiment, tasks, cores)


def _in_order(
    experiment: Experiment, tasks: Iterator[tuple[float, int, int, int]], cores: int
) -> Generator[tuple[float, Tally], None, None]:
    workers, under_way = Workers(cores), deque[tuple[float, Future[Tally]]]()
    try:
        while True:
            for task in itertools.islice(tasks, 4 * cores - len(under_way)):
                under_way.append((task[0], workers.submit(experiment.run, *task)))
            if not under_way:
                return
            rate, batch = under_way.popleft()
            yield rate, batch.result()
    finally:
        workers.close()
