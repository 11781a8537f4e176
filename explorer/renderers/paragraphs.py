"""Prose set in a column, as labels. Lengths are pixels, and y runs down from 0."""

import itertools
import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from explorer.renderers.paper import width_of
from explorer.scenes.scene import Labels, pixels
from explorer.text.prose import Paragraph, Span

LINE, GAP, INDENT = 1.38, 0.55, 1.1  # in multiples of the size
MATH = 1.14  # STIX is smaller than DejaVu at the same size
_SPACE = 0.318


class Block(NamedTuple):
    paragraph: Paragraph
    colour: str = "ink"


def _width(span: Span) -> float:
    if span.math:
        return MATH * width_of(f"${span.text}$", math=True) + 0.06
    core = span.text.strip(" ")
    spaces = (len(span.text) - len(core)) * _SPACE
    return spaces + (width_of(f"|{core}|", bold=span.bold) - width_of("||", bold=span.bold))


def _lines(spans: Sequence[Span], width: float) -> list[list[Span]]:
    """Broken at spaces, so that a comma stays with its formula; or inside a very long word."""
    words: list[list[Span]] = [[]]
    for span in spans:
        for part in (
            [span.text]
            if span.math
            else re.findall(f"[^ ]{{1,{max(1, int(width))}}} ?| ", span.text)
        ):
            words[-1].append(span._replace(text=part))
            if not span.math and (part.endswith(" ") or len(part) >= int(width)):
                words.append([])
    lines, used = [list[Span]()], 0.0
    for word in words:
        needed = sum(map(_width, word))
        if lines[-1] and used + needed - _SPACE > width:
            lines, used = [*lines, []], 0
        lines[-1] += word
        used += needed
    return [line for line in lines if line]


def set_out(blocks: Sequence[Block], width: float, size: float) -> tuple[list[Labels], float]:
    """The labels, and the height that they take."""
    found, y = list[Labels](), 0.0

    def add(span: Span, x: float, colour: str) -> None:
        scale, text = (MATH, f"${span.text}$") if span.math else (1, span.text)
        at = np.array([(x, y - size * (LINE / 2 + 0.365 * (1 - scale)))])
        found.append(
            Labels(
                "words", at, [text], pixels(size * scale), colour, "left", span.bold, math=span.math
            )
        )

    for (spans, bullet), colour in blocks:
        if bullet:
            add(Span("•"), 0, colour)
        for line in _lines(spans, width / size - INDENT * bullet):
            x = INDENT * bullet * size
            for (math, _), group in itertools.groupby(line, lambda span: (span.math, span.bold)):
                alike = list(group)
                for span in (
                    alike if math else [alike[0]._replace(text="".join(s.text for s in alike))]
                ):
                    add(span, x, colour)
                    x += size * _width(span)
            y -= LINE * size
        y -= GAP * size
    return found, max(0, -y - GAP * size)
