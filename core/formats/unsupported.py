"""Refuse the forms that are recognised but not read, each with the way to a form that is."""

import re
from typing import NamedTuple

from core.errors import InputError


class _Refusal(NamedTuple):
    name: str
    advice: str


_JULIA = 'In Julia, write the matrix with DelimitedFiles: writedlm("h.txt", Int.(Matrix(H))).'
_NUMPY = 'In Python, save the dense matrix with numpy.save("h.npy", H).'
_PICKLE = _Refusal("a Python pickle, which is not safe to open", _NUMPY)

# By the bytes that such a file starts with.
_FILES = {
    b"MATLAB 7.3": _Refusal(
        "a version 7.3 .mat file, which is HDF5",
        "In MATLAB, save it again with save('code.mat', '-v7').",
    ),
    b"\x89HDF": _Refusal("an HDF5 file", f"In MATLAB or Octave, save it with '-v7'. {_NUMPY}"),
    b"HDF5-based Julia": _Refusal("a JLD2 file, which is HDF5", _JULIA),
    b"Julia data file": _Refusal("a JLD file, which is HDF5", _JULIA),
    b"# Created by Octave": _Refusal(
        "Octave's own text format", "Save it again with save -v7 code.mat."
    ),
    b"\xd0\xcf\x11\xe0": _Refusal(
        "an old or encrypted Office file", "Save it as plain xlsx, or as CSV."
    ),
    b"%PDF-": _Refusal("a PDF", "Copy the matrix from it, and paste that."),
    b"\x1f\x8b": _Refusal("a gzip file", "Unpack it first."),
    b"\x80\x02": _PICKLE,
    b"\x80\x03": _PICKLE,
    b"\x80\x04": _PICKLE,
    b"\x80\x05": _PICKLE,
}

# By a pattern that one of its lines matches.
_SUMMARIES = {
    r"sparse (?:matrix|array) of d?type|^ +\(\d+, \d+\)\t\S+$": _Refusal(
        "scipy's print of a sparse matrix",
        "Paste the result of H.toarray().tolist(), or save it with scipy.sparse.save_npz.",
    ),
    r"^ *\(\d+, ?\d+\) +(?:-> )?\d+$": _Refusal(
        "MATLAB's print of a sparse matrix",
        "Paste the result of full(H), or save it with save('h.mat', 'H').",
    ),
    "[\u2801-\u28ff]{2}": _Refusal("Julia's sketch of a sparse matrix", _JULIA),  # Braille dots
    r"<an? (?:immutable )?(?:GF2 vector|\d+x\d+ matrix)": _Refusal(
        "GAP's summary of a matrix", "Paste what Display(H) prints."
    ),
}
_CHARACTERS_SEARCHED = 100_000

# What R and Julia print in place of the rest of a large table.
_OMISSION = re.compile(
    r"-- omitted \d+ (?:row|column|entr)\w*|(?<!\d)\d+ (?:rows?|columns?) omitted"
    r"|(?<=[ℹi….] )(?:with )?[\d,]+ more (?:row|variable)s?|suppressing \d+ (?:row|column)s"
)
_END_SEARCHED = 2_000


def require_known_file(data: bytes) -> None:
    """Refuse a file that starts as one of the unsupported kinds does."""
    for start, refusal in _FILES.items():
        if data.startswith(start):
            raise InputError(f"This is {refusal.name}. {refusal.advice}")


def require_no_summary(text: str) -> None:
    """Refuse a text that is a program's summary of a matrix, or says that it leaves part out."""
    for pattern, refusal in _SUMMARIES.items():
        match = re.search(pattern, text[:_CHARACTERS_SEARCHED], re.MULTILINE)
        if match:
            raise InputError(
                f"Line {_line_of(match)} is {refusal.name}, which need not give all of it. "
                f"{refusal.advice}"
            )
    omission = _OMISSION.search(text, 0, _CHARACTERS_SEARCHED)
    if not omission:
        omission = _OMISSION.search(text, max(0, len(text) - _END_SEARCHED))
    if omission:
        raise InputError(
            f"Line {_line_of(omission)} says “{omission[0].strip('- ')}”: the matrix was printed "
            'with parts left out. Save it to a file, in R with write.csv(H, "h.csv").'
        )


def _line_of(match: re.Match[str]) -> int:
    return match.string.count("\n", 0, match.start()) + 1
