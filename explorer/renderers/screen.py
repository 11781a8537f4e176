"""A scene in a Bokeh figure that is made once; only its data ever changes.

The selection is drawn at Bokeh's overlay level, over a translucent veil, so that a click repaints a
few marks and not the whole code.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
from bokeh.core.properties import field, value
from bokeh.core.serialization import Serializable, Serializer
from bokeh.models import (
    AllIndices,
    Bezier,
    CDSView,
    ColumnDataSource,
    CustomJS,
    GlyphRenderer,
    MultiLine,
    PanTool,
    Patches,
    Plot,
    Range1d,
    Scatter,
    Segment,
    Selection,
    Text,
    Toolbar,
    UnionRenderers,
    WheelZoomTool,
)

from explorer.renderers.palette import Palette
from explorer.renderers.placing import DASHES, Frame, Placed, one_stroke, outline_widths, place
from explorer.scenes.geometry import rectangles
from explorer.scenes.scene import Areas, Array, Labels, Layer, Lines, Marks, Scene

FONT = "Inter, system-ui, 'Segoe UI', Roboto, sans-serif"
PAN_MARGIN = 1.0
MAX_LISTED = 300
_COLUMNS = {
    "areas": ("xs", "ys", "colour"),
    "strokes": ("xs", "ys", "colour", "width", "dash", "cap"),
    "segments": ("x", "y", "x1", "y1", "colour", "width"),
    "curves": ("x0", "y0", "cx0", "cy0", "cx1", "cy1", "x1", "y1", "colour", "width"),
    "marks": ("x", "y", "size", "marker", "angle", "colour", "outline", "width"),
    "labels": ("x", "y", "text", "size", "colour", "align", "style", "dx", "dy", "angle"),
}
_BLANKS: dict[str, tuple[Any, ...]] = {
    "areas": ([], [], 0),
    "strokes": ([], [], 0, 0, [], "butt"),
    "labels": (0, 0, None, "9px", 0, "left", "normal", 0, 0, 0),
}


class Kit:
    """The models that all of one tab's plots can share. Each model slows the opening of a tab."""

    def __init__(self) -> None:
        self.unselected = {"selected": Selection(), "selection_policy": UnionRenderers()}
        self.everything = AllIndices()
        stroke = {"line_color": field("colour"), "line_width": field("width")}
        self.glyphs = {
            "areas": Patches(fill_color=field("colour"), line_color=None),
            "segments": Segment(x0=field("x"), y0=field("y"), **stroke),
            "curves": Bezier(**stroke),
            "strokes": MultiLine(
                line_dash=field("dash"), line_cap=field("cap"), line_join="round", **stroke
            ),
            "marks": Scatter(
                size=field("size"),
                marker=field("marker"),
                angle=field("angle"),
                fill_color=field("colour"),
                line_color=field("outline"),
                line_width=field("width"),
                line_join="round",
            ),
            "labels": Text(
                text_font_size=field("size"),
                text_color=field("colour"),
                text_align=field("align"),
                text_font_style=field("style"),
                text_font=value(FONT),
                text_baseline="middle",
                x_offset=field("dx"),
                y_offset=field("dy"),
                angle=field("angle"),
            ),
        }


class Screen:
    def __init__(self, name: str, kit: Kit) -> None:
        self._pan, zoom = PanTool(), WheelZoomTool(speed=1 / 400, zoom_on_axis=False)
        self._base, self._selection = _Tier(name, "glyph", kit), _Tier(name, "overlay", kit)
        # Plain models, since bokeh.plotting makes three times as many, and each slows a new tab.
        self.figure = Plot(
            renderers=self._base.renderers + self._selection.renderers,
            name=name,
            x_range=Range1d(0, 1),
            y_range=Range1d(0, 1),
            sizing_mode="stretch_both",
            toolbar=Toolbar(tools=[self._pan, zoom], active_drag=self._pan, active_scroll=zoom),
            title=None,
            stylesheets=[".bk-Canvas { --outline-width: 0px; }"],  # no focus ring after a click
            toolbar_location=None,
            min_border=0,
            outline_line_color=None,
            background_fill_color=None,
            border_fill_color=None,
            lod_threshold=None,
            context_menu=None,
        )
        moved = "window.dispatchEvent(new CustomEvent('explorer-moved', {detail: name}))"
        self.figure.js_on_event("rangesupdate", CustomJS(args={"name": name}, code=moved))
        self._drawn: tuple[Any, ...] = ()

    def show(
        self, scene: Scene, frame: Frame, palette: Palette, *, move: bool, pans: bool = True
    ) -> None:
        """`move` is false when the window is where the user has dragged it."""
        self.figure.toolbar.active_drag = self._pan if pans else None
        if move:
            left, bottom, right, top = frame.window
            self.figure.x_range.update(start=left, end=right)
            self.figure.y_range.update(start=bottom, end=top)
        if (
            not self._drawn
            or self._drawn[0] is not scene.base
            or self._drawn[1:] != (frame, palette)
        ):
            self._drawn = (scene.base, frame, palette)
            self._base.show(place(scene.base, frame, palette, margin=PAN_MARGIN), palette)
        veil: list[Layer] = []
        if scene.fade:
            size = max(frame.width, frame.height) / frame.scale
            cover = np.array(frame.window) + 8 * size * np.array([-1, -1, 1, 1])
            veil = [Areas("veil", rectangles(cover), "background", scene.fade)]
        self._selection.show(
            place([*veil, *scene.selection], frame, palette, margin=PAN_MARGIN), palette
        )


class _Tier:
    """One renderer for each kind of layer."""

    def __init__(self, name: str, level: str, kit: Kit) -> None:
        self._sources = {
            kind: ColumnDataSource(
                {column: [] for column in _COLUMNS[kind]},
                name=f"{name}-{level}-{kind}",
                **kit.unselected,
            )
            for kind in _COLUMNS
        }
        self._counts = dict.fromkeys(_BLANKS, 0)
        self.renderers = [
            GlyphRenderer(
                data_source=self._sources[kind],
                glyph=glyph,
                level=level,
                view=CDSView(filter=kit.everything),
            )
            for kind, glyph in kit.glyphs.items()
        ]

    def show(self, items: Sequence[Placed], palette: Palette) -> None:
        parts: dict[str, list[tuple[Any, ...]]] = {kind: [] for kind in _COLUMNS}
        for item in items:
            kind, columns = _columns(item, palette)
            parts[kind].append(columns)
        # Bokeh takes in new data in stages, and a layout can make it paint in between, looking up
        # the old rows in the new columns. Blanks keep the columns long enough for that.
        for kind, blank in _BLANKS.items():
            count = sum(len(columns[0]) for columns in parts[kind])
            missing, self._counts[kind] = self._counts[kind] - count, count
            if missing > 0:
                parts[kind].append(tuple([entry] * missing for entry in blank))
        for kind, names in _COLUMNS.items():
            if parts[kind] or len(self._sources[kind].data[names[0]]):
                pieces = zip(*parts[kind], strict=True) if parts[kind] else [()] * len(names)
                self._sources[kind].data = dict(zip(names, map(_joined, pieces), strict=True))


class _Plain(list[Any], Serializable):  # type: ignore[misc]
    """Finite numbers or text, which Bokeh need not encode one by one."""

    def to_serializable(self, serializer: Serializer) -> list[Any]:
        return list(self)


def _joined(pieces: Sequence[Any]) -> Any:
    if pieces and all(isinstance(piece, np.ndarray) for piece in pieces):
        return _compact(np.concatenate(pieces))
    entries = [_compact(e) if isinstance(e, np.ndarray) else e for piece in pieces for e in piece]
    return _Plain(entries) if all(isinstance(e, str | int) for e in entries) else entries


def _compact(values: Array) -> Any:
    """Each array costs two websocket frames, which for a short one is slower than plain JSON."""
    if len(values) > MAX_LISTED:
        return values
    listed = values.round(5).tolist()
    return _Plain(listed) if np.isfinite(values).all() else listed


def _rgba(codes: Array | None, count: int, palette: Palette, opacity: float = 1) -> Array:
    if codes is None:
        return np.zeros(count, np.uint32)
    return np.asarray(palette.packed[codes] << 8 | round(255 * opacity))


def _columns(item: Placed, palette: Palette) -> tuple[str, tuple[Any, ...]]:
    layer, count = item.layer, len(item.points)
    x, y = (item.points[..., axis].astype(float) for axis in (0, 1))
    colours = _rgba(item.colours, count, palette, getattr(layer, "opacity", 1))
    sizes = item.sizes
    if isinstance(layer, Areas):
        return "areas", (list(x), list(y), colours)
    if isinstance(layer, Lines):
        if layer.joined or layer.dashed:
            parts = item.by_colour()
            xs, ys = zip(*(one_stroke(part.points).T for part in parts), strict=True)
            dash = [int(length) for length in DASHES] if layer.dashed else []
            return "strokes", (
                list(xs),
                list(ys),
                _rgba(np.unique(np.asarray(item.colours)), len(parts), palette, layer.opacity),
                sizes[: len(parts)],
                [dash] * len(parts),
                ["butt" if layer.dashed else "round"] * len(parts),
            )
        kind = "curves" if item.points.shape[1] == 4 else "segments"
        return kind, (*item.points.reshape(count, -1).astype(float).T, colours, sizes)
    if isinstance(layer, Marks):
        diamond = layer.shape == "diamond"  # a turned square; Bokeh's own diamond is narrow
        return "marks", (
            x,
            y,
            sizes / (2**0.5 if diamond else 1),
            ["circle" if layer.shape == "circle" else "square"] * count,
            np.full(count, np.pi / 4 if diamond else 0.0),
            colours,
            _rgba(item.outlines, count, palette),
            outline_widths(item),
        )
    assert isinstance(layer, Labels)
    return "labels", (
        x,
        y,
        list(item.text),
        [f"{size:.1f}px" for size in sizes],
        colours,
        [layer.align] * count,
        ["bold" if layer.bold else "normal"] * count,
        sizes * layer.offset[0],
        -sizes * layer.offset[1],
        np.full(count, np.radians(layer.angle)),
    )
