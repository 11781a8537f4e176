"""The grid of checks, orbits, sliders and motion, with the mouse."""

import numpy as np
import pytest
from playwright.sync_api import expect

from tests.driving import Tab
from tests.headless import layer

EXAMPLE_2 = "family=lps&p=3&q=5"
GROSS = "family=bicycle&l=12&m=6&a=x^3%2By%2By^2&b=y^3%2Bx%2Bx^2"


def watch_motion(tab, pane, act):
    """Do something, and wait for the motion that it starts to end."""
    film = tab.find(".motion").nth(pane)
    film.evaluate("canvas => delete canvas.dataset.frames")
    act()
    tab.find(".canvas").nth(pane).locator(".motion[data-frames]").wait_for(state="attached")
    expect(film).to_be_hidden()


def grid_qubit(tab, number):
    return tab.find(f".check-grid .qubit[value='{number}']")


def expect_in_view(tab, names, words):
    """Wait for the verdict line to name some checks, and for the grid to darken just those."""
    expect(tab.find(".stepper b")).to_have_text(names)
    expect(tab.find(".stepper .qubits")).to_contain_text(words)
    dark = tab.find(".check-grid .band").evaluate_all(
        "bands => bands.filter(b => getComputedStyle(b).opacity > 0.3).map(b => b.dataset.checks)"
    )
    assert dark == names


def test_pointing_at_the_grid_and_stepping_move_from_check_to_check(tab):
    tab.open(f"{EXAMPLE_2}&qubit=17")
    expect_in_view(tab, ["Z17"], "17, 18, 127, 172, 177 and 182")
    tab.find(".check[value=X57]").hover()
    expect_in_view(tab, ["X57"], "17, 72, 176 and 177")
    grid_qubit(tab, 172).hover()
    expect_in_view(tab, ["X52", "Z17"], "They share qubits 17 and 172")
    grid_qubit(tab, 16).hover()
    expect_in_view(tab, ["Z16"], "16, 17, 126, 171, 176 and 181")
    assert "check" not in tab.words
    tab.find(".parameters").hover()
    expect_in_view(tab, ["Z17"], "17, 18, 127")

    tab.page.keyboard.press("n")
    tab.wait_for(qubit=17, check="X7")
    expect_in_view(tab, ["X7"], "2, 17, 126 and 127")
    tab.press("Next check")
    tab.wait_for(check="X52")
    tab.press("Previous check")
    tab.wait_for(check="X7")
    tab.page.keyboard.press("b")
    tab.wait_for(check="Z17")
    tab.find(".check[value=X62]").click()
    tab.wait_for(check="X62,Z17")
    expect(tab.find(".commuting")).to_contain_text("They share qubits 17 and 182")


def test_the_grid_s_qubits_walk_through_the_code_and_it_stays_in_sight(tab):
    tab.open(f"{GROSS}&view=lattice,checks").click_qubit(0, 30)
    tab.wait_for(qubit=30)
    expect(tab.find(".check-grid > div")).to_be_in_viewport(ratio=0.99)
    size = grid_qubit(tab, 106).evaluate("button => parseFloat(getComputedStyle(button).fontSize)")
    assert size >= 12
    grid_qubit(tab, 106).click()
    tab.wait_for(qubit=106)
    tab.click_qubit(1, 30)
    tab.wait_for(qubit=30)
    tab.click_check(1, "X", 28)
    tab.wait_for(qubit=30, check="X28")


def test_a_tap_on_a_phone_names_a_check_s_qubits_and_another_steps_on(browser, server):
    phone = Tab(browser, server[0], (390, 844), touch=True)
    try:
        phone.open(f"{EXAMPLE_2}&view=checks&centre=126").click_qubit(0, 17)
        phone.wait_for(qubit=17)
        expect(phone.find(".side")).to_be_hidden()
        expect(phone.find(".stepper")).to_be_in_viewport(ratio=0.99)
        expect(phone.find(".stepper")).to_contain_text("17, 18, 127, 172, 177 and 182")
        phone.press("Next check")
        expect(phone.find(".stepper")).to_contain_text("2, 17, 126 and 127")
        assert phone.complaints == []
    finally:
        phone.context.close()


@pytest.mark.long
def test_an_orbit_s_number_selects_it(tab):
    tab.open(f"{EXAMPLE_2}&qubit=17&layout=wheel")
    tab.click_at(0, layer(tab.picture(0).look.backdrop, "orbit-numbers").points[2])
    tab.wait_for(orbit=3, qubit=None)
    expect(tab.region("selection")).to_contain_text("qubits 11–15")


@pytest.mark.long
def test_a_change_of_layout_and_a_turn_are_animated(tab):
    tab.open("l=5&m=4&z=1")
    watch_motion(tab, 0, lambda: tab.page.get_by_label("Layout").select_option("rings"))
    watch_motion(tab, 1, lambda: tab.press("Turn"))
    tab.wait_for(layout="rings", z=5)


@pytest.mark.long
def test_the_product_stacks_and_its_slider_is_one_undo_step(tab):
    tab.open("l=5&m=4&view=product")
    owners, points = tab.picture(0).places.spots_of(np.array([6]))
    tab.click_at(0, points[len(owners) - 1])
    tab.wait_for(qubit=7)
    watch_motion(tab, 0, lambda: tab.press("Stack"))
    tab.wait_for(fold=1)
    track = tab.page.get_by_label("How far the copies are stacked").bounding_box()
    y = track["y"] + track["height"] / 2
    tab.page.mouse.move(track["x"] + track["width"] - 6, y)
    tab.page.mouse.down()
    tab.page.mouse.move(track["x"] - 20, y, steps=12)
    tab.page.mouse.up()
    tab.wait_for(fold=None)
    tab.page.keyboard.press("Control+z")
    tab.wait_for(fold=1, qubit=7)


@pytest.mark.long
def test_the_doughnut_rolls_up_turns_and_is_still_clickable(tab):
    tab.open()
    menu = tab.page.get_by_label("View", exact=True).nth(1)
    watch_motion(tab, 1, lambda: menu.select_option("doughnut"))
    x, y = tab.pixel(1, (0, 0))
    tab.page.mouse.move(x, y)
    tab.page.mouse.down()
    tab.page.mouse.move(x + 100, y + 40, steps=4)
    tab.page.mouse.up()
    tab.wait_for(angles="50,22", zoom=None, logical=1)
    seen = np.flatnonzero(~tab.picture(1).places.out_of_sight)
    tab.click_qubit(1, seen[3] + 1)
    tab.wait_for(qubit=seen[3] + 1)
