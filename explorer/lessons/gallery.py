"""The examples on offer, by group."""

from dataclasses import replace

from core.recipe import Recipe
from explorer.analysis.study import study_of
from explorer.model.state import State
from explorer.views import before, registry

_GROUPS = {
    "From the review": {
        "Example 1": "cycle l=3 m=2",
        "Figure 1": "cycle l=5 m=4",
        "Example 2": "lps p=3 q=5",
        "Figure 1 as a subsystem code": "cycle l=5 m=4 keep=left",
        "Example 2 as a subsystem code": "lps p=3 q=5 keep=right",
        "Toric code": "tensor base=ring:5 l=5",
        "Bringing it together": "lps p=3 q=11 local=repetition:4 balance=repetition:2 boost=z",
    },
    "Cayley graphs": {
        "Dihedral group of order 18": "cayley "
        "'generators=(1 2 3 4 5 6 7 8 9);(2 9)(3 8)(4 7)(5 6)' 'symmetry=(1 4 7)(2 5 8)(3 6 9)'",
        "S₄": "cayley 'generators=(1 2);(1 2 3 4)' 'symmetry=(1 2 3)'",
        "A₅": "cayley 'generators=(1 2)(3 4);(1 3 5)' 'symmetry=(1 2 3 4 5)'",
        "LPS on PSL(2, 11)": "lps p=3 q=11",
        "LPS with 6,600 qubits": "lps p=7 q=11",
        "LPS with 238,392 qubits": "lps p=3 q=43",
    },
    "Other matrices": {
        "Hamming code ⊗ 1": "tensor base=hamming:3 l=5",
        "Random code ⊗ 1": "tensor base=random:16,3,4,1 l=5",
        "Generalised bicycle": "quasi-cyclic l=23 table=1+x^5+x^8+x^12 f=1+x+x^5+x^7",
        "A code that encodes nothing": "quasi-cyclic l=7 table=1+x+x^3",
    },
    "Local codes and balancing": {
        "Tanner code": "lps p=3 q=7 'local=1100;0011'",
        "Tanner code, extended Hamming": "lps p=7 q=5 local=extended-hamming:3",
        "LPS, distances 4 and 11 evened out": "lps p=3 q=11 balance=repetition:3",
        "Distances 3 and 6, evened out": "tensor base=hamming:3 l=6 balance=repetition:2",
    },
    "General products": {
        "Hypergraph product": "product l=1 'a=1,0,1,0,1,0,1;0,1,1,0,0,1,1;0,0,0,1,1,1,1'",
        "Lifted product": "product l=16 'a=1,1,1,1,1;1,x^2,x^4,x^7,x^11;1,x^3,x^10,x^14,x^15'",
    },
}
GROUPS = {
    group: {name: Recipe.parse(text) for name, text in examples.items()}
    for group, examples in _GROUPS.items()
}
EXAMPLES = {name: recipe for group in GROUPS.values() for name, recipe in group.items()}
HEADLINES = ("Example 1", "Figure 1", "Example 2")


def first_view(recipe: Recipe) -> State:
    """Where a logical qubit tells the story, the first is shown: as loops on a torus, and after
    balancing as one operator on every copy and the other on one."""
    study = study_of(recipe)
    telling = study.code.torus or (before.is_preferred(study) and study.code.k)
    return State(recipe, logical=0 if telling else None)


def opened(name: str, state: State) -> State:
    """An example in its best views. A comparison stays open."""
    view = state.view if registry.compares(state) else ()
    return replace(first_view(EXAMPLES[name]), view=view, pin=state.pin).seen_as(state)
