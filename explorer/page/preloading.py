"""Load the slow libraries, and start the child processes, before a click needs them."""

import contextlib
import gc
import importlib
from functools import cache

from core.decoding.decoders import DECODERS
from explorer.analysis import decoding
from explorer.analysis.warming import warm
from explorer.background import pools
from explorer.page import file_jobs
from explorer.page.panels import catalogue
from explorer.renderers import screen_chart
from explorer.renderers.palette import PALETTES
from explorer.scenes.chart import Axis, Chart

DELAY_SECONDS = 1.5
"""Time for the first picture to arrive."""


@cache
def preload_soon() -> None:
    """Start loading after a short delay. Only the first call in a server does anything."""
    pools.call_after(DELAY_SECONDS, _preload)


def _preload() -> None:
    """Do once each thing whose first time is slow."""
    warm()
    with contextlib.suppress(ImportError):  # the decoders are an optional extra
        for package in DECODERS.values():
            importlib.import_module(package)
        decoding.LOADED.set()
    empty = Chart(Axis("x", 0, 1), Axis("y", 0, 1), ())
    screen_chart.figure_of(empty, PALETTES["light"], "", 1)
    file_jobs.preload()
    catalogue.preload()
    # Otherwise each full garbage collection stops every tab while it searches those libraries.
    gc.freeze()
