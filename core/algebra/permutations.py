"""Permutations, as arrays of images. The matrix of `p` has its ones at (i, p[i])."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from core.algebra import gf2
from core.algebra.gf2 import Indices, Matrix
from core.errors import InputError

_BYTE_VALUES = 256


def as_matrix(permutation: Indices) -> Matrix:
    """Return the permutation's matrix."""
    size = len(permutation)
    return gf2.from_entries(np.arange(size), permutation, (size, size))


def from_matrix(matrix: Matrix, name: str) -> Indices:
    """Return the permutation whose matrix this is. `name` is the matrix's name in any error."""
    for side, weights in (("row", gf2.row_weights(matrix)), ("column", gf2.column_weights(matrix))):
        wrong = np.flatnonzero(weights != 1)
        if wrong.size:
            raise InputError(
                f"{name} is not a permutation matrix: {side} {wrong[0] + 1} has "
                f"{weights[wrong[0]]} ones, not 1."
            )
    return np.asarray(matrix.indices, dtype=np.int64)


def inverse(permutation: Indices) -> Indices:
    """Return the permutation that undoes this one."""
    return np.argsort(permutation)


def power(permutation: Indices, exponent: int) -> Indices:
    """Return the permutation applied `exponent` ≥ 0 times, by repeated squaring."""
    result = np.arange(len(permutation))
    for bit in f"{exponent:b}":
        result = result[result]
        if bit == "1":
            result = permutation[result]
    return result


def padded(permutation: Indices, size: int) -> Indices:
    """Return the permutation on `size` points, of which it fixes those that it did not have."""
    return np.concatenate([permutation, np.arange(len(permutation), size)])


def cycles(permutation: Indices) -> list[list[int]]:
    """Return the cycles, fixed points included, each from its least point and in order of those."""
    images = permutation.tolist()
    seen = [False] * len(images)
    all_cycles = []
    for point in range(len(images)):
        cycle = []
        while not seen[point]:
            seen[point] = True
            cycle.append(point)
            point = images[point]
        if cycle:
            all_cycles.append(cycle)
    return all_cycles


def orbit_numbers(generators: Sequence[Indices], size: int) -> Indices:
    """Return the number of each point's orbit under the group that some permutations generate."""
    # The orbits are the components of the graph that joins each point to its images.
    images = np.column_stack([np.arange(size), *generators])
    row_starts = np.arange(size + 1) * images.shape[1]
    graph = sparse.csr_array((np.ones(images.size), images.ravel(), row_starts), (size, size))
    _, components = csgraph.connected_components(graph, connection="weak")
    return np.asarray(components, dtype=np.int64)


def block_shift(blocks: int, l: int) -> Indices:
    """Return the permutation 1⊗x: one step round each of `blocks` consecutive runs of l points."""
    return np.roll(np.arange(blocks * l).reshape(blocks, l), -1, axis=1).ravel()


class Places(NamedTuple):
    """Where each point is in an array that has one orbit to a row."""

    orbit: Indices
    step: Indices


def places(orbits: Indices) -> Places:
    """Return each point's orbit, and its step along that orbit."""
    orbit, step = np.divmod(np.argsort(orbits.ravel()), orbits.shape[1])
    return Places(orbit, step)


def written(permutation: Indices) -> str:
    """Return the permutation in cycle notation, counting from 1. The identity is `e`."""
    text = ""
    for cycle in cycles(permutation):
        if len(cycle) > 1:
            text += "(" + " ".join(str(point + 1) for point in cycle) + ")"
    return text or "e"


class GroupListing:
    """The elements of the group that some permutations generate, or the first `most` + 1 or so.

    They are numbered breadth first from the identity, trying the generators in the order given.
    Qubits are numbered from this, so the order must never change.
    """

    def __init__(self, generators: Sequence[Indices], size: int, most: int) -> None:
        """List the group, on `size` points, and stop once there are more than `most` elements."""
        # An element is kept as the bytes of its images, which can be a dictionary's key.
        self._dtype = np.uint8 if size <= _BYTE_VALUES else np.int32
        self._generators = [padded(generator, size).astype(self._dtype) for generator in generators]
        self._tables = [g.tobytes().ljust(_BYTE_VALUES, b"\0") for g in self._generators]
        self._elements = [self._packed(np.arange(size))]
        self._numbers = {self._elements[0]: 0}

        products = []
        for element in self._elements:  # the list grows as the loop runs
            if len(self._elements) > most:
                break
            products.append([self._number_or_add(product) for product in self._products(element)])
        self.is_complete = len(self._elements) <= most
        self.products: Indices = np.array(products, dtype=np.int64)
        """products[u, j] is the element that applies element u and then generator j."""

    def __len__(self) -> int:
        return len(self._elements)

    def __iter__(self) -> Iterator[Indices]:
        return map(self.element, range(len(self)))

    def element(self, number: int) -> Indices:
        """Return the element with this number, as a permutation."""
        return np.frombuffer(self._elements[number], self._dtype).astype(np.int64)

    def number_of(self, permutation: Indices) -> int | None:
        """Return the permutation's number, or None if it is not in the group."""
        return self._numbers.get(self._packed(permutation))

    def after(self, first: Indices) -> Indices:
        """Return, for each element u, the element that applies the element `first` and then u."""
        all_images = np.frombuffer(b"".join(self._elements), self._dtype).reshape(len(self), -1)
        products = np.ascontiguousarray(all_images[:, first])
        return np.array([self._numbers[product.tobytes()] for product in products])

    def _packed(self, permutation: Indices) -> bytes:
        return permutation.astype(self._dtype).tobytes()

    def _products(self, element: bytes) -> list[bytes]:
        """Return the element followed by each generator."""
        if self._dtype is np.uint8:  # for few points, translating bytes is far quicker than numpy
            return [element.translate(table) for table in self._tables]
        images = np.frombuffer(element, np.int32)
        return [generator[images].tobytes() for generator in self._generators]

    def _number_or_add(self, element: bytes) -> int:
        """Return the element's number, giving it the next one if it is new."""
        number = self._numbers.setdefault(element, len(self._elements))
        if number == len(self._elements):
            self._elements.append(element)
        return number
