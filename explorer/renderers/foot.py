"""The foot of a sheet: its legend and caption. Lengths are pixels, and it hangs down from y = 0."""

import textwrap
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from explorer.renderers import annotations
from explorer.renderers.frame import estimated_width
from explorer.scenes.colours import hue
from explorer.scenes.look import SHAPES
from explorer.scenes.scene import Key, Labels, Layer, Lines, Marks, burst, pixels

# All in multiples of the size of the legend's text.
_GAP_ABOVE = 0.2
_ROW_HEIGHT = 1.7
_ROW_MIDDLE = 0.7  # above the bottom of the row
_KEY_ROOM = 3  # what a key takes beside its text
_GLYPH_INDENT = 1.3  # from the start of a key to the middle of its glyph
_TEXT_INDENT = 1.1  # and from there to its text
_GAP_BELOW_LEGEND = 0.3
_CAPTION_SIZE = 1.1
_CAPTION_DROP = 1.1  # to the middle of its first line
_CAPTION_LINE = 1.65
_GAP_BELOW_CAPTION = 0.5
_SHAPE_SIZES = {"circle": 0.85, "square": 0.75, "diamond": 1.05}  # so that they look alike

_LETTER_WIDTH = 0.62  # in multiples of the caption's size
_OUTLINE = 0.12  # of a hollow glyph, as a share of its size


class Foot(NamedTuple):
    """The layers of a legend and of a caption, and the height that they take together."""

    legend: list[Layer]
    caption: list[Layer]
    height: int


def lay_out_foot(
    legend: Sequence[Key], caption: str, width: float, size: float, *, math: bool
) -> Foot:
    """Centre a legend, in rows, and then a caption. `size` is that of the legend's text."""
    y = -_GAP_ABOVE * size if legend or caption else 0
    key_layers: list[Layer] = []
    for row in _rows(legend, width, size):
        y -= _ROW_HEIGHT * size
        x = (width - sum(_key_width(key, size) for key in row)) / 2 + _GLYPH_INDENT * size
        for key in row:
            name = f"key-{legend.index(key) + 1}"
            key_layers += _key_layers(name, key, x, y + _ROW_MIDDLE * size, size)
            x += _key_width(key, size)

    letters = int(width / (_LETTER_WIDTH * _CAPTION_SIZE * size))
    lines = annotations.wrapped(caption, letters) if math else textwrap.wrap(caption, letters)
    drops = [(_CAPTION_LINE * i + _CAPTION_DROP) * size for i in range(len(lines))]
    centres = np.array([(width / 2, y - drop) for drop in drops])
    text = Labels("caption-text", centres, lines, pixels(_CAPTION_SIZE * size), math=math)
    if lines:
        y -= (_CAPTION_LINE * len(lines) + _GAP_BELOW_CAPTION) * size
    elif legend:
        y -= _GAP_BELOW_LEGEND * size
    return Foot(key_layers, [text], round(-y))


def _key_width(key: Key, size: float) -> float:
    """Return the room that a key takes in its row."""
    return size * (_KEY_ROOM + estimated_width(key.text))


def _rows(legend: Sequence[Key], width: float, size: float) -> list[list[Key]]:
    """Return the keys in rows, each as full as the width allows."""
    rows: list[list[Key]] = []
    for key in legend:
        if rows and sum(_key_width(member, size) for member in [*rows[-1], key]) <= width:
            rows[-1].append(key)
        else:
            rows.append([key])
    return rows


def _key_layers(name: str, key: Key, x: float, y: float, size: float) -> list[Layer]:
    """Return a key's glyph, centred on (x, y), and its text."""
    start = np.array([(x + _TEXT_INDENT * size, y)])
    text = Labels(f"{name}-text", start, [key.text], pixels(size), "muted", "left")
    return [*_glyph(name, key, x, y, size), text]


def _glyph(name: str, key: Key, x: float, y: float, size: float) -> list[Layer]:
    """Return the small picture that stands for a key's marks."""
    centre = np.array([(x, y)])
    if key.glyph == "line" or key.glyph == "dashed":
        half_length = 0.7 * size
        line = np.array([[(x - half_length, y), (x + half_length, y)]])
        return [Lines(name, line, pixels(0.15 * size), key.colour, dashed=key.glyph == "dashed")]
    if key.glyph == "orbits":
        spacing = 0.52 * size
        dots = np.array([(x - spacing, y), (x, y), (x + spacing, y)])
        return [Marks(name, dots, pixels(0.6 * size), fill=hue(np.arange(3) / 3))]
    if key.glyph == "burst":
        layers = burst(name, centre, pixels(0.9 * size), key.colour)
        if key.inner:
            inner_size = pixels(0.65 * _SHAPE_SIZES[key.inner] * size)
            layers.append(Marks(f"{name}-type", centre, inner_size, key.inner, "background"))
        return layers
    if key.glyph == "both":
        return [
            Marks(f"{name}-{pauli}", centre, pixels(size), shape, fill=pauli)
            for pauli, shape in SHAPES.items()
        ]
    mark_size = pixels(_SHAPE_SIZES[key.glyph] * size)
    if key.hollow:
        return [Marks(name, centre, mark_size, key.glyph, outline=key.colour, thickness=_OUTLINE)]
    return [Marks(name, centre, mark_size, key.glyph, fill=key.colour, thickness=_OUTLINE)]
