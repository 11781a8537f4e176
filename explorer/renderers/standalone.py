"""One HTML file in which a click on a qubit shows its checks, with no server and no network."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from markupsafe import Markup

from core.algebra import gf2
from core.codes.css import CSSCode
from core.codes.logicals import PAULIS, Pauli
from core.errors import InputError
from explorer.assets import STATIC
from explorer.renderers.placing import Frame
from explorer.renderers.sheet import POINTS_PER_PIXEL, Sheet
from explorer.scenes.picture import LARGEST, Picture
from explorer.scenes.scene import Areas, Array, Lines, straightened
from explorer.text.templating import render as render_template

MAX_QUBITS = 15_000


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
    """`svg` is the sheet with nothing faded. Only a picture of `code` itself is clickable."""
    if code.n > MAX_QUBITS:
        raise InputError(
            f"A standalone page holds at most {MAX_QUBITS:,} qubits; export SVG or PDF instead."
        )
    panes = [
        _pane(sheet, picture, *sheet.panes[i])
        if picture and picture.selectable and picture.code.n == code.n
        else None
        for i, picture in enumerate(pictures)
    ]
    supports = {
        p: [gf2.support(code.checks(p), r) for r in range(code.checks(p).shape[0])] for p in PAULIS
    }
    titles = [
        [f"pane{i}-selection-{t.name}" for t in (p.titles if p else [])]
        for i, p in enumerate(pictures, 1)
    ]
    drawing = svg.decode()
    return render_template(
        "standalone.html",
        title=title,
        link=link,
        svg=Markup(drawing[drawing.index("<svg") :]),
        data={
            "panes": panes,
            "checks": supports,
            "colours": sheet.palette.roles,
            "fades": list(fades),
            "titles": titles,
        },
        colours=sheet.palette.hex,
        ratio=sheet.width / sheet.height,
        script=Markup((STATIC / "standalone.js").read_text(encoding="utf-8")),
    ).encode()


def _pane(
    sheet: Sheet, picture: Picture, frame: Frame, corner: tuple[float, float]
) -> dict[str, Any]:
    def placed(points: Array) -> Array:
        """In the SVG's own coordinates: points, with y downwards."""
        on_sheet = (frame.to_pixels(points) + corner) * (1, -1) + (0, sheet.height)
        return np.asarray((on_sheet * POINTS_PER_PIXEL).round(1))

    hubs = {pauli: picture.usual_hubs(pauli) for pauli in PAULIS}

    def ties(pauli: Pauli, row: int) -> list[list[Any]]:
        """Each as its path, line width (0 if filled) and opacity."""
        found = []
        for layer in (
            picture.check_layers(pauli, [row], hubs[pauli][[row]]) if picture.shows_checks else ()
        ):
            if isinstance(layer, Areas | Lines) and len(layer.points):
                path = "".join(
                    "M" + " ".join(f"{v:g}" for v in shape.ravel().tolist())
                    for shape in placed(
                        straightened(layer.points) if isinstance(layer, Lines) else layer.points
                    )
                )
                width = 0.0
                if isinstance(layer, Lines):
                    width = float(np.clip(layer.size.units * frame.scale, *layer.size[1:]))
                found.append([path, round(width * POINTS_PER_PIXEL, 1), layer.opacity])
        return found

    owners, points = picture.spots(np.flatnonzero(np.isfinite(picture.qubits[:, 0])))
    sizes = (
        np.clip(picture.diameters[owners] * frame.scale, 8, LARGEST * frame.magnify)
        * POINTS_PER_PIXEL
    )
    pieces, edge_qubits = picture.edge_pieces
    return {
        "box": placed(np.array(frame.window).reshape(2, 2)).ravel().tolist(),
        "spots": np.column_stack([placed(points), sizes.round(1), owners]).tolist(),
        "edges": np.column_stack([placed(pieces).reshape(-1, 4), edge_qubits]).tolist(),
        "hubs": {p: np.nan_to_num(placed(hubs[p]), nan=-99).tolist() for p in PAULIS}
        if picture.shows_checks
        else None,
        "ties": {p: [ties(p, r) for r in range(len(picture.checks[p]))] for p in PAULIS},
    }
