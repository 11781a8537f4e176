"""The one way that kernels are compiled. Importing this imports numba, so do it late."""

import atexit
import hashlib
import shutil
import tempfile
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeAlias, TypeVar, cast

import numba
import numpy.typing as npt
from numba.core import cgutils
from numba.extending import intrinsic

Array: TypeAlias = npt.NDArray[Any]
_F = TypeVar("_F", bound=Callable[..., Any])


def kernel(function: _F, **options: bool) -> _F:
    """Compile a function on first use, keep the result on disk, and run it without the GIL.

    numba compiles it again only when its own file changes, so what it calls must be in that file.
    """
    provide_cache(function.__code__.co_filename)
    return cast(_F, numba.njit(cache=True, nogil=True, **options)(function))


def folder_kernel(function: _F) -> _F:
    """Compile a kernel that allocates nothing, and whose parts may be in any file of its folder.

    numba names the copy on disk after the function. A digest of the folder is added to that name,
    so that an edit to any of the files takes effect.
    """
    sources = sorted(Path(function.__code__.co_filename).parent.glob("*.py"))
    digest = hashlib.sha256(b"".join(source.read_bytes() for source in sources))
    function.__qualname__ += f"_{digest.hexdigest()[:12]}"
    return kernel(function, _nrt=False)  # without numba's counting of references to arrays


def inlined(function: _F) -> _F:
    """Compile a part of a kernel, which allocates nothing and costs nothing to call."""
    return cast(_F, numba.njit(_nrt=False, forceinline=True, no_cpython_wrapper=True)(function))


def _instruction(emit: Callable[[Any, Any], Any]) -> Callable[[int], int]:
    """Return a function of one word, for kernels, that is the instruction `emit(builder, word)`."""

    def generate(_context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        return emit(builder, arguments[0])

    def declare(_context: Any, word_type: Any) -> Any:
        return numba.int64(word_type), generate

    return cast(Callable[[int], int], intrinsic(declare))


count_bits = _instruction(lambda builder, word: builder.ctpop(word))
"""In a kernel, return how many of a word's 64 bits are set."""
lowest_bit = _instruction(lambda builder, word: builder.cttz(word, cgutils.false_bit))
"""In a kernel, return the place of a word's lowest set bit, or 64 if it has none."""


@cache
def provide_cache(source: str) -> None:
    """Make sure that numba has a folder in which to keep the kernels of a source file.

    numba refuses them if it can write neither beside the file nor in the user's cache folder. It
    is then given a folder that lasts as long as this process.
    """

    def trial() -> None: ...

    trial.__code__ = trial.__code__.replace(co_filename=source)
    try:
        numba.njit(cache=True)(trial)
    except RuntimeError:
        numba.config.CACHE_DIR = tempfile.mkdtemp(prefix="balanced-product-")
        atexit.register(shutil.rmtree, numba.config.CACHE_DIR, ignore_errors=True)
