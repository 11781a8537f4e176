"""A tool appears when it applies, and operators and first errors are light enough to read."""

import re

import numpy as np
import pytest

from core.distance import witness_images
from explorer.analysis import forms
from explorer.analysis.study import PENDING, study_of
from explorer.lessons.gallery import EXAMPLES
from explorer.model import link
from explorer.model.state import State
from tests import oracles

EXAMPLE_2 = "family=lps&p=3&q=5"


def actions_in(page, region):
    return {control.action for control in page.controls(region)}


def test_at_rest_no_tool_is_disabled_and_each_appears_when_it_applies(page):
    page.open(EXAMPLE_2)
    page.session.undo.past.clear()
    page.send("dismiss")
    assert "disabled" not in page.regions["bench"] + page.regions["logicals"]
    assert actions_in(page, "bench") == {"set"}
    assert len(page.controls("logicals")) == 1
    page.send("set", name="qubit", value="17")
    assert actions_in(page, "bench") == {"set", "turn", "clear", "undo", "step-check"}
    page.open(f"{EXAMPLE_2}&x=1")
    assert {"shorten", "orbit-sum"} <= actions_in(page, "bench")
    assert "times-logical" in actions_in(page, "logicals")


@pytest.mark.parametrize(
    ("words", "stage"),
    [("", ""), ("&keep=right", "Subsystem"), ("&local=1100;0011", "Local code")],
)
def test_the_stages_are_shown_only_if_there_are_some(page, words, stage):
    page.open(EXAMPLE_2 + words)
    assert stage in page.text("banner")
    assert bool(page.text("banner")) == bool(stage)


def test_a_heavy_form_is_never_shown_while_a_light_one_is_sought():
    study = study_of(EXAMPLES["Two-gross code"])
    state = State(study.recipe).changed(logical=0)
    assert len(forms.logical_operators(study, 0, "block", study.get)["X"]) == 56
    assert "X" not in forms.shown_operators(study, state, lambda *_: PENDING)

    def first_stage_only(fact, *arguments):
        return PENDING if fact is forms.lightest else study.get(fact, *arguments)

    first = forms.logical_operator(study, 0, "X", "lightest", first_stage_only)
    assert first.least == 18  # the published distance
    assert 18 <= len(first.support) <= 24


def test_the_card_never_gives_a_bound_below_the_proven_distance(page):
    page.open(link.recipe_query(EXAMPLES["Two-gross code"]) + "&logical=1")
    assert "[[288, 12, 18]]" in page.text("header")
    remarks = re.findall(r"weight (\d+)(?:, least|; least is ≥ (\d+))", page.text("logicals"))
    assert len(remarks) == 2
    assert all(int(least or weight) >= 18 for weight, least in remarks)


@pytest.mark.parametrize("name", ["Gross code", "Example 2", "Radial code", "Code on A₄"])
def test_a_form_made_of_a_witnesss_images_differs_from_its_operator_by_checks(name):
    study = study_of(EXAMPLES[name])
    code = study.code
    checks = oracles.dense(code.hx)
    witness = study.get(forms.lightest, "X", tuple(code.logicals.x[[0]].indices.tolist())).witness
    image = witness_images.images(code, witness)[-1]
    # The product of the witness, an image of it and a check.
    heavy = (oracles.vector(witness, code.n) + checks[0]) % 2
    if image != witness:
        heavy = (heavy + oracles.vector(image, code.n)) % 2
    form = witness_images.form_among_images(code, "X", tuple(np.flatnonzero(heavy)), witness)
    difference = (heavy + oracles.vector(form, code.n)) % 2
    assert oracles.rank(np.vstack([checks, difference])) == oracles.rank(checks)
    assert len(form) <= 2 * len(witness)


@pytest.mark.parametrize("code", [EXAMPLE_2, "family=lps&p=3&q=7", "family=cycle&l=5&m=4"])
def test_a_first_sprinkle_makes_a_few_errors(page, code):
    page.open(f"{code}&bench=errors")
    page.send("sprinkle")
    workbench = page.session.state.workbench
    assert 1 <= len(workbench.x) + len(workbench.z) <= 10


def test_a_sprinkle_keeps_a_rate_that_was_asked_for(page):
    page.open(f"{EXAMPLE_2}&bench=errors&rate=0.1")
    page.send("sprinkle")
    assert "rate=0.1" in page.query


def test_the_logical_qubit_that_is_offered_first_is_a_light_one(page):
    """The first of Example 2's has a Z on all 120 vertices."""
    page.open(EXAMPLE_2)
    page.use(*page.controls("logicals"))
    weights = re.findall(r"weight (\d+)", page.text("legend"))
    assert len(weights) == 2
    assert all(int(weight) <= 10 for weight in weights)


def test_the_legend_names_the_right_block_once(page):
    page.open(f"{EXAMPLE_2}&view=graph,lattice")
    assert page.text("legend").count("right block") == 1


@pytest.mark.parametrize(("qubit", "check"), [(17, "Z17"), (130, "X10")])
def test_a_vertex_or_an_edge_first_shows_its_own_check(page, qubit, check):
    page.open(f"{EXAMPLE_2}&qubit={qubit}")
    assert f"check {check}" in page.text("legend")
