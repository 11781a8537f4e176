"""Looking at codes with the mouse."""

import re

import numpy as np
import pytest
from playwright.sync_api import expect

from explorer.analysis import catalogue
from explorer.renderers.palette import PALETTES
from tests import driving
from tests.sweeps import sampled


def marked(tab, pane, pauli):
    """The qubits that Bokeh has been told to fill with X's or Z's colour."""
    colour = int(PALETTES["light"].hex[pauli][1:] + "ff", 16)
    places = tab.picture(pane).qubits
    marks = [(m["x"], m["y"]) for m in tab.drawn(pane) if m["colour"] == colour]
    gaps = (np.hypot(*(places - mark).T) for mark in marks)
    return {int(gap.argmin()) + 1 for gap in gaps if gap.min() < 1e-3}  # the rest are checks


def value(tab, quantity):
    return tab.find(f'[data-quantity="{quantity}"] > :last-child')


def test_it_opens_on_figure_1_with_both_bands(tab):
    tab.open()
    expect(tab.find(".parameters")).to_have_text("[[40, 2, 5]]")
    for pane in (0, 1):
        assert marked(tab, pane, "X") == {4, 8, 12, 16, 20}
        assert marked(tab, pane, "Z") == {9, 10, 11, 12, 21, 25, 33, 37}
    expect(tab.region("logicals")).to_contain_text("overlap on 1 qubit: 12")
    expect(tab.region("bench")).to_contain_text("Click a qubit")
    expect(value(tab, "girth")).to_have_text("20")
    assert all(row.get_attribute("title") for row in tab.find(".pair").all())
    assert tab.page.evaluate("document.documentElement.scrollHeight <= innerHeight")
    expect(tab.region("banner")).to_contain_text("Leitch and Kay")
    assert sum(tab.box(i)["width"] * tab.box(i)["height"] for i in (0, 1)) > 1366 * 768 / 2
    tab.page.wait_for_function("[...document.fonts].some(f => f.family.includes('Explorer Math'))")


def test_a_click_shows_the_checks_in_both_panes(tab):
    tab.open().click_qubit(0, 1)
    tab.wait_for(qubit=1)
    expect(
        tab.find(".check-grid").get_by_label("Z1 acts on qubits 1, 5, 21 and 22")
    ).to_be_visible()
    numbers = [
        {row["text"] for row in tab.drawn(pane, "labels") if (row["text"] or "").isdigit()}
        for pane in (0, 1)
    ]
    assert numbers[0] == set(map(str, (1, 5, 21, 22)))  # the graph has room for one check
    assert numbers[1] == set(map(str, (1, 5, 21, 22, 17, 37, 38, 20, 2)))

    tab.find("button.check[value=Z1]").click()
    tab.wait_for(check="Z1")
    assert (marked(tab, 1, "Z"), marked(tab, 1, "X")) == ({1, 5, 21, 22}, set())

    box = tab.box(1)
    tab.page.mouse.click(box["x"] + 8, box["y"] + 8)
    tab.wait_for(qubit=None, check=None)
    assert tab.drawn(0) == []

    tab.click_check(1, "X", 7)
    tab.wait_for(check="X7")
    tab.find("input[name=qubit]").fill("33")
    tab.page.keyboard.press("Enter")
    tab.wait_for(qubit=33, check=None)


def test_a_vertex_and_an_edge_of_the_cayley_graph(tab):
    tab.open().press("Example 2")
    tab.wait_for(family="lps")
    expect(tab.find(".parameters")).to_have_text("[[360, 26, 5]]")
    tab.click_qubit(0, 2)
    expect(tab.region("selection")).to_contain_text("[1 1; 0 1]")

    tab.page.get_by_label("Layout").select_option("shells")
    tab.wait_for(layout="shells")
    picture = tab.picture(0)
    tab.click_at(
        0, picture.places.edges[picture.places.edge_qubits == 120][0].T @ [0.25, 0.75]
    )  # on the line
    tab.wait_for(qubit=121)
    expect(tab.region("selection")).to_contain_text("right: edge 1")

    tab.page.mouse.move(*tab.pixel(0, picture.qubits[0]))
    expect(tab.find(".tooltip")).to_have_text(re.compile(r"Qubit 1.*Orbit1 .*\[1 0; 0 1\]", re.S))


def test_pan_and_zoom_survive_a_click(tab):
    tab.open()
    whole = tab.window(1)
    tab.page.mouse.move(*tab.pixel(1, tab.picture(1).qubits[8]))
    tab.page.mouse.wheel(0, -200)
    tab.page.mouse.down()
    tab.page.mouse.move(*tab.pixel(1, tab.picture(1).qubits[11]), steps=4)
    tab.page.mouse.up()
    tab.page.wait_for_function("location.search.includes('zoom=')")
    tab.settle()
    zoomed = tab.window(1)
    assert zoomed[2] - zoomed[0] < 0.8 * (whole[2] - whole[0])
    tab.click_qubit(1, 9)
    tab.wait_for(qubit=9)
    assert tab.window(1) == pytest.approx(zoomed, abs=0.01)
    tab.find("[name='1'][title='Show the whole picture']").click()
    tab.wait_for(zoom=None)
    assert tab.window(1) == pytest.approx(whole)


def test_dragging_a_slider_changes_the_code(tab):
    tab.open()
    handle = tab.find(".control-l [role=slider]").bounding_box()
    track = tab.find(".control-l .noUi-base").bounding_box()
    x, y = handle["x"] + handle["width"] / 2, handle["y"] + handle["height"] / 2
    tab.page.mouse.move(x, y)
    tab.page.mouse.down()
    tab.page.mouse.move(x + 2 * track["width"] / 22, y, steps=5)
    tab.page.mouse.up()
    tab.wait_for(l=7)
    expect(tab.find(".parameters")).to_have_text("[[56, 2, 5]]")
    assert (len(marked(tab, 1, "X")), len(marked(tab, 1, "Z"))) == (7, 10)


@pytest.mark.long
def test_a_slider_stays_under_the_pointer_while_a_qubit_is_selected(tab):
    tab.open("l=5&m=4&qubit=40")
    slider = tab.find(".control-l [role=slider]")
    top = slider.bounding_box()["y"]
    slider.press("ArrowLeft")
    tab.wait_for(l=4, qubit=32)
    expect(tab.find(".parameters")).to_have_text("[[32, 2, 4]]")
    assert slider.bounding_box()["y"] == top


def test_bad_input_is_explained_beside_its_control_and_the_code_stays(tab):
    tab.open("family=lps&p=3&q=5")
    assert "9" not in tab.find(".control-q option").all_text_contents()
    tab.press("More options")
    tab.find(".menu-local select").select_option(label="another…")
    field = tab.find(".control-local input")
    field.fill("<img src=x onerror=alert(1)>")
    field.press("Enter")
    expect(tab.find(".controls .fault")).to_contain_text("“<img src=x onerror=alert(1)>” is not")
    field.fill("hamming:3")
    field.press("Enter")
    expect(tab.find(".controls .fault")).to_contain_text("length 7, but each vertex has degree 4")
    assert 0 < tab.find(".controls .fault").bounding_box()["y"] - field.bounding_box()["y"] < 50
    expect(tab.find(".parameters")).to_have_text("[[360, 26, 5]]")

    field.fill("1100;0011")
    field.press("Enter")
    expect(tab.find(".parameters")).to_have_text("[[480, 16, 5]]")
    expect(tab.find(".controls .fault")).to_have_count(0)


@pytest.mark.parametrize(
    ("query", "cause", "parameters"),
    sampled(
        [
            ("family=lps&p=3&q=9", "9 = 3 × 3", "[[40, 2, 5]]"),
            ("family=<b>bold</b>", "“<b>bold</b>”", "[[40, 2, 5]]"),
            ("family=cycle&l=3&m=2&qubit=99&view=x", "no qubit 99", "[[12, 2, 3]]"),
        ],
        every=3,
    ),
)
def test_a_bad_link_gives_a_message_and_a_working_page(tab, query, cause, parameters):
    tab.open(query)
    expect(tab.region("message")).to_contain_text(cause)
    expect(tab.find(".parameters")).to_have_text(parameters)
    tab.click_qubit(1, 3)
    tab.wait_for(qubit=3)


@pytest.mark.long
def test_every_shelf_of_the_catalogue_and_every_family_opens(tab):
    tab.open()
    for entry in {entry.shelf: entry for entry in reversed(catalogue.ENTRIES.values())}.values():
        tab.press("Catalogue")
        tab.find(f'.entry[value="{entry.name}"]').click()
        tab.wait_for(family=entry.recipe.family, **dict(entry.recipe.words))
        assert tab.drawn(1, level="glyph")
    for title, n in (
        ("Cayley graph", 60),
        ("Quasi-cyclic", 25),
        ("Bicycle", 144),
        ("Your matrix I", 6),
        ("Your CSS code", 7),
    ):
        tab.page.get_by_label("Family").select_option(label=title)
        expect(value(tab, "n")).to_have_text(str(n))
    expect(tab.region("message")).to_be_empty()


@pytest.mark.long
def test_every_view_of_example_2_is_painted(tab):
    tab.open("family=lps&p=3&q=5").press("Compare")
    tab.wait_for(view="lattice,compare")
    menu = tab.page.get_by_label("View", exact=True).first
    for view in menu.locator("option:enabled").evaluate_all("all => all.map(o => o.value)"):
        menu.select_option(view)
        tab.wait_for(view=f"{view},compare")
        if view == "proof":
            tab.press("Show one")
        expect(tab.find(".notice:visible")).to_have_count(0)
    expect(tab.region("message")).to_be_empty()


@pytest.mark.long
def test_balancing_can_be_put_on_and_taken_off(tab):
    tab.open().press("More options")
    expect(tab.find(".control-boost")).to_have_count(0)
    for text, parameters in (
        ("repetition of 2 bits", "[[99, 2, 5]]"),
        ("nothing", "[[40, 2, 5]]"),
    ) * 2:
        tab.find(".menu-balance select").select_option(label=text)
        expect(tab.find(".parameters")).to_have_text(parameters)


@pytest.mark.long
def test_another_layout_shows_the_whole_picture_again(tab):
    tab.open("family=lps&p=3&q=5&layout=shells")
    tab.page.mouse.move(*tab.pixel(0, (0.3, 0.3)))
    for _ in range(4):
        tab.page.mouse.wheel(0, -300)
    tab.page.wait_for_function("location.search.includes('zoom=')")
    tab.page.get_by_label("Layout").select_option("rotation")
    tab.wait_for(layout="rotation", zoom=None)
    left, _, right, _ = tab.window(0)
    assert left < -1 < 1 < right


@pytest.mark.long
def test_the_matrices_and_the_neighbourhood_follow_the_selection(tab):
    tab.open("family=cycle&l=3&m=2&view=matrices,neighbourhood")
    tab.click_check(0, "Z", 2)
    tab.wait_for(check="Z2")
    tab.click_qubit(1, 9)
    tab.wait_for(qubit=9)
    tab.click_at(0, (4, tab.picture(0).places.checks["X"][0, 1]))
    tab.wait_for(qubit=5)
    assert np.allclose(tab.picture(1).qubits[4], 0)


@pytest.mark.long
def test_a_search_can_be_stopped_and_taken_further(tab):
    tab.open(
        "family=lps&p=13&q=5&local=10101010101010;01100110011001;00011110000111;00000001111111"
    )
    expect(value(tab, "d_Z")).to_have_text("5")
    expect(value(tab, "d_X")).to_have_text(re.compile(r"\d\d ≤ d ≤ \d+"))
    if tab.page.get_by_role("button", name="Stop").count():
        tab.press("Stop")
    tab.press("Search longer")
    expect(tab.find(".searching progress")).to_be_visible()
    tab.press("Stop")
    value(tab, "d_Z").click()
    expect(tab.find(".verdict")).to_have_text(re.compile("Weight 5.*A logical operator: Z", re.S))


@pytest.mark.long
def test_a_large_code_opens_on_the_quotient_and_says_so(tab):
    tab.open("family=lps&p=3&q=19")
    expect(tab.region("banner")).to_contain_text("20,520 qubits are too many")
    expect(tab.page.get_by_label("Layout")).to_have_value("quotient")


@pytest.mark.long
def test_a_lost_connection_is_reported_and_a_reload_restores_the_view(browser, tmp_path):
    port = driving.free_port()
    with driving.serving(tmp_path / "log", port=port) as (address, _):
        tab = driving.Tab(browser, address).open()
        tab.click_qubit(1, 9)
        tab.wait_for(qubit=9)
    expect(tab.find(".offline")).to_be_visible()
    with driving.serving(tmp_path / "log", port=port):
        tab.press("Reload")
        expect(tab.find(".offline")).to_be_hidden()
        expect(tab.find("input[name=qubit]")).to_have_value("9")
        tab.context.close()
