"""The methods against brute force and each other. A wrong "proven" is the worst fault."""

import itertools
import time
from concurrent.futures import ThreadPoolExecutor

import dratify
import igraph
import numpy as np
import pytest
from sympy.combinatorics import Permutation, PermutationGroup

import core
from core.algebra import gf2
from core.distance import cluster, cluster_solver, sat
from core.distance.bounds import Forecast
from core.distance.problem import classical_problem, code_problem
from core.distance.search import Search, classical_distance, lightest_form
from core.distance.shortest_cycle import CycleSearch
from core.distance.symmetry import Symmetries, is_symmetry, starting_orbits
from core.distance.witnesses import WitnessSearch
from tests import known, oracles
from tests.oracles import built, dense
from tests.sweeps import sampled

PATIENCE = 600
BB_360 = "bicycle l=30 m=6 a=x^9+y+y^2 b=y^3+x^25+x^26"  # [[360, 12, 24]], Bravyi et al.


def random_code(seed):
    """By turns: bare matrices, a balanced product (l odd or even), and a bicycle code."""
    random = np.random.default_rng(seed)
    for _ in itertools.count():
        if seed % 3 == 0:
            code = core.CSSCode(*oracles.random_css(random, int(random.integers(8, 25))))
        elif seed % 3 == 1:
            l = int(random.integers(2, 7))
            i, r, c = oracles.random_symmetric(random, l, 2, int(random.integers(2, 4)), 1.4 / l)
            code = core.build("matrix", i=i, r=r, c=c)
        else:
            l = int(random.integers(7, 17))
            a, f = (
                "+".join(f"x^{e}" for e in random.choice(l, w, replace=False))
                for w in random.integers(2, 5, 2)
            )
            code = core.build("quasi-cyclic", l=l, table=a, f=f)
        if 0 < code.k <= 6:
            return code
    raise AssertionError


def exact(pair):
    assert (pair.x.lower, pair.z.lower) == (pair.x.upper, pair.z.upper)
    return pair.x.lower, pair.z.lower


@pytest.fixture
def tiny_steps(monkeypatch):
    """Make small codes pause, split across threads and call on every helper, as large ones do."""
    monkeypatch.setattr(cluster_solver, "WORK_PER_STEP", 200)
    monkeypatch.setattr(cluster_solver, "HARD_WORK", 0)
    monkeypatch.setattr(cluster_solver, "WALK_SETUP_PER_QUBIT", 0)
    monkeypatch.setattr(cluster, "SPLIT_DEPTH", 2)


@pytest.mark.parametrize("seed", sampled(range(90), every=7))
def test_every_method_agrees_with_brute_force(seed, tiny_steps):
    code = random_code(seed)
    expected = oracles.distances(dense(code.hx), dense(code.hz))
    for options, threads in (({}, 1), ({}, 3), ({"symmetry": False}, 2), ({"method": "sat"}, 1)):
        found = Search(code, **options).run(PATIENCE, threads)
        assert exact(found) == expected
        assert oracles.is_logical(code, "X", found.x.witness)
        assert oracles.is_logical(code, "Z", found.z.witness)


@pytest.mark.parametrize("seed", sampled(range(90), every=7))
def test_the_cluster_search_alone_finds_a_lightest_operator_and_none_lighter(seed, tiny_steps):
    code = random_code(1000 + seed)
    expected = oracles.distances(dense(code.hx), dense(code.hz))
    with ThreadPoolExecutor(2) as pool:
        for (pauli, d), parts in itertools.product(zip("XZ", expected, strict=True), (1, 3)):
            problem = code_problem(code, pauli)
            starts = cluster.starts(problem, code.symmetries)
            for weight in range(max(1, d - 1), d + 1):
                level = cluster.Level(cluster.tables(problem), starts, weight, 1, parts)
                while not (found := level.advance(50, pool)) and not level.exhausted:
                    pass
                assert len(found or ()) == (d if weight == d else 0)


@pytest.mark.parametrize("seed", sampled(range(40), every=7))
@pytest.mark.parametrize("cycles", [True, False])
def test_subsystem_distances_and_lightest_forms_agree_with_brute_force(
    seed, cycles, tiny_steps, monkeypatch
):
    if not cycles:
        monkeypatch.setattr(CycleSearch, "suits", lambda _: False)
    random = np.random.default_rng(seed)
    while True:
        i, r, c = oracles.random_symmetric(random, random.choice([3, 5]), 2, random.integers(2, 4))
        if seed % 4 == 0:
            matrix = core.build("cycle", l=random.choice([3, 5]), m=random.integers(1, 4)).matrix
            i, r, c = matrix.i, matrix.r, matrix.c
        if set(core.build("matrix", i=i, r=r, c=c).logicals.blocks) == {"left", "right"}:
            break
    code = core.build("matrix", i=i, r=r, c=c, keep=["left", "right"][seed % 2])
    found = core.distance(code, seconds=PATIENCE, threads=2)
    assert found.proven
    for pauli in "XZ":
        checks, logicals = dense(code.checks(pauli)), dense(code.logicals.of(pauli))
        kept, gauge = logicals[list(code.kept)], np.delete(logicals, code.kept, axis=0)
        assert found.bare.of(pauli).lower == oracles.least_weight([*checks, *kept], checks)
        assert found.dressed.of(pauli).lower == oracles.least_weight(
            [*checks, *logicals], [*checks, *gauge]
        )
        for operator in (logicals[0], logicals.sum(axis=0) % 2):
            form = lightest_form(code, pauli, np.flatnonzero(operator).tolist(), steps=10**6)
            assert form.lower == form.upper == oracles.least_weight([*checks, operator], checks)
            change = operator + oracles.vector(form.witness, code.n)
            assert oracles.packed(change % 2) in oracles.span(checks)


def test_a_lightest_form_may_fall_into_separate_clusters(monkeypatch):
    monkeypatch.setattr(CycleSearch, "suits", lambda _: False)
    steane = dense(core.read_matrix(b"1010101;0110011;0001111"))
    code = core.CSSCode(*[np.kron(np.eye(2), steane)] * 2)
    form = lightest_form(code, "X", range(14))
    assert (form.lower, form.upper) == (6, 6)


@pytest.mark.parametrize(("l", "m"), [(2, 1), (4, 4), (6, 2), (7, 5), (9, 7)])
def test_shortest_cycles_agree_with_clusters(l, m, monkeypatch):
    code = core.build("cycle", l=l, m=m)
    by_cycles = exact(core.distance(code, seconds=PATIENCE))
    monkeypatch.setattr(CycleSearch, "suits", lambda _: False)
    assert by_cycles == exact(core.distance(code, seconds=PATIENCE)) == (min(l, m + 1),) * 2


@pytest.mark.parametrize("d", [2, 5, 15])
def test_a_surface_code_with_boundaries(d):
    h = np.eye(d - 1, d, dtype=int) + np.eye(d - 1, d, 1, dtype=int)
    code = core.build("product", l=1, a=";".join(",".join(map(str, row)) for row in h))
    assert (code.k, *exact(core.distance(code, seconds=PATIENCE))) == (1, d, d)


@pytest.mark.parametrize(
    ("hx", "hz", "expected"),
    [
        ("1111;1111;0000", "1111", (4, 2, 2, 2)),
        ("111111", "110000;011000;000110;000011", (6, 1, 3, 2)),
        ("11110000;00001111;11111111", "11110000;00001111", (8, 4, 2, 2)),
    ],
)
def test_codes_on_which_other_tools_have_been_wrong(hx, hz, expected):
    code = core.build("css", hx=hx, hz=hz)
    assert (code.n, code.k, *exact(core.distance(code))) == expected


@pytest.mark.parametrize("kind", [int, bool])
def test_two_qubits_with_both_checks_encode_nothing(kind):
    code = core.CSSCode(np.ones((1, 2), kind), np.ones((1, 2), kind))
    assert (code.k, core.distance(code).x) == (0, None)


def test_classical_distances():
    repetition = np.eye(68, 70, dtype=int) + np.eye(68, 70, 1, dtype=int)
    for checks, expected in ((b"110;011;101;000", (3, 1, 3)), (repetition, (70, 2, 1))):
        h = core.read_matrix(checks) if isinstance(checks, bytes) else gf2.mod2(checks)
        found = classical_distance(h)
        assert (h.shape[1], h.shape[1] - gf2.rank(h), found.lower) == expected
        assert found.proven
    assert str(classical_distance(built("tensor base=bch:31,11 l=2").matrix.base)) == "11"
    assert classical_distance(gf2.identity(3)) is None


def test_without_a_search_the_bounds_are_honest():
    found = core.distance(built("lps p=3 q=7"), seconds=0)
    assert (found.x.lower, found.z.lower) == (1, 1)
    assert str(found.z) == "1 ≤ d ≤ 7"


def test_a_stopped_search_resumes_where_it_was():
    search, steps = Search(built("lps p=3 q=13")), itertools.count()
    early = search.run(PATIENCE, stop=lambda: next(steps) >= 6)
    assert 1 < early.z.lower < 13
    assert exact(search.run(PATIENCE)) == (7, 13)


def test_the_random_walk_finds_a_checked_witness():
    code = core.CSSCode(*known.gross_code())
    walk, best = WitnessSearch(code_problem(code, "X")), range(144)
    for _ in range(10):
        best = walk.advance(10**6, len(best), []) or best
    assert len(best) == 12
    assert oracles.is_logical(code, "X", best)


def test_bare_matrices_gain_verified_symmetries():
    code = core.CSSCode(*known.gross_code())
    symmetries, problem = Symmetries(code), code_problem(code, "X")
    symmetries.look_for_more()
    assert starting_orbits(problem, symmetries.current(), problem.checks).shape[0] <= 2
    assert not is_symmetry(code, np.array([1, 0, *range(2, 144)]))
    assert not is_symmetry(code, np.zeros(144, dtype=int))


def test_a_false_symmetry_is_not_used(monkeypatch):
    code = built("lps p=3 q=5")
    monkeypatch.setattr(type(code), "symmetries", (np.roll(np.arange(360), 1),))
    assert Symmetries(code).current() == []


@pytest.mark.parametrize(("recipe", "d"), [("cycle l=5 m=4", 5), ("cycle l=5 m=1", 2)])
def test_an_independent_checker_accepts_the_proof(recipe, d):
    formula, proof = sat.certificate(code_problem(built(recipe), "X"), d)
    assert dratify.check_proof(dratify.parse_dimacs(formula), proof).ok


def test_an_independent_checker_rejects_a_damaged_proof_and_a_false_claim():
    problem = code_problem(built("cycle l=5 m=4"), "X")
    formula, proof = sat.certificate(problem, 5)
    lines = proof.splitlines()
    damaged = "\n".join(lines[: len(lines) // 10] + lines[-1:])
    assert not dratify.check_proof(dratify.parse_dimacs(formula), damaged).ok
    with pytest.raises(ValueError, match="lighter than 6"):
        sat.certificate(problem, 6)


@pytest.mark.parametrize(
    "options", [{"seconds": -1}, {"seconds": None}, {"threads": 0}, {"method": "guess"}]
)
def test_bad_options_are_refused(options):
    with pytest.raises(core.InputError, match=next(iter(options))):
        core.distance(built("cycle l=3 m=2"), **options)


def test_an_exchange_of_x_and_z_leaves_all_the_other_symmetries():
    code = core.CSSCode(*known.gross_code())
    symmetries = Symmetries(code)
    symmetries.look_for_more()
    group = PermutationGroup([Permutation(p.tolist()) for p in symmetries.current()])
    tanner = igraph.Graph.Biadjacency(np.vstack(known.gross_code()).tolist())
    assert group.order() == tanner.count_automorphisms(color=[0] * 72 + [1] * 72 + [2] * 144)
    moved = dense(code.hx)[:, np.argsort(symmetries.exchange)]
    assert sorted(moved.tolist()) == sorted(dense(code.hz).tolist())


def test_a_witness_is_found_among_operators_that_a_subgroup_fixes():
    code = built(BB_360)
    problem = code_problem(code, "X")
    search, best = WitnessSearch(problem), range(code.n)
    search._whole_code.advance = lambda *_: None
    for _ in range(60):
        best = search.advance(10**5, len(best), code.symmetries) or best
    assert len(best) == 24
    assert oracles.is_logical(code, "X", best)


def test_the_forecast_names_the_next_weight_and_about_the_work_that_it_takes(monkeypatch):
    monkeypatch.setattr(time, "monotonic", itertools.count().__next__)
    monkeypatch.setattr(cluster_solver, "WORK_PER_STEP", 200_000)
    search = Search(core.CSSCode(*(built(BB_360).checks(p) for p in "XZ")))
    assert search.forecast is None
    search.advance(1, lambda: search.result.x.lower >= 18)
    forecast, steps = search.forecast, itertools.count()
    search.advance(1, lambda: next(steps) < 0 or search.result.x.lower >= 20)
    assert forecast.weight == 18
    assert 0.5 < forecast.seconds / next(steps) < 2  # on this clock a step takes one second


@pytest.mark.parametrize(
    ("seconds", "words"),
    [(0.01, "1 s"), (37, "40 s"), (100, "100 s"), (170, "3 min"), (8e4, "20 hours")],
)
def test_a_forecast_is_rounded_to_one_figure(seconds, words):
    assert str(Forecast(22, seconds)) == f"weight 22 needs about {words} more"


def test_a_step_that_compiles_does_not_use_up_the_time(monkeypatch):
    clock, step = [0], cluster_solver.ClusterSolver.step

    def slow_at_first(*arguments):
        clock[0] = 60
        step(*arguments)

    monkeypatch.setattr(time, "monotonic", lambda: clock[0])
    monkeypatch.setattr(cluster_solver.ClusterSolver, "step", slow_at_first)
    assert exact(core.distance(built("lps p=3 q=5"), seconds=10, threads=1)) == (5, 5)


def test_the_shortest_cycle_search_reaches_a_cycle_one_lighter_than_the_witness():
    code = built("css hx=110001 hz=001110;000100;000000;111000;100011")
    problem = code_problem(code, "X")
    assert CycleSearch.suits(problem)
    assert len(problem.first_solution()) == 4
    assert exact(core.distance(code, seconds=PATIENCE)) == (3, 1)


@pytest.mark.parametrize("length", range(2, 8))
def test_the_shortest_cycle_search_goes_half_way_round_odd_and_even_cycles(length):
    ring = np.eye(length, dtype=int) + np.roll(np.eye(length, dtype=int), 1, axis=1)
    problem = classical_problem(gf2.mod2(ring))
    cycles = CycleSearch(problem, starting_orbits(problem, [], problem.labels), length + 1)
    assert cycles.advance(10**9) == tuple(range(length))
