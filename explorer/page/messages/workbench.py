"""Messages that change the selection, or the operator on the workbench."""

from typing import Literal

from core.algebra import gf2
from core.codes.logicals import Pauli
from core.distance.problem import Kind
from core.errors import InputError
from explorer.analysis import actions, check_grid, forms
from explorer.lessons.slides import Slide
from explorer.model import labels, link
from explorer.page import playback
from explorer.page.messages.message import Message, message
from explorer.page.tab import Tab
from explorer.text import wording


@message("check", check="value")
class ClickCheck(Message):
    """Click a check in the side panel: multiply by it, or choose it, or let it go."""

    check: str

    def apply(self, tab: Tab) -> None:
        session = tab.session
        state = session.state
        (check,) = actions.with_word(session.study, state, "check", self.check).selection.check
        if state.workbench.mode == "multiply":
            session.go(actions.times_check(session.study, state, check))
        else:
            session.go(actions.with_check_toggled(state, check))


@message("qubit", number="value")
class ClickQubit(Message):
    """Click a qubit in the side panel's grid, which does what a click in a picture does."""

    number: str

    def apply(self, tab: Tab) -> None:
        session = tab.session
        named = actions.with_word(session.study, session.state, "qubit", self.number)
        session.go(actions.clicked(session.study, session.state, named.selection.qubit))


@message("step-check", direction="value")
class StepCheck(Message):
    """Move to the next check, or the previous."""

    direction: Literal["next", "previous"]

    def apply(self, tab: Tab) -> None:
        session = tab.session
        step = 1 if self.direction == "next" else -1
        session.go(check_grid.stepped(session.study, session.state, step))


@message("point", checks="value")
class PointAtChecks(Message):
    """Light a check, or the two at a crossing, while the pointer is there in the side panel."""

    checks: str

    def apply(self, tab: Tab) -> None:
        session = tab.session
        state = session.state
        named = link.with_word(state, "check", self.checks).selection.check
        on_show = set(state.selection.check)
        if state.selection.qubit is not None:
            on_show.update(check_grid.checks_on(session.study.code, state.selection.qubit))
        # The pointer may have been on a grid that has since been replaced.
        is_current = named and on_show.issuperset(named)
        session.pointed = state.changed(check=named) if is_current else None


@message("start", pauli="name")
class StartFromLogical(Message):
    """Put the chosen logical qubit's X or Z on the workbench, to be multiplied by checks."""

    pauli: Pauli

    def apply(self, tab: Tab) -> None:
        session = tab.session
        workbench = session.state.workbench
        if workbench.logical is None:
            return
        pair = forms.logical_operators(
            session.study, workbench.logical, workbench.form, session.ask_or_do_without
        )
        started = actions.started_from(session.state, self.pauli, pair[self.pauli])
        session.go(started.changed(mode="multiply"))


@message("times-logical", pauli="name", logical="value")
class TimesLogical(Message):
    """Multiply the operator by one logical qubit's X or Z."""

    pauli: Pauli
    logical: int

    def apply(self, tab: Tab) -> None:
        session = tab.session
        code = session.study.code
        if not 0 <= self.logical < code.k:
            raise IndexError("No such logical qubit.")
        support = gf2.support(code.logicals.of(self.pauli), self.logical)
        session.go(actions.multiplied(session.state.unselected(), self.pauli, support))


@message("witness", pauli="name", kind="value")
class DrawWitness(Message):
    """Put the lightest logical operator that the search has found on the workbench."""

    pauli: Pauli
    kind: Kind

    def apply(self, tab: Tab) -> None:
        session = tab.session
        if bounds := session.study.search.result.pair(self.kind).of(self.pauli):
            session.go(actions.started_from(session.state, self.pauli, bounds.witness))


@message("shorten")
class Shorten(Message):
    """Multiply the operator by one check after another, until it has its lightest form."""

    def apply(self, tab: Tab) -> None:
        session = tab.session
        study = session.study
        state = session.state

        def find_steps() -> list[Slide]:
            plan = study.get(forms.shortening, state.workbench.x, state.workbench.z)
            *way, last = plan.states(study, state.unselected())
            steps = [Slide(step, text=f"Step {i} of {len(way)}.") for i, step in enumerate(way)]
            return [*steps[1:], Slide(last, text=wording.shortened(plan.weight, plan.least))]

        def play_if_still_there(steps: list[Slide]) -> None:
            if session.state.changed(zoom=state.zoom) == state:
                playback.play(session, steps)

        session.say("Looking for a lightest form…")
        session.jobs.run(find_steps, play_if_still_there)


@message("turn", which="value")
class Turn(Message):
    """Move the selection and the operator one step along their orbits."""

    which: int
    """The symmetry's index."""

    def apply(self, tab: Tab) -> None:
        session = tab.session
        study = session.study
        form = session.state.workbench.form
        state = actions.on_workbench(study, session.state, form, session.ask_or_do_without)
        session.go(actions.turned(study, state, self.which), motion=self.which)


@message("orbit-sum")
class SumOrbit(Message):
    """Multiply the operator by all of its turned copies."""

    def apply(self, tab: Tab) -> None:
        session = tab.session
        session.go(actions.summed_over_orbit(session.study, session.state))


@message("label", anchor="name", text="value")
class Annotate(Message):
    """Put a label on a qubit, a check or an orbit. Empty text takes the label off."""

    anchor: str
    text: str

    def apply(self, tab: Tab) -> None:
        state = tab.session.state
        ((anchor, _),) = labels.read(f"{self.anchor}:?")
        try:
            new_labels = labels.with_label(state.label, anchor, self.text)
        except InputError as error:
            raise InputError(f"A picture {error}.") from None
        tab.session.go(state.changed(label=new_labels))


@message("clear")
class Clear(Message):
    """Remove the selection and the operator, and stop decoding."""

    def apply(self, tab: Tab) -> None:
        unselected = actions.selected(tab.session.state, None)
        tab.session.go(unselected.changed(x=(), z=(), decode="", round=None))
