"""A code with all that has been worked out about it, shared between tabs in bounded memory."""

import time
from collections.abc import Callable, Hashable
from enum import Enum
from functools import cached_property
from typing import Any, Final, Protocol, TypeVar

from core.codes.constructions import as_distance_balanced, as_group_product, definition_1_of
from core.codes.css import CSSCode
from core.distance.bounds import Distances, Forecast
from core.distance.search import LONGEST_STEP, Search
from core.errors import InputError
from core.graphs.skeleton import Skeleton
from core.recipes.recipe import Recipe
from core.workers import TimedOut
from explorer.background import pools
from explorer.background.caches import RecentValues, SharedObjects
from explorer.background.searching import SharedWork

T = TypeVar("T")

MAX_STUDIES = 48
MAX_ONES_KEPT = 4_000_000
"""In the check matrices of all the codes that are kept with no tab open on them."""
MAX_KINDS_OF_FACT = 200
MAX_ANSWERS_PER_FACT = 24


class Pending(Enum):
    """The type of PENDING, which stands for a fact that is still being worked out."""

    PENDING = "pending"


PENDING: Final = Pending.PENDING


class Ask(Protocol):
    """Get `fact(study, *arguments)`. The page's version gives PENDING until the answer is ready."""

    def __call__(self, fact: Callable[..., T], *arguments: Hashable) -> T | Pending: ...


class _DistanceWork:
    """A distance search as work that takes turns, on a thread of low priority."""

    def __init__(self, code: CSSCode) -> None:
        self.search = Search(code)
        self.proven_elsewhere: Distances | None = None

    @property
    def result(self) -> Distances:
        return self.proven_elsewhere or self.search.result

    @property
    def finished(self) -> bool:
        return self.proven_elsewhere is not None or self.search.finished

    def advance(self, threads: int, stop: Callable[[], bool]) -> float:
        start = time.monotonic()
        pools.SEARCHING.submit(self.search.advance, threads, stop).result()
        # A step that takes longer than this was compiling a kernel, which is not searching.
        return min(time.monotonic() - start, LONGEST_STEP)

    def rest(self) -> None:
        self.search.rest()


class Study:
    """One code, its distance search, and its facts.

    A fact is any function of a study whose result is worth keeping: a layout, a spectrum, the
    outcome of decoding an error. Get one with `study.get(fact, *arguments)`.
    """

    def __init__(self, recipe: Recipe) -> None:
        self.recipe = recipe
        self.code = recipe.build()
        self.product = definition_1_of(self.code)
        """The product of Definition 1 that the code is or was balanced from, if there is one."""
        self.group_product = as_group_product(self.code)
        self.balancing = as_distance_balanced(self.code)
        self._distance_work = _DistanceWork(self.code)
        self.search = SharedWork(self._distance_work)
        self._caches = RecentValues[Hashable, RecentValues[Hashable, Any]](MAX_KINDS_OF_FACT)

    @property
    def forecast(self) -> Forecast | None:
        """The distance search's estimate of what its next weight will cost."""
        return self._distance_work.search.forecast

    def accept_proof(self, distances: Distances) -> None:
        """Take the distances that another process found for this code, if they are proven."""
        if distances.proven:
            self._distance_work.proven_elsewhere = distances

    def cache_for(
        self, owner: Hashable, capacity: int = MAX_ANSWERS_PER_FACT
    ) -> RecentValues[Hashable, Any]:
        """Return a cache that lasts as long as the study.

        Each fact has its own, so the results of many clicks never push out a layout.
        """
        return self._caches.get_or_make(owner, lambda: RecentValues(capacity))

    def get(self, fact: Callable[..., T], *arguments: Hashable) -> T:
        """Return `fact(self, *arguments)`, worked out once.

        A refusal is remembered too. A time-out or a crash is not, since it may not happen again.
        """

        def answer_or_refusal() -> T | InputError:
            try:
                return fact(self, *arguments)
            except TimedOut:
                raise
            except InputError as refusal:
                return _without_traceback(refusal)

        answer: T = _unless_refused(self.cache_for(fact).get_or_make(arguments, answer_or_refusal))
        return answer

    def get_if_known(self, fact: Callable[..., T], *arguments: Hashable) -> T | Pending:
        """Return a fact if it has been worked out already, and otherwise PENDING."""
        try:
            remembered = self.cache_for(fact)[arguments]
        except KeyError:
            return PENDING
        answer: T = _unless_refused(remembered)
        return answer

    @property
    def original(self) -> "Study":
        """The study of the code before any distance balancing."""
        return self if self.balancing is None else self._before_balancing

    @cached_property
    def _before_balancing(self) -> "Study":
        return study_of(self.recipe.changed(balance="", boost=""))

    @cached_property
    def skeleton(self) -> Skeleton | None:
        """The graph behind I, for a code that has an I."""
        return Skeleton(self.product.matrix.underlying) if self.product else None


def _without_traceback(error: InputError) -> InputError:
    """Return a copy of an error that keeps no frames, and so none of their variables, alive."""
    return type(error)(str(error))


def _unless_refused(remembered: Any) -> Any:
    """Return a remembered answer, or raise it if it is a refusal."""
    if isinstance(remembered, InputError):
        raise _without_traceback(remembered)
    return remembered


def _ones_in_checks(study: Study) -> int:
    return int(study.code.hx.nnz + study.code.hz.nnz)


STUDIES = SharedObjects(Study, _ones_in_checks, MAX_STUDIES, MAX_ONES_KEPT)


def study_of(recipe: Recipe) -> Study:
    """Return the study of a recipe that all tabs share. It is built if nobody has it."""
    return STUDIES.get(recipe)
