"""Permutations, as arrays of images. The matrix of `p` has its ones at (i, p[i])."""

import re
from collections.abc import Sequence

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from core import limits
from core.algebra import gf2
from core.algebra.gf2 import Indices, Matrix
from core.errors import InputError, quoted

_WRAPPED = re.compile(r"Group ?\((.+)\)|\[(.+)\]|\{(.+)\}|[<⟨](.+)[>⟩]", re.DOTALL | re.I)


def as_matrix(permutation: Indices) -> Matrix:
    size = len(permutation)
    return gf2.from_entries(np.arange(size), permutation, (size, size))


def from_matrix(matrix: Matrix, name: str) -> Indices:
    """The permutation whose matrix this is."""
    for side, weights in (("row", gf2.row_weights), ("column", gf2.column_weights)):
        wrong = np.flatnonzero(weights(matrix) != 1)
        if wrong.size:
            raise InputError(
                f"{name} is not a permutation matrix: {side} {wrong[0] + 1} has "
                f"{weights(matrix)[wrong[0]]} ones, not 1."
            )
    return np.asarray(matrix.indices, dtype=np.int64)


def cycles(permutation: Indices) -> list[list[int]]:
    """The orbits, fixed points included, each from its least member and in order of those."""
    images = permutation.tolist()
    seen = [False] * len(images)
    found = []
    for point in range(len(images)):
        orbit = []
        while not seen[point]:
            seen[point] = True
            orbit.append(point)
            point = images[point]
        if orbit:
            found.append(orbit)
    return found


def orbit_numbers(generators: Sequence[Indices], size: int) -> Indices:
    """Each point's orbit under the group that some permutations generate."""
    images = np.column_stack([np.arange(size), *generators])
    starts = np.arange(size + 1) * images.shape[1]
    links = sparse.csr_array((np.ones(images.size), images.ravel(), starts), (size, size))
    return np.asarray(csgraph.connected_components(links, connection="weak")[1], dtype=np.int64)


def block_shift(blocks: int, l: int) -> Indices:
    """The permutation 1⊗x: one step round each of `blocks` consecutive runs of l points."""
    return np.roll(np.arange(blocks * l).reshape(blocks, l), -1, axis=1).ravel()


def places(orbits: Indices) -> tuple[Indices, Indices]:
    """For each point, its orbit and its step along that orbit."""
    orbit, step = np.divmod(np.argsort(orbits.ravel()), orbits.shape[1])
    return orbit, step


def parse(text: str) -> Indices:
    """Read disjoint cycles that count from 1, such as `(1 2)(3 4 5)`."""
    if re.fullmatch(r"[\[\s]*[0-9][0-9\s,;\[\]]*", text):
        raise InputError(
            f"{quoted(text)} is not a permutation in cycles, but seems to list images. Write "
            "cycles that count from 1: the images 1,0,3,4,2 are (1 2)(3 4 5)."
        )
    if not re.fullmatch(r"(\s*\([0-9\s,]*\))+\s*", text):
        raise InputError(f"{quoted(text)} is not a permutation; write cycles such as (1 2)(3 4 5).")
    words = [re.findall(r"[0-9]+", cycle) for cycle in text.split(")")]
    points = [word for cycle in words for word in cycle]
    if all(len(cycle) < 2 for cycle in words) and any(len(word) > 1 for word in points):
        raise InputError(
            f"{quoted(text)} has one point in each cycle, so it moves nothing. Put spaces between "
            "the points: (1 2 3), not (123)."
        )
    for word in points:
        if len(word) > 9 or not 1 <= int(word) <= limits.MAX_PERMUTED_POINTS:
            raise InputError(
                f"{quoted(text)} moves the point {word[:12]}; points run from 1 to "
                f"{limits.MAX_PERMUTED_POINTS}."
            )
    if len(set(map(int, points))) < len(points):
        raise InputError(f"{quoted(text)} names a point twice; its cycles must be disjoint.")
    images = np.arange(max(map(int, points), default=1))
    for cycle in words:
        members = np.array([int(word) - 1 for word in cycle], dtype=np.int64)
        images[members] = np.roll(members, -1)
    return images


def parse_list(text: str) -> list[Indices]:
    """Read permutations split by `;`, commas or line ends, or GAP's list of them."""
    return [parse(part) for part in tidy_list(text).split(";")]


def tidy_list(text: str) -> str:
    """The list on one line, split by `;`."""
    text = "\n".join(line.strip() for line in text.splitlines() if line.strip()).rstrip("; \n")
    wrapped = False
    while found := _WRAPPED.fullmatch(text):
        text, wrapped = next(filter(None, found.groups())).strip(), True
    text = re.sub(r"\)\s*,\s*(?=\()", ");", text)
    if ";" not in text and not wrapped:
        text = text.replace(")\n(", ");(")
    elif ")\n(" in text and not wrapped:
        raise InputError(
            "Some of the permutations are split by line ends and some are not. Put “;” between "
            "every two, and keep each on one line."
        )
    return text.replace("\n", " ")


def written(permutation: Indices) -> str:
    """Cycle notation, counting from 1; the identity is `e`."""
    moved = [cycle for cycle in cycles(permutation) if len(cycle) > 1]
    return "".join(f"({' '.join(str(p + 1) for p in cycle)})" for cycle in moved) or "e"
