"""The text of a slide, parsed into paragraphs and spans.

It may have paragraphs, bullets, `$mathematics$`, `**bold**`, and `[words](qubit=9)` that light
marks when they are pointed at. All else is plain text.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from explorer.text import mathematics

_FORMULA = r"(?<!\\)\$(?:[^$\\]|\\.)+\$"
_BOLD = r"\*\*(?P<bold>[^*]+)\*\*"
_POINTER = r"\[(?P<shown>(?:\$[^$]+\$|[^\[\]$])+)\]\((?P<words>[a-z]+=[^()\s]*)\)"
# Formulas are matched only so that stars and brackets inside them are passed over.
_MARKUP = re.compile(f"{_FORMULA}|{_BOLD}|{_POINTER}")
_PARAGRAPH_BREAK = re.compile(r"\n\s*\n|\n(?=- )")
_BULLET = "- "
_CLOSING_PUNCTUATION = ".,:;?!)"


class Span(NamedTuple):
    """A stretch of text in one style."""

    text: str
    math: bool = False
    bold: bool = False
    words: str = ""
    """The words of a link, such as `qubit=9`, that say what pointing at it lights."""

    @property
    def leading_punctuation(self) -> str:
        """The punctuation that it starts with, which must not wrap away from a formula before."""
        if self.math:
            return ""
        rest = self.text.lstrip(_CLOSING_PUNCTUATION)
        return self.text.removesuffix(rest)


class Paragraph(NamedTuple):
    """A paragraph, or one bullet of a list."""

    spans: tuple[Span, ...]
    bullet: bool = False


def spans(text: str, bold: bool = False, words: str = "") -> Iterator[Span]:
    """Yield the spans of one paragraph. `bold` and `words` come from the markup around it."""
    text = re.sub(r"[ \t\n]+", " ", text)
    position = 0
    for match in _MARKUP.finditer(text):
        inner = match["bold"] or match["shown"]
        if not inner:
            continue
        yield from _unmarked_spans(text[position : match.start()], bold, words)
        yield from spans(inner, bold or bool(match["bold"]), match["words"] or words)
        position = match.end()
    yield from _unmarked_spans(text[position:], bold, words)


def _unmarked_spans(text: str, bold: bool, words: str) -> list[Span]:
    """Return the spans of text that has no markup but its formulas."""
    return [Span(part, is_math, bold, words) for part, is_math in mathematics.pieces(text)]


def paragraphs(text: str) -> list[Paragraph]:
    """Split text into paragraphs, at each blank line and before each bullet."""
    result = []
    for block in _PARAGRAPH_BREAK.split(text):
        stripped = block.strip()
        if stripped:
            content = stripped.removeprefix(_BULLET)
            result.append(Paragraph(tuple(spans(content)), stripped.startswith(_BULLET)))
    return result


def plain(text: str) -> str:
    """Return text without its markup, and with its formulas in ordinary characters."""
    return "".join(
        mathematics.plain(f"${span.text}$") if span.math else span.text for span in spans(text)
    )
