"""Messages that make, store and hand out the user's own deck."""

import base64
from dataclasses import replace
from typing import Any, Literal

from core.errors import InputError
from explorer.export import handouts, saved_view
from explorer.lessons import deck_file, goals, tour
from explorer.lessons.slides import Choice, Deck, Slide
from explorer.page import deck_editing
from explorer.page.messages.message import Message, message
from explorer.page.tab import Tab
from explorer.page.undo import Moment

MAX_FILE_NAME = 100
MAX_LESSON_NAME = 40
_SLIDE_TEXTS = ("title", "text", "task", "hint", "done", "question")
_CHOICE_BUTTONS = ("right", "drop")


@message("strip")
class ToggleStrip(Message):
    """Bring out the strip of slides, or put it away."""

    def apply(self, tab: Tab) -> None:
        tab.session.course.strip = not tab.session.course.strip


@message("add-slide")
class AddSlide(Message):
    """Add what is on screen to the deck."""

    def apply(self, tab: Tab) -> None:
        state = saved_view.fixed(tab.session.state.for_slide(), tab.session.study)
        deck_editing.add_slides(tab.session, lambda: [Slide(state)])


@message("add-steps")
class AddSteps(Message):
    """Add a slide for each step of the sequence that is chosen in the export dialog."""

    def apply(self, tab: Tab) -> None:
        tab.dialog = ""
        make_steps = tab.exporter.slide_maker()

        def slides() -> list[Slide]:
            return [Slide(step.state.for_slide(), text=step.text) for step in make_steps()]

        deck_editing.add_slides(tab.session, slides)


@message("copy-tour", source="value")
class CopyTour(Message):
    """Add a copy of the tour, or of the server's talk, to the deck."""

    source: Literal["", "talk:"]

    def apply(self, tab: Tab) -> None:
        source = tour.served if self.source else tour.course()
        deck_editing.add_slides(
            tab.session, lambda: [replace(slide, number=0) for slide in source.slides]
        )


@message("slide-action", wish="value")
class EditSlide(Message):
    """Press one of the buttons in the open slide's editor."""

    wish: Literal["update", "goal", "no-goal", "choice", "delete", "earlier", "later"]

    def apply(self, tab: Tab) -> None:
        session = tab.session
        study = session.study
        state, deck = session.moment
        index = deck_editing.open_index(session)
        if index is None:
            return
        match self.wish:
            case "update":
                picture = saved_view.fixed(state.for_slide(), study)
                deck_editing.change_slide(session, lambda slide: replace(slide, state=picture))
            case "goal":
                deck_editing.change_slide(
                    session, lambda slide: goals.aiming_at(slide, study, state)
                )
            case "no-goal":
                deck_editing.change_slide(
                    session, lambda slide: replace(slide, goal=(), solution=())
                )
            case "choice" if len(deck.slides[index].choices) < deck_file.MAX_CHOICES:
                deck_editing.change_slide(session, _with_another_choice)
            case "delete":
                without = deck.spliced(index, index + 1)
                session.edit_deck(lambda: deck_editing.opened_at(without, index, state))
            case "earlier":
                MoveSlide(index, index - 1).apply(tab)
            case "later":
                MoveSlide(index, index + 1).apply(tab)


def _with_another_choice(slide: Slide) -> Slide:
    """Return a slide with an empty choice added. The first choice starts as the right one."""
    blank = Choice("", "", right=not slide.choices)
    return replace(slide, choices=(*slide.choices, blank))


@message("move-slide", index="name", to="value")
class MoveSlide(Message):
    """Move a slide to another place in the deck."""

    index: int
    to: int

    def apply(self, tab: Tab) -> None:
        state, deck = tab.session.moment
        places = range(len(deck.slides))
        if self.index in places and self.to in places:
            without = deck.spliced(self.index, self.index + 1)
            moved = without.spliced(self.to, self.to, deck.slides[self.index])
            tab.session.edit_deck(lambda: deck_editing.opened_at(moved, self.to, state))


@message("slide-text", field="name", text="value")
class WriteOnSlide(Message):
    """Change one field of the open slide. Typing on in one field is a single undo step.

    A field is a key of the slide, such as `title`, or of one of its choices, such as `why:2`.
    `right:2` marks a choice as right, and `drop:2` removes it.
    """

    field: str
    text: str

    def apply(self, tab: Tab) -> None:
        session = tab.session
        key, _, choice = self.field.partition(":")
        if key not in (*_SLIDE_TEXTS, "why", *_CHOICE_BUTTONS):
            raise ValueError("No such field.")
        try:
            text = deck_file.checked_text(key, self.text)
        except InputError as error:
            raise InputError(f"That {key} cannot be kept: {error}") from None
        change: dict[str, Any] = {key: bool(text) if key == "right" else text}

        def written(slide: Slide) -> Slide:
            if not choice:
                return replace(slide, **change)
            choices = list(slide.choices)
            if key == "drop":
                del choices[int(choice) : int(choice) + 1]
            else:
                choices[int(choice)] = choices[int(choice)]._replace(**change)
            return replace(slide, choices=tuple(choices))

        typing_on = tab.strip.last_typed == (self.field, session.latest_move)
        joins_last_step = typing_on and key not in _CHOICE_BUTTONS
        deck_editing.change_slide(session, written, "replace" if joins_last_step else "push")
        tab.strip.last_typed = (self.field, session.latest_move)


@message("deck-title", text="value")
class SetDeckTitle(Message):
    """Change the deck's title."""

    text: str

    def apply(self, tab: Tab) -> None:
        state, deck = tab.session.moment
        title = deck_file.checked_text("title", self.text)
        tab.session.edit_deck(lambda: Moment(state, replace(deck, title=title)))


@message("present-deck")
class PresentDeck(Message):
    """Present the deck from its first slide."""

    def apply(self, tab: Tab) -> None:
        state, deck = tab.session.moment
        first = deck_editing.opened_at(deck, 0, state).state
        tab.session.go(first.changed(present=True))


@message("new-deck")
class NewDeck(Message):
    """Empty the deck."""

    def apply(self, tab: Tab) -> None:
        state = tab.session.state
        tab.session.edit_deck(lambda: deck_editing.opened_at(Deck(), 0, state))


@message("open-deck")
class OpenDeck(Message):
    """Replace the deck with one from a file."""

    source: str
    """The file's name."""
    data: str
    """In base64, and cut off just past the limit."""

    def apply(self, tab: Tab) -> None:
        state = tab.session.state

        def opened() -> Moment:
            try:
                deck = deck_file.loads(base64.b64decode(self.data))
            except InputError as error:
                name = self.source[:MAX_FILE_NAME]
                raise InputError(f"{name} was not opened. {error}") from None
            return deck_editing.opened_at(deck, 0, state)

        tab.session.edit_deck(opened)


@message("kept")
class RestoreStored(Message):
    """Take what the browser has stored. It comes first of all, and after another tab's edit."""

    deck: str
    place: str = ""
    strip: bool = False

    def apply(self, tab: Tab) -> None:
        session = tab.session
        data = self.deck.encode(errors="replace")
        try:
            deck = deck_file.parse(data) if data else Deck()
        except InputError as error:
            tab.host.download("deck.toml", data)
            tab.strip.fault = f"Your kept deck cannot be read, so it was downloaded. {error}"
            session.course.strip = True
            return
        tab.strip.stored_deck = deck
        if not session.started:
            session.deck = deck
            session.course.place = self.place[:MAX_LESSON_NAME]
            session.course.strip = self.strip
        elif deck != session.deck:
            state = session.state
            if state.lesson.tour.startswith(tour.OWN):  # that slide may have moved or gone
                state = state.changed(tour="")
            session.go(state, deck=deck)


@message("hand-out", suffix="value")
class HandOut(Message):
    """Download the deck's own file or a handout, or stop making a handout."""

    suffix: str
    """`toml`, `stop`, or one of `formats.HANDOUT`."""

    def apply(self, tab: Tab) -> None:
        if self.suffix == "stop":
            tab.strip.stop_handout()
        elif self.suffix == "toml":
            deck = tab.session.deck
            tab.host.download(handouts.file_name(deck, "toml"), deck_file.dumps(deck).encode())
        else:
            tab.strip.hand_out(self.suffix)
