"""Run a function in a child process: for work that holds the GIL, may crash, or must be cut short.

This does not use `multiprocessing`, which would run the user's own script again in each child.
The parent pickles a call to the child's standard input, and the child pickles its answer back.
"""

import atexit
import contextlib
import os
import pickle
import signal
import subprocess
import sys
import threading
import traceback
from collections import deque
from collections.abc import Callable
from concurrent.futures import Future
from typing import IO, Any, NamedTuple, TypeVar
from weakref import WeakSet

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


class _Message(NamedTuple):
    """What a child sends: some progress, a result or a failure."""

    kind: str
    value: Any


class _Call(NamedTuple):
    """A call that is waiting for a child, and the future that will hold its outcome."""

    function: Callable[..., Any]
    arguments: tuple[Any, ...]
    on_progress: Callable[[Any], None] | None
    future: Future[Any]


class Workers:
    """Up to `count` child processes, which take calls in turn.

    A child starts when it is first needed, and ends with `close` or with this process.
    `time_limit` is in seconds of the child's processor time, so that a busy machine does not cut a
    call short. Windows has no such timer, so there it is time by the clock.
    """

    def __init__(self, count: int, time_limit: float | None = None) -> None:
        self._count = count
        self._time_limit = time_limit
        self._waiting: deque[_Call] = deque()
        self._idle: list[_Child] = []
        self._busy: set[_Child] = set()
        self._closed = False
        self._lock = threading.RLock()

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
        call = _Call(function, arguments, on_progress, Future())
        with self._lock:
            if self._closed:
                raise RuntimeError("These workers have been closed.")
            self._waiting.append(call)
            if len(self._busy) < self._count:
                child = self._idle.pop() if self._idle else _Child()
                self._busy.add(child)
                # A daemon, so that a call which is still running never keeps Python from exiting.
                threading.Thread(target=self._feed, args=(child,), daemon=True).start()
        return call.future

    def close(self) -> None:
        """End every child at once, and drop the calls that are waiting."""
        with self._lock:
            self._closed = True
            dropped = list(self._waiting)
            self._waiting.clear()
            idle = list(self._idle)
            busy = list(self._busy)
        for call in dropped:
            call.future.cancel()
        for child in idle:
            child.end()
        for child in busy:
            child.kill_for_good()

    def _feed(self, child: "_Child") -> None:
        """Give one child the waiting calls, one after another, until there are none."""
        call = self._next_call(child)
        while call:
            finished = call
            outcome = self._outcome(child, finished)
            # The child is freed first, so that the caller's next call need not start another.
            call = self._next_call(child)
            if outcome.kind == _FAILURE:
                finished.future.set_exception(outcome.value)
            else:
                finished.future.set_result(outcome.value)

    def _next_call(self, child: "_Child") -> _Call | None:
        """Return the next call that has not been cancelled. If there is none, free the child."""
        with self._lock:
            while self._waiting:
                call = self._waiting.popleft()
                if call.future.set_running_or_notify_cancel():
                    return call
            self._busy.remove(child)
            if not self._closed:
                self._idle.append(child)
                return None
        child.end()
        return None

    def _outcome(self, child: "_Child", call: _Call) -> _Message:
        """Make one call. If it breaks off, end the process, so that the next call has a new one."""
        try:
            return child.call(call, self._time_limit)
        except Exception as error:
            child.end()
            return _Message(_FAILURE, error)


class _Child:
    """The parent's end of one child process, which is started again whenever it has ended."""

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None
        self._may_start = True
        self._overdue = False
        self._lock = threading.RLock()
        _children.add(self)

    def kill_for_good(self) -> None:
        """Kill the process, from any thread, and start no other."""
        with self._lock:
            self._may_start = False
            if self._process:
                self._process.kill()

    def end(self) -> None:
        """Kill the process, close its pipes and wait for it."""
        if self._process:
            with contextlib.suppress(OSError), self._process:
                self._process.kill()

    def call(self, call: _Call, time_limit: float | None) -> _Message:
        """Send a call, and return its last message: the result or the failure."""
        process = self._running_process()
        assert process.stdin and process.stdout
        self._overdue = False
        alarm = threading.Timer(_limit_by_the_clock(time_limit), self._give_up, [process])
        alarm.daemon = True
        alarm.start()
        try:
            pickle.dump((call.function, call.arguments, time_limit), process.stdin)
            process.stdin.flush()
            while True:
                message: _Message = pickle.load(process.stdout)
                if message.kind != _PROGRESS:
                    return message
                if call.on_progress:
                    call.on_progress(message.value)
        except (OSError, EOFError, pickle.UnpicklingError):
            raise self._why_it_ended(process, time_limit) from None
        finally:
            alarm.cancel()

    def _running_process(self) -> "subprocess.Popen[bytes]":
        """Return the process, starting one if there is none."""
        with self._lock:
            if not self._may_start:
                raise RuntimeError("These workers have been closed.")
            if self._process is None or self._process.poll() is not None:
                # Importing by name, and not running with -m, leaves it one copy of this module.
                self._process = subprocess.Popen(
                    [sys.executable, "-P", "-c", f"from {__name__} import serve; serve()"],
                    stdin=subprocess.PIPE,
                    stdout=subprocess.PIPE,
                    process_group=None if sys.platform == "win32" else 0,  # Ctrl-C is the parent's
                )
            return self._process

    def _give_up(self, process: "subprocess.Popen[bytes]") -> None:
        self._overdue = True
        process.kill()

    def _why_it_ended(
        self, process: "subprocess.Popen[bytes]", time_limit: float | None
    ) -> Exception:
        """Return the error for a process that stopped answering."""
        process.kill()
        status = process.wait()
        used_its_time = sys.platform != "win32" and status == -signal.SIGPROF
        if time_limit is not None and (used_its_time or self._overdue):
            return TimedOut(f"This was stopped after {time_limit:g} s, unfinished.")
        return RuntimeError("A worker's process ended before it answered.")


_children: WeakSet[_Child] = WeakSet()


@atexit.register
def _kill_every_child() -> None:
    for child in list(_children):
        child.kill_for_good()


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
        pickle.dump(_Message(kind, value), _to_parent)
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
