"""Notes on where computed values differ from the review's text.

docs/mathematics.md has the same list. Each note is given only beside a code of which it is true,
or else states its own conditions.
"""

from collections.abc import Iterator
from typing import NamedTuple

from core.algebra.polynomials import ONE_PLUS_X
from core.codes.constructions import as_distance_balanced, definition_1_of
from core.codes.css import CSSCode
from core.codes.quasi_cyclic import TensorMatrix
from core.codes.tanner import as_tanner
from core.graphs.lps import is_square
from core.recipes.parameters import Words


class Note(NamedTuple):
    """One correction to the review."""

    title: str
    text: str
    """With mathematics between dollar signs."""


EXAMPLE_1_OPERATOR = Note(
    "Example 1's first Z",
    "The review prints $Z_5Z_6Z_8Z_9$, which violates four X checks. The logical "
    "operator is $Z_5Z_6Z_7Z_9$; the other three are as printed.",
)
CYCLE_SIZE = Note(
    "The code's size",
    r"The review writes $[[lm,2,l]]$. With both blocks it is $[[2lm,2,\min(l,m+1)]]$.",
)
CYCLE_SECOND_OPERATOR = Note(
    "The second Z operator",
    "As printed, $Z_{L,2}$ starts at qubit $2lm+1$, past the last. Any one orbit of the "
    "right block serves.",
)
CYCLE_SUBSYSTEM = Note(
    "Bare, not dressed",
    "The review's $[[lm,1,l+m-1,l]]$ keeps the left block, and lists $d_Z$ first, against its "
    "own order. Those distances are bare: $d_X=l$ and $d_Z=l+m-1$. "
    r"Dressed, $d_X=\min(l,m+1)$ and $d_Z=m+1$. For the right block, exchange X and Z.",
)
THEOREM_COUNT = Note(
    "Theorem 1's count",
    r"$k \ge k_0/l$ can fail, since an orbit sum can vanish: $I=1+x+x^3$ with $l=7$ has "
    r"$k_0=3$ and $k=0$. What holds, when $f=1+x$, is $k \ge |\text{rows}-\text{columns}|/l$.",
)
PROOF_CONSTANT = Note(
    "The constant for the X distance",
    r"The review takes $\gamma_X$ from its upper bound on $|v^{(t_0)}|$, but the contradiction "
    r"needs the lower bound. That gives $\gamma_X<\min(\alpha,\beta(1-\alpha)/(2s))$, where no "
    "row or column of $I$ has more than $s$ ones. The theorem stands.",
)
TENSOR_SCALING = Note(
    "Copies add no logical qubits",
    r"The review has $k$ of order $nl$ for $I_0\otimes 1$, but the product's $k$ does not depend "
    r"on $l$. So with $l\sim n$ the code scales as $[[N,\sqrt N,\sqrt N]]$, and not as "
    r"$[[N,N,\sqrt N]]$.",
)
BALANCING_RATIO = Note(
    "The classical distance",
    "To raise $d_X$ to $d_Z$, take $d_C=d_Z/d_X$, not $d_X/d_Z$. It is the dependent "
    "rows of $H_C$, not its columns, that are dropped.",
)
LPS_HALVES = Note(
    "Half the vertices",
    "Here $p$ is a square modulo $q$, so the graph on $q(q^2-1)$ vertices falls into "
    r"two halves. This code uses the identity's half, $\mathrm{PSL}(2,q)$.",
)
LPS_DISTANCE = Note(
    "No distance of order q³",
    "Every cycle of the graph is a null vector of $I$, so its edges expand no further than "
    "its girth, and the product's $d_X$ stays far below $q^3$. The review calls a local code "
    "optional, but that distance needs a strong one.",
)
EXAMPLE_2_NULL_SPACE = Note(
    "Example 2's null space",
    "It has dimension 121, not 120, and the 24 is $120/5$. The 26 logical qubits are right.",
)
EXAMPLE_2_SUBSYSTEM = Note(
    "Example 2's subsystem code",
    "$[[360,25,6,5]]$ keeps the right block, and gives the bare distances. Dressed, both are 5.",
)
TANNER_EXAMPLE = Note(
    "The Tanner example",
    "Its final $I$ is right, but rows 3 and 6 of its $C$ are swapped. With "
    r"$C=(1\ 6)(2\ 3)(4\ 5)$, both $I_0$ and $I$ are invariant, and the code is $[[10,1]]$.",
)


def of_cycle(words: Words) -> Iterator[Note]:
    """Yield the notes for a recipe of the `cycle` family."""
    if _has_any(words, "local", "f", "balance"):
        return
    if (words["l"], words["m"]) == ("3", "2"):
        yield EXAMPLE_1_OPERATOR
    if words.get("keep"):
        yield CYCLE_SUBSYSTEM
    yield CYCLE_SIZE
    # The review writes its operators for odd l. For even l its pairs commute.
    if int(words["l"]) % 2 == 1:
        yield CYCLE_SECOND_OPERATOR


def of_lps(words: Words) -> Iterator[Note]:
    """Yield the notes for a recipe of the `lps` family."""
    p = int(words["p"])
    q = int(words["q"])
    if (p, q) == (3, 5) and not _has_any(words, "local", "f", "balance"):
        yield EXAMPLE_2_NULL_SPACE
        yield EXAMPLE_2_SUBSYSTEM
    if is_square(p, q):
        yield LPS_HALVES
    if not _has_any(words, "local", "f"):
        yield LPS_DISTANCE


def of_construction(code: CSSCode) -> Iterator[Note]:
    """Yield the notes that follow from how a code was built, whatever its family."""
    product = definition_1_of(code)
    if product is not None and product.f == ONE_PLUS_X:
        if product.k == 0:
            yield THEOREM_COUNT
        if isinstance(product.matrix, TensorMatrix):
            yield TENSOR_SCALING
    if product is not None and as_tanner(product.matrix):
        yield TANNER_EXAMPLE
    if as_distance_balanced(code):
        yield BALANCING_RATIO


def _has_any(words: Words, *names: str) -> bool:
    """Return whether a recipe sets any of the named options."""
    return any(words.get(name) for name in names)
