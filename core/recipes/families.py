"""The families and their parameters, declared once.

The controls, the link and the command line all follow from these declarations.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

from core import corrections, limits
from core.algebra.find_symmetry import find_symmetry
from core.algebra.gf2 import Matrix
from core.algebra.symmetric import SymmetricMatrix
from core.codes.css import CSSCode
from core.codes.product import bicycle, product
from core.codes.quasi_cyclic import quasi_cyclic_matrix, tensor_matrix
from core.errors import InputError, blaming
from core.graphs.cayley import permutation_graph
from core.graphs.cycle import cycle_graph
from core.graphs.lps import lps_graph
from core.recipes import allowed_values
from core.recipes.parameters import Parameter, Words


@dataclass(frozen=True)
class Family:
    """`make` gives either the symmetric matrix for Definition 1, or a finished code."""

    title: str
    parameters: tuple[Parameter, ...]
    make: Callable[..., SymmetricMatrix | CSSCode]
    uses_definition_1: bool = True
    notes: Callable[[Words], Iterable[corrections.Note]] = lambda _: ()
    """Where this family's codes differ from the review's text."""

    @property
    def example(self) -> dict[str, str]:
        return {p.name: p.example for p in self.parameters if p.required or p.in_example}

    @property
    def options(self) -> tuple[Parameter, ...]:
        return OPTIONS if self.uses_definition_1 else BALANCING


def _cycle(l: int, m: int) -> SymmetricMatrix:
    limits.require_qubits(2 * l * m, "l" if l > m else "m")
    limits.require_reducible(m, "m")
    return cycle_graph(l, m)


def _matrix(
    i: Matrix, r: Matrix | None = None, c: Matrix | None = None, l: int | None = None
) -> SymmetricMatrix:
    limits.require_qubits(sum(i.shape), "i")
    if r is not None and c is not None:
        with blaming("r"):
            matrix = SymmetricMatrix.from_matrices(i, r, c)
        if l not in (None, matrix.l):
            raise InputError(f"R and C have orbits of length {matrix.l}, not l = {l}.", "l")
        return matrix
    if r is not None or c is not None or l is None:
        raise InputError("Give both r and c, or give l alone to have the symmetry found.", "l")
    with blaming("l"):
        return find_symmetry(i, l)


_L = Parameter(
    "l",
    "integer",
    "Orbit length l",
    "5",
    least=2,
    sweep=(3, 13),
    admits=allowed_values.orbit_lengths,
)
_M = Parameter(
    "m", "integer", "Number of orbits m", "4", sweep=(1, 12), admits=allowed_values.orbit_counts
)

BALANCING = (
    Parameter("balance", "classical", "Balance the distances with", "repetition:2", required=False,
              offers=allowed_values.balancing_codes),
    Parameter("boost", "choice", "Distance to raise", "x", required=False, choices=("x", "z"),
              needs="balance", offers=allowed_values.distances_to_boost),
)  # fmt: skip
OPTIONS = (
    Parameter("local", "classical", "Local code at each vertex", "repetition:4", required=False,
              offers=allowed_values.local_codes),
    Parameter("f", "polynomial", "Polynomial f, in place of 1 + x", "1+x+x^2", required=False),
    Parameter("keep", "choice", "Logical qubits that hold data", "left", required=False,
              choices=("left", "right"), offers=allowed_values.blocks_to_keep),
    *BALANCING,
)  # fmt: skip

FAMILIES: dict[str, Family] = {
    "cycle": Family("Cycle", (_L, _M), _cycle, notes=corrections.of_cycle),
    "lps": Family(
        "LPS expander",
        (
            Parameter(
                "p",
                "prime",
                "Prime p: each vertex has p + 1 edges",
                "3",
                admits=allowed_values.lps_degrees,
            ),
            Parameter(
                "q",
                "prime",
                "Prime q: the orbit length",
                "5",
                sweep=(5, 13),
                admits=allowed_values.lps_orders,
            ),
        ),
        lps_graph,
        notes=corrections.of_lps,
    ),
    "cayley": Family(
        "Cayley graph",
        (
            Parameter(
                "generators", "permutations", "Generators, as permutations", "(1 2);(1 2 3 4)"
            ),
            Parameter("symmetry", "permutation", "Symmetry: the element H", "(1 2 3)"),
        ),
        permutation_graph,
    ),
    "tensor": Family(
        "Tensor",
        (
            Parameter(
                "base",
                "classical",
                "Classical code to copy",
                "hamming:3",
                offers=allowed_values.base_codes,
            ),
            _L,
        ),
        tensor_matrix,
    ),
    "quasi-cyclic": Family(
        "Quasi-cyclic",
        (_L, Parameter("table", "table", "Blocks of I, as polynomials in x", "1,1,1;1,x,x^2")),
        quasi_cyclic_matrix,
    ),
    "bicycle": Family(
        "Bicycle",
        (
            Parameter("l", "integer", "Width l: steps of x", "12", sweep=(3, 15)),
            Parameter("m", "integer", "Height m: steps of y", "6", sweep=(3, 15)),
            Parameter(
                "twist",
                "integer",
                "Twist t, in xˡyᵗ = 1",
                "1",
                required=False,
                least=None,
                default="0",
                admits=allowed_values.twists,
            ),
            Parameter("a", "group polynomial", "Polynomial a, on the left block", "x^3+y+y^2"),
            Parameter("b", "group polynomial", "Polynomial b, on the right block", "y^3+x+x^2"),
        ),
        bicycle,
        uses_definition_1=False,
    ),
    "product": Family(
        "General product",
        (
            replace(_L, least=1, admits=None, unless="group"),
            Parameter(
                "group",
                "group",
                "Group, in place of a cycle of length l",
                "semidirect:6,2,5",
                required=False,
            ),
            Parameter("a", "group table", "First factor a, as a table", "1,1;1,x^2"),
            Parameter("b", "group table", "Second factor b, if not aᵀ", "1+x", required=False),
        ),
        product,
        uses_definition_1=False,
    ),
    "matrix": Family(
        "Your matrix I",
        (
            Parameter("i", "matrix", "The matrix I", "110;011;101"),
            Parameter(
                "l", "integer", "Orbit length l", "3", required=False, least=2, in_example=True
            ),
            Parameter("r", "matrix", "Row permutation R", "010;001;100", required=False),
            Parameter("c", "matrix", "Column permutation C", "001;100;010", required=False),
        ),
        _matrix,
    ),
    "css": Family(
        "Your CSS code",
        (
            Parameter("hx", "matrix", "X checks", "1010101;0110011;0001111"),
            Parameter("hz", "matrix", "Z checks", "1010101;0110011;0001111"),
        ),
        CSSCode,
        uses_definition_1=False,
    ),
}
