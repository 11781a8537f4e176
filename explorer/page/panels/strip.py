"""The user's deck as a strip of small pictures, and its way to storage and to files."""

import base64
from collections.abc import Callable

from core.errors import InputError
from explorer.export import handouts
from explorer.lessons import deck_file, tour
from explorer.model.state import State
from explorer.page.host import Host
from explorer.page.session import Session
from explorer.text.templating import render


class Strip:
    def __init__(self, session: Session, host: Host, changed: Callable[[], None]) -> None:
        self._session, self._host, self._changed = session, host, changed
        self._seen = self.kept = session.deck
        """The deck that the browser holds."""
        self.fault = ""
        self.typing = ("", 0)
        """The field that was last written in, and the move that that made."""
        self._pictures: dict[State, str] = {}
        self._drawing = False
        self._progress: list[int] | None = None

    def keep(self) -> None:
        """Only a change made in this tab is written, so that two tabs never undo each other."""
        last, self._seen = self._seen, self._session.deck
        if self._seen is not last and self._seen != self.kept:
            self.kept = self._seen
            self._host.keep(deck_file.dumps(self.kept))

    def html(self) -> str:
        session, deck = self._session, self._session.deck
        if not session.course.strip or session.state.present:
            return ""
        self._draw_next()
        return render(
            "strip.html",
            deck=deck,
            pictures=[self._pictures.get(slide.state) for slide in deck.slides],
            current=session.state.lesson.tour,
            undo=session.undo,
            served=bool(tour.served.slides),
            progress=self._progress,
            fault=self.fault,
            most=deck_file.MAX_BYTES,
        )

    def hand_out(self, suffix: str) -> None:
        deck, jobs, theme = self._session.deck, self._session.jobs, self._session.state.theme
        progress = self._progress = [0, len(deck.slides)]

        def report(done: int) -> None:
            if self._progress is not progress:
                raise InputError("Stopped.")
            progress[0] = done
            jobs.refresh()

        def ended(result: bytes | InputError) -> None:
            if self._progress is progress:
                self._progress = None
                if isinstance(result, bytes):
                    self._host.download(handouts.file_name(deck, suffix), result)
                self.fault = "" if isinstance(result, bytes) else str(result)
                self._changed()

        jobs.later(lambda: handouts.render(deck, suffix, theme, report), ended, ended)

    def stop(self) -> None:
        self._progress = None

    def _draw_next(self) -> None:
        """One at a time. The refresh after each starts the next."""
        states = [slide.state for slide in self._session.deck.slides]
        if len(self._pictures) > 2 * deck_file.MAX_SLIDES:
            self._pictures = {s: self._pictures[s] for s in states if s in self._pictures}
        state = next((state for state in states if state not in self._pictures), None)
        if state is None or self._drawing:
            return

        def drawn(result: bytes | InputError) -> None:
            assert state
            self._pictures[state] = (
                base64.b64encode(result).decode() if isinstance(result, bytes) else ""
            )
            self._drawing = False
            self._changed()

        self._drawing = True
        self._session.jobs.later(lambda: handouts.thumbnail(state), drawn, drawn)
