"""Classical codes, as parity-check matrices, from the words that name them."""

import numpy as np

from core import limits
from core.algebra import gf2, polynomials
from core.algebra.fields import imported_galois, uncompiled_field
from core.algebra.gf2 import Matrix
from core.errors import InputError


def require_length(length: int, least: int = 2) -> None:
    if not least <= length <= limits.MAX_CLASSICAL_LENGTH:
        raise InputError(
            f"This classical code's length must be from {least} to "
            f"{limits.MAX_CLASSICAL_LENGTH:,}, not {length:,}."
        )


def ring(length: int) -> Matrix:
    """The repetition code with all its cyclic checks: 1 + P."""
    require_length(length)
    return polynomials.expand(((polynomials.ONE_PLUS_X,),), length)


def repetition(length: int) -> Matrix:
    return gf2.mod2(ring(length)[:-1])


def hamming(checks: int) -> Matrix:
    """Column j is j in binary, least significant bit first."""
    most = limits.MAX_CLASSICAL_LENGTH.bit_length() - 1
    if not 2 <= checks <= most:
        raise InputError(f"A Hamming code takes from 2 to {most} checks, not {checks}.")
    return gf2.mod2(np.arange(1, 2**checks) >> np.arange(checks)[:, None] & 1)


def extended_hamming(checks: int) -> Matrix:
    """The Hamming code with an overall parity bit at the end."""
    padded = gf2.hstack(hamming(checks), gf2.zeros(checks, 1))
    return gf2.vstack(padded, gf2.mod2(np.ones((1, 2**checks))))


def bch(length: int, dimension: int) -> Matrix:
    """The narrow-sense primitive BCH code; the rows are shifts of its check polynomial."""
    if length not in (7, 15, 31, 63, 127, 255):
        raise InputError(f"A BCH code's length must be 7, 15, 31, 63, 127 or 255, not {length}.")
    galois = imported_galois()
    with uncompiled_field(length + 1) as field:
        generator, roots, dimensions = galois.Poly.One(), set[int](), []
        for power in range(1, length):
            if power in roots:
                continue
            roots |= {power * 2**i % length for i in range(length.bit_length())}
            generator *= (field.primitive_element**power).minimal_poly()
            dimensions.append(length - generator.degree)
            if dimensions[-1] == dimension:
                check = galois.Poly.Degrees([length, 0]) // generator
                first = dimension - check.nonzero_degrees
                return gf2.from_supports([first + i for i in range(length - dimension)], length)
    raise InputError(
        f"No BCH code of length {length} has dimension {dimension}; choose from "
        f"{', '.join(map(str, dimensions))}."
    )


def random(length: int, column_weight: int, row_weight: int, seed: int) -> Matrix:
    """A regular matrix. The frozen RandomState stream keeps a seed's matrix the same for good."""
    require_length(length)
    if not (1 <= column_weight <= 64 and 1 <= row_weight <= min(length, 64)):
        raise InputError("The weights must be from 1 to 64, and a row cannot outweigh its length.")
    height, remainder = divmod(length * column_weight, row_weight)
    if remainder:
        raise InputError(
            f"{length} columns of weight {column_weight} hold {length * column_weight} ones, "
            f"which is not a whole number of rows of weight {row_weight}."
        )
    state = np.random.RandomState(seed)
    room = np.full(height, row_weight)
    columns = []
    for left in range(length, 0, -1):
        # A row with as many places as there are columns left must be in every one of them.
        urgency = np.where(room == left, 2.0, state.random_sample(height) ** (1 / room.clip(1)))
        chosen = np.argsort(-np.where(room > 0, urgency, -1), kind="stable")[:column_weight]
        room[chosen] -= 1
        columns.append(chosen)
    return gf2.mod2(gf2.from_supports(columns, height).T)
