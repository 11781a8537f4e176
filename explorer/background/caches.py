"""Bounded caches that several threads may use at once."""

import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable
from typing import Generic, TypeVar
from weakref import WeakValueDictionary

K = TypeVar("K", bound=Hashable)
V = TypeVar("V")


class RecentValues(Generic[K, V]):
    """Keeps the `capacity` values that were used last.

    Nobody ever waits for another thread's work, so the page's thread may use it. The price is that
    two threads may both make the same value.
    """

    def __init__(self, capacity: int) -> None:
        self._capacity = capacity
        self._values: OrderedDict[K, V] = OrderedDict()
        self._lock = threading.Lock()

    def __contains__(self, key: K) -> bool:
        return key in self._values

    def __getitem__(self, key: K) -> V:
        with self._lock:
            self._values.move_to_end(key)
            return self._values[key]

    def get_or_make(self, key: K, make: Callable[[], V]) -> V:
        """Return the value that is kept for the key, or else call `make` and keep its result."""
        try:
            return self[key]
        except KeyError:
            pass
        value = make()
        with self._lock:
            value = self._values.setdefault(key, value)
            if len(self._values) > self._capacity:
                self._values.popitem(last=False)
        return value


class SharedObjects(Generic[K, V]):
    """Large objects, each made once and then shared.

    An object that somebody still holds is always found again, and never made a second time. Of the
    others, the latest are kept: at most `capacity`, weighing at most `max_weight` together.
    """

    def __init__(
        self, make: Callable[[K], V], weigh: Callable[[V], int], capacity: int, max_weight: int
    ) -> None:
        self._make = make
        self._weigh = weigh
        self.capacity = capacity
        self.max_weight = max_weight
        self._alive: WeakValueDictionary[K, V] = WeakValueDictionary()
        self._recent: OrderedDict[K, V] = OrderedDict()
        self._making: WeakValueDictionary[K, threading.Lock] = WeakValueDictionary()
        self._lock = threading.Lock()

    def get(self, key: K) -> V:
        """Return the key's object. If another thread is making it, wait for that."""
        with self._lock:
            making = self._making.setdefault(key, threading.Lock())
        with making:
            value = self._alive.get(key)
            if value is None:
                value = self._make(key)
            self._keep(key, value)
        return value

    def _keep(self, key: K, value: V) -> None:
        """Record an object as the latest, and let go of the oldest until the rest fit."""
        with self._lock:
            self._alive[key] = value
            is_new = key not in self._recent
            self._recent[key] = value
            self._recent.move_to_end(key)
            while is_new and len(self._recent) > 1 and self._is_overfull():
                self._recent.popitem(last=False)

    def _is_overfull(self) -> bool:
        weight = sum(map(self._weigh, self._recent.values()))
        return len(self._recent) > self.capacity or weight > self.max_weight
