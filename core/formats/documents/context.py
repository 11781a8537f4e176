"""What is known about a parsed value before it is read as a matrix, and what reading shows."""

from dataclasses import dataclass, field
from typing import Any

from core.errors import quoted
from core.formats import sizes
from core.formats.documents import keys
from core.formats.sizes import Size


@dataclass
class Context:
    """The circumstances of one matrix. Readers fill in the fields from `stored` on."""

    name: str
    """The keys that lead to it, as in `checks X`. It may be empty."""
    sizes: list[Size] = field(default_factory=list)
    """Every size that is stated for it, nearest last."""
    has_a_column_per_qubit: bool = True
    """Whether a stated n must agree with it."""
    other_numbers: frozenset[Any] = frozenset()
    """The numbers in the document's check matrices, which all count from the same base."""
    base: int | None = None
    """The number of the first row and column, if that is known."""

    stored: int | None = None
    """The number of entries that a sparse form listed."""
    is_unsized_row: bool = False
    """Whether it was one flat list with no size, and so became a single row."""
    notes: list[str] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)
    passed_over: list[str] = field(default_factory=list)

    @property
    def subject(self) -> str:
        """The matrix, as a message calls it."""
        return quoted(self.name) if self.name else "the matrix"

    @property
    def capital_subject(self) -> str:
        """The same, at the start of a sentence."""
        return quoted(self.name) if self.name else "The matrix"

    @property
    def height(self) -> int | None:
        return sizes.stated_rows(self.sizes)

    @property
    def width(self) -> int | None:
        return sizes.stated_columns(self.sizes)


class Record:
    """A dictionary that describes one matrix. It keeps track of which keys have been used."""

    def __init__(self, fields: dict[str, Any]) -> None:
        self.unused = dict(fields)

    def key_of(self, names: tuple[str, ...], kind: type = list) -> str | None:
        """Return the unused key for the first of these plain names with a value of this kind."""
        by_name: dict[str, str] = {}
        for key, value in self.unused.items():
            if isinstance(value, kind):
                by_name.setdefault(keys.plain(key), key)
        return next((by_name[name] for name in names if name in by_name), None)

    def peek(self, names: tuple[str, ...], kind: type = list) -> Any:
        """Return the value that `key_of` finds, or None."""
        key = self.key_of(names, kind)
        return None if key is None else self.unused[key]

    def take(self, names: tuple[str, ...], kind: type = list) -> Any:
        """Return the value that `key_of` finds, or None, and count its key as used."""
        key = self.key_of(names, kind)
        return None if key is None else self.unused.pop(key)
