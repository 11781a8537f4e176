"""The Checks view: a card for each check on one qubit, with the check's qubits round a hub."""

import math
from typing import NamedTuple

import numpy as np

from core.codes.css import CSSCode
from core.codes.logicals import PAULIS, Pauli
from explorer.analysis.study import Study
from explorer.model.spellings import Window
from explorer.model.state import State
from explorer.model.targets import Check
from explorer.scenes import legend
from explorer.scenes.cards import card_spots, lettered_checks
from explorer.scenes.geometry import NO_POINTS, rectangles
from explorer.scenes.look import SHAPES
from explorer.scenes.picker import Picker
from explorer.scenes.picture import Picture
from explorer.scenes.places import (
    MAX_QUBIT_PIXELS,
    NO_SPOTS,
    Places,
    Spots,
    first_spots_and_repeats,
    unplaced_checks,
)
from explorer.scenes.scene import Areas, Array, Key, Labels, Layer, Lines, Marks, Size
from explorer.views.hues import orbit_look
from explorer.views.view import PictureView

_MAX_CARDS = 24

# A card's qubits are one unit from its hub.
_CARD_PITCH = np.array([3.1, -3.6])
_CARD_BOX = np.array([-1.5, -2, 1.5, 1.5])
_MARGINS = np.array([-1.6, -2.1, 1.6, 1.7])  # round the outermost hubs
_NAME_DROP = 1.7
_MAX_DIAMETER = 0.68
_ROOM_ROUND_HUB = 5.2  # what the diameters of a heavy check's qubits add up to
_HUB_SIZES: dict[Pauli, float] = {"X": 0.46, "Z": 0.66}
_MAX_PIXELS_PER_UNIT = 60
_SPOKE_WIDTH = Size(0.05, 1, 3.5)
_LETTER_SIZE = Size(0.32, 5, 19)
_NAME_SIZE = Size(0.3, 5, 16)
_HALO_SCALE = 1.5
_CHECK_REACH = 0.4
_CHECK_SCALE = 0.9


class _Card(NamedTuple):
    """One check, placed."""

    check: Check
    letter: str
    hub: Array
    qubits: Spots
    is_chosen: bool


class ChecksView(PictureView):
    """The checks on the selected qubit, and any others that are chosen."""

    name = "checks"
    title = "Checks"
    reads = ("centre",)

    def key(self, study: Study, state: State) -> tuple[int | None, tuple[Check, ...]]:
        return _shown_qubit(state), state.selection.check

    def draw(self, study: Study, state: State) -> Picture:
        code = study.code
        qubit = _shown_qubit(state)
        letters = lettered_checks(study, state.changed(qubit=qubit))
        cards = _cards(code, letters, qubit, state.selection.check)
        heaviest = max([1, *(len(card.qubits.owners) for card in cards)])
        diameter = min(_MAX_DIAMETER, _ROOM_ROUND_HUB / heaviest)

        backdrop: list[Layer] = []
        for number, card in enumerate(cards, 1):
            backdrop += _card_layers(number, card)
        shared = _shared_by_chosen_pair(cards)
        halo = Size(_HALO_SCALE * diameter, least=9, most=_HALO_SCALE * MAX_QUBIT_PIXELS)
        backdrop.append(Marks("shared", shared, halo, fill="second"))

        keys = list(legend.BLOCKS) if code.in_block("right").any() else []
        keys += legend.orbit_keys(code)
        if len(shared):
            keys.append(Key("shared by the two checks", "circle", "second"))

        return Picture(
            places=_places(code, cards, diameter),
            look=orbit_look(study, backdrop, check_scale=_CHECK_SCALE, max_fade=0),
            picker=Picker(check_reach=dict.fromkeys(PAULIS, _CHECK_REACH)),
            keys=keys,
            caption=_caption(qubit, has_cards=bool(cards)),
        )


def _shown_qubit(state: State) -> int | None:
    """Return the selected qubit. With nothing selected, it is the last that was, or the first."""
    if state.selection.qubit is not None or state.selection.check:
        return state.selection.qubit
    return state.centre or 0


def _cards(
    code: CSSCode, letters: dict[Check, str], qubit: int | None, chosen: tuple[Check, ...]
) -> list[_Card]:
    """Lay the checks' cards out in rows, as nearly a square as they make."""
    checks = list(letters)[:_MAX_CARDS]
    columns = math.ceil(math.sqrt(len(checks)))
    cards = []
    for i, check in enumerate(checks):
        row, column = divmod(i, columns)
        hub = _CARD_PITCH * (column, row)
        owners, points = card_spots(code, check, qubit)
        cards.append(
            _Card(check, letters[check], hub, Spots(owners, points + hub), check in chosen)
        )
    return cards


def _places(code: CSSCode, cards: list[_Card], diameter: float) -> Places:
    """Return where the cards put things. A qubit appears on the card of each of its checks."""
    all_spots = [NO_SPOTS, *(card.qubits for card in cards)]
    owners = np.concatenate([spots.owners for spots in all_spots])
    points = np.concatenate([spots.points for spots in all_spots])
    qubits, repeats = first_spots_and_repeats(Spots(owners, points), code.n)
    checks = unplaced_checks(code)
    for card in cards:
        checks[card.check.pauli][card.check.row] = card.hub
    return Places(
        code=code,
        bounds=_bounds(cards),
        qubits=qubits,
        repeats=repeats,
        diameters=np.full(code.n, diameter),
        checks=checks,
        shows_checks=False,
    )


def _bounds(cards: list[_Card]) -> Window:
    hubs = np.array([(0, 0), *(card.hub for card in cards)])
    left, bottom, right, top = np.concatenate([hubs.min(axis=0), hubs.max(axis=0)]) + _MARGINS
    return left, bottom, right, top


def _card_layers(number: int, card: _Card) -> list[Layer]:
    """Draw a card's hub, spokes and name, on a panel if its check is chosen."""
    pauli = card.check.pauli
    hub = card.hub[None]
    tips = card.qubits.points
    spokes = np.stack([np.broadcast_to(hub, tips.shape), tips], axis=1)
    hub_size = Size(_HUB_SIZES[pauli], least=6, most=_MAX_PIXELS_PER_UNIT * _HUB_SIZES[pauli])
    layers: list[Layer] = [
        Lines(f"spokes-{number}", spokes, _SPOKE_WIDTH, pauli),
        Marks(f"hub-{number}", hub, hub_size, SHAPES[pauli], pauli),
        Labels(f"letter-{number}", hub, [card.letter], _LETTER_SIZE, "on_pauli", bold=True),
        Labels(f"name-{number}", hub - (0, _NAME_DROP), [str(card.check)], _NAME_SIZE, pauli),
    ]
    if card.is_chosen:
        box = np.tile(card.hub, 2) + _CARD_BOX
        layers.insert(0, Areas(f"chosen-{number}", rectangles(box), "panel"))
    return layers


def _shared_by_chosen_pair(cards: list[_Card]) -> Array:
    """Return where, on their own cards, just two chosen checks have the qubits that they share."""
    chosen = [card.qubits for card in cards if card.is_chosen]
    if len(chosen) != 2:
        return NO_POINTS
    shared = np.intersect1d(chosen[0].owners, chosen[1].owners)
    return np.concatenate([spots.points[np.isin(spots.owners, shared)] for spots in chosen])


def _caption(qubit: int | None, *, has_cards: bool) -> str:
    if qubit is None:
        return "The chosen checks, each with all of its qubits."
    if has_cards:
        return f"The checks on qubit {qubit + 1}, each with all of its qubits."
    return f"No check acts on qubit {qubit + 1}."
