"""Write a code's matrices, stabilizers or graph."""

import os
import secrets
from collections.abc import Mapping
from pathlib import Path

from core.algebra.gf2 import Matrix
from core.codes.balanced_product import BalancedProduct
from core.codes.constructions import definition_1_of
from core.codes.css import CSSCode
from core.errors import InputError, quoted
from core.formats import (
    alist,
    graphml,
    matrix_market,
    numpy_files,
    pauli_strings,
    plain_text,
    stim_circuit,
)

MATRIX_WRITERS = {"mtx": matrix_market.write, "alist": alist.write, "csv": plain_text.write}
SUFFIXES = ("npz", *MATRIX_WRITERS, "txt", "graphml", "stim")


def matrices_of(code: CSSCode) -> dict[str, Matrix]:
    """Return the matrices that a code can export, by name."""
    matrices = {"hx": code.hx, "hz": code.hz, "lx": code.logicals.x, "lz": code.logicals.z}
    if isinstance(code, BalancedProduct):
        matrices |= {"i": code.matrix.i, "r": code.matrix.r, "c": code.matrix.c}
    return matrices


def chosen_matrices(code: CSSCode, name: str | None) -> dict[str, Matrix]:
    """Return the matrix with this name, or all of them if there is no name."""
    matrices = matrices_of(code)
    if name is None:
        return matrices
    if name not in matrices:
        raise InputError(f"This code has no matrix {quoted(name)}; it has {', '.join(matrices)}.")
    return {name: matrices[name]}


def encoded(
    code: CSSCode, suffix: str, matrix: str | None = None, rate: float = 0
) -> dict[str, bytes]:
    """Return the files of an export, each under what is added to the stem of the file's name.

    A format that holds one matrix gives a file for each, such as `_hx`, unless `matrix` picks
    one. `rate` is the noise in a circuit.
    """
    matrices = chosen_matrices(code, matrix)
    if suffix == "npz":
        return {"": numpy_files.write(matrices)}
    if suffix in MATRIX_WRITERS:
        write = MATRIX_WRITERS[suffix]
        if matrix:
            return {"": write(matrices[matrix]).encode()}
        return {f"_{name}": write(matrices[name]).encode() for name in matrices}
    if suffix == "txt":
        return {"": pauli_strings.write(code).encode()}
    if suffix == "stim":
        return {"": stim_circuit.write(code, rate).encode()}
    if suffix != "graphml":
        raise InputError(f"Cannot write {quoted('.' + suffix)}; choose from {', '.join(SUFFIXES)}.")
    product = definition_1_of(code)
    if product is None:
        raise InputError("Only a code built from a symmetric matrix I has a graph to write.")
    return {"": graphml.write(product.matrix.underlying).encode()}


def save(files: Mapping[Path, bytes]) -> None:
    """Write files to disk, so that a failure leaves nothing half written.

    Each is first written under a temporary name in its folder, and then all are renamed.
    """
    drafts = {path: path.with_name(f".{secrets.token_hex(6)}.part") for path in files}
    try:
        for path, data in files.items():
            if path.is_dir():
                raise IsADirectoryError(0, "It is a folder")
            drafts[path].write_bytes(data)
        for path, draft in drafts.items():
            os.replace(draft, path)
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror}.") from None
    finally:
        for draft in drafts.values():
            if os.path.exists(draft):
                draft.unlink()
