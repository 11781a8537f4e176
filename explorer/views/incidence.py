"""The matrix I alone. Each row or column has its qubit at one end, and its check at the other.

The 1 in row i and column j is at (j, -i).
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from core.codes.balanced_product import BalancedProduct
from core.codes.logicals import Pauli
from explorer.analysis.study import Study
from explorer.model.targets import Target
from explorer.scenes.geometry import rectangles
from explorer.scenes.painter import Extras, Painter
from explorer.scenes.picker import Picker, Wanted
from explorer.scenes.picture import Guides, Picture
from explorer.scenes.places import Places
from explorer.scenes.scene import Areas, Array, Key, Layer, Lines, Marks, Size, heading
from explorer.views.hues import orbit_look

# The pictures of H_X and H_Z share these.
ONE_SIZE = Size(0.84, 1.5, 60)
STRIPE_WIDTH = Size(0.9, 2, 60)
STRIPE_OPACITY = 0.2
FAINT_STRIPE_OPACITY = 0.1
SELECTED_STRIPE_OPACITY = 0.13
CHECK_REACH: dict[Pauli, float] = {"X": 0.5, "Z": 0.5}
MAX_FADE = 0.4

_DIAMETER = 0.7
_MIN_GAP = 1.1  # from the matrix to its qubits and checks
_GAP_SHARE = 0.03


@dataclass(frozen=True, eq=False)
class StripePainter(Painter):
    """Lights the whole row or column of a qubit or a check."""

    stripes: Array
    """Each qubit's row or column, from end to end."""

    def operator_band(
        self, places: Places, name: str, pauli: Pauli, support: Sequence[int], *, dashed: bool
    ) -> Lines:
        opacity = FAINT_STRIPE_OPACITY if dashed else STRIPE_OPACITY
        return Lines(name, self.stripes[list(support)], STRIPE_WIDTH, pauli, opacity)

    def check_layers(
        self, places: Places, pauli: Pauli, rows: list[int], hubs: Array
    ) -> list[Layer]:
        # The Z checks are the rows of I, and the X checks its columns, which come after them.
        first = len(places.checks["Z"]) if pauli == "X" else 0
        stripes = self.stripes[first + np.array(rows)]
        return [Lines(f"{pauli}-check-rows", stripes, STRIPE_WIDTH, pauli, STRIPE_OPACITY)]

    def selected_qubit_extras(self, places: Places, qubit: int) -> Extras:
        stripe = self.stripes[[qubit]]
        return Extras(
            [Lines("selected-column", stripe, STRIPE_WIDTH, "ink", SELECTED_STRIPE_OPACITY)]
        )


class ColumnPicker(Picker):
    """Takes a click inside the matrix for one on the end of its column."""

    def pick(self, places: Places, point: Array, pixel: float, wanted: Wanted) -> Target:
        column = round(point[0])
        row = round(-point[1])
        height = len(places.checks["Z"])
        width = len(places.checks["X"])
        if 0 <= column < width and 0 <= row < height:
            if wanted == "check":
                point = places.checks["X"][column]
            else:
                point = places.qubits[height + column]
        return super().pick(places, point, pixel, wanted)


def incidence_picture(study: Study, code: BalancedProduct) -> Picture:
    """Return I, with the left block down its left side and the right block along its top."""
    height, width = code.matrix.i.shape
    gap = max(_MIN_GAP, _GAP_SHARE * max(height, width))
    rows = np.array([[(-gap, -i), (width - 1 + gap, -i)] for i in range(height)])
    columns = np.array([[(j, gap), (j, 1 - height - gap)] for j in range(width)])
    stripes = np.concatenate([rows, columns])

    i, j = code.matrix.i.nonzero()
    above = ((width - 1) / 2, 2 * gap)
    backdrop: list[Layer] = [
        Areas("I-frame", rectangles((-0.5, 0.5 - height, width - 0.5, 0.5)), "panel"),
        Marks("I-ones", np.column_stack([j, -i]), ONE_SIZE, "square", "muted"),
        heading("I-name", above, ["The matrix I"], colour="ink", offset=(0, 0.5)),
    ]
    return Picture(
        places=Places(
            code=code,
            bounds=(-2 * gap, 1 - height - 2 * gap, width - 1 + 2 * gap, 3 * gap),
            qubits=stripes[:, 0],
            diameters=np.full(code.n, _DIAMETER),
            checks={"X": columns[:, 1], "Z": rows[:, 1]},
        ),
        look=orbit_look(study, backdrop, max_fade=MAX_FADE),
        painter=StripePainter(stripes),
        picker=ColumnPicker(check_reach=CHECK_REACH),
        keys=[Key("1 in I", "square", "muted")],
        caption="Each row and each column of I is a qubit.",
        guides=Guides(keep_blocks=True),
    )
