"""Assign the quotient graph's nodes to fixed positions, so that its links are short."""

import networkx as nx
import numpy as np

from core.algebra import permutations
from core.graphs.cayley import as_cayley
from core.graphs.skeleton import Skeleton
from explorer.analysis.study import Study
from explorer.scenes.geometry import as_complex
from explorer.scenes.scene import Array
from explorer.views.layouts.drawing import ring_of_points

_MAX_TRIES = 2_500
_TRIES_PER_POSSIBLE_MOVE = 8
_FIRST_TEMPERATURE = 0.5


def circular_orbit_order(study: Study, graph: Skeleton) -> Array:
    """Return the orbits of nodes in a good order round a circle, starting from orbit 0."""
    quotient = graph.quotient()
    is_path_or_cycle = max(degree for _, degree in quotient.degree) <= 2
    if is_path_or_cycle or not nx.is_connected(quotient):
        return np.array(list(nx.dfs_preorder_nodes(_with_sorted_edges(quotient))))
    table = sector_table(graph)
    joined, _ = graph.folded_links
    positions = ring_of_points(table.size).reshape(*table.shape, 2)
    order = arranged_for_short_links(table, joined, positions).ravel()
    return np.roll(order, -int(order.argmin()))


def sector_table(graph: Skeleton) -> Array:
    """Return the orbits in a table, such that moving each down a row is a symmetry of the quotient.

    A row is called a sector. Where no such symmetry is known, there is only one.
    """
    cayley = as_cayley(graph.matrix)
    if cayley and not cayley.twist:
        return np.array(permutations.cycles(cayley.quotient_turn)).T
    return np.array([list(nx.dfs_preorder_nodes(graph.quotient()))])


def arranged_for_short_links(table: Array, links: Array, positions: Array) -> Array:
    """Return a table of sectors rearranged to shorten the links, with entries at `positions`.

    This is simulated annealing with a fixed seed. A move swaps two columns, and rolls one of them
    by some sectors, so the table keeps its symmetry.
    """
    sectors, width = table.shape
    complex_positions = as_complex(positions)
    position_of = np.zeros(table.max() + 1, dtype=complex)

    def total_length(arrangement: Array) -> float:
        position_of[arrangement] = complex_positions
        spans = position_of[links[:, 0]] - position_of[links[:, 1]]
        return round(float(np.abs(spans).sum()), 6)

    random = np.random.RandomState(0)
    tries = min(_MAX_TRIES, _TRIES_PER_POSSIBLE_MOVE * sectors * width**2)
    moves = random.randint((width, width, sectors), size=(tries, 3)).tolist()
    temperatures = np.linspace(_FIRST_TEMPERATURE, 0, tries)
    allowances = -np.log(random.random_sample(tries)) * temperatures * sectors / np.sqrt(width)

    current = best = table
    current_length = best_length = total_length(table)
    for (first, second, roll), allowance in zip(moves, allowances.tolist(), strict=True):
        trial = current.copy()
        trial[:, first] = current[:, second]
        trial[:, second] = current[(np.arange(sectors) + roll) % sectors, first]
        trial_length = total_length(trial)
        if trial_length <= current_length + allowance:
            current = trial
            current_length = trial_length
        if current_length < best_length:
            best = current
            best_length = current_length
    return best


def _with_sorted_edges(graph: nx.Graph) -> nx.Graph:
    """Return the same graph, in which a search goes to the lower neighbour first."""
    ordered = nx.empty_graph(len(graph))
    ordered.add_edges_from(sorted(sorted(edge) for edge in graph.edges()))
    return ordered
