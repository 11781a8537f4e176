"""What every view draws, what a click on it picks, and how a highlight is shown."""

import itertools
from dataclasses import replace

import numpy as np
import pytest

from core.distance.bounds import Bounds, Distances
from core.errors import InputError
from core.recipes.recipe import Recipe
from explorer.analysis import forms
from explorer.analysis.comparing import Entry, entry
from explorer.analysis.study import study_of
from explorer.lessons import gallery
from explorer.model.state import State
from explorer.model.targets import Check
from explorer.renderers import latex
from explorer.renderers.axes import ticks
from explorer.scenes import legend
from explorer.scenes.clear_spots import choose_clear_spots, clearance
from explorer.scenes.compose import scene_for
from explorer.scenes.geometry import points_along
from explorer.scenes.highlight import highlight
from explorer.scenes.scene import Labels
from explorer.views import compare, graph
from explorer.views.registry import VIEWS
from explorer.views.view import ChartView, Gathered
from tests.headless import layer, picture
from tests.sweeps import sampled

EDGE_CASES = (
    "cycle l=2 m=1",
    "cycle l=5 m=1",
    "cycle l=4 m=3 f=1+x^2",
    "cycle l=3 m=3 'local=11;11' keep=left balance=hamming:3 boost=z",
    "tensor base=ring:2 l=2",
    "tensor base=1 l=2",
    "quasi-cyclic l=3 table=0",
    "quasi-cyclic l=5 'table=1,x,x^3;x^2,1,1;1,1,x' 'local=110;011'",
    "product l=1 a=1",
    "product group=1x1 a=1",
    "product group=3x2 a=1,x;y,0",
    "product 'group=(1 2);(1 2 3)' a=1 b=0",
    "bicycle l=1 m=7 twist=3 a=1+x b=1+y",
    "bicycle l=2 m=1 a=0 b=x",
    "bicycle l=3 m=3 a=1+x+xy b=1+y+xy balance=repetition:2",
    "css hx=4: hz=1100",
    "css hx=1111 hz=1111 balance=repetition:2",
    "cycle l=3 m=2 balance=00",
)
SMALL = [recipe for recipe in gallery.EXAMPLES.values() if recipe.get("q") not in ("11", "43")]


def test_figure_1_is_laid_out_as_in_the_review():
    torus = picture("cycle l=5 m=4", "lattice")
    x, y = torus.qubits[:20].T
    columns = [
        [q + 1 for q in sorted(np.flatnonzero(x == c), key=lambda q: -y[q])] for c in range(5)
    ]
    assert columns == [
        [3, 4, 1, 2],
        [7, 8, 5, 6],
        [11, 12, 9, 10],
        [15, 16, 13, 14],
        [19, 20, 17, 18],
    ]
    step = torus.places.edges[:, 1] - torus.places.edges[:, 0]
    slanted = np.all(np.abs(step) > 1e-9, axis=1)
    assert set(torus.places.edge_qubits[slanted] + 1) == {1, 5, 9, 13, 17}
    assert np.all(step[slanted, 0] * step[slanted, 1] < 0)  # each comes down from the left


@pytest.mark.parametrize(
    "recipe", ["cycle l=5 m=4", "cycle l=4 m=7", "cycle l=3 m=1", "tensor base=ring:4 l=5"]
)
def test_on_a_torus_every_check_is_next_to_its_qubits(recipe):
    torus = picture(recipe, "lattice")
    period = np.array(torus.torus.shape[:2])
    for pauli in "XZ":
        rows, qubits = torus.code.checks(pauli).nonzero()
        gaps = (
            torus.qubits[qubits] - torus.places.checks[pauli][rows] + period / 2
        ) % period - period / 2
        assert np.abs(gaps).max(axis=0).tolist() == [1 if "cycle" in recipe else 0.5, 0.5]
    ends = np.mod(torus.torus.edge_paths[:, [0, 2]], period)
    for qubit, pair in enumerate(ends):
        expected = np.mod(torus.places.checks["X"][list(torus.code.checks_on("X", qubit))], period)
        assert sorted(map(tuple, pair)) == sorted(map(tuple, expected))


@pytest.mark.parametrize(
    "recipe", sampled([*SMALL, *map(Recipe.parse, EDGE_CASES)], every=8), ids=lambda r: str(r)[:50]
)
def test_every_view_of_every_code_draws_and_can_be_clicked(recipe):
    study = study_of(recipe)
    selections = [{"qubit": study.code.n - 1}, {"x": (0, 1), "z": (1,), "hint": True}]
    selections.append({"logical": 0} if study.code.k else {})
    views_and_layouts = [(view, "") for view in VIEWS.values()]
    if study.skeleton:
        offered = graph.offered_layouts(study).keys() - {graph.default_layout(study)}
        views_and_layouts += [(VIEWS["graph"], layout) for layout in sorted(offered)]

    for view, layout in views_and_layouts:
        state = State(recipe).changed(layout=layout)
        if view.obstacle(study) or view.compares or view.simulates(state) or view.name == "proof":
            continue
        if isinstance(view, ChartView):
            assert study.code.n > 200 or ticks(view.chart(study, state, study.get, Gathered()).y)
            continue
        drawn = view.picture(study, state)
        for words in selections:
            scene = scene_for(study, drawn, highlight(study, state.changed(**words), study.get))
            assert all(np.isfinite(part.points).all() for part in (*scene.base, *scene.selection))
            assert scene.legend
        assert_words_can_be_typeset(drawn, scene)
        assert_qubits_are_in_bounds_and_clickable(drawn)


def assert_words_can_be_typeset(drawn, scene):
    """Check that LaTeX has a way to write every character of a picture's words."""
    words = [drawn.caption, *(key.text for key in scene.legend)]
    for part in (*scene.base, *scene.titles):
        if isinstance(part, Labels) and not callable(part.text):
            words += part.text
    assert latex.escape(" ".join(words)).isascii()


def assert_qubits_are_in_bounds_and_clickable(drawn):
    """Check, for a sample of qubits, that a click on one picks whatever is at that place."""
    left, bottom, right, top = drawn.bounds
    for qubit in drawn.places.visible_qubits(range(drawn.code.n))[::7]:
        x, y = drawn.qubits[qubit]
        assert left < x < right
        assert bottom < y < top
        picked = drawn.pick(drawn.qubits[qubit], 1e-6, "qubit")
        if not drawn.selectable:  # a term, whose cell is where a qubit would be
            picked = picked.side * drawn.code.left_size + drawn.code.group.element(picked.word)
        assert np.allclose(drawn.qubits[picked], (x, y))


def test_in_multiply_mode_a_vertex_is_its_z_check_and_an_edge_its_x_check():
    drawn = picture("lps p=3 q=5", "graph")
    assert drawn.pick(drawn.qubits[6], 1e-4, "check") == Check("Z", 6)
    assert drawn.pick(drawn.qubits[126], 1e-4, "check") == Check("X", 6)


@pytest.mark.parametrize("view", ["lattice", "graph"])
def test_a_click_on_an_edge_picks_that_edge(view):
    drawn = picture("cycle l=5 m=4", view)
    for point, qubit in zip(
        points_along(drawn.places.edges, [0.2])[:, 0], drawn.places.edge_qubits, strict=True
    ):
        assert drawn.pick(point, 1e-4, "qubit") == qubit


def test_a_balanced_logical_x_is_on_every_copy_and_z_on_one():
    study = study_of(Recipe.parse("cycle l=3 m=2 balance=repetition:3"))
    pair = forms.logical_operators(study, 0, "block", study.get)
    assert [sorted({q % 3 for q in pair[pauli]}) for pauli in "XZ"] == [[0, 1, 2], [0]]
    drawn = picture(str(study.recipe), "lattice")
    for a, b in itertools.combinations(range(3), 2):
        assert np.ptp(drawn.qubits[a:36:3] - drawn.qubits[b:36:3], axis=0) == pytest.approx([0, 0])


def test_the_checks_that_join_copies_can_be_clicked():
    drawn = picture("tensor base=hamming:3 l=6 balance=repetition:2", "lattice")
    assert drawn.pick(drawn.places.checks["Z"][36], 1e-3) == Check(
        "Z", 36
    )  # after 2 × 18 copied ones


def test_gauge_qubits_are_drawn_hollow_and_named():
    state = State(Recipe.parse("cycle l=5 m=4 keep=left")).changed(logical=1)
    study = study_of(state.recipe)
    scene = scene_for(
        study, VIEWS["lattice"].picture(study, state), highlight(study, state, study.get)
    )
    assert (scene.legend[1].text, scene.legend[1].hollow) == ("gauge Z₂, weight 5", True)


def test_a_comparison_draws_bounds_differently_from_proven_values():
    proven = entry(Recipe.parse("cycle l=5 m=4"), False)
    unproven = Entry(proven.recipe, False, 100, 2, Distances(Bounds(3, 6, ()), Bounds(4, 9, ())))
    series = {
        s.style: s.points
        for s in compare.comparison_chart([proven, unproven], "kd2").series
        if s.points
    }
    assert (series["points"], series["ranges"]) == (((40, 50),), ((100, 18), (100, 72)))


def test_i_alone_has_a_qubit_at_each_row_and_column():
    drawn = picture("cycle l=3 m=2", "matrices", matrices="i")
    ones = {(1 - int(y), 7 + int(x)) for x, y in layer(drawn.look.backdrop, "I-ones").points}
    assert ones == {(v, 6 + v) for v in range(1, 7)} | {(v, 7 + v % 6) for v in range(1, 7)}
    inside = np.array([2.1, -4.0])
    margin = np.array([-1.1, -4.0])
    assert [drawn.pick(point, 0.01) for point in (inside, margin)] == [8, 4]
    assert drawn.pick(inside, 0.01, "check") == ("X", 2)


@pytest.mark.parametrize("view", ["graph", "lattice", "matrices"])
@pytest.mark.parametrize(
    "recipe", ["cycle l=5 m=4", "lps p=3 q=5 balance=repetition:2", "bicycle l=3 m=3 a=1+x b=1+y"]
)
def test_a_plain_picture_has_no_orbits_colours(recipe, view):
    usual = picture(recipe, view)
    plain = picture(recipe, view, colour="plain")
    assert usual.look.hues.max() >= 0
    assert plain.look.hues.max() < 0
    assert np.array_equal(usual.qubits, plain.qubits, equal_nan=True)
    assert not [key for key in plain.keys if key.glyph == "orbits"]


@pytest.mark.parametrize("view", ["doughnut", "product", "graph"])
def test_a_view_that_does_not_apply_refuses_with_its_reason(view):
    with pytest.raises(InputError, match=f"no {view} view: needs"):
        picture("css hx=1111 hz=1100", view)


def test_keys_are_merged_by_id_and_the_fullest_wording_stays():
    vertex = replace(legend.LEFT_BLOCK, text="a vertex of the graph")
    keys = [*legend.BLOCKS, legend.ORBITS, vertex, legend.RIGHT_BLOCK_AS_EDGE, legend.ORBITS]
    assert [key.text for key in legend.merged_legend(keys)] == [
        "a vertex of the graph",
        "right block",
        "right block (edge)",
        "orbits",
    ]


def test_each_item_takes_the_first_spot_that_is_clear_of_obstacles_and_earlier_items():
    along_a_line = [(x, 0.0) for x in range(5)]
    options = np.array([along_a_line] * 3)
    obstacles = np.array([(0, 0), (np.nan, np.nan)])

    def score(item, taken):
        return clearance(options[item], np.concatenate([obstacles, taken]), enough=2)

    # The third has nowhere with room enough, and takes the first of the best that are left.
    assert choose_clear_spots(options, score).indices.tolist() == [2, 4, 1]
