"""The search for automorphisms, and the one listing of a permutation group."""

import numpy as np
import pytest
from sympy.combinatorics import Permutation, PermutationGroup

from core.algebra import automorphisms, find_symmetry, polynomials
from core.algebra.automorphisms import AutomorphismSearch
from core.algebra.permutations import GroupListing


def ring(size):
    return polynomials.circulant(polynomials.ONE_PLUS_X, size)


@pytest.mark.parametrize("points", [5, 300])  # few points are held as bytes, and many are not
def test_a_listing_is_breadth_first_and_has_sympys_elements(points):
    generators = [np.array([1, 0]), np.array([1, 2, 3, 4, 0])]
    listing = GroupListing(generators, points, most=120)
    expected = PermutationGroup([Permutation(g.tolist(), size=points) for g in generators])
    assert listing.is_complete
    assert sorted(g.tolist() for g in listing) == sorted(expected.generate(af=True))
    first_five = [listing.element(number)[:3].tolist() for number in range(5)]
    assert first_five == [[0, 1, 2], [1, 0, 2], [1, 2, 3], [2, 1, 3], [0, 2, 3]]
    assert not GroupListing(generators, points, most=119).is_complete


def test_a_search_that_is_closed_unfinished_gives_nothing(monkeypatch):
    monkeypatch.setattr(automorphisms, "INLINE_VERTICES", 0)
    search = AutomorphismSearch(ring(5))
    search.close()
    assert search.result(wait=60) is None


def test_a_search_that_ran_out_of_time_is_tried_again(monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(AutomorphismSearch, "result", lambda *_, **__: None)
        assert "gave up" in find_symmetry.survey(ring(11)).why_none(11)
    assert list(find_symmetry.survey(ring(11)).symmetries) == [11]
