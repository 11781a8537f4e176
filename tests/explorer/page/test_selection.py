"""Moving about a qubit's grid, a pair of checks, an orbit, and one half of a logical qubit."""

import numpy as np
import pytest

from explorer.scenes.compose import scene_for
from explorer.scenes.highlight import highlight
from tests.headless import layer

EXAMPLE_2 = "family=lps&p=3&q=5"


def lit(page, pane=0):
    study = page.session.study
    shown = highlight(study, page.session.state, study.get)
    return scene_for(study, page.picture(pane), shown).selection


def spelled(numbers):
    return f"{', '.join(map(str, numbers[:-1]))} and {numbers[-1]}"


def test_stepping_goes_round_a_qubit_s_checks_and_names_the_qubits_of_each(page):
    page.open(f"{EXAMPLE_2}&qubit=17")
    code = page.session.study.code
    sentences = [
        f"{pauli}{row + 1} › acts on qubits {spelled(np.flatnonzero(matrix[row]) + 1)}."
        for pauli, matrix in (("Z", code.hz.toarray()), ("X", code.hx.toarray()))
        for row in np.flatnonzero(matrix[:, 16])
    ]
    sentences = [*sentences[1:], sentences[0]]  # vertex 17 starts from its own check, Z17
    for sentence in [*sentences, sentences[0]]:
        assert sentence in page.text("bench")
        name = sentence.split()[0]
        assert f'in-view" data-action="check" value="{name}"' in page.regions["selection"]
        page.send("step-check", value="next")
    page.send("step-check", value="previous")
    page.send("step-check", value="previous")
    assert sentences[-1] in page.text("bench")
    assert "qubit=17" in page.query


def test_with_no_qubit_stepping_goes_round_the_checks_of_one_type(page):
    page.open("l=5&m=4&check=X20")
    page.send("step-check", value="next")
    assert page.query.endswith("check=X1")


def test_pointing_changes_the_verdict_but_not_the_link(page):
    page.open(f"{EXAMPLE_2}&qubit=17")
    page.send("point", value="X52,Z17")
    assert "They share qubits 17 and 172." in page.text("bench")
    assert "check" not in page.query
    page.send("point", value="X1")  # which is not in this grid
    assert "Z17 › acts on" in page.text("bench")


def test_the_check_in_view_is_named_beside_an_operator_s_verdict(page):
    page.open("l=5&m=4&qubit=1&z=3")
    assert "Detected by" in page.text("bench")
    assert "Z1 › acts on qubits 1, 5, 21 and 22." in page.text("bench")


def test_a_head_in_the_checks_view_chooses_its_check_or_multiplies_by_it(page):
    page.open("l=5&m=4&view=checks")
    page.send("tap", pane=0, at=[*page.picture(0).places.checks["Z"][0], 1e-3])
    assert page.query.endswith("qubit=1&check=Z1")
    page.send("set", name="mode", value="multiply")
    page.send("tap", pane=0, at=[*page.picture(0).places.checks["Z"][0], 1e-3])
    assert page.session.state.workbench.z == (0, 4, 20, 21)


def test_an_x_check_and_a_z_check_show_why_they_commute(page):
    page.open("l=5&m=4&qubit=1")
    page.send("check", value="Z1")
    page.send("check", value="X1")
    assert "check=X1,Z1" in page.query
    code = page.session.study.code
    first, second = np.flatnonzero(code.hx.toarray()[0] & code.hz.toarray()[0]) + 1
    assert f"{first} and {second}" in page.text("selection")
    assert "commute" in page.text("selection")


def test_an_orbit_s_label_lights_it_in_both_panes(page):
    page.open(EXAMPLE_2)
    page.send(
        "tap", pane=0, at=[*layer(page.picture(0).look.backdrop, "orbit-numbers").points[2], 1e-3]
    )
    assert "orbit=3" in page.query
    for pane in (0, 1):
        assert (layer(lit(page, pane), "orbit-rings").ids + 1).tolist() == [11, 12, 13, 14, 15]


def test_an_edge_has_a_mark_only_when_it_is_lit(page):
    page.open(f"{EXAMPLE_2}&qubit=200")
    assert len(layer(page.picture(0).base, "right-qubits").points) == 0
    assert layer(lit(page), "selected-qubit").ids.tolist() == [199]


@pytest.mark.parametrize(("part", "bands"), [("", "XZ"), ("x", "X"), ("z", "Z")])
def test_a_logical_x_or_z_can_be_shown_alone(page, part, bands):
    page.open("l=5&m=4&logical=1")
    page.send("set", name="part", value=part)
    assert "".join(each.name[0] for each in lit(page) if each.name.endswith("-band")) == bands
