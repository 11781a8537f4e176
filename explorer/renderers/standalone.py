"""A picture that can be clicked with no server and no network: the data for its scripts."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from markupsafe import Markup

from core.algebra import gf2
from core.codes.css import CSSCode
from core.codes.logicals import PAULIS, Pauli
from core.errors import InputError
from explorer import assets
from explorer.renderers.sheet import POINTS_PER_PIXEL, Sheet
from explorer.scenes.geometry import as_segments
from explorer.scenes.hubs import usual_hubs
from explorer.scenes.picture import Picture
from explorer.scenes.places import MAX_QUBIT_PIXELS
from explorer.scenes.scene import Areas, Array, Lines
from explorer.text.templating import render as render_template

MAX_QUBITS, MAX_BANDED = 15_000, 1_500


def render(
    sheet: Sheet,
    svg: bytes,
    code: CSSCode,
    pictures: Sequence[Picture | None],
    fades: Sequence[float],
    *,
    title: str,
    link: str,
) -> bytes:
    """One figure as a page. `svg` is the sheet with nothing faded."""
    if code.n > MAX_QUBITS:
        raise InputError(
            f"A standalone page holds at most {MAX_QUBITS:,} qubits; export SVG or PDF instead."
        )
    panes = [pane_data(sheet, i, code, picture) for i, picture in enumerate(pictures)]
    data = {
        "panes": panes,
        "code": code_data(code),
        "colours": sheet.palette.roles,
        "fades": list(fades),
    }
    return render_template(
        "standalone.html",
        title=title,
        link=link,
        svg=Markup(svg_text(svg)),
        data=data,
        colours=sheet.palette.hex,
        ratio=sheet.width / sheet.height,
        script=Markup(assets.script("exported/standalone.js")),
    ).encode()


def svg_text(svg: bytes) -> str:
    drawing = svg.decode()
    return drawing[drawing.index("<svg") :]


def code_data(code: CSSCode) -> dict[str, Any]:
    def supports(matrix: gf2.Matrix) -> list[gf2.Support]:
        return [gf2.support(matrix, row) for row in range(matrix.shape[0])]

    return {
        "checks": {pauli: supports(code.checks(pauli)) for pauli in PAULIS},
        "logicals": {pauli: supports(code.logicals.of(pauli)) for pauli in PAULIS},
        "kept": code.kept,
        "symmetries": [symmetry.tolist() for symmetry in code.symmetries],
    }


def pane_data(
    sheet: Sheet, index: int, code: CSSCode, picture: Picture | None
) -> dict[str, Any] | None:
    """Only a picture of the code itself can be clicked."""
    if not (picture and picture.selectable and picture.code.n == code.n):
        return None
    frame, corner = sheet.panes[index]

    def placed(points: Array) -> Array:
        """In the SVG's own coordinates: points, with y downwards."""
        on_sheet = (frame.to_pixels(points) + corner) * (1, -1) + (0, sheet.height)
        return np.asarray((on_sheet * POINTS_PER_PIXEL).round(1))

    hubs = {pauli: usual_hubs(picture.places, pauli) for pauli in PAULIS}

    def path(layer: Areas | Lines) -> str:
        shapes = placed(as_segments(layer.points) if isinstance(layer, Lines) else layer.points)
        return "".join("M" + " ".join(f"{v:g}" for v in shape.ravel().tolist()) for shape in shapes)

    def ties(pauli: Pauli, row: int) -> list[list[Any]]:
        """Each as its path, line width (0 if filled) and opacity."""
        found = []
        for layer in (
            picture.painter.check_layers(picture.places, pauli, [row], hubs[pauli][[row]])
            if picture.places.shows_checks
            else ()
        ):
            if isinstance(layer, Areas | Lines) and len(layer.points):
                width = 0.0
                if isinstance(layer, Lines):
                    width = float(np.clip(layer.size.units * frame.scale, *layer.size[1:]))
                found.append([path(layer), round(width * POINTS_PER_PIXEL, 1), layer.opacity])
        return found

    def band(pauli: Pauli, qubit: int) -> str:
        lines = picture.painter.operator_band(picture.places, "", pauli, [qubit], dashed=False)
        return path(lines) if len(lines.points) else ""

    owners, points = picture.places.spots_of(np.flatnonzero(np.isfinite(picture.qubits[:, 0])))
    sizes = (
        np.clip(picture.places.diameters[owners] * frame.scale, 8, MAX_QUBIT_PIXELS * frame.magnify)
        * POINTS_PER_PIXEL
    )
    pieces, edge_qubits = picture.places.edge_segments
    return {
        "box": placed(np.array(frame.window).reshape(2, 2)).ravel().tolist(),
        "spots": np.column_stack([placed(points), sizes.round(1), owners]).tolist(),
        "edges": np.column_stack([placed(pieces).reshape(-1, 4), edge_qubits]).tolist(),
        "hubs": {p: np.nan_to_num(placed(hubs[p]), nan=-99).tolist() for p in PAULIS}
        if picture.places.shows_checks
        else None,
        "places": {
            p: np.nan_to_num(placed(picture.places.checks[p]), nan=-99).tolist() for p in PAULIS
        },
        "shared": picture.places.checks_share_places,
        "bands": {p: [band(p, q) for q in range(code.n * (code.n <= MAX_BANDED))] for p in PAULIS},
        "titles": [f"pane{index + 1}-selection-{title.name}" for title in picture.titles],
        "ties": {p: [ties(p, r) for r in range(len(picture.places.checks[p]))] for p in PAULIS},
    }
