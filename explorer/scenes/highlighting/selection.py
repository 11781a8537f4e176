"""Draw what has been clicked (a qubit, checks or an orbit), and number every lit qubit."""

from collections.abc import Sequence

import numpy as np

from core.algebra.gf2 import Support
from core.codes.logicals import PAULIS, Pauli
from explorer.model.targets import Check
from explorer.scenes.highlighting.canvas import Canvas
from explorer.scenes.look import SHAPES, coloured_qubits, number_share, qubit_marks, qubit_numbers
from explorer.scenes.painter import in_diameters
from explorer.scenes.places import ones_in_checks
from explorer.scenes.scene import Array, Key, Labels, Lines, Marks, Size, pixels

_ORBIT_EDGE_WIDTH = Size(0.2, 2.5, 5)  # its units are qubits' diameters
_ORBIT_RING_SCALE = 1.3
_ORBIT_LEAST_PIXELS = 7
_THIN_OUTLINE = 0.05

_OTHER_RING_SCALE = 1.15
_OTHER_RING_LEAST_PIXELS = 6
_OTHER_RING_THICKNESS = 0.07
_HUB_SIZES: dict[Pauli, Size] = {"X": Size(0.6, 9, 14), "Z": Size(0.85, 12, 20)}  # in diameters
_CHECK_NAME_SIZE = pixels(11)

_RING_SCALE = 1.25
_RING_SCALE_ROUND_PAULI = 1.6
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


def draw_other_checks_qubits(canvas: Canvas, qubits: Sequence[int]) -> None:
    """Ring the qubits of those checks on the selected qubit that are not drawn in full."""
    visible = canvas.places.visible_qubits(qubits)
    if not len(visible):
        return
    rings = qubit_marks(
        canvas.places,
        "other-checks-qubits",
        visible,
        scale=_OTHER_RING_SCALE,
        least=_OTHER_RING_LEAST_PIXELS,
        outline="muted",
        thickness=_OTHER_RING_THICKNESS,
    )
    canvas.layers.append(rings)
    canvas.keys.append(Key("in its other checks", "circle", "muted", hollow=True))


def draw_checks(canvas: Canvas, checks: Sequence[Check], *, beside_operator: bool) -> None:
    """Draw some checks in the picture's own terms. One with a place of its own is named there.

    The qubits take their check's colour only where that cannot be mistaken: for one check of each
    type at most, and with no operator in sight.
    """
    places = canvas.places
    supports: dict[Pauli, Support] = {}
    check_keys = []
    for pauli in PAULIS:
        rows = [check.row for check in checks if check.pauli == pauli]
        if not rows:
            continue
        _, qubits = ones_in_checks(places.code, pauli, rows)
        supports[pauli] = tuple(np.unique(qubits).tolist())
        canvas.layers += canvas.painter.selected_check_layers(places, pauli, rows)
        check_keys.append(Key(_key_text(pauli, rows, canvas), SHAPES[pauli], pauli))
        if not places.checks_share_places:
            _draw_hubs(canvas, pauli, rows)
    canvas.keys = [*check_keys, *canvas.keys]

    has_two_of_a_type = len(checks) > len(supports)
    if beside_operator or has_two_of_a_type:
        canvas.mark_blank("checked-qubits", sorted(set().union(*supports.values())))
        canvas.keys.append(Key("qubit of a selected check", "circle", "ink", hollow=True))
    else:
        shared = "shared by the two checks"
        canvas.mark_paulis("check-qubits", supports, hollow=False, overlap_text=shared)


def _check_names(pauli: Pauli, rows: list[int]) -> list[str]:
    """Return names such as X7 for some checks of one type."""
    return [f"{pauli}{row + 1}" for row in rows]


def _key_text(pauli: Pauli, rows: list[int], canvas: Canvas) -> str:
    """Return what the legend calls the selected checks of one type."""
    if canvas.names_checks and len(rows) == 1:
        return f"check {_check_names(pauli, rows)[0]}"
    return f"selected {pauli} check"


def _draw_hubs(canvas: Canvas, pauli: Pauli, rows: list[int]) -> None:
    """Draw a square or a diamond at the place of each of some checks, with its name beside it."""
    positions = canvas.places.checks[pauli]
    rows = [row for row in rows if np.isfinite(positions[row, 0])]
    hubs = positions[rows]
    ids = -1 - np.array(rows, dtype=np.int64)
    canvas.layers.append(
        Marks(
            f"selected-{pauli}-checks",
            hubs,
            in_diameters(_HUB_SIZES[pauli], canvas.places),
            SHAPES[pauli],
            fill=pauli,
            outline="background",
            thickness=_THIN_OUTLINE,
            ids=ids,
        )
    )
    if canvas.names_checks:
        names = _check_names(pauli, rows)
        canvas.layers.append(
            Labels(
                f"{pauli}-check-names",
                hubs,
                names,
                _CHECK_NAME_SIZE,
                pauli,
                bold=True,
                callout=True,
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
    callouts = qubit_numbers(places, look, "callouts", lit, "ink", bold=True, callout=True)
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
