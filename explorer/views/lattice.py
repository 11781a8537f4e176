"""The code laid out flat, in the best way that its structure allows."""

from core.codes.constructions import as_distance_balanced
from explorer.analysis.study import Study
from explorer.model.state import State
from explorer.scenes.picture import Picture
from explorer.views import bicycle, colouring, copies, grids, torus
from explorer.views.view import TOO_LARGE, PictureView, is_large


def picture(study: Study) -> Picture:
    code = study.code
    if as_distance_balanced(code):
        return copies.picture(study, study.original.get(picture))
    if code.torus:
        return study.get(torus.picture) if study.product else bicycle.picture(study)
    if code.factors:
        return study.get(grids.product_grid)
    return grids.orbit_grid(study) if study.product else grids.plain_grid(study)


def _plain(study: Study) -> Picture:
    return colouring.plain(study.get(picture))


class Lattice(PictureView):
    name = "lattice"
    title = "Lattice"
    controls = (colouring.MENU,)

    def obstacle(self, study: Study) -> str:
        return TOO_LARGE if is_large(study) else ""

    def preference(self, study: Study) -> int:
        return 30

    def picture(self, study: Study, state: State) -> Picture:
        return study.get(
            _plain if colouring.MENU.chosen(study, state) == colouring.PLAIN else picture
        )
