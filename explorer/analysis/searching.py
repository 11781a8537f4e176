"""Distance searches and simulations in the background. Tabs that watch one code share its work,
and all such work takes turns in short slices, so a hard code never keeps an easy one waiting."""

import contextlib
import logging
import math
import os
import sys
import threading
import time
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import Any, Generic, Protocol, TypeVar

from core.distance.search import LONGEST_STEP

MAX_SEARCHES = 2
FIRST_SECONDS = 10
LONGER_SECONDS = 60
SLICE_SECONDS = 0.25
QUIET_SECONDS = 2


def _step_back() -> None:
    """On Linux a thread has a priority of its own, which the threads that it starts inherit."""
    if sys.platform == "linux":
        os.nice(10)


_workers = ThreadPoolExecutor(MAX_SEARCHES, "search", _step_back)
_lock, _one_core = threading.Lock(), threading.Lock()
_running: set["Shared[Any]"] = set()
_last_click = -math.inf
T = TypeVar("T", covariant=True)


class Work(Protocol[T]):
    @property
    def result(self) -> T:
        """Valid at any moment."""

    @property
    def finished(self) -> bool: ...

    def advance(self, threads: int, stop: Callable[[], bool]) -> None: ...

    def rest(self) -> None:
        """Nobody is watching any more."""


@dataclass(eq=False)
class Watch:
    """One tab's interest in a search. `report` is called, on a worker thread, after each slice."""

    seconds: float
    report: Callable[[], None]
    spent: float = 0
    ended: bool = False


class Shared(Generic[T]):
    def __init__(self, work: Work[T]) -> None:
        self._work = work
        self._watches: list[Watch] = []
        self.spent = 0.0

    @property
    def result(self) -> T:
        return self._work.result

    def watch(self, seconds: float, report: Callable[[], None]) -> Watch:
        """Work for up to `seconds` more. Set `ended` on the result to stop."""
        watch = Watch(seconds, report, ended=self._work.finished)
        with _lock:
            if not watch.ended:
                self._watches.append(watch)
                if self not in _running:
                    _running.add(self)
                    _workers.submit(self._slice)
        return watch

    def _slice(self) -> None:
        cores = (os.cpu_count() or 1) - (time.monotonic() - _last_click < QUIET_SECONDS)
        with _one_core if cores < MAX_SEARCHES else contextlib.nullcontext():
            self._advance(max(1, cores // min(len(_running), MAX_SEARCHES)))

    def _advance(self, threads: int) -> None:
        start, failed = time.monotonic(), False

        def stop() -> bool:
            unwanted = all(watch.ended for watch in self._watches)
            return unwanted or time.monotonic() - start > SLICE_SECONDS

        try:
            self._work.advance(threads, stop)
        except Exception:
            logging.getLogger(__name__).exception("Background work failed")
            failed = True
        spent = min(time.monotonic() - start, LONGEST_STEP)
        self.spent += spent
        for watch in list(self._watches):
            if not watch.ended:
                watch.spent += spent
                watch.ended = failed or self._work.finished or watch.spent >= watch.seconds
                try:
                    watch.report()
                except Exception:  # one tab's trouble must not leave the others waiting for ever
                    logging.getLogger(__name__).exception("A tab could not be told of progress")
                    watch.ended = True
        with _lock:
            self._watches = [watch for watch in self._watches if not watch.ended]
            if self._watches and threading.main_thread().is_alive():
                _workers.submit(self._slice)
            else:
                _running.remove(self)
                self._work.rest()


def make_way() -> None:
    """Somebody is using a page, so for a while searches leave it a core."""
    global _last_click
    _last_click = time.monotonic()


def running() -> int:
    """How many codes are being searched."""
    return len(_running)


class Watches:
    """One tab's interest in the searches, or the simulations, that it shows."""

    def __init__(self, report: Callable[[], None]) -> None:
        self._report = report
        self._watches: list[Watch] = []

    @property
    def percent(self) -> int | None:
        """How much of its time a running search has used; None if none is running."""
        going = [watch for watch in self._watches if not watch.ended]
        return round(100 * going[0].spent / going[0].seconds) if going else None

    def start(self, searches: Iterable[Shared[Any]], seconds: float) -> None:
        self.stop()
        self._watches = [search.watch(seconds, self._report) for search in dict.fromkeys(searches)]

    def stop(self) -> None:
        for watch in self._watches:
            watch.ended = True
