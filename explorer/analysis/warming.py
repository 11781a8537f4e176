"""Compile the search kernels before a click needs them."""

import core
from core.distance.problem import code_problem
from core.distance.symmetry import Symmetries

WITNESS_STEPS = 1_000


def warm() -> None:
    """Run every kernel once on a small code, so that numba compiles it or loads it."""
    from core.distance.witnesses import WitnessSearch

    # An LPS code needs galois and the cluster kernel, and a torus the shortest-cycle kernel.
    torus = core.build("cycle", l=3, m=2)
    for code in (core.build("lps", p=3, q=5), torus):
        core.distance(code, seconds=60, threads=1)
    # Only a hard search reaches the random walk and bliss, so they are called directly.
    witnesses = WitnessSearch(code_problem(torus, "X"))
    for _ in ("the whole code", "a subcode"):
        witnesses.advance(WITNESS_STEPS, torus.n, torus.symmetries)
    Symmetries(torus).look_for_more()


if __name__ == "__main__":
    warm()
