"""Forms that are recognised but not read, each with the way to one that is."""

import re

from core.errors import InputError

_JULIA = 'In Julia, write the matrix with DelimitedFiles: writedlm("h.txt", Int.(Matrix(H))).'
_NUMPY = 'In Python, save the dense matrix with numpy.save("h.npy", H).'
_FILES = {
    b"MATLAB 7.3": (
        "a version 7.3 .mat file, which is HDF5",
        "In MATLAB, save it again with save('code.mat', '-v7').",
    ),
    b"\x89HDF": ("an HDF5 file", f"In MATLAB or Octave, save it with '-v7'. {_NUMPY}"),
    b"HDF5-based Julia": ("a JLD2 file, which is HDF5", _JULIA),
    b"Julia data file": ("a JLD file, which is HDF5", _JULIA),
    b"# Created by Octave": ("Octave's own text format", "Save it again with save -v7 code.mat."),
    b"\xd0\xcf\x11\xe0": ("an old or encrypted Office file", "Save it as plain xlsx, or as CSV."),
    b"%PDF-": ("a PDF", "Copy the matrix from it, and paste that."),
    b"\x1f\x8b": ("a gzip file", "Unpack it first."),
    **{
        bytes([0x80, protocol]): ("a Python pickle, which is not safe to open", _NUMPY)
        for protocol in range(2, 6)
    },
}
_PRINTS = {
    r"sparse (?:matrix|array) of d?type|^ +\(\d+, \d+\)\t\S+$": (
        "scipy's print of a sparse matrix",
        "Paste the result of H.toarray().tolist(), or save it with scipy.sparse.save_npz.",
    ),
    r"^ *\(\d+, ?\d+\) +(?:-> )?\d+$": (
        "MATLAB's print of a sparse matrix",
        "Paste the result of full(H), or save it with save('h.mat', 'H').",
    ),
    "[\u2801-\u28ff]{2}": ("Julia's sketch of a sparse matrix", _JULIA),
    r"<an? (?:immutable )?(?:GF2 vector|\d+x\d+ matrix)": (
        "GAP's summary of a matrix",
        "Paste what Display(H) prints.",
    ),
}


def require_known_file(data: bytes) -> None:
    for start, (name, advice) in _FILES.items():
        if data.startswith(start):
            raise InputError(f"This is {name}. {advice}")


def require_no_summary(text: str) -> None:
    for pattern, (name, advice) in _PRINTS.items():
        if found := re.search(pattern, text[:100_000], re.MULTILINE):
            line = text.count("\n", 0, found.start()) + 1
            raise InputError(f"Line {line} is {name}, which need not give all of it. {advice}")
