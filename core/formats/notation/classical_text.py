"""Read a classical code: a name with numbers, such as `hamming:3`, or its matrix of checks."""

import re
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from core import limits
from core.algebra.gf2 import Matrix
from core.codes import classical
from core.errors import InputError, quoted
from core.formats import matrix_text

SIZES_SUGGESTED = 5


class _NamedCode(NamedTuple):
    """A classical code that a recipe can name."""

    make: Callable[..., Matrix]
    form: str
    """How it is written, with as many numbers as `make` takes."""


_NAMED_CODES = {
    "repetition": _NamedCode(classical.repetition, "repetition:3"),
    "ring": _NamedCode(classical.ring, "ring:5"),
    "hamming": _NamedCode(classical.hamming, "hamming:3"),
    "extended-hamming": _NamedCode(classical.extended_hamming, "extended-hamming:3"),
    "bch": _NamedCode(classical.bch, "bch:15,7"),
    "random": _NamedCode(classical.random, "random:N,COLUMN_WEIGHT,ROW_WEIGHT,SEED"),
}


@lru_cache(maxsize=16)
def parse(text: str) -> Matrix:
    """Return the check matrix named by `hamming:3`, or given by its rows, `110;011`."""
    if matrix_text.looks_like_matrix(text):
        matrix = matrix_text.parse(text)
        classical.require_length(matrix.shape[1], least=1)
        return matrix

    name, _, arguments = text.lower().partition(":")
    name = name.replace(" ", "")
    if name not in _NAMED_CODES:
        forms = ", ".join(code.form for code in _NAMED_CODES.values())
        raise InputError(
            f"{quoted(text)} is not a classical code. Write its check rows (110;011) or one of "
            f"{forms}."
        )
    code = _NAMED_CODES[name]
    numbers = [number.strip() for number in arguments.split(",")]
    if name.endswith("hamming") and len(numbers) == 2:
        return code.make(_hamming_checks(name, ",".join(numbers)))
    are_whole = all(re.fullmatch("[0-9]{1,9}", number) for number in numbers)
    if not are_whole or len(numbers) != len(code.form.split(",")):
        raise InputError(f"{quoted(text)} must have the form {code.form}, with whole numbers.")
    return code.make(*map(int, numbers))


def _hamming_checks(name: str, size: str) -> int:
    """Return the number of checks of the Hamming code whose length and dimension are `7,4`."""
    checks_by_size = {}
    for checks in range(2, limits.MAX_CLASSICAL_LENGTH.bit_length()):
        length = 2**checks - 1 if name == "hamming" else 2**checks
        dimension = 2**checks - 1 - checks
        checks_by_size[f"{length},{dimension}"] = checks
    if size not in checks_by_size:
        raise InputError(
            f"No {name} code has the length and dimension {quoted(size)}; choose from "
            f"{'; '.join(list(checks_by_size)[:SIZES_SUGGESTED])} and so on."
        )
    return checks_by_size[size]
