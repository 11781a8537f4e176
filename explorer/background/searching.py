"""Long work that improves its result as it goes: distance searches and simulations.

Tabs that watch one code share its work. All such work takes turns in short slices, so a hard code
never keeps an easy one waiting.
"""

import contextlib
import math
import os
import threading
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, Generic, Protocol, TypeVar

from explorer.background import pools
from explorer.background.failures import explained
from explorer.background.jobs import Jobs
from explorer.background.pools import MAX_SEARCHES

FIRST_SECONDS = 10
LONGER_SECONDS = 60
SLICE_SECONDS = 0.25
QUIET_SECONDS = 2
"""For this long after a click, searches leave the page a core."""

T = TypeVar("T", covariant=True)

_lock = threading.Lock()
"""Guards `_running` and every list of watches."""
_running: set["SharedWork[Any]"] = set()
_only_spare_core = threading.Lock()
_last_click = -math.inf


class Work(Protocol[T]):
    """Something that can be worked on a slice at a time."""

    @property
    def result(self) -> T:
        """The result so far, which is valid at any moment."""

    @property
    def finished(self) -> bool:
        """Whether more work would add nothing."""

    def advance(self, threads: int, stop: Callable[[], bool]) -> float:
        """Work until `stop()` is true, and return how many seconds of work that counts as."""

    def rest(self) -> None:
        """Let go of whatever is only needed while somebody is watching."""


@dataclass(eq=False)
class Watch:
    """One tab's wish for `seconds` more of some work. Set `ended` to withdraw it."""

    seconds: float
    jobs: Jobs
    spent: float = 0
    ended: bool = False


class SharedWork(Generic[T]):
    """A piece of work that goes on for as long as any tab is watching it."""

    def __init__(self, work: Work[T]) -> None:
        self._work = work
        self._watches: list[Watch] = []
        self.spent = 0.0
        """The seconds of work that have been done in all."""

    @property
    def result(self) -> T:
        """The result so far."""
        return self._work.result

    def watch(self, seconds: float, jobs: Jobs) -> Watch:
        """Work for up to `seconds` more, and have the tab redrawn after each slice."""
        watch = Watch(seconds, jobs, ended=self._work.finished)
        if watch.ended:
            return watch
        with _lock:
            self._watches.append(watch)
            if self not in _running:
                _running.add(self)
                pools.SLICES.submit(self._take_turn)
        return watch

    def _take_turn(self) -> None:
        """Do one slice, tell the watching tabs, and join the queue again if any still watches."""
        try:
            self._charge(self._slice())
        except Exception as error:
            self._fail(error)
        with _lock:
            self._watches = [watch for watch in self._watches if not watch.ended]
            server_is_up = threading.main_thread().is_alive()
            if self._watches and server_is_up:
                pools.SLICES.submit(self._take_turn)
            else:
                _running.remove(self)
                self._work.rest()

    def _slice(self) -> float:
        """Work for a moment on this search's share of the cores, and return the seconds spent."""
        cores = _spare_cores()
        threads = max(1, cores // min(len(_running), MAX_SEARCHES))
        with _only_spare_core if cores < MAX_SEARCHES else contextlib.nullcontext():
            end = time.monotonic() + SLICE_SECONDS

            def stop() -> bool:
                unwanted = all(watch.ended for watch in self._watches)
                return unwanted or time.monotonic() > end

            return self._work.advance(threads, stop)

    def _charge(self, seconds: float) -> None:
        """Count a slice against each watch, and have its tab redrawn."""
        self.spent += seconds
        for watch in self._open_watches():
            watch.spent += seconds
            watch.ended = watch.ended or self._work.finished or watch.spent >= watch.seconds
            try:
                watch.jobs.request_redraw()
            except Exception as error:  # one tab's trouble must not leave the others waiting
                explained(error)
                watch.ended = True

    def _fail(self, error: Exception) -> None:
        """End every watch, and tell its tab why. A new watch tries again."""
        message = explained(error)
        for watch in self._open_watches():
            watch.ended = True
            with contextlib.suppress(Exception):
                watch.jobs.report_failure(message)

    def _open_watches(self) -> list[Watch]:
        return [watch for watch in self._watches if not watch.ended]


def _spare_cores() -> int:
    """Return how many cores searches may use now."""
    cores = os.cpu_count() or 1
    page_is_in_use = time.monotonic() - _last_click < QUIET_SECONDS
    return cores - 1 if page_is_in_use else cores


def note_click() -> None:
    """Record that somebody is using a page, so that for a while searches leave it a core."""
    global _last_click
    _last_click = time.monotonic()


def running() -> int:
    """Return how many pieces of work are being watched."""
    return len(_running)


class Watches:
    """One tab's watches on the searches, or on the simulations, that it shows."""

    def __init__(self, jobs: Jobs) -> None:
        self._jobs = jobs
        self._watches: list[Watch] = []

    @property
    def percent(self) -> int | None:
        """How much of its time a running search has used; None if none is running."""
        for watch in self._watches:
            if not watch.ended:
                return round(100 * watch.spent / watch.seconds)
        return None

    def start(self, works: Iterable[SharedWork[Any]], seconds: float) -> None:
        """Watch these for `seconds` each, in place of whatever was being watched."""
        self.stop()
        self._watches = [work.watch(seconds, self._jobs) for work in dict.fromkeys(works)]

    def stop(self) -> None:
        """End every watch."""
        for watch in self._watches:
            watch.ended = True
