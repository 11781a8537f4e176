"""A message is a small typed value, read from what the browser sent and applied to a tab."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import (
    Any,
    ClassVar,
    Literal,
    TypeVar,
    dataclass_transform,
    get_args,
    get_origin,
    get_type_hints,
)

from explorer.page.tab import Tab


class Message(ABC):
    waits: ClassVar[bool] = True
    """Whether it acts on the state, and so must wait while a new one is being built."""
    redraws: ClassVar[bool] = True
    pictures_first: ClassVar[bool] = False
    """Whether the browser can be drawing the pictures while the words are made."""

    @abstractmethod
    def apply(self, tab: Tab) -> None: ...


M = TypeVar("M", bound=type[Message])
_DECLARED: dict[str, tuple[type[Message], dict[str, str]]] = {}


@dataclass_transform(frozen_default=True)
def message(action: str, **sources: str) -> Callable[[M], M]:
    """Declare the message of one `data-action`. A control sends only a `name` and a `value`, and
    `sources` says which field each fills. Any other field comes under its own name."""

    def declare(kind: M) -> M:
        dataclass(frozen=True)(kind)
        _DECLARED[action] = (kind, sources)
        return kind

    return declare


def decode(sent: Any) -> Message:
    """Raises LookupError, TypeError or ValueError for what no control would send."""
    kind, sources = _DECLARED[sent["action"]]
    given = ((name, sources.get(name, name), hint) for name, hint in _fields(kind))
    return kind(**{name: _typed(sent[key], hint) for name, key, hint in given if key in sent})


@cache
def _fields(kind: type[Message]) -> list[tuple[str, Any]]:
    return [
        (n, hint) for n, hint in get_type_hints(kind).items() if get_origin(hint) is not ClassVar
    ]


def _typed(value: Any, hint: Any) -> Any:
    if get_origin(hint) is Literal:
        if value not in get_args(hint):
            raise ValueError(f"Not one of {get_args(hint)}.")
        return value
    if get_origin(hint) is tuple:
        return tuple(_typed(part, kind) for part, kind in zip(value, get_args(hint), strict=True))
    return hint(value)
