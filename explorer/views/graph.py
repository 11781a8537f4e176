"""The graph behind I. For a matrix that is not a graph's, the bipartite graph of I; and for a
product of tables, its group's Cayley graph."""

from collections.abc import Callable, Hashable
from dataclasses import replace

from core.graphs.cayley import as_cayley
from explorer.analysis.study import Study
from explorer.model.state import LAYOUTS, State
from explorer.model.words import WORDS
from explorer.scenes.picture import NO_SPOTS, Picture
from explorer.views import before, colouring, graph_picture, group_graph
from explorer.views.layouts import circles, cycles, planar, rings, tree, wheel
from explorer.views.layouts.drawing import Drawing
from explorer.views.view import MAX_DRAWN_QUBITS, TOO_LARGE, Menu, PictureView, is_large

WHOLE: dict[str, Callable[[Study], Drawing]] = {
    "wheel": wheel.wheel,
    "planar": planar.planar,
    "rings": rings.rings,
    "rotation": circles.rotation,
    "shells": circles.shells,
}
MAX_READABLE_ORBITS = 400


def _layouts(study: Study) -> dict[str, str]:
    study, graph = study.original, study.skeleton
    if graph is None:
        return {}
    lacking = set[str]()
    if is_large(study):
        lacking |= WHOLE.keys()
    elif not study.get(planar.suits):
        lacking.add("planar")
    if len(graph.orbits) + len(graph.links) > MAX_DRAWN_QUBITS:
        lacking.add("quotient")
    if not study.get(cycles.suits):
        lacking.add("cycles")
    return {name: name for name in LAYOUTS if name not in lacking}


def _usual_layout(study: Study, _: State) -> str:
    if study.skeleton is None:
        return ""
    offered, orbits = _layouts(study), len(study.skeleton.orbits)
    if "planar" in offered:
        return "planar"
    if "wheel" in offered:
        return "wheel" if orbits > 2 else "rotation"
    return "quotient" if orbits <= MAX_READABLE_ORBITS and "quotient" in offered else "tree"


def _if_cayley(options: dict[str, str]) -> Callable[[Study], dict[str, str]]:
    return lambda study: options if study.skeleton and as_cayley(study.skeleton.matrix) else {}


def _colourings(study: Study) -> dict[str, str]:
    return (
        colouring.TITLES if study.skeleton and as_cayley(study.skeleton.matrix) else colouring.USUAL
    )


def _usual_colouring(study: Study, state: State) -> str:
    graph = study.skeleton
    branching = graph and as_cayley(graph.matrix) and not graph.matrix.twist
    return "generators" if branching and LAYOUT.chosen(study, state) == "tree" else "orbits"


_NAMINGS = {"numbers": "numbers", "elements": "elements"}
LAYOUT = Menu(WORDS["layout"], "Layout", _layouts, _usual_layout)
COLOUR = Menu(colouring.WORD, "Colour", _colourings, _usual_colouring)
NAMES = Menu(
    WORDS["names"],
    "Names of the vertices",
    _if_cayley(_NAMINGS),
)


class Graph(PictureView):
    name = "graph"
    title = "Graph"
    controls = (LAYOUT, COLOUR, NAMES)
    reads = ("centre",)

    def obstacle(self, study: Study) -> str:
        if group_graph.suits(study):
            return TOO_LARGE if is_large(study.original) else ""
        return "" if study.product else "needs a matrix I or a group"

    def preference(self, study: Study) -> int | None:
        code = study.group_product
        if code and (code.torus or (code.group.is_abelian and not code.terms)):
            return None
        return None if before.is_preferred(study) else 20

    def key(self, study: Study, state: State) -> Hashable:
        root = _root(study, state) if LAYOUT.chosen(study, state) == "tree" else None
        return super().key(study, state), root

    def picture(self, study: Study, state: State) -> Picture:
        layout, colour, naming = (menu.chosen(study, state) for menu in self.controls_of(Menu))
        if not study.product:
            drawn = study.original.get(group_graph.picture)
            return colouring.plain(drawn) if colour == colouring.PLAIN else drawn
        if layout == "tree":
            drawing = tree.tree(study.original, _root(study, state))
            return graph_picture.picture(study.original, _for(drawing, colour), colour, naming)
        return study.original.get(picture, layout, colour, naming)


def picture(study: Study, layout: str, colour: str = "orbits", naming: str = "numbers") -> Picture:
    if layout in ("quotient", "cycles"):  # a node is a whole orbit, and no one element
        drawing = (
            study.get(cycles.cycles)
            if layout == "cycles"
            else _for(study.get(rings.quotient), colour)
        )
        return graph_picture.folded(
            graph_picture.picture(study, drawing, colour),
            cycles.closing(study) if layout == "cycles" else None,
        )
    return graph_picture.picture(study, _for(study.get(WHOLE[layout]), colour), colour, naming)


def _for(drawing: Drawing, colour: str) -> Drawing:
    """A plain one is its nodes and lines, and no more."""
    if colour != colouring.PLAIN:
        return drawing
    owners = drawing.nodes.owners
    caption = "A vertex may appear more than once." * (len(set(owners)) < len(owners))
    return replace(drawing, layers=(), keys=(), tags=NO_SPOTS, drawn=False, caption=caption)


def _root(study: Study, state: State) -> int:
    """The node of the selected qubit; for an edge, one of its ends."""
    graph, code = study.skeleton, study.product
    assert graph and code
    qubit = (state.centre or 0) if state.selection.qubit is None else state.selection.qubit
    if study.balancing:
        qubit = qubit // study.balancing.copies % code.n
    vertices = graph.matrix.i.shape[0]
    if qubit < code.left_size:
        return int(qubit // (code.left_size // vertices))
    if not graph.matrix.is_graph:
        return int(qubit - code.left_size + vertices)
    return int(graph.matrix.i[:, [qubit - code.left_size]].nonzero()[0][0])
