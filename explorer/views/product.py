"""Where the product is: two factors, their plain product, and its copies stacked into the code."""

from dataclasses import replace

from core.codes.constructions import definition_1_of
from explorer.analysis.study import Study
from explorer.model.state import State
from explorer.model.words import WORDS
from explorer.scenes.picture import (
    Picture,
)
from explorer.views import colouring, graph, grids, lattice
from explorer.views.stacking import onto_grids, onto_rings, onto_torus
from explorer.views.stacking.shared import SLID
from explorer.views.view import TOO_LARGE, Menu, PictureView, Slider, is_large

MAX_COPIES = 15_000
FOLD = Slider(
    WORDS["fold"],
    "How far the copies are stacked",
    ("Unstack", "Stack"),
    (SLID / 4, SLID / 2, 3 * SLID / 4, SLID, onto_torus.WRAPPED, 0.75, onto_torus.STACKED, 0.995),
    lambda study: study.original.code.orbits is not None,
)
COLOUR = Menu(
    colouring.WORD,
    "Colour",
    lambda study: (
        {**colouring.USUAL, "orbits": "by copy"}
        if study.original.skeleton and study.original.code.torus
        else {}
    ),
    lambda *_: "orbits",
)


class Product(PictureView):
    name = "product"
    title = "Product"
    controls = (FOLD, COLOUR)

    def obstacle(self, study: Study) -> str:
        code = study.original.code
        if not (definition_1_of(code) or code.factors):
            return "needs two factors"
        length = 1 if code.orbits is None else code.orbits.length
        return TOO_LARGE if code.n * length > MAX_COPIES or is_large(study.original) else ""

    def picture(self, study: Study, state: State) -> Picture:
        study, fold = study.original, FOLD.chosen(study, state)
        drawn = _picture(study, fold)
        if COLOUR.chosen(study, state) != colouring.PLAIN:
            return drawn
        return colouring.plain(drawn) if fold >= onto_torus.STACKED else onto_torus.plain(drawn)


def _picture(study: Study, fold: float) -> Picture:
    code = study.code
    if fold == 1 and code.orbits is not None:
        caption = f"The {code.orbits.length} copies of each qubit are now one: this is the code."
        return replace(_stacked(study), caption=caption)
    if code.factors:
        return onto_grids.picture(study, fold)
    return onto_torus.picture(study, fold) if code.torus else onto_rings.picture(study, fold)


def _stacked(study: Study) -> Picture:
    if study.code.factors:
        return study.get(grids.product_grid)
    return study.get(lattice.picture) if study.code.torus else study.get(graph.picture, "rings")
