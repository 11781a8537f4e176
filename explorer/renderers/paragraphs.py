"""Prose set in a column, as labels. Lengths are pixels, and the column hangs down from y = 0."""

import itertools
import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from explorer.renderers.artists import BASELINE_DROP
from explorer.renderers.paper import width_of
from explorer.scenes.scene import Labels, pixels
from explorer.text.prose import Paragraph, Span

# All in multiples of the font's size.
LINE_HEIGHT = 1.38
GAP = 0.55  # between paragraphs
INDENT = 1.1  # after a bullet
_MATH_SIZE = 1.14  # STIX is smaller than DejaVu at the same size
_GAP_AFTER_MATH = 0.06
_SPACE_WIDTH = 0.318


class Block(NamedTuple):
    """A paragraph and its colour."""

    paragraph: Paragraph
    colour: str = "ink"


def set_out(blocks: Sequence[Block], width: float, size: float) -> tuple[list[Labels], float]:
    """Return paragraphs as labels in a column of some width, and the height that they take."""
    labels = []
    y = 0.0  # the top of the next line
    for (spans, has_bullet), colour in blocks:
        indent = INDENT if has_bullet else 0
        if has_bullet:
            labels.append(_label(Span("•"), 0, y, size, colour))
        for line in _lines(spans, width / size - indent):
            x = indent * size
            for span in _merged(line):
                labels.append(_label(span, x, y, size, colour))
                x += size * _width(span)
            y -= LINE_HEIGHT * size
        y -= GAP * size
    return labels, max(0, -y - GAP * size)


def _label(span: Span, left: float, top: float, size: float, colour: str) -> Labels:
    """Return a span as a label. Mathematics is larger, and is raised to share the baseline."""
    scale = _MATH_SIZE if span.math else 1
    text = f"${span.text}$" if span.math else span.text
    point = np.array([(left, top - size * (LINE_HEIGHT / 2 + BASELINE_DROP * (1 - scale)))])
    return Labels(
        "words", point, [text], pixels(size * scale), colour, "left", span.bold, math=span.math
    )


def _width(span: Span) -> float:
    """Return a span's width, in multiples of the font's size."""
    if span.math:
        return _MATH_SIZE * width_of(f"${span.text}$", math=True) + _GAP_AFTER_MATH
    stripped = span.text.strip(" ")
    spaces = (len(span.text) - len(stripped)) * _SPACE_WIDTH
    # Only ink is measured, so bars on either side bring in the letters' own margins.
    return spaces + (width_of(f"|{stripped}|", bold=span.bold) - width_of("||", bold=span.bold))


def _words(spans: Sequence[Span], most_letters: int) -> list[list[Span]]:
    """Split spans after each space, so that a comma stays with its formula, and in long words."""
    words: list[list[Span]] = [[]]
    for span in spans:
        if span.math:
            words[-1].append(span)
            continue
        for text in re.findall(f"[^ ]{{1,{most_letters}}} ?| ", span.text):
            words[-1].append(span._replace(text=text))
            if text.endswith(" ") or len(text) >= most_letters:
                words.append([])
    return words


def _lines(spans: Sequence[Span], width: float) -> list[list[Span]]:
    """Break spans into lines of a width, which is in multiples of the font's size."""
    lines: list[list[Span]] = [[]]
    used = 0.0
    for word in _words(spans, most_letters=max(1, int(width))):
        needed = sum(_width(span) for span in word)
        if lines[-1] and used + needed - _SPACE_WIDTH > width:  # its last space may overhang
            lines.append([])
            used = 0
        lines[-1] += word
        used += needed
    return [line for line in lines if line]


def _merged(line: Sequence[Span]) -> list[Span]:
    """Return a line with each run of words in one font as one span. Formulas stay apart."""
    merged = []
    for (is_math, _), group in itertools.groupby(line, lambda span: (span.math, span.bold)):
        run = list(group)
        if is_math:
            merged += run
        else:
            merged.append(run[0]._replace(text="".join(span.text for span in run)))
    return merged
