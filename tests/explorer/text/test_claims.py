"""What the page says is true."""

import re

import numpy as np
import pytest

import core
from core.recipes.building import resolve
from core.recipes.recipe import Recipe
from explorer.analysis import forms
from explorer.analysis.study import PENDING, study_of
from explorer.lessons import gallery
from explorer.model.state import State
from explorer.text import notes
from explorer.views.registry import VIEWS
from tests import oracles
from tests.oracles import dense


def test_shorten_does_not_call_a_heavier_form_proven(page):
    page.open("family=cycle&l=3&m=2&x=2,4,11,12&z=5-7,9")
    page.send("shorten")
    assert re.search("Weight 4 .* No form is lighter: proven", page.text("bench"))
    page.open("family=cycle&l=5&m=4&x=4,8,12,16,20&z=9-12,21,25,33,37")
    page.send("shorten")
    assert re.search("Weight 12 .* The lightest form found; none is below 8", page.text("bench"))


@pytest.mark.parametrize("seed", range(40))
def test_shortening_never_lengthens_and_its_bound_holds_for_both_parts_together(seed):
    study, random = study_of(Recipe.parse("cycle l=3 m=2")), np.random.default_rng(seed)
    code, parts = study.code, []
    for other in (code.hz, code.hx):
        closed = oracles.null_space(dense(other)) if seed % 4 else np.eye(12, dtype=int)
        parts.append(random.integers(2, size=len(closed)) @ closed % 2)
    x, z = (tuple(np.flatnonzero(part).tolist()) for part in parts)
    xs, zs = (
        oracles.span(dense(h)) ^ oracles.packed(p)
        for h, p in zip((code.hx, code.hz), parts, strict=True)
    )
    plan = forms.shortening(study, x, z)
    for pauli, row in plan.checks:
        parts[pauli == "Z"] ^= dense(code.checks(pauli))[row]
    assert plan.least <= np.bitwise_count(xs[:, None] | zs).min() <= plan.weight <= len({*x, *z})
    assert plan.weight == np.count_nonzero(parts[0] | parts[1])


def test_a_hint_counts_a_qubit_with_both_x_and_z_once():
    study = study_of(Recipe.parse("cycle l=5 m=4"))
    face = (0, 4, 20, 21)
    assert forms.hints(study, (), face, lambda *_: PENDING)["Z"] == (0,)
    assert forms.hints(study, face, face, lambda *_: PENDING)["Z"] == ()


def theorem(recipe):
    study = study_of(Recipe.parse(recipe))
    (table,) = VIEWS["expansion"].tables(study, study.get)
    return table.title, {str(row.cells[0]): row.cells[1:] for row in table.rows}


def test_theorem_1_is_about_the_right_block_of_an_lps_code():
    title, rows = theorem("lps p=3 q=7")
    assert title == "Theorem 1, for the right block"
    assert rows["bare d_Z ∝ l"] == ("l = 7", "7")
    assert rows["bare d_X ≥ γ·columns"][1] == "6"
    assert rows["k ≥ |rows − columns|/l"] == ("48", "50")


def test_theorem_1_on_figure_1():
    # Up to 12 of the 20 vertices or edges leave at least 2 ends: α = 12/20 and β = 2/12.
    gamma = (12 / 20) * (2 / 12) / (2 + 2 / 12)
    _, rows = theorem("cycle l=5 m=4")
    assert rows["α, β"][0] == "0.6, 0.17"
    assert rows["bare d_Z ≥ γ·rows"] == (f"{20 * gamma:.3g}", "8")
    assert rows["dressed d_Z ≥ γ·rows"] == (f"{20 * gamma:.3g}", "5")
    assert rows["bare d_X ∝ l"] == rows["dressed d_X ∝ l"] == ("l = 5", "5")


def test_theorem_1_says_that_it_is_about_the_code_before_balancing():
    title, rows = theorem("cycle l=5 m=2 balance=hamming:3")
    assert title == "Theorem 1, for the left block, before balancing"
    assert rows["k ≥ |rows − columns|/l"] == ("0", "2")
    assert rows["bare d_X ∝ l"] == ("l = 5", "5")
    assert rows["dressed d_X ∝ l"] == ("l = 5", "3")


@pytest.mark.parametrize("recipe", ["cycle l=4 m=3", "cycle l=5 m=4 f=1+x^2"])
def test_theorem_1_claims_no_distance_outside_its_conditions(recipe):
    assert not [name for name in theorem(recipe)[1] if "d_" in name]


@pytest.mark.parametrize("seed", range(12))
def test_the_theorem_s_bound_is_below_the_dressed_distance_by_brute_force(seed):
    i, r, c = oracles.random_symmetric(np.random.default_rng(seed), 3, 3, 2, density=0.4)
    recipe = resolve("matrix", {"i": i, "r": r, "c": c})
    code = recipe.build()
    # The gauge Zs are among the orbits of the right block, and the other orbits are stabilizers.
    orbits = [oracles.vector(orbit + len(i), code.n) for orbit in code.matrix.column_orbits]
    dressed = oracles.least_weight(
        oracles.null_space(dense(code.hx)), np.vstack([dense(code.hz), *orbits])
    )
    bound, true = theorem(str(recipe))[1]["dressed d_Z ≥ γ·rows"]
    assert float(bound) <= dressed == int(true)


def test_a_spectrum_out_of_reach_says_so(page):
    page.open("family=cycle&l=3&m=3001&view=spectrum")
    assert "too large" in page.text("notice0")
    assert "Ramanujan bound too large" in page.text("tables")


def test_a_chart_that_fails_says_so_and_does_not_wait(page, monkeypatch):
    monkeypatch.setattr("explorer.renderers.screen_chart.figure_of", lambda *_: 1 / 0)
    page.open("family=cycle&l=3&m=2&view=spectrum")
    assert "ZeroDivisionError" in page.text("notice0")


def test_separate_blocks_are_named(page):
    page.open("family=css&hx=1111000000;0000111111;1111111111&hz=1111000000;0000111111")
    assert "each a code of its own: qubits 1–4; qubits 5–10" in page.text("tables")
    page.open("family=cycle&l=5&m=4")
    assert "separate" not in page.text("tables")


def test_the_note_on_example_1_counts_four_checks():
    state = State(Recipe.parse("cycle l=3 m=2"))
    assert "violates four X checks" in notes.notes(study_of(state.recipe))[0].text


@pytest.mark.parametrize(
    "recipe",
    [
        recipe
        for recipe in gallery.EXAMPLES.values()
        if re.search("local=|balance=", str(recipe)) and not recipe.get("keep")
    ],
    ids=str,
)
def test_each_step_of_an_example_raises_the_distance(recipe):
    unbalanced = recipe.changed(balance="", boost="")
    stages = dict.fromkeys([unbalanced.changed(local=""), unbalanced, recipe])
    found = [core.distance(stage.build(), seconds=600).least.lower for stage in stages]
    assert found == sorted(set(found))
