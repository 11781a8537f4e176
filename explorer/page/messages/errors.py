"""Making errors, and watching a decoder."""

from typing import Literal

from core.decoding import decoders
from explorer.analysis import actions, decoding
from explorer.analysis.study import PENDING
from explorer.background import searching
from explorer.lessons.slides import Slide
from explorer.page import playback
from explorer.page.messages.message import Message, message
from explorer.page.tab import Tab
from explorer.text.decoding import breaking


@message("sprinkle")
class Sprinkle(Message):
    """With the seed that is shown; or with the next, if its errors are there already."""

    def apply(self, tab: Tab) -> None:
        study, state = tab.session.study, tab.session.state
        after = decoding.sprinkled(study, state)
        if (after.workbench.x, after.workbench.z) == (state.workbench.x, state.workbench.z):
            after = decoding.sprinkled(study, state.changed(seed=(state.decoding.seed + 1) % 10**9))
        tab.session.go(after)
        if not (after.workbench.has_operator):
            tab.session.say("No error fell this time.")


@message("noise", word="name", text="value")
class SetNoise(Message):
    """Errors that were sprinkled follow the change. Any that were drawn stay."""

    word: Literal["rate", "seed", "flips"]
    text: str

    def apply(self, tab: Tab) -> None:
        study, state = tab.session.study, tab.session.state
        before, after = (
            decoding.sprinkled(study, state),
            actions.with_word(study, state, self.word, self.text),
        )
        follows = state.workbench.has_operator and (before.workbench.x, before.workbench.z) == (
            state.workbench.x,
            state.workbench.z,
        )
        tab.session.go(decoding.sprinkled(study, after) if follows else after)


@message("break")
class Break(Message):
    def apply(self, tab: Tab) -> None:
        session, study, state = tab.session, tab.session.study, tab.session.state
        words = breaking(*decoding.lightest(study, state))
        session.go(decoding.broken(study, state))
        session.say(words)


@message("stump")
class Stump(Message):
    def apply(self, tab: Tab) -> None:
        decoders.require(tab.session.study.code, "bp-osd")
        tab.session.go(decoding.stumped(tab.session.study, tab.session.state))


@message("watch", wish="value")
class Watch(Message):
    """Play the rounds that are still to come, and then the outcome; or pause."""

    wish: Literal["play", "pause"]

    def apply(self, tab: Tab) -> None:
        session, study, state = tab.session, tab.session.study, tab.session.state
        if self.wish == "pause" or not state.is_decoding:
            session.go(state, "replace")
        elif state.decoding.decode == "matching":  # which has no rounds
            session.go(first := state.changed(decode="bp-osd", round=0))
            session.jobs.run(
                lambda: decoding.outcome(study, first, study.get),
                lambda _: self.apply(tab) if session.state == first else None,
            )
        elif (found := decoding.outcome(study, state, session.ask)) is not PENDING:
            now = decoding.watched(found, state)
            rounds = [each for each in decoding.rounds(found) if now is None or each > now]
            slides = [Slide(state.changed(show="all", round=each)) for each in (*rounds, None)]
            playback.play(session, slides, playback.ROUND_SECONDS)


@message("simulate", wish="value")
class Simulate(Message):
    wish: Literal["", "stop"]
    waits = False

    def apply(self, tab: Tab) -> None:
        if self.wish == "stop":
            tab.session.sampling.watches.stop()
        else:
            tab.session.sampling.run(searching.LONGER_SECONDS)
