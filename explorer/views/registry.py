"""The list of views, and which of them a state has open."""

import itertools

from explorer.analysis.sampling import Plan
from explorer.analysis.study import Study
from explorer.model.state import State
from explorer.views import opening
from explorer.views.before import BeforeBalancingView
from explorer.views.checks import ChecksView
from explorer.views.compare import CompareView
from explorer.views.doughnut import DoughnutView
from explorer.views.expansion import Expansion
from explorer.views.failure_rate import FailureRateView
from explorer.views.graph import GraphView
from explorer.views.lattice import LatticeView
from explorer.views.matrices import MatricesView
from explorer.views.neighbourhood import NeighbourhoodView
from explorer.views.product import ProductView
from explorer.views.proof import Proof
from explorer.views.spectrum import SpectrumView
from explorer.views.terms import TermsView
from explorer.views.view import ChartView, PictureView, is_large

AnyView = PictureView | ChartView
_IN_MENU_ORDER: list[AnyView] = [
    GraphView(),
    TermsView(),
    LatticeView(),
    DoughnutView(),
    ProductView(),
    MatricesView(),
    NeighbourhoodView(),
    ChecksView(),
    BeforeBalancingView(),
    SpectrumView(),
    Expansion(),
    Proof(),
    FailureRateView(),
    CompareView(),
]
VIEWS = {view.name: view for view in _IN_MENU_ORDER}
"""Every view, by its name. The names are also listed in `VIEW_NAMES` (explorer/model/state.py)."""


def preferred(study: Study) -> list[AnyView]:
    """Return the views that a code would open on, the best first."""
    # Each click asks several times, so the answer is kept: until another view is added.
    return study.get(_ranked_views, len(VIEWS))


def _ranked_views(study: Study, view_count: int) -> list[AnyView]:
    """Return the views that apply: those that suit the code, and then others by preference."""
    ranks = {}
    for view in VIEWS.values():
        rank = None if view.obstacle(study) else view.preference(study)
        if rank is not None:
            ranks[view] = rank
    suited = [VIEWS[name] for name in opening.view_names(study)]
    suited = [view for view in suited if not view.obstacle(study)]
    others = [view for view in ranks if view not in suited]
    return suited + sorted(others, key=lambda view: ranks[view])


def opening_views(study: Study) -> tuple[AnyView, ...]:
    """Return the views that a code opens on when none is asked for."""
    return tuple(preferred(study)[: len(study.get(opening.view_names))])


def second_pane_leads(study: Study, state: State) -> bool:
    """Return whether a screen with room for one pane should show the second first."""
    return not state.view and open_names(study, state)[1:] == (opening.leading_view(study),)


def spare(study: Study, taken: tuple[str, ...]) -> list[AnyView]:
    """Return the views that could fill a pane beside those named, the best first."""
    usable = [*preferred(study), *(view for view in VIEWS.values() if view.compares)]
    return [view for view in usable if view.name not in taken] or usable


def open_views(study: Study, state: State) -> tuple[AnyView, ...]:
    """Return the views asked for, with the best that apply in place of any that do not."""
    if not state.view:
        return opening_views(study)
    substitutes = itertools.cycle(spare(study, state.view))
    asked_for = [VIEWS[name] for name in state.view]
    return tuple(next(substitutes) if view.obstacle(study) else view for view in asked_for)


def open_names(study: Study, state: State) -> tuple[str, ...]:
    """Return the names of the open views."""
    return tuple(view.name for view in open_views(study, state))


def compares(state: State) -> bool:
    """Return whether any view that a state asks for shows the pinned and swept codes."""
    return any(VIEWS[name].compares for name in state.view)


def simulated(state: State) -> Plan:
    """Return the codes whose failure rates a state shows, which may be none."""
    for name in state.view:
        plan = VIEWS[name].simulates(state)
        if plan:
            return plan
    return Plan()


def size_note(study: Study) -> str:
    """Return why a large code opens on the views that it does, or empty text for a smaller one."""
    if not is_large(study):
        return ""
    titles = " and ".join(view.title for view in opening_views(study))
    return f"{study.code.n:,} qubits are too many to draw whole, so this opens on {titles}."
