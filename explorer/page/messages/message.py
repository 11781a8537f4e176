"""A message is a small typed value, read from what the browser sent and applied to a tab."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import (
    Any,
    ClassVar,
    Literal,
    NamedTuple,
    TypeVar,
    dataclass_transform,
    get_args,
    get_origin,
    get_type_hints,
)

from explorer.page.tab import Tab


class Message(ABC):
    """Something that the user did in the browser."""

    waits: ClassVar[bool] = True
    """Whether it acts on the state, and so must wait while a new one is being built."""
    redraws: ClassVar[bool] = True
    """Whether the page is redrawn as soon as it has been applied."""
    pictures_first: ClassVar[bool] = False
    """Whether the pictures are sent ahead, so that the browser draws while the words are made."""

    @abstractmethod
    def apply(self, tab: Tab) -> None:
        """Do what was asked. An InputError is shown to the user."""


class _Declaration(NamedTuple):
    """A message's class, and the key under which the browser sends each renamed field."""

    kind: type[Message]
    keys: dict[str, str]


M = TypeVar("M", bound=type[Message])
_DECLARED: dict[str, _Declaration] = {}


@dataclass_transform(frozen_default=True)
def message(action: str, **keys: str) -> Callable[[M], M]:
    """Make a class the message of one `data-action`, and a frozen dataclass.

    A button or menu sends only its `name` and its `value`, so `keys` says which field each fills:
    `word="name", text="value"`. Any other field is sent under its own name.
    """

    def declare(kind: M) -> M:
        dataclass(frozen=True)(kind)
        _DECLARED[action] = _Declaration(kind, keys)
        return kind

    return declare


def decode(sent: Any) -> Message:
    """Return the message that the browser sent as JSON.

    Raises LookupError, TypeError or ValueError for what no control would send.
    """
    kind, keys = _DECLARED[sent["action"]]
    values = {}
    for name, field_type in _field_types(kind).items():
        key = keys.get(name, name)
        if key in sent:
            values[name] = _converted(sent[key], field_type)
    return kind(**values)


@cache
def _field_types(kind: type[Message]) -> dict[str, Any]:
    """Return the type of each of a message's fields."""
    hints = get_type_hints(kind)
    return {name: hint for name, hint in hints.items() if get_origin(hint) is not ClassVar}


def _converted(value: Any, field_type: Any) -> Any:
    """Return a value from JSON as a field's type: a Literal, a tuple, or one such as int."""
    if get_origin(field_type) is Literal:
        if value not in get_args(field_type):
            raise ValueError(f"Not one of {get_args(field_type)}.")
        return value
    if get_origin(field_type) is tuple:
        parts = zip(value, get_args(field_type), strict=True)
        return tuple(_converted(part, part_type) for part, part_type in parts)
    return field_type(value)
