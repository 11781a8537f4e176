"""Messages that choose which codes are compared."""

from typing import Literal

from explorer.analysis import actions, comparing
from explorer.model import link
from explorer.model.state import NO_ZOOM
from explorer.page.messages.message import Message, message
from explorer.page.tab import Tab
from explorer.views import registry


@message("compare")
class Compare(Message):
    """Pin the code, and open the comparison beside its last view."""

    def apply(self, tab: Tab) -> None:
        state = tab.session.state
        views = registry.open_views(tab.session.study, state)
        of_this_code = [view.name for view in views if not view.compares]
        if state.recipe not in state.pin:
            state = actions.pinned(state)
        tab.session.go(state.changed(view=(*of_this_code[-1:], "compare"), zoom=NO_ZOOM))


@message("pin")
class TogglePin(Message):
    """Pin the code on screen, or unpin it."""

    def apply(self, tab: Tab) -> None:
        tab.session.go(actions.pinned(tab.session.state))


@message("unpin", index="value")
class Unpin(Message):
    """Remove one of the pinned codes."""

    index: int

    def apply(self, tab: Tab) -> None:
        state = tab.session.state
        tab.session.go(state.changed(pin=state.pin[: self.index] + state.pin[self.index + 1 :]))


@message("compared", row="value")
class OpenCompared(Message):
    """Open the code in one row of the comparison."""

    row: int

    def apply(self, tab: Tab) -> None:
        session = tab.session
        recipe = session.comparison.entries[self.row].recipe
        session.go(session.state.with_recipe(recipe).changed(logical=None))


@message("sweep", part="name", text="value")
class SetSweep(Message):
    """Choose the parameter to sweep, or change one end of its range."""

    part: Literal["parameter", "first", "last"]
    text: str

    def apply(self, tab: Tab) -> None:
        state = tab.session.state
        sweep = state.sweep
        if self.part == "parameter" or sweep is None:
            tab.session.go(state.changed(sweep=comparing.sweeps(state).get(self.text)))
            return
        first = self.text if self.part == "first" else sweep.first
        last = self.text if self.part == "last" else sweep.last
        tab.session.go(link.with_word(state, "sweep", f"{sweep.parameter}:{first}-{last}"))
