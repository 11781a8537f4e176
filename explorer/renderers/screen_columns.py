"""Placed layers as the columns of Bokeh's data sources, one source for each kind of glyph."""

from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np
from bokeh.core.serialization import Serializable, Serializer

from explorer.renderers.palette import Palette
from explorer.renderers.placing import DASHES, Placed, one_stroke, outline_widths
from explorer.scenes.scene import Areas, Array, Labels, Lines, Marks

Columns: TypeAlias = dict[str, Any]
"""A list or an array for each of a glyph's properties, all of one length."""

NAMES = {
    "areas": ("xs", "ys", "colour"),
    "strokes": ("xs", "ys", "colour", "width", "dash", "cap"),
    "segments": ("x", "y", "x1", "y1", "colour", "width"),
    "curves": ("x0", "y0", "cx0", "cy0", "cx1", "cy1", "x1", "y1", "colour", "width"),
    "marks": ("x", "y", "size", "marker", "angle", "colour", "outline", "width"),
    "labels": ("x", "y", "text", "size", "colour", "align", "style", "dx", "dy", "angle"),
}
BLANK_ROWS: dict[str, tuple[Any, ...]] = {
    "areas": ([], [], 0),
    "strokes": ([], [], 0, 0, [], "butt"),
    "labels": (0, 0, None, "9px", 0, "left", "normal", 0, 0, 0),
}
"""A row that draws nothing, for each kind that needs padding when it gets shorter."""

MAX_LISTED = 300  # numbers; a longer array is sent as binary
_DECIMALS = 5  # of a number that is sent as JSON


def columns_of(item: Placed, palette: Palette) -> tuple[str, Columns]:
    """Return the kind of glyph that draws a layer, and its columns."""
    layer = item.layer
    if isinstance(layer, Areas):
        x, y = _coordinates(item)
        colours = _rgba(item.colours, len(x), palette, layer.opacity)
        return "areas", {"xs": list(x), "ys": list(y), "colour": colours}
    if isinstance(layer, Marks):
        return "marks", _marks(item, layer, palette)
    if isinstance(layer, Labels):
        return "labels", _labels(item, layer, palette)
    if layer.joined or layer.dashed:
        return "strokes", _strokes(item, layer, palette)
    kind = "curves" if item.are_curves else "segments"
    count = len(item.points)
    coordinates = item.points.reshape(count, -1).astype(float).T
    colours = _rgba(item.colours, count, palette, layer.opacity)
    return kind, dict(zip(NAMES[kind], (*coordinates, colours, item.sizes), strict=True))


def blank_columns(kind: str, count: int) -> Columns:
    """Return so many rows that draw nothing."""
    row = zip(NAMES[kind], BLANK_ROWS[kind], strict=True)
    return {name: [entry] * count for name, entry in row}


def joined(kind: str, parts: Sequence[Columns]) -> Columns:
    """Return the rows of several layers as one source's data, in the form that is sent fastest."""
    return {name: _joined_column([part[name] for part in parts]) for name in NAMES[kind]}


def _coordinates(item: Placed) -> tuple[Array, Array]:
    """Return the x and the y of a layer's points."""
    return item.points[..., 0].astype(float), item.points[..., 1].astype(float)


def _rgba(codes: Array | None, count: int, palette: Palette, opacity: float = 1) -> Array:
    """Return colours as 0xRRGGBBAA. With no codes, they are all clear."""
    if codes is None:
        return np.zeros(count, np.uint32)
    return np.asarray(palette.packed[codes] << 8 | round(255 * opacity))


def _strokes(item: Placed, layer: Lines, palette: Palette) -> Columns:
    """Return a row for each colour, with all its lines as one stroke."""
    strokes = [one_stroke(part.points) for part in item.by_colour()]
    count = len(strokes)
    dash = [int(length) for length in DASHES] if layer.dashed else []
    return {
        "xs": [stroke[:, 0] for stroke in strokes],
        "ys": [stroke[:, 1] for stroke in strokes],
        "colour": _rgba(np.unique(np.asarray(item.colours)), count, palette, layer.opacity),
        "width": item.sizes[:count],
        "dash": [dash] * count,
        "cap": ["butt" if layer.dashed else "round"] * count,
    }


def _marks(item: Placed, layer: Marks, palette: Palette) -> Columns:
    """Return a row for each mark. A diamond is a turned square, since Bokeh's own is narrow."""
    x, y = _coordinates(item)
    count = len(x)
    is_diamond = layer.shape == "diamond"
    return {
        "x": x,
        "y": y,
        "size": item.sizes / 2**0.5 if is_diamond else item.sizes,
        "marker": ["circle" if layer.shape == "circle" else "square"] * count,
        "angle": np.full(count, np.pi / 4 if is_diamond else 0.0),
        "colour": _rgba(item.colours, count, palette),
        "outline": _rgba(item.outlines, count, palette),
        "width": outline_widths(item),
    }


def _labels(item: Placed, layer: Labels, palette: Palette) -> Columns:
    """Return a row for each label."""
    x, y = _coordinates(item)
    count = len(x)
    right, up = layer.offset
    return {
        "x": x,
        "y": y,
        "text": list(item.text),
        "size": [f"{size:.1f}px" for size in item.sizes],
        "colour": _rgba(item.colours, count, palette),
        "align": [layer.align] * count,
        "style": ["bold" if layer.bold else "normal"] * count,
        "dx": item.sizes * right,
        "dy": -item.sizes * up,
        "angle": np.full(count, np.radians(layer.angle)),
    }


class _Plain(list[Any], Serializable):  # type: ignore[misc]
    """Finite numbers or text, which Bokeh need not encode one by one."""

    def to_serializable(self, serializer: Serializer) -> list[Any]:
        return list(self)


def _joined_column(pieces: Sequence[Any]) -> Any:
    """Return several lists or arrays as one column."""
    if pieces and all(isinstance(piece, np.ndarray) for piece in pieces):
        return _compact(np.concatenate(pieces))
    entries = []
    for piece in pieces:
        entries += [_compact(entry) if isinstance(entry, np.ndarray) else entry for entry in piece]
    return _Plain(entries) if all(isinstance(entry, str | int) for entry in entries) else entries


def _compact(values: Array) -> Any:
    """Return a short array as a list. An array costs two websocket frames, which JSON does not."""
    if len(values) > MAX_LISTED:
        return values
    listed = values.round(_DECIMALS).tolist()
    return _Plain(listed) if np.isfinite(values).all() else listed
