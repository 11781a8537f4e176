"""States shown in turn, each with a few words, as one undo step. Any other move stops it."""

from collections.abc import Sequence
from dataclasses import replace

from explorer.lessons.sequences import Still
from explorer.page.session import Session

STEP_SECONDS = 0.45
PLAY_SECONDS = 8
ROUND_SECONDS = 0.8
MAX_SHOWN = 60


def play(session: Session, stills: Sequence[Still], pause: float | None = None) -> None:
    stride = 1 + len(stills) // MAX_SHOWN
    stills = [*stills[stride - 1 : -1 : stride], stills[-1]]
    seconds = min(STEP_SECONDS, PLAY_SECONDS / len(stills)) if pause is None else pause

    def show(index: int, move: int) -> None:
        if move != session.moves:
            return
        state = replace(stills[index].state, zoom=session.state.zoom)
        session.playing = move + 1 if index + 1 < len(stills) else -1
        session.go(state, "replace" if index else "push")
        session.say(stills[index].words)
        if index + 1 < len(stills):
            move = session.moves
            session.jobs.after(seconds, lambda: show(index + 1, move))

    show(0, session.moves)
