"""A code as one matrix [X | Z], a stabilizer to a row."""

import numpy as np

from core.algebra import gf2
from core.codes.css import CSSCode
from core.errors import InputError


def code_of(matrix: gf2.Matrix, *, marked: bool) -> CSSCode:
    """Unless the file has `marked` it as symplectic, it must be unlike any other matrix."""
    n = matrix.shape[1] // 2
    x, z = gf2.mod2(matrix[:, :n]), gf2.mod2(matrix[:, n:])
    has_x, has_z = gf2.row_weights(x) > 0, gf2.row_weights(z) > 0
    if (mixed := np.flatnonzero(has_x & has_z)).size:
        raise InputError(
            f"Row {mixed[0] + 1} of [X | Z] has ones in both halves, so this is not a CSS code."
        )
    if not marked:
        # QDistRnd also writes X₁ Z₁ X₂ Z₂ …, and nothing in a file says so.
        even, odd = (gf2.row_weights(gf2.mod2(matrix[:, start::2])) > 0 for start in (0, 1))
        if not (has_x.any() and has_z.any() and (even & odd).any()):
            raise InputError("If it is [X | Z], put a bar between the halves of each row.")
    return CSSCode(x[np.flatnonzero(has_x)], z[np.flatnonzero(has_z)])
