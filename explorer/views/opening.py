"""Which views a code opens on, so that a first click gives a clear answer.

A code opens on the picture of its structure. Beside it goes the Checks view, unless that picture
needs the whole width, or there is a second picture in which a check is as easy to read.
"""

from explorer.analysis.bicycle_cells import bicycle_code_of, has_long_arms
from explorer.analysis.study import Study
from explorer.views import before
from explorer.views.lattices.cubes import cubic_code_of
from explorer.views.lattices.repeated_torus import is_wide
from explorer.views.view import is_large

_MAX_COLUMNS_IN_HALF_WIDTH = 12  # of a square torus, whose numbers would be too small with more
_MAX_COLUMNS_OF_THIN_TORUS = 8  # likewise, for one that would leave most of its pane empty
_THIN_ASPECT = 2.2
_MAX_QUBITS_IN_ORBIT_GRID = 400
_MAX_QUBITS_IN_GROUP_GRAPH = 30


def view_names(study: Study) -> tuple[str, ...]:
    """Return the one or two views that suit a code, the left pane's first.

    The registry puts a stand-in for one that does not apply.
    """
    code = study.code
    if before.is_preferred(study):
        return ("before", "lattice")
    if is_large(study):
        return ("graph", "neighbourhood")
    if _needs_whole_width(study):
        return ("lattice",)
    if study.product:
        is_legible = code.torus or code.n <= _MAX_QUBITS_IN_ORBIT_GRID
        return ("graph", "lattice" if is_legible else "checks")
    if _has_clear_group_graph(study):
        return ("graph", "checks")
    return ("lattice", "checks")


def leading_view(study: Study) -> str:
    """Return the view that a screen with room for one pane shows first, if it is open."""
    if study.code.torus or cubic_code_of(study):
        return "lattice"
    names = view_names(study)
    if study.balancing:  # the first view is of the original code, whose qubits have other numbers
        return names[-1]
    # In a product's blocks the qubits of a check lie far apart, and are too small to read.
    return "checks" if names == ("lattice", "checks") else names[0]


def _needs_whole_width(study: Study) -> bool:
    """Return whether a code is a torus that is drawn too wide to share the screen."""
    shape = study.code.torus
    if shape is None:
        return False
    bicycle = bicycle_code_of(study)
    if bicycle and has_long_arms(bicycle):
        return is_wide(shape)
    if shape.columns <= _MAX_COLUMNS_OF_THIN_TORUS:
        return False
    is_thin = shape.columns > _THIN_ASPECT * shape.rows
    return is_thin or shape.columns > max(_MAX_COLUMNS_IN_HALF_WIDTH, shape.rows)


def _has_clear_group_graph(study: Study) -> bool:
    """Return whether a code is two polynomials over a small group, with no lattice of its own."""
    code = study.group_product
    if code is None or code.terms is None or code.torus or cubic_code_of(study):
        return False
    return code.n <= _MAX_QUBITS_IN_GROUP_GRAPH
