"""The picture that a code opens on: cubes, tori whose checks are whole, and the choice of views."""

import numpy as np
import pytest

from core.recipes.recipe import Recipe
from explorer.analysis import catalogue
from explorer.analysis.study import study_of
from explorer.model.state import State
from explorer.model.targets import Check
from explorer.views import registry

LATTICE = registry.VIEWS["lattice"]
HAAH = "product group=8x8x8 a=1+x+y+z b=1+x*y+x*z+y*z"
GROSS = "bicycle l=12 m=6 a=x^3+y+y^2 b=y^3+x+x^2"
TALL = "bicycle l=20 m=3 twist=1 a=1+x+x^3 b=1+y+x^2"


def opened(text):
    recipe = Recipe.parse(text)
    return study_of(recipe), State(recipe)


def layer(layers, name):
    return next(layer for layer in layers if layer.name == name)


def support(code, pauli, row):
    return set(np.flatnonzero(code.checks(pauli)[[row]].toarray()).tolist())


@pytest.mark.parametrize(
    "text",
    [
        HAAH,
        "product group=2x2x2 a=1+x+y+z b=1+x*y+x*z+y*z",
        "product group=4x5x3 a=1+x^2+y*z b=1+x*y^2+z",
        "product group=9x3x7 a=x^-2+x^2*z^3+y b=z+x",
        "product group=3x3x3 a=1+x b=1+y",
    ],
)
def test_the_boxes_hold_the_checks_on_the_selected_qubit(text):
    study, state = opened(text)
    code = study.code
    for qubit in (0, code.n // 3, code.n - 1):
        picture = LATTICE.picture(study, state.changed(qubit=qubit))
        assert np.isfinite(picture.qubits).all()
        for pauli in "XZ":
            (title,) = layer(picture.base + picture.titles, f"{pauli}-box-title").text
            expected = support(code, pauli, int(title.removeprefix(f"Check {pauli}")) - 1)
            numbers = layer(picture.base, f"{pauli}-box-numbers")
            written = [int(number) - 1 for number in numbers.text]
            assert qubit in expected
            assert sorted(written) == sorted(expected)
            assert [picture.pick(point, 0.002) for point in numbers.points] == written


@pytest.mark.parametrize("change", [{"logical": 0}, {"x": (3,)}, {"mode": "z"}])
def test_the_cubes_make_way_for_an_operator_until_a_qubit_is_selected(change):
    study, state = opened(HAAH)
    with_operator = state.changed(**change)
    assert LATTICE.key(study, with_operator) != LATTICE.key(study, state)
    for shown, has_cubes in [(with_operator, False), (with_operator.changed(qubit=5), True)]:
        names = {layer.name for layer in LATTICE.picture(study, shown).base}
        assert ("X-box" in names) == has_cubes


@pytest.mark.parametrize("view", ["graph", "before"])
def test_a_picture_of_the_code_before_balancing_says_that_its_numbers_differ(view):
    picture = registry.VIEWS[view].picture(*opened("cycle l=3 m=2 balance=repetition:2"))
    assert picture.code.n == 12
    assert "numbers here are those of the code before balancing" in picture.caption


def test_haahs_checks_are_cubes_that_follow_the_chosen_check():
    study, state = opened(HAAH)
    picture = LATTICE.picture(study, state.changed(check=(Check("Z", 511),)))
    written = {int(number) - 1 for number in layer(picture.base, "Z-box-numbers").text}
    assert written == support(study.code, "Z", 511)
    for pauli in "XZ":
        assert len(layer(picture.base, f"{pauli}-box").points) == 12
        assert len(layer(picture.base, f"{pauli}-box-others").points) == 8
        assert list(layer(picture.base, f"{pauli}-sides").text) == ["x", "y", "z"]


@pytest.mark.parametrize(
    "text",
    [
        GROSS,
        TALL,
        "bicycle l=6 m=10 twist=4 a=1+x+x^-2*y b=1+y+x*y^2",
        "bicycle l=3 m=7 a=1+x*y^3 b=y+y^2+y^4",
        "bicycle l=2 m=2 twist=1 a=1+x+y b=x",
        "product 'group=<x,y | x^24, x^3*y^-3, x*y*x^-1*y^-1>' a=1+x+x^5 b=1+y+y^11",
    ],
)
def test_every_check_on_a_torus_is_drawn_whole_and_nothing_else_moves(text):
    study, state = opened(text)
    code = study.code
    at_rest = LATTICE.picture(study, state)
    torus = np.ptp(at_rest.qubits, axis=0)
    assert (np.ptp(np.reshape(at_rest.bounds, (2, 2)), axis=0) <= torus + 1.5).all()
    for pauli in "XZ":
        for row in range(code.n // 2):
            expected = support(code, pauli, row)
            chosen = state.changed(qubit=min(expected), check=(Check(pauli, row),))
            picture = LATTICE.picture(study, chosen)
            arms = picture.places.checks[pauli][row] + picture.painter.arms[pauli]
            low, high = np.reshape(picture.bounds, (2, 2))
            assert ((arms > low) & (arms < high)).all()
            assert np.abs(arms[:, -1] - at_rest.qubits[min(expected)]).sum(axis=1).min() < 1e-5
            assert {picture.pick(tip, 0.02) for tip in arms[:, -1]} == expected
            marks = picture.places.spots_of(np.array(sorted(expected))).points
            for point in [*arms[:, -1], at_rest.qubits[min(expected)]]:
                assert np.abs(marks - point).sum(axis=1).min() < 1e-5
            assert picture.base is at_rest.base


@pytest.mark.parametrize("text", [GROSS, TALL])
def test_a_click_moves_the_picture_only_if_none_of_the_qubit_s_checks_fits_in_it(text):
    study, state = opened(text)
    code = study.code
    at_rest = LATTICE.picture(study, state).bounds
    for qubit in range(0, code.n, 5):
        clicked = state.changed(qubit=qubit)
        checks = [Check(pauli, row) for pauli in "XZ" for row in code.checks_on(pauli, qubit)]
        bounds = {LATTICE.picture(study, clicked.changed(check=(one,))).bounds for one in checks}
        assert len(bounds - {at_rest}) <= 1
        assert (LATTICE.picture(study, clicked).bounds == at_rest) == (at_rest in bounds)


@pytest.mark.parametrize(("text", "step_of_x"), [(GROSS, 6), (TALL, 3)])
def test_a_long_torus_lies_along_the_screen_as_its_caption_says(text, step_of_x):
    picture = LATTICE.picture(*opened(text))
    left, bottom, right, top = picture.bounds
    assert right - left > top - bottom
    assert "x a step to the right" in picture.caption
    hubs = picture.places.checks["X"]
    assert (hubs[step_of_x] - hubs[0]).tolist() == [1, 0]


@pytest.mark.parametrize(
    ("text", "names", "on_a_phone"),
    [
        ("cycle l=5 m=4", ("graph", "lattice"), "lattice"),
        ("cycle l=11 m=3", ("lattice",), "lattice"),
        ("cycle l=20 m=3", ("lattice",), "lattice"),
        ("lps p=3 q=5", ("graph", "lattice"), "graph"),
        ("lps p=3 q=7", ("graph", "checks"), "graph"),
        ("cycle l=3 m=2 balance=repetition:2", ("before", "lattice"), "lattice"),
        (GROSS, ("lattice",), "lattice"),
        (TALL, ("lattice",), "lattice"),
        ("bicycle l=6 m=6 a=x^3+y+y^2 b=y^3+x+x^2", ("lattice", "checks"), "lattice"),
        (HAAH, ("lattice", "checks"), "lattice"),
        ("product l=7 a=1+x b=1+x^3", ("graph", "checks"), "graph"),
        ("product l=24 a=1+x^2+x^8+x^15 b=1+x^2+x^12+x^17", ("lattice", "checks"), "checks"),
    ],
)
def test_a_code_opens_on_the_views_that_suit_it(text, names, on_a_phone):
    study, state = opened(text)
    assert registry.open_names(study, state) == names
    assert names[1 if registry.second_pane_leads(study, state) else 0] == on_a_phone


def test_no_first_click_edits_a_code_of_the_catalogue():
    for entry in catalogue.ENTRIES.values():
        if entry.recipe.family in ("bicycle", "product"):
            assert "terms" not in registry.open_names(study_of(entry.recipe), State(entry.recipe))


def test_a_check_that_is_not_selected_keeps_its_place_and_wraps_round():
    study, state = opened(GROSS)
    picture = LATTICE.picture(study, state.changed(qubit=29))
    at_rest = LATTICE.picture(study, state)
    hubs = at_rest.places.checks["X"]
    assert np.array_equal(picture.places.checks["X"], hubs)
    for row in range(0, 72, 5):
        (arms,) = at_rest.painter.check_layers(at_rest.places, "X", [row], hubs[[row]])
        for qubit in support(study.code, "X", row):
            assert np.abs(arms.points[:, 1] - at_rest.qubits[qubit]).sum(axis=1).min() < 1e-6
