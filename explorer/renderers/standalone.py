"""A picture that can be clicked with no server and no network.

`static/scripts/exported/types.d.ts` describes the data that its scripts are given.
"""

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
from explorer.scenes.picture import Picture
from explorer.scenes.places import MAX_QUBIT_PIXELS
from explorer.scenes.scene import Areas, Array, Lines
from explorer.text.templating import render as render_template

MAX_QUBITS = 15_000
MAX_BANDED = 1_500  # qubits; an operator on a larger code is drawn without its band
_LEAST_QUBIT_PIXELS = 8
_OFF_THE_PAGE = -99  # the position of a check that is not in the picture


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
    """Return one figure as a web page. `svg` is the sheet, drawn with nothing faded."""
    if code.n > MAX_QUBITS:
        raise InputError(
            f"A standalone page holds at most {MAX_QUBITS:,} qubits; export SVG or PDF instead."
        )
    data = {
        "panes": [pane_data(sheet, i, code, picture) for i, picture in enumerate(pictures)],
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
    """Return an SVG file without its XML preamble, so that it can stand inside HTML."""
    drawing = svg.decode()
    return drawing[drawing.index("<svg") :]


def code_data(code: CSSCode) -> dict[str, Any]:
    """Return what the scripts need to know of a code, to find checks and to judge operators."""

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
    """Return where things are in one pane of a sheet, or None if it cannot be clicked.

    Only a picture of the code itself can be.
    """
    if not (picture and picture.selectable and picture.code.n == code.n):
        return None
    picture = picture.at_rest or picture
    pane = _SvgPane(sheet, index, picture)
    places = picture.places
    banded_qubits = range(code.n) if code.n <= MAX_BANDED else range(0)
    return {
        "box": pane.box(),
        "spots": pane.spots(),
        "edges": pane.edges(),
        "draws": _checks_drawn_at_once(picture),
        "places": {pauli: pane.check_positions(places.checks[pauli]) for pauli in PAULIS},
        "shared": places.checks_share_places,
        "bands": {pauli: [pane.band(pauli, qubit) for qubit in banded_qubits] for pauli in PAULIS},
        "titles": [f"pane{index + 1}-selection-{title.name}" for title in picture.titles],
        "ties": {pauli: pane.all_ties(pauli) for pauli in PAULIS},
    }


def _checks_drawn_at_once(picture: Picture) -> str:
    """Return how many of a qubit's checks a picture has room for."""
    if not picture.places.shows_checks:
        return "none"
    return "all" if picture.painter.fits_all_checks(picture.places) else "one"


class _SvgPane:
    """The parts of a picture in its SVG's own coordinates: points, with y downwards."""

    def __init__(self, sheet: Sheet, index: int, picture: Picture) -> None:
        self._position = sheet.panes[index]
        self._frame = self._position.frame
        self._sheet_height = sheet.height
        self._places = picture.places
        self._painter = picture.painter

    def box(self) -> Any:
        """Return the pane's left, bottom, right and top."""
        return self._to_svg(np.array(self._frame.window).reshape(2, 2)).ravel().tolist()

    def spots(self) -> Any:
        """Return x, y, the diameter and the qubit, for each place at which a qubit is drawn."""
        visible = np.flatnonzero(np.isfinite(self._places.qubits[:, 0]))
        qubits, points = self._places.spots_of(visible)
        zoomed = self._places.diameters[qubits] * self._frame.scale
        pixels = np.clip(zoomed, _LEAST_QUBIT_PIXELS, MAX_QUBIT_PIXELS * self._frame.magnify)
        diameters = (pixels * POINTS_PER_PIXEL).round(1)
        return np.column_stack([self._to_svg(points), diameters, qubits]).tolist()

    def edges(self) -> Any:
        """Return both ends and the qubit, for each segment of the qubits that are lines."""
        segments, qubits = self._places.edge_segments
        return np.column_stack([self._to_svg(segments).reshape(-1, 4), qubits]).tolist()

    def check_positions(self, points: Array) -> Any:
        """Return the positions of checks, with none left as NaN."""
        return np.nan_to_num(self._to_svg(points), nan=_OFF_THE_PAGE).tolist()

    def band(self, pauli: Pauli, qubit: int) -> str:
        """Return the path that a Pauli on one qubit adds to an operator's band."""
        lines = self._painter.operator_band(self._places, "", pauli, [qubit], dashed=False)
        return self._path(lines) if len(lines.points) else ""

    def all_ties(self, pauli: Pauli) -> list[list[list[Any]]]:
        """Return, for each check of one kind, what joins it to its qubits."""
        rows = range(len(self._places.checks[pauli]))
        if not self._places.shows_checks:
            return [[] for _ in rows]
        return [self._ties(pauli, row) for row in rows]

    def _ties(self, pauli: Pauli, row: int) -> list[list[Any]]:
        """Return one check's ties, each as its path, line width (0 if filled) and opacity."""
        ties = []
        for layer in self._painter.selected_check_layers(self._places, pauli, [row]):
            if not isinstance(layer, Areas | Lines) or not len(layer.points):
                continue
            width = 0.0
            if isinstance(layer, Lines):
                units, least, most = layer.size
                width = float(np.clip(units * self._frame.scale, least, most))
            ties.append([self._path(layer), round(width * POINTS_PER_PIXEL, 1), layer.opacity])
        return ties

    def _path(self, layer: Areas | Lines) -> str:
        """Return a layer's lines or polygons as the `d` of an SVG path."""
        shapes = as_segments(layer.points) if isinstance(layer, Lines) else layer.points
        moves = []
        for shape in self._to_svg(shapes):
            moves.append("M" + " ".join(f"{value:g}" for value in shape.ravel().tolist()))
        return "".join(moves)

    def _to_svg(self, points: Array) -> Array:
        """Return points of the scene in the SVG's coordinates, to a tenth of a point."""
        flipped = self._position.to_sheet(points) * (1, -1) + (0, self._sheet_height)
        return np.asarray((flipped * POINTS_PER_PIXEL).round(1))
