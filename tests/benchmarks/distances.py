"""Both distances of each code, beside dist-m4ri and qldpc, all on one core."""

import multiprocessing
import shutil
import statistics
import subprocess
import tempfile
import threading
import time
from pathlib import Path

import core
from core.distance.search import Search
from core.formats import matrix_market
from explorer.analysis.warming import warm
from tests import known
from tests.benchmarks.measuring import header, one_core, row, seconds
from tests.oracles import built

LIMIT = 60  # seconds for each side of dist-m4ri
PYTHON_LIMIT = 15  # seconds for qldpc
RECIPES = (
    "lps p=3 q=11",
    "lps p=3 q=13",
    "lps p=5 q=13",
    "lps p=7 q=11",
    "cycle l=13 m=12",
    "quasi-cyclic l=23 table=1+x^5+x^8+x^12 f=1+x+x^5+x^7",
)
CODES = {recipe: lambda recipe=recipe: built(recipe) for recipe in RECIPES}
CODES["gross code, bare matrices"] = lambda: core.CSSCode(*known.gross_code())


def ours(make, threads=1, **options):
    """Seconds, and the two distances. The time includes finding the logical operators."""
    found = []
    codes = [make() for _ in range(5)]
    taken = seconds(lambda: found.append(Search(codes.pop(), **options).run(600, threads)))
    assert found[0].proven
    return taken, (found[0].x.lower, found[0].z.lower)


def dist_m4ri(program, code, expected):
    """Seconds, and whether both sides finished."""
    finished = True
    with tempfile.TemporaryDirectory() as folder:
        for name, matrix in (("x", code.hx), ("z", code.hz)):
            Path(folder, name).write_text(matrix_market.write(matrix))
        start = time.perf_counter()
        for checks, stabilizers, d in (("z", "x", expected[0]), ("x", "z", expected[1])):
            words = (
                f"debug=0 method=2 smax=0 threads=1 wmax={d} timeout={LIMIT} finH={checks}"
                f" finG={stabilizers}"
            )
            try:
                done = subprocess.run(
                    [program, *words.split()],
                    cwd=folder,
                    capture_output=True,
                    timeout=LIMIT + 5,
                    check=False,
                )
                lower, upper = map(int, done.stdout.split()[:2])
            except subprocess.TimeoutExpired:
                lower, upper = 1, 0
            assert lower <= d, "dist-m4ri disagrees"
            assert upper in (0, d), "dist-m4ri disagrees"
            finished &= lower == upper
    return time.perf_counter() - start, finished


def _qldpc(hx, hz, pipe):
    from qldpc.codes import CSSCode

    CSSCode([[1, 1, 1, 1]], [[1, 1, 1, 1]]).get_distance()
    pipe.send("ready")
    pipe.send(CSSCode(hx.toarray(), hz.toarray()).get_distance())


def qldpc(code):
    context = multiprocessing.get_context("spawn")
    near, far = context.Pipe()
    child = context.Process(target=_qldpc, args=(code.hx, code.hz, far))
    child.start()
    far.close()
    try:
        near.recv()
        start = time.perf_counter()
        if not near.poll(PYTHON_LIMIT):
            return f"> {PYTHON_LIMIT} s"
        return f"{near.recv()} in {time.perf_counter() - start:.2f} s"
    except EOFError:
        return "failed"
    finally:
        child.kill()
        child.join()


def time_to_stop(code):
    """The longest wait between asking a running search to stop and its return."""
    search, waits = Search(code), []
    for _ in range(25):
        stop = threading.Event()
        worker = threading.Thread(target=search.run, args=(600, None, stop.is_set))
        worker.start()
        time.sleep(0.15)
        waits.append(seconds(lambda stop=stop, worker=worker: (stop.set(), worker.join()), 1))
    return max(waits)


def main():
    warm()
    program = shutil.which("dist_m4ri")
    if not program:
        print("\ndist_m4ri is not on PATH, so its columns are left empty.")
    header(
        "Code",
        "d_X, d_Z",
        "Ours",
        "No symmetry",
        "dist-m4ri",
        "Ratio",
        "No symmetry",
        "qldpc",
    )
    ratios = []
    with one_core():
        for name, make in CODES.items():
            (fast, found), (plain, again) = ours(make), ours(make, symmetry=False)
            assert found == again
            peer = [""] * 3
            if program:
                taken, finished = dist_m4ri(program, make(), found)
                ratios.append((taken / fast, taken / plain))
                more = "" if finished else "> "
                peer = [f"{more}{taken:.2f} s", *(f"{more}{ratio:,.0f}×" for ratio in ratios[-1])]
            row(
                name,
                "{}, {}".format(*found),
                f"{1000 * fast:.0f} ms",
                f"{1000 * plain:.0f} ms",
                *peer,
                qldpc(make()),
            )
    if ratios:
        means = [
            f"{statistics.geometric_mean(column):.0f}×" for column in zip(*ratios, strict=True)
        ]
        row("geometric mean", "", "", "", "", *means, "")

    header("Work", "Measured")
    taken, found = ours(lambda: built("lps p=3 q=17"), threads=2)
    row("lps p=3 q=17, d_X = {} and d_Z = {}, two threads".format(*found), f"{taken:.2f} s")
    if program:
        taken, finished = dist_m4ri(program, built("lps p=3 q=17"), found)
        row("the same by dist-m4ri, one thread", f"{taken:.0f} s" + ", unfinished" * (not finished))
    for recipe in (
        "lps p=13 q=5 'local=10101010101010;01100110011001;00011110000111;00000001111111'",
        "lps p=3 q=43",
    ):
        row(f"longest wait for Stop, {recipe[:12]}", f"{1000 * time_to_stop(built(recipe)):.0f} ms")
