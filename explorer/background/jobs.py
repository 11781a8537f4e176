"""One tab's work in the background, and its way back to the page's thread."""

from collections.abc import Callable
from concurrent.futures import Executor, Future
from typing import Any, TypeVar

from core.errors import InputError
from explorer.background import pools
from explorer.background.failures import explained

T = TypeVar("T")


class Jobs:
    """Starts a tab's jobs, and hands their results to the page's thread.

    `post` runs a function on the page's thread, and may be called from any other. `redraw` shows
    whatever is new, and `complain` shows a failure that a job has no handler for.
    """

    def __init__(
        self,
        post: Callable[[Callable[[], None]], None],
        redraw: Callable[[], None],
        complain: Callable[[InputError], None],
    ) -> None:
        self._post = post
        self._redraw = redraw
        self._complain = complain
        self._unfinished: set[Future[Any]] = set()
        self._redraw_is_posted = False

    @property
    def busy(self) -> bool:
        """Whether the result of any job is still to be handed over."""
        return bool(self._unfinished)

    def run(
        self,
        work: Callable[[], T],
        then: Callable[[T], None],
        failed: Callable[[InputError], None] | None = None,
        pool: Executor = pools.FACTS,
    ) -> Future[T]:
        """Do `work` on one of the pool's threads, and follow it up as `when_done` does."""
        return self.when_done(pool.submit(work), then, failed)

    def when_done(
        self,
        job: Future[T],
        then: Callable[[T], None],
        failed: Callable[[InputError], None] | None = None,
    ) -> Future[T]:
        """Call `then` with a job's result, or `failed` with its error, on the page's thread.

        Neither is called if the job, which is returned, is cancelled before it starts.
        """

        def hand_over() -> None:
            self._unfinished.discard(job)
            if job.cancelled():
                return
            error = job.exception()
            if error is None:
                then(job.result())
            else:
                handler = failed or self._complain
                handler(explained(error))

        self._unfinished.add(job)
        job.add_done_callback(lambda _: self._post(hand_over))
        return job

    def after(self, seconds: float, function: Callable[[], None]) -> None:
        """Run a function on the page's thread after a delay."""
        pools.call_after(seconds, lambda: self._post(function))

    def request_redraw(self) -> None:
        """Have the page redrawn soon. Any thread may ask, and many requests cause one redraw."""

        def redraw() -> None:
            self._redraw_is_posted = False
            self._redraw()

        if not self._redraw_is_posted:
            self._redraw_is_posted = True
            self._post(redraw)

    def report_failure(self, error: InputError) -> None:
        """Have the page show a failure. Any thread may ask."""
        self._post(lambda: self._complain(error))
