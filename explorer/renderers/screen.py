"""A scene in a Bokeh figure that is made once; only its data ever changes.

The selection is drawn at Bokeh's overlay level, over a translucent veil, so that a click repaints a
few marks and not the whole code.
"""

from collections.abc import Sequence

import numpy as np
from bokeh.core.properties import field, validate, value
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

from explorer.renderers import labelling, screen_columns
from explorer.renderers.frame import Frame
from explorer.renderers.palette import Palette
from explorer.renderers.placing import Placed, place
from explorer.scenes.geometry import rectangles
from explorer.scenes.scene import Areas, Layer, Scene

FONT = "Inter, system-ui, 'Segoe UI', Roboto, sans-serif"
PAN_MARGIN = 1.0  # how far past the window things are drawn, in multiples of its size
ZOOM_SPEED = 1 / 400
VEIL_MARGIN = 8  # how far the veil reaches past the window, in multiples of its size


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
    """One pane's plot. `figure` is the Bokeh model to put on the page."""

    def __init__(self, name: str, kit: Kit) -> None:
        self._pan = PanTool()
        zoom = WheelZoomTool(speed=ZOOM_SPEED, zoom_on_axis=False)
        self._base = _Level(name, "glyph", kit)
        self._selection = _Level(name, "overlay", kit)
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
        self._base_layers: Sequence[Layer] | None = None
        self._base_drawn_for: tuple[Frame, Palette] | None = None
        self._placed_base: labelling.Base | None = None
        self._base_labels_hash: tuple[int, ...] = ()

    def show(
        self, scene: Scene, frame: Frame, palette: Palette, *, move: bool, pans: bool = True
    ) -> None:
        """Draw a scene. Its base is sent only if that, the frame or the palette has changed.

        `move` is false when the window is already where the user has dragged it.
        """
        self.figure.toolbar.active_drag = self._pan if pans else None
        if move:
            left, bottom, right, top = frame.window
            self.figure.x_range.update(start=left, end=right)
            self.figure.y_range.update(start=bottom, end=top)
        is_new = scene.base is not self._base_layers or (frame, palette) != self._base_drawn_for
        if is_new or self._placed_base is None:
            self._base_layers = scene.base
            self._base_drawn_for = (frame, palette)
            items = place(scene.base, frame, palette, margin=PAN_MARGIN)
            self._placed_base = labelling.Base(items, frame)
        base = self._placed_base.items
        overlay = [*_veil(frame, scene.fade), *scene.selection]
        selection = place(overlay, frame, palette, margin=PAN_MARGIN)
        labels_hash: tuple[int, ...] = ()
        if scene.is_picture:
            base, selection = labelling.settled(self._placed_base, selection, palette)
            labels_hash = tuple(hash(item.points.tobytes()) for item in base if item.text)
        if is_new or labels_hash != self._base_labels_hash:
            self._base.show(base, palette, only_labels=not is_new)
        self._base_labels_hash = labels_hash
        self._selection.show(selection, palette)


def _veil(frame: Frame, fade: float) -> list[Layer]:
    """Return the translucent sheet of background that fades the base, if it is to be faded."""
    if not fade:
        return []
    size = max(frame.width, frame.height) / frame.scale
    cover = np.array(frame.window) + VEIL_MARGIN * size * np.array([-1, -1, 1, 1])
    return [Areas("veil", rectangles(cover), "background", fade)]


class _Level:
    """One of Bokeh's levels of drawing, with a renderer and a source for each kind of glyph."""

    def __init__(self, name: str, level: str, kit: Kit) -> None:
        self._sources = {
            kind: ColumnDataSource(
                {column: [] for column in columns}, name=f"{name}-{level}-{kind}", **kit.unselected
            )
            for kind, columns in screen_columns.NAMES.items()
        }
        self._row_counts = dict.fromkeys(self._sources, 0)  # not counting blank rows
        self.renderers = [
            GlyphRenderer(
                data_source=self._sources[kind],
                glyph=glyph,
                level=level,
                view=CDSView(filter=kit.everything),
            )
            for kind, glyph in kit.glyphs.items()
        ]

    def show(self, items: Sequence[Placed], palette: Palette, *, only_labels: bool = False) -> None:
        """Draw these layers in place of the last, or send only the labels among them again."""
        if only_labels:
            items = [item for item in items if item.text]
        parts: dict[str, list[screen_columns.Columns]] = {kind: [] for kind in self._sources}
        for item in items:
            kind, columns = screen_columns.columns_of(item, palette)
            parts[kind].append(columns)
        for kind, source in self._sources.items():
            if only_labels and "text" not in screen_columns.NAMES[kind]:
                continue
            count = sum(len(columns["colour"]) for columns in parts[kind])
            rows_lost = self._row_counts[kind] - count
            self._row_counts[kind] = count
            # Bokeh takes in new data in stages, and a layout can make it paint in between, looking
            # up the old rows in the new columns. Blanks keep the columns long enough for that.
            if rows_lost > 0 and kind in screen_columns.BLANK_ROWS:
                parts[kind].append(screen_columns.blank_columns(kind, rows_lost))
            stays_empty = not parts[kind] and not len(source.data["colour"])
            if not stays_empty:
                with validate(False):  # checking every column would be a fifth of a click's work
                    source.data = screen_columns.joined(kind, parts[kind])
