"""A bicycle code's torus, its terms, and the Cayley graph of any other group."""

import igraph
import numpy as np
import pytest
from scipy.spatial.distance import cdist

from core.recipes.recipe import Recipe
from explorer.analysis.study import study_of
from explorer.lessons.gallery import EXAMPLES
from explorer.model import link
from explorer.views.lattice import lattice_picture
from explorer.views.registry import VIEWS
from explorer.views.view import Gathered
from tests.headless import layer, picture
from tests.oracles import built, dense

TORI = [
    EXAMPLES[name]
    for name in ("Gross code", "Twisted torus on 120 qubits", "Balanced product on 72 qubits")
] + ["bicycle l=4 m=5 twist=-1 a=1+x b=1+y", "bicycle l=5 m=4 twist=2 a=x^2+y^2 b=xy+y+1"]


@pytest.mark.parametrize("recipe", TORI, ids=str)
@pytest.mark.parametrize("pauli", "XZ")
def test_on_the_doughnut_a_check_s_arms_end_at_its_qubits_and_nowhere_else(recipe, pauli):
    drawn = picture(recipe, "doughnut", angles="17,50")
    for row in range(0, drawn.code.n // 2, 7):
        ends = drawn.painter.check_layers(drawn.places, pauli, [row], None)[0].points.reshape(-1, 2)
        segments_meeting = (cdist(ends, ends) < 1e-6).sum(axis=1)
        loose = ends[segments_meeting % 2 == 1]
        loose = loose[cdist(loose, drawn.places.checks[pauli][[row]])[:, 0] > 1e-6]
        gaps = cdist(loose, drawn.qubits)
        assert gaps.min(axis=1).max() < 1e-6
        assert set(gaps.argmin(axis=1)) == set(np.flatnonzero(dense(drawn.code.checks(pauli))[row]))


@pytest.mark.parametrize("recipe", TORI, ids=str)
def test_a_seam_or_the_caption_shows_a_twist_just_where_there_is_one(recipe):
    is_twisted = recipe != EXAMPLES["Gross code"]
    to_roll_up = lattice_picture(study_of(Recipe.parse(str(recipe))))
    assert bool(len(layer(to_roll_up.look.backdrop, "seam").points)) == is_twisted
    drawn = picture(recipe, "lattice")
    assert ("shift" in drawn.caption) == is_twisted
    places = np.vstack([drawn.qubits, *drawn.places.checks.values()])
    assert len(np.unique(places.round(6), axis=0)) == 2 * drawn.code.n


@pytest.mark.parametrize("recipe", [*TORI, EXAMPLES["Dihedral code"]], ids=str)
def test_the_filled_cells_are_the_first_check_and_each_cell_is_spelt_as_itself(recipe):
    drawn = picture(recipe, "terms")
    filled = np.vstack(
        [layer(drawn.look.backdrop, f"terms-of-{s}").points.mean(axis=1) for s in "ab"]
    )
    qubits = cdist(filled, drawn.qubits).argmin(axis=1)
    assert qubits.tolist() == np.flatnonzero(dense(drawn.code.hx)[0]).tolist()
    assert [*map(drawn.code.group.element, drawn.picker.spellings)] == [*range(drawn.code.n // 2)]


@pytest.mark.parametrize("recipe", ["cycle l=5 m=4", "cycle l=3 m=5", "tensor base=ring:4 l=3"])
def test_the_terms_of_a_cycle_s_code_are_of_an_equivalent_bicycle_code(recipe):
    def tanner_graph(code):
        rows, qubits = np.nonzero(np.vstack([dense(code.hx), dense(code.hz)]))
        return igraph.Graph(np.column_stack([rows + code.n, qubits]).tolist())

    assert tanner_graph(built(recipe)).isomorphic(tanner_graph(picture(recipe, "terms").code))


@pytest.mark.parametrize("name", ["Dihedral code", "Code on A₄", "Coprime bicycle code"])
def test_the_cayley_graph_s_edges_are_the_ones_of_a_and_of_b(name):
    drawn = picture(EXAMPLES[name], "graph")
    order = drawn.code.n // 2
    for side, block in zip("ab", np.hsplit(dense(drawn.code.hx), 2), strict=True):
        lines = layer(drawn.look.backdrop, f"edges-of-{side}").points
        ends = lines.reshape(-1, 4 if side == "a" else 16, 2)[:, [0, -1]].reshape(-1, 2)
        qubits = cdist(ends, drawn.qubits).argmin(axis=1).reshape(-1, 2)
        assert set((qubits // order).ravel()) == {"ab".index(side)}
        expected = {frozenset(pair) for pair in np.argwhere(block).tolist() if pair[0] != pair[1]}
        assert set(map(frozenset, (qubits % order).tolist())) == expected


def test_a_code_that_encodes_nothing_offers_some_that_do(page):
    page.open("family=bicycle&l=12&m=6&a=x^3+y+y^3&b=y^3+x+x^2&check=X5")
    offer = page.controls("origins")[0]
    page.use(offer)
    assert page.session.study.code.k > 0
    assert page.controls("origins") == []
    assert "check=X5" in page.query


def test_the_page_shows_which_factors_are_shared(page):
    page.send("example", value="Coprime bicycle code")
    assert "1+x+x² ✓ ✓ 4" in page.text("origins")


def test_either_generator_turns_the_code(page):
    page.open(link.recipe_query(EXAMPLES["Gross code"]) + "&qubit=1")
    for which, qubit in ((0, 7), (1, 8)):
        page.send("turn", value=which)
        assert page.session.state.selection.qubit + 1 == qubit


def test_a_group_takes_the_place_of_l_and_gives_it_back(page):
    page.open("family=product&l=5&a=1+x")
    page.widget("group").value = "semidirect:5,3,2"
    page.settle()
    assert page.session.fault.parameter == "group"
    for text, n, has_slider in (("semidirect:5,4,2", 40, False), ("", 10, True)):
        page.widget("group").value = text
        page.settle()
        assert page.session.study.code.n == n
        assert page.widget("l").visible == has_slider


def test_a_presentation_can_be_pinned_and_compared_with_the_catalogue(page):
    page.send("example", value="Balanced product on 36 qubits")
    page.send("compare")
    page.open(page.query + "&catalogue=1")
    assert page.session.state.pin == (EXAMPLES["Balanced product on 36 qubits"],)
    study = page.session.study
    state = page.session.state
    chart = VIEWS["compare"].chart(
        study, state, study.get, Gathered(page.session.comparison.entries)
    )
    assert chart.link_near(288, 12 * 18**2) == EXAMPLES["Two-gross code"]
    assert "catalogue: published d" in page.text("legend")
