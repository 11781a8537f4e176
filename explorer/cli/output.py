"""What the commands tell the user on stderr, and the files that they write."""

import sys
from collections.abc import Mapping
from pathlib import Path

from core.formats import writing


def tell(line: str) -> None:
    """Print a line on stderr, so that stdout holds the results alone."""
    print(line, file=sys.stderr)


def suffix_of(path: Path) -> str:
    """Return the format that a path asks for, such as "pdf" for Talk.PDF."""
    return path.suffix.removeprefix(".").lower()


def save(files: Mapping[Path, bytes]) -> None:
    """Write files, leaving none half written, and name each."""
    writing.save(files)
    for path in files:
        tell(f"Wrote {path}")
