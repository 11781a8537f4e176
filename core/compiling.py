"""The one way that kernels are compiled. Importing this imports numba, so do it late."""

from collections.abc import Callable
from typing import Any, TypeAlias, TypeVar, cast

import numba
import numpy.typing as npt

Array: TypeAlias = npt.NDArray[Any]
_F = TypeVar("_F", bound=Callable[..., Any])


def kernel(function: _F) -> _F:
    """Compile on first use, keep the result on disk, and run without the GIL."""
    return cast(_F, numba.njit(cache=True, nogil=True)(function))
