"""The forms in which the review prints or draws the logical operators of a cycle code."""

from core.algebra.gf2 import Support

EXAMPLE_1_SIZE = (3, 2)  # l and m
# The supports of X and Z for each logical qubit of Example 1, counting from 1 as printed. The
# review prints Z₅Z₆Z₈Z₉, which violates four X checks; Z₅Z₆Z₇Z₉ is the operator meant.
_EXAMPLE_1 = {
    0: ((1, 3, 5), (5, 6, 7, 9)),
    1: ((2, 4, 11, 12), (7, 9, 11)),
}


def review_form(l: int, m: int, logical: int) -> tuple[Support, Support] | None:
    """Return X and Z as in Example 1, or in the shape of Figure 1's two bands for any odd l."""
    if (l, m) == EXAMPLE_1_SIZE and logical in _EXAMPLE_1:
        x, z = _EXAMPLE_1[logical]
        return tuple(qubit - 1 for qubit in x), tuple(qubit - 1 for qubit in z)
    if logical != 0 or l % 2 == 0:
        return None
    left_size = l * m
    last_orbit = range(m - 1, left_size, m)
    # Z runs down the lattice's middle column, and then across all its other columns.
    middle = l // 2 * m
    down = range(middle, middle + m)
    across = [left_size + edge for edge in range(0, left_size, m) if edge != middle]
    return tuple(last_orbit), (*down, *across)
