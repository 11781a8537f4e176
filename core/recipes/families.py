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
    """A kind of code that a recipe can name."""

    title: str
    parameters: tuple[Parameter, ...]
    make: Callable[..., SymmetricMatrix | CSSCode]
    """Takes the parameters' values by name. Returns the symmetric matrix for Definition 1, or a
    finished code."""
    uses_definition_1: bool = True
    """Whether `make` returns a symmetric matrix."""
    notes: Callable[[Words], Iterable[corrections.Note]] = lambda _: ()
    """Returns where a recipe's code differs from the review's text."""

    @property
    def example(self) -> dict[str, str]:
        """The words of one code of the family."""
        return {
            parameter.name: parameter.example
            for parameter in self.parameters
            if parameter.required or parameter.in_example
        }

    @property
    def options(self) -> tuple[Parameter, ...]:
        """The optional words that the family takes besides its parameters."""
        return OPTIONS if self.uses_definition_1 else BALANCING


BALANCING = (
    Parameter(
        "balance",
        "classical",
        "Balance the distances with",
        example="repetition:2",
        required=False,
        allowed_choices=allowed_values.balancing_codes,
    ),
    Parameter(
        "boost",
        "choice",
        "Distance to raise",
        example="x",
        required=False,
        choices=("x", "z"),
        needs="balance",
        allowed_choices=allowed_values.distances_to_boost,
    ),
)
OPTIONS = (
    Parameter(
        "local",
        "classical",
        "Local code at each vertex",
        example="repetition:4",
        required=False,
        allowed_choices=allowed_values.local_codes,
    ),
    Parameter(
        "f", "polynomial", "Polynomial f, in place of 1 + x", example="1+x+x^2", required=False
    ),
    Parameter(
        "keep",
        "choice",
        "Logical qubits that hold data",
        example="left",
        required=False,
        choices=("left", "right"),
        allowed_choices=allowed_values.blocks_to_keep,
    ),
    *BALANCING,
)

_ORBIT_LENGTH = Parameter(
    "l",
    "integer",
    "Orbit length l",
    example="5",
    least=2,
    sweep=(3, 13),
    allowed_numbers=allowed_values.orbit_lengths,
)


def _cycle_within_limits(l: int, m: int) -> SymmetricMatrix:
    """Return the cycle graph, refusing one whose code would be too large."""
    limits.require_qubits(2 * l * m, "l" if l > m else "m")
    limits.require_reducible(m, "m")
    return cycle_graph(l, m)


_CYCLE = Family(
    "Cycle",
    parameters=(
        _ORBIT_LENGTH,
        Parameter(
            "m",
            "integer",
            "Number of orbits m",
            example="4",
            sweep=(1, 12),
            allowed_numbers=allowed_values.orbit_counts,
        ),
    ),
    make=_cycle_within_limits,
    notes=corrections.of_cycle,
)

_LPS = Family(
    "LPS expander",
    parameters=(
        Parameter(
            "p",
            "prime",
            "Prime p: each vertex has p + 1 edges",
            example="3",
            allowed_numbers=allowed_values.lps_degrees,
        ),
        Parameter(
            "q",
            "prime",
            "Prime q: the orbit length",
            example="5",
            sweep=(5, 13),
            allowed_numbers=allowed_values.lps_orders,
        ),
    ),
    make=lps_graph,
    notes=corrections.of_lps,
)

_CAYLEY = Family(
    "Cayley graph",
    parameters=(
        Parameter(
            "generators", "permutations", "Generators, as permutations", example="(1 2);(1 2 3 4)"
        ),
        Parameter("symmetry", "permutation", "Symmetry: the element H", example="(1 2 3)"),
    ),
    make=permutation_graph,
)

_TENSOR = Family(
    "Tensor",
    parameters=(
        Parameter(
            "base",
            "classical",
            "Classical code to copy",
            example="hamming:3",
            allowed_choices=allowed_values.base_codes,
        ),
        _ORBIT_LENGTH,
    ),
    make=tensor_matrix,
)

_QUASI_CYCLIC = Family(
    "Quasi-cyclic",
    parameters=(
        _ORBIT_LENGTH,
        Parameter("table", "table", "Blocks of I, as polynomials in x", example="1,1,1;1,x,x^2"),
    ),
    make=quasi_cyclic_matrix,
)

_BICYCLE = Family(
    "Bicycle",
    parameters=(
        Parameter("l", "integer", "Steps of x round the torus, l", example="12", sweep=(3, 15)),
        Parameter("m", "integer", "Steps of y round the torus, m", example="6", sweep=(3, 15)),
        Parameter(
            "twist",
            "integer",
            "Twist t, in xˡyᵗ = 1",
            example="1",
            required=False,
            least=None,
            default="0",
            allowed_numbers=allowed_values.twists,
        ),
        Parameter("a", "group polynomial", "Polynomial a, on the left block", example="x^3+y+y^2"),
        Parameter("b", "group polynomial", "Polynomial b, on the right block", example="y^3+x+x^2"),
    ),
    make=bicycle,
    uses_definition_1=False,
)

_PRODUCT = Family(
    "General product",
    parameters=(
        replace(_ORBIT_LENGTH, least=1, allowed_numbers=None, unless="group"),
        Parameter(
            "group",
            "group",
            "Group, in place of a cycle of length l",
            example="semidirect:6,2,5",
            required=False,
        ),
        Parameter("a", "group table", "First factor a, as a table", example="1,1;1,x^2"),
        Parameter("b", "group table", "Second factor b, if not aᵀ", example="1+x", required=False),
    ),
    make=product,
    uses_definition_1=False,
)


def _matrix_with_symmetry(
    i: Matrix, r: Matrix | None = None, c: Matrix | None = None, l: int | None = None
) -> SymmetricMatrix:
    """Return I with the symmetry that R and C give, or with one of order l that is searched for."""
    limits.require_qubits(sum(i.shape), "i")
    if r is not None and c is not None:
        with blaming("r"):
            matrix = SymmetricMatrix.from_matrices(i, r, c)
        if l is not None and l != matrix.l:
            raise InputError(f"R and C have orbits of length {matrix.l}, not l = {l}.", "l")
        return matrix
    if r is None and c is None and l is not None:
        with blaming("l"):
            return find_symmetry(i, l)
    raise InputError("Give both r and c, or give l alone to have the symmetry found.", "l")


_MATRIX = Family(
    "Your matrix I",
    parameters=(
        Parameter("i", "matrix", "The matrix I", example="110;011;101"),
        Parameter(
            "l", "integer", "Orbit length l", example="3", required=False, least=2, in_example=True
        ),
        Parameter("r", "matrix", "Row permutation R", example="010;001;100", required=False),
        Parameter("c", "matrix", "Column permutation C", example="001;100;010", required=False),
    ),
    make=_matrix_with_symmetry,
)

_CSS = Family(
    "Your CSS code",
    parameters=(
        Parameter("hx", "matrix", "X checks", example="1010101;0110011;0001111"),
        Parameter("hz", "matrix", "Z checks", example="1010101;0110011;0001111"),
    ),
    make=CSSCode,
    uses_definition_1=False,
)

FAMILIES: dict[str, Family] = {
    "cycle": _CYCLE,
    "lps": _LPS,
    "cayley": _CAYLEY,
    "tensor": _TENSOR,
    "quasi-cyclic": _QUASI_CYCLIC,
    "bicycle": _BICYCLE,
    "product": _PRODUCT,
    "matrix": _MATRIX,
    "css": _CSS,
}
