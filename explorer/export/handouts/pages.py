"""A slide as pages of 16:9, laid out once for PDF and PowerPoint. Lengths are pixels."""

import math
from collections.abc import Iterator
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

WIDTH, HEIGHT, MARGIN = 1280, 720, 48
TITLE_BOX = (MARGIN, 636, WIDTH - MARGIN, 696)
FOOT_BOX = (MARGIN, 8, WIDTH - MARGIN, 30)
SECONDS = 3
_TOP, _BOTTOM, _COLUMN = 626, 34, 470
_SIZES = (24, 22, 20, 18, 16, 14, 12, 10, 8, 6, 4)


class Page(NamedTuple):
    state: State
    title: list[Block]
    title_size: float
    blocks: list[Block]
    size: float
    text_box: Window
    sheet: Sheet
    picture_box: Window
    foot: str


def _said(text: str, lead: str = "", colour: str = "ink", *, bold: bool = False) -> list[Block]:
    opening = [Span(f"{lead} ", bold=True)] * bool(lead)
    return [Block(Paragraph((*opening, *prose.spans(text, bold))), colour)] * bool(text)


def _stages(slide: Slide) -> Iterator[tuple[State, list[Block]]]:
    """A question's answer and a task's solution each come on a page of their own."""
    text = [Block(paragraph) for paragraph in prose.paragraphs(slide.text)]
    question, task = _said(slide.question, bold=True), _said(slide.task, "Try it:", "first")
    options = [
        b for letter, c in zip("ABCDEF", slide.choices, strict=False) for b in _said(c.text, letter)
    ]
    yield slide.state, text + question + options + (task if slide.right is None else [])
    if slide.right is not None:
        right = slide.choices[slide.right]
        answer = _said(right.text, "ABCDEF"[slide.right], "first") + _said(right.why)
        yield slide.revealed, question + answer + task
    if slide.task and (slide.solution or slide.done):
        yield [slide.revealed, *slide.solved][-1], task + _said(slide.done, "✓")


def _fitting(
    blocks: list[Block], width: float, height: float, sizes: tuple[float, ...]
) -> tuple[float, float]:
    """The largest size at which they fit, and their height at it."""
    for size in sizes:
        if (needed := set_out(blocks, width, size)[1]) <= height:
            break
    return size, needed


def pages(slide: Slide, number: int, theme: str) -> Iterator[Page]:
    title, room = _said(slide.title, bold=True), WIDTH - 2 * MARGIN
    title_size, _ = _fitting(title, room, TITLE_BOX[3] - TITLE_BOX[1], (34, 30, 26, *_SIZES))
    foot = " · ".join(filter(None, [str(number), slide.chapter, prose.plain(slide.section)]))
    for state, blocks in _stages(slide):
        study, options = study_of(state.recipe), Options(style=theme, seconds=SECONDS)
        shown = Slide(actions.fitted(study, state)[0])
        scenes = [scene for scene, _ in drawing.panes_of(study, shown, SECONDS)]
        (sheet,) = drawing.sheets_of(study, [shown], [scenes], options)
        # The words go beside the picture or above it, whichever leaves both the larger.
        beside, _ = _fitting(blocks, _COLUMN, _TOP - _BOTTOM, _SIZES)
        above, height = _fitting(blocks, room, 0.36 * (_TOP - _BOTTOM), _SIZES)
        right, split = MARGIN + _COLUMN, _TOP - height - 12 * bool(blocks)
        layouts: list[tuple[float, Window, Window]] = [
            (
                above,
                (MARGIN, split, WIDTH - MARGIN, _TOP),
                (MARGIN, _BOTTOM, WIDTH - MARGIN, split),
            ),
            (beside, (MARGIN, _BOTTOM, right, _TOP), (right + 24, _BOTTOM, WIDTH - 24, _TOP)),
        ]

        def merit(layout: tuple[float, Window, Window], sheet: Sheet = sheet) -> float:
            size, _, (left, bottom, right, top) = layout
            return math.sqrt(size) * min(
                (right - left) / sheet.width, (top - bottom) / sheet.height
            )

        size, text_box, picture_box = max(layouts, key=merit) if blocks else layouts[0]
        yield Page(state, title, title_size, blocks, size, text_box, sheet, picture_box, foot)
