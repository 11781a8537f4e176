"""A deck as a PDF of 16:9."""

from collections.abc import Iterable, Iterator

import numpy as np

from explorer.export.handouts import pages
from explorer.export.handouts.pages import HEIGHT, WIDTH, Page, TextBox
from explorer.lessons.slides import Slide
from explorer.renderers import paper
from explorer.renderers.frame import Frame
from explorer.renderers.palette import Palette
from explorer.renderers.paragraphs import set_out
from explorer.renderers.placing import place
from explorer.renderers.sheet import Group, Sheet, inside


def write(title: str, slides: Iterable[Slide], theme: str) -> bytes:
    """Return the slides as a PDF."""
    return paper.document(_sheets(slides, theme), title=title)


def _sheets(slides: Iterable[Slide], theme: str) -> Iterator[Sheet]:
    """Yield a sheet for each page of each slide."""
    for number, slide in enumerate(slides, 1):
        for page in pages.pages(slide, number, theme):
            sheet = _sheet_of(page)
            paper.require_glyphs([sheet])  # at once, so that an error names its slide
            yield sheet


def _sheet_of(page: Page) -> Sheet:
    """Return a page's words and picture as one sheet."""
    palette = page.sheet.palette
    groups = [
        _text_group("title", page.title, palette),
        _text_group("text", page.text, palette),
        _text_group("foot", page.foot, palette),
        *inside(page.sheet, page.picture_box),
    ]
    return Sheet(WIDTH, HEIGHT, palette, groups, panes=())


def _text_group(name: str, text: TextBox, palette: Palette) -> Group:
    """Return paragraphs as labels that hang from the top left corner of their box."""
    left, _, right, top = text.box
    labels, _ = set_out(text.blocks, right - left, text.size)
    items = place(labels, Frame((0, -HEIGHT, WIDTH, 0), WIDTH, HEIGHT), palette)
    return Group(name, [item.at(item.points + np.array([left, top])) for item in items])
