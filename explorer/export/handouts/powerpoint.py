"""A deck for PowerPoint. Titles and text go in its placeholders, so that they can be edited."""

import io
from collections.abc import Iterable
from typing import Any

from pptx import Presentation
from pptx.dml.color import RGBColor
from pptx.enum.text import MSO_ANCHOR, MSO_AUTO_SIZE, PP_ALIGN
from pptx.util import Emu, Pt

from explorer.export import naming
from explorer.export.handouts import pages
from explorer.export.handouts.pages import HEIGHT, WIDTH, Page, TextBox
from explorer.lessons.slides import Slide
from explorer.model.spellings import Window
from explorer.renderers import paper
from explorer.renderers.palette import Palette
from explorer.renderers.paragraphs import GAP, INDENT
from explorer.renderers.sheet import POINTS_PER_PIXEL
from explorer.text import mathematics
from explorer.text.mathematics import Run
from explorer.text.prose import Span

_EMU_PER_PIXEL = 9525  # PowerPoint's unit of length is the English Metric Unit
_TITLE_AND_CONTENT = 1  # the index of that layout in python-pptx's template
_BASELINE_SHIFTS = {1: "30000", -1: "-25000"}  # of superscripts and subscripts, in 100,000ths
_PICTURE_DETAIL = 2  # pixels of a picture for each pixel of the page


def write(title: str, slides: Iterable[Slide], theme: str) -> bytes:
    """Return the slides as a PowerPoint file."""
    presentation = Presentation()
    presentation.slide_width = Emu(WIDTH * _EMU_PER_PIXEL)
    presentation.slide_height = Emu(HEIGHT * _EMU_PER_PIXEL)
    properties = presentation.core_properties
    properties.title = title
    properties.author = ""  # the template fills these three in
    properties.last_modified_by = ""
    properties.comments = ""
    for number, slide in enumerate(slides, 1):
        for page in pages.pages(slide, number, theme):
            _add_page(presentation, page)
    buffer = io.BytesIO()
    presentation.save(buffer)
    return buffer.getvalue()


def _add_page(presentation: Any, page: Page) -> None:
    """Add a page as a PowerPoint slide, with its link in the notes."""
    palette = page.sheet.palette
    address = naming.address(page.state)
    slide = presentation.slides.add_slide(presentation.slide_layouts[_TITLE_AND_CONTENT])
    slide.background.fill.solid()
    slide.background.fill.fore_color.rgb = _colour(palette, "background")
    _fill_shape(slide.shapes.title, page.title, palette)
    _fill_shape(slide.placeholders[1], page.text, palette)
    _fill_shape(slide.shapes.add_textbox(0, 0, 1, 1), page.foot, palette)
    _add_picture(slide, page, address)
    slide.notes_slide.notes_text_frame.text = address


def _add_picture(slide: Any, page: Page, address: str) -> None:
    """Add a page's picture as a PNG, in the middle of its box."""
    left, bottom, right, top = page.picture_box
    x, y = (left + right) / 2, (bottom + top) / 2
    scale = pages.scale_to_fit(page.sheet, page.picture_box)
    width, height = scale * page.sheet.width, scale * page.sheet.height
    pixels = round(_PICTURE_DETAIL * width)
    png = paper.render([page.sheet], "png", title="", link=address, width=pixels, transparent=True)
    box = (x - width / 2, y - height / 2, x + width / 2, y + height / 2)
    slide.shapes.add_picture(io.BytesIO(png), *_position(box))


def _position(box: Window) -> list[Emu]:
    """Return a box as PowerPoint's left, top, width and height, with y running downwards."""
    left, bottom, right, top = box
    lengths = (left, HEIGHT - top, right - left, max(1, top - bottom))
    return [Emu(round(_EMU_PER_PIXEL * length)) for length in lengths]


def _colour(palette: Palette, role: str) -> RGBColor:
    """Return the colour of a role, such as "ink"."""
    return RGBColor.from_string(palette.hex[role].removeprefix("#").upper())


def _fill_shape(shape: Any, text: TextBox, palette: Palette) -> None:
    """Move a shape to the text's box, and write the text in it."""
    shape.left, shape.top, shape.width, shape.height = _position(text.box)
    frame = shape.text_frame
    frame.word_wrap = True
    frame.auto_size = MSO_AUTO_SIZE.NONE
    frame.vertical_anchor = MSO_ANCHOR.TOP
    frame.margin_left = frame.margin_right = frame.margin_top = frame.margin_bottom = 0
    for index, ((spans, has_bullet), role) in enumerate(text.blocks):
        paragraph = frame.paragraphs[0] if index == 0 else frame.add_paragraph()
        _format_paragraph(paragraph, text.size, has_bullet)
        for span in spans:
            _add_span(paragraph, span, text.size, _colour(palette, role))


def _format_paragraph(paragraph: Any, size: float, has_bullet: bool) -> None:
    """Give a paragraph the spacing and indent that it has in the PDF."""
    paragraph.alignment = PP_ALIGN.LEFT
    paragraph.space_before = Pt(0)
    paragraph.space_after = Pt(GAP * size * POINTS_PER_PIXEL)
    # python-pptx has no setting for indents or bullets, so these go straight into the XML.
    properties = paragraph._p.get_or_add_pPr()
    indent = round(_EMU_PER_PIXEL * INDENT * size) if has_bullet else 0
    properties.attrib.update({"marL": str(indent), "indent": str(-indent)})
    if not has_bullet:
        properties.append(properties.makeelement(properties.tag.replace("pPr", "buNone")))


def _add_span(paragraph: Any, span: Span, size: float, colour: RGBColor) -> None:
    """Add words to a paragraph. Mathematics becomes runs of italic, raised or lowered text."""
    parts = mathematics.runs(mathematics.parse(span.text)) if span.math else [Run(span.text)]
    for part in parts:
        if not part.text:
            continue
        run = paragraph.add_run()
        run.text = part.text
        run.font.size = Pt(size * POINTS_PER_PIXEL)
        run.font.bold = span.bold
        run.font.italic = part.italic
        run.font.name = "Cambria" if span.math else "Arial"
        run.font.color.rgb = colour
        if part.level:
            run._r.get_or_add_rPr().set("baseline", _BASELINE_SHIFTS[part.level])
