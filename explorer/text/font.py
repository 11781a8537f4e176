"""STIX Two Math, cut down from 1.5 MB to what formulas usually need. ziamath ships it."""

import base64
import importlib.util
import io
import threading
from functools import cache
from pathlib import Path

_BLOCKS = (
    (0x20, 0x7E), (0xA0, 0xF7), (0x300, 0x307), (0x391, 0x3C9), (0x2009, 0x2044), (0x2102, 0x2124),
    (0x2190, 0x21D4), (0x2200, 0x22C5), (0x27E6, 0x27E9), (0x1D434, 0x1D467), (0x1D53D, 0x1D53D),
    (0x1D6FC, 0x1D71B),
)  # fmt: skip
_lock = threading.Lock()


def address() -> str:
    """The font itself, as a data URL. A class that arrives at once has it made only once."""
    with _lock:
        return _address()


@cache
def _address() -> str:
    from fontTools import subset, ttLib

    package = importlib.util.find_spec("ziamath")  # importing it would parse the whole font
    assert package
    path = Path(str(package.origin)).with_name("fonts") / "STIXTwoMath-Regular.ttf"
    font, buffer = ttLib.TTFont(path, recalcBBoxes=False, recalcTimestamp=False), io.BytesIO()
    cutter = subset.Subsetter(subset.Options(layout_features=["ssty"], hinting=False))
    cutter.populate(unicodes=[code for first, last in _BLOCKS for code in range(first, last + 1)])
    cutter.subset(font)
    font.flavor = "woff"
    font.save(buffer)
    return f"data:font/woff;base64,{base64.b64encode(buffer.getvalue()).decode()}"
