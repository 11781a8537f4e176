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
from core.codes.logicals import Logicals
from core.distance import cluster, solver
from core.distance.information_sets import RandomWalk
from core.distance.search import Search, lightest_form
from core.distance.shortest_cycle import CycleSearch
from core.distance.symmetry import Symmetries
from tests import oracles
from tests.oracles import dense


@pytest.fixture(autouse=True)
def clusters_alone(monkeypatch):
    for name, value in (("STEP", 2_000), ("HARD", -1), ("SETUP_COST", 0)):
        monkeypatch.setattr(solver, name, value)
    monkeypatch.setattr(cluster, "SPLIT_DEPTH", 2)
    monkeypatch.setattr(RandomWalk, "suits", lambda _: False)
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


@pytest.mark.parametrize("seed", range(30))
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


@pytest.mark.parametrize("seed", range(60))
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
