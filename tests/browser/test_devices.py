"""Phones, tablets, the keyboard alone, and what axe-core finds."""

import time
from pathlib import Path

import axe_playwright_python
import pytest
from playwright.sync_api import expect

from core.formats.notation import polynomial_text
from explorer.lessons import tour
from tests import driving

AXE = (Path(axe_playwright_python.__file__).parent / "axe.min.js").read_text(encoding="utf-8")
# Whatever is on screen and reaches past its side, and any button too small for a finger.
MISFITS = """root => [...root.querySelectorAll("*")].filter(e => {
  const box = e.getBoundingClientRect();
  if (!e.checkVisibility({ visibilityProperty: true }) || !box.width) return false;
  if (e.closest(".slides, .annotation, .unseen")) return false;
  const small = e.matches("button, select") && Math.min(box.width, box.height) < 43.5;
  return small || box.left < -1 || box.right > innerWidth + 1;
}).map(e => e.outerHTML.slice(0, 120))"""


@pytest.fixture
def touching(browser, server):
    tabs = []

    def make(*size):
        tabs.append(driving.Tab(browser, server[0], size, touch=True))
        return tabs[-1]

    yield make
    for tab in tabs:
        tab.context.close()
        assert tab.complaints == []


def fits(tab):
    width = tab.page.viewport_size["width"]
    assert tab.page.evaluate("[innerWidth, document.documentElement.scrollWidth]") == [width] * 2
    assert tab.find(".explorer").evaluate(MISFITS) == []


def fingers(tab, *strokes):
    """Each stroke is where one finger starts and ends. It is a flick, however slow the machine."""
    screen, start = tab.context.new_cdp_session(tab.page), time.time()
    for step, kind in enumerate(["touchStart", *["touchMove"] * 8, "touchEnd"]):
        points = [
            {"id": i, "x": x + (x1 - x) * step / 8, "y": y + (y1 - y) * step / 8}
            for i, (x, y, x1, y1) in enumerate(strokes * (kind != "touchEnd"))
        ]
        event = {"type": kind, "touchPoints": points, "timestamp": start + 0.008 * step}
        screen.send("Input.dispatchTouchEvent", event)


@pytest.mark.parametrize("size", [(390, 844), (820, 1180)], ids=str)
@pytest.mark.long
def test_tapping_pinching_and_dragging(touching, size):
    tab = touching(*size).open()
    assert tab.box(1)["width"] > 0.96 * size[0]
    fits(tab)
    tab.press("Apply Z")
    tab.wait_for(mode="z")
    for qubit in (9, 10, 11, 12, 29):
        tab.click_qubit(1, qubit)
    expect(tab.find(".verdict")).to_contain_text("A logical operator")
    expect(tab.find(".verdict")).to_be_in_viewport()

    whole, (x, y) = tab.window(1), tab.pixel(1, tab.picture(1).qubits[8])
    fingers(tab, (x - 30, y, x - 75, y), (x + 30, y, x + 75, y))
    tab.page.wait_for_function("location.search.includes('zoom=')")
    tab.settle()
    zoomed, before = tab.window(1), tab.words["zoom"]
    assert (whole[2] - whole[0]) / (zoomed[2] - zoomed[0]) == pytest.approx(2.5, rel=0.15)
    fingers(tab, (x, y, x + 80, y))
    tab.page.wait_for_function("z => !location.search.includes(z)", arg=before.lstrip(";"))
    assert tab.window(1)[0] < zoomed[0]
    assert tab.words["z"] == "9-12,29"

    tab.press("Controls")
    tab.press("Example 2")
    tab.wait_for(family="lps")
    tab.use(tab.find('[data-quantity="rate"]'))
    expect(tab.find(".tooltip")).to_contain_text("logical qubits for each physical qubit")
    fits(tab)
    tab.press("Controls")
    tab.use(tab.find(".switch:visible"))
    tab.settle()
    tab.click_qubit(1, 30)
    tab.wait_for(qubit=30)
    for name in ("Share", "Export"):
        tab.press("Menu")
        tab.press(name)
        expect(tab.find("dialog")).to_be_visible()
        fits(tab)
        tab.press("Close")
        expect(tab.find("dialog")).to_be_hidden()


@pytest.mark.long
def test_a_phone_has_the_decoders_tools_and_the_whole_picture_in_sight(touching):
    tab = touching(390, 844).open("family=cycle&l=5&m=4&x=4,8,12&decode=bp-osd")
    expect(tab.find(".verdict")).to_contain_text("A logical error")
    for part in (".watch", ".pane:last-child .canvas"):
        expect(tab.find(part)).to_be_in_viewport(ratio=1)
    fits(tab)


@pytest.mark.long
def test_the_whole_course_on_a_phone_with_a_wrong_answer_to_every_question(touching):
    tab = touching(390, 844).open()

    def qubits(*numbers):
        return lambda: [tab.click_qubit(0, number) for number in numbers]

    def pressing(name, *states):
        return lambda: [(tab.press(name), tab.wait_for(**state)) for state in states or [{}]]

    def choosing(name, label):
        return lambda: tab.find(f".menu-{name} select").select_option(label=label)

    def add_terms():
        for side, text, name in ((0, "x^-1y^3", "a"), (1, "x^3y^-1", "b")):
            cells, before = tab.picture(0), tab.words[name]
            tab.click_at(
                0,
                cells.qubits[
                    72 * side + cells.code.group.element(polynomial_text.parse_word(text))
                ],
            )
            tab.wait_for(**{name: f"{before}+{text.replace('y', '*y')}"})

    def add_turns():
        pressing("Add a turn", *({"turns": t} for t in range(1, 6)))()

    tasks = {
        "toric": qubits(18),
        "checks": lambda: tab.click_check(0, "Z", 2),
        "symmetry": pressing("Turn", {"light": 3}, {"light": 5}),
        "copies": qubits(6),
        "quotient": pressing("Stack"),
        "skew": qubits(29),
        "dressing": pressing("Shorten"),
        "subsystem": lambda: tab.use(tab.find(".logical:has(.gauge) [name=Z]")),
        "logicals": pressing("Sum orbit"),
        "counting": qubits(201),
        "expanders": qubits(6, 11, 16, 21),
        "proof": add_turns,
        "tanner": choosing("local", "two pairs of edges that agree"),
        "balancing": choosing("balance", "repetition of 2 bits"),
        "decoding": pressing("Decode"),
        "breaking": qubits(8, 12),
        "belief": pressing("Show me"),
        "gross": add_terms,
    }
    tab.press("Start the tour →")
    slides = tour.course().slides
    for slide in slides:
        tab.wait_for(tour=slide.name)
        if slide.choices:
            expect(tab.find(".task")).to_have_count(0)
            tab.use(tab.find(".choice").nth(slide.right - 1))
            expect(tab.find(".reason")).to_contain_text("Not quite")
            tab.use(tab.find(".choice").nth(slide.right))
            tab.wait_for(answer=slide.right + 1)
        if slide.task:
            expect(tab.find(".task")).to_contain_text("Try it")
            tasks.pop(slide.name)()
            expect(tab.find(".task.done")).to_be_in_viewport()
        fits(tab)
        tab.press("Next →") if slide is not slides[-1] else None
    assert not tasks


@pytest.mark.long
def test_the_keyboard_alone(tab):
    def keys(*names):
        for name in names:
            tab.page.keyboard.press(name)

    spoken, verdict = tab.region("spoken"), tab.find(".verdict[role=status]")
    tab.open("family=cycle&l=5&m=4&view=lattice&qubit=9")
    for _ in range(60):
        if tab.find(".plot:focus").count():
            break
        keys("Tab")
    expect(spoken).to_have_text("Qubit 9")
    assert tab.find(".canvas").first.evaluate("e => getComputedStyle(e).outlineStyle") == "solid"
    keys("ArrowDown", "Enter")
    expect(verdict).to_contain_text("Qubit 10 is in X checks 10 and 11, and in Z checks 6 and 10")
    keys("z", "Enter", ".", "Enter", ".", "Enter", "ArrowDown", "Enter")
    expect(spoken).to_have_text("Qubit 9, with Z")
    keys("ArrowLeft", "ArrowUp")
    expect(spoken).to_have_text("Qubit 8")
    tab.wait_for(z="9-12")
    expect(verdict).to_contain_text("Detected by X checks 9 and 13")
    keys("m")
    expect(spoken).to_contain_text("check")
    keys("Enter")
    expect(verdict).not_to_contain_text("Weight 4")
    keys("Control+z")
    tab.wait_for(z="9-12", x=None)

    keys("?")
    expect(tab.find("dialog")).to_be_visible()
    for name in ("Tab", "Tab", "Shift+Tab"):
        keys(name)
        expect(tab.find("dialog :focus")).to_have_count(1)
    keys("Escape")
    expect(tab.find(".plot").first).to_be_focused()


def serious(tab):
    expect(tab.find("[role=slider]:not([aria-label])")).to_have_count(0)
    tab.page.evaluate(f"() => {{ if (!window.axe) {{ {AXE} }} }}")
    found = tab.page.evaluate("axe.run({ resultTypes: ['violations'] })")["violations"]
    return [
        (finding["id"], node["html"][:150], node["failureSummary"][:250])
        for finding in found
        for node in finding["nodes"]
        if finding["impact"] in ("serious", "critical")
    ]


@pytest.mark.parametrize("theme", ["light", pytest.param("dark", marks=pytest.mark.long)])
@pytest.mark.long
def test_axe_finds_nothing_serious(tab, theme):
    tab.open(
        f"family=cycle&l=5&m=4&keep=left&qubit=9&x=9,10&decode=bp-osd&label=9:here&theme={theme}"
    )
    tab.press("More options")
    tab.press("Slides")
    tab.press("+ Add slide")
    expect(tab.find(".thumbnail img")).to_be_visible()
    expect(tab.find(".control-l [role=slider]")).to_have_attribute("aria-label", "Orbit length l")
    assert serious(tab) == []
    tab.open(f"tour=subsystem&theme={theme}").find(".choice").last.click()
    expect(tab.find(".task")).to_be_visible()
    assert serious(tab) == []
    tab.open(f"family=cycle&l=5&m=4&logical=1&view=product,compare&sweep=l:3-4&theme={theme}")
    assert serious(tab) == []
    for name in ("Export", "Import", "Share", "Catalogue"):
        tab.press(name)
        expect(tab.find("dialog")).to_be_visible()
        assert serious(tab) == []
        tab.press("Close")
        expect(tab.find("dialog")).to_be_hidden()
