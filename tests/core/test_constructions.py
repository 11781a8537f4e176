import itertools

import galois
import networkx as nx
import numpy as np
import pytest

import core
from core.algebra import gf2
from core.codes import operators
from core.codes.balancing import suggested_balance
from core.codes.review_forms import review_form
from core.formats.notation import classical_text
from core.graphs import expansion, lps
from core.graphs.skeleton import Skeleton
from core.graphs.spectrum import spectrum
from tests import oracles
from tests.oracles import built, dense, rank


def shift(size, power=1):
    return np.roll(np.eye(size, dtype=int), power, axis=1)


def random_product(seed, **options):
    random = np.random.default_rng(seed)
    l, rows, columns = random.integers(2, 6), random.integers(1, 3), random.integers(1, 4)
    i, r, c = oracles.random_symmetric(random, l, rows, columns)
    return core.build("matrix", i=i, r=r, c=c, **options), (i, r, c)


def test_example_1_has_the_printed_matrices():
    code, one = core.build("cycle", l=3, m=2), np.eye(6, dtype=int)
    assert np.array_equal(dense(code.hx), np.hstack([one + shift(6).T, one + shift(6, 2).T]))
    assert np.array_equal(dense(code.hz), np.hstack([one + shift(6, 2), one + shift(6)]))


def test_figure_1_has_its_first_face_and_both_bands():
    x, z = review_form(5, 4, 0)
    assert gf2.support(core.build("cycle", l=5, m=4).hz, 0) == (0, 4, 20, 21)
    assert [q + 1 for q in x] == [4, 8, 12, 16, 20]
    assert [q + 1 for q in z] == [9, 10, 11, 12, 21, 25, 33, 37]


@pytest.mark.parametrize(
    ("l", "m", "logical"), [(3, 2, 0), (3, 2, 1), (5, 4, 0), (7, 1, 0), (9, 5, 0)]
)
def test_the_reviews_forms_are_dressings_of_the_block_forms(l, m, logical):
    code = core.build("cycle", l=l, m=m)
    for pauli, form in zip("XZ", review_form(l, m, logical), strict=True):
        checks, block = dense(code.checks(pauli)), dense(code.logicals.of(pauli))[logical]
        assert rank(np.vstack([checks, block + oracles.vector(form, code.n)])) == rank(checks)


def test_example_2_has_the_printed_neighbours_and_operators():
    code = core.build("lps", p=3, q=5)
    graph = code.matrix
    ends = {v for e in gf2.support(graph.i, 0) for v in graph.i[:, [e]].nonzero()[0]} - {0}
    assert graph.element(0) == "[1 0; 0 1]"
    assert {graph.element(v) for v in ends} == {
        "[1 1; 2 4]",
        "[1 2; 1 4]",
        "[1 4; 3 4]",
        "[1 3; 4 4]",
    }
    assert [graph.element(v) for v in range(1, 5)] == [f"[1 {t}; 0 1]" for t in range(1, 5)]
    assert gf2.support(code.logicals.x, 0) == tuple(range(5))
    assert gf2.support(code.logicals.z, 0) == tuple(range(120))
    assert gf2.support(code.logicals.z, 1) == tuple(range(120, 125))
    assert code.logicals.blocks == ("left",) + ("right",) * 25


@pytest.mark.parametrize("p", [3, 5, 7, 11, 13, 17, 29])
def test_there_are_p_plus_one_quaternions(p):
    assert len(set(lps.quaternions(p))) == p + 1
    assert all(sum(v * v for v in solution) == p for solution in lps.quaternions(p))


@pytest.mark.parametrize("seed", range(60))
def test_definition_1_on_random_symmetric_matrices(seed):
    f = "1+x" if seed % 3 else "1+x+x^3"
    code, (i, r, c) = random_product(seed, f=f)

    def of(p):
        return (np.eye(len(p), dtype=int) + p + (f != "1+x") * p @ p @ p) % 2

    hx, hz = np.hstack([i.T, of(c)]), np.hstack([of(r), i])
    x, z = dense(code.logicals.x), dense(code.logicals.z)
    assert np.array_equal(dense(code.hx), hx)
    assert np.array_equal(dense(code.hz), hz)
    assert code.k == code.n - rank(hx) - rank(hz)
    assert not any(np.any(a @ b.T % 2) for a, b in ((hx, hz), (hx, z), (hz, x)))
    assert np.array_equal(x @ z.T % 2, np.eye(code.k))
    for pauli, checks in (("X", hx), ("Z", hz)):
        rows = code.independent_checks(pauli)
        assert len(rows) == rank(checks[rows]) == rank(checks)


@pytest.mark.parametrize("seed", range(24))
def test_balancing_multiplies_k_and_one_distance(seed):
    code, (i, r, c) = next(
        made for t in itertools.count() if (made := random_product(100 * seed + t))[0].k
    )
    word, k_c, d_c = [("repetition:2", 1, 2), ("ring:3", 1, 3), ("hamming:3", 4, 3)][seed % 3]
    balanced = core.build("matrix", i=i, r=r, c=c, balance=word, boost="xz"[seed % 2])
    hx, hz = dense(balanced.hx), dense(balanced.hz)
    expected = list(oracles.distances(dense(code.hx), dense(code.hz)))
    expected[seed % 2] *= d_c
    found = core.distance(balanced, seconds=600)
    assert not np.any(hx @ hz.T % 2)
    assert balanced.k == balanced.n - rank(hx) - rank(hz) == code.k * k_c
    assert [found.x.lower, found.z.lower] == [found.x.upper, found.z.upper] == expected


def test_the_suggested_balance_evens_the_distances():
    assert suggested_balance(3, 6) == ("repetition:2", "X")
    assert suggested_balance(11, 4) == ("repetition:3", "Z")
    assert suggested_balance(5, 7) is None


def test_the_product_with_l_1_is_the_hypergraph_product():
    h1, h2 = np.array([[1, 1, 0], [0, 1, 1]]), np.array([[1, 0, 1, 1], [0, 1, 1, 0], [1, 1, 0, 0]])
    code = core.build("product", l=1, a="1,1,0;0,1,1", b="1,0,1,1;0,1,1,0;1,1,0,0")
    hx = np.hstack([np.kron(np.eye(3), h1), np.kron(h2, np.eye(2))])
    hz = np.hstack([np.kron(h2.T, np.eye(3)), np.kron(np.eye(4), h1.T)])
    assert np.array_equal(dense(code.hx), hx)
    assert np.array_equal(dense(code.hz), hz)


def test_the_product_with_a_repetition_code_is_definition_1():
    general = core.build("product", l=5, a="1,x^-1;1,x^-3;x^-2,1", b="1+x^-1")
    special = core.build("quasi-cyclic", l=5, table="1,1,x^2;x,x^3,1")

    def reorder(orbits):  # from (shift, orbit) to (orbit, shift)
        return np.arange(5 * orbits).reshape(5, orbits).T.ravel()

    qubits = np.concatenate([reorder(2), 10 + reorder(3)])
    assert np.array_equal(dense(general.hx)[reorder(3)][:, qubits], dense(special.hx))
    assert np.array_equal(dense(general.hz)[reorder(2)][:, qubits], dense(special.hz))


@pytest.mark.parametrize(
    "recipe",
    [
        "lps p=3 q=5 'local=1101;0111'",
        "quasi-cyclic l=5 'table=1,x,x^3,1;x^2,1,1,x' 'local=1101;0111'",
    ],
)
def test_a_tanner_code_puts_the_local_code_at_every_vertex(recipe):
    matrix = built(recipe).matrix
    i, base = dense(matrix.i), dense(matrix.base.i)
    for vertex, edges in enumerate(matrix.edge_at):
        assert sorted(edges) == list(np.flatnonzero(base[vertex]))
        assert i[2 * vertex : 2 * vertex + 2, edges].tolist() == [[1, 1, 0, 1], [0, 1, 1, 1]]
    assert i.sum() == 6 * len(base)
    assert np.array_equal(dense(matrix.r), np.kron(dense(matrix.base.r), np.eye(2)))


@pytest.mark.parametrize(
    ("word", "n", "k", "d"),
    [
        ("repetition:4", 4, 1, 4),
        ("ring:5", 5, 1, 5),
        ("hamming:3", 7, 4, 3),
        ("extended-hamming:3", 8, 4, 4),
        ("bch:15,7", 15, 7, 5),
        ("bch:31,11", 31, 11, 11),
    ],
)
def test_classical_codes_have_their_textbook_parameters(word, n, k, d):
    codewords = oracles.null_space(dense(classical_text.parse(word)))
    assert (*codewords.shape, oracles.least_weight(codewords, [])) == (k, n, d)


@pytest.mark.parametrize("seed", range(5))
def test_a_random_code_is_regular(seed):
    matrix = dense(classical_text.parse(f"random:16,3,4,{seed}"))
    assert (set(matrix.sum(axis=0)), set(matrix.sum(axis=1))) == ({3}, {4})


@pytest.mark.parametrize("seed", range(20))
def test_elimination_agrees_with_galois(seed):
    random = np.random.default_rng(seed)
    matrix = (random.random(random.integers(1, 80, 2)) < 0.1).astype(int)
    basis, _ = gf2.null_space(gf2.mod2(matrix))
    assert gf2.rank(gf2.mod2(matrix)) == rank(matrix)
    assert np.array_equal(dense(basis), np.array(galois.GF2(matrix).null_space()))


@pytest.mark.parametrize(
    "recipe",
    [
        "cycle l=5 m=4",
        "lps p=3 q=5",
        "lps p=3 q=11",
        "cayley 'generators=(1 2)(3 4);(1 3 5)' 'symmetry=(1 2 3 4 5)'",
        "quasi-cyclic l=6 'table=1,1,1;1,x,x^3;1,x^2,x^5'",
    ],
)
def test_graph_measures_agree_with_networkx(recipe):
    matrix = built(recipe).matrix
    i = dense(matrix.i)
    if np.all(i.sum(axis=0) == 2):
        graph = nx.Graph([tuple(np.flatnonzero(column)) for column in i.T])
    else:
        graph = nx.Graph([(row, len(i) + column) for row, column in np.argwhere(i)])
    skeleton = Skeleton(matrix)
    assert skeleton.girth_and_diameter == (nx.girth(graph), nx.diameter(graph))
    assert np.allclose(
        spectrum(skeleton).values[::-1], np.linalg.eigvalsh(nx.to_numpy_array(graph))
    )
    assert expansion.nullities(matrix) == (i.shape[1] - rank(i), i.shape[0] - rank(i))


@pytest.mark.parametrize(("p", "q"), [(3, 5), (3, 11), (5, 7), (3, 29)])
def test_lps_graphs_are_ramanujan(p, q):
    found = spectrum(Skeleton(lps.lps_graph(p, q)))
    assert found.values[0] == pytest.approx(p + 1)
    assert found.ramanujan_bound == pytest.approx(2 * p**0.5)
    assert p**0.5 < found.second <= 2 * p**0.5


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize(("in_full", "sets"), [(20, 0), (0, 50_000), (0, 100)])
def test_the_expansion_profile_brackets_brute_force(seed, in_full, sets, monkeypatch):
    monkeypatch.setattr(expansion, "MAX_TRIED_IN_FULL", in_full)
    monkeypatch.setattr(expansion, "MAX_SETS", sets)
    i, r, c = oracles.random_symmetric(np.random.default_rng(seed), 4, 3, 3, density=0.2)
    found, _ = expansion.profiles(core.build("matrix", i=i, r=r, c=c).matrix)
    x = np.array(list(itertools.product((0, 1), repeat=12)))
    least = [(x[x.sum(axis=1) == w] @ i.T % 2).sum(axis=1).min() for w in range(1, 13)]
    assert all(a <= b <= c for a, b, c in zip(found.lower, least, found.upper, strict=True))
    assert found.lower[0] == found.upper[0]
    assert found.lower == found.upper or not in_full


def test_an_incidence_matrix_expands_only_up_to_its_girth():
    found, _ = expansion.profiles(lps.lps_graph(3, 5))
    assert found.lower[:6] == found.upper[:6] == (2, 2, 2, 2, 2, 0)


def test_verdicts_on_figure_1():
    code = built("cycle l=5 m=4 keep=left")
    assert operators.classify(code, "Z", [8]).violated == (8, 9)
    assert operators.classify(code, "Z", [0, 4, 20, 21]).kind == "stabilizer"
    assert operators.classify(code, "Z", range(20)) == operators.Verdict("logical", logicals=(0,))
    assert operators.classify(code, "Z", range(20, 40, 4)).kind == "gauge"


def test_a_dressing_leads_from_one_form_to_the_other():
    code, goal = built("cycle l=5 m=4"), review_form(5, 4, 0)[1]
    checks = list(operators.checks_between(code, "Z", range(20), goal))
    product = (oracles.vector(range(20), 40) + dense(code.hz)[checks].sum(axis=0)) % 2
    assert tuple(np.flatnonzero(product)) == goal
    assert len(checks) == 8


def test_the_two_moves_of_theorem_1():
    code = built("cycle l=5 m=4")
    assert operators.turned(code, [0, 17, 20]) == (1, 4, 24)
    assert operators.turned_check(code, "Z", 18) == 2
    assert operators.orbit_sum(code, [0, 1, 5]) == (0, 4, 8, 12, 16)


def test_codes_are_immutable():
    code = built("cycle l=3 m=2")
    with pytest.raises(AttributeError):
        code.hx = None
    with pytest.raises(ValueError, match="read-only"):
        code.hx.data[0] = 0


@pytest.mark.parametrize(("p", "q"), [(3, 7), (3, 13), (5, 11)])
def test_blocks_that_share_their_eigenvalues_are_counted_rightly(p, q):
    graph = Skeleton(lps.lps_graph(p, q))
    assert np.allclose(spectrum(graph).values[::-1], np.linalg.eigvalsh(graph.adjacency.toarray()))


def test_a_large_spectrum_keeps_its_repeats():
    found = spectrum(Skeleton(lps.lps_graph(3, 29)))
    assert np.flatnonzero(found.values.round(3) == 3.444).tolist() == list(range(1, 85))
    circle = spectrum(Skeleton(built("cycle l=3 m=1001").matrix))
    assert np.allclose(circle.values, np.sort(2 * np.cos(2 * np.pi * np.arange(3003) / 3003))[::-1])


@pytest.mark.parametrize("q", [7, 11])  # bipartite, and not
def test_the_ends_of_a_spectrum_too_large_to_list_are_at_their_true_places(q, monkeypatch):
    monkeypatch.setattr("core.graphs.spectrum.MAX_DENSE_WORK", 0)
    graph = Skeleton(lps.lps_graph(3, q))
    found, every = spectrum(graph), np.linalg.eigvalsh(graph.adjacency.toarray())[::-1]
    assert not found.complete
    assert np.allclose(found.values, every[found.ranks - 1], atol=1e-5)


def test_the_profile_of_a_graph_falls_to_0_at_its_girth():
    matrix = lps.lps_graph(3, 11)
    girth = nx.girth(nx.Graph([tuple(np.flatnonzero(column)) for column in dense(matrix.i).T]))
    assert expansion.profiles(matrix)[0].upper.index(0) + 1 == girth
