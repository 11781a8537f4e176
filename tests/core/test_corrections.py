"""One test for each row of the table of corrections in docs/mathematics.md."""

import re
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest

import core
from core.codes.review_forms import review_form
from core.graphs.expansion import nullities
from core.graphs.skeleton import Skeleton
from tests import oracles
from tests.oracles import built, dense

ROOT = Path(__file__).parents[2]


def proven(pair):
    assert pair.x.proven
    assert pair.z.proven
    return pair.x.lower, pair.z.lower


def k_by_rank(code):
    return code.n - oracles.rank(dense(code.hx)) - oracles.rank(dense(code.hz))


def test_example_1_prints_an_operator_that_violates_checks():
    code = built("cycle l=3 m=2")
    assert not oracles.is_logical(code, "Z", [4, 5, 7, 8])
    assert (dense(code.hx) @ oracles.vector([4, 5, 7, 8], 12) % 2).sum() == 4
    assert oracles.is_logical(code, "Z", [4, 5, 6, 8])
    assert review_form(3, 2, 0) == ((0, 2, 4), (4, 5, 6, 8))


@pytest.mark.parametrize(
    ("l", "m"), [(3, 4), (5, 2), (7, 2), (7, 8), (9, 4), (4, 2), (4, 5), (3, 1)]
)
def test_the_repetition_code_has_2lm_qubits_and_distance_min_l_m_plus_1(l, m):
    code = core.build("cycle", l=l, m=m)
    assert (code.n, code.k, min(proven(core.distance(code)))) == (2 * l * m, 2, min(l, m + 1))


def test_any_orbit_of_the_right_block_is_the_second_z_operator():
    code = built("cycle l=5 m=4")
    assert all(oracles.is_logical(code, "Z", range(20 + o, 40, 4)) for o in range(4))


@pytest.mark.parametrize(("l", "m"), [(3, 4), (5, 2), (7, 4), (13, 12)])
def test_the_subsystem_repetition_code_is_quoted_bare(l, m):
    found = core.distance(core.build("cycle", l=l, m=m, keep="left"), seconds=600)
    assert proven(found.bare) == (l, l + m - 1)
    assert proven(found.dressed) == (min(l, m + 1), m + 1)


@pytest.mark.parametrize(("l", "m"), [(3, 3), (5, 2), (5, 1)])
def test_for_the_right_block_x_and_z_are_exchanged(l, m):
    found = core.distance(core.build("cycle", l=l, m=m, keep="right"), seconds=600)
    assert proven(found.bare) == (l + m - 1, l)
    assert proven(found.dressed) == (m + 1, min(l, m + 1))


def test_k_can_be_less_than_k0_over_l():
    code = built("quasi-cyclic l=7 table=1+x+x^3")
    assert (max(nullities(code.matrix)), code.k) == (3, 0)


@pytest.mark.parametrize("l", [2, 3, 4, 5, 6])
def test_k_is_at_least_the_surplus_of_orbits(l):
    random = np.random.default_rng(l)
    for row_orbits, column_orbits in [(1, 3), (4, 2), (2, 5)]:
        i, r, c = oracles.random_symmetric(random, l, row_orbits, column_orbits)
        code = core.build("matrix", i=i, r=r, c=c)
        assert k_by_rank(code) >= abs(row_orbits - column_orbits)


def test_that_bound_needs_f_to_be_1_plus_x():
    code = built("lps p=3 q=5 f=1+x+x^2")
    assert code.matrix.i.shape == (120, 240)
    assert k_by_rank(code) == 0


def test_the_constant_for_d_x_must_come_from_the_lower_bound():
    """The proof has a sum that weighs between two bounds, and needs β·weight > 2γl."""
    l, s, alpha, beta = 1_000, 4, Fraction(1, 2), Fraction(1, 2)
    lower, upper = (1 - alpha) * l / s, ((s - 1) * alpha + 1) * l / s
    weights = range(int(lower) + 1, int(upper) + 1)
    from_upper = beta * ((s - 1) * alpha + 1) / (2 * s)
    from_lower = min(alpha, beta * (1 - alpha) / (2 * s))
    assert all(beta * weight > 2 * from_lower * l for weight in weights)
    # Even half of the review's constant leaves weights that give no contradiction.
    assert not all(beta * weight > 2 * (from_upper / 2) * l for weight in weights)


@pytest.mark.parametrize("l", [3, 4, 5, 9])
def test_k_of_a_tensor_code_does_not_depend_on_l(l):
    assert k_by_rank(built(f"tensor base=hamming:3 l={l}")) == 4


def test_balancing_needs_d_z_over_d_x_and_drops_rows():
    assert proven(core.distance(built("tensor base=hamming:3 l=6"))) == (3, 6)
    assert proven(core.distance(built("tensor base=hamming:3 l=6 balance=repetition:2"))) == (6, 6)
    assert built("cycle l=3 m=2 balance=ring:3").classical.shape == (2, 3)


def test_a_square_p_gives_half_the_vertices():
    graph = built("lps p=3 q=11").matrix
    assert (graph.group, graph.i.shape[0]) == ("PSL(2, 11)", 11 * 120 // 2)
    assert Skeleton(graph).components == 1


@pytest.mark.parametrize("q", [5, 7, 11, 13])
def test_without_a_local_code_d_x_stays_near_the_girth(q):
    d_x, d_z = proven(core.distance(core.build("lps", p=3, q=q), seconds=600))
    assert d_z == q
    assert 3 <= d_x <= 7


def test_example_2_has_a_null_space_of_dimension_121():
    code = built("lps p=3 q=5")
    assert 240 - oracles.rank(dense(code.matrix.i)) == nullities(code.matrix)[0] == 121
    assert code.k == 26


def test_example_2_quotes_the_bare_distances():
    found = core.distance(built("lps p=3 q=5 keep=right"), seconds=600)
    assert (proven(found.bare), proven(found.dressed)) == ((6, 5), (5, 5))


TANNER_EXAMPLE = {"i": "110010;001101", "r": "01;10", "local": "110;011"}
PRINTED_C = np.eye(6, dtype=int)[[5, 2, 0, 4, 3, 1]]


def test_the_tanner_example_is_refused_as_printed():
    """The printed C fits I₀, though with unequal orbits, but it does not fit the final I."""
    with pytest.raises(core.InputError, match="length 2, but another has length 4"):
        core.build("matrix", c=PRINTED_C, **TANNER_EXAMPLE)
    r = np.kron([[0, 1], [1, 0]], np.eye(2, dtype=int))
    with pytest.raises(core.InputError, match="R·I ≠ I·Cᵀ"):
        core.build("matrix", i="110000;010010;001001;001100", r=r, c=PRINTED_C)


def test_the_tanner_example_is_built_once_rows_3_and_6_of_c_are_swapped():
    c = PRINTED_C[[0, 1, 5, 3, 4, 2]]
    assert (c.argmax(axis=1) + 1).tolist() == [6, 3, 2, 5, 4, 1]  # (1 6)(2 3)(4 5)
    code = core.build("matrix", c=c, **TANNER_EXAMPLE)
    printed_i = ["110000", "010010", "001001", "001100"]
    assert ["".join(map(str, row)) for row in dense(code.matrix.i)] == printed_i
    assert (code.n, k_by_rank(code)) == (10, 1)


def test_the_docs_give_the_recipe_of_that_code():
    (recipe,) = re.findall("`(matrix i=[^`]*)`", (ROOT / "docs/mathematics.md").read_text("utf-8"))
    code = built(recipe)
    assert (code.n, code.k, code.matrix.i.shape) == (10, 1, (4, 6))
