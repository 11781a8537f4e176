"""The graph behind I as GraphML. Vertices, edges and orbits count from 1."""

import networkx as nx

from core.algebra import permutations
from core.algebra.symmetric import SymmetricMatrix
from core.graphs.cayley import as_cayley
from core.graphs.skeleton import Skeleton


def write(matrix: SymmetricMatrix) -> str:
    skeleton = Skeleton(matrix)
    graph = nx.MultiGraph(l=matrix.l)
    orbit, step = (place.tolist() for place in permutations.places(skeleton.orbits))
    for node in range(skeleton.size):
        kind = "vertex" if matrix.is_graph else "row" if node < matrix.i.shape[0] else "column"
        graph.add_node(node + 1, orbit=orbit[node] + 1, step=step[node], kind=kind)
        if cayley := as_cayley(matrix):
            graph.nodes[node + 1]["element"] = cayley.element(node)
    for line, links in enumerate(skeleton.links.tolist()):
        for turn, (a, b) in enumerate(links):
            edge = matrix.column_orbits[line, turn] if matrix.is_graph else line * matrix.l + turn
            graph.add_edge(a + 1, b + 1, key=int(edge) + 1, orbit=line + 1, step=turn)
    return '<?xml version="1.0" encoding="utf-8"?>\n' + "\n".join(nx.generate_graphml(graph)) + "\n"
