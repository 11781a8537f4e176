"""A code with all that has been worked out about it, shared between tabs in bounded memory."""

import logging
import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable
from enum import Enum
from functools import cached_property
from typing import Any, Final, Protocol, TypeVar

from core.codes.constructions import as_distance_balanced, as_group_product, definition_1_of
from core.distance.bounds import Forecast
from core.distance.search import Search
from core.errors import InputError
from core.graphs.skeleton import Skeleton
from core.recipes.recipe import Recipe
from explorer.analysis.searching import Shared

T = TypeVar("T")
MAX_STUDIES = 48
MAX_WEIGHT = 4_000_000  # ones in the check matrices of all the codes kept
MAX_FACTS = 48


class Pending(Enum):
    PENDING = "pending"


PENDING: Final = Pending.PENDING


class Ask(Protocol):
    """Get `fact(study, *arguments)`. The page's version gives PENDING until the answer is ready."""

    def __call__(self, fact: Callable[..., T], *arguments: Hashable) -> T | Pending: ...


class Study:
    def __init__(self, recipe: Recipe) -> None:
        self.recipe = recipe
        self.code = recipe.build()
        self.product = definition_1_of(self.code)
        self.group_product = as_group_product(self.code)
        self.balancing = as_distance_balanced(self.code)
        self._search = Search(self.code)
        self.search = Shared(self._search)
        self._facts: OrderedDict[Hashable, Any] = OrderedDict()
        self._lock = threading.Lock()

    @property
    def forecast(self) -> Forecast | None:
        return self._search.forecast

    def knows(self, fact: Callable[..., Any], *arguments: Hashable) -> bool:
        return (fact, arguments) in self._facts

    def get(self, fact: Callable[..., T], *arguments: Hashable) -> T:
        """`fact(self, *arguments)`, worked out once. A refusal is remembered too."""
        key = (fact, arguments)
        try:
            answer = self._facts[key]
        except KeyError:
            try:
                answer = fact(self, *arguments)
            except InputError as error:
                answer = type(error)(str(error))
        with self._lock:
            self._facts[key] = answer
            self._facts.move_to_end(key)
            if len(self._facts) > MAX_FACTS:
                self._facts.popitem(last=False)
        if isinstance(answer, InputError):
            raise type(answer)(str(answer))
        result: T = answer
        return result

    @cached_property
    def original(self) -> "Study":
        """The study of the code before any distance balancing."""
        if self.balancing is None:
            return self
        return study_of(self.recipe.changed(balance="", boost=""))

    @cached_property
    def skeleton(self) -> Skeleton | None:
        return Skeleton(self.product.matrix.underlying) if self.product else None


_studies: OrderedDict[Recipe, Study] = OrderedDict()
_lock = threading.Lock()


def study_of(recipe: Recipe) -> Study:
    """The shared study of a recipe. The least recently used are forgotten."""
    study = _studies.get(recipe) or Study(recipe)
    with _lock:
        study = _studies.setdefault(recipe, study)
        _studies.move_to_end(recipe)
        while len(_studies) > 1 and (
            len(_studies) > MAX_STUDIES
            or sum(s.code.hx.nnz + s.code.hz.nnz for s in _studies.values()) > MAX_WEIGHT
        ):
            _studies.popitem(last=False)
    return study


def explained(error: Exception) -> InputError:
    """Any failure of background work as a message. One that is not bad input is logged."""
    if isinstance(error, InputError):
        return error
    logging.getLogger(__name__).error("Background work failed", exc_info=error)
    return InputError(
        f"Something went wrong ({type(error).__name__}); the server's log has details."
    )
