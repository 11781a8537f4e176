"""A cycle times a cycle is a tall torus. Its l tiles slide into line, and stack into Figure 1.

There are four moves. The tiles slide sideways into line; what then sticks out wraps round to the
other side; the tiles are laid on each other; and the rows move round to where Figure 1 has them.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from core.codes.structure import NO_ORBIT, Torus
from explorer.analysis.study import Study
from explorer.model.spellings import Window
from explorer.scenes import legend
from explorer.scenes.colours import hue
from explorer.scenes.geometry import rectangles, segments
from explorer.scenes.look import Look, no_number
from explorer.scenes.picture import Guides, Picture
from explorer.scenes.places import Places, Spots, first_spots_and_repeats, unplaced_checks
from explorer.scenes.scene import Areas, Array, Key, Layer, Lines, Marks, Size, heading
from explorer.views.graphs.graph_code import GraphCode
from explorer.views.lattices import square_torus
from explorer.views.lattices.flat_torus import EDGE_WIDTH, TorusPicture
from explorer.views.stacking.shared import LINED_UP, as_window, blend

WRAPPED = 0.6
"""The value of `fold` at which the second move ends."""
STACKED = 0.88
"""The value of `fold` at which the third move ends."""
_STOPS = (0, LINED_UP, WRAPPED, STACKED, 1)

_STRETCH = 1.5  # the tall product is stretched sideways, so that its slide can be seen
_GAP_BETWEEN_TILES = 0.7  # where no edge joins them
_MAX_MARKED_COPIES = 1_000  # with more, the right block's qubits are their edges alone
_LEFT_DIAMETER = 0.8
_RIGHT_DIAMETER = 0.34
_PLAIN_DIAMETER = 0.42
_SEAM_WIDTH = Size(0.034, 1.5, 3.4)

_TINT_HALF_WIDTH = 0.47
_TINT_ABOVE_QUBIT = 0.38
_TINT_TONE = 2
_TINT_OPACITY = 0.75

# The bounds, with room for the factors.
_COLUMNS_ON_LEFT = 2
_ROOM_ABOVE = 3
_ROOM_ON_RIGHT = 0.3
_ROOM_ROUND_STACK = (-0.6, 0, 0, 0.3)

_FACTOR_LEFT_OF_TILES = 1.2  # in columns
_FACTOR_ABOVE_TILES = 1.4
_LOOP_BOW_LEFT = (-1.1, 0)
_LOOP_BOW_UP = (0, 1)
_TOP_TITLE_HEIGHT = 2.15
_FACTOR_LINE_WIDTH = Size(0.06, 1, 2)
_FACTOR_NODE_SIZE = Size(0.36, 3, 14)


class _Copies(NamedTuple):
    """Every copy of every qubit in the tall product. Each array has an entry for each copy."""

    qubit: Array
    orbit: Array
    tile: Array
    column: Array
    """Its column at first. In column t it is the qubit t turns on from the one in column 0."""


def stacking_picture(study: Study, graph_code: GraphCode, shape: Torus, fold: float) -> Picture:
    """Return the product of two cycles, on its way to being the code's lattice."""
    code = graph_code.code
    flat = study.get(square_torus.square_torus_picture, code, shape)
    l, m, twist = shape
    orbit, tile, column = np.indices((2 * m, l, l)).reshape(3, -1)
    copies = _Copies(code.orbits.members[orbit, (tile + column) % l], orbit, tile, column)

    stretch = np.array([_while_stacking(fold, _STRETCH, 1), 1])
    points = blend(fold, _STOPS, _poses(copies, flat)) * stretch
    half_edges, is_seam = _half_edges(copies, points, flat, fold, stretch)
    backdrop = [
        _column_tints(copies, points, shape, fold, stretch),
        *_lattice_lines(half_edges, is_seam),
    ]
    if fold <= LINED_UP:
        name = graph_code.graph.matrix.title if twist else f"{l} separate {m}-cycles"
        backdrop += _factors(shape, name)

    is_stacked = fold >= STACKED
    is_right = flat.look.hollow
    marks_right_block = is_stacked or len(points) <= _MAX_MARKED_COPIES
    right_key = legend.RIGHT_BLOCK if marks_right_block else legend.RIGHT_BLOCK_AS_EDGE
    qubits, repeats = first_spots_and_repeats(Spots(copies.qubit, points), code.n)
    picture = Picture(
        places=Places(
            code=code,
            bounds=_bounds(flat, fold),
            qubits=qubits,
            repeats=repeats,
            diameters=np.where(
                is_right,
                _while_stacking(fold, _RIGHT_DIAMETER, square_torus.DIAMETER),
                _while_stacking(fold, _LEFT_DIAMETER, square_torus.DIAMETER),
            ),
            checks=unplaced_checks(code),
            shows_checks=False,
            edges=half_edges,
            edge_qubits=np.repeat(copies.qubit, 2),
            edge_only=None if marks_right_block else is_right,
        ),
        look=Look(
            # While the tints say which copies go together, the qubits' hues keep out of their way.
            hues=flat.look.hues if is_stacked else np.full(code.n, NO_ORBIT),
            hollow=is_right,
            backdrop=backdrop,
        ),
        keys=flat.keys if is_stacked else _keys(right_key, twist, fold),
        caption=_caption(fold, l, twist),
    )
    if is_stacked:
        return picture
    plain_picture = partial(_as_code_in_own_right, picture, right_key)
    return replace(picture, guides=Guides(keep_blocks=True, plain_picture=plain_picture))


def _while_stacking(fold: float, before: float, after: float) -> float:
    """Return a value that changes during the third move, and at no other time."""
    return float(np.interp(fold, (WRAPPED, STACKED), (before, after)))


def _tile_pitch(shape: Torus) -> float:
    """Return the distance from the top of one tile to the top of the next."""
    return shape.rows if shape.twist else shape.rows + _GAP_BETWEEN_TILES


def _poses(copies: _Copies, flat: TorusPicture) -> list[Array]:
    """Return every copy's position at each of the stops."""
    shape = flat.torus.shape
    is_right = copies.orbit >= shape.rows
    row = copies.orbit % shape.rows
    offset = np.where(is_right, 0.5, 0)  # a level edge is up and to the right of an upright one
    x = copies.column + offset
    y_in_tile = offset - row
    y = y_in_tile - copies.tile * _tile_pitch(shape)

    is_above_seam = is_right & (row == 0)  # such an edge slides with the tile before
    slide = copies.tile - np.where(is_above_seam, shape.twist, 0)
    final_x, final_y = flat.qubits[copies.qubit].T
    return [
        np.column_stack([x, y]),
        np.column_stack([x + slide, y]),
        np.column_stack([final_x, y]),
        np.column_stack([final_x, y_in_tile]),
        np.column_stack([final_x, final_y]),
    ]


def _half_edges(
    copies: _Copies, points: Array, flat: TorusPicture, fold: float, stretch: Array
) -> tuple[Array, Array]:
    """Return the two halves of each copy's edge, and which halves slant as the tiles slide."""
    final_shapes = flat.torus.edge_paths[copies.qubit] - flat.qubits[copies.qubit, None]
    is_right = flat.look.hollow[copies.qubit]
    first_shapes = np.where(is_right[:, None, None], final_shapes, final_shapes * (0, 1))
    shapes = blend(fold, (0, LINED_UP), [first_shapes, final_shapes])
    half_edges = segments(points[:, None] + shapes * stretch)
    is_seam = np.zeros(len(half_edges), dtype=bool)
    is_seam[::2] = np.any(final_shapes != first_shapes, axis=(1, 2))
    return half_edges, is_seam


def _lattice_lines(half_edges: Array, is_seam: Array) -> list[Layer]:
    """Draw the edges, and the seams darker. An edge with no bend in it is drawn as one line."""
    is_straight = ~is_seam[::2]
    lines = half_edges.copy()
    lines[::2][is_straight, 1] = half_edges[1::2][is_straight, 1]
    # Of a straight edge, keep the first half, made whole. Of a bent one, keep the second.
    is_kept = np.column_stack([is_straight, ~is_straight]).ravel()
    return [
        Lines("lattice", lines[is_kept], EDGE_WIDTH, "line", ids=-1 - np.flatnonzero(is_kept)),
        Lines("seam", half_edges[is_seam], _SEAM_WIDTH, "ink", ids=-1 - np.flatnonzero(is_seam)),
    ]


def _column_tints(
    copies: _Copies, points: Array, shape: Torus, fold: float, stretch: Array
) -> Areas:
    """Tint each column of each tile, alike where they hold the same qubits."""
    is_top = copies.orbit == 0
    half_width = _TINT_HALF_WIDTH * stretch[0]
    box = np.array([-half_width, 1 - _TINT_ABOVE_QUBIT - shape.rows, half_width, _TINT_ABOVE_QUBIT])
    boxes = np.tile(points[is_top], 2) + box
    final_column = (copies.tile + copies.column)[is_top] % shape.columns
    tints = hue(final_column / shape.columns, _TINT_TONE)
    return Areas("tints", rectangles(boxes), tints, _while_stacking(fold, _TINT_OPACITY, 0))


def _bounds(flat: TorusPicture, fold: float) -> Window:
    """Return bounds that widen for the slide, and then close in on the stack."""
    shape = flat.torus.shape
    l = shape.columns
    left = -_COLUMNS_ON_LEFT * _STRETCH
    bottom = -_tile_pitch(shape) * (l - 1) - shape.rows
    tall = (left, bottom, _STRETCH * (l + _ROOM_ON_RIGHT), _ROOM_ABOVE)
    slid = (left, bottom, _STRETCH * (2 * l - _ROOM_ON_RIGHT), _ROOM_ABOVE)
    stacked = np.add(flat.bounds, _ROOM_ROUND_STACK)
    return as_window(blend(fold, _STOPS, [tall, slid, tall, stacked, flat.bounds]))


def _keys(right_key: Key, twist: int, fold: float) -> Sequence[Key]:
    """Return the legend until the tiles are stacked. An edge is no seam before it slants."""
    keys = [legend.LEFT_BLOCK, right_key, Key("copies of one column", "orbits")]
    if twist:
        keys.append(legend.SEAM if fold else Key("from tile to tile", "line"))
    return keys


def _as_code_in_own_right(picture: Picture, right_key: Key) -> Picture:
    """Return the tall product with nothing to say which of its qubits are copies."""
    backdrop = []
    for layer in picture.look.backdrop:
        if layer.name == "seam" and isinstance(layer, Lines):
            layer = replace(layer, colour="line", size=EDGE_WIDTH)
        if layer.name != "tints":
            backdrop.append(layer)
    return replace(
        picture,
        places=replace(picture.places, diameters=np.full(picture.code.n, _PLAIN_DIAMETER)),
        look=replace(picture.look, backdrop=backdrop, qubit_text=no_number),
        keys=[
            replace(legend.LEFT_BLOCK, text="qubit from two vertices", id="from-vertices"),
            replace(right_key, text="qubit from two edges", id="from-edges"),
        ],
        caption="Opposite sides are joined.",
    )


def _caption(fold: float, l: int, twist: int) -> str:
    """Return what to say at a stage of the stacking."""
    if fold < LINED_UP / 2:
        return (
            f"The product holds each qubit {l} times. Each of its tiles is the last one, slid"
            " by a column."
        )
    if fold > STACKED:
        return "A torus can be cut open anywhere, so the rows are moved round."
    if fold > WRAPPED:
        return f"The {l} tiles are now alike, and stack into one."
    if twist:
        return "Sliding the tiles into line slants the edges between them. That is the seam."
    return "No edge joins one tile to the next, so sliding them into line leaves no seam."


def _factors(shape: Torus, graph_name: str) -> list[Layer]:
    """Draw the graph down the side and the l-cycle along the top, each closed by a loop."""
    l, m, twist = shape
    tile, row = np.indices((l, m)).reshape(2, -1)
    side_x = np.full(l * m, -_FACTOR_LEFT_OF_TILES * _STRETCH)
    side = np.column_stack([side_x, -row - tile * _tile_pitch(shape)])
    top = np.column_stack([_STRETCH * np.arange(l), np.full(l, _FACTOR_ABOVE_TILES)])

    side_cycles = side[None] if twist else side.reshape(l, m, 2)
    ends = np.concatenate([side_cycles[:, [0, -1]], top[None, [0, -1]]])
    bows = np.array([_LOOP_BOW_LEFT] * len(side_cycles) + [_LOOP_BOW_UP])
    first, last = ends.swapaxes(0, 1)
    loops = np.stack([first, first + bows, last + bows, last], axis=1)
    beside = side.mean(axis=0) - (1, 0)
    above = (_STRETCH * (l - 1) / 2, _TOP_TITLE_HEIGHT)
    return [
        Lines("factor-edges", ends, _FACTOR_LINE_WIDTH, "muted"),
        Lines("factor-loops", loops, _FACTOR_LINE_WIDTH, "muted"),
        Marks("factor-nodes", np.concatenate([side, top]), _FACTOR_NODE_SIZE, fill="muted"),
        heading("first-factor", beside, [graph_name], angle=90, offset=(-0.8, 0)),
        heading("second-factor", above, [f"× {l}-cycle"]),
    ]
