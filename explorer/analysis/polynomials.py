"""Codes that are made of two polynomials: editing their terms, and facts about them."""

from core.algebra import words
from core.codes import two_polynomials
from core.codes.constructions import as_group_product
from core.codes.css import CSSCode
from core.codes.product import GeneralProduct
from core.recipes.recipe import Recipe
from explorer.analysis.study import Study, study_of
from explorer.model.state import State
from explorer.model.targets import Check, Term


def has_two(code: CSSCode) -> bool:
    """Figure 1 and the toric code do, though their recipes name none."""
    product = as_group_product(code)
    return bool(product.terms and len(product.group) > 1) if product else bool(code.torus)


def as_product(study: Study) -> Study:
    """The same code with its polynomials named, though its qubits may be in another order."""
    if study.group_product:
        return study
    assert study.code.torus
    columns, rows, twist = study.code.torus
    sizes = {"l": str(rows), "m": str(columns), "twist": str(-twist)}
    return study_of(Recipe.of("bicycle", sizes | {"a": "1+x", "b": "1+y"}))


def _product(study: Study) -> GeneralProduct:
    assert study.group_product
    return study.group_product


def middle_check(code: CSSCode) -> tuple[Check, ...]:
    """On a bicycle code's torus, an X check whose arms have room."""
    product = as_group_product(code)
    if not (product and code.torus and (plane := product.group.plane)):
        return ()
    middle = (plane.exponents == ((plane.l - 1) // 2, (plane.m - 1) // 2)).all(axis=1)
    return (Check("X", int(middle.argmax())),)


def with_polynomials(study: Study, state: State, a: str, b: str) -> State:
    """The qubits are as they were, so the selection stays."""
    own = as_product(study.original)
    balancing = {name: state.recipe.get(name) for name in ("balance", "boost")}
    after = state.with_recipe(own.recipe.changed(a=a, b=b, **balancing)).changed(logical=None)
    if own is not study:
        return after.changed(check=() if study.balancing else middle_check(own.code))
    lit = (
        state.selection.check
        if state.selection.check or state.selection.qubit is not None
        else middle_check(own.code)
    )
    return after.changed(qubit=state.selection.qubit, check=lit, zoom=state.zoom)


def with_term_toggled(study: Study, state: State, term: Term) -> State:
    code = _product(as_product(study.original))
    pair = list(code.polynomials)
    pair[term.side] = two_polynomials.toggled(code, *term)
    return with_polynomials(study, state, *map(words.typed, pair))


def factors(study: Study) -> list[two_polynomials.Factor]:
    return two_polynomials.factors(_product(study))


def nearby(study: Study) -> list[two_polynomials.Nearby]:
    return two_polynomials.nearby(_product(study))
