"""The forms in which the review prints or draws the logical operators of a cycle code."""

from core.algebra.gf2 import Support

# (l, m, logical qubit) → the supports of X and Z, counting from 1 as printed. Example 1 prints
# Z₅Z₆Z₈Z₉, which violates four X checks; Z₅Z₆Z₇Z₉ is the operator meant.
_PRINTED = {
    (3, 2, 0): ((1, 3, 5), (5, 6, 7, 9)),
    (3, 2, 1): ((2, 4, 11, 12), (7, 9, 11)),
}


def review_form(l: int, m: int, logical: int) -> tuple[Support, Support] | None:
    """X and Z as in Example 1, or in the shape of Figure 1's two bands for any odd l."""
    if printed := _PRINTED.get((l, m, logical)):
        return tuple(q - 1 for q in printed[0]), tuple(q - 1 for q in printed[1])
    if logical != 0 or l % 2 == 0:
        return None
    middle = l // 2 * m
    down = range(middle, middle + m)
    across = (l * m + vertex for vertex in range(0, l * m, m) if vertex != middle)
    return tuple(range(m - 1, l * m, m)), (*down, *across)
