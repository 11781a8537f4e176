"""Read a code from one matrix [X | Z], which has a stabilizer in each row."""

import numpy as np
import numpy.typing as npt

from core.algebra import gf2
from core.codes.css import CSSCode
from core.errors import InputError


def code_of(matrix: gf2.Matrix, *, marked: bool) -> CSSCode:
    """Return the CSS code whose stabilizers are the rows of [X | Z].

    Unless the file has `marked` the matrix as symplectic, it must fit no other reading.
    """
    n = matrix.shape[1] // 2
    x_half = gf2.mod2(matrix[:, :n])
    z_half = gf2.mod2(matrix[:, n:])
    has_x = _rows_with_ones(x_half)
    has_z = _rows_with_ones(z_half)
    mixed_rows = np.flatnonzero(has_x & has_z)
    if mixed_rows.size:
        raise InputError(
            f"Row {mixed_rows[0] + 1} of [X | Z] has ones in both halves, so this is not a CSS "
            "code."
        )
    if not marked:
        # QDistRnd also writes X₁ Z₁ X₂ Z₂ …, and nothing in a file says so. In that order, no row
        # of a CSS code has ones in both even and odd columns.
        has_even = _rows_with_ones(gf2.mod2(matrix[:, 0::2]))
        has_odd = _rows_with_ones(gf2.mod2(matrix[:, 1::2]))
        could_be_interleaved = not (has_even & has_odd).any()
        if could_be_interleaved or not has_x.any() or not has_z.any():
            raise InputError("If it is [X | Z], put a bar between the halves of each row.")
    return CSSCode(x_half[np.flatnonzero(has_x)], z_half[np.flatnonzero(has_z)])


def _rows_with_ones(matrix: gf2.Matrix) -> npt.NDArray[np.bool_]:
    """Return, for each row, whether it has a one."""
    return gf2.row_weights(matrix) > 0
