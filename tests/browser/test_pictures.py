"""Cards, orbits, sliders and motion, with the mouse."""

import numpy as np
from playwright.sync_api import expect

from tests.headless import layer


def watch_motion(tab, pane, act):
    """Do something, and wait for the motion that it starts to end."""
    film = tab.find(".motion").nth(pane)
    film.evaluate("canvas => delete canvas.dataset.frames")
    act()
    tab.find(".canvas").nth(pane).locator(".motion[data-frames]").wait_for(state="attached")
    expect(film).to_be_hidden()


def letters(tab, pane):
    return "".join(filter(str.isalpha, (row["text"] or "" for row in tab.drawn(pane, "labels"))))


def wait_for_letters(tab, wanted):
    for _ in range(400):
        if (letters(tab, 0), letters(tab, 1)) == (wanted, wanted):
            return
        tab.page.wait_for_timeout(25)
    raise AssertionError(f"wanted {wanted}, but the panes have {letters(tab, 0)}")


def test_pointing_at_a_card_lights_that_check_alone(tab):
    tab.open("family=lps&p=3&q=5&qubit=17")
    wait_for_letters(tab, "abcdef")
    cards = tab.find("button.check")
    cards.nth(2).hover()
    wait_for_letters(tab, "c")
    assert "check" not in tab.words
    tab.find(".parameters").hover()
    wait_for_letters(tab, "abcdef")
    cards.nth(0).click()
    cards.nth(4).click()
    expect(tab.find(".commuting")).to_contain_text("commute")
    wait_for_letters(tab, "ae")

    tab.click_at(0, layer(tab.picture(0).look.backdrop, "orbit-numbers").points[2])
    tab.wait_for(orbit=3, qubit=None)
    expect(tab.region("selection")).to_contain_text("qubits 11–15")


def test_a_change_of_layout_and_a_turn_are_animated(tab):
    tab.open("l=5&m=4&z=1")
    watch_motion(tab, 0, lambda: tab.page.get_by_label("Layout").select_option("rings"))
    watch_motion(tab, 1, lambda: tab.press("Turn"))
    tab.wait_for(layout="rings", z=5)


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
