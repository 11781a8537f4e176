"""Choosing a code, a view, a lesson or a comparison."""

from dataclasses import replace
from typing import Literal

from core.codes.logicals import Pauli
from explorer.analysis import actions, comparing, polynomials
from explorer.background import searching
from explorer.lessons import gallery
from explorer.model import link
from explorer.page import preloading
from explorer.page.messages.message import Message, message
from explorer.page.tab import Tab
from explorer.text import font
from explorer.views import registry

MAX_REMEMBERED = 4_000_000  # characters of a view that is kept in the tab's history, not its link


@message("open", query="value")
class Open(Message):
    query: str
    remembered: bool
    waits = False

    def apply(self, tab: Tab) -> None:
        most = MAX_REMEMBERED if self.remembered else link.MAX_LINK
        tab.session.open(self.query, "keep" if tab.session.started else "replace", most)
        preloading.preload_soon()


@message("font")
class SendFont(Message):
    """Asked for after the first picture."""

    waits = False
    redraws = False

    def apply(self, tab: Tab) -> None:
        tab.session.jobs.run(font.address, tab.host.font)


@message("options")
class FoldOptions(Message):
    waits = False

    def apply(self, tab: Tab) -> None:
        tab.controls.unfolded = not tab.controls.unfolded


@message("leave")
class Leave(Message):
    waits = False
    redraws = False

    def apply(self, tab: Tab) -> None:
        tab.session.watches.stop()
        tab.session.sampling.watches.stop()


@message("set", word="name", text="value")
class SetWord(Message):
    word: str
    text: str

    def apply(self, tab: Tab) -> None:
        session, study, state = tab.session, tab.session.study, tab.session.state
        after = actions.with_word(study, state, self.word, self.text)
        session.go(after, "replace" if self.word in ("theme", "present") else "push")


@message("view", pane="name", view="value")
class ChooseView(Message):
    """Change one pane, and leave the other as it is."""

    pane: int
    view: str

    def apply(self, tab: Tab) -> None:
        session, study, state = tab.session, tab.session.study, tab.session.state
        chosen = list(registry.open_names(study, state))
        chosen[self.pane] = self.view
        state = link.with_word(state, "view", ",".join(chosen))
        session.go(replace(state, zoom=state.zoom_with(self.pane, None)))


@message("example", title="value")
class OpenExample(Message):
    title: str

    def apply(self, tab: Tab) -> None:
        session, state = tab.session, tab.session.state
        if self.title in gallery.EXAMPLES:
            tab.dialog = ""
            session.edit(lambda: gallery.opened(self.title, state))


@message("polynomials", a="name", b="value")
class SetPolynomials(Message):
    a: str
    b: str

    def apply(self, tab: Tab) -> None:
        session = tab.session
        session.go(polynomials.with_polynomials(session.study, session.state, self.a, self.b))


@message("undo")
class UndoStep(Message):
    def apply(self, tab: Tab) -> None:
        if earlier := tab.session.undo.back(tab.session.moment):
            tab.session.go(earlier.state, undoable=False, deck=earlier.deck)


@message("redo")
class RedoStep(Message):
    def apply(self, tab: Tab) -> None:
        if later := tab.session.undo.forward(tab.session.moment):
            tab.session.go(later.state, undoable=False, deck=later.deck)


@message("dismiss")
class Dismiss(Message):
    waits = False

    def apply(self, tab: Tab) -> None:
        tab.session.message = ""


@message("search", wish="value")
class Search(Message):
    wish: Literal["", "stop"]
    waits = False

    def apply(self, tab: Tab) -> None:
        if self.wish == "stop":
            tab.session.watches.stop()
        else:
            tab.session.search(searching.LONGER_SECONDS)


@message("balance", boost="name", code="value")
class Balance(Message):
    boost: Pauli
    code: str

    def apply(self, tab: Tab) -> None:
        session, state = tab.session, tab.session.state
        recipe = state.recipe.changed(balance=self.code, boost="z" if self.boost == "Z" else "")
        session.go(state.with_recipe(recipe).changed(view=(), logical=None))


@message("logicals-page", first="value")
class ListLogicals(Message):
    first: int

    def apply(self, tab: Tab) -> None:
        tab.logicals.start = max(0, self.first)


@message("compare")
class Compare(Message):
    """Pin the code and open the comparison beside it."""

    def apply(self, tab: Tab) -> None:
        session, study, state = tab.session, tab.session.study, tab.session.state
        kept = [view.name for view in registry.open_views(study, state) if not view.compares]
        state = state if state.recipe in state.pin else actions.pinned(state)
        session.go(replace(state, view=(*kept[-1:], "compare"), zoom=(None, None)))


@message("pin")
class Pin(Message):
    def apply(self, tab: Tab) -> None:
        session, state = tab.session, tab.session.state
        session.go(actions.pinned(state))


@message("unpin", index="value")
class Unpin(Message):
    index: int

    def apply(self, tab: Tab) -> None:
        state = tab.session.state
        tab.session.go(replace(state, pin=state.pin[: self.index] + state.pin[self.index + 1 :]))


@message("compared", row="value")
class OpenCompared(Message):
    row: int

    def apply(self, tab: Tab) -> None:
        session, recipe = tab.session, tab.session.comparison.entries[self.row].recipe
        session.go(session.state.with_recipe(recipe).changed(logical=None))


@message("sweep", part="name", text="value")
class SetSweep(Message):
    part: Literal["parameter", "first", "last"]
    text: str

    def apply(self, tab: Tab) -> None:
        session, state = tab.session, tab.session.state
        text = ""
        if self.part != "parameter" and state.sweep:
            first = self.text if self.part == "first" else state.sweep.first
            last = self.text if self.part == "last" else state.sweep.last
            text = f"{state.sweep.parameter}:{first}-{last}"
        elif chosen := comparing.sweeps(state).get(self.text):
            text = "{}:{}-{}".format(*chosen)
        session.go(link.with_word(state, "sweep", text))
