"""The workbench, the tour and comparisons, by real clicks."""

import csv
import io
import re

import pytest
import zxingcpp
from PIL import Image
from playwright.sync_api import expect


def verdict(tab, weight, words):
    expect(tab.find(".verdict")).to_have_text(re.compile(f"Weight {weight}\\s*\\d.*{words}", re.S))


def test_dressing_figure_1_from_20_to_8_and_then_to_5(tab):
    tab.open().press("block")
    tab.wait_for(form="block")
    tab.find("[data-action=start][name=Z]").click()
    verdict(tab, 20, "logical operator: Z on logical qubit 1")
    for face, weight in zip(
        (1, 2, 3, 4, 13, 14, 15, 16), (20, 18, 16, 14, 14, 12, 10, 8), strict=True
    ):
        before = tab.words["z"]
        tab.click_check(1, "Z", face)
        tab.page.wait_for_function("z => !location.search.includes(`z=${z}&`)", arg=before)
        verdict(tab, weight, "logical operator: Z on logical qubit 1")
    tab.wait_for(z="9-12,21,25,33,37")
    tab.find("[data-action=times-logical][name=Z][value='1']").click()
    verdict(tab, 5, "Z on logical qubits 1 and 2")


@pytest.mark.long
def test_shorten_plays_to_a_lightest_form_and_is_undone_in_one_step(tab):
    tab.open("family=cycle&l=5&m=4&z=1-20").press("Shorten")
    expect(tab.find(".verdict")).to_contain_text("of 8.")
    expect(tab.find(".verdict")).to_contain_text("No form is lighter: proven")
    verdict(tab, 8, "logical")
    tab.press("Undo (Ctrl+Z)")
    tab.wait_for(z="1-20")
    tab.page.keyboard.press("Control+y")
    tab.wait_for(z="9-12,21,25,33,37")


def test_back_forward_and_share(tab):
    tab.open("family=cycle&l=5&m=4").press("Apply X")
    tab.wait_for(mode="x")
    tab.click_qubit(1, 4)
    verdict(tab, 1, "Detected by Z checks 4 and 20")
    tab.press("Example 1")
    tab.wait_for(l=3)
    tab.page.go_back()
    verdict(tab, 1, "Detected by Z checks 4 and 20")
    tab.page.go_forward()
    expect(tab.find(".parameters")).to_have_text("[[12, 2, 3]]")
    tab.press("Share")
    expect(tab.find("dialog .copy")).to_have_text("Copied")
    assert tab.page.evaluate("navigator.clipboard.readText()") == tab.page.url
    expect(tab.find("dialog .fault")).to_contain_text("Only this machine")
    assert tab.find(".qr").bounding_box()["height"] > 0.75 * 768
    screen = Image.open(io.BytesIO(tab.page.screenshot())).reduce(4)  # as from the back of a hall
    assert [code.text for code in zxingcpp.read_barcodes(screen)] == [tab.page.url]


@pytest.mark.long
def test_a_clicker_never_throws_away_the_lecturers_picture(tab):
    tab.open("family=lps&p=3&q=5&qubit=7&view=lattice")
    small = max(label["size"] for label in tab.drawn(0) if label["size"])
    tab.press("Present")
    tab.wait_for(present=1)
    expect(tab.page.get_by_label("Family")).to_be_hidden()
    assert max(mark["size"] for mark in tab.drawn(0)) > small
    for key in ("PageDown", "ArrowRight", "x"):
        tab.page.keyboard.press(key)
    tab.wait_for(mode="x", family="lps", tour=None)

    tab.open("tour=skew&present=1").click_qubit(0, 29)
    tab.wait_for(z="9-12,29")
    tab.page.keyboard.press("PageDown")
    tab.wait_for(tour="recap-product", present=1)
    slider = tab.find(".control-l [role=slider]")
    expect(slider).to_be_in_viewport()
    assert (
        tab.find(".control-l .bk-slider-title").evaluate(
            "e => parseFloat(getComputedStyle(e).fontSize)"
        )
        > 16
    )
    slider.click()
    tab.page.keyboard.press("PageUp")
    tab.wait_for(tour="skew", z="9-12,29")


@pytest.mark.long
def test_the_students_place_survives_a_detour_and_a_reload(tab):
    tab.open("tour=commute").page.get_by_text("The edge one turn back from edge 9").click()
    tab.wait_for(answer=3, check="X3,Z1")
    tab.page.get_by_text("edge 9", exact=True).first.hover()
    tab.page.wait_for_function(
        "Bokeh.documents[0].get_model_by_name('pane0-overlay-marks').get_length() < 4"
    )
    tab.press("All controls")
    tab.press("Example 2")
    tab.wait_for(family="lps", tour=None)
    tab.press("Back to the tour")
    tab.wait_for(tour="commute", answer=3)
    tab.open().press("Continue the tour →")
    tab.wait_for(tour="commute")


@pytest.mark.long
def test_a_sweep_is_charted_and_a_point_opens_its_code(tab):
    tab.open("family=cycle&l=5&m=6").press("Compare")
    tab.page.get_by_label("Sweep", exact=True).select_option("l")
    expect(tab.find(".footer tr")).to_have_count(13)
    _, data = tab.download("CSV")
    rows = list(csv.reader(io.StringIO(data.decode())))
    assert rows[-1] == ["cycle l=13 m=6", "156", "2", "7", "7", "98"]

    where = """() => {
      const whole = plot => plot.renderers.some(r => r.data_source.get_length() === 11);
      const view = [...Bokeh.index.all_views()].find(v => v.model.name === "chart1");
      if (!view?.frame?.bbox.width || !whole(view.model)) return null;
      const box = view.canvas_view.events_el.getBoundingClientRect();
      return [box.x + view.frame.x_scale.compute(36), box.y + view.frame.y_scale.compute(18)];
    }"""
    tab.page.wait_for_function(where)
    tab.settle()
    tab.page.mouse.click(*tab.page.evaluate(where))
    tab.wait_for(l=3)
