"""A real server and a real Chromium, for the browser tests and the benchmarks."""

import contextlib
import shutil
import socket
import subprocess
import sys
import time
import urllib.request
from pathlib import Path

from playwright.sync_api import expect, sync_playwright

from explorer.analysis.study import study_of
from explorer.model import link
from explorer.views import registry

ROOT = Path(__file__).parent.parent
BROWSERS = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")
UNDER_MORE = ("Slides", "Compare", "Import", "Light theme", "Dark theme", "Keys")
PATIENCE = 60_000  # milliseconds; only a failing test waits this long
expect.set_options(timeout=PATIENCE)


def chromium_path():
    return next(filter(None, map(shutil.which, BROWSERS)), None)


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


@contextlib.contextmanager
def serving(log, *flags, port=None, command=None, folder=ROOT):
    """Yields the address of `panel serve explorer`, and its process."""
    port = port or free_port()
    panel = [
        sys.executable,
        "-m",
        "panel",
        "serve",
        "explorer",
        "--address=127.0.0.1",
        f"--allow-websocket-origin=127.0.0.1:{port}",
    ]
    with open(log, "w") as output:
        process = subprocess.Popen(
            [*(command or panel), f"--port={port}", *flags],
            cwd=folder,
            stdout=output,
            stderr=output,
        )
    try:
        for _ in range(600):
            assert process.poll() is None, Path(log).read_text()
            with contextlib.suppress(OSError):
                direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
                direct.open(f"http://127.0.0.1:{port}/static/js/bokeh.min.js").close()
                break
            time.sleep(0.1)
        yield f"http://127.0.0.1:{port}/explorer", process
    finally:
        process.kill()
        process.wait()


@contextlib.contextmanager
def chromium():
    flags = [
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-gpu",
        "--disable-quic",
    ]
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium_path(), args=flags)
        yield browser
        browser.close()


class Tab:
    """One page of the explorer. `complaints` gathers console errors and outside requests."""

    def __init__(self, browser, address, size=(1366, 768), touch=False):
        self.address, self.touch = address, touch
        self.context = browser.new_context(
            viewport={"width": size[0], "height": size[1]},
            has_touch=touch,
            is_mobile=touch,
            permissions=["clipboard-read", "clipboard-write"],
        )
        self.context.set_default_timeout(PATIENCE)
        self.page = self.context.new_page()
        self.complaints = []
        own = (address.removesuffix("explorer"), "data:", "blob:", "file:")
        self.page.on("console", lambda m: m.type == "error" and self.complaints.append(m.text))
        self.page.on("pageerror", lambda error: self.complaints.append(error.stack or str(error)))
        self.page.on("request", lambda r: r.url.startswith(own) or self.complaints.append(r.url))

    def open(self, query=""):
        self.page.goto(f"{self.address}?{query}")
        self.page.locator(".explorer[data-shown]").wait_for()
        self.settle()
        return self

    def settle(self):
        """Wait until nothing is being built and each plot has the shape of its pane."""
        self.page.locator(".explorer[data-busy=false]").wait_for()
        for _ in range(200):
            boxes = [
                (i, self.box(i))
                for i in range(2)
                if self.find(".pane").nth(i).get_attribute("data-shows") == "plot"
                and self.find(".pane").nth(i).is_visible()
            ]
            shapes = [(self.window(i), box) for i, box in boxes]
            if all(
                abs((w[3] - w[1]) / (w[2] - w[0]) * b["width"] - b["height"]) < 2 for w, b in shapes
            ):
                break
            self.page.wait_for_timeout(25)
        self.page.evaluate(
            "new Promise(r => requestAnimationFrame(() => requestAnimationFrame(r)))"
        )

    def find(self, selector):
        return self.page.locator(selector)

    def region(self, name):
        return self.find(f"[data-region={name}]")

    def press(self, name):
        if name in UNDER_MORE and self.find(".more-button").is_visible():
            self.use(self.find(".more-button"))
        self.use(self.page.get_by_role("button", name=name, exact=True))

    def show_extras(self):
        """Bring out the toolbars' colour menus and zoom buttons."""
        self.use(self.find("[data-toggle=extras]").first)

    def use(self, control):
        control.tap() if self.touch else control.click()

    @property
    def words(self):
        return link.words_in(self.page.evaluate("history.state ?? location.search"), 10**8)

    def wait_for(self, **words):
        """Wait until the link holds these words; None means that it must not."""
        for _ in range(PATIENCE // 25):
            found = {name: self.words.get(name) for name in words}
            if found == {
                name: None if value is None else str(value) for name, value in words.items()
            }:
                self.settle()
                return
            self.page.wait_for_timeout(25)
        raise AssertionError(f"wanted {words}, but the link has {self.words}")

    def box(self, pane):
        return self.find(".canvas").nth(pane).bounding_box()

    def window(self, pane):
        self.page.wait_for_function(
            "n => !!Bokeh.documents[0].get_model_by_name(n)", arg=f"pane{pane}"
        )
        script = (
            "n => { const f = Bokeh.documents[0].get_model_by_name(n); return [f.x_range.start,"
            " f.y_range.start, f.x_range.end, f.y_range.end] }"
        )
        return self.page.evaluate(script, f"pane{pane}")

    def picture(self, pane):
        state, _ = link.decode(self.words)
        study = study_of(state.recipe)
        return registry.open_views(study, state)[pane].picture(study, state)

    def pixel(self, pane, point):
        (left, bottom, right, top), box = self.window(pane), self.box(pane)
        return (
            box["x"] + box["width"] * float(point[0] - left) / (right - left),
            box["y"] + box["height"] * float(top - point[1]) / (top - bottom),
        )

    def click_at(self, pane, point):
        (self.page.touchscreen.tap if self.touch else self.page.mouse.click)(
            *self.pixel(pane, point)
        )

    def click_qubit(self, pane, number):
        self.click_at(pane, self.picture(pane).qubits[number - 1])

    def click_check(self, pane, pauli, number):
        self.click_at(pane, self.picture(pane).places.checks[pauli][number - 1])

    def drawn(self, pane, kind="marks", level="overlay"):
        """What Bokeh has been given to draw, as a list of rows."""
        script = """name => {
          const columns = Object.entries(Bokeh.documents[0].get_model_by_name(name).data);
          return Object.fromEntries(columns.map(([key, values]) => [key, [...values]]));
        }"""
        columns = self.page.evaluate(script, f"pane{pane}-{level}-{kind}")
        return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]

    def download(self, button="Download"):
        with self.page.expect_download() as started:
            self.press(button)
        return started.value.suggested_filename, Path(started.value.path()).read_bytes()
