"""From Figure 1 to the gross code, by the catalogue and by hand."""

import pytest
from playwright.sync_api import expect

from core.formats.notation import polynomial_text


@pytest.mark.long
def test_the_catalogue_is_searched_and_labels_what_is_published(tab):
    tab.open().press("Catalogue")
    expect(tab.page.get_by_label("Search the catalogue")).to_be_focused()
    tab.page.keyboard.type("bravyi 144")
    found = tab.find(".entry:visible")
    expect(found).to_have_count(1)
    expect(found).to_contain_text("n = 144, k = 12; published d = 12")
    assert found.locator("img").evaluate("image => image.naturalWidth") > 0
    tab.page.keyboard.type("0")
    expect(tab.find(".none")).to_be_visible()
    tab.page.keyboard.press("Backspace")
    found.click()
    expect(tab.find(".parameters")).to_have_text("[[144, 12, 12]]")


@pytest.mark.long
def test_from_figure_1_to_the_gross_code_by_hand(tab):
    def click_term(side, text, **expected):
        cells = tab.picture(0)
        element = cells.code.group.element(polynomial_text.parse_word(text))
        tab.click_at(0, cells.qubits[side * cells.code.n // 2 + element])
        tab.wait_for(**expected)

    tab.open().page.get_by_label("View", exact=True).first.select_option("terms")
    tab.wait_for(view="terms,lattice")
    click_term(1, "y^2", family="bicycle", b="1+y+y^2")
    expect(tab.find(".nearby button").first).to_contain_text("k = ")
    click_term(1, "y^2", b="1+y")
    for name, count, value in (("twist", 1, None), ("m", 1, 6), ("l", 8, 12)):
        tab.find(f".control-{name} [role=slider]").focus()
        for _ in range(count):
            tab.page.keyboard.press("ArrowRight")
        tab.wait_for(**{name: value})
    click_term(0, "x^-1y^3", a="1+x+x^-1*y^3")
    click_term(1, "x^3y^-1", b="1+y+x^3*y^-1")
    expect(tab.find(".parameters")).to_have_text("[[144, 12, 12]]")
