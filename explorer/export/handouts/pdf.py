"""A deck as a PDF of 16:9."""

from collections.abc import Iterable

import numpy as np

from explorer.export.handouts import pages
from explorer.export.handouts.pages import HEIGHT, WIDTH, Page
from explorer.lessons.slides import Slide
from explorer.renderers import paper
from explorer.renderers.paragraphs import Block, set_out
from explorer.renderers.placing import Frame, place
from explorer.renderers.sheet import Group, Sheet, inside
from explorer.text.prose import Paragraph, Span


def _sheet(page: Page) -> Sheet:
    palette, groups = page.sheet.palette, []
    for name, blocks, size, (left, _, right, top) in (
        ("title", page.title, page.title_size, pages.TITLE_BOX),
        ("text", page.blocks, page.size, page.text_box),
        ("foot", [Block(Paragraph((Span(page.foot),)), "muted")], 13, pages.FOOT_BOX),
    ):
        labels, _ = set_out(blocks, right - left, size)
        items = place(labels, Frame((0, -HEIGHT, WIDTH, 0), WIDTH, HEIGHT), palette)
        groups.append(Group(name, [item.at(item.points + np.array([left, top])) for item in items]))
    sheet = Sheet(WIDTH, HEIGHT, palette, [*groups, *inside(page.sheet, page.picture_box)], ())
    paper.require_glyphs([sheet])  # now, so that the fault names its slide
    return sheet


def write(title: str, slides: Iterable[Slide], theme: str) -> bytes:
    sheets = (
        _sheet(page)
        for number, slide in enumerate(slides, 1)
        for page in pages.pages(slide, number, theme)
    )
    return paper.document(sheets, title=title)
