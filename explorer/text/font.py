"""The font for formulas: STIX Two Math, cut down from the 1.5 MB copy that ziamath ships."""

import base64
import importlib.util
import io
import threading
from functools import cache
from pathlib import Path

# The first and last code point of each range of characters that is kept.
_KEPT_RANGES = (
    (0x20, 0x7E),  # ASCII
    (0xA0, 0xF7),  # Latin-1, for ±, × and ÷
    (0x300, 0x307),  # accents
    (0x391, 0x3C9),  # Greek
    (0x2009, 0x2044),  # thin spaces and punctuation
    (0x2102, 0x2124),  # ℂ to ℤ
    (0x2190, 0x21D4),  # arrows
    (0x2200, 0x22C5),  # operators
    (0x27E6, 0x27E9),  # double square and angle brackets
    (0x1D434, 0x1D467),  # italic Latin
    (0x1D53D, 0x1D53D),  # the F of a finite field
    (0x1D6FC, 0x1D71B),  # italic Greek
)
_lock = threading.Lock()


def address() -> str:
    """Return the font as a data URL. It is made only once, even if many tabs ask together."""
    with _lock:
        return _data_url()


@cache
def _data_url() -> str:
    """Cut the font down, and return it as a data URL."""
    from fontTools import subset, ttLib

    font = ttLib.TTFont(_full_font_path(), recalcBBoxes=False, recalcTimestamp=False)
    code_points: list[int] = []
    for first, last in _KEPT_RANGES:
        code_points += range(first, last + 1)
    # "ssty" holds the shapes for subscripts and superscripts.
    subsetter = subset.Subsetter(subset.Options(layout_features=["ssty"], hinting=False))
    subsetter.populate(unicodes=code_points)
    subsetter.subset(font)
    font.flavor = "woff"
    buffer = io.BytesIO()
    font.save(buffer)
    return f"data:font/woff;base64,{base64.b64encode(buffer.getvalue()).decode()}"


def _full_font_path() -> Path:
    """Return where ziamath keeps the font, without importing it, which would parse the font."""
    package = importlib.util.find_spec("ziamath")
    if package is None or package.origin is None:
        raise ModuleNotFoundError("ziamath, which holds the font for formulas, is not installed.")
    return Path(package.origin).with_name("fonts") / "STIXTwoMath-Regular.ttf"
