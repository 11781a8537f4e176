"""The Doughnut view: the lattice rolled up, so that logical operators are closed loops."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from core.codes.logicals import PAULIS, Pauli
from explorer.analysis.study import Study
from explorer.model.state import State
from explorer.model.words import WORDS
from explorer.scenes import legend
from explorer.scenes.geometry import clipped, points_along, segments
from explorer.scenes.look import Look
from explorer.scenes.painter import Painter
from explorer.scenes.picker import Picker
from explorer.scenes.picture import Picture
from explorer.scenes.places import Places
from explorer.scenes.scene import UNLIMITED_PIXELS, Array, Layer, Lines, Shades, Size, pixels
from explorer.views.controls import Drag, Slider
from explorer.views.lattice import lattice_picture
from explorer.views.lattices.flat_torus import FlatTorus, TorusPicture, period_box
from explorer.views.lattices.rolled_surface import (
    SEAM_GONE,
    TUBE_CLOSED,
    TUBE_RADIUS,
    RolledSurface,
)
from explorer.views.view import TOO_LARGE, PictureView, is_large

_PIXELS_PER_DEGREE = 2
_CURLING_STOPS = 6
_BENDING_STOPS = 8
_PIECES_ROUND_TUBE = 24
_MAX_SMOOTH_QUBITS = 1_999  # a larger lattice is smooth enough with its edges left straight

_MAX_DIAMETER_FLAT_AND_ROLLED = (0.4, 0.19)
# These are in qubits' diameters.
_HIDDEN_QUBIT_SIZE = 0.3
_MARGIN = 0.7
_CHECK_REACH = 0.4
_EDGE_WIDTH = 0.05
_BAND_WIDTH = 0.36
_DASHED_BAND_WIDTH = 0.16

_ARM_WIDTH = pixels(2.6)
_SHADE_OF_EDGE = 0.62
_SHADE_OF_HIDDEN_EDGE = 0.12
_SHADE_OF_HIDDEN_BAND = 0.2
_SHADE_OF_HIDDEN_ARM = 0.3

_SEGMENTS_OFF_OPEN_ENDS = 5
_SHEEN_WIDTHS = np.cos(np.linspace(0.22, 1.4, 9))  # as shares of the tube's width
_SHEEN_OPACITY = 0.17


class _Style(NamedTuple):
    """What differs between a code whose checks are the lattice's own, and one with long arms."""

    diameter_per_cell: float
    edge_strength: float
    max_fade: float


_TORIC_STYLE = _Style(diameter_per_cell=0.34, edge_strength=1, max_fade=0.2)
_LONG_ARMS_STYLE = _Style(diameter_per_cell=0.28, edge_strength=0.4, max_fade=0.45)


def _spin_and_tilt(text: str) -> tuple[float, float]:
    spin, tilt = map(float, text.split(","))
    return spin, tilt


def _angles_after_drag(text: str, right: float, down: float) -> str:
    spin, tilt = _spin_and_tilt(text)
    spin = (spin + right / _PIXELS_PER_DEGREE) % 360
    tilt = (tilt - down / _PIXELS_PER_DEGREE) % 360
    return f"{spin:.1f},{tilt:.1f}"


ROLL = Slider(
    WORDS["roll"],
    "How far it is rolled up",
    buttons=("Unroll", "Roll up"),
    stops=(
        *np.linspace(SEAM_GONE, TUBE_CLOSED, _CURLING_STOPS, endpoint=False).tolist(),
        *np.linspace(TUBE_CLOSED, 1, _BENDING_STOPS, endpoint=False).tolist(),
    ),
)
ANGLES = Drag(WORDS["angles"], _angles_after_drag)


class DoughnutView(PictureView):
    """A code on a torus, with a slider that rolls it up. Dragging turns it."""

    name = "doughnut"
    title = "Doughnut"
    controls = (ROLL, ANGLES)
    entrance = ROLL

    def obstacle(self, study: Study) -> str:
        if not study.original.code.torus:
            return "needs a torus"
        return TOO_LARGE if is_large(study.original) else ""

    def draw(self, study: Study, state: State) -> Picture:
        flat = study.original.get(lattice_picture)
        if not isinstance(flat, TorusPicture):
            raise self.refusal(study)
        spin, tilt = _spin_and_tilt(ANGLES.chosen(study, state))
        surface = RolledSurface(flat.torus, ROLL.chosen(study, state), spin, tilt)
        return doughnut_picture(flat, surface)


class _RolledLines(NamedTuple):
    """Lines of the flat lattice, laid on the surface in short pieces."""

    pieces: Array
    in_sight: Array
    source: Array
    """The index of the line that each piece is part of."""


def _rolled(lines: Array, flat: TorusPicture, surface: RolledSurface) -> _RolledLines:
    """Lay some segments of the flat picture on the surface."""
    shape = flat.torus.shape
    lines, is_in_period = clipped(lines, period_box(shape, 0))
    pieces_per_line = 1
    if flat.code.n <= _MAX_SMOOTH_QUBITS:
        pieces_per_line = math.ceil(_PIECES_ROUND_TUBE / min(shape.columns, shape.rows))
    points, in_sight = surface.project(points_along(lines, np.linspace(0, 1, pieces_per_line + 1)))
    return _RolledLines(
        pieces=segments(points),
        in_sight=(in_sight[:, 1:] & in_sight[:, :-1]).ravel(),
        source=np.repeat(np.flatnonzero(is_in_period), pieces_per_line),
    )


@dataclass(frozen=True, eq=False)
class DoughnutPainter(Painter):
    """Rolls up what the flat picture would draw. It is pale where it passes behind."""

    flat: TorusPicture
    surface: RolledSurface

    def operator_band(
        self, places: Places, name: str, pauli: Pauli, support: Sequence[int], *, dashed: bool
    ) -> Lines:
        flat_path = self.flat.painter.operator_path(self.flat.places, pauli, support)
        pieces, in_sight, _ = _rolled(flat_path, self.flat, self.surface)
        share = _DASHED_BAND_WIDTH if dashed else _BAND_WIDTH
        width = Size(share * places.diameters.max(), least=2.5, most=8)
        shades = Shades(np.where(in_sight, 1, _SHADE_OF_HIDDEN_BAND), pauli)
        return Lines(name, pieces, width, shades, dashed=dashed, joined=True)

    def check_layers(
        self, places: Places, pauli: Pauli, rows: list[int], hubs: Array
    ) -> list[Layer]:
        flat_arms = self.flat.painter.check_arms(pauli, rows)
        pieces, in_sight, _ = _rolled(flat_arms, self.flat, self.surface)
        shades = Shades(np.where(in_sight, 1, _SHADE_OF_HIDDEN_ARM), pauli)
        return [Lines(f"{pauli}-check-ties", pieces, _ARM_WIDTH, shades, joined=True)]


def doughnut_picture(flat: TorusPicture, surface: RolledSurface) -> Picture:
    """Return a picture of a flat torus, laid on a rolled surface."""
    style = _TORIC_STYLE if flat.torus.is_toric else _LONG_ARMS_STYLE
    qubits, in_sight = surface.project(flat.qubits)
    edges = _rolled(flat.places.edges, flat, surface)
    diameter = min(
        style.diameter_per_cell * surface.cell_size.min(),
        float(np.interp(surface.roll, (0, 1), _MAX_DIAMETER_FLAT_AND_ROLLED)),
    )

    # The bounds hold the whole ring from any side, so that they stay still while it is dragged.
    ring_reach = surface.progress(TUBE_CLOSED, 1) * (1 + TUBE_RADIUS)
    lattice_reach = np.abs(edges.pieces).max(axis=(0, 1))
    reach_x, reach_y = np.maximum(lattice_reach, ring_reach) + _MARGIN * diameter

    backdrop = _solid_tube(surface) if surface.roll >= TUBE_CLOSED else []
    shades = np.where(edges.in_sight, _SHADE_OF_EDGE, _SHADE_OF_HIDDEN_EDGE) * style.edge_strength
    edge_width = Size(_EDGE_WIDTH * diameter, least=0.7, most=1.6)
    backdrop.append(Lines("lattice", edges.pieces, edge_width, Shades(shades, "ink"), joined=True))

    return Picture(
        places=Places(
            code=flat.code,
            bounds=(-reach_x, -reach_y, reach_x, reach_y),
            qubits=qubits,
            diameters=np.where(in_sight, diameter, _HIDDEN_QUBIT_SIZE * diameter),
            out_of_sight=~in_sight,
            checks={pauli: surface.project(flat.places.checks[pauli]).points for pauli in PAULIS},
            edges=edges.pieces[edges.in_sight],
            edge_qubits=flat.places.edge_qubits[edges.source[edges.in_sight]],
        ),
        look=Look(
            hues=flat.look.hues, hollow=flat.look.hollow, backdrop=backdrop, max_fade=style.max_fade
        ),
        painter=DoughnutPainter(flat, surface),
        picker=Picker(check_reach=dict.fromkeys(PAULIS, _CHECK_REACH * diameter)),
        keys=legend.without(flat.keys, [legend.SEAM.id]),
        caption=_caption(flat.torus, surface.roll),
    )


def _caption(torus: FlatTorus, roll: float) -> str:
    """Return what to say at a stage of the rolling."""
    columns, _, twist = torus.shape
    if roll <= SEAM_GONE:
        return (
            "Lean every column a little, and the seam is gone." if twist else "The lattice, flat."
        )
    if roll <= TUBE_CLOSED:
        return "The top is joined to the bottom."
    sentences = []
    if twist:
        count = math.gcd(columns, twist)
        helices = "one helix" if count == 1 else f"{count} helices"
        sentences.append(f"There is no seam: the columns make {helices}.")
    if torus.is_toric:
        sentences.append("Logical operators are closed loops.")
    else:
        sentences.append("No arm of a check is cut now.")
    return " ".join([*sentences, "Drag to turn it."])


def _solid_tube(surface: RolledSurface) -> list[Layer]:
    """Draw the tube as a thick stroke along its axis, rounded off by paler and thinner ones."""
    axis = segments(surface.axis[:, :2])
    if surface.roll < 1:  # a stroke's round ends would overshoot an open tube
        axis = axis[_SEGMENTS_OFF_OPEN_ENDS:-_SEGMENTS_OFF_OPEN_ENDS]
    full_width = Size(2 * TUBE_RADIUS, least=0, most=UNLIMITED_PIXELS)
    layers: list[Layer] = [Lines("body", axis, full_width, "faint", joined=True)]
    for i, share in enumerate(_SHEEN_WIDTHS.tolist(), 1):
        raised = axis + np.array([0, 0.5 * TUBE_RADIUS * (1 - share)])  # the light is from above
        width = full_width._replace(units=full_width.units * share)
        layers.append(Lines(f"light-{i}", raised, width, "background", _SHEEN_OPACITY, joined=True))
    return layers
