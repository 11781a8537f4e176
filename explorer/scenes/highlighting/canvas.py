"""What the parts of a highlight are drawn on, and the marks that several of them use."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from core.algebra.gf2 import Support
from core.codes.logicals import Pauli, other_pauli
from explorer.scenes.look import SHAPES, Look, qubit_marks
from explorer.scenes.painter import Painter
from explorer.scenes.places import Places
from explorer.scenes.scene import Key, Layer, Shape

PAULI_SCALES: dict[Pauli, float] = {"X": 1.1, "Z": 1.45}
"""The size of a square or a diamond beside the round mark that it covers."""
FEW_MARKS = 60
LEAST_PIXELS_OF_FEW = 8.5
"""While there are under `FEW_MARKS`, none is smaller than this."""

_SCALE_OF_BOTH = 1.3  # on a qubit with X and Z, the diamond just fits inside the square
_MANY_MARKS = 500
_LEAST_PIXELS_OF_SOME = 5
_LEAST_PIXELS_OF_MANY = 3
_HOLLOW_THICKNESS = 0.11
_HALO_THICKNESS = 0.04  # of the outline that parts a filled mark from what is under it
_BLANK_SCALES: dict[Shape, float] = {"circle": 1, "square": 0.88, "diamond": 1.25}
_BLANK_LEAST_PIXELS = 8
_BLANK_THICKNESS = 0.05


@dataclass
class Canvas:
    """The layers and keys of a highlight so far, and which qubits they have marked."""

    places: Places
    look: Look
    painter: Painter
    layers: list[Layer] = field(default_factory=list)
    keys: list[Key] = field(default_factory=list)
    filled: set[int] = field(default_factory=set)
    """Qubits under a solid red or blue mark, which need a pale number."""
    outlined: set[int] = field(default_factory=set)
    """Qubits under a pale mark, which need a dark number."""
    numbered: set[int] = field(default_factory=set)
    """Qubits that are lit in their own hues, and have their numbers already."""
    names_checks: bool = True
    """False in a picture of the code before balancing, whose checks have other numbers."""

    def mark_paulis(
        self, name: str, supports: dict[Pauli, Support], *, hollow: bool, overlap_text: str
    ) -> None:
        """Put a red square on each X qubit, and a blue diamond on each Z qubit."""
        for pauli, support in supports.items():
            qubits = self.places.visible_qubits(support)
            marks = qubit_marks(
                self.places,
                f"{pauli}-{name}",
                qubits,
                least=_least_pixels(len(qubits)),
                shape=SHAPES[pauli],
                fill="background" if hollow else pauli,
                outline=pauli if hollow else "background",
                thickness=_HOLLOW_THICKNESS / PAULI_SCALES[pauli] if hollow else _HALO_THICKNESS,
            )
            has_both = np.isin(np.asarray(marks.ids), supports.get(other_pauli(pauli), ()))
            scale = np.where(has_both, _SCALE_OF_BOTH, PAULI_SCALES[pauli])
            self.layers.append(replace(marks, size=marks.size.scaled(scale)))
            if hollow:
                self.outlined.update(support)
            else:
                self.filled.update(support)
        overlap = set(supports.get("X", ())) & set(supports.get("Z", ()))
        if overlap and not hollow:
            self.keys.append(Key(overlap_text, "both"))

    def mark_blank(
        self, name: str, qubits: Sequence[int], outline: str = "ink", shape: Shape = "circle"
    ) -> None:
        """Put a mark of the background's colour on some qubits, for their numbers to go on."""
        marks = qubit_marks(
            self.places,
            name,
            self.places.visible_qubits(qubits),
            scale=_BLANK_SCALES[shape],
            least=_BLANK_LEAST_PIXELS,
            shape=shape,
            fill="background",
            outline=outline,
            thickness=_BLANK_THICKNESS,
        )
        self.layers.append(marks)
        self.outlined.update(qubits)


def _least_pixels(count: int) -> float:
    """Return how small some lit marks may get. The more there are, the smaller."""
    if count < FEW_MARKS:
        return LEAST_PIXELS_OF_FEW
    if count < _MANY_MARKS:
        return _LEAST_PIXELS_OF_SOME
    return _LEAST_PIXELS_OF_MANY
