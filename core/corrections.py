"""Where computed values differ from the review's text. docs/mathematics.md has the same list."""

from collections.abc import Iterator
from typing import NamedTuple

from core.codes.constructions import as_distance_balanced, definition_1_of
from core.codes.css import CSSCode
from core.codes.tanner import as_tanner
from core.graphs.lps import is_square
from core.recipes.parameters import Words


class Note(NamedTuple):
    title: str
    text: str
    """With mathematics between dollar signs."""


THEOREM_COUNT = Note(
    "Theorem 1's count",
    r"$k \ge k_0/l$ can fail, since an orbit sum can vanish: $I=1+x+x^3$ with $l=7$ has "
    r"$k_0=3$ and $k=0$. What holds is $k \ge |\text{rows}-\text{columns}|/l$.",
)


def of_cycle(words: Words) -> Iterator[Note]:
    if words.get("local") or words.get("f"):
        return
    if (words.get("l"), words.get("m")) == ("3", "2"):
        yield Note(
            "Example 1's first Z",
            "The review prints $Z_5Z_6Z_8Z_9$, which violates four X checks. The logical "
            "operator is $Z_5Z_6Z_7Z_9$; the other three are as printed.",
        )
    if words.get("keep"):
        yield Note(
            "Bare, not dressed",
            "The review's distances for the left block, $l$ and $l+m-1$, are the bare ones. "
            r"Dressed, they are $\min(l,m+1)$ and $m+1$.",
        )
    yield Note(
        "The code's size",
        r"The review writes $[[lm,2,l]]$. With both blocks it is $[[2lm,2,\min(l,m+1)]]$.",
    )
    yield Note(
        "The second Z operator",
        "As printed, $Z_{L,2}$ starts at qubit $2lm+1$, past the last. Any one orbit of the "
        "right block serves.",
    )


def of_lps(words: Words) -> Iterator[Note]:
    plain = not words.get("local") and not words.get("f")
    if (words.get("p"), words.get("q")) == ("3", "5") and plain:
        yield Note(
            "Example 2's null space",
            "It has dimension 121, not 120, and the 24 is $120/5$. The 26 logical qubits "
            "are right.",
        )
        yield Note(
            "Example 2's subsystem code",
            "$[[360,25,6,5]]$ gives the bare distances. Dressed, both are 5.",
        )
    if is_square(int(words["p"]), int(words["q"])):
        yield Note(
            "Half the vertices",
            "Here $p$ is a square modulo $q$, so the graph on $q(q^2-1)$ vertices falls into "
            r"two halves. This is the identity's half, $\mathrm{PSL}(2,q)$.",
        )
    if plain:
        yield Note(
            "No distance of order q³",
            "Every cycle of the graph is a null vector of $I$, so it expands no further than "
            "its girth and $d_X$ stays small. A local code is what lifts it.",
        )


def of_construction(code: CSSCode) -> Iterator[Note]:
    """Those that hold in any family."""
    product = definition_1_of(code)
    if product and product.k == 0:
        yield THEOREM_COUNT
    if product and as_tanner(product.matrix):
        yield Note(
            "The Tanner example",
            "Its first two rows show the substitution, but its $C$ has order 4 and $R_0$ order 2, "
            "and $RI$ differs from $IC^T$. Definition 1 refuses such a symmetry.",
        )
    if as_distance_balanced(code):
        yield Note(
            "The classical distance",
            "To even out the distances take $d_C=d_Z/d_X$, not $d_X/d_Z$. It is the dependent "
            "rows of $H_C$, not its columns, that are dropped.",
        )
