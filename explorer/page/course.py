"""Where one tab has been among the slides, and what the open one lets it show."""

from explorer.lessons import tour
from explorer.lessons.slides import Deck
from explorer.lessons.tour import Lesson
from explorer.model.state import State


class Course:
    """One tab's way through the tour, or through a deck."""

    def __init__(self) -> None:
        self.lesson: Lesson | None = None
        """The slide that is open."""
        self.place = ""
        """The last slide that was open in the tour. The browser keeps it."""
        self.strip = False
        """Whether the user's deck is out, to be edited."""
        self.hinted = False
        """Whether the open slide's hint is shown."""
        self.opened_up = False
        """Whether all the controls are shown, whichever the open slide names."""
        self._as_left: dict[str, State] = {}
        """How each slide looked when the user last saw it."""
        self._presenting = False

    @property
    def editing(self) -> bool:
        """Whether the open slide is the user's own, and is shown in the editor."""
        is_own = self.lesson is not None and self.lesson.place.source == tour.OWN
        return is_own and self.strip and not self._presenting

    @property
    def controls(self) -> tuple[str, ...] | None:
        """The controls to which the open slide limits the screen, or None for all of them.

        A slide that names none shows all, unless it is being presented and sets no task.
        """
        if self.lesson is None or self.lesson.stale or self.editing or self.opened_up:
            return None
        slide = self.lesson.slide
        if slide.controls is None and self._presenting and not slide.task:
            return ("verdict",)
        return slide.controls

    def offers(self, control: str) -> bool:
        """Return whether a control or a panel is to be shown."""
        return self.controls is None or control in self.controls

    def place_to_resume(self) -> str:
        """Return the step at which the tour was left, or else its first."""
        steps = tour.Place("", tour.course(), 0).words
        return self.place if self.place in steps else steps[0]

    def entered(self, word: str, now: State, own: Deck, *, afresh: bool) -> State:
        """Return a slide's state as it was left, so that stepping back throws nothing away."""
        state = tour.find(word, own).state
        if not afresh:
            state = self._as_left.get(state.lesson.tour, state)
        return state.with_viewer_of(now)

    def arrive(self, lesson: Lesson | None, state: State, *, deck_changed: bool) -> None:
        """Record that the tab now shows this state, in this slide or in none."""
        if _position(lesson) != _position(self.lesson):
            self.hinted = False
            # Links of the first release name a step by its number, and showed every control.
            self.opened_up = bool(lesson and lesson.slide.name and state.lesson.tour.isdigit())
        if deck_changed:
            self._forget_own_slides()
        self.lesson = lesson
        self._presenting = state.present
        if lesson is None or self.editing:
            return
        word = lesson.place.state.lesson.tour
        if not lesson.place.source:
            self.place = word
        if not lesson.stale or state.present:
            self._as_left[word] = state.changed(tour=word)

    def _forget_own_slides(self) -> None:
        self._as_left = {
            word: state for word, state in self._as_left.items() if not word.startswith(tour.OWN)
        }


def _position(lesson: Lesson | None) -> tuple[str, int] | None:
    """Return which deck a slide is in, and where."""
    return (lesson.place.source, lesson.place.index) if lesson else None
