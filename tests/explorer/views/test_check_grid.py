"""The grid of checks equals the matrices: in the model, the side panel and the Checks view."""

import re
from types import SimpleNamespace

import numpy as np
import pytest

import core
from core.recipes.recipe import Recipe
from explorer.analysis import catalogue, check_grid
from explorer.analysis.study import study_of
from explorer.model.state import State
from explorer.model.targets import Check
from explorer.page.panels import selection
from explorer.views import check_layout
from explorer.views.registry import VIEWS

QUICK = [
    "cycle l=5 m=4",
    "lps p=3 q=5",
    "bicycle l=12 m=6 a=x^3+y+y^2 b=y^3+x+x^2",
    "product l=24 a=1+x^2+x^8+x^15 b=1+x^2+x^12+x^17",  # several qubits in a cell, and repeats
    "cycle l=3 m=2 balance=repetition:2",
    "tensor base=hamming:3 l=3",
]
UNLISTED = [
    "lps p=13 q=5",
    "lps p=5 q=13 f=1+x+x^2",
    "cycle l=2 m=1",
    "bicycle l=5 m=7 a=1+x+x*y+y^3+x^2*y^5 b=1+y+x^4",
    "tensor base=hamming:4 l=5 balance=hamming:3",
    "product 'group=(1 2 3 4);(1 2)' a=1+x+y b=1+x*y+y*x+x",
]


def dense_supports(code, qubit):
    """Return the qubits of each check on a qubit, read from dense rows and columns."""
    supports = {}
    for pauli, matrix in (("X", code.hx), ("Z", code.hz)):
        for row in np.flatnonzero(matrix[:, [qubit]].toarray()).tolist():
            supports[Check(pauli, row)] = set(np.flatnonzero(matrix[[row]].toarray()).tolist())
    return supports


def assert_model_is(grid, expected, corner):
    assert [line.check for line in grid.lines] == list(expected)
    for row, crossings in zip(grid.rows, grid.crossings, strict=True):
        for column, cell in zip(grid.columns, crossings, strict=True):
            assert set(cell) == (expected[row.check] & expected[column.check]) - corner
    for line in grid.lines:
        across = [qubits for check, qubits in expected.items() if check.pauli != line.check.pauli]
        assert set(line.rest) == expected[line.check].difference(corner, *across)


def assert_apart(boxes):
    """Check that no two of some boxes, each x, y, width and height, overlap."""
    low = np.array(boxes)[:, :2]
    high = low + np.array(boxes)[:, 2:]
    overlaps = np.minimum(high[:, None], high) - np.maximum(low[:, None], low)
    assert (overlaps > 0.02).all(axis=-1).sum() == len(boxes)  # each overlaps itself


def panel_parts(html, kind):
    """Return the name or number, and the box, of each element of one class."""
    attribute = "data-checks" if kind == "band" else "value"
    pattern = rf'class="{kind}[ "][^>]*?{attribute}="(\w+)"[^>]*?style="([^"]*)"'
    return [
        (name, [float(number) for number in re.findall(r":([\d.]+)", style)])
        for name, style in re.findall(pattern, html)
    ]


def assert_panel_is(html, expected, corner):
    """Read each check's qubits as a reader does: they are those that lie on its strip."""
    qubits = panel_parts(html, "qubit")
    read = {}
    for name, (left, top, width, height) in panel_parts(html, "band"):
        read[Check(name[0], int(name[1:]) - 1)] = corner | {
            int(number) - 1
            for number, (x, y, w, h) in qubits
            if left < x + w / 2 < left + width and top < y + h / 2 < top + height
        }
    assert read == expected
    assert_apart([box for _, box in qubits + panel_parts(html, "check")])
    for (pauli, row), support in expected.items():
        (spoken,) = re.findall(rf'aria-label="{pauli}{row + 1} acts on ([^"]*)"', html)
        assert {int(number) - 1 for number in re.findall(r"\d+", spoken)} == support


def assert_view_is(picture, expected, corner):
    """Read each check's qubits from the strip that is in line with its head."""
    owners, points = picture.places.all_spots
    backdrop = picture.look.backdrop
    for (pauli, row), support in expected.items():
        head = picture.places.checks[pauli][row]
        axis = 1 if pauli == "X" else 0
        layers = [layer for layer in backdrop if layer.name.startswith(f"{pauli}-strips")]
        spans = [strip[:, axis] for layer in layers for strip in layer.points]
        (span,) = [span for span in spans if span.min() < head[axis] < span.max()]
        on_strip = (span.min() < points[:, axis]) & (points[:, axis] < span.max())
        assert set(owners[on_strip].tolist()) | corner == support
        (names,) = [layer for layer in backdrop if layer.name == f"{pauli}-names"]
        name = names.points[names.text.index(f"{pauli}{row + 1}")]
        assert name[axis] == head[axis]
        assert picture.pick(name, 1e-3) == picture.pick(head, 1e-3) == Check(pauli, row)
    assert [picture.pick(point, 1e-3) for point in points] == owners.tolist()
    diameter = picture.places.typical_diameter
    assert_apart([(x, y, diameter, diameter) for x, y in points])


def assert_grid_is(study, state, expected):
    qubit = state.selection.qubit
    corner = set() if qubit is None else {qubit}
    assert_model_is(check_grid.grid_of(study.code, qubit, state.selection.check), expected, corner)
    assert_panel_is(selection.html(study, state, labelling=False), expected, corner)
    assert_view_is(VIEWS["checks"].picture(study, state), expected, corner)


def assert_grids_of(recipe):
    """Check the first, a middle and the last qubit of each block, and a pair of checks."""
    study = study_of(recipe)
    code = study.code
    left = code.in_block("left")
    right = code.in_block("right")
    for in_block in (left, right, ~(left | right)):
        members = np.flatnonzero(in_block).tolist()
        for qubit in {*members[:1], *members[len(members) // 2 :][:1], *members[-1:]}:
            expected = dense_supports(code, qubit)
            assert_grid_is(study, State(recipe).changed(qubit=qubit), expected)
    supports = dense_supports(code, 0)
    first, *_, last = supports
    for chosen in ((first,), (last,), (first, last)):
        expected = {check: supports[check] for check in chosen}
        assert_grid_is(study, State(recipe).changed(check=chosen), expected)


@pytest.mark.parametrize("recipe", QUICK)
def test_the_grid_equals_the_matrices(recipe):
    assert_grids_of(Recipe.parse(recipe))


@pytest.mark.long
@pytest.mark.parametrize("recipe", [*catalogue.BY_RECIPE, *map(Recipe.parse, UNLISTED)], ids=str)
def test_the_grid_equals_the_matrices_in_the_catalogue_and_beyond(recipe):
    assert_grids_of(recipe)


def test_a_qubit_in_checks_of_one_type_or_of_none():
    code = core.CSSCode(np.array([[1, 1, 1, 0, 0]]), np.array([[0, 1, 1, 1, 0]]))
    for qubit in range(5):
        grid = check_grid.grid_of(code, qubit)
        assert_model_is(grid, dense_supports(code, qubit), {qubit})
        layout = check_layout.lay_out(grid, 1, 6)
        assert_apart([slot.box for slot in layout.slots] + [band.head for band in layout.bands])


def test_a_chosen_check_that_misses_the_qubit_has_the_grid_to_itself():
    code = study_of(Recipe.parse("cycle l=5 m=4")).code
    grid = check_grid.grid_of(code, 9, (Check("Z", 0),))
    assert_model_is(grid, {Check("Z", 0): {0, 4, 20, 21}}, set())


def test_many_heavy_checks_are_all_reached_and_what_is_left_out_is_counted():
    halves = np.random.default_rng(1).integers(0, 2, (40, 150))
    halves[:, 0] = 1
    checks = np.hstack([halves, halves])
    study = SimpleNamespace(code=core.CSSCode(checks, checks), product=None, get=lambda _: None)
    state = State(Recipe.parse("cycle l=5 m=4")).changed(qubit=0)
    reached = set()
    for _ in range(80):
        state = check_grid.stepped(study, state, 1)
        reached.update(state.selection.check)
    assert reached == set(dense_supports(study.code, 0))

    grid = check_grid.grid_of(study.code, 0, (Check("X", 20),))
    assert [line.check.row for line in grid.rows] == list(range(16, 32))
    assert grid.checks_left_out == 48
    layout = check_layout.lay_out(grid, 1, 6)
    assert len(layout.slots) <= check_layout.MAX_QUBITS_DRAWN + 1
    assert_apart([slot.box for slot in layout.slots] + [band.head for band in layout.bands])
    cell = [slot for slot in layout.slots if slot.checks == (Check("X", 20), Check("Z", 0))]
    assert len(cell[:-1]) + int(cell[-1].text) == checks[20] @ checks[0] - 1
