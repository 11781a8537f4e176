"""The shortcuts of the cluster search, where nothing else can hide one that cuts too much.

Each search starts from a heavy witness, with no random walk and no shortest cycles, and with
automorphisms and threads from its first step.
"""

import itertools
import math

import numpy as np
import pytest
from scipy.linalg import block_diag

import core
from core.algebra import gf2
from core.algebra.automorphisms import AutomorphismSearch
from core.codes.logicals import Logicals
from core.distance import cluster, cluster_solver
from core.distance.cluster_kernel import data
from core.distance.problem import code_problem
from core.distance.search import Search, lightest_form
from core.distance.shortest_cycle import CycleSearch
from core.distance.symmetry import Symmetries
from core.distance.witnesses import WitnessSearch
from tests import oracles
from tests.oracles import dense
from tests.sweeps import sampled


@pytest.fixture(autouse=True)
def clusters_alone(monkeypatch):
    for name, value in (("WORK_PER_STEP", 2_000), ("HARD_WORK", -1), ("WALK_SETUP_PER_QUBIT", 0)):
        monkeypatch.setattr(cluster_solver, name, value)
    monkeypatch.setattr(cluster, "SPLIT_DEPTH", 2)
    monkeypatch.setattr(WitnessSearch, "suits", lambda _: False)
    monkeypatch.setattr(CycleSearch, "suits", lambda _: False)
    current = Symmetries.current
    monkeypatch.setattr(Symmetries, "current", lambda self: self.look_for_more() or current(self))


def random_code(random, most=30):
    """A code of the `f` option or the `product` family, whose symmetry moves its logical qubits."""

    def polynomial(l):
        return "+".join(f"x^{e}" for e in random.choice(l, random.integers(1, 4), replace=False))

    while True:
        if random.random() < 0.5:
            l = int(random.integers(4, most // 2 + 1))
            code = core.build("quasi-cyclic", l=l, table=polynomial(l), f=polynomial(l))
        else:
            l = int(random.integers(3, 6))
            rows = [f"{polynomial(l)},{polynomial(l)}" for _ in range(random.integers(1, 3))]
            code = core.build("product", l=l, a=";".join(rows), b=polynomial(l))
        if 2 <= code.k <= 6 and code.n <= most:
            return code


def separate_codes(random):
    """Two codes side by side, where an operator may need a cluster in each."""
    parts = [random_code(random, 14) for _ in range(2)]
    return core.CSSCode(*(block_diag(*(dense(c.checks(p)) for c in parts)) for p in "XZ"))


def heaviest(coset):
    packed = int(coset[np.bitwise_count(coset).argmax()])
    return [qubit for qubit in range(packed.bit_length()) if packed >> qubit & 1]


@pytest.mark.parametrize("seed", sampled(range(30), every=7))
def test_lightest_forms_of_random_cosets(seed):
    random = np.random.default_rng(seed)
    code = random_code(random)
    for pauli in "XZ":
        stabilizers = oracles.span(dense(code.checks(pauli)))
        for choice in random.integers(2, size=(4, code.k)):
            choice[random.integers(code.k)] = 1
            coset = stabilizers ^ oracles.packed(choice @ dense(code.logicals.of(pauli)) % 2)
            found = lightest_form(code, pauli, heaviest(coset), steps=10**6)
            assert (found.lower, found.upper) == (np.bitwise_count(coset).min(),) * 2


@pytest.mark.parametrize("seed", sampled(range(60), every=7))
def test_bare_and_dressed_distances_of_random_subsystems(seed, monkeypatch):
    random = np.random.default_rng(seed)
    code = separate_codes(random) if seed % 2 else random_code(random)
    x, z = dense(code.logicals.x), dense(code.logicals.z)
    for _ in range(3 * code.k):  # any paired basis will do
        a, b = random.choice(code.k, 2, replace=False)
        x[a], z[b] = x[a] ^ x[b], z[b] ^ z[a]
    for logicals, checks in ((x, dense(code.hx)), (z, dense(code.hz))):
        stabilizers = oracles.span(checks)
        logicals[:] = [
            oracles.vector(heaviest(stabilizers ^ oracles.packed(row)), code.n) for row in logicals
        ]
    kept = tuple(range(random.integers(1, min(3, code.k))))
    monkeypatch.setattr(type(code), "k", len(x))
    monkeypatch.setattr(type(code), "kept", kept)
    monkeypatch.setitem(vars(code), "logicals", Logicals(gf2.mod2(x), gf2.mod2(z)))

    found = Search(code).run(math.inf, threads=2)
    for (pauli, logicals), kind in itertools.product((("X", x), ("Z", z)), ("bare", "dressed")):
        checks, gauge = dense(code.checks(pauli)), logicals[len(kept) :]
        trivial = [*checks, *gauge] if kind == "dressed" else [*checks]
        least = oracles.least_weight([*trivial, *logicals[: len(kept)]], trivial)
        bounds = getattr(found, kind).of(pauli)
        assert (bounds.lower, bounds.upper) == (least, least)


def bicycle(random):
    """Bare matrices with many symmetries, an exchange of X and Z, and few lightest operators."""
    while True:
        l = int(random.integers(7, 17))
        a, b = (
            sum(np.roll(np.eye(l, dtype=int), e, axis=1) for e in random.choice(l, w, False))
            for w in random.integers(2, 5, 2)
        )
        code = core.CSSCode(np.hstack([a, b]), np.hstack([b.T, a.T]))
        if 0 < code.k <= 4:
            return code


def irregular(random):
    while True:
        code = core.CSSCode(*oracles.random_css(random, int(random.integers(10, 29))))
        if 0 < code.k <= 3:
            return code


KINDS = (bicycle, random_code, irregular)


@pytest.mark.parametrize("slots", sampled([2, 63], every=2))
@pytest.mark.parametrize("make", sampled(KINDS, every=3))
def test_a_level_with_no_weight_to_spare_still_finds_a_lightest_operator(make, slots, monkeypatch):
    """With two slots, most violated checks go without, as they do in a dense code."""
    monkeypatch.setattr(data, "SLOT_COUNT", slots)
    random = np.random.default_rng(slots)
    for _ in range(60 if slots > 2 else 15):
        code = make(random)
        generators = Symmetries(code).current()
        for pauli, d in zip("XZ", oracles.distances(dense(code.hx), dense(code.hz)), strict=True):
            problem = code_problem(code, pauli)
            for known in (generators, []):
                level = cluster.Level(
                    cluster.tables(problem), cluster.starts(problem, known), d, 1, 1
                )
                found = level.advance(10**12, None)
                assert len(found or ()) == d
                assert oracles.is_logical(code, pauli, found)


@pytest.mark.parametrize("make", sampled(KINDS, every=3))
def test_parity_and_the_exchange_of_x_and_z_skip_nothing(make):
    random = np.random.default_rng(1)
    for _ in range(40):
        code = make(random)
        found = Search(code).run(math.inf, threads=1)
        assert (found.x.lower, found.z.lower) == oracles.distances(dense(code.hx), dense(code.hz))
        assert oracles.is_logical(code, "Z", found.z.witness)


def test_with_an_exchange_only_one_side_is_searched(monkeypatch):
    search = Search(bicycle(np.random.default_rng(0)))
    monkeypatch.setattr(search.solvers["Z", "full"], "step", None)
    assert search.run(math.inf, threads=1).proven


def test_a_false_exchange_is_not_used(monkeypatch):
    """The shape that bliss gives an exchange, on a code whose distances are 3 and 2."""
    claimed = [1, 0, 2, 3, 4, 5, *range(6, 11), 12, 11]
    monkeypatch.setattr(AutomorphismSearch, "result", lambda *_: [claimed])
    code = core.build("css", hx="111111", hz="110000;011000;000110;000011")
    found = Search(code).run(math.inf, threads=1)
    assert (found.x.lower, found.z.lower) == (3, 2)
