"""Each part of the check that a permutation is a symmetry, on a claim that it alone refuses."""

import numpy as np
import pytest

import core
from core.algebra.automorphisms import AutomorphismSearch
from core.distance.symmetry import Symmetries, is_exchange, is_symmetry
from tests.oracles import built

# Qubits 5 and 6 are in no check.
NESTED = "css hx=111100 hz=110000;001100"
NESTED_DUAL = "css hx=110000;001100 hz=111100"
TRUE_SYMMETRY = [2, 3, 0, 1, 4, 5]
FALSE_CLAIMS = {
    "keeps only the X checks": (NESTED, [0, 2, 1, 3, 4, 5]),
    "keeps only the Z checks": (NESTED_DUAL, [0, 2, 1, 3, 4, 5]),
    "keeps every check but is no permutation": (NESTED, [0, 1, 2, 3, 4, 4]),
}


@pytest.fixture(params=FALSE_CLAIMS)
def false_claim(request):
    recipe, images = FALSE_CLAIMS[request.param]
    return built(recipe), images


def test_a_false_claim_is_no_symmetry(false_claim):
    code, images = false_claim
    assert is_symmetry(code, np.array(TRUE_SYMMETRY))
    assert not is_symmetry(code, np.array(images))


def test_a_constructions_false_claim_is_left_out(false_claim, monkeypatch):
    code, images = false_claim
    monkeypatch.setattr(type(code), "symmetries", (np.array(images), np.array(TRUE_SYMMETRY)))
    assert [symmetry.tolist() for symmetry in Symmetries(code).current()] == [TRUE_SYMMETRY]


def test_a_false_claim_from_bliss_is_left_out(false_claim, monkeypatch):
    code, images = false_claim
    other_vertices = list(range(6, 11))  # three checks and two matrices
    claims = [images + other_vertices, TRUE_SYMMETRY + other_vertices]
    monkeypatch.setattr(AutomorphismSearch, "result", lambda *_: claims)
    symmetries = Symmetries(code)
    symmetries.look_for_more()
    assert [symmetry.tolist() for symmetry in symmetries.current()] == [TRUE_SYMMETRY]


def test_an_exchange_must_be_a_permutation_that_works_in_both_directions():
    code = core.build("css", hx="11000000", hz="00110000")
    assert is_exchange(code, np.array([2, 3, 0, 1, 4, 5, 6, 7]))
    assert not is_exchange(code, np.array([2, 3, 4, 5, 0, 1, 6, 7]))  # only X to Z
    assert not is_exchange(code, np.array([4, 5, 0, 1, 2, 3, 6, 7]))  # only Z to X
    assert not is_exchange(code, np.array([2, 3, 0, 1, 4, 4, 4, 4]))
