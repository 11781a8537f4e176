"""numpy's .npy and .npz, and scipy's sparse .npz. Nothing is ever unpickled."""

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
from core.formats.contents import Contents
from core.formats.text import labels

_DAMAGE = (
    ValueError, TypeError, KeyError, IndexError, EOFError, OSError, SyntaxError, OverflowError,
    RuntimeError, tokenize.TokenError, zipfile.BadZipFile, zlib.error,
)  # fmt: skip


def detect(data: bytes) -> bool:
    return data.startswith((npy.MAGIC_PREFIX, b"PK\x03\x04"))


def write(matrices: Mapping[str, gf2.Matrix]) -> bytes:
    """Dense uint8 arrays, with no time stamps, so that a code always gives the same bytes."""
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
    try:
        if data.startswith(npy.MAGIC_PREFIX):
            return Contents("numpy .npy", [("", _dense(_array(data), "The array"))])
        return _archive(data)
    except InputError:
        raise
    except _DAMAGE as error:
        raise InputError(f"The numpy file is damaged: {quoted(error)}.") from None


def _archive(data: bytes) -> Contents:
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
                arrays[member.filename[:-4]] = _array(stream.read(member.file_size))
    if {"format", "shape", "data"} <= arrays.keys():
        return Contents("scipy .npz", [("", from_parts(arrays, "The sparse matrix"))])
    return Contents("numpy .npz", *matrices_among(arrays))


def matrices_among(arrays: Mapping[str, Any]) -> tuple[list[tuple[str, gf2.Matrix]], list[str]]:
    """The matrices, and the extras passed over. A faulty check matrix is never an extra."""
    found, faults = {}, []
    has_code = any(labels.names_checks(name) for name in arrays)
    for name, array in arrays.items():
        plain = name.rpartition(".")[2].lower().replace("_", "")
        is_table = array.ndim == 2 and math.prod(array.shape) > 1
        is_number = array.dtype.kind in "biuf" and math.prod(array.shape) == 1
        could_be_i = plain in ("h", "i", "r", "c") and not (has_code or is_number)
        expected = plain in ("hx", "hz") or could_be_i
        if expected or is_table or array.dtype.hasobject or len(arrays) == 1:
            try:
                found[name] = _dense(array, quoted(name))
            except InputError as error:
                if expected:
                    raise
                faults.append(error)
    if faults and not found:
        raise faults[0]
    return list(found.items()), [quoted(name) for name in arrays if name not in found]


def _array(data: bytes) -> Any:
    stream = io.BytesIO(data)
    header = (
        npy.read_array_header_1_0 if npy.read_magic(stream)[0] == 1 else npy.read_array_header_2_0
    )
    shape, _, dtype = header(stream)
    if dtype.hasobject:
        return np.empty((), object)  # stands in for the pickle, which is never opened
    limits.require_unpacked(math.prod(shape) * max(1, dtype.itemsize))
    return np.load(io.BytesIO(data), allow_pickle=False)


def _dense(array: Any, name: str) -> gf2.Matrix:
    if array.dtype.hasobject:
        raise InputError(
            f"{name} is a pickled Python object, probably a sparse matrix, and is not safe to "
            "open. Save it with scipy.sparse.save_npz, or call .toarray() first."
        )
    if array.ndim in (1, 2):
        limits.require_shape(*(1, *array.shape)[-2:])
    if not sparse.issparse(array):
        limits.require_ones(int(np.count_nonzero(array)))
        array = array.astype(array.dtype.newbyteorder("="), copy=False)
    return gf2.binary(array, name)


def from_parts(parts: Mapping[str, Any], name: str) -> gf2.Matrix:
    """A sparse matrix from the arrays that scipy keeps it in."""
    try:
        return gf2.binary(_sparse({key: np.asarray(part) for key, part in parts.items()}), name)
    except InputError:
        raise
    except _DAMAGE as error:
        raise InputError(f"{name} is damaged: {quoted(error)}.") from None


def _sparse(arrays: dict[str, Any]) -> Any:
    height, width = arrays["shape"].tolist()
    limits.require_shape(height, width)
    kind, data = arrays["format"].astype(str).item(), arrays["data"]
    if kind in ("csr", "csc", "bsr"):
        parts = (data, arrays["indices"], arrays["indptr"])
        matrix = getattr(sparse, f"{kind}_array")(parts, shape=(height, width))
        matrix.check_format(full_check=True)
    elif kind == "coo":
        places = arrays["coords"] if "coords" in arrays else (arrays["row"], arrays["col"])
        matrix = sparse.coo_array((data, tuple(places)), shape=(height, width))
    elif kind == "dia":
        matrix = sparse.dia_array((data, arrays["offsets"]), shape=(height, width))
    else:
        raise InputError(f"The sparse format {quoted(kind)} is unknown; save it as CSR.")
    return matrix
