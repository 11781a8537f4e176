"""The one way that kernels are compiled. Importing this imports numba, so do it late."""

import atexit
import shutil
import tempfile
from collections.abc import Callable
from functools import cache
from typing import Any, TypeAlias, TypeVar, cast

import numba
import numpy.typing as npt
from numba.core import cgutils
from numba.extending import intrinsic

Array: TypeAlias = npt.NDArray[Any]
_F = TypeVar("_F", bound=Callable[..., Any])


def kernel(function: _F, **options: bool) -> _F:
    """Compile on first use, keep the result on disk, and run without the GIL."""
    provide_cache(function.__code__.co_filename)
    return cast(_F, numba.njit(cache=True, nogil=True, **options)(function))


def lean_kernel(function: _F) -> _F:
    """One that allocates nothing, and so need not count references to its arrays."""
    return kernel(function, _nrt=False)


def part(function: _F) -> _F:
    """A piece of a kernel in the same file, which allocates nothing and costs nothing to call.

    numba watches only a kernel's own file to know when to compile it again.
    """
    return cast(_F, numba.njit(_nrt=False, forceinline=True, no_cpython_wrapper=True)(function))


def _instruction(write: Callable[..., Any]) -> Callable[[int], int]:
    def typed(_: Any, word: Any) -> Any:
        return numba.int64(word), lambda _, builder, __, words: write(builder, words[0])

    return cast(Callable[[int], int], intrinsic(typed))


ones = _instruction(lambda builder, word: builder.ctpop(word))
"""In a kernel, how many of a word's 64 bits are set."""
lowest = _instruction(lambda builder, word: builder.cttz(word, cgutils.false_bit))
"""In a kernel, the place of a word's lowest set bit, or 64 if it has none."""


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
