"""Making a talk with the mouse, and clicking a handout from a file."""

import tomllib

import numpy as np
import pytest
from playwright.sync_api import expect

from core.codes.logicals import PAULIS
from explorer.analysis.study import study_of
from explorer.export import handouts
from explorer.lessons import deck_file, tour
from explorer.model.state import State
from explorer.text import wording
from tests import driving


@pytest.mark.long
def test_a_deck_is_built_annotated_reloaded_presented_saved_and_reopened(tab, tmp_path):
    def add(title, count):
        tab.press("+ Add slide")
        tab.wait_for(tour=f"deck:{count}")
        tab.page.get_by_label("Title", exact=True).fill(title)
        expect(tab.find(".thumbnail").last).to_contain_text(title)

    def titles():
        return expect(tab.find(".thumbnail > span:last-child"))

    tab.open().press("Slides")
    expect(tab.find("[data-action=add-slide]")).to_be_visible()
    tab.page.wait_for_timeout(1_000)  # the pictures shrink to make room for the strip
    tab.click_qubit(1, 9)
    tab.wait_for(qubit=9)
    tab.page.get_by_label("Label", exact=True).fill("the seam, $Z_9$ <b>")
    tab.page.keyboard.press("Enter")
    expect(tab.find(".annotation")).to_have_text(["the seam, Z9 <b>"] * 2)
    add("Figure 1", 1)
    tab.page.get_by_label("Text", exact=True).fill("Here $d=@d$, says me@example.org")
    expect(tab.find(".preview-text")).to_have_text("Here d=5, says me@example.org")
    before = tab.find(".annotation").first.get_attribute("style")
    tab.page.get_by_label("Layout").select_option("rings")
    expect(tab.find(".annotation").first).not_to_have_attribute("style", before)
    add("As rings", 2)
    tab.press("Example 2")
    tab.wait_for(family="lps")
    add("Larger", 3)
    tab.find(".thumbnail").last.drag_to(tab.find(".thumbnail").first)
    titles().to_have_text(["1 Larger", "2 Figure 1", "3 As rings"])
    tab.press("Delete")
    titles().to_have_count(2)
    tab.press("Undo, in the deck too")
    titles().to_have_count(3)

    tab.page.reload()
    expect(tab.find(".thumbnail img")).to_have_count(3)
    tab.press("Present deck")
    tab.wait_for(tour="deck:1", present=1, family="lps")
    tab.page.keyboard.press("PageDown")
    expect(tab.find(".lesson")).to_contain_text("Here d=5")
    tab.wait_for(tour="deck:2", qubit=9)
    tab.click_qubit(1, 3)
    tab.wait_for(qubit=3)
    tab.page.keyboard.press("PageDown")
    expect(tab.find(".motion[data-frames]").first).to_be_attached()
    tab.page.keyboard.press("PageUp")
    tab.wait_for(tour="deck:2", qubit=3)
    tab.page.keyboard.press("Escape")

    name, data = tab.download("Save")
    assert [s["title"] for s in tomllib.loads(data.decode())["slide"]] == [
        "Larger",
        "Figure 1",
        "As rings",
    ]
    tab.press("New")
    titles().to_have_count(0)
    for contents, count in ((data, 3), (data.replace(b"q=5", b"q=9"), 3)):
        (tmp_path / name).write_bytes(contents)
        with tab.page.expect_file_chooser() as chooser:
            tab.press("Open…")
        chooser.value.set_files(tmp_path / name)
        titles().to_have_count(count)
    expect(tab.region("message")).to_contain_text("Slide 1, key link")
    assert tab.download("Save")[1] == data
    assert tab.download("PDF")[1].startswith(b"%PDF")


def opened(tab, deck, folder):
    (folder / "deck.html").write_bytes(handouts.render(deck, "html", "light", lambda _: None))
    tab.page.goto((folder / "deck.html").as_uri())


def click_qubit(tab, number):
    where = """n => {
      const { slides, things } = JSON.parse(document.getElementById("data").textContent);
      const [[, data]] = slides[location.hash.slice(1) - 1].start.panes;
      const [x, y] = things[data].spots.find(spot => spot[3] === n - 1);
      const svg = document.querySelector("#pictures > svg");
      const point = new DOMPoint(x, y).matrixTransform(svg.getScreenCTM());
      return [point.x, point.y];
    }"""
    (tab.page.touchscreen.tap if tab.touch else tab.page.mouse.click)(
        *tab.page.evaluate(where, number)
    )


def test_a_handout_is_clicked_from_a_file_and_its_verdicts_are_those_of_core(tab, tmp_path):
    codes = ("cycle&l=5&m=4&keep=left", "lps&p=3&q=5", "bicycle&l=6&m=6&a=x^3+y+y^2&b=y^3+x+x^2")
    slides = "".join(f'[[slide]]\nlink = "family={code}&view=lattice"\n' for code in codes)
    attack = "title = '</script><img src=x onerror=alert(1)> $\\href{//x}{y}\\text{<i>}$'\n"
    deck = deck_file.loads(f"version = 1\n{slides}{attack}".encode())
    opened(tab, deck, tmp_path)
    click_qubit(tab, 1)
    expect(tab.find("#verdict")).to_contain_text("Z₁Z₅Z₂₁Z₂₂")
    tab.press("Apply Z")
    for qubit in (21, 25, 29, 33, 37):
        click_qubit(tab, qubit)
    expect(tab.find("#verdict")).to_have_text("Weight 5. A gauge operator: Z on gauge qubit 2.")
    expect(tab.find("[data-applied]")).to_have_count(5)

    random, seen = np.random.default_rng(0), set()
    script = """([i, X, Z]) => {
      const { slides, things } = deck, { verdictOf } = modules["exported/operators.js"];
      return verdictOf(things[slides[i].start.code], { X: new Set(X), Z: new Set(Z) });
    }"""
    tab.page.evaluate("window.deck = JSON.parse(document.getElementById('data').textContent); 0")
    for index, slide in enumerate(deck.slides):
        study = study_of(slide.state.recipe)
        for trial in range(40):
            parts = []
            for pauli in PAULIS:
                rows = [
                    study.code.checks(pauli),
                    study.code.logicals.of(pauli),
                    np.eye(study.code.n),
                ]
                chances = (0.2, 0.3 * (trial % 2), 0.01 * (trial % 5 == 0))
                total = sum(
                    (random.random(m.shape[0]) < p) * 1 @ m
                    for m, p in zip(rows, chances, strict=True)
                )
                parts.append(np.flatnonzero(total % 2).tolist())
            found = tab.page.evaluate(script, [index, *parts])
            state = State(study.recipe).changed(x=tuple(parts[0]), z=tuple(parts[1]))
            assert (found["kind"], found["sentence"]) == wording.verdict(study, state)
            seen.add(found["kind"])
    assert seen == {"detected", "stabilizer", "gauge", "logical"}
    tab.page.keyboard.press("PageDown")
    tab.page.keyboard.press("PageDown")
    expect(tab.find("h2")).to_have_text("</script><img src=x onerror=alert(1)> y<i>")
    assert tab.find("img, [href*='//x'], h2 i").count() == 0


@pytest.mark.long
def test_the_course_as_one_file_on_a_phone(browser, tmp_path):
    tab, course = driving.Tab(browser, "file:", (390, 844), touch=True), tour.course()
    opened(tab, course, tmp_path)
    by_finger = {"toric": [18], "skew": [29]}
    for slide in course.slides:
        section = tab.find("section:visible")
        if slide.choices:
            section.locator(".choice").nth(slide.right - 1).tap()
            expect(section.locator(".reason:visible")).to_contain_text("Not quite")
            section.locator(".choice").nth(slide.right).tap()
            expect(section.locator(".reason:visible")).to_contain_text("✓ Right.")
        for qubit in by_finger.get(slide.name, ()):
            click_qubit(tab, qubit)
        if slide.task:
            if slide.name not in by_finger:
                tab.press("Sum orbit" if slide.name == "logicals" else "Show me")
            expect(section.locator(".done")).to_be_visible()
        assert tab.page.evaluate("document.documentElement.scrollWidth") == 390
        tab.page.keyboard.press("ArrowRight")
    tab.context.close()
    assert tab.complaints == []
