"""Messages that make errors, and that watch a decoder."""

from typing import Literal

from core.decoding import decoders
from explorer.analysis import actions, decoding, making_errors
from explorer.analysis.study import PENDING, Study
from explorer.background import searching
from explorer.lessons.slides import Slide
from explorer.model.state import State
from explorer.page import playback
from explorer.page.messages.message import Message, message
from explorer.page.tab import Tab
from explorer.text.decoding import breaking

SEEDS = 10**9
"""A link's seed has at most nine digits."""


def _shows_its_sprinkle(study: Study, state: State) -> bool:
    """Return whether the workbench holds just the errors that the state's rate and seed give."""
    sprinkled = making_errors.sprinkled(study, state).workbench
    return (sprinkled.x, sprinkled.z) == (state.workbench.x, state.workbench.z)


@message("sprinkle")
class Sprinkle(Message):
    """Make random errors with the seed that is shown, or with the next if those are there."""

    def apply(self, tab: Tab) -> None:
        session = tab.session
        state = making_errors.with_readable_rate(session.study, session.state)
        if _shows_its_sprinkle(session.study, state):
            state = state.changed(seed=(state.decoding.seed + 1) % SEEDS)
        after = making_errors.sprinkled(session.study, state)
        session.go(after)
        if not after.workbench.has_operator:
            session.say("No error fell this time.")


@message("noise", word="name", text="value")
class SetNoise(Message):
    """Change the noise. Errors that were sprinkled follow the change; any that were drawn stay."""

    word: Literal["rate", "seed", "flips"]
    text: str

    def apply(self, tab: Tab) -> None:
        study = tab.session.study
        state = tab.session.state
        after = actions.with_word(study, state, self.word, self.text)
        if state.workbench.has_operator and _shows_its_sprinkle(study, state):
            after = making_errors.sprinkled(study, after)
        tab.session.go(after)


@message("break")
class Break(Message):
    """Put errors on just over half of a lightest logical operator, and decode them."""

    def apply(self, tab: Tab) -> None:
        session = tab.session
        words = breaking(*making_errors.lightest_logical(session.study, session.state))
        session.go(making_errors.on_half_a_logical(session.study, session.state))
        session.say(words)


@message("stump")
class Stump(Message):
    """Put errors on half of a check, and show belief propagation's first round."""

    def apply(self, tab: Tab) -> None:
        session = tab.session
        decoders.require(session.study.code, "bp-osd")
        session.go(making_errors.on_half_a_check(session.study, session.state))


@message("watch", wish="value")
class WatchDecoder(Message):
    """Play the rounds that are still to come, and then the outcome; or pause."""

    wish: Literal["play", "pause"]

    def apply(self, tab: Tab) -> None:
        state = tab.session.state
        if self.wish == "pause" or not state.is_decoding:
            tab.session.go(state, "replace")  # any move stops a playback
        elif state.decoding.decode == "matching":
            self._change_to_belief_propagation(tab)
        else:
            self._play(tab)

    def _change_to_belief_propagation(self, tab: Tab) -> None:
        """Change the decoder, since matching has no rounds, and play once it has decoded."""
        session = tab.session
        study = session.study
        first_round = session.state.changed(decode="bp-osd", round=0)

        def play_if_still_there(_: object) -> None:
            if session.state == first_round:
                self._play(tab)

        session.go(first_round)
        session.jobs.run(
            lambda: decoding.outcome(study, first_round, study.get), play_if_still_there
        )

    def _play(self, tab: Tab) -> None:
        session = tab.session
        state = session.state
        outcome = decoding.outcome(session.study, state, session.ask)
        if outcome is PENDING:
            return
        shown = decoding.watched(outcome, state)
        to_come = [number for number in decoding.rounds(outcome) if shown is None or number > shown]
        slides = [Slide(state.changed(show="all", round=number)) for number in (*to_come, None)]
        playback.play(session, slides, playback.ROUND_SECONDS)


@message("simulate", wish="value")
class SimulateLonger(Message):
    """Take more shots for the failure rates, or stop."""

    wish: Literal["", "stop"]
    waits = False

    def apply(self, tab: Tab) -> None:
        if self.wish == "stop":
            tab.session.sampling.watches.stop()
        else:
            tab.session.sampling.run(searching.LONGER_SECONDS)
