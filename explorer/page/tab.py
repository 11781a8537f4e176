"""The parts of one tab, on which its messages act."""

from collections.abc import Callable

from explorer.page.host import Host
from explorer.page.panels.controls import Controls
from explorer.page.panels.export import Export
from explorer.page.panels.importing import Import
from explorer.page.panels.logicals import LogicalsList
from explorer.page.panels.pane import Pane
from explorer.page.panels.strip import Strip
from explorer.page.session import Session
from explorer.renderers.screen import Kit


class Tab:
    def __init__(self, host: Host, changed: Callable[[], None]) -> None:
        self.host, self._changed = host, changed
        self.session = session = Session(host.post, changed)
        kit = Kit()
        self.panes = [Pane(index, session, host.animate, kit) for index in range(2)]
        self.controls = Controls(session)
        self.logicals = LogicalsList(session)
        self.exporter = Export(session, changed, host.download)
        self.importer = Import(session, changed)
        self.strip = Strip(session, host, changed)
        self.dialog = ""
        """The name of the one that is open."""
        self.page = ""
        """The address of the page, without its query."""

    def close(self) -> None:
        self.session.close()
        self.strip.stop()

    def finish_import(self) -> None:
        self.dialog, self.importer = "", Import(self.session, self._changed)
