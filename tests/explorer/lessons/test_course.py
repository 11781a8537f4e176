"""The course says what is true, and every step of it can be done."""

import re
from itertools import product

import networkx as nx
import numpy as np
import pytest

import core
from core.codes.tanner import as_tanner
from core.recipes.recipe import Recipe
from explorer.analysis import actions, proof
from explorer.analysis.study import study_of
from explorer.export.handouts import web_page
from explorer.lessons import goals, placeholders, tour
from explorer.model import link
from explorer.page import playback
from explorer.text import mathematics
from explorer.views import registry
from explorer.views.layouts import cycles
from tests import oracles
from tests.driving import ROOT
from tests.headless import picture
from tests.oracles import built, dense

SLIDES = {slide.name: slide for slide in tour.course().slides}


@pytest.fixture
def page(page, monkeypatch):
    monkeypatch.setattr(playback, "ROUND_SECONDS", 0)
    return page


@pytest.mark.parametrize("name", SLIDES)
def test_a_step_is_whole(name):
    slide = SLIDES[name]
    study = study_of(slide.state.recipe)
    assert slide.section.startswith("In the review")
    assert all(actions.pointed(study, slide.state, words) for words in slide.pointers)
    assert bool(slide.question) == (sum(choice.right for choice in slide.choices) == 1)
    assert all(choice.why for choice in slide.choices)
    assert len({bool(part) for part in (slide.task, slide.hint, slide.solution, slide.done)}) == 1
    texts = []
    placeholders.rewritten(
        tour.opened(tour.find(name)).slide, lambda text: texts.append(text) or ""
    )
    html = mathematics.typeset(" ".join(texts))
    assert not re.search(r"[@$\\]", html), html
    for state in [slide.revealed, *slide.solved] if slide.task else []:
        lesson, shown = tour.opened(tour.find(name), state.recipe), study_of(state.recipe)
        assert lesson.achieved(shown, state, shown.get) == (state == slide.solved[-1])


def test_each_chapter_ends_with_a_recap():
    slides = tour.course().slides
    ends = [
        before
        for before, after in zip(slides, [*slides[1:], slides[0]], strict=True)
        if after.chapter
    ]
    assert [slide.title[:5] for slide in ends] == ["Recap"] * 8


def test_released_numbers_open_the_same_topics():
    topics = (
        "checks symmetry definition toric skew dressing subsystem expanders lps logicals tanner"
        " balancing product"
    )
    found = [tour.find(str(number)).state.lesson.tour for number in range(1, 14)]
    assert found == topics.split()
    assert {"quotient", "counting", "proof", "gross"} <= SLIDES.keys()
    with pytest.raises(core.InputError, match="no tour step “14”"):
        tour.find("14")


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("recap-counting", "n=5\\times(24+48)"),
        ("recap-counting", "k=25+1"),
        ("counting", "with 23 links"),
        ("product", "200 qubits"),
        ("skew", "toric code needs 50 qubits"),
        ("subsystem", "weight 8"),
        ("proof-needs", "on just 6 single edges"),
        ("tanner", "from 5 to 7. But $n$ rose from 1008 to 1344, and $k$ fell from 50 to 24"),
        ("gross", "[[144,12,12]]"),
    ],
)
def test_the_numbers_are_the_known_ones(name, words):
    slide = tour.opened(tour.find(name)).slide
    assert words in " ".join(f"{slide.text} {slide.question} {slide.done}".split())


def violated(state):
    code = study_of(state.recipe).code
    parts = ((code.hz, state.workbench.x), (code.hx, state.workbench.z))
    return sum((dense(h) @ oracles.vector(part, code.n) % 2).sum() for h, part in parts)


def test_the_counts_that_are_spelt_out():
    assert [violated(SLIDES[n].state) for n in ("skew", "logicals", "boundary")] == [2] * 3
    stuck = SLIDES["belief"].state
    assert violated(stuck.changed(x=(8, 9, 25, 29))) == 0 < violated(stuck)
    assert (
        violated(SLIDES["boundary"].revealed),
        len(SLIDES["boundary"].revealed.workbench.z),
    ) == (2, 12)
    grown = [SLIDES["expanders"].state, *SLIDES["expanders"].solved]
    assert [violated(state) for state in grown] == [4, 6, 8, 10, 12]
    code = built("cycle l=3 m=2")
    assert (np.flatnonzero(dense(code.hz)[0]) + 1).tolist() == [1, 3, 7, 8]
    assert (np.flatnonzero(dense(code.hx)[2]) + 1).tolist() == [2, 3, 7, 9]
    assert core.distance(built("tensor base=ring:20 l=5")).least.written() == "5"


def test_the_numbers_follow_the_controls_and_another_code_is_noticed(page):
    page.open("tour=recap-product")
    page.widget("l").value = 7
    page.settle()
    assert "cycles of 28 and 7 it has 392 qubits" in page.text("lesson")
    assert page.text("gallery") == page.text("logicals") == ""
    page.open("family=lps&p=3&q=5&tour=recap-product")
    assert "about another code" in page.text("lesson")
    assert "Example 2" in page.text("gallery")


def test_a_hint_and_show_me(page):
    page.open("tour=balancing")
    page.send("answer", value="1")
    page.send("task-hint")
    assert "just under this text" in page.text("lesson")
    page.send("show-me")
    assert "✓ The red" in page.text("lesson")
    page.send("tour", name="afresh", value="balancing")
    assert "balance=" not in page.query


def sums(query):
    state = link.whole_state(link.words_in(query))
    study = study_of(state.recipe)
    return proof.sums(study, state, study.get)


def test_the_proof_on_figure_1s_blue_band(page):
    found = sums("family=cycle&l=5&m=4&logical=1")
    assert [len(each) for each in found.sums] == [4, 8, 12, 16, 20]
    assert [len(each) for each in found.images] == [2, 2, 2, 2, 0]
    page.open("family=cycle&l=5&m=4&logical=1&view=lattice,proof&turns=3")
    assert "weight 12 and violates 2 checks; the most allowed is 2|v| = 8" in page.text("bench")
    page.open("family=cycle&l=5&m=4&z=1&view=lattice,proof&turns=3")
    assert "this one is detected" in page.text("notice1")
    assert not any(sums(link.encode(SLIDES["proof-needs"].state)).images)


@pytest.mark.parametrize("recipe", ["lps p=3 q=5", "tensor base=hamming:3 l=5", "cycle l=6 m=3"])
@pytest.mark.parametrize("pauli", "XZ")
def test_no_partial_sum_violates_more_than_twice_v(recipe, pauli):
    code, random = built(recipe), np.random.default_rng(0)
    i, checks = dense(code.matrix.i), dense(code.checks(pauli))
    for logical in dense(code.logicals.of(pauli))[:4]:
        support = np.flatnonzero((logical + checks[random.choice(len(checks), 3)].sum(axis=0)) % 2)
        words = f"{link.recipe_query(Recipe.parse(recipe))}&{pauli.lower()}="
        found = sums(words + ",".join(map(str, support + 1)))
        for each, image in zip(found.sums, found.images, strict=True):
            vector = oracles.vector(each, code.n)
            product = vector[: len(i)] @ i if pauli == "Z" else i @ vector[len(i) :]
            assert len(image) == (product % 2).sum() <= 2 * len(found.v)


@pytest.mark.parametrize("recipe", ["lps p=3 q=5", "cycle l=5 m=4", "tensor base=ring:4 l=3"])
def test_the_links_with_no_logical_qubit_make_a_spanning_tree(recipe):
    study = study_of(Recipe.parse(recipe))
    nodes, links = len(study.skeleton.orbits), study.skeleton.folded_links[0].tolist()
    tree = nx.MultiGraph(
        link
        for i, link in enumerate(links)
        if nodes + i not in cycles.logical_of_edge_orbit(study.product)
    )
    assert nx.is_tree(tree)
    assert len(tree) == nodes


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (("title =", "title"), "line 1"),
        (("@bare_z", "@size"), "@size is not"),
        (("weight =", "luck ="), "“luck”"),
        (('"logical"', "'Logical'"), "one of identity"),
        (("Subsystem", "Sous-système"), "UTF-8"),
    ],
)
def test_a_teachers_slip_names_the_file(change, cause, tmp_path, monkeypatch):
    released = (ROOT / "tests/released/97b99c4/step-subsystem.toml").read_text(encoding="utf-8")
    (tmp_path / "mine.toml").write_text(
        released.replace("×", "x").replace(*change), encoding="cp1252"
    )
    monkeypatch.setattr(tour, "FOLDER", tmp_path)
    with pytest.raises(core.InputError, match=f"mine.toml.*{cause}"):
        tour.opened(tour.find("1"))


def test_the_claims_that_have_no_number():
    face = dense(study_of(SLIDES["same-code"].state.recipe).code.hz)[9]
    assert (np.flatnonzero(face) + 1).tolist() == [10, 14, 30, 31]
    small, balanced = (
        study_of(s.recipe).code for s in (SLIDES["balancing"].state, *SLIDES["balancing"].solved)
    )
    assert balanced.n == 2 * small.n + oracles.rank(dense(small.hx)) == 81
    assert oracles.distances(dense(small.hx), dense(small.hz)) == (3, 6)


def test_the_verdict_follows_the_words_that_are_pointed_at(page):
    page.open("tour=recap-dressing")
    page.send("point-words", value="z=1-20")
    assert "Weight 20" in page.text("bench")


@pytest.mark.parametrize(
    ("word", "defined"),
    [
        ("block", "graph"),
        ("orbit", "symmetry"),
        ("symmetr", "symmetry"),
        ("tile", "copies"),
        ("cop(y|ies)", "copies"),
        ("seam", "quotient"),
        ("gauge", "subsystem"),
        ("spanning", "counting"),
    ],
)
def test_no_picture_uses_a_word_before_the_step_that_defines_it(word, defined):
    def words(slide):
        for state in (slide.state, slide.revealed, *slide.solved):
            study = study_of(state.recipe)
            for view in registry.open_views(study, state):
                drawn = view.picture(study, state)
                yield from (drawn.caption, *(key.text for key in drawn.keys))

    slides = list(SLIDES.values())
    first = list(SLIDES).index(defined)
    assert re.search(rf"\*\*[\w\s]*{word}", f"{slides[first].text} {slides[first].done}")
    assert not [w for slide in slides[:first] for w in words(slide) if re.search(word, w)]


def test_a_step_shows_only_the_numbers_that_it_needs(page):
    page.open("tour=balancing")
    assert page.text("tables") == "Code n 33 k 1 d X 3 d Z 6"
    page.send("all-controls")
    assert "rate" in page.text("tables")
    assert "Even out the distances" in page.text("tables")


def test_the_proof_on_the_lps_graph():
    state = SLIDES["proof-expander"].state
    code = study_of(state.recipe).code
    u = oracles.vector(state.workbench.z, code.n)[:120]
    assert (u[code.matrix.row_orbits].sum(axis=1) == 1).all()
    dressing = oracles.vector(state.workbench.z, code.n) ^ oracles.vector(range(120), code.n)
    assert oracles.rank(np.vstack([dense(code.hz), dressing])) == oracles.rank(dense(code.hz))
    found = sums(link.encode(state))
    assert min(len(image) for image in found.images[:-1]) >= 24  # "dozens"


def test_the_local_code_catches_the_short_cycle():
    slide = SLIDES["local-code"]
    assert slide.state.workbench.x == SLIDES["proof-needs"].state.workbench.x
    assert [q - 120 for q in slide.state.workbench.x] == [
        q - 240 for q in slide.revealed.workbench.x
    ]
    places = picture(slide.state.recipe, "graph", layout="tree").qubits
    pairs = as_tanner(study_of(slide.revealed.recipe).code.matrix).edge_at[0] + 120
    assert np.sign(places[pairs, 0]).tolist() == [1, 1, -1, -1]  # "on the left", "on the right"
    assert (violated(slide.state), violated(slide.revealed)) == (0, 2 * 6)
    ends = dense(study_of(slide.state.recipe).code.hz)[:, slide.state.workbench.x].sum(axis=1)
    assert (ends[105 - 1], sorted(ends[ends > 0])) == (2, [2] * 6)


def test_a_strong_local_code_needs_four_edges_and_passes_the_trouble_to_three_vertices():
    slide = SLIDES["strong-local"]
    code = study_of(slide.state.recipe).code
    local = dense(as_tanner(code.matrix).local)
    assert local.shape == (4, 8)
    assert min(sum(v) for v in product((0, 1), repeat=8) if any(v) and not any(local @ v % 2)) == 4
    before, after = (
        set(
            np.flatnonzero(dense(code.hz) @ oracles.vector(s.workbench.x, code.n) % 2) // len(local)
        )
        for s in (slide.state, slide.revealed)
    )
    assert (before - after, len(after - before)) == ({0}, 3)


def test_osd_picks_one_of_the_two_pairs():
    """They are equally likely, so which one it picks may differ between machines."""
    state = SLIDES["belief"].solved[-1]
    study = study_of(state.recipe)
    assert goals.OBSERVATIONS["decoded"](study, state, study.get) in ("identity", "stabilizer")


def test_r_looks_ahead_and_c_looks_back_so_that_cv_is_v_turned_ahead():
    matrix = built("cycle l=3 m=2").matrix
    r, c = dense(matrix.r), dense(matrix.c)
    assert r[0].tolist() == [0, 0, 1, 0, 0, 0]  # vertex 1's row has vertex 3
    assert c[2].tolist() == [1, 0, 0, 0, 0, 0]  # edge 9's row has edge 7
    assert (c @ oracles.vector([0], 6)).tolist() == [0, 0, 1, 0, 0, 0]  # edge 7 goes to edge 9


def test_a_gauge_z_changes_only_the_right_block_and_the_proof_still_holds():
    slide = SLIDES["theorem-limits"]
    bare, dressed = set(slide.state.workbench.z), set(slide.revealed.workbench.z)
    (pointer,) = slide.pointers
    assert pointer == "light=" + ",".join(str(qubit + 1) for qubit in sorted(bare ^ dressed))
    assert min(bare ^ dressed) >= 20
    found = sums(link.encode(slide.revealed))
    assert [len(image) for image in found.images] == [2, 2, 2, 2, 0]
    assert 2 * len(found.v) == 2


@pytest.mark.parametrize("l", [3, 5])
def test_every_dressed_z_of_the_left_block_has_a_sum_that_survives(l):
    """That is all that the proof needs of an operator, besides its violating no check."""
    code = built(f"cycle l={l} m=2 keep=left")
    undetected = oracles.span(oracles.null_space(dense(code.hx)))
    parities = [
        np.bitwise_count(undetected & oracles.packed(oracles.vector(range(start, 2 * l, 2), 4 * l)))
        % 2
        for start in (0, 1)
    ]
    gauge_z = oracles.vector(range(2 * l, 4 * l, 2), 4 * l)
    harmless = oracles.span(np.vstack([dense(code.hz), gauge_z]))
    assert ((parities[0] | parities[1]) == ~np.isin(undetected, harmless)).all()


def test_a_graph_says_where_its_violated_x_checks_are(page):
    page.open("tour=boundary")
    assert "X checks 9 and 13, drawn on qubits 29 and 33." in page.text("bench")


def test_the_offline_file_speaks_of_the_sum_that_it_shows():
    html = web_page.write("", [tour.opened(tour.find("proof-bound")).slide], "light").decode()
    assert "The sum of 3 turns of u has weight 12 and violates 2 checks" in html
