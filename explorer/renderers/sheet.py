"""Lay scenes, a legend and a caption out on a page. Lengths are CSS pixels, 96 to the inch."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from explorer.model.spellings import Window
from explorer.renderers import annotations, labelling, motion
from explorer.renderers.foot import lay_out_foot
from explorer.renderers.frame import Frame
from explorer.renderers.palette import PALETTES, Palette
from explorer.renderers.placing import Placed, place
from explorer.scenes.scene import Array, Key, Labels, Layer, Marks, Scene

PIXELS_PER_INCH = 96
POINTS_PER_PIXEL = 0.75
PADDING = 0.012  # round each pane, as a share of its size
PANE_GAP = 0.04  # between two panes, as a share of their width
FLATTEST, TALLEST = 0.3, 1.25  # the limits on a pane's height over its width


@dataclass(frozen=True)
class Style:
    """The colours and sizes of a figure."""

    palette: Palette
    pane_width: float
    magnify: float
    text_size: float
    room: tuple[float, float] | None = None
    """The width and height into which a TikZ fragment is shrunk."""

    @property
    def gap(self) -> int:
        """The space between two panes."""
        return round(PANE_GAP * self.pane_width)

    def width(self, panes: int) -> float:
        """Return the width of a sheet with so many panes."""
        return panes * (self.pane_width + self.gap) - self.gap


SLIDE_ROOM = (525, 265)  # under the title of a 16:9 Beamer frame: 395 × 199 TeX points
STYLES = {
    "light": Style(PALETTES["light"], pane_width=560, magnify=1.2, text_size=14, room=SLIDE_ROOM),
    "dark": Style(PALETTES["dark"], pane_width=560, magnify=1.2, text_size=14, room=SLIDE_ROOM),
    # A pane fits inside a journal's column of 246 TeX points.
    "paper": Style(PALETTES["paper"], pane_width=326, magnify=0.85, text_size=10),
}


@dataclass(frozen=True, eq=False)
class Group:
    """Layers that are drawn together, under one name in SVG and TikZ."""

    name: str
    items: Sequence[Placed]
    clip: Window | None = None
    places: Array | None = None
    """Where each qubit belongs."""


class PanePosition(NamedTuple):
    """A pane's frame, and where on the sheet its bottom left corner is."""

    frame: Frame
    corner: tuple[float, float]

    def to_sheet(self, points: Array) -> Array:
        """Return points of the pane's scene as positions on the sheet."""
        return np.asarray(self.frame.to_pixels(points) + self.corner)


@dataclass(frozen=True, eq=False)
class Sheet:
    """One page, ready to be written. Positions run from its bottom left corner."""

    width: float
    height: float
    palette: Palette
    groups: Sequence[Group]
    panes: Sequence[PanePosition]
    passing: bool = False
    """Whether it is a moment in a motion, and no step to dwell on."""


def lay_out(
    panes: Sequence[tuple[Scene, Window | None]],
    style: Style,
    legend: Sequence[Key],
    caption: str,
    *,
    labels: bool,
    math: bool = False,
    least_foot: float = 0,
    shape: float | None = None,
) -> Sheet:
    """Return a sheet with scenes side by side, each at its zoom, over a legend and a caption.

    Sheets match if they are given the same room: `least_foot` under the panes, and `shape` as a
    pane's height over its width.
    """
    shape = shape or shape_of(panes)
    pane_height = round(style.pane_width * float(np.clip(shape, FLATTEST, TALLEST)))
    width = style.width(len(panes))
    foot = lay_out_foot(legend, caption, width, style.text_size, math=math)
    foot_top = max(foot.height, least_foot)

    groups = []
    positions = []
    for index, (scene, zoom) in enumerate(panes):
        titles = () if zoom else scene.titles
        window = zoom or _padded(scene.bounds)
        frame = Frame.fitting(window, titles, style.pane_width, pane_height, style.magnify)
        position = PanePosition(frame, (index * (style.pane_width + style.gap), foot_top))
        name = f"pane{index + 1}"
        groups += _scene_groups(name, scene, position, style, labels=labels, clipped=bool(zoom))
        groups += _annotation_groups(name, scene, position, style)
        positions.append(position)

    foot_frame = Frame((0, -foot_top, width, 0), width, foot_top or 1)
    groups.append(_shifted_group("legend", foot.legend, foot_frame, (0, foot_top), style))
    groups.append(_shifted_group("caption", foot.caption, foot_frame, (0, foot_top), style))
    groups = [group for group in groups if group.items]
    return Sheet(width, pane_height + foot_top, style.palette, groups, positions)


def _scene_groups(
    name: str, scene: Scene, position: PanePosition, style: Style, *, labels: bool, clipped: bool
) -> list[Group]:
    """Return a pane's base and its selection."""
    frame, (left, bottom) = position
    clip = (left, bottom, left + frame.width, bottom + frame.height) if clipped else None
    places = None if scene.places is None else position.to_sheet(scene.places)

    def placed(layers: Sequence[Layer], fade: float) -> list[Placed]:
        if not labels:
            layers = [layer for layer in layers if not _is_optional_label(layer)]
        return place(layers, frame, style.palette, fade=fade)

    def group(part: str, items: Sequence[Placed]) -> Group:
        on_sheet = [item.at(position.to_sheet(item.points)) for item in items]
        return Group(f"{name}-{part}", on_sheet, clip, places)

    base = placed(scene.base, scene.fade)
    selection = placed(scene.selection, 0)
    if scene.is_picture and not clipped:
        base = _without_marks_outside(base, _padded(scene.bounds))
    if scene.is_picture:
        base, selection = labelling.settled(labelling.Base(base, frame), selection, style.palette)
    return [group("base", base), group("selection", selection)]


def _without_marks_outside(items: Sequence[Placed], window: Window) -> list[Placed]:
    """Return some layers without their marks past a window, such as a torus's further repeats."""
    kept = []
    for item in items:
        if not isinstance(item.layer, Marks):
            kept.append(item)
            continue
        is_inside = ((item.points >= window[:2]) & (item.points <= window[2:])).all(axis=1)
        if is_inside.any():
            kept.append(item.only(np.flatnonzero(is_inside)))
    return kept


def _is_optional_label(layer: Layer) -> bool:
    return isinstance(layer, Labels) and layer.optional


def _annotation_groups(
    name: str, scene: Scene, position: PanePosition, style: Style
) -> list[Group]:
    """Return the pointers of a pane's annotations, and then the boxes that cover their ends."""
    frame, corner = position
    boxes = annotations.placed(scene, frame)
    if not boxes:
        return []
    in_pixels = Frame((0, 0, frame.width, frame.height), frame.width, frame.height)
    pointer_layers = annotations.pointer_layers(boxes, style.magnify)
    box_layers = annotations.box_layers(boxes, style.magnify)
    return [
        _shifted_group(f"{name}-pointers", pointer_layers, in_pixels, corner, style),
        _shifted_group(f"{name}-annotations", box_layers, in_pixels, corner, style),
    ]


def _shifted_group(
    name: str, layers: Sequence[Layer], frame: Frame, origin: tuple[float, float], style: Style
) -> Group:
    """Return layers that are already in pixels, with their origin moved to a point of the sheet."""
    items = place(layers, frame, style.palette)
    return Group(name, [item.at(item.points + origin) for item in items])


def foot_height(legend: Sequence[Key], caption: str, panes: int, style: Style, math: bool) -> float:
    """Return the room that a legend and a caption need under so many panes."""
    return lay_out_foot(legend, caption, style.width(panes), style.text_size, math=math).height


def shape_of(panes: Sequence[tuple[Scene, Window | None]]) -> float:
    """Return the height over the width of the tallest of some scenes, each at its zoom."""
    windows = (zoom or _padded(scene.bounds) for scene, zoom in panes)
    return max((top - bottom) / (right - left) for left, bottom, right, top in windows)


def _padded(window: Window) -> Window:
    """Return a window with a little more room on every side."""
    left, bottom, right, top = window
    room = PADDING * max(right - left, top - bottom)
    return left - room, bottom - room, right + room, top + room


def sheet_between(start: Sheet, end: Sheet, share: float, turn: Array | None = None) -> Sheet:
    """Return the sheet that is a share of the way from one to the next, with the next one's words.

    With `turn`, the selection is on its way to the qubits to which that permutation sends it.
    """
    starting_groups = {group.name: group for group in start.groups}
    groups = []
    for group in end.groups:
        old = starting_groups.get(group.name)
        if old is None or not group.name.startswith("pane"):
            groups.append(group)
            continue
        before = motion.Pose(old.items, old.places)
        if turn is not None and group.name.endswith("selection"):
            before = motion.turned(before, turn)
        after = motion.Pose(group.items, group.places)
        groups.append(replace(group, items=motion.between(before, after, share)))
    return replace(end, groups=groups, passing=True)


def inside(sheet: Sheet, box: Window) -> list[Group]:
    """Return a sheet's groups, scaled to fit in the middle of a box."""
    bottom_left, top_right = np.reshape(box, (2, 2))
    size = np.array([sheet.width, sheet.height])
    scale = float(((top_right - bottom_left) / size).min())
    shift = (bottom_left + top_right - scale * size) / 2
    groups = []
    for group in sheet.groups:
        items = [
            replace(item, points=item.points * scale + shift, sizes=item.sizes * scale)
            for item in group.items
        ]
        clip = None
        if group.clip:
            clip = tuple((np.reshape(group.clip, (2, 2)) * scale + shift).ravel().tolist())
        groups.append(Group(group.name, items, clip))
    return groups
