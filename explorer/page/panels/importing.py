"""The import dialog: it takes in files and pasted text, and shows what they come to."""

import base64
from collections.abc import Callable
from typing import NamedTuple

from core import limits
from explorer.background import pools
from explorer.page.panels.import_outcome import Outcome, Slot, outcome_of
from explorer.page.session import Session
from explorer.text.templating import render

MAX_FILE_NAME = 100
TOO_LARGE = (
    f"An upload is limited to {limits.MAX_UPLOAD_BYTES // 2**20} MB. The command "
    "“balanced-product export css file=NAME -o view.json” makes a smaller file of it."
)
SLOTS = {
    "css": {
        "hx": "$H_X$, a file with both matrices, or a saved view",
        "hz": "$H_Z$, if it is separate",
    },
    "matrix": {"i": "$I$", "r": "$R$, if you have it", "c": "$C$, if you have it"},
}
"""For each kind of import, which is named after its family, the title of each matrix's box."""


class Piece(NamedTuple):
    """Part of a file or a paste. Each is small enough for one message on the websocket."""

    source: str
    """The file's name."""
    size: int
    """Of the whole, in bytes."""
    data: str
    """In base64."""
    first: bool
    last: bool


class Import:
    """The dialog's boxes and switches. After each change, a job works out the outcome again."""

    def __init__(self, session: Session, redraw: Callable[[], None]) -> None:
        self._session = session
        self._redraw = redraw
        self._kind = "css"
        self._orbit_length = ""
        self._as_recipe = True
        """Whether a file that names a recipe opens as that, and not as its matrix."""
        self._slots = {name: Slot() for slots in SLOTS.values() for name in slots}
        self._arriving: dict[str, bytearray] = {}
        self.outcome: Outcome | None = Outcome()
        """None while it is being worked out."""
        self._latest_change = 0
        """Changes are numbered, and only the outcome of the latest is shown."""

    def html(self) -> str:
        """Return the dialog."""
        titles = SLOTS[self._kind]
        return render(
            "import.html",
            kind=self._kind,
            slots=[(name, title, self._slots[name]) for name, title in titles.items()],
            l=self._orbit_length,
            as_recipe=self._as_recipe,
            outcome=self.outcome,
            most=limits.MAX_UPLOAD_BYTES,
        )

    def set(self, name: str, value: str) -> None:
        """Change one switch. A slot's name stands for its box marked "transpose"."""
        if name == "kind" and value in SLOTS:
            self._kind = value
        elif name == "l":
            self._orbit_length = value.strip()
        elif name == "recipe":
            self._as_recipe = bool(value)
        elif name in self._slots:
            self._slots[name].transpose = bool(value)
        self._changed()

    def receive(self, name: str, piece: Piece) -> None:
        """Take one piece for a slot, and fill the slot when the last has come."""
        if piece.first and name in self._slots:
            self._arriving[name] = bytearray()
        received = self._arriving[name]
        too_large = max(piece.size, len(received)) > limits.MAX_UPLOAD_BYTES
        if not too_large:
            received += base64.b64decode(piece.data)
        if piece.last:
            del self._arriving[name]
            slot = Slot(piece.source[:MAX_FILE_NAME], unread=bytes(received))
            if too_large:
                slot.fault = TOO_LARGE
            elif len(received) != piece.size:
                slot.fault = "The file did not arrive whole; choose it again."
            self._slots[name] = slot
        self._changed()

    def _changed(self) -> None:
        """Drop the outcome, and start on a new one unless a file is still arriving."""
        self._latest_change += 1
        self.outcome = None
        if self._arriving:
            return
        change = self._latest_change
        kind = self._kind
        orbit_length = self._orbit_length
        as_recipe = self._as_recipe
        slots = {name: self._slots[name] for name in SLOTS[kind]}

        def show(outcome: Outcome) -> None:
            if change == self._latest_change:
                self.outcome = outcome
                self._redraw()

        self._session.jobs.run(
            lambda: outcome_of(kind, slots, orbit_length, as_recipe=as_recipe),
            show,
            lambda error: show(Outcome(fault=str(error))),
            pools.IMPORTING,
        )
