"""Which part of a scene is shown, and in how many pixels."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from explorer.model.spellings import Window
from explorer.scenes.scene import Array, Labels

_FITTING_ROUNDS = 6
_WIDTH_ALLOWANCE = 1.2  # by which a title may be wider than its estimate
_TITLE_MARGIN = 0.2  # at each end of a title, in multiples of its size
_TITLE_HALF_HEIGHT = 0.7
_SHARE_LEFT_OF_POINT = {"left": 0, "center": 0.5, "right": 1}  # of a label's width, by alignment
_LETTER_WIDTHS = dict.fromkeys(" ,.:|()fijlrtI", 0.34) | dict.fromkeys("mw", 0.97)
_USUAL_LETTER_WIDTH = 0.63


@dataclass(frozen=True)
class Frame:
    """A window on a scene, with exactly the shape of the pixels that show it."""

    window: Window
    width: float
    height: float
    magnify: float = 1
    """How much larger than usual the limits on marks and text are, as for a projector."""

    @classmethod
    def around(cls, wanted: Window, width: float, height: float, magnify: float = 1) -> "Frame":
        """Return the tightest frame of this shape that has the wanted window in its middle."""
        left, bottom, right, top = wanted
        scale = min(width / (right - left), height / (top - bottom))
        x, y = (left + right) / 2, (bottom + top) / 2
        half_width, half_height = width / scale / 2, height / scale / 2
        window = (x - half_width, y - half_height, x + half_width, y + half_height)
        return cls(window, width, height, magnify)

    @classmethod
    def fitting(
        cls,
        bounds: Window,
        titles: Sequence[Labels],
        width: float,
        height: float,
        magnify: float = 1,
    ) -> "Frame":
        """Return a frame that shows the whole of a scene, with its titles.

        Titles keep their size in pixels, so the room that they need depends on the scale, which
        in turn depends on that room. A few rounds settle it.
        """
        without_titles = cls.around(bounds, width, height, magnify)
        frame = without_titles
        for _ in range(_FITTING_ROUNDS):
            title_boxes = [box for title in titles for box in _label_boxes(title, frame)]
            boxes = np.array([bounds, *title_boxes])
            left, bottom = boxes[:, :2].min(axis=0).tolist()
            right, top = boxes[:, 2:].max(axis=0).tolist()
            previous = frame
            frame = cls.around((left, bottom, right, top), width, height, magnify)
            if frame == previous:
                break
        # A title that is wider than the pane can never fit, and would only shrink the picture.
        return frame if frame.scale > without_titles.scale / 2 else without_titles

    @property
    def scale(self) -> float:
        """Pixels for each unit of the scene."""
        left, _, right, _ = self.window
        return self.width / (right - left)

    def to_pixels(self, points: Array) -> Array:
        """Return points of the scene in pixels from the frame's bottom left corner."""
        return np.asarray((points - np.array(self.window[:2])) * self.scale)


def estimated_width(text: str) -> float:
    """Return about how wide some text is, in multiples of its size, without asking a font."""
    return sum(_LETTER_WIDTHS.get(letter, _USUAL_LETTER_WIDTH) for letter in text)


def label_text(labels: Labels, index: int) -> str:
    """Return the text of one of a layer's labels."""
    return labels.text(index) if callable(labels.text) else labels.text[index]


def _label_boxes(labels: Labels, frame: Frame) -> Iterator[Window]:
    """Yield roughly what each label covers, with a little to spare, in the scene's units."""
    units, least, most = labels.size
    size = float(np.max(np.clip(units * frame.scale, least * frame.magnify, most * frame.magnify)))
    share_left = _SHARE_LEFT_OF_POINT[labels.align]
    for i, point in enumerate(labels.points):
        width = _WIDTH_ALLOWANCE * estimated_width(label_text(labels, i))
        bottom_left = (-share_left * width - _TITLE_MARGIN, -_TITLE_HALF_HEIGHT)
        top_right = ((1 - share_left) * width + _TITLE_MARGIN, _TITLE_HALF_HEIGHT)
        corners = np.array([bottom_left, top_right])
        if labels.angle:  # a turned title runs up the page
            corners = corners[:, ::-1]
        left, bottom, right, top = (point + (corners + labels.offset) * size / frame.scale).ravel()
        yield left, bottom, right, top
