"""How one tab gets slow facts without ever waiting for them."""

from collections.abc import Callable, Hashable
from typing import TypeVar

from core.errors import InputError
from explorer.analysis.study import PENDING, Pending, Study
from explorer.background.jobs import Jobs

T = TypeVar("T")


class FactRequests:
    """The facts that one tab has asked for, and those that failed for it."""

    def __init__(self, jobs: Jobs) -> None:
        self._jobs = jobs
        self._study: Study | None = None
        self._under_way: set[Hashable] = set()
        self._failures: dict[Hashable, str] = {}

    def ask(self, study: Study, fact: Callable[..., T], *arguments: Hashable) -> T | Pending:
        """Return a fact if it is known. Otherwise return PENDING, and redraw once it is.

        If working it out failed, raise an InputError that says why, for the page to show in its
        place.
        """
        self._study = study
        answer = study.get_if_known(fact, *arguments)
        if answer is not PENDING:
            return answer
        request = (study, fact, arguments)
        if request in self._failures:
            raise InputError(self._failures[request])
        if request not in self._under_way:
            self._start(study, fact, arguments)
        return PENDING

    def forget_failures(self) -> None:
        """Let the facts that failed be tried again when they are next asked for."""
        self._failures.clear()

    def _start(self, study: Study, fact: Callable[..., T], arguments: tuple[Hashable, ...]) -> None:
        request = (study, fact, arguments)

        def work() -> None:
            if self._study is study:  # or else the tab has moved on to another code
                study.get(fact, *arguments)

        def done(_: None) -> None:
            self._under_way.discard(request)
            self._jobs.request_redraw()

        def failed(error: InputError) -> None:
            self._failures[request] = str(error)
            done(None)

        self._under_way.add(request)
        self._jobs.run(work, done, failed)
