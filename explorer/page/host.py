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
    """All that one redraw sends, apart from the pictures."""

    regions: Mapping[str, str]
    """HTML, by the name of its place."""
    look: Mapping[str, Any]
    """Settings by which the scripts and styles arrange the page."""
    address: Address
    history: str
    """What the browser's history does with the address: push, replace or keep."""
    busy: bool


class Host(Protocol):
    """The way to one browser tab. `panel_host.py` is the real one; the tests use a queue."""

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
        """Return a context inside which all changes reach the browser together."""

    def show(self, screenful: Screenful) -> None:
        """Send whichever parts have changed."""

    def animate(self, pane: int, film: str) -> None:
        """Play a motion over a pane. Empty text only ends one that is playing."""

    def tooltip(self, html: str, serial: int) -> None:
        """Answer the hover with this serial number."""

    def keep(self, deck: str) -> None:
        """Have the browser store the deck. It comes back as the message `kept`."""

    def font(self, address: str) -> None:
        """Send the font for mathematics, as a data URL."""

    def download(self, name: str, data: bytes) -> None:
        """Have the browser save a file."""
