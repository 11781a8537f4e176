"""The real page without a browser: its messages go in, and its regions of HTML come out."""

import base64
import queue
import re
import time
from html.parser import HTMLParser
from typing import NamedTuple

from bokeh.document import Document

from explorer.page.app import App

PATIENCE = 120  # seconds; only a failing test waits this long
# How the page says that it is waiting for something.
WAITING = re.compile(
    r">…<|(?:ing|it out|form)…|<progress(?![^>]*hidden)|preview stale|Step \d+ of \d+\."
)


class Control(NamedTuple):
    """What the browser would send for one button, option or field."""

    action: str
    name: str
    value: str
    tag: str = "button"


class _Controls(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.found, self._select = [], None
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        if tag == "select":
            self._select = given
        elif "disabled" in given:
            return
        elif tag == "option" and given.get("value") is not None:
            select = self._select
            self.found.append(
                Control(select["data-action"], select.get("name", ""), given["value"], tag)
            )
        elif "data-action" in given:
            typed = {"checkbox": "" if "checked" in given else "1", "number": given.get("min")}
            value = typed.get(given.get("type"), given.get("value", ""))
            self.found.append(Control(given["data-action"], given.get("name", ""), value, tag))


class Page(App):
    def __init__(self, query=""):
        self._posted = queue.Queue()
        super().__init__(Document())
        self.page.send = self._arrive
        self.regions, self.address, self.files, self._pieces = {}, {}, {}, []
        self.open(query)

    def _post(self, function):
        self._posted.put(function)

    def _arrive(self, message):
        self.regions |= message.get("regions", {})
        self.address |= message.get("address", {})
        if piece := message.get("file"):
            self._pieces.append(base64.b64decode(piece["data"]))
            if piece["last"]:
                self.files[piece["name"]], self._pieces = b"".join(self._pieces), []
            self._post(lambda: self._receive({"action": "piece"}))

    @property
    def query(self):
        return f"{self.address['recipe']}&{self.address['view']}".rstrip("&")

    def send(self, action, **fields):
        """Send a message, and return once the page waits for nothing."""
        self._receive({"action": action, **fields})
        give_up = time.monotonic() + PATIENCE
        while not self._posted.empty() or self.session.building or self._waits():
            assert time.monotonic() < give_up, f"{action} {fields} waits for ever: {self._waits()}"
            time.sleep(0.001) if self._posted.empty() else self._posted.get()()

    def _waits(self):
        hidden = (
            "1" if "toolbar1" in self.regions and "Show two" in self.regions["toolbar0"] else "none"
        )
        shown = (html for name, html in self.regions.items() if not name.endswith(hidden))
        return [found[0] for html in shown if (found := WAITING.search(html))]

    def open(self, query):
        self.send("open", value=query)

    def use(self, control):
        self.send(control.action, name=control.name, value=control.value)

    def controls(self, *regions):
        return _Controls("".join(self.regions[name] for name in regions or self.regions)).found

    def picture(self, pane):
        return self._panes[pane].picture

    def text(self, region):
        return " ".join(re.sub("<[^>]*>", " ", self.regions[region]).split())

    def close(self):
        self.session.close()
