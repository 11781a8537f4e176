"""Put a picture and a highlight together as a scene, and say what the pointer is on."""

import numpy as np

from explorer.analysis.check_grid import support_of
from explorer.analysis.study import Study
from explorer.model.labels import Anchor
from explorer.model.targets import Check, Orbit, Target
from explorer.scenes import balanced
from explorer.scenes.edge_marks import spread_along_edges
from explorer.scenes.highlight import Highlight
from explorer.scenes.highlighting import operators, selection
from explorer.scenes.highlighting.canvas import Canvas
from explorer.scenes.picker import Wanted
from explorer.scenes.picture import Picture
from explorer.scenes.scene import Array, Scene

_WANTED_IN_MODE: dict[str, Wanted] = {"inspect": "any", "multiply": "check"}

# The larger a picture is, the fewer scenes it keeps. A small one counts as `_MIN_SCENE_QUBITS`.
_MAX_CACHED_QUBITS = 500_000
_MIN_SCENE_QUBITS = 1_000

_FADE_UNDER_OPERATOR = 0.35
_FADE_UNDER_DETAIL = 0.6  # checks, an orbit or beliefs, whose marks are easily lost
_EXTRA_FADE_WHEN_CROWDED = 0.12
_CROWDED_QUBITS = 150

# How far short of its anchor the pointer of a user's label stops, in qubits' diameters.
_CHECK_LABEL_GAP = 0.2
_QUBIT_LABEL_GAP = 0.6


def scene_for(study: Study, picture: Picture, shown: Highlight) -> Scene:
    """Return a picture with a study's highlight on it.

    A picture of the code before balancing shows what is lit in any of the copies.
    """
    if not picture.selectable:
        shown = Highlight()
    elif study.balancing and picture.code.n != study.code.n:
        shown = balanced.highlight_on_original(study.balancing, shown)
    return highlighted_scene(picture, shown)


def target_at(
    study: Study, picture: Picture, point: tuple[float, float], pixel: float, mode: str
) -> Target:
    """Return what is under the pointer, for a mode of the workbench."""
    target = picture.pick(np.array(point), pixel, _WANTED_IN_MODE.get(mode, "qubit"))
    if study.balancing and picture.code.n != study.code.n:
        return balanced.target_in_first_copy(study.balancing, target)
    return target


def highlighted_scene(picture: Picture, shown: Highlight) -> Scene:
    """Return a picture with a highlight of its own code on it.

    The students in a class click the same qubits, so a scene of one click is kept for the next.
    """
    key = (
        shown.qubit,
        shown.checks,
        shown.qubit_checks,
        shown.checks_are_chosen,
        shown.is_on_original,
    )
    is_one_click = shown.qubit is not None and shown == Highlight(*key)
    if not is_one_click:
        return _draw_scene(picture, shown)
    cache = picture.scene_cache
    if len(cache) * max(picture.code.n, _MIN_SCENE_QUBITS) > _MAX_CACHED_QUBITS:
        cache.clear()
    return cache.get(key) or cache.setdefault(key, _draw_scene(picture, shown))


def _draw_scene(picture: Picture, shown: Highlight) -> Scene:
    """Draw a highlight over a picture, and gather all that a renderer needs."""
    checks = _checks_drawn(picture, shown)
    canvas = _draw_highlight(picture, shown, checks)

    fade = 0.0
    if canvas.keys:
        has_detail = checks or shown.beliefs or shown.orbit is not None
        fade = _FADE_UNDER_DETAIL if has_detail else _FADE_UNDER_OPERATOR
        if picture.code.n > _CROWDED_QUBITS:
            fade += _EXTRA_FADE_WHEN_CROWDED

    annotations = []
    for anchor, text in shown.labels:
        point = _anchor_point(picture, canvas, anchor)
        gap = _CHECK_LABEL_GAP if isinstance(anchor, Check) else _QUBIT_LABEL_GAP
        if np.isfinite(point).all():
            annotations.append((point, picture.places.typical_diameter * gap, text))

    is_selection = shown.qubit is not None or bool(shown.checks)
    keys = canvas.keys if is_selection and canvas.keys else [*canvas.keys, *picture.keys]
    return Scene(
        bounds=picture.bounds,
        base=picture.base,
        selection=[*canvas.layers, *picture.titles],
        fade=min(fade, picture.look.max_fade),
        legend=keys,
        titles=picture.titles,
        places=picture.qubits,
        annotations=annotations,
    )


def _checks_drawn(picture: Picture, shown: Highlight) -> tuple[Check, ...]:
    """Return the checks to draw in full: all those on the qubit if they fit, or those in view."""
    if not picture.places.shows_checks or not (shown.checks or shown.qubit_checks):
        return ()
    if not shown.checks_are_chosen and picture.painter.fits_all_checks(picture.places):
        return shown.qubit_checks
    return shown.checks


def _qubits_of(picture: Picture, checks: tuple[Check, ...]) -> set[int]:
    """Return the qubits on which any of some checks act."""
    return set().union(*(support_of(picture.code, check) for check in checks))


def _draw_highlight(picture: Picture, shown: Highlight, checks: tuple[Check, ...]) -> Canvas:
    """Draw each part of a highlight in turn. A later part lies over an earlier one."""
    code = picture.code
    checked_qubits = _qubits_of(picture, checks)
    movable = set(checked_qubits)
    has_flags = any([*shown.violated.values(), *shown.hints.values(), *shown.factors.values()])
    if not has_flags:  # a flag stays in the middle of its edge, and so must the edge's mark
        movable.update(*shown.operator.values())
    places = spread_along_edges(picture.places, sorted(movable))
    canvas = Canvas(places, picture.look, picture.painter, names_checks=not shown.is_on_original)

    if shown.orbit is not None:
        orbit = np.flatnonzero(code.orbit_labels == shown.orbit)
        selection.draw_ringed_qubits(canvas, orbit, f"orbit {shown.orbit + 1}")
    elif shown.light:
        selection.draw_ringed_qubits(canvas, np.array(shown.light), "lit qubits")
    if checks and not shown.operator and not picture.painter.fits_all_checks(places):
        others = _qubits_of(picture, shown.qubit_checks) - checked_qubits - {shown.qubit}
        selection.draw_other_checks_qubits(canvas, sorted(others))
    if checks:
        selection.draw_checks(canvas, checks, beside_operator=bool(shown.operator))
    if places.shows_checks:
        operators.draw_factors(canvas, shown.factors)
    operators.draw_violated_checks(canvas, shown.violated)
    operators.draw_beliefs(canvas, shown.beliefs)
    operators.draw_operator(canvas, shown.operator, shown.names, gauge=shown.gauge)
    operators.draw_correction(canvas, shown.correction)
    operators.draw_hints(canvas, shown.hints)
    if shown.qubit is not None:
        selection.draw_selected_qubit(canvas, shown.qubit)
    selection.draw_numbers(canvas)
    return canvas


def _anchor_point(picture: Picture, canvas: Canvas, anchor: Anchor) -> Array:
    """Return where a user's label points, or NaN if its anchor is not in the picture."""
    places = canvas.places
    if isinstance(anchor, Check):
        return np.asarray(places.checks[anchor.pauli][anchor.row])
    if isinstance(anchor, Orbit):
        label = anchor.label
        tags = picture.picker.orbit_tags
        members = places.visible_qubits(np.flatnonzero(places.code.orbit_labels == label))
        candidates = [*tags.points[tags.owners == label], *places.qubits[members]]
        return np.asarray(candidates[0]) if candidates else np.full(2, np.nan)
    return np.asarray(places.qubits[anchor])
