"""One tab: it passes the browser's messages to the session, and the session's state to the page."""

import logging
from collections import deque
from typing import Any

from core.errors import InputError
from explorer.analysis import searching
from explorer.model import link
from explorer.page import messages
from explorer.page.host import Address, Host, Screenful
from explorer.page.messages.browsing import MAX_REMEMBERED
from explorer.page.panels import catalogue, lesson, readouts, share
from explorer.page.tab import Tab
from explorer.renderers.palette import PALETTES
from explorer.scenes.highlight import highlight
from explorer.text.templating import render, render_again
from explorer.views import registry
from explorer.views.view import ChartView, Drag


class App:
    def __init__(self, host: Host) -> None:
        self.tab = tab = Tab(host, self._show)
        self._receiving = False
        self._waiting: deque[Any] = deque(maxlen=200)
        host.mount(
            self._receive,
            tab.close,
            controls=tab.controls.view,
            plots=[pane.plot for pane in tab.panes],
            charts=[pane.chart.view for pane in tab.panes],
        )

    def _receive(self, sent: Any) -> None:
        """Handle one message, then show the result once."""
        self._receiving = True
        searching.make_way()
        try:
            message = messages.decode(sent)
            if message.waits and self.tab.session.building:
                self._waiting.append(sent)
                return
            message.apply(self.tab)
            if not message.redraws:
                return
            if message.pictures_first and self.tab.session.started:
                with self.tab.host.batch():
                    self._show_panes()
                self.tab.host.post(self._show)
                return
        except InputError as error:
            self.tab.session.message = str(error)
        except (LookupError, TypeError, ValueError):
            logging.getLogger(__name__).exception("A message from the page could not be handled")
            return
        finally:
            self._receiving = False
        self._show()

    def _show(self) -> None:
        tab, session = self.tab, self.tab.session
        if self._receiving or not session.started:
            return
        study, state = session.study, session.state
        open_views = registry.open_views(study, state)
        recipe, view = link.recipe_query(state.recipe), link.query(link.view_words(state))
        shareable = len(recipe) + len(view) < link.MAX_LINK
        address = Address(recipe if len(recipe) < MAX_REMEMBERED else "", view, shareable)
        look = {
            "theme": state.theme,
            "present": state.present,
            "mode": state.workbench.mode,
            "lesson": session.course.lesson is not None and not lesson.is_bare(session),
            "editing": session.course.editing,
            "place": session.course.place,
            # On a small screen: a name for what is shown, and whether the second pane comes first.
            "front": [state.lesson.tour, bool(study.code.torus and not state.view)],
            "panes": ["chart" if isinstance(each, ChartView) else "plot" for each in open_views],
            "drags": [bool(each.controls_of(Drag)) for each in open_views],
            "colours": PALETTES[state.theme].roles,
        }
        # Widgets go first and apart: their layout repaints the plots at once, which fails if a
        # plot's new data has only half been taken in.
        with tab.host.batch():
            tab.controls.show()
        with tab.host.batch():
            self._show_panes()
            regions = readouts.regions(session, tab.panes)
            regions |= {
                "logicals": tab.logicals.html() if session.course.offers("logicals") else "",
                "dialog": self._dialog(),
                "strip": tab.strip.html(),
            }
            regions["options"] = render_again(
                "options.html",
                unfolded=tab.controls.unfolded,
                offered=session.course.controls is None,
            )
            tab.host.show(Screenful(regions, look, address, session.history, session.building))
        tab.strip.keep()
        if self._waiting and not session.building:
            self._receive(self._waiting.popleft())

    def _show_panes(self) -> None:
        session, study, state = self.tab.session, self.tab.session.study, self.tab.session.state
        shown = highlight(study, session.pointed or state, session.ask)
        for pane, view in zip(self.tab.panes, registry.open_views(study, state), strict=False):
            pane.show(view, shown)

    def _dialog(self) -> str:
        match self.tab.dialog:
            case "export":
                return self.tab.exporter.html()
            case "import":
                return self.tab.importer.html()
            case "share":
                return share.html(self.tab.page, self.tab.session.state)
            case "catalogue":
                return catalogue.html(self.tab.session)
            case "contents":
                return lesson.contents(self.tab.session)
            case "keys":
                return render("keys.html")
        return ""
