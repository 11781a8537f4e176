"""Write the graph behind I as GraphML. Vertices, edges and orbits count from 1."""

from core.algebra import permutations
from core.algebra.symmetric import SymmetricMatrix
from core.graphs.cayley import as_cayley
from core.graphs.skeleton import Skeleton

_XML_DECLARATION = '<?xml version="1.0" encoding="utf-8"?>'


def write(matrix: SymmetricMatrix) -> str:
    """Return the graph whose incidence matrix is I, or else the graph of I's rows and columns."""
    import networkx as nx  # slow to import

    skeleton = Skeleton(matrix)
    cayley = as_cayley(matrix)
    graph = nx.MultiGraph(l=matrix.l)
    orbits, steps = permutations.places(skeleton.orbits)
    for node in range(skeleton.size):
        kind = _kind_of(node, matrix)
        graph.add_node(node + 1, orbit=int(orbits[node]) + 1, step=int(steps[node]), kind=kind)
        if cayley:
            graph.nodes[node + 1]["element"] = cayley.element(node)
    for orbit, edges in enumerate(skeleton.links.tolist()):
        for step, (source, target) in enumerate(edges):
            if matrix.is_graph:
                number = int(matrix.column_orbits[orbit, step])
            else:
                number = orbit * matrix.l + step
            graph.add_edge(source + 1, target + 1, key=number + 1, orbit=orbit + 1, step=step)
    return "\n".join([_XML_DECLARATION, *nx.generate_graphml(graph)]) + "\n"


def _kind_of(node: int, matrix: SymmetricMatrix) -> str:
    """Return what a node stands for: a vertex, or a row or a column of I."""
    if matrix.is_graph:
        return "vertex"
    return "row" if node < matrix.i.shape[0] else "column"
