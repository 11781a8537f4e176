"""The parts of one tab, on which its messages act."""

from collections.abc import Callable

from explorer.analysis.study import Study
from explorer.model.state import State
from explorer.page.host import Host
from explorer.page.moves import Motion
from explorer.page.panels.controls import Controls
from explorer.page.panels.export import Export
from explorer.page.panels.importing import Import
from explorer.page.panels.logicals import LogicalsList
from explorer.page.panels.pane import Pane
from explorer.page.panels.strip import Strip
from explorer.page.session import Session
from explorer.renderers.screen import Kit
from explorer.views import registry

PANES = 2


class Tab:
    """A session with the panels that show it. `redraw` shows whatever is new."""

    def __init__(self, host: Host, redraw: Callable[[], None]) -> None:
        self.host = host
        self._redraw = redraw
        self.session = Session(host.post, redraw, self._prepare_panes)
        kit = Kit()
        self.panes = [Pane(index, self.session, host.animate, kit) for index in range(PANES)]
        self.controls = Controls(self.session)
        self.logicals = LogicalsList(self.session)
        self.exporter = Export(self.session, redraw, host.download)
        self.importer = Import(self.session, redraw)
        self.strip = Strip(self.session, host, redraw)
        self.dialog = ""
        """The name of the dialog that is open."""
        self.page = ""
        """The address of the page, without its query."""

    def close(self) -> None:
        """Stop all of the tab's work in the background."""
        self.session.close()
        self.strip.stop_handout()
        self.exporter.cancel_preview()

    def finish_import(self) -> None:
        """Close the import dialog, and let go of what was uploaded."""
        self.dialog = ""
        self.importer = Import(self.session, self._redraw)

    def _prepare_panes(self, study: Study, state: State, motion: Motion) -> Callable[[], None]:
        """Draw a state's pictures, and return the function that gives them to the panes."""
        views = registry.open_views(study, state)
        prepared = [
            pane.prepare(view, study, state, motion)
            for pane, view in zip(self.panes, views, strict=False)
        ]

        def hand_over() -> None:
            for pane, ready in zip(self.panes, prepared, strict=False):
                pane.prepared = ready

        return hand_over
