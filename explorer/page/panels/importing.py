"""The import dialog: matrices by upload or paste, and saved views."""

import base64
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from core import limits
from core.algebra.find_symmetry import survey
from core.algebra.gf2 import Matrix
from core.errors import InputError
from core.formats import matrix_text, reading
from core.formats.contents import Contents
from core.recipes import files
from core.recipes.building import described
from core.recipes.recipe import Recipe
from explorer.analysis.study import study_of
from explorer.background import pools
from explorer.export import saved_view
from explorer.model.state import State
from explorer.page.session import Session
from explorer.text.templating import render

SLOTS = {
    "css": {
        "hx": "$H_X$, a file with both matrices, or a saved view",
        "hz": "$H_Z$, if it is separate",
    },
    "matrix": {"i": "$I$", "r": "$R$, if you have it", "c": "$C$, if you have it"},
}


class Piece(NamedTuple):
    source: str
    size: int
    """Of the whole, in bytes."""
    data: str
    """In base64."""
    first: bool
    last: bool


@dataclass
class Slot:
    source: str = ""
    contents: Contents | None = None
    saved: State | None = None
    fault: str = ""
    transpose: bool = False
    unread: bytes = b""


@dataclass(frozen=True)
class Outcome:
    """What the slots add up to."""

    read: dict[str, str] = field(default_factory=dict)
    state: State | None = None
    summary: str = ""
    fault: str = ""
    orders: tuple[int, ...] = ()
    remarks: dict[str, list[str]] = field(default_factory=dict)
    """For each slot, how it was read and what was passed over."""
    offered: str = ""
    """The family of a recipe that the first slot can be opened as."""


class Import:
    def __init__(self, session: Session, changed: Callable[[], None]) -> None:
        self._session, self._changed = session, changed
        self._kind, self._l, self._as_recipe = "css", "", True
        self._slots = {name: Slot() for slots in SLOTS.values() for name in slots}
        self.outcome: Outcome | None = Outcome()
        """None while it is being worked out."""
        self._arriving: dict[str, bytearray] = {}
        self._ticket = 0

    def html(self) -> str:
        slots = [(name, title, self._slots[name]) for name, title in SLOTS[self._kind].items()]
        return render(
            "import.html",
            kind=self._kind,
            slots=slots,
            l=self._l,
            as_recipe=self._as_recipe,
            outcome=self.outcome,
            most=limits.MAX_UPLOAD_BYTES,
        )

    def set(self, name: str, value: str) -> None:
        if name == "kind" and value in SLOTS:
            self._kind = value
        elif name == "l":
            self._l = value.strip()
        elif name == "recipe":
            self._as_recipe = bool(value)
        elif name in self._slots:
            self._slots[name].transpose = bool(value)
        self._evaluate()

    def receive(self, name: str, piece: Piece) -> None:
        """One piece of a file or a paste; pieces stay under the websocket's limit."""
        if piece.first and name in self._slots:
            self._arriving[name] = bytearray()
        received = self._arriving[name]
        too_large = max(piece.size, len(received)) > limits.MAX_UPLOAD_BYTES
        if not too_large:
            received += base64.b64decode(piece.data)
        if not piece.last:
            self.outcome, self._ticket = None, self._ticket + 1
            return
        slot = self._slots[name] = Slot(piece.source[:100], unread=bytes(self._arriving.pop(name)))
        if too_large:
            slot.fault = (
                f"An upload is limited to {limits.MAX_UPLOAD_BYTES // 2**20} MB. The command "
                "“balanced-product export css file=NAME -o view.json” makes a smaller file of it."
            )
        elif len(received) != piece.size:
            slot.fault = "The file did not arrive whole; choose it again."
        self._evaluate()

    def _evaluate(self) -> None:
        self._ticket = ticket = self._ticket + 1
        self.outcome = None
        if self._arriving:
            return
        kind, l, as_recipe = self._kind, self._l, self._as_recipe
        slots = {name: self._slots[name] for name in SLOTS[kind]}

        def show(outcome: Outcome) -> None:
            if ticket == self._ticket:
                self.outcome = outcome
                self._changed()

        self._session.jobs.run(
            lambda: _outcome(kind, slots, l, as_recipe=as_recipe),
            show,
            lambda error: show(Outcome(fault=str(error))),
            pools.IMPORTING,
        )


def _load(slot: Slot) -> None:
    data = slot.unread
    if data and not slot.fault:
        try:
            if saved_view.is_saved_view(data):
                slot.saved = saved_view.loads(data)
            else:
                slot.contents = files.contents_of(data)
        except InputError as error:
            slot.fault = str(error)
    slot.unread = b""


def _outcome(kind: str, slots: dict[str, Slot], l: str, *, as_recipe: bool) -> Outcome:
    for slot in slots.values():
        _load(slot)
        if slot.saved:
            return _ready(slot.saved, {}, "A saved view of a")
    (name, first), *others = slots.items()
    empty = [other for other, slot in others if not (slot.contents or slot.fault)]
    alone = len(empty) == len(others) and not first.transpose
    recipe = files.recipe_in(first.contents) if first.contents and alone else None
    names: dict[str, list[str]] = {other: [] for other in slots}  # the matrices taken from each
    if first.contents and recipe and as_recipe:
        read = {name: f"{first.contents.format}: {first.contents.listing}"}
        outcome = _ready(State(recipe), read, f"A {recipe.family}")
    else:
        outcome = _of_matrices(kind, slots, l)
        if outcome.state:
            names = {other: [other] for other in slots} | {name: [name, *empty]}
    remarks = {n: slot.contents.remarks(names[n]) for n, slot in slots.items() if slot.contents}
    return replace(outcome, remarks=remarks, offered=recipe.family if recipe else "")


def _of_matrices(kind: str, slots: dict[str, Slot], l: str) -> Outcome:
    first, *others = slots.values()
    read = {
        name: f"{s.contents.format}: {s.contents.listing}"
        for name, s in slots.items()
        if s.contents
    }
    if first.contents is None or any(slot.fault for slot in slots.values()):
        waiting = bool(read) and not any(slot.fault for slot in slots.values())
        return Outcome(read, summary="The first box is still empty." if waiting else "")
    orders: tuple[int, ...] = ()
    try:
        matrices: dict[str, Matrix] = {}
        if kind == "css":
            code = reading.code_in(first.contents, others[0].contents)
            matrices = {"hx": code.hx, "hz": code.hz}
        for name, slot in slots.items():
            # A file that holds I may hold R and C too.
            several = len(first.contents.matrices) > 1 and first.contents.named(name) is not None
            source = slot.contents or (first.contents if several else None)
            if source and kind == "matrix":
                matrices[name] = reading.matrix_in(source, name, transpose=slot.transpose)
            if source:
                read[name] = f"{source.format}, {described(matrices[name])}"
        words = {name: matrix_text.written(matrix) for name, matrix in matrices.items()}
        if kind == "matrix" and len(words) == 1:
            found = survey(matrices["i"])
            orders = tuple(sorted(found.symmetries))
            if not l and not orders:
                raise InputError(found.why_none())
            words["l"] = l or str(orders[-1])
        return _ready(State(Recipe.of(kind, words)), read, "A", orders)
    except InputError as error:
        return Outcome(read, fault=str(error), orders=orders)


def _ready(
    state: State, read: dict[str, str], opening: str, orders: tuple[int, ...] = ()
) -> Outcome:
    study = study_of(state.recipe)
    symmetry = f", with l = {study.product.matrix.l}" if study.product else ""
    return Outcome(
        read,
        state,
        f"{opening} code with n = {study.code.n:,} and k = {study.code.k:,}{symmetry}.",
        orders=orders,
    )
