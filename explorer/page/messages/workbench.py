"""Changing the operator."""

from dataclasses import replace

from core.algebra import gf2
from core.codes.logicals import Pauli
from core.distance.problem import Kind
from core.errors import InputError
from explorer.analysis import actions, forms
from explorer.lessons.slides import Slide
from explorer.model import labels, link
from explorer.page import playback
from explorer.page.messages.message import Message, message
from explorer.page.tab import Tab
from explorer.scenes.highlight import cards
from explorer.text import wording


@message("check", check="value")
class UseCheck(Message):
    """A check in the inspector: multiply by it, or choose it, or let it go."""

    check: str

    def apply(self, tab: Tab) -> None:
        session, study, state = tab.session, tab.session.study, tab.session.state
        (check,) = actions.with_word(study, state, "check", self.check).selection.check
        if state.workbench.mode == "multiply":
            session.go(actions.times_check(study, state, check))
        else:
            session.go(actions.with_check_toggled(state, check))


@message("point", check="value")
class PointAtCard(Message):
    check: str

    def apply(self, tab: Tab) -> None:
        named = link.with_word(tab.session.state, "check", self.check).selection.check
        listed = cards(tab.session.study, tab.session.state)
        lit = named and named[0] in listed
        tab.session.pointed = tab.session.state.changed(check=named[:1]) if lit else None


@message("start", pauli="name")
class StartFromLogical(Message):
    pauli: Pauli

    def apply(self, tab: Tab) -> None:
        session, study, state = tab.session, tab.session.study, tab.session.state
        if state.workbench.logical is not None:
            pair = forms.logical_operators(
                study, state.workbench.logical, state.workbench.form, session.ask
            )
            started = actions.started_from(state, self.pauli, pair[self.pauli])
            session.go(started.changed(mode="multiply"))


@message("times-logical", pauli="name", logical="value")
class TimesLogical(Message):
    pauli: Pauli
    logical: int

    def apply(self, tab: Tab) -> None:
        session, study, state = tab.session, tab.session.study, tab.session.state
        support = gf2.support(study.code.logicals.of(self.pauli), range(study.code.k)[self.logical])
        session.go(actions.multiplied(state.unselected(), self.pauli, support))


@message("witness", pauli="name", kind="value")
class DrawWitness(Message):
    pauli: Pauli
    kind: Kind

    def apply(self, tab: Tab) -> None:
        session, study, state = tab.session, tab.session.study, tab.session.state
        if bounds := study.search.result.pair(self.kind).of(self.pauli):
            session.go(actions.started_from(state, self.pauli, bounds.witness))


@message("shorten")
class Shorten(Message):
    def apply(self, tab: Tab) -> None:
        session, study, state = tab.session, tab.session.study, tab.session.state

        def slides() -> list[Slide]:
            plan = study.get(forms.shortening, state.workbench.x, state.workbench.z)
            *way, last = plan.states(study, state.unselected())
            steps = [Slide(step, text=f"Step {i} of {len(way)}.") for i, step in enumerate(way)]
            return [*steps[1:], Slide(last, text=wording.shortened(plan.weight, plan.least))]

        def play(found: list[Slide]) -> None:
            if replace(session.state, zoom=state.zoom) == state:
                playback.play(session, found)

        session.say("Looking for a lightest form…")
        session.jobs.run(slides, play)


@message("turn", which="value")
class Turn(Message):
    which: int

    def apply(self, tab: Tab) -> None:
        session, study, state = tab.session, tab.session.study, tab.session.state
        state = actions.on_workbench(study, state, state.workbench.form, session.ask)
        session.go(actions.turned(study, state, self.which), motion=self.which)


@message("orbit-sum")
class SumOrbit(Message):
    def apply(self, tab: Tab) -> None:
        session, study, state = tab.session, tab.session.study, tab.session.state
        session.go(actions.summed_over_orbit(study, state))


@message("label", anchor="name", text="value")
class Annotate(Message):
    """Empty text takes the label off."""

    anchor: str
    text: str

    def apply(self, tab: Tab) -> None:
        state, ((anchor, _),) = tab.session.state, labels.read(f"{self.anchor}:?")
        try:
            tab.session.go(replace(state, label=labels.with_label(state.label, anchor, self.text)))
        except InputError as error:
            raise InputError(f"A picture {error}.") from None


@message("clear")
class Clear(Message):
    def apply(self, tab: Tab) -> None:
        session, state = tab.session, tab.session.state
        session.go(actions.selected(state, None).changed(x=(), z=(), decode="", round=None))
