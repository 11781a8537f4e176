"""The page's `Host` under `panel serve`.

Read-outs are plain HTML sent as messages, because changing a Panel pane makes Bokeh lay out the
whole page again, and a click must not wait for that.

This file uses parts of Panel and Bokeh that they do not document: `_process_bokeh_event`,
`_process_event`, `set_curdoc`, `LOCAL_DIST` as `dist_url`, and the way from a document to its
session's lock and event loop. Check these first when a new release breaks the page.
"""

import gc
import sys
from collections.abc import Callable, Mapping, Sequence
from contextlib import AbstractContextManager
from typing import Any, ClassVar

import panel as pn
import param
from bokeh.models import CustomJS
from bokeh.settings import settings
from panel.custom import Child, Children, JSComponent
from panel.io.resources import LOCAL_DIST
from panel.io.state import set_curdoc

from explorer import assets
from explorer.page.downloads import Downloads
from explorer.page.host import Screenful
from explorer.text.templating import render_again


def _tune_process() -> None:
    """Set Bokeh and the interpreter up for a process that serves a whole class."""
    settings.perform_document_validation.set_value(False)  # a tenth of a new tab's time
    # A tab is many small objects, few of them garbage. Each collection stops every tab.
    gc.set_threshold(20_000, 1, 50)
    sys.setswitchinterval(0.0005)  # a click gives up the GIL dozens of times, and waits for each


class Page(JSComponent):  # type: ignore[misc]
    """The one Panel component, which `static/scripts/page/main.js` renders in the browser."""

    controls = Child()
    plots = Children()
    charts = Children()
    shell = param.String()

    _esm = assets.script("page/main.js")
    _stylesheets: ClassVar = [
        assets.text("page.css", "parts.css", "grid.css", "slides.css", "small.css")
    ]

    def __init__(self, receive: Callable[[Any], None], **parameters: Any) -> None:
        super().__init__(shell=render_again("shell.html"), margin=0, **parameters)
        self._receive = receive

    def _process_bokeh_event(self, doc: Any, event: Any) -> None:
        """Handle an event as Panel does, but skip its busy count: a tenth of a click's time."""
        with set_curdoc(doc):
            self._process_event(event)

    def _handle_msg(self, data: Any) -> None:
        """Pass on a message from the browser. Panel calls this."""
        self._receive(data)

    def send(self, message: dict[str, Any]) -> None:
        """Send the browser a `ServerMessage` (see `static/scripts/page/types.d.ts`)."""
        self._send_msg(message)


class PanelHost:
    """One tab's connection to its browser. `Host` says what each public method does."""

    def __init__(self, document: Any) -> None:
        _tune_process()
        self._document = document
        self._downloads = Downloads()
        self._sent: dict[str, Any] = {}
        # Panel sets this only when it serves the page's HTML. A session that starts from the
        # websocket, in another process or after a long wait, would take its CSS from a CDN.
        document.template_variables.setdefault("dist_url", LOCAL_DIST)
        lost = CustomJS(code="window.dispatchEvent(new Event('explorer-offline'))")
        document.js_on_event("connection_lost", lost)

    def mount(
        self,
        receive: Callable[[Any], None],
        closed: Callable[[], None],
        *,
        controls: Any,
        plots: Sequence[Any],
        charts: Sequence[Any],
    ) -> None:
        self._closed = closed
        self._document.on_session_destroyed(lambda _: closed())

        def route(message: Any) -> None:
            if message == "piece":  # the browser is ready for more of a download
                self._send_piece()
            else:
                receive(message)

        self._page = Page(route, controls=controls, plots=plots, charts=charts)
        self._page.servable(title="Balanced Product Explorer")

    def post(self, function: Callable[[], None]) -> None:
        """Run `function` on the page's thread, or close the tab if its browser has gone.

        Bokeh's `add_next_tick_callback` will not do: it announces itself by an event on the
        document, which is lost if it comes while the page's thread is sending held events.
        """

        def run() -> None:
            with set_curdoc(self._document):
                function()

        context = self._document.session_context
        if context is None or context.session is None or not context.session.connection_count:
            self._closed()
        else:
            loop = context.server_context.application_context.io_loop
            loop.add_callback(context.session.with_document_locked, run)

    def batch(self) -> AbstractContextManager[None]:
        held: AbstractContextManager[None] = pn.io.hold(self._document)
        return held

    def show(self, screenful: Screenful) -> None:
        self._page.send(
            {
                "regions": self._unsent(screenful.regions),
                "address": self._unsent(screenful.address._asdict()),
                **self._unsent({"look": screenful.look}),
                "history": screenful.history,
                "busy": screenful.busy,
            }
        )

    def animate(self, pane: int, film: str) -> None:
        self._page.send({"pane": pane, "film": film})

    def tooltip(self, html: str, serial: int) -> None:
        self._page.send({"tooltip": html, "serial": serial})

    def keep(self, deck: str) -> None:
        self._page.send({"keep": deck})

    def font(self, address: str) -> None:
        self._page.send({"font": address})

    def download(self, name: str, data: bytes) -> None:
        if self._downloads.add(name, data):
            self._send_piece()

    def _send_piece(self) -> None:
        """Send the next piece of a download, if one is waiting."""
        if piece := self._downloads.next_piece():
            self._page.send({"file": piece})

    def _unsent(self, values: Mapping[str, Any]) -> dict[str, Any]:
        """Return the values that the browser does not have yet, and note them as sent."""
        changed = {name: value for name, value in values.items() if self._sent.get(name) != value}
        self._sent |= changed
        return changed
