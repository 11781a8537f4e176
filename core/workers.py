"""Run a function in a child process: for work that holds the GIL, may crash, or must be cut short.

This does not use `multiprocessing`, which would run the user's own script again in each child.
The parent pickles a call to the child's standard input, and the child pickles its answer back.
"""

import contextlib
import os
import pickle
import signal
import subprocess
import sys
import threading
import traceback
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from typing import IO, Any, TypeVar

from core.errors import InputError, TooLarge

T = TypeVar("T")

NICENESS = 5
"""A child gives way to the page, yet keeps a third of an ordinary share of a busy machine."""
CLOCK_ALLOWANCE = 20
"""A child that has not used its processor time after this many times as long is taken to hang."""
_PROGRESS = "progress"
_RESULT = "result"
_FAILURE = "failure"

_to_parent: IO[bytes] | None = None


class TimedOut(TooLarge):
    """A child was stopped at its time limit. The same call may succeed another time."""


class Workers:
    """Up to `count` child processes, which take calls in turn.

    A child starts when it is first needed, and ends with `close` or with this process.
    `time_limit` is in seconds of the child's processor time, so that a busy machine does not cut a
    call short. Windows has no such timer, so there it is time by the clock.
    """

    def __init__(self, count: int, time_limit: float | None = None) -> None:
        self._time_limit = time_limit
        self._threads = ThreadPoolExecutor(count, "worker")
        self._children: dict[int, _Child] = {}
        """Each thread talks to a child of its own."""
        self._closed = False

    def submit(
        self,
        function: Callable[..., T],
        *arguments: Any,
        on_progress: Callable[[Any], None] | None = None,
    ) -> Future[T]:
        """Start `function(*arguments)` in a child. All of these, and the result, must pickle.

        `on_progress` gets each value that the function passes to `report_progress`. It may raise,
        which ends the child. The future raises TimedOut past the time limit, and RuntimeError if
        the child crashes.
        """
        return self._threads.submit(self._call, function, arguments, on_progress)

    def close(self) -> None:
        """End every child at once, and drop the calls that are waiting."""
        self._closed = True
        self._threads.shutdown(wait=False, cancel_futures=True)
        for child in list(self._children.values()):
            child.kill()
        self._threads.shutdown()
        while self._children:
            _, child = self._children.popitem()
            child.end()

    def _call(
        self,
        function: Callable[..., Any],
        arguments: tuple[Any, ...],
        on_progress: Callable[[Any], None] | None,
    ) -> Any:
        """Make one call in this thread's child, and replace that child if the call breaks off."""
        thread = threading.get_ident()
        if thread not in self._children or not self._children[thread].is_alive():
            self._children[thread] = _Child()
        child = self._children[thread]
        if self._closed:  # `close` may have looked for children just before this one started
            child.kill()
        try:
            kind, value = child.call(function, arguments, self._time_limit, on_progress)
        except BaseException:
            self._children.pop(thread).end()
            raise
        if kind == _FAILURE:
            raise value
        return value


class _Child:
    """The parent's end of one child process."""

    def __init__(self) -> None:
        # Importing by name, and not running with -m, leaves the child one copy of this module.
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-c", f"from {__name__} import serve; serve()"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            process_group=None if sys.platform == "win32" else 0,  # Ctrl-C is for the parent
        )
        self._overdue = False

    def is_alive(self) -> bool:
        return self._process.poll() is None

    def kill(self) -> None:
        self._process.kill()

    def end(self) -> None:
        """Kill the child, close its pipes and wait for it."""
        with contextlib.suppress(OSError), self._process:
            self.kill()

    def call(
        self,
        function: Callable[..., Any],
        arguments: tuple[Any, ...],
        time_limit: float | None,
        on_progress: Callable[[Any], None] | None,
    ) -> tuple[str, Any]:
        """Send a call, and return its last message: the result or the failure."""
        calls = self._process.stdin
        answers = self._process.stdout
        assert calls and answers
        alarm = threading.Timer(_limit_by_the_clock(time_limit), self._give_up)
        alarm.daemon = True
        alarm.start()
        try:
            pickle.dump((function, arguments, time_limit), calls)
            calls.flush()
            while True:
                kind, value = pickle.load(answers)
                if kind != _PROGRESS:
                    return kind, value
                if on_progress:
                    on_progress(value)
        except (OSError, EOFError, pickle.UnpicklingError):
            raise self._why_it_ended(time_limit) from None
        finally:
            alarm.cancel()

    def _give_up(self) -> None:
        self._overdue = True
        self.kill()

    def _why_it_ended(self, time_limit: float | None) -> Exception:
        """Return the error for a child that stopped answering."""
        self.kill()
        status = self._process.wait()
        used_its_time = sys.platform != "win32" and status == -signal.SIGPROF
        if time_limit is not None and (used_its_time or self._overdue):
            return TimedOut(f"This was stopped after {time_limit:g} s, unfinished.")
        return RuntimeError("A worker's process ended before it answered.")


def _limit_by_the_clock(time_limit: float | None) -> float:
    """Return the seconds after which the parent kills a child that has not answered."""
    if time_limit is None:
        return threading.TIMEOUT_MAX
    if sys.platform == "win32":
        return time_limit
    return time_limit * CLOCK_ALLOWANCE


def report_progress(value: Any) -> None:
    """From inside a child, pass a value to the caller's `on_progress`. Elsewhere, do nothing."""
    _send(_PROGRESS, value)


def _send(kind: str, value: Any) -> None:
    if _to_parent is not None:
        pickle.dump((kind, value), _to_parent)
        _to_parent.flush()


def _limit_processor_time(seconds: float) -> None:
    """Have the system end this process after so much more processor time. 0 lifts the limit."""
    if sys.platform != "win32":
        signal.setitimer(signal.ITIMER_PROF, seconds)


def serve() -> None:
    """Answer calls until the parent goes away. This is all that a child does."""
    global _to_parent
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if sys.platform != "win32":
        os.nice(NICENESS)
    _to_parent = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # whatever a library prints must not be taken for an answer
    with contextlib.suppress(EOFError, BrokenPipeError, pickle.UnpicklingError), _to_parent:
        while True:
            _answer(*pickle.load(sys.stdin.buffer))


def _answer(
    function: Callable[..., Any], arguments: tuple[Any, ...], time_limit: float | None
) -> None:
    """Make one call, and send back its result or its exception."""
    _limit_processor_time(time_limit or 0)
    try:
        answer = (_RESULT, function(*arguments))
    except Exception as error:
        if not isinstance(error, InputError):
            error.add_note(f"In the child process:\n{traceback.format_exc()}")
        answer = (_FAILURE, error)
    _limit_processor_time(0)
    _send(*answer)
