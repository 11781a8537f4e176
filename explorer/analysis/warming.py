"""Compile the search kernels before a click needs them."""

import core
from core.distance.problem import code_problem
from core.distance.symmetry import Symmetries


def warm() -> None:
    from core.distance.witnesses import WitnessSearch

    # A torus takes the shortest-cycle kernel, and an LPS code galois and the cluster kernel.
    for code in (core.build("lps", p=3, q=5), core.build("cycle", l=3, m=2)):
        core.distance(code, seconds=60, threads=1)
    # Only a hard search reaches the random walk and bliss, so they are called directly.
    witnesses = WitnessSearch(code_problem(code, "X"))
    for _ in ("the whole code", "a subcode"):
        witnesses.advance(1_000, code.n, code.symmetries)
    Symmetries(code).look_for_more()


if __name__ == "__main__":
    warm()
