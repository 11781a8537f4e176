"""Codes that are made of two polynomials: editing their terms, and facts about them."""

from core.algebra import words
from core.codes import two_polynomials
from core.codes.constructions import as_group_product
from core.codes.css import CSSCode
from core.codes.product import GeneralProduct
from core.errors import InputError
from core.recipes.recipe import Recipe
from explorer.analysis.study import Study, study_of
from explorer.model.state import State
from explorer.model.targets import Check, Term

_NO_POLYNOMIALS = "This code is not made of two polynomials."


def has_two(code: CSSCode) -> bool:
    """Return whether a code is made of two polynomials, as Figure 1 is without naming any."""
    product = as_group_product(code)
    if product is None:
        return code.torus is not None
    return bool(product.terms) and len(product.group) > 1


def as_product(study: Study) -> Study:
    """Return the same code with its polynomials named. Its qubits may be in another order."""
    return study if study.group_product else study.get(_torus_as_bicycle_code)


def _torus_as_bicycle_code(study: Study) -> Study:
    if study.code.torus is None:
        raise InputError(_NO_POLYNOMIALS)
    columns, rows, twist = study.code.torus
    sizes = {"l": str(rows), "m": str(columns), "twist": str(-twist)}
    return study_of(Recipe.of("bicycle", sizes | {"a": "1+x", "b": "1+y"}))


def _group_product_of(study: Study) -> GeneralProduct:
    if study.group_product is None:
        raise InputError(_NO_POLYNOMIALS)
    return study.group_product


def middle_check(code: CSSCode) -> tuple[Check, ...]:
    """Return, as a selection, the X check in the middle of a bicycle code's torus.

    Its arms have the most room there. Any other code gives an empty selection.
    """
    product = as_group_product(code)
    plane = product.group.plane if product and code.torus else None
    if plane is None:
        return ()
    middle = ((plane.l - 1) // 2, (plane.m - 1) // 2)
    is_middle = (plane.exponents == middle).all(axis=1)
    return (Check("X", int(is_middle.argmax())),)


def with_polynomials(study: Study, state: State, a: str, b: str) -> State:
    """Return the state with new polynomials. The selection stays if the qubits do."""
    product = as_product(study.original)
    balancing = {name: state.recipe.get(name) for name in ("balance", "boost")}
    recipe = product.recipe.changed(a=a, b=b, **balancing)
    after = state.with_recipe(recipe).changed(logical=None)
    if study.balancing:
        return after
    selection = state.selection
    same_qubits = product is study
    if same_qubits:
        after = after.changed(qubit=selection.qubit, check=selection.check, zoom=state.zoom)
    return after if after.selection else after.changed(check=middle_check(product.code))


def with_term_toggled(study: Study, state: State, term: Term) -> State:
    """Return the state with a term added to its polynomial, or taken out if it is there."""
    code = _group_product_of(as_product(study.original))
    polynomials = list(code.polynomials)
    polynomials[term.side] = two_polynomials.toggled(code, *term)
    return with_polynomials(study, state, *map(words.typed, polynomials))


def factors(study: Study) -> list[two_polynomials.Factor]:
    """Return the factors of xˡ − 1, and what each gives to k."""
    return two_polynomials.factors(_group_product_of(study))


def nearby(study: Study) -> list[two_polynomials.Nearby]:
    """Return codes that differ from this one by a small change to a polynomial."""
    return two_polynomials.nearby(_group_product_of(study))
