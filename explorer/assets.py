"""Where the files of `static/` are: beside the package in a checkout, inside it in a wheel."""

from pathlib import Path

_HERE = Path(__file__).parent
STATIC = _HERE / "_static" if (_HERE / "_static").is_dir() else _HERE.parent / "static"
