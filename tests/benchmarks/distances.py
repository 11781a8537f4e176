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


def ours(make_code, threads=1, **options):
    """Return the median seconds, finding the logical operators included, and both distances."""
    results = []
    fresh_codes = [make_code() for _ in range(5)]
    taken = seconds(lambda: results.append(Search(fresh_codes.pop(), **options).run(600, threads)))
    assert results[0].proven
    return taken, (results[0].x.lower, results[0].z.lower)


def dist_m4ri(program, code, expected):
    """Return dist-m4ri's seconds for both distances, and whether it finished both."""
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
    """In a child process: warm qldpc up, say so, and send its distance."""
    from qldpc.codes import CSSCode

    CSSCode([[1, 1, 1, 1]], [[1, 1, 1, 1]]).get_distance()
    pipe.send("ready")
    pipe.send(CSSCode(hx.toarray(), hz.toarray()).get_distance())


def qldpc(code):
    """Return qldpc's distance and time as text."""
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
    """Return the longest wait between asking a running search to stop and its return."""
    search = Search(code)
    waits = []
    for _ in range(25):
        stop = threading.Event()
        worker = threading.Thread(target=search.run, args=(600, None, stop.is_set))
        worker.start()
        time.sleep(0.15)
        asked = time.perf_counter()
        stop.set()
        worker.join()
        waits.append(time.perf_counter() - asked)
    return max(waits)


def print_small_codes(program):
    """Print each code's times. `program` is the path of dist-m4ri, or None."""
    header("Code", "d_X, d_Z", "Ours", "No symmetry", "dist-m4ri", "Ratio", "No symmetry", "qldpc")
    ratios = []
    for name, make_code in CODES.items():
        with_symmetry, distances = ours(make_code)
        without_symmetry, again = ours(make_code, symmetry=False)
        assert distances == again
        peer_cells = ["", "", ""]
        if program:
            taken, finished = dist_m4ri(program, make_code(), distances)
            ratios.append((taken / with_symmetry, taken / without_symmetry))
            sign = "" if finished else "> "
            peer_cells = [f"{sign}{taken:.2f} s", *(f"{sign}{ratio:,.0f}×" for ratio in ratios[-1])]
        row(
            name,
            "{}, {}".format(*distances),
            f"{1000 * with_symmetry:.0f} ms",
            f"{1000 * without_symmetry:.0f} ms",
            *peer_cells,
            qldpc(make_code()),
        )
    if ratios:
        means = map(statistics.geometric_mean, zip(*ratios, strict=True))
        row("geometric mean", "", "", "", "", *(f"{mean:.0f}×" for mean in means), "")


def print_large_codes(program):
    """Print the time for a large code's distances, and the waits for a search to stop."""
    header("Work", "Measured")
    taken, distances = ours(lambda: built("lps p=3 q=17"), threads=2)
    row("lps p=3 q=17, d_X = {} and d_Z = {}, two threads".format(*distances), f"{taken:.2f} s")
    if program:
        taken, finished = dist_m4ri(program, built("lps p=3 q=17"), distances)
        remark = "" if finished else ", unfinished"
        row("the same by dist-m4ri, one thread", f"{taken:.0f} s{remark}")
    for recipe in (
        "lps p=13 q=5 'local=10101010101010;01100110011001;00011110000111;00000001111111'",
        "lps p=3 q=43",
    ):
        row(f"longest wait for Stop, {recipe[:12]}", f"{1000 * time_to_stop(built(recipe)):.0f} ms")


def main():
    warm()
    program = shutil.which("dist_m4ri")
    if not program:
        print("\ndist_m4ri is not on PATH, so its columns are left empty.")
    with one_core():
        print_small_codes(program)
    print_large_codes(program)
