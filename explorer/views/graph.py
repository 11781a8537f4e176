"""The Graph view: the graph behind I.

For a matrix that is not a graph's, it is the bipartite graph of I. For a product of tables, it is
the group's Cayley graph.
"""

from collections.abc import Callable, Hashable

from core.graphs.cayley import as_cayley
from core.graphs.skeleton import Skeleton
from explorer.analysis.study import Study
from explorer.model.state import LAYOUTS, State
from explorer.model.words import WORDS
from explorer.scenes.picture import Picture
from explorer.views import before
from explorer.views.colouring import colour_menu
from explorer.views.controls import Menu
from explorer.views.graphs import cayley_marks, group_graph
from explorer.views.graphs.graph_code import GraphCode, graph_code_of
from explorer.views.graphs.graph_picture import graph_picture
from explorer.views.graphs.quotient_picture import quotient_picture
from explorer.views.layouts import circles, cycles, planar, rings, tree, wheel
from explorer.views.layouts.drawing import Drawing
from explorer.views.view import MAX_DRAWN_QUBITS, TOO_LARGE, PictureView, is_large

WHOLE_GRAPH_LAYOUTS: dict[str, Callable[[Study, Skeleton], Drawing]] = {
    "wheel": wheel.wheel_layout,
    "planar": planar.planar_layout,
    "rings": rings.rings_layout,
    "rotation": circles.rotation_layout,
    "shells": circles.shells_layout,
}
"""The layouts that draw every node once. The others are the quotient, its cycles and the tree."""
_MAX_READABLE_ORBITS = 400


def offered_layouts(study: Study) -> dict[str, str]:
    """Return the layouts that suit a code's graph, as the options of a menu."""
    graph_code = graph_code_of(study)
    if graph_code is None:
        return {}
    study = study.original
    graph = graph_code.graph
    unsuitable: set[str] = set()
    if is_large(study):
        unsuitable.update(WHOLE_GRAPH_LAYOUTS)
    elif not study.get(planar.can_be_drawn_flat, graph):
        unsuitable.add("planar")
    if len(graph.orbits) + len(graph.links) > MAX_DRAWN_QUBITS:
        unsuitable.add("quotient")
    if not study.get(cycles.has_countable_cycles, graph_code):
        unsuitable.add("cycles")
    return {name: name for name in LAYOUTS if name not in unsuitable}


def default_layout(study: Study) -> str:
    """Return the layout that shows a code's graph best, or empty text if it has no graph."""
    if study.skeleton is None:
        return ""
    offered = offered_layouts(study)
    orbit_count = len(study.skeleton.orbits)
    if "planar" in offered:
        return "planar"
    if "wheel" in offered:
        return "wheel" if orbit_count > 2 else "rotation"
    if "quotient" in offered and orbit_count <= _MAX_READABLE_ORBITS:
        return "quotient"
    return "tree"


def _default_colour(study: Study, state: State) -> str:
    """Return "generators" for the tree of a Cayley graph that branches, and otherwise "orbits"."""
    graph = study.skeleton
    branches = graph and as_cayley(graph.matrix) and not graph.matrix.twist
    if branches and LAYOUT.chosen(study, state) == "tree":
        return "generators"
    return "orbits"


def _offered_names(study: Study) -> dict[str, str]:
    if cayley_marks.has_cayley_graph(study):
        return {"numbers": "numbers", "elements": "elements"}
    return {}


LAYOUT = Menu(WORDS["layout"], "Layout", offered_layouts, lambda study, _: default_layout(study))
COLOUR = colour_menu("graph", applies=lambda _: True, default=_default_colour)
NAMES = Menu(WORDS["names"], "Names of the vertices", _offered_names)


class GraphView(PictureView):
    """The code's qubits on the vertices and edges of a graph, in a choice of layouts."""

    name = "graph"
    title = "Graph"
    controls = (LAYOUT, COLOUR, NAMES)
    reads = ("centre",)

    def obstacle(self, study: Study) -> str:
        group_product = study.original.group_product
        if group_product and group_graph.can_be_drawn(group_product):
            return TOO_LARGE if is_large(study.original) else ""
        return "" if study.product else "needs a matrix I or a group"

    def preference(self, study: Study) -> int | None:
        code = study.group_product
        has_better_view = code and (code.torus or (code.group.is_abelian and not code.terms))
        if has_better_view or before.is_preferred(study):
            return None
        return 20

    def key(self, study: Study, state: State) -> Hashable:
        graph_code = graph_code_of(study)
        root = None
        if graph_code and LAYOUT.chosen(study, state) == "tree":
            root = _tree_root(study, graph_code, state)
        return super().key(study, state), root

    def picture(self, study: Study, state: State) -> Picture:
        picture = super().picture(study, state)
        return before.with_numbering_note(picture) if study.balancing else picture

    def draw(self, study: Study, state: State) -> Picture:
        original = study.original
        graph_code = graph_code_of(study)
        if graph_code is None:
            code = original.group_product
            if code is None or code.orbits is None:
                raise self.refusal(study)
            return original.get(group_graph.group_graph_picture, code, code.orbits)
        layout = LAYOUT.chosen(study, state)
        names = NAMES.chosen(study, state)
        if layout == "tree":  # not kept, since each click moves its root
            drawing = tree.tree_layout(graph_code.graph, _tree_root(study, graph_code, state))
            return _named_picture(original, graph_code, drawing, names)
        return original.get(picture_in_layout, graph_code, layout, names)


def picture_in_layout(study: Study, graph_code: GraphCode, layout: str, names: str) -> Picture:
    """Return the graph in any layout but the tree.

    In the quotient and its cycles a node is a whole orbit, so it is never named as an element.
    """
    if layout == "quotient":
        drawing = study.get(rings.quotient_layout, graph_code.graph)
        return quotient_picture(graph_picture(study, graph_code, drawing))
    if layout == "cycles":
        drawing = study.get(cycles.cycles_layout, graph_code)
        logicals = cycles.logical_of_edge_orbit(graph_code.code)
        return quotient_picture(graph_picture(study, graph_code, drawing), logicals)
    drawing = study.get(WHOLE_GRAPH_LAYOUTS[layout], graph_code.graph)
    return _named_picture(study, graph_code, drawing, names)


def _named_picture(study: Study, graph_code: GraphCode, drawing: Drawing, names: str) -> Picture:
    """Return a drawing as a picture, with its vertices named as elements if `names` says so."""
    cayley = as_cayley(graph_code.graph.matrix)
    if cayley and names == "elements":
        drawing = cayley_marks.with_element_names(cayley, drawing)
    return graph_picture(study, graph_code, drawing)


def _tree_root(study: Study, graph_code: GraphCode, state: State) -> int:
    """Return the node of the selected qubit, or of the last that was selected."""
    qubit = state.selection.qubit
    if qubit is None:
        qubit = state.centre or 0
    if study.balancing:
        qubit = qubit // study.balancing.copies % graph_code.code.n
    return graph_code.node_of(qubit)
