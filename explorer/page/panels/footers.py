"""Under a chart of several codes: which they are."""

from explorer.analysis import comparing
from explorer.background import searching
from explorer.model.spellings import TORIC
from explorer.page.session import Session
from explorer.text import tables
from explorer.text.templating import render
from explorer.views.registry import AnyView


def html(session: Session, view: AnyView) -> str:
    """Return the footer of a view that shows several codes, and nothing for any other."""
    if not session.course.offers("sweep"):
        return ""
    if view.compares:
        return _under_comparison(session)
    if view.simulates(session.state):
        return _under_failure_rates(session)
    return ""


def _sweep_titles(session: Session) -> dict[str, str]:
    names = comparing.sweeps(session.state)
    return {name: "toric codes" if name == TORIC else name for name in names}


def _under_comparison(session: Session) -> str:
    """Return the table of the compared codes, and the controls that choose them."""
    entries = session.comparison.entries
    table = tables.comparison_table(entries)
    return render(
        "compare.html",
        state=session.state,
        sweeps=_sweep_titles(session),
        rows=list(zip(entries, table.rows, strict=True)),
        header=table.header,
        total=session.comparison.total,
    )


def _under_failure_rates(session: Session) -> str:
    """Return the simulation's progress, and the controls that choose its codes."""
    curves = session.sampling.curves
    recipes = [*session.state.pin, *(curve.recipe for curve in curves)]
    return render(
        "sampling.html",
        state=session.state,
        sweeps=_sweep_titles(session),
        names={recipe: tables.short_name(recipe) for recipe in recipes},
        refused=[curve for curve in curves if curve.refusal],
        shots=sum(tally.shots for curve in curves for tally in curve.tallies),
        progress=session.sampling.watches.percent,
        longer=searching.LONGER_SECONDS,
    )
