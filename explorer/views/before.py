"""The Before balancing view: the lattice of the code from which a balanced code is made."""

from dataclasses import replace

from explorer.analysis.study import Study
from explorer.model.state import State
from explorer.scenes.picture import Picture
from explorer.views.lattice import lattice_picture
from explorer.views.view import TOO_LARGE, PictureView, is_large

_MAX_SMALL_QUBITS = 400


def is_preferred(study: Study) -> bool:
    """Return whether a code should open on this view.

    A small balanced code is best shown before and after, qubit for qubit. A larger one is best
    shown by its graph, if it has one.
    """
    if study.balancing is None:
        return False
    return study.original.code.n <= _MAX_SMALL_QUBITS or not study.product


def with_numbering_note(picture: Picture) -> Picture:
    """Return a picture of the original code, with a caption that says whose numbers it has."""
    note = "The numbers here are those of the code before balancing."
    return replace(picture, caption=f"{picture.caption} {note}".strip())


class BeforeBalancingView(PictureView):
    """The original code, on which whatever is lit in any copy is shown."""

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

    def draw(self, study: Study, state: State) -> Picture:
        return with_numbering_note(study.original.get(lattice_picture))
