"""Child processes for work that holds the GIL and cannot be interrupted, as the decoders' does.

Not `multiprocessing`, which would run the user's own script again in each child.
"""

import contextlib
import os
import pickle
import signal
import subprocess
import sys
import threading
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Any, TypeVar

from core.errors import TooLarge

T = TypeVar("T")


class Workers:
    """Each child starts when it is first needed, and ends with `close` or with this process. One
    that takes longer than `patience` over a call is ended too."""

    def __init__(self, count: int, patience: float = threading.TIMEOUT_MAX) -> None:
        self._patience = patience
        self._threads = ThreadPoolExecutor(count, "worker")
        self._children: dict[int, subprocess.Popen[bytes]] = {}

    def submit(self, function: Callable[..., T], *arguments: Any) -> Future[T]:
        return self._threads.submit(self._call, function, arguments)

    def close(self) -> None:
        self._threads.shutdown(wait=False, cancel_futures=True)
        for child in list(self._children.values()):
            child.kill()
        self._threads.shutdown()
        for thread in list(self._children):
            self._end(thread)

    def _call(self, function: Callable[..., Any], arguments: tuple[Any, ...]) -> Any:
        thread = threading.get_ident()
        if thread not in self._children:
            self._children[thread] = subprocess.Popen(
                [sys.executable, "-P", "-m", __name__],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                process_group=None if sys.platform == "win32" else 0,  # Ctrl-C is for the parent
            )
        child = self._children[thread]
        assert child.stdin
        assert child.stdout
        alarm = threading.Timer(self._patience, child.kill)
        alarm.start()
        try:
            pickle.dump((function, arguments), child.stdin)
            child.stdin.flush()
            answer = pickle.load(child.stdout)
        except (OSError, EOFError, pickle.UnpicklingError):
            self._end(thread)
            if alarm.finished.wait(0.1):
                raise TooLarge(
                    f"This was stopped after {self._patience:g} s, unfinished."
                ) from None
            raise RuntimeError("A worker's process ended before it answered.") from None
        finally:
            alarm.cancel()
        if isinstance(answer, Exception):
            raise answer
        return answer

    def _end(self, thread: int) -> None:
        with contextlib.suppress(OSError), self._children.pop(thread) as child:
            child.kill()


def _serve() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if sys.platform != "win32":
        os.nice(10)  # a click comes first
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # whatever a library prints must not be taken for an answer
    with contextlib.suppress(EOFError, BrokenPipeError, pickle.UnpicklingError), answers:
        while True:
            function, arguments = pickle.load(sys.stdin.buffer)
            try:
                answer = function(*arguments)
            except Exception as error:
                answer = error
            pickle.dump(answer, answers)
            answers.flush()


if __name__ == "__main__":
    _serve()
