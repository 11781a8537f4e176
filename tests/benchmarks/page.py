"""From a real click or key to the frame that shows its result, timed inside Chromium."""

import random
import statistics
import tempfile

from tests.benchmarks.measuring import header, p95, row
from tests.driving import Tab, chromium, serving

# Resolves once the link has changed, which is the last thing that an update does, and the next
# frame has been painted.
STOPWATCH = """event => { window.lap = new Promise(resolve => {
  const before = location.search;
  addEventListener(event, ({timeStamp}) => {
    const look = () => requestAnimationFrame(() => {
      if (location.search === before) return look();
      requestAnimationFrame(() => resolve(performance.now() - timeStamp));
    });
    look();
  }, {once: true, capture: true});
})}"""


def laps(tab, event, moves):
    times = []
    for move in moves:
        tab.page.evaluate(STOPWATCH, event)
        move()
        times.append(tab.page.evaluate("window.lap"))
        tab.page.wait_for_timeout(350)
    return f"{statistics.median(times):.0f} ms", f"{p95(times):.0f} ms"


def main():
    header("Action", "Median", "95th percentile")
    with (
        tempfile.NamedTemporaryFile() as log,
        serving(log.name) as (address, _),
        chromium() as browser,
    ):
        tab = Tab(browser, address).open()
        tab.page.wait_for_timeout(8_000)  # the server loads its libraries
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
            places = tab.picture(1).qubits[random.Random(0).sample(range(n), 30)]
            moves = [lambda at=tab.pixel(1, place): tab.page.mouse.click(*at) for place in places]  # noqa: B008
            row(name, *laps(tab, "pointerup", moves))
        for name in "lm":
            tab.open().find(f".control-{name} [role=slider]").focus()
            row(
                f"{name} up by one, 18 times from Figure 1",
                *laps(tab, "keydown", [lambda: tab.page.keyboard.press("ArrowRight")] * 18),
            )
