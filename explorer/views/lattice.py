"""The Lattice view: the code laid out flat, in the best way that its structure allows."""

from explorer.analysis.study import Study
from explorer.model.state import State
from explorer.scenes.picture import Picture
from explorer.views.colouring import colour_menu
from explorer.views.lattices import grids
from explorer.views.lattices.balanced_copies import copies_picture
from explorer.views.lattices.bicycle_torus import bicycle_code_of, bicycle_picture
from explorer.views.lattices.square_torus import square_torus_picture
from explorer.views.view import TOO_LARGE, PictureView, is_large


class LatticeView(PictureView):
    """A torus, a grid, or copies of either. It applies to any code that is small enough."""

    name = "lattice"
    title = "Lattice"
    controls = (colour_menu(name),)

    def obstacle(self, study: Study) -> str:
        return TOO_LARGE if is_large(study) else ""

    def preference(self, study: Study) -> int:
        return 30

    def draw(self, study: Study, state: State) -> Picture:
        return study.get(lattice_picture)


def lattice_picture(study: Study) -> Picture:
    """Return the flat picture that shows the most of a code's structure."""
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
