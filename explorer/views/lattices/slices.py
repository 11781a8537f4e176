"""The lattice of a code over three cyclic groups, cut into a slice for each power of z.

The picture is one unit wide, and hangs from y = 0.
"""

import math

import numpy as np

from core.codes.product import GeneralProduct
from explorer.analysis.study import Study
from explorer.scenes import legend
from explorer.scenes.geometry import rectangles
from explorer.scenes.picture import Picture
from explorer.scenes.places import Places
from explorer.scenes.scene import Areas, Layer, heading
from explorer.views.hues import orbit_look

_BLOCK_SIDE = 0.47
_BLOCK_MIDDLES = (0.245, 0.755)
_ROOM_FOR_TITLES = 0.06
_MARGIN = 0.01
_SLICE_GAP = 0.8  # in cells
_QUBIT_SHARE_OF_CELL = 0.8


def slices_picture(study: Study, code: GeneralProduct) -> Picture:
    """Return the two blocks side by side, each as rows of slices with x to the right and y up."""
    columns, rows, count = code.group.radices
    pitch = np.array([columns, rows]) + _SLICE_GAP
    per_row = min(count, math.ceil(math.sqrt(count * pitch[1] / pitch[0])))
    extent = pitch * (per_row, math.ceil(count / per_row)) - _SLICE_GAP
    cell = _BLOCK_SIDE / extent.max()

    i, j, k = np.unravel_index(np.arange(len(code.group)), code.group.radices)
    slice_row, slice_column = np.divmod(k, per_row)
    across = slice_column * pitch[0] + i + 0.5 - extent[0] / 2
    up = j + 0.5 - rows - slice_row * pitch[1]
    tops = np.array([(middle, -_ROOM_FOR_TITLES) for middle in _BLOCK_MIDDLES])
    left, right = tops[:, None] + cell * np.column_stack([across, up])

    corners = np.concatenate([left[:count], right[:count]]) - cell / 2
    panels = np.hstack([corners, corners + cell * np.array([columns, rows])])
    z = code.group.letters[2]
    titles = [f"Left block, sliced along {z}", "Right block"]
    backdrop: list[Layer] = [
        Areas("slices", rectangles(panels), "panel"),
        heading("block-titles", tops, titles),
    ]
    return Picture(
        places=Places(
            code=code,
            bounds=(-_MARGIN, panels[:, 1].min() - _MARGIN, 1 + _MARGIN, 0),
            qubits=np.concatenate([left, right]),
            diameters=np.full(code.n, _QUBIT_SHARE_OF_CELL * cell),
            checks={"X": right, "Z": left},
            checks_share_places=True,
        ),
        look=orbit_look(study, backdrop, max_fade=0),
        keys=legend.BLOCKS,
        caption="The lattice, cut into slices. Each site holds a qubit of each block.",
    )
