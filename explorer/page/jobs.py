"""One tab's work in the background, and its way back to the page's thread."""

import threading
from collections.abc import Callable, Hashable
from concurrent.futures import Executor, ThreadPoolExecutor
from typing import TypeVar

from core.errors import InputError
from explorer.analysis.study import PENDING, Pending, Study, explained

T = TypeVar("T")

# Two pools, so that slow facts and exports never hold up a change of picture.
BUILDERS = ThreadPoolExecutor(4, "build")
THINKERS = ThreadPoolExecutor(3, "think")


class Jobs:
    def __init__(
        self,
        post: Callable[[Callable[[], None]], None],
        changed: Callable[[], None],
        complain: Callable[[InputError], None],
    ) -> None:
        self._post, self._changed, self._complain = post, changed, complain
        self._asked: set[Hashable] = set()
        self._asking: Study | None = None
        self._refresh_posted = False

    def later(
        self,
        work: Callable[[], T],
        then: Callable[[T], None],
        failed: Callable[[InputError], None] | None = None,
        pool: Executor = THINKERS,
    ) -> None:
        """Do `work` in the background, and `then` on the page's thread."""

        def run() -> None:
            try:
                result = work()
            except Exception as error:
                fault = explained(error)
                self._post(lambda: (failed or self._complain)(fault))
            else:
                self._post(lambda: then(result))

        pool.submit(run)

    def after(self, seconds: float, function: Callable[[], None]) -> None:
        """On the page's thread."""
        timer = threading.Timer(seconds, self._post, [function])
        timer.daemon = True
        timer.start()

    def ask(self, study: Study, fact: Callable[..., T], *arguments: Hashable) -> T | Pending:
        """A fact if it is known; otherwise PENDING now, and a refresh when it is."""
        self._asking = study
        if study.knows(fact, *arguments):
            return study.get(fact, *arguments)
        key = (study, fact, arguments)

        def work() -> None:
            try:
                if self._asking is study:
                    study.get(fact, *arguments)
            except InputError:
                pass  # the study remembers it, and it is raised again when next asked for
            self._asked.discard(key)
            self.refresh()

        if key not in self._asked:
            self._asked.add(key)
            self.later(work, lambda _: None)
        return PENDING

    def refresh(self) -> None:
        """From any thread. Many calls in a row cause one refresh."""

        def show() -> None:
            self._refresh_posted = False
            self._changed()

        if not self._refresh_posted:
            self._refresh_posted = True
            self._post(show)
