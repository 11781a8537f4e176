"""The views, and which of them a state has open."""

from explorer.analysis.sampling import Plan
from explorer.analysis.study import Study
from explorer.model.state import State
from explorer.views.before import BeforeBalancing
from explorer.views.checks import Checks
from explorer.views.compare import Compare
from explorer.views.doughnut import DoughnutView
from explorer.views.expansion import Expansion
from explorer.views.failure_rate import Errors
from explorer.views.graph import Graph
from explorer.views.lattice import Lattice
from explorer.views.matrices import MatricesView
from explorer.views.neighbourhood import NeighbourhoodView
from explorer.views.product import Product
from explorer.views.proof import Proof
from explorer.views.spectrum import SpectrumView
from explorer.views.terms import Terms
from explorer.views.view import ChartView, PictureView, is_large

AnyView = PictureView | ChartView
_IN_MENU_ORDER: list[AnyView] = [
    Graph(),
    Terms(),
    Lattice(),
    DoughnutView(),
    Product(),
    MatricesView(),
    NeighbourhoodView(),
    Checks(),
    BeforeBalancing(),
    SpectrumView(),
    Expansion(),
    Proof(),
    Errors(),
    Compare(),
]
VIEWS = {view.name: view for view in _IN_MENU_ORDER}


def preferred(study: Study) -> list[AnyView]:
    """The views that a code would open on, the best first."""
    return study.get(_preferred, len(VIEWS))


def _preferred(study: Study, _: int) -> list[AnyView]:
    """Asked for several times at each click. The count of views notices one that is added."""
    ranks = {v: v.preference(study) for v in VIEWS.values() if not v.obstacle(study)}
    wanted = {view: rank for view, rank in ranks.items() if rank is not None}
    return sorted(wanted, key=wanted.__getitem__)


def spare(study: Study, taken: tuple[str, ...]) -> list[AnyView]:
    """The other views that apply, the best first."""
    usable = [*preferred(study), *(view for view in VIEWS.values() if view.compares)]
    return [view for view in usable if view.name not in taken] or usable


def open_views(study: Study, state: State) -> tuple[AnyView, ...]:
    """The views asked for, with the best that apply in place of any that do not."""
    if not state.view:
        return tuple(preferred(study)[:2])
    others = iter(spare(study, state.view) * 2)
    return tuple(
        next(others) if VIEWS[name].obstacle(study) else VIEWS[name] for name in state.view
    )


def open_names(study: Study, state: State) -> tuple[str, ...]:
    return tuple(view.name for view in open_views(study, state))


def compares(state: State) -> bool:
    return any(VIEWS[name].compares for name in state.view)


def simulated(state: State) -> Plan:
    return next(filter(None, (VIEWS[name].simulates(state) for name in state.view)), Plan())


def size_note(study: Study) -> str:
    if not is_large(study):
        return ""
    titles = " and ".join(view.title for view in preferred(study)[:2])
    return f"{study.code.n:,} qubits are too many to draw whole, so this opens on {titles}."
