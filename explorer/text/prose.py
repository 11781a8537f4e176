"""The text of a slide: paragraphs, bullets, `$mathematics$`, `**bold**`, and `[words](qubit=9)`
that light marks when they are pointed at. All else is plain text."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from explorer.text import mathematics

_MATH = r"(?<!\\)\$(?:[^$\\]|\\.)+\$"
_MARKED = re.compile(
    rf"{_MATH}|\*\*(?P<bold>[^*]+)\*\*"
    r"|\[(?P<shown>(?:\$[^$]+\$|[^\[\]$])+)\]\((?P<words>[a-z]+=[^()\s]*)\)"
)


class Span(NamedTuple):
    text: str
    math: bool = False
    bold: bool = False
    words: str = ""
    """Of a link, for what it lights."""

    @property
    def stop(self) -> str:
        """The punctuation with which it begins."""
        return "" if self.math else self.text.removesuffix(self.text.lstrip(".,:;?!)"))


class Paragraph(NamedTuple):
    spans: tuple[Span, ...]
    bullet: bool = False


def spans(text: str, bold: bool = False, words: str = "") -> Iterator[Span]:
    def unmarked(part: str) -> Iterator[Span]:
        return (Span(*piece, bold, words) for piece in mathematics.pieces(part))

    text, start = re.sub(r"[ \t\n]+", " ", text), 0
    for found in _MARKED.finditer(text):
        if inner := found["bold"] or found["shown"]:
            yield from unmarked(text[start : found.start()])
            yield from spans(inner, bold or bool(found["bold"]), found["words"] or words)
            start = found.end()
    yield from unmarked(text[start:])


def paragraphs(text: str) -> list[Paragraph]:
    blocks = filter(None, map(str.strip, re.split(r"\n\s*\n|\n(?=- )", text)))
    return [Paragraph(tuple(spans(b.removeprefix("- "))), b.startswith("- ")) for b in blocks]


def plain(text: str) -> str:
    return "".join(mathematics.plain(f"${s.text}$") if s.math else s.text for s in spans(text))
