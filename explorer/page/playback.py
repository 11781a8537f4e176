"""States shown in turn, each with a few words, as one undo step. Any other move stops it."""

from collections.abc import Sequence
from dataclasses import replace

from explorer.lessons.slides import Slide
from explorer.page.session import Session

STEP_SECONDS = 0.45
PLAY_SECONDS = 8
ROUND_SECONDS = 0.8
MAX_SHOWN = 60


def play(session: Session, slides: Sequence[Slide], pause: float | None = None) -> None:
    stride = 1 + len(slides) // MAX_SHOWN
    slides = [*slides[stride - 1 : -1 : stride], slides[-1]]
    seconds = min(STEP_SECONDS, PLAY_SECONDS / len(slides)) if pause is None else pause

    def show(index: int, move: int) -> None:
        if move != session.moves:
            return
        state = replace(slides[index].state, zoom=session.state.zoom)
        session.playing = move + 1 if index + 1 < len(slides) else -1
        session.go(state, "replace" if index else "push")
        session.say(slides[index].text)
        if index + 1 < len(slides):
            move = session.moves
            session.jobs.after(seconds, lambda: show(index + 1, move))

    show(0, session.moves)
