"""Errors and decoding, by real clicks."""

import pytest
from playwright.sync_api import expect


@pytest.mark.long
def test_an_error_is_drawn_decoded_and_watched(tab):
    tab.open("family=cycle&l=5&m=4&view=lattice,errors").press("Apply X")
    tab.press("Error tools")
    tab.wait_for(mode="x", bench="errors")
    for qubit in (9, 10, 26):
        tab.click_qubit(0, qubit)
    tab.wait_for(x="9,10,26")
    tab.press("Decode")
    verdict = tab.find(".verdict")
    expect(verdict).to_contain_text("what is left is X check 10")
    tab.press("Break it")
    expect(verdict).to_contain_text("A logical error")
    tab.press("Stump it")
    expect(verdict).to_contain_text("Round 1: stuck")
    assert len([label for label in tab.drawn(0, "labels") if label["text"]]) == 4
    tab.press("Watch it think")
    expect(verdict).to_contain_text("Round 3")
    tab.press("Pause")
    expect(tab.find(".watch")).to_have_text("Watch it think")
    paused = int(tab.words["round"])
    tab.press("The round before")
    tab.wait_for(round=paused - 1)
    filled = (
        "Bokeh.documents[0].get_model_by_name('chart1')?.renderers[3].data_source.data.x.length > 6"
    )
    longer = tab.find("[data-action=simulate]:not([value=stop])")
    for _ in range(600):  # on a busy machine the first seconds of sampling may bring few points
        if tab.page.evaluate(filled):
            break
        longer.evaluate_all("buttons => buttons[0]?.click()")
        tab.page.wait_for_timeout(200)
    assert tab.page.evaluate(filled)
