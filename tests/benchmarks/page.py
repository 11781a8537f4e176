"""From a real click or key to the frame that shows its result, timed inside Chromium."""

import random
import statistics
import tempfile
import time

from explorer.lessons.gallery import HEADLINES
from tests.benchmarks.measuring import header, p95, row
from tests.driving import Tab, chromium, serving

GROSS = "family=bicycle&l=12&m=6&a=x^3+y+y^2&b=y^3+x+x^2"
LARGE = "family=lps&p=7&q=11&view=graph,lattice"

# The time from the event to the end of the last frame in which a canvas was drawn on.
STOPWATCH = """
for (const type of ["pointerup", "keydown"])
  addEventListener(type, e => { window.began = e.timeStamp }, true);
const channel = new MessageChannel(), fill = CanvasRenderingContext2D.prototype.fill;
let waiting = false;
channel.port1.onmessage = () => { window.painted = performance.now(); waiting = false };
CanvasRenderingContext2D.prototype.fill = function (...rest) {
  if (!waiting) channel.port2.postMessage(0);  // delivered once this frame is rendered
  waiting = true;
  return fill.apply(this, rest);
};
"""
WATCH = """(element, text) => new MutationObserver(() => {
  if (element.textContent === text) window.proven ??= performance.now();
}).observe(element, { subtree: true, characterData: true, childList: true })"""


def laps(tab, moves):
    times = []
    for move in moves:
        before = tab.words
        move()
        time.sleep(0.7)
        assert tab.words != before
        times.append(tab.page.evaluate("painted - began"))
    assert min(times) > 0
    return f"{statistics.median(times):.0f} ms", f"{p95(times):.0f} ms"


def choosing(tab, name, parameters):
    """Until it is drawn and its distance shown, each time on a server that has not drawn it."""
    times = []
    for _ in range(5):
        with tempfile.NamedTemporaryFile() as log, serving(log.name) as (tab.address, _):
            tab.open().page.wait_for_timeout(8_000)
            if name not in HEADLINES:
                tab.press("Catalogue")
                tab.find(
                    ".sizes",
                ).first.filter(has_text="n = ").wait_for()
            tab.find(".parameters").evaluate(WATCH, parameters)
            tab.find(f'button[value="{name}"]').click()
            time.sleep(2)
            times.append(tab.page.evaluate("Math.max(painted, proven) - began"))
    return f"{statistics.median(times):.0f} ms", f"{p95(times):.0f} ms"


def decodes(tab):
    """A new sprinkle each time, so that nothing has been decoded before."""
    tab.open(f"{GROSS}&bench=errors")
    for _ in range(15):
        tab.press("Clear") if "decode" in tab.words else None
        tab.page.get_by_label("seed").fill(str(random.randrange(10**6)))
        tab.press("Sprinkle")
        time.sleep(0.3)
        yield lambda: tab.press("Decode")


def motions(tab):
    header("Motion, at 360 qubits", "Frames a second", "Starts after")
    example_2, torus = "family=lps&p=3&q=5", "family=cycle&l=15&m=12"
    layout = tab.page.get_by_label("Layout")
    for name, query, move in (
        ("Wheel to rings", example_2, lambda: layout.select_option("rings")),
        ("Turn, in two panes", f"{example_2}&logical=2", lambda: tab.press("Turn")),
        ("Stacking Example 2", f"{example_2}&view=product", lambda: tab.press("Stack")),
        ("Stacking a 15 × 12 torus", f"{torus}&view=product", lambda: tab.press("Stack")),
        ("Rolling it up", f"{torus}&view=doughnut&roll=0&logical=1", lambda: tab.press("Roll up")),
    ):
        tab.open(query).page.wait_for_timeout(1_500)
        asked = time.perf_counter()
        move()
        tab.find(".motion:visible").first.wait_for()
        wait = time.perf_counter() - asked
        film = tab.find(".motion[data-frames]").first
        rate = (
            1000 * int(film.get_attribute("data-frames")) / float(film.get_attribute("data-time"))
        )
        row(name, f"{rate:.0f}", f"{wait:.1f} s")


def main():
    header("Action", "Median", "95th percentile")
    with (
        tempfile.NamedTemporaryFile() as log,
        serving(log.name) as (address, _),
        chromium() as browser,
    ):
        tab = Tab(browser, address)
        tab.page.add_init_script(STOPWATCH)
        tab.open().page.wait_for_timeout(8_000)  # the server loads its libraries
        for name, query, n in (
            ("Inspect, 360 qubits", "family=lps&p=3&q=5", 360),
            ("Inspect, 6,600 qubits", LARGE, 6_600),
            ("Apply X, 6,600 qubits", f"{LARGE}&mode=x", 6_600),
            (
                "Multiply by a check, 6,600 qubits",
                f"{LARGE}&mode=multiply&z=1-11",
                6_600,
            ),
        ):
            tab.open(query).page.wait_for_timeout(2_000)
            places = tab.picture(1).qubits[random.Random(0).sample(range(n), 25)]
            moves = [lambda at=tab.pixel(1, place): tab.page.mouse.click(*at) for place in places]  # noqa: B008
            row(name, *laps(tab, moves))
        tab.open(GROSS).page.wait_for_timeout(2_000)
        qubits = random.Random(0).sample(range(1, 145), 25)
        moves = [lambda qubit=qubit: tab.click_qubit(0, qubit) for qubit in qubits]
        row("Inspect, the gross code", *laps(tab, moves))
        for name in "lm":
            tab.open().find(f".control-{name} [role=slider]").focus()
            row(
                f"{name} up by one, 18 times from Figure 1",
                *laps(tab, [lambda: tab.page.keyboard.press("ArrowRight")] * 18),
            )
        tab.open(f"{GROSS}&check=X33&view=terms,lattice")
        cells = tab.picture(0).qubits[random.Random(0).sample(range(144), 12)]
        moves = [lambda at=cell: tab.click_at(0, at) for cell in cells for _ in range(2)]
        row("A term of the gross code, added or removed", *laps(tab, moves))
        row("Decode a sprinkle on the gross code", *laps(tab, decodes(tab)))
        for name, parameters in (
            ("Example 2", "[[360, 26, 5]]"),
            ("Gross code", "[[144, 12, 12]]"),
        ):
            row(f"{name}, drawn and proven", *choosing(tab, name, parameters))
        tab.address = address
        motions(tab)
