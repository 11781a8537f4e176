"""Ten hard codes, side by side with release 97b99c4 and with Qubitserf, each on one core.

QUBITSERF_PYTHON may name a Python in which Qubitserf is installed.
"""

import json
import os
import select
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

from tests.benchmarks.distances import RECIPES
from tests.benchmarks.measuring import header, one_core, row
from tests.oracles import built

ROOT = Path(__file__).parents[2]
RELEASE = "97b99c4"
LIMIT = 240
PEER_LIMIT = 15


def lifted(l, a, b=None):
    """A product's recipe, from rows of exponents. By default b is the conjugate transpose of a."""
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


class Program:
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

    def time(self, patience=None, threads=1, limit=LIMIT, **task):
        """Processor seconds, clock seconds and the distances; None if patience runs out."""
        task |= {"threads": threads, "limit": limit}
        print(json.dumps(task), file=self._child.stdin, flush=True)
        if not select.select([self._child.stdout], [], [], patience)[0]:
            return None
        return json.loads(self._child.stdout.readline())


def by_turns(programs, repeats, **task):
    """Each program's median time and its distances. A slow task is not repeated."""
    runs = [[program.time(**task) for program in programs]]
    if max(run[0] for run in runs[0]) < 10:
        runs += [[program.time(**task) for program in programs] for _ in range(repeats - 1)]
    return [
        (statistics.median(run[0] for run in each), each[0][2]) for each in zip(*runs, strict=True)
    ]


def peer(folder, path, expected):
    if not (python := os.environ.get("QUBITSERF_PYTHON")):
        return ""
    with Program(folder, python, "qubitserf") as program:
        found = program.time(PEER_LIMIT, path=path)
    assert found is None or sorted(found[2]) == sorted(expected), "Qubitserf disagrees"
    return f"{found[0]:.3g} s" if found else f"> {PEER_LIMIT} s"


def compare(folder, paths):
    with Program(ROOT) as new, Program(folder) as old:
        for name in ("xu-714-100-16", "bb-288-12-18"):  # so that all is compiled and imported
            by_turns((new, old), 2, path=paths[name])
        header("Code", "Ours", "Release", "Ratio")
        tasks = {name: {"path": paths[name]} for name in paths if name not in CODES}
        for recipe in RECIPES:
            family, *words = recipe.split()
            tasks[recipe] = {"recipe": dict([("family", family), *(w.split("=") for w in words)])}
        for name, task in tasks.items():
            (fast, found), (slow, again) = by_turns((new, old), 21, **task)
            assert found == again
            row(name, f"{1000 * fast:.1f} ms", f"{1000 * slow:.1f} ms", f"{slow / fast:.2f}×")

        header("Code", "d_X, d_Z", "Ours", "Release", "Ratio", "Qubitserf")
        ratios = []
        for name in CODES:
            (fast, found), (slow, again) = by_turns((new, old), 5, path=paths[name])
            more = "" if all(map(str.isdigit, again)) else "> "
            assert more or found == again
            ratios.append(slow / fast)
            times = (f"{fast:.3g} s", f"{more}{slow:.3g} s", f"{more}{ratios[-1]:.1f}×")
            row(name, ", ".join(found), *times, peer(folder, paths[name], found))
        row("geometric mean", "", "", "", f"{statistics.geometric_mean(ratios):.1f}×", "")


def threads(paths):
    header("Code", "One thread", "Two threads", "Ratio")
    with Program(ROOT) as program:
        program.time(path=paths["xu-714-100-16"])
        for name in LONG:
            runs = [
                [program.time(path=paths[name], threads=count)[1] for count in (1, 2)]
                for _ in range(3)
            ]
            one, two = map(statistics.median, zip(*runs, strict=True))
            row(name, f"{one:.2f} s", f"{two:.2f} s", f"{one / two:.2f}×")


def saved(folder):
    paths = {}
    for name, recipe in (CODES | {"gross": "bicycle l=12 m=6 a=x^3+y+y^2 b=y^3+x+x^2"}).items():
        code, paths[name] = built(recipe), f"{folder}/{name}.npz"
        np.savez(paths[name], hx=code.hx.toarray(), hz=code.hz.toarray())
    return paths


def main():
    with tempfile.TemporaryDirectory() as folder:
        archive = subprocess.check_output(["git", "archive", RELEASE, "core"], cwd=ROOT)
        subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
        paths = saved(folder)
        with one_core():
            compare(folder, paths)
        threads(paths)
