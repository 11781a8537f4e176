"""Moving among slides, and answering them."""

from explorer.analysis import actions
from explorer.lessons.slides import Slide
from explorer.model import link
from explorer.page import playback
from explorer.page.messages.message import Message, message
from explorer.page.tab import Tab


@message("tour", how="name", word="value")
class Enter(Message):
    """With no word, the tour where it was left."""

    word: str
    how: str = ""

    def apply(self, tab: Tab) -> None:
        tab.dialog = ""
        word = link.with_word(tab.session.state, "tour", self.word).lesson.tour
        tab.session.enter(word, afresh=self.how == "afresh")


@message("step", by="value")
class Step(Message):
    """Counted from the slide that is open when it is handled, so that quick presses add up."""

    by: int

    def apply(self, tab: Tab) -> None:
        if lesson := tab.session.course.lesson:
            words, index = lesson.place.words, lesson.place.index + self.by
            if index in range(len(words)):
                tab.session.enter(words[index])


@message("leave-tour")
class Leave(Message):
    def apply(self, tab: Tab) -> None:
        tab.session.go(tab.session.state.changed(tour="", answer=None))


@message("answer", choice="value")
class Answer(Message):
    choice: int

    def apply(self, tab: Tab) -> None:
        if lesson := tab.session.course.lesson:
            tab.session.go(lesson.slide.answered(tab.session.state, self.choice))


@message("task-hint")
class Hint(Message):
    def apply(self, tab: Tab) -> None:
        tab.session.course.hinted = True


@message("show-me")
class ShowMe(Message):
    def apply(self, tab: Tab) -> None:
        state, lesson = tab.session.state, tab.session.course.lesson
        if lesson and lesson.slide.solution:
            steps = (
                each.changed(tour=state.lesson.tour).with_viewer_of(state)
                for each in lesson.slide.solved
            )
            playback.play(tab.session, [Slide(each) for each in steps], playback.ROUND_SECONDS)


@message("all-controls")
class OpenUp(Message):
    def apply(self, tab: Tab) -> None:
        tab.session.course.opened_up = not tab.session.course.opened_up


@message("point-words", words="value")
class PointAtWords(Message):
    words: str

    def apply(self, tab: Tab) -> None:
        tab.session.pointed = actions.pointed(tab.session.study, tab.session.state, self.words)
