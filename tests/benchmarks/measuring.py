import contextlib
import os
import statistics
import time


def seconds(work, repeats=5):
    """The median time of `work`."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def p95(values):
    return statistics.quantiles(values, n=20, method="inclusive")[-1]


def header(*names):
    print(f"\n| {' | '.join(names)} |\n|{' --- |' * len(names)}", flush=True)


def row(*cells):
    print(f"| {' | '.join(map(str, cells))} |", flush=True)


@contextlib.contextmanager
def one_core():
    """Where the system allows it, keep this process and its children on a single core."""
    if not hasattr(os, "sched_setaffinity"):
        yield
        return
    cores = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {min(cores)})
    try:
        yield
    finally:
        os.sched_setaffinity(0, cores)
