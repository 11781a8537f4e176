"""Show states in turn, each with a few words, as one undo step. Any other move stops it."""

from collections.abc import Sequence

from explorer.lessons.slides import Slide
from explorer.page.session import Session

STEP_SECONDS = 0.45
PLAY_SECONDS = 8
"""Steps are hurried so that a whole playback takes no longer than this."""
ROUND_SECONDS = 0.8
MAX_SHOWN = 60


def play(session: Session, slides: Sequence[Slide], pause: float | None = None) -> None:
    """Play the slides, `pause` seconds apart. Of very many, only an even sample is shown."""
    stride = 1 + len(slides) // MAX_SHOWN
    shown = [*slides[stride - 1 : -1 : stride], slides[-1]]
    seconds = min(STEP_SECONDS, PLAY_SECONDS / len(shown)) if pause is None else pause

    def show(index: int, previous_move: int) -> None:
        if previous_move != session.latest_move:
            return
        move = previous_move + 1
        is_last = index + 1 == len(shown)
        session.playback_move = None if is_last else move
        state = shown[index].state.changed(zoom=session.state.zoom)
        session.go(state, "push" if index == 0 else "replace")
        session.say(shown[index].text)
        if not is_last:
            session.jobs.after(seconds, lambda: show(index + 1, move))

    show(0, session.latest_move)
