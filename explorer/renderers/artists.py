"""A sheet as a matplotlib figure. Call these under the lock and the settings of `paper`."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.collections import LineCollection, PathCollection, PolyCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.mathtext import MathTextParser
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.transforms import Affine2D, Bbox, IdentityTransform, Transform, TransformedBbox

from explorer.renderers.palette import Palette
from explorer.renderers.placing import DASHES, Placed, one_stroke, outline_widths
from explorer.renderers.sheet import PIXELS_PER_INCH, POINTS_PER_PIXEL, Sheet
from explorer.scenes.scene import Areas, Array, Labels, Lines, Marks
from explorer.text import mathematics

FONT = "DejaVu Sans"  # ships with matplotlib, so it is on every machine
BASELINE_DROP = 0.365  # from the middle of a digit to its baseline, as a share of the font's size

_SQUARE = Path.unit_rectangle().transformed(Affine2D().translate(-0.5, -0.5))
_SHAPES = {
    "circle": Path.unit_circle().transformed(Affine2D().scale(0.5)),
    "square": _SQUARE,
    "diamond": _SQUARE.transformed(Affine2D().rotate_deg(45).scale(2**-0.5)),
}
_BEZIER_STEPS = [Path.MOVETO, Path.CURVE4, Path.CURVE4, Path.CURVE4]
_MATHTEXT_SPELLINGS = {
    "\\": r"\backslash ",
    "^": r"\wedge ",
    "~": r"\sim ",
    "∣": r"\mid ",
    **{character: "\\" + character for character in "{}$%#_"},
}


class _NamedGroup(Artist):
    """Artists drawn in order inside one named SVG group."""

    def __init__(self, name: str, members: Sequence[Artist]) -> None:
        super().__init__()
        self._name = name
        self._members = members

    def draw(self, renderer: Any) -> None:
        renderer.open_group("group", self._name)
        for member in self._members:
            member.draw(renderer)
        renderer.close_group("group")


def figure_of(sheet: Sheet) -> Figure:
    """Return a sheet as a figure with no axes, whose groups and layers keep their names."""
    figure = Figure(figsize=(sheet.width / PIXELS_PER_INCH, sheet.height / PIXELS_PER_INCH))
    to_page = Affine2D().scale(1 / sheet.width, 1 / sheet.height) + figure.transFigure
    for group in sheet.groups:
        layers = []
        for item in group.items:
            artists = _artists(item, sheet.palette, to_page)
            for artist in artists:
                artist.set_figure(figure)
                if group.clip:
                    artist.set_clip_box(TransformedBbox(Bbox.from_extents(*group.clip), to_page))
            layers.append(_NamedGroup(f"{group.name}-{item.layer.name}", artists))
        figure.add_artist(_NamedGroup(group.name, layers))
    return figure


def as_mathtext(text: str) -> str:
    """Return text with formulas between dollar signs in matplotlib's own dialect of TeX."""
    return "".join(
        _formula(part) if is_math else part.replace("$", r"\$")
        for part, is_math in mathematics.pieces(text)
    )


def _formula(source: str) -> str:
    """Return one formula for matplotlib: as plain letters, if it cannot be set as mathematics."""

    def spelt(character: str) -> str:
        return _MATHTEXT_SPELLINGS.get(character, character)

    written = f"${mathematics.as_tex(mathematics.parse(source), spelt)}$"
    try:
        MathTextParser("path").parse(written)
    except (ValueError, RecursionError):
        return mathematics.plain(f"${source}$").replace("$", r"\$")
    return written


def _artists(item: Placed, palette: Palette, to_page: Transform) -> list[Artist]:
    """Return the artists that draw one layer."""
    layer = item.layer
    if isinstance(layer, Areas):
        return [_areas(item, layer, palette, to_page)]
    if isinstance(layer, Lines):
        return [_lines(part, layer, palette, to_page) for part in item.by_colour()]
    if isinstance(layer, Marks):
        return [_marks(item, layer, palette, to_page)]
    return _labels(item, layer, palette, to_page)


def _colours(codes: Array | None, fade: float, palette: Palette) -> Any:
    """Return colours as matplotlib takes them: rows of red, green and blue from 0 to 1."""
    return "none" if codes is None else palette.rgb(codes, fade) / 255


def _areas(item: Placed, layer: Areas, palette: Palette, to_page: Transform) -> Artist:
    """Return an artist for filled polygons."""
    return PolyCollection(
        list(item.points),
        facecolors=_colours(item.colours, item.fade, palette),
        edgecolors="none",
        alpha=layer.opacity,
        transform=to_page,
    )


def _marks(item: Placed, layer: Marks, palette: Palette, to_page: Transform) -> Artist:
    """Return an artist for marks of one shape."""
    sizes = item.sizes * POINTS_PER_PIXEL
    if np.all(sizes == sizes[0]):
        sizes = sizes[:1]  # then a vector file defines the shape once
    return PathCollection(
        [_SHAPES[layer.shape]],
        sizes**2,
        offsets=item.points,
        offset_transform=to_page,
        transform=IdentityTransform(),
        facecolors=_colours(item.colours, item.fade, palette),
        edgecolors=_colours(item.outlines, item.fade, palette),
        linewidths=outline_widths(item) * POINTS_PER_PIXEL,
        joinstyle="round",
    )


def _labels(item: Placed, layer: Labels, palette: Palette, to_page: Transform) -> list[Artist]:
    """Return an artist for each label, with its baseline where that centres a digit."""
    angle = np.radians(layer.angle)
    to_baseline = BASELINE_DROP * np.array([np.sin(angle), -np.cos(angle)])
    anchors = item.points + item.sizes[:, None] * (to_baseline + layer.offset)
    colours = _colours(item.colours, item.fade, palette)
    return [
        Text(
            x,
            y,
            as_mathtext(text) if layer.math else text,
            color=colour,
            fontsize=size * POINTS_PER_PIXEL,
            fontfamily=[FONT, "sans-serif"],
            fontweight="bold" if layer.bold else "normal",
            horizontalalignment=layer.align,
            verticalalignment="baseline",
            rotation=layer.angle,
            rotation_mode="anchor",
            parse_math=layer.math,
            transform=to_page,
        )
        for (x, y), text, colour, size in zip(anchors, item.text, colours, item.sizes, strict=True)
    ]


def _lines(item: Placed, layer: Lines, palette: Palette, to_page: Transform) -> Artist:
    """Return an artist for lines of one colour.

    Translucent ones are drawn separately, to darken where they cross, unless they are joined.
    """
    colour = _colours(item.colours, item.fade, palette)[0]
    width = item.sizes[0] * POINTS_PER_PIXEL
    separately = layer.opacity < 1 and not layer.joined
    cap: Any = "round" if layer.joined else "butt"
    dashes: Any = "-"
    if layer.dashed:
        dashes = (0, tuple(length * POINTS_PER_PIXEL for length in DASHES))

    if item.are_curves:
        paths = [Path(points, _BEZIER_STEPS) for points in item.points]
        curves = PathCollection(
            paths if separately else [Path.make_compound_path(*paths)],
            facecolors="none",
            edgecolors=[colour],
            linewidths=width,
            alpha=layer.opacity,
            linestyles=[dashes],
            capstyle=cap,
        )
        curves.set_transform(to_page)
        return curves
    if separately:
        return LineCollection(
            list(item.points),
            colors=[colour],
            linewidths=width,
            alpha=layer.opacity,
            transform=to_page,
        )
    x, y = one_stroke(item.points).T
    return Line2D(
        x,
        y,
        color=colour,
        linewidth=width,
        alpha=layer.opacity,
        transform=to_page,
        linestyle=dashes,
        solid_joinstyle="round",
        solid_capstyle=cap,
    )
