"""What the drawings of the graph claim, checked from their coordinates and the matrix I."""

import itertools
import re
from collections import Counter

import networkx as nx
import numpy as np
import pytest
from scipy.spatial.distance import cdist, pdist

from core.recipes.recipe import Recipe
from explorer.analysis.study import Study, study_of
from explorer.lessons.gallery import EXAMPLES
from explorer.model.state import LAYOUTS, State
from explorer.model.targets import Orbit
from explorer.renderers.palette import PALETTES
from explorer.scenes.geometry import points_along
from explorer.views import graph
from tests.headless import layer, picture

EXAMPLE_2 = "lps p=3 q=5"
FIGURE_1 = "cycle l=5 m=4"
CAYLEY = [EXAMPLES[name] for name in ("Dihedral group of order 18", "S₄", "A₅")]


def usual_layout(recipe):
    """Return the layout in which a code's graph opens."""
    recipe = Recipe.parse(str(recipe))
    return graph.LAYOUT.chosen(study_of(recipe), State(recipe))


def graph_of(code):
    """Return the graph whose incidence matrix is the code's I."""
    return nx.MultiGraph(code.matrix.i.T.tocsr().indices.reshape(-1, 2).tolist())


def crossings(lines):
    """Return twice the number of places where two curves cross, away from their ends."""
    points = points_along(lines, np.linspace(0.02, 0.98, 9)) @ [1, 1j]
    starts = points[:, :-1].reshape(-1, 1)
    ends = points[:, 1:].reshape(-1, 1)
    # The sign of each says on which side of one segment an end of another lies.
    side_of_start = ((starts.T - starts) / (ends - starts)).imag
    side_of_end = ((ends.T - starts) / (ends - starts)).imag
    straddles = side_of_start * side_of_end < -1e-12
    return int(np.sum(straddles & straddles.T))


def test_each_graph_opens_in_the_layout_that_suits_it():
    assert [usual_layout(recipe) for recipe in CAYLEY] == ["planar"] * 3
    assert [usual_layout(f"lps p=3 q={q}") for q in (5, 7, 11)] == ["wheel"] * 3


@pytest.mark.parametrize("layout", LAYOUTS)
def test_layouts_are_deterministic_and_keep_vertices_apart(layout):
    recipe = EXAMPLES["A₅" if layout == "planar" else "Example 2"]
    state = State(recipe).changed(layout=layout)
    first, second = (graph.GraphView().picture(Study(recipe), state) for _ in range(2))
    assert np.array_equal(first.qubits, second.qubits, equal_nan=True)
    vertices = first.qubits[first.places.visible_qubits(range(first.code.left_size))]
    assert pdist(vertices).min() > 0.9 * first.places.diameters[0]


@pytest.mark.parametrize(
    "recipe",
    [*CAYLEY, FIGURE_1, "tensor base=ring:5 l=5", "tensor base=hamming:3 l=5", "cycle l=2 m=1"],
    ids=lambda recipe: str(recipe)[:30],
)
def test_planar_has_no_crossings_and_its_symmetry_is_a_turn(recipe):
    drawn = picture(recipe, "graph", layout="planar")
    assert crossings(layer(drawn.look.backdrop, "edges").points) == 0
    places = drawn.qubits[: drawn.code.left_size] @ [1, 1j]
    turns = places[drawn.code.symmetries[0][: len(places)]] / places
    assert np.allclose(turns, turns[0], atol=1e-5)
    assert turns[0] ** drawn.code.matrix.l == pytest.approx(1)
    assert "a turn of the page" in drawn.caption


def test_crossings_are_counted_where_there_are_some():
    assert crossings(np.array([[(0, 0), (2, 2.1)], [(0, 2), (2.3, 0)], [(2, 2.1), (3, 0)]])) == 2


def test_separate_pieces_are_drawn_apart():
    drawn = picture("tensor base=ring:5 l=5", "graph")
    pieces = [drawn.qubits[list(part)] for part in nx.connected_components(graph_of(drawn.code))]
    middles = np.array([piece.mean(axis=0) for piece in pieces])
    reach = max(cdist(piece, [piece.mean(axis=0)]).max() for piece in pieces)
    assert len(pieces) == 5
    assert pdist(middles).min() > 2 * reach


@pytest.mark.parametrize(("q", "orbits"), [(5, 24), (7, 48), (11, 60)])
def test_the_wheel_has_an_arc_a_hue_and_a_number_for_each_orbit(q, orbits):
    drawn = picture(f"lps p=3 q={q}", "graph")
    vertices = drawn.code.left_size
    order = np.argsort(np.angle((drawn.qubits[:vertices] @ [1, 1j]) * np.exp(0.001j)))
    labels = drawn.code.orbit_labels[order]
    assert np.count_nonzero(labels != np.roll(labels, 1)) == orbits
    tags = layer(drawn.look.backdrop, "orbit-numbers")
    nearest = drawn.code.orbit_labels[cdist(tags.points, drawn.qubits[:vertices]).argmin(axis=1)]
    assert [int(text) for text in tags.text] == (nearest + 1).tolist() == [*range(1, orbits + 1)]
    assert [drawn.pick(point, 1e-3) for point in tags.points] == [*map(Orbit, range(orbits))]
    for palette in PALETTES.values():
        colours = palette.rgb(palette.codes(drawn.look.hues[order], vertices)).astype(int)
        assert len(np.unique(colours, axis=0)) == orbits
        steps = np.abs(colours - np.roll(colours, 1, axis=0)).max(axis=1)
        assert np.array_equal(steps > 15, labels != np.roll(labels, 1))


def test_neighbours_differ_where_hues_run_out():
    drawn = picture("lps p=3 q=17", "graph")
    order = np.argsort(np.angle(drawn.qubits[: drawn.code.left_size] @ [1, 1j]))
    hues = drawn.look.hues[order]
    labels = drawn.code.orbit_labels[order]
    assert len(set(labels)) == 288
    assert np.array_equal(hues != np.roll(hues, 1), labels != np.roll(labels, 1))


@pytest.mark.parametrize("recipe", [EXAMPLE_2, FIGURE_1])
def test_an_orbit_has_one_hue_in_every_view(recipe):
    pictures = [
        *(picture(recipe, view) for view in ("lattice", "matrices", "neighbourhood")),
        *(picture(recipe, "graph", layout=name) for name in ("wheel", "rings", "quotient")),
        picture(recipe, "product", fold=0.9),
    ]
    pairs = {pair for p in pictures for pair in zip(p.code.orbit_labels, p.look.hues, strict=True)}
    assert len(pairs) == pictures[0].code.n // 5


@pytest.mark.parametrize(
    "recipe", [EXAMPLE_2, FIGURE_1, "lps p=3 q=7", *CAYLEY], ids=lambda recipe: str(recipe)[:30]
)
def test_no_link_of_the_quotient_runs_through_a_node_that_it_does_not_join(recipe):
    drawn = picture(recipe, "graph", layout="quotient")
    nodes = drawn.qubits[drawn.places.visible_qubits(range(drawn.code.left_size))]
    for points in points_along(layer(drawn.look.backdrop, "edges").points, np.linspace(0, 1, 200)):
        gaps = cdist(nodes, points)
        joined = gaps[:, [0, -1]].min(axis=1) < 1e-9
        assert gaps[~joined].min(initial=np.inf) > drawn.places.diameters[0] / 2


@pytest.mark.parametrize("layout", ["rings", "quotient"])
def test_figure_1_has_one_seam_and_the_toric_code_none(layout):
    assert layer(picture(FIGURE_1, "graph", layout=layout).look.backdrop, "shifts").text == ["+1"]
    toric = picture("tensor base=ring:5 l=5", "graph", layout=layout)
    assert "shifts" not in [part.name for part in toric.look.backdrop]


def test_the_seams_are_enough_to_build_the_graph_again():
    skeleton = study_of(Recipe.parse(EXAMPLE_2)).skeleton
    joined = skeleton.folded_links[0].tolist()
    shifts = skeleton.seams.shifts.tolist()
    links = list(zip(joined, shifts, strict=True))
    assert nx.is_connected(nx.Graph([ends for ends, shift in links if not shift]))
    assert len({node for ends, shift in links if not shift for node in ends}) == 24
    lifted = nx.Graph([((a, t), (b, (t + s) % 5)) for (a, b), s in links for t in range(5)])
    original = nx.Graph(graph_of(study_of(Recipe.parse(EXAMPLE_2)).code))
    named = {v: (v // 5, int(skeleton.seams.places[v])) for v in original}
    assert nx.utils.edges_equal(nx.relabel_nodes(original, named).edges, lifted.edges)


@pytest.mark.parametrize(
    "recipe", [EXAMPLE_2, FIGURE_1, "lps p=3 q=11", *CAYLEY], ids=lambda recipe: str(recipe)[:30]
)
def test_the_tree_closes_a_shortest_cycle_round_the_selected_vertex(recipe):
    drawn = picture(recipe, "graph", qubit=6, layout="tree")
    girth = nx.girth(nx.Graph(graph_of(drawn.code)))
    assert f"cycle of length {girth}." in drawn.caption
    owners, points = drawn.places.spots_of(drawn.places.visible_qubits(range(drawn.code.left_size)))
    cycle = layer(drawn.look.backdrop, "cycle").points
    ends = owners[cdist(cycle.reshape(-1, 2), points).argmin(axis=1)]
    assert len(cycle) == girth
    assert set(Counter(ends).values()) == {2}
    assert 6 in ends
    letters = layer(drawn.look.backdrop, "twins")
    named = owners[cdist(letters.points, points).argmin(axis=1)]
    assert len(set(zip(letters.text, named, strict=True))) == len(set(named)) < len(named)


def test_a_cycle_that_misses_the_root_is_not_counted_from_it():
    lollipop = "tensor base=1000;1101;0110;0011 l=2"  # a triangle on a stick
    assert "cycle of length 3." in picture(lollipop, "graph", qubit=0, layout="tree").caption


def test_an_arrow_leads_from_an_element_to_its_generator_times_it():
    drawn = picture(EXAMPLES["A₅"], "graph", colour="generators", names="elements")
    names = layer(drawn.look.backdrop, "elements")

    def permutation(text):
        cycles = [part.split() for part in re.findall(r"\(([\d ]+)\)", text)]
        moves = {a: b for cycle in cycles for a, b in itertools.pairwise([*cycle, cycle[0]])}
        return {point: moves.get(point, point) for point in "12345"}

    assert [key.text for key in drawn.keys[2:]] == ["σ₁ = (1 2)(3 4)", "σ₂ = (1 3 5)"]
    lines, heads = layer(drawn.look.backdrop, "edges"), layer(drawn.look.backdrop, "arrows").points
    assert len(heads) == 60
    assert sorted(Counter(lines.colour).values()) == [30, 60]
    for head in heads:
        line = lines.points[
            cdist([head.mean(axis=0)], points_along(lines.points, [0.5])[:, 0]).argmin()
        ]
        forward = (line[-1] - line[0]) @ (head[0] - head[1:].mean(axis=0)) > 0
        ends = cdist(line[[0, -1] if forward else [-1, 0]], drawn.qubits[:60]).argmin(axis=1)
        start, end = (permutation(names.text(vertex)) for vertex in ends)
        assert end == {point: permutation("(1 3 5)")[image] for point, image in start.items()}


def test_in_the_rotation_layout_the_symmetry_is_a_turn():
    drawn = picture(EXAMPLE_2, "graph", layout="rotation")
    places = drawn.qubits @ [1, 1j]
    assert np.allclose(places[drawn.code.symmetries[0]], places * np.exp(-2j * np.pi / 5))


def test_shells_count_the_steps_from_the_identity():
    radii = np.hypot(*picture(EXAMPLE_2, "graph", layout="shells").qubits[:120].T)
    assert np.unique(radii.round(6), return_counts=True)[1][:3].tolist() == [1, 4, 12]
