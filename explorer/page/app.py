"""One tab: it passes the browser's messages to the session, and the session's state to the page."""

import logging
from collections import deque
from collections.abc import Callable
from typing import Any

import panel as pn
from bokeh.models import CustomJS
from panel.io.resources import LOCAL_DIST
from panel.io.state import set_curdoc

from core.errors import InputError
from explorer.analysis import actions, warming
from explorer.export import figures, saved_view
from explorer.model import link
from explorer.model.state import CHARTS, Check
from explorer.page import intents
from explorer.page.downloads import Downloads
from explorer.page.host import Page
from explorer.page.panels import readouts
from explorer.page.panels.controls import Controls
from explorer.page.panels.export import Export
from explorer.page.panels.importing import Import
from explorer.page.panels.pane import Pane
from explorer.page.session import Session
from explorer.renderers import text_tables
from explorer.renderers.palette import PALETTES
from explorer.scenes.highlight import highlight
from explorer.text import tables, wording
from explorer.text.templating import render
from explorer.views import registry as views

MAX_REMEMBERED = 4_000_000  # characters of a view that is kept in the tab's history, not its link
# These act on the state, so while a new one is being built they wait for it.
AFTER_BUILDING = intents.INTENTS.keys() - {"example", "tour", "search", "dismiss"}
ZOOM_STEPS = {"in": 1 / 1.6, "out": 1.6}


class App:
    def __init__(self, document: Any) -> None:
        self._document = document
        # Panel sets this only when it serves the page's HTML. A session that starts from the
        # websocket, in another process or after a long wait, would take its CSS from a CDN.
        document.template_variables.setdefault("dist_url", LOCAL_DIST)
        self._downloads = Downloads()
        self.session = session = Session(self._post, self._show)
        self._panes = [Pane(index, session) for index in range(2)]
        self._controls = Controls(session)
        self._export = Export(session, self._show, self._deliver)
        self._import = Import(session, self._show)
        self._dialog = ""
        self._sent: dict[str, Any] = {}
        self._receiving = False
        self._waiting: deque[Any] = deque(maxlen=20)
        self.page = Page(
            self._receive,
            controls=self._controls.view,
            plots=[pane.plot for pane in self._panes],
            charts=[pane.chart for pane in self._panes],
        )
        document.on_session_destroyed(lambda _: session.close())
        lost = CustomJS(code="window.dispatchEvent(new Event('explorer-offline'))")
        document.js_on_event("connection_lost", lost)

    def _post(self, function: Callable[[], None]) -> None:
        """From any thread. Not `add_next_tick_callback`: that announces itself by an event on the
        document, which is lost if it comes while the page's thread is sending held events."""

        def run() -> None:
            with set_curdoc(self._document):
                function()

        context = self._document.session_context
        if context is None or context.session is None or not context.session.connection_count:
            self.session.close()
        else:
            loop = context.server_context.application_context.io_loop
            loop.add_callback(context.session.with_document_locked, run)

    def _receive(self, message: Any) -> None:
        """Handle one message, then show the result once."""
        self._receiving = True
        try:
            action = message["action"]
            if self.session.building and action in AFTER_BUILDING:
                self._waiting.append(message)
                return
            name, value = (str(message.get(key, "")) for key in ("name", "value"))
            wanted = self._handle(action, name, value, message)
        except InputError as error:
            self.session.message, wanted = str(error), True
        except (LookupError, TypeError, ValueError):
            logging.getLogger(__name__).exception("A message from the page could not be handled")
            wanted = False
        finally:
            self._receiving = False
        if wanted:
            self._show()

    def _handle(self, action: str, name: str, value: str, message: dict[str, Any]) -> bool:
        """Returns whether the page needs showing again."""
        session = self.session
        if action in intents.INTENTS:
            intents.INTENTS[action](session, name, value)
        elif action in ("tap", "hover"):
            target = self._panes[message["pane"]].target(*map(float, message["at"]))
            if action == "hover":
                self.page.send({"tooltip": self._tooltip(target), "serial": message["serial"]})
                return False
            if not session.building:  # else it was aimed at a picture that is about to go
                session.go(actions.clicked(session.study, session.state, target))
        elif action == "open":
            most = MAX_REMEMBERED if message.get("remembered") else link.MAX_LINK
            session.open(value, "keep" if session.started else "replace", most)
            warming.warm_soon()
        elif action == "sizes":
            for pane, (width, height) in zip(self._panes, message["sizes"], strict=True):
                if 20 < min(width, height) <= max(width, height) < 20_000:
                    pane.size = (float(width), float(height))
        elif action == "moved":
            pane = self._panes[message["pane"]]
            pane.dragged_to = intents.zoom(session, pane.index, tuple(message["window"]))
            pane.frame = None
        elif action == "zoom":
            pane = self._panes[int(name)]
            intents.zoom(session, pane.index, pane.zoomed(ZOOM_STEPS[value]) if value else None)
        elif action == "piece":
            self._send_piece()
            return False
        elif action == "leave":
            session.stop_search()
            return False
        else:
            self._handle_dialog(action, name, value, message)
        return True

    def _handle_dialog(self, action: str, name: str, value: str, message: dict[str, Any]) -> None:
        session = self.session
        state, study = session.state, session.study
        if action == "dialog":
            self._dialog = value
            self._export.open()
        elif action == "export":
            self._export.set(name, value)
        elif action == "download":
            self._export.download()
        elif action == "save-view":
            self._export.make(figures.saved_name(state), lambda: saved_view.dumps(state, study))
        elif action == "save-comparison":
            table = text_tables.as_csv(tables.comparison_table(session.comparison.entries))
            self._deliver(
                figures.file_name(state, "csv", figures.Options(table="compare")), table.encode()
            )
        elif action == "import":
            self._import.set(name, value)
        elif action == "upload":
            self._import.receive(name, message)
        elif action == "open-import" and self._import.outcome and self._import.outcome.state:
            opened = self._import.outcome.state
            session.go(
                opened if link.view_words(opened) else opened.seen_as(state).but(pin=state.pin)
            )
            self._dialog, self._import = "", Import(session, self._show)

    def _tooltip(self, target: int | Check | None) -> str:
        if target is None:
            return ""
        if isinstance(target, Check):
            return render("tooltip.html", title=str(target), facts={})
        return render(
            "tooltip.html",
            title=f"Qubit {target + 1}",
            facts=wording.qubit_facts(self.session.study, target),
        )

    def _deliver(self, name: str, data: bytes) -> None:
        if self._downloads.add(name, data):
            self._send_piece()

    def _send_piece(self) -> None:
        if piece := self._downloads.next_piece():
            self.page.send({"file": piece})

    def _show(self) -> None:
        """Send whatever has changed."""
        session = self.session
        if self._receiving or not session.started:
            return
        study, state = session.study, session.state
        open_views = views.views_of(study, state)
        shown = highlight(study, state, session.ask)
        recipe, view = link.recipe_query(state.recipe), link.query(link.view_words(state))
        shareable = len(recipe) + len(view) < link.MAX_LINK
        # Widgets go first and apart: their layout repaints the plots at once, which fails if a
        # plot's new data has only half been taken in.
        with pn.io.hold(self._document):
            self._controls.show()
        with pn.io.hold(self._document):
            for pane, name in zip(self._panes, open_views, strict=False):
                pane.show(name, shown)
            regions = readouts.regions(session, self._panes, shown)
            regions["dialog"] = self._dialog_html(shareable, f"{recipe}&{view}".rstrip("&"))
            look = {
                "theme": state.theme,
                "present": state.present,
                "mode": state.mode,
                "panes": ["chart" if name in CHARTS else "plot" for name in open_views],
                "colours": PALETTES[state.theme].hex,
            }
            address = {
                "recipe": recipe if len(recipe) < MAX_REMEMBERED else "",
                "view": view,
                "shareable": shareable,
            }
            message = {
                "regions": self._unsent(regions),
                "address": self._unsent(address),
                **self._unsent({"look": look}),
            }
            self.page.send(message | {"history": session.history, "busy": session.building})
        if self._waiting and not session.building:
            self._receive(self._waiting.popleft())

    def _unsent(self, values: dict[str, Any]) -> dict[str, Any]:
        changed = {name: value for name, value in values.items() if self._sent.get(name) != value}
        self._sent |= changed
        return changed

    def _dialog_html(self, shareable: bool, query: str) -> str:
        if self._dialog == "export":
            return self._export.html()
        if self._dialog == "import":
            return self._import.html()
        if self._dialog == "share":
            return render("share.html", query=query if shareable else "", most=link.MAX_LINK)
        return render("keys.html") if self._dialog == "keys" else ""
