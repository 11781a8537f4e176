import tracemalloc

import numpy as np
import pytest

import core
from tests import oracles
from tests.oracles import built, dense

S4 = "cayley 'generators=(1 2);(1 2 3 4)'"


@pytest.mark.parametrize(
    ("recipe", "culprit", "cause"),
    [
        ("torus l=3", "family", "no family “torus”"),
        ("cycle l=3", "m", "needs m"),
        ("cycle l=3 m=2 n=1", None, "no parameter “n”"),
        ("cycle l=1 m=2", "l", "2 or more"),
        ("cycle l=3.5 m=2", "l", "whole number"),
        ("lps p=3 q=9", "q", "9 = 3 × 3"),
        ("lps p=2 q=5", "p", "odd prime"),
        ("lps p=5 q=5", "q", "different primes"),
        ("lps p=29 q=5", "q", "double edges"),
        ("lps p=13 q=3", "q", "double edges"),
        ("cycle l=3 m=2 f=1+y", "f", "the term “y”"),
        ("cycle l=3 m=2 f=1+x^3", "f", "f is 0"),
        ("quasi-cyclic l=3 'table=1,x;1'", "table", "row 2 has 1 column"),
        ("lps p=3 q=5 local=hamming:3", "local", "length 7, but each vertex has degree 4"),
        ("cycle l=5 m=1 local=11", "local", "share an orbit"),
        ("tensor 'base=110;010' l=3 local=11", "local", "rows of equal weight"),
        ("cayley 'generators=(1 2 3)' 'symmetry=(1 2)'", "symmetry", "not in the group"),
        (f"{S4} 'symmetry=(1 2)'", "symmetry", "length 1, not 2"),
        (f"{S4} 'symmetry=(1)'", "symmetry", "moves nothing"),
        (f"{S4} 'symmetry=(1 2 2)'", "symmetry", "twice"),
        (
            "cayley 'generators=(1 2);(1 2 3 4 5 6 7 8 9)' 'symmetry=(1 2 3)'",
            "generators",
            "too large",
        ),
        ("cycle l=4 m=3 keep=left", "keep", "l is odd"),
        ("cycle l=5 m=3 keep=left f=1+x^2", "keep", "another polynomial"),
        ("tensor base=hamming:3 l=5 keep=left", "keep", "no logical qubit"),
        ("product l=3 a=1+x local=11", "local", "belongs to Definition 1"),
        ("cycle l=3 m=2 boost=z", "boost", "without a code"),
        ("cycle l=3 m=2 'balance=10;01'", "balance", "no codeword"),
        ("cycle l=3 m=2 balance=golay", "balance", "not a classical code"),
        ("tensor base=bch:15,8 l=3", "base", "11, 7, 5, 1"),
        ("tensor base=random:10,3,4,1 l=3", "base", "whole number of rows"),
        ("matrix 'i=110;011;100' 'r=010;001;100' 'c=001;100;010'", "r", "differ in row 2"),
        ("matrix 'i=11;11;11' 'r=010;100;001' 'c=01;10'", "r", "orbit of row 3 has length 1"),
        ("matrix 'i=11;11' 'r=11;01' 'c=01;10'", "r", "not a permutation matrix"),
        ("matrix 'i=110;011;101' l=2", "l", "proven. Orders found: 3"),
        ("css hx=110 hz=011", None, r"X check 1 and Z check 1 share 1 qubit \(qubit 2\)"),
        ("css hx=110 hz=0110", None, "one column for each qubit"),
        ("css hx=/etc/hostname hz=11", "hx", "is not a matrix"),
    ],
)
def test_bad_input_names_its_cause(recipe, culprit, cause):
    with pytest.raises(core.InputError, match=cause) as caught:
        built(recipe)
    assert caught.value.parameter == culprit
    assert isinstance(caught.value, ValueError)


@pytest.mark.parametrize(
    "recipe",
    [
        "lps p=3 q=1000003",
        "lps p=3 q=53",
        "lps p=1000003 q=5",
        "cycle l=100000 m=100000",
        "tensor base=hamming:3 l=999999999",
        "tensor base=ring:999999999 l=3",
        "quasi-cyclic l=999999999 table=1",
        "product l=999999999 a=1+x",
        "css hx=999999999:1 hz=999999999:2",
    ],
)
def test_a_code_past_the_limit_is_refused_before_memory_is_spent(recipe):
    tracemalloc.start()
    try:
        with pytest.raises(core.InputError, match=r"limit|must be from"):
            built(recipe)
        assert tracemalloc.get_traced_memory()[1] < 1_000_000
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize(
    ("matrix", "cause"),
    [([[1, 2]], "2 in row 1, column 2"), ([[1], [1, 0]], "same length"), ("11", "zeros and ones")],
)
def test_only_binary_arrays_make_a_code(matrix, cause):
    with pytest.raises(core.InputError, match=cause):
        core.CSSCode(matrix, [[1, 1]])


@pytest.mark.parametrize("seed", range(15))
def test_a_hidden_symmetry_is_found(seed):
    l = 3 + seed % 5
    i, _, _ = oracles.random_symmetric(np.random.default_rng(seed), l, 2, 3, density=0.4)
    matrix = core.build("matrix", i=i, l=l).matrix
    r, c = dense(matrix.r), dense(matrix.c)
    assert np.array_equal(r @ i, i @ c.T)
    for p in (r, c):
        assert [np.trace(np.linalg.matrix_power(p, t)) for t in range(1, l + 1)] == [0] * (
            l - 1
        ) + [len(p)]


def test_a_large_matrix_has_its_symmetry_found_in_a_child_process():
    code = core.build("matrix", i=built("lps p=3 q=11").matrix.i, l=11)
    assert (code.n, code.k) == (1980, 62)


def test_a_search_for_a_symmetry_that_gives_up_says_so():
    with pytest.raises(core.InputError, match="gave up"):
        core.build("matrix", i=np.ones((101, 2 * 101), dtype=int), l=101)
