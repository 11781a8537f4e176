"""Messages of the dialogs that take files in and give them out."""

from typing import Literal

from explorer.export import naming
from explorer.export.options import Options
from explorer.model import link
from explorer.page import file_jobs
from explorer.page.messages.message import Message, message
from explorer.page.panels.importing import Piece
from explorer.page.tab import Tab
from explorer.renderers import text_tables
from explorer.text import tables

MAX_PAGE_ADDRESS = 500


@message("dialog", dialog="value")
class OpenDialog(Message):
    """Open a dialog; with no name, close the one that is open."""

    dialog: Literal["", "export", "import", "keys", "catalogue", "contents"]
    waits = False

    def apply(self, tab: Tab) -> None:
        tab.dialog = self.dialog
        tab.exporter.open()


@message("share", page="value")
class Share(Message):
    """Open the Share dialog. Only the browser knows the address by which it reached the page."""

    page: str
    waits = False

    def apply(self, tab: Tab) -> None:
        tab.dialog = "share"
        tab.page = self.page[:MAX_PAGE_ADDRESS]


@message("export", field="name", text="value")
class SetExport(Message):
    """Change a field of the export dialog."""

    field: str
    text: str
    waits = False

    def apply(self, tab: Tab) -> None:
        tab.exporter.set(self.field, self.text)


@message("download")
class Download(Message):
    """Download what the export dialog asks for."""

    def apply(self, tab: Tab) -> None:
        tab.exporter.download()


@message("save-view")
class SaveView(Message):
    """Download the state as a saved view."""

    def apply(self, tab: Tab) -> None:
        state = tab.session.state
        tab.exporter.deliver_when_made(naming.saved_name(state), file_jobs.data(state, "json"))


@message("save-comparison")
class SaveComparison(Message):
    """Download the comparison's table as CSV."""

    def apply(self, tab: Tab) -> None:
        table = text_tables.as_csv(tables.comparison_table(tab.session.comparison.entries))
        name = naming.file_name(tab.session.state, "csv", Options(table="compare"))
        tab.host.download(name, table.encode())


@message("import", field="name", text="value")
class SetImport(Message):
    """Change a field of the import dialog."""

    field: str
    text: str
    waits = False

    def apply(self, tab: Tab) -> None:
        tab.importer.set(self.field, self.text)


@message("upload", slot="name")
class Upload(Message):
    """Send one piece of a file, or of pasted text, to a box of the import dialog."""

    slot: str
    source: str
    size: int
    data: str
    first: bool
    last: bool
    waits = False

    def apply(self, tab: Tab) -> None:
        tab.importer.receive(
            self.slot, Piece(self.source, self.size, self.data, self.first, self.last)
        )


@message("open-import")
class OpenImport(Message):
    """Open the code that was imported. A saved view brings its own way of being seen."""

    waits = False

    def apply(self, tab: Tab) -> None:
        outcome = tab.importer.outcome
        if outcome is None or outcome.state is None:
            return
        state = tab.session.state
        opened = outcome.state
        if not link.view_words(opened):
            opened = opened.with_viewer_of(state).changed(pin=state.pin)
        tab.session.go(opened)
        tab.finish_import()
