"""All that the page needs from whatever it runs in."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import AbstractContextManager
from typing import Any, NamedTuple, Protocol


class Address(NamedTuple):
    """The two halves of a link's query. One that is not shareable stays in the tab's history."""

    recipe: str
    view: str
    shareable: bool


class Screenful(NamedTuple):
    regions: Mapping[str, str]
    """HTML, by the name of its place."""
    look: Mapping[str, Any]
    address: Address
    history: str
    """What the browser's history does with the address: push, replace or keep."""
    busy: bool


class Host(Protocol):
    def mount(
        self,
        receive: Callable[[Any], None],
        closed: Callable[[], None],
        *,
        controls: Any,
        plots: Sequence[Any],
        charts: Sequence[Any],
    ) -> None:
        """Put the page's live parts in place, and say who hears from the browser."""

    def post(self, function: Callable[[], None]) -> None:
        """Run a function on the page's own thread. Only this may be called from another."""

    def batch(self) -> AbstractContextManager[None]:
        """Whatever changes inside reaches the browser together."""

    def show(self, screenful: Screenful) -> None: ...

    def animate(self, pane: int, film: str) -> None:
        """Play a motion over a pane. Empty text only ends one that is playing."""

    def tooltip(self, html: str, serial: int) -> None: ...

    def keep(self, deck: str) -> None:
        """For the next time that the page is opened, when it comes back as the message `kept`."""

    def font(self, address: str) -> None:
        """The one for mathematics, as a data URL."""

    def download(self, name: str, data: bytes) -> None: ...
