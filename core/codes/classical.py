"""Classical codes, as parity-check matrices."""

import numpy as np

from core import limits
from core.algebra import gf2, polynomials
from core.algebra.fields import imported_galois, uncompiled_field
from core.algebra.gf2 import Matrix
from core.errors import InputError

BCH_LENGTHS = (7, 15, 31, 63, 127, 255)
MAX_RANDOM_WEIGHT = 64
# A row's priority for a random matrix's next column. Any other row's is between 0 and 1.
_MUST_BE_CHOSEN = 2.0
_FULL = -1.0


def require_length(length: int, least: int = 2) -> None:
    """Refuse a classical code that is too short or too long."""
    if not least <= length <= limits.MAX_CLASSICAL_LENGTH:
        raise InputError(
            f"This classical code's length must be from {least} to "
            f"{limits.MAX_CLASSICAL_LENGTH:,}, not {length:,}."
        )


def ring(length: int) -> Matrix:
    """Return the repetition code with all its cyclic checks: 1 + P."""
    require_length(length)
    return polynomials.circulant(polynomials.ONE_PLUS_X, length)


def repetition(length: int) -> Matrix:
    """Return the repetition code, with a check on each two neighbouring bits."""
    return gf2.mod2(ring(length)[:-1])


def hamming(checks: int) -> Matrix:
    """Return the Hamming code. Column j, from 1, is j in binary, least significant bit first."""
    most = limits.MAX_CLASSICAL_LENGTH.bit_length() - 1
    if not 2 <= checks <= most:
        raise InputError(f"A Hamming code takes from 2 to {most} checks, not {checks}.")
    numbers = np.arange(1, 2**checks)
    return gf2.mod2(np.array([(numbers >> bit) & 1 for bit in range(checks)]))


def extended_hamming(checks: int) -> Matrix:
    """Return the Hamming code with an overall parity bit at the end."""
    padded = gf2.hstack(hamming(checks), gf2.zeros(checks, 1))
    overall_parity = gf2.mod2(np.ones((1, 2**checks)))
    return gf2.vstack(padded, overall_parity)


def bch(length: int, dimension: int) -> Matrix:
    """Return the narrow-sense primitive BCH code. The rows are shifts of its check polynomial."""
    if length not in BCH_LENGTHS:
        raise InputError(f"A BCH code's length must be 7, 15, 31, 63, 127 or 255, not {length}.")
    galois = imported_galois()
    with uncompiled_field(length + 1) as field:
        # The generator polynomial takes the roots α, α², α³, … until the dimension is reached.
        generator = galois.Poly.One()
        root_powers: set[int] = set()
        dimensions = []
        for power in range(1, length):
            if power in root_powers:
                continue
            # A binary polynomial that has a root also has its square.
            root_powers |= {power * 2**i % length for i in range(length.bit_length())}
            generator *= (field.primitive_element**power).minimal_poly()
            dimensions.append(length - generator.degree)
            if dimensions[-1] == dimension:
                check_polynomial = galois.Poly.Degrees([length, 0]) // generator
                first_row = dimension - check_polynomial.nonzero_degrees
                rows = [first_row + shift for shift in range(length - dimension)]
                return gf2.from_supports(rows, length)
    raise InputError(
        f"No BCH code of length {length} has dimension {dimension}; choose from "
        f"{', '.join(map(str, dimensions))}."
    )


def random(length: int, column_weight: int, row_weight: int, seed: int) -> Matrix:
    """Return a random matrix with these weights in every column and row.

    numpy never changes the stream of RandomState, so a seed gives the same matrix for good.
    """
    height = _regular_height(length, column_weight, row_weight)
    state = np.random.RandomState(seed)
    room = np.full(height, row_weight)  # how many more ones each row needs
    columns = []
    for columns_left in range(length, 0, -1):
        # Taking the largest of these priorities draws rows in proportion to their room.
        priority = state.random_sample(height) ** (1 / room.clip(min=1))
        priority[room == columns_left] = _MUST_BE_CHOSEN
        priority[room <= 0] = _FULL
        chosen = np.argsort(-priority, kind="stable")[:column_weight]
        room[chosen] -= 1
        columns.append(chosen)
    return gf2.mod2(gf2.from_supports(columns, height).T)


def _regular_height(length: int, column_weight: int, row_weight: int) -> int:
    """Return the number of rows of a matrix with these weights, refusing impossible ones."""
    require_length(length)
    in_range = all(1 <= weight <= MAX_RANDOM_WEIGHT for weight in (column_weight, row_weight))
    if not in_range or row_weight > length:
        raise InputError(
            f"The weights must be from 1 to {MAX_RANDOM_WEIGHT}, and a row cannot outweigh its "
            "length."
        )
    height, remainder = divmod(length * column_weight, row_weight)
    if remainder:
        raise InputError(
            f"{length} columns of weight {column_weight} hold {length * column_weight} ones, "
            f"which is not a whole number of rows of weight {row_weight}."
        )
    return height
