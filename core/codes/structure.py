"""What a code can say about how it was made."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from core.algebra import permutations
from core.algebra.gf2 import Indices

NO_ORBIT = -1
"""The label of a qubit of a code that has no orbits."""
JOINING = -2
"""The label of a qubit that joins the copies of a balanced code."""


class Block(NamedTuple):
    """A run of qubits, and what stands in its columns of H_X and H_Z."""

    name: str
    qubits: range
    in_hx: str
    in_hz: str


class Stage(NamedTuple):
    """One step of a construction, and the size of what it made."""

    name: str
    size: str


class Torus(NamedTuple):
    """A square lattice whose bottom is joined to its top, `twist` columns further along."""

    columns: int
    rows: int
    twist: int


@dataclass(frozen=True, eq=False)
class Orbits:
    """The qubits in sets of one size, each indexed by the elements of a group.

    These are labels. Whether the group maps the code to itself is for `CSSCode.symmetries` to say.
    """

    members: Indices
    """members[orbit, element] is a qubit."""
    element: Callable[[int], str] | None = None
    """Returns an element's name. Without it, the group is cyclic and an element is a step."""
    noun: str = "orbit"
    """What to call one: `orbit`, or `set` where the group is no symmetry of the code."""

    def __len__(self) -> int:
        return len(self.members)

    @property
    def length(self) -> int:
        """The number of qubits in each orbit."""
        return int(self.members.shape[1])

    @cached_property
    def labels(self) -> Indices:
        """The number of each qubit's orbit."""
        return permutations.places(self.members).orbit

    def place(self, qubit: int) -> str:
        """Return a qubit's orbit and its place there: `3 (place 2 of 5)` or `3 (element xy)`."""
        orbit = self.labels[qubit]
        index = int(np.argmax(self.members[orbit] == qubit))
        if self.element:
            return f"{orbit + 1} (element {self.element(index)})"
        return f"{orbit + 1} (place {index + 1} of {self.length})"
