"""The Checks view: the checks on one qubit, as a grid of X rows and Z columns."""

from dataclasses import dataclass

import numpy as np

from core.codes.css import CSSCode
from core.codes.logicals import PAULIS, Pauli
from explorer.analysis.check_grid import CheckGrid, checks_in_view, grid_of
from explorer.analysis.study import Study
from explorer.model.spellings import Window
from explorer.model.state import State
from explorer.model.targets import Check, Target
from explorer.scenes import legend
from explorer.scenes.look import Look, no_number, qubit_number
from explorer.scenes.picker import Picker, Wanted
from explorer.scenes.picture import Picture
from explorer.scenes.places import (
    MAX_QUBIT_PIXELS,
    Places,
    Spots,
    first_spots_and_repeats,
    unplaced_checks,
)
from explorer.scenes.scene import (
    UNLIMITED_PIXELS,
    Areas,
    Array,
    Key,
    Labels,
    Layer,
    Lines,
    Marks,
    Size,
)
from explorer.text import wording
from explorer.views.check_layout import (
    TEXT_HEIGHT,
    Band,
    Box,
    GridLayout,
    Slot,
    lay_out,
    number_width,
)
from explorer.views.hues import qubit_hues
from explorer.views.view import PictureView

_MAX_DIGITS_IN_A_MARK = 4  # a longer number is written above its mark
_DIAMETER = 0.8
_DIAMETER_UNDER_NUMBER = 0.36
_DROP_UNDER_NUMBER = 0.2
_RISE_OF_NUMBER = 0.2
_USUAL_ACROSS = 10  # qubits
_MARGIN = 0.5
_LEAST_SPAN = 8.5  # so that a small grid is not stretched far beyond the size of its marks
_HEAD_INSET = 0.07
_HEAD_POINT = 0.27  # how far a Z check's head tapers, at its top and at its bottom
_STRIP_WIDTH = 0.28
_PANEL_INSET = 0.05
_PANEL_PALENESS = 0.65
_STRIP_OPACITY = 0.2
_STRIP_OPACITY_IN_VIEW = 0.55
_TIE_WIDTH = Size(0.04, 1, 2.5)
_TEXT_SIZE = Size(0.8 * TEXT_HEIGHT, 5, UNLIMITED_PIXELS)
_HALO_SCALE = 1.42
_BADGE_GAP = 0.25  # from a head to where a violated check's star goes, clear of the name
_BADGE_SCALE = 0.5


@dataclass(frozen=True, eq=False, kw_only=True)
class _HeadPicker(Picker):
    """Takes a click anywhere on a row's or a column's head for that check."""

    heads: dict[Check, Box]

    def pick(self, places: Places, point: Array, pixel: float, wanted: Wanted) -> Target:
        x, y = _upright(point)[0]
        for check, head in self.heads.items():
            if head.x <= x <= head.right and head.y <= y <= head.bottom:
                return None if wanted == "qubit" else check
        return super().pick(places, point, pixel, wanted)


class ChecksView(PictureView):
    """The checks on the selected qubit, or those that are chosen."""

    name = "checks"
    title = "Checks"
    reads = ("centre",)

    def key(self, study: Study, state: State) -> tuple[int | None, tuple[Check, ...]]:
        return shown_qubit(state), checks_in_view(study, state)

    def draw(self, study: Study, state: State) -> Picture:
        code = study.code
        in_view = checks_in_view(study, state)
        grid = grid_of(code, shown_qubit(state), state.selection.check)
        numbers_fit = grid.digits <= _MAX_DIGITS_IN_A_MARK
        layout = lay_out(grid, 1 if numbers_fit else number_width(grid.digits), _USUAL_ACROSS)
        diameter = _DIAMETER if numbers_fit else _DIAMETER_UNDER_NUMBER
        drop = 0 if numbers_fit else _DROP_UNDER_NUMBER

        backdrop = _strips(layout, in_view, numbers_fit=numbers_fit)
        for pauli in PAULIS:
            bands = [band for band in layout.bands if band.line.check.pauli == pauli]
            backdrop += _heads(pauli, bands)
        backdrop += _written_slots(layout, numbers_fit=numbers_fit)

        keys = list(legend.BLOCKS) if code.in_block("right").any() else []
        keys += legend.orbit_keys(code)
        shared = _shared_by_pair(layout, in_view)
        if shared:
            halo = Size(diameter, 6, MAX_QUBIT_PIXELS).scaled(_HALO_SCALE)
            backdrop.append(Marks("shared", _centres(shared) - (0, drop), halo, fill="second"))
            keys.append(Key("where the two checks cross", "circle", "second"))

        return Picture(
            places=_places(code, layout, diameter, drop),
            look=Look(
                hues=study.get(qubit_hues),
                hollow=code.in_block("right"),
                backdrop=backdrop,
                qubit_text=qubit_number if numbers_fit else no_number,
                check_scale=_BADGE_SCALE,
                max_fade=0,
            ),
            picker=_HeadPicker(
                check_reach=dict.fromkeys(PAULIS, _BADGE_GAP),
                heads={band.line.check: band.head for band in layout.bands},
            ),
            keys=keys,
            caption=_caption(grid),
        )


def shown_qubit(state: State) -> int | None:
    """Return the selected qubit. With nothing selected, it is the last that was, or the first."""
    if state.selection.qubit is not None or state.selection.check:
        return state.selection.qubit
    return state.centre or 0


def _upright(points: object) -> Array:
    """Return points of the layout in the scene's coordinates, where y runs upwards."""
    return np.asarray(np.array(points, dtype=float).reshape(-1, 2) * (1, -1))


def _centres(slots: list[Slot]) -> Array:
    """Return the middle of each slot."""
    return _upright([slot.box.centre for slot in slots])


def _places(code: CSSCode, layout: GridLayout, diameter: float, drop: float) -> Places:
    """Return where the grid puts things. A qubit's mark is `drop` below the middle of its slot."""
    slots = [slot for slot in layout.slots if slot.qubit is not None]
    owners = np.array([slot.qubit for slot in slots], dtype=np.int64)
    qubits, repeats = first_spots_and_repeats(Spots(owners, _centres(slots) - (0, drop)), code.n)
    checks = unplaced_checks(code)
    for band in layout.bands:
        pauli, row = band.line.check
        x, y = band.head.centre
        badge = (band.head.x - _BADGE_GAP, y) if pauli == "X" else (x, band.head.y - _BADGE_GAP)
        checks[pauli][row] = _upright(badge)[0]
    return Places(
        code=code,
        bounds=_bounds(layout),
        qubits=qubits,
        repeats=repeats,
        diameters=np.full(code.n, diameter),
        checks=checks,
        shows_checks=False,
    )


def _bounds(layout: GridLayout) -> Window:
    """Return the box round the grid."""
    margin_x = max(_MARGIN, (_LEAST_SPAN - layout.width) / 2)
    return -margin_x, -layout.height - _MARGIN, layout.width + margin_x, _MARGIN


def _corners(box: Box, inset_x: float, inset_y: float) -> Array:
    """Return the corners of a box that is drawn in from its sides."""
    left = box.x + inset_x
    right = box.x + box.width - inset_x
    top = box.y + inset_y
    bottom = box.y + box.height - inset_y
    return _upright([(left, top), (right, top), (right, bottom), (left, bottom)])


def _strip_outline(band: Band, *, encloses: bool) -> Array:
    """Return a check's strip: a panel round its qubits, or a narrow line through them."""
    if encloses:
        return _corners(band.strip, _PANEL_INSET, _PANEL_INSET)
    x, y = band.head.centre
    half = _STRIP_WIDTH / 2
    if band.line.check.pauli == "X":
        return _corners(Box(x, y - half, band.strip.right - 0.5 - x, _STRIP_WIDTH), 0, 0)
    return _corners(Box(x - half, y, _STRIP_WIDTH, band.strip.bottom - 0.5 - y), 0, 0)


def _strips(layout: GridLayout, in_view: tuple[Check, ...], *, numbers_fit: bool) -> list[Layer]:
    """Draw the strip on which each check's qubits lie, darker if the check is in view."""
    thick = {band.line.check.pauli for band in layout.bands if band.is_thick}
    outlines: dict[tuple[Pauli, bool], list[Array]] = {}
    for band in layout.bands:
        check = band.line.check
        outline = _strip_outline(band, encloses=check.pauli in thick or not numbers_fit)
        outlines.setdefault((check.pauli, check in in_view), []).append(outline)

    layers: list[Layer] = []
    for (pauli, is_in_view), strips in outlines.items():
        name = f"{pauli}-strips-in-view" if is_in_view else f"{pauli}-strips"
        opacity = _STRIP_OPACITY_IN_VIEW if is_in_view else _STRIP_OPACITY
        if pauli in thick or not numbers_fit:
            opacity *= _PANEL_PALENESS
        layers.append(Areas(name, np.array(strips), pauli, opacity))
    return layers


def _head_outline(pauli: Pauli, box: Box) -> Array:
    """Return a check's head: square-cornered for X, and pointed like a diamond for Z."""
    if pauli == "X":
        return _corners(box, _HEAD_INSET, 2 * _HEAD_INSET)
    top_left, top_right, bottom_right, bottom_left = _corners(
        box, _HEAD_INSET, _HEAD_INSET + _HEAD_POINT
    )
    top = (top_left + top_right) / 2 + (0, _HEAD_POINT)
    bottom = (bottom_left + bottom_right) / 2 - (0, _HEAD_POINT)
    return np.array([top_left, top, top_right, bottom_right, bottom, bottom_left])


def _heads(pauli: Pauli, bands: list[Band]) -> list[Layer]:
    """Draw the named heads of the checks of one type, each tied to the selected qubit."""
    if not bands:
        return []
    ties = _upright([band.tie[i : i + 2] for band in bands if band.tie for i in (0, 1)])
    outlines = np.array([_head_outline(pauli, band.head) for band in bands])
    centres = _upright([band.head.centre for band in bands])
    names = [wording.check_name(band.line.check) for band in bands]
    return [
        Lines(f"{pauli}-ties", ties.reshape(-1, 2, 2), _TIE_WIDTH, pauli),
        Areas(f"{pauli}-heads", outlines, pauli),
        Labels(f"{pauli}-names", centres, names, _TEXT_SIZE, "on_pauli", bold=True),
    ]


def _written_slots(layout: GridLayout, *, numbers_fit: bool) -> list[Layer]:
    """Write the counts of qubits left out, and the numbers that are too long for their marks."""
    slots = [slot for slot in layout.slots if slot.qubit is None or not numbers_fit]
    if not slots:
        return []
    points = _centres(slots)
    if not numbers_fit:
        points[:, 1] += _RISE_OF_NUMBER
    return [Labels("written", points, [slot.text for slot in slots], _TEXT_SIZE)]


def _shared_by_pair(layout: GridLayout, in_view: tuple[Check, ...]) -> list[Slot]:
    """Return the slots of the qubits that an X check and a Z check share, if such are in view."""
    if [check.pauli for check in in_view] != ["X", "Z"]:
        return []
    return [
        slot for slot in layout.slots if slot.qubit is not None and slot.checks in ((), in_view)
    ]


def _caption(grid: CheckGrid) -> str:
    """Return what the grid shows."""
    if grid.qubit is None:
        subject = "The chosen checks, each with all of its qubits."
    elif grid.lines:
        subject = f"The checks on qubit {grid.qubit + 1}."
    else:
        subject = f"No check acts on qubit {grid.qubit + 1}."
    return " ".join([subject, *wording.grid_remarks(grid)])
