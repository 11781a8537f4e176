"""The Product view: two factors, their plain product, and its copies stacked into the code."""

from dataclasses import replace

from explorer.analysis.study import Study
from explorer.model.state import State
from explorer.model.words import WORDS
from explorer.scenes.picture import Picture
from explorer.views import colouring
from explorer.views.controls import Slider
from explorer.views.graph import picture_in_layout
from explorer.views.graphs.graph_code import graph_code_of
from explorer.views.lattice import lattice_picture
from explorer.views.lattices import grids
from explorer.views.stacking import onto_grids, onto_rings, onto_torus
from explorer.views.stacking.shared import LINED_UP
from explorer.views.view import TOO_LARGE, PictureView, is_large

_MAX_PRODUCT_QUBITS = 15_000
_HALF_STACKED = 0.75
_NEARLY_ONE = 0.995  # the last stop at which a qubit's copies are drawn apart

FOLD = Slider(
    WORDS["fold"],
    "How far the copies are stacked",
    buttons=("Unstack", "Stack"),
    stops=(
        LINED_UP / 4,
        LINED_UP / 2,
        3 * LINED_UP / 4,
        LINED_UP,
        onto_torus.WRAPPED,
        _HALF_STACKED,
        onto_torus.STACKED,
        _NEARLY_ONE,
    ),
    applies=colouring.has_orbits,
)


def _is_product_of_cycles(study: Study) -> bool:
    return bool(study.product and study.original.code.torus)


COLOUR = colouring.colour_menu(
    "product", applies=_is_product_of_cycles, titles={"orbits": "by copy"}
)


class ProductView(PictureView):
    """The product before it is divided by the symmetry, with a slider that does the dividing."""

    name = "product"
    title = "Product"
    controls = (FOLD, COLOUR)

    def obstacle(self, study: Study) -> str:
        original = study.original
        if not (original.product or original.group_product):
            return "needs two factors"
        code = original.code
        copies = 1 if code.orbits is None else code.orbits.length
        if code.n * copies > _MAX_PRODUCT_QUBITS or is_large(original):
            return TOO_LARGE
        return ""

    def draw(self, study: Study, state: State) -> Picture:
        fold = FOLD.chosen(study, state)
        original = study.original
        orbits = original.code.orbits
        if fold == 1 and orbits is not None:
            caption = f"The {orbits.length} copies of each qubit are now one: this is the code."
            return replace(_fully_stacked(original), caption=caption)
        if original.group_product:
            return onto_grids.stacking_picture(original, original.group_product, fold)
        graph_code = graph_code_of(original)
        if graph_code is None:
            raise self.refusal(study)
        if original.code.torus:
            return onto_torus.stacking_picture(original, graph_code, original.code.torus, fold)
        return onto_rings.stacking_picture(original, graph_code, fold)


def _fully_stacked(study: Study) -> Picture:
    """Return the picture of the code in which the stacking ends."""
    if study.group_product:
        return study.get(grids.product_grid, study.group_product)
    graph_code = graph_code_of(study)
    if graph_code and not study.code.torus:
        return study.get(picture_in_layout, graph_code, "rings", "numbers")
    return study.get(lattice_picture)
