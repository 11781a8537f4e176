"""What the boxes of the import dialog come to: a code, or the reason why not. A job does this."""

from dataclasses import dataclass, field, replace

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

MAX_BYTES_IN_THREAD = 100_000
"""A larger file is read in a child process, since a parser holds the GIL until it is done."""


@dataclass
class Slot:
    """One box of the dialog, and what has been put in it."""

    source: str = ""
    """The file's name."""
    unread: bytes = b""
    """The file, until it has been read into one of the next three."""
    contents: Contents | None = None
    saved: State | None = None
    fault: str = ""
    transpose: bool = False


@dataclass(frozen=True)
class Outcome:
    """What the slots add up to."""

    read: dict[str, str] = field(default_factory=dict)
    """For each slot, its format and what was found in it."""
    state: State | None = None
    """What Open opens."""
    summary: str = ""
    fault: str = ""
    orders: tuple[int, ...] = ()
    """The orbit lengths of the symmetries that were found in I."""
    remarks: dict[str, list[str]] = field(default_factory=dict)
    """For each slot, what was assumed and what was passed over."""
    offered: str = ""
    """The family of a recipe that the first slot can be opened as."""


def outcome_of(kind: str, slots: dict[str, Slot], l: str, *, as_recipe: bool) -> Outcome:
    """Read any slot that is new, and return what they all come to. `l` may be empty."""
    for slot in slots.values():
        _read(slot)
        if slot.saved:
            return _with_code(Outcome(), slot.saved, "A saved view of a")
    first_name, *other_names = slots
    first = slots[first_name]
    empty_names = [name for name in other_names if not (slots[name].contents or slots[name].fault)]
    recipe = None
    if first.contents and empty_names == other_names and not first.transpose:
        recipe = files.recipe_in(first.contents)

    taken_from: dict[str, list[str]] = {name: [] for name in slots}
    if recipe and as_recipe:
        outcome = _with_code(Outcome(_listings(slots)), State(recipe), f"A {recipe.family}")
    else:
        outcome = _from_matrices(kind, slots, l)
        if outcome.state:
            taken_from = {name: [name] for name in slots}
            taken_from[first_name] += empty_names
    remarks = {
        name: slot.contents.remarks(taken_from[name])
        for name, slot in slots.items()
        if slot.contents
    }
    return replace(outcome, remarks=remarks, offered=recipe.family if recipe else "")


def _read(slot: Slot) -> None:
    """Turn a slot's bytes into its contents, a saved view or a fault."""
    data = slot.unread
    if data and not slot.fault:
        try:
            if len(data) <= MAX_BYTES_IN_THREAD:
                result = _parsed(data)
            else:
                result = pools.READING.submit(_parsed, data).result()
        except InputError as error:
            slot.fault = str(error)
        else:
            if isinstance(result, State):
                slot.saved = result
            else:
                slot.contents = result
    slot.unread = b""


def _parsed(data: bytes) -> State | Contents:
    return saved_view.loads(data) if saved_view.is_saved_view(data) else files.contents_of(data)


def _listings(slots: dict[str, Slot]) -> dict[str, str]:
    """Return, for each slot that has been read, its format and the matrices in it."""
    return {
        name: f"{slot.contents.format}: {slot.contents.listing}"
        for name, slot in slots.items()
        if slot.contents
    }


def _from_matrices(kind: str, slots: dict[str, Slot], l: str) -> Outcome:
    """Return the code that the slots' matrices make, finding I's symmetry if none is given."""
    read = _listings(slots)
    first = next(iter(slots.values())).contents
    if any(slot.fault for slot in slots.values()):
        return Outcome(read)
    if first is None:
        return Outcome(read, summary="The first box is still empty." if read else "")
    orders: tuple[int, ...] = ()
    try:
        sources = _sources(first, slots)
        matrices = _matrices(kind, first, sources, slots)
        for name, source in sources.items():
            read[name] = f"{source.format}, {described(matrices[name])}"
        words = {name: matrix_text.written(matrix) for name, matrix in matrices.items()}
        if list(words) == ["i"]:
            symmetries = survey(matrices["i"])
            orders = tuple(sorted(symmetries.symmetries))
            if not l and not orders:
                raise InputError(symmetries.why_none())
            words["l"] = l or str(orders[-1])
        return _with_code(Outcome(read, orders=orders), State(Recipe.of(kind, words)), "A")
    except InputError as error:
        return Outcome(read, fault=str(error), orders=orders)


def _sources(first: Contents, slots: dict[str, Slot]) -> dict[str, Contents]:
    """Return the file that each matrix comes from. The first slot's may hold the others too."""
    sources = {}
    for name, slot in slots.items():
        if slot.contents:
            sources[name] = slot.contents
        elif len(first.matrices) > 1 and first.named(name) is not None:
            sources[name] = first
    return sources


def _matrices(
    kind: str, first: Contents, sources: dict[str, Contents], slots: dict[str, Slot]
) -> dict[str, Matrix]:
    """Return the matrices of the recipe, by their names."""
    if kind == "css":
        code = reading.code_in(first, slots["hz"].contents)
        return {"hx": code.hx, "hz": code.hz}
    return {
        name: reading.matrix_in(source, name, transpose=slots[name].transpose)
        for name, source in sources.items()
    }


def _with_code(outcome: Outcome, state: State, opening_words: str) -> Outcome:
    """Build a state's code, and return the outcome with that state and a sentence about it."""
    study = study_of(state.recipe)
    sizes = f"n = {study.code.n:,} and k = {study.code.k:,}"
    symmetry = f", with l = {study.product.matrix.l}" if study.product else ""
    return replace(outcome, state=state, summary=f"{opening_words} code with {sizes}{symmetry}.")
