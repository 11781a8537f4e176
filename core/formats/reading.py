"""Detect the format of some bytes and read them, then take a matrix or a code from the result.

The format is detected from the content, never from a file's name. A saved view names a recipe
that has to be built, so `core.recipes.files` reads those, and passes everything else on to here.
"""

import os
from pathlib import Path

from core import limits
from core.algebra import gf2
from core.algebra.gf2 import Matrix
from core.codes.css import CSSCode
from core.errors import InputError, quoted
from core.formats import (
    alist,
    graphml_input,
    matlab,
    matrix_market,
    matrix_text,
    numpy_files,
    plain_text,
    sparse_prints,
    symplectic,
    unsupported,
    workbook,
)
from core.formats.contents import Contents
from core.formats.documents import search
from core.formats.encodings import decode


def contents_of(data: bytes) -> Contents:
    """Return everything in one file or pasted text."""
    limits.require_file_size(len(data))
    unsupported.require_known_file(data)
    if workbook.detect(data):
        return workbook.read(data)
    if numpy_files.detect(data):
        return numpy_files.read(data)
    if matlab.detect(data):
        return matlab.read(data)
    return _contents_of_text(decode(data))


def is_binary(data: bytes) -> bool:
    """Return whether the bytes are in one of the formats that are not text."""
    return numpy_files.detect(data) or matlab.detect(data)


def _contents_of_text(text: str) -> Contents:
    """Return everything in a text, trying the formats that are surest of themselves first."""
    if not text.strip():
        raise InputError("There is nothing to read: it is empty.")
    if matrix_text.SUPPORTS.fullmatch(text.strip()):
        return Contents("a recipe's matrix", [("", matrix_text.parse(text))])
    if matrix_market.detect(text):
        return matrix_market.read(text)
    if graphml_input.detect(text):
        return graphml_input.read(text)
    if alist.detect(text):
        return alist.read(text)
    if sparse_prints.detect(text):
        return sparse_prints.read(text)
    return search.read(text) or plain_text.read(text)


def file_bytes(path: str | os.PathLike[str]) -> bytes:
    """Return the bytes of a file. Refuse one that is too large, or cannot be opened."""
    try:
        with Path(path).expanduser().open("rb") as stream:
            limits.require_file_size(os.fstat(stream.fileno()).st_size)
            data = stream.read(limits.MAX_FILE_BYTES + 1)  # a pipe has no size to ask for
    except InputError:
        raise
    except (OSError, ValueError, RuntimeError) as error:
        reason = getattr(error, "strerror", None) or error
        raise InputError(f"Cannot read {quoted(Path(path).name or path)}: {reason}.") from None
    limits.require_file_size(len(data))
    return data


def matrix_in(contents: Contents, name: str | None = None, *, transpose: bool = False) -> Matrix:
    """Return the matrix with this name, or else the only matrix."""
    matrix = contents.named(name.lower().replace("_", "")) if name else None
    if matrix is None:
        if len(contents.matrices) > 1:
            lack = f"none is labelled {name}" if name else "one must be named"
            raise InputError(f"There are several matrices and {lack}: {contents.listing}.")
        _, matrix = contents.matrices[0]
    return gf2.mod2(matrix.T) if transpose else matrix


def code_in(first: Contents, second: Contents | None = None, *, transpose: bool = False) -> CSSCode:
    """Return the code in one file, or that with H_X in the first and H_Z in the second."""
    if second is None:
        hx = first.named("hx")
        hz = first.named("hz")
        if hx is None or hz is None or first.may_be_symplectic:
            return _symplectic_code(first, transpose=transpose)
    else:
        hx = matrix_in(first, "hx")
        hz = matrix_in(second, "hz")
    if transpose:
        return CSSCode(hx.T, hz.T)
    if second is None or not (first.either_way_round or second.either_way_round):
        return CSSCode(hx, hz)
    x_choices = [hx, hx.T] if first.either_way_round else [hx]
    z_choices = [hz, hz.T] if second.either_way_round else [hz]
    return _commuting_choice(x_choices, z_choices)


def _commuting_choice(x_choices: list[Matrix], z_choices: list[Matrix]) -> CSSCode:
    """Return the code made by a choice of H_X and of H_Z that commute.

    Should several do so, the one with more qubits wins, and then the earlier choices.
    """

    def preference(pair: tuple[Matrix, Matrix]) -> tuple[bool, int]:
        hx, hz = pair
        widths_differ = hx.shape[1] != hz.shape[1]
        return widths_differ, -hx.shape[1]

    faults = []
    for hx, hz in sorted(((hx, hz) for hx in x_choices for hz in z_choices), key=preference):
        try:
            return CSSCode(hx, hz)
        except InputError as error:
            faults.append(error)
    raise InputError(f"The alist files make no code either way round. {faults[0]}")


def _symplectic_code(contents: Contents, *, transpose: bool) -> CSSCode:
    """Return the code in a file that lacks Hx or Hz, if its one matrix is [X | Z]."""
    lack = (
        f"A code needs matrices labelled Hx and Hz, but there is only {contents.listing}. Label "
        "them, or give them as two files."
    )
    if transpose or not contents.may_be_symplectic:
        raise InputError(lack)
    try:
        return symplectic.code_of(matrix_in(contents), marked=contents.symplectic)
    except InputError as error:
        if contents.symplectic:
            raise
        raise InputError(f"{lack} Nor is it symplectic. {error}") from None
