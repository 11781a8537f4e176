"""MATLAB's .mat files, up to version 7.

scipy's reader trusts the sizes in a file and can crash on a damaged one, so it runs in a child
process, which is this file run as a script.
"""

import io
import json
import subprocess
import sys

import numpy as np
from scipy import sparse
from scipy.io import loadmat, whosmat

from core import limits
from core.algebra import matrix_text
from core.errors import InputError
from core.formats.contents import Contents, require_few
from core.formats.numpy_files import matrices_among

SECONDS = 20


def detect(data: bytes) -> bool:
    version_5 = data.startswith(b"MATLAB") and data[126:128] in (b"IM", b"MI")
    return version_5 or data.startswith((b"MATLAB 7.3", b"\x89HDF"))


def read(data: bytes) -> Contents:
    if data.startswith((b"MATLAB 7.3", b"\x89HDF")):
        raise InputError(
            "This is a version 7.3 .mat file, which is HDF5. In MATLAB, save it again with "
            "save('code.mat', '-v7')."
        )
    try:
        child = subprocess.run(
            [sys.executable, "-P", __file__], input=data, capture_output=True, timeout=SECONDS,
            check=True,
        )  # fmt: skip
    except subprocess.SubprocessError:
        raise InputError("The .mat file is damaged; save it again.") from None
    answer = json.loads(child.stdout)
    if isinstance(answer, str):
        raise InputError(answer)
    return Contents("MATLAB .mat", [(name, matrix_text.parse(text)) for name, text in answer])


def _convert(data: bytes) -> list[tuple[str, str]]:
    numeric = ("double", "single", "logical", "sparse", "int", "uint")
    variables = [
        v for v in whosmat(io.BytesIO(data)) if v[2].startswith(numeric) and len(v[1]) == 2
    ]
    require_few(len(variables))
    for _, shape, _ in variables:
        limits.require_shape(*shape)
    dense = [shape for _, shape, kind in variables if kind not in ("sparse", "logical")]
    limits.require_unpacked(sum(rows * columns for rows, columns in dense))
    names = [name for name, _, _ in variables]
    loaded = loadmat(io.BytesIO(data), variable_names=names)
    arrays = {n: loaded[n] if sparse.issparse(loaded[n]) else np.asarray(loaded[n]) for n in names}
    return [(name, matrix_text.written(matrix)) for name, matrix in matrices_among(arrays)]


if __name__ == "__main__":
    if sys.platform == "linux":
        import resource

        resource.setrlimit(resource.RLIMIT_DATA, (8 * limits.MAX_UNPACKED_BYTES,) * 2)
    try:
        print(json.dumps(_convert(sys.stdin.buffer.read())))
    except InputError as error:
        print(json.dumps(str(error)))
