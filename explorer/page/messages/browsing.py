"""Messages that choose a code or a view, and those about the tab as a whole."""

from typing import Literal

from core.codes.logicals import Pauli
from explorer.analysis import actions, polynomials
from explorer.background import searching
from explorer.lessons import gallery
from explorer.model import link
from explorer.page import preloading
from explorer.page.messages.message import Message, message
from explorer.page.tab import Tab
from explorer.text import font
from explorer.views import registry

MAX_REMEMBERED = 4_000_000
"""Characters of a view that is too long for a link, and is kept in the tab's history instead."""


@message("open", query="value")
class Open(Message):
    """Follow the address: when the page loads, and after Back or Forward."""

    query: str
    remembered: bool
    """Whether it comes from the tab's history, and so may be longer than a link."""
    waits = False

    def apply(self, tab: Tab) -> None:
        most = MAX_REMEMBERED if self.remembered else link.MAX_LINK
        tab.session.open(self.query, "keep" if tab.session.started else "replace", most)
        preloading.preload_soon()


@message("font")
class SendFont(Message):
    """Send the font for mathematics. The browser asks once it has the first picture."""

    waits = False
    redraws = False

    def apply(self, tab: Tab) -> None:
        tab.session.jobs.run(font.address, tab.host.font)


@message("options")
class ToggleOptions(Message):
    """Show or hide the recipe's options that are not in use."""

    waits = False

    def apply(self, tab: Tab) -> None:
        tab.controls.unfolded = not tab.controls.unfolded


@message("leave")
class LeavePage(Message):
    """Stop searching and simulating, since the user is leaving the page."""

    waits = False
    redraws = False

    def apply(self, tab: Tab) -> None:
        tab.session.watches.stop()
        tab.session.sampling.watches.stop()


@message("set", word="name", text="value")
class SetWord(Message):
    """Set any word of the link, other than the recipe's."""

    word: str
    text: str

    def apply(self, tab: Tab) -> None:
        session = tab.session
        after = actions.with_word(session.study, session.state, self.word, self.text)
        session.go(after, "replace" if self.word in ("theme", "present") else "push")


@message("view", pane="name", view="value")
class ChooseView(Message):
    """Change one pane's view, and leave the other as it is."""

    pane: int
    view: str

    def apply(self, tab: Tab) -> None:
        session = tab.session
        views = list(registry.open_names(session.study, session.state))
        views[self.pane] = self.view
        state = link.with_word(session.state, "view", ",".join(views))
        session.go(state.changed(zoom=state.zoom_with(self.pane, None)))


@message("example", title="value")
class OpenExample(Message):
    """Open a code of the catalogue."""

    title: str

    def apply(self, tab: Tab) -> None:
        state = tab.session.state
        if self.title in gallery.EXAMPLES:
            tab.dialog = ""
            tab.session.edit(lambda: gallery.opened(self.title, state))


@message("polynomials", a="name", b="value")
class SetPolynomials(Message):
    """Open the code with these two polynomials over the same group."""

    a: str
    b: str

    def apply(self, tab: Tab) -> None:
        session = tab.session
        session.go(polynomials.with_polynomials(session.study, session.state, self.a, self.b))


@message("undo")
class UndoStep(Message):
    """Go back one step."""

    def apply(self, tab: Tab) -> None:
        if earlier := tab.session.undo.back(tab.session.moment):
            tab.session.go(earlier.state, undoable=False, deck=earlier.deck)


@message("redo")
class RedoStep(Message):
    """Make again the step that was last undone."""

    def apply(self, tab: Tab) -> None:
        if later := tab.session.undo.forward(tab.session.moment):
            tab.session.go(later.state, undoable=False, deck=later.deck)


@message("dismiss")
class DismissMessage(Message):
    """Take away the complaint across the top of the page."""

    waits = False

    def apply(self, tab: Tab) -> None:
        tab.session.message = ""


@message("search", wish="value")
class SearchLonger(Message):
    """Search longer for the distances, or stop searching."""

    wish: Literal["", "stop"]
    waits = False

    def apply(self, tab: Tab) -> None:
        if self.wish == "stop":
            tab.session.watches.stop()
        else:
            tab.session.search(searching.LONGER_SECONDS)


@message("balance", boost="name", code="value")
class Balance(Message):
    """Multiply one distance by balancing with a classical code."""

    boost: Pauli
    code: str

    def apply(self, tab: Tab) -> None:
        state = tab.session.state
        recipe = state.recipe.changed(balance=self.code, boost="z" if self.boost == "Z" else "")
        tab.session.go(state.with_recipe(recipe).changed(view=(), logical=None))


@message("logicals-page", first="value")
class ListLogicals(Message):
    """Turn to another page of the list of logical qubits."""

    first: int

    def apply(self, tab: Tab) -> None:
        tab.logicals.start = max(0, self.first)
