"""MATLAB's .mat files, up to version 7.

scipy's reader trusts the sizes in a file and can crash on a damaged one, so it runs in a child
process, which is this file run as a script.
"""

import io
import json
import os
import subprocess
import sys
from collections.abc import Iterator
from typing import Any

import numpy as np
from scipy import sparse
from scipy.io import matlab

from core import limits
from core.errors import InputError, quoted
from core.formats import matrix_text
from core.formats.contents import Contents
from core.formats.numpy_files import matrices_among

SECONDS = 20
# Each thread of a BLAS reserves memory, which would count against the child's cap.
_ONE_THREAD = dict.fromkeys(("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"), "1")
_NUMERIC = ("double", "single", "logical", "sparse", "int", "uint")


def detect(data: bytes) -> bool:
    return data.startswith(b"MATLAB") and data[126:128] in (b"IM", b"MI")


def read(data: bytes) -> Contents:
    try:
        child = subprocess.run(
            [sys.executable, "-P", __file__], input=data, capture_output=True, timeout=SECONDS,
            check=True, env=os.environ | _ONE_THREAD,
        )  # fmt: skip
    except subprocess.SubprocessError:
        raise InputError("The .mat file is damaged; save it again.") from None
    answer = json.loads(child.stdout)
    if isinstance(answer, str):
        raise InputError(answer)
    texts, passed_over = answer
    return Contents("MATLAB .mat", [(name, matrix_text.parse(t)) for name, t in texts], passed_over)


def _convert(data: bytes) -> tuple[list[tuple[str, str]], list[str]]:
    arrays, passed_over, entries = {}, [], 0
    for name, stream in matlab.varmats_from_mat(io.BytesIO(data)):
        try:
            ((_, shape, kind),) = matlab.whosmat(stream)
        except TypeError:  # an object has no shape
            passed_over.append("a MATLAB string or other object")
            continue
        if kind.startswith(_NUMERIC) and len(shape) == 2 and name:
            limits.require_shape(*shape)
            entries += 0 if kind in ("sparse", "logical") else shape[0] * shape[1]
            limits.require_unpacked(entries)
            arrays[name] = matlab.loadmat(stream)[name]
        elif kind == "struct" and shape == (1, 1):
            arrays |= dict(_fields(name, matlab.loadmat(stream)[name]))
        elif name:  # the one with no name holds the objects' data
            passed_over.append(quoted(name))
    matrices, extras = matrices_among(arrays)
    limits.require_few_matrices(len(matrices))
    return [(name, matrix_text.written(matrix)) for name, matrix in matrices], extras + passed_over


def _fields(name: str, value: Any) -> Iterator[tuple[str, Any]]:
    """What a struct holds, as `code.Hx`."""
    if sparse.issparse(value):
        yield name, value
    elif type(value) is np.ndarray and value.dtype.names and value.size == 1:
        for field in value.dtype.names:
            yield from _fields(f"{name}.{field}", value[field].item())
    else:
        array = np.asarray(value)
        yield name, np.array("a cell or an object") if array.dtype.hasobject else array


if __name__ == "__main__":
    if sys.platform == "linux":
        import resource

        resource.setrlimit(resource.RLIMIT_DATA, (8 * limits.MAX_UNPACKED_BYTES,) * 2)
    try:
        print(json.dumps(_convert(sys.stdin.buffer.read())))
    except InputError as error:
        print(json.dumps(str(error)))
