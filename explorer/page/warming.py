"""Load the slow libraries before a click needs them."""

import contextlib
import gc
import importlib
import threading
from functools import cache

from core.decoding.decoders import DECODERS
from explorer.analysis import decoding
from explorer.analysis.warming import warm
from explorer.renderers import screen_chart
from explorer.renderers.palette import PALETTES
from explorer.scenes.chart import Axis, Chart


def _load() -> None:
    warm()
    importlib.import_module("explorer.renderers.paper")
    with contextlib.suppress(ImportError):  # they are an extra
        for package in DECODERS.values():
            importlib.import_module(package)
        decoding.LOADED.set()
    screen_chart.figure_of(Chart(Axis("x", 0, 1), Axis("y", 0, 1), ()), PALETTES["light"], "", 1)
    gc.freeze()  # or each full collection stops every tab while it searches those libraries


@cache
def warm_soon() -> None:
    """Once for each server, after the first picture has had time to arrive."""
    timer = threading.Timer(1.5, _load)
    timer.daemon = True
    timer.start()
