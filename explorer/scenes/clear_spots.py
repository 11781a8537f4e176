"""The one search for a clear spot, which places labels, tags, the marks of edges and bent links."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from explorer.scenes.geometry import as_complex
from explorer.scenes.scene import Array

_SCORE_DECIMALS = 6  # so that rounding errors, which differ between machines, settle no tie


class Chosen(NamedTuple):
    """For each item, the index of the option that it took, and that option."""

    indices: Array
    spots: Array


def choose_clear_spots(options: Array, score: Callable[[int, Array], Array]) -> Chosen:
    """Give each item in turn the best of its options. No choice is revisited.

    `options[item]` holds the spots that an item may take. `score(item, taken)` rates each of them,
    given the spots that the earlier items took. The highest wins, and the first of any that tie.
    """
    indices = np.zeros(len(options), dtype=np.int64)
    spots = np.empty((len(options), *options.shape[2:]))
    for item in range(len(options)):
        indices[item] = score(item, spots[:item]).round(_SCORE_DECIMALS).argmax()
        spots[item] = options[item, indices[item]]
    return Chosen(indices, spots)


def clearance(points: Array, obstacles: Array, enough: float = np.inf) -> Array:
    """Return each point's distance from the nearest obstacle, or `enough` if that is less.

    An obstacle at NaN, such as a qubit that is not in the picture, is in nobody's way.
    """
    distances = np.abs(as_complex(points)[..., None] - as_complex(obstacles))
    return np.asarray(np.fmin.reduce(distances, axis=-1, initial=enough))
