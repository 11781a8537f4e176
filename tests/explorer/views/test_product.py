"""The plain product and the doughnut, checked from their coordinates and the code's matrices."""

from collections import Counter, defaultdict

import networkx as nx
import numpy as np
import pytest
from scipy.spatial.distance import cdist

from explorer.lessons.gallery import EXAMPLES
from explorer.renderers.frame import Frame
from explorer.renderers.screen_motion import Shot
from explorer.scenes.compose import highlighted_scene
from explorer.scenes.highlight import Highlight
from tests.headless import layer, picture

FIGURE_1 = "cycle l=5 m=4"
TORIC = "tensor base=ring:4 l=5"
TWO_TABLES = "product l=3 'a=1,x;x^2,1' b=1+x"
KINDS = [FIGURE_1, TORIC, "cycle l=3 m=1", "lps p=3 q=5", "tensor base=hamming:3 l=5", TWO_TABLES]


def copies(drawn):
    """Return every place at which any qubit appears."""
    return drawn.places.spots_of(np.arange(drawn.code.n))


def supports(matrix):
    """Return the columns in which each row has a 1."""
    return [frozenset(np.flatnonzero(row).tolist()) for row in matrix.toarray()]


@pytest.mark.parametrize("recipe", [*KINDS, EXAMPLES["Tanner code"]], ids=str)
def test_each_qubit_has_l_copies_which_land_on_it(recipe):
    start, nearly, end = (picture(recipe, "product", fold=fold) for fold in (0, 0.9999, 1))
    length = end.code.orbits.length
    assert Counter(copies(start).owners) == dict.fromkeys(range(end.code.n), length)
    owners, points = copies(nearly)
    assert np.abs(points - end.qubits[owners]).max() < 0.02 * end.places.span
    ring = layer(highlighted_scene(start, Highlight(qubit=2)).selection, "selected-qubit")
    assert [start.pick(point, 1e-6, "qubit") for point in ring.points] == [2] * length


@pytest.mark.parametrize(("l", "m"), [(5, 4), (3, 2), (4, 7)])
def test_vertex_j_t_of_the_tall_torus_falls_on_x_check_j_plus_m_t(l, m):
    drawn = picture(f"cycle l={l} m={m}", "product")
    meeting = defaultdict(set)
    for half, qubit in zip(
        drawn.places.edges.round(6).tolist(), drawn.places.edge_qubits, strict=True
    ):
        for end in half:
            meeting[tuple(end)].add(int(qubit))
    whole = {place: qubits for place, qubits in meeting.items() if len(qubits) == 4}
    assert len(whole) == (l * m - 1) * (l - 1)  # the rest are on the cut
    columns, rows = (sorted(set(axis)) for axis in zip(*whole, strict=True))
    checks = supports(drawn.code.hx)
    offsets = {
        (checks.index(qubits) + rows.index(y) - m * columns.index(x)) % (l * m)
        for (x, y), qubits in whole.items()
    }
    assert len(offsets) == 1


def test_the_stack_ends_as_figure_1_with_its_seam_and_as_the_toric_code_with_none():
    for recipe, seams in ((FIGURE_1, 25), (TORIC, 0)):
        assert (
            len(layer(picture(recipe, "product", fold=0.4).look.backdrop, "seam").points) == seams
        )
        end = picture(recipe, "product", fold=1)
        lattice = picture(recipe, "lattice")
        assert np.array_equal(end.places.edges, lattice.places.edges)


@pytest.mark.parametrize("recipe", ["lps p=3 q=5", EXAMPLES["S₄"]], ids=str)
def test_the_product_of_a_graph_is_l_copies_of_it_joined_by_rings(recipe):
    drawn = picture(recipe, "product")
    code = drawn.code
    length = code.matrix.l
    owners, points = drawn.places.spots_of(np.arange(code.left_size))
    lines = layer(drawn.look.backdrop, "edges").points[:, [0, -1]]
    ends = cdist(lines.reshape(-1, 2), points).argmin(axis=1).reshape(-1, 2)
    columns = supports(code.matrix.i.T)
    assert [columns[q - code.left_size] for q in drawn.places.edge_qubits] == [
        *map(set, owners[ends])
    ]
    sheets = list(nx.connected_components(nx.Graph(ends.tolist())))
    assert [sorted(owners[list(s)]) for s in sheets] == [[*range(code.left_size)]] * length
    for ring in layer(drawn.look.backdrop, "rings").points.reshape(-1, 4, 4, 2):
        places = (points - ring[:, 0].mean(axis=0)) @ [1, 1j]
        on_it = np.argsort(np.abs(places))[:length]
        clockwise = owners[on_it[np.argsort(-np.angle(places[on_it]))]]
        assert np.array_equal(code.symmetries[0][clockwise], np.roll(clockwise, -1))


def test_in_a_product_of_tables_a_step_in_either_factor_is_one_turn():
    drawn = picture(TWO_TABLES, "product")
    owners, points = copies(drawn)
    for step in ((1, 0), (0, -1)):
        first, second = np.nonzero(cdist(points + step, points) < 1e-6)
        assert len(first) == 2 * drawn.code.n  # 2 × 3 in each square, for its 3 qubits
        assert np.array_equal(drawn.code.symmetries[0][owners[first]], owners[second])


def loose_ends(lines):
    """Return how many ends of some segments are where an odd number of them meet."""
    points = lines.reshape(-1, 2)
    return int(np.sum((cdist(points, points) < 1e-6).sum(axis=1) % 2))


@pytest.mark.parametrize("recipe", [FIGURE_1, TORIC, "cycle l=3 m=2", "cycle l=4 m=7"])
@pytest.mark.parametrize("pauli", "XZ")
def test_on_the_doughnut_a_logical_operator_is_a_closed_loop(recipe, pauli):
    def band(roll, support):
        drawn = picture(recipe, "doughnut", roll=roll, angles="25,50")
        return drawn.painter.operator_band(
            drawn.places, "band", pauli, support, dashed=False
        ).points

    code = picture(recipe, "lattice").code
    for support in map(sorted, supports(code.logicals.x if pauli == "X" else code.logicals.z)):
        assert loose_ends(band(1, support)) == 0
        assert loose_ends(band(1, support[1:])) == 2
        assert loose_ends(band(0, support)) > 0


@pytest.mark.parametrize("angles", ["0,42", "100,80", "-45,-20"])
def test_a_click_on_the_doughnut_takes_the_qubit_in_sight(angles):
    drawn = picture(FIGURE_1, "doughnut", angles=angles)
    seen = np.flatnonzero(~drawn.places.out_of_sight)
    assert 12 < len(seen) < 30
    apart = seen[np.sort(cdist(drawn.qubits[seen], drawn.qubits[seen]))[:, 1] > 1e-3]
    assert [drawn.pick(drawn.qubits[q], 1e-6) for q in apart] == apart.tolist()


@pytest.mark.parametrize("recipe", ["cycle l=15 m=12", "lps p=3 q=5"])
def test_a_product_of_360_qubits_is_light_enough_to_move(recipe):
    drawn = picture(recipe, "product")
    assert Shot(highlighted_scene(drawn, Highlight()), Frame.around(drawn.bounds, 500, 500)).light
