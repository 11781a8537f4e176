"""A deck as a file to hand out, and a slide's thumbnail."""

import io
import re
from collections.abc import Callable, Iterator
from dataclasses import replace

from core.errors import InputError, quoted
from explorer.analysis.study import study_of
from explorer.export import figures, formats
from explorer.export.options import Options
from explorer.lessons import tour
from explorer.lessons.slides import Deck, Slide
from explorer.model.state import State
from explorer.views import registry

MAX_STEM = 60  # characters in a file's name, before its suffix
THUMBNAIL_WIDTH, THUMBNAIL_HEIGHT = 224, 124  # pixels
THUMBNAIL_QUALITY = 60  # on WebP's scale of 0 to 100


def file_name(deck: Deck, suffix: str) -> str:
    """Return a name for a deck's file, made from its title."""
    stem = "-".join(re.findall("[a-z0-9]+", deck.title.lower()))[:MAX_STEM]
    return f"{stem or 'talk'}.{suffix}"


def render(deck: Deck, suffix: str, theme: str, report: Callable[[int], None]) -> bytes:
    """Return a deck as a file in the format of `suffix`. An error names the slide at fault.

    Before each slide, `report` is told how many are done. It may raise, to stop the work.
    """
    if suffix not in formats.HANDOUT:
        raise InputError(
            f"A deck can be written as {', '.join(formats.HANDOUT)}, not {quoted('.' + suffix)}."
        )
    if not deck.slides:
        raise InputError("The deck has no slides.")
    number_in_hand: int | None = None

    def opened_slides() -> Iterator[Slide]:
        """Yield the slides one at a time, as the writer gets to them."""
        nonlocal number_in_hand
        for index in range(len(deck.slides)):
            number_in_hand = index + 1
            report(index)
            slide = tour.opened(tour.Place(tour.OWN, deck, index)).slide
            yield replace(slide, chapter=deck.chapter_of(index))
        number_in_hand = None

    from explorer.export.handouts import pdf, powerpoint, web_page  # these load matplotlib

    write = {"pdf": pdf.write, "pptx": powerpoint.write, "html": web_page.write}[suffix]
    try:
        return write(deck.title, opened_slides(), theme)
    except InputError as error:
        culprit = "" if number_in_hand is None else f"Slide {number_in_hand}: "
        raise InputError(f"{culprit}{error}") from None


def thumbnail(state: State) -> bytes:
    """Return a small WebP picture of a state, with no labels or legend."""
    from PIL import Image, ImageOps

    views = registry.open_names(study_of(state.recipe), state)
    options = Options(labels=False, legend=False, width=THUMBNAIL_WIDTH * len(views), seconds=0)
    png = figures.render(replace(state, view=views), "png", options)
    image = Image.open(io.BytesIO(png)).convert("RGB")
    padded = ImageOps.pad(image, (THUMBNAIL_WIDTH, THUMBNAIL_HEIGHT), color="white")
    buffer = io.BytesIO()
    padded.save(buffer, "webp", quality=THUMBNAIL_QUALITY)
    return buffer.getvalue()
