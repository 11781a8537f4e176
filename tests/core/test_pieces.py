import itertools

import numpy as np
import pytest

import core
from core.codes.pieces import pieces
from tests import oracles
from tests.oracles import built, dense, rank


@pytest.mark.parametrize(
    ("recipe", "sizes"),
    [
        ("css 'hx=1111000000;0000111111' 'hz=1111000000;0000111111'", [4, 6]),
        ("css 'hx=1111000000;0000111111;1111111111' 'hz=1111000000;0000111111'", [4, 6]),
        ("css 'hx=1111111111;0000111111' 'hz=1111000000;1111111111'", [4, 6]),
        ("css hx=1111111111 'hz=1111000000;0000111111'", [10]),
        ("css hx=110 hz=110", [2, 1]),
        ("quasi-cyclic l=6 table=1+x^2 f=1+x^4", [6, 6]),
        ("lps p=3 q=5", [360]),
    ],
)
def test_known_splits(recipe, sizes):
    assert [len(piece) for piece in pieces(built(recipe))] == sizes


@pytest.mark.parametrize("seed", range(12))
def test_a_set_is_a_union_of_pieces_exactly_when_the_ranks_add_up(seed):
    code = core.CSSCode(*oracles.random_css(np.random.default_rng(seed), 6))
    found = pieces(code)
    for inside in map(np.array, itertools.product((True,), *[(False, True)] * 5)):
        splits = all(
            rank(h[:, inside]) + rank(h[:, ~inside]) == rank(h)
            for h in (dense(code.hx), dense(code.hz))
        )
        assert splits == all(len(set(inside[piece])) == 1 for piece in found)
