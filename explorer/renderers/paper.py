"""Sheets as SVG, PDF, PNG and GIF, through matplotlib. The same sheet gives the same bytes."""

import io
import threading
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib import font_manager, style
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path
from PIL import Image

from core.errors import InputError, quoted
from explorer.renderers.artists import FONT, as_mathtext, figure_of
from explorer.renderers.placing import Placed
from explorer.renderers.sheet import PIXELS_PER_INCH, Sheet
from explorer.scenes.scene import Labels
from explorer.text import mathematics

MAX_PIXELS = {"png": 64_000_000, "gif": 256_000_000}

# How long a GIF shows each frame, in milliseconds.
_FIRST_FRAME = 1_200
_LAST_FRAME = 2_000
_MOVING_FRAME = 70
_ALL_STEPS = 6_000  # shared among the frames that are dwelt on, within the next two limits
_SHORTEST_STEP, _LONGEST_STEP = 90, 700

_MEASURING_SIZE = 100  # large, so that the rounding of a font's metrics does not matter
_SETTINGS: dict[Any, Any] = {
    "mathtext.fontset": "stix",
    "svg.fonttype": "none",  # text stays text
    "svg.hashsalt": "balanced-product",  # ids are otherwise random
    "pdf.fonttype": 42,  # TrueType
    "path.simplify": False,
    "path.snap": False,
    "lines.scale_dashes": False,
    "agg.path.chunksize": 20_000,
}
_lock = threading.Lock()


@contextmanager
def _using_matplotlib() -> Iterator[None]:
    """Take matplotlib, whose settings and font caches are global, and ignore any matplotlibrc."""
    with _lock, style.context(["default", _SETTINGS]):
        yield


def render(
    sheets: Sequence[Sheet], suffix: str, *, title: str, link: str, width: int, transparent: bool
) -> bytes:
    """Return sheets as a file. Only PDF and GIF take several; `width` is a PNG's or GIF's."""
    first = sheets[0]
    pixel_count = len(sheets) * width**2 * first.height / first.width
    if suffix in MAX_PIXELS and pixel_count > MAX_PIXELS[suffix]:
        raise InputError(
            f"At {width:,} pixels wide this is too large; choose a smaller width, or PDF."
        )
    if suffix != "svg":
        require_glyphs(sheets)
    if suffix == "pdf":
        return document(sheets, title=title, link=link, transparent=transparent)
    dpi = PIXELS_PER_INCH * (width + 0.01) / first.width  # a little over: matplotlib rounds down
    if suffix == "gif":
        return _animation(sheets, dpi, link)

    metadata: dict[str, str | None] = {"Title": title, "Source": link}
    if suffix == "svg":
        metadata["Date"] = None
    background = _background(first, transparent=transparent)
    buffer = io.BytesIO()
    with _using_matplotlib():
        figure = figure_of(first)
        figure.savefig(buffer, format=suffix, dpi=dpi, metadata=metadata, facecolor=background)
    return buffer.getvalue()


def document(
    sheets: Iterable[Sheet], *, title: str, link: str = "", transparent: bool = False
) -> bytes:
    """Return sheets as a PDF. Other figures can be drawn while it waits for its next sheet."""
    buffer = io.BytesIO()
    pdf: Any = PdfPages(buffer, metadata={"Title": title, "Subject": link, "CreationDate": None})
    for sheet in sheets:
        with _using_matplotlib():
            pdf.savefig(figure_of(sheet), facecolor=_background(sheet, transparent=transparent))
    with _using_matplotlib():
        pdf.close()
    return buffer.getvalue()


def _background(sheet: Sheet, *, transparent: bool) -> str:
    """Return the colour behind a sheet, as matplotlib names it."""
    return "none" if transparent else sheet.palette.hex["background"]


def _animation(sheets: Sequence[Sheet], dpi: float, link: str) -> bytes:
    """Return sheets as a GIF that loops, dwelling on each step and longest on the last."""
    with _using_matplotlib():
        first, *rest = [_gif_frame(sheet, dpi) for sheet in sheets]
    step_count = sum(1 for sheet in sheets if not sheet.passing)
    step_time = int(np.clip(_ALL_STEPS / step_count, _SHORTEST_STEP, _LONGEST_STEP))
    middle_times = [_MOVING_FRAME if sheet.passing else step_time for sheet in sheets[1:-1]]
    times = [_FIRST_FRAME, *middle_times, _LAST_FRAME][: len(sheets)]
    buffer = io.BytesIO()
    first.save(
        buffer, "GIF", save_all=True, append_images=rest, loop=0, comment=link, duration=times
    )
    return buffer.getvalue()


def _gif_frame(sheet: Sheet, dpi: float) -> Image.Image:
    """Return a sheet as an image of at most 256 colours."""
    buffer = io.BytesIO()
    figure_of(sheet).savefig(
        buffer,
        format="png",
        dpi=dpi,
        facecolor=_background(sheet, transparent=False),
        pil_kwargs={"compress_level": 1},
    )
    return Image.open(buffer).convert("RGB").quantize(dither=Image.Dither.NONE)


@lru_cache(maxsize=20_000)
def width_of(text: str, *, bold: bool = False, math: bool = False) -> float:
    """Return the width of some text in the figures' font, in multiples of its size."""
    with _using_matplotlib():
        weight = "bold" if bold else "normal"
        font = FontProperties(family=FONT, weight=weight, size=_MEASURING_SIZE)
        written = as_mathtext(text) if math else text
        width, _, _ = text_to_path.get_text_width_height_descent(written, font, math)
        return width / _MEASURING_SIZE


def require_glyphs(sheets: Sequence[Sheet]) -> None:
    """Raise an InputError if the sheets' words have a character that the font lacks."""
    with _using_matplotlib():
        in_font = font_manager.get_font(font_manager.findfont(FONT)).get_charmap()
    used: set[str] = set()
    for sheet in sheets:
        for group in sheet.groups:
            for item in group.items:
                used.update(_words_of(item))
    missing = [character for character in used if ord(character) not in in_font]
    if missing:
        raise InputError(
            f"The figure's font has no {quoted(min(missing))}. Export SVG or HTML, which use the "
            "viewer's fonts, or leave it out."
        )


def _words_of(item: Placed) -> str:
    """Return all of a layer's text but its formulas, which are set in another font."""
    if not (isinstance(item.layer, Labels) and item.layer.math):
        return "".join(item.text)
    pieces = [piece for text in item.text for piece in mathematics.pieces(text)]
    return "".join(part for part, is_math in pieces if not is_math)
