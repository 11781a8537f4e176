"""The `balanced-product` command.

Each command is a module of this package with `add_arguments(parser)`, and `run(arguments)`, which
returns the exit status. Only the one that is asked for is imported, so it loads only what it uses.
"""

import argparse
import codecs
import importlib
import io
import sys
import unicodedata
from collections.abc import Sequence
from typing import NoReturn

COMMANDS = {
    "serve": "Run the explorer.",
    "deck": "Write a deck of slides as a handout.",
    "params": "Print a code's parameters.",
    "simulate": "Count how often decoding fails, with perfect measurements.",
    "figure": "Draw a figure, or write a table. Words of a link, such as view=lattice, apply.",
    "export": "Write a code's matrices, stabilizers or graph.",
}

BAD_INPUT = 2  # exit statuses
INTERRUPTED = 130

_ASCII_SPELLINGS = str.maketrans(
    {"≤": "<=", "≥": ">=", "≠": "!=", "≈": "~", "×": "x", "·": "*", "–": "-", "−": "-", "ᵀ": "^T"}
    | {"“": '"', "”": '"', "√": "sqrt "}
)


class _UsageError(Exception):
    """A command line that argparse could not read."""


class _Parser(argparse.ArgumentParser):
    """A parser whose complaint is one line, without the whole of its usage."""

    def error(self, message: str) -> NoReturn:
        raise _UsageError(f"{message}. See {self.prog} --help.")


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command line, by default this process's, and return the exit status."""
    _allow_narrow_encodings()
    name, *rest = (sys.argv[1:] if argv is None else argv) or ["--help"]
    if name in ("-h", "--help"):
        print("usage: balanced-product COMMAND [--help]\n")
        for command, summary in COMMANDS.items():
            print(f"  {command:10}{summary}")
        return 0
    if name not in COMMANDS:
        return _refuse(f"The command must be one of {', '.join(COMMANDS)}.")
    try:
        return _run(name, rest)
    except KeyboardInterrupt:  # which may come while the command is still being imported
        return INTERRUPTED


def _run(name: str, argv: Sequence[str]) -> int:
    """Import a command, read its arguments and run it."""
    from core.errors import InputError  # here, since importing `core` loads numpy and scipy

    command = importlib.import_module(f"explorer.cli.{name}")
    parser = _Parser(
        prog=f"balanced-product {name}", description=COMMANDS[name], allow_abbrev=False
    )
    command.add_arguments(parser)
    try:
        status: int = command.run(parser.parse_intermixed_args(argv))
    except (InputError, _UsageError) as error:
        return _refuse(str(error))
    return status


def _refuse(reason: str) -> int:
    """Say why nothing was done, and return the exit status for that."""
    print(f"balanced-product: {reason}", file=sys.stderr)
    return BAD_INPUT


def _allow_narrow_encodings() -> None:
    """Have stdout and stderr spell in ASCII what they cannot encode, as on Windows in a pipe."""
    codecs.register_error("balanced-product", _spell_in_ascii)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="balanced-product")


def _spell_in_ascii(error: UnicodeError) -> tuple[str, int]:
    """Return ASCII for the characters that an encoding lacks, and where to go on from."""
    assert isinstance(error, UnicodeEncodeError)
    lacking = error.object[error.start : error.end].translate(_ASCII_SPELLINGS)
    spelt = unicodedata.normalize("NFKC", lacking).encode("ascii", "backslashreplace")
    return spelt.decode(), error.end
