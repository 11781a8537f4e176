"""A slide as pages of 16:9, laid out once for PDF and PowerPoint.

Lengths are pixels, from the page's bottom left corner. A box is (left, bottom, right, top).
"""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from explorer.analysis import actions
from explorer.analysis.study import study_of
from explorer.export import drawing
from explorer.export.options import Options
from explorer.lessons.slides import Slide
from explorer.model.spellings import Window
from explorer.model.state import State
from explorer.renderers.paragraphs import Block, set_out
from explorer.renderers.sheet import Sheet
from explorer.text import prose
from explorer.text.prose import Paragraph, Span

WIDTH, HEIGHT = 1280, 720
SECONDS = 3  # for any search or simulation that one picture needs

_LEFT = 48
_RIGHT = WIDTH - _LEFT
_TITLE_BOX = (_LEFT, 636, _RIGHT, 696)
_FOOT_BOX = (_LEFT, 8, _RIGHT, 30)
# The words and the picture share the room between the title and the foot.
_BODY_TOP = 626
_BODY_BOTTOM = 34
_COLUMN_WIDTH = 470  # of words beside a picture
_GAP_BESIDE = 24  # on each side of that picture
_MOST_ABOVE = 0.36  # the share of the body that words above a picture may take
_GAP_BELOW = 12  # between those words and the picture

_TEXT_SIZES = (24, 22, 20, 18, 16, 14, 12, 10, 8, 6, 4)
_TITLE_SIZES = (34, 30, 26, *_TEXT_SIZES)
_FOOT_SIZE = 13
_CHOICE_LETTERS = "ABCDEF"


class TextBox(NamedTuple):
    """Paragraphs, the size of their font, and where they go."""

    blocks: list[Block]
    size: float
    box: Window


class Page(NamedTuple):
    """One page of a handout. `sheet` is the picture of `state`, to be fitted into `picture_box`."""

    state: State
    title: TextBox
    text: TextBox
    foot: TextBox
    sheet: Sheet
    picture_box: Window


class _Layout(NamedTuple):
    """One way to share a page between its words and its picture."""

    text: TextBox
    picture_box: Window


def pages(slide: Slide, number: int, theme: str) -> Iterator[Page]:
    """Yield a slide's pages. A question's answer and a task's solution each get their own."""
    title_blocks = _paragraph(slide.title, bold=True)
    title = TextBox(title_blocks, _size_to_fit(title_blocks, _TITLE_BOX, _TITLE_SIZES), _TITLE_BOX)
    foot_text = " · ".join(filter(None, [str(number), slide.chapter, prose.plain(slide.section)]))
    foot = TextBox([Block(Paragraph((Span(foot_text),)), "muted")], _FOOT_SIZE, _FOOT_BOX)
    for state, blocks in _stages(slide):
        sheet = _sheet_of(state, theme)
        layout = _best_layout(blocks, sheet)
        yield Page(state, title, layout.text, foot, sheet, layout.picture_box)


def scale_to_fit(sheet: Sheet, box: Window) -> float:
    """Return the largest factor by which a sheet can be scaled and still fit in a box."""
    left, bottom, right, top = box
    return min((right - left) / sheet.width, (top - bottom) / sheet.height)


def _paragraph(
    text: str, *, lead: str = "", colour: str = "ink", bold: bool = False
) -> list[Block]:
    """Return text as a list of one block, which opens with `lead` in bold; or none for no text."""
    if not text:
        return []
    spans = list(prose.spans(text, bold))
    if lead:
        spans.insert(0, Span(f"{lead} ", bold=True))
    return [Block(Paragraph(tuple(spans)), colour)]


def _stages(slide: Slide) -> Iterator[tuple[State, list[Block]]]:
    """Yield the state and the words of a slide as it opens, is answered and is solved."""
    question = _paragraph(slide.question, bold=True)
    task = _paragraph(slide.task, lead="Try it:", colour="first")
    opening = [Block(paragraph) for paragraph in prose.paragraphs(slide.text)] + question
    for letter, choice in zip(_CHOICE_LETTERS, slide.choices, strict=False):
        opening += _paragraph(choice.text, lead=letter)

    if slide.right is None:
        yield slide.state, opening + task
    else:
        yield slide.state, opening
        right = slide.choices[slide.right]
        answer = _paragraph(right.text, lead=_CHOICE_LETTERS[slide.right], colour="first")
        yield slide.revealed, question + answer + _paragraph(right.why) + task
    if slide.task and (slide.solution or slide.done):
        last_state = slide.solved[-1] if slide.solution else slide.revealed
        yield last_state, task + _paragraph(slide.done, lead="✓")


def _sheet_of(state: State, theme: str) -> Sheet:
    """Return the picture of a state, with its legend."""
    study = study_of(state.recipe)
    fitted, _ = actions.fitted(study, state)
    panes = drawing.panes_of(study, fitted, SECONDS)
    options = Options(style=theme, seconds=SECONDS)
    (sheet,) = drawing.sheets_of(study, [Slide(fitted)], [panes], options)
    return sheet


def _size_to_fit(blocks: list[Block], box: Window, sizes: Sequence[float]) -> float:
    """Return the first of `sizes` at which the blocks fit in a box, or else the last."""
    left, bottom, right, top = box
    for size in sizes:
        _, height = set_out(blocks, right - left, size)
        if height <= top - bottom:
            return size
    return sizes[-1]


def _best_layout(blocks: list[Block], sheet: Sheet) -> _Layout:
    """Put the words above the picture or beside it, whichever leaves both the larger."""

    def merit(layout: _Layout) -> float:
        return math.sqrt(layout.text.size) * scale_to_fit(sheet, layout.picture_box)

    if not blocks:
        return _words_above(blocks)
    return max(_words_above(blocks), _words_beside(blocks), key=merit)


def _words_above(blocks: list[Block]) -> _Layout:
    """Return the layout with the words across the top, and the picture in what they leave."""
    most_height = _MOST_ABOVE * (_BODY_TOP - _BODY_BOTTOM)
    size = _size_to_fit(blocks, (_LEFT, 0, _RIGHT, most_height), _TEXT_SIZES)
    _, height = set_out(blocks, _RIGHT - _LEFT, size)
    split = _BODY_TOP - height
    if blocks:
        split -= _GAP_BELOW
    text = TextBox(blocks, size, (_LEFT, split, _RIGHT, _BODY_TOP))
    return _Layout(text, (_LEFT, _BODY_BOTTOM, _RIGHT, split))


def _words_beside(blocks: list[Block]) -> _Layout:
    """Return the layout with the words in a column on the left."""
    split = _LEFT + _COLUMN_WIDTH
    column = (_LEFT, _BODY_BOTTOM, split, _BODY_TOP)
    text = TextBox(blocks, _size_to_fit(blocks, column, _TEXT_SIZES), column)
    return _Layout(text, (split + _GAP_BESIDE, _BODY_BOTTOM, WIDTH - _GAP_BESIDE, _BODY_TOP))
