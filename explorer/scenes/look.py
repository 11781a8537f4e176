"""How a picture is drawn while nothing is lit, and the marks and numbers of its qubits."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from core.codes.logicals import PAULIS, Pauli
from explorer.scenes.places import MAX_QUBIT_PIXELS, Places
from explorer.scenes.scene import Array, Colour, Labels, Layer, Marks, Shape, Size

SHAPES: dict[Pauli, Shape] = {"X": "square", "Z": "diamond"}
MIN_NUMBER_PIXELS = 7
"""A number that would be smaller is not written inside its qubit's mark."""

# These four are shares of the diameter of a qubit's mark.
_NUMBER_HEIGHT = 0.52
_ROOM_FOR_DIGITS = 1.38  # a long number's height, times its count of digits
_RING_THICKNESS = 0.13
_RIM_THICKNESS = 0.04

_CHECK_SCALES: dict[Pauli, float] = {"X": 0.8, "Z": 1.1}  # so that the two shapes look as large
_MIN_MARK_PIXELS = 2


def qubit_number(qubit: int) -> str:
    """Return a qubit's number as the user sees it, counting from 1."""
    return str(qubit + 1)


def no_number(qubit: int) -> str:
    """Return a blank, for a picture whose qubits go unnumbered."""
    return " "


@dataclass(frozen=True, eq=False, kw_only=True)
class Look:
    """The colours of a picture's qubits, and whatever else is drawn round them."""

    hues: Array
    """Each qubit's colour (see `colours.py`)."""
    hollow: Array
    """Which qubits are drawn as rings: usually those of the right block."""
    backdrop: Sequence[Layer] = ()
    """Drawn under the qubits' marks."""
    foreground: Sequence[Layer] = ()
    """Drawn over the qubits' marks."""
    marks_qubits: bool = True
    """False where the backdrop is the whole picture."""
    qubit_text: Callable[[int], str] = qubit_number
    """What is written on a qubit's mark."""
    check_scale: float = 0
    """If the backdrop has marks for the checks, their size beside a qubit's."""
    max_fade: float = 1
    """The most that a highlight may fade the rest of the picture."""


def qubit_marks(
    places: Places,
    name: str,
    qubits: Array,
    *,
    scale: float = 1,
    least: float = _MIN_MARK_PIXELS,
    **style: Any,
) -> Marks:
    """Draw a mark wherever some qubits appear. `least` is in pixels; `style` is as for `Marks`."""
    owners, points = places.spots_of(qubits)
    size = Size(places.diameters[owners], least, MAX_QUBIT_PIXELS).scaled(scale)
    return Marks(name, points, size, ids=owners, **style)


def number_share(look: Look, qubits: Array) -> float:
    """Return the height, as a share of a mark, at which all of some qubits' numbers fit inside."""
    digits = len(look.qubit_text(int(qubits.max(initial=0))))
    return min(_NUMBER_HEIGHT, _ROOM_FOR_DIGITS / digits)


def qubit_numbers(
    places: Places,
    look: Look,
    name: str,
    qubits: Array,
    colour: Colour,
    *,
    share: float | None = None,
    **style: Any,
) -> Labels:
    """Write some qubits' numbers on their marks, each a share of its mark's diameter high."""
    owners, points = places.spots_of(qubits)
    if share is None:
        share = number_share(look, qubits)
    size = Size(places.diameters[owners] * share, MIN_NUMBER_PIXELS, MAX_QUBIT_PIXELS * share)

    def text(i: int) -> str:
        return look.qubit_text(int(owners[i]))

    return Labels(name, points, text, size, colour, optional=True, ids=owners, **style)


def coloured_qubits(
    places: Places, look: Look, qubits: Array, *, prefix: str = "", least: float = 3
) -> list[Layer]:
    """Draw some qubits in their own hues, as numbered discs and rings."""
    discs = qubits[~look.hollow[qubits]]
    rings = qubits[look.hollow[qubits]]
    return [
        qubit_marks(
            places,
            f"{prefix}right-qubits",
            rings,
            least=least - 1,
            fill="background",
            outline=look.hues[places.spots_of(rings).owners],
            thickness=_RING_THICKNESS,
        ),
        qubit_marks(
            places,
            f"{prefix}qubits",
            discs,
            least=least,
            fill=look.hues[places.spots_of(discs).owners],
            outline="rim",
            thickness=_RIM_THICKNESS,
        ),
        qubit_numbers(places, look, f"{prefix}right-numbers", rings, "ink"),
        qubit_numbers(places, look, f"{prefix}numbers", discs, "on_orbit"),
    ]


def check_marks(positions: dict[Pauli, Array], diameter: float) -> list[Layer]:
    """Draw pale marks for checks, in a picture where they have places of their own."""
    layers: list[Layer] = []
    for pauli in PAULIS:
        if pauli not in positions:
            continue
        scale = _CHECK_SCALES[pauli]
        layers.append(
            Marks(
                f"{pauli}-checks",
                positions[pauli],
                Size(diameter * scale, _MIN_MARK_PIXELS, MAX_QUBIT_PIXELS * scale),
                SHAPES[pauli],
                fill="background",
                outline=f"pale_{pauli}",
            )
        )
    return layers
