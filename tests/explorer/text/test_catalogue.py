"""What the catalogue's sentences say of their codes."""

import networkx as nx
import numpy as np
import pytest

import core
from core.codes.two_polynomials import factors
from core.distance.search import repeatable_distance
from explorer.analysis.catalogue import ENTRIES
from explorer.analysis.study import study_of
from explorer.assets import STATIC
from tests.headless import picture
from tests.oracles import dense, rank


def code(name, **changes):
    return study_of(ENTRIES[name].recipe.changed(**changes)).code


def distances(name, **changes):
    found = core.distance(code(name, **changes), seconds=60, threads=1)
    assert found.proven
    return found


def d(name, **changes):
    return distances(name, **changes).least.lower


def weights(name):
    return set(dense(code(name).hx).sum(axis=1))


def rate(name):
    return code(name).k / code(name).n


def test_every_entry_has_a_thumbnail_of_its_own():
    pictures = sorted(path.stem for path in (STATIC / "thumbnails").iterdir())
    assert pictures == sorted(entry.slug for entry in ENTRIES.values())


@pytest.mark.parametrize("name", [name for name, entry in ENTRIES.items() if (entry.d or 99) <= 12])
def test_a_published_distance_is_the_computed_one(name):
    assert d(name) == ENTRIES[name].d


def test_the_bicycle_codes():
    gross, half, double = "Gross code", "Half gross code", "Two-gross code"
    for name in (half, "Bicycle code on 108 qubits"):
        assert ENTRIES[name].recipe.changed(l="12", m="6") == ENTRIES[gross].recipe
    assert [(code(c).n, code(c).k) for c in (half, gross, double)] == [
        (72, 12),
        (144, 12),
        (288, 12),
    ]
    assert code("Bicycle code on 108 qubits").k < 12
    assert weights("Bicycle code on 756 qubits") == {6}
    lengths = np.hypot(*picture(ENTRIES[gross].recipe, "lattice").painter.arms["X"][:, -1].T)
    assert (np.sum(lengths == 0.5), np.sum(lengths > 3)) == (4, 2)
    ninety = picture(ENTRIES["Bicycle code on 90 qubits"].recipe, "lattice")
    assert len(set(ninety.painter.arms["X"][3:, -1, 1])) == 1
    hx, hz = (sorted(dense(code("Colour code").checks(p)).tolist()) for p in "XZ")
    assert (hx, weights("Colour code")) == (hz, {6})


def test_the_twisted_tori():
    assert code("Twisted torus on 48 qubits", twist="0").k == 0
    assert code("Twisted torus on 70 qubits").group.as_cycle
    assert code("Twisted torus on 120 qubits").k < 12
    assert [code(f"Balanced product on {n} qubits").k for n in (36, 72)] == [8, 8]
    assert [code(n).n for n in ENTRIES if n.endswith("0 qubits") and "," not in n] == [
        90,
        360,
        70,
        120,
    ]


def test_the_other_groups():
    def shared(name):

        return [min(f.in_a, f.in_b) for f in factors(code(name)) if f.logical_qubits]

    assert (shared("Coprime bicycle code"), shared("Generalised bicycle")) == ([1], [1, 1])
    found = distances("Code on A₄")
    assert (code("Code on A₄").k % 2, code("Code on A₄").symmetries) == (1, ())
    assert found.x.lower != found.z.lower
    heavy = "Semidirect code on 168 qubits"
    assert (rate(heavy) > rate("Gross code"), min(weights(heavy)) > 6) == (True, True)
    assert (len(code("Mitten code").orbits), rate("Mitten code")) == (5, 1 / 5)
    assert not any(code(n).group.is_abelian for n, e in ENTRIES.items() if "Non-ab" in e.shelf)


def test_the_review_s_constructions():
    found = distances("Figure 1 as a subsystem code")
    assert found.bare.z.lower > found.dressed.z.lower
    example_2 = code("Example 2 as a subsystem code")
    assert example_2.k - len(example_2.kept) == 1
    assert rate("LPS with 6,600 qubits") > rate("LPS on PSL(2, 11)")
    nothing = code("A code that encodes nothing")
    assert (nothing.k, rank(dense(nothing.matrix.i)) < 7) == (0, True)
    assert code("Tanner code").k < code("Tanner code", local="").k
    assert d("Tanner code") > d("Tanner code", local="")
    assert code("Random code ⊗ 1").k == 16 - rank(dense(code("Random code ⊗ 1").matrix.base))
    prism = code("Dihedral group of order 18").matrix.i.T.tocsr().indices.reshape(-1, 2)
    assert nx.is_isomorphic(nx.Graph(prism.tolist()), nx.circular_ladder_graph(9))


@pytest.mark.long
def test_each_step_of_bringing_it_together_raises_the_dressed_distance():
    name = "Bringing it together"
    stages = [
        code(name, local="", balance="", boost=""),
        code(name, balance="", boost=""),
        code(name),
    ]
    found = []
    for stage in stages:
        dressed = repeatable_distance(stage, steps=1_500).dressed
        assert dressed.proven
        found.append((dressed.x.lower, dressed.z.lower))
    assert found == [(3, 5), (12, 5), (12, 10)]


def test_bringing_it_together_keeps_one_block_of_a_tanner_code():
    together = code("Bringing it together")
    assert (together.n, together.k, len(together.kept)) == (2386, 28, 14)


def test_the_colour_code_s_checks_agree_for_the_reason_given():
    a, b = {(0, 0), (1, 0), (1, 1)}, {(0, 0), (0, 1), (1, 1)}
    recipe = ENTRIES["Colour code"].recipe
    assert (recipe.get("a"), recipe.get("b")) == ("1+x+x*y", "1+y+x*y")
    assert {(1 - i, 1 - j) for i, j in a} == b
    # Exchanging x and y also takes a to b, but that is no reason: it does so here too.
    mirrored = code("Half gross code")
    assert sorted(dense(mirrored.hx).tolist()) != sorted(dense(mirrored.hz).tolist())


def test_the_tanner_code_is_in_pieces():
    tanner = code("Tanner code")
    checks, qubits = np.nonzero(np.vstack([dense(tanner.hx), dense(tanner.hz)]))
    assert not nx.is_connected(nx.Graph(np.column_stack([checks + tanner.n, qubits]).tolist()))


def test_a_check_of_the_la_cross_code_lies_along_one_row_and_one_column():
    drawn = picture(ENTRIES["La-cross code"].recipe, "lattice")
    for pauli in "XZ":
        in_line = []
        checks = dense(drawn.code.checks(pauli))
        for place, check in zip(drawn.places.checks[pauli], checks, strict=True):
            is_level = np.isclose(drawn.qubits[np.flatnonzero(check)], place)
            assert is_level.any(axis=1).all()
            in_line.append(is_level.sum(axis=0))
        assert np.max(in_line, axis=0).tolist() == [3, 3]
