"""One tab's state, and the moves from one state to the next. There are no widgets here."""

from collections.abc import Callable, Hashable
from typing import TypeVar

from core.errors import InputError
from explorer.analysis import actions, comparing, sampling
from explorer.analysis.fact_requests import FactRequests
from explorer.analysis.study import PENDING, Pending, study_of
from explorer.background import pools, searching
from explorer.background.jobs import Jobs
from explorer.lessons import deck_file, tour
from explorer.lessons.slides import Deck
from explorer.model import link
from explorer.model.spellings import Zoom
from explorer.model.state import OPENING, State
from explorer.page import moves
from explorer.page.course import Course
from explorer.page.moves import Arrival, Destination, History, Manner, Motion, PreparePanes
from explorer.page.undo import Moment, Undo
from explorer.views import registry

T = TypeVar("T")

SLOW_SECONDS = 0.4
"""After this long, the page shows that it is building."""
MAX_FAULTS_SHOWN = 4


class Session:
    """Holds what one tab shows. Call its methods on the page's thread only.

    `post` runs a function on that thread, and may be called from any other. `redraw` is called
    whenever there is something new to show.
    """

    def __init__(
        self,
        post: Callable[[Callable[[], None]], None],
        redraw: Callable[[], None],
        prepare_panes: PreparePanes,
    ) -> None:
        self._redraw = redraw
        self._prepare_panes = prepare_panes
        self.state = OPENING
        self.study = study_of(OPENING.recipe)
        self.deck = Deck()
        """The user's own."""
        self.course = Course()
        self.undo = Undo()
        self.pointed: State | None = None
        """What is lit in place of the state, while the grid or some words are pointed at."""

        self.message = ""
        """A complaint, across the top of the page."""
        self.progress = ""
        """A few words on the workbench about what is going on."""
        self.fault: InputError | None = None
        """What is wrong with the recipe in the controls."""
        self.history: History = "replace"
        """What the browser's own history should do with the current state."""

        self.started = False
        """Whether the first move has arrived."""
        self.building = False
        """Whether a move is being got ready."""
        self.latest_move = 0
        """Moves are numbered as they are asked for, and only the latest arrives."""
        self.playback_move: int | None = None
        """The move that a playback made last, if it has more to make."""

        self.jobs = Jobs(post, redraw, self.complain)
        self.watches = searching.Watches(self.jobs)
        self.comparison = comparing.Comparison(self.jobs)
        self.sampling = sampling.Sampling(self.jobs)
        self._facts = FactRequests(self.jobs)

    @property
    def moment(self) -> Moment:
        """The state and the deck, as undo keeps them."""
        return Moment(self.state, self.deck)

    @property
    def playing(self) -> bool:
        """Whether a playback is under way."""
        return self.playback_move == self.latest_move

    def go(
        self,
        state: State,
        history: History = "push",
        *,
        undoable: bool = True,
        motion: Motion = "travel",
        deck: Deck | None = None,
    ) -> None:
        """Show a state. With `replace`, it takes the place of the last and makes no undo step.

        A state that only lights something else is shown at once. Any other is got ready in the
        background first.
        """
        manner = Manner(history, undoable, motion)
        same_code = Arrival(self.study, self.course.lesson, state)
        if not self.started or not self._has_same_code_and_slide(state, deck):
            self._move_to(lambda: Destination(state, (), deck), manner, self._refuse)
        elif motion != "travel":
            self._move(lambda: same_code, manner, self._refuse)
        elif state.view != self.state.view or state.options != self.state.options:
            self._move_to(lambda: Destination(state), manner, self._refuse)
        else:
            self.latest_move += 1
            self._arrive(same_code, manner)

    def edit(self, wanted: Callable[[], State], history: History = "push") -> None:
        """Show a state made from the controls. A fault goes beside them, and the code stays."""
        self._move_to(lambda: Destination(wanted()), Manner(history), self._refuse_edit)

    def edit_deck(self, wanted: Callable[[], Moment], history: History = "push") -> None:
        """Change the user's deck, unless the new one is refused or is past a limit."""

        def destination() -> Destination:
            state, deck = wanted()
            deck_file.dumps(deck)  # raises if the deck could not be saved
            return Destination(state, (), deck)

        self._move_to(destination, Manner(history), self._refuse, edits_deck=True)

    def open(self, text: str, history: History, most: int = link.MAX_LINK) -> None:
        """Follow a link of at most `most` characters. Whatever in it is good is kept."""

        def destination() -> Destination:
            words = link.words_in(text, most)
            if not words and not self.started and tour.served.slides:
                words = {"tour": f"{tour.SERVED}1"}
            state, faults = link.decode(words)
            return Destination(tour.set_up(state, words, self.deck), faults)

        self._move_to(destination, Manner(history), self._refuse)

    def enter(self, word: str, *, afresh: bool = False) -> None:
        """Open the slide that a value of `tour` names; with none, the tour where it was left."""

        def destination() -> Destination:
            where = word or self.course.place_to_resume()
            return Destination(self.course.entered(where, self.state, self.deck, afresh=afresh))

        self._move_to(destination, Manner(), self._refuse)

    def show_zoom(self, zoom: Zoom) -> None:
        """Change the zoom. That is no undo step, and stops nothing that is playing or building."""
        self.state = self.state.changed(zoom=zoom)
        self.history = "replace"
        self._redraw()

    def ask(self, fact: Callable[..., T], *arguments: Hashable) -> T | Pending:
        """Return a fact about the code, or PENDING until it is known. Raise if it failed."""
        return self._facts.ask(self.study, fact, *arguments)

    def ask_or_do_without(self, fact: Callable[..., T], *arguments: Hashable) -> T | Pending:
        """Return a fact about the code, or PENDING if it is not known yet or has failed."""
        try:
            return self.ask(fact, *arguments)
        except InputError:
            return PENDING

    def search(self, seconds: float) -> None:
        """Search for the code's distances for up to `seconds` more."""
        self.watches.start([self.study.search, self.study.original.search], seconds)

    def say(self, progress: str) -> None:
        """Put a few words on the workbench, until the next move."""
        self.progress = progress
        self._redraw()

    def complain(self, error: InputError) -> None:
        """Show an error across the top of the page, until the next move."""
        self.message = str(error)
        self.say("")

    def close(self) -> None:
        """Stop all of the tab's work in the background."""
        self.latest_move += 1
        self.watches.stop()
        self.comparison.want([])
        self.sampling.want(sampling.Plan())

    def _has_same_code_and_slide(self, state: State, deck: Deck | None) -> bool:
        return (
            state.recipe == self.state.recipe
            and state.lesson.tour == self.state.lesson.tour
            and deck in (None, self.deck)
        )

    def _refuse(self, error: InputError) -> None:
        """Say why a move failed. If it was the first, show the opening page under the message."""
        if self.started:
            self.complain(error)
            return
        fault = InputError(f"That link cannot be opened. {error}")
        self._move_to(lambda: Destination(OPENING, [fault]), Manner("replace"), self.complain)

    def _refuse_edit(self, error: InputError) -> None:
        self.fault = error
        self._redraw()

    def _move_to(
        self,
        destination: Callable[[], Destination],
        manner: Manner,
        refuse: Callable[[InputError], None],
        *,
        edits_deck: bool = False,
    ) -> None:
        """Start a move that may need another code or slide."""
        self._move(
            lambda: moves.built(destination(), self.deck), manner, refuse, edits_deck=edits_deck
        )

    def _move(
        self,
        build: Callable[[], Arrival],
        manner: Manner,
        refuse: Callable[[InputError], None],
        *,
        edits_deck: bool = False,
    ) -> None:
        """Get a move ready in the background, and show it unless a later one has overtaken it."""
        self.latest_move += 1
        self.building = True
        move = self.latest_move

        def is_latest() -> bool:
            return move == self.latest_move

        def prepare() -> Arrival | None:
            if not is_latest() and not edits_deck:
                return None
            return moves.with_pictures(build(), manner.motion, self._prepare_panes)

        def prepared(arrival: Arrival | None) -> None:
            if arrival and is_latest():
                self._arrive(arrival, manner)
            elif arrival and arrival.deck and edits_deck:
                self._keep_overtaken_edit(arrival.deck)

        def failed(error: InputError) -> None:
            if is_latest():
                self.building = False
                refuse(error)

        def show_busy() -> None:
            if self.building and is_latest():
                self._redraw()

        self.jobs.run(prepare, prepared, failed, pools.BUILDING)
        self.jobs.after(SLOW_SECONDS, show_busy)

    def _keep_overtaken_edit(self, deck: Deck) -> None:
        """Take the deck from a move that was overtaken, since an edit must never be lost."""
        self.undo.record(self.moment, Moment(self.state, deck))
        self.deck = deck
        self._redraw()

    def _arrive(self, arrival: Arrival, manner: Manner) -> None:
        """Make a move's state the current one, redraw, and start the work that it needs."""
        deck = arrival.deck or self.deck
        state, misfits = actions.fitted(arrival.study, arrival.state)
        is_new_code = arrival.study is not self.study or not self.started
        if manner.undoable and manner.history != "replace" and self.started:
            self.undo.record(self.moment, Moment(state, deck))
        self.course.arrive(arrival.lesson, state, deck_changed=deck is not self.deck)

        self.study = arrival.study
        self.deck = deck
        self.state = state
        self.history = manner.history
        self.pointed = None
        self.message = " ".join(map(str, [*arrival.faults, *misfits][:MAX_FAULTS_SHOWN]))
        self.progress = ""
        if self.building:  # a click on the picture leaves a fault, and the text at fault, alone
            self.fault = None
        self.started = True
        self.building = False
        self._facts.forget_failures()
        if arrival.hand_over_pictures:
            arrival.hand_over_pictures()

        self.comparison.want(comparing.wanted(state) if registry.compares(state) else [])
        self.sampling.want(registry.simulated(state))
        if is_new_code:
            self.watches.stop()
        self._redraw()
        if is_new_code:  # only now, so that the picture goes first
            self.search(searching.FIRST_SECONDS)
