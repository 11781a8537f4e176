"""The one way that kernels are compiled. Importing this imports numba, so do it late."""

import atexit
import shutil
import tempfile
from collections.abc import Callable
from functools import cache
from typing import Any, TypeAlias, TypeVar, cast

import numba
import numpy.typing as npt

Array: TypeAlias = npt.NDArray[Any]
_F = TypeVar("_F", bound=Callable[..., Any])


def kernel(function: _F) -> _F:
    """Compile on first use, keep the result on disk, and run without the GIL."""
    provide_cache(function.__code__.co_filename)
    return cast(_F, numba.njit(cache=True, nogil=True)(function))


@cache
def provide_cache(source: str) -> None:
    """numba refuses a file's kernels if it can write neither beside it nor in the user's cache
    folder. It is then given a folder that lasts as long as this process."""

    def trial() -> None: ...

    trial.__code__ = trial.__code__.replace(co_filename=source)
    try:
        numba.njit(cache=True)(trial)
    except RuntimeError:
        numba.config.CACHE_DIR = tempfile.mkdtemp(prefix="balanced-product-")
        atexit.register(shutil.rmtree, numba.config.CACHE_DIR, ignore_errors=True)
