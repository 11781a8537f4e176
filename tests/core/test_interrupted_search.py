"""A search that is resumed after an exception must reach the right distances.

The exception is raised by a trace function, just before a chosen line of `core.distance` runs.
"""

import itertools
import math
import sys
import threading
from pathlib import Path
from typing import NamedTuple

import pytest

import core
from core.distance import cluster, cluster_solver
from core.distance.search import Search
from core.distance.shortest_cycle import CycleSearch
from tests import oracles
from tests.oracles import built, dense

SOURCE = str(Path(core.__file__).parent / "distance")
MAX_STEPS = 10_000
NEARBY_LINES = 25

# In each of these the construction's own logical operators are heavier than the lightest.
ONE_LIGHTEST = "css hx=100110 hz=010111;010001;011110;101010"
TWO_CHECKS_A_QUBIT = "css hx=110001 hz=001110;000100;000000;111000;100011"
EXCHANGEABLE = "quasi-cyclic l=5 table=1+x+x^2+x^3 f=1+x"
SUBSYSTEM = "cycle l=3 m=1 keep=left"


class Case(NamedTuple):
    recipe: str
    method: str = "cluster"
    threads: int = 1
    cycles: bool = False
    """Whether the shortest-cycle search may be used."""
    hard: bool = False
    """Whether to use threads, bliss and the random walk at once, as a hard search does."""


CASES = {
    "clusters": Case(ONE_LIGHTEST),
    "threads": Case(ONE_LIGHTEST, threads=2, hard=True),
    "cycles": Case(TWO_CHECKS_A_QUBIT, cycles=True),
    "sat": Case(ONE_LIGHTEST, method="sat"),
    "walk and exchange": Case(EXCHANGEABLE, hard=True),
    "subsystem": Case(SUBSYSTEM),
}


@pytest.fixture(params=CASES)
def case(request, monkeypatch):
    case = CASES[request.param]
    if not case.cycles:
        monkeypatch.setattr(CycleSearch, "suits", lambda _: False)
    if case.hard:
        for name, value in (("WORK_PER_STEP", 300), ("HARD_WORK", -1), ("WALK_SETUP_PER_QUBIT", 0)):
            monkeypatch.setattr(cluster_solver, name, value)
        monkeypatch.setattr(cluster, "SPLIT_DEPTH", 2)
    return case


def run_traced(search, threads, before_line):
    """Run the search, calling `before_line` before each line of `core.distance`, on any thread."""

    def trace(frame, event, _):
        if not frame.f_code.co_filename.startswith(SOURCE):
            return None
        if event == "line":
            before_line()
        return trace

    earlier = sys.gettrace()
    threading.settrace(trace)
    sys.settrace(trace)
    try:
        search.run(math.inf, threads)
    finally:
        sys.settrace(earlier)
        threading.settrace(None)


def all_bounds(search):
    return {key: (one.bounds.lower, one.bounds.upper) for key, one in search.solvers.items()}


def true_distances(code):
    """Return each distance by brute force, under the keys of `Search.solvers`."""
    d_x, d_z = oracles.distances(dense(code.hx), dense(code.hz))
    distances = {("X", "full"): d_x, ("Z", "full"): d_z}
    for pauli in "XZ" if code.kept else "":
        checks, logicals = dense(code.checks(pauli)), dense(code.logicals.of(pauli))
        kept = [logicals[i] for i in code.kept]
        gauge = [logicals[i] for i in range(code.k) if i not in code.kept]
        distances[pauli, "bare"] = oracles.least_weight([*checks, *kept], checks)
        distances[pauli, "dressed"] = oracles.least_weight([*checks, *logicals], [*checks, *gauge])
    return distances


def bounds_at_each_line(code, case):
    Search(code, method=case.method).run(math.inf, case.threads)  # imports and compiles
    search, history = Search(code, method=case.method), []
    run_traced(search, case.threads, lambda: history.append(all_bounds(search)))
    return history


def wrong_results(code, case, lines):
    """Return the bounds of each search that goes wrong when it is interrupted at one of `lines`."""
    expected = {key: (d, d) for key, d in true_distances(code).items()}
    errors = itertools.cycle([KeyboardInterrupt, MemoryError, RuntimeError])
    wrong, interruptions = {}, 0
    for line, error in zip(lines, errors, strict=False):
        search, lines_run = Search(code, method=case.method), itertools.count()

        def fail(line=line, error=error, lines_run=lines_run):
            if next(lines_run) == line:
                raise error

        try:
            run_traced(search, case.threads, fail)
        except error:
            interruptions += 1
        steps = itertools.count()
        search.run(math.inf, case.threads, lambda steps=steps: next(steps) > MAX_STEPS)
        if all_bounds(search) != expected:
            wrong[line] = all_bounds(search)
    assert interruptions == len(lines)
    return wrong


def test_an_exception_just_before_a_bound_moves_proves_nothing_false(case):
    code = built(case.recipe)
    history = bounds_at_each_line(code, case)
    moves = [line for line in range(1, len(history)) if history[line] != history[line - 1]]
    finds = [
        line
        for line in moves
        if any(upper < history[line - 1][key][1] for key, (_, upper) in history[line].items())
    ]
    assert finds, "the search must have a lighter operator to find"
    lines = {line - back for line in (finds[0], moves[-1]) for back in range(NEARBY_LINES)}
    assert wrong_results(code, case, sorted(lines)) == {}


@pytest.mark.long
def test_an_exception_at_any_line_proves_nothing_false(case):
    code = built(case.recipe)
    assert wrong_results(code, case, range(len(bounds_at_each_line(code, case)))) == {}
