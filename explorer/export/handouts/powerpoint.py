"""A deck for PowerPoint. Titles and text are its own placeholders, so they can be edited."""

import io
from collections.abc import Iterable, Sequence
from typing import Any

from pptx import Presentation
from pptx.dml.color import RGBColor
from pptx.enum.text import MSO_ANCHOR, MSO_AUTO_SIZE, PP_ALIGN
from pptx.util import Emu, Pt

from explorer.export import naming
from explorer.export.handouts import pages
from explorer.export.handouts.pages import HEIGHT, WIDTH, Page
from explorer.lessons.slides import Slide
from explorer.model.spellings import Window
from explorer.renderers import paper
from explorer.renderers.paragraphs import GAP, INDENT, Block
from explorer.renderers.sheet import POINTS_PER_PIXEL
from explorer.text import mathematics
from explorer.text.mathematics import Run
from explorer.text.prose import Paragraph, Span

_EMU = 9525  # in a pixel
_TITLE_AND_CONTENT = 1
_BASELINES = {1: "30000", -1: "-25000"}


def _position(box: Window) -> list[Emu]:
    left, bottom, right, top = box
    return [Emu(round(_EMU * v)) for v in (left, HEIGHT - top, right - left, max(1, top - bottom))]


def _colour(page: Page, role: str) -> RGBColor:
    return RGBColor.from_string(page.sheet.palette.hex[role][1:].upper())


def _fill(shape: Any, page: Page, blocks: Sequence[Block], size: float, box: Window) -> None:
    shape.left, shape.top, shape.width, shape.height = _position(box)
    frame = shape.text_frame
    frame.word_wrap, frame.auto_size, frame.vertical_anchor = (
        True,
        MSO_AUTO_SIZE.NONE,
        MSO_ANCHOR.TOP,
    )
    frame.margin_left = frame.margin_right = frame.margin_top = frame.margin_bottom = 0
    for number, ((spans, bullet), colour) in enumerate(blocks):
        paragraph = frame.add_paragraph() if number else frame.paragraphs[0]
        paragraph.alignment, paragraph.space_before = PP_ALIGN.LEFT, Pt(0)
        paragraph.space_after = Pt(GAP * size * POINTS_PER_PIXEL)
        settings, indent = paragraph._p.get_or_add_pPr(), round(_EMU * INDENT * size * bullet)
        settings.attrib.update({"marL": str(indent), "indent": str(-indent)})
        if not bullet:
            settings.append(settings.makeelement(settings.tag.replace("pPr", "buNone")))
        for span in spans:
            parts = (
                mathematics.runs(mathematics.parse(span.text)) if span.math else [Run(span.text)]
            )
            for part in (part for part in parts if part.text):
                run = paragraph.add_run()
                run.text, font = part.text, run.font
                font.size, font.bold, font.italic = (
                    Pt(size * POINTS_PER_PIXEL),
                    span.bold,
                    part.italic,
                )
                font.name, font.color.rgb = (
                    "Cambria" if span.math else "Arial",
                    _colour(page, colour),
                )
                if part.level:
                    run._r.get_or_add_rPr().set("baseline", _BASELINES[part.level])


def _add(deck: Any, page: Page) -> None:
    slide, address = (
        deck.slides.add_slide(deck.slide_layouts[_TITLE_AND_CONTENT]),
        naming.address(page.state),
    )
    slide.background.fill.solid()
    slide.background.fill.fore_color.rgb = _colour(page, "background")
    _fill(slide.shapes.title, page, page.title, page.title_size, pages.TITLE_BOX)
    _fill(slide.placeholders[1], page, page.blocks, page.size, page.text_box)
    foot = [Block(Paragraph((Span(page.foot),)), "muted")]
    _fill(slide.shapes.add_textbox(0, 0, 1, 1), page, foot, 13, pages.FOOT_BOX)

    (left, bottom, right, top), sheet = page.picture_box, page.sheet
    scale = min((right - left) / sheet.width, (top - bottom) / sheet.height)
    x, y, wide, high = (
        (left + right) / 2,
        (bottom + top) / 2,
        scale * sheet.width / 2,
        scale * sheet.height / 2,
    )
    image = paper.render(
        [sheet], "png", title="", link=address, width=round(4 * wide), transparent=True
    )
    slide.shapes.add_picture(
        io.BytesIO(image), *_position((x - wide, y - high, x + wide, y + high))
    )
    slide.notes_slide.notes_text_frame.text = address


def write(title: str, slides: Iterable[Slide], theme: str) -> bytes:
    deck, buffer = Presentation(), io.BytesIO()
    deck.slide_width, deck.slide_height = Emu(WIDTH * _EMU), Emu(HEIGHT * _EMU)
    about = deck.core_properties
    about.title, about.author, about.last_modified_by, about.comments = title, "", "", ""
    for number, slide in enumerate(slides, 1):
        for page in pages.pages(slide, number, theme):
            _add(deck, page)
    deck.save(buffer)
    return buffer.getvalue()
