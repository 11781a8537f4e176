"""Load the slow libraries and compile the search kernels before a click needs them."""

import importlib
import threading
from functools import cache

import core


def warm() -> None:
    # Between them these three use galois and every kernel.
    for code in (
        core.build("cycle", l=3, m=2),
        core.build("lps", p=3, q=5),
        core.build("quasi-cyclic", l=23, table="1+x^5+x^8+x^12", f="1+x+x^5+x^7"),
    ):
        core.distance(code, seconds=60, threads=1)
    for module in ("holoviews.plotting.bokeh", "explorer.renderers.paper"):
        importlib.import_module(module)


@cache
def warm_soon() -> None:
    """Once for each server, after the first picture has had time to arrive."""
    timer = threading.Timer(1.5, warm)
    timer.daemon = True
    timer.start()


if __name__ == "__main__":
    warm()
