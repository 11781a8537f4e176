"""Making, keeping and handing out the user's own deck."""

import base64
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any, Literal

from core.errors import InputError
from explorer.export import handouts, saved_view
from explorer.lessons import deck_file, goals, placeholders, tour
from explorer.lessons.slides import Choice, Deck, Slide
from explorer.model.state import State
from explorer.page.messages.message import Message, message
from explorer.page.moves import History
from explorer.page.session import Session
from explorer.page.tab import Tab
from explorer.page.undo import Moment


def _index(session: Session) -> int | None:
    """Of the open slide, if it is one of the user's."""
    lesson = session.course.lesson
    return lesson.place.index if lesson and lesson.place.source == tour.OWN else None


def _on(deck: Deck, index: int, now: State) -> Moment:
    if not deck.slides:
        return Moment(now.changed(tour=""), deck)
    place = tour.Place(tour.OWN, deck, min(index, len(deck.slides) - 1))
    return Moment(place.state.with_viewer_of(now), deck)


def _add(session: Session, made: Callable[[], Sequence[Slide]]) -> None:
    """After the open slide, or at the end."""
    (state, deck), index = session.moment, _index(session)
    at = len(deck.slides) if index is None else index + 1
    session.course.strip = True
    session.edit_deck(lambda: _on(deck.spliced(at, at, *made()), at, state))


def _change(session: Session, change: Callable[[Slide], Slide], history: History = "push") -> None:
    """Of the open slide. A name that its code has no number for stays as typed."""
    (state, deck), index = session.moment, _index(session)

    def changed() -> Moment:
        assert index is not None
        slide = change(deck.slides[index])
        deck_file.require_few_codes(slide)
        slide = placeholders.rewritten(
            slide, lambda text: placeholders.harmless(text, slide.state.recipe)
        )
        return Moment(state, deck.spliced(index, index + 1, slide))

    if index is not None:
        session.edit_deck(changed, history)


@message("strip")
class ToggleStrip(Message):
    def apply(self, tab: Tab) -> None:
        tab.session.course.strip = not tab.session.course.strip


@message("add-slide")
class Add(Message):
    def apply(self, tab: Tab) -> None:
        state = saved_view.fixed(tab.session.state.for_slide(), tab.session.study)
        _add(tab.session, lambda: [Slide(state)])


@message("add-steps")
class AddSteps(Message):
    def apply(self, tab: Tab) -> None:
        tab.dialog, steps = "", tab.exporter.slide_maker()
        _add(
            tab.session, lambda: [Slide(each.state.for_slide(), text=each.text) for each in steps()]
        )


@message("copy-tour", source="value")
class Copy(Message):
    source: Literal["", "talk:"]

    def apply(self, tab: Tab) -> None:
        source = tour.served if self.source else tour.course()
        _add(tab.session, lambda: [replace(slide, number=0) for slide in source.slides])


@message("slide-action", wish="value")
class Act(Message):
    wish: Literal["update", "goal", "no-goal", "choice", "delete", "earlier", "later"]

    def apply(self, tab: Tab) -> None:
        session, study, (state, deck) = tab.session, tab.session.study, tab.session.moment
        if (index := _index(session)) is None:
            return
        match self.wish:
            case "update":
                _change(
                    session, lambda s: replace(s, state=saved_view.fixed(state.for_slide(), study))
                )
            case "goal":
                _change(session, lambda slide: goals.aiming_at(slide, study, state))
            case "no-goal":
                _change(session, lambda slide: replace(slide, goal=(), solution=()))
            case "choice" if len(deck.slides[index].choices) < deck_file.MAX_CHOICES:
                _change(
                    session,
                    lambda s: replace(s, choices=(*s.choices, Choice("", "", not s.choices))),
                )
            case "delete":
                session.edit_deck(lambda: _on(deck.spliced(index, index + 1), index, state))
            case "earlier" | "later":
                Move(index, index + (1 if self.wish == "later" else -1)).apply(tab)


@message("move-slide", index="name", to="value")
class Move(Message):
    index: int
    to: int

    def apply(self, tab: Tab) -> None:
        state, deck = tab.session.moment
        if {self.index, self.to} <= {*range(len(deck.slides))}:
            rest = deck.spliced(self.index, self.index + 1)
            moved = rest.spliced(self.to, self.to, deck.slides[self.index])
            tab.session.edit_deck(lambda: _on(moved, self.to, state))


@message("slide-text", field="name", text="value")
class Write(Message):
    """A field is a key of the slide, or of one of its choices: `why:2`. Typing on in one field is
    one undo step."""

    field: str
    text: str

    def apply(self, tab: Tab) -> None:
        (key, _, number), session = self.field.partition(":"), tab.session
        if key not in ("title", "text", "task", "hint", "done", "question", "why", "right", "drop"):
            raise ValueError("No such field.")
        try:
            text = deck_file.checked_text(key, self.text)
        except InputError as error:
            raise InputError(f"That {key} cannot be kept: {error}") from None
        field: dict[str, Any] = {key: bool(text) if key == "right" else text}

        def written(slide: Slide) -> Slide:
            if not number:
                return replace(slide, **field)
            choices, at = list(slide.choices), int(number)
            choices[at : at + 1] = [] if key == "drop" else [choices[at]._replace(**field)]
            return replace(slide, choices=tuple(choices))

        again = tab.strip.last_typed == (self.field, session.latest_move) and key not in (
            "right",
            "drop",
        )
        _change(session, written, "replace" if again else "push")
        tab.strip.last_typed = (self.field, session.latest_move)


@message("deck-title", text="value")
class Entitle(Message):
    text: str

    def apply(self, tab: Tab) -> None:
        state, deck = tab.session.moment
        title = deck_file.checked_text("title", self.text)
        tab.session.edit_deck(lambda: Moment(state, replace(deck, title=title)))


@message("present-deck")
class Present(Message):
    def apply(self, tab: Tab) -> None:
        state, deck = tab.session.moment
        tab.session.go(replace(_on(deck, 0, state).state, present=True))


@message("new-deck")
class New(Message):
    def apply(self, tab: Tab) -> None:
        state = tab.session.state
        tab.session.edit_deck(lambda: _on(Deck(), 0, state))


@message("open-deck")
class Open(Message):
    source: str
    data: str
    """In base64, and cut off just past the limit."""

    def apply(self, tab: Tab) -> None:
        state = tab.session.state

        def opened() -> Moment:
            try:
                return _on(deck_file.loads(base64.b64decode(self.data)), 0, state)
            except InputError as error:
                raise InputError(f"{self.source[:100]} was not opened. {error}") from None

        tab.session.edit_deck(opened)


@message("kept")
class Kept(Message):
    """What the browser has kept. It comes before the first link, and after another tab's edit."""

    deck: str
    place: str = ""
    strip: bool = False

    def apply(self, tab: Tab) -> None:
        session, data = tab.session, self.deck.encode(errors="replace")
        try:
            deck = deck_file.parse(data) if data else Deck()
        except InputError as error:
            tab.host.download("deck.toml", data)
            tab.strip.fault = f"Your kept deck cannot be read, so it was downloaded. {error}"
            session.course.strip = True
            return
        tab.strip.stored_deck = deck
        if not session.started:
            session.deck, session.course.place = deck, self.place[:40]
            session.course.strip = self.strip
        elif deck != session.deck:
            own = session.state.lesson.tour.startswith(tour.OWN)
            session.go(session.state.changed(tour="") if own else session.state, deck=deck)


@message("hand-out", suffix="value")
class HandOut(Message):
    suffix: Literal["toml", "pdf", "pptx", "html", "stop"]

    def apply(self, tab: Tab) -> None:
        if self.suffix == "stop":
            tab.strip.stop_handout()
        elif self.suffix == "toml":
            deck = tab.session.deck
            tab.host.download(handouts.file_name(deck, "toml"), deck_file.dumps(deck).encode())
        else:
            tab.strip.hand_out(self.suffix)
