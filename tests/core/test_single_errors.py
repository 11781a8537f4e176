"""`bp-osd` corrects every single error wherever the distance is 3 or more, at any rate."""

import itertools
import math

import numpy as np
import pytest

import core
from core.algebra import gf2
from core.codes.logicals import other_pauli
from core.decoding import decoders
from core.decoding.experiment import Experiment, protected
from core.distance.search import Search
from explorer.analysis.catalogue import ENTRIES
from tests import oracles
from tests.oracles import built, dense

HAMMING = "1010101;0110011;0001111"
STEANE = f"css hx={HAMMING} hz={HAMMING}"
SHOR = "css hx=111111000;000111111 hz=110000000;011000000;000110000;000011000;000000110;000000011"
RATES = (0, 0.001, 0.05, 0.3, 0.5, 0.7, 1)
MAX_QUBITS_AT_EVERY_RATE = 2_000
MAX_QUBITS_ALL_TRIED = 10_000
SAMPLED_QUBITS = 1_000  # of a larger code


def protected_types(code):
    """Return the types of error for which the code's (dressed) distance is 3 or more."""
    if not code.k:
        return []
    search = Search(code)

    def bounds():
        distances = search.result.dressed or search.result
        return {pauli: distances.of(pauli) for pauli in "XZ"}

    search.run(math.inf, 1, lambda: all(b.lower >= 3 or b.proven for b in bounds().values()))
    return [pauli for pauli, bound in bounds().items() if bound.lower >= 3]


def uncorrected(code, pauli, rates):
    """Return each rate and qubit at which one error is not put right."""
    checks = code.checks(other_pauli(pauli))
    # A row for each qubit: the checks, and then the logical operators, that an error on it flips.
    effects = gf2.vstack(checks, protected(code, other_pauli(pauli))).T.tocsr()
    decoder, failures = decoders.BpOsd(checks, 0), []
    stride = 1 if code.n <= MAX_QUBITS_ALL_TRIED else code.n // SAMPLED_QUBITS
    for rate in rates:
        decoder.set_rate(rate)
        for qubit in range(0, code.n, stride):
            left = set(gf2.support(effects, qubit))
            syndrome = np.zeros(checks.shape[0], np.uint8)
            syndrome[[row for row in left if row < checks.shape[0]]] = 1
            if syndrome.any():
                for corrected in np.flatnonzero(decoder.correct(syndrome).view(bool)):
                    left ^= set(gf2.support(effects, corrected))
            if left:
                failures.append((rate, qubit))
    return failures


@pytest.mark.parametrize(
    "code",
    [
        built(STEANE),
        built(SHOR),
        *(ENTRIES[name].recipe.build() for name in ("Hypergraph product", "Hamming code ⊗ 1")),
    ],
    ids=["Steane", "Shor", "Hypergraph product", "Hamming code"],
)
def test_small_codes_at_every_rate(code):
    assert [uncorrected(code, pauli, RATES) for pauli in "XZ"] == [[], []]


@pytest.mark.long
@pytest.mark.parametrize("name", ENTRIES)
def test_the_whole_catalogue(name):
    code = ENTRIES[name].recipe.build()
    rates = RATES if code.n <= MAX_QUBITS_AT_EVERY_RATE else (0.05,)
    assert [f for pauli in protected_types(code) for f in uncorrected(code, pauli, rates)] == []


def test_random_codes():
    random, tried = np.random.default_rng(0), 0
    while tried < 12:
        code = core.CSSCode(*oracles.random_css(random, int(random.integers(12, 25))))
        for pauli in protected_types(code):
            tried += 1
            assert uncorrected(code, pauli, RATES) == []


@pytest.mark.parametrize("rate", RATES)
def test_the_workbench_gets_the_same_correction(rate):
    checks = built(STEANE).hz
    for qubit in range(7):
        decoded = decoders.decode(checks, gf2.odd_rows(checks, [qubit]), "bp-osd", rate)
        assert decoded.correction == (qubit,)


def test_the_workbench_is_told_when_belief_propagation_settled_on_something_heavier():
    checks = built(STEANE).hz
    misled = decoders.decode(checks, (0, 1, 2), "bp-osd", 0.05)  # the last qubit is in every check
    assert (misled.settled, misled.overruled) == (True, True)
    assert np.count_nonzero(misled.beliefs[1] > 0.49) == 4
    torus = built("cycle l=5 m=4").hz
    assert not decoders.decode(torus, gf2.odd_rows(torus, [8]), "bp-osd", 0.05).overruled


def test_the_steane_code_fails_as_often_as_under_a_lookup_table():
    code, rate, shots = built(STEANE), 0.02, 40_000
    checks, exact = dense(code.hz), 0
    for error in map(np.array, itertools.product((0, 1), repeat=7)):
        correction = (checks @ error % 2 == checks.T).all(axis=1)
        if (error.sum() + correction.sum()) % 2:  # the logical operators have odd weight
            exact += rate ** error.sum() * (1 - rate) ** (7 - error.sum())
    tally = Experiment.of(code, "bp-osd").run(rate, 0, 0, shots)
    assert (tally.x_failures + tally.z_failures) / (2 * shots) == pytest.approx(exact, rel=0.15)
