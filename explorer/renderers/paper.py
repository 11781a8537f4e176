"""Sheets as SVG, PDF, PNG and GIF, through matplotlib. The same sheet gives the same bytes."""

import io
import threading
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib import font_manager, style
from matplotlib.artist import Artist
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.collections import LineCollection, PathCollection, PolyCollection
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.lines import Line2D
from matplotlib.mathtext import MathTextParser
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.textpath import text_to_path
from matplotlib.transforms import Affine2D, Bbox, IdentityTransform, TransformedBbox
from PIL import Image

from core.errors import InputError, quoted
from explorer.renderers.placing import DASHES, Placed, one_stroke, outline_widths
from explorer.renderers.sheet import POINTS_PER_PIXEL, Sheet
from explorer.scenes.scene import Areas, Array, Labels, Lines, Marks
from explorer.text import mathematics

FONT = "DejaVu Sans"  # ships with matplotlib, so it is on every machine
GIF_FRAME = 70  # milliseconds
MAX_PIXELS = {"png": 64_000_000, "gif": 256_000_000}
_SETTINGS: dict[Any, Any] = {
    "mathtext.fontset": "stix",
    "svg.fonttype": "none",
    "svg.hashsalt": "balanced-product",
    "pdf.fonttype": 42,
    "path.simplify": False,
    "path.snap": False,
    "lines.scale_dashes": False,
    "agg.path.chunksize": 20_000,
}
_SQUARE = Path.unit_rectangle().transformed(Affine2D().translate(-0.5, -0.5))
_SHAPES = {
    "circle": Path.unit_circle().transformed(Affine2D().scale(0.5)),
    "square": _SQUARE,
    "diamond": _SQUARE.transformed(Affine2D().rotate_deg(45).scale(2**-0.5)),
}
_lock = threading.Lock()  # matplotlib's settings and font caches are global


class _Named(Artist):
    """Artists drawn in order inside one named SVG group."""

    def __init__(self, name: str, members: Sequence[Artist]) -> None:
        super().__init__()
        self._name, self._members = name, members

    def draw(self, renderer: Any) -> None:
        renderer.open_group("group", self._name)
        for member in self._members:
            member.draw(renderer)
        renderer.close_group("group")


def render(
    sheets: Sequence[Sheet], suffix: str, *, title: str, link: str, width: int, transparent: bool
) -> bytes:
    """`width` is in pixels, for PNG and GIF. Only PDF and GIF take several sheets."""
    first, buffer = sheets[0], io.BytesIO()
    dpi = 96 * (width + 0.01) / first.width
    pixels = len(sheets) * width**2 * first.height / first.width
    if suffix in MAX_PIXELS and pixels > MAX_PIXELS[suffix]:
        raise InputError(
            f"At {width:,} pixels wide this is too large; choose a smaller width, or PDF."
        )
    if suffix != "svg":
        require_glyphs(sheets)
    if suffix == "pdf":
        return document(sheets, title=title, link=link, transparent=transparent)
    with _drawing():
        figures = (_figure(sheet) for sheet in sheets)
        ground: dict[str, Any] = {"facecolor": _ground(first, transparent=transparent)}
        if suffix == "gif":
            frames = [_frame(figure, dpi, first.palette.hex["background"]) for figure in figures]
            pause = int(np.clip(6_000 / sum(not sheet.passing for sheet in sheets), 90, 700))
            middle = [GIF_FRAME if sheet.passing else pause for sheet in sheets[1:-1]]
            frames[0].save(
                buffer, "GIF", save_all=True, append_images=frames[1:], loop=0, comment=link,
                duration=[1_200, *middle, 2_000][: len(frames)],
            )  # fmt: skip
        else:
            metadata = {"Title": title, "Source": link} | (
                {"Date": None} if suffix == "svg" else {}
            )
            next(figures).savefig(buffer, format=suffix, dpi=dpi, metadata=metadata, **ground)
    return buffer.getvalue()


def document(
    sheets: Iterable[Sheet], *, title: str, link: str = "", transparent: bool = False
) -> bytes:
    """A PDF. Other figures can be drawn while it waits for its next sheet."""
    buffer = io.BytesIO()
    pages: Any = PdfPages(buffer, metadata={"Title": title, "Subject": link, "CreationDate": None})
    for sheet in sheets:
        with _drawing():
            pages.savefig(_figure(sheet), facecolor=_ground(sheet, transparent=transparent))
    with _drawing():
        pages.close()
    return buffer.getvalue()


@contextmanager
def _drawing() -> Iterator[None]:
    with _lock, style.context(["default", _SETTINGS]):  # nothing from a matplotlibrc
        yield


def _ground(sheet: Sheet, *, transparent: bool) -> str:
    return "none" if transparent else sheet.palette.hex["background"]


@lru_cache(maxsize=20_000)
def width_of(text: str, *, bold: bool = False, math: bool = False) -> float:
    """In multiples of its size."""
    with _drawing():
        look = FontProperties(family=FONT, weight="bold" if bold else "normal", size=100)
        written = _mathtext(text) if math else text
        return text_to_path.get_text_width_height_descent(written, look, math)[0] / 100


def _mathtext(text: str) -> str:
    """What matplotlib cannot set as mathematics, it gets as plain letters."""

    def symbol(character: str) -> str:
        spelt = {"\\": r"\backslash ", "^": r"\wedge ", "~": r"\sim ", "∣": r"\mid "}
        return spelt.get(character, "\\" * (character in "{}$%#_") + character)

    def formula(source: str) -> str:
        written = f"${mathematics.as_tex(mathematics.parse(source), symbol)}$"
        try:
            MathTextParser("path").parse(written)
        except (ValueError, RecursionError):
            return mathematics.plain(f"${source}$").replace("$", r"\$")
        return written

    parts = mathematics.pieces(text)
    return "".join(formula(part) if math else part.replace("$", r"\$") for part, math in parts)


def _frame(figure: Figure, dpi: float, background: str) -> Image.Image:
    buffer = io.BytesIO()
    figure.savefig(
        buffer, format="png", dpi=dpi, facecolor=background, pil_kwargs={"compress_level": 1}
    )
    return Image.open(buffer).convert("RGB").quantize(dither=Image.Dither.NONE)


def require_glyphs(sheets: Sequence[Sheet]) -> None:
    with _drawing():
        known = font_manager.get_font(font_manager.findfont(FONT)).get_charmap()
    used = {
        character
        for item in (item for sheet in sheets for group in sheet.groups for item in group.items)
        for text in item.text
        for part, math in (
            mathematics.pieces(text)
            if isinstance(item.layer, Labels) and item.layer.math
            else [(text, False)]
        )
        for character in ("" if math else part)
    }
    if missing := sorted(c for c in used if ord(c) not in known):
        raise InputError(
            f"The figure's font has no {quoted(missing[0])}. Export SVG or HTML, which use the "
            "viewer's fonts, or leave it out."
        )


def _figure(sheet: Sheet) -> Figure:
    figure = Figure(figsize=(sheet.width / 96, sheet.height / 96))
    page = Affine2D().scale(1 / sheet.width, 1 / sheet.height) + figure.transFigure
    for group in sheet.groups:
        layers = []
        for item in group.items:
            artists = _artists(item, sheet, page)
            for artist in artists:
                artist.set_figure(figure)
                if group.clip:
                    artist.set_clip_box(TransformedBbox(Bbox.from_extents(*group.clip), page))
            layers.append(_Named(f"{group.name}-{item.layer.name}", artists))
        figure.add_artist(_Named(group.name, layers))
    return figure


def _artists(item: Placed, sheet: Sheet, page: Any) -> list[Artist]:
    def rgb(codes: Array | None) -> Any:
        return "none" if codes is None else sheet.palette.rgb(codes, item.fade) / 255

    layer, colours, sizes = item.layer, rgb(item.colours), item.sizes * POINTS_PER_PIXEL
    if isinstance(layer, Areas):
        return [
            PolyCollection(
                list(item.points),
                facecolors=colours,
                edgecolors="none",
                alpha=layer.opacity,
                transform=page,
            )
        ]
    if isinstance(layer, Lines):
        return [_lines(part, layer, rgb(part.colours)[0], page) for part in item.by_colour()]
    if isinstance(layer, Marks):
        same = bool(np.all(sizes == sizes[0]))
        return [
            PathCollection(
                [_SHAPES[layer.shape]], (sizes[:1] if same else sizes) ** 2, offsets=item.points,
                offset_transform=page, transform=IdentityTransform(), facecolors=colours,
                edgecolors=rgb(item.outlines), linewidths=outline_widths(item) * POINTS_PER_PIXEL,
                joinstyle="round",
            )
        ]  # fmt: skip
    assert isinstance(layer, Labels)
    # Put the baseline where it centres a digit on the point.
    down = 0.365 * np.array([np.sin(np.radians(layer.angle)), -np.cos(np.radians(layer.angle))])
    places = item.points + item.sizes[:, None] * (down + layer.offset)
    return [
        Text(
            x, y, _mathtext(text) if layer.math else text,
            color=colour, fontsize=size, fontfamily=[FONT, "sans-serif"],
            fontweight="bold" if layer.bold else "normal", horizontalalignment=layer.align,
            verticalalignment="baseline", rotation=layer.angle, rotation_mode="anchor",
            parse_math=layer.math, transform=page,
        )
        for (x, y), text, colour, size in zip(places, item.text, colours, sizes, strict=True)
    ]  # fmt: skip


def _lines(item: Placed, layer: Lines, colour: Any, page: Any) -> Artist:
    """Lines of one colour. Translucent ones are drawn apart, so that they darken as they cross."""
    width, curves = item.sizes[0] * POINTS_PER_PIXEL, item.points.shape[1] == 4
    dashes: Any = (
        (0, tuple(length * POINTS_PER_PIXEL for length in DASHES)) if layer.dashed else "-"
    )
    apart = layer.opacity < 1 and not layer.joined
    cap: Any = "round" if layer.joined else "butt"
    if curves:
        paths = [Path(points, [Path.MOVETO, *[Path.CURVE4] * 3]) for points in item.points]
        found = PathCollection(
            paths if apart else [Path.make_compound_path(*paths)], facecolors="none",
            edgecolors=[colour], linewidths=width, alpha=layer.opacity, linestyles=[dashes],
            capstyle=cap,
        )  # fmt: skip
        found.set_transform(page)
        return found
    if apart:
        return LineCollection(
            list(item.points),
            colors=[colour],
            linewidths=width,
            alpha=layer.opacity,
            transform=page,
        )
    x, y = one_stroke(item.points).T
    return Line2D(
        x, y, color=colour, linewidth=width, alpha=layer.opacity, transform=page, linestyle=dashes,
        solid_joinstyle="round", solid_capstyle=cap,
    )  # fmt: skip
