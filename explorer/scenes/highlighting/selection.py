"""Draw what has been clicked (a qubit, checks or an orbit), and number every lit qubit."""

import numpy as np

from core.algebra.gf2 import Support
from core.codes.logicals import PAULIS, Pauli
from explorer.model.targets import Check
from explorer.scenes.highlighting.canvas import Canvas
from explorer.scenes.hubs import place_hubs
from explorer.scenes.look import SHAPES, coloured_qubits, number_share, qubit_marks, qubit_numbers
from explorer.scenes.painter import in_diameters
from explorer.scenes.places import ones_in_checks
from explorer.scenes.scene import Array, Key, Labels, Lines, Marks, Size, pixels

_ORBIT_EDGE_WIDTH = Size(0.2, 2.5, 5)  # its units are qubits' diameters
_ORBIT_RING_SCALE = 1.3
_ORBIT_LEAST_PIXELS = 7
_THIN_OUTLINE = 0.05

_CHECKED_EDGE_WIDTH = pixels(1.2)
_CHECKED_EDGE_OPACITY = 0.6
_HUB_SIZES: dict[Pauli, Size] = {"X": pixels(14), "Z": pixels(20)}
_HUB_LETTER_SIZE = pixels(10.5)

_RING_SCALE = 1.25
_RING_SCALE_ROUND_PAULI = 1.75
_RING_LEAST_PIXELS = 9
_RING_THICKNESS = 0.12

_MAX_CALLOUTS = 48
_MAX_CALLOUTS_WITH_REPEATS = 16


def draw_ringed_qubits(canvas: Canvas, qubits: Array, key_text: str) -> None:
    """Draw some qubits, such as an orbit, in their own hues and each in a ring."""
    places = canvas.places
    visible = places.visible_qubits(qubits)
    is_lit_edge = np.isin(places.edge_qubits, qubits)
    edge_hues = canvas.look.hues[places.edge_qubits[is_lit_edge]]
    edge_width = in_diameters(_ORBIT_EDGE_WIDTH, places)
    canvas.layers += [
        Lines("orbit-edges", places.edges[is_lit_edge], edge_width, edge_hues),
        qubit_marks(
            places,
            "orbit-rings",
            visible,
            scale=_ORBIT_RING_SCALE,
            least=_ORBIT_LEAST_PIXELS,
            outline="ink",
            thickness=_THIN_OUTLINE,
        ),
        *coloured_qubits(places, canvas.look, visible, prefix="orbit-", least=_ORBIT_LEAST_PIXELS),
    ]
    canvas.numbered.update(visible.tolist())
    canvas.keys.append(Key(key_text, "circle", "ink", hollow=True))


def draw_checks(canvas: Canvas, letters: dict[Check, str], *, beside_operator: bool) -> None:
    """Draw each check as a lettered hub, tied to its qubits.

    The qubits take their check's colour only where that cannot be mistaken: for one check of each
    type at most, and with no operator in sight.
    """
    places = canvas.places
    checks = list(letters)
    hubs = place_hubs(places, checks)
    types = np.array([check.pauli for check in checks])

    supports: dict[Pauli, Support] = {}
    for pauli in PAULIS:
        rows = [check.row for check in checks if check.pauli == pauli]
        if not rows:
            continue
        _, qubits = ones_in_checks(places.code, pauli, rows)
        supports[pauli] = tuple(np.unique(qubits).tolist())
        canvas.layers += canvas.painter.check_layers(places, pauli, rows, hubs[types == pauli])
        canvas.keys.append(Key(f"selected {pauli} check", SHAPES[pauli], pauli))

    checked_qubits = sorted(set().union(*supports.values()))
    if places.edge_only is not None:  # a mark that floats on a faded edge would mean nothing
        edges = places.edges_of(checked_qubits)
        under_all = Lines(
            "checked-edges", edges, _CHECKED_EDGE_WIDTH, "line", _CHECKED_EDGE_OPACITY
        )
        canvas.layers.insert(0, under_all)

    has_two_of_a_type = len(checks) > len(supports)
    if beside_operator or has_two_of_a_type:
        canvas.mark_blank("checked-qubits", checked_qubits)
        canvas.keys.append(Key("qubit of a selected check", "circle", "muted", hollow=True))
    else:
        shared = "shared by the two checks"
        canvas.mark_paulis("check-qubits", supports, hollow=False, overlap_text=shared)

    _draw_hubs(canvas, hubs, types, np.array(list(letters.values())))
    canvas.hubs = dict(zip(checks, hubs, strict=True))


def _draw_hubs(canvas: Canvas, hubs: Array, types: Array, letters: Array) -> None:
    """Draw a square or a diamond at each hub that is in the picture, with its letter."""
    visible = np.isfinite(hubs[:, 0])
    ids = -1 - np.arange(len(hubs))
    for pauli in PAULIS:
        of_type = visible & (types == pauli)
        canvas.layers.append(
            Marks(
                f"selected-{pauli}-checks",
                hubs[of_type],
                _HUB_SIZES[pauli],
                SHAPES[pauli],
                fill=pauli,
                outline="background",
                thickness=_THIN_OUTLINE,
                ids=ids[of_type],
            )
        )
    canvas.layers.append(
        Labels(
            "check-letters",
            hubs[visible],
            letters[visible].tolist(),
            _HUB_LETTER_SIZE,
            "on_pauli",
            bold=True,
            ids=ids[visible],
        )
    )


def draw_selected_qubit(canvas: Canvas, qubit: int) -> None:
    """Draw a ring round the selected qubit, outside any mark that it has already."""
    places = canvas.places
    if qubit not in canvas.filled | canvas.outlined:
        canvas.mark_blank("selected", [qubit])
    scale = _RING_SCALE_ROUND_PAULI if qubit in canvas.filled else _RING_SCALE
    ring = qubit_marks(
        places,
        "selected-qubit",
        places.visible_qubits([qubit]),
        scale=scale,
        least=_RING_LEAST_PIXELS,
        outline="ink",
        thickness=_RING_THICKNESS / scale,
    )
    extras = canvas.painter.selected_qubit_extras(places, qubit)
    canvas.layers += [ring, *extras.layers]
    canvas.keys = [Key("selected qubit", "circle", "ink", hollow=True), *canvas.keys, *extras.keys]


def draw_numbers(canvas: Canvas) -> None:
    """Number every lit qubit: inside its mark, or beside it if the mark is too small."""
    places = canvas.places
    look = canvas.look
    lit = places.visible_qubits(sorted(canvas.filled | canvas.outlined | canvas.numbered))
    if places.out_of_sight is not None:
        lit = lit[~places.out_of_sight[lit]]
    hubs = np.array(list(canvas.hubs.values())).reshape(-1, 2)
    hubs = hubs[np.isfinite(hubs[:, 0])]
    callouts = qubit_numbers(
        places, look, "callouts", lit, "ink", bold=True, callout=True, avoid=hubs
    )
    limit = _MAX_CALLOUTS_WITH_REPEATS if len(places.repeats.owners) else _MAX_CALLOUTS
    has_callouts = len(callouts.points) <= limit

    # A number is either inside or beside, so with callouts all must switch at the same zoom.
    share = number_share(look, lit) if has_callouts else None
    filled = places.visible_qubits(sorted(canvas.filled))
    outlined = places.visible_qubits(sorted(canvas.outlined - canvas.filled))
    canvas.layers += [
        qubit_numbers(places, look, "marked-numbers", filled, "on_pauli", share=share, bold=True),
        qubit_numbers(places, look, "outlined-numbers", outlined, "ink", share=share),
    ]
    if has_callouts:
        canvas.layers.append(callouts)
