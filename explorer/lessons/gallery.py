"""How each code of the catalogue opens."""

from core.recipes.recipe import Recipe
from explorer.analysis import catalogue, polynomials
from explorer.analysis.study import study_of
from explorer.lessons import tour
from explorer.model.state import State
from explorer.views import before, registry

EXAMPLES = {name: entry.recipe for name, entry in catalogue.ENTRIES.items()}
HEADLINES = ("Example 1", "Figure 1", "Example 2")


def first_view(recipe: Recipe) -> State:
    """Where a logical qubit tells the story, the first is shown: as loops on a torus, and after
    balancing as one operator on every copy and the other on one. A bicycle code shows a check."""
    study = study_of(recipe)
    if check := polynomials.middle_check(study.code):
        return State(recipe).changed(check=check)
    telling = study.code.torus or (before.is_preferred(study) and study.code.k)
    return State(recipe).changed(logical=0 if telling else None)


def opened(name: str, state: State) -> State:
    """An example in its best views. A comparison stays open, and so does the user's own slide."""
    view = state.view if registry.compares(state) or registry.simulated(state).recipes else ()
    first = first_view(EXAMPLES[name])
    editing = state.lesson.tour if state.lesson.tour.startswith(tour.OWN) else ""
    return first.changed(
        view=view, pin=state.pin, bench=state.workbench.bench, tour=editing
    ).with_viewer_of(state)
