"""The Lattice view: the code laid out flat, in the best way that its structure allows."""

from collections.abc import Hashable

from explorer.analysis.bicycle_cells import bicycle_code_of, has_long_arms
from explorer.analysis.check_grid import checks_in_view
from explorer.analysis.study import Study
from explorer.model.state import State
from explorer.scenes.picture import Picture
from explorer.views.colouring import colour_menu
from explorer.views.lattices import grids
from explorer.views.lattices.balanced_copies import copies_picture
from explorer.views.lattices.bicycle_torus import bicycle_picture
from explorer.views.lattices.cubes import cubes_picture, cubic_code_of
from explorer.views.lattices.repeated_torus import RepeatedTorusPicture, repeated_torus_picture
from explorer.views.lattices.slices import slices_picture
from explorer.views.lattices.square_torus import square_torus_picture
from explorer.views.view import TOO_LARGE, PictureView, is_large


class LatticeView(PictureView):
    """A torus, cubes, a grid or balanced copies. It applies to any code that is small enough."""

    name = "lattice"
    title = "Lattice"
    controls = (colour_menu(name),)

    def obstacle(self, study: Study) -> str:
        return TOO_LARGE if is_large(study) else ""

    def preference(self, study: Study) -> int:
        return 30

    def draw(self, study: Study, state: State) -> Picture:
        cubic = cubic_code_of(study)
        if cubic and _shows_only_an_operator(state):
            return study.get(slices_picture, cubic)
        if cubic:
            return cubes_picture(study, cubic, state.selection.qubit, state.selection.check)
        return study.get(_repeated_torus) or study.get(lattice_picture)

    def picture(self, study: Study, state: State) -> Picture:
        picture = super().picture(study, state)
        if isinstance(picture, RepeatedTorusPicture):
            return picture.with_whole_checks(state.selection.qubit, checks_in_view(study, state))
        return picture

    def key(self, study: Study, state: State) -> Hashable:
        controls = super().key(study, state)
        selected = (state.selection.qubit, state.selection.check)
        if cubic_code_of(study):
            return controls, selected, _shows_only_an_operator(state)
        if study.get(_repeated_torus):
            return controls, selected
        return controls


def _shows_only_an_operator(state: State) -> bool:
    """Return whether an operator is in hand and no check, so that cubes would be taken for it."""
    if state.selection.qubit is not None or state.selection.check:
        return False
    workbench = state.workbench
    return workbench.logical is not None or workbench.has_operator or workbench.mode != "inspect"


def _repeated_torus(study: Study) -> Picture | None:
    """Return the torus among its repeats, for a bicycle code whose checks have long arms."""
    bicycle = bicycle_code_of(study)
    if bicycle is None or not has_long_arms(bicycle):
        return None
    return repeated_torus_picture(study, bicycle)


def lattice_picture(study: Study) -> Picture:
    """Return the code laid flat with each qubit once, which other views roll up, stack or copy."""
    code = study.code
    if study.balancing:
        return copies_picture(study, study.balancing, study.original.get(lattice_picture))
    if study.product and code.torus:
        return study.get(square_torus_picture, study.product, code.torus)
    if study.product:
        return grids.orbit_grid(study, study.product)
    bicycle = bicycle_code_of(study)
    if bicycle:
        return bicycle_picture(study, bicycle)
    if study.group_product:
        return study.get(grids.product_grid, study.group_product)
    return grids.plain_grid(study)
