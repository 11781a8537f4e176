"""Messages that move among slides, and answer them."""

from explorer.analysis import actions
from explorer.lessons.slides import Slide
from explorer.model import link
from explorer.page import playback
from explorer.page.messages.message import Message, message
from explorer.page.tab import Tab


@message("tour", how="name", word="value")
class OpenSlide(Message):
    """Open a slide; with no word, the tour where it was left."""

    word: str
    how: str = ""
    """`afresh`, to open it as it was written and not as it was left."""

    def apply(self, tab: Tab) -> None:
        tab.dialog = ""
        word = link.with_word(tab.session.state, "tour", self.word).lesson.tour
        tab.session.enter(word, afresh=self.how == "afresh")


@message("step", by="value")
class Step(Message):
    """Go so many slides on or back. It counts from the open slide, so quick presses add up."""

    by: int

    def apply(self, tab: Tab) -> None:
        lesson = tab.session.course.lesson
        if lesson is None:
            return
        slides = lesson.place.words
        index = lesson.place.index + self.by
        if 0 <= index < len(slides):
            tab.session.enter(slides[index])


@message("leave-tour")
class LeaveTour(Message):
    """Close the slide, and keep its picture."""

    def apply(self, tab: Tab) -> None:
        tab.session.go(tab.session.state.changed(tour="", answer=None))


@message("answer", choice="value")
class Answer(Message):
    """Choose an answer to the slide's question."""

    choice: int

    def apply(self, tab: Tab) -> None:
        if lesson := tab.session.course.lesson:
            tab.session.go(lesson.slide.answered(tab.session.state, self.choice))


@message("task-hint")
class Hint(Message):
    """Show the hint for the slide's task."""

    def apply(self, tab: Tab) -> None:
        tab.session.course.hinted = True


@message("show-me")
class ShowMe(Message):
    """Play the solution of the slide's task."""

    def apply(self, tab: Tab) -> None:
        state = tab.session.state
        lesson = tab.session.course.lesson
        if lesson and lesson.slide.solution:
            slides = [
                Slide(step.changed(tour=state.lesson.tour).with_viewer_of(state))
                for step in lesson.slide.solved
            ]
            playback.play(tab.session, slides, playback.ROUND_SECONDS)


@message("all-controls")
class ToggleAllControls(Message):
    """Show all the controls, or again only those that the slide names."""

    def apply(self, tab: Tab) -> None:
        tab.session.course.opened_up = not tab.session.course.opened_up


@message("point-words", words="value")
class PointAtWords(Message):
    """Light what a phrase of the slide names, while the pointer is on it."""

    words: str

    def apply(self, tab: Tab) -> None:
        tab.session.pointed = actions.pointed(tab.session.study, tab.session.state, self.words)
