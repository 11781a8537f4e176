"""Changes to the user's own deck, each made as one move that can be undone."""

from collections.abc import Callable, Sequence

from explorer.lessons import deck_file, placeholders, tour
from explorer.lessons.slides import Deck, Slide
from explorer.model.state import State
from explorer.page.moves import History
from explorer.page.session import Session
from explorer.page.undo import Moment


def open_index(session: Session) -> int | None:
    """Return the place of the open slide in the user's deck, or None if it is not in that deck."""
    lesson = session.course.lesson
    if lesson and lesson.place.source == tour.OWN:
        return lesson.place.index
    return None


def opened_at(deck: Deck, index: int, now: State) -> Moment:
    """Return a deck, open at this slide or else at its last. An empty one leaves the picture."""
    if not deck.slides:
        return Moment(now.changed(tour=""), deck)
    place = tour.Place(tour.OWN, deck, min(index, len(deck.slides) - 1))
    return Moment(place.state.with_viewer_of(now), deck)


def add_slides(session: Session, make: Callable[[], Sequence[Slide]]) -> None:
    """Make slides in the background, and put them after the open slide or at the end."""
    state, deck = session.moment
    index = open_index(session)
    place = len(deck.slides) if index is None else index + 1
    session.course.strip = True
    session.edit_deck(lambda: opened_at(deck.spliced(place, place, *make()), place, state))


def change_slide(
    session: Session, change: Callable[[Slide], Slide], history: History = "push"
) -> None:
    """Change the open slide. A placeholder that its code has no number for stays as typed."""
    state, deck = session.moment
    index = open_index(session)
    if index is None:
        return

    def changed() -> Moment:
        slide = change(deck.slides[index])
        deck_file.require_few_codes(slide)
        recipe = slide.state.recipe
        slide = placeholders.rewritten(
            slide, lambda text: placeholders.escape_unknown(text, recipe)
        )
        return Moment(state, deck.spliced(index, index + 1, slide))

    session.edit_deck(changed, history)
