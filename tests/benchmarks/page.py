"""From a real click or key to the frame that shows its result, timed inside Chromium."""

import random
import statistics
import tempfile
import time

from tests.benchmarks.measuring import header, p95, row
from tests.driving import Tab, chromium, serving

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
            ("Inspect, 6,600 qubits", "family=lps&p=7&q=11", 6_600),
            ("Apply X, 6,600 qubits", "family=lps&p=7&q=11&mode=x", 6_600),
            (
                "Multiply by a check, 6,600 qubits",
                "family=lps&p=7&q=11&mode=multiply&z=1-11",
                6_600,
            ),
        ):
            tab.open(query).page.wait_for_timeout(2_000)
            places = tab.picture(1).qubits[random.Random(0).sample(range(n), 25)]
            moves = [lambda at=tab.pixel(1, place): tab.page.mouse.click(*at) for place in places]  # noqa: B008
            row(name, *laps(tab, moves))
        for name in "lm":
            tab.open().find(f".control-{name} [role=slider]").focus()
            row(
                f"{name} up by one, 18 times from Figure 1",
                *laps(tab, [lambda: tab.page.keyboard.press("ArrowRight")] * 18),
            )
