"""Load the slow libraries and compile the search kernels before a click needs them."""

import importlib
import threading
from functools import cache

import core
from core.distance.problem import code_problem


def warm() -> None:
    from core.distance.information_sets import RandomWalk

    # A torus takes the shortest-cycle kernel, and an LPS code galois and the cluster kernel.
    for code in (core.build("cycle", l=3, m=2), core.build("lps", p=3, q=5)):
        core.distance(code, seconds=60, threads=1)
    # Only a hard search reaches the random walk, so it is called directly.
    RandomWalk(code_problem(code, "X")).advance(1_000, code.n)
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
