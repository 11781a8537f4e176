"""How each code of the catalogue opens."""

from core.recipes.recipe import Recipe
from explorer.analysis import catalogue, polynomials
from explorer.analysis.study import study_of
from explorer.lessons import tour
from explorer.model.state import State
from explorer.views import before, registry

EXAMPLES = {name: entry.recipe for name, entry in catalogue.ENTRIES.items()}
HEADLINES = ("Example 1", "Figure 1", "Example 2")
"""The examples that have a button of their own, beside the catalogue's."""


def first_view(recipe: Recipe) -> State:
    """Return the state in which a code opens, with whatever explains it best already selected.

    A bicycle code shows a check. Another torus shows its first logical qubit, as two loops. So does
    a balanced code, where one operator is on every copy and the other on just one.
    """
    study = study_of(recipe)
    state = State(recipe)
    check = polynomials.middle_check(study.code)
    if check:
        return state.changed(check=check)
    shows_copies = before.is_preferred(study) and study.code.k > 0
    if study.code.torus or shows_copies:
        return state.changed(logical=0)
    return state


def opened(name: str, state: State) -> State:
    """Return the state after the user picks an example.

    It opens in its own best views, unless several codes are being compared. A slide of the user's
    own stays open too, so that the example can become its picture.
    """
    is_comparing = registry.compares(state) or registry.simulated(state).recipes
    is_editing = state.lesson.tour.startswith(tour.OWN)
    example = first_view(EXAMPLES[name]).changed(
        view=state.view if is_comparing else (),
        pin=state.pin,
        bench=state.workbench.bench,
        tour=state.lesson.tour if is_editing else "",
    )
    return example.with_viewer_of(state)
