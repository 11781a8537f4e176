"""One tab: it passes the browser's messages to the session, and the session's state to the page."""

import logging
from collections import deque
from typing import Any

from core.errors import InputError
from explorer.background import searching
from explorer.model import link
from explorer.page import messages, regions
from explorer.page.host import Address, Host, Screenful
from explorer.page.messages.browsing import MAX_REMEMBERED
from explorer.page.panels import lesson
from explorer.page.tab import Tab
from explorer.renderers.palette import PALETTES
from explorer.scenes.highlight import highlight
from explorer.views import registry
from explorer.views.controls import Drag
from explorer.views.view import ChartView

MAX_WAITING = 200


class App:
    """Joins a tab to its host: `_receive` is the way in, and `_redraw` the way out."""

    def __init__(self, host: Host) -> None:
        self.tab = Tab(host, self._redraw)
        self._receiving = False
        """Whether a message is being handled. However much it changes, one redraw follows."""
        self._waiting: deque[Any] = deque(maxlen=MAX_WAITING)
        """Messages that came while a new state was being built."""
        host.mount(
            self._receive,
            self.tab.close,
            controls=self.tab.controls.view,
            plots=[pane.plot for pane in self.tab.panes],
            charts=[pane.chart.view for pane in self.tab.panes],
        )

    def _receive(self, sent: Any) -> None:
        """Handle one message from the browser, and then show the result."""
        searching.note_click()
        self._receiving = True
        try:
            needs_redraw = self._handle(sent)
        except InputError as error:
            self.tab.session.message = str(error)
            needs_redraw = True
        except (LookupError, TypeError, ValueError):
            logging.getLogger(__name__).exception("A message from the page could not be handled")
            needs_redraw = False
        finally:
            self._receiving = False
        if needs_redraw:
            self._redraw()

    def _handle(self, sent: Any) -> bool:
        """Apply a message or make it wait, and return whether the page must be redrawn now."""
        tab = self.tab
        message = messages.decode(sent)
        if message.waits and tab.session.building:
            self._waiting.append(sent)
            return False
        message.apply(tab)
        if message.redraws and message.pictures_first and tab.session.started:
            with tab.host.batch():
                self._show_panes()
            tab.host.post(self._redraw)
            return False
        return message.redraws

    def _redraw(self) -> None:
        """Send the browser whatever has changed, and then handle a message that was waiting."""
        tab = self.tab
        session = tab.session
        if self._receiving or not session.started:
            return
        # Widgets go first and apart: their layout repaints the plots at once, which fails if a
        # plot's new data has only half been taken in.
        with tab.host.batch():
            tab.controls.show()
        with tab.host.batch():
            self._show_panes()
            screenful = Screenful(
                regions.all_regions(tab),
                self._look(),
                self._address(),
                session.history,
                session.building,
            )
            tab.host.show(screenful)
        tab.strip.store_deck()
        if self._waiting and not session.building:
            self._receive(self._waiting.popleft())

    def _show_panes(self) -> None:
        """Bring the pictures and charts up to date."""
        session = self.tab.session
        lit = highlight(session.study, session.pointed or session.state, session.ask_or_do_without)
        views = registry.open_views(session.study, session.state)
        for pane, view in zip(self.tab.panes, views, strict=False):
            pane.show(view, lit)

    def _address(self) -> Address:
        """Return the state's link, for the browser's address bar and history."""
        state = self.tab.session.state
        recipe = link.recipe_query(state.recipe)
        view = link.query(link.view_words(state))
        shareable = len(recipe) + len(view) < link.MAX_LINK
        return Address(recipe if len(recipe) < MAX_REMEMBERED else "", view, shareable)

    def _look(self) -> dict[str, Any]:
        """Return the settings by which the page's scripts and styles arrange it."""
        session = self.tab.session
        state = session.state
        views = registry.open_views(session.study, state)
        second_pane_first = registry.second_pane_leads(session.study, state)
        return {
            "theme": state.theme,
            "present": state.present,
            "mode": state.workbench.mode,
            "lesson": session.course.lesson is not None and not lesson.is_bare(session),
            "editing": session.course.editing,
            "place": session.course.place,
            # A small screen shows one pane. It chooses afresh whenever this pair changes.
            "front": [state.lesson.tour, second_pane_first],
            "panes": ["chart" if isinstance(view, ChartView) else "plot" for view in views],
            "drags": [bool(view.controls_of(Drag)) for view in views],
            "colours": PALETTES[state.theme].roles,
        }
