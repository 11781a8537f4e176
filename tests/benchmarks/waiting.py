"""How long the server keeps everyone else waiting while one tab does something slow.

A second client asks the server's `/liveness` every few milliseconds. The one thread that answers
clicks answers that too, so the longest wait for it is the longest that a click would have waited.
"""

import contextlib
import http.client
import tempfile
import threading
import time
from urllib.parse import urlsplit

from tests.benchmarks.measuring import header, row
from tests.driving import ROOT, Tab, chromium, serving

TORUS = "family=cycle&l=13&m=14"
LARGE = "family=lps&p=7&q=11"


@contextlib.contextmanager
def waits_at(address):
    """Yields a list that gains the seconds that each of a stream of requests takes."""
    waits = []
    done = threading.Event()

    def ask():
        connection = http.client.HTTPConnection(urlsplit(address).netloc, timeout=60)
        while not done.wait(0.005):
            start = time.perf_counter()
            connection.request("GET", "/liveness")
            connection.getresponse().read()
            waits.append(time.perf_counter() - start)

    asking = threading.Thread(target=ask)
    asking.start()
    try:
        yield waits
    finally:
        done.set()
        asking.join()


def stack(tab):
    tab.press("Stack")
    tab.find(".motion:visible").first.wait_for()


def roll_up(tab):
    tab.press("Roll up")
    tab.find(".motion:visible").first.wait_for()


def change_layout(tab):
    tab.page.get_by_label("Layout").select_option("rings")
    tab.wait_for(layout="rings")


def export(tab):
    tab.press("Export")
    tab.find(".preview img").wait_for()
    tab.download()


def hand_out(tab):
    tab.press("More")
    tab.press("Slides")
    for slides in range(1, 4):
        tab.press("+ Add slide")
        tab.wait_for(tour=f"deck:{slides}")
    tab.download("PDF")


def open_a_large_code(tab):
    tab.find(".control-q select").select_option("31")
    tab.wait_for(q=31)


def open_the_catalogue(tab):
    tab.find("[data-action=dialog][value=catalogue]").first.click()
    tab.find(".sizes").first.filter(has_text="n = ").wait_for()


ACTIONS = (
    ("Stack a 13 × 14 torus", f"{TORUS}&view=product", stack),
    ("Roll that torus up", f"{TORUS}&view=doughnut&roll=0&logical=1", roll_up),
    ("Change Example 2's layout", "family=lps&p=3&q=5", change_layout),
    ("Preview and export 6,600 qubits", LARGE, export),
    ("Make a handout of three slides", "family=lps&p=3&q=5&qubit=17", hand_out),
    ("Build 44,640 qubits", "family=lps&p=3&q=5", open_a_large_code),
    ("Open the catalogue", "family=cycle&l=3&m=2", open_the_catalogue),
)


def main(folder=ROOT):
    header("While one tab does this", "The longest wait for another")
    with (
        tempfile.NamedTemporaryFile() as log,
        serving(log.name, "--liveness", folder=folder) as (address, _),
        chromium() as browser,
    ):
        tab = Tab(browser, address)
        tab.open().page.wait_for_timeout(8_000)  # the server loads its libraries
        for name, query, action in ACTIONS:
            tab.open(query).page.wait_for_timeout(1_500)
            with waits_at(address) as waits:
                action(tab)
                tab.page.wait_for_timeout(500)
            row(name, f"{1000 * max(waits):.0f} ms")
