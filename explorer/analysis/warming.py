"""Compile the search kernels before a click needs them."""

import core
from core.distance.problem import code_problem


def warm() -> None:
    from core.distance.information_sets import RandomWalk

    # A torus takes the shortest-cycle kernel, and an LPS code galois and the cluster kernel.
    for code in (core.build("cycle", l=3, m=2), core.build("lps", p=3, q=5)):
        core.distance(code, seconds=60, threads=1)
    # Only a hard search reaches the random walk, so it is called directly.
    RandomWalk(code_problem(code, "X")).advance(1_000, code.n)


if __name__ == "__main__":
    warm()
