"""The user's deck as a strip of small pictures, and its way to storage and to files."""

import base64
from collections.abc import Callable
from concurrent.futures import Future
from dataclasses import dataclass

from core.errors import InputError
from explorer.export import formats, handouts
from explorer.lessons import deck_file, tour
from explorer.model.state import State
from explorer.page import file_jobs
from explorer.page.host import Host
from explorer.page.session import Session
from explorer.text.templating import render

MAX_THUMBNAILS = 2 * deck_file.MAX_SLIDES


@dataclass
class _Handout:
    """A handout that is being made."""

    slides: int
    done: int = 0
    job: Future[bytes] | None = None


class Strip:
    """The bar of slides under the pictures."""

    def __init__(self, session: Session, host: Host, redraw: Callable[[], None]) -> None:
        self._session = session
        self._host = host
        self._redraw = redraw
        self.stored_deck = session.deck
        """The deck that the browser holds."""
        self._deck_at_last_redraw = session.deck
        self.fault = ""
        self.last_typed = ("", 0)
        """The field that was last written in, and the number of the move that this made."""
        self._thumbnails: dict[State, str] = {}
        """In base64. One that could not be drawn is empty."""
        self._drawing = False
        self._handout: _Handout | None = None

    def store_deck(self) -> None:
        """Have the browser store the deck, if this tab has changed it.

        A tab that has changed nothing writes nothing, so two tabs never undo each other's work.
        """
        deck = self._session.deck
        changed_here = deck is not self._deck_at_last_redraw
        self._deck_at_last_redraw = deck
        if changed_here and deck != self.stored_deck:
            self.stored_deck = deck
            self._host.keep(deck_file.dumps(deck))

    def html(self) -> str:
        """Return the strip, if it is out, and start on any thumbnail that it lacks."""
        session = self._session
        if not session.course.strip or session.state.present:
            return ""
        self._draw_next_thumbnail()
        return render(
            "strip.html",
            deck=session.deck,
            pictures=[self._thumbnails.get(slide.state) for slide in session.deck.slides],
            current=session.state.lesson.tour,
            undo=session.undo,
            served=bool(tour.served.slides),
            handout=self._handout,
            handout_formats=formats.HANDOUT,
            fault=self.fault,
            most=deck_file.MAX_BYTES,
        )

    def hand_out(self, suffix: str) -> None:
        """Start making a handout of the deck, which is downloaded when it is ready."""
        self.stop_handout()
        deck = self._session.deck
        jobs = self._session.jobs
        handout = _Handout(len(deck.slides))
        self._handout = handout

        def progressed(done: int) -> None:
            if self._handout is not handout:
                raise InputError("Stopped.")
            handout.done = done
            jobs.request_redraw()

        def end(fault: str) -> None:
            self._handout = None
            self.fault = fault
            self._redraw()

        def made(data: bytes) -> None:
            if self._handout is handout:
                self._host.download(handouts.file_name(deck, suffix), data)
                end("")

        def failed(error: InputError) -> None:
            if self._handout is handout:
                end(str(error))

        job = file_jobs.handout(deck, suffix, self._session.state.theme, progressed)
        handout.job = jobs.when_done(job, made, failed)

    def stop_handout(self) -> None:
        """Give up the handout that is being made. Its child process ends at the next slide."""
        if self._handout and self._handout.job:
            self._handout.job.cancel()
        self._handout = None

    def _draw_next_thumbnail(self) -> None:
        """Start on the first thumbnail that is missing. The redraw after it starts the next."""
        states = [slide.state for slide in self._session.deck.slides]
        if len(self._thumbnails) > MAX_THUMBNAILS:
            self._thumbnails = {s: data for s, data in self._thumbnails.items() if s in states}
        missing = [state for state in states if state not in self._thumbnails]
        if self._drawing or not missing:
            return

        def drawn(data: bytes) -> None:
            self._thumbnails[missing[0]] = base64.b64encode(data).decode()
            self._drawing = False
            self._redraw()

        self._drawing = True
        self._session.jobs.when_done(file_jobs.thumbnail(missing[0]), drawn, lambda _: drawn(b""))
