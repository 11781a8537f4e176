"""The numbers that a slide's text may name, such as `@k`. docs/decks.md lists them.

Each function returns None for a code that has no such number. It raises only if the code is too
large, or if this program is at fault.
"""

import math
from collections.abc import Callable

from core.algebra import gf2
from core.codes.balanced_product import BalancedProduct
from core.distance.bounds import Distances
from explorer.analysis import facts
from explorer.analysis.study import Study


def _over_half_the_distance(distances: Distances) -> int | str | None:
    """Return the least whole number above d/2, or words for it while d is not proven."""
    d = distances.least
    if d is None:
        return None
    return d.upper // 2 + 1 if d.proven else "over half of d"


def _orbit_length(study: Study) -> int | str | None:
    """Return the orbit length of I, or for a code with no I its recipe's l."""
    if study.product is not None:
        return study.product.matrix.l
    return study.recipe.get("l") or None


def _logical_qubits_of(study: Study, block: str) -> int | None:
    """Return how many logical qubits a block holds, if they belong to blocks."""
    blocks = study.code.logicals.blocks
    return None if blocks is None else blocks.count(block)


def _girth(study: Study) -> int | None:
    """Return the length of the graph's shortest cycle, if there is a graph with a cycle."""
    if study.product is None:
        return None
    girth, _ = study.get(facts.girth_and_diameter)
    return None if math.isinf(girth) else int(girth)


def _kernel_dimension(study: Study) -> int | None:
    """Return dim ker I, if the code has an I."""
    if study.product is None:
        return None
    kernel, _ = study.get(facts.nullities)
    return kernel


def _spanning_tree_links(product: BalancedProduct) -> int:
    """Return the links in a spanning forest of the quotient graph: the rank of I when folded."""
    return gf2.rank(product.matrix.folded)


_OF_DISTANCES: dict[str, Callable[[Distances], object]] = {
    "d": lambda distances: distances.least,
    "half": _over_half_the_distance,
    "d_x": lambda distances: distances.x,
    "d_z": lambda distances: distances.z,
    "bare_x": lambda distances: distances.pair("bare").x,
    "bare_z": lambda distances: distances.pair("bare").z,
    "dressed_x": lambda distances: distances.pair("dressed").x,
    "dressed_z": lambda distances: distances.pair("dressed").z,
}
_OF_STUDY: dict[str, Callable[[Study], object]] = {
    "n": lambda study: study.code.n,
    "k": lambda study: study.code.k,
    "l": _orbit_length,
    "m": lambda study: study.recipe.get("m") or None,
    "k_left": lambda study: _logical_qubits_of(study, "left"),
    "k_right": lambda study: _logical_qubits_of(study, "right"),
    "girth": _girth,
    "kernel": _kernel_dimension,
}
# These need Definition 1, and are those of the code before any balancing.
_OF_PRODUCT: dict[str, Callable[[BalancedProduct], object]] = {
    "rows": lambda product: product.matrix.i.shape[0],
    "columns": lambda product: product.matrix.i.shape[1],
    "orbits": lambda product: len(product.matrix.row_orbits),
    "links": lambda product: len(product.matrix.column_orbits),
    "tree": _spanning_tree_links,
    "product_n": lambda product: product.matrix.l * product.n,
}
NAMES = (*_OF_DISTANCES, *_OF_STUDY, *_OF_PRODUCT)


def value_of(name: str, study: Study, seconds: float) -> object:
    """Return a code's number of that name, or None if it has none.

    A distance is searched for about `seconds`, and is a range if that does not prove it.
    """
    if name in _OF_DISTANCES:
        return _OF_DISTANCES[name](study.get(facts.distances, seconds))
    if name in _OF_STUDY:
        return _OF_STUDY[name](study)
    if name in _OF_PRODUCT and study.product is not None:
        return _OF_PRODUCT[name](study.product)
    return None
