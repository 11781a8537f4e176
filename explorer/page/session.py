"""One tab's state, its history and its background work. There are no widgets here."""

import threading
from collections import deque
from collections.abc import Callable, Hashable, Sequence
from concurrent.futures import Executor, ThreadPoolExecutor
from typing import Literal, TypeVar

from core.errors import InputError
from explorer.analysis import actions, comparing, searching
from explorer.analysis.study import Study, explained, study_of
from explorer.lessons import tour
from explorer.model import link
from explorer.model.state import CHARTS, OPENING, State, Window
from explorer.views import registry as views

T = TypeVar("T")
History = Literal["push", "replace", "keep"]
_Prepared = tuple[Study, tour.Step | None, State, list[InputError]]
MAX_UNDO = 200
STEP_SECONDS = 0.45
PLAY_SECONDS = 8

# Two pools, so that slow facts and exports never hold up a change of picture.
_builders = ThreadPoolExecutor(4, "build")
_thinkers = ThreadPoolExecutor(3, "think")


class Session:
    """`post` runs a function on the page's own thread, and may be called from any other.
    `changed` is called there whenever there is something new to show."""

    def __init__(self, post: Callable[[Callable[[], None]], None], changed: Callable[[], None]):
        self._post, self._changed = post, changed
        self.state = OPENING
        self.study = study_of(OPENING.recipe)
        self.step: tour.Step | None = None
        self.message = ""
        self.progress = ""
        self.fault: InputError | None = None
        """What is wrong with the recipe in the controls."""
        self.history: History = "replace"
        """What the browser's own history should do with the current state."""
        self.listed_from = 0
        """A logical qubit on the page of the list that is showing."""
        self.past: deque[State] = deque(maxlen=MAX_UNDO)
        self.future: list[State] = []
        self.watches: list[searching.Watch] = []
        self.comparison = comparing.Comparison(self.refresh)
        self.started = self.building = False
        self._ticket = 0
        self._asked: set[Hashable] = set()
        self._refresh_posted = False

    def go(
        self, state: State, history: History = "push", faults: Sequence[InputError] = ()
    ) -> None:
        """Show a state. With `replace`, it takes the place of the last and makes no undo step."""
        self._move(lambda: (state, list(faults)), history, quick=self._is_quick(state))

    def edit(self, state: State, history: History = "push") -> None:
        """Show a state made from the controls; a fault goes beside them and the code stays."""
        self._move(lambda: (state, []), history, from_controls=True)

    def refuse_edit(self, error: InputError) -> None:
        self.fault = error
        self._changed()

    def open(self, text: str, history: History, most: int = link.MAX_LINK) -> None:
        """Follow a link. Whatever in it is good is kept."""

        def decoded() -> tuple[State, list[InputError]]:
            words = link.words_in(text, most)
            state, faults = link.decode(words)
            return tour.set_up(state, words), faults

        self._move(decoded, history)

    def enter_tour(self, index: int) -> None:
        self._move(lambda: (tour.entered(index, self.state), []), "push")

    def show_zoom(self, zoom: tuple[Window | None, Window | None]) -> None:
        """A zoom is no undo step, and does not stop anything that is playing or being built."""
        self.state, self.history = self.state.but(zoom=zoom), "replace"
        self._changed()

    def undo(self) -> None:
        if self.past:
            self._travel(self.past.pop(), self.future.append)

    def redo(self) -> None:
        if self.future:
            self._travel(self.future.pop(), self.past.append)

    def play(self, frames: Sequence[tuple[State, str]]) -> None:
        """Show states in turn, each with a few words, as one undo step. Any other move stops it."""
        pause = min(STEP_SECONDS, PLAY_SECONDS / len(frames))

        def show(index: int, ticket: int) -> None:
            if ticket != self._ticket:
                return
            state, words = frames[index]
            self.go(state.but(zoom=self.state.zoom), "replace" if index else "push")
            self.progress, ticket = words, self._ticket
            self._changed()
            if index + 1 < len(frames):
                _after(pause, lambda: self._post(lambda: show(index + 1, ticket)))

        show(0, self._ticket)

    def ask(self, fact: Callable[..., T], *arguments: Hashable) -> T | None:
        """A fact if it is known; otherwise None now, and a refresh when it is."""
        study = self.study
        if study.knows(fact, *arguments):
            return study.get(fact, *arguments)
        key = (study, fact, arguments)

        def work() -> None:
            try:
                if self.study is study:
                    study.get(fact, *arguments)
            except InputError:
                pass  # the study remembers it, and it is raised again when next asked for
            self._asked.discard(key)
            self.refresh()

        if key not in self._asked:
            self._asked.add(key)
            self.later(work, lambda _: None)
        return None

    def later(
        self,
        work: Callable[[], T],
        then: Callable[[T], None],
        failed: Callable[[InputError], None] | None = None,
        pool: Executor = _thinkers,
    ) -> None:
        """Do `work` in the background, and `then` on the page's thread."""

        def run() -> None:
            try:
                result = work()
            except Exception as error:
                fault = explained(error)
                self._post(lambda: (failed or self.complain)(fault))
            else:
                self._post(lambda: then(result))

        pool.submit(run)

    def complain(self, error: InputError) -> None:
        self.message, self.progress = str(error), ""
        self._changed()

    @property
    def searching(self) -> bool:
        return not all(watch.ended for watch in self.watches)

    def search(self, seconds: float) -> None:
        self.stop_search()
        studies = dict.fromkeys([self.study, self.study.original])
        self.watches = [study.search.watch(seconds, self.refresh) for study in studies]

    def stop_search(self) -> None:
        for watch in self.watches:
            watch.ended = True

    def close(self) -> None:
        self._ticket += 1
        self.stop_search()
        self.comparison.want([])

    def _travel(self, state: State, remember: Callable[[State], None]) -> None:
        remember(self.state)
        state = state.seen_as(self.state)
        self._move(lambda: (state, []), "push", quick=self._is_quick(state), undoable=False)

    def _is_quick(self, state: State) -> bool:
        slow = ("recipe", "view", "layout", "tour")
        return self.started and all(getattr(state, n) == getattr(self.state, n) for n in slow)

    def _move(
        self,
        wanted: Callable[[], tuple[State, list[InputError]]],
        history: History,
        *,
        quick: bool = False,
        from_controls: bool = False,
        undoable: bool = True,
    ) -> None:
        """Only the latest move lands. One that may be slow is prepared in the background."""
        self._ticket = ticket = self._ticket + 1

        def land(prepared: _Prepared | None) -> None:
            if prepared and ticket == self._ticket:
                self._land(prepared, history, undoable)

        def refuse(error: InputError) -> None:
            if ticket != self._ticket:
                return
            self.building = False
            if from_controls:
                self.refuse_edit(error)
            elif self.started:
                self.complain(error)
            else:
                self.go(OPENING, "replace", [InputError(f"That link cannot be opened. {error}")])

        if quick:
            state, faults = wanted()
            land((self.study, self.step, state, faults))
            return
        self.building = True
        self.later(
            lambda: _prepared(*wanted()) if ticket == self._ticket else None,
            land,
            refuse,
            _builders,
        )
        _after(0.4, lambda: self.refresh() if self.building and ticket == self._ticket else None)

    def _land(self, prepared: _Prepared, history: History, undoable: bool) -> None:
        study, step, state, faults = prepared
        state, misfits = actions.fitted(study, state)
        if (
            undoable
            and history != "replace"
            and self.started
            and state.seen_as(self.state) != self.state
        ):
            self.past.append(self.state)
            self.future.clear()
        fresh = study is not self.study or not self.started
        if fresh or state.logical not in (None, self.state.logical):
            self.listed_from = state.logical or 0
        self.study, self.step, self.state, self.history = study, step, state, history
        self.message = " ".join(map(str, [*faults, *misfits][:4]))
        if self.building:  # a click on the picture leaves a fault, and the text at fault, alone
            self.fault = None
        self.progress, self.started, self.building = "", True, False
        self.comparison.want(comparing.wanted(state) if "compare" in state.view else [])
        if fresh:
            self.stop_search()
        self._changed()
        if fresh:  # only now, so that the picture goes first
            self.search(searching.FIRST_SECONDS)

    def refresh(self) -> None:
        """From any thread. Many calls in a row cause one refresh."""

        def show() -> None:
            self._refresh_posted = False
            self._changed()

        if not self._refresh_posted:
            self._refresh_posted = True
            self._post(show)


def _prepared(state: State, faults: list[InputError]) -> _Prepared:
    """Build the code and its pictures, so that showing them is quick."""
    study = study_of(state.recipe)
    if state.logical is not None and not faults and not study.code.k:
        state = state.but(logical=None)
    for view in views.views_of(study, state):
        if view not in (*CHARTS, "neighbourhood"):
            views.picture_of(study, state, view)
    study.original.code.checks_on("X", 0)  # builds the transposes before the first click
    try:
        step = None if state.tour is None else tour.load(state.tour, study)
    except InputError as error:
        step, state, faults = None, state.but(tour=None), [*faults, error]
    return study, step, state, faults


def _after(seconds: float, function: Callable[[], None]) -> None:
    timer = threading.Timer(seconds, function)
    timer.daemon = True
    timer.start()
