"""A deck as a file to hand out."""

import io
import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import lru_cache

from core.errors import InputError, quoted
from explorer.analysis.study import study_of
from explorer.export import figures
from explorer.export.options import Options
from explorer.lessons import tour
from explorer.lessons.slides import Deck, Slide
from explorer.model.state import State
from explorer.views import registry

SUFFIXES = ("pdf", "html", "pptx")
_THUMBNAIL = (224, 124)


def file_name(deck: Deck, suffix: str) -> str:
    return f"{'-'.join(re.findall('[a-z0-9]+', deck.title.lower()))[:60] or 'talk'}.{suffix}"


def render(deck: Deck, suffix: str, theme: str, report: Callable[[int], None]) -> bytes:
    """`report` hears how many slides are done. It may raise, to stop."""
    if suffix not in SUFFIXES:
        raise InputError(
            f"A deck can be written as {', '.join(SUFFIXES)}, not {quoted('.' + suffix)}."
        )
    if not deck.slides:
        raise InputError("The deck has no slides.")
    at = 0

    def slides() -> Iterator[Slide]:
        nonlocal at
        for at in range(1, len(deck.slides) + 1):
            report(at - 1)
            slide = tour.opened(tour.Place(tour.OWN, deck, at - 1)).slide
            yield replace(slide, chapter=deck.chapter_of(at - 1))
        at = 0

    from explorer.export.handouts import pdf, powerpoint, web_page  # these load matplotlib

    writer = {"pdf": pdf.write, "html": web_page.write, "pptx": powerpoint.write}[suffix]
    try:
        return writer(deck.title, slides(), theme)
    except InputError as error:
        raise InputError(f"Slide {at}: {error}" if at else str(error)) from None


@lru_cache(maxsize=256)
def thumbnail(state: State) -> bytes:
    from PIL import Image, ImageOps

    names = registry.open_names(study_of(state.recipe), state)
    options = Options(labels=False, legend=False, width=_THUMBNAIL[0] * len(names), seconds=0)
    image = Image.open(io.BytesIO(figures.render(replace(state, view=names), "png", options)))
    buffer = io.BytesIO()
    ImageOps.pad(image.convert("RGB"), _THUMBNAIL, color="white").save(buffer, "webp", quality=60)
    return buffer.getvalue()
