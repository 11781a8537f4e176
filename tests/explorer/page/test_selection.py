"""A clicked qubit's cards, a pair of checks, an orbit, and one half of a logical qubit."""

import re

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


def test_each_check_on_a_qubit_has_a_card_and_a_hub_of_its_own(page):
    page.open(f"{EXAMPLE_2}&qubit=17")
    code = page.session.study.code
    expected = {
        f"{pauli}{row + 1}": set(np.flatnonzero(matrix[row]) + 1)
        for pauli, matrix in (("X", code.hx.toarray()), ("Z", code.hz.toarray()))
        for row in np.flatnonzero(matrix[:, 16])
    }
    cards = re.findall(r'value="([XZ]\d+)"(.*?)</svg>', page.regions["selection"], re.S)
    assert {n: set(map(int, re.findall(r">(\d+)</text>", svg))) for n, svg in cards} == expected
    for pane in (0, 1):
        layers = lit(page, pane)
        hubs = layer(layers, "check-letters")
        assert hubs.text == list("abcdef")
        assert len(np.unique(hubs.points.round(3), axis=0)) == 6
        assert set(layer(layers, "callouts").ids + 1) == set.union(*expected.values())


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
