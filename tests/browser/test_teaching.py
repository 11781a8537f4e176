"""The workbench, the tour and comparisons, by real clicks."""

import csv
import io
import re

from playwright.sync_api import expect

from explorer.lessons import tour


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


def test_every_tour_task_can_be_done(tab):
    def qubits(pane, *numbers):
        return lambda: [tab.click_qubit(pane, number) for number in numbers]

    def follow_the_hints():
        for weight in (20, 18, 16, 14, 14, 12, 10, 8):
            before = tab.words["z"]
            for _ in range(2_000):
                if hints := [m for m in tab.drawn(1) if m["outline"] == 0x0A8F4DFF]:
                    break
                tab.page.wait_for_timeout(25)
            tab.click_at(1, (hints[0]["x"], hints[0]["y"]))
            tab.page.wait_for_function("z => !location.search.includes(`z=${z}&`)", arg=before)
            verdict(tab, weight, "logical")

    def turn_twice():
        tab.click_qubit(0, 1)
        tab.wait_for(qubit=1)
        tab.press("Turn")
        tab.wait_for(qubit=3)
        tab.press("Turn")

    tasks = [
        qubits(0, 30),
        turn_twice,
        qubits(0, 8, 7),
        qubits(1, 18),
        qubits(1, 29),
        follow_the_hints,
        tab.find(".logical:has(.gauge) [name=Z]").click,
        lambda: tab.find(".control-q select").select_option("7"),
        qubits(0, 3),
        lambda: tab.press("Sum orbit"),
        qubits(1, 7),
        lambda: tab.press("repetition:2"),
        lambda: tab.click_check(0, "X", 2),
    ]
    assert len(tasks) == len(tour.files())
    tab.open().press("Tour")
    for number, task in enumerate(tasks, 1):
        tab.wait_for(tour=number)
        expect(tab.find(".task")).to_contain_text("Try it")
        expect(tab.find(".katex-error")).to_have_count(0)
        task()
        expect(tab.find(".task.done")).to_be_visible()
        tab.find(".tour .next").click() if number < len(tasks) else None


def test_presenting_hides_the_controls_and_the_arrows_step(tab):
    tab.open("tour=4")
    small = max(mark["size"] for mark in tab.drawn(1, level="glyph"))
    tab.press("Present")
    tab.wait_for(present=1)
    expect(tab.page.get_by_label("Family")).not_to_be_in_viewport()
    assert max(mark["size"] for mark in tab.drawn(1, level="glyph")) > small
    tab.page.keyboard.press("ArrowRight")
    tab.wait_for(tour=5, present=1)
    tab.page.keyboard.press("?")
    expect(tab.find("dialog")).to_contain_text("Step through the tour")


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
