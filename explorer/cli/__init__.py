"""The `balanced-product` command."""

import codecs
import io
import sys
import unicodedata
from collections.abc import Sequence

INTERRUPTED = 130
_PLAINER = str.maketrans(
    {"≤": "<=", "≥": ">=", "≠": "!=", "≈": "~", "×": "x", "·": "*", "–": "-", "−": "-", "ᵀ": "^T"}
    | {"“": '"', "”": '"', "√": "sqrt "}
)


def _in_ascii(error: UnicodeError) -> tuple[str, int]:
    """For a stream that lacks some character, as redirected output does on Windows."""
    assert isinstance(error, UnicodeEncodeError)
    lacking = error.object[error.start : error.end].translate(_PLAINER)
    plain = unicodedata.normalize("NFKC", lacking).encode("ascii", "backslashreplace")
    return plain.decode(), error.end


def main(argv: Sequence[str] | None = None) -> int:
    codecs.register_error("balanced-product", _in_ascii)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="balanced-product")
    try:
        from explorer.cli.arguments import run  # here, since Ctrl-C may come during the import

        return run(sys.argv[1:] if argv is None else argv)
    except KeyboardInterrupt:
        return INTERRUPTED
