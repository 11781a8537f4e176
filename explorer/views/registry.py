"""The views, and which of them a state has open."""

from typing import TypeVar

from explorer.analysis.sampling import Plan
from explorer.analysis.study import Study
from explorer.model import link
from explorer.model.settings import SETTINGS, VIEW_NAMES
from explorer.model.state import State
from explorer.views.view import ChartView, PictureView, is_large

AnyView = PictureView | ChartView
V = TypeVar("V", bound=type[AnyView])
VIEWS: dict[str, AnyView] = {}
"""In the order of the menu."""


def register(declared: V) -> V:
    """Add a view, and its words to those of a link."""
    view = declared()
    if view.name in VIEWS:
        raise ValueError(f"There is a view named {view.name} already.")
    for setting in (control.setting for control in view.controls):
        taken = setting.name in (*link.recipe_names(), *link.view_names())
        if taken and SETTINGS.get(setting.name) is not setting:
            raise ValueError(f"The word {setting.name} has another meaning already.")
        SETTINGS[setting.name] = setting
    ordered = sorted([*VIEWS.values(), view], key=lambda each: each.order)
    VIEWS.clear()
    VIEWS.update({each.name: each for each in ordered})
    VIEW_NAMES[:] = VIEWS
    return declared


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
