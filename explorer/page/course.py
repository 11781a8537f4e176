"""Where one tab has been among the slides, and what the open one lets it show."""

from explorer.lessons import tour
from explorer.lessons.slides import Deck
from explorer.lessons.tour import Lesson
from explorer.model.state import State


class Course:
    def __init__(self) -> None:
        self.lesson: Lesson | None = None
        self.place = ""
        """The last slide that was open in the tour. The browser keeps it."""
        self.strip = False
        """Whether the user's deck is out, to be edited."""
        self.hinted = self.opened_up = False
        """Whether the open slide's hint is shown; and all the controls, whichever it names."""
        self._left: dict[str, State] = {}
        self._presenting = False

    @property
    def editing(self) -> bool:
        own = self.lesson is not None and self.lesson.place.source == tour.OWN
        return own and self.strip and not self._presenting

    @property
    def controls(self) -> tuple[str, ...] | None:
        """Those to which the open slide limits the screen. One that names none shows all, unless it
        is being presented and sets no task."""
        if self.lesson is None or self.lesson.stale or self.editing or self.opened_up:
            return None
        slide = self.lesson.slide
        return (
            ("verdict",)
            if slide.controls is None and self._presenting and not slide.task
            else slide.controls
        )

    def offers(self, control: str) -> bool:
        return self.controls is None or control in self.controls

    def entered(self, word: str, now: State, own: Deck, *, afresh: bool) -> State:
        """A slide comes back as it was left, so a clicker throws nothing away."""
        state = tour.find(word, own).state
        return (state if afresh else self._left.get(state.lesson.tour, state)).with_viewer_of(now)

    def arrive(self, lesson: Lesson | None, state: State, *, deck_changed: bool) -> None:
        where = [each and (each.place.source, each.place.index) for each in (self.lesson, lesson)]
        if where[0] != where[1]:
            # The first release's links name a step by number, and had every control on screen.
            self.hinted, self.opened_up = (
                False,
                bool(lesson and lesson.slide.name and state.lesson.tour.isdigit()),
            )
        if deck_changed:
            self._left = {w: s for w, s in self._left.items() if not w.startswith(tour.OWN)}
        self.lesson, self._presenting = lesson, state.present
        if lesson and not self.editing:
            word = lesson.place.state.lesson.tour
            self.place = self.place if lesson.place.source else word
            if not lesson.stale or state.present:
                self._left[word] = state.changed(tour=word)
