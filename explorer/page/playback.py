"""States shown in turn, each with a few words, as one undo step. Any other move stops it."""

from collections.abc import Sequence
from dataclasses import replace

from explorer.lessons.sequences import Still
from explorer.page.session import Session

STEP_SECONDS = 0.45
PLAY_SECONDS = 8
MAX_SHOWN = 60


def play(session: Session, stills: Sequence[Still]) -> None:
    stride = 1 + len(stills) // MAX_SHOWN
    stills = [*stills[stride - 1 : -1 : stride], stills[-1]]
    pause = min(STEP_SECONDS, PLAY_SECONDS / len(stills))

    def show(index: int, move: int) -> None:
        if move != session.moves:
            return
        state = replace(stills[index].state, zoom=session.state.zoom)
        session.go(state, "replace" if index else "push")
        session.say(stills[index].words)
        if index + 1 < len(stills):
            move = session.moves
            session.jobs.after(pause, lambda: show(index + 1, move))

    show(0, session.moves)
