"""Products over finite groups, against the literature, sympy, qldpc and brute force."""

import random

import igraph
import numpy as np
import pytest
import sympy
from qldpc.codes import BBCode
from sympy.combinatorics import Permutation, PermutationGroup

import core
from core.codes import two_polynomials
from core.distance.symmetry import is_symmetry
from core.formats.notation import group_text, polynomial_text
from core.recipes.recipe import Recipe
from tests.oracles import built, dense, rank
from tests.published import PAPERS

GROSS = "bicycle l=12 m=6 a=x^3+y+y^2 b=y^3+x+x^2"
ORDERS = {
    "7": 7,
    "2x3x2": 12,
    "4 × 6": 24,
    "semidirect:5,4,2": 20,
    "semidirect:6,2,-1": 12,
    "(1 2 3);(1 2)(3 4)": 12,
    "(1 2);(1 2 3 4)": 24,
    "<i,j | i^4, i^2 = j^2, j^-1 i j = i^-1>": 8,
    "⟨r, s | r⁵ = s² = (rs)² = 1⟩": 10,
    "<a,b | a^3, b^3, [[a,b],a], [[a,b],b]>": 27,
    "<x,y | x^2, y^3, (xy)^7, [x,y]^4>": 168,
    "<x,y | xyx^-1 = y^2, yxy^-1 = x^2>": 1,
}


@pytest.mark.parametrize(("recipe", "n", "k", "d"), [r for rows in PAPERS.values() for r in rows])
def test_a_published_code(recipe, n, k, d):
    code = built(recipe)
    assert (code.n, code.k) == (n, k)
    if d:
        found = core.distance(code, seconds=60, threads=1).least
        assert (found.lower, found.upper) == (d, d)


@pytest.mark.parametrize(("text", "order"), ORDERS.items())
def test_a_group_has_its_known_order_and_the_centre_that_sympy_finds(text, order):
    group = group_text.parse(text)
    whole = PermutationGroup([Permutation(step.tolist()) for step in group.steps])
    assert (len(group), whole.order(), whole.is_transitive()) == (order, order, True)
    centre = PermutationGroup([Permutation(group.right(w).tolist()) for w in [(), *group.centre]])
    assert centre.order() == whole.center().order()
    assert (group.is_abelian, bool(group.as_cycle)) == (whole.is_abelian, whole.is_cyclic)
    assert [group.element(group.word(g)) for g in range(order)] == [*range(order)]


def test_the_conventions():
    group = group_text.parse("semidirect:5,4,2")
    assert group.element(polynomial_text.parse_word("yxy^-1")) == group.element(
        polynomial_text.parse_word("x^2")
    )
    torus = built("bicycle l=3 m=7 twist=-5 a=1 b=1").group
    assert [torus.element(polynomial_text.parse_word(w)) for w in ("y^7", "x^3y^-5")] == [0, 0]
    first, second = "(1 2)", "(2 3)"  # read from left to right, their product is (1 3 2)
    group = group_text.parse(f"{first};{second};(1 3 2)")
    assert group.element(polynomial_text.parse_word("xy")) == group.element(
        polynomial_text.parse_word("z")
    )
    code = built("product group=semidirect:3,2,2 a=y b=y")
    h, hy, yh = (code.group.element(polynomial_text.parse_word(w)) for w in ("x", "xy", "yx"))
    assert np.flatnonzero(dense(code.hx)[h]).tolist() == [hy, 6 + yh]


@pytest.mark.parametrize("seed", range(44))
def test_random_tables_commute_and_their_logicals_pair_up(seed):
    chance, text = random.Random(seed), [t for t, order in ORDERS.items() if order < 99][seed % 11]
    letters = group_text.parse(text).letters

    def term():
        return "*".join(f"{chance.choice(letters)}^{chance.randint(-4, 4)}" for _ in range(3))

    def table():
        height, width = chance.randint(1, 2), chance.randint(1, 3)
        entries = ("+".join(term() for _ in range(chance.randint(0, 3))) or "0" for _ in range(99))
        return ";".join(",".join(next(entries) for _ in range(width)) for _ in range(height))

    code = core.build("product", group=text, a=table(), b=table() if seed % 3 else None)
    hx, hz, x, z = (
        dense(m).astype(int) for m in (code.hx, code.hz, code.logicals.x, code.logicals.z)
    )
    assert not any(np.any(a @ b.T % 2) for a, b in ((hx, hz), (hx, z), (hz, x)))
    assert np.array_equal(x @ z.T % 2, np.eye(code.n - rank(hx) - rank(hz)))
    assert all(is_symmetry(code, symmetry) for symmetry in code.symmetries)


@pytest.mark.parametrize(
    ("l", "m", "a", "b"), [(12, 6, "x**3+y+y**2", "y**3+x+x**2"), (5, 4, "1+x*y", "1+x**2+y+y**3")]
)
def test_qldpc_builds_an_equivalent_code(l, m, a, b):
    def tanner(hx, hz):
        rows, qubits = np.nonzero(np.vstack([hx, hz]))
        edges = np.column_stack([rows + hx.shape[1], qubits]).tolist()
        return igraph.Graph(edges), [0] * hx.shape[1] + [1] * len(hx) + [2] * len(hz)

    x, y = sympy.symbols("x y")
    other, code = (
        BBCode({x: l, y: m}, sympy.sympify(a), sympy.sympify(b)),
        core.build("bicycle", l=l, m=m, a=a, b=b),
    )
    ours, colours = tanner(dense(code.hx), dense(code.hz))
    theirs, their_colours = tanner(np.array(other.matrix_x), np.array(other.matrix_z))
    assert ours.isomorphic_bliss(theirs, color1=colours, color2=their_colours)


@pytest.mark.parametrize(
    "recipe",
    [
        "bicycle l=12 m=6 'a=x³ + y + y²' 'b=$y^{3} + x + x^2$'",
        "bicycle l=12 m=6 twist=6 'a=x^-9y^6 + x^0 y + y·y' b=y^3+x+x^2+1+1",
        "product group=12x6 a=x^3+y+y^2 b=y^3+x+x^2",
    ],
)
def test_spellings_of_the_gross_code(recipe):
    assert np.array_equal(dense(built(recipe).hx), dense(built(GROSS).hx))


def test_l_is_a_cyclic_group():
    by_l, by_group = (built(f"product {word}=5 'a=1,x;x^2,1+x'") for word in ("l", "group"))
    assert np.array_equal(dense(by_l.hz), dense(by_group.hz))


@pytest.mark.parametrize(
    ("recipe", "culprit", "cause"),
    [
        ("bicycle l=3 m=3 a=1+z b=y", "a", "no generator “z”; this group is generated by x, y"),
        ("bicycle l=3 m=3 a=1 b=x,y", "b", "is a table"),
        ("bicycle l=3 m=3 a=1 b=2x", "b", "the number “2”"),
        ("bicycle l=3 m=3 a=1 'b=(xy'", "b", "never closed"),
        ("bicycle l=3 m=3 a=1 b=x twist=a", "twist", "whole number"),
        ("bicycle l=900 m=300 a=1 b=x", "l", "the limit is 20,000"),
        ("product group=semidirect:5,4,5 a=x", "group", "no semidirect product.*q = 1, 2, 3, 4"),
        ("product group=2x3 a=1,x;y", "a", "ragged"),
        ("product group=200x200 a=x", "group", "the limit is 20,000"),
        ("product 'group=(1 2);(1 2 3 4 5 6 7 8 9)' a=x", "group", "the limit is 20,000"),
        ("product group=2x2x2x2x2 a=x", "group", "only x, y, z and w"),
        ("product 'group=<x,y|xy=yx>' a=x", "group", "infinite, or too large"),
        ("product 'group=<x|((x^99)^999)^999>' a=x", "group", "the limit is 10,000"),
        ("product 'group=<x|x^2,y>' a=x", "group", "uses “y”"),
        ("product 'group=<x,x|x>' a=x", "group", "one letter of its own"),
        ("product group=D6 a=x", "group", "is not a group"),
        ("product l=3 group=3 a=x", "group", "not both"),
        ("product a=x", "l", "needs l"),
    ],
)
def test_a_fault_names_its_cause_and_its_word(recipe, culprit, cause):
    with pytest.raises(core.InputError, match=cause) as caught:
        Recipe.parse(recipe).build()
    assert caught.value.parameter == culprit


@pytest.mark.parametrize(
    "recipe",
    [
        "product l=15 a=1+x+x^2 b=1+x^2+x^7",
        "product l=24 a=1+x^2+x^8+x^15 b=1+x^2+x^12+x^17",
        "product l=6 a=0 b=1+x^2",
        "bicycle l=3 m=5 a=x+x^4y^4 b=x+y^2+x^2y^2",
        "bicycle l=2 m=7 twist=3 a=1+x+x^-1y b=1+y+xy",
    ],
)
def test_shared_factors_account_for_k(recipe):
    code = built(recipe)
    found, t = two_polynomials.factors(code), sympy.Symbol("t")
    assert sum(f.logical_qubits for f in found) == code.n - rank(dense(code.hx)) - rank(
        dense(code.hz)
    )
    _, expected = sympy.Poly(t ** (code.n // 2) + 1, modulus=2).factor_list()
    assert {(f.exponents[::-1], f.power) for f in found} == {
        (tuple(degree for (degree,) in factor.monoms()), power) for factor, power in expected
    }


@pytest.mark.parametrize(
    "recipe",
    [
        "bicycle l=12 m=6 a=x^3+y+y^3 b=y^3+x+x^2",
        "bicycle l=2 m=2 a=1+x+y b=1",
        "product group=semidirect:3,2,2 a=1 b=1+y",
    ],
)
def test_nearby_polynomials_do_encode_something(recipe):
    code = built(recipe)
    offers = two_polynomials.nearby(code)
    assert (code.k, bool(offers)) == (0, True)
    for a, b, k in offers:
        near = Recipe.parse(recipe).changed(a=a, b=b).build()
        assert near.n - rank(dense(near.hx)) - rank(dense(near.hz)) == k > 0
        assert np.count_nonzero(dense(near.hx)[0] != dense(code.hx)[0]) <= 2
