"""The threads and child processes that all tabs share.

Each kind of work has a pool of its own, so that one kind never waits for another. A thread suits
work that lets go of the GIL or whose result is too large to copy. The rest goes to a child process.
"""

import os
import sys
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

from core import limits
from core.workers import Workers

MAX_SEARCHES = 2
"""How many distance searches and simulations compute at one moment, over all tabs."""
SEARCH_NICENESS = 10


def _lower_thread_priority() -> None:
    """Lower this thread's priority on Linux, and with it that of whatever the thread starts."""
    if sys.platform == "linux":
        os.nice(SEARCH_NICENESS)


BUILDING = ThreadPoolExecutor(4, "build")
"""A code and its pictures, on the way to a new state."""
FACTS = ThreadPoolExecutor(3, "fact")
"""Slow facts about a code, and a tab's other small jobs."""
IMPORTING = ThreadPoolExecutor(2, "import")
"""The code that uploaded matrices make."""
COMPARING = ThreadPoolExecutor(MAX_SEARCHES, "compare")
"""The codes of a sweep."""
SLICES = ThreadPoolExecutor(MAX_SEARCHES, "slice")
"""Gives searches and simulations their turns. See `searching.py`."""
SEARCHING = ThreadPoolExecutor(MAX_SEARCHES, "search", _lower_thread_priority)
"""Runs a distance search during its turn."""

CHARTS = Workers(1)
"""HoloViews."""
DECODING = Workers(1, limits.MAX_DECODING_SECONDS)
"""The error on the workbench."""
SIMULATING = Workers(MAX_SEARCHES, limits.MAX_DECODING_SECONDS)
"""Batches of shots for a failure rate."""
SLOW_FACTS = Workers(1)
"""Facts that take seconds of plain Python."""
READING = Workers(1)
"""Uploaded files."""
FIGURES = Workers(2)
"""Exported files, their previews, and slides' thumbnails."""
HANDOUTS = Workers(2)
"""Whole decks, which can take minutes."""


def call_after(seconds: float, function: Callable[[], object]) -> None:
    """Call a function on a thread of its own after a delay. It does not keep the server alive."""
    timer = threading.Timer(seconds, function)
    timer.daemon = True
    timer.start()
