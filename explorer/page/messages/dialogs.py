"""Files in and out."""

from dataclasses import replace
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


@message("dialog", dialog="value")
class OpenDialog(Message):
    dialog: Literal["", "export", "import", "keys", "catalogue", "contents"]
    waits = False

    def apply(self, tab: Tab) -> None:
        tab.dialog = self.dialog
        tab.exporter.open()


@message("share", page="value")
class Share(Message):
    """Only the browser knows the address by which it came."""

    page: str
    waits = False

    def apply(self, tab: Tab) -> None:
        tab.dialog, tab.page = "share", self.page[:500]


@message("export", field="name", text="value")
class SetExport(Message):
    field: str
    text: str
    waits = False

    def apply(self, tab: Tab) -> None:
        tab.exporter.set(self.field, self.text)


@message("download")
class Download(Message):
    def apply(self, tab: Tab) -> None:
        tab.exporter.download()


@message("save-view")
class SaveView(Message):
    def apply(self, tab: Tab) -> None:
        state = tab.session.state
        tab.exporter.deliver_when_made(naming.saved_name(state), file_jobs.data(state, "json"))


@message("save-comparison")
class SaveComparison(Message):
    def apply(self, tab: Tab) -> None:
        session, state = tab.session, tab.session.state
        table = text_tables.as_csv(tables.comparison_table(session.comparison.entries))
        tab.host.download(naming.file_name(state, "csv", Options(table="compare")), table.encode())


@message("import", field="name", text="value")
class SetImport(Message):
    field: str
    text: str
    waits = False

    def apply(self, tab: Tab) -> None:
        tab.importer.set(self.field, self.text)


@message("upload", slot="name")
class Upload(Message):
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
    waits = False

    def apply(self, tab: Tab) -> None:
        session, state = tab.session, tab.session.state
        if opened := tab.importer.outcome and tab.importer.outcome.state:
            if not link.view_words(opened):
                opened = replace(opened.with_viewer_of(state), pin=state.pin)
            session.go(opened)
            tab.finish_import()
