"""Load the slow libraries before a click needs them."""

import contextlib
import gc
import importlib
import threading
from functools import cache

from core.decoding.decoders import DECODERS
from explorer.analysis import decoding
from explorer.analysis.warming import warm


def _load() -> None:
    warm()
    for module in ("holoviews.plotting.bokeh", "explorer.renderers.paper"):
        importlib.import_module(module)
    with contextlib.suppress(ImportError):  # they are an extra
        for package in DECODERS.values():
            importlib.import_module(package)
        decoding.LOADED.set()
    gc.freeze()  # or each full collection stops every tab while it searches those libraries


@cache
def warm_soon() -> None:
    """Once for each server, after the first picture has had time to arrive."""
    timer = threading.Timer(1.5, _load)
    timer.daemon = True
    timer.start()
