"""The link to what is on screen, and its QR code."""

import contextlib
import ipaddress
from dataclasses import replace
from functools import lru_cache
from urllib.parse import urlsplit

import segno

from explorer.lessons import tour
from explorer.model import link
from explorer.model.state import State
from explorer.text.templating import render

DENSE = 20  # the version of QR code beyond which the back of a hall will struggle


def is_private(page: str) -> bool:
    """Whether an address means this machine to whoever opens it."""
    with contextlib.suppress(ValueError):
        host = (urlsplit(page).hostname or "localhost").rstrip(".")
        if f".{host}".endswith(".localhost"):
            return True
        address = ipaddress.ip_address(host)
        return address.is_loopback or address.is_unspecified
    return False


@lru_cache(maxsize=16)
def _qr(address: str) -> tuple[str, bool]:
    """As a data URL, or nothing if it is too long; and whether it is dense."""
    try:
        code = segno.make_qr(address, error="L")
    except segno.DataOverflowError:
        return "", False
    return code.svg_data_uri(omitsize=True, light="#fff"), int(code.version) > DENSE


def html(page: str, state: State) -> str:
    own = state.lesson.tour.startswith(tour.OWN)  # nobody else has that deck
    query = link.encode(
        replace(state.for_slide() if own else state, present=False, theme=state.theme)
    )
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
