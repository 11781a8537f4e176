"""Ten hard codes, each on one core, and the gain from a second thread.

To time Qubitserf too, set QUBITSERF_PYTHON to a Python in which it is installed. To time another
version of this project, as a change to the search should, set BASELINE to its git revision.
"""

import contextlib
import json
import os
import select
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

import numpy as np

from tests.benchmarks.measuring import header, one_core, row
from tests.oracles import built

ROOT = Path(__file__).parents[2]
LIMIT = 240  # seconds for each of our runs
PEER_LIMIT = 15  # seconds for Qubitserf
REPEATS = 5
MAX_REPEATED_SECONDS = 10


def lifted(l, a, b=None):
    """Return a product's recipe from rows of exponents. By default b is a's conjugate transpose."""
    a = np.array(a)
    tables = (
        ";".join(",".join(f"x^{e % l}" for e in line) for line in exponents)
        for exponents in (a, -a.T if b is None else b)
    )
    return "product l={} 'a={}' 'b={}'".format(l, *tables)


B2_ROW = ["x^27", "0", "0", "1", "x^18", "x^27", "1"]
B2 = ";".join(",".join(np.roll(B2_ROW, shift)) for shift in range(7))
CODES = {
    "bb-288-12-18": "bicycle l=12 m=12 a=x^3+y^2+y^7 b=y^3+x+x^2",
    "bb-360-12-24": "bicycle l=30 m=6 a=x^9+y+y^2 b=y^3+x^25+x^26",
    "xu-714-100-16": lifted(21, [[0] * 5, [0, 4, 5, 7, 17], [0, 14, 18, 12, 11]]),
    "xu-1020-136-16": lifted(30, [[0] * 5, [0, 2, 14, 24, 25], [0, 16, 11, 14, 13]]),
    "lp04-425-29-18": lifted(17, [[0] * 4, [0, 1, 2, 11], [0, 8, 12, 13]]),
    "lp04-475-31-20": lifted(19, [[0] * 4, [0, 2, 6, 9], [0, 16, 7, 11]]),
    "pk-tanner-1054-140-20": lifted(31, np.outer([1, 5, 25], [1, 2, 4, 8, 16])),
    "pk-B2-882-48-16": f"product l=63 'a={B2}' b=1+x+x^6",
    "roffe-416-18-20": lifted(13, [[0, 11, 7, 12], [1, 8, 1, 8], [11, 0, 4, 8], [6, 2, 4, 12]]),
    "radial-352-18-20": lifted(
        11,
        [[10, 10, 1, 6], [4, 7, 5, 2], [8, 10, 6, 9], [1, 6, 0, 6]],
        [[9, 5, 8, 3], [5, 4, 1, 0], [0, 4, 6, 10], [2, 8, 4, 2]],
    ),
}
LONG = ("bb-360-12-24", "lp04-475-31-20", "roffe-416-18-20", "radial-352-18-20")


class Run(NamedTuple):
    """One answer from `timing.py`."""

    processor_seconds: float
    clock_seconds: float
    distances: list


class Program:
    """A child process that times one program, with `folder` on its path."""

    def __init__(self, folder, python=sys.executable, name="ours"):
        self._child = subprocess.Popen(
            [python, "-P", Path(__file__).with_name("timing.py"), name],
            env=os.environ | {"PYTHONPATH": str(folder)},
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
        )

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self._child.kill()
        self._child.wait()

    def time(self, path, patience=None, threads=1):
        """Return a Run for the matrices in a file, or None after `patience` seconds."""
        task = {"path": path, "threads": threads, "limit": LIMIT}
        print(json.dumps(task), file=self._child.stdin, flush=True)
        answered, _, _ = select.select([self._child.stdout], [], [], patience)
        if not answered:
            return None
        return Run(*json.loads(self._child.stdout.readline()))


def median_runs(programs, path):
    """Return each program's median Run. They take turns, and a slow code is not repeated."""
    runs = [[program.time(path)] for program in programs]
    if max(first.processor_seconds for (first,) in runs) < MAX_REPEATED_SECONDS:
        for _ in range(REPEATS - 1):
            for program, its_runs in zip(programs, runs, strict=True):
                its_runs.append(program.time(path))
    return [statistics.median_low(its_runs) for its_runs in runs]


def qubitserf_time(path, expected):
    """Return Qubitserf's time as text, or "" if it is not installed."""
    python = os.environ.get("QUBITSERF_PYTHON")
    if not python:
        return ""
    with Program(Path(path).parent, python, "qubitserf") as program:
        run = program.time(path, PEER_LIMIT)
    if run is None:
        return f"> {PEER_LIMIT} s"
    assert sorted(run.distances) == sorted(expected), "Qubitserf disagrees"
    return f"{run.processor_seconds:.3g} s"


def baseline_time(run, expected):
    """Return the baseline's time as text, marked if it left a distance unproven."""
    if not all(map(str.isdigit, run.distances)):
        return f"> {run.processor_seconds:.3g} s"
    assert run.distances == expected, "the baseline disagrees"
    return f"{run.processor_seconds:.3g} s"


def print_times(folders, paths):
    """Print each code's time for the version in each folder: ours, then any baseline."""
    with contextlib.ExitStack() as stack:
        programs = [stack.enter_context(Program(folder)) for folder in folders]
        for program in programs:
            for name in ("xu-714-100-16", "bb-288-12-18"):  # so that all is compiled and imported
                program.time(paths[name])
        header("Code", "d_X, d_Z", "Ours", "Baseline", "Qubitserf")
        for name, path in paths.items():
            ours, *baseline = median_runs(programs, path)
            row(
                name,
                ", ".join(ours.distances),
                f"{ours.processor_seconds:.3g} s",
                baseline_time(baseline[0], ours.distances) if baseline else "",
                qubitserf_time(path, ours.distances),
            )


def print_gain_from_threads(paths):
    """Print the time on the clock with one thread and with two."""
    header("Code", "One thread", "Two threads", "Ratio")
    with Program(ROOT) as program:
        program.time(paths["xu-714-100-16"])
        for name in LONG:
            times = {1: [], 2: []}
            for threads in (1, 2) * 3:
                times[threads].append(program.time(paths[name], threads=threads).clock_seconds)
            one, two = map(statistics.median, times.values())
            row(name, f"{one:.2f} s", f"{two:.2f} s", f"{one / two:.2f}×")


def save_matrices(folder):
    """Write each code's check matrices to a file, and return the paths by name."""
    paths = {}
    for name, recipe in CODES.items():
        code = built(recipe)
        paths[name] = f"{folder}/{name}.npz"
        np.savez(paths[name], hx=code.hx.toarray(), hz=code.hz.toarray())
    return paths


def main():
    with tempfile.TemporaryDirectory() as folder:
        versions = [ROOT]
        if revision := os.environ.get("BASELINE"):
            archive = subprocess.check_output(["git", "archive", revision, "core"], cwd=ROOT)
            subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
            versions.append(folder)
        paths = save_matrices(folder)
        with one_core():
            print_times(versions, paths)
        print_gain_from_threads(paths)
