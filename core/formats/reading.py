"""Read matrices and codes. The format is detected from the content, never from the name."""

import os
from collections.abc import Callable
from pathlib import Path
from typing import TypeAlias

from core import limits
from core.algebra import gf2
from core.algebra.gf2 import Matrix
from core.codes.css import CSSCode
from core.errors import InputError, quoted
from core.formats import (
    alist,
    graphml_input,
    json_files,
    matlab,
    matrix_market,
    matrix_text,
    numpy_files,
    plain_text,
    saved_words,
    symplectic,
    unsupported,
    workbook,
)
from core.formats.contents import Contents
from core.formats.encodings import decode

Source: TypeAlias = str | os.PathLike[str] | bytes


def contents_of(data: bytes) -> Contents:
    """Everything in one file or pasted text."""
    _require_size(len(data))
    unsupported.require_known_file(data)
    for binary in (workbook, numpy_files, matlab):
        if binary.detect(data):
            found: Contents = binary.read(data)
            return found
    text = decode(data)
    if not text.strip():
        raise InputError("There is nothing to read: it is empty.")
    if matrix_text.SUPPORTS.fullmatch(text.strip()):
        return Contents("a recipe's matrix", [("", matrix_text.parse(text))])
    for reader in (matrix_market, graphml_input, saved_words, alist):
        if reader.detect(text):
            read: Callable[[str], Contents] = reader.read
            return read(text)
    return json_files.read(text) or plain_text.read(text)


def file_bytes(path: str | os.PathLike[str]) -> bytes:
    try:
        with Path(path).expanduser().open("rb") as stream:
            _require_size(os.fstat(stream.fileno()).st_size)
            data = stream.read(limits.MAX_FILE_BYTES + 1)  # a pipe has no size to ask for
    except InputError:
        raise
    except (OSError, ValueError, RuntimeError) as error:
        reason = getattr(error, "strerror", None) or error
        raise InputError(f"Cannot read {quoted(Path(path).name or path)}: {reason}.") from None
    _require_size(len(data))
    return data


def load(source: Source) -> Contents:
    """The contents of a path, or of bytes. A fault names the file."""
    if isinstance(source, bytes):
        return contents_of(source)
    if not isinstance(source, str | os.PathLike):
        raise InputError(
            f"Give a path or bytes, not {type(source).__name__}. For arrays, use core.CSSCode."
        )
    data = file_bytes(source)
    try:
        return contents_of(data)
    except InputError as error:
        raise InputError(f"{Path(source).name}: {error}") from None


def matrix_in(contents: Contents, name: str | None = None, *, transpose: bool = False) -> Matrix:
    """The only matrix, or the one with this name."""
    matrix = contents.named(name.lower().replace("_", "")) if name else None
    if matrix is None:
        if len(contents.matrices) > 1:
            lack = f"none is labelled {name}" if name else "one must be named"
            raise InputError(f"There are several matrices and {lack}: {contents.listing}.")
        matrix = contents.matrices[0][1]
    return gf2.mod2(matrix.T) if transpose else matrix


def code_in(first: Contents, second: Contents | None = None, *, transpose: bool = False) -> CSSCode:
    """The code in one file, or with H_X in the first and H_Z in the second."""
    if second is None:
        hx, hz = first.named("hx"), first.named("hz")
        if hx is None or hz is None or first.may_be_symplectic:
            return _symplectic_code(first, transpose=transpose)
    else:
        hx, hz = matrix_in(first, "hx"), matrix_in(second, "hz")
    if transpose:
        return CSSCode(hx.T, hz.T)
    if second is None or not (first.either_way_round or second.either_way_round):
        return CSSCode(hx, hz)
    xs = [hx, hx.T] if first.either_way_round else [hx]
    zs = [hz, hz.T] if second.either_way_round else [hz]
    # Should more than one way commute, the one with more qubits wins, and then MacKay's.
    pairs = [(x, z) for x in xs for z in zs]
    pairs.sort(key=lambda pair: (pair[0].shape[1] != pair[1].shape[1], -pair[0].shape[1]))
    faults = []
    for pair in pairs:
        try:
            return CSSCode(*pair)
        except InputError as error:
            faults.append(error)
    raise InputError(f"The alist files make no code either way round. {faults[0]}")


def _symplectic_code(contents: Contents, *, transpose: bool) -> CSSCode:
    lack = (
        f"A code needs matrices labelled Hx and Hz, but there is only {contents.listing}. Label "
        "them, or give them as two files."
    )
    if transpose or not contents.may_be_symplectic:
        raise InputError(lack)
    try:
        return symplectic.code_of(contents.matrices[0][1], marked=contents.symplectic)
    except InputError as error:
        if contents.symplectic:
            raise
        raise InputError(f"{lack} Nor is it symplectic. {error}") from None


def read_matrix(source: Source, name: str | None = None, *, transpose: bool = False) -> Matrix:
    """A binary matrix from a path or from bytes, as a scipy sparse array.

    `name` picks one of several in a file. An alist is read columns first, as MacKay wrote it;
    for one from the ldpc package, pass `transpose=True`.

    >>> read_matrix(b"[1 1 0; 0 1 1]").toarray().tolist()
    [[1, 1, 0], [0, 1, 1]]
    """
    return matrix_in(load(source), name, transpose=transpose)


def read_code(source: Source, hz: Source | None = None) -> CSSCode:
    """A CSS code from one file that holds both matrices, or from H_X's file and H_Z's.

    >>> read_code(b"XXXX\\nZZZZ")
    <CSSCode [[4, 2]]>
    """
    return code_in(load(source), None if hz is None else load(hz))


def _require_size(size: int) -> None:
    if size > limits.MAX_FILE_BYTES:
        raise InputError(
            f"The file is larger than the limit of {limits.MAX_FILE_BYTES // 2**20} MB. A sparse "
            "format such as MatrixMarket is far smaller."
        )
