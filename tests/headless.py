"""The real page without a browser: its messages go in, and its regions of HTML come out."""

import contextlib
import queue
import re
import time
from html.parser import HTMLParser
from typing import NamedTuple

from core.recipes.recipe import Recipe
from explorer.analysis.study import study_of
from explorer.model import link
from explorer.model.state import State
from explorer.page.app import App
from explorer.views.registry import VIEWS

PATIENCE = 120  # seconds; only a failing test waits this long
# How the page says that it is waiting for something.
WAITING = re.compile(
    r">…<|(?:ing|it out|form)…|<progress(?![^>]*hidden)|preview stale|Step \d+ of \d+\."
)


def picture(recipe, view, qubit=None, **words):
    state = State(Recipe.parse(str(recipe))).changed(qubit=qubit)
    for name, value in words.items():
        state = link.with_word(state, name, str(value))
    return VIEWS[view].picture(study_of(state.recipe), state)


def layer(layers, name):
    return next(each for each in layers if each.name == name)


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
            typed = {
                "checkbox": "" if "checked" in given else "1",
                "number": given.get("min"),
                "range": "0.5",
            }
            value = typed.get(given.get("type"), given.get("value", ""))
            self.found.append(Control(given["data-action"], given.get("name", ""), value, tag))


class Page:
    """A host that keeps what it is shown."""

    def __init__(self, query="", kept=""):
        self._posted = queue.Queue()
        self.post = self._posted.put
        self.batch = contextlib.nullcontext
        self.regions, self.files, self.tip, self._worked = {}, {}, "", False
        self.films = {}
        self.tab = App(self).tab
        self.session = self.tab.session
        self.kept = kept
        self._receive({"action": "kept", "deck": kept})
        self.open(query)

    def mount(self, receive, closed, *, controls, **_):
        self._receive, self.close, self.widgets = receive, closed, controls

    def show(self, screenful):
        self.regions, self.address = screenful.regions, screenful.address

    def animate(self, pane, film):
        self.films[pane] = film

    def tooltip(self, html, _):
        self.tip = html

    def keep(self, deck):
        self.kept = deck

    def font(self, address):
        self.fonts = address

    def download(self, name, data):
        self.files[name] = data

    @property
    def query(self):
        return f"{self.address.recipe}&{self.address.view}".rstrip("&")

    def send(self, action, **fields):
        self._receive({"action": action, **fields})
        self.settle()

    def settle(self):
        """Return once the page waits for nothing."""
        give_up = time.monotonic() + PATIENCE
        while not self._posted.empty() or self._works() or self._waits():
            assert time.monotonic() < give_up, f"It waits for ever: {self._waits()} {self.query}"
            time.sleep(0.001) if self._posted.empty() else self._posted.get()()

    def _works(self):
        session = self.session
        going = [watches.percent for watches in (session.watches, session.sampling.watches)]
        if session.jobs.busy or session.playing or going != [None, None]:
            self._worked = True
        elif self._worked:  # the last job may not have reported yet
            self._worked = False
            session.jobs.request_redraw()
        else:
            return False
        return True

    def _waits(self):
        return [found[0] for html in self.regions.values() if (found := WAITING.search(html))]

    def widget(self, name):
        return next(
            w for w in self.widgets if f"control-{name}" in w.css_classes or w.label == name
        )

    def open(self, query):
        self.send("open", value=query, remembered=False)

    def use(self, control):
        self.send(control.action, name=control.name, value=control.value, fresh=True)

    def controls(self, *regions):
        return _Controls("".join(self.regions[name] for name in regions or self.regions)).found

    def picture(self, pane):
        return self.tab.panes[pane].picture

    def text(self, region):
        return " ".join(re.sub("<[^>]*>", " ", self.regions[region]).split())
