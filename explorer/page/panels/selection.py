"""The side panel's Selection: the grid of checks on the selected qubit, and facts about it."""

from typing import Any, NamedTuple

from markupsafe import Markup

from core.codes.tanner import as_tanner
from explorer.analysis import actions
from explorer.analysis.check_grid import CheckGrid, checks_in_view, grid_of, support_of
from explorer.analysis.study import Study
from explorer.model import labels
from explorer.model.state import State
from explorer.text import wording
from explorer.text.templating import render
from explorer.views.check_layout import Box, GridLayout, lay_out, number_width

MAX_PANELS_KEPT = 256
MAX_QUBITS_SPOKEN = 200  # of one check
MAX_LOCAL_CHECKS = 24
USUAL_ACROSS = 6  # the qubits that fit beside the heads of the rows
GAP_BETWEEN_QUBITS = 0.16  # in which a row's strip shows; grid.css leaves half of it on each side


class _Head(NamedTuple):
    """A check's button and strip, as the template needs them. Places are CSS."""

    name: str
    pauli: str
    spoken: str
    operator: str
    place: str
    strip: str
    thick: bool
    chosen: bool
    in_view: bool


class _Cell(NamedTuple):
    """A qubit's button, or a count of those left out, as the template needs it."""

    text: str
    is_qubit: bool
    classes: str
    checks: str
    """The names of the checks that pointing at it shows."""
    place: str


def overlap(study: Study, state: State) -> tuple[list[int], str]:
    """Return the qubits that a chosen X check and Z check share, and what follows from that."""
    if [check.pauli for check in state.selection.check] != ["X", "Z"]:
        return [], ""
    x_check, z_check = state.selection.check
    shared = sorted(set(support_of(study.code, x_check)) & set(support_of(study.code, z_check)))
    return shared, wording.commuting(shared)


def html(study: Study, state: State, *, labelling: bool) -> str:
    """Return the panel. A class clicks the same qubits, so the study keeps the latest."""
    relevant = State(study.recipe, selection=state.selection, label=state.label)
    relevant = relevant.changed(mode=state.workbench.mode)
    panel: str = study.cache_for(_html, MAX_PANELS_KEPT).get_or_make(
        (relevant, labelling), lambda: _html(study, relevant, labelling=labelling)
    )
    return panel


def _html(study: Study, state: State, *, labelling: bool) -> str:
    """Fill in the panel's template."""
    code = study.code
    qubit = state.selection.qubit
    anchor = actions.anchor(state)
    shared, commuting = overlap(study, state)
    grid = grid_of(code, qubit, state.selection.check)
    facts = {} if qubit is None else code.qubit_names(qubit)
    if state.selection.orbit is not None:
        members = (code.orbit_labels == state.selection.orbit).nonzero()[0].tolist()
        facts = {f"Orbit {state.selection.orbit + 1}": f"qubits {wording.runs(members, 8)}"}
    return render(
        "selection.html",
        state=state,
        n=code.n,
        facts=facts,
        grid=grid,
        drawn_grid=Markup(_grid_html(study, state, grid, shared)) if grid.lines else "",
        remarks=wording.grid_remarks(grid),
        commuting=commuting,
        local=_local_code(study, qubit),
        anchor=labels.name_of(anchor) if labelling and anchor is not None else "",
        labels={
            labels.name_of(target): (wording.named(target), text)
            for target, text in state.label
            if labelling
        },
        most=labels.MAX_LENGTH,
    )


def _grid_html(study: Study, state: State, grid: CheckGrid, shared: list[int]) -> str:
    """Return the grid, with the checks in view marked, and the qubits that a chosen pair share."""
    layout = lay_out(grid, number_width(grid.digits) + GAP_BETWEEN_QUBITS, USUAL_ACROSS)
    in_view = checks_in_view(study, state)
    thick = {band.line.check.pauli for band in layout.bands if band.is_thick}
    heads = []
    for band in layout.bands:
        check = band.line.check
        name = wording.check_name(check)
        heads.append(
            _Head(
                name=name,
                pauli=check.pauli,
                spoken=f"{name} {wording.acts_on(band.line.support, MAX_QUBITS_SPOKEN)}",
                operator=wording.operator(check.pauli, band.line.support),
                place=_css_place(band.head),
                strip=_css_place(band.strip),
                thick=check.pauli in thick,
                chosen=check in state.selection.check,
                in_view=check in in_view,
            )
        )
    cells = []
    for slot in layout.slots:
        classes = "qubit"
        if slot.qubit == state.selection.qubit:
            classes += " selected"
        if slot.qubit in shared and slot.checks in ((), in_view):
            classes += " shared"
        names = ",".join(map(wording.check_name, slot.checks))
        cells.append(_Cell(slot.text, slot.qubit is not None, classes, names, _css_place(slot.box)))
    return render(
        "check_grid.html",
        layout=layout,
        heads=heads,
        cells=cells,
        ties=_tie_paths(layout),
        multiplying=state.workbench.mode == "multiply",
    )


def _css_place(box: Box) -> str:
    """Return the CSS variables by which `grid.css` places a box."""
    return f"--x:{box.x:.4g};--y:{box.y:.4g};--w:{box.width:.4g};--h:{box.height:.4g}"


def _tie_paths(layout: GridLayout) -> dict[str, str]:
    """Return, for each type of check, the SVG path from the selected qubit to their heads."""
    paths = {"X": "", "Z": ""}
    for band in layout.bands:
        if band.tie:
            paths[band.line.check.pauli] += "M" + " ".join(f"{x:.4g} {y:.4g}" for x, y in band.tie)
    return paths


def _local_code(study: Study, qubit: int | None) -> dict[str, Any] | None:
    """Return the table of the local code at a qubit's vertex, if it is a Tanner code's."""
    matrix = as_tanner(study.product.matrix) if study.product is study.code else None
    if qubit is None or matrix is None or qubit >= matrix.i.shape[0]:
        return None
    vertex, row = divmod(qubit, matrix.local.shape[0])
    return {
        "vertex": vertex + 1,
        "row": row,
        "edges": (matrix.edge_at[vertex] + matrix.i.shape[0] + 1).tolist(),
        "rows": matrix.local[:MAX_LOCAL_CHECKS].toarray().tolist(),
    }
