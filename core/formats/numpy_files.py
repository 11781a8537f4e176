"""Read numpy's .npy and .npz and scipy's sparse .npz, and write .npz. Nothing is unpickled."""

import io
import math
import tokenize
import zipfile
import zlib
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.lib import format as npy
from scipy import sparse

from core import limits
from core.algebra import gf2
from core.errors import InputError, quoted
from core.formats import sizes
from core.formats.contents import Contents
from core.formats.documents import keys
from core.formats.documents.context import Context
from core.formats.documents.matrices import matrix_of
from core.formats.text import labels

ZIP_PREFIX = b"PK\x03\x04"

# What numpy, scipy and zipfile raise on a damaged file.
_DAMAGE = (
    ValueError, TypeError, KeyError, IndexError, EOFError, OSError, SyntaxError, OverflowError,
    RuntimeError, tokenize.TokenError, zipfile.BadZipFile, zlib.error,
)  # fmt: skip
_NUMBER_KINDS = "biuf"  # numpy's letters for bool, int, unsigned int and float


def detect(data: bytes) -> bool:
    """Return whether the bytes are a .npy file, or a zip file as .npz is."""
    return data.startswith((npy.MAGIC_PREFIX, ZIP_PREFIX))


def write(matrices: Mapping[str, gf2.Matrix]) -> bytes:
    """Return a .npz of dense uint8 arrays. It has no time stamps, so its bytes never vary."""
    limits.require_unpacked(sum(math.prod(matrix.shape) for matrix in matrices.values()))
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, matrix in matrices.items():
            member = io.BytesIO()
            np.save(member, matrix.toarray())
            archive.writestr(
                zipfile.ZipInfo(f"{name}.npy"), member.getvalue(), zipfile.ZIP_DEFLATED
            )
    return buffer.getvalue()


def read(data: bytes) -> Contents:
    """Return the matrices in a .npy or .npz file."""
    try:
        if data.startswith(npy.MAGIC_PREFIX):
            return Contents("numpy .npy", [("", _binary_matrix(_load_array(data), "The array"))])
        arrays = _load_archive(data)
        if {"format", "shape", "data"} <= arrays.keys():
            matrix = gf2.binary(_scipy_matrix(arrays), "The sparse matrix")
            return Contents("scipy .npz", [("", matrix)])
        return _in_parts(arrays) or Contents("numpy .npz", *matrices_among(arrays))
    except InputError:
        raise
    except _DAMAGE as error:
        raise InputError(f"The numpy file is damaged: {quoted(error)}.") from None


def _load_archive(data: bytes) -> dict[str, Any]:
    """Return the arrays in a .npz file, by name."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        members = [member for member in archive.infolist() if member.filename.endswith(".npy")]
        if not members:
            raise InputError(
                "This is a zip file with no numpy arrays in it. Unpack it, or save a spreadsheet "
                "as xlsx or CSV."
            )
        limits.require_few_matrices(len(members))
        limits.require_unpacked(sum(member.file_size for member in members))
        arrays = {}
        for member in members:
            with archive.open(member) as stream:
                name = member.filename.removesuffix(".npy")
                arrays[name] = _load_array(stream.read(member.file_size))
    return arrays


def _load_array(data: bytes) -> Any:
    """Return the array in a .npy file, once its header has shown that it is safe to load."""
    stream = io.BytesIO(data)
    major_version, _ = npy.read_magic(stream)
    if major_version == 1:
        shape, _, dtype = npy.read_array_header_1_0(stream)
    else:
        shape, _, dtype = npy.read_array_header_2_0(stream)
    if dtype.hasobject:
        return np.empty((), object)  # stands in for the pickle, which is never opened
    limits.require_unpacked(math.prod(shape) * max(1, dtype.itemsize))
    return np.load(io.BytesIO(data), allow_pickle=False)


def _in_parts(arrays: Mapping[str, Any]) -> Contents | None:
    """Return one matrix that was saved as flat arrays, such as `data` and `shape`, or None."""
    if not all(array.ndim <= 1 and array.dtype.kind in _NUMBER_KINDS for array in arrays.values()):
        return None
    names = {keys.plain(name) for name in arrays}
    if names.isdisjoint(keys.SHAPE) or any(map(labels.names_checks, arrays)):
        return None
    limits.require_ones(max(array.size for array in arrays.values()))
    context = Context("")
    matrix = matrix_of({name: array.tolist() for name, array in arrays.items()}, context)
    return Contents(
        "numpy .npz", [("", matrix)], context.passed_over, context.notes, context.assumptions
    )


def matrices_among(arrays: Mapping[str, Any]) -> tuple[list[tuple[str, gf2.Matrix]], list[str]]:
    """Return the binary matrices among named arrays, and the names of the other arrays.

    An array that is named as a check matrix must be one: a fault in it is never passed over.
    """
    matrices = {}
    faults = []
    has_code = any(labels.names_checks(name) for name in arrays)
    for name, array in arrays.items():
        is_required = _must_be_matrix(name, array, has_code=has_code)
        is_table = array.ndim == 2 and math.prod(array.shape) > 1
        if not (is_required or is_table or array.dtype.hasobject or len(arrays) == 1):
            continue
        try:
            matrices[name] = _binary_matrix(array, quoted(name))
        except InputError as error:
            if is_required:
                raise
            faults.append(error)
    if faults and not matrices:
        raise faults[0]
    others = {name: array for name, array in arrays.items() if name not in matrices}
    _require_stated_sizes(matrices, others)
    return list(matrices.items()), [quoted(name) for name in others]


def _must_be_matrix(name: str, array: Any, *, has_code: bool) -> bool:
    """Return whether an array's name makes it a check matrix, or Definition 1's I, R or C."""
    plain = keys.plain(name.rpartition(".")[2])
    if plain in ("hx", "hz"):
        return True
    is_number = array.dtype.kind in _NUMBER_KINDS and math.prod(array.shape) == 1  # a loop's i
    return plain in ("h", "i", "r", "c") and not has_code and not is_number


def _require_stated_sizes(matrices: dict[str, gf2.Matrix], others: dict[str, Any]) -> None:
    """Refuse matrices that differ from a variable such as `n` or `shape` saved beside them."""
    numbers = {}
    for name, array in others.items():
        is_small = array.dtype.kind in _NUMBER_KINDS and math.prod(array.shape) <= 2
        if is_small and not sparse.issparse(array):
            numbers[name.rpartition(".")[2]] = array.squeeze().tolist()
    stated = list(keys.stated_sizes(numbers, is_one_matrix=False).values())
    for name, matrix in matrices.items():
        if sizes.has_a_column_per_qubit(name, is_alone=len(matrices) == 1):
            sizes.require_agreement(stated, matrix, name)


def _binary_matrix(array: Any, name: str) -> gf2.Matrix:
    """Return an array as a binary matrix. `name` starts the message if it is none."""
    if array.dtype.hasobject:
        raise InputError(
            f"{name} is a pickled Python object, probably a sparse matrix, and is not safe to "
            "open. Save it with scipy.sparse.save_npz, or call .toarray() first."
        )
    if array.ndim == 1:
        limits.require_shape(1, array.shape[0])
    elif array.ndim == 2:
        limits.require_shape(*array.shape)
    if not sparse.issparse(array):
        limits.require_ones(int(np.count_nonzero(array)))
        array = array.astype(array.dtype.newbyteorder("="), copy=False)
    return gf2.binary(array, name)


def _scipy_matrix(arrays: dict[str, Any]) -> Any:
    """Return the sparse matrix whose arrays scipy.sparse.save_npz saved."""
    height, width = arrays["shape"].tolist()
    limits.require_shape(height, width)
    shape = (height, width)
    layout = arrays["format"].astype(str).item()
    values = arrays["data"]
    if layout in ("csr", "csc", "bsr"):
        constructor = getattr(sparse, f"{layout}_array")
        matrix = constructor((values, arrays["indices"], arrays["indptr"]), shape=shape)
        matrix.check_format(full_check=True)
        return matrix
    if layout == "coo":
        places = arrays["coords"] if "coords" in arrays else (arrays["row"], arrays["col"])
        return sparse.coo_array((values, tuple(places)), shape=shape)
    if layout == "dia":
        return sparse.dia_array((values, arrays["offsets"]), shape=shape)
    raise InputError(f"The sparse format {quoted(layout)} is unknown; save it as CSR.")
