"""The lattice rolled up, so that the seam vanishes and logical operators are closed loops."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from core.codes.logicals import PAULIS, Pauli
from core.codes.structure import Torus
from explorer.analysis.study import Study
from explorer.model.state import State
from explorer.model.words import WORDS
from explorer.scenes.picture import (
    Picture,
)
from explorer.scenes.scene import (
    Array,
    Layer,
    Lines,
    Shades,
    Size,
    along,
    clipped,
    pixels,
    segments,
)
from explorer.views import lattice, torus
from explorer.views.surface import ROLLED, STRAIGHT, TUBE, Surface
from explorer.views.view import TOO_LARGE, Drag, PictureView, Slider, is_large

HIDDEN_SIZE = 0.3  # of a qubit on the far side, beside one in sight


def _dragged(text: str, right: float, down: float) -> str:
    spin, tilt = map(float, text.split(","))
    return f"{(spin + right / 2) % 360:.1f},{(tilt - down / 2) % 360:.1f}"


ROLL = Slider(
    WORDS["roll"],
    "How far it is rolled up",
    ("Unroll", "Roll up"),
    (
        STRAIGHT,
        *np.linspace(STRAIGHT, ROLLED, 7)[1:].tolist(),
        *np.linspace(ROLLED, 1, 9)[1:-1].tolist(),
    ),
)
ANGLES = Drag(WORDS["angles"], _dragged)


class DoughnutView(PictureView):
    name = "doughnut"
    title = "Doughnut"
    controls = (ROLL, ANGLES)
    entrance = ROLL

    def obstacle(self, study: Study) -> str:
        if not study.original.code.torus:
            return "needs a torus"
        return TOO_LARGE if is_large(study.original) else ""

    def picture(self, study: Study, state: State) -> Picture:
        spin, tilt = map(float, ANGLES.chosen(study, state).split(","))
        return picture(study.original, ROLL.chosen(study, state), spin, tilt)


@dataclass(frozen=True, eq=False, kw_only=True)
class Doughnut(Picture):
    flat: torus.TorusPicture
    surface: Surface

    def band(self, name: str, pauli: Pauli, support: Sequence[int], *, dashed: bool) -> Lines:
        """Pale where it passes behind."""
        lines, clear, _ = _wound(self.flat, self.surface, self.flat.strokes(pauli, support))
        width = Size((0.16 if dashed else 0.36) * self.diameters.max(), 2.5, 8)
        return Lines(
            name, lines, width, Shades(np.where(clear, 1, 0.2), pauli), dashed=dashed, joined=True
        )

    def check_layers(self, pauli: Pauli, rows: list[int], hubs: Array) -> list[Layer]:
        lines, clear, _ = _wound(self.flat, self.surface, self.flat.arms(pauli, rows))
        return [
            Lines(
                f"{pauli}-check-ties",
                lines,
                pixels(2.6),
                Shades(np.where(clear, 1, 0.3), pauli),
                joined=True,
            )
        ]


def _wound(flat: torus.TorusPicture, surface: Surface, lines: Array) -> tuple[Array, Array, Array]:
    """Lines of the flat lattice on the surface, in short pieces: those, whether each is in sight,
    and which line it is part of."""
    lines, inside = clipped(lines, torus.box_round(*flat.period, 0))
    pieces = math.ceil(24 / min(flat.period)) if flat.code.n < 2_000 else 1
    points, clear = surface.seen(along(lines, np.linspace(0, 1, pieces + 1)))
    return (
        segments(points),
        (clear[:, 1:] & clear[:, :-1]).ravel(),
        np.repeat(np.flatnonzero(inside), pieces),
    )


def picture(study: Study, roll: float, spin: float, tilt: float) -> Doughnut:
    code, flat = study.code, study.get(lattice.picture)
    assert isinstance(flat, torus.TorusPicture)
    assert code.torus
    left, bottom, right, top = flat.box
    surface = Surface(
        code.torus,
        ((left + right) / 2, (bottom + top) / 2),
        flat.seam,
        flat.focus,
        roll,
        spin,
        tilt,
    )
    qubits, in_sight = surface.seen(flat.qubits)
    lines, clear, source = _wound(flat, surface, flat.edges)
    diameter = min(
        (0.34 if flat.is_toric else 0.28) * surface.cell.min(),
        float(np.interp(roll, (0, 1), (0.4, 0.19))),
    )
    reach = (
        np.maximum(np.abs(lines).max(axis=(0, 1)), surface.share(ROLLED, 1) * (1 + TUBE))
        + 0.7 * diameter
    )
    checks = {pauli: surface.seen(flat.checks[pauli]) for pauli in PAULIS}
    return Doughnut(
        code=code,
        bounds=(-reach[0], -reach[1], reach[0], reach[1]),
        backdrop=[
            *(_body(surface) if roll >= ROLLED else []),
            Lines(
                "lattice",
                lines,
                Size(0.05 * diameter, 0.7, 1.6),
                Shades(np.where(clear, 0.62, 0.12) * (1 if flat.is_toric else 0.4), "ink"),
                joined=True,
            ),
        ],
        qubits=qubits,
        diameters=np.where(in_sight, diameter, HIDDEN_SIZE * diameter),
        hues=flat.hues,
        hollow=flat.hollow,
        quiet=~in_sight,
        checks={pauli: places for pauli, (places, _) in checks.items()},
        check_reach=dict.fromkeys(PAULIS, 0.4 * diameter),
        edges=lines[clear],
        edge_qubits=flat.edge_qubits[source[clear]],
        keys=[key for key in flat.keys if key.text != "seam"],
        caption=_caption(roll, code.torus, toric=flat.is_toric),
        most_fade=0.2 if flat.is_toric else 0.45,
        flat=flat,
        surface=surface,
    )


def _caption(roll: float, shape: Torus, *, toric: bool) -> str:
    columns, _, twist = shape
    if roll <= STRAIGHT:
        return (
            "Lean every column a little, and the seam is gone." if twist else "The lattice, flat."
        )
    if roll <= ROLLED:
        return "The top is joined to the bottom."
    count = math.gcd(columns, twist)
    helices = "one helix" if count == 1 else f"{count} helices"
    seamless = f"There is no seam: the columns make {helices}. " if twist else ""
    point = "Logical operators are closed loops." if toric else "No arm of a check is cut now."
    return f"{seamless}{point} Drag to turn it."


def _body(surface: Surface) -> list[Layer]:
    """From any side a tube's outline is a thick stroke along its core. Paler ones round it off."""
    core = segments(surface.core[:, :2])
    if surface.roll < 1:  # a stroke's round ends would overshoot an open tube
        core = core[5:-5]
    layers: list[Layer] = [Lines("body", core, Size(2 * TUBE, 0, 1e5), "faint", joined=True)]
    for i, share in enumerate(np.cos(np.linspace(0.22, 1.4, 9)).tolist(), 1):
        lit = core + np.array([0, 0.5 * TUBE * (1 - share)])
        layers.append(
            Lines(
                f"light-{i}", lit, Size(2 * TUBE * share, 0, 1e5), "background", 0.17, joined=True
            )
        )
    return layers
