"""The catalogue's dialog. The browser does the searching."""

import base64
import itertools
from functools import cache

from explorer.analysis import catalogue
from explorer.analysis.study import PENDING
from explorer.assets import STATIC
from explorer.page.session import Session
from explorer.text.templating import render_again


@cache
def _thumbnail(slug: str) -> str:
    """Return a code's small picture in base64."""
    return base64.b64encode((STATIC / "thumbnails" / f"{slug}.webp").read_bytes()).decode()


def html(session: Session) -> str:
    """Return the dialog. Each code's n and k are filled in once they are known."""
    sizes = session.ask_or_do_without(catalogue.sizes)
    return _with_sizes(None if sizes is PENDING else sizes)


def preload() -> None:
    """Read the thumbnails and the template, so that the first tab to ask holds no other up."""
    _with_sizes(None)


def _with_sizes(sizes: dict[str, tuple[int, int]] | None) -> str:
    shelves = itertools.groupby(catalogue.ENTRIES.values(), lambda entry: entry.shelf)
    return render_again(
        "catalogue.html",
        shelves={shelf: list(entries) for shelf, entries in shelves},
        sizes=sizes,
        thumbnail=_thumbnail,
    )
