"""Finite fields from galois, for small calculations."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.util import find_spec
from typing import Any

_lock = threading.RLock()


def imported_galois() -> Any:
    """Import galois and return it. That is slow, and the first picture does not need it."""
    from core.compiling import provide_cache

    spec = find_spec("galois")
    if spec and spec.origin:
        provide_cache(spec.origin)  # galois compiles kernels of its own as it is imported
    import galois

    return galois


@contextmanager
def uncompiled_field(order: int) -> Iterator[Any]:
    """Provide GF(order), calculating in plain Python, which spares seconds of compiling.

    galois keeps one class for each field, so its mode holds for the whole process. Every field is
    therefore put back afterwards: as the caller had it, or else as galois would have made it.
    """
    galois = imported_galois()
    with _lock:
        modes_before = {field: field.ufunc_mode for field in galois.FieldArray.__subclasses__()}
        try:
            yield galois.GF(order, compile="python-calculate")
        finally:
            for field in galois.FieldArray.__subclasses__():
                field.compile(modes_before.get(field, "auto"))
