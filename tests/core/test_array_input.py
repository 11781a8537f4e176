"""The kinds of array that make a CSSCode."""

from fractions import Fraction

import numpy as np
import pytest
import sympy

import core
from tests.oracles import dense

HAMMING = [[1, 0, 1, 0, 1, 0, 1], [0, 1, 1, 0, 0, 1, 1], [0, 0, 0, 1, 1, 1, 1]]


def array_of_rows(rows):
    array = np.empty(len(rows), dtype=object)
    array[:] = rows
    return array


@pytest.mark.parametrize(
    "convert",
    [
        sympy.Matrix,
        sympy.ImmutableSparseMatrix,
        lambda rows: sympy.Matrix(rows).evalf(),
        lambda rows: sympy.Matrix(rows).tolist(),
        lambda rows: np.array(rows, dtype=object),
        lambda rows: [[Fraction(entry) for entry in row] for row in rows],
        lambda rows: [[sympy.GF(2)(entry) for entry in row] for row in rows],
        array_of_rows,
    ],
)
def test_the_steane_code_from_objects(convert):
    code = core.CSSCode(convert(HAMMING), convert(HAMMING))
    assert (code.n, code.k) == (7, 1)
    assert dense(code.hx).tolist() == HAMMING


def test_an_empty_sympy_matrix_keeps_its_width():
    assert core.CSSCode(sympy.zeros(0, 7), HAMMING).k == 4


@pytest.mark.parametrize(
    ("matrix", "cause"),
    [
        (
            sympy.Matrix([[1, 1], [0, 2]]),
            "H_X has 2 in row 2, column 2; every entry must be 0 or 1",
        ),
        (sympy.Matrix([[1, sympy.Symbol("x")]]), "“x” in row 1, column 2"),
        (sympy.Matrix([[sympy.Rational(1, 2), 1]]), "0.5 in row 1, column 1"),
        (np.array([[1, None]]), "“None” in row 1, column 2"),
        (np.array([[1, "1"]], dtype=object), "“1” in row 1, column 2"),
        ([[1, 10**5000]], "row 1, column 2"),
        (array_of_rows([[1, 1], [1]]), "same length"),
        ({"rows": [[1, 1]]}, "two-dimensional array"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_an_entry_that_is_not_a_bit_is_named(matrix, cause):
    with pytest.raises(core.InputError, match=cause):
        core.CSSCode(matrix, [[1, 1]])
