"""Under a chart of several codes: which they are."""

from explorer.analysis import comparing
from explorer.background import searching
from explorer.model.spellings import TORIC
from explorer.page.session import Session
from explorer.text import tables
from explorer.text.templating import render
from explorer.views.registry import AnyView


def html(session: Session, view: AnyView) -> str:
    state = session.state
    if not (view.compares or view.simulates(state)) or not session.course.offers("sweep"):
        return ""
    sweeps = {name: "toric codes" if name == TORIC else name for name in comparing.sweeps(state)}
    if view.compares:
        entries = session.comparison.entries
        return render(
            "compare.html",
            state=state,
            sweeps=sweeps,
            rows=list(zip(entries, tables.comparison_table(entries).rows, strict=True)),
            header=tables.comparison_table([]).header,
            total=session.comparison.total,
        )
    curves = session.sampling.curves
    return render(
        "sampling.html",
        state=state,
        sweeps=sweeps,
        names={
            recipe: tables.short_name(recipe)
            for recipe in (*state.pin, *(c.recipe for c in curves))
        },
        refused=[curve for curve in curves if curve.refusal],
        shots=sum(tally.shots for curve in curves for tally in curve.tallies),
        progress=session.sampling.watches.percent,
        longer=searching.LONGER_SECONDS,
    )
