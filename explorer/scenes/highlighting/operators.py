"""Draw an operator, the checks that it violates, and what a decoder makes of it."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from core.algebra.gf2 import Support
from core.codes.logicals import Pauli
from explorer.scenes.colours import shade_role
from explorer.scenes.geometry import as_complex
from explorer.scenes.highlighting.canvas import FEW_MARKS, LEAST_PIXELS_OF_FEW, PAULI_SCALES, Canvas
from explorer.scenes.look import SHAPES, qubit_marks
from explorer.scenes.places import MAX_QUBIT_PIXELS
from explorer.scenes.scene import Array, Key, Marks, Shades, Size, burst, pixels

_CORRECTION_SCALE = 1.32  # beside an error's mark, which it goes round
_CORRECTION_THICKNESS = 0.1
_LEAST_PIXELS_OF_MANY = 4

_MAX_FACTORS = 40
_FACTOR_PIXELS = 11

_LEAST_DRAWN_CHANCE = 0.004
_LEAST_NUMBERED_CHANCE = 0.1  # and it must be over twice the median
_BELIEF_LEAST_PIXELS = 6
_SCALE_OF_NO_CHANCE = 0.3

# A flag is the burst on a violated check, or the ring on a hinted one.
_FLAG_SCALE_ROUND_QUBIT = 1.3
_MIN_FLAG_SCALE = 0.7
_FEW_FLAGS = 100
_LEAST_PIXELS_OF_FEW_FLAGS = 11
_SHAPE_IN_BURST = 0.36
_SHAPE_IN_HINT = 0.7
_HINT_RING_SCALE = 1.4
_HINT_RING_THICKNESS = 0.08


def draw_operator(
    canvas: Canvas, operator: dict[Pauli, Support], names: dict[Pauli, str], *, gauge: bool
) -> None:
    """Draw an operator as marks on a band. A gauge operator is hollow and dashed."""
    for pauli, support in operator.items():
        canvas.layers.append(
            canvas.painter.operator_band(
                canvas.places, f"{pauli}-band", pauli, support, dashed=gauge
            )
        )
        canvas.keys.append(Key(names[pauli], SHAPES[pauli], pauli, hollow=gauge))
    canvas.mark_paulis("operator", operator, hollow=gauge, overlap_text="X and Z overlap")


def draw_correction(canvas: Canvas, correction: dict[Pauli, Support]) -> None:
    """Draw a decoder's correction as outlines, large enough to go round an error's marks."""
    places = canvas.places
    for pauli, support in correction.items():
        if not support:
            continue
        name = f"{pauli}-correction"
        qubits = places.visible_qubits(support)
        not_yet_marked = sorted(set(qubits.tolist()) - canvas.filled - canvas.outlined)
        scale = _CORRECTION_SCALE * PAULI_SCALES[pauli]
        outlines = partial(
            qubit_marks,
            places,
            scale=scale,
            least=LEAST_PIXELS_OF_FEW if len(qubits) < FEW_MARKS else _LEAST_PIXELS_OF_MANY,
            shape=SHAPES[pauli],
            outline=pauli,
            thickness=_CORRECTION_THICKNESS / scale,
        )
        canvas.layers += [
            canvas.painter.operator_band(places, f"{name}-band", pauli, support, dashed=True),
            outlines(name, qubits),
            outlines(f"{name}-alone", places.visible_qubits(not_yet_marked), fill="background"),
        ]
        canvas.outlined.update(support)
        canvas.keys.append(Key(f"{pauli} correction", SHAPES[pauli], pauli, hollow=True))


def draw_factors(canvas: Canvas, factors: dict[Pauli, Support]) -> None:
    """Draw the checks whose product is what a correction leaves of the error.

    A check that shares a qubit's place is a pale shape behind that qubit.
    """
    places = canvas.places
    drawn = {pauli: rows[:_MAX_FACTORS] for pauli, rows in factors.items()}
    for pauli, points, size_round_qubit in _flags(canvas, drawn):
        for layer in canvas.painter.selected_check_layers(places, pauli, list(drawn[pauli])):
            canvas.layers.append(replace(layer, name=f"left-{layer.name}"))
        size = size_round_qubit if places.checks_share_places else pixels(_FACTOR_PIXELS)
        canvas.layers.append(
            Marks(
                f"{pauli}-checks-left",
                points,
                size.scaled(PAULI_SCALES[pauli]),
                SHAPES[pauli],
                fill=f"pale_{pauli}",
                outline=pauli,
            )
        )
        canvas.keys.append(Key(f"{pauli} check that is left", SHAPES[pauli], f"pale_{pauli}"))


def draw_beliefs(canvas: Canvas, beliefs: dict[Pauli, tuple[float, ...]]) -> None:
    """Draw a likelier error darker and larger. The likeliest are given their numbers."""
    places = canvas.places
    for pauli, values in beliefs.items():
        chances = np.array(values)
        qubits = places.visible_qubits(np.flatnonzero(chances >= _LEAST_DRAWN_CHANCE))
        strength = np.sqrt(chances[places.spots_of(qubits).owners])
        marks = qubit_marks(
            places,
            f"{pauli}-beliefs",
            qubits,
            least=_BELIEF_LEAST_PIXELS,
            shape=SHAPES[pauli],
            fill=Shades(strength, pauli),
        )
        scale = PAULI_SCALES[pauli] * (_SCALE_OF_NO_CHANCE + strength)
        canvas.layers.append(replace(marks, size=marks.size.scaled(scale)))

        stands_out = chances[qubits] > max(_LEAST_NUMBERED_CHANCE, 2 * np.median(chances))
        canvas.outlined.update(qubits[stands_out].tolist())
        for chance, text in ((0.05, f"5% chance of {pauli}"), (0.5, "50%"), (0.95, "95%")):
            canvas.keys.append(Key(text, SHAPES[pauli], shade_role(pauli, chance**0.5)))


def draw_violated_checks(canvas: Canvas, violated: dict[Pauli, Support]) -> None:
    """Draw a burst, which no other mark resembles, on each violated check.

    It holds the shape of its type, which bears the number of any qubit that shares its place.
    """
    places = canvas.places
    for pauli, points, size in _flags(canvas, violated):
        name = f"violated-{pauli}"
        if places.checks_share_places:
            qubits = np.flatnonzero(np.isin(as_complex(places.qubits), as_complex(points)))
            repeats = places.repeats.points[np.isin(places.repeats.owners, qubits)]
            canvas.layers += burst(name, np.vstack([points, repeats]), size, "violated")
            canvas.mark_blank(f"{name}-qubits", qubits.tolist(), "background", SHAPES[pauli])
        else:
            inner = size.scaled(_SHAPE_IN_BURST * PAULI_SCALES[pauli])
            canvas.layers += burst(name, points, size, "violated")
            canvas.layers.append(Marks(f"{name}-type", points, inner, SHAPES[pauli], "background"))
        canvas.keys.append(Key(f"violated {pauli} check", "burst", "violated", inner=SHAPES[pauli]))


def draw_hints(canvas: Canvas, hints: dict[Pauli, Support]) -> None:
    """Draw each check that would lighten the operator as its own shape, in a ring."""
    see_through = canvas.places.checks_share_places  # or it would hide a qubit
    for pauli, points, size in _flags(canvas, hints):
        canvas.layers += [
            Marks(
                f"hint-{pauli}-ring",
                points,
                size.scaled(_HINT_RING_SCALE),
                fill=None if see_through else "background",
                outline="hint",
                thickness=_HINT_RING_THICKNESS,
            ),
            Marks(
                f"hint-{pauli}",
                points,
                size.scaled(_SHAPE_IN_HINT * PAULI_SCALES[pauli]),
                SHAPES[pauli],
                fill=None if see_through else "hint",
                outline="hint",
            ),
        ]
        text = f"{pauli} check to multiply by (ringed)"
        canvas.keys.append(Key(text, "circle", "hint", hollow=True))


def _flags(canvas: Canvas, checks: dict[Pauli, Support]) -> Iterator[tuple[Pauli, Array, Size]]:
    """Yield, for each type, where some checks are and a size that goes round what is there."""
    places = canvas.places
    if places.checks_share_places:
        scale = _FLAG_SCALE_ROUND_QUBIT
    else:
        scale = max(canvas.look.check_scale, _MIN_FLAG_SCALE)
    for pauli, rows in checks.items():
        points = places.checks[pauli][list(rows)]
        points = points[np.isfinite(points[:, 0])]
        if not len(points):
            continue
        least = _LEAST_PIXELS_OF_FEW_FLAGS if len(rows) < _FEW_FLAGS else _LEAST_PIXELS_OF_MANY
        size = Size(places.typical_diameter * scale, least, MAX_QUBIT_PIXELS * scale)
        yield pauli, points, size
