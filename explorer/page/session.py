"""One tab's state, and the moves from one state to the next. There are no widgets here."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace
from typing import Literal, NamedTuple, TypeVar

from core.errors import InputError
from explorer.analysis import actions, comparing, sampling, searching
from explorer.analysis.study import Pending, Study, study_of
from explorer.lessons import deck_file, tour
from explorer.lessons.slides import Deck
from explorer.model import link
from explorer.model.spellings import Window
from explorer.model.state import OPENING, State
from explorer.page.course import Course
from explorer.page.jobs import BUILDERS, Jobs
from explorer.page.undo import Moment, Undo
from explorer.views import registry
from explorer.views.view import PictureView

T = TypeVar("T")
History = Literal["push", "replace", "keep"]
Motion = Literal["travel", "follow"] | int
"""How the pictures reach a state: their marks travel, they follow a drag at once, or they turn
by the symmetry with this index."""
SLOW_SECONDS = 0.4  # after which the page shows that it is building


class _Wanted(NamedTuple):
    state: State
    faults: Sequence[InputError] = ()
    deck: Deck | None = None
    """In place of the one in hand."""


class _Prepared(NamedTuple):
    study: Study
    lesson: tour.Lesson | None
    state: State
    faults: Sequence[InputError] = ()
    deck: Deck | None = None


class Session:
    """`post` runs a function on the page's own thread, and may be called from any other.
    `changed` is called there whenever there is something new to show."""

    def __init__(self, post: Callable[[Callable[[], None]], None], changed: Callable[[], None]):
        self._changed = changed
        self.state = OPENING
        self.study = study_of(OPENING.recipe)
        self.deck = Deck()
        """The user's own."""
        self.course = Course()
        self.message = ""
        self.progress = ""
        self.fault: InputError | None = None
        """What is wrong with the recipe in the controls."""
        self.history: History = "replace"
        """What the browser's own history should do with the current state."""
        self.motion: Motion = "travel"
        self.pointed: State | None = None
        """What is lit in place of the state, while a card or some words are pointed at."""
        self.moves = 0
        """How many have been asked for. Only the latest lands."""
        self.started = self.building = False
        self.jobs = Jobs(post, changed, self.complain)
        self.undo = Undo()
        self.watches = searching.Watches(self.jobs.refresh)
        self.comparison = comparing.Comparison(self.jobs.refresh)
        self.sampling = sampling.Sampling(self.jobs.refresh)
        self.playing = -1
        """The move that a playback made last."""

    @property
    def moment(self) -> Moment:
        return Moment(self.state, self.deck)

    def go(
        self,
        state: State,
        history: History = "push",
        *,
        undoable: bool = True,
        motion: Motion = "travel",
        deck: Deck | None = None,
    ) -> None:
        """Show a state. With `replace`, it takes the place of the last and makes no undo step."""
        now = self.state
        same = (
            deck in (None, self.deck)
            and state.recipe == now.recipe
            and state.view == now.view
            and state.options == now.options
            and state.lesson.tour == now.lesson.tour
        )
        if self.started and (same or motion == "follow"):
            self.moves += 1
            prepared = _Prepared(self.study, self.course.lesson, state)
            self._land(prepared, history, undoable, motion)
        else:
            self._move(lambda: _Wanted(state, (), deck), history, self._refuse, undoable)

    def edit(self, wanted: Callable[[], State], history: History = "push") -> None:
        """Show a state made from the controls; a fault goes beside them and the code stays."""
        self._move(lambda: _Wanted(wanted()), history, self._refuse_edit)

    def edit_deck(self, wanted: Callable[[], Moment], history: History = "push") -> None:
        """The deck in hand stays as it is if the new one is refused, or is past a limit."""

        def changed() -> _Wanted:
            state, deck = wanted()
            deck_file.dumps(deck)
            return _Wanted(state, (), deck)

        self._move(changed, history, self._refuse, edits_deck=True)

    def open(self, text: str, history: History, most: int = link.MAX_LINK) -> None:
        """Follow a link. Whatever in it is good is kept."""

        def decoded() -> _Wanted:
            words = link.words_in(text, most)
            if not words and not self.started and tour.served.slides:
                words = {"tour": f"{tour.SERVED}1"}
            state, faults = link.decode(words)
            return _Wanted(tour.set_up(state, words, self.deck), faults)

        self._move(decoded, history, self._refuse)

    def enter(self, word: str, *, afresh: bool = False) -> None:
        """Open a slide; with no word, the tour where it was left."""

        def entered() -> _Wanted:
            known = tour.Place("", tour.course(), 0).words
            where = word or (self.course.place if self.course.place in known else known[0])
            return _Wanted(self.course.entered(where, self.state, self.deck, afresh=afresh))

        self._move(entered, "push", self._refuse)

    def show_zoom(self, zoom: tuple[Window | None, Window | None]) -> None:
        """A zoom is no undo step, and does not stop anything that is playing or being built."""
        self.state, self.history = replace(self.state, zoom=zoom), "replace"
        self._changed()

    def ask(self, fact: Callable[..., T], *arguments: Hashable) -> T | Pending:
        return self.jobs.ask(self.study, fact, *arguments)

    def search(self, seconds: float) -> None:
        self.watches.start([self.study.search, self.study.original.search], seconds)

    def say(self, progress: str) -> None:
        self.progress = progress
        self._changed()

    def complain(self, error: InputError) -> None:
        self.message = str(error)
        self.say("")

    def close(self) -> None:
        self.moves += 1
        self.watches.stop()
        self.comparison.want([])
        self.sampling.want(sampling.Plan())

    def _refuse(self, error: InputError) -> None:
        if self.started:
            self.complain(error)
        else:
            fault = InputError(f"That link cannot be opened. {error}")
            self._move(lambda: _Wanted(OPENING, [fault]), "replace", self.complain)

    def _refuse_edit(self, error: InputError) -> None:
        self.fault = error
        self._changed()

    def _move(
        self,
        wanted: Callable[[], _Wanted],
        history: History,
        refuse: Callable[[InputError], None],
        undoable: bool = True,
        *,
        edits_deck: bool = False,
    ) -> None:
        """A move that may be slow is prepared in the background."""
        self.moves = move = self.moves + 1
        self.building = True

        def prepare() -> _Prepared | None:
            if move != self.moves and not edits_deck:
                return None
            state, faults, deck = wanted()
            return _prepared(state, faults, deck or self.deck)._replace(deck=deck)

        def land(prepared: _Prepared | None) -> None:
            if prepared and move == self.moves:
                self._land(prepared, history, undoable)
            elif prepared and prepared.deck and edits_deck:  # a later move must not lose an edit
                self.undo.record(self.moment, Moment(self.state, prepared.deck))
                self.deck = prepared.deck
                self._changed()

        def fail(error: InputError) -> None:
            if move == self.moves:
                self.building = False
                refuse(error)

        def show_busy() -> None:
            if self.building and move == self.moves:
                self._changed()

        self.jobs.later(prepare, land, fail, BUILDERS)
        self.jobs.after(SLOW_SECONDS, show_busy)

    def _land(
        self, prepared: _Prepared, history: History, undoable: bool, motion: Motion = "travel"
    ) -> None:
        self.motion, self.pointed = motion, None
        deck = prepared.deck or self.deck
        state, misfits = actions.fitted(prepared.study, prepared.state)
        if undoable and history != "replace" and self.started:
            self.undo.record(self.moment, Moment(state, deck))
        fresh = prepared.study is not self.study or not self.started
        self.course.arrive(prepared.lesson, state, deck_changed=deck is not self.deck)
        self.study, self.deck = prepared.study, deck
        self.state, self.history = state, history
        self.message = " ".join(map(str, [*prepared.faults, *misfits][:4]))
        if self.building:  # a click on the picture leaves a fault, and the text at fault, alone
            self.fault = None
        self.progress, self.started, self.building = "", True, False
        self.comparison.want(comparing.wanted(state) if registry.compares(state) else [])
        self.sampling.want(registry.simulated(state))
        if fresh:
            self.watches.stop()
        self._changed()
        if fresh:  # only now, so that the picture goes first
            self.search(searching.FIRST_SECONDS)


def _prepared(state: State, faults: Sequence[InputError], deck: Deck) -> _Prepared:
    """Build the code and its pictures, so that showing them is quick."""
    study = study_of(state.recipe)
    if state.workbench.logical is not None and not faults and not study.code.k:
        state = state.changed(logical=None)
    for view in registry.open_views(study, state):
        if isinstance(view, PictureView):
            view.picture(study, actions.fitted(study, state)[0])
    study.original.code.checks_on("X", 0)  # builds the transposes before the first click
    try:
        lesson = (
            tour.opened(tour.find(state.lesson.tour, deck), state.recipe)
            if state.lesson.tour
            else None
        )
    except InputError as error:
        lesson, state, faults = None, state.changed(tour="", answer=None), [*faults, error]
    return _Prepared(study, lesson, state, faults)
