"""The link to what is on screen, and its QR code."""

import contextlib
import ipaddress
from functools import lru_cache
from urllib.parse import urlsplit

import segno

from explorer.lessons import tour
from explorer.model import link
from explorer.model.state import LessonPlace, State
from explorer.text.templating import render

DENSE_VERSION = 20
"""Beyond this version of QR code, the back of a hall will struggle to scan it."""


def is_private(page: str) -> bool:
    """Return whether an address means the reader's own machine, and so cannot be shared."""
    with contextlib.suppress(ValueError):
        host = (urlsplit(page).hostname or "localhost").rstrip(".")
        if f".{host}".endswith(".localhost"):
            return True
        address = ipaddress.ip_address(host)
        return address.is_loopback or address.is_unspecified
    return False


@lru_cache(maxsize=16)
def _qr(address: str) -> tuple[str, bool]:
    """Return a QR code as a data URL (empty if the address is too long), and if it is dense."""
    try:
        code = segno.make_qr(address, error="L")
    except segno.DataOverflowError:
        return "", False
    return code.svg_data_uri(omitsize=True, light="#fff"), int(code.version) > DENSE_VERSION


def html(page: str, state: State) -> str:
    """Return the dialog, for the page at this address."""
    if state.lesson.tour.startswith(tour.OWN):  # nobody else has that deck
        state = state.changed(lesson=LessonPlace())
    query = link.encode(state.changed(present=False))
    address = f"{page}?{query}" if len(query) < link.MAX_LINK else ""
    qr, dense = _qr(address) if address else ("", False)
    return render(
        "share.html",
        address=address,
        qr=qr,
        dense=dense,
        private=is_private(page),
        most=link.MAX_LINK,
    )
