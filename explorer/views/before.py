"""The lattice of the code from which a balanced code is made."""

from explorer.analysis.study import Study
from explorer.model.state import State
from explorer.scenes.picture import Picture
from explorer.views import lattice
from explorer.views.view import TOO_LARGE, PictureView, is_large

SMALL = 400  # qubits


def is_preferred(study: Study) -> bool:
    """A small code is best shown before and after, qubit for qubit; a larger one by its graph."""
    return bool(study.balancing) and (study.original.code.n <= SMALL or not study.product)


class BeforeBalancing(PictureView):
    name = "before"
    title = "Before balancing"

    def obstacle(self, study: Study) -> str:
        if not study.balancing:
            return "needs balancing"
        return TOO_LARGE if is_large(study.original) else ""

    def listed(self, study: Study) -> bool:
        return study.balancing is not None

    def preference(self, study: Study) -> int | None:
        return 10 if is_preferred(study) else None

    def picture(self, study: Study, state: State) -> Picture:
        return study.original.get(lattice.picture)
