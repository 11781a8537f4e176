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
    found = {"hx": code.hx, "hz": code.hz, "lx": code.logicals.x, "lz": code.logicals.z}
    if isinstance(code, BalancedProduct):
        found |= {"i": code.matrix.i, "r": code.matrix.r, "c": code.matrix.c}
    return found


def chosen_matrices(code: CSSCode, name: str | None) -> dict[str, Matrix]:
    """All the matrices, or the one named."""
    found = matrices_of(code)
    if name is not None and name not in found:
        raise InputError(f"This code has no matrix {quoted(name)}; it has {', '.join(found)}.")
    return found if name is None else {name: found[name]}


def encoded(
    code: CSSCode, suffix: str, matrix: str | None = None, rate: float = 0
) -> dict[str, bytes]:
    """An export's files, by what is added to the stem. A format of one matrix gives several.
    `rate` is the noise in a circuit."""
    matrices = chosen_matrices(code, matrix)
    if suffix == "npz":
        return {"": numpy_files.write(matrices)}
    if suffix in MATRIX_WRITERS:
        write = MATRIX_WRITERS[suffix]
        return {"" if matrix else f"_{name}": write(m).encode() for name, m in matrices.items()}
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
    """Write every file beside its place, then rename: a failure leaves nothing half written."""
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
