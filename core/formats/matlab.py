"""Read MATLAB's .mat files, up to version 7.

scipy's reader trusts the sizes in a file and can crash on a damaged one, so it runs in a child
process with a limit on its time and memory.
"""

import contextlib
import io
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
from scipy import sparse

from core import limits
from core.algebra import gf2
from core.errors import InputError, TooLarge, quoted
from core.formats.contents import Contents
from core.formats.numpy_files import matrices_among
from core.workers import Workers

_NUMERIC_CLASSES = ("double", "single", "logical", "sparse", "int", "uint")
_BYTE_ORDER_MARK = slice(126, 128)
_BYTES_PER_DOUBLE = 8


def detect(data: bytes) -> bool:
    """Return whether the bytes have a .mat file's header."""
    return data.startswith(b"MATLAB") and data[_BYTE_ORDER_MARK] in (b"IM", b"MI")


def read(data: bytes) -> Contents:
    """Return the matrices in a .mat file."""
    workers = Workers(1, limits.MAX_MAT_SECONDS)
    try:
        matrices, passed_over = workers.submit(_read_in_child, data).result()
    except TooLarge:
        raise InputError(
            f"The .mat file was not read within {limits.MAX_MAT_SECONDS} s. It may be damaged; "
            "save it again."
        ) from None
    except RuntimeError:  # the child crashed
        raise _damaged() from None
    finally:
        workers.close()
    # A matrix that has come from another process is no longer read-only, until this.
    matrices = [(name, gf2.mod2(matrix)) for name, matrix in matrices]
    return Contents("MATLAB .mat", matrices, passed_over)


def _damaged() -> InputError:
    return InputError("The .mat file is damaged; save it again.")


def _read_in_child(data: bytes) -> tuple[list[tuple[str, gf2.Matrix]], list[str]]:
    """Return a file's matrices and what was passed over. This limits the process's memory."""
    from scipy.io import matlab  # slow to import, and before the limit so as not to count

    _limit_further_memory(_BYTES_PER_DOUBLE * limits.MAX_UNPACKED_BYTES)
    try:
        arrays, not_arrays = _variables(matlab, data)
        matrices, not_matrices = matrices_among(arrays)
    except InputError:
        raise
    except Exception:  # scipy has no error of its own for a damaged file
        raise _damaged() from None
    limits.require_few_matrices(len(matrices))
    return matrices, not_matrices + not_arrays


def _limit_further_memory(allowance: int) -> None:
    """Let this process take only `allowance` more bytes, on Linux.

    What it holds already does not count, since a BLAS reserves much for each of its threads.
    """
    if sys.platform != "linux":
        return
    import resource

    # There may be no /proc, or a stricter limit in force already.
    with contextlib.suppress(OSError, ValueError):
        held = re.search(r"VmData:\s*(\d+) kB", Path("/proc/self/status").read_text())
        limit = allowance + (1024 * int(held[1]) if held else 0)
        resource.setrlimit(resource.RLIMIT_DATA, (limit, limit))


def _variables(matlab: Any, data: bytes) -> tuple[dict[str, Any], list[str]]:
    """Return a file's arrays by name, and a description of each of its other variables."""
    arrays = {}
    others = []
    dense_entries = 0
    for name, stream in matlab.varmats_from_mat(io.BytesIO(data)):
        try:
            [(_, shape, kind)] = matlab.whosmat(stream)
        except TypeError:  # an object has no shape
            others.append("a MATLAB string or other object")
            continue
        if kind.startswith(_NUMERIC_CLASSES) and len(shape) == 2 and name:
            limits.require_shape(*shape)
            if kind not in ("sparse", "logical"):  # scipy calls a sparse logical just "logical"
                dense_entries += shape[0] * shape[1]
                limits.require_unpacked(dense_entries)
            arrays[name] = matlab.loadmat(stream)[name]
        elif kind == "struct" and shape == (1, 1):
            arrays.update(_fields(name, matlab.loadmat(stream)[name]))
        elif name:  # the variable with no name holds the objects' data
            others.append(quoted(name))
    return arrays, others


def _fields(name: str, value: Any) -> Iterator[tuple[str, Any]]:
    """Yield the arrays in a struct, with names such as `code.Hx`."""
    if sparse.issparse(value):
        yield name, value
    elif type(value) is np.ndarray and value.dtype.names and value.size == 1:
        for field in value.dtype.names:
            yield from _fields(f"{name}.{field}", value[field].item())
    elif np.asarray(value).dtype.hasobject:
        yield name, np.array("a cell or an object")
    else:
        yield name, np.asarray(value)
