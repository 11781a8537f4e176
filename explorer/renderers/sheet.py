"""Lay scenes, a legend and a caption out on a page. Lengths are CSS pixels, 96 to the inch."""

import textwrap
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from explorer.model.spellings import Window
from explorer.renderers import annotations, motion
from explorer.renderers.palette import PALETTES, Palette
from explorer.renderers.placing import Frame, Placed, ems, place
from explorer.scenes.colours import hue
from explorer.scenes.look import SHAPES
from explorer.scenes.scene import Array, Key, Labels, Layer, Lines, Marks, Scene, burst, pixels

POINTS_PER_PIXEL = 0.75
PADDING = 0.012  # round each pane, as a share of its size


@dataclass(frozen=True)
class Style:
    palette: Palette
    pane_width: float
    magnify: float
    text: float
    room: tuple[float, float] | None = None
    """The width and height into which a TikZ fragment is shrunk."""

    @property
    def gap(self) -> int:
        return round(0.04 * self.pane_width)

    def width(self, panes: int) -> float:
        return panes * (self.pane_width + self.gap) - self.gap


SLIDE = (525, 265)  # under the title of a 16:9 Beamer frame: 395 × 199 TeX points
STYLES = {
    "light": Style(PALETTES["light"], 560, 1.2, 14, SLIDE),
    "dark": Style(PALETTES["dark"], 560, 1.2, 14, SLIDE),
    "paper": Style(PALETTES["paper"], 326, 0.85, 10),  # inside a column of 246 TeX points
}


@dataclass(frozen=True, eq=False)
class Group:
    name: str
    items: Sequence[Placed]
    clip: Window | None = None
    places: Array | None = None
    """Where each qubit belongs."""


@dataclass(frozen=True, eq=False)
class Sheet:
    """Positions run from the bottom left corner."""

    width: float
    height: float
    palette: Palette
    groups: Sequence[Group]
    panes: Sequence[tuple[Frame, tuple[float, float]]]
    """Each pane's frame, and where its corner is."""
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
    """Panes go side by side. Pages match if they are given the same room: `least_foot` under the
    panes, and `shape` as a pane's height over its width."""
    windows = [zoom or _padded(scene.bounds) for scene, zoom in panes]
    shape = shape or shape_of(panes)
    pane_height = round(style.pane_width * float(np.clip(shape, 0.3, 1.25)))
    gap, width = style.gap, style.width(len(panes))
    under, foot = _foot(legend, caption, width, style, math)
    foot = max(foot, least_foot)

    groups, frames = [], []
    for number, ((scene, zoom), window) in enumerate(zip(panes, windows, strict=True)):
        frame = Frame.fitting(
            window, () if zoom else scene.titles, style.pane_width, pane_height, style.magnify
        )
        corner = (number * (style.pane_width + gap), foot)
        clip = zoom and (*corner, corner[0] + style.pane_width, foot + pane_height)
        places = None if scene.places is None else frame.to_pixels(scene.places) + corner
        for part, layers, fade in (
            ("base", scene.base, scene.fade),
            ("selection", scene.selection, 0),
        ):
            wanted = [l for l in layers if labels or not (isinstance(l, Labels) and l.optional)]
            placed = place(wanted, frame, style.palette, fade=fade)
            items = [item.at(frame.to_pixels(item.points) + corner) for item in placed]
            groups.append(Group(f"pane{number + 1}-{part}", items, clip, places))
        sheet = Frame((0, 0, frame.width, frame.height), frame.width, frame.height)
        tiers = annotations.layers(annotations.placed(scene, frame), style.magnify)
        for part, tier in zip(("pointers", "annotations"), tiers, strict=False):
            items = [item.at(item.points + corner) for item in place(tier, sheet, style.palette)]
            groups.append(Group(f"pane{number + 1}-{part}", items))
        frames.append((frame, corner))
    page = Frame((0, -foot, width, 0), width, foot or 1)
    for name, layers in under.items():
        placed = place(layers, page, style.palette)
        groups.append(Group(name, [item.at(item.points + np.array([0, foot])) for item in placed]))
    return Sheet(width, pane_height + foot, style.palette, [g for g in groups if g.items], frames)


def foot_height(legend: Sequence[Key], caption: str, panes: int, style: Style, math: bool) -> float:
    return _foot(legend, caption, style.width(panes), style, math)[1]


def shape_of(panes: Sequence[tuple[Scene, Window | None]]) -> float:
    windows = (zoom or _padded(scene.bounds) for scene, zoom in panes)
    return max((top - bottom) / (right - left) for left, bottom, right, top in windows)


def sheet_between(start: Sheet, end: Sheet, share: float, turn: Array | None = None) -> Sheet:
    """Part of the way from one page to the next, with the words of the next. With `turn`, the
    selection is on its way to the qubits to which that permutation sends it."""
    before, groups = {group.name: group for group in start.groups}, []
    for group in end.groups:
        if group.name.startswith("pane") and (old := before.get(group.name)):
            pose = motion.Pose(old.items, old.places)
            if turn is not None and group.name.endswith("selection"):
                pose = motion.turned(pose, turn)
            group = replace(
                group, items=motion.between(pose, motion.Pose(group.items, group.places), share)
            )
        groups.append(group)
    return replace(end, groups=groups, passing=True)


def inside(sheet: Sheet, box: Window) -> list[Group]:
    """Its groups, scaled to fit in the middle of a box."""
    low, high = np.reshape(box, (2, 2))
    size = np.array([sheet.width, sheet.height])
    scale = float(((high - low) / size).min())
    shift = (low + high - scale * size) / 2
    found = []
    for group in sheet.groups:
        items = [
            replace(i, points=i.points * scale + shift, sizes=i.sizes * scale) for i in group.items
        ]
        clip = group.clip and tuple(
            (np.reshape(group.clip, (2, 2)) * scale + shift).ravel().tolist()
        )
        found.append(Group(group.name, items, clip))
    return found


def _padded(window: Window) -> Window:
    left, bottom, right, top = window
    room = PADDING * max(right - left, top - bottom)
    return left - room, bottom - room, right + room, top + room


def _foot(
    legend: Sequence[Key], caption: str, width: float, style: Style, math: bool
) -> tuple[dict[str, list[Layer]], float]:
    """The legend and caption, hanging down from y = 0, and their height."""
    size, rows = style.text, [list[tuple[Key, float]]()]
    for key in legend:
        span = size * (3 + ems(key.text))
        if rows[-1] and sum(w for _, w in rows[-1]) + span > width:
            rows.append([])
        rows[-1].append((key, span))
    keys: list[Layer] = []
    y = -0.2 * size if legend or caption else 0
    for row in filter(None, rows):
        y -= 1.7 * size
        x = (width - sum(span for _, span in row)) / 2 + 1.3 * size
        for key, span in row:
            name = f"key-{legend.index(key) + 1}"
            keys += _glyph(name, key, x, y + 0.7 * size, size)
            keys.append(
                Labels(
                    f"{name}-text",
                    np.array([(x + 1.1 * size, y + 0.7 * size)]),
                    [key.text],
                    pixels(size),
                    "muted",
                    "left",
                )
            )
            x += span
    lines = (annotations.wrapped if math else textwrap.wrap)(
        caption, int(width / (0.62 * 1.1 * size))
    )
    places = np.array([(width / 2, y - (1.65 * i + 1.1) * size) for i in range(len(lines))])
    if lines:
        y -= (1.65 * len(lines) + 0.5) * size
    elif legend:
        y -= 0.3 * size
    return {
        "legend": keys,
        "caption": [Labels("caption-text", places, lines, pixels(1.1 * size), math=math)],
    }, round(-y)


def _glyph(name: str, key: Key, x: float, y: float, size: float) -> list[Layer]:
    if key.glyph == "line" or key.glyph == "dashed":
        line = np.array([[(x - 0.7 * size, y), (x + 0.7 * size, y)]])
        return [Lines(name, line, pixels(0.15 * size), key.colour, dashed=key.glyph == "dashed")]
    if key.glyph == "orbits":
        dots = np.array([(x + i * 0.52 * size, y) for i in (-1, 0, 1)])
        return [Marks(name, dots, pixels(0.6 * size), fill=hue(np.arange(3) / 3))]
    if key.glyph == "burst":
        return burst(name, np.array([(x, y)]), pixels(0.7 * size), key.colour)
    if key.glyph == "both":
        return [
            Marks(f"{name}-{p}", np.array([(x, y)]), pixels(size), SHAPES[p], p) for p in SHAPES
        ]
    scale = {"circle": 0.85, "square": 0.75, "diamond": 1.05}[key.glyph]
    fill, outline = (None, key.colour) if key.hollow else (key.colour, None)
    return [Marks(name, np.array([(x, y)]), pixels(scale * size), key.glyph, fill, outline, 0.12)]
